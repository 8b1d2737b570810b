"""What a composite section counts for, and its plastic resistance to compression."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.sections import Kind, Section, per_section
from xl_composite.sections.model import Parts
from xl_composite.sections.properties import areas, core_steel, outer_steel
from xl_composite.trace import Num, Table, is_tracing, step, topic

SECANT_MODULUS = Table(
    "Secant modulus of concrete",
    "EN 1992-1-1 table 3.1; ENV 1994-1-1",
    {
        "f_ck [MPa]": (20, 25, 30, 35, 40, 45, 50),
        "E_cm, EN [MPa]": (30_000, 31_000, 33_000, 34_000, 35_000, 36_000, 37_000),
        "E_cm, ENV [MPa]": (29_000, 30_500, 32_000, 33_500, 35_000, 36_000, 37_000),
    },
)


class Plastic(NamedTuple):
    A: Parts
    """The areas that count. The steel's is `as_one_steel`."""
    f: Parts
    """Design stresses; the concrete's includes the 0.85 of encased sections."""
    rho_s: Num
    """The bars that count, over the concrete."""
    bar_share: Num
    """The share of each bar's area that counts."""
    Npl_Rd: Num
    Npl_Rk: Num
    delta: Num


@per_section
@topic("Section properties")
def counted(s: Section) -> Section:
    """The section less any cover beyond 0.3 h and 0.4 b of the profile, and the bars that lie in it."""
    if s.kind is not Kind.FEC:
        return s
    clause = "EN 1994-1-1 6.7.3.1(2)"
    hc = step("h_c,eff", np.minimum(s.hc, 1.6 * s.h), "mm", "Depth of concrete that counts", clause)
    bc = step("b_c,eff", np.minimum(s.bc, 1.8 * s.b), "mm", "Width of concrete that counts", clause)
    bars = tuple(b._replace(n=np.where((b.z <= hc / 2) & (b.y <= bc / 2), b.n, 0.0)[()]) for b in s.bars)
    return replace(s, hc=hc, bc=bc, bars=bars)


def as_one_steel(s: Section, core: Section, symbol: str, unit: str, tube: Num, profile: Num) -> Num:
    """An area or a modulus of a tube and its profile, such that the tube's strength gives the force of both."""
    k = step("k_p", core.fy / s.fy, "", "Yield strength of the profile inside, over the tube's")
    return step(
        symbol, tube + k * profile, unit, "Tube and profile together, as steel of the tube's strength"
    )


@per_section
@topic("Plastic resistance")
def plastic(s: Section, code: Code) -> Plastic:
    Aa, Ac, As_all = areas(counted(s))
    if s.core:
        Aa = as_one_steel(s, s.core, "A_a,eq", "mm²", outer_steel(s, "y").A, core_steel(s.core, "y").A)
    clause = code.cite("6.7.3.1(3)", "2-4-3-1")
    rho_s = np.minimum(As_all / Ac, code.bar_cap)
    if code.bar_floor:
        rho_s = np.where(As_all / (Ac + As_all) < code.bar_floor, 0.0, rho_s)
    rho_s = step("ρ_s", rho_s, "%", "Bars that count, over the concrete", clause)
    As = step("A_s,eff", rho_s * Ac, "mm²", "Area of the bars that count", clause)
    share = step("k_s", np.where(As_all > 0, As / As_all, 1.0), "", "Share of the bars that counts", clause)

    clause = code.cite("6.7.3.2(1)", "2-4-3-3")
    fc = s.fck if s.kind is Kind.FILLED else 0.85 * s.fck
    f = Parts(
        step("f_yd", s.fy / code.gamma_a, "MPa", "Design strength of the steel", clause),
        step("σ_cd", fc / code.gamma_c, "MPa", "Design stress in the concrete", clause),
        step("f_sd", s.fsk / code.gamma_s, "MPa", "Design strength of the bars", clause),
    )
    Npl_Rd = step(
        "N_pl,Rd", Aa * f.a + Ac * f.c + As * f.s, "kN", "Plastic resistance to compression", clause
    )
    Npl_Rk = step(
        "N_pl,Rk",
        Aa * s.fy + Ac * fc + As * s.fsk,
        "kN",
        "Characteristic plastic resistance",
        code.cite("6.7.3.3(2)", "2-4-3-4"),
    )
    delta = step("δ", Aa * f.a / Npl_Rd, "", "Steel contribution ratio", code.cite("6.7.3.3(1)", "2-4-3-1"))
    return Plastic(Parts(Aa, Ac, As), f, rho_s, share, Npl_Rd, Npl_Rk, delta)


@lru_cache(maxsize=64)
def _with_gamma_M1(code: Code) -> Code:
    return replace(code, gamma_a=code.gamma_M1) if code.gamma_M1 > code.gamma_a else code


def member_code(s: Section, code: Code) -> Code:
    """The factors for a member's check, whose steel takes the greater of γ_a and γ_M1."""
    if not is_tracing():
        return _with_gamma_M1(code)
    plastic(s, code)  # First, so that the steps which the factor leaves alone take no suffix.
    return _traced_member_code(s, code)


@topic("", suffix=",M")
def _traced_member_code(s: Section, code: Code) -> Code:
    gamma = np.maximum(code.gamma_a, code.gamma_M1)
    gamma = step("γ_a", gamma, "", "Partial factor on the steel of a member", "EN 1994-1-1 6.7.3.5(2)")
    in_member = replace(code, gamma_a=gamma)
    plastic(s, in_member)  # Here, so that the steps which the factor changes take the suffix.
    return in_member


@per_section
def Ecm(s: Section, code: Code) -> Num:
    if "Ecm" in s.stated:
        return s.stated["Ecm"]
    if code.is_env:
        listed, other = SECANT_MODULUS.at(s.fck, "E_cm, ENV [MPa]"), 9500 * (s.fck + 8) ** (1 / 3)
    else:
        listed, other = SECANT_MODULUS.at(s.fck, "E_cm, EN [MPa]"), 22_000 * ((s.fck + 8) / 10) ** 0.3
    clause = code.cite("3.1", "2-4-3-4")
    return step(
        "E_cm", np.where(s.fck % 5 == 0, listed, other)[()], "MPa", "Secant modulus of the concrete", clause
    )
