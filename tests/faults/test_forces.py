"""Tables of forces that once passed a failing column, or were refused though sound.

Each right value is that of the same forces typed into a schedule's own row, or is worked out beside it.
"""

import pandas as pd
import pytest

from tests.schedule.files import checked, notices, write_book, write_text
from tests.schedule.forces.tables import ETABS, SAF, SAP, SIMPLE, cases, etabs, message
from xl_composite import check_schedule
from xl_composite.errors import BadInput
from xl_composite.schedule.reading import read_schedule
from xl_composite.sizing.options import Options
from xl_composite.sizing.sized import size_all
from xl_composite.udfs import COLCHECK

STEEL, ENCASED = "HEB240 S355", "PEC HEB240 S355 C30/37 4Ø16 u=45"
ROBOT = ["Bar/Node/Case", "FX (kN)", "FY (kN)", "FZ (kN)", "MX (kNm)", "MY (kNm)", "MZ (kNm)"]
STATIONS = ["column", "combination", "station", "N_Ed", "My", "Mz", "Vy", "Vz"]
G_AND_Q = etabs("Dead", -1300, kind="LinStatic") + etabs("Live", -700, kind="LinStatic")
# 1.35 × 1300 + 1.5 × 700 = 2805 kN, on N_b,z = 2311 kN.
FACTORED = pytest.approx(1.214, abs=1e-3)


@pytest.fixture
def run(tmp_path):
    def with_forces(forces, section=STEEL, length=4, sheets=None, **settings):
        columns = [["column", "section", "length"], ["C1", section, length]]
        schedule = write_book(tmp_path / "s.xlsx", Columns=columns, Settings=settings.items())
        return checked(schedule, forces=write_book(tmp_path / "f.xlsx", **sheets or {}, Export=forces))

    return with_forces


def verdict(results):
    return results.columns["status"][0], results.columns["utilisation"][0]


def saf(name, N, My=0):
    case = ["Load case", name, None] if name.startswith("LC") else ["Load combination", None, name]
    return [["C1", *case, x, -N, 0, 0, 0, My, 0] for x in (0, 4)]


def two_ends(layout, N, V0, V1):
    """Over 6 m, with no end moments."""
    ends = (0, V0), (6, V1)
    return {
        "own": [STATIONS, *(["C1", "ULS", x, N, 0, 0, 0, V] for x, V in ends)],
        "ETABS": [*ETABS, *(["L1", "C1", 7, "ULS", "Combination", None, x, -N, V, 0, 0, 0] for x, V in ends)],
        "SAP2000": [
            *SAP,
            *(["C1", x * 1e3, "ULS", "Combination", None, -N * 1e3, V * 1e3, 0, 0, 0, 0] for x, V in ends),
        ],
        "SAF": [SAF, *(["C1", "Load combination", None, "ULS", x, -N, 0, V, 0, 0, 0] for x, V in ends)],
        "Robot": [ROBOT, *([f"C1/{x + 1}/5 (C)", N, 0, V, 0, 0, 0] for x, V in ends)],
    }[layout]


@pytest.mark.parametrize("layout", ["own", "ETABS", "SAP2000", "SAF", "Robot"])
@pytest.mark.parametrize(
    ("section", "N", "V", "least"), [(STEEL, 1200, 72, 1.165), (ENCASED, 1500, -120, 1.479)]
)
def test_shears_that_change_sign_between_two_ends_show_a_span_moment(run, layout, section, N, V, least):
    results = run(two_ends(layout, N, V, -V), section, 6)
    assert [case[1] for case in cases(results, "My_span")] == [abs(V) * 6 / 2]
    assert verdict(results)[0] == "FAIL"
    assert verdict(results)[1] >= least


def test_an_envelope_at_two_ends_shows_it_too(run):
    lines = [
        ["L1", "C1", 7, "Env", "Combination", step, x, -1200, V, 0, 0, 0]
        for step, x, V in [("Max", 0, 72), ("Max", 6, 0), ("Min", 0, 0), ("Min", 6, -72)]
    ]
    assert cases(run(ETABS + lines, length=6), "My_top", "My_bot") == [("Env", 216, 216)]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("by_ends", [False, True])
