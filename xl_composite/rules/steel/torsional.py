"""Torsional buckling of a doubly symmetric I-section (EN 1993-1-1 6.3.1.4)."""

from typing import NamedTuple

import numpy as np

from xl_composite.rules.buckling import euler_load
from xl_composite.rules.member import Member
from xl_composite.sections import Section, Shape
from xl_composite.sections.properties import steel, torsion_constant, warping_constant
from xl_composite.trace import Flag, Num, holds, literal, possible, step, topic

CLAUSE = "EN 1993-1-1 6.3.1.4"


class Twist(NamedTuple):
    checked: Flag
    length: Num
    """The length over which buckling about z has the same critical load, and so the same resistance."""


def shear_modulus(s: Section) -> Num:
    return step("G", s.Ea / 2.6, "MPa", "Shear modulus", "EN 1993-1-1 3.2.6")


@topic("Torsional buckling")
def twist(s: Section, member: Member) -> Twist | None:
    """None if no row needs the check. Bracing that shortens the weak axis's length need not stop twist."""
    if s.shape is not Shape.I or not possible(checked := member.k_z < np.maximum(member.k_T, 1)):
        return None
    checked = holds("c_T", checked, "k_z is under 1 or under k_T", CLAUSE)
    y, z = steel(s, "y"), steel(s, "z")
    length = step("L_T", member.k_T * member.length, "m", "Length between restraints against twist")
    i0 = step("i_0", np.sqrt((y.I + z.I) / y.A), "mm", "Polar radius of gyration", CLAUSE)
    Ncr = (shear_modulus(s) * torsion_constant(s) + euler_load(s.Ea * warping_constant(s), length)) / i0**2
    Ncr = step("N_cr,T", Ncr, "kN", "Elastic critical load in torsion", CLAUSE)
    alike = literal(np.pi) * np.sqrt(s.Ea * z.I / Ncr)
    return Twist(checked, step("L_eq,T", alike, "m", "Length with that critical load about z", CLAUSE))


@topic("Torsional buckling")
def weak_length(s: Section, member: Member) -> Num:
    """The buckling length about z, or that of torsion where it is checked and is longer."""
    length, mode = member.buckling_length("z"), twist(s, member)
    if mode is None:
        return length
    length = np.where(mode.checked, np.maximum(length, mode.length), length)[()]
    return step("L_cr,z,T", length, "m", "Length for the worse of buckling about z and torsion", CLAUSE)
