"""BAEL 91 columns: the course's exercises, an independent calculation, and every refusal."""

import math
from itertools import product

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import xl_composite
from tests.named_sections import BARE_PROFILE
from xl_composite import udfs as u
from xl_composite.errors import BadInput, OutOfScope
from xl_composite.text import speaking

OUTLINE = "RC 500x220 C25/30 B400"
P1 = f"{OUTLINE} 6Ø12 u=30"
BAEL = [name for name in u.FUNCTIONS if name.startswith("BAEL_")]


def bars(n, d):
    return n * math.pi * d**2 / 4


def course_resistance(Br, slenderness, A, fc=25, fe=400, k=1):
    """The course's equation [1], in its form with β, in kN."""
    beta = 1 + 0.2 * (slenderness / 35) ** 2 if slenderness <= 50 else 0.85 * slenderness**2 / 1500
    return (Br * 0.85 * fc / 1.5 / 0.9 + 0.85 * A * fe / 1.15) / (k * beta) / 1000


def rectangle_resistance(h, b, length, A, **more):
    return course_resistance((h - 20) * (b - 20), 1000 * length * 12**0.5 / min(h, b), A, **more)


def test_bael_course_exercise_1_column_p1():
    column = u.BAEL_STIFFNESS(4.5, 220, 500)
    length = 4.5 * u.BAEL_K(column, 2 * column, 2 * column)
    assert length == approx(3.15)
    assert u.BAEL_ALPHA(u.BAEL_LAMBDA(OUTLINE, length)) == approx(0.606, abs=5e-4)
    assert u.BAEL_AS(OUTLINE, length, 1.35 * 500 + 1.5 * 350) == approx(578, abs=0.5)
    assert u.BAEL_AS_MIN(OUTLINE) == approx(576)
    assert u.BAEL_BARS(f"{OUTLINE} u=30", length, 1200) == P1
    assert (u.BAEL_TIES(P1, "diameter"), u.BAEL_TIES(P1, "spacing")) == (6, 180)
    assert u.BAEL_STRESS(P1, 850) == approx(850e3 / (110_000 + 15 * bars(6, 12)))
    assert u.BAEL_SERVICE(P1, 850) == approx(7.073 / 15, rel=1e-4)


def test_bael_course_exercise_1_column_p2_must_be_enlarged():
    Nu = 1.35 * 1100 + 1.5 * 510
    assert u.BAEL_AS(OUTLINE, 3.15, Nu, quantity="strength") == approx(5560, abs=5)
    assert "over 5 %" in u.WHY("BAEL_AS", OUTLINE, 3.15, Nu, None, None, "strength")
    assert u.BAEL_AS_MAX(OUTLINE) == approx(5500)
    for function in (u.BAEL_AS, u.BAEL_BARS):
        with pytest.raises(OutOfScope, match=r"5500 mm².*Enlarge"):
            function(OUTLINE, 3.15, Nu)


def test_bael_course_exercise_2():
    Nu = 1.35 * 1300 + 1.5 * 700
    assert u.BAEL_BR(Nu, 25, 400) == approx(0.180e6, abs=500)
    assert u.BAEL_FORMWORK(2.8, Nu, 25, 400, "a") == approx(277, abs=0.5)
    assert u.BAEL_FORMWORK(2.8, Nu, 25, 400, "b") == approx(720, abs=0.5)
    assert u.BAEL_BARS("RC 720x280 C25/30 B400", 2.8, Nu) == "RC 720x280 C25/30 B400 4Ø20 2Ø16 u=50"
    assert rectangle_resistance(720, 280, 2.8, bars(4, 20) + bars(2, 16)) >= Nu


@pytest.mark.parametrize(("length", "imposed"), [(2.8, 500), (2.8, 250), (2.8, 170), (6, 900), (4, 1500)])
def test_bael_course_exercise_2_imposed_side_by_the_courses_iteration(length, imposed):
    side = imposed
    for _ in range(200):
        per_mm2 = course_resistance(1, 1000 * length * 12**0.5 / min(side, imposed), 0.01)
        side = (side + 20 + 2805 / per_mm2 / (imposed - 20)) / 2
    assert u.BAEL_SIDE(length, 2805, 25, 400, imposed) == approx(side, rel=1e-8)


