"""Worksheet functions for columns at normal temperature."""

import numpy as np

from xl_composite import cells
from xl_composite.codes import Code
from xl_composite.errors import BadInput
from xl_composite.limits import warn
from xl_composite.quantities import length_factor
from xl_composite.rules import buckling
from xl_composite.rules.column import rules_for
from xl_composite.rules.composite.column import eccentric_resistance
from xl_composite.rules.composite.field import check_section
from xl_composite.rules.composite.interaction import curve_points, interaction_curve
from xl_composite.rules.concrete.ec2 import column as ec2
from xl_composite.rules.member import Actions, Member, eccentric_load
from xl_composite.sections import Section
from xl_composite.text import Msg, later, tr
from xl_composite.trace import Num, plain
from xl_composite.udfs import parameters as p
from xl_composite.udfs.registry import Rows, worksheet
from xl_composite.udfs.sections import THESIS_SECTION
from xl_composite.units import scale

CATEGORY = later("Columns, cold")
SECTION_FIELD = later(
    "Composite sections: 0.2 ≤ δ ≤ 0.9; S235 to S460; C20 to C50; 0.2 ≤ h/b ≤ 5; d/t ≤ 90ε², h/t ≤ 52ε or "
    "b/tf ≤ 44ε; fully encased, cover ≥ 40 mm and b/6, and bars ≥ 0.3 %. "
    "Bare steel: up to S460; no class 4 circular tube."
)
MEMBER_FIELD = later("Those of NPLRD; for a composite section, a relative slenderness of at most 2.")


@worksheet(
    CATEGORY,
    "Plastic resistance in compression",
    p.SECTION,
    p.CODE,
    unit="kN",
    clause="EN 1994-1-1 6.7.3.2(1); EN 1993-1-1 6.2.4",
    limits=SECTION_FIELD,
    example=(THESIS_SECTION, "ENV"),
)
def NPLRD(s: Section, code: Code) -> Num:
    return rules_for(s, code).plastic_resistance(s, code)


@worksheet(
    CATEGORY,
    "Elastic critical load",
    *(p.SECTION, p.LENGTH, p.AXIS, p.CODE, p.PERMANENT),
    unit="kN",
    clause="EN 1994-1-1 6.7.3.3(2)-(4); EN 1993-1-1 6.3.1.2",
    limits="Those of NPLRD.",
    example=(THESIS_SECTION, 4.2, "z", "ENV"),
)
def NCR(s: Section, length: Num, axis: str, code: Code, permanent: Num) -> Num:
    return rules_for(s, code).critical_load(s, code, length, axis, permanent)


@worksheet(
    CATEGORY,
    "Relative slenderness",
    *(p.SECTION, p.LENGTH, p.AXIS, p.CODE, p.PERMANENT),
    clause="EN 1994-1-1 6.7.3.3(2); EN 1993-1-1 6.3.1.2",
    limits="Those of NPLRD.",
    example=(THESIS_SECTION, 4.2, "z", "ENV"),
)
def LAMBDA_BAR(s: Section, length: Num, axis: str, code: Code, permanent: Num) -> Num:
    return rules_for(s, code).slenderness(s, code, length, axis, permanent)


def _imperfection_factor(cell: object) -> float:
    if (name := cells.text(cell).lower()) in buckling.IMPERFECTION:
        return buckling.IMPERFECTION[name]
    if name[0].isalpha():
        raise BadInput(Msg("'{word}' is not one of {known}.", word=name[:40], known=[*buckling.IMPERFECTION]))
    return p.Bounded("", 0, 1)(cell)


@worksheet(
    CATEGORY,
    "Reduction factor for flexural buckling",
    p.number(
        "slenderness", "λ̄", "", "Relative slenderness", 0, 10, "Give the relative slenderness, not L/i."
    ),
    p.Parameter(
        "curve",
        later("Buckling curve a0, a, b, c or d, or α itself"),
        "number",
        _imperfection_factor,
        symbol="α",
    ),
    clause="EN 1993-1-1 6.3.1.2",
    example=(0.7, "c"),
)
def CHI(slenderness: Num, alpha: Num) -> Num:
    return buckling.chi(slenderness, alpha)


@worksheet(
    CATEGORY,
    "Buckling resistance under a centred load",
    *(
        p.SECTION,
        p.LENGTH,
        p.AXIS.optional(None, "y (strong) or z (weak); the lesser if blank"),
        p.CODE,
        p.PERMANENT,
    ),
    unit="kN",
    clause="EN 1994-1-1 6.7.3.5(2); EN 1993-1-1 6.3.1",
    limits=MEMBER_FIELD,
    example=(THESIS_SECTION, 4.2, "z", "ENV"),
)
def NBRD(s: Section, length: Num, axis: str | None, code: Code, permanent: Num) -> Num:
    return rules_for(s, code).buckling_resistance(s, code, length, axis, permanent)


