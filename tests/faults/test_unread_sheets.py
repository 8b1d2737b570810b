"""Settings, storeys, loads and forces are read or refused, wherever they stand."""

import pandas as pd
import pytest

from tests.named_sections import PARTLY_ENCASED
from tests.schedule.files import checked, notices, write_book, write_text
from xl_composite import check_schedule, udfs
from xl_composite.cli import main
from xl_composite.errors import BadInput
from xl_composite.workbooks.results.remarks import headline

HEAD = ["column", "storey", "section", "length", "G", "Q", "fire", "k_fi"]
ROW = ["A", 0, PARTLY_ENCASED, 4, 1400, 1500, "R60", 0.5]
ROWS = [HEAD, ROW]
STACK = [HEAD[:6], ["A", "L1", PARTLY_ENCASED, 4, 100, 0], ["A", "L2", PARTLY_ENCASED, 4, 200, 0]]
UPSIDE_DOWN = [["storey", "level"], ["L1", 8], ["L2", 4]]


@pytest.fixture
def book(tmp_path):
    def write(hide=None, **sheets):
        def change(workbook):
            if hide:
                workbook[hide].sheet_state = "hidden"

        return write_book(tmp_path / "a.xlsx", change, **{"Columns": ROWS} | sheets)

    return write


@pytest.mark.parametrize("title", ["Setup", "Hypothèses", "Sheet2"])
def test_settings_are_read_under_any_name(book, title):
    assert checked(book()).columns["status"][0] == "OK"
    results = checked(book(**{title: [["Setting", "Value"], ["psi_fi", 0.8], ["code", "EN gamma_a=1.1"]]}))
    assert (results.columns["status"][0], results.columns["N_fi"][0]) == ("FAIL", 1400 + 0.8 * 1500)
    assert f"{title} is read as Settings" in notices(results)


@pytest.mark.parametrize(
    "sheets",
    [
        {"Setup": [["psi_fi", 0.8]], "hide": "Setup"},
        {"Setup": [["psi_fi", 0.8]], "Settings": [["psi_fi", 0.5]]},
        {"Setup": [["psi_fi", 0.8]], "Other": [["psi_fi", 0.6]]},
        {"Basis": [["Client", "X"], [None, "ψ fi", "=", 0.8]]},
        {"Basis": [["Client", "X"], ["γM1", 1.1]]},
        {"Basis": [["Client", "X"], ["Règlement :", "ENV 1994"]]},
        {"Basis": [["Client", "psi_fi"], ["X", "80 %"]]},
        {"Basis": [["Designed with gamma_a = 1.1."]]},
        {"Basis": [*[["text", 1]] * 200, ["psi_fi", 0.8]]},
        {"Settings": [["code", "EN", None, "psi_fi", 0.8]]},
        {"Settings": [["code", "EN"], ["gamma_a=1.1"]]},
        {"Storeys": [["Note: psi_fi = 0.8"], ["storey", "level"], [0, 0]]},
        {"Columns": [["psi_fi", 0.8], [], *ROWS]},
        {"Columns": [["Code: ENV"], *ROWS]},
        {"Columns": [["Poteaux continus", "oui"], *ROWS]},
        {"Columns": [*ROWS, [], ["Note: psi_fi = 0,8"]]},
        {"Columns": [[*HEAD, None, "psi_fi", 0.8], ROW]},
        {"Columns": [[*HEAD, None, "Setting", "Value"], [*ROW, None, "code", "ENV"]]},
        {"Columns": [[*HEAD, None, "Setting", "Value"], ROW, [*[None] * 9, "psi_fi", 0.8]]},
        {"Columns": [[*HEAD, "Remarks"], [*ROW, "use gamma_c=1.6"]]},
    ],
)
def test_a_setting_that_would_not_be_read_is_refused(book, sheets):
    with pytest.raises(BadInput, match=r"another value in .*set it in Settings"):
        checked(book(**sheets))


@pytest.mark.parametrize("row", [["dead_cases", "Dead", "SDL"], ["psi_fi", 0.5, 0.8]])
def test_a_setting_that_runs_on_into_the_next_cell_is_refused(book, row):
    with pytest.raises(BadInput, match="whole value"):
        checked(book(Settings=[row]))


