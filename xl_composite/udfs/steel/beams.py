"""Worksheet functions for steel in bending and shear."""

from xl_composite.codes import Code
from xl_composite.errors import BadInput
from xl_composite.rules.shear import channel_shear_area
from xl_composite.rules.steel import beam, lateral, transverse
from xl_composite.rules.steel.beam import Holes, Span
from xl_composite.sections import AXES, Section
from xl_composite.text import Msg
from xl_composite.trace import ZERO, Num
from xl_composite.udfs import parameters as p
from xl_composite.udfs.registry import worksheet
from xl_composite.udfs.steel.common import CATEGORY, FU, SECTION, refuse_cm66

COURSE_BEAM = "IPEA330 S235"
_FU = FU.optional(None, "Tensile strength; needed with holes")
_WEB_HOLES = p.number(
    "web_holes", "Σd_w", "mm", "Sum of the diameters of the holes in the web", 0, 5000
).optional(None)
_SPAN = (
    p.length("length", "L", "Length between lateral restraints"),
    p.number("c_1", "C_1", "", "Factor for the moment diagram; 1 is a uniform moment", 0.3, 4).optional(1),
    p.number("c_2", "C_2", "", "Factor for the load's height", 0, 3).optional(0),
    p.number("zg", "z_g", "mm", "Height of a downward load above the shear centre", -5000, 5000).optional(0),
    p.number("k", "k", "", "Length factor for the ends' rotation in plan", 0.5, 3).optional(1),
    p.number("kw", "k_w", "", "Length factor for the ends' warping", 0.5, 3).optional(1),
)


def _holes(fu: Num | None, flange: Num | None, web: Num | None) -> Holes | None:
    if flange is None and web is None:
        return None
    if fu is None:
        raise BadInput(Msg("With holes, give the tensile strength fu."))
    return Holes(fu, ZERO if flange is None else flange, ZERO if web is None else web)


@worksheet(
    CATEGORY,
    "Moment resistance of a steel section, with shear and bolt holes",
    *(SECTION, p.AXIS.optional("y")),
    p.number("shear", "V_Ed", "kN", "Shear at the same section").optional(None),
    p.number(
        "flange_holes", "Σd_f", "mm", "Sum of the diameters of the holes in each flange", 0, 5000
    ).optional(None),
    *(_WEB_HOLES, _FU, p.CODE),
    unit="kN·m",
    clause="EN 1993-1-1 6.2.5, 6.2.8",
    limits="A shear of at most VPLRD. Holes: I-sections of classes 1 to 3, about y. For lateral buckling see MBRD.",
    example=(COURSE_BEAM, "y", 250),
)
def MCRD(
    s: Section, axis: str, V: Num | None, flange: Num | None, web: Num | None, fu: Num | None, code: Code
) -> Num:
    return beam.moment_capacity(s, code, axis, V, _holes(fu, flange, web))


@worksheet(
    CATEGORY,
    "Plastic shear resistance of a steel section, with bolt holes",
    SECTION,
    p.choice("direction", "z (parallel to the web) or y (parallel to the flanges)", AXES).optional("z"),
    *(_WEB_HOLES, _FU, p.CODE),
    unit="kN",
    clause="EN 1993-1-1 6.2.6",
    limits="hw/tw ≤ 72ε, or 69ε under ENV.",
    example=(COURSE_BEAM,),
)
def VPLRD(s: Section, direction: str, web: Num | None, fu: Num | None, code: Code) -> Num:
    return beam.shear_capacity(s, code, direction, _holes(fu, None, web))


@worksheet(
    CATEGORY,
    "Shear area of a rolled channel, for shear parallel to its web",
    p.number("area", "A", "mm²", "Area of the channel", 1, 1e6),
    p.number("width", "b", "mm", "Width of its flanges", 10, 1000),
    p.number("web", "t_w", "mm", "Web thickness", 1, 100),
    p.number("flange", "t_f", "mm", "Flange thickness", 1, 100),
    p.number("radius", "r", "mm", "Root radius", 0, 100),
    unit="mm²",
    clause="EN 1993-1-1 6.2.6(3)",
    example=(3220, 75, 8.5, 11.5, 11.5),
)
def CHANNEL_AV(A: Num, b: Num, tw: Num, tf: Num, r: Num) -> Num:
    return channel_shear_area(A, b, tw, tf, r)


