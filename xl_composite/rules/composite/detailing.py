"""Bringing a floor's load into the concrete, and tying the concrete to the web for fire (Belkada 3-3-5)."""

import math

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import ROUNDING, at_least, at_most, warn, within
from xl_composite.rules.composite.section import Ecm, plastic
from xl_composite.sections import Kind, Section
from xl_composite.sections.properties import outer_steel
from xl_composite.text import Msg
from xl_composite.trace import Num, literal, plain, step, topic, untraced

WEB_CLAUSE = "EN 1994-1-2 5.3.1, Belkada 3-3-5"
WEB_QUANTITIES = ("spacing", "stud_diameter", "stud_length", "bar_diameter")


@topic("Load introduction")
def concrete_share(s: Section, code: Code, N: Num) -> Num:
    """Of a load N brought onto the steel, in proportion to the plastic resistances.

    A profile inside a tube gets its own share through the concrete.
    """
    p = plastic(s, code)
    share = (1 - (outer_steel(s, "y").A * p.f.a / p.Npl_Rd if s.core else p.delta)) * N
    return step(
        "N_c+s,Ed", share, "kN", "Load to pass to the concrete and the bars", code.cite("6.7.4.2", "3-3-5")
    )


@topic("Load introduction")
def introduction_length(s: Section, code: Code, length: Num) -> Num:
    clause = code.cite("6.7.4.2(2)", "3-3-5")
    d = step("b_min", np.minimum(s.side("y"), s.side("z")), "mm", "Smaller side of the section")
    greatest = 2 * d if code.is_env else np.minimum(2 * d, length / 3)
    return step("L_E", greatest, "mm", "Greatest length over which the load is introduced", clause)


def _check_stud(s: Section, code: Code, d: Num, height: Num, fu: Num, clause: str) -> None:
    smallest, largest = (10, 22) if code.is_env else (16, 25)
    within(d, smallest, largest, "mm", "The stud's diameter", clause)
    at_least(height, 3 * d, "mm", "The stud's height", f"{clause}: 3 d")
    at_most(fu, 500, "MPa", "The stud's tensile strength", clause)
    at_most(d, 2.5 * s.tw, "mm", "The stud's diameter", "EN 1994-1-1 6.6.5.7: 2.5 t")
    room = s.b / 2 - s.tw if s.is_tube else (s.side("z") - s.tw) / 2
    if s.core:
        room = room - s.core.tw / 2
    at_most(
        height, room, "mm", "The stud's height", "EN 1994-1-1 6.6.5.2", hint="It doesn't fit in the concrete."
    )


@topic("Load introduction")
def stud_resistance(s: Section, code: Code, d: Num, height: Num, fu: Num, gamma_v: Num) -> Num:
    """One headed stud on the web, or on a tube's wall. Friction on the flanges is not counted."""
    clause = "ENV 1994-1-1 6.3.2.1" if code.is_env else "EN 1994-1-1 6.6.3.1"
    _check_stud(s, code, d, height, fu, clause)
    shank = 0.8 * fu * literal(math.pi) * d**2 / 4 / gamma_v
    shank = step("P_Rd,1", shank, "kN", "Resistance of the stud's shank", clause)
    alpha = step("α_sc", np.minimum(0.2 * (height / d + 1), 1), "", "Factor for a short stud", clause)
    crushing = 0.29 * alpha * d**2 * np.sqrt(s.fck * Ecm(s, code)) / gamma_v
    crushing = step("P_Rd,2", crushing, "kN", "Resistance of the concrete around the stud", clause)
    return step("P_Rd", np.minimum(shank, crushing), "kN", "Shear resistance of one stud", clause)


@topic("Load introduction")
def stud_count(s: Section, code: Code, N: Num, d: Num, P_Rd: Num) -> Num:
    """An even number, since both faces of the web take as many."""
    needed = step("n_req", concrete_share(s, code, N) / P_Rd, "", "Studs that the load needs")
    count = step("n_sc", 2 * np.ceil(needed / 2), "", "Studs, the same number on each face")
    if not s.is_tube:
        warn(
            plain(count) > _room_for_studs(s, d),
            Msg(
                "{count} studs don't fit on the web within twice the smaller side, at 5 d along the column "
                "and 2.5 d across: use larger studs or a bearing plate.",
                count=count,
            ),
        )
    return count


def _room_for_studs(s: Section, d: Num) -> Num:
    with untraced():
        rows = np.floor(2 * np.minimum(s.side("y"), s.side("z")) / (5 * d)) + 1
        abreast = np.floor((s.h - 2 * s.tf - 2 * s.r) / (2.5 * d))
        room: Num = 2 * rows * np.maximum(abreast, 1)
    return room


@topic("Web connection for fire")
def web_connection(s: Section, quantity: str) -> Num:
    """The least connection that keeps the concrete between the flanges in a fire, whatever the load."""
    if s.kind is not Kind.PEC:
        raise OutOfScope(Msg("The web connection for fire applies to partially encased sections only."))
    warn(
        plain(s.h) > 400,
        Msg("A profile over 400 mm deep may need more than one row of connectors (EN 1994-1-2 figure G.2)."),
    )
    match quantity:
        case "spacing":
            return step("s_max", 500.0, "mm", "Greatest spacing on each face of the web", WEB_CLAUSE)
        case "stud_diameter":
            return step("d_min", 10.0, "mm", "Least diameter of a welded stud", WEB_CLAUSE)
        case "stud_length":
            return step("h_sc,min", 0.3 * s.b, "mm", "Least length of a welded stud", WEB_CLAUSE)
    return step("Ø_min", 6.0, "mm", "Least diameter of a bar through the web", WEB_CLAUSE)


@topic("Web connection for fire")
def web_studs(s: Section, length: Num) -> Num:
    a_face = np.ceil(length / web_connection(s, "spacing") - ROUNDING)
    return step("n_w", 2 * a_face, "", "Studs over the column's length, on both faces", WEB_CLAUSE)