def test_an_imposed_side_always_gives_a_column_that_passes():
    # The loads cross the step in α at λ = 50, and start where λ = 70 sets the side.
    loads = np.linspace(100, 4000, 400)
    sides = u.BAEL_SIDE(4, loads, 25, 400, 500).ravel()
    assert sides[0] == approx(4000 * 12**0.5 / 70)
    for N, side in zip(loads, sides, strict=True):
        assert rectangle_resistance(500, side, 4, 0.01 * 480 * (side - 20)) >= N


def test_formwork_is_square_or_round_when_the_slenderness_governs():
    assert u.BAEL_FORMWORK(3.5, 300, 25, 400, "b") == approx(100 * 12**0.5)
    assert u.BAEL_FORMWORK(3.5, 300, 25, 400, "diameter") == approx(400)
    assert u.BAEL_FORMWORK(2.8, 2805, 25, 400, "diameter") == approx(
        20 + (4 * 180_026 / math.pi) ** 0.5, rel=1e-5
    )
    assert "wall" in u.WHY("BAEL_FORMWORK", 2, 5000, 25, 400, "b")


def test_formwork_with_another_share_of_steel_and_slenderness():
    Br = u.BAEL_BR(2805, 25, 400, "bael_age=60", 2, 55)
    assert course_resistance(Br, 55, 0.02 * Br, k=1.1) == approx(2805)


@pytest.mark.parametrize(
    ("arguments", "k"),
    [((1, 1, 1), 0.7), ((1, 2, 0.9), 1), ((1, 0.9, 2), 1), ((1, 2), 1), ((1, 2, 0, "fixed"), 0.7),
     ((1, 0.9, 0, "encastré"), 1)],
)  # fmt: skip
def test_length_factor_of_bael_course_6_2(arguments, k):
    assert u.BAEL_K(*arguments) == k


def test_stiffness():
    assert u.BAEL_STIFFNESS(5, 400, 250) == approx(250 * 400**3 / 12 / 5000)
    assert u.BAEL_STIFFNESS(3, 400) == approx(math.pi * 200**4 / 4 / 3000)


@pytest.mark.parametrize(
    ("section", "length", "counted"),
    [
        ("300x300 8Ø16 u=40", 3.0, bars(8, 16)),
        ("300x300 8Ø16 u=40", 3.1, bars(4, 16)),
        ("320x300 8Ø16 u=40", 4, bars(4, 16)),
        ("500x450 8Ø16 u=40", 5, bars(6, 16)),
        ("500x250 12Ø16 u=40", 4.5, bars(8, 16)),
        ("500x250 4Ø25 4Ø12 u=45", 3, bars(4, 25) + bars(2, 12)),
        ("500x250 4Ø25(80;200) 2Ø12(86;0) 2Ø20(40;0)", 3, bars(4, 25) + bars(2, 12)),
    ],
)
def test_only_the_stiffening_bars_count_above_35(section, length, counted):
    h, b = map(int, section.split()[0].split("x"))
    text = f"RC C25/30 B400 {section}"
    expected = rectangle_resistance(h, b, length, counted)
    assert u.BAEL_AS_COUNTED(text, length) == approx(counted)
    assert u.NBRD(text, length) == u.BAEL_NU(text, length) == approx(expected)
    assert u.COLCHECK(text, length, 1000) == approx(1000 / expected)


def test_the_plane_of_buckling_chooses_the_faces():
    text = "RC 500x250 C25/30 B400 10Ø16 u=40"
    assert u.BAEL_AS_COUNTED(text, 3, 3) == approx(bars(8, 16))
    assert u.BAEL_AS_COUNTED(text, 3, 6) == approx(bars(4, 16))
    expected = course_resistance(480 * 230, 8000 * 12**0.5 / 500, bars(6, 16))
    assert u.BAEL_NU(text, 3, None, 8) == u.NBRD(text, 8, "y") == approx(expected)


@pytest.mark.parametrize("length", [2, 4.5, 5, 6, 7])
def test_circular_column(length):
    expected = course_resistance(math.pi * 190**2, 10 * length, bars(6, 20), fc=30, fe=500)
    assert u.NBRD("RC D400 C30/37 6Ø20 u=45", length) == approx(expected)


