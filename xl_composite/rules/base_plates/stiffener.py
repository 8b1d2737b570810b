"""A stiffener that runs past both flanges: a beam on two supports, with an overhang at each end."""

from typing import NamedTuple

import numpy as np

from xl_composite.text import later
from xl_composite.trace import Num, greatest, step, topic

CLAUSE = later("Steel course X 2.1.2")
SHEAR_SHARE = 0.65
"""The allowable shear stress over the yield strength."""


class Forces(NamedTuple):
    M_support: Num
    M: Num
    T: Num
    R: Num
    """The reaction at a flange."""
    q: Num
    """The greatest load along it."""


class Stresses(NamedTuple):
    bending: Num
    shear: Num
    combined: Num


@topic("Stiffener")
def forces(stress: Num, span: Num, overhang: Num, c: Num, b1: Num, a2: Num) -> Forces:
    """It carries the whole strip `c` outside it, and half of each panel inside: `b1` at the ends, `a2` between."""
    q1 = step("q_1", stress * c, "kN/m", "Load from the outer strip", CLAUSE)
    q2 = step("q_2", stress * b1 / 2, "kN/m", "Load from the end panel", CLAUSE)
    q3 = step("q_3", stress * a2 / 2, "kN/m", "Load from the inner panel", CLAUSE)
    Ma = step("M_a", (q1 + q2) * overhang**2 / 2, "kN·m", "Moment at the support", CLAUSE)
    Mt = step("M_t", (q1 + q3) * span**2 / 8 - Ma, "kN·m", "Moment at mid-span", CLAUSE)
    T = np.maximum((q1 + q3) * span / 2, (q1 + q2) * overhang)
    return Forces(
        Ma,
        step("M_r", np.maximum(Ma, Mt), "kN·m", "Greatest moment in the stiffener", CLAUSE),
        step("T_r", T, "kN", "Greatest shear in the stiffener, at the support", CLAUSE),
        step(
            "R_r",
            (q1 + q3) * span / 2 + (q1 + q2) * overhang,
            "kN",
            "Reaction of the stiffener at a flange",
            CLAUSE,
        ),
        step("q_r", q1 + np.maximum(q2, q3), "kN/m", "Greatest load along the stiffener", CLAUSE),
    )


@topic("Stiffener")
def stresses(f: Forces, e: Num, h: Num) -> Stresses:
    W = step("W_r", e * h**2 / 6, "mm³", "Elastic modulus of the stiffener", CLAUSE)
    tau = step("τ", f.T / (e * h), "MPa", "Mean shear stress at the support", CLAUSE)
    sigma = step("σ_a", f.M_support / W, "MPa", "Bending stress at the support", CLAUSE)
    return Stresses(
        step("σ", f.M / W, "MPa", "Greatest bending stress", CLAUSE),
        tau,
        step("σ_eq", np.sqrt(sigma**2 + 3 * tau**2), "MPa", "Combined stress at the support", CLAUSE),
    )


@topic("Stiffener")
def utilisation(f: Forces, e: Num, h: Num, fy: Num) -> Num:
    bending, shear, combined = stresses(f, e, h)
    used = greatest(bending / fy, shear / (SHEAR_SHARE * fy), combined / fy)
    return step("U_r", used, "", "Utilisation of the stiffener", CLAUSE)


@topic("Stiffener")
def height(f: Forces, e: Num, fy: Num) -> Num:
    """The combined stress is stricter than 0.65 fy in shear, so shear alone never sets the height."""
    bending = step("h_M", np.sqrt(6 * f.M / (e * fy)), "mm", "Height for bending", CLAUSE)
    shear = step(
        "h_T", np.sqrt(3 * (f.T / (e * fy)) ** 2), "mm", "Height at which shear alone yields", CLAUSE
    )
    # σ² + 3τ² = fy² is a quadratic in h².
    combined = np.sqrt(shear**2 / 2 + np.sqrt(shear**4 / 4 + (6 * f.M_support / (e * fy)) ** 2))
    combined = step("h_eq", combined, "mm", "Height for the combined stress", CLAUSE)
    return step("h_r", np.maximum(bending, combined), "mm", "Least height of the stiffener", CLAUSE)
