"""Members in bending and compression: EN 1993-1-1 6.3.3, with the interaction factors of Annex B."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.rules.member import Actions, Member, diagram
from xl_composite.rules.steel import axial, lateral, section, torsional
from xl_composite.sections import AXES, Section, Shape
from xl_composite.text import later
from xl_composite.trace import Flag, Num, greatest, possible, step, topic

B1, B2, B3 = (f"EN 1993-1-1 table B.{number}" for number in (1, 2, 3))
_FACTOR = later("Interaction factor")


def _uniform_moment_factor(symbol: str, psi: Num, sways: Flag) -> Num:
    Cm = np.maximum(0.6 + 0.4 * psi, np.where(sways, 0.9, 0.4))
    return step(symbol, Cm, "", "Equivalent moment factor", B3)


@topic("Lateral-torsional buckling")
def lateral_buckling(s: Section, code: Code, member: Member, actions: Actions, W: Num) -> lateral.Lateral:
    bent = diagram(actions, "y").M > 0
    if not lateral.may_twist(s, code) or not possible(bent):
        return lateral.resistance(s, code, W, None)
    section.require_stated(s, "It", "It", bent)
    if s.shape is Shape.GIVEN and "It" not in s.stated:
        return lateral.resistance(s, code, W, None)
    # A length factor below 1 says nothing of twist, so it is not counted on.
    length = member.length * greatest(member.k_z, member.k_T, 1)
    length = step("L_LT", length, "m", "Length between lateral restraints")
    C1 = lateral.moment_factor(np.where(member.sways("z"), 1.0, diagram(actions, "y").r)[()])
    return lateral.resistance(s, code, W, lateral.critical_moment(s, length, C1), C1)


def _direct_factor(s: Section, axis: str, Cm: Num, slenderness: Num, n: Num, plastic: Flag) -> Num:
    """k_yy or k_zz."""
    growth = np.minimum(slenderness - 0.2, 0.8)
    if axis == "z" and not s.is_tube:
        open_section = np.minimum(2 * slenderness - 0.6, 1.4)
        growth = open_section if s.shape is Shape.I else np.maximum(growth, open_section)
    growth = np.where(plastic, growth, 0.6 * np.minimum(slenderness, 1))
    # Far beyond the axial resistance the formula turns negative, and a moment would then help.
    return step(f"k_{axis}{axis}", np.maximum(Cm * (1 + growth * n), 0), "", _FACTOR, B1)


def _k_zy_twisting(CmLT: Num, slenderness: Num, n: Num, plastic: Flag) -> Num:
    k = 1 - np.where(plastic, 0.1, 0.05) * np.minimum(slenderness, 1) * n / (CmLT - 0.25)
    stocky = np.where(plastic & (slenderness < 0.4), np.minimum(0.6 + slenderness, k), k)
    return greatest(stocky, 0)


@topic("Compression and bending")
def ratios(
    s: Section, code: Code, member: Member, actions: Actions, N: Num, section_class: Num
) -> dict[str, Num]:
    """Equations 6.54, 6.61 and 6.62. `N` is the compression; tension is given no credit."""
    plastic, A = section_class <= 2, section.area(s, section_class)
    lengths = {"y": member.buckling_length("y"), "z": torsional.weak_length(s, member)}
    modes = {axis: axial.buckling(s, code, A, lengths[axis], axis, ",M") for axis in AXES}
    n, k, clause = {}, {}, "EN 1993-1-1 6.3.3(4)"
    for axis, mode in modes.items():
        n[axis] = step(f"n_{axis}", N / mode.Nb_Rd, "", "Compression over the buckling resistance", clause)
        Cm = _uniform_moment_factor(f"C_m{axis}", diagram(actions, axis).r, member.sways(axis))
        k[axis] = _direct_factor(s, axis, Cm, mode.slenderness, n[axis], plastic)
    sideways = lateral_buckling(s, code, member, actions, section.modulus(s, section_class, "y"))
    k_yz = step("k_yz", np.where(plastic, 0.6, 1.0) * k["z"], "", _FACTOR, B1)
    k_zy: Num = np.where(plastic, 0.6, 0.8) * k["y"]
    if possible(sideways.twists):
        CmLT = _uniform_moment_factor("C_mLT", diagram(actions, "y").r, member.sways("z"))
        twisting = _k_zy_twisting(CmLT, modes["z"].slenderness, n["z"], plastic)
        if s.is_tube:
            twisting = k_zy + sideways.share * (twisting - k_zy)
        k_zy = np.where(sideways.twists, twisting, k_zy)
    k_zy = step("k_zy", k_zy, "", _FACTOR, B2 if possible(sideways.twists) else B1)

    My, Mz = (diagram(actions, axis).M for axis in AXES)
    Mz_Rd = section.modulus(s, section_class, "z") * s.fy / code.gamma_M1
    about = later("Moment over its resistance")
    m_y = step("m_y", My / np.maximum(sideways.Mb_Rd, 1), "", about, clause)
    m_z = step("m_z", Mz / np.maximum(Mz_Rd, 1), "", about, clause)
    bends, about = My + Mz > 0, later("Compression and bending on the member")
    return {
        later("lateral-torsional buckling"): step(
            "U_LT",
            np.where(sideways.twists, m_y, 0.0),
            "",
            "Moment over the buckling resistance moment",
            "EN 1993-1-1 eq 6.54",
        ),
        later("buckling y with bending"): step(
            "U_6.61",
            np.where(bends, n["y"] + k["y"] * m_y + k_yz * m_z, 0.0),
            "",
            about,
            "EN 1993-1-1 eq 6.61",
        ),
        later("buckling z with bending"): step(
            "U_6.62",
            np.where(bends, n["z"] + k_zy * m_y + k["z"] * m_z, 0.0),
            "",
            about,
            "EN 1993-1-1 eq 6.62",
        ),
    }
