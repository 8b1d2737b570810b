"""Through a schedule, for every kind: more load, moment or length never turns a row OK."""

from functools import cache

import pytest

from tests.properties import ladders

ROWS = 24
columns = cache(ladders.columns)
# EN 1993-1-1 table B.2 lowers k_zy as the slenderness grows, a little faster than χ_z falls at times.
ANNEX_B = {
    ("profile", "length"): 0.01,
    ("profile", "k_z"): 0.01,
    ("tube", "length"): 0.01,
    ("tube", "k_z"): 0.01,
}
# BAEL 91 counts only the bars that stiffen the more slender plane, which one length factor alone can change.
BAEL = {("RC", "k_y"), ("RC", "k_z")}
EXEMPT = BAEL | {("EC2", "compression")}


@pytest.mark.parametrize("kind", ladders.KINDS)
def test_at_normal_temperature(kind):
    crossed = 0
    for ladder in (name for name in ladders.LADDERS if (kind, name) not in EXEMPT):
        checked = ladders.climb(columns(kind, ROWS, 0), ladder)
        assert "ERROR" not in set(checked["status"])
        assert ladders.dips(checked).max() <= ANNEX_B.get((kind, ladder), 1e-9), ladder
        assert ladders.rescued(checked).empty, ladder
        crossed += {"OK", "FAIL"} <= set(checked["status"])
    assert crossed >= 3


def test_compression_helps_concrete_only_below_its_balance_point():
    saved = ladders.rescued(ladders.climb(columns("EC2", 5 * ROWS, 1), "compression"), ["FAIL"])
    first = saved.groupby(saved.index // ladders.RUNGS).first()
    assert len(first)
    assert (first["N_Ed"] < 0.5 * first["Npl_Rd"]).all()


@pytest.mark.parametrize("kind", ladders.IN_FIRE)
def test_with_a_fire_class(kind):
    """A row may come into a fire method's field, as when compression brings its load inside the section."""
    crossed = 0
    for ladder in ladders.LADDERS:
        checked = ladders.climb(columns(kind, ROWS, 0, fire=True), ladder)
        assert ladders.rescued(checked, ["FAIL"]).empty, ladder
        crossed += {"OK", "FAIL"} <= set(checked["status"])
    assert crossed >= 3
