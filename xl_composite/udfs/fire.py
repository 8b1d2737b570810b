"""Worksheet functions for composite columns in the standard fire."""

from xl_composite.codes import Code
from xl_composite.errors import BadInput
from xl_composite.limits import Findings, at_least, require, warn, within
from xl_composite.quantities import length_factor
from xl_composite.rules.column import rules_for
from xl_composite.rules.fire import annex_g, duration, materials, tabulated
from xl_composite.rules.fire.check import FireCheck, fire_factor_y, premises
from xl_composite.rules.fire.eccentric import METHODS, eccentric_ratio
from xl_composite.rules.fire.method import ColumnInFire
from xl_composite.rules.loads import greatest_cold_loads
from xl_composite.rules.member import Actions, Member
from xl_composite.sections import Kind, Section
from xl_composite.text import Msg, later
from xl_composite.trace import Num, plain, step, untraced
from xl_composite.udfs import parameters as p
from xl_composite.udfs.cold import unit_load
from xl_composite.udfs.registry import worksheet
from xl_composite.udfs.sections import THESIS_SECTION

CATEGORY = later("Columns, in fire")
METHOD = p.choice("method", "iter, or under ENV practical, linear or campus", METHODS).optional("iter")
FIRE_AXIAL = p.number("axial", "N_fi,Ed", "kN", "Compression in fire")
ECCENTRIC_FIELD = later(
    "Those of NFIRD_AnnexG and NBRD; the load inside the section; the weak axis governs cold buckling."
)


def _axial_load(s: Section, code: Code, fire_length: Num, minutes: Num) -> Num:
    annex_g.check_field(s, code, fire_length, minutes)
    warn(plain(minutes) % 30 != 0, Msg("Between classes the value is an estimate, not a classification."))
    return annex_g.buckling_load(s, code, fire_length, minutes)


@worksheet(
    CATEGORY,
    "Utilisation in fire of any section, by the best valid method; above 1 the column fails",
    *(p.SECTION, p.length("length", "L", "The column's length in its storey"), FIRE_AXIAL, p.MINUTES),
    p.Parameter(
        "k_fi", later("Factor on the length, in fire"), "number", length_factor, symbol="k_fi", default=1
    ),
    p.number("my_top", "M_y,top", "kN·m", "Moment in fire about y at the top").optional(0),
    p.number(
        "my_bot", "M_y,bot", "kN·m", "The same at the bottom; the same sign is single curvature"
    ).optional(0),
    p.number("mz_top", "M_z,top", "kN·m", "Moment in fire about z at the top").optional(0),
    p.number(
        "mz_bot", "M_z,bot", "kN·m", "The same at the bottom; the same sign is single curvature"
    ).optional(0),
    *(p.CODE, p.PERMANENT),
    clause="EN 1994-1-2 4.2.3, Annex G",
    limits="A braced frame, compression, and the limits of at least one method. The forces are those in fire. "
    "The column must also pass cold: see COLCHECK.",
    example=(THESIS_SECTION, 4.2, 2110, 60, 0.5),
)
def FIRECHECK(
    s: Section,
    length: Num,
    N: Num,
    minutes: Num,
    k_fi: Num,
    My_top: Num,
    My_bot: Num,
    Mz_top: Num,
    Mz_bot: Num,
    code: Code,
    permanent: Num,
) -> Num:
    said = Msg("The time must be above 0: give the class in minutes, such as 60.")
    require(minutes > 0, "A fire class is required", "", said, BadInput)
    member, actions = Member(length), Actions(N, My_top, My_bot, Mz_top, Mz_bot, permanent=permanent)
    # A schedule checks in fire only what is inside the field at normal temperature.
    with untraced(), Findings() as cold:
        rules_for(s, code).check(s, code, member, actions)
    cold.pass_on()
    # The design loads aren't known here, so a premise must hold for the most that they can be.
    met = {
        name: asked.holds for name, asked in premises(s, code, member, greatest_cold_loads(actions)).items()
    }
    k_y = step("k_fi,y", fire_factor_y(k_fi, member.k_y), "", "Length factor in fire, about y")
    check = FireCheck(ColumnInFire(s, code, member, actions, k_y, k_fi, met))
    hot = check.verdict(minutes)
    check.second_opinion(minutes, hot)
    return hot.utilisation


@worksheet(
    CATEGORY,
    "Axial buckling load in fire of a partially encased column, weak axis",
    *(p.SECTION, p.FIRE_LENGTH, p.MINUTES, p.CODE),
    unit="kN",
    clause="EN 1994-1-2 Annex G",
    limits="Those of NPLRD; a braced frame; 0 to 120 minutes; fire length ≤ 13.5 b; 230 ≤ h ≤ 1100; 230 ≤ b ≤ 500; "
    "bars 1 to 6 %; u ≥ 40. Beyond R30, fire length ≤ 10 b if b < 300 or h/b > 3. Beyond R60, b and h ≥ 300.",
    example=(THESIS_SECTION, 2.1, 60, "ENV"),
)
def NFIRD_AnnexG(s: Section, fire_length: Num, minutes: Num, code: Code) -> Num:
    return _axial_load(s, code, fire_length, minutes)


@worksheet(
    CATEGORY,
    "Buckling load in fire of a partially encased column under an eccentric load",
    *(p.SECTION, p.LENGTH, p.FIRE_LENGTH, p.MINUTES, p.ECCENTRICITY),
    *(p.AXIS.optional("z"), METHOD, p.CODE, p.PERMANENT),
    unit="kN",
    clause="EN 1994-1-2 G.7; Belkada eq. 5-13, 5-17, 5-23",
    limits=ECCENTRIC_FIELD,
    example=(THESIS_SECTION, 4.2, 2.1, 60, 50, "z", "iter", "ENV"),
)
def NFIRDE(
    s: Section,
    length: Num,
    fire_length: Num,
    minutes: Num,
    e: Num,
    axis: str,
    method: str,
    code: Code,
    permanent: Num,
) -> Num:
    N = _axial_load(s, code, fire_length, minutes)
    ratio = eccentric_ratio(s, code, Member(length), unit_load(e, axis, permanent), method)
    return step("N_fi,Rd,e", N * ratio, "kN", "Eccentric buckling load in fire", "EN 1994-1-2 G.7")


