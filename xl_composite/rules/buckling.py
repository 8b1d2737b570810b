"""Flexural buckling, common to steel and composite columns, cold and in fire."""

import math

import numpy as np

from xl_composite.trace import Num, literal, step

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
"""α for each buckling curve: EN 1993-1-1 table 6.1."""


def euler_load(EI: Num, length: Num) -> Num:
    return literal(math.pi) ** 2 * EI / length**2


def chi(slenderness: Num, alpha: Num, index: str = "", *, in_fire: str = "") -> Num:
    """The reduction factor of EN 1993-1-1 6.3.1.2(1). `index` is the subscript of its symbols.

    `in_fire` is a clause of EN 1993-1-2, whose curves have no plateau.
    """
    clause, subscript = in_fire or "EN 1993-1-1 6.3.1.2(1)", index and f"_{index}"
    phi = 0.5 * (1 + alpha * (slenderness if in_fire else slenderness - 0.2) + slenderness**2)
    phi = step(f"Φ{subscript}", phi, "", "Value to determine the reduction factor", clause)
    reduction = np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1)
    return step(f"χ{subscript}", reduction, "", "Reduction factor for buckling", clause)
