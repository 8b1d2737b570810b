"""The advanced model's resistance, against other solvers and against what must hold of any answer."""

import numpy as np
import pytest

from tests.named_sections import PARTLY_ENCASED, RECTANGULAR_TUBE, REINFORCED_TUBE, TUBE_WITH_PROFILE
from tests.validation import advanced_model, advanced_sweeps, plain_heat, plain_member
from xl_composite.analysis import path
from xl_composite.errors import OutOfScope
from xl_composite.rules.fire.advanced import mechanical, thermal
from xl_composite.udfs import FIRE_TIME_ADV, MPLRD, NFIRD_ADV, NPLRD

# By a separate solver of the same laws and choices, in kN.
ANOTHER_SOLVER = [
    ("PEC I300x300x11x19 4Ø28 u=50 fy=235 fck=25", 2, 30, 0, "z", 4260),
    ("PEC I300x300x11x19 4Ø28 u=50 fy=235 fck=25", 2, 90, 0, "z", 1486),
    ("PEC I300x300x11x19 4Ø28 u=50 fy=235 fck=25", 4, 60, 50, "z", 896),
    ("PEC I300x300x11x19 4Ø28 u=50 fy=235 fck=25", 2, 90, 140, "y", 597),
    ("PEC I260x260x10x17.5 4Ø20 u=50 fy=355 fck=30", 3.5, 30, 0, "z", 1846),
    ("PEC I260x260x10x17.5 4Ø20 u=50 fy=355 fck=30", 3.5, 90, 0, "z", 464),
    ("FEC I200x200x9x15 350x350 4Ø20 u=45 fy=355 fck=30", 3.5, 90, 0, "z", 2799),
    ("FEC I200x200x9x15 350x350 4Ø20 u=45 fy=355 fck=30", 3.5, 120, 100, "y", 1397),
    ("RHS250x250x8 r=0 4Ø20 u=40 fy=355 fck=30", 3.5, 30, 0, "z", 1276),
    ("RHS250x250x8 r=0 4Ø20 u=40 fy=355 fck=30", 3.5, 90, 40, "z", 220),
    ("RHS200x200x6.3 r=0 fy=355 fck=30", 1.75, 60, 0, "z", 324),
    ("CHS323.9x8 8Ø20 u=43 fy=355 fck=30", 3.5, 60, 0, "z", 1374),
    ("CHS323.9x8 8Ø20 u=43 fy=355 fck=30", 3.5, 120, 0, "z", 635),
    ("CHS323.9x8 8Ø20 u=43 fy=355 fck=30", 2, 90, 80, "z", 798),
    ("CHS219.1x8 fy=355 fck=30", 3.5, 30, 0, "z", 250),
]


def test_fifteen_columns_by_another_solver():
    *arguments, expected = map(list, zip(*ANOTHER_SOLVER, strict=True))
    differences = np.abs(NFIRD_ADV(*arguments) / expected - 1)
    assert differences.max() < 0.03
    assert differences.mean() < 0.01


def test_din_example_11_fails_at_92_minutes_within_5_percent():
    def carried(minutes):
        text = "PEC HEB300 fy=235 C25/30 4Ø28 u=50"
        return advanced_model.resistance(text, minutes, (0.01, 2), density=2400)

    assert carried(0.95 * 92) > 1700 > carried(1.05 * 92)


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("PEC HEB200 S355 C30/37 4Ø20 u=40", (45, (3, 2), (60, -30), (20, 10))),
        ("CHS219.1x6.3 HEB100 S355 C30/37", (30, (4, 4), (40, 40), (0, 0))),
    ],
)
def test_against_the_plain_solver(text, column):
    heated = plain_heat.heated(text, column[0], size=7, seconds=60, iterations=1)
    expected = plain_member.resistance(text, heated, *column)
    assert advanced_model.resistance(text, *column) == pytest.approx(expected, rel=0.03)


def test_halving_the_mesh_the_steps_and_the_stations_changes_under_2_percent():
    assert advanced_model.changes_on_halving(5, 5).max() < 0.02


@pytest.mark.parametrize("text", [RECTANGULAR_TUBE, TUBE_WITH_PROFILE])
def test_a_stocky_cold_tube_is_just_under_the_plastic_curve(text):
    """The concrete softens past its peak, so the whole section is never at its strength at once: hence α_M."""
    code = "EN gamma_c=1 gamma_s=1 interaction=exact"
    assert NFIRD_ADV(text, 0.01, 0) == pytest.approx(NPLRD(text, code), rel=0.005)
    for e in (50, 150, 600):
        N = NFIRD_ADV(text, 0.01, 0, e, "y")
        inside, outside = (MPLRD(text, "y", k * N, code) / (k * N * e / 1000) for k in (0.995, 1.1))
        assert inside > 1 > outside


def test_random_sections_all_converge():
    assert advanced_sweeps.without_an_answer(24, 6) == []


@pytest.mark.parametrize("name", ["minutes", "fire_length"])
def test_more_time_or_length_never_raises_the_resistance(name):
    assert advanced_sweeps.rises(name, 12, 6).max() == 0


