"""The sections that the simplified method covers."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import at_least, at_most, warn, within
from xl_composite.rules.composite.section import plastic
from xl_composite.sections import Kind, Section, Shape
from xl_composite.sections.properties import areas
from xl_composite.text import Msg, later
from xl_composite.trace import Num, plain, step, topic, untraced

_THICKER = later("It needs thicker steel, or a lower grade.")


def steel_grade(s: Section) -> Num:
    """The nominal strength that limits and α_M go by, whether it was given as a grade or as fy."""
    return np.maximum(s.grade, np.maximum(s.fy, s.core.fy) if s.core else s.fy)


def cover(s: Section) -> Num:
    """The least concrete outside a fully encased profile."""
    return step("c", np.minimum(s.hc - s.h, s.bc - s.b) / 2, "mm", "Least cover to the profile")


@topic("Field of application")
def check_section(s: Section, code: Code) -> None:
    if not s.is_composite:
        raise OutOfScope(
            Msg("This method is for composite sections, not for bare steel or reinforced concrete.")
        )
    if code.edition == "CM66":
        raise OutOfScope(Msg("CM66 covers bare steel only: use EN or ENV for a composite section."))
    p = plastic(s, code)
    materials = code.cite("6.7.1(2)")
    at_most(steel_grade(s), 460, "MPa", "The steel's strength", materials)
    # 195 MPa is S235 at its greatest thickness.
    at_least(s.fy, 195, "MPa", "The steel's yield strength", materials)
    if s.core:
        at_least(s.core.fy, 195, "MPa", "The yield strength of the profile inside", materials)
    within(s.fck, 20, 50, "MPa", "The concrete's strength", materials)
    if s.bars:
        at_most(s.fsk, 600, "MPa", "The bars' yield strength", "EN 1992-1-1 3.2.2(3)")
    clause = code.cite("6.7.1(4)", "2-4-3-1")
    at_least(
        p.delta, 0.2, "", "The steel contribution ratio δ", clause, hint="Check it as reinforced concrete."
    )
    at_most(p.delta, 0.9, "", "The steel contribution ratio δ", clause, hint="Check it as bare steel.")
    if s.shape is not Shape.CIRCLE:
        within(
            s.side("y") / s.side("z"),
            0.2,
            5,
            "",
            "The section's depth over its width",
            code.cite("6.7.3.1(4)"),
        )
    if s.kind is Kind.FEC:
        _check_casing(s, code)
    else:
        _check_local_buckling(s, code)
    warn(
        plain(p.bar_share) < 1 - 1e-9,
        Msg(
            "Bars beyond {cap} % of the concrete are not counted at normal temperature.",
            cap=100 * code.bar_cap,
        ),
    )


def _check_local_buckling(s: Section, code: Code) -> None:
    clause = code.cite("table 6.3")
    epsilon = step("ε", np.sqrt(235 / s.fy), "", "Material factor", clause)
    if s.shape is Shape.CIRCLE:
        at_most(s.h / s.tf, 90 * epsilon**2, "", "The wall's slenderness d/t", clause, hint=_THICKER)
    elif s.shape is Shape.RECTANGLE:
        at_most(s.h / s.tf, 52 * epsilon, "", "The wall's slenderness h/t", clause, hint=_THICKER)
    else:
        at_most(s.b / s.tf, 44 * epsilon, "", "The flange's slenderness b/tf", clause, hint=_THICKER)


def _check_casing(s: Section, code: Code) -> None:
    at_least(cover(s), np.maximum(40, s.b / 6), "mm", "The cover to the profile", code.cite("6.7.5.1(2)"))
    # The least reinforcement holds the whole casing together, so all the bars and concrete enter here.
    with untraced():
        _, Ac, As = areas(s)
        uncounted = Ac > plain(plastic(s, code).A.c) + 1e-6
    provided = step("ρ_s,all", As / Ac, "%", "All the bars, over all the concrete")
    at_least(provided, 0.003, "%", "The share of bars", code.cite("6.7.5.2(1)", "2-4-3-1"))
    warn(
        uncounted,
        Msg("Cover beyond 0.3 h or 0.4 b of the profile is not counted, nor are bars that lie in it."),
    )
