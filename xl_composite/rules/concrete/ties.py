"""Ties and laps of a column's high-bond bars."""

import numpy as np

from xl_composite.limits import at_most
from xl_composite.rules.concrete.section import tensile_strength, widest_spacing
from xl_composite.sections import Section
from xl_composite.trace import Num, greatest, least, step, topic

TIES = "BAEL 91 A.8.1,3"
LAPS = "BAEL 91 A.6.1,24"
BOND = "BAEL 91 A.6.1,2"
THICKEST_BAR = 40


def _thickest(s: Section) -> Num:
    return step("Ø_max", greatest(*(bars.d for bars in s.bars)), "mm", "Thickest bar")


def thinnest_bar(s: Section) -> Num:
    # A batch pads its sections with groups of no bars.
    thinnest = least(*(np.where(bars.n > 0, bars.d, _thickest(s)) for bars in s.bars))
    return step("Ø_min", thinnest, "mm", "Thinnest bar")


def tie_for(d: Num) -> Num:
    """The first of 6, 8, 10 and 12 mm to reach a third of the bar; ties go no thicker."""
    return least(greatest(2 * np.ceil(d / 6), 6), 12)


@topic("Ties and laps")
def tie_diameter(s: Section) -> Num:
    d = _thickest(s)
    at_most(d, THICKEST_BAR, "mm", "The thickest bar", TIES)
    return step("Ø_t", tie_for(d), "mm", "Tie diameter: a third of the thickest bar, from 6 to 12 mm", TIES)


@topic("Ties and laps")
def tie_spacing(s: Section) -> Num:
    thinnest = thinnest_bar(s)
    return step("s_t", np.minimum(widest_spacing(s), 15 * thinnest), "mm", "Greatest spacing of ties", TIES)


@topic("Ties and laps")
def lap_length(s: Section, shocks: bool) -> Num:
    ft28 = tensile_strength(s)
    psi = step("ψ_s", 1.5, "", "Bond factor of high-bond bars", BOND)
    bond = step("τ_su", 0.6 * psi**2 * ft28, "MPa", "Ultimate bond stress", BOND)
    ls = step("l_s", _thickest(s) * s.fsk / (4 * bond), "mm", "Straight anchorage length", BOND)
    return step("l_r", ls if shocks else 0.6 * ls, "mm", "Lap length", LAPS)


@topic("Ties and laps")
def ties_in_lap(s: Section, shocks: bool) -> Num:
    n = np.maximum(np.ceil(lap_length(s, shocks) / tie_spacing(s)) + 1, 3)
    return step("n_t", n, "", "Sets of ties over a lap, one at each end", TIES)
