"""A tie in centred tension to BAEL 91: the bars carry it all."""

from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import at_least, at_most
from xl_composite.rules.concrete import axial
from xl_composite.rules.concrete.section import check_formwork, outline, tensile_strength
from xl_composite.sections import Section
from xl_composite.text import later
from xl_composite.trace import ZERO, Num, greatest, step, topic

CLAUSE = "BAEL 91 A.4.2, A.4.3, A.4.5,3"
CRACKING = ("harmful", "very harmful", "harmless")
_BOND = 1.6
"""η of high-bond bars."""


class Needs(NamedTuple):
    """The area of bars that each condition asks for."""

    strength: Num
    service: Num
    brittleness: Num


def _service_stress(s: Section, cracking: str) -> Num:
    """The lesser of the 1991 text and its 1999 revision, which differ by a few per cent."""
    stress = np.minimum(2 / 3 * s.fsk, 110 * np.sqrt(_BOND * tensile_strength(s)))
    if cracking == "very harmful":
        stress = np.minimum(0.8 * stress, s.fsk / 2)
    return step("σ_s,lim", stress, "MPa", "Greatest stress in the bars in service", "BAEL 91 A.4.5,3")


@topic("Tension")
def needs(s: Section, code: Code, Nu: Num, Nser: Num, cracking: str) -> Needs:
    check_formwork(s)
    at_least(Nser, 0, "kN", "The tension in service", CLAUSE, hint=later("Here tension is positive."))
    at_most(Nser, Nu, "kN", "The tension in service", CLAUSE, hint=later("Give the factored tension first."))
    strength = Nu / axial.strengths(s.fck, s.fsk, code).steel
    service = ZERO if cracking == "harmless" else Nser / _service_stress(s, cracking)
    brittleness = outline(s).B * tensile_strength(s) / s.fsk
    return Needs(
        step("A_u", strength, "mm²", "Steel for the factored tension", "BAEL 91 A.4.3"),
        step("A_ser", service, "mm²", "Steel that keeps the cracks fine", "BAEL 91 A.4.5,3"),
        step(
            "A_nf",
            brittleness,
            "mm²",
            "Steel that carries the load which cracks the concrete",
            "BAEL 91 A.4.2",
        ),
    )


@topic("Tension")
def steel_required(needed: Needs) -> Num:
    return step("A_req", greatest(*needed), "mm²", "Steel required", CLAUSE)
