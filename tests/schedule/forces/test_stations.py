import pytest

from tests.named_sections import THESIS
from tests.schedule.files import notices
from tests.schedule.forces.tables import COLUMNS, ETABS, ROBOT, SAF, SIMPLE, cases, etabs, message


def test_the_governing_combination_is_reported_with_its_own_force(run):
    results = run(ETABS + etabs("Heavy", -2500) + etabs("Windy", (-1500, -1490, -1480), (300, 300, 300)))
    assert (results.columns["combination"][0], results.columns["N_Ed"][0]) == ("Windy", 1500)


def test_a_larger_moment_between_the_ends_is_checked_with_beta_1(run):
    r = (1 - 0.66) / 0.44  # the end moment ratio at which EN 1994-1-1 table 6.4 gives 1
    peaked, linear = (
        run(ETABS + etabs("A", -2000, M3)) for M3 in ((50, -120, -50), (120, 60 + 60 * r, 120 * r))
    )
    assert cases(peaked, "My_span") == [("A", 120)]
    assert peaked.columns["utilisation"][0] == pytest.approx(linear.columns["utilisation"][0])


def test_a_solvers_round_off_is_no_moment(run):
    assert run(ETABS + etabs("A", -2000, (1e-13, 0, -1e-12))).columns["governing"][0] == "buckling z"


@pytest.mark.parametrize(
    "forces",
    [
        ETABS + etabs("Env", 200, (30, 0, 10), step="Max") + etabs("Env", -1800, (-5, -20, -80), step="Min"),
        [
            SAF,
            *(
                ["C1", "Load combination", None, "Env", x, N, 0, 0, 0, M, 0]
                for x, N, M in [(0, 200, 30), (0, -1800, -5), (4, -1700, -80)]
            ),
        ],
        [ROBOT, ["C1/1/Env+", 180_000, 0, 0, 0, 3000, 0], ["C1/2/Env-", -20_000, 0, 0, 0, "-8000<<", 0]],
    ],
)
def test_an_envelope_has_its_worst_forces_together_and_its_tension_too(run, forces):
    results = run(forces)
    assert cases(results, "N", "My_top", "My_bot") == [("Env", 1800, 80, 80), ("Env", -200, 80, 80)]
    assert "Taken as envelopes" in notices(results)


def test_net_tension_is_checked_and_can_fail(run):
    # The steel and bars carry about 14280 × 225 + 2827 × 435 = 4440 kN.
    for forces in (
        ETABS + etabs("A", -900) + etabs("Uplift", 6000),
        [SIMPLE, ["C1", "A", 900], ["C1", "Uplift", -6000]],
    ):
        results = run(forces).columns
        assert (results["status"][0], results["combination"][0], results["N_Ed"][0]) == (
            "FAIL",
            "Uplift",
            -6000,
        )


def test_robot_moments_that_the_shear_shows_to_be_nodal_are_single_curvature(run):
    results = run([ROBOT, ["C1/1/5 (C)", 1e5, 0, 500, 0, -4000, 0], ["C1/2/5 (C)", 1e5, 0, 500, 0, 6000, 0]])
    assert cases(results, "My_top", "My_bot") == [("5 (C)", 60, 40)]


def test_stations_that_do_not_fit_the_length_and_missing_combinations_are_warned_of(run):
    columns = [COLUMNS[0], ["C1", "L1", THESIS, 3], ["C2", "L1", THESIS, 4]]
    results = run(ETABS + etabs("A", -900) + etabs("B", -900) + etabs("A", -900, column="C2"), columns)
    assert "cover 4 m, and the row's length is 3 m" in message(results)
    assert "only 1 of its 2 combinations" in message(results, 1)


def test_concrete_is_checked_under_its_least_compression_too(run):
    columns = [[*COLUMNS[0], "code"], ["C1", "L1", "RC 400x400 C30/37 8Ø20 u=45", 4, None, "rc=EC2"]]
    results = run(ETABS + etabs("A", (-240, -220, -200), (150, 150, 150)), columns)
    assert results.columns["N_Ed"][0] == 200
