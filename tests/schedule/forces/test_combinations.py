import pytest

from tests.schedule.files import notices
from tests.schedule.forces.tables import (
    ETABS,
    HEATED,
    LOAD_CASES,
    ROBOT,
    SIMPLE,
    cases,
    etabs,
)
from xl_composite.errors import BadInput


def test_modes_and_load_cases_give_way_to_combinations(run):
    results = run(
        ETABS
        + etabs("Modal", -9e5, kind="LinModEigen", step="Mode")
        + etabs("Wind", "#N/A", kind="LinStatic")
        + etabs("Dead", -600, kind="LinStatic")
        + etabs("SLS 1", -700)
        + etabs("ULS 1", -1000)
    )
    assert cases(results, "N") == [("ULS 1", 1000)]
    assert all(
        said in notices(results) for said in ("ignored: Modal", "not used: Wind, Dead", "left out: SLS 1")
    )


def test_dead_and_live_cases_are_combined_by_eq_6_10(run):
    results = run(LOAD_CASES, HEATED, psi_fi=0.3)
    assert cases(results, "N", "My_top", "permanent") == [
        ("1.35 (Dead + SDL) + 1.5 Live", 2100, 46.5, round(1350 / 2100, 9)),
        ("(Dead + SDL) + 1.5 Live", 1750, 50, round(1000 / 1750, 9)),
        ("1.35 (Dead + SDL)", 1350, -13.5, 1),
    ]
    assert cases(results, "N", when="fire") == [("(Dead + SDL) + 0.3 Live", 1150), ("(Dead + SDL)", 1000)]


def test_an_imposed_case_that_relieves_is_also_left_off(run):
    results = run([SIMPLE, ["C1", "G", 1000], ["C1", "Q1", 800], ["C1", "Q2", -300]])
    assert (results.columns["combination"][0], results.columns["N_Ed"][0]) == ("1.35 G + 1.5 Q1", 2550)


def test_any_other_case_needs_its_role_from_settings(run):
    forces = (
        LOAD_CASES
        + etabs("Plant", -100, kind="LinStatic")
        + etabs("EQX", -100, kind="LinRespSpec", step="Max")
    )
    with pytest.raises(BadInput, match="can't be told: Plant, EQX"):
        run(forces)
    assert run(forces, live_cases="plant", ignored_cases="EQX").columns["N_Ed"][0] == 2250


def test_robot_load_cases_by_name_and_its_modes(run):
    head = ["Bar/Node/Case/Mode", *ROBOT[1:], "Case name"]
    loads = {"1/": (5e4, "PERM1"), "2/": (2e4, "Bureaux"), "3/ 1": (9e6, "Modale")}
    lines = [
        [f"C1/{node}/{case}", N, 0, 0, 0, 0, 0, name] for node in (1, 2) for case, (N, name) in loads.items()
    ]
    assert run([head, *lines], live_cases=2).columns["N_Ed"][0] == 975


@pytest.mark.parametrize(
    ("forces", "settings"),
    [
        ([[*SIMPLE, "situation"], ["C1", "A", 2000, "cold"], ["C1", "B", 800, "Feu"]], {}),
        ([SIMPLE, ["C1", "A", 2000], ["C1", "G+0,5Q", 800]], {"fire_combinations": "G+0,5Q"}),
        (ETABS + etabs("Fire truck", -2000) + etabs("ACC fire 1", -800), {}),
    ],
)
def test_fire_combinations(run, forces, settings):
    results = run(forces, HEATED, **settings)
    assert [[N for _, N in cases(results, "N", when=when)] for when in ("cold", "fire")] == [[2000], [800]]


def test_without_fire_combinations_the_fire_load_is_the_default_share(run):
    assert run([SIMPLE, ["C1", "A", 2000]], HEATED).columns["N_fi"][0] == 1400


@pytest.mark.parametrize(
    "forces",
    [LOAD_CASES + etabs("G", -1000), ETABS + etabs("Service", -1500), [SIMPLE, ["C1", "DL slab", 900]]],
)
def test_an_unfactored_sum_is_not_taken_for_the_design_combinations(run, forces):
    with pytest.raises(BadInput, match=r"can't be told: (G|Service|DL slab)\."):
        run(forces)


def test_such_a_sum_may_be_given_a_role_or_stand_beside_combinations(run):
    sums = ETABS + etabs("G", -1000) + etabs("Q", -500)
    assert run(sums, dead_cases="G", live_cases="Q").columns["N_Ed"][0] == 2100
    assert run(sums + etabs("A", -2200)).columns["N_Ed"][0] == 2200


def test_a_load_case_named_as_a_combination_is_checked_beside_the_others(run):
    assert (
        run(ETABS + etabs("ULS1", -900) + etabs("ULS2", -3000, kind="LinStatic")).columns["N_Ed"][0] == 3000
    )
