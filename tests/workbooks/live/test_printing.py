"""The templates as LibreOffice prints them."""

import re
import zipfile

import pytest
from openpyxl import load_workbook

from tests import office
from tests.hosts.support import as_from_the_desktop
from tests.workbooks.awkward import row
from tests.workbooks.printed import printed
from xl_composite.hosts import vba
from xl_composite.text import speaking
from xl_composite.workbooks.live import Macros, write_live_template

MACROS = Macros(vba.add_in, vba.SHEET_CODE_NAME)
TYPED = 45


def typed_into(path, headers):
    """The last row fails, and comes after a blank one."""
    book = load_workbook(path)
    sheet = book.worksheets[0]
    places = [[cell.value for cell in sheet[1]].index(header) + 1 for header in headers]
    for number in (*range(1, TYPED), TYPED + 1):
        values = row(f"K{number}", "L1", N_Ed=9000 if number > TYPED else 100)
        for place, value in zip(places, values, strict=False):
            sheet.cell(number + 1, place, value)
    return book


@pytest.fixture(scope="module")
def pages(tmp_path_factory, profile):
    folder = tmp_path_factory.mktemp("printing")
    with speaking("fr"):
        write_live_template(blank := folder / "blank.xlsx", MACROS, example=False)
    typed_into(blank, ["Poteau", "Niveau", "Section", "Longueur [m]", "N_Ed [kN]"]).save(
        folder / "typed.xlsx"
    )
    with as_from_the_desktop():
        return dict(
            zip(("blank", "typed"), printed([blank, folder / "typed.xlsx"], folder, profile), strict=True)
        )


def of(pages, title):
    """The footer comes first in a page's text."""
    return [page for page in pages if page.text.startswith(title)]


def test_a_blank_workbook_prints_its_headers_alone(pages):
    assert (len(of(pages["blank"], "Résultats")), len(of(pages["blank"], "Poteaux"))) == (1, 2)


@pytest.mark.parametrize("title", ["Résultats", "Poteaux"])
def test_every_row_typed_is_printed_and_no_page_has_none(pages, title):
    names = [set(re.findall(r"\bK\d+\b", page.text)) for page in of(pages["typed"], title)]
    assert all(names)
    assert len(set().union(*names)) == TYPED


@pytest.mark.parametrize("title", ["Résultats", "Poteaux", "Paramètres", "Guide"])
def test_the_type_is_8_pt_or_more(pages, title):
    assert min(page.smallest for page in of(pages["typed"], title)) >= 8
    assert not any(page.overprinted for page in of(pages["typed"], title))


def test_a_french_workbook_shows_french_with_an_english_add_in(pages):
    text = " ".join(page.text for page in of(pages["typed"], "Résultats"))
    assert f"{TYPED - 1} CONFORME 1 NON CONFORME" in text
    assert text.count("NON CONFORME") == 2
    assert "Ne passe pas à froid" in text
    assert not re.search(r"\b(OK|FAIL)\b", text)


@pytest.mark.filterwarnings("ignore:Print area cannot be set")
def test_the_print_areas_for_excel_end_at_the_last_row_typed(tmp_path, profile):
    """LibreOffice takes no formula for a print area, but can work these out."""
    write_live_template(path := tmp_path / "live.xlsm", MACROS, example=False)
    with zipfile.ZipFile(path) as package:
        areas = re.findall(
            r'"_xlnm.Print_Area"[^>]*>(Printed_\w+)<', package.read("xl/workbook.xml").decode()
        )
    assert areas == ["Printed_columns", "Printed_results"]
    book = typed_into(path, ["column", "storey", "section", "length [m]", "N_Ed [kN]"])
    book.create_sheet("Probe").append([f"=ROWS({name})" for name in areas])
    book.save(tmp_path / "probe.xlsx")
    with as_from_the_desktop():
        (path,) = office.convert([tmp_path / "probe.xlsx"], "xlsx", tmp_path / "out", profile)
    # Under one header row on Columns, and four on Results.
    assert next(load_workbook(path, data_only=True)["Probe"].values) == (TYPED + 2, TYPED + 5)