@pytest.mark.parametrize(
    "line",
    [
        ["Snow load", 200],
        ["ecc = 100 mm"],
        ["Note: k = 2"],
        ["Poids propre :", 12, "kN"],
        ["Lcr", None, 8],
        ["Fire: R90"],
    ],
)
def test_a_line_that_gives_a_load_for_every_row_is_refused(book, line):
    with pytest.raises(BadInput, match=r"would not be read|no column would be checked in fire"):
        checked(book(Columns=[line, HEAD, [*ROW[:6], None]]))


def test_a_force_in_a_note_warns_every_row(book):
    results = checked(book(Columns=[*ROWS, ["Add 50 kN to each column for the plant room"]]))
    assert "50 kN" in results.columns["message"][0]
    assert "50 kN" in str(headline(results))


def test_a_range_and_a_frame_are_searched_too():
    with pytest.raises(BadInput, match="psi_fi is given another value in A1"):
        udfs.CHECK_TABLE([["psi_fi", 0.8, *[None] * 6], *ROWS])
    with pytest.raises(BadInput, match="psi_fi is given another value"):
        check_schedule(pd.DataFrame([[*ROW, "psi_fi", 0.8]], columns=[*HEAD, "Setting", "Value"]))
    with pytest.raises(BadInput, match="Snow would not be read from here"):
        udfs.CHECK_TABLE(ROWS, None, None, [["storey", "level", "Snow"], [0, 0, 90]])


def test_a_title_block_and_sheets_of_the_users_own_pass(book):
    titles = [
        ["Project", "Tower"],
        ["Code: EN 1994-1-1"],
        ["psi_fi", 0.5],
        ["Snow: 0.6 kN/m²"],
        ["Rev", 2],
        ["fy = 355"],
    ]
    results = checked(
        book(
            Columns=[*titles, *ROWS, ["Total", None, None, None, "1400 kN"]],
            Cover=[["Project", "Tower"], ["Client", "X"], ["Code", "24-017"], ["γM0", 1], ["γc", 1.5]],
            Costs=[["column", "storey", "Mass [kg]", "Cost"], ["A", 0, 470, 900]],
            Floors=[["storey", "Dead [kN/m²]", "Imposed [kN/m²]"], [0, 4.5, 2.5]],
            Beams=[["Mark", "section", "length", "G"], ["B1", "IPE300", 6, 20]],
            Reactions=[["column", "N"], ["A", 4140]],
            Copy=ROWS,
        )
    )
    assert (results.columns["status"][0], results.columns["message"][0]) == ("OK", "")
    assert "not read: Cover, Costs, Floors, Beams, Reactions, Copy." in notices(results)


@pytest.mark.parametrize("empty", [{}, {"Storeys": [["storey", "level"]]}])
def test_storeys_are_read_under_any_name(book, empty):
    assert list(checked(book(Columns=STACK, Heights=UPSIDE_DOWN, **empty)).columns["N_Ed"]) == [135, 405]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Heights": UPSIDE_DOWN, "hide": "Heights"},
        {"Heights": UPSIDE_DOWN, "Storeys": [["storey", "level"], ["L1", 4], ["L2", 8]]},
        {
            "Settings": [
                ["Setting", "Value", None, "Niveau", "Cote"],
                ["by", "X", None, "L1", 8],
                ["code", "EN", None, "L2", 4],
            ]
        },
        {"Columns": [*UPSIDE_DOWN, [], *STACK]},
        {
            "Columns": [
                [*row, None, *beside]
                for row, beside in zip(STACK, [["Name", "Elevation"], *UPSIDE_DOWN[:0:-1]], strict=True)
            ]
        },
        {"Columns": [[*row, level] for row, level in zip(STACK, ["Elevation", 8, 4], strict=True)]},
    ],
)
def test_levels_that_would_not_be_read_are_refused_if_they_change_the_order(book, sheets):
    with pytest.raises(BadInput, match="put storey 'l1' above 'l2'"):
        checked(book(**{"Columns": STACK} | sheets))


