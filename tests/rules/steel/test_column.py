"""Bare steel columns: against a second implementation, then clause by clause."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from tests.named_sections import BARE_PROFILE
from tests.rules.steel.second_opinion import Steel
from tests.rules.steel.working import UAP, steps
from xl_composite import udfs as f
from xl_composite.codes import parse_code
from xl_composite.errors import OutOfScope
from xl_composite.limits import Findings
from xl_composite.rules.member import Actions, Member
from xl_composite.rules.steel import column
from xl_composite.sections import parse_section

# The curves about y, about z and for lateral-torsional buckling, from EN 1993-1-1 tables 6.2 and 6.4.
CURVES = {
    "HEB200 S235": ("b", "c", "a"),
    "HEA300 S355": ("b", "c", "a"),
    "HEA300 S460": ("a", "a", "a"),
    "HEB400 S275": ("a", "b", "a"),
    "IPE400 S355": ("a", "b", "b"),
    "IPE600 S460": ("a0", "a0", "b"),
    "UB457x152x52 S355": ("a", "b", "b"),
    "I400x300x12x20 S355": ("b", "c", "c"),
    "I900x400x6x12 S355": ("b", "c", "d"),
    "I500x400x25x50 S275": ("c", "d", "c"),
    "SHS200x10 S355": ("a", "a", "d"),
    "SHS300x6 S355": ("a", "a", "d"),
    "RHS200x100x10 S460": ("a0", "a0", "d"),
    "RHS400x100x5 CF S355": ("c", "c", "d"),
}


@pytest.mark.parametrize(("text", "curves"), CURVES.items())
def test_the_member_check_agrees_with_a_second_implementation(text, curves):
    other, draw = Steel(text, curves), random.Random(text)
    squat = other.section_class(1, 0) < (3 if other.tube else 4)
    cases = []
    for _ in range(60):
        length, k_y, k_z = draw.uniform(1, 9), draw.choice([0.7, 1, 2]), draw.choice([0.7, 1, 1, 1.5])
        N = draw.uniform(0.02, 0.9) * f.NBRD(text, length * max(k_y, k_z))
        My, Mz = (
            draw.uniform(0.02, 0.7) * f.MPLRD(text, "y"),
            squat * draw.choice([0, 0.3]) * f.MPLRD(text, "z"),
        )
        psi_y, psi_z = (draw.choice([1, 0.5, 0, -0.5, -1]) for _ in "yz")
        if My * (1 - psi_y) / length > 0.1 * other.webs * other.h * other.tw * other.fy / 1e3:
            continue  # Its shear might count.
        expected = other.utilisation(length * 1e3, N * 1e3, My * 1e6, psi_y, Mz * 1e6, psi_z, k_y, k_z)
        cases.append((length, N, My, My * psi_y, Mz, Mz * psi_z, k_y, k_z, expected))
    *forces, k_y, k_z, expected = map(list, zip(*cases, strict=True))
    assert f.COLCHECK(text, *forces, k_y=k_y, k_z=k_z) == approx(expected, rel=1e-6)


def test_a_batch_a_single_call_and_its_working_give_the_same():
    draw = random.Random(1)
    texts = [
        *CURVES,
        "CHS219.1x8 S355",
        "CHS323.9x6.3 CF S355",
        "CHS508x5 S355",
        UAP,
        UAP + " Wy=1e5 It=5e6 Av=1000",
    ]
    for code in ("EN", "ENV", "CM66", "EN ltb=rolled"):
        calls = [
            [text, draw.uniform(1, 8), draw.choice([-300, 0, 200, 900, 9000])]
            + [draw.choice([0, 0, 0, 15, -60]) for _ in range(4)]
            + [code, 0.7, draw.choice([0, 0, 0, 300]), draw.choice([0, 0, 20, 400])]
            for text in texts * 4
        ]
        batch = f.COLCHECK(*map(list, zip(*calls, strict=True)))
        for call, value in zip(calls, batch, strict=True):
            [[single]] = f.COLCHECK.cells(*call)
            if math.isnan(value):
                assert isinstance(single, OutOfScope), call
            else:
                assert [single, steps("COLCHECK", *call)["COLCHECK"]] == approx([value] * 2, rel=1e-9), call


@pytest.mark.parametrize(
    ("text", "code", "curves"),
    [
        *((text, "EN", curves[:2]) for text, curves in CURVES.items()),
        ("HEB360 S355", "EN", ("b", "c")),  # h/b is 1.2 exactly.
        ("HEM400 S355", "EN", ("a", "b")),  # tf is 40 exactly.
        ("HD400x1086 S355", "EN", ("d", "d")),
        ("HD400x1086 S460", "EN", ("c", "c")),
        ("HD400x634 S355", "EN", ("b", "c")),
        ("HEA300 S450", "EN", ("b", "c")),
        ("HEA300 S460", "ENV", ("b", "c")),
        ("I400x300x12x20 S460", "EN", ("b", "c")),
        ("CHS219.1x8 CF S460", "EN", ("c", "c")),
        (UAP.replace("curve=c", "curve=a0/b"), "EN", ("a0", "b")),
    ],
)
def test_the_curve_comes_from_the_section(text, code, curves):
    assert tuple(f.BUCKLING_CURVE(text, axis, code) for axis in "yz") == curves


def test_the_class_follows_the_forces():
    # IPE 600 in S355: c/t = 42.8, or 51.9 ε. Classes 1 and 2 end at α = 0.664 and 0.753: 697 and 1076 kN.
    classes = f.SECTION_CLASS("IPE600 S355", [0, 690, 710, 1070, 1090, 3000], [500] * 5 + [100])
    assert classes.tolist() == [1, 1, 2, 2, 3, 4]
    assert f.SECTION_CLASS("IPE600 S355") == f.SECTION_CLASS("IPE600 S355", 100, None, 10) == 4
    assert f.SECTION_CLASS("IPE600 S355", None, None, 10) == f.SECTION_CLASS("IPE600 S355", -100) == 1


def test_the_other_moment_compresses_a_tubes_deep_wall():
    assert f.SECTION_CLASS("RHS300x100x6 S355", None, [50, 0, 1], [0, 10, 10]).tolist() == [1, 4, 4]


def test_circular_tubes_are_classed_by_epsilon_squared():
    # 50, 70 and 90 ε² are 33.1, 46.3 and 59.6.
    assert [f.SECTION_CLASS(f"CHS{d}x10 S355") for d in (330, 332, 463, 464, 595, 597)] == [1, 2, 2, 3, 3, 4]


def test_env_measures_a_rolled_flange_from_the_middle_of_the_web():
    # HEA 300 in S275: c/t is 9.17 ε from the fillet, and 11.6 ε from the middle.
    assert [f.SECTION_CLASS("HEA300 S275", code=code) for code in ("EN", "ENV")] == [2, 3]


def test_a_class_4_tube_counts_its_effective_area():
    # λ̄p = 47 / (28.4 × 0.8136 × 2) = 1.0170, so ρ = 0.7706 on four flats of 282 mm.
    area = f.SECPROP("SHS300x6 S355", "Aa") - 4 * 282 * 6 * (1 - 0.7706)
    assert f.NPLRD("SHS300x6 S355") == approx(area * 0.355, rel=1e-4)
    assert f.NPLRD("SHS300x6 S355", "ENV") == approx(area * 0.355 / 1.1, rel=1e-4)
    assert "class 4" in f.WHY("NPLRD", "SHS300x6 S355")


def test_slender_flanges_lose_their_tips_about_z():
    # Outstands of 245 × 10, ψ = 0.02, kσ = 0.5658, λ̄p = 1.1468, ρ = 0.7290: 66.39 mm goes from each of two tips.
    A, I, lost, lever = 12_800, (20 * 500**3 + 280 * 1000) / 12, 2 * 663.9, 250 - 66.39 / 2
    shift = lost * lever / (A - lost)
    W = (I - lost * (lever**2 + 66.39**2 / 12) - (A - lost) * shift**2) / (250 + shift)
    assert f.MPLRD("I300x500x10x10 S235", "z") == approx(W * 235e-6, rel=1e-4)


def test_a_small_moment_never_lifts_a_class_4_column():
    Nb = f.NBRD("UB457x152x52 S355", 6)
    assert f.COLCHECK("UB457x152x52 S355", 6, 1.001 * Nb, 1e-6) > 1


def test_moment_resistance_by_shape_and_class():
    tube, thin = "CHS219.1x10 S355", "CHS323.9x6.3 S355"
    assert f.MPLRD(tube, "y", f.NPLRD(tube) / 2) == approx(
        (219.1**3 - 199.1**3) / 6 * 355e-6 * (1 - 0.5**1.7)
    )
    elastic = math.pi * (323.9**4 - 311.3**4) / (32 * 323.9) * 355e-6
    assert f.MPLRD(thin, "z", f.NPLRD(thin) * 0.4) == approx(0.6 * elastic)
    assert f.MPLRD("HEB200 S235", "y", -900) == approx(f.MPLRD("HEB200 S235", "y", 900))
    assert f.MPLRD("HEB200 S235", "z", 400) == approx(305.8 * 0.235, rel=1e-3)


def test_high_shear_thins_the_web():
    # At three quarters of V_pl, ρ = 0.25. EN 1993-1-1 6.2.10 allows a thinner web in its place.
    V = 0.75 * 360 * 12 * 0.235 / math.sqrt(3)
    found = steps("COLCHECK", "I400x200x12x20 fy=235", 1, 1200, 200, -200, 0, 0, "EN", 0, 0, V)
    A, W = 8000 + 360 * 9, 4000 * 380 + 9 * 360**2 / 4
    assert found["M_N,y,Rd"] == approx(W * 235e-6 * (1 - 1200 / (A * 0.235)) / (1 - 0.5 * 3240 / A))


def test_shear_beyond_its_resistance_fails_with_a_finite_ratio():
    assert 1 < f.COLCHECK("HEB200 S235", 3, 100, 10, 0, 5, 0, vy=5000, vz=5000) < math.inf


def test_a_slender_web_takes_only_half_its_shear_buckling_resistance():
    half = 0.83 * 86.4 * math.sqrt(235 / 355) / 146 * 876 * 6 * 0.355 / math.sqrt(3) / 2
    assert f.COLCHECK("I900x400x6x12 S355", 3, 100, vz=0.99 * half) < 1
    with pytest.raises(OutOfScope, match="slender web"):
        f.COLCHECK("I900x400x6x12 S355", 3, 100, vz=1.01 * half)


def test_tension_takes_the_gross_area_and_gives_no_credit_against_lateral_buckling():
    assert f.COLCHECK("CHS508x5 S355", 3, -1000) == approx(1000 / (math.pi * 503 * 5 * 0.355))
    assert f.COLCHECK("IPE300 S235", 6, -200, 60, 60) == approx(60 / f.MBRD("IPE300 S235", 6))


def test_a_restrained_member_uses_table_b1():
    found = steps("COLCHECK", "IPE300 S235", 6, 100, 60, 60, 0, 0, "EN ltb=restrained")
    assert found["M_b,Rd"] == approx(628.4 * 0.235, rel=1e-3)
    assert found["k_zy"] == approx(0.6 * found["k_yy"])


def checked(text, **forces):
    with Findings():
        actions = Actions(**{name: np.float64(value) for name, value in forces.items()})
        return column.check(
            parse_section(text), parse_code("EN"), Member(np.float64(5000)), actions
        ).utilisation


def test_a_load_across_the_column_counts_as_the_greatest_moment_all_along():
    def used(**moments):
        return checked("HEB200 S355", N=500e3, **{name: M * 1e6 for name, M in moments.items()})

    assert used(My_span=50) == approx(used(My_top=50, My_bot=50))
    assert used(Mz_top=10, Mz_span=20) == approx(used(Mz_top=20, Mz_bot=20))
    assert used(My_top=40, My_bot=-40, My_span=30) == approx(used(My_top=40, My_bot=40))
    assert used(My_top=40, My_span=20) == approx(used(My_top=40, My_bot=40))


def test_cm66_checks_a_centred_force():
    # The course's table III-1 gives k = 3.679 at λ = 150; i is 50 mm here.
    strut = "PROP A=4000 Iy=2e7 Iz=1e7 fy=240 curve=c class=1"
    assert f.NBRD(strut, 7.5, None, "CM66") == approx(960 / 3.679, rel=2e-4)
    assert f.COLCHECK(strut, 7.5, [200, -480], code="CM66") == approx([200 * 3.679 / 960, 0.5], rel=2e-4)


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (("NPLRD", "CHS508x5 S355"), "shell"),
        (("COLCHECK", "CHS508x5 S355", 3, -100, 10), "shell"),
        (("NBRD", "HEB300 fy=690", 3), "460"),
        (("NPLRD", "I2000x600x4x40 S355"), "hw/tw"),
        (("MPLRD", "HEB200 S235", "y", 1900), "axial force"),
        (("MPLRD", "HEB200 S235", "y", 0, "CM66"), "CM66"),
        (("COLCHECK", "HEB200 S235", 3, 100, 5, 0, 0, 0, "CM66"), "CM66"),
        (("NBRD", "IPE600 S355", 3, "z", "CM66"), "local buckling"),
        (("NFIRD_AnnexG", BARE_PROFILE, 2, 30), ""),
        (("COLCHECK", UAP, 3, 100, 5), "Wy="),
        (("COLCHECK", UAP + " Wy=100cm3", 3, 100, 5), "It="),
        (("COLCHECK", UAP, 3, 100, 0, 0, 0, 0, "EN", 0, 5), "Av="),
        (("MPLRD", UAP, "z"), "Wz="),
    ],
)
def test_what_has_no_method_is_refused(call, said):
    with pytest.raises(OutOfScope) as refusal:
        f.FUNCTIONS[call[0]](*call[1:])
    assert said in str(refusal.value)
