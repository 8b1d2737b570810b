"""A stiffener's fillet welds, by CM66's envelope formula: a weld carries 0.75 σe on its reduced throat."""

import numpy as np

from xl_composite.limits import at_least, at_most
from xl_composite.rules.base_plates.stiffener import Forces
from xl_composite.text import later
from xl_composite.trace import Num, step, topic

CLAUSE = "CM66 4,31"
LEAST_THROAT = 3
_ALLOWED = 0.75
_WHOLE_THROAT = 4
"""Up to this throat a, in mm, all of it counts; beyond, 0.8 (a + 1) does."""
_ENLARGE = later("Make the stiffener higher or thicker.")


def _throat(reduced: Num) -> Num:
    return np.where(reduced <= _WHOLE_THROAT, reduced, reduced / 0.8 - 1)


def _within_plate(a: Num, thickness: Num) -> Num:
    a = step("a", np.maximum(a, LEAST_THROAT), "mm", "Least throat of the weld", CLAUSE)
    at_most(a, 0.7 * thickness, "mm", "The weld's throat", "0.7 e_r", hint=_ENLARGE)
    return a


@topic("Welds")
def throat_on_column(f: Forces, e: Num, h: Num, fy: Num, runs: Num) -> Num:
    """`runs` welds up the stiffener's height carry its reaction to a flange. Each loses a crater a at each end."""
    area = step(
        "A_w", f.R / (_ALLOWED * fy * runs), "mm²", "Reduced throat area that each weld needs", CLAUSE
    )
    # The lesser roots of a (h − 2a) = A and of 0.8 (a + 1)(h − 2a) = A.
    at_least(
        0.1 * (h + 2) ** 2, area, "mm²", "The most throat area that this height holds", CLAUSE, hint=_ENLARGE
    )
    thin = (h - np.sqrt(np.maximum(h**2 - 8 * area, 0))) / 4
    thick = (h - 2 - np.sqrt((h + 2) ** 2 - 10 * area)) / 4
    return _within_plate(np.where(area <= _WHOLE_THROAT * (h - 2 * _WHOLE_THROAT), thin, thick), e)


@topic("Welds")
def throat_on_plate(f: Forces, e: Num, h: Num, fy: Num, runs: Num) -> Num:
    """`runs` welds along the plate carry its pressure, with no bearing, and the most shear flow of any T-section."""
    flow = step("v", 1.5 * f.T / h, "kN/m", "Shear flow along the plate, at most", CLAUSE)
    reduced = np.sqrt(flow**2 + f.q**2) / (_ALLOWED * fy * runs)
    return _within_plate(
        _throat(step("a_α", reduced, "mm", "Reduced throat that each weld needs", CLAUSE)), e
    )