@pytest.mark.parametrize("hide", [None, "Other"])
@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([HEAD, ["B", *ROW[1:]]], "holds a schedule too"),
        ([[*HEAD, "Status", "Utilisation"], [*ROW[:4], 9000, *ROW[5:], "OK", 0.5]], "holds a schedule too"),
        ([HEAD, [*ROW[:4], 9000, *ROW[5:]]], "holds a schedule too"),
        ([["column", "storey", "combination", "N_Ed"], ["A", 0, "ULS", 9000]], "holds forces"),
        ([["Poteau", "Niveau", "My_tête"], ["A", 0, 200]], "My_tête would not be read"),
        ([["storey", "Cladding"], [0, 40]], "Cladding would not be read"),
        ([["column", "Snow [kN]"], ["A", 200]], r"Snow \[kN\] would not be read"),
    ],
)
def test_another_sheet_of_rows_is_refused_until_it_is_a_note(book, rows, said, hide):
    with pytest.raises(BadInput, match=f"Other: .*{said}"):
        checked(book(Other=rows, hide=hide))
    results = checked(book(Other=rows, hide=hide, Settings=[["notes", "other"]]))
    assert results.all_ok()
    assert "not read: Other." in notices(results)


def test_a_take_down_on_another_sheet_is_a_warning(book):
    results = checked(book(Working=[["column", "storey", "area", "Cladding", "G"], ["A", 0, 56, 40, 1400]]))
    assert results.all_ok()
    assert "Working" in str(headline(results))


@pytest.mark.parametrize(
    "rows", [[["Snow [kN]", 200]], [["Wind", 80, "kN"]], [["Item", "Crane [kN]"], ["a", 150]]]
)
def test_an_action_tied_to_no_column_is_a_warning(book, rows):
    assert "Loads" in str(headline(checked(book(Loads=rows))))


def test_a_second_schedule_needs_no_loads_where_the_forces_give_them(book):
    forces = [["column", "storey", "N_Ed"], ["A", 0, 900], ["B", 0, 9000]]
    with pytest.raises(BadInput, match="Annex: This sheet holds a schedule too"):
        checked(book(Columns=[HEAD[:4], ROW[:4]], Annex=[HEAD[:4], ["B", *ROW[1:4]]], Forces=forces))


def test_results_pasted_beside_their_schedule_pass(book):
    pasted = [["column", "storey", "status", "utilisation", "N_Ed [kN]", "section", "length"]]
    results = checked(book(Pasted=[*pasted, ["A", 0, "OK", 0.9, 4140, ROW[2], 4]]))
    assert list(results.columns["message"]) == [""]


def test_a_hidden_sheet_of_the_file_of_forces_is_refused(tmp_path):
    schedule = write_text(tmp_path / "s.csv", [HEAD[:4], ROW[:4]])
    forces = [["column", "storey", "combination", "N_Ed"], ["A", 0, "ULS", 900]]
    with pytest.raises(BadInput, match="More: This sheet holds forces"):
        checked(schedule, forces=write_book(tmp_path / "f.xlsx", Forces=forces, More=forces))


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_what_size_writes_is_read_again_whole(book, tmp_path, lang):
    path = book(
        Columns=[["Code: ENV"], *STACK], Setup=[["code", "ENV"], ["psi_fi", 0.8]], Heights=UPSIDE_DOWN
    )
    assert main(["size", str(path), "-o", str(tmp_path / "b.xlsx"), "--code", "EN", "--lang", lang]) == 0
    results = checked(tmp_path / "b.xlsx")
    assert (list(results.columns["N_Ed"]), results.loaded.schedule.settings.psi_fi) == ([135, 405], 0.8)


@pytest.mark.parametrize(
    ("settings", "idle"),
    [
        ({"code": "EN gamma_a=1.1 gamma_M0=1.05 confinement=on"}, "gamma_M0=1.05, confinement=on."),
        (
            {"code": "EN gamma_fi_c=1.2", "psi_fi": 0.8, "continuous": "yes"},
            "gamma_fi_c=1.2, psi_fi, continuous.",
        ),
        ({"tension": "yes", "ignored_cases": "Wind"}, "tension, ignored_cases."),
    ],
)
def test_what_acts_on_no_row_gets_a_notice(settings, idle):
    said = check_schedule(pd.DataFrame(STACK[1:], columns=STACK[0]), settings=settings).attrs["notices"]
    assert said == [f"These options and settings act on no row: {idle}"]


def test_what_acts_gets_none():
    settings = {"code": "EN gamma_a=1.1 gamma_fi_c=1.2", "psi_fi": 0.8}
    assert check_schedule(pd.DataFrame([ROW], columns=HEAD), settings=settings).attrs["notices"] == []


def test_a_code_that_replaces_the_settings_options_says_so():
    said = udfs.WHY("CHECK_TABLE", ROWS, "EN", [["code", "EN gamma_a=1.1"]])
    assert "EN takes the place of EN gamma_a=1.1" in said
