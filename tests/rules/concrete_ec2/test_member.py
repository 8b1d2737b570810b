"""The member check, against the clauses worked one by one in plain arithmetic."""

import math

import numpy as np
import pytest

from xl_composite.errors import OutOfScope
from xl_composite.udfs import COLCHECK, EXPLAIN, MPLRD, NBRD, NRDE_ITER, WHY

EC2 = "rc=EC2"
OBLONG = "RC 500x300 C30/37 4Ø25 u=50"
ROUND = "RC D400 C30/37 8Ø20 u=45"
FYD = 500 / 1.15


def by_the_clauses(N, l0, M02, M01, h, d, Ac, As, phi=1.4):
    """M_Ed with the imperfection, and whether λ > λ_lim; h is a side. N, mm, and C30/37."""
    n, omega, slenderness = N / (Ac * 20), As * FYD / (Ac * 20), l0 * math.sqrt(12) / h
    M02, M01 = M02 + N * l0 / 400, M01 + N * l0 / 400
    limit = 20 / (1 + 0.2 * phi) * math.sqrt(1 + 2 * omega) * (1.7 - M01 / M02) / math.sqrt(n)
    if slenderness <= limit:
        return M02, False
    Kr, Kphi = min((1 + omega - n) / (0.6 + omega), 1), max(1 + (0.5 - slenderness / 150) * phi, 1)
    M2 = N * Kr * Kphi * FYD / 200_000 / (0.45 * d) * l0**2 / 10
    return max(M02, max(0.6 * M02 + 0.4 * M01, 0.4 * M02) + M2), True


def steps(*args):
    return {row[1]: row[3] for row in EXPLAIN("COLCHECK", *args)}


@pytest.mark.parametrize(
    ("length", "N", "top", "bottom", "slender"),
    [(3, 1200, 90, -60, False), (6, 1200, 60, 60, True), (6, 2200, 40, 0, True), (5, 1500, 0, 0, True)],
)
def test_the_design_moment_about_the_weak_axis(length, N, top, bottom, slender):
    d = 150 + math.hypot(100, 25 / 4)
    M, found = by_the_clauses(1e3 * N, 1e3 * length, 1e6 * top, 1e6 * bottom, 300, d, 150_000, 625 * math.pi)
    worked = steps(OBLONG, length, N, 0, 0, top, bottom, EC2)
    assert (found, worked["λ_z"] > worked["λ_lim,z"]) == (slender, slender)
    assert worked["M_z,Ed,imp"] == pytest.approx(M / 1e6)
    assert worked["U_M,z"] == pytest.approx(M / 1e6 / MPLRD(OBLONG, "z", N, EC2))


def test_a_short_column_takes_the_least_eccentricity():
    worked = steps("RC 900x300 C30/37 8Ø20 u=50", 1, 2000, 0, 0, 0, 0, EC2)
    assert (worked["M_y,Ed,imp"], worked["M_z,Ed,imp"]) == pytest.approx((60, 40))


def test_biaxial_bending_puts_the_imperfection_in_each_plane_in_turn():
    N, (My, Mz) = 1500, (MPLRD(OBLONG, axis, 1500, EC2) for axis in "yz")
    a = 1 + 0.5 * (N / (3000 + 0.625 * math.pi * FYD) - 0.1) / 0.6
    Mi = N * 1.2 / 400
    expected = max(((150 + Mi) / My) ** a + (80 / Mz) ** a, (150 / My) ** a + ((80 + Mi) / Mz) ** a)
    assert COLCHECK(OBLONG, 1.2, N, 150, 150, 80, 80, EC2) == pytest.approx(expected)


@pytest.mark.parametrize(("M", "k_y", "waived"), [(220, 1, True), (220, 0.45, False), (90, 1, False)])
def test_the_biaxial_sum_is_waived_beside_a_small_eccentricity(M, k_y, waived):
    square, N, As = "RC 400x400 C30/37 4Ø25 u=50", 1.5e6, 625 * math.pi
    shape, M_Rd = (400, 200 + math.hypot(150, 25 / 4), 160_000, As), 1e6 * MPLRD(square, "y", 1500, EC2)
    (My, _), (Mz, _) = (by_the_clauses(N, 3500 * k, M1, M1, *shape) for k, M1 in ((k_y, 1e6 * M), (1, 0)))
    a = 1 + 0.5 * (N / (3.2e6 + As * FYD) - 0.1) / 0.6
    e_i = 3500 / 400
    pairs = (My, Mz - N * e_i), (My - N * k_y * e_i, Mz)
    summed = max((y / M_Rd) ** a + (z / M_Rd) ** a for y, z in pairs)
    used = COLCHECK(square, 3.5, 1500, M, M, code=EC2, k_y=k_y)
    assert summed > My / M_Rd or not waived
    assert used == pytest.approx(My / M_Rd if waived else max(summed, My / M_Rd))


