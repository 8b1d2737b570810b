"""What LibreOffice prints, read back from its PDF."""

from itertools import groupby
from typing import NamedTuple

import pypdfium2

from tests.office import convert


class Page(NamedTuple):
    text: str
    """With single spaces."""
    smallest: float
    """Its least type, in points."""
    overprinted: int
    """How many letters lie over another."""

    def is_of(self, title):
        """By the sheet's name, which the footer gives."""
        return f"{title} xl-composite" in self.text


def printed(paths, folder, profile=None):
    """The pages of each workbook."""
    return [[*map(_read, pypdfium2.PdfDocument(pdf))] for pdf in convert(paths, "pdf", folder, profile)]


def _read(page):
    text = page.get_textpage()
    letters = [
        at for at in range(text.count_chars()) if chr(pypdfium2.raw.FPDFText_GetUnicode(text, at)).isalnum()
    ]
    smallest = min(pypdfium2.raw.FPDFText_GetFontSize(text, at) for at in letters)
    # Two letters whose middles share a square of 1.5 pt are on top of each other.
    boxes = map(text.get_charbox, letters)
    middles = sorted((round((left + right) / 3), round((foot + top) / 3)) for left, foot, right, top in boxes)
    overprinted = sum(len([*same]) - 1 for _, same in groupby(middles))
    return Page(" ".join(text.get_text_range().replace("\ufffe", "-").split()), smallest, overprinted)
