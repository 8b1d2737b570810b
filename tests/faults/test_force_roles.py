"""Load cases, fire cases, titles and columns of a table of forces that once passed a failing column."""

import pandas as pd
import pytest

from tests.schedule.files import checked, write_book, write_text
from tests.schedule.forces.tables import ETABS, SIMPLE, cases, etabs, message
from xl_composite import check_schedule
from xl_composite.errors import BadInput

STEEL, ENCASED = "HEB240 S355", "PEC HEB300 S355 C30/37 4Ø20 u=50"
HEADERS = ["column", "section", "length", "fire"]
CASES = ["column", "case", "N_Ed"]
FACTORED = 1.35 * 1300 + 1.5 * 700
ULS = [SIMPLE, ["C1", "ULS1", 2000]]


@pytest.fixture(params=["file", "frame"])
def run(request, tmp_path):
    """Gives the row's results. A table that starts with a title is a frame with no header."""

    def with_forces(forces, fire=None, **settings):
        row = ["C1", ENCASED if fire else STEEL, 4, fire]
        if request.param == "frame":
            has_title = len(forces[0]) == 1
            lines = [[*line, *[None] * (len(forces[-1]) - len(line))] for line in forces]
            frame = pd.DataFrame(lines) if has_title else pd.DataFrame(lines[1:], columns=lines[0])
            return check_schedule(pd.DataFrame([row], columns=HEADERS), settings=settings, forces=frame).iloc[
                0
            ]
        schedule = write_book(tmp_path / "s.xlsx", Columns=[HEADERS, row], Settings=settings.items())
        results = checked(schedule, forces=write_text(tmp_path / "f.csv", forces))
        return {name: values[0] for name, values in results.columns.items()}

    return with_forces


def under(header, dead="Dead", live="Live"):
    return [["column", header, "N_Ed"], ["C1", dead, 1300], ["C1", live, 700]]


def beside(header, value, name="CO1"):
    return [[*SIMPLE, header], ["C1", name, 2000, value]]


@pytest.mark.parametrize(
    "header",
    [
        "Load pattern",
        "Output Case",
        "Load case name",
        "Case name",
        "Combination name",
        "Nom du cas",
        "Nature",
    ],
)
def test_cases_under_a_plain_header_are_combined(run, header):
    assert run(under(header))["N_Ed"] == pytest.approx(FACTORED)


@pytest.mark.parametrize("header", ["LC", "Load", "Action", "Chargement", "Description", None])
@pytest.mark.parametrize("loads", [("Dead", "Live"), ("G", "Q"), ("Poids propre", "Bureaux")])
def test_cases_under_any_other_header_are_refused(run, header, loads):
    with pytest.raises(BadInput, match="names load cases"):
        run(under(header, *loads))


@pytest.mark.parametrize("header", ["Nature", "Description", "Case name"])
def test_numbered_lines_that_are_described_as_loads_are_no_combinations(run, header):
    forces = [[*SIMPLE, header], ["C1", 1, 1300, "Permanente"], ["C1", 2, 700, "Exploitation"]]
    with pytest.raises(BadInput, match=r"load cases"):
        run(forces)
    assert run(forces, design_combinations="1; 2")["N_Ed"] == 1300


def test_cold_load_cases_are_combined(run):
    forces = [[*CASES, "situation"], ["C1", "G", 1300, "cold"], ["C1", "Q", 700, "froid"]]
    assert run(forces)["N_Ed"] == pytest.approx(FACTORED)
    with pytest.raises(BadInput, match="can't be told: Plant"):
        run([*forces, ["C1", "Plant", 2200, "cold"]])
    with pytest.raises(BadInput, match="can't be told: DL slab"):
        run([forces[0], ["C1", "DL slab", 1300, "cold"]])


@pytest.mark.parametrize(
    "name",
    ["Characteristic 6.14b G+Q", "Eq. 6.14 G+Q", "(1+2)*1.00", "1*1.00+2*1.00", "D+L"],
)
def test_an_unfactored_name_is_no_design_combination(run, name):
    forces = [SIMPLE, ["C1", name, 2000]]
    with pytest.raises(BadInput, match="no design combination"):
        run(forces)
    assert run(forces, design_combinations=name)["N_Ed"] == 2000


