"""Design moments: imperfection, least eccentricity, nominal curvature and biaxial bending (EN 1992-1-1 5.8)."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import ROUNDING
from xl_composite.rules.concrete.axial import side_over_radius
from xl_composite.rules.concrete.ec2.curve import Curve, curve_towards_a_bar, interaction_curve, moment_at
from xl_composite.rules.concrete.ec2.section import Design, design
from xl_composite.rules.member import Actions, Member, diagram
from xl_composite.sections import AXES, Section, Shape
from xl_composite.sections.properties import reinforcement
from xl_composite.text import later
from xl_composite.trace import ZERO, Num, Table, greatest, holds, least, step, topic

LIMIT = "EN 1992-1-1 5.8.3.1(1)"
MOMENTS = "EN 1992-1-1 5.8.8.2"
CURVATURE = "EN 1992-1-1 5.8.8.3"
BIAXIAL = "EN 1992-1-1 5.8.9(4)"
APART = "EN 1992-1-1 5.8.9(3)"
ROUND = "r"
"""The one plane of a circular section: that of its resultant moment."""
EXPONENT = Table("Exponent for biaxial bending", BIAXIAL, {"N_Ed/N_Rd": (0.1, 0.7, 1), "a": (1, 1.5, 2)})
_C_UNIFORM = 0.7
_N_BALANCED = 0.4
_CENTRED = ZERO, np.float64(1)


class Bent(NamedTuple):
    """One plane under a load."""

    M_Ed: Num
    M_Rd: Num
    bowed: Num
    straight: Num
    """The share of M_Rd that the biaxial sum takes, with the imperfection in this plane and without."""
    used: Num


class Plane(NamedTuple):
    """All of one plane's check that doesn't change when the load and its moments grow together."""

    name: str
    curves: tuple[Curve, ...]
    M1: Num
    r: Num
    slenderness: Num
    e_i: Num
    e_0: Num
    e_2: Num
    """With K_r = 1."""
    N_short: Num
    """Above this load the column is slender under a uniform moment."""

    def _at_mid_height(self, N: Num, M1: Num, M_i: Num, K_r: Num) -> Num:
        """M_0e + M_2, without the imperfection's own moment; 0 for a short column.

        Opposed end moments raise λ_lim as they grow. So that a greater moment never passes where a smaller
        one fails, such a column still takes M_2 with the greatest moment under which it is slender.
        """
        name = self.name
        r_m: Num = np.where(M1 > 0, (self.r * M1 + M_i) / np.maximum(M1 + M_i, 1e-9), 1.0)
        r_m = step(f"r_m,{name}", r_m, "", "Ratio of the end moments, imperfection included", LIMIT)
        # λ_lim is in proportion to C and to 1/√N, and equals λ at N_short with C = 0.7.
        C_needed = step(
            f"C_λ,{name}",
            _C_UNIFORM * np.sqrt(N / self.N_short),
            "",
            "Value of C at which λ_lim equals λ",
            LIMIT,
        )
        limit: Num = self.slenderness * (1.7 - r_m) / np.maximum(C_needed, 1e-3)
        limit = step(
            f"λ_lim,{name}", limit, "", "Limit of slenderness, 20 A B C/√n with C = 1.7 − r_m", LIMIT
        )
        turning = M_i * np.maximum(C_needed - _C_UNIFORM, 0) / np.maximum(1.7 - C_needed - self.r, 1e-9)
        M_s: Num = np.where(self.slenderness > limit, M1, np.minimum(turning, M1))[()]
        M_s = step(
            f"M_λ,{name}", M_s, "kN·m", "Greatest moment, up to the column's, under which λ > λ_lim", LIMIT
        )
        M_0e = step(
            f"M_0e,{name}", _uniform_share(self.r) * M_s, "kN·m", "Equivalent moment", f"{MOMENTS}(2)"
        )
        M_2 = step(f"M_2,{name}", N * K_r * self.e_2, "kN·m", "Nominal second-order moment", f"{MOMENTS}(3)")
        slender = holds(f"c_II,{name}", N > self.N_short, "Second-order effects count", LIMIT)
        return np.where(slender, M_0e + M_2, 0.0)[()]

    def under(self, N: Num, compression: Num, M1: Num, K_r: Num) -> Bent:
        name, clause = self.name, f"{MOMENTS}(1)"
        M_i = step(
            f"M_i0,{name}", compression * self.e_i, "kN·m", "Moment of the imperfection", "EN 1992-1-1 5.2(7)"
        )
        M: Num = np.maximum(M1, self._at_mid_height(compression, M1, M_i, K_r))
        M = step(f"M_{name},Ed", M, "kN·m", "Design moment at an end or at mid-height, if straight", clause)
        M_Ed = np.maximum(M + M_i, compression * self.e_0)
        about = later("Design moment, with the imperfection and the least eccentricity")
        M_Ed = step(f"M_{name},Ed,imp", M_Ed, "kN·m", about, "EN 1992-1-1 5.8.8.2(1), 6.1(4)")
        M_Rd = np.maximum(least(*(moment_at(curve, N) for curve in self.curves)), 1)
        used = step(f"m_{name},Ed", M_Ed / M_Rd, "", "Moment over its resistance", "EN 1992-1-1 6.1")
        return Bent(M_Ed, M_Rd, (M + M_i) / M_Rd, M / M_Rd, used)


def _uniform_share(r: Num) -> Num:
    return np.maximum(0.6 + 0.4 * r, 0.4)


class Bending(NamedTuple):
    planes: dict[str, Bent]
    biaxial: Num | None


class BeamColumn(NamedTuple):
    d: Design
    planes: dict[str, Plane]
    oblong: Num
    """h/b."""

    def under(self, N: Num, moments: Mapping[str, Num]) -> Bending:
        d, compression = self.d, step("N_c,Ed", np.maximum(N, 0), "kN", "Compression")
        n = step("n", compression / (d.Ac * d.fcd), "", "Relative axial force", LIMIT)
        K_r: Num = np.clip((1 + d.omega - n) / (1 + d.omega - _N_BALANCED), 0, 1)
        K_r = step("K_r", K_r, "", "Correction for the axial force", f"{CURVATURE}(3)")
        bent = {name: plane.under(N, compression, moments[name], K_r) for name, plane in self.planes.items()}
        if len(bent) == 1:
            return Bending(bent, None)
        a = step("a", EXPONENT.at(n / (1 + d.omega), "a"), "", "Exponent for biaxial bending", BIAXIAL)
        y, z = (
            (
                step(f"m_{axis},imp", bent[axis].bowed, "", "Share used, with the imperfection", BIAXIAL),
                step(f"m_{axis}", bent[axis].straight, "", "Share used, without the imperfection", BIAXIAL),
            )
            for axis in AXES
        )
        pairs = self._beyond_relief(bent, {"y": (y[0], z[1]), "z": (y[1], z[0])})
        both = greatest(*(m_y**a + m_z**a for m_y, m_z in pairs))
        return Bending(
            bent, step("m_y+z", both, "", "Sum of both axes, the imperfection in each in turn", BIAXIAL)
        )

    def _beyond_relief(
        self, bent: dict[str, Bent], shares: dict[str, tuple[Num, Num]]
    ) -> Iterator[tuple[Num, Num]]:
        """The `shares` about y and z, by the plane of the imperfection, as the biaxial sum takes them.

        The sum is waived where one relative eccentricity is at least 5 times the other. So that a greater
        moment never passes where a smaller one fails, it is then made with the greatest that isn't waived.
        """
        y, z = (self.planes[axis].slenderness for axis in AXES)
        alike = np.maximum(y / z, z / y) <= 2 + ROUNDING
        alike = holds("c_λ", alike, "Neither slenderness is over twice the other", APART)
        even = self.oblong * bent["z"].M_Rd / bent["y"].M_Rd
        even = step("k_y/z", even, "", "Ratio of the shares used at equal relative eccentricities", APART)
        about = later("Share in the biaxial sum, up to 5 times the other relative eccentricity")
        for bowed, (m_y, m_z) in shares.items():
            y = np.where(alike, np.minimum(m_y, 5 * m_z * even), m_y)[()]
            z = np.where(alike, np.minimum(m_z, 5 * m_y / even), m_z)[()]
            yield step(f"m_y,i{bowed}", y, "", about, APART), step(f"m_z,i{bowed}", z, "", about, APART)


def _first_order(member: Member, actions: Actions, axis: str) -> tuple[Num, Num]:
    """The greatest moment and the end ratio. An unbraced column takes a uniform moment."""
    bending = diagram(actions, axis)
    return bending.M, np.where(member.sways(axis), 1.0, bending.r)[()]


def _resultant(member: Member, actions: Actions) -> tuple[Num, Num]:
    """Of both axes' greatest moments, with the end ratio that gives the resultant of their equivalent moments."""
    (My, r_y), (Mz, r_z) = (_first_order(member, actions, axis) for axis in AXES)
    M = step(f"M_{ROUND},1", np.sqrt(My**2 + Mz**2), "kN·m", "Resultant first-order moment")
    equivalent = np.sqrt((_uniform_share(r_y) * My) ** 2 + (_uniform_share(r_z) * Mz) ** 2)
    r: Num = np.where(M > 0, (equivalent / np.maximum(M, 1e-9) - 0.6) / 0.4, 1.0)[()]
    return M, step(f"r_{ROUND}", r, "", "Ratio of the end moments")


