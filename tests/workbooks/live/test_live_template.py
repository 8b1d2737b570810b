"""The live workbook against `fill`: as it is stored, recalculated, and edited in a running LibreOffice."""

import csv
import re
import shutil
import zipfile

import pyopenvba
import pytest
from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

from tests import office
from tests.hosts.support import HEA360, as_from_the_desktop, read, run_typist, shown
from xl_composite import udfs
from xl_composite.cli import main
from xl_composite.errors import BadInput
from xl_composite.hosts import vba
from xl_composite.text import speaking
from xl_composite.workbooks.live import Macros, write_live_template
from xl_composite.workbooks.live.results import HEADER_ROW, MOST_ROWS, REPEATED, SHOWN

MACROS = Macros(vba.add_in, vba.SHEET_CODE_NAME)
EDITS = ("opened", "edited", "added", "inserted", "sorted", "settings")


def filled(path, *options):
    """What `fill` makes of a workbook, row by row."""
    output = path.with_suffix(".csv")
    assert main(["fill", str(path), "-o", str(output), "--lang", "en", *options]) in (0, 1)
    with output.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def live_rows(workbook):
    lines = read(
        workbook.worksheets[1], f"A{HEADER_ROW + 1}:{get_column_letter(len(SHOWN))}{HEADER_ROW + MOST_ROWS}"
    )
    return [dict(zip(SHOWN, line, strict=True)) for line in lines]


def assert_same_as_fill(path):
    workbook = load_workbook(path, data_only=True)
    live = [row for row in live_rows(workbook) if row["status"]]
    expected = filled(path)
    assert len(live) == len(expected) > 100
    for row, wanted in zip(live, expected, strict=True):
        for name, value in row.items():
            if isinstance(value, tuple):
                assert (wanted[name], row["status"] == "OK") == ("", False)
            elif isinstance(value, str):
                assert value == wanted.get(name, "").replace("Columns!", "")
            else:
                assert value == pytest.approx(float(wanted[name]), abs=1e-8)
    return workbook


def repeated_rows(workbook):
    sheet = workbook.worksheets[0]
    first = [cell.value for cell in sheet[1]].index("status")
    return [row[first : first + len(REPEATED)] for row in sheet.iter_rows(2, MOST_ROWS + 1, values_only=True)]


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("live") / "live.xlsx"
    write_live_template(path, MACROS, example=True)
    return path


def test_it_is_saved_with_the_results_of_fill_and_with_no_self_test_passed(example):
    workbook = assert_same_as_fill(example)
    assert workbook["Self-test"]["A2"].value.startswith("NOT RUN")
    thesis = next(row for row in live_rows(workbook) if (row["column"], row["storey"]) == ("B2", "Ground"))
    assert (thesis["N_Ed"], thesis["N_fi"]) == pytest.approx((3426, 2110))  # Belkada 3-3


def test_it_follows_edits_new_rows_and_sorting(example, copied, tmp_path):
    shutil.copy(example, tmp_path / "live.xlsx")
    run_typist("edit_the_example", copied, tmp_path)
    books = {name: assert_same_as_fill(tmp_path / f"{name}.xlsx") for name in EDITS}
    assert books["opened"]["Self-test"]["A2"].value.startswith("PASS")
    assert len({str(live_rows(book)) for book in books.values()}) == len(EDITS)
    added = {row["column"]: row for row in live_rows(books["added"])}
    assert [added[name]["status"] for name in ("Z9", "Z8", "Z7")] == ["OK", "SCOPE", "ERROR"]
    assert [added[name]["utilisation"] for name in ("Z8", "Z7")] == [("#NUM!",), ("#VALUE!",)]
    # The row that was inserted above loads this one: 1.35 (500 + 3000) + 1.5 (100 + 100).
    below = next(r for r in live_rows(books["sorted"]) if (r["column"], r["storey"]) == ("Z9", "Ground"))
    assert (below["status"], below["N_Ed"]) == ("FAIL", pytest.approx(5025))
    for book in (books["added"], books["sorted"]):
        beside = [
            (cells[0], row["status"]) for cells, row in zip(repeated_rows(book), live_rows(book), strict=True)
        ]
        assert sum(bool(seen) for seen, _ in beside) > 100
        assert all(seen in (status, None) for seen, status in beside)
    too_long = load_workbook(tmp_path / "too_long.xlsx", data_only=True)
    assert {row["status"] for row in live_rows(too_long)} == {("#N/A",)}
    assert "at most 500 rows" in too_long["Results"]["A3"].value