@pytest.mark.parametrize(
    "name", ["6.10b G+Q", "E.L.U.", "1*1.35+2*1.50", "(1+2)*1.35", "1*1.00+3*1.50", "CO6.14"]
)
def test_a_factored_name_still_is(run, name):
    assert run([SIMPLE, ["C1", name, 2000]])["N_Ed"] == 2000


@pytest.mark.parametrize("name", ["E.L.S.", "S.L.S. 2"])
def test_a_service_combination_with_dots_is_left_out(run, name):
    assert run([SIMPLE, ["C1", name, 2000]])["status"] == "ERROR"


@pytest.mark.parametrize("N", [0, 170, -900])
def test_a_slight_load_in_fire_is_an_error(run, N):
    forces = [SIMPLE, ["C1", "ULS1", 3500], ["C1", "FIRE", N]]
    row = run(forces, "R90")
    assert (row["status"], "under 5 %" in row["message"]) == ("ERROR", True)
    assert run(forces, "R90", ignored_cases="FIRE")["N_fi"] == pytest.approx(0.7 * 3500)


def test_a_fire_case_under_the_dead_load_is_no_combination(run):
    own = [CASES, ["C1", "G", 2000], ["C1", "Q", 500], ["C1", "Feu", 600]]
    export = ETABS + etabs("Dead", -2000, kind="LinStatic") + etabs("ULS1", -3450)
    for forces in (own, export + etabs("Feu", -600, kind="NonStatic")):
        row = run(forces, "R90")
        assert (row["status"], "under the 2000 kN" in row["message"]) == ("ERROR", True)
        assert run(forces, "R90", fire_combinations="Feu")["N_fi"] == 600
    assert run(own, "R90", ignored_cases="Feu")["N_fi"] == 2000 + 0.5 * 500
    assert run([*own[:3], ["C1", "Feu", 2150]], "R90")["N_fi"] == 2150


@pytest.mark.parametrize(
    "name",
    [
        *("Fire situation", "Situation incendie", "ELU accidentel feu", "Fire limit state", "Fire case"),
        *("Fire 60 min", "Incendie (situation accidentelle)", "Feu SF60", "ULSFire"),
    ],
)
def test_a_fire_combination_by_a_longer_name(run, name):
    assert run([*ULS, ["C1", name, 1550]], "R60")["N_fi"] == 1550


def test_a_fire_combination_by_its_category(run):
    forces = [[*SIMPLE, "Category"], ["C1", "CO1", 2000, "ULS"], ["C1", "CO2", 1550, "Incendie"]]
    assert run(forces, "R60")["N_fi"] == 1550


@pytest.mark.parametrize("name", ["Fire truck", "Fire pump", "Firewall", "ULS no fire", "Mur coupe-feu"])
def test_other_names_with_that_word_are_cold(run, name):
    assert run([*ULS, ["C1", name, 1550]], "R60")["N_fi"] == pytest.approx(0.7 * 2000)


@pytest.mark.parametrize("name", ["Fire + wind", "FLS", "Incendie parking"])
def test_a_name_in_doubt_stops_a_column_with_a_class(run, name):
    forces = [*ULS, ["C1", name, 1550]]
    with pytest.raises(BadInput, match="combinations in fire"):
        run(forces, "R60")
    assert run(forces, "R60", fire_combinations=name)["N_fi"] == 1550
    assert run(forces, "R60", design_combinations=name)["N_fi"] == pytest.approx(0.7 * 2000)
    assert run(forces)["status"] == "OK"


@pytest.mark.parametrize(
    ("header", "value", "said"),
    [
        ("Unit", "t", "the unit t"),
        ("Unité", "MN", "the unit MN"),
        ("Units", "daN; m", "the unit daN"),
        ("Fire rating", "R90", "fire class"),
        ("Stabilité au feu", 60, "fire class"),
        ("Factored", "no", "unfactored"),
        ("Factored", False, "unfactored"),
        ("Pondéré", "non", "unfactored"),
        ("Unfactored", "yes", "unfactored"),
        ("Basis", "characteristic", "unfactored"),
    ],
)
def test_a_column_that_contradicts_the_check_is_refused(run, header, value, said):
    with pytest.raises(BadInput, match=said):
        run(beside(header, value))
    assert run(beside(header, value), notes=header)["status"] == "OK"


