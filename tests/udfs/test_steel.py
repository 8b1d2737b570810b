"""The steel worksheet functions, against closed forms and searches that share nothing with them."""

import math
import random
from itertools import combinations, pairwise

import pytest
from pytest import approx

from tests.named_sections import BARE_PROFILE
from tests.rules.steel.working import UAP, steps
from xl_composite import udfs as f
from xl_composite.errors import BadInput, OutOfScope

STEEL = [
    one for one in f.FUNCTIONS.values() if ".udfs.steel." in one.rule.__module__ and one.gives == "number"
]
PLATES = "I400x200x10x20 fy=235"
W_PLATES = 200 * 20 * 380 + 10 * 360**2 / 4
V_PLATES = 3600 * 0.235 / math.sqrt(3)


@pytest.mark.parametrize("function", STEEL, ids=lambda function: function.name)
def test_each_spills_and_explains_its_own_result(function):
    first, *rest = function.example
    value = function(first, *rest)
    assert function([first, first], *rest) == approx([value] * 2)
    working = f.EXPLAIN(function.name, first, *rest)
    assert len(working) > 3
    assert working[-1][3] == approx(value)


def test_euler():
    assert f.EULER_LOAD(1e6, 2) == approx(math.pi**2 * 210e3 / 4 / 1e3)
    assert f.EULER_STRESS(f.EULER_SLENDERNESS(355)) == approx(355)
    assert f.EULER_STRESS(100, 70_000) == approx(7 * math.pi**2)
    assert f.BOW_FACTOR([0, 300], 400).tolist() == [1, 4]


def test_the_bow_behind_a_buckling_curve_brings_the_strut_to_yield():
    """Ayrton and Perry: e0 = α (λ̄ − 0.2) W/A."""
    strut = "IPE200 S235"
    bow = 0.34 * (f.LAMBDA_BAR(strut, 2.8, "z") - 0.2) * f.SECPROP(strut, "Welz") / f.SECPROP(strut, "Aa")
    assert f.BOW_STRESS(strut, 2.8, "z", f.NBRD(strut, 2.8), bow) == approx(235)


def test_eurocode_combinations():
    assert f.EC_LOAD(100, 50) == approx(210)
    assert f.EC_LOAD(100, 50, 80, 20) == approx(135 + 120 + 1.5 * (35 + 12))
    assert f.EC_LOAD(100, 50, 80, 20, "max", 1, 0.7) == approx(135 + 120 + 1.5 * (50 + 12))
    assert f.EC_LOAD(100, 50, None, -200, "min") == approx(-200)
    assert f.EC_LOAD(100, dead_opposing=-20) == approx(135 - 22)
    assert f.EC_LOAD(100, 50, accidental=300) == approx(450)
    assert f.EC_COMBINATIONS(100, 50)[1:] == [
        ["1.35 G", 135, ""],
        ["G", 100, "min"],
        ["1.35 G + 1.5 Q", 210, "max"],
        ["G + 1.5 Q", 175, ""],
    ]


def test_cm66_extreme_loads_count_when_given_and_are_missed_when_not():
    assert f.CM66_LOAD(200, 6000, 300, -500, "min", 500, -875) == -675
    assert f.CM66_LOAD(100, None, 0, 0, "max", 400, 300) == 600
    assert "extreme" in f.WHY("CM66_LOAD", 200, 6000, 300, -500)


def test_net_area_takes_the_worst_of_every_line():
    draw = random.Random(3)
    for _ in range(40):
        holes = draw.sample([(x, y) for x in range(0, 200, 35) for y in range(30, 300, 45)], 7)
        lost = max(
            22 * len(line) - sum((b[0] - a[0]) ** 2 / (4 * (b[1] - a[1])) for a, b in pairwise(line))
            for count in range(1, 8)
            for line in combinations(sorted(holes, key=lambda hole: hole[1]), count)
            if len({y for _, y in line}) == count
        )
        text = " ".join(f"({x};{y})" for x, y in holes)
        assert f.NET_AREA(3000, 10, 22, text) == approx(3000 - 10 * lost)


def test_net_area_of_a_straight_line_and_of_an_angle():
    assert f.NET_AREA(2000, 10, 22, [0, 2]).tolist() == [2000, 1560]
    width, gauge = f.ANGLE_UNFOLDED(100, 75, 8), f.ANGLE_UNFOLDED(55, 45, 8)
    assert (width, gauge) == (167, 92)
    assert f.NET_AREA(8 * width, 8, 18, f"(0;0) (40;{gauge})") == approx(8 * (167 - 36 + 1600 / 368))


