"""Areas, second moments and plastic moduli, from the true outline. Bars displace concrete."""

import math
from functools import reduce
from operator import add
from typing import NamedTuple

from xl_composite.sections.batch import per_section
from xl_composite.sections.model import Kind, Parts, Section, Shape
from xl_composite.text import later
from xl_composite.trace import ZERO, Num, literal, step, topic

STEEL_DENSITY = 7850e-6
CONCRETE_DENSITY = 2400e-6
"""kg per metre of length, for each mm² of area."""
CORE = later("Profile inside the tube")


class Figure(NamedTuple):
    """A plane figure's area, and its second moment and plastic modulus about one axis."""

    A: Num
    I: Num
    W: Num


def _corners(r: Num, name: str) -> tuple[Num, Num, Num]:
    """The four pieces between a right angle and an arc of radius r: area, centroid, own second moment."""
    pi = literal(math.pi)
    A = step(f"A_{name}", (4 - pi) * r**2, "mm²", "Area of the four rounded corners")
    c = step(f"c_{name}", r * (10 - 3 * pi) / (12 - 3 * pi), "mm", "A corner's centroid, from its faces")
    I = step(f"I_{name}", (4 - 1.25 * pi) * r**4 - A * c**2, "mm⁴", "The corners' own second moment")
    return A, c, I


def _i_profile(s: Section, axis: str) -> Figure:
    hw = step("h_w", s.h - 2 * s.tf, "mm", "Depth between the flanges")
    A_r, c_r, I_r = _corners(s.r, "r")
    A = 2 * s.b * s.tf + hw * s.tw + A_r
    if axis == "y":
        I = (s.b * s.h**3 - (s.b - s.tw) * hw**3) / 12 + I_r + A_r * (hw / 2 - c_r) ** 2
        return Figure(A, I, s.b * s.tf * (s.h - s.tf) + s.tw * hw**2 / 4 + A_r * (hw / 2 - c_r))
    I = (2 * s.tf * s.b**3 + hw * s.tw**3) / 12 + I_r + A_r * (s.tw / 2 + c_r) ** 2
    return Figure(A, I, s.tf * s.b**2 / 2 + hw * s.tw**2 / 4 + A_r * (s.tw / 2 + c_r))


def _solid(shape: Shape, h: Num, b: Num, axis: str, r: Num | None = None, name: str = "") -> Figure:
    if shape is Shape.CIRCLE:
        return Figure(math.pi * h**2 / 4, math.pi * h**4 / 64, h**3 / 6)
    depth, width = (h, b) if axis == "y" else (b, h)
    square = Figure(h * b, width * depth**3 / 12, width * depth**2 / 4)
    if r is None:
        return square
    A_r, c_r, I_r = _corners(r, name)
    lever = depth / 2 - c_r
    return Figure(square.A - A_r, square.I - I_r - A_r * lever**2, square.W - A_r * lever)


def _bore(s: Section, axis: str) -> Figure:
    A, I, W = _solid(s.shape, s.h - 2 * s.tf, s.b - 2 * s.tw, axis, s.r_i, "ri")
    return Figure(
        step("A_i", A, "mm²", "Area inside the tube"),
        step(f"I_i,{axis}", I, "mm⁴", "Second moment inside the tube"),
        step(f"W_i,{axis}", W, "mm³", "Plastic modulus inside the tube"),
    )


def _wall(s: Section, axis: str) -> Figure:
    outer = _solid(s.shape, s.h, s.b, axis, s.r, "r")
    return Figure(*(whole - bore for whole, bore in zip(outer, _bore(s, axis), strict=True)))


@per_section
@topic("Section properties")
def outer_steel(s: Section, axis: str) -> Figure:
    """The steel, less any profile inside a tube."""
    if not s.core:
        return steel(s, axis)
    A, I, W = _wall(s, axis)
    return Figure(
        step("A_t", A, "mm²", "Area of the tube"),
        step(f"I_t,{axis}", I, "mm⁴", "Second moment of the tube"),
        step(f"W_pt,{axis}", W, "mm³", "Plastic modulus of the tube"),
    )


@topic(CORE, suffix=",p")
def core_steel(core: Section, axis: str) -> Figure:
    return steel(core, axis)


@per_section
@topic("Section properties")
def steel(s: Section, axis: str) -> Figure:
    """All the structural steel: a tube and the profile inside it count together."""
    if s.kind is Kind.RC:
        return Figure(ZERO, ZERO, ZERO)
    if s.shape is Shape.GIVEN:
        A, I, W = ZERO, ZERO, s.stated.get(f"Wa{axis}", ZERO)
    elif s.shape is Shape.I:
        A, I, W = _i_profile(s, axis)
    elif s.core:
        A, I, W = map(add, outer_steel(s, axis), core_steel(s.core, axis))
    else:
        A, I, W = _wall(s, axis)
    return Figure(
        step("A_a", s.stated.get("Aa", A), "mm²", "Area of the steel section"),
        step(f"I_a,{axis}", s.stated.get(f"Ia{axis}", I), "mm⁴", "Second moment of the steel section"),
        step(f"W_pa,{axis}", W, "mm³", "Plastic modulus of the steel section"),
    )


