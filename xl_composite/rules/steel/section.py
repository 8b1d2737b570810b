"""Resistance of a cross-section to axial force, bending and shear (EN 1993-1-1 6.2)."""

from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import at_most, require
from xl_composite.rules.composite.field import steel_grade
from xl_composite.rules.member import JUST_FAILS
from xl_composite.rules.shear import Shear, check_shear, shear_area
from xl_composite.rules.steel.classes import compression_class, epsilon
from xl_composite.rules.steel.effective import effective_area, effective_modulus, has_flat_walls
from xl_composite.sections import AXES, Kind, Section, Shape, per_section
from xl_composite.sections.properties import elastic_modulus, steel
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, greatest, literal, possible, step, topic

PLASTIC = "EN 1993-1-1 6.2.9.1"
LEAST_SHEAR_AREA = 0.1
"""Of the area, for a section that doesn't state its own. Every catalogue profile has over 0.25."""
_LEAST = 1e-6
"""Shear at its resistance can leave nothing. The row has failed by then, and its ratios must stay finite."""


class Resistance(NamedTuple):
    """To each force alone."""

    N: Num
    M: dict[str, Num]
    plastic: Flag
    """True for classes 1 and 2."""


@topic("Field of application")
def check_steel(s: Section) -> None:
    if s.kind is not Kind.STEEL:
        raise OutOfScope(Msg("This method is for bare steel: leave the concrete out of the section text."))
    at_most(steel_grade(s), 460, "MPa", "The steel's strength", "EN 1993-1-1 3.2.1")


def check_eurocode(s: Section, code: Code) -> None:
    check_steel(s)
    if code.edition == "CM66":
        raise OutOfScope(Msg("Under CM66 only a centred axial force is checked here: use EN or ENV."))


def require_stated(s: Section, name: str, word: str, needed: Flag) -> None:
    """Refuse the rows that need a property which the section's text leaves out."""
    if s.shape is Shape.GIVEN and name not in s.stated:
        said = Msg("This check needs {word}= in the text of a section given by its properties.", word=word)
        require(np.logical_not(needed), "The section text has the properties needed", "", said)


def area(s: Section, section_class: Num, case: str = "M") -> Num:
    """`case` is the subscript: N for the class in compression, M for the class with the moments."""
    A = steel(s, "y").A
    if has_flat_walls(s) and possible(section_class == 4):
        A = np.where(section_class == 4, effective_area(s), A)[()]
        return step(f"A_{case}", A, "mm²", "Area for the section's class", "EN 1993-1-1 6.2.4(2)")
    return A


def modulus(s: Section, section_class: Num, axis: str) -> Num:
    W = elastic_modulus(s, axis)
    if has_flat_walls(s) and possible(section_class == 4):
        W = np.where(section_class == 4, effective_modulus(s, axis), W)
    W = np.where(section_class <= 2, steel(s, axis).W, W)[()]
    return step(f"W_{axis}", W, "mm³", "Modulus for the section's class", "EN 1993-1-1 6.2.5(2)")


def design_strength(s: Section, code: Code, section_class: Num) -> Num:
    """ENV treats local buckling as buckling, with γ_M1."""
    gamma = np.where(section_class == 4, code.gamma_M1, code.gamma_M0)[()] if code.is_env else code.gamma_M0
    return s.fy / gamma


@per_section
@topic("Cross-section")
def compression_resistance(s: Section, code: Code) -> Num:
    found = compression_class(s, code)
    N = area(s, found, "N") * design_strength(s, code, found)
    return step("N_c,Rd", N, "kN", "Resistance of the section to compression", "EN 1993-1-1 6.2.4(2)")


@per_section
@topic("Cross-section")
def tension_resistance(s: Section, code: Code) -> Num:
    N = steel(s, "y").A * s.fy / code.gamma_M0
    return step("N_t,Rd", N, "kN", "Resistance of the gross section to tension", "EN 1993-1-1 6.2.3(2)")


@topic("Cross-section")
def resistance(s: Section, code: Code, section_class: Num) -> Resistance:
    fyd = design_strength(s, code, section_class)
    clause, about = "EN 1993-1-1 6.2.5(2)", later("Resistance of the section to bending")
    return Resistance(
        step(
            "N_Rd",
            area(s, section_class) * fyd,
            "kN",
            "Axial resistance for the section's class",
            "EN 1993-1-1 6.2.4(2)",
        ),
        {
            axis: step(f"M_c,{axis},Rd", modulus(s, section_class, axis) * fyd, "kN·m", about, clause)
            for axis in AXES
        },
        section_class <= 2,
    )


