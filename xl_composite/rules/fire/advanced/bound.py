"""What a heated section could carry at best, by arithmetic that a checker can follow. The model stays below it.

Each zone has its full strength at once, and its initial modulus: no bow, moment, yielding or thermal stress counts.
"""

from typing import NamedTuple

import numpy as np

from xl_composite.analysis.outline import Part
from xl_composite.codes import Code
from xl_composite.rules.fire.advanced import mechanical, views
from xl_composite.rules.fire.advanced.inputs import Posed
from xl_composite.rules.fire.materials import CONCRETE, STEEL
from xl_composite.sections import Section
from xl_composite.text import later
from xl_composite.trace import Num, Table, given, least, literal, step, topic

TOPIC = later("Advanced model: zones, and a checker's bound")
_TEMPERATURES = {"θ [°C]": STEEL.argument.tolist()}
_STEEL = {
    kind: Table(title, clause, _TEMPERATURES | {"k_y": k_y.tolist(), "k_E": k_E.tolist()})
    for kind, title, clause, (k_y, _, k_E) in (
        (
            "hot",
            later("Advanced model: steel and hot-rolled bars"),
            "EN 1994-1-2 table 3.2",
            mechanical.HOT_ROLLED,
        ),
        ("cold", later("Advanced model: cold-worked bars"), "EN 1994-1-2 table 3.4", mechanical.COLD_WORKED),
    )
}
_CONCRETE = {
    aggregate: Table(
        title,
        clause,
        _TEMPERATURES
        | {
            "k_c": mechanical.CONCRETE_STRENGTH[aggregate].tolist(),
            "ε_cu": CONCRETE.columns["ε_cu"].tolist(),
        },
    )
    for aggregate, title, clause in (
        ("siliceous", later("Advanced model: siliceous concrete"), "EN 1994-1-2 table 3.3"),
        ("calcareous", later("Advanced model: calcareous concrete"), "EN 1992-1-2 table 3.1"),
    )
}


class Zone(NamedTuple):
    name: str
    theta: Num
    A: Num
    I_y: Num
    I_z: Num
    f: Num
    E: Num
    N: Num
    EI_y: Num
    EI_z: Num


class Bound(NamedTuple):
    zones: list[Zone]
    totals: tuple[Num, Num, Num]
    """Of the zones' N, EI_y and EI_z."""
    N_cr: tuple[Num, Num]
    N: Num
    share: Num
    """Of `N` that the model found."""


def _steel(table: Table, theta: Num, fy: Num, modulus: Num, names: tuple[str, str]) -> tuple[Num, Num]:
    return (
        step("f_θ", table.at(theta, "k_y") * fy, "MPa", names[0], table.clause),
        step("E_θ", table.at(theta, "k_E") * modulus, "MPa", names[1], table.clause),
    )


def _material(s: Section, code: Code, part: Part, theta: Num) -> tuple[Num, Num]:
    """Its strength and its initial modulus."""
    if part is Part.BARS:
        names = later("Strength of the hot bars"), later("Modulus of the hot bars")
        return _steel(_STEEL[code.rebar], theta, s.fsk, s.Es, names)
    if part is Part.WALL:
        names = later("Strength of the hot wall"), later("Modulus of the hot wall")
        return _steel(_STEEL["hot"], theta, s.fy, s.Ea, names)
    if part is Part.PROFILE:
        names = later("Strength of the hot profile"), later("Modulus of the hot profile")
        return _steel(_STEEL["hot"], theta, (s.core or s).fy, s.Ea, names)
    table = _CONCRETE[code.aggregate]
    f = table.at(theta, "k_c") * s.fck / code.gamma_fi_c
    f = step("f_θ", f, "MPa", "Strength of the hot concrete", table.clause)
    E = 1.5 * f / table.at(theta, "ε_cu")
    return f, step("E_θ", E, "MPa", "Initial modulus of the hot concrete", "EN 1994-1-2 3.2.2")


def _zone(s: Section, code: Code, zone: views.Zone) -> Zone:
    theta = given("θ", zone.temperature, "°C", "Mean temperature of the zone", "solved")
    A = given("A", zone.area, "mm²", "Area of the zone", "solved")
    I_y = given("I_y", zone.I_y, "cm⁴", "Second moment of the zone", "solved")
    I_z = given("I_z", zone.I_z, "cm⁴", "Second moment of the zone", "solved")
    f, E = _material(s, code, zone.part, theta)
    return Zone(
        *(zone.name, theta, A, I_y, I_z, f, E),
        step("N_θ", f * A, "kN", "Squash load of the zone"),
        step("(EI)_θ,y", E * I_y, "kN·m²", "Stiffness of the zone, about y"),
        step("(EI)_θ,z", E * I_z, "kN·m²", "Stiffness of the zone, about z"),
    )


def _total(first: Num, *others: Num) -> Num:
    return sum(others, first)


@topic(TOPIC)
def bound(posed: Posed, minutes: float, found: Num) -> Bound:
    """For one column. The zones are cut at the tables' temperatures, so a strength is linear within each."""
    s, code = posed.s, posed.code
    zones = [_zone(s, code, zone) for zone in views.zones(s, code, minutes, views.LEVELS)]
    Npl = step("N_pl,θ", _total(*(zone.N for zone in zones)), "kN", "Squash load of the hot section")
    EI_y = step(
        "(EI)_fi,y", _total(*(zone.EI_y for zone in zones)), "kN·m²", "Initial stiffness of the hot section"
    )
    EI_z = step(
        "(EI)_fi,z", _total(*(zone.EI_z for zone in zones)), "kN·m²", "Initial stiffness of the hot section"
    )
    about_y, about_z = (
        step(f"N_cr,θ,{axis}", literal(np.pi) ** 2 * EI / length**2, "kN", "Euler's load of the hot column")
        for axis, EI, length in (("y", EI_y, posed.length_y), ("z", EI_z, posed.length_z))
    )
    N = step("N_max,θ", least(Npl, about_y, about_z), "kN", "Upper bound to the resistance in fire")
    share = step("r_θ", found / N, "", "The model's result, as a share of that bound")
    return Bound(zones, (Npl, EI_y, EI_z), (about_y, about_z), N, share)
