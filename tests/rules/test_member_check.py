"""Shear, tension, confinement and the curve's shape, against figures worked out here."""

import math

import numpy as np
import pytest

from tests.named_sections import PLAIN_TUBE, SQUARE_TUBE, THESIS, THESIS_PLATES
from xl_composite.udfs import COLCHECK, LAMBDA_BAR, MPLRD, NBRD, NM_CURVE, NRDE_ITER

BARS = 4 * math.pi * 15**2 * 500 / 1.15
WEB, FLANGES = 315 * 10 * 225, 2 * 300 * 17.5 * 225


def test_the_first_moment_steps_the_capacity_down():
    assert NRDE_ITER(THESIS, 4.2, 0, "z", "EN", 0) == pytest.approx(4717, rel=0.002)
    assert NRDE_ITER(THESIS, 4.2, 1e-6, "z", "EN", 0) == pytest.approx(3954, rel=0.002)


def test_the_eccentric_load_just_passes_the_member_check():
    N = NRDE_ITER(THESIS, 4.2, 50)
    assert 1 - 1e-8 < COLCHECK(THESIS, 4.2, N, 0, 0, N * 0.05, N * 0.05) <= 1


def test_a_load_past_the_critical_one_has_a_finite_failing_utilisation():
    assert COLCHECK(THESIS, 9, 20_000, 0, 0, 10, 10) == pytest.approx(20_000 / NBRD(THESIS, 9))


@pytest.mark.parametrize(("shear", "resistance"), [({"vz": 300}, WEB), ({"vy": -300}, FLANGES)])
def test_shear_goes_to_the_steel(shear, resistance):
    assert COLCHECK(THESIS_PLATES, 3, 10, **shear) == pytest.approx(300e3 * math.sqrt(3) / resistance)


def test_high_shear_weakens_the_shear_area():
    def in_tension(share):
        return COLCHECK(THESIS_PLATES, 3, -4000, vz=share * WEB / math.sqrt(3) / 1e3)

    assert in_tension(0.5) == pytest.approx(4000e3 / (FLANGES + WEB + BARS))
    assert in_tension(0.9) == pytest.approx(4000e3 / (FLANGES + (1 - 0.8**2) * WEB + BARS))


def test_tension_and_bending_go_to_the_steel_and_bars_in_linear_interaction():
    Mt = 225 * (300 * 17.5 * 332.5 + 10 * 315**2 / 4) + BARS * 107.5
    assert COLCHECK(THESIS_PLATES, 3, -1000, 100, -40) == pytest.approx(
        1000e3 / (FLANGES + WEB + BARS) + 100e6 / Mt
    )


def test_confinement_counts_only_when_switched_on_and_in_a_stocky_tube():
    tube, on = "CHS400x10 S355 C30/37", "EN confinement=on"
    slenderness = LAMBDA_BAR(tube, 1, "z")
    Ac = math.pi * 190**2
    Aa = math.pi * 200**2 - Ac
    eta_a, eta_c = 0.25 * (3 + 2 * slenderness), 4.9 - 18.5 * slenderness + 17 * slenderness**2
    assert NBRD(tube, 1) == pytest.approx((Aa * 355 + Ac * 20) / 1e3)
    assert NBRD(tube, 1, None, on) == pytest.approx(
        (eta_a * Aa * 355 + Ac * 20 * (1 + eta_c / 40 * 355 / 30)) / 1e3
    )
    assert NBRD(tube, 7, None, on) == NBRD(tube, 7)
    assert NRDE_ITER(tube, 1, 40, "z", on) == NRDE_ITER(tube, 1, 40)


def test_the_polygon_has_the_points_a_c_d_b():
    Npm, Aa = 160**2 * 25 / 1.5, 180**2 - 160**2
    Mmax = (180**3 - 160**3) / 4 * 235 + 160**3 / 4 * 25 / 1.5 / 2
    hn = Npm / (2 * 160 * 25 / 1.5 + 8 * 10 * 235)
    Mpl = Mmax - hn**2 * (20 * 235 + 160 * 25 / 1.5 / 2)
    _, *points = NM_CURVE(SQUARE_TUBE, "y")
    assert [point[2] for point in points] == ["A", "C", "D", "B"]
    expected = [[Aa * 235 + Npm, 0], [Npm, Mpl], [Npm / 2, Mmax], [0, Mpl]] / np.array([1e3, 1e6])
    assert np.array([point[:2] for point in points]) == pytest.approx(expected)


@pytest.mark.parametrize("axis", "yz")
def test_the_exact_curve_lies_outside_the_polygon(axis):
    _, *points = NM_CURVE(THESIS, axis, "EN interaction=exact")
    N, M = np.array([point[:2] for point in points]).T
    assert len(points) > 40
    assert (M >= MPLRD(THESIS, axis, N) - 1e-6).all()


@pytest.mark.parametrize("code", ["EN", "ENV", "EN interaction=exact"])
def test_shear_that_leaves_no_steel_fails_with_a_finite_ratio(code):
    Vpl = 2 * (313.9 * 10) * 355 / math.sqrt(3) / 1000 / (1.1 if code == "ENV" else 1)
    used = COLCHECK(PLAIN_TUBE, 3, 500, 20, 0, 0, 0, code, 0.7, 0, 1.5 * Vpl)
    assert used == pytest.approx(1.5)