@pytest.mark.parametrize("text", [PARTLY_ENCASED, RECTANGULAR_TUBE, REINFORCED_TUBE])
@pytest.mark.parametrize("axis", "yz")
def test_more_eccentricity_never_raises_the_resistance_of_a_stocky_column(text, axis):
    found = NFIRD_ADV(text, [[1.5], [2.5]], 60, [[0, 5, 10, 20, 50, 100, 400]], axis)
    assert (np.diff(found) <= 0).all()


def test_a_fork_in_the_path_of_a_slender_column_is_no_limit():
    """Straight in one plane, this column's path forks at 216 kN, and goes on stable once its cracks close."""
    text = "PEC HEB240 S355 C30/37 4Ø20 u=50"
    heated = plain_heat.heated(text, 30, size=8, seconds=60, iterations=1)
    expected = [plain_member.resistance(text, heated, 30, (5, 5), e_z=(e, e)) for e in (0, 40)]
    found = NFIRD_ADV(text, 5, 30, [0, 1, 5, 40])
    assert found[::3] == pytest.approx(expected, rel=0.06)
    assert (np.diff(found) < 0).all()


def test_a_moment_that_steadies_a_column_gets_no_credit():
    text = "PEC HEA500 S460 C40/50 4Ø20 u=35"
    heated = plain_heat.heated(text, 120, size=9, seconds=60, iterations=1)
    straight, bent = (plain_member.resistance(text, heated, 120, (3.8, 3.8), e_y=(e, e)) for e in (0, 226))
    assert bent > 1.1 * straight
    assert NFIRD_ADV(text, 3.8, 120, 226, "y") == NFIRD_ADV(text, 3.8, 120)


@pytest.mark.parametrize(
    "column",
    [
        ("RHS400x350x16 CF S460 C20/25 4Ø32 u=35", 3.86, 45),
        ("RHS250x150x8 CF S275 C40/50 4Ø25 u=50", 5.07, 120),
    ],
)
def test_a_path_is_followed_on_from_a_point_that_is_slightly_out_of_balance(column):
    assert NFIRD_ADV(*column) > 0


def test_a_column_that_regains_strength_keeps_its_least():
    text = "PEC HEA200 S275 C25/30 6Ø12 u=60"
    heated = plain_heat.heated(text, 15, size=7, seconds=15, iterations=1)
    weakest, later = (plain_member.resistance(text, heated, minutes, (5.7, 5.7)) for minutes in (12.5, 15))
    assert later > 1.2 * weakest
    assert NFIRD_ADV(text, 5.7, 15) == pytest.approx(weakest, rel=0.06)


@pytest.mark.parametrize("minutes", [12, 45, 83, 200])
def test_the_time_under_a_resistance_is_its_own(minutes):
    load = NFIRD_ADV(REINFORCED_TUBE, 3, minutes, 30)
    assert FIRE_TIME_ADV(REINFORCED_TUBE, 3, load, 30) == pytest.approx(minutes, rel=1e-6)


@pytest.mark.parametrize("function", [NFIRD_ADV, FIRE_TIME_ADV])
def test_no_convergence_is_refused(monkeypatch, function):
    monkeypatch.setattr(path, "_MOST_ITERATIONS", 2)
    with pytest.raises(OutOfScope, match="did not converge"):
        function(REINFORCED_TUBE, 3, 200)


@pytest.mark.parametrize("T", [20, 150, 420, 735, 980])
def test_the_laws_are_the_plain_solvers(T):
    strain, hot = np.linspace(-0.03, 0.045, 300), np.full(300, float(T))
    for law, plain in (
        (mechanical.steel(355, 210_000), plain_member.steel(hot, 355)),
        (mechanical.concrete(30, "siliceous"), plain_member.concrete(hot, 30)),
    ):
        expansion, *constants = law.constants(hot, lambda values, weight: values)
        stress, modulus = law.respond(strain + expansion, constants)
        assert stress == pytest.approx(plain(strain), abs=0.002 * law.strength(hot)[0])
        assert modulus == pytest.approx(
            (law.respond(strain + expansion + 1e-10, constants)[0] - stress) / 1e-10, rel=1e-3, abs=0.1
        )


def test_the_concretes_options():
    T = np.array([100.0, 150, 500])
    upper, lower, mixed = (
        thermal.concrete(3, limit).conductivity(T) for limit in ("upper", "lower", "mixed")
    )
    assert [*upper[::2], *lower[::2]] == pytest.approx([1.7656, 1.042, 1.2297, 0.8225])
    assert mixed == pytest.approx([1.7656, (1.677832 + 1.156992) / 2, 0.8225])
    peaks = [thermal.concrete(moisture, "upper").capacity(np.array(110.0)) / 2300 for moisture in (0, 1.5, 3)]
    assert peaks == pytest.approx([900, 1470, 2020])
    assert mechanical.concrete_expansion(np.array([500, 900]), "calcareous") == pytest.approx(
        [0.00463, 0.012]
    )
