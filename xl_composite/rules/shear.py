"""Plastic shear resistance of a steel section, and the strength that high shear leaves."""

import math
from typing import NamedTuple

import numpy as np

from xl_composite.limits import at_least
from xl_composite.rules.member import Actions
from xl_composite.sections import Section, Shape
from xl_composite.sections.properties import CORE, outer_steel
from xl_composite.text import later
from xl_composite.trace import Num, literal, possible, step, topic


class Shear(NamedTuple):
    ratios: dict[str, Num]
    rho_y: Num
    """The share of strength that the flanges lose."""
    rho_z: Num
    """The share of strength that the web loses."""


@topic("Shear")
def _balancing(actions: Actions, length: Num, axis: str, direction: str) -> Num:
    top, bottom, span = actions.moments(axis)
    change = np.abs(top - bottom)
    if possible(span != 0):
        change = np.maximum(change, 2 * np.abs(span) - np.abs(top) - np.abs(bottom))
    V = step(f"V_{direction},M", change / length, "kN", "Least shear that balances the moments")
    given = actions.Vy if direction == "y" else actions.Vz
    if not possible(given != 0):
        return V
    return step(f"V_{direction}", np.maximum(np.abs(given), V), "kN", "Shear that is checked")


def with_least_shear(actions: Actions, length: Num) -> Actions:
    """A moment can't change along a column without shear: each is at least |M_top − M_bot| / L."""
    if not actions.may_bend():
        return actions
    return actions._replace(
        Vy=_balancing(actions, length, "z", "y"), Vz=_balancing(actions, length, "y", "z")
    )


def shear_area(s: Section, direction: str) -> Num:
    """For shear along y (parallel to the flanges) or z (parallel to the web), with η = 1."""
    A = outer_steel(s, "y").A
    if "Av" in s.stated:
        Av = s.stated["Av"]
    elif s.shape is Shape.CIRCLE:
        Av = 2 * A / math.pi
    elif s.shape is Shape.RECTANGLE:
        Av = A * (s.b if direction == "y" else s.h) / (s.b + s.h)
    elif direction == "y":
        Av = 2 * s.b * s.tf
    elif s.rolled:
        Av = A - 2 * s.b * s.tf + (s.tw + 2 * s.r) * s.tf
    else:
        Av = (s.h - 2 * s.tf) * s.tw
    return step(f"A_v,{direction}", Av, "mm²", "Shear area", "EN 1993-1-1 6.2.6(3)")


def channel_shear_area(A: Num, b: Num, tw: Num, tf: Num, r: Num) -> Num:
    """Of a rolled channel, for shear parallel to its web."""
    clause = "EN 1993-1-1 6.2.6(3)"
    at_least(A, 2 * b * tf, "mm²", "The channel's area", clause, hint="Its flanges alone have that much.")
    return step("A_v,z", A - 2 * b * tf + (tw + r) * tf, "mm²", "Shear area", clause)


def shear_resistance(s: Section, fyd: Num, direction: str) -> Num:
    Av = shear_area(s, direction)
    if s.core:
        Av = Av + topic(CORE, ",p")(shear_area)(s.core, direction) * s.core.fy / s.fy
    V = Av * fyd / np.sqrt(literal(3))
    return step(
        f"V_pl,{direction},Rd", V, "kN", "Plastic shear resistance of the steel", "EN 1993-1-1 6.2.6(2)"
    )


def strength_lost(ratio: Num, symbol: str, clause: str) -> Num:
    rho = np.where(ratio > 0.5, (2 * np.minimum(ratio, 1) - 1) ** 2, 0.0)
    return step(symbol, rho, "", "Share of the shear area's strength lost", clause)


@topic("Shear")
def check_shear(s: Section, fyd: Num, Vy: Num, Vz: Num, clause: str) -> Shear:
    about = later("Shear over its resistance")
    if s.shape is Shape.CIRCLE:
        V_Rd = shear_resistance(s, fyd, "z")
        if s.core:
            Vy = Vy * V_Rd / shear_resistance(s, fyd, "y")
        ratio = step("U_V", np.sqrt(Vy**2 + Vz**2) / V_Rd, "", about, clause)
        rho = strength_lost(ratio, "ρ_V", clause)
        return Shear({later("shear"): ratio}, rho, rho)
    along_y = step("U_V,y", np.abs(Vy) / shear_resistance(s, fyd, "y"), "", about, clause)
    along_z = step("U_V,z", np.abs(Vz) / shear_resistance(s, fyd, "z"), "", about, clause)
    ratios = {later("shear y"): along_y, later("shear z"): along_z}
    return Shear(ratios, strength_lost(along_y, "ρ_V,y", clause), strength_lost(along_z, "ρ_V,z", clause))
