"""Worksheet functions for column bases, by the steel course's allowable-stress method."""

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.limits import at_most, warn
from xl_composite.rules.base_plates import anchorage, bending, plate, stiffener, welds
from xl_composite.text import Msg, later
from xl_composite.trace import Num, greatest
from xl_composite.udfs import parameters as p
from xl_composite.udfs.registry import worksheet

CATEGORY = later("Base plates (allowable stress, not EN 1993-1-8)")
METHOD = later(
    "The steel course's allowable-stress method, not EN 1993-1-8. Welds and shear are not checked."
)
STIFFENER_METHOD = later(
    "The steel course's allowable-stress method, not EN 1993-1-8. Welds and local buckling are not checked."
)
ANCHOR_METHOD = later(
    "CM66's allowable-stress method, not EN 1993-1-8. The bolt's steel and group effects are not checked."
)
_IN_MPA = later("Stresses are in MPa: 10 daN/cm² is 1 MPa.")


def _size(name: str, symbol: str, about: str, low: float = 1) -> p.Parameter:
    return p.number(name, symbol, "mm", about, low, 10_000)


PLATE = (
    p.AXIAL,
    _size("plate_length", "l", later("Length of the plate, along the column's depth"), 50),
    _size("plate_width", "b", later("Width of the plate"), 50),
)
FY = p.number("fy", "σ_e", "MPa", "Yield strength of the steel, for its thickness", 100, 1000, _IN_MPA)
ALLOWABLE = p.number("allowable", "σ_b,adm", "MPa", "Allowable pressure on the concrete", 0.1, 100, _IN_MPA)
CHECKED = ALLOWABLE.optional(None, "Allowable pressure on the concrete; if given, a higher one is refused")
PRESSURE = p.number("pressure", "σ_b", "MPa", "Pressure on the concrete", 0, 100, _IN_MPA)
MOMENT = p.number("moment", "M", "kN·m", "Moment in the plane of the plate's length")
BOLT_EDGE = _size("bolt_edge", "d", later("From the bolts in tension to the nearer end of the plate"), 10)
BOLT_AREA = p.number("bolt_area", "A", "mm²", "Area of all the bolts in tension", 20, 1e6)
MODULAR = p.number("modular", "n", "", "Modular ratio of steel to concrete", 1, 50).optional(15)
END_WIDTH = _size("end_width", "b_1", later("End panel: its free edge, between stiffeners"))
INNER_WIDTH = _size("inner_width", "a_2", later("Inner panel: from the web to the stiffener"))
STIFFENER = (
    PRESSURE,
    _size("span", "l_r", later("Span of the stiffener, between the flanges"), 20),
    _size("overhang", "a_1", later("Length of the stiffener beyond each flange"), 0),
    _size("outer_strip", "c", later("Width of plate outside the column, on the stiffener's side"), 0),
    END_WIDTH,
    INNER_WIDTH,
    _size("thickness", "e_r", later("Thickness of the stiffener"), 3),
)
HEIGHT = _size("height", "h_r", later("Height of the stiffener"), 10)
BOLT = (
    p.number("diameter", "Ø", "mm", "Diameter of the bolt", 6, 100),
    _size("embedment", "l_1", later("Straight length in the concrete"), 50),
    _size("edge", "d_1", later("From the bolt's axis to the nearest face of the concrete")),
    p.number("cement", "g_c", "kg/m³", "Cement content of the concrete", 150, 500),
)
_COURSE_STIFFENER = (23.15, 540, 60, 30, 92, 142.25, 12)
_BENT_PLATE = (400, 600, 400, 150, 50, 1122)


@worksheet(
    CATEGORY,
    "Least length or width of a base plate, in the column's proportions",
    *(p.AXIAL, ALLOWABLE),
    _size("depth", "h", later("Depth of the column"), 20),
    _size("breadth", "b_0", later("Width of the column"), 20),
    p.choice("quantity", "length or width", ("length", "width"), {"longueur": "length", "largeur": "width"}),
    unit="mm",
    clause=plate.PLAN,
    limits=METHOD,
    example=(5700, 25, 600, 300, "width"),
)
def PLATE_SIZE(N: Num, allowable: Num, h: Num, b: Num, quantity: str) -> Num:
    bending.check_compression(N)
    length, width = plate.plan(N, allowable, h, b)
    return length if quantity == "length" else width


@worksheet(
    CATEGORY,
    "Greatest pressure under a base plate, with or without a moment",
    *(*PLATE, MOMENT.optional(0), BOLT_EDGE.optional(None), BOLT_AREA.optional(None), MODULAR),
    unit="MPa",
    clause=bending.CLAUSE,
    limits=METHOD,
    example=_BENT_PLATE,
)
def PLATE_PRESSURE(N: Num, l: Num, b: Num, M: Num, edge: Num | None, A: Num | None, n: Num) -> Num:
    bending.check_compression(N)
    if edge is None or A is None:
        return bending.stress_without_bolts(N, M, l, b)
    return bending.bearing(N, M, l, b, bending.Bolts(edge, A, n)).stress


