"""Lateral-torsional buckling under a moment about y (EN 1993-1-1 6.3.2)."""

from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.rules.buckling import chi, euler_load
from xl_composite.rules.steel.axial import A, B, C, D
from xl_composite.rules.steel.torsional import shear_modulus
from xl_composite.sections import Section, Shape
from xl_composite.sections.properties import steel, torsion_constant, warping_constant
from xl_composite.trace import Flag, Num, Table, holds, least, step, topic

PLATEAU = 0.4
_RAMP_TUBE, _RAMP_ENV = 0.04, 0.01
"""An exemption fades out over this much slenderness before its limit. With a step, a greater moment at one end
would raise C1, regain the exemption, and pass a column that failed."""
END_MOMENTS = Table(
    "Factor C1 under end moments",
    "NCCI SN003 table 3.1",
    {
        "ψ": (-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1),
        "C_1": (2.55, 2.57, 2.33, 2.05, 1.77, 1.52, 1.31, 1.14, 1),
    },
)


class Lateral(NamedTuple):
    Mb_Rd: Num
    twists: Flag
    """True for a member that is susceptible to torsional deformation."""
    share: Num
    """How far that counts: from 0 to 1 as a tube nears the end of its plateau."""
    slenderness: Num | None


def may_twist(s: Section, code: Code) -> bool:
    return s.shape is not Shape.CIRCLE and code.ltb != "restrained"


@topic("Lateral-torsional buckling")
def moment_factor(psi: Num) -> Num:
    return step("C_1", END_MOMENTS.at(psi, "C_1"), "", "Factor for the moment diagram", END_MOMENTS.clause)


@topic("Lateral-torsional buckling")
def critical_moment(
    s: Section, length: Num, C1: Num, height: Num | None = None, k_ratio: Num | None = None
) -> Num:
    """`length` is k·L, `k_ratio` is k/k_w, and `height` is C2·z_g − C3·z_j."""
    clause, Iz = "ENV 1993-1-1 F.1.2", steel(s, "z").I
    G = shear_modulus(s)
    Nz = step(
        "N_cr,LT", euler_load(s.Ea * Iz, length), "kN", "Critical load about z between restraints", clause
    )
    warping = warping_constant(s) / Iz
    square = (warping if k_ratio is None else k_ratio**2 * warping) + G * torsion_constant(s) / Nz
    lever = np.sqrt(square) if height is None else np.sqrt(square + height**2) - height
    return step("M_cr", C1 * Nz * lever, "kN·m", "Elastic critical moment", clause)


def _imperfection(s: Section, code: Code) -> Num:
    alpha: Num
    if s.shape is not Shape.I:
        alpha, clause = D, "EN 1993-1-1 table 6.4"
    elif _is_rolled_method(s, code):
        alpha = np.where(s.h / s.b <= 2, *((B, C) if s.rolled else (C, D)))[()]
        clause = "EN 1993-1-1 table 6.5"
    elif code.is_env:
        alpha, clause = A if s.rolled else C, "ENV 1993-1-1 5.5.2"
    else:
        alpha = np.where(s.h / s.b <= 2, *((A, B) if s.rolled else (C, D)))[()]
        clause = "EN 1993-1-1 table 6.4"
    return step("α_LT", alpha, "", "Imperfection factor", clause)


def _is_rolled_method(s: Section, code: Code) -> bool:
    return code.ltb.startswith("rolled") and s.shape is Shape.I


def _chi_rolled(slenderness: Num, alpha: Num, C1: Num | None) -> Num:
    """Without `C1`, the moment diagram is given no credit through f."""
    clause = "EN 1993-1-1 6.3.2.3"
    phi = 0.5 * (1 + alpha * (slenderness - PLATEAU) + 0.75 * slenderness**2)
    phi = step("Φ_LT", phi, "", "Value to determine the reduction factor", clause)
    reduction = least(1 / (phi + np.sqrt(phi**2 - 0.75 * slenderness**2)), 1, 1 / slenderness**2)
    reduction = step("χ_LT", reduction, "", "Reduction factor for buckling", clause)
    if C1 is None:
        return reduction
    k_c = step("k_c", np.minimum(1 / np.sqrt(C1), 1), "", "Correction for the moment diagram", clause)
    f = np.minimum(1 - 0.5 * (1 - k_c) * np.maximum(1 - 2 * (slenderness - 0.8) ** 2, 0), 1)
    f = step("f", f, "", "Modification factor", clause)
    return step(
        "χ_LT,mod", least(reduction / f, 1, 1 / slenderness**2), "", "Modified reduction factor", clause
    )


def _past_plateau(slenderness: Num, ramp: float) -> Num:
    share = np.clip(1 + (slenderness - PLATEAU) / ramp, 0, 1)
    return step(
        "s_LT", share, "", "Share of lateral-torsional buckling that counts", "EN 1993-1-1 6.3.2.2(4)"
    )


@topic("Lateral-torsional buckling")
def resistance(s: Section, code: Code, W: Num, Mcr: Num | None, C1: Num = 1.0) -> Lateral:
    """`W` suits the section's class. `Mcr` is None for a member that can't twist."""
    M = W * s.fy / code.gamma_M1
    twists: Flag = np.False_
    share: Num = 1.0
    slenderness = None
    if Mcr is not None:
        clause = "EN 1993-1-1 6.3.2.2"
        slenderness = step("λ̄_LT", np.sqrt(W * s.fy / Mcr), "", "Relative slenderness", clause)
        alpha, twists = _imperfection(s, code), np.True_
        if _is_rolled_method(s, code):
            reduction = _chi_rolled(slenderness, alpha, C1 if code.ltb == "rolled" else None)
        else:
            reduction = chi(slenderness, alpha, "LT")
        if s.is_tube:
            share = _past_plateau(slenderness, _RAMP_TUBE)
            twists = holds("LT", (share > 0) & (s.h > s.b), "The tube can buckle sideways", clause)
            reduction = np.where(twists, 1 - share * (1 - reduction), 1.0)[()]
        elif code.is_env:
            reduction = 1 - _past_plateau(slenderness, _RAMP_ENV) * (1 - reduction)
        M = reduction * M
    M = step("M_b,Rd", M, "kN·m", "Buckling resistance moment", "EN 1993-1-1 6.3.2.1(3)")
    return Lateral(M, twists, share, slenderness)