def test_french_blank_and_mistyped_workbooks_in_libreoffice(example, profile, tmp_path):
    with speaking("fr"):
        write_live_template(tmp_path / "fr.xlsx", MACROS, example=True)
    write_live_template(tmp_path / "blank.xlsx", MACROS, example=False)
    for name, sheet, address, value in (
        ("setting", "Settings", "B6", "BS"),
        ("header", "Columns", "BA1", "k_y"),
    ):
        workbook = load_workbook(example)
        workbook[sheet][address] = value
        workbook.save(tmp_path / f"{name}.xlsx")
    paths = [tmp_path / f"{name}.xlsx" for name in ("fr", "blank", "setting", "header")]
    with as_from_the_desktop():
        french, blank, setting, header = (
            load_workbook(path, data_only=True)
            for path in office.convert(paths, "xlsx", tmp_path / "out", profile)
        )
    stored = load_workbook(paths[0], data_only=True)
    for title, where in (("Résultats", "A1:T130"), ("Calculette", "A1:J45"), ("Poteaux", "A1:AZ130")):
        assert read(french[title], where) == shown(read(stored[title], where))
    assert french["Autotest"]["A2"].value.startswith("RÉUSSI")
    assert "feu" in {row["governing"] for row in live_rows(french)}
    assert {value for row in live_rows(blank) for value in row.values()} == {""}
    assert {row["status"] for row in live_rows(setting)} == {("#VALUE!",)}
    assert "B6 (code)" in setting["Results"]["A3"].value
    assert {row["status"] for row in live_rows(header)} == {("#N/A",)}


def test_a_load_that_would_not_be_read_stops_the_results_until_it_is_a_note(example, profile, tmp_path):
    workbook = load_workbook(example)
    header = next(cell for cell in workbook["Columns"][1] if cell.value == "member")
    header.value, header.offset(1).value = "Snow [kN]", 200
    workbook["Storeys"]["D1"], workbook["Storeys"]["D2"] = "Cladding", 40
    workbook.save(tmp_path / "loads.xlsx")
    next(row for row in workbook["Settings"].rows if row[0].value == "notes")[1].value = "Snow; Cladding"
    workbook.save(tmp_path / "notes.xlsx")
    with as_from_the_desktop():
        paths = office.convert(
            [tmp_path / "loads.xlsx", tmp_path / "notes.xlsx"], "xlsx", tmp_path / "out", profile
        )
    loads, notes = (load_workbook(path, data_only=True) for path in paths)
    assert {row["status"] for row in live_rows(loads)} == {("#VALUE!",)}
    assert all(name in loads["Results"]["A3"].value for name in ("Snow", "Cladding"))
    assert notes["Results"]["A2"].value.startswith("112 OK")


def test_without_the_functions_nothing_passes(example, tmp_path):
    (path,) = office.convert([example], "xlsx", tmp_path)
    workbook = load_workbook(path, data_only=True)
    assert workbook["Self-test"]["A2"].value.startswith("FAIL")
    assert "xl-composite doctor" in workbook["Results"]["A3"].value
    for title in ("Columns", "Results", "Calculator"):
        assert "OK" not in {cell for row in workbook[title].values for cell in row}


@pytest.mark.filterwarnings("ignore:Print area cannot be set")
def test_the_excel_workbook_holds_its_own_vba(tmp_path):
    with speaking("fr"):
        write_live_template(path := tmp_path / "live.xlsm", MACROS, example=True)
        assert vba.modules(path)[vba.MODULE].strip() == vba.wrappers().strip()
    assert pyopenvba.check_file(path).issues == ()
    with zipfile.ZipFile(path) as package:
        assert b"sheet.macroEnabled.main" in package.read("[Content_Types].xml")
    formulas = [
        cell for sheet in load_workbook(path) for row in sheet.values for cell in row if str(cell)[0] == "="
    ]
    # Excel won't open a file that has a longer text in a formula.
    assert max(len(text) for formula in formulas for text in re.findall(r'"([^"]*)"', formula)) <= 255
    assert {row["status"] for row in filled(path)} == {"OK"}


def test_fill_reads_a_live_workbook_that_has_lost_its_stored_values(example, tmp_path):
    load_workbook(example).save(tmp_path / "bare.xlsx")
    assert filled(tmp_path / "bare.xlsx") == filled(example)


def test_another_kind_of_file_is_refused(tmp_path):
    with pytest.raises(BadInput, match=r"\.xlsm for Excel"):
        write_live_template(tmp_path / "live.csv", MACROS, example=False)


def test_results_are_asked_for_by_name_in_either_language():
    table = [["column", "section", "length", "N_Ed"], [None] * 4, ["C1", HEA360, 4.2, 3426]]
    rows = udfs.CHECK_ROWS(table, [["Verdict", "N_Ed [kN]", "combination", "column"]])
    assert rows == [["", "", "", ""], ["OK", 3426, "", "C1"]]
    for header in ("statut final", "N_Ed [MN]", None):
        with pytest.raises(BadInput, match="There is no result"):
            udfs.CHECK_ROWS(table, [["status", header]])


def test_why_gives_a_schedules_notices():
    table = [["column", "section", "length", "N_Ed", "Supplier"], ["C1", HEA360, 4.2, 3426, "none"]]
    assert "Supplier" in udfs.WHY("CHECK_ROWS", table, "status")