@worksheet(
    CATEGORY,
    "Depth of a base plate's neutral axis: its length in compression",
    *(*PLATE, MOMENT, BOLT_EDGE, BOLT_AREA, MODULAR),
    unit="mm",
    clause=bending.CLAUSE,
    limits=METHOD,
    example=_BENT_PLATE,
)
def PLATE_NEUTRAL_AXIS(N: Num, l: Num, b: Num, M: Num, edge: Num, A: Num, n: Num) -> Num:
    bending.check_compression(N)
    return bending.bearing(N, M, l, b, bending.Bolts(edge, A, n)).X


@worksheet(
    CATEGORY,
    "Total tension in the bolts on the side of a base plate that lifts",
    *(*PLATE, MOMENT, BOLT_EDGE, BOLT_AREA, MODULAR),
    unit="kN",
    clause=bending.CLAUSE,
    limits=METHOD,
    example=_BENT_PLATE,
)
def PLATE_BOLT_FORCE(N: Num, l: Num, b: Num, M: Num, edge: Num, A: Num, n: Num) -> Num:
    bending.check_compression(N)
    return bending.bearing(N, M, l, b, bending.Bolts(edge, A, n)).T


def _centred_pressure(N: Num, l: Num, b: Num, c: Num, allowable: Num | None) -> Num:
    bending.check_compression(N)
    at_most(c, greatest(l, b) / 2, "mm", "The overhang", plate.THICKNESS)
    return plate.pressure(N, l, b, allowable)


@worksheet(
    CATEGORY,
    "Least thickness of a base plate without stiffeners, for its overhang",
    *(*PLATE, FY, _size("overhang", "c", later("Greatest overhang beyond the column")), CHECKED),
    unit="mm",
    clause=plate.THICKNESS,
    limits=METHOD,
    example=(5700, 700, 350, 235, 50),
)
def PLATE_THICKNESS(N: Num, l: Num, b: Num, fy: Num, c: Num, allowable: Num | None) -> Num:
    warn(True, Msg("Only the overhang is checked: check the plate between the flanges with PLATE_PANEL."))
    return plate.thickness(fy, plate.overhang_moment(_centred_pressure(N, l, b, c, allowable), c))


@worksheet(
    CATEGORY,
    "Least thickness of a base plate with stiffeners, from its three kinds of panel",
    *(*PLATE, FY),
    _size("overhang", "c", later("Overhang beyond the outer stiffeners"), 0),
    _size("end_depth", "a_1", later("End panel: from the flange to the free edge"), 0),
    END_WIDTH,
    INNER_WIDTH,
    _size("inner_length", "b_2", later("Inner panel: its other side")),
    CHECKED,
    unit="mm",
    clause=plate.THICKNESS,
    limits=METHOD,
    example=(6000, 720, 360, 235, 18, 60, 92, 142.25, 172),
)
def PLATE_STIFFENED(
    N: Num, l: Num, b: Num, fy: Num, c: Num, a1: Num, b1: Num, a2: Num, b2: Num, allowable: Num | None
) -> Num:
    stress = _centred_pressure(N, l, b, c, allowable)
    return plate.thickness(
        fy,
        plate.overhang_moment(stress, c),
        plate.three_edge_moment(stress, a1, b1),
        plate.four_edge_moment(stress, a2, b2),
    )


@worksheet(
    CATEGORY,
    "Least thickness of one panel of a base plate",
    *(PRESSURE, FY),
    p.choice("edges", "Edges that are held: 1 (an overhang), 3 or 4", ("1", "3", "4")),
    _size("side_a", "a_p", later("The overhang, the depth behind the free edge, or one side")),
    _size("side_b", "b_p", later("The free edge, or the other side; blank for an overhang")).optional(None),
    unit="mm",
    clause=plate.THICKNESS,
    limits=METHOD,
    example=(23.15, 235, 4, 142.25, 540),
)
def PLATE_PANEL(stress: Num, fy: Num, edges: str, a: Num, b: Num | None) -> Num:
    if edges == "1":
        return plate.thickness(fy, plate.overhang_moment(stress, a))
    if b is None:
        raise BadInput(Msg("A panel held on 3 or 4 edges needs side_b."))
    moment = plate.three_edge_moment if edges == "3" else plate.four_edge_moment
    return plate.thickness(fy, moment(stress, a, b))