@per_section
@topic("Section properties")
def elastic_modulus(s: Section, axis: str) -> Num:
    """Of the steel. A section given by its properties has one modulus: the one that suits its class."""
    if s.shape is Shape.GIVEN or s.kind is Kind.RC:
        return steel(s, axis).W
    W = 2 * steel(s, axis).I / (s.h if axis == "y" else s.b)
    return step(f"W_el,{axis}", W, "mm³", "Elastic modulus of the steel section")


@per_section
@topic("Section properties")
def torsion_constant(s: Section) -> Num:
    """Of the steel. Tubes follow EN 10210-2; rolled profiles count their fillets, as catalogues do."""
    t = s.tf
    if "It" in s.stated or s.shape is Shape.GIVEN or s.kind is Kind.RC:
        It = s.stated.get("It", ZERO)
    elif s.shape is Shape.CIRCLE:
        It = 2 * outer_steel(s, "y").I
    elif s.shape is Shape.RECTANGLE:
        corners = (s.r + s.r_i) / 2 * (4 - literal(math.pi))
        perimeter = step("p_m", 2 * (s.h + s.b - 2 * t) - 2 * corners, "mm", "Length of the wall's mid-line")
        enclosed = (s.h - t) * (s.b - t) - corners * (s.r + s.r_i) / 2
        enclosed = step("A_m", enclosed, "mm²", "Area inside the wall's mid-line")
        It = t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter
    elif s.rolled:
        D = ((s.r + s.tw / 2) ** 2 + (s.r + t) ** 2 - s.r**2) / (2 * s.r + t)
        D = step("D_r", D, "mm", "Diameter of the circle inside the joint of web and flange")
        plates = (2 * (s.b - 0.63 * t) * t**3 + (s.h - 2 * t) * s.tw**3) / 3
        It = plates + 2 * s.tw / t * (0.145 + 0.1 * s.r / t) * D**4
    else:
        It = (2 * s.b * t**3 + (s.h - 2 * t) * s.tw**3) / 3
    if s.core:
        It = It + topic(CORE, ",p")(torsion_constant)(s.core)
    return step("I_t", It, "mm⁴", "Torsion constant")


@per_section
@topic("Section properties")
def warping_constant(s: Section) -> Num:
    """Of the steel; taken as 0 for a tube."""
    Iw = steel(s, "z").I * (s.h - s.tf) ** 2 / 4 if s.shape is Shape.I else ZERO
    return step("I_w", s.stated.get("Iw", Iw), "mm⁶", "Warping constant")


@topic("Section properties")
def bar_areas(s: Section) -> list[Num]:
    return [
        step(f"A_s{number}", bars.n * math.pi * bars.d**2 / 4, "mm²", "Area of a group of bars")
        for number, bars in enumerate(s.bars, 1)
    ]


def _total(terms: list[Num]) -> Num:
    return reduce(add, terms) if terms else ZERO


@per_section
@topic("Section properties")
def reinforcement(s: Section, axis: str) -> Figure:
    groups = list(zip(bar_areas(s), s.bars, strict=True))
    I = _total([A * (bars.lever(axis) ** 2 + bars.d**2 / 16) for A, bars in groups])
    W = _total([A * bars.lever(axis) for A, bars in groups])
    return Figure(
        step("A_s", _total([A for A, _ in groups]), "mm²", "Area of the bars"),
        step(f"I_s,{axis}", s.stated.get(f"Is{axis}", I), "mm⁴", "Second moment of the bars"),
        step(f"W_ps,{axis}", W, "mm³", "Plastic modulus of the bars"),
    )


@per_section
@topic("Section properties")
def concrete(s: Section, axis: str) -> Figure:
    if s.kind is Kind.STEEL:
        return Figure(ZERO, ZERO, ZERO)
    if s.kind is Kind.FILLED:
        outline, voids = _bore(s, axis), [reinforcement(s, axis)]
        voids += [core_steel(s.core, axis)] if s.core else []
    elif s.kind is Kind.RC:
        outline, voids = _solid(s.shape, s.hc, s.bc, axis), [reinforcement(s, axis)]
    else:
        outline, voids = _solid(Shape.RECTANGLE, s.hc, s.bc, axis), [steel(s, axis), reinforcement(s, axis)]
    for void in voids:
        outline = Figure(*(whole - part for whole, part in zip(outline, void, strict=True)))
    return Figure(
        step("A_c", outline.A, "mm²", "Area of the concrete"),
        step(f"I_c,{axis}", outline.I, "mm⁴", "Second moment of the concrete, uncracked"),
        step(f"W_pc,{axis}", outline.W, "mm³", "Plastic modulus of the concrete"),
    )


def areas(s: Section) -> Parts:
    return Parts(steel(s, "y").A, concrete(s, "y").A, reinforcement(s, "y").A)


def inertias(s: Section, axis: str) -> Parts:
    return Parts(steel(s, axis).I, concrete(s, axis).I, reinforcement(s, axis).I)


def plastic_moduli(s: Section, axis: str) -> Parts:
    return Parts(steel(s, axis).W, concrete(s, axis).W, reinforcement(s, axis).W)


def masses(s: Section) -> Parts:
    """In kg per metre."""
    A = areas(s)
    return Parts(A.a * STEEL_DENSITY, A.c * CONCRETE_DENSITY, A.s * STEEL_DENSITY)