def _plane(
    s: Section, code: Code, name: str, axes: tuple[str, ...], l_0: Num, creep: Num, M1: Num, r: Num
) -> Plane:
    d, h = design(s, code), s.side(axes[0])
    slenderness = l_0 * side_over_radius(s.shape) / h
    slenderness = step(f"λ_{name}", slenderness, "", "Slenderness, l_0 / i", "EN 1992-1-1 5.8.3.2(1)")
    A = step("A", 1 / (1 + 0.2 * creep), "", "Factor for creep", LIMIT)
    B = step("B", np.sqrt(1 + 2 * d.omega), "", "Factor for the bars", LIMIT)
    N_short = d.Ac * d.fcd * (20 * A * B * _C_UNIFORM / slenderness) ** 2
    N_short = step(f"N_λ,{name}", N_short, "kN", "Load at which λ = 20 A B C/√n, with C = 0.7", LIMIT)
    depth: Num = h / 2 + np.sqrt(least(*(reinforcement(s, axis).I for axis in axes)) / d.As)
    depth = step(f"d_{name}", depth, "mm", "Effective depth, h/2 + i_s", f"{CURVATURE}(2)")
    K_phi = np.maximum(1 + (0.35 + s.fck / 200 - slenderness / 150) * creep, 1)
    K_phi = step(f"K_φ,{name}", K_phi, "", "Factor for creep", f"{CURVATURE}(4)")
    e_2 = K_phi * d.fyd / d.Es / (0.45 * depth) * l_0**2 / 10
    curves = tuple(interaction_curve(s, code, axis) for axis in axes)
    return Plane(
        name,
        (*curves, curve_towards_a_bar(s, code)) if name == ROUND else curves,
        M1,
        r,
        slenderness,
        step(f"e_i,{name}", l_0 / 400, "mm", "Imperfection", "EN 1992-1-1 5.2(7)"),
        step(f"e_0,{name}", np.maximum(h / 30, 20), "mm", "Least eccentricity", "EN 1992-1-1 6.1(4)"),
        step(f"e_2,{name}", e_2, "mm", "Deflection, (1/r) l_0²/10, before K_r", f"{MOMENTS}(3)"),
        N_short,
    )


@topic("Second-order effects")
def beam_column(
    s: Section,
    code: Code,
    member: Member,
    actions: Actions | None,
    permanent: Num,
    axes: tuple[str, ...] = AXES,
) -> BeamColumn:
    """With no `actions` the load is centred. With one of `axes` the column is held in the other plane."""
    creep = step("φ_ef", code.phi_t * permanent, "", "Effective creep ratio", "EN 1992-1-1 5.8.4(2)")
    lengths = {axis: member.buckling_length(axis) for axis in axes}
    if s.shape is Shape.CIRCLE:
        l_0 = step("l_0", greatest(*lengths.values()), "m", "The greater buckling length")
        planes = [
            _plane(s, code, ROUND, AXES, l_0, creep, *(_resultant(member, actions) if actions else _CENTRED))
        ]
    else:
        planes = [
            _plane(
                s,
                code,
                axis,
                (axis,),
                l_0,
                creep,
                *(_first_order(member, actions, axis) if actions else _CENTRED),
            )
            for axis, l_0 in lengths.items()
        ]
    return BeamColumn(design(s, code), {plane.name: plane for plane in planes}, s.hc / s.bc)