def shear_wall(s: Section, direction: str) -> Num | None:
    """The depth over the thickness of a wall that shear along `direction` could buckle."""
    if s.shape is Shape.RECTANGLE or (s.shape is Shape.I and direction == "z"):
        return ((s.h if direction == "z" else s.b) - 2 * s.tf) / s.tw
    return None


def stocky_in_shear(s: Section, code: Code) -> Num:
    return (69 if code.is_env else 72) * epsilon(s)


@topic("Shear")
def shear(s: Section, code: Code, Vy: Num, Vz: Num) -> Shear | None:
    """None if there is no shear. A slender web is accepted only while its shear is too low to interact."""
    if s.shape is Shape.GIVEN and "Av" not in s.stated:
        harmless = LEAST_SHEAR_AREA * tension_resistance(s, code) / (2 * np.sqrt(literal(3)))
        require_stated(s, "Av", "Av", np.maximum(np.abs(Vy), np.abs(Vz)) > harmless)
        return None
    if not possible((Vy != 0) | (Vz != 0)):
        return None
    for direction, V in zip(AXES, (Vy, Vz), strict=True):
        if (wall := shear_wall(s, direction)) is None or not possible(wall > stocky_in_shear(s, code)):
            continue
        clause = "EN 1993-1-5 5.2, 5.3"
        plate = step(f"λ̄_w,{direction}", wall / (86.4 * epsilon(s)), "", "Plate slenderness", clause)
        chi_w = np.minimum(0.83 / plate, 1)
        Vb = chi_w * wall * s.tw**2 * s.fy / (np.sqrt(literal(3)) * code.gamma_M1)
        Vb = 2 * Vb if s.is_tube else Vb
        Vb = step(f"V_bw,{direction},Rd", Vb, "kN", "Shear buckling resistance", clause)
        at_most(
            np.abs(V),
            Vb / 2,
            "kN",
            "The shear on a slender web",
            "EN 1993-1-5 7.1(1)",
            when=wall > stocky_in_shear(s, code),
            hint="Shear buckling with bending is not covered.",
        )
    return check_shear(s, s.fy / code.gamma_M0, Vy, Vz, "EN 1993-1-1 6.2.6, 6.2.8")


def _web_share(s: Section, code: Code, axis: str) -> Num:
    """The part of the plastic modulus that lies in the shear area along z."""
    W = steel(s, axis).W
    if s.shape is Shape.RECTANGLE:
        return shear_area(s, "z") * s.h / (4 * W) if axis == "y" else 1 - shear_area(s, "y") * s.b / (4 * W)
    Aw = shear_area(s, "z") if code.is_env else (s.h - 2 * s.tf) * s.tw
    return np.minimum(Aw**2 / (4 * s.tw * W), 1) if axis == "y" else Aw * s.tw / (4 * W)


def _left(web_share: Num, lost: Shear) -> Num:
    return 1 - lost.rho_z * web_share - lost.rho_y * (1 - web_share)


@topic("Shear")
def with_shear(s: Section, code: Code, alone: Resistance, lost: Shear | None) -> Resistance:
    """What is left when each shear area works at (1 − ρ) f_y."""
    if lost is None or not possible((lost.rho_y > 0) | (lost.rho_z > 0)):
        return alone
    clause, about = "EN 1993-1-1 6.2.8, 6.2.10", later("Resistance that shear leaves")
    if has_flat_walls(s):
        axial = _left(shear_area(s, "z") / steel(s, "y").A, lost)
        bending = {}
        for axis in AXES:
            in_web = step(
                f"w_{axis}", _web_share(s, code, axis), "", "Share of the modulus in the web", clause
            )
            left = step(f"k_V,{axis}", _left(in_web, lost), "", "Share of the plastic modulus left", clause)
            # Elastic stresses put more of the moment in the outer walls than plastic ones do.
            outer = lost.rho_z if s.is_tube and axis == "z" else lost.rho_y
            bending[axis] = np.where(alone.plastic, left, np.minimum(left, 1 - outer))[()]
    else:
        axial = 1 - np.maximum(lost.rho_y, lost.rho_z)
        bending = dict.fromkeys(AXES, axial)
    return Resistance(
        step("N_V,Rd", np.maximum(axial, _LEAST) * alone.N, "kN", about, clause),
        {
            axis: step(
                f"M_V,{axis},Rd", np.maximum(bending[axis], _LEAST) * alone.M[axis], "kN·m", about, clause
            )
            for axis in AXES
        },
        alone.plastic,
    )