@worksheet(
    CATEGORY,
    "Greatest elastic deflection of a steel beam",
    *(SECTION, p.length("span", "L", "Span")),
    p.number("uniform", "q", "kN/m", "Uniform service load", 0),
    p.number("point_load", "P", "kN", "Service load at mid-span, or at a cantilever's tip", 0).optional(0),
    p.choice(
        "supports",
        "simple, fixed (at both ends) or cantilever",
        beam.SUPPORTS,
        {"articulé": "simple", "encastré": "fixed", "encastre": "fixed", "console": "cantilever"},
    ).optional("simple"),
    p.AXIS.optional("y"),
    unit="mm",
    limits="Bending of the gross section alone. Self-weight is not added.",
    example=(COURSE_BEAM, 4, 49),
)
def DEFLECTION(s: Section, span: Num, q: Num, P: Num, supports: str, axis: str) -> Num:
    return beam.deflection(s, axis, span, q, P, supports)


@worksheet(
    CATEGORY,
    "Factor C1 for lateral-torsional buckling under end moments",
    p.number(
        "ratio", "ψ", "", "The smaller end moment over the greater; negative in double curvature", -1, 1
    ),
    clause=lateral.END_MOMENTS.clause,
    limits="Ends free to rotate in plan and to warp.",
    example=(0,),
)
def LTB_FACTOR(psi: Num) -> Num:
    return lateral.moment_factor(psi)


@worksheet(
    CATEGORY,
    "Factor C1, C2 or C3 for lateral-torsional buckling under a load across the beam",
    p.choice(
        "loading",
        "uniform, point (at mid-span) or quarter points; uniform fixed or point fixed with both ends built in",
        transverse.ENV,
        {"répartie": "uniform", "répartie encastrée": "uniform fixed", "ponctuelle": "point"}
        | {"ponctuelle encastrée": "point fixed", "aux quarts": "quarter points"},
    ),
    p.choice("factor", "C1, C2 or C3", transverse.FACTORS).optional("C1"),
    *(_SPAN[4], p.CODE),
    clause=f"{transverse.EN_CLAUSE}; {transverse.ENV_CLAUSE}",
    limits="Ends free to warp. Under EN: C1 and C2, for k = 1. Under ENV: C3 too, and k = 1 or 0.5.",
    example=("uniform", "C2"),
)
def LTB_LOAD_FACTOR(loading: str, name: str, k: Num, code: Code) -> Num:
    refuse_cm66(code)
    return transverse.factor(code, loading, name, k)


@worksheet(
    CATEGORY,
    "Elastic critical moment for lateral-torsional buckling",
    *(SECTION, *_SPAN),
    p.number("c_3", "C_3", "", "Factor for the section's asymmetry", -3, 3).optional(1),
    p.number("zj", "z_j", "mm", "Asymmetry of a section given by its properties", -5000, 5000).optional(0),
    unit="kN·m",
    clause="ENV 1993-1-1 F.1.2",
    limits="Twist prevented at both ends. The load is at the shear centre unless zg is given.",
    example=("IPE330 S235", 5.7, 1.127, 0.454, 165),
)
def MCR(s: Section, *span: Num) -> Num:
    return beam.critical_moment(s, Span(*span))


@worksheet(
    CATEGORY,
    "Resistance to lateral-torsional buckling",
    *(SECTION, *_SPAN, p.CODE),
    p.number("critical", "M_cr,given", "kN·m", "Critical moment, in place of that of MCR", 0.001).optional(
        None
    ),
    unit="kN·m",
    clause="EN 1993-1-1 6.3.2",
    limits="Those of MCR. The general case, unless the code text says ltb=rolled.",
    example=("IPE330 S235", 5.7, 1.127, 0.454, 165),
)
def MBRD(
    s: Section, length: Num, C1: Num, C2: Num, zg: Num, k: Num, kw: Num, code: Code, Mcr: Num | None
) -> Num:
    return beam.buckling_moment(s, code, Span(length, C1, C2, zg, k, kw, ZERO, ZERO), Mcr)