def test_a_circle_takes_the_resultant_moment():
    assert COLCHECK(ROUND, 6, 900, 30, 30, 40, 40, EC2) == pytest.approx(
        COLCHECK(ROUND, 6, 900, 50, 50, 0, 0, EC2)
    )


def test_an_unbraced_column_gets_no_credit_for_its_diagram():
    opposed, uniform = (COLCHECK(OBLONG, 4, 900, 120, bottom, code=EC2, k_y=2) for bottom in (-120, 120))
    assert opposed == pytest.approx(uniform)
    assert "sway" in WHY("COLCHECK", OBLONG, 4, 900, 120, 0, 0, 0, EC2, 0.7, 0, 0, 2)


def test_tension_goes_to_the_bars():
    Nt = 0.625 * math.pi * FYD
    assert COLCHECK(OBLONG, 3, [-Nt / 2, -2 * Nt], code=EC2) == pytest.approx([0.5, 2])
    assert COLCHECK(OBLONG, 3, -Nt / 2, 100, 100, code=EC2) == pytest.approx(
        100 / MPLRD(OBLONG, "y", -Nt / 2, EC2)
    )


@pytest.mark.parametrize("text", [OBLONG, ROUND])
def test_a_resistance_is_the_greatest_load_that_passes(text):
    """Some of these end on the step at λ_lim."""
    lengths = np.linspace(1, 14, 53)
    for N, e in ((NBRD(text, lengths, code=EC2), 0), (NRDE_ITER(text, lengths, 250, "z", EC2), 0.25)):
        for factor, passes in ((0.99999, True), (1.00001, False)):
            M = factor * N * e
            assert ((COLCHECK(text, lengths, factor * N, 0, 0, M, M, EC2) <= 1) == passes).all()
    alone = [NRDE_ITER(text, length, 250, "z", EC2) for length in lengths]
    assert alone == pytest.approx(N, rel=1e-9)


@pytest.mark.parametrize("text", [OBLONG, ROUND, "RC 300x300 C50/60 4Ø20 u=40"])
def test_more_never_helps(text):
    random, count = np.random.default_rng(1992), 4000
    length, N = random.uniform(3, 9, count), random.uniform(0, 2800, count)
    M = random.uniform(-1, 1, (4, count)) * random.choice([0, 3, 15, 45], (1, count))
    more = random.uniform(1, 1.5, count)

    def used(length, N, M):
        return COLCHECK(text, length, N, *M, EC2)

    before = used(length, N, M)
    assert 0.1 < (before <= 1).mean() < 0.9
    about_y = M * np.array([more, more, 1 + 0 * more, 1 + 0 * more])
    for after in (
        used(length * more, N, M),
        used(length, N, M * more),
        used(length, N, about_y),
        used(length, N * more, M * more),
    ):
        assert not ((before > 1) & (after <= 1)).any()


def test_a_failure_says_by_how_much():
    said = WHY("COLCHECK", OBLONG, 1.5, 1000, 400, 400, 0, 0, EC2)
    assert f"403.8 kN·m, and the section carries {MPLRD(OBLONG, 'y', 1000, EC2):.4g}" in said


@pytest.mark.parametrize("forces", [{"axial": 900, "my_top": 10}, {"axial": -50}, {"axial": 900, "vz": 10}])
def test_bael_stays_the_default_and_points_here(forces):
    with pytest.raises(OutOfScope, match="rc=EC2"):
        COLCHECK(OBLONG, 3, **forces)


def test_a_circle_is_checked_with_its_cage_turned_the_worst_way():
    turned = MPLRD("RC D400 C30/37 2Ø32(0;150) 2Ø32(150;0)", "y", 900, EC2)
    assert turned < 0.95 * MPLRD("RC D400 C30/37 4Ø32 u=50", "y", 900, EC2)
    assert COLCHECK("RC D400 C30/37 4Ø32 u=50", 1, 900, 150, 150, code=EC2) == pytest.approx(152.25 / turned)