@worksheet(
    CATEGORY,
    "Plastic moment resistance at an axial force",
    *(p.SECTION, p.AXIS, p.AXIAL.optional(0), p.CODE),
    unit="kN·m",
    clause="EN 1994-1-1 6.7.3.2(2)-(5); EN 1993-1-1 6.2.9",
    limits="Those of NPLRD, and an axial force that the section can carry.",
    example=("PEC I350x300x10x17.5 fy=225 C30/37 4Ø30 u=50", "z", 0, "ENV"),
)
def MPLRD(s: Section, axis: str, N: Num, code: Code) -> Num:
    return rules_for(s, code).moment_resistance(s, code, axis, N)


@worksheet(
    CATEGORY,
    "The interaction curve of a composite section, or of a concrete one under rc=EC2, as a table of N and M",
    *(p.SECTION, p.AXIS, p.CODE),
    gives="table",
    clause="EN 1994-1-1 6.7.3.2(2)-(5)",
    limits="Those of NPLRD.",
    example=("PEC I350x300x10x17.5 fy=225 C30/37 4Ø30 u=50", "z", "ENV"),
)
def NM_CURVE(s: Section, axis: str, code: Code) -> Rows:
    if rules_for(s, code) is ec2:
        curve = ec2.curve_points(s, code, axis)
    else:
        check_section(s, code)
        curve = curve_points(interaction_curve(s, code, axis))
    points: Rows = [[N / scale("kN"), M / scale("kN·m"), name] for N, M, name in curve]
    return [["N [kN]", "M [kN·m]", tr("point")], *points]


def unit_load(e: Num, axis: str, permanent: Num) -> Actions:
    """A load of 1 N at that eccentricity: only its line of action matters to an eccentric resistance."""
    size = abs(plain(e))
    warn((size > 0) & (size < 1), Msg("The eccentricity is in mm, and {e} looks like m.", e=size))
    return eccentric_load(np.float64(1), e, axis, permanent)


@worksheet(
    CATEGORY,
    "The greatest eccentric load that passes the member check of a composite column, or a concrete one under rc=EC2",
    *(p.SECTION, p.LENGTH, p.ECCENTRICITY, p.AXIS.optional("z"), p.CODE, p.PERMANENT),
    unit="kN",
    clause="EN 1994-1-1 6.7.3.6; Belkada 4-3",
    limits=MEMBER_FIELD,
    example=(THESIS_SECTION, 4.2, 50, "z", "ENV"),
)
def NRDE_ITER(s: Section, length: Num, e: Num, axis: str, code: Code, permanent: Num) -> Num:
    if rules_for(s, code) is ec2:
        return ec2.eccentric_resistance(s, code, Member(length), unit_load(e, axis, permanent))
    check_section(s, code)
    return eccentric_resistance(s, code, Member(length), unit_load(e, axis, permanent))[0]


def _length_factor(name: str, about: str) -> p.Parameter:
    return p.Parameter(name, about, "number", length_factor, symbol=name, default=1)


@worksheet(
    CATEGORY,
    "Utilisation at normal temperature; above 1 the column fails",
    *(p.SECTION, p.LENGTH, p.AXIAL),
    p.number("my_top", "M_y,top", "kN·m", "Moment about y at the top").optional(0),
    p.number(
        "my_bot", "M_y,bot", "kN·m", "Moment about y at the bottom; the same sign is single curvature"
    ).optional(0),
    p.number("mz_top", "M_z,top", "kN·m", "Moment about z at the top").optional(0),
    p.number(
        "mz_bot", "M_z,bot", "kN·m", "Moment about z at the bottom; the same sign is single curvature"
    ).optional(0),
    *(p.CODE, p.PERMANENT),
    p.number("vy", "V_y", "kN", "Shear along y, parallel to the flanges").optional(0),
    p.number("vz", "V_z", "kN", "Shear along z, parallel to the web").optional(0),
    _length_factor("k_y", later("Factor on the length, for buckling about y; above 1 is a sway frame")),
    _length_factor("k_z", later("Factor on the length, for buckling about z; above 1 is a sway frame")),
    _length_factor("k_T", later("Factor on the length, for torsional buckling of a bare I-section")),
    clause="EN 1994-1-1 6.7.3.4 to 6.7.3.7; EN 1993-1-1 6.2, 6.3",
    limits=MEMBER_FIELD,
    example=(THESIS_SECTION, 4.2, 3000, 100, -50, 30, 30, "EN", 0),
)
def COLCHECK(
    s: Section,
    length: Num,
    N: Num,
    My_top: Num,
    My_bot: Num,
    Mz_top: Num,
    Mz_bot: Num,
    code: Code,
    permanent: Num,
    Vy: Num,
    Vz: Num,
    k_y: Num,
    k_z: Num,
    k_T: Num,
) -> Num:
    actions = Actions(N, My_top, My_bot, Mz_top, Mz_bot, Vy, Vz, permanent)
    return rules_for(s, code).check(s, code, Member(length, k_y, k_z, k_T=k_T), actions).utilisation
