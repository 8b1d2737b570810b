import csv
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.named_sections import THESIS
from tests.office import convert
from xl_composite import __version__
from xl_composite.schedule.fields import INPUTS
from xl_composite.schedule.grid.finding import find_table
from xl_composite.schedule.loads import Schedule
from xl_composite.schedule.results import check_all
from xl_composite.schedule.settings import Settings
from xl_composite.text import speaking
from xl_composite.udfs import NBRD
from xl_composite.workbooks.results import drawing, write_results

HEADERS = ["column", "storey", "section", "length", "N_Ed", "fire", "k_fi", "Note"]
HOSTILE = ["=1+1", "+A1", "-A1", "@SUM(A1)", '<b>&amp;"x"', "#N/A"]
MIXED = [
    ["C10", "L1", THESIS, 4.2, 3426, "R30", 0.5, "=1+1"],
    ["C2", "Ground", THESIS, 4.2, 6000, None, None, None],
    ["C2", "Roof", THESIS, 4.2, 100, "R240", 0.5, 7],
    ["C2", "L1", THESIS, 4200, 100, None, None, True],
]


def written(path, rows, headers=HEADERS, **settings):
    results = check_all(Schedule(find_table("Columns", [headers, *rows], INPUTS), Settings(**settings)))
    write_results(results, path, Path("folder/tower.xlsx"))
    return path


def plain_rows(names, storeys=("L1",)):
    return [[name, storey, THESIS, 4.2, 1000, None, None, None] for name in names for storey in storeys]


def text_of(sheet):
    return "\n".join(" | ".join(str(cell) for cell in row if cell is not None) for row in sheet.values)


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    return written(tmp_path_factory.mktemp("results") / "mixed.xlsx", MIXED, project="R&D", by="=AB")


def test_pandas_finds_the_results_by_their_bare_names(mixed):
    frame = pd.read_excel(mixed, sheet_name="Results", engine="openpyxl")
    promised = "status utilisation governing N_Ed Npl_Rd Nb_Rd util_cold N_fi Nfi_Rd util_fire message"
    assert {*HEADERS, *promised.split()} <= set(frame)
    assert frame["status"].tolist() == ["OK", "FAIL", "SCOPE", "ERROR"]
    assert frame["utilisation"].isna().tolist() == [False, False, True, True]
    assert frame["N_Ed"].tolist() == [3426, 6000, 100, 100]
    assert "Columns!D5" in frame["message"][3]


def test_the_csv_holds_the_same_table(mixed, tmp_path):
    from_csv = pd.read_csv(written(tmp_path / "mixed.csv", MIXED)).drop(columns="Note")
    from_book = pd.read_excel(mixed, sheet_name="Results", engine="openpyxl").drop(columns="Note")
    pd.testing.assert_frame_equal(from_csv, from_book, check_dtype=False, rtol=1e-12)


def test_the_table_has_filters_frozen_names_and_colours(mixed):
    sheet = load_workbook(mixed)["Results"]
    assert (
        sheet.auto_filter.ref
        == sheet.dimensions
        == load_workbook(mixed, True)["Results"].calculate_dimension()
    )
    assert sheet.freeze_panes == "E2"
    coloured = {
        sheet.cell(1, range_.sqref.sorted()[0].min_col).value for range_ in sheet.conditional_formatting
    }
    assert coloured == {"status", "utilisation", "util_cold", "util_fire"}
    assert [cell.value for cell in list(sheet.columns)[-1]] == ["Note", "=1+1", None, 7, True]


def test_the_summary_says_what_the_verdicts_rest_on(mixed):
    said = text_of(load_workbook(mixed)["Summary"])
    for expected in (
        "Project | R&D",
        "Schedule | tower.xlsx",
        "Code | EN\n",
        f"xl-composite {__version__}",
        "not OK: 3 of 4",
        *(f"{status} | 1 |" for status in ("OK", "FAIL", "SCOPE", "ERROR")),
        "γ_c = 1.5",
        "2 of 4 | N_fi = 0.7 N_Ed",
        "not used: Note",
    ):
        assert expected in said
    worst = [said.index(f"Columns | C2 ({storey}") for storey in ("Ground; 1.35", "L1", "Roof")]
    worst += [said.index(row) for row in ("C2 | Ground | FAIL", "C10 | L1 | OK")]
    assert worst == sorted(worst)


def test_the_drawing_has_storeys_down_and_stacks_across(mixed):
    rows = list(load_workbook(mixed)["Drawing"].values)
    assert rows[0] == ("Storey", None, "C2", "C10")
    assert [row[0] for row in rows[1:] if row[0]] == ["Roof", "L1", "Ground"]
    assert rows[6][2:] == ("PEC HEA360\nS235 C30/37\n4Ø30 u=50",) * 2
    # 3426 and 6000 kN over a buckling resistance of 4444.7 kN.
    verdicts = [row[2:] for row in rows if row[1] == "Utilisation"]
    assert verdicts == [("SCOPE", None), ("ERROR", "OK  0.77"), ("FAIL  1.35", None)]


