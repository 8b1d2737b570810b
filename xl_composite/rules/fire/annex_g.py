"""Buckling of a partially encased column about its weak axis in fire: EN 1994-1-2 Annex G (Belkada 3-2).

The annex gives R30 to R120. Between those, as in Belkada's program, each tabulated value is
interpolated in time from its cold value at 0, but the concrete takes the next class's temperature.
"""

from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import at_least, at_most, within
from xl_composite.rules.buckling import IMPERFECTION, chi, euler_load
from xl_composite.rules.composite.field import check_section
from xl_composite.rules.fire.materials import CONCRETE, STEEL
from xl_composite.sections import Kind, Section, per_section
from xl_composite.sections.properties import areas, reinforcement
from xl_composite.text import Msg
from xl_composite.trace import Num, Table, pick, step, topic

CLASSES = (30, 60, 90, 120)
FIELD = "EN 1994-1-2 G.8"

BY_TIME = Table(
    "Annex G: values for each class",
    "EN 1994-1-2 tables G.1, G.2, G.3 and G.7",
    {
        "t [min]": (0, *CLASSES),
        "θ_0,t [°C]": (20, 550, 680, 805, 900),
        "k_t [m·°C]": (0, 9.65, 9.55, 6.15, 4.65),
        "H_t [mm]": (0, 350, 770, 1100, 1250),
        "b_c,0 [mm]": (0, 4, 15, 22.5, 24),
        "k_b [mm·m]": (0, 0, 0, 0.5, 2),
        "φ_f": (1, 1, 0.9, 0.8, 1),
        "φ_c": (1, 0.8, 0.8, 0.8, 0.8),
        "φ_s": (1, 1, 0.9, 0.8, 1),
    },
)
_SECTION_FACTOR, _THETA = "A_m/V [1/m]", "θ_c,t [°C]"
CONCRETE_TEMPERATURE = {
    minutes: Table(
        "Annex G: mean temperature of the concrete",
        f"EN 1994-1-2 table G.4, R{minutes}",
        {_SECTION_FACTOR: factors, _THETA: temperatures},
    )
    for minutes, factors, temperatures in (
        (30, (4, 23, 46), (136, 300, 400)),
        (60, (4, 9, 21, 50), (214, 300, 400, 600)),
        (90, (4, 6, 13, 33, 54), (256, 300, 400, 600, 800)),
        (120, (4, 5, 9, 23, 38, 41, 43), (265, 300, 400, 600, 800, 900, 1000)),
    )
}
BAR_STRENGTH = Table(
    "Annex G: strength of the bars",
    "EN 1994-1-2 table G.5",
    {
        "u [mm]": (40, 45, 50, 55, 60),
        "R30": (1, 1, 1, 1, 1),
        "R60": (0.789, 0.883, 0.976, 1, 1),
        "R90": (0.314, 0.434, 0.572, 0.696, 0.822),
        "R120": (0.170, 0.223, 0.288, 0.367, 0.436),
    },
)
BAR_MODULUS = Table(
    "Annex G: modulus of the bars",
    "EN 1994-1-2 table G.6",
    {
        "u [mm]": (40, 45, 50, 55, 60),
        "R30": (0.830, 0.865, 0.888, 0.914, 0.935),
        "R60": (0.604, 0.647, 0.689, 0.729, 0.763),
        "R90": (0.193, 0.283, 0.406, 0.522, 0.619),
        "R120": (0.110, 0.128, 0.173, 0.233, 0.285),
    },
)


class Heating(NamedTuple):
    """What depends on the section alone. Each tuple has the cold value, then one for each class."""

    section_factor: Num
    theta_c: tuple[Num, ...]
    k_y: tuple[Num, ...]
    k_E: tuple[Num, ...]


def bar_ratio(s: Section) -> Num:
    _, Ac, As = areas(s)
    return step("ρ_fi", As / (Ac + As), "%", "Bars, over the concrete and the bars")


def axis_distance(s: Section) -> Num:
    nearer = np.minimum(s.u1, s.u2)
    u = np.sqrt(nearer * np.minimum(np.maximum(s.u1, s.u2), nearer + 10))
    return step("u", u, "mm", "Mean axis distance of the bars", "EN 1994-1-2 G.5")


@topic("Fire: Annex G, field of application")
def check_field(s: Section, code: Code, length: Num, minutes: Num) -> None:
    if s.kind is not Kind.PEC:
        raise OutOfScope(Msg("Annex G covers partially encased sections only (EN 1994-1-2 4.3.5.2)."))
    check_section(s, code)
    at_most(length, 13.5 * s.b, "m", "The buckling length in fire", f"{FIELD}: 13.5 b")
    within(s.h, 230, 1100, "mm", "The section's depth", FIELD)
    within(s.b, 230, 500, "mm", "The section's width", FIELD)
    within(bar_ratio(s), 0.01, 0.06, "%", "The share of bars", FIELD)
    if s.bars:
        at_least(axis_distance(s), 40, "mm", "The bars' axis distance u", "EN 1994-1-2 table G.5")
    check_class(s, length, minutes)