def test_tension_takes_the_least_of_yield_rupture_and_slip():
    assert f.NTRD(2000, [1950, 1500], 235, 360) == approx([470, 0.9 * 1500 * 0.36 / 1.25])
    assert f.NTRD(2000, 1500, 235, 360, "preloaded") == approx(352.5)
    assert f.NTRD(2000, 1500, 235, 360, None, "EN gamma_M2=1.1") == approx(0.9 * 1500 * 0.36 / 1.1)


def test_an_angle_bolted_by_one_leg():
    net, stress = (152 - 18) * 8, 0.36 / 1.25
    found = f.NTRD_ANGLE(80, 80, 8, 18, [1, 2, 2, 3, 5], [35, 45, 67.5, 45, 200], 235, 360)
    assert found == approx([2 * 26 * 8 * stress, *(beta * net * stress for beta in (0.4, 0.55, 0.5, 0.7))])
    assert f.NTRD_ANGLE(80, 120, 8, 18, 3, 90, 235, 360) == approx(0.7 * net * stress)
    assert f.NTRD_ANGLE(120, 80, 8, 18, 3, 90, 235, 360) == approx(0.7 * (192 - 18) * 8 * stress)


def test_shear_above_half_its_resistance_lowers_the_moment():
    moments = f.MCRD(PLATES, "y", [0.5 * V_PLATES, -0.75 * V_PLATES, V_PLATES])
    assert moments == approx([(W_PLATES - rho * 324_000) * 235e-6 for rho in (0, 0.25, 1)])
    # The course, under ENV, takes the whole shear area, 26.95 cm², where EN takes the web alone.
    V = 0.75 * f.VPLRD("IPEA330 S235")
    assert f.MCRD("IPEA330 S235", "y", V, code="ENV") == approx((702e3 - 2695**2 / 104) * 235e-6, rel=1e-3)


def test_shear_areas_of_tubes():
    area = f.SECPROP("RHS200x100x8 S355", "Aa")
    assert f.VPLRD("RHS200x100x8 S355", ["z", "y"]) == approx(
        [area * k / 3 * 0.355 / math.sqrt(3) for k in (2, 1)]
    )
    assert f.VPLRD("CHS160x10 S235") == approx(3000 * 0.235 / math.sqrt(3))


def test_holes_count_only_beyond_what_the_tensile_strength_makes_up():
    credit = 360 / 235 / 1.25
    assert f.VPLRD(PLATES, "z", [44, 110], 360) == approx([V_PLATES, V_PLATES * credit * 250 / 360])
    assert f.MCRD(PLATES, "y", None, 18, None, 360) == approx(W_PLATES * 235e-6)
    lost = 5800 - 0.9 * credit * (5800 - 1100)
    assert f.MCRD(PLATES, "y", None, None, 110, 360) == approx((W_PLATES - lost * 380) * 235e-6)


def test_holes_in_a_class_3_flange_take_from_the_elastic_modulus():
    lost = 3600 - 0.9 * 360 / 235 / 1.25 * 12 * 220
    I = (300 * 400**3 - 290 * 376**3) / 12 - 2 * lost * 194**2
    assert f.MCRD("I400x300x10x12 S235", "y", None, 80, None, 360) == approx(I / 200 * 235e-6)


def test_deflections():
    EI = 210e3 * f.SECPROP(PLATES, "Iay")
    found = f.DEFLECTION(PLATES, 5, 10, 20, ["simple", "fixed", "console"])
    expected = [
        (a * 10 * 5000 + b * 20e3) * 5000**3 / EI
        for a, b in ((5 / 384, 1 / 48), (1 / 384, 1 / 192), (1 / 8, 1 / 3))
    ]
    assert found == approx(expected)


def test_the_critical_moment_in_full():
    girder = "PROP A=12000 Iy=4e8 Iz=3e7 It=1e6 Iw=9e11 fy=235 curve=c class=1"
    Nz, height = math.pi**2 * 210e3 * 3e7 / 4200**2, 0.5 * 200 - 0.6 * 80
    root = math.sqrt(0.7**2 * 3e4 + 210e3 / 2.6 * 1e6 / Nz + height**2)
    assert f.MCR(girder, 6, 1.2, 0.5, 200, 0.7, 1, 0.6, 80) == approx(1.2 * Nz * (root - height) / 1e6)
    assert f.LTB_FACTOR([1, 0, -1]).tolist() == [1, 1.77, 2.55]