def test_the_drawing_says_what_it_could_not_place(tmp_path):
    rows = [*plain_rows(["C1"], ["Attic", "L1"]), *plain_rows([None])]
    said = text_of(load_workbook(written(tmp_path / "out.xlsx", rows))["Drawing"])
    assert said.index("L1 | Section") < said.index("Attic | Section")
    assert "level isn't known: Attic." in said
    assert "no column name, which are only on the Results sheet: 1." in said


def test_a_large_drawing_breaks_between_storeys_and_repeats_its_names(tmp_path):
    rows = plain_rows([f"C{n}" for n in range(15)], range(16))
    sheet = load_workbook(written(tmp_path / "out.xlsx", rows))["Drawing"]
    assert [stop.id for stop in sheet.col_breaks.brk] == [7, 12]
    assert [sheet.cell(stop.id + 1, 2).value for stop in sheet.row_breaks.brk] == ["Section"] * 2
    assert (sheet.print_title_rows, sheet.print_title_cols) == ("$1:$1", "$A:$B")


def test_a_schedule_too_large_to_draw_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(drawing, "MOST_STACKS", 2)
    book = load_workbook(written(tmp_path / "out.xlsx", plain_rows("ABC")))
    assert "too many to draw" in text_of(book["Drawing"])
    assert book["Results"].max_row == 4


def test_a_table_without_names_still_gets_its_results(tmp_path):
    book = load_workbook(written(tmp_path / "out.xlsx", [[THESIS, 4.2, 100]], ["section", "length", "N_Ed"]))
    assert [row[0] for row in book["Results"].values] == ["status", "OK"]
    assert "no column name" in text_of(book["Drawing"])


def test_users_text_is_never_a_formula_in_the_workbook(tmp_path):
    rows = [[text, text, THESIS, 4.2, 100, None, None, f"{text}\x07\uffff"] for text in HOSTILE[:-1]]
    path = written(tmp_path / "out.xlsx", rows, [*HEADERS[:-1], "=2+2"], project="=3+3")
    book = load_workbook(path)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert [row[-1] for row in book["Results"].values] == ["=2+2", *HOSTILE[:-1]]
    assert not any("vba" in name.lower() for name in zipfile.ZipFile(path).namelist())


def test_users_text_is_never_a_formula_in_csv(tmp_path):
    rows = plain_rows([*HOSTILE[:4], 'a,"b"\r=1'], ["-1"])
    with written(tmp_path / "out.csv", rows, [*HEADERS[:-1], "=2+2"]).open(
        encoding="utf-8-sig", newline=""
    ) as file:
        read = list(csv.DictReader(file))
    assert [row["column"] for row in read] == ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", 'a,"b"\r=1']
    assert read[0]["storey"] == "-1"
    assert "'=2+2" in read[0]


def test_a_users_header_never_hides_a_result(tmp_path):
    rows = [[*row[:-1], "mine"] for row in MIXED]
    with speaking("fr"):
        path = written(tmp_path / "out.xlsx", rows, [*HEADERS[:-1], "Verdict"])
    frame = pd.read_excel(path, sheet_name="Résultats", engine="openpyxl")
    assert (frame["Verdict"][1], frame["Verdict*"][1]) == ("FAIL", "mine")


def test_french_csv_is_as_a_french_spreadsheet_expects(tmp_path):
    with speaking("fr"):
        path = written(tmp_path / "out.csv", MIXED)
    frame = pd.read_csv(path, sep=";", decimal=",")
    assert frame["Longueur"][0] == 4.2
    assert frame["Vérification déterminante"][1].startswith("flambement")


def test_a_utilisation_just_above_one_never_shows_as_one(tmp_path):
    resistance = NBRD(THESIS, 4.2)
    shares = (0.999, 1 + 1e-12, 1.004, 1.25)
    rows = [
        [f"C{n}", "L1", THESIS, 4.2, share * resistance, None, None, None] for n, share in enumerate(shares)
    ]
    path = written(tmp_path / "close.xlsx", rows)
    for frame in (
        pd.read_excel(path, "Results", engine="openpyxl"),
        pd.read_csv(written(tmp_path / "stored.csv", rows)),
    ):
        assert (frame["utilisation"] > 1).tolist() == [False, True, True, True]
    assert "OK  1.00 | FAIL  > 1 | FAIL  > 1 | FAIL  1.25" in text_of(load_workbook(path)["Drawing"])

    # The second sheet in UTF-8, each cell as it is shown.
    convert(
        [path], "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,2", tmp_path
    )
    shown = pd.read_csv(tmp_path / "close-Results.csv", dtype=str)
    assert shown["Utilisation"].tolist() == ["1.00", "> 1", "> 1", "1.25"]
    assert "Design load N_Ed\u00a0[kN]" in shown