@topic("Fire: Annex G, field of application")
def check_class(s: Section, length: Num, minutes: Num) -> None:
    """The limits that tighten with time. Between classes the next one's apply."""
    at_most(minutes, CLASSES[-1], "min", "The time in the fire", FIELD)
    clause = "EN 1994-1-2 4.3.5.2, G.8"
    at_least(np.minimum(s.h, s.b), 300, "mm", "Beyond R60, the smaller side", clause, when=minutes > 60)
    narrow = (minutes > 30) & ((s.b < 300) | (s.h > 3 * s.b))
    at_most(
        length, 10 * s.b, "m", "Beyond R30, this narrow section's fire length", f"{clause}: 10 b", when=narrow
    )


@per_section
@topic("Fire: Annex G, heating")
def _heating(s: Section) -> Heating:
    section_factor = step(
        "A_m/V", 2000 * (s.h + s.b) / (s.h * s.b), "1/m", "Section factor", "EN 1994-1-2 G.2"
    )
    u = axis_distance(s)
    theta_c = (
        step(
            f"θ_c,R{minutes}",
            table.at(section_factor, _THETA),
            "°C",
            "Concrete temperature in that class",
            table.clause,
        )
        for minutes, table in CONCRETE_TEMPERATURE.items()
    )
    k_y, k_E = (
        [
            step(f"{symbol},R{t}", table.at(u, f"R{t}"), "", "Bars' factor in that class", table.clause)
            for t in CLASSES
        ]
        for symbol, table in (("k_y", BAR_STRENGTH), ("k_E", BAR_MODULUS))
    )
    return Heating(section_factor, (20.0, *theta_c), (1.0, *k_y), (1.0, *k_E))


@topic("Fire: Annex G, flanges")
def _flanges(s: Section, minutes: Num) -> tuple[Num, Num]:
    clause = "EN 1994-1-2 G.2"
    theta_0 = step(
        "θ_0,t", BY_TIME.at(minutes, "θ_0,t [°C]"), "°C", "Base temperature of the flanges", clause
    )
    k_t = step("k_t", BY_TIME.at(minutes, "k_t [m·°C]"), "m·°C", "Empirical coefficient", clause)
    theta = step(
        "θ_f,t", theta_0 + k_t * _heating(s).section_factor, "°C", "Mean temperature of the flanges", clause
    )
    k_y = step("k_y,θ", STEEL.at(theta, "k_y"), "", "Flanges' strength factor", STEEL.clause)
    k_E = step("k_E,θ", STEEL.at(theta, "k_E"), "", "Flanges' modulus factor", STEEL.clause)
    return (
        step("N_fi,pl,f", 2 * s.b * s.tf * k_y * s.fy, "kN", "Plastic resistance of the flanges", clause),
        step("(EI)_fi,f", k_E * s.Ea * s.tf * s.b**3 / 6, "kN·m²", "Stiffness of the flanges", clause),
    )


@topic("Fire: Annex G, web")
def _web(s: Section, minutes: Num) -> tuple[Num, Num]:
    clause = "EN 1994-1-2 G.3"
    H_t = step("H_t", BY_TIME.at(minutes, "H_t [mm]"), "mm", "Parameter of the web", clause)
    k_w = step("k_w", np.sqrt(np.maximum(1 - 0.16 * H_t / s.h, 0)), "", "Web's strength factor", clause)
    lost = step(
        "h_w,fi", 0.5 * (s.h - 2 * s.tf) * (1 - k_w), "mm", "Web neglected beside each flange", clause
    )
    depth = step("d_w,fi", s.h - 2 * s.tf - 2 * lost, "mm", "Depth of web left", clause)
    return (
        step("N_fi,pl,w", s.tw * depth * k_w * s.fy, "kN", "Plastic resistance of the web", clause),
        step("(EI)_fi,w", s.Ea * depth * s.tw**3 / 12, "kN·m²", "Stiffness of the web", clause),
    )


