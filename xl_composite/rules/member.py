"""What every kind of column is checked for, and what the check gives. N and mm; compression is positive."""

from typing import NamedTuple

import numpy as np

from xl_composite.sections import AXES
from xl_composite.text import later
from xl_composite.trace import ZERO, Flag, Num, greatest, possible, step, topic

DEFAULT_PERMANENT = 0.7
JUST_FAILS = 1.000001
"""The utilisation of a check that fails with its ratio exactly at 1."""


class Member(NamedTuple):
    length: Num
    k_y: Num = 1.0
    k_z: Num = 1.0
    braced: bool = False
    """True if a length factor above 1 is a device of the method, and no sign of sway."""
    k_T: Num = 1.0
    """The length factor for torsional buckling."""
    negligible_e: Num = ZERO
    """The eccentricity under which `rules.negligible` drops a moment."""
    continuous: Flag = np.False_
    """True if its length factors in fire come from the cool storeys, which hold its ends about both axes."""

    def k(self, axis: str) -> Num:
        return self.k_y if axis == "y" else self.k_z

    def buckling_length(self, axis: str) -> Num:
        k = self.k(axis)
        length = self.length if isinstance(k, float) and k == 1 else k * self.length
        return step(f"L_cr,{axis}", length, "m", "Buckling length")

    def sways(self, axis: str) -> Flag:
        return np.False_ if self.braced else self.k(axis) > 1


class Actions(NamedTuple):
    """One load case. End moments of the same sign bend the column in single curvature."""

    N: Num
    My_top: Num = ZERO
    My_bot: Num = ZERO
    Mz_top: Num = ZERO
    Mz_bot: Num = ZERO
    Vy: Num = ZERO
    Vz: Num = ZERO
    permanent: Num = DEFAULT_PERMANENT
    My_span: Num = ZERO
    """The size of the greatest moment between the ends, under a load across the column; otherwise 0."""
    Mz_span: Num = ZERO
    e_growth: Num = 1.0
    """For a case in fire made from a cold one: its eccentricities over that one's, by which they are negligible."""

    def moments(self, axis: str) -> tuple[Num, Num, Num]:
        return (
            (self.My_top, self.My_bot, self.My_span)
            if axis == "y"
            else (self.Mz_top, self.Mz_bot, self.Mz_span)
        )

    def may_bend(self) -> bool:
        return any(possible(M != 0) for axis in AXES for M in self.moments(axis))

    def may_shear(self) -> bool:
        return possible(self.Vy != 0) or possible(self.Vz != 0)


def eccentric_load(N: Num, e: Num, axis: str, permanent: Num) -> Actions:
    """N at the same eccentricity at both ends."""
    M = N * e
    return (
        Actions(N, M, M, permanent=permanent)
        if axis == "y"
        else Actions(N, ZERO, ZERO, M, M, permanent=permanent)
    )


class Diagram(NamedTuple):
    """The first-order bending diagram about one axis."""

    M: Num
    r: Num
    """The smaller end moment over the greater; 1 under a load across the column, so that C_m = C_1 = 1."""
    loaded_across: Flag
    M_ends: Num
    r_ends: Num
    """Both of the straight line between the ends."""


def diagram(actions: Actions, axis: str) -> Diagram:
    top, bottom, span = actions.moments(axis)
    M_ends: Num = np.maximum(np.abs(top), np.abs(bottom))
    across = span != 0 if possible(span != 0) else np.False_
    M = np.maximum(M_ends, np.abs(span)) if possible(across) else M_ends
    M = step(f"M_{axis},1", M, "kN·m", "Greatest first-order moment")
    r_ends: Num = np.where(
        (M_ends if possible(across) else M) > 0,
        np.where(np.abs(top) >= np.abs(bottom), np.divide(bottom, top), np.divide(top, bottom)),
        1.0,
    )
    if not possible(across):
        r = step(f"r_{axis}", r_ends, "", "Ratio of the end moments")
        return Diagram(M, r, across, M, r)
    about = later("Ratio of the end moments; 1 under a load across the column")
    return Diagram(M, step(f"r_{axis}", np.where(across, 1.0, r_ends), "", about), across, M_ends, r_ends)


class Cold(NamedTuple):
    Npl_Rd: Num
    Nb_Rd: Num
    ratios: dict[str, Num]
    """Each check's utilisation, by the name that the results give it when it governs."""
    utilisation: Num


@topic("Result at normal temperature")
def cold_result(Npl_Rd: Num, Nb_Rd: Num, ratios: dict[str, Num]) -> Cold:
    utilisation = step("U_cold", greatest(*ratios.values()), "", "Utilisation at normal temperature")
    return Cold(Npl_Rd, Nb_Rd, ratios, utilisation)
