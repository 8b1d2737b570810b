"""A reinforced concrete section: its outline, its materials, and the amount and places of its bars."""

import math
from functools import reduce
from operator import and_
from typing import Any, NamedTuple

import numpy as np

from xl_composite.errors import OutOfScope
from xl_composite.limits import at_least, at_most, require, within
from xl_composite.sections import AXES, Bars, Kind, Section, Shape, per_section
from xl_composite.sections.properties import bar_areas, reinforcement
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, given, greatest, literal, plain, step, topic, untraced

AMOUNTS = "BAEL 91 A.8.1,21"
PLACES = "BAEL 91 A.8.1,22"
RESISTANCE = "BAEL 91 B.8.4,1"
SKIN = 20
"""The reduced section leaves out 10 mm at every face."""
ENLARGE = later("Enlarge the section.")
_WIDEST_ANGLE = 62
"""Six bars are 60° apart; the rest is room for positions rounded to the millimetre."""


class Outline(NamedTuple):
    B: Num
    Br: Num
    perimeter: Num


@per_section
@topic("Section properties")
def outline(s: Section) -> Outline:
    if s.shape is Shape.CIRCLE:
        pi = literal(math.pi)
        B, Br, perimeter = pi * s.hc**2 / 4, pi * (s.hc - SKIN) ** 2 / 4, pi * s.hc
    else:
        B, Br, perimeter = s.hc * s.bc, (s.hc - SKIN) * (s.bc - SKIN), 2 * (s.hc + s.bc)
    return Outline(
        step("B", B, "mm²", "Gross area of the concrete"),
        step("B_r", Br, "mm²", "Reduced area, without 10 mm at every face", RESISTANCE),
        step("p", perimeter, "mm", "Perimeter of the concrete"),
    )


def tensile_strength(s: Section) -> Num:
    return step("f_t28", 0.6 + 0.06 * s.fck, "MPa", "Tensile strength of the concrete", "BAEL 91 A.2.1,12")


def steel_area(s: Section) -> Num:
    return reinforcement(s, "y").A


@topic("Reinforcement")
def least_steel(s: Section) -> Num:
    B, _, perimeter = outline(s)
    A = np.maximum(0.4 * perimeter, 0.002 * B)
    return step("A_min", A, "mm²", "Least steel: 4 cm² a metre of perimeter, and 0.2 %", AMOUNTS)


@topic("Reinforcement")
def greatest_steel(s: Section) -> Num:
    return step("A_max", 0.05 * outline(s).B, "mm²", "Greatest steel: 5 %", AMOUNTS)


def widest_spacing(s: Section) -> Num:
    """Between neighbouring bars on a face, and between ties."""
    return np.minimum(s.bc + 100, 400)


def _on_face(s: Section, bars: Bars, axis: str) -> Flag:
    """Whether these bars touch the outermost line of bars parallel to `axis`, whatever their sizes."""
    return bars.lever(axis) + bars.d / 2 >= s.side(axis) / 2 - (s.u1 if axis == "y" else s.u2)


class FaceSteel(NamedTuple):
    """Of a rectangle: the bars in the two faces parallel to each axis, and those that are in both."""

    y: Num
    z: Num
    corners: Num


@per_section
@topic("Reinforcement")
def face_steel(s: Section) -> FaceSteel:
    def area(*axes: str) -> Num:
        terms = [
            np.where(reduce(and_, (_on_face(s, bars, axis) for axis in axes)), A, 0.0)
            for A, bars in zip(bar_areas(s), s.bars, strict=True)
        ]
        return sum(terms[1:], terms[0])

    return FaceSteel(
        step("A_f,y", area("y"), "mm²", "Bars in the two faces parallel to y"),
        step("A_f,z", area("z"), "mm²", "Bars in the two faces parallel to z"),
        step("A_corners", area("y", "z"), "mm²", "Bars in the corners"),
    )


def _widest_gap(places: list[Any], present: list[Any], end: float | None = None) -> Any:
    """Between neighbours on a line that is mirrored at 0, and at `end` if it has one."""
    at = np.sort(np.where(present, places, np.nan), axis=0)
    gaps = [2 * at[0], *np.diff(at, axis=0)]
    if end is not None:
        gaps.append(2 * (end - np.fmax.reduce(at)))
    return np.fmax.reduce(gaps)


@per_section
def _bar_gap(s: Section) -> Num:
    """The widest gap between the outer bars: in mm along a face, or in degrees round a circle."""
    with untraced():
        groups = [Bars(*map(plain, bars)) for bars in s.bars]
        if s.shape is Shape.CIRCLE:
            outer = [(b.n > 0) & (np.hypot(b.y, b.z) + b.d / 2 >= s.hc / 2 - s.u1) for b in groups]
            gaps = [_widest_gap([np.degrees(np.arctan2(b.z, b.y)) for b in groups], outer, 90)]
        else:
            gaps = [
                _widest_gap(
                    [getattr(b, axis) for b in groups], [(b.n > 0) & _on_face(s, b, axis) for b in groups]
                )
                for axis in AXES
            ]
    # A row with no bars has no gap; its lack of steel is reason enough.
    return greatest(*map(np.nan_to_num, gaps))


def check_materials(fc28: Num, fe: Num) -> None:
    at_most(fc28, 60, "MPa", "The concrete's strength", "BAEL 91 A.1.1")
    within(fe, 330, 500, "MPa", "The bars' yield strength", "BAEL 91 A.2.2, A.8.1,2")


@topic("Field of application")
def check_formwork(s: Section) -> None:
    """The limits that hold before any bars are chosen."""
    if s.kind is not Kind.RC:
        raise OutOfScope(Msg("BAEL 91 is for reinforced concrete, such as RC 500x220 C25/30 B400."))
    check_materials(s.fck, s.fsk)


@topic("Field of application")
def check_section(s: Section) -> None:
    check_formwork(s)
    if not s.bars:
        raise OutOfScope(Msg("The section has no bars: add them, or let BAEL_BARS propose some."))
    A = steel_area(s)
    at_least(A, least_steel(s), "mm²", "The area of the bars", AMOUNTS, hint="Add bars.")
    at_most(A, greatest_steel(s), "mm²", "The area of the bars", AMOUNTS, hint=ENLARGE)
    _check_places(s)


def check_corners(s: Section, clause: str) -> None:
    """The bars lie along the faces, and a rectangle has one in each corner."""
    said = Msg(
        "The bars must lie along the faces ({clause}), but u is over a third of the side.", clause=clause
    )
    require((s.u1 <= s.hc / 3) & (s.u2 <= s.bc / 3), "The bars lie near the faces", clause, said)
    if s.shape is not Shape.CIRCLE:
        said = Msg("A rectangular column needs a bar in each corner ({clause}).", clause=clause)
        require((face_steel(s).corners > 0) | (steel_area(s) <= 0), "A bar in each corner", clause, said)


def widest_angle(s: Section) -> Num:
    return given("θ_s", _bar_gap(s), "°", "Widest angle between neighbouring bars", "data")


def _check_places(s: Section) -> None:
    check_corners(s, PLACES)
    if s.shape is Shape.CIRCLE:
        said = Msg("A circular column needs at least 6 bars, evenly spaced ({clause}).", clause=PLACES)
        require(widest_angle(s) <= _WIDEST_ANGLE, "At least 6 bars, evenly spaced", PLACES, said)
        return
    at_most(
        given("e_s", _bar_gap(s), "mm", "Widest spacing of the bars along a face", "data"),
        widest_spacing(s),
        "mm",
        "The spacing of the bars",
        PLACES,
        hint="Add bars along the faces.",
    )
