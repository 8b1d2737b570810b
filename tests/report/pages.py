"""Reading a report back: its PDF as a viewer would, and its arithmetic as a calculator would."""

import math
import re
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw


class Letter(NamedTuple):
    text: str
    size: float
    left: float
    bottom: float
    right: float
    top: float


class Page(NamedTuple):
    width: float
    height: float
    text: str
    """With no spaces: a PDF need not hold any."""
    letters: list[Letter]
    curves: int
    images: int


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", text)


def _letters(words):
    matrix = raw.FS_MATRIX()
    for at in range(words.count_chars()):
        text = chr(raw.FPDFText_GetUnicode(words, at))
        if squeezed(text):
            raw.FPDFText_GetMatrix(words, at, matrix)
            size = raw.FPDFText_GetFontSize(words, at) * math.hypot(matrix.c, matrix.d)
            yield Letter(text, size, *words.get_charbox(at))


def read_pages(path):
    pages = []
    with pypdfium2.PdfDocument(path) as pdf:
        for page in pdf:
            letters = list(_letters(page.get_textpage()))
            objects = (raw.FPDFPage_GetObject(page, at) for at in range(raw.FPDFPage_CountObjects(page)))
            kinds = [*map(raw.FPDFPageObj_GetType, objects)]
            counts = kinds.count(raw.FPDF_PAGEOBJ_PATH), kinds.count(raw.FPDF_PAGEOBJ_IMAGE)
            pages.append(Page(*page.get_size(), "".join(letter.text for letter in letters), letters, *counts))
    return pages


def bookmarks(path):
    with pypdfium2.PdfDocument(path) as pdf:
        return [mark.get_title() for mark in pdf.get_toc()]


def pages_of(pages, title, name):
    """Those whose running head names that column."""
    return [page for page in pages if squeezed(f"{title} · {name}") in page.text[:250]]


_KEYS = {
    r"high(\), 1 \/ 2)": ")**0.5", " comma ": ".", "gives": "", "cross": "*", " by ": "*",
    r"\/": "/", r"\(": "(", r"\)": ")", r"\;": ",", "π": "pi",
}  # fmt: skip
_BUTTONS = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "pi")},
    "over": lambda a, b: a / b,
    "high": pow,
    "ln": math.log,
    "log": math.log10,
    "min": min,
    "max": max,
    "abs": abs,
    "__builtins__": {},
}


def keyed_in(markup):
    """The value of a formula with its numbers, exactly as it is printed."""
    for printed, key in _KEYS.items():
        markup = markup.replace(printed, key)
    return eval(markup.strip(), _BUTTONS)


def printed_result(markup):
    return keyed_in(re.split("thick|<=|>", markup)[0])


def worked_lines(data):
    return [line for chapter in data["chapters"] for line in chapter["lines"] if "parts" in line]