def test_a_bulge_below_the_greater_end_moment_is_no_straight_line(run, sign, by_ends):
    lines = [STATIONS, *(["C1", "ULS", x, 450, sign * M, 0, 0, 0] for x, M in [(0, 0), (3, 95), (6, 100)])]
    if by_ends:
        lines = [[*SIMPLE, "My_top", "My_bot", "My"], ["C1", "ULS", 450, sign * 100, 0, 95]]
    uniform = COLCHECK("HEB200 S355", 6, 450, 100, 100)
    assert uniform > 1.05
    assert verdict(run(lines, "HEB200 S355", 6)) == ("FAIL", pytest.approx(uniform))


@pytest.mark.parametrize("middle", [50, 54, 30])
def test_a_diagram_within_the_line_keeps_its_credit(run, middle):
    lines = [STATIONS, *(["C1", "ULS", x, 450, M, 0, 0, 0] for x, M in [(0, 0), (3, middle), (6, 100)])]
    assert verdict(run(lines, "HEB200 S355", 6)) == (
        "OK",
        pytest.approx(COLCHECK("HEB200 S355", 6, 450, 100, 0)),
    )


@pytest.mark.parametrize(
    "name", ["D+L", "1.0D+1.0L", "G + Q", "ELS 1", "Combinaison caractéristique", "Comb1", "ULS1"]
)
def test_an_unfactored_combination_gives_way_to_its_load_cases(run, name):
    assert verdict(run(ETABS + G_AND_Q + etabs(name, -2000))) == ("FAIL", FACTORED)


@pytest.mark.parametrize(
    "name",
    [
        "D+L",
        "1,0G+1,0Q",
        "Dead + Live + 0.6 Wind",
        "CO3 (G+0.3Q)",
        "Service wind",
        "ELSqp",
        "DStlD2",
        "non pondérée",
    ],
)
def test_alone_it_stops_the_run_until_it_is_declared(run, name):
    for forces in (ETABS + etabs(name, -2000), [[*SIMPLE, "situation"], ["C1", name, 2000, "cold"]]):
        with pytest.raises(BadInput, match="no design combination"):
            run(forces)
        assert verdict(run(forces, design_combinations=f"{name};"))[0] == "OK"


@pytest.mark.parametrize(
    "name",
    ["1.35G+1.5Q", "1,35 (G+Q)", "ELU G+Q", "G+0.3Q+Ex", "0.9D+1.6W", "DStlS2", "G*1.35+Q*1.5", "Wind+Snow"],
)
def test_a_design_combination_is_not_mistaken_for_one(run, name):
    assert verdict(run(ETABS + etabs(name, -2000)))[0] == "OK"


def test_the_plain_sum_of_cases_with_no_names_is_unfactored(run):
    loads = {"1": 1300, "2": 700, "3 (C)": 2000}
    forces = [
        ROBOT,
        *([f"C1/{node}/{case}", N, 0, 0, 0, 0, 0] for case, N in loads.items() for node in (1, 2)),
    ]
    with pytest.raises(BadInput, match="no design combination"):
        run(forces)
    assert verdict(run(forces, dead_cases=1, live_cases=2)) == ("FAIL", FACTORED)


def test_a_column_that_lacks_the_design_combinations_of_the_others_is_an_error():
    columns = pd.DataFrame({"column": ["A", "B"], "section": STEEL, "length": 4})
    forces = pd.DataFrame([["A", "ULS", 2000], ["A", "G+Q", 1400], ["B", "G+Q", 2000]], columns=SIMPLE)
    assert check_schedule(columns, forces=forces)["status"].tolist() == ["OK", "ERROR"]


def test_a_factored_load_case_is_checked_or_stops_the_run(run):
    def beside(name):
        return ETABS + etabs("Comb1", -1500) + etabs(name, -2800, kind="LinStatic")

    failed = ("FAIL", pytest.approx(1.211, abs=1e-3))
    assert verdict(run(beside("ULS Wind X"))) == verdict(run(beside("1,35G+1,5W"))) == failed
    with pytest.raises(BadInput, match="exceed every combination of C1: Crane"):
        run(beside("Crane"))
    assert verdict(run(beside("Crane"), design_combinations="Crane")) == failed
    assert verdict(run(beside("Crane"), ignored_cases="Crane"))[0] == "OK"


@pytest.mark.parametrize(("name", "kind"), [("Wind", "LinStatic"), ("SLS wind", "Combination")])
def test_so_does_a_moment_that_no_combination_has(run, name, kind):
    gravity = ETABS + etabs("ULS1", -1500) + etabs(name, -50, (80, 0, -80), kind)
    with pytest.raises(BadInput, match=f"exceed every combination of C1: {name}"):
        run(gravity)
    assert verdict(run(gravity + etabs("ULS2", -1100, (120, 0, -120))))[0] == "OK"


