"""Compression with bending: second-order moments, imperfections and the biaxial sum."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.rules.buckling import euler_load
from xl_composite.rules.composite.axial import Axial, Ec_eff, imperfection, rigidities
from xl_composite.rules.composite.field import steel_grade
from xl_composite.rules.composite.interaction import Curve, moment_at
from xl_composite.rules.member import JUST_FAILS, Actions, Diagram, Member, diagram
from xl_composite.sections import AXES, Section
from xl_composite.text import later
from xl_composite.trace import Flag, Num, holds, least, possible, step, topic

BENDING = {"y": later("bending y"), "z": later("bending z")}


class PlaneEN(NamedTuple):
    """One plane of bending under EN 1994-1-1 6.7.3.4, where the imperfection is a bow."""

    curve: Curve
    M1: Num
    beta: Num
    Ncr: Num
    e0: Num

    @property
    def N_limit(self) -> Num:
        return np.minimum(self.Ncr, self.curve.Npl)

    def shares(self, N: Num, M1: Num, eccentric: bool) -> tuple[Num, Num]:
        """The moment over its resistance, with the imperfection in this plane and without."""
        axis, clause = self.curve.axis, "EN 1994-1-1 6.7.3.4(5)"
        k0 = step(
            f"k_0,{axis}", 1 / (1 - N / self.Ncr), "", "Amplification of the imperfection's moment", clause
        )
        k1 = step(f"k_1,{axis}", np.maximum(self.beta * k0, 1), "", "Amplification of the end moment", clause)
        M = step(f"M_{axis},Ed", k1 * M1, "kN·m", "Second-order moment", clause)
        M_bowed = step(
            f"M_{axis},Ed,imp", M + k0 * N * self.e0, "kN·m", "Moment with the imperfection", clause
        )
        mu = moment_at(self.curve, N) / self.curve.Mpl
        mu = step(
            f"μ_d,{axis}", _capped(mu, eccentric), "", "Share of M_pl,Rd left", "EN 1994-1-1 6.7.3.6(2)"
        )
        return _shares(
            axis, M_bowed / (mu * self.curve.Mpl), M / (mu * self.curve.Mpl), "EN 1994-1-1 6.7.3.7"
        )


class PlaneENV(NamedTuple):
    """One plane of bending under ENV 1994-1-1, where the imperfection takes a share of μ."""

    curve: Curve
    M1: Num
    C: Num
    Ncr: Num
    chi: Num
    chi_n: Num
    mu_k: Num

    @property
    def N_limit(self) -> Num:
        return np.minimum(self.Ncr, self.chi * self.curve.Npl)

    def shares(self, N: Num, M1: Num, eccentric: bool) -> tuple[Num, Num]:
        axis, clause = self.curve.axis, "ENV 1994-1-1, Belkada 4-3"
        n = step(f"n_{axis}", N / self.Ncr, "", "Load over the critical load", clause)
        k = np.maximum(self.C * (1 + 0.25 * n) / (1 - n), 1)
        k = step(f"k_1,{axis}", k, "", "Amplification of the end moment", clause)
        M = step(f"M_{axis},Ed", k * M1, "kN·m", "Second-order moment", clause)
        clause = "ENV 1994-1-1, Belkada 2-4-4"
        chi_d = step(f"χ_d,{axis}", N / self.curve.Npl, "", "Load over the plastic resistance", clause)
        mu_d = step(
            f"μ_d,{axis}", moment_at(self.curve, N) / self.curve.Mpl, "", "Share of M_pl,Rd left", clause
        )
        mu = mu_d - self.mu_k * np.maximum(chi_d - self.chi_n, 0) / (self.chi - self.chi_n)
        mu = step(f"μ_{axis}", _capped(mu, eccentric), "", "Share left, less the imperfection's", clause)
        return _shares(
            axis, M / (mu * self.curve.Mpl), M / (_capped(mu_d, eccentric) * self.curve.Mpl), clause
        )


def _shares(axis: str, bowed: Num, straight: Num, clause: str) -> tuple[Num, Num]:
    return (
        step(f"m_{axis},imp", bowed, "", "Share used, with the imperfection", clause),
        step(f"m_{axis}", straight, "", "Share used, without the imperfection", clause),
    )


def _capped(mu: Num, eccentric: bool) -> Num:
    """Compression may raise the moment resistance only if it is itself the moment's cause."""
    return mu if eccentric else np.minimum(mu, 1)


def _moment_factor(factor: Num, sways: Flag) -> Num:
    return np.where(sways, np.maximum(factor, 1), factor)[()]


def _beta(first_order: Diagram) -> Num:
    """Table 6.4. A load across the column gives 1, but never relieves it of what its end moments alone give."""
    straight: Num = np.maximum(0.66 + 0.44 * first_order.r_ends, 0.44)
    if not possible(first_order.loaded_across):
        return straight
    across = np.maximum(straight * first_order.M_ends / np.maximum(first_order.M, 1), 1)
    return np.where(first_order.loaded_across, across, straight)[()]


def _second_order_length(member: Member, axis: str) -> Num:
    length = np.maximum(member.length, member.buckling_length(axis))
    return step(f"L_II,{axis}", length, "m", "Length for second-order effects")