@pytest.mark.parametrize(
    ("header", "value"),
    [
        *(("Unit", "kN"), ("Unit", "T2"), ("Unit weight", "kg/m"), ("Fire rating", "-"), ("Factored", "yes")),
        *(
            ("Grid", "G"),
            ("Level", "L1"),
            ("Status", "Live"),
            ("Leading action", "Imposed"),
            ("Checked", "no"),
        ),
    ],
)
def test_a_users_own_column_still_passes(run, header, value):
    row = run(beside(header, value, "A"))
    assert (row["status"], row["message"]) == ("OK", "")


def test_a_column_that_agrees_with_the_check_passes(run):
    assert run([["column", "N_Ed [t]", "Unit"], ["C1", 100, "t"]])["N_Ed"] == pytest.approx(980.665)
    assert run(beside("Fire rating", "R60"), "R60")["status"] == "OK"
    with pytest.raises(BadInput, match="fire class"):
        run(beside("Fire rating", "R90"), "R60")
    loads = [[*CASES, "Factored"], ["C1", "G", 1300, "no"], ["C1", "Q", 700, "no"]]
    assert run(loads)["N_Ed"] == pytest.approx(FACTORED)
    assert run([["Characteristic loads"], *under("case")])["N_Ed"] == pytest.approx(FACTORED)


@pytest.mark.parametrize(
    ("title", "said", "note"),
    [
        ("Characteristic loads (SLS)", "unfactored", None),
        ("Charges non pondérées", "unfactored", None),
        ("Efforts E.L.S.", "unfactored", None),
        ("Fire rating: R90", "fire class", None),
        ("Snow load: 400 kN", "would not be read", "Snow load"),
    ],
)
def test_a_title_that_contradicts_the_check_is_refused(run, title, said, note):
    forces = [[title], ["column", "N_Ed"], ["C1", 2000]]
    with pytest.raises(BadInput, match=said):
        run(forces)
    assert run(forces, notes=note or title)["status"] == "OK"


@pytest.mark.parametrize(
    "title",
    ["Service building: column loads", "ULS and SLS forces", "SLS loads are checked separately", "Rev: 3"],
)
def test_other_titles_pass(run, title):
    row = run([[title], ["column", "N_Ed"], ["C1", 2000]])
    assert (row["status"], row["message"]) == ("OK", "")


@pytest.mark.parametrize(
    ("title", "rows"),
    [("Settings", [["code", "EN gamma_M1=1.2"]]), ("Snow", [["column", "Snow [kN]"], ["C1", 500]])],
)
def test_the_other_sheets_of_a_file_of_forces_are_accounted_for(tmp_path, title, rows):
    columns, forces = (
        [HEADERS, ["C1", STEEL, 4]],
        write_book(tmp_path / "f.xlsx", Forces=ULS, **{title: rows}),
    )
    with pytest.raises(BadInput, match=f"{title}: .*would not be read"):
        checked(write_book(tmp_path / "s.xlsx", Columns=columns), forces=forces)
    noted = write_book(tmp_path / "n.xlsx", Columns=columns, Settings=[["notes", title]])
    assert cases(checked(noted, forces=forces), "N") == [("ULS1", 2000)]


def test_a_model_or_a_schedule_beside_the_forces_passes(tmp_path):
    sheets = {"Columns": [HEADERS, ["C1", STEEL, 4]], "Settings": [["gamma_G", 1.4]], "Forces": ULS}
    schedule = write_book(tmp_path / "s.xlsx", **sheets)
    model = {
        "Columns": [HEADERS, ["C1", "HEB200 S355", 4]],
        "Preferences": [["TABLE:  Steel Design Preferences"], ["GammaM1"], [1.1]],
        "StructuralPointAction": [["Name", "Member", "Value [kN]"], ["F1", "C1", 50]],
    }
    for forces in (schedule, write_book(tmp_path / "f.xlsx", **sheets | model)):
        results = checked(schedule, forces=forces)
        assert (results.columns["status"][0], message(results)) == ("OK", "")


def with_cases(*combinations, live=400):
    loads = etabs("Dead", -1500, kind="LinStatic") + etabs("Live", -live, kind="LinStatic")
    return ETABS + loads + [line for name, N in combinations for line in etabs(name, -N)]


