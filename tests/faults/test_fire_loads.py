"""The forces that act in fire, and the tables' caps: each of these inputs invites a wrong pass."""

import numpy as np
import pandas as pd
import pytest

from tests.named_sections import PARTLY_ENCASED, PLAIN_TUBE
from tests.second_opinion import column
from xl_composite import OutOfScope, check_schedule
from xl_composite.text import speaking
from xl_composite.udfs import EXPLAIN, FIRE_TABLE, FIRECHECK, NBRD, WHY

TUBE = "CHS323.9x8 S355 C30/37 8Ø20 u=45"
THIN_COVER = "FEC HEB300 400x400 S355 C30/37 4Ø20 u=30"


def one(settings=None, forces=None, **cells):
    row = {"column": "A", "section": PARTLY_ENCASED, "length": 4, "fire": "R60", "k_fi": 0.5} | cells
    return check_schedule(pd.DataFrame([row]), settings=settings, forces=forces).iloc[0]


@pytest.mark.parametrize(
    ("permanent", "psi", "share"),
    [(1, 0.5, 1 / 1.35), (0.7, 0.5, 0.7), (0, 0.5, 0.7), (0.9, 0.8, 0.9 / 1.35 + 0.8 * 0.1 / 1.5)],
)
def test_the_load_in_fire_follows_the_permanent_share(permanent, psi, share):
    row = one({"psi_fi": psi}, N_Ed=3300, permanent=permanent)
    assert row["N_fi"] == pytest.approx(3300 * share)
    assert row["util_fire"] == pytest.approx(
        3300e3 * share / column(PARTLY_ENCASED, "EN").annex_g(2000, 60), rel=1e-3
    )
    assert row["status"] == ("FAIL" if share > 0.71 else "OK")


def test_a_wholly_permanent_combination_keeps_its_share_in_fire():
    forces = pd.DataFrame([{"column": "A", "combination": "ULS", "N_Ed": 3300, "permanent": 1}])
    assert one(forces=forces)["N_fi"] == pytest.approx(3300 / 1.35)


@pytest.mark.parametrize("Q", [0, 100, 400])
def test_an_imposed_load_does_not_shrink_the_moments_in_fire(Q):
    assert one(section=TUBE, G=400, Q=Q, My_top=160, My_bot=160)["status"] == "FAIL"


@pytest.mark.parametrize(
    ("cells", "share"), [({}, 0.7), ({"N_fi": 1800}, 0.9), ({"eta_fi": 0.4}, 0.4), ({"eta_fi": 1}, 1)]
)
def test_the_share_of_the_moments_in_fire(cells, share):
    row = one(**{"N_Ed": 2000, "N_fi": 1000, "My_top": 60, "My_bot": 60} | cells)
    other, e = column(PARTLY_ENCASED, "EN"), share * 60e3 / row["N_fi"]
    ratio = other.eccentric_load(4000, e, 0, 0.7) / other.Nb(4000, 0.7)
    assert row["Nfi_Rd"] == pytest.approx(other.annex_g(2000, 60) * ratio / 1e3, rel=1e-3)
    assert ("eta_fi" in row["defaults"]) == ("eta_fi" not in cells)


@pytest.mark.parametrize("loads", [{"N_Ed": 3000}, {"G": 1500, "Q": 650}])
@pytest.mark.parametrize(("N_fi", "status"), [(0.7, "ERROR"), (70, "ERROR"), (149, "ERROR"), (151, "OK")])
def test_a_load_in_fire_that_is_a_ratio_is_refused(loads, N_fi, status):
    assert one(**loads, N_fi=N_fi)["status"] == status


def test_it_is_refused_beside_a_table_of_forces_too():
    forces = pd.DataFrame([{"column": "A", "combination": "ULS", "N_Ed": 3000}])
    assert "under 5 %" in one(forces=forces, N_fi=0.7)["message"]