@pytest.mark.parametrize(
    ("age", "k", "fc"), [(90, 1, 25), (89, 1.1, 25), (28, 1.1, 25), (14, 1.2, 25 * 14 / 16.38)]
)
def test_early_loading(age, k, fc):
    expected = rectangle_resistance(500, 220, 3.15, bars(6, 12), k=k, fc=fc)
    assert u.NBRD(P1, 3.15, None, f"EN bael_age={age}") == approx(expected)


def test_nplrd_is_the_resistance_with_no_slenderness():
    assert u.NPLRD(P1) == approx(course_resistance(96_000, 0, bars(6, 12)))


def test_the_least_steel_of_a_large_or_round_section():
    assert u.BAEL_AS("RC 1000x1000 C25/30", 3, 100) == approx(2000)
    assert u.BAEL_AS("RC D400 C25/30", 3, 100) == approx(400 * math.pi * 0.4)
    assert u.BAEL_AS("RC D400 C25/30", 3, 100, quantity="strength") == 0


@pytest.mark.parametrize(("d", "tie", "spacing"), [(16, 6, 240), (20, 8, 300), (25, 10, 375), (40, 12, 400)])
def test_ties(d, tie, spacing):
    text = f"RC 450x450 C25/30 4Ø{d} u=60"
    assert (u.BAEL_TIES(text, "diameter"), u.BAEL_TIES(text, "spacing")) == (tie, spacing)


def test_laps_are_six_tenths_of_the_anchorage_length():
    # 35.3 diameters is the usual figure for FeE400 in 25 MPa concrete.
    assert u.BAEL_LAP(P1, "yes") == approx(35.3 * 12, rel=1e-3)
    assert u.BAEL_LAP(P1) == approx(0.6 * 35.3 * 12, rel=1e-3)
    assert (u.BAEL_LAP_TIES(P1), u.BAEL_LAP_TIES(P1, "yes")) == (3, 4)


@pytest.mark.parametrize("size", ["250x250", "400x380", "500x220", "900x300", "800x800", "D300", "D700"])
def test_a_proposed_layout_passes_and_wastes_little(size):
    outline = f"RC {size} C30/37"
    for length, share in product((2, 3.6), (0.3, 1.05, 1.25)):
        alpha = u.BAEL_ALPHA(u.BAEL_LAMBDA(outline, length))
        N = share * alpha * u.BAEL_AS_MAX(outline) / 0.05 * 30 / 1.35 / 1000
        text = u.BAEL_BARS(outline, length, N)
        assert u.COLCHECK(text, length, N) <= 1
        lightest_cage = " 6Ø12 " in text and size.startswith("D")
        assert lightest_cage or u.SECPROP(text, "As") <= 1.75 * u.BAEL_AS(outline, length, N)


def test_a_proposal_keeps_the_given_cover_and_replaces_the_bars():
    text = u.BAEL_BARS("RC 500x300 fck=27 4Ø40 u1=50 u2=45", 3, 3000)
    assert [u.SECPROP(text, name) for name in ("u1", "u2", "fck")] == [50, 45, 27]
    assert "Ø40" not in text


