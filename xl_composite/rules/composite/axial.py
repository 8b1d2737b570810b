"""Stiffness, slenderness and buckling under axial compression."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import at_most
from xl_composite.rules.buckling import IMPERFECTION, chi, euler_load
from xl_composite.rules.composite.section import Ecm, counted, member_code, plastic
from xl_composite.sections import Kind, Section, Shape, per_section
from xl_composite.sections.properties import inertias, outer_steel
from xl_composite.text import later
from xl_composite.trace import ZERO, Num, greatest, least, step, topic

GREATEST_SLENDERNESS = 2


class Buckling(NamedTuple):
    """About one axis."""

    EI: Num
    Ncr: Num
    slenderness: Num
    chi: Num


class Axial(NamedTuple):
    about: dict[str, Buckling]
    Npl_Rd: Num
    """With confinement, where it applies."""
    Nb: dict[str, Num]
    Nb_Rd: Num
    """The least of `Nb`."""


@per_section
def rigidities(s: Section, code: Code, axis: str) -> tuple[Num, Num]:
    """Ea·Ia + Es·Is, and the concrete's second moment."""
    I = inertias(counted(s), axis)
    EI = s.Ea * I.a + s.Es * plastic(s, code).bar_share * I.s
    clause = code.cite("6.7.3.3(3)", "2-4-3-4")
    return step(f"(EI)_a+s,{axis}", EI, "kN·m²", "Stiffness of the steel and the bars", clause), I.c


def Ec_eff(s: Section, code: Code, permanent: Num) -> Num:
    Ec = Ecm(s, code) / (1 + permanent * code.phi_t)
    return step("E_c,eff", Ec, "MPa", "Modulus of the concrete, with creep", "EN 1994-1-1 6.7.3.3(4)")


def _Ecd(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    """Under ENV, creep counts only in a column that is slender under short-term load."""
    clause, p = code.cite("", "2-4-3-4"), plastic(s, code)
    steel, Ic = rigidities(s, code, axis)
    Ecd = step("E_cd", Ecm(s, code) / 1.35, "MPa", "Short-term design modulus of the concrete", clause)
    short_term: Num = np.sqrt(p.Npl_Rk / euler_load(steel + 0.8 * Ecd * Ic, length))
    short_term = step(f"λ̄_0,{axis}", short_term, "", "Relative slenderness without creep", clause)
    threshold = 0.8 / (1 - p.delta) if s.kind is Kind.FILLED else 0.8
    Ec = np.where(short_term > threshold, Ecd * (1 - 0.5 * permanent), Ecd)
    return step(f"E_c,{axis}", Ec, "MPa", "Modulus of the concrete, with creep", clause)


@per_section
def imperfection(s: Section, code: Code, axis: str) -> tuple[Num, Num]:
    """The buckling curve's α, and the length over the member's bow."""
    alpha: Num
    bow: Num
    if s.kind is not Kind.FILLED:
        alpha, bow = (IMPERFECTION["b"], 200) if axis == "y" else (IMPERFECTION["c"], 150)
    elif s.core:
        alpha, bow = IMPERFECTION["b"], 200
    elif code.is_env:
        alpha, bow = IMPERFECTION["a"], 300
    else:
        reinforced = plastic(s, code).rho_s > 0.03
        alpha, bow = (
            np.where(reinforced, IMPERFECTION["b"], IMPERFECTION["a"]),
            np.where(reinforced, 200, 300),
        )
    return step(f"α_{axis}", alpha, "", "Imperfection factor", code.cite("table 6.5", "2-4-3-5")), bow


@topic("Buckling")
def buckling(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Buckling:
    steel, Ic = rigidities(s, code, axis)
    concrete = (
        0.8 * _Ecd(s, code, length, axis, permanent) if code.is_env else 0.6 * Ec_eff(s, code, permanent)
    )
    clause = code.cite("6.7.3.3(3)", "2-4-3-4")
    EI = step(f"(EI)_eff,{axis}", steel + concrete * Ic, "kN·m²", "Effective flexural stiffness", clause)
    clause = code.cite("6.7.3.3(2)", "2-4-3-4")
    Ncr = step(f"N_cr,{axis}", euler_load(EI, length), "kN", "Elastic critical load", clause)
    slenderness = step(
        f"λ̄_{axis}", np.sqrt(plastic(s, code).Npl_Rk / Ncr), "", "Relative slenderness", clause
    )
    return Buckling(EI, Ncr, slenderness, chi(slenderness, imperfection(s, code, axis)[0], axis))


def _confined(s: Section, code: Code, slenderness: Num, e: Num) -> Num:
    """N_pl,Rd of a circular tube whose concrete is confined. The clause is a gain, so never less than without."""
    clause, p = "EN 1994-1-1 6.7.3.2(6)-(8)", plastic(s, code)
    e_d = step("e/d", e / s.h, "", "Eccentricity over the diameter", clause)
    eta_a0 = step(
        "η_a0", np.minimum(0.25 * (3 + 2 * slenderness), 1), "", "Steel factor, centred load", clause
    )
    eta_c0 = np.maximum(4.9 - 18.5 * slenderness + 17 * slenderness**2, 0)
    eta_c0 = step("η_c0", eta_c0, "", "Concrete factor, centred load", clause)
    eta_a = step("η_a", eta_a0 + (1 - eta_a0) * 10 * e_d, "", "Steel factor", clause)
    eta_c = step("η_c", eta_c0 * (1 - 10 * e_d), "", "Concrete factor", clause)
    tube = outer_steel(s, "y").A
    steel = eta_a * tube + (p.A.a - tube) if s.core else eta_a * tube
    N = steel * p.f.a + p.A.c * p.f.c * (1 + eta_c * s.tf / s.h * s.fy / s.fck) + p.A.s * p.f.s
    N = np.where((slenderness <= 0.5) & (e_d < 0.1), np.maximum(N, p.Npl_Rd), p.Npl_Rd)
    return step("N_pl,Rd,c", N, "kN", "Plastic resistance with confinement", clause)


def is_confined(s: Section, code: Code) -> bool:
    return code.confinement == "on" and s.shape is Shape.CIRCLE


_SLENDERNESS = {
    "y": later("The relative slenderness about y"),
    "z": later("The relative slenderness about z"),
}


@topic("Buckling")
def resistance(s: Section, code: Code, lengths: Mapping[str, Num], permanent: Num, e: Num = ZERO) -> Axial:
    """About each axis in `lengths`. The load's eccentricity `e` matters only to confinement."""
    code = member_code(s, code)
    about = {axis: buckling(s, code, length, axis, permanent) for axis, length in lengths.items()}
    for axis, mode in about.items():
        at_most(
            mode.slenderness,
            GREATEST_SLENDERNESS,
            "",
            _SLENDERNESS[axis],
            code.cite("6.7.3.1(1)", "2-4-3-1"),
            hint="It needs a larger section, or a shorter length.",
        )
    Npl = plastic(s, code).Npl_Rd
    if is_confined(s, code):
        Npl = _confined(s, code, greatest(*(mode.slenderness for mode in about.values())), e)
    clause = code.cite("6.7.3.5(2)", "2-4-3-5")
    Nb = {
        axis: step(f"N_b,{axis},Rd", mode.chi * Npl, "kN", "Buckling resistance", clause)
        for axis, mode in about.items()
    }
    lesser = least(*Nb.values())
    if len(Nb) > 1:
        lesser = step("N_b,Rd", lesser, "kN", "Buckling resistance, the lesser axis", clause)
    return Axial(about, Npl, Nb, lesser)