def test_a_combination_for_fire_is_checked_beside_a_given_load():
    lines = [("ULS", "cold", 3000), ("Accident", "fire", 2600)]
    forces = pd.DataFrame(lines, columns=["combination", "situation", "N_Ed"]).assign(column="A")
    assert one(forces=forces, N_fi=1500)[["status", "N_fi"]].tolist() == ["FAIL", 2600]


def test_a_given_load_in_fire_does_not_turn_a_tension_into_compression():
    row = one({"tension": "yes"}, N_Ed=-100, N_fi=70)
    assert row["status"] == "SCOPE" and "tension" in row["message"]


def test_a_ratio_is_refused_beside_a_tension_too():
    tie = {"settings": {"tension": "yes"}, "section": "HEB200 S355", "fire": "R30"}
    forces = pd.DataFrame([{"column": "A", "combination": "Uplift", "N_Ed": -2000}])
    assert "under 5 %" in one(**tie, N_Ed=-2000, N_fi=0.7)["message"]
    assert one(**tie, forces=forces, N_fi=0.7)["status"] == "ERROR"
    assert one(**tie, N_Ed=-2000, N_fi=1400)["status"] == "FAIL"


def test_the_moments_of_a_tie_follow_its_load_into_the_fire():
    row = one({"tension": "yes"}, section="HEB200 S355", fire="R15", N_Ed=-100, N_fi=95, My_top=50, My_bot=50)
    assert row["util_fire"] == pytest.approx(FIRECHECK("HEB200 S355", 4, -95, 15, 0.5, 47.5, 47.5))


@pytest.mark.parametrize(("cells", "warned"), [({}, True), ({"eta_fi": 0.7}, False), ({"N_fi": 400}, False)])
def test_a_light_combination_that_swells_the_moments_says_so(cells, warned):
    lines = [("ULS", 2000, 20), ("Wind", 500, 40)]
    forces = pd.DataFrame(lines, columns=["combination", "N_Ed", "My_top"]).assign(column="A")
    assert ("Give eta_fi" in one(forces=forces, **{"N_fi": 1200} | cells)["message"]) == warned


@pytest.mark.parametrize(
    ("section", "code"),
    [("HEB200 S355", "EN"), ("RC 300x300 C30/37 4Ø20 u=30", "rc=EC2"), (PLAIN_TUBE, "advanced=on")],
)
def test_bracing_a_continuous_column_does_not_lengthen_it_in_fire(section, code):
    row = {"section": section, "length": 7, "N_Ed": 500, "fire": "R60"}
    rows = [
        row | {"column": name, "k_z": k_z, "k_fi": k_fi, "storey": storey}
        for name, k_z, k_fi in (("A", 1, None), ("B", 0.5, None), ("C", 0.5, 0.5))
        for storey in (3, 2, 1)
    ]
    checked = check_schedule(pd.DataFrame(rows), code, settings={"continuous": "yes"})
    free, braced, given = checked["Nfi_Rd"].fillna(0).tolist()[1::3]
    assert braced >= free > 0
    assert given < braced


@pytest.mark.parametrize(
    ("cells", "said"),
    [({"eta_fi": 0.9}, "eta_fi is not used"), ({"fire": None, "N_fi": 900}, "no fire class")],
)
def test_fire_input_that_acts_on_nothing_is_named_on_its_row(cells, said):
    assert said in one(N_Ed=1000, **cells)["message"]


@pytest.mark.parametrize(("bars", "status"), [("4Ø8", "SCOPE"), ("8Ø10", "SCOPE"), ("4Ø12", "OK")])
def test_the_table_for_encased_sections_needs_four_bars_of_12(bars, status):
    section = f"FEC HEB160 260x260 S355 C30/37 {bars} u=30"
    row = one(section=section, length=3, N_Ed=1500, fire="R90")
    assert row["status"] == status
    assert ("4Ø12" in row["message"]) == ("4Ø12" in WHY("FIRE_TABLE", section, 0.5)) == (status == "SCOPE")