def _plastic_share(s: Section, n: Num, axis: str, lost: Shear | None) -> Num:
    """M_N,Rd over M_pl,Rd."""
    if s.shape is Shape.GIVEN:
        return 1 - n
    if s.shape is Shape.CIRCLE:
        return 1 - n**1.7
    about_z = s.is_tube and axis == "z"
    a = 1 - 2 * (s.h if about_z else s.b) * s.tf / steel(s, "y").A
    a = step(f"a_0,{axis}" if s.is_tube else "a_0", a, "", "Share of the area outside the flanges", PLASTIC)
    if lost is not None and possible((rho := lost.rho_y if about_z else lost.rho_z) > 0):
        a = a * (1 - rho) / (1 - a * rho)
    a = step(
        f"a_{axis}" if s.is_tube else "a",
        np.clip(a, 0, 0.5),
        "",
        "Share outside the flanges that counts",
        PLASTIC,
    )
    if s.is_tube or axis == "y":
        return np.minimum((1 - n) / (1 - 0.5 * a), 1)
    return 1 - (np.maximum(n - a, 0) / (1 - a)) ** 2


class Interaction(NamedTuple):
    """A section under an axial force."""

    n: Num
    alone: Resistance
    M: dict[str, Num]
    """The moment resistance that the axial force leaves about each axis."""


@topic("Cross-section")
def interaction(s: Section, alone: Resistance, N: Num, lost: Shear | None = None) -> Interaction:
    n = step("n", np.abs(N) / alone.N, "", "Axial force over its resistance", PLASTIC)
    within = np.minimum(n, 1)
    M = {
        axis: step(
            f"M_N,{axis},Rd",
            np.where(alone.plastic, _plastic_share(s, within, axis, lost), 1 - within) * alone.M[axis],
            "kN·m",
            "Moment resistance under the axial force",
            "EN 1993-1-1 6.2.9",
        )
        for axis in AXES
    }
    return Interaction(n, alone, M)


def _exponents(s: Section, n: Num) -> tuple[Num, Num]:
    about = later("Exponent for biaxial bending")
    if s.shape is Shape.I:
        return 2, step("β_N", np.clip(5 * n, 1, 5), "", about, PLASTIC)
    if s.shape is Shape.RECTANGLE:
        both = step("α_N", 1.66 / np.maximum(1 - 1.13 * n**2, 1.66 / 6), "", about, PLASTIC)
        return both, both
    return 2, 2


@topic("Cross-section", suffix=",0")
def before_exponents_grow(s: Section, alone: Resistance, N: Num, lost: Shear | None) -> Interaction:
    """Under no more of N than starts the exponents of eq. 6.41 growing: they then outrun the loss of resistance."""
    return interaction(s, alone, np.minimum(np.abs(N), (0.2 if s.shape is Shape.I else 0) * alone.N), lost)


@topic("Cross-section")
def utilisation(s: Section, at: Interaction, My: Num, Mz: Num, place: str) -> Num:
    """Under the axial force and the sizes of the moments at one place along the member."""
    linear = at.n + My / np.maximum(at.alone.M["y"], 1) + Mz / np.maximum(at.alone.M["z"], 1)
    linear = step(
        f"Σ_el,{place}", linear, "", "Sum of the three forces' ratios", "EN 1993-1-1 6.2.1(7), 6.2.9.2"
    )
    used = linear
    if s.shape is not Shape.GIVEN:
        y, z = (
            step(
                f"m_{axis},{place}", M / np.maximum(at.M[axis], 1), "", "Moment over its resistance", PLASTIC
            )
            for axis, M in zip(AXES, (My, Mz), strict=True)
        )
        alpha, beta = _exponents(s, at.n)
        # Under 1 the powers of eq. 6.41 would understate one moment's ratio, and above 1 overstate it.
        biaxial: Num = np.where((y > 0) & (z > 0), y**alpha + z**beta, 0.0)
        biaxial = step(
            f"Σ_pl,{place}", biaxial, "", "Plastic criterion for biaxial bending", "EN 1993-1-1 eq 6.41"
        )
        plastic = np.where(
            at.n < 1, greatest(y, z, biaxial), np.where(My + Mz > 0, np.maximum(linear, JUST_FAILS), 0.0)
        )
        used = np.where(at.alone.plastic, plastic, linear)[()]
    return step(f"U_NM,{place}", used, "", "Axial force and bending on the section", "EN 1993-1-1 6.2.9")
