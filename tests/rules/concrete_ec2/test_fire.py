"""Method A of EN 1992-1-2."""

import math

import numpy as np
import pytest

from tests.workbooks.audit.sheets import checked
from xl_composite.errors import OutOfScope, Refusal
from xl_composite.udfs import FIRECHECK, NBRD, NRDE_ITER, WHY

EC2 = "rc=EC2"
SQUARE = "RC 400x400 C30/37 8Ø20 u=45"


def minutes_by_eq_5_7(mu, a, length, b, bars, omega=0, alpha_cc=0.85):
    R = 83 * (1 - mu * (1 + omega) / (0.85 / alpha_cc + omega))
    return 120 * ((R + 1.6 * (a - 30) + 9.6 * (5 - length) + 0.09 * b + 12 * (bars > 4)) / 120) ** 1.8


@pytest.mark.parametrize(
    ("text", "length", "mu", "terms"),
    [
        (SQUARE, 4, 0.55, (45, 4, 400, 8)),
        ("RC 450x300 C30/37 4Ø25 u=50", 5, 0.3, (50, 5, 360, 4)),
        ("RC D600 C30/37 8Ø25 u=45", 3.5, 0.6, (45, 3.5, 450, 8)),
        ("RC 300x300 C30/37 4Ø20 u=42", 1.5, 0.62, (42, 2, 300, 4)),
    ],
)
def test_equation_5_7(text, length, mu, terms):
    code = "rc=EC2 alpha_cc=0.85"
    N = mu * NBRD(text, length, code=code)
    assert FIRECHECK(text, length, N, minutes_by_eq_5_7(mu, *terms), code=code) == pytest.approx(1)


def test_the_load_level_counts_the_eccentricity_and_the_cold_length():
    N = 0.5 * NRDE_ITER(SQUARE, 7, 40, "y", EC2)
    minutes = minutes_by_eq_5_7(0.5, 45, 3.5, 400, 8, 800 * math.pi * 500 / 1.15 / 3.2e6, 1)
    assert FIRECHECK(SQUARE, 7, N, minutes, 0.5, 0.04 * N, 0.04 * N, code=EC2) == pytest.approx(1)


@pytest.mark.parametrize(
    ("side", "bars", "u", "minutes", "level"),
    [
        (200, 6, 32, 30, 0.7),
        (200, 6, 31, 30, 0.5),
        (250, 6, 46, 60, 0.7),
        (300, 6, 43, 60, 0.7),
        (300, 6, 42, 45, 0.5),
        (450, 8, 40, 90, 0.7),
        (450, 6, 52, 90, 0.5),
        (350, 8, 57, 120, 0.7),
        (350, 6, 57, 120, 0.2),
        (450, 8, 70, 180, 0.7),
        (450, 8, 80, 240, 0.5),
    ],
)
def test_table_5_2a_alone_holds_for_an_oblong_section(side, bars, u, minutes, level):
    text = f"RC {2 * side}x{side} C25/30 {bars}Ø25 u={u}"
    assert FIRECHECK(text, 3, level * NBRD(text, 3, code=EC2), minutes, code=EC2) == pytest.approx(1)


@pytest.mark.parametrize(
    ("args", "said"),
    [
        ((SQUARE, 6.1, 500, 60), "6.1 m, above the limit of 6 m"),
        (("RC 700x300 C30/37 6Ø20 u=45", 3.1, 500, 60), "3.1 m, above the limit of 3 m"),
        ((SQUARE, 3, 1000, 60, 1, 55), "62.5 mm, above the limit of 60 mm"),
        (("RC D400 C30/37 8Ø20 u=45", 3, 1000, 60, 1, 40, 0, 40), "64.07 mm, above the limit of 60 mm"),
        (("RC 400x400 C60/75 8Ø20 u=45", 3, 500, 60), "above the limit of 50 MPa"),
        (("RC 250x180 C30/37 4Ø12 u=35", 3, 100, 30), "below the limit of 200 mm"),
        (("RC 400x400 C30/37 8Ø20 u=22", 3, 500, 30), "below the limit of 25 mm"),
        (("RC 700x300 C30/37 6Ø20 u=35", 3, 2000, 120), "a side of 350 mm, u of 45 mm and 8 bars"),
        ((SQUARE, 3, 500, 60, 1.2), "braced"),
        ((SQUARE, 3, -50, 60), "tension"),
        ((SQUARE, 3, 50, 300), "R300"),
    ],
)
def test_outside_its_limits_it_is_refused(args, said):
    with pytest.raises(OutOfScope, match=said):
        FIRECHECK(*args, code=EC2)


def test_a_refusal_gives_no_reason_that_misleads():
    assert "cover" not in WHY("FIRECHECK", "RC 600x300 C30/37 8Ø20 u=45", 3.5, 1400, 60, *[None] * 5, EC2)
    said = WHY("FIRECHECK", SQUARE, 3, 0, 60, 1, 5, 0, 0, 0, EC2)
    assert "no compression" in said and "eccentricity" not in said


def test_the_cover_that_a_failure_asks_for_mends_it():
    said = WHY("FIRECHECK", SQUARE, 3.5, 2000, 150, *[None] * 5, EC2)
    u = int(said.split("needs u of ")[1].split()[0])
    assert FIRECHECK(SQUARE.replace("u=45", f"u={u + 1}"), 3.5, 2000, 150, code=EC2) <= 1
    assert FIRECHECK(SQUARE.replace("u=45", f"u={u - 1}"), 3.5, 2000, 150, code=EC2) > 1


def test_more_never_helps():
    random = np.random.default_rng(532)
    for text in (SQUARE, "RC 600x300 C30/37 8Ø20 u=45"):
        base = np.array(
            [random.uniform(*bounds, 500) for bounds in ((1.5, 5), (500, 2800), (15, 200), (0, 50))]
        )

        def passes(length, N, minutes, M, text=text):
            cells = FIRECHECK.cells(
                text, *(x[:, None] for x in (length, N, minutes)), 1, M[:, None], 0, 0, 0, EC2
            )
            return np.array([not isinstance(used, Refusal) and used <= 1 for (used,) in cells])

        before = passes(*base)
        assert 0.1 < before.mean() < 0.9
        for more in ((1.2, 1, 1, 1), (1, 1.2, 1, 1.2), (1, 1, 1.2, 1), (1, 1, 1, 1.5)):
            assert not (passes(*base * np.array(more)[:, None]) & ~before).any()


def test_a_schedule_gives_the_class_and_bael_points_here(tmp_path):
    N_fi = 0.5 * NBRD(SQUARE, 4, code="rc=EC2 alpha_cc=0.85")
    row = {"section": SQUARE, "length": 4, "N_Ed": 2300, "N_fi": N_fi, "code": "rc=EC2 alpha_cc=0.85"}
    rows = [
        row | {"fire": "R120"},
        row | {"fire": "R120", "N_fi": 1.38 * N_fi},
        row | {"fire": "R60", "code": "EN"},
    ]
    results = checked(tmp_path / "rc.csv", rows).columns
    assert list(results["status"]) == ["OK", "FAIL", "SCOPE"]
    assert list(results["fire_class"]) == ["R120", "R90", ""]
    assert results["fire_time"][0] == pytest.approx(minutes_by_eq_5_7(0.5, 45, 4, 400, 8))
    assert results["fire_method"][0] == "method A"
    assert "rc=EC2" in results["message"][2]