@topic("Fire: Annex G, concrete")
def _concrete(s: Section, minutes: Num, n: Num) -> tuple[Num, Num]:
    clause, heating, bars = "EN 1994-1-2 G.4", _heating(s), reinforcement(s, "z")
    b_0 = step("b_c,0", BY_TIME.at(minutes, "b_c,0 [mm]"), "mm", "Neglected layer: its fixed part", clause)
    k_b = step(
        "k_b", BY_TIME.at(minutes, "k_b [mm·m]"), "mm·m", "Neglected layer: its factor on A_m/V", clause
    )
    lost = step(
        "b_c,fi", b_0 + k_b * heating.section_factor, "mm", "Outer layer of concrete neglected", clause
    )
    theta = step("θ_c,t", pick(n, heating.theta_c), "°C", "Mean temperature of the concrete", clause)
    k_c = step("k_c,θ", CONCRETE.at(theta, "k_c"), "", "Concrete's strength factor", CONCRETE.clause)
    strain = step(
        "ε_cu,θ", CONCRETE.at(theta, "ε_cu"), "", "Concrete's strain at its peak stress", CONCRETE.clause
    )
    E = step("E_c,sec,θ", k_c * s.fck / strain, "MPa", "Secant modulus of the hot concrete", clause)
    depth = step("h_c,fi", s.h - 2 * s.tf - 2 * lost, "mm", "Depth of concrete left", clause)
    N = 0.86 * (depth * (s.b - s.tw - 2 * lost) - bars.A) * k_c * s.fck
    EI = E * (depth * ((s.b - 2 * lost) ** 3 - s.tw**3) / 12 - bars.I)
    return (
        step("N_fi,pl,c", N, "kN", "Plastic resistance of the concrete", clause),
        step("(EI)_fi,c", EI, "kN·m²", "Stiffness of the concrete", clause),
    )


@topic("Fire: Annex G, bars")
def _bars(s: Section, minutes: Num, n: Num) -> tuple[Num, Num]:
    clause, heating, bars = "EN 1994-1-2 G.5", _heating(s), reinforcement(s, "z")
    early = step("w", n - minutes / 30, "", "Weight of the class before; 0 at a class")

    def now(symbol: str, values: tuple[Num, ...]) -> Num:
        this = step(f"{symbol},n", pick(n, values), "", "Bars' factor in class n", clause)
        before = step(
            f"{symbol},n−1", pick(n, (values[0], *values[:-1])), "", "The same in the class before", clause
        )
        return (1 - early) * this + early * before

    k_y = step("k_y,t", now("k_y", heating.k_y), "", "Bars' strength factor", clause)
    k_E = step("k_E,t", now("k_E", heating.k_E), "", "Bars' modulus factor", clause)
    return (
        step("N_fi,pl,s", bars.A * k_y * s.fsk, "kN", "Plastic resistance of the bars", clause),
        step("(EI)_fi,s", k_E * s.Es * bars.I, "kN·m²", "Stiffness of the bars", clause),
    )


@topic("Fire: Annex G, heating")
def _class_number(minutes: Num) -> Num:
    return step("n", np.minimum(np.ceil(minutes / 30), len(CLASSES)), "", "Class: 1 for R30 up to 4 for R120")


@topic("Fire: Annex G, buckling")
def _hot_section(s: Section, code: Code, minutes: Num) -> tuple[Num, Num, Num]:
    """The plastic resistance with the partial factors and without, and the stiffness."""
    n = _class_number(minutes)
    (N_f, EI_f), (N_w, EI_w) = _flanges(s, minutes), _web(s, minutes)
    (N_c, EI_c), (N_s, EI_s) = _concrete(s, minutes, n), _bars(s, minutes, n)
    clause = "EN 1994-1-2 G.6"
    phi_f, phi_c, phi_s = (
        step(name, BY_TIME.at(minutes, name), "", "Reduction for thermal stresses", clause)
        for name in ("φ_f", "φ_c", "φ_s")
    )
    N_Rd = step(
        "N_fi,pl,Rd", N_f + N_w + N_c / code.gamma_fi_c + N_s, "kN", "Plastic resistance in fire", clause
    )
    N_R = step("N_fi,pl,R", N_f + N_w + N_c + N_s, "kN", "Plastic resistance in fire, unfactored", clause)
    EI = step(
        "(EI)_fi,eff", phi_f * EI_f + EI_w + phi_c * EI_c + phi_s * EI_s, "kN·m²", "Stiffness in fire", clause
    )
    return N_Rd, N_R, EI


_hot_section_at_class = per_section(_hot_section)


@topic("Fire: Annex G, buckling")
def buckling_load(s: Section, code: Code, length: Num, minutes: Num) -> Num:
    """N_fi,Rd,z. The caller checks the field."""
    N_Rd, N_R, EI = (_hot_section_at_class if isinstance(minutes, int) else _hot_section)(s, code, minutes)
    clause = "EN 1994-1-2 G.6"
    N_cr = step("N_fi,cr", euler_load(EI, length), "kN", "Elastic critical load in fire", clause)
    slenderness = step("λ̄_θ", np.sqrt(N_R / N_cr), "", "Relative slenderness in fire", clause)
    N = chi(slenderness, IMPERFECTION["c"], "θ") * N_Rd
    return step("N_fi,Rd,z", N, "kN", "Axial buckling load in fire", clause)
