"""The sheets as LibreOffice prints them."""

import re

import pypdfium2
import pytest
from openpyxl import load_workbook

from tests.named_sections import FULLY_ENCASED, THESIS
from tests.office import convert
from tests.workbooks.audit.sheets import Book, Values
from xl_composite.text import speaking

ROWS = [
    {"section": THESIS, "length": 4.2, "N_Ed": 2000, "fire": "R60", "k_fi": 0.5},
    {"section": FULLY_ENCASED, "length": 4, "N_Ed": 9000, "fire": "R90"},
]
FOOTER = 45
"""In points, from the foot of the page."""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    with speaking("fr"):
        return Book(tmp_path_factory.mktemp("printing") / "book.xlsx", ROWS)


@pytest.fixture(scope="module")
def pages(book):
    """Of each sheet: a page's text, and the share of its height that is empty at the foot."""
    (pdf,) = convert([book.path], "pdf", book.path.parent)
    found = {"C1 L1": [], "C2 L1": []}
    for page in pypdfium2.PdfDocument(pdf):
        letters = page.get_textpage()
        text = " ".join(letters.get_text_range().split())
        feet = [letters.get_rect(at)[1] for at in range(letters.count_rects())]
        for title, own in found.items():
            if f"Note de calcul : {title}" in text:
                own.append((text, (min(foot for foot in feet if foot > FOOTER) - FOOTER) / page.get_height()))
    return found


def test_the_pages_are_full_and_break_where_they_were_told(book, pages):
    for written, own in zip(book.sheets.values(), pages.values(), strict=True):
        assert len(own) == len(written.page.sheet.row_breaks.brk) + 1 > 3
        assert max(empty for _, empty in own[:-1]) < 0.15
        assert not any("##" in text for text, _ in own)


def test_no_line_is_for_a_class_that_was_not_asked_for(book, pages):
    opened = load_workbook(book.path)
    for (row, written), asked in zip(book.sheets.items(), ("60", "90"), strict=True):
        places, rows = written.formulas.places, opened[written.page.sheet.title].row_dimensions
        classes = {
            named[1]
            for step in book.calculations[row].steps()
            if (named := re.search(r"R(\d+)", step.label.symbol)) and not rows[places[step].row].hidden
        }
        assert classes == {asked}
    assert "R180" not in " ".join(text for text, _ in pages["C2 L1"])


def test_statuses_are_shown_in_french_and_stored_in_english(book, pages):
    assert [Values(book.path).verdict(written) for written in book.sheets.values()] == ["OK", "FAIL"]
    passing, failing = (" ".join(text for text, _ in own) for own in pages.values())
    assert "CONFORME" in passing
    assert "NON CONFORME" in failing
    assert "NON CONFORME" not in passing
    assert not re.search(r"\b(OK|FAIL)\b", passing + failing)
