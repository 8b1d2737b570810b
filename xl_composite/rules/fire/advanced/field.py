"""The columns that the advanced model covers. This needs none of the analysis."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import at_least, at_most, warn
from xl_composite.rules.composite.field import check_section
from xl_composite.rules.fire.tabulated import bars_of_12_mm
from xl_composite.rules.member import Actions
from xl_composite.sections import Kind, Section, Shape
from xl_composite.sections.properties import areas, core_steel
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, holds, step, topic, untraced

CLAUSE = "EN 1994-1-2 4.4"
CLASSES = (15, 20, 30, 45, 60, 90, 120, 180, 240)
LONGEST = 240
LONGEST_PLAIN = 120


def is_plain_tube(s: Section) -> Flag:
    if s.kind is not Kind.FILLED:
        return np.False_
    _, Ac, As = areas(s)
    if s.core:
        # A profile inside holds the concrete together as bars do.
        As = As + core_steel(s.core, "y").A
    share = step("ρ_s,fi", As / (Ac + As), "%", "Bars, as a share of the concrete and the bars")
    return holds("plain", share < 0.01 - 1e-12, "The tube has under 1 % of bars")


def longest(s: Section) -> Num:
    """The minutes up to which the model is trusted."""
    return np.where(is_plain_tube(s), LONGEST_PLAIN, LONGEST)[()]


def check_heated(s: Section, minutes: Num) -> None:
    """For temperatures alone."""
    if not s.is_composite:
        raise OutOfScope(
            Msg("The advanced model is for composite sections, not for bare steel or reinforced concrete.")
        )
    at_most(minutes, LONGEST, "min", "The time in the fire", CLAUSE)


@topic("Fire: advanced model")
def check_field(s: Section, code: Code) -> None:
    check_section(s, code)
    if s.kind is Kind.FILLED:
        hint = later(
            "Give it at least 1 % of bars: wider plain tubes have failed in tests before the model does."
        )
        widest = 325 if s.shape is Shape.CIRCLE else 305
        at_most(
            s.h,
            widest,
            "mm",
            "The size of a tube with under 1 % of bars",
            CLAUSE,
            when=is_plain_tube(s),
            hint=hint,
        )
    else:
        count = step("n_12", bars_of_12_mm(s), "", "Bars of 12 mm or more")
        hint = later("Give it at least 4Ø12.")
        at_least(count, 4, "", "The number of bars of 12 mm or more", CLAUSE, hint=hint)


@topic("Fire: advanced model")
def check_time(s: Section, minutes: Num) -> None:
    check_heated(s, minutes)
    hint = later("Give it at least 1 % of bars.")
    about = later("The time in the fire of a tube with under 1 % of bars")
    at_most(minutes, LONGEST_PLAIN, "min", about, CLAUSE, when=is_plain_tube(s), hint=hint)


def warn_of_shear(s: Section, actions: Actions) -> None:
    """Above about what the concrete alone takes with no links: 0.4 MPa and 0.15 σ_cp, as in EN 1992-1-1 6.2.2."""
    if actions.may_shear():
        with untraced():
            said = Msg(
                "The advanced model doesn't check shear, which is high here: check it in fire yourself."
            )
            warn(np.hypot(actions.Vy, actions.Vz) > 0.4 * areas(s).c + 0.15 * actions.N, said)