@pytest.mark.parametrize(
    ("name", "arguments", "reason"),
    [
        ("NBRD", (P1, 4.5), "above the limit of 70"),
        ("NBRD", (OUTLINE, 3), "no bars"),
        ("NPLRD", (f"{OUTLINE} 6Ø10 u=30",), "below the limit of 576"),
        ("NPLRD", (f"{OUTLINE} 8Ø32 u=50",), "above the limit of 5500"),
        ("NBRD", (f"{OUTLINE} 4Ø20 u=40", 3), "spacing of the bars is 420"),
        ("NBRD", ("RC 300x300 C25 2Ø20(100;0) 2Ø20(0;100)", 3), "each corner"),
        ("NBRD", ("RC 300x300 C25 4Ø20(30;30)", 3), "along the faces"),
        ("NBRD", ("RC D400 C25 4Ø20 u=40", 3), "at least 6"),
        ("NBRD", ("RC D400 C25 4Ø16(150;30) 4Ø16(130;80)", 3), "evenly"),
        ("NBRD", ("RC 300x300 C70 4Ø20 u=40", 3), "limit of 60"),
        ("NBRD", ("RC 300x300 C25 FeE235 4Ø20 u=40", 3), "limit of 330"),
        ("NBRD", ("RC 300x300 C25 B600 4Ø20 u=40", 3), "limit of 500"),
        ("COLCHECK", (P1, 3, 500, 0, 0, 0, 0.1), "moment"),
        ("COLCHECK", (P1, 3, 500, 0, 0, 0, 0, "EN", 0.7, 0, 1), "shear"),
        ("COLCHECK", (P1, 3, -1), "tension"),
        ("MPLRD", (P1, "y"), "moment"),
        ("NCR", (P1, 3, "z"), "critical load"),
        ("LAMBDA_BAR", (P1, 3, "z"), "BAEL_LAMBDA"),
        ("BAEL_NU", (BARE_PROFILE, 3), "reinforced concrete"),
        ("BAEL_BARS", (BARE_PROFILE, 3, 100), "reinforced concrete"),
        ("BAEL_BARS", ("RC 300x300 C25", 4, 2000), "No layout"),
        ("BAEL_BARS", (f"{OUTLINE} u=15", 3, 100), "No layout"),
        ("BAEL_BARS", (OUTLINE, 3, -100), "tension"),
        ("BAEL_ALPHA", (70.1,), "limit of 70"),
        ("BAEL_SERVICE", (P1, -1), "tension"),
        ("BAEL_SIDE", (5, 100, 25, 400, 200), "limit of 70"),
        ("BAEL_TIES", (OUTLINE, "spacing"), "no bars"),
    ],
)
def test_refusals(name, arguments, reason):
    with pytest.raises(OutOfScope, match=reason):
        u.FUNCTIONS[name](*arguments)


def test_strengths_in_the_wrong_unit_are_bad_input():
    with pytest.raises(BadInput, match="MPa"):
        u.BAEL_BR(2805, 250, 4000)


@pytest.mark.parametrize(
    ("name", "more"), [("NBRD", (3.15,)), ("NPLRD", ()), ("BAEL_TIES", ("spacing",)), ("BAEL_LAP_TIES", ())]
)
def test_a_range_agrees_with_single_calls(name, more):
    sections = [
        *(P1, OUTLINE, f"{OUTLINE} 4Ø20 u=40", "RC 300x300 C25 4Ø20 u=40", "RC 600x300 C25 4Ø25 10Ø12 u=45"),
        *("RC D400 C25", "RC D400 C25 6Ø16 u=40", "RC D400 C25 4Ø20 u=40", "RC D500 C25 12Ø16 u=40"),
    ]
    function = u.FUNCTIONS[name]
    singly = [function.cells(section, *more)[0][0] for section in sections]
    expected = [np.nan if isinstance(value, OutOfScope) else value for value in singly]
    assert np.isnan(expected).sum() == 4
    assert function(sections, *more).ravel() == approx(expected, nan_ok=True)


@pytest.mark.parametrize("name", [name for name in BAEL if u.FUNCTIONS[name].gives == "number"])
def test_explain_ends_on_the_result(name):
    function = u.FUNCTIONS[name]
    steps = u.EXPLAIN(name, *function.example)
    assert steps[-1][3] == approx(function(*function.example))
    assert any(formula for _, _, formula, *_ in steps[1:])


def test_schedule_rows():
    changes = [{}, {"code": "bael_age=60"}, {"fire": "R60"}, {"My_top": 5}, {"Vz": 5}, {"length": 7}]
    row = {"storey": 1, "section": P1, "length": 4.5, "k_y": 0.7, "k_z": 0.7, "G": 500, "Q": 350}
    frame = pd.DataFrame([{"column": f"P{n}", **row, **change} for n, change in enumerate(changes)])
    results = xl_composite.check_schedule(frame)
    assert list(results.status) == ["OK", "FAIL", "SCOPE", "SCOPE", "SCOPE", "SCOPE"]
    assert results.utilisation[0] == approx(1200 / rectangle_resistance(500, 220, 3.15, bars(6, 12)))
    for message, word in zip(results.message[2:], ("no fire method", "moment", "shear", "70"), strict=True):
        assert word in message


def test_a_refusal_in_french():
    with speaking("fr"):
        assert "Agrandissez la section" in u.WHY("BAEL_AS", OUTLINE, 3.15, 2250)
