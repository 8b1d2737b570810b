"""The results of an awkward building, as LibreOffice prints them."""

import re
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.workbooks.awkward import HEADERS, TOWER, row, rows
from tests.workbooks.printed import printed
from xl_composite.schedule.intake import Page, take_in
from xl_composite.schedule.results import check_all
from xl_composite.text import speaking
from xl_composite.workbooks.results import write_results

TITLES = {"en": ("Summary", "Results", "Drawing"), "fr": ("Synthèse", "Résultats", "Plan")}
PODIUM = [line for line in rows()[3 * len(TOWER) :] if not line[2].startswith("HEB")]
# name: language, rows
BOOKS = {"english": ("en", rows()), "french": ("fr", rows()), "podium": ("en", PODIUM)}


def written(path, lang, lines):
    with speaking(lang):
        results = check_all(take_in(Page("Columns", [HEADERS, *lines]), None, None, None))
        write_results(results, path, Path("tower.xlsx"))
    return path


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """By name: the path, and the pages of each sheet."""
    folder = tmp_path_factory.mktemp("printing")
    paths = [written(folder / f"{name}.xlsx", *book) for name, book in BOOKS.items()]
    return {
        name: (path, [[page for page in pages if page.is_of(title)] for title in TITLES[BOOKS[name][0]]])
        for name, path, pages in zip(BOOKS, paths, printed(paths, folder), strict=True)
    }


def letters(text):
    return re.sub(r"\W", "", text)


@pytest.mark.parametrize("name", BOOKS)
def test_no_type_is_under_8_pt_or_over_other_type(books, name):
    for pages in books[name][1]:
        assert min(page.smallest for page in pages) >= 8
        assert [page.overprinted for page in pages] == [0] * len(pages)
        assert not any("###" in page.text for page in pages)


@pytest.mark.parametrize("name", BOOKS)
def test_every_message_is_printed_whole(books, name):
    path, (_, results, _) = books[name]
    messages = (
        pd.read_excel(path, sheet_name=1, engine="calamine").rename(columns=str.lower)["message"].dropna()
    )
    on_paper = letters("".join(page.text for page in results))
    assert len(messages) > 12
    assert [message for message in messages if letters(message) not in on_paper] == []


def test_short_messages_stay_beside_their_figures_and_long_ones_face_them(books):
    def has_both(page):
        return "Buckling resistance" in page.text and "Message" in page.text

    assert all(map(has_both, books["podium"][1][1]))
    assert not any(map(has_both, books["english"][1][1]))
    assert all("Column Storey Status" in page.text for page in books["english"][1][1])


def test_people_read_labels_and_french_statuses_while_programs_read_names(books):
    path, (_, results, _) = books["english"]
    assert "DesignloadN_EdkN" in letters(results[0].text)
    assert not re.search("util_|section_text|fire_", results[0].text)
    assert {"util_cold", "section_text", "fire_class", "N_Ed"} <= {
        *pd.read_excel(path, "Results", engine="openpyxl")
    }
    path, sheets = books["french"]
    assert {*pd.read_excel(path, "Résultats", engine="openpyxl")["Verdict"]} == {
        "OK",
        "FAIL",
        "SCOPE",
        "ERROR",
        "EXTERNAL",
    }
    for pages in sheets:
        text = " ".join(page.text for page in pages)
        assert all(word in text for word in ("NON CONFORME", "HORS DOMAINE", "ERREUR", "EXTERNE"))
        assert not re.search(r"\b(OK|FAIL|SCOPE|ERROR|EXTERNAL)\b", text)


def test_the_summary_names_every_stack_that_is_not_ok(books):
    path, (summary, _, _) = books["english"]
    frame, text = pd.read_excel(path, "Results", engine="openpyxl"), " ".join(page.text for page in summary)
    assert [name for name in frame["column"][frame["status"] != "OK"] if f"{name} " not in text] == []
    assert "SCOPE 3 The wall's slenderness d/t is above its limit" in text
    assert "Remedy It needs thicker steel, or a lower grade." in text
    assert "Columns A2 (L14 to L1)" in text


def test_every_page_of_the_drawing_has_a_column_and_every_column_a_page(books):
    counts = [
        len(re.findall(r"\b(OK|FAIL|SCOPE|ERROR|EXTERNAL)\b", page.text)) for page in books["english"][1][2]
    ]
    assert min(counts) > 0
    assert sum(counts) == len(rows())


def test_the_drawing_gives_the_class_of_a_row_checked_elsewhere(books):
    lines = [*load_workbook(books["podium"][0])["Drawing"].values]
    assert [line[-2:] for line in (lines[0], lines[3])] == [("P16", "P17"), ("R180", "R90")]


def test_the_drawing_skips_the_pages_between_a_roof_plant_and_a_basement(tmp_path):
    storeys = [f"L{number}" for number in range(30, 0, -1)]
    lines = [row(f"A{stack}", storey) for stack in range(7) for storey in storeys]
    lines += [row(f"B{stack}", storey) for stack in range(7) for storey in ("L30", "L1")]
    areas = load_workbook(written(tmp_path / "out.xlsx", "en", lines))["Drawing"].print_area
    assert re.sub(r"'Drawing'!|\$", "", areas) == "A1:I150,J1:P5,J147:P150"


def test_a_schedule_with_no_fire_hides_the_results_in_fire(tmp_path):
    sheet = load_workbook(written(tmp_path / "out.xlsx", "en", [row("A", "L1")]))["Results"]
    hidden = {cell.value for cell in sheet[1] if sheet.column_dimensions[cell.column_letter].hidden}
    assert hidden == {"fire", "N_fi", "Nfi_Rd", "util_fire", "fire_method", "fire_class", "fire_time"}