def test_a_modal_time_history_is_no_mode_shape(run):
    with pytest.raises(BadInput, match="exceed every combination"):
        run(ETABS + etabs("ULS1", -1500) + etabs("TH", -2800, kind="Linear Modal History"))


@pytest.mark.parametrize(
    "stated",
    [
        {"Category": "SLS (Serviceability Limit State)"},
        {"Category": "According national standard", "National standard": "EN-SLS Characteristic"},
        {"Category": "Not defined", "Load Factor 1": 1, "Multiplier 1": 1, "Load Case name 1": "LC1"},
    ],
)
def test_saf_states_what_each_combination_and_load_case_is(run, stated):
    sheets = {
        "StructuralLoadCase": [["Name", "Action type"], ["LC1", "Permanent"], ["LC2", "Variable"]],
        "StructuralLoadCombination": [["Name", *stated], ["CO1", *stated.values()]],
    }
    results = run([SAF, *saf("LC1", 1300), *saf("LC2", 700), *saf("CO1", 2000)], sheets=sheets)
    assert verdict(results) == ("FAIL", FACTORED)
    try:
        assert verdict(run([SAF, *saf("CO1", 2000)], sheets=sheets))[0] == "ERROR"
    except BadInput as error:
        assert "no design combination" in str(error)


def test_etabs_states_the_factors_of_each_combination(run):
    def defined(on_dead, on_live):
        terms = [["Comb1", "Linear Add", "Dead", on_dead], ["Comb1", None, "Live", on_live]]
        return {
            "Definitions": [
                ["TABLE:  Load Combination Definitions"],
                ["Name", "Type", "Load Name", "SF"],
                *terms,
            ]
        }

    with pytest.raises(BadInput, match="no design combination"):
        run(ETABS + etabs("Comb1", -2000), sheets=defined(1, 1))
    assert verdict(run(ETABS + etabs("Comb1", -2000), sheets=defined(1.35, 1.5)))[0] == "OK"


def test_a_column_of_categories_is_read_or_refused(run):
    def headed(header):
        return [[*SIMPLE, header], ["C1", "CO1", 2000, "ELS"]]

    assert verdict(run(headed("Catégorie")))[0] == "ERROR"
    with pytest.raises(BadInput, match="name it Category"):
        run(headed("Famille"))


@pytest.mark.parametrize("axes", ["MinusYZX", "YMinusZX", "YZMinusX", "MinusYMinusZMinusX"])
def test_saf_axes_that_put_the_depth_along_y_are_refused(run, axes):
    with pytest.raises(BadInput, match=f"Model!1:1 .*{axes}"):
        run([SAF, *saf("CO1", 900, 130)], sheets={"Model": [["LCS of cross-section", axes]]})


@pytest.mark.parametrize("axes", ["ZYX", "MinusZMinusYX"])
def test_those_that_put_it_along_z_are_read(run, axes):
    results = run([SAF, *saf("CO1", 900, 130)], sheets={"Model": [["LCS of cross-section", axes]]})
    assert verdict(results) == ("OK", pytest.approx(COLCHECK(STEEL, 4, 900, 130, 130)))


@pytest.mark.parametrize(
    "section", ["RHS150x300x8 S355 C30/37", "RHS150x300x8 S355", "BA 300x500 C25/30 8Ø20 u=45"]
)
def test_a_turned_section_takes_no_moments_from_a_table(run, section):
    results = run(ETABS + etabs("ULS1", -500, (150, 150, 150)), section, 4)
    assert verdict(results)[0] == "ERROR"
    assert "greater side first" in message(results)
    assert verdict(run(ETABS + etabs("ULS1", -500), section, 4))[0] == "OK"


@pytest.mark.parametrize("section", ["RHS200x300x? S355 C30/37", "RC 300x500 C25/30 4Ø? u=45"])
def test_nor_is_it_sized_for_them(tmp_path, section):
    columns = [["column", "section", "length"], ["C1", section, 4]]
    path = write_book(tmp_path / "a.xlsx", Columns=columns, Forces=ETABS + etabs("ULS1", -500, (50, 50, 50)))
    sized = size_all(read_schedule(path), Options())
    assert (sized.status[0], sized.answered) == ("ERROR", set())