@worksheet(
    CATEGORY,
    "Minutes for which a partially encased column carries a load in the standard fire, 0 to 120",
    *(p.SECTION, p.LENGTH, p.FIRE_LENGTH, FIRE_AXIAL),
    *(p.ECCENTRICITY.optional(0), p.AXIS.optional("z"), METHOD, p.CODE, p.PERMANENT),
    unit="min",
    clause="EN 1994-1-2 Annex G; Belkada 3-3-4",
    limits=ECCENTRIC_FIELD,
    example=(
        "PEC I350x300x10x17.5 fy=225 C30/37 4Ø30 u=50",
        4.2,
        2.1,
        2500,
        0,
        "z",
        "iter",
        "ENV duration=line",
    ),
)
def FIRE_TIME(
    s: Section,
    length: Num,
    fire_length: Num,
    N: Num,
    e: Num,
    axis: str,
    method: str,
    code: Code,
    permanent: Num,
) -> Num:
    annex_g.check_field(s, code, fire_length, annex_g.CLASSES[0])
    at_least(N, 0, "kN", "The compression", "EN 1994-1-2 4.3.5")
    ratio = eccentric_ratio(s, code, Member(length), unit_load(e, axis, permanent), method)
    centred = step("N_fi,0", N / ratio, "kN", "Centred load of the same effect")
    return duration.fire_time(s, code, fire_length, centred)


@worksheet(
    CATEGORY,
    "Highest fire class by tabulated data, in minutes; 0 if none. Its load level has caps: FIRECHECK is the safe call",
    p.SECTION,
    p.number(
        "load_level",
        "η_fi,t",
        "",
        "N_fi / R_d, not N_fi / NBRD: R_d is at twice the fire length, and for a tube counts fy = 235, at most 3 % of "
        "bars and a wall of at most 1/25 of the side",
        0,
    ),
    p.CODE,
    unit="min",
    clause="EN 1994-1-2 4.2.3",
    limits="Those of NPLRD. Partially encased: up to S355, and tw/tf ≥ 0.5 under EN. Tubes: B500 bars. "
    "Fully encased: at least 4Ø12. The load level is not N_fi / NBRD: R_d is at twice the fire length, with the "
    "eccentricity, and for a tube counts fy = 235, at most 3 % of bars and a wall of at most 1/25 of the side. "
    "It is for you to check that the frame is braced and the length at most 30 times the smaller side. "
    "FIRECHECK does all this.",
    example=(THESIS_SECTION, 0.28),
)
def FIRE_TABLE(s: Section, load_level: Num, code: Code) -> Num:
    tabulated.check_field(s, code)
    tabulated.check_corner_bars(s)
    warn(
        True,
        Msg("The load level is N_fi / R_d, with R_d at twice the fire length and the eccentricity included."),
    )
    warn(
        s.kind is Kind.FILLED,
        Msg(
            "For a tube R_d counts fy = 235, at most 3 % of bars and a wall of at most 1/25 of the side, "
            "so NBRD overstates it."
        ),
    )
    warn(s.kind is Kind.PEC, Msg("R_d leaves out bars under 1 %."))
    warn(True, Msg("FIRECHECK works R_d out, and gives the verdict."))
    return tabulated.highest_class(s, code, load_level)


@worksheet(
    CATEGORY,
    "Gas temperature of the standard fire",
    p.MINUTES,
    unit="°C",
    clause="EN 1991-1-2 3.2.1",
    example=(60,),
)
def ISO_FIRE(minutes: Num) -> Num:
    return materials.gas_temperature(minutes)


_MATERIALS = {"steel": materials.STEEL, "concrete": materials.CONCRETE, "bars": materials.BARS}
_FACTORS = {"strength": ("k_y", "k_c"), "proportional": ("k_p",), "modulus": ("k_E",), "strain": ("ε_cu",)}


@worksheet(
    CATEGORY,
    "What a temperature leaves of a material's strength or modulus, as a factor",
    p.choice(
        "material",
        "steel, concrete or bars",
        _MATERIALS,
        {"acier": "steel", "béton": "concrete", "armatures": "bars"},
    ),
    p.number("temperature", "θ", "°C", "The material's temperature"),
    p.choice(
        "quantity",
        "strength; modulus or proportional (limit) for steel and bars; strain (at the peak stress) for concrete",
        _FACTORS,
        {"ky": "strength", "kc": "strength", "kp": "proportional", "ke": "modulus"},
    ).optional("strength"),
    clause="EN 1994-1-2 tables 3.2 to 3.4; Belkada tables 2-1 to 2-3",
    limits="20 to 1200 °C; the concrete's strain up to 1100 °C.",
    example=("steel", 600),
)
def FIRE_FACTOR(material: str, temperature: Num, quantity: str) -> Num:
    table = _MATERIALS[material]
    name = next((name for name in _FACTORS[quantity] if name in table.columns), None)
    if name is None:
        raise BadInput(
            Msg("The table for {material} has no {quantity}.", material=material, quantity=quantity)
        )
    within(temperature, 20, 1100 if quantity == "strain" else 1200, "°C", "The temperature", table.clause)
    return step(name, table.at(temperature, name), "", table.title, table.clause)
