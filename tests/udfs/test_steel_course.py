"""The exercises of A. Boulfoul's steel course (1 t = 10 kN), with its slips put right."""

import math

import pytest
from pytest import approx

from tests.named_sections import SQUARE_TUBE
from tests.rules.steel.working import UAP, steps
from xl_composite import udfs as f
from xl_composite.errors import OutOfScope

BEAM = "IPEA330 S235"
PRINTED_K = {0: 1, 50: 1.117, 150: 3.679, 200: 6.28, 300: 13.79}
MISPRINTED_K = {22: 1.018, 52: 1.130, 100: 1.894, 112: 2.240, 221: 7.61}


def test_chapter_1_cm66_combinations():
    table = {name: value for name, value, _ in f.CM66_COMBINATIONS(200, 6000, 300, -500)[1:]}
    printed = {
        "4/3 G + 3/2 Q": 9266.67,
        "G + 3/2 W": -550,
        "4/3 G + 17/12 Q + 17/12 S": 9191.67,
        "4/3 G + 4/3 Q + 4/3 ½ S + 4/3 W": 7800,
    }
    assert {name: table[name] for name in printed} == approx(printed, abs=0.005)
    assert f.CM66_LOAD(200, 6000, 300, -500, ["max", "min"]) == approx([9266.67, -550], abs=0.005)


def test_chapter_1_exercises_2_and_3_leave_out_a_load_that_relieves():
    assert f.CM66_LOAD(2666.67, 533.33) == approx(4355.56, abs=0.01)
    assert f.CM66_LOAD(0, -4400, bound="min") == -6600
    assert f.CM66_LOAD(14.99, 31.18) == approx(66.76, abs=0.005)
    assert f.CM66_LOAD(-25.98, 18, bound="min") == approx(-34.64)


@pytest.mark.parametrize(
    ("slenderness", "k"),
    [*PRINTED_K.items(), *MISPRINTED_K.items()],
)
def test_chapter_3_table_of_k(slenderness, k):
    assert round(f.CM66_K(slenderness, 240), 3 if k < 5 else 2) == k


def test_chapter_3_k1_equals_k_at_the_limit():
    k = f.CM66_K(125, 240)
    assert f.CM66_K1(125, 240 / k) == approx(k)


def test_chapter_3_lengths():
    ends = [("pinned", "pinned"), ("encastré", "articulé"), ("fixed", "free"), ("fixed", "fixed")]
    assert [f.BUCKLING_LENGTH(4, *pair) for pair in ends] == approx([4, 2.8, 8, 2])
    assert f.EULER_SLENDERNESS(235) == approx(93.9, abs=0.05)


def test_chapter_3_tube():
    tube = "CHS160x10 S235"
    assert (f.SECTION_CLASS(tube, code="ENV"), f.BUCKLING_CURVE(tube, "z", "ENV")) == (1, "a")
    assert f.LAMBDA_GEOM(tube, 2.8, "z") == approx(52.7, abs=0.05)
    assert f.NBRD(tube, 2.8, "z", "ENV") == approx(910.3, rel=0.002)


def test_chapter_3_ipe_200():
    profile = "IPE200 S235"
    assert (f.SECTION_CLASS(profile, code="ENV"), f.BUCKLING_CURVE(profile, "z", "ENV")) == (1, "b")
    assert f.LAMBDA_GEOM(profile, 2.8, ["y", "z"]) == approx([33.9, 125.44], rel=0.002)
    assert f.NBRD(profile, 2.8, "z", "ENV") == approx(249.9, rel=0.004)


def test_chapter_3_double_uap():
    assert f.LAMBDA_GEOM(UAP, 2.8, ["y", "z"]) == approx([70.9, 76.67], abs=0.005)
    assert steps("NBRD", UAP, 2.8, None, "ENV")["χ_z"] == approx(0.652, abs=5e-4)
    assert f.NBRD(UAP, 2.8, None, "ENV") == approx(373, abs=0.5)


@pytest.mark.parametrize("code", ["EN", "ENV"])
def test_chapter_4_beam(code):
    assert f.SECTION_CLASS(BEAM, None, 143.6, None, code) == 1
    assert f.MCRD(BEAM, code=code) == approx(165, abs=0.5)
    assert f.VPLRD(BEAM, code=code) == approx(365.6, rel=0.002)  # From A = 54.7 cm², not 54.74.
    assert f.DEFLECTION(BEAM, 4, 49) / 4000 == approx(0.0019, abs=5e-5)
    assert f.EC_LOAD(15.43, 34) * 4**2 / 8 == approx(143.6, abs=0.1)


def test_chapter_4_beam_with_two_holes_in_each_flange():
    found = steps("MCRD", BEAM, "y", 71.8, 40, None, 340, "ENV")
    assert found["A_f,red"] == approx(1250, abs=0.5)
    assert found["W_y,net"] == approx(515.6e3, abs=50)
    assert found["MCRD"] == approx(121.2, abs=0.05)
    # EN keeps the fillets and the whole web: 2 S = 702 cm³, less 350 mm² from each flange.
    assert f.MCRD(BEAM, "y", 71.8, 40, None, 340) == approx((702e3 - 350 * 317) * 235e-6, rel=5e-4)


def test_chapter_8_example_1_has_too_little_cover():
    with pytest.raises(OutOfScope, match="34 mm"):
        f.NBRD("FEC IPE160 240x150 S235 C25/30 8Ø12 u=15", 3, "z", "ENV")


def test_chapter_8_example_1_with_enough_cover_deducts_the_steel_from_the_concrete():
    # Concrete counts over 1.8 b = 147.6 mm of the 162.
    Aa, As = 2009, 8 * math.pi * 36
    expected = Aa * 235 / 1.1 + (240 * 147.6 - Aa - As) * 0.85 * 25 / 1.5 + As * 500 / 1.15
    assert f.NPLRD("FEC IPE160 240x162 S235 C25/30 8Ø12 u=21", "ENV") == approx(expected / 1e3, rel=1e-4)


def test_chapter_8_example_2():
    tube = SQUARE_TUBE
    stiffness = 210e3 * 3286.67e4 + 0.8 * 30_500 / 1.35 * 160**4 / 12
    assert f.NPLRD(tube, "ENV") == approx(1879.4, abs=0.05)
    assert f.NCR(tube, 3, "z", "ENV") == approx(math.pi**2 * stiffness / 3000**2 / 1e3, rel=1e-5)
    assert f.NBRD(tube, 3, "z", "ENV") == approx(1732, abs=0.5)
