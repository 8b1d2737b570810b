"""What LibreOffice prints, read back from its PDF."""

from typing import NamedTuple

import numpy as np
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
    overprinted = _overlaps(np.array([text.get_charbox(at) for at in letters]))
    return Page(" ".join(text.get_text_range().replace("\ufffe", "-").split()), smallest, overprinted)


def _overlaps(boxes):
    """Pairs that share over 1 pt both across and down. Neighbours in a word only touch."""
    count = 0
    for at, box in enumerate(boxes):
        shared = np.minimum(box[2:], boxes[at + 1 :, 2:]) - np.maximum(box[:2], boxes[at + 1 :, :2])
        count += int((shared > 1).all(axis=1).sum())
    return count