@pytest.mark.parametrize(
    ("name", "N"), [("1.35D", 2025), ("Comb1", 2025), ("DCon1", 2100), ("1.35G+1.5W", 2200)]
)
def test_live_cases_that_no_combination_holds_are_combined_here(run, name, N):
    row = run(with_cases((name, N)))
    assert (row["status"], row["N_Ed"]) == ("FAIL", pytest.approx(1.35 * 1500 + 1.5 * 400))
    assert "combined here too" in row["message"]
    assert run(with_cases((name, N)), design_combinations=name)["N_Ed"] == N


@pytest.mark.parametrize(
    ("live", "factors"),
    [
        (400, [(1.2, 1.6)]),
        (100, [(1.4, 0), (1.2, 1.6)]),
        (400, [(1.35, 1.05), (0.85 * 1.35, 1.5)]),
        (400, [(1.35, 0), (1.35, 0.5 * 1.5)]),
    ],
)
def test_other_rules_of_combination_are_taken_as_they_are(run, live, factors):
    combinations = [(f"Comb{at}", G * 1500 + Q * live) for at, (G, Q) in enumerate(factors)]
    row = run(with_cases(*combinations, live=live))
    assert row["N_Ed"] == pytest.approx(max(N for _, N in combinations))
    assert "combined here" not in row["message"]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"eta_fi": 0.9}, ["give N_fi"]),
        ({"eta_fi": 0}, ["under 0.05"]),
        ({"eta_fi": 0.7}, []),
        ({"eta_fi": 0.9, "N_fi": 0.9 * 1600}, []),
    ],
)
def test_an_eta_fi_that_may_be_a_mistake_is_warned_of(cells, said):
    row = {"column": "C1", "section": ENCASED, "length": 4, "N_Ed": 1600, "My_top": 10, "fire": "R60"}
    found = check_schedule(pd.DataFrame([row | cells]))["message"][0]
    assert [words for words in ("give N_fi", "under 0.05") if words in found] == said


@pytest.mark.parametrize(("snow", "is_warned"), [(700, False), (900, True)])
def test_a_case_that_no_combination_can_be_holding_is_warned_of(run, snow, is_warned):
    lines = [["C1", name, N] for name, N in (("Dead", 1000), ("Live", 300), ("Snow", snow), ("ULS1", 1800))]
    table = [["column", "case", "situation", "N_Ed"]]
    table += [[column, name, "cold" if name == "ULS1" else None, N] for column, name, N in lines]
    export = [*ETABS, *etabs("ULS1", -1800)]
    export += [line for _, name, N in lines[:3] for line in etabs(name, -N, kind="LinStatic")]
    for forces in (table, export):
        assert ("can be holding Snow" in run(forces)["message"]) == is_warned
    assert "can be holding" not in run(table, design_combinations="Snow")["message"]


@pytest.mark.parametrize(("header", "same", "longer"), [("length", 4.2, 8), ("Longueur [mm]", 4000, 8000)])
def test_a_greater_length_among_the_forces_is_refused(run, header, same, longer):
    assert run([[*ULS[0], header], [*ULS[1], same]])["status"] == "OK"
    with pytest.raises(BadInput, match="greater length"):
        run([[*ULS[0], header], [*ULS[1], longer]])


@pytest.mark.parametrize("longest", range(6))
def test_the_greatest_of_a_columns_lengths_counts(run, longest):
    lines = [["C1", f"ULS{at}", 2000, 8 if at == longest else 4 + at / 100] for at in range(6)]
    with pytest.raises(BadInput, match="greater length"):
        run([[*SIMPLE, "length"], *lines])


@pytest.mark.parametrize(("title", "setting"), [("γM1 = 1.1", "EN gamma_M1=1.1"), ("Code: ENV", "ENV")])
def test_a_setting_in_a_title_must_be_the_one_in_force(run, title, setting):
    with pytest.raises(BadInput, match="set it in Settings"):
        run([[title], *ULS])
    assert run([[title], *ULS], code=setting)["status"] == "OK"


def test_a_sway_frame_in_a_title_needs_length_factors(run):
    with pytest.raises(BadInput, match="k_y"):
        run([["Sway frame"], *ULS])
    assert run([["Non-sway frame"], *ULS])["status"] == "OK"
