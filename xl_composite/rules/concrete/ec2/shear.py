"""Shear with no links counted (EN 1992-1-1 6.2.2). The crushing limit of 6.2.2(6) is always the higher."""

import math

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import at_most
from xl_composite.rules.concrete.ec2.section import design
from xl_composite.rules.concrete.section import face_steel
from xl_composite.rules.member import Actions
from xl_composite.sections import AXES, Section, Shape
from xl_composite.text import later
from xl_composite.trace import Flag, Num, literal, step, topic

CLAUSE = "EN 1992-1-1 6.2.2(1)"
_LINKS = later("Links are not designed here: enlarge the section, or check the shear elsewhere.")


def _web(s: Section, code: Code, direction: str) -> tuple[Num, Num, Num]:
    """b_w, d and A_sl. The standard has none for a circle, which takes the width of its inscribed square."""
    if s.shape is Shape.CIRCLE:
        d = s.hc / 2 + (s.hc - 2 * s.u1) / literal(math.pi)
        return s.hc / np.sqrt(literal(2)), d, design(s, code).As / 4
    if direction == "z":
        return s.bc, s.hc - s.u1, face_steel(s).y / 2
    return s.hc, s.bc - s.u2, face_steel(s).z / 2


@topic("Shear")
def resistance(s: Section, code: Code, N: Num, direction: str) -> Num:
    section, (width, depth, Asl) = design(s, code), _web(s, code, direction)
    width = step(f"b_w,{direction}", width, "mm", "Width that resists shear", CLAUSE)
    depth = step(f"d_V,{direction}", depth, "mm", "Effective depth", CLAUSE)
    k = step(f"k_V,{direction}", np.minimum(1 + np.sqrt(200 / depth), 2), "", "Size factor", CLAUSE)
    rho = np.minimum(Asl / (width * depth), 0.02)
    rho = step(f"ρ_l,{direction}", rho, "%", "Ratio of the bars in tension", CLAUSE)
    stress = step(
        "σ_cp", np.minimum(N / section.Ac, 0.2 * section.fcd), "MPa", "Axial stress that counts", CLAUSE
    )
    v = np.maximum(0.18 / code.gamma_c * k * (100 * rho * s.fck) ** (1 / 3), 0.035 * k**1.5 * np.sqrt(s.fck))
    v = step(f"v_{direction}", v, "MPa", "Shear strength with no axial force", CLAUSE)
    V = np.maximum(v + 0.15 * stress, 0) * width * depth
    return step(f"V_{direction},Rd,c", V, "kN", "Shear resistance without links", CLAUSE)


@topic("Shear")
def utilisation(s: Section, code: Code, actions: Actions, when: Flag) -> Num:
    """At most 1: above it links might do, so the rows that meet `when` are refused rather than failed."""
    if s.shape is Shape.CIRCLE:
        V = step("V_r", np.sqrt(actions.Vy**2 + actions.Vz**2), "kN", "Resultant shear")
        V_Rd = resistance(s, code, actions.N, "z")
        used = V / np.maximum(V_Rd, 1e-9)
    else:
        y, z = (
            V / np.maximum(resistance(s, code, actions.N, direction), 1e-9)
            for direction, V in zip(AXES, (actions.Vy, actions.Vz), strict=True)
        )
        used = step(
            "V/V_Rd,c", np.sqrt(y**2 + z**2), "", "Both shears over their resistances, as a vector", CLAUSE
        )
        V = step("V_r", np.sqrt(actions.Vy**2 + actions.Vz**2), "kN", "Resultant shear")
        # Enough tension leaves no resistance at all.
        V_Rd = np.where(used < 1e6, V / np.maximum(used, 1e-9), 0.0)[()]
        V_Rd = step("V_r,Rd,c", V_Rd, "kN", "Shear resistance in its direction", CLAUSE)
    about = later("The shear, at least that which the end moments imply,")
    at_most(V, V_Rd, "kN", about, CLAUSE, when=when, hint=_LINKS)
    return step("U_V", np.minimum(used, 1), "", "Shear over its resistance", CLAUSE)
