"""A section's materials, the amount and places of its bars, and its field of application."""

import math
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import at_least, at_most, within
from xl_composite.rules.concrete.section import ENLARGE, check_corners, steel_area, widest_angle
from xl_composite.rules.concrete.ties import thinnest_bar
from xl_composite.sections import Section, Shape, per_section
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, step, topic

AMOUNTS = "EN 1992-1-1 9.5.2"
E_BARS = 200_000.0
_WIDEST_ANGLE = 92
"""Four bars are 90° apart; the rest is room for positions rounded to the millimetre."""
_ADD_BARS = later("Add bars.")


class Design(NamedTuple):
    """What the clauses take from a section."""

    fcd: Num
    fyd: Num
    Es: Num
    Ac: Num
    """Gross, as in the clauses on slenderness, shear and least steel."""
    As: Num
    omega: Num


@per_section
@topic("Section properties")
def gross_area(s: Section) -> Num:
    A = math.pi * s.hc**2 / 4 if s.shape is Shape.CIRCLE else s.hc * s.bc
    return step("A_g", A, "mm²", "Gross area of the concrete")


@per_section
@topic("Materials")
def design(s: Section, code: Code) -> Design:
    fcd = code.alpha_cc * s.fck / code.gamma_c
    fcd = step("f_cd", fcd, "MPa", "Design strength of the concrete", "EN 1992-1-1 3.1.6(1)")
    fyd = step("f_sd", s.fsk / code.gamma_s, "MPa", "Design strength of the bars", "EN 1992-1-1 3.2.7(2)")
    Es = step("E_s,d", np.minimum(s.Es, E_BARS), "MPa", "Design modulus of the bars", "EN 1992-1-1 3.2.7(4)")
    Ac, As = gross_area(s), steel_area(s)
    omega = step("ω", As * fyd / (Ac * fcd), "", "Mechanical ratio of the bars", "EN 1992-1-1 5.8.3.1(1)")
    return Design(fcd, fyd, Es, Ac, As, omega)


@topic("Field of application")
def check_section(s: Section) -> None:
    within(s.fck, 12, 90, "MPa", "The concrete's strength", "EN 1992-1-1 3.1.2(2)")
    within(s.fsk, 400, 600, "MPa", "The bars' yield strength", "EN 1992-1-1 3.2.2(3)")
    if not s.bars:
        raise OutOfScope(
            Msg("The section has no bars: add them, or run xl-composite size to have them chosen.")
        )
    As, Ac = steel_area(s), gross_area(s)
    least = step("A_s,min", 0.002 * Ac, "mm²", "Least steel: 0.2 %", f"{AMOUNTS}(2)")
    at_least(As, least, "mm²", "The area of the bars", f"{AMOUNTS}(2)", hint=_ADD_BARS)
    most = step("A_s,max", 0.04 * Ac, "mm²", "Greatest steel: 4 %", f"{AMOUNTS}(3)")
    at_most(As, most, "mm²", "The area of the bars", f"{AMOUNTS}(3)", hint=ENLARGE)
    at_least(thinnest_bar(s), 8, "mm", "The thinnest bar", f"{AMOUNTS}(1)", when=As > 0)
    check_corners(s, f"{AMOUNTS}(4)")
    if s.shape is Shape.CIRCLE:
        hint = later("Give at least 4 bars, evenly spaced.")
        about = later("The widest angle between neighbouring bars")
        at_most(widest_angle(s), _WIDEST_ANGLE, "°", about, f"{AMOUNTS}(4)", hint=hint)
    else:
        hint = later("A longer section is a wall.")
        at_most(s.hc, 4 * s.bc, "mm", "The greater side", "EN 1992-1-1 9.5.1(1)", hint=hint)


@topic("Least steel for the load")
def load_for_steel(s: Section, code: Code) -> Num:
    d = design(s, code)
    about = later("Greatest compression for which these bars are the least steel")
    return step("N_s,min", 10 * d.As * d.fyd, "kN", about, f"{AMOUNTS}(2)")


@topic("Least steel for the load")
def check_steel_for(s: Section, code: Code, N: Num, when: Flag) -> None:
    d, clause = design(s, code), f"{AMOUNTS}(2)"
    least = step("A_s,min,N", 0.1 * N / d.fyd, "mm²", "Least steel for this compression", clause)
    about = later("For this compression, the area of the bars")
    at_least(d.As, least, "mm²", about, clause, when=when, hint=_ADD_BARS)