@pytest.mark.parametrize(
    ("section", "fire", "said"),
    [
        ("CHS219.1x8 S355 C30/37 8Ø20 u=45", "R90", "the table needs a side of 220 mm (this is 219.1)."),
        (PLAIN_TUBE, "R60", "u of 30 mm (this is 0), 1.5 % of bars (this is 0)."),
        (TUBE, "R240", "the table stops at R180."),
        ("FEC HEB300 400x400 S355 C30/37 4Ø20 u=30", "R240", "a cover to the profile of 75 mm (this is 50)"),
    ],
)
def test_a_table_says_what_the_section_lacks(section, fire, said):
    assert said in one(section=section, N_Ed=100, fire=fire)["message"]


def test_a_slenderness_at_the_doubled_length_says_so():
    row = one(section="CHS219.1x8 S355 C30/37", length=6.5, k_fi=1, N_Ed=100, fire="R30")
    assert "slenderness" in row["message"] and "twice the buckling length" in row["message"]


def test_firecheck_applies_the_caps_that_the_table_leaves_to_its_caller():
    section = "CHS323.9x16 S355 C40/50 8Ø20 u=45"
    assert FIRE_TABLE(section, 2100 / NBRD(section, 3.6)) == 90
    assert FIRECHECK(section, 3.6, 2100, 60, 0.5) <= 1 < FIRECHECK(section, 3.6, 2100, 90, 0.5)
    for text in (WHY("FIRE_TABLE", section, 0.3), FIRE_TABLE.limits):
        assert all(words in text for words in ("fy = 235", "3 %", "1/25", "FIRECHECK"))
    with speaking("fr"):
        assert "FIRECHECK calcule" in WHY("FIRE_TABLE", section, 0.3)


@pytest.mark.parametrize("section", [PARTLY_ENCASED, TUBE, THIN_COVER])
@pytest.mark.parametrize("code", ["EN", "ENV"])
def test_firecheck_is_a_schedules_row(section, code):
    random = np.random.default_rng(11)
    for minutes in (30, 60, 90, 120, 180):
        N, k_fi, moments = random.uniform(300, 1200), random.choice([0.3, 0.5, 1]), random.uniform(-20, 20, 4)
        cells = dict(zip(("My_top", "My_bot", "Mz_top", "Mz_bot"), moments / 0.7, strict=True))
        row = one(section=section, code=code, N_Ed=N / 0.7, k_fi=k_fi, fire=minutes, **cells)
        (found,) = FIRECHECK([section], 4, N, minutes, k_fi, *moments, code)
        assert found == pytest.approx(row["util_fire"], nan_ok=True)


def test_firecheck_trusts_insulation_only_if_the_profile_carries_the_most_that_the_design_load_can_be():
    alone = NBRD("HEB300 S355", 3)
    assert FIRECHECK(THIN_COVER, 3, 0.99 * alone * 0.7 / 1.35, 180, 0.5) < 1
    with pytest.raises(OutOfScope, match="profile alone"):
        FIRECHECK(THIN_COVER, 3, 1.01 * alone * 0.7 / 1.35, 180, 0.5)


def test_firecheck_takes_the_next_class_of_annex_g_and_explains_itself():
    expected = 1500e3 / column(PARTLY_ENCASED, "EN").annex_g(2000, 60)
    assert FIRECHECK(PARTLY_ENCASED, 4, 1500, 45, 0.5) == pytest.approx(expected, rel=1e-3)
    assert EXPLAIN("FIRECHECK", PARTLY_ENCASED, 4, 1500, 45, 0.5)[-1][3] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((4, 100, 0), "above 0"),
        ((4, -100, 60), "tension"),
        ((4, 100, 60, 1.2), "braced"),
        ((16, 9, 30, 0.1), "slender"),
    ],
)
def test_firecheck_refuses(arguments, said):
    with pytest.raises(ValueError, match=said):
        FIRECHECK(PARTLY_ENCASED, *arguments)