def test_a_schedules_own_moments_stay_about_the_strong_axis_if_it_passes_either_way():
    sections = ["RHS150x300x8 S355 C30/37", "RHS300x150x8 S355 C30/37"]
    assert COLCHECK(sections[1], 3, 500, 0, 0, 60) < 1
    frame = check_schedule(pd.DataFrame({"section": sections, "length": 3, "N_Ed": 500, "My_top": 60}))
    assert (set(frame["status"]), frame["utilisation"].nunique()) == ({"OK"}, 1)
    assert ["section is turned" in said for said in frame["message"]] == [True, False]


@pytest.mark.parametrize(
    ("typed", "upright", "strong", "weak"),
    [
        ("RHS150x300x8 S355 C30/37", "RHS300x150x8 S355 C30/37", {"My_top": 180}, {"Mz_top": 180}),
        ("RHS100x300x8 S355", "RHS300x100x8 S355", {"k_y": 3}, {"k_z": 3}),
        ("RC 250x600 C30/37 8Ø20 u=45", "RC 600x250 C30/37 8Ø20 u=45", {"My_bot": 250}, {"Mz_bot": 250}),
    ],
)
def test_a_row_that_passes_on_one_reading_of_its_axes_alone_is_an_error(typed, upright, strong, weak):
    rows = [{"section": section} | cells for section in (upright, typed) for cells in (strong, weak)]
    frame = check_schedule(pd.DataFrame(rows).assign(length=3, N_Ed=500), "EN rc=EC2")
    assert list(frame["status"]) == ["OK", "FAIL", "ERROR", "FAIL"]
    assert "Give the greater side first" in frame["message"][2]
    assert pd.isna(frame["utilisation"][2])


def test_sizing_does_not_settle_the_axes_by_writing_the_greater_side_first(tmp_path):
    rows = [[f"C{M}", "RHS200x300x? S355", 3, 900, M] for M in (200, 1)]
    path = write_book(tmp_path / "a.xlsx", Columns=[["column", "section", "length", "N_Ed", "My_top"], *rows])
    sized = size_all(read_schedule(path), Options())
    assert (list(sized.status), sized.answered) == (["ERROR", "OK"], {1})
    assert sized.schedule.columns.cells("section")[0] == "RHS200x300x? S355"


def test_robots_plane_frame_has_one_moment(run):
    head = ["Bar/Node/Case", "FX (kN)", "FZ (kN)", "MY (kNm)"]
    lines = [["C1/1/5 (C)", 975, 5, 0], ["C1/2/5 (C)", 970, 5, 30]]
    results = run([head, *lines], length=6)
    assert verdict(results) == ("OK", pytest.approx(0.742, abs=1e-3))
    assert "plane frame" in notices(results)
    with pytest.raises(BadInput, match="MZ is missing"):
        run([[*head, "FY (kN)"], *([*line, 8] for line in lines)])


def test_an_older_exports_spectrum_names_the_setting_that_leaves_it_out(run):
    head = ["Story", "Column", "Load Case/Combo", "Station", "P", "V2", "V3", "M2", "M3"]
    loads = {"Dead": -1000, "Live": -400, "RSX Max": 60, "Comb1": -1950}
    lines = [["L1", "C1", name, x, P, 0, 0, 0, 0] for name, P in loads.items() for x in (0, 4)]
    forces = [head, [None] * 3 + ETABS[2][6:], *lines]
    assert "ignored_cases" in message(run(forces))
    for name in ("RSX", "RSX Max"):
        assert verdict(run(forces, ignored_cases=name))[0] == "OK"


def test_a_table_with_headers_only_says_so(tmp_path):
    columns = [["column", "section", "length"], ["C1", STEEL, 4]]
    with pytest.raises(BadInput, match="but no rows"):
        checked(write_text(tmp_path / "s.csv", columns), forces=write_text(tmp_path / "f.csv", [SIMPLE]))
    with pytest.raises(BadInput, match="but no rows"):
        check_schedule(pd.DataFrame(columns[1:], columns=columns[0]), forces=pd.DataFrame(columns=SIMPLE))


def test_a_further_sheet_of_an_export_that_lost_a_header_is_refused(run):
    second = [
        [cell for cell in ETABS[1] if cell != "P"],
        ["L1", "C1", 7, "ULS2", "Combination", None, 0, 0, 0, 0, 900],
    ]
    with pytest.raises(BadInput, match=r"Wind: .*lacks"):
        run(ETABS + etabs("ULS1", -900), sheets={"Wind": second})
    assert verdict(run(ETABS + etabs("ULS1", -900), sheets={"Wind": second}, notes="Wind"))[0] == "OK"
