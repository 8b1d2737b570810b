"""Worksheet functions for section text and section properties."""

from collections.abc import Callable
from functools import partial

from xl_composite.sections import AXES, Section, parse_section, properties
from xl_composite.sections.compose import compose
from xl_composite.text import later
from xl_composite.trace import ZERO, Num, step
from xl_composite.udfs import parameters as p
from xl_composite.udfs.registry import worksheet

CATEGORY = later("Sections")
THESIS_SECTION = "PEC HEA360 S235 C30/37 4Ø30 u=50"


@worksheet(
    CATEGORY,
    "Checked section text, from a schedule's cells",
    p.words("kind", "PEC, FEC, CHS, SHS, RHS, CFT, STEEL or RC"),
    p.words("profile", "Such as HEB300, CHS323.9x10, or HEB300 450x450 for FEC"),
    p.words("steel", "Such as S355").optional(None),
    p.words("concrete", "Such as C30/37").optional(None),
    p.words("bars", "Such as 4Ø20").optional(None),
    p.words("cover", "u in mm, from a corner bar's axis to the concrete's faces").optional(None),
    p.words("extra", "Any other words of section text, such as B400 or fy=225").optional(None),
    gives="text",
    example=("PEC", "HE 360 A", "S235", "C30", "4HA30", 50),
)
def SECTION(*parts: str | None) -> str:
    return parse_section(compose(*(part or "" for part in parts))).text


def _part(figure: Callable[[Section, str], properties.Figure], name: str, axis: str, s: Section) -> Num:
    value: Num = getattr(figure(s, axis), name)
    return value


def _mass(s: Section) -> Num:
    a, c, bars = properties.masses(s)
    return step("m", a + c + bars, "kg/m", "Mass of the steel, the concrete and the bars")


_FIGURES = {"a": properties.steel, "c": properties.concrete, "s": properties.reinforcement}
QUANTITIES: dict[str, Callable[[Section], Num]] = {
    **{f"A{part}": partial(_part, figure, "A", "y") for part, figure in _FIGURES.items()},
    **{
        f"{prefix}{part}{axis}": partial(_part, figure, prefix[0], axis)
        for prefix in ("I", "Wp")
        for part, figure in _FIGURES.items()
        for axis in AXES
    },
    **{
        name: partial(lambda name, s: getattr(s, name), name)
        for name in ["h", "b", "tw", "tf", "r", "hc", "bc", "u1", "u2", "fy", "fck", "fsk"]
    },
    **{f"Wel{axis}": partial(properties.elastic_modulus, axis=axis) for axis in AXES},
    "It": properties.torsion_constant,
    "Iw": properties.warping_constant,
    "A_core": lambda s: properties.core_steel(s.core, "y").A if s.core else ZERO,
    "fy_core": lambda s: s.core.fy if s.core else ZERO,
    "mass": _mass,
    "mass_steel": lambda s: properties.masses(s).a,
    "mass_concrete": lambda s: properties.masses(s).c,
    "mass_bars": lambda s: properties.masses(s).s,
}


@worksheet(
    CATEGORY,
    "A property of the section as built, in mm, MPa or kg/m",
    p.SECTION,
    p.choice("quantity", "Aa, Ac, As, Iay, Icz, Wpaz, h, fy, mass, mass_steel and so on", QUANTITIES),
    limits="All the concrete and bars are included, even where a check doesn't count them.",
    example=(THESIS_SECTION, "Aa"),
)
def SECPROP(s: Section, quantity: str) -> Num:
    return QUANTITIES[quantity](s)