def _plane_en(s: Section, code: Code, member: Member, actions: Actions, curve: Curve) -> PlaneEN:
    axis = curve.axis
    first_order, length = diagram(actions, axis), _second_order_length(member, axis)
    steel, Ic = rigidities(s, code, axis)
    EI = 0.9 * (steel + 0.5 * Ec_eff(s, code, actions.permanent) * Ic)
    EI = step(
        f"(EI)_eff,II,{axis}", EI, "kN·m²", "Stiffness for second-order analysis", "EN 1994-1-1 6.7.3.4(2)"
    )
    beta = _moment_factor(_beta(first_order), member.sways(axis))
    return PlaneEN(
        curve,
        first_order.M,
        step(f"β_{axis}", beta, "", "Equivalent moment factor", "EN 1994-1-1 table 6.4"),
        step(
            f"N_cr,eff,{axis}",
            euler_load(EI, length),
            "kN",
            "Critical load for second-order effects",
            "EN 1994-1-1 6.7.3.4(5)",
        ),
        step(
            f"e_0,{axis}",
            length / imperfection(s, code, axis)[1],
            "mm",
            "Member imperfection",
            "EN 1994-1-1 table 6.5",
        ),
    )


def _plane_env(member: Member, actions: Actions, curve: Curve, axial: Axial) -> PlaneENV:
    axis, clause = curve.axis, "ENV 1994-1-1, Belkada 2-4-4"
    first_order, mode = diagram(actions, axis), axial.about[axis]
    C = _moment_factor(np.maximum(0.6 + 0.4 * first_order.r, 0.4), member.sways(axis))
    Ncr = euler_load(mode.EI, _second_order_length(member, axis))
    mu_k = moment_at(curve, mode.chi * curve.Npl, "χ") / curve.Mpl
    return PlaneENV(
        curve,
        first_order.M,
        step(f"C_{axis}", C, "", "Equivalent moment factor", "ENV 1994-1-1, Belkada 5-3-1"),
        step(
            f"N_cr,II,{axis}",
            Ncr,
            "kN",
            "Critical load for second-order effects",
            "ENV 1994-1-1, Belkada 4-3",
        ),
        mode.chi,
        step(
            f"χ_n,{axis}", mode.chi * (1 - first_order.r) / 4, "", "Load level with no imperfection", clause
        ),
        step(f"μ_k,{axis}", mu_k, "", "The imperfection's share of M_pl,Rd at buckling", clause),
    )


class BeamColumn(NamedTuple):
    """All of the check that doesn't change when the load and its moments grow together."""

    y: PlaneEN | PlaneENV
    z: PlaneEN | PlaneENV
    alpha_M: Num
    N_limit: Num
    """At this load a critical or plastic resistance is reached, and the moments have no bound."""
    clause: str

    def bends(self) -> Flag:
        return (self.y.M1 > 0) | (self.z.M1 > 0)

    def shares(self, N: Num, My: Num, Mz: Num, eccentric: bool) -> tuple[Num, Num, Num]:
        """The utilisations about y, about z and of their sum, for N under `N_limit`."""
        y_bowed, y_straight = self.y.shares(N, My, eccentric)
        z_bowed, z_straight = self.z.shares(N, Mz, eccentric)
        both = np.maximum(y_bowed + z_straight, y_straight + z_bowed)
        return y_bowed / self.alpha_M, z_bowed / self.alpha_M, both

    @topic("Compression and bending")
    def ratios(self, N: Num, applies: Flag) -> dict[str, Num]:
        """Under the load case's own moments; 0 for the rows that the check doesn't apply to."""
        y, z, both = self.shares(N, self.y.M1, self.z.M1, eccentric=False)
        applies = holds("c_M", applies, "The column is bent")
        stable, unstable = applies & (N < self.N_limit), applies & (N >= self.N_limit)
        beyond = np.where(unstable, np.maximum(N / self.N_limit, JUST_FAILS), 0.0)
        about = later("Moment over its resistance")
        return {
            BENDING["y"]: step("U_M,y", np.where(stable, y, 0.0), "", about, self.clause),
            BENDING["z"]: step("U_M,z", np.where(stable, z, 0.0), "", about, self.clause),
            later("biaxial bending"): step(
                "U_M,y+z",
                np.where(stable, both, 0.0),
                "",
                "Sum of both axes, the imperfection in each in turn",
                self.clause,
            ),
            later("instability"): step(
                "U_II", beyond, "", "Load beyond the limit of the moment check", self.clause
            ),
        }


@topic("Second-order effects")
def beam_column(
    s: Section, code: Code, member: Member, actions: Actions, curves: Mapping[str, Curve], axial: Axial
) -> BeamColumn:
    y, z = (
        _plane_env(member, actions, curves[axis], axial)
        if code.is_env
        else _plane_en(s, code, member, actions, curves[axis])
        for axis in AXES
    )
    clause = code.cite("6.7.3.6(1), 6.7.3.7", "2-4-4")
    alpha_M = 0.9 if code.is_env else np.where(steel_grade(s) > 355, 0.8, 0.9)[()]
    return BeamColumn(
        y,
        z,
        step("α_M", alpha_M, "", "Limit on each axis's share", clause),
        step("N_lim", least(y.N_limit, z.N_limit), "kN", "Load at which the moments have no bound", clause),
        clause,
    )