@pytest.mark.parametrize(
    ("text", "code", "slenderness", "chi"),
    [
        # χ as in the thesis's table 3-9: curves a, b and c.
        ("IPE300 S235", "EN", 0.5, 0.9243),
        ("IPE400 S235", "EN", 1.5, 0.3422),
        (PLATES, "EN", 0.7, 0.7247),
        ("IPE400 S235", "ENV gamma_M1=1", 0.5, 0.9243),
        ("IPE400 S235", "ENV gamma_M1=1", 0.39, 1),
        ("IPE300 S235", "EN ltb=rolled", 3, 1 / 9),
        ("IPE300 S235", "EN ltb=restrained", 3, 1),
        ("SHS200x10 S235", "EN", 0.7, 1),
        ("RHS200x100x10 S235", "EN", 3, 0.0882),
    ],
)
def test_lateral_buckling_curves(text, code, slenderness, chi):
    M = f.MCRD(text)
    assert f.MBRD(text, 5, code=code, critical=M / slenderness**2) / M == approx(chi, abs=5e-5)


def test_the_rolled_method_credits_the_moment_diagram():
    critical = f.MCRD("IPE300 S235") / 0.8**2
    found = steps("MBRD", "IPE300 S235", 5, 1.77, *[None] * 4, "EN ltb=rolled", critical)
    assert found["χ_LT,mod"] == approx(found["χ_LT"] / (1 - 0.5 * (1 - 1 / 1.33)), rel=1e-3)


@pytest.mark.parametrize(
    ("call", "error", "said"),
    [
        (("BUCKLING_LENGTH", 4, "pinned", "free"), BadInput, "mechanism"),
        (("SECTION_CLASS", BARE_PROFILE, 0), BadInput, "blank"),
        (("SECTION_CLASS", "PEC HEB300 S235 C30/37"), OutOfScope, "bare steel"),
        (("BUCKLING_CURVE", BARE_PROFILE, "z", "CM66"), OutOfScope, "Eurocode"),
        (("EULER_STRESS", 0), BadInput, "finite"),
        (("EULER_LOAD", 1e6, 3, 210), BadInput, "below"),
        (("CM66_K", 100, 2400), BadInput, "MPa"),
        (("CM66_K1", 150, 80), OutOfScope, "buckles"),
        (("BOW_FACTOR", 400, 400), OutOfScope, "critical"),
        (("BOW_STRESS", UAP + " Wz=80cm3", 3, "z", 100, 3), OutOfScope, "elastic"),
        (("NET_AREA", 400, 10, 22, 2), BadInput, "whole section"),
        (("NET_AREA", 2000, 10, 22, "(0;40) (10;50)"), BadInput, "overlap"),
        (("NET_AREA", 2000, 10, 22, "(0,40) (50,100)"), BadInput, "positions"),
        (("NET_AREA", 2000, 10, 22, 1.5), BadInput, "positions"),
        (("NTRD", 1500, 2000, 235, 360), BadInput, "greater"),
        (("NTRD", 2000, 1500, 360, 355), OutOfScope, "fu/fy"),
        (("NTRD_ANGLE", 80, 80, 8, 18, 2, 30, 235, 360), OutOfScope, "pitch"),
        (("NTRD_ANGLE", 80, 80, 8, 18, 1, 70, 235, 360), BadInput, "fit"),
        (("NTRD_ANGLE", 80, 80, 8, 18, 2.5, 60, 235, 360), BadInput, "whole"),
        (("MCRD", PLATES, "y", 500), OutOfScope, "shear"),
        (("MCRD", PLATES, "y", None, 40), BadInput, "fu"),
        (("MCRD", PLATES, "z", None, 40, None, 360), OutOfScope, "plane of the web"),
        (("MCRD", "I900x400x6x12 S355", "y", None, 40, None, 470), OutOfScope, "class"),
        (("VPLRD", "I900x400x6x12 S355"), OutOfScope, "Shear buckling"),
        (("MCR", PLATES, 5, 1.13, None, 200), BadInput, "c_2"),
        (("MCR", PLATES, 5, 1, 0, 0, 1, 1, 1, 50), BadInput, "symmetric"),
        (("MBRD", PLATES, 5, *[None] * 5, "CM66"), OutOfScope, "CM66"),
    ],
)
def test_refusals_say_why(call, error, said):
    with pytest.raises(error, match=said):
        f.FUNCTIONS[call[0]](*call[1:])