@worksheet(
    CATEGORY,
    "Least height of a base plate's stiffener, for bending, shear and both together",
    *(*STIFFENER, FY),
    unit="mm",
    clause=stiffener.CLAUSE,
    limits=STIFFENER_METHOD,
    example=(*_COURSE_STIFFENER, 235),
)
def STIFFENER_HEIGHT(stress: Num, span: Num, a1: Num, c: Num, b1: Num, a2: Num, e: Num, fy: Num) -> Num:
    return stiffener.height(stiffener.forces(stress, span, a1, c, b1, a2), e, fy)


@worksheet(
    CATEGORY,
    "Bending, shear or combined stress in a base plate's stiffener",
    *(*STIFFENER, HEIGHT),
    p.choice(
        "quantity",
        "bending (the greatest), shear or combined (both at the support)",
        stiffener.Stresses._fields,
        {"flexion": "bending", "cisaillement": "shear", "combinée": "combined", "combinee": "combined"},
    ),
    unit="MPa",
    clause=stiffener.CLAUSE,
    limits=STIFFENER_METHOD,
    example=(*_COURSE_STIFFENER, 450, "combined"),
)
def STIFFENER_STRESS(
    stress: Num, span: Num, a1: Num, c: Num, b1: Num, a2: Num, e: Num, h: Num, quantity: str
) -> Num:
    value: Num = getattr(stiffener.stresses(stiffener.forces(stress, span, a1, c, b1, a2), e, h), quantity)
    return value


@worksheet(
    CATEGORY,
    "Utilisation of a base plate's stiffener; above 1 it fails",
    *(*STIFFENER, HEIGHT, FY),
    clause=stiffener.CLAUSE,
    limits=STIFFENER_METHOD,
    example=(*_COURSE_STIFFENER, 450, 235),
)
def STIFFENER_CHECK(
    stress: Num, span: Num, a1: Num, c: Num, b1: Num, a2: Num, e: Num, h: Num, fy: Num
) -> Num:
    return stiffener.utilisation(stiffener.forces(stress, span, a1, c, b1, a2), e, h, fy)


@worksheet(
    CATEGORY,
    "Least throat of the fillet welds of a base plate's stiffener",
    *(*STIFFENER, HEIGHT, FY),
    p.choice(
        "joint", "column (up the stiffener's height) or plate (along its foot)", ("column", "plate"),
        {"poteau": "column", "platine": "plate", "plaque": "plate"},
    ).optional("column"),
    p.number("runs", "n_w", "", "Welds that share that joint: 1 or 2", 1, 2).optional(2),
    unit="mm",
    clause=welds.CLAUSE,
    limits="CM66's allowable-stress method, not EN 1993-1-8. A throat of at most 0.7 of the stiffener's thickness.",
    example=(*_COURSE_STIFFENER, 450, 235),
)  # fmt: skip
def STIFFENER_WELD(
    stress: Num, span: Num, a1: Num, c: Num, b1: Num, a2: Num, e: Num, h: Num, fy: Num, joint: str, runs: Num
) -> Num:
    throat = welds.throat_on_column if joint == "column" else welds.throat_on_plate
    return throat(stiffener.forces(stress, span, a1, c, b1, a2), e, h, fy, np.floor(runs))


@worksheet(
    CATEGORY,
    "CM66 anchorage of one straight bolt",
    *BOLT,
    unit="kN",
    clause=anchorage.CLAUSE,
    limits=ANCHOR_METHOD,
    example=(24, 600, 150, 350),
)
def ANCHOR_STRAIGHT(phi: Num, l1: Num, d1: Num, cement: Num) -> Num:
    return anchorage.straight(phi, l1, d1, cement)


@worksheet(
    CATEGORY,
    "CM66 anchorage of one hooked bolt",
    *BOLT,
    p.number("radius", "r", "mm", "Radius of the hook", 6, 1000),
    p.number("tail", "l_2", "mm", "Straight length after the hook", 0, 1000),
    unit="kN",
    clause=anchorage.CLAUSE,
    limits=ANCHOR_METHOD,
    example=(24, 480, 150, 350, 72, 48),
)
def ANCHOR_HOOKED(phi: Num, l1: Num, d1: Num, cement: Num, r: Num, l2: Num) -> Num:
    return anchorage.hooked(phi, l1, d1, cement, r, l2)


@worksheet(
    CATEGORY,
    "CM66 anchorage of one bolt with an anchor plate",
    *BOLT,
    _size("radius", "R", later("Radius of the anchor plate")),
    unit="kN",
    clause=anchorage.CLAUSE,
    limits=ANCHOR_METHOD,
    example=(24, 480, 150, 350, 50),
)
def ANCHOR_PLATED(phi: Num, l1: Num, d1: Num, cement: Num, R: Num) -> Num:
    return anchorage.plated(phi, l1, d1, cement, R)
