"""The checks of a composite column at normal temperature, each within its field of application."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import warn, within
from xl_composite.rules.composite import axial
from xl_composite.rules.composite.bending import beam_column
from xl_composite.rules.composite.field import check_section
from xl_composite.rules.composite.interaction import Curve, interaction_curve, moment_at
from xl_composite.rules.composite.section import member_code, plastic
from xl_composite.rules.member import Actions, Cold, Member, cold_result, diagram
from xl_composite.rules.shear import Shear, check_shear, with_least_shear
from xl_composite.sections import AXES, Section
from xl_composite.solve import solved
from xl_composite.text import Msg, later
from xl_composite.trace import (
    ZERO,
    Flag,
    Num,
    assume,
    greatest,
    is_tracing,
    least,
    plain,
    possible,
    step,
    topic,
)

BUCKLING = {"y": later("buckling y"), "z": later("buckling z")}


def plastic_resistance(s: Section, code: Code) -> Num:
    check_section(s, code)
    warn(
        axial.is_confined(s, code),
        Msg("Confinement depends on the length, so NBRD counts it and NPLRD doesn't."),
    )
    return plastic(s, code).Npl_Rd


def _mode(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> axial.Buckling:
    check_section(s, code)
    mode = axial.buckling(s, member_code(s, code), length, axis, permanent)
    too_slender = plain(mode.slenderness) > axial.GREATEST_SLENDERNESS
    warn(too_slender, Msg("The relative slenderness is above 2, where the method gives no resistance."))
    return mode


def critical_load(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    return _mode(s, code, length, axis, permanent).Ncr


def slenderness(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    return _mode(s, code, length, axis, permanent).slenderness


def buckling_resistance(s: Section, code: Code, length: Num, axis: str | None, permanent: Num) -> Num:
    check_section(s, code)
    return axial.resistance(s, code, dict.fromkeys([axis] if axis else AXES, length), permanent).Nb_Rd


def moment_resistance(s: Section, code: Code, axis: str, N: Num) -> Num:
    check_section(s, code)
    curve = interaction_curve(s, code, axis)
    within(N, -curve.Nt, curve.Npl, "kN", "The axial force", curve.clause)
    M = np.where(N < 0, curve.Mt * (1 + N / curve.Nt), moment_at(curve, np.maximum(N, 0)))
    return step(f"M_{axis},Rd", np.maximum(M, 0), "kN·m", "Moment resistance", curve.clause)


@topic("Buckling")
def _axial(s: Section, code: Code, member: Member, actions: Actions) -> axial.Axial:
    e = ZERO
    if axial.is_confined(s, code) and actions.may_bend():
        M = np.sqrt(diagram(actions, "y").M ** 2 + diagram(actions, "z").M ** 2)
        e = step("e", M / np.maximum(actions.N, 1), "mm", "Eccentricity of the load")
    return axial.resistance(
        s, code, {axis: member.buckling_length(axis) for axis in AXES}, actions.permanent, e
    )


def _shear(s: Section, code: Code, actions: Actions) -> Shear | None:
    if not actions.may_shear():
        return None
    return check_shear(s, plastic(s, code).f.a, actions.Vy, actions.Vz, "EN 1994-1-1 6.7.3.2(3)")


def _weakens(shear: Shear | None) -> bool:
    return shear is not None and possible((shear.rho_y > 0) | (shear.rho_z > 0))


def _curves(s: Section, code: Code, shear: Shear | None) -> dict[str, Curve]:
    return {axis: interaction_curve(s, code, axis, shear if _weakens(shear) else None) for axis in AXES}


@topic("Interaction curve")
def _squashing(N: Num, shear: Shear, curve: Curve) -> Num:
    used = np.where((shear.rho_y > 0) | (shear.rho_z > 0), N / curve.Npl, 0.0)
    return step("U_N,V", used, "", "Compression over the resistance that shear leaves", curve.clause)


@topic("Tension")
def _tension(actions: Actions, curves: dict[str, Curve]) -> Num:
    # Shear at its resistance can leave nothing; the row has failed by then, and its ratio must stay finite.
    used = -actions.N / np.maximum(curves["y"].Nt, 1)
    for axis in AXES:
        used = used + diagram(actions, axis).M / np.maximum(curves[axis].Mt, 1)
    return step(
        "U_t", np.where(actions.N < 0, used, 0.0), "", "Tension and bending on the steel and the bars alone"
    )


def section_curves(s: Section, code: Code, actions: Actions) -> dict[str, Curve]:
    """The member check's interaction curve about each axis, less what this load case's shear takes."""
    code = member_code(s, code)
    return _curves(s, code, _shear(s, code, actions))


@topic("Buckling")
def check(s: Section, code: Code, member: Member, actions: Actions) -> Cold:
    check_section(s, code)
    resistance = _axial(s, code, member, actions)
    Npl_Rd, code = plastic(s, code).Npl_Rd, member_code(s, code)
    N = step("N_c,Ed", np.maximum(actions.N, 0), "kN", "Compression")
    clause = code.cite("6.7.3.5(2)", "2-4-3-5")
    ratios = {
        BUCKLING[axis]: step(f"U_b,{axis}", N / Nb, "", "Compression over the buckling resistance", clause)
        for axis, Nb in resistance.Nb.items()
    }
    shear = _shear(s, code, with_least_shear(actions, member.length))
    if shear:
        ratios |= shear.ratios
    if actions.may_bend() or _weakens(shear) or possible(actions.N < 0):
        curves = _curves(s, code, shear)
        if shear and _weakens(shear):
            ratios[later("compression with shear")] = _squashing(N, shear, curves["y"])
        if actions.may_bend():
            bent = beam_column(s, code, member, actions, curves, resistance)
            # In tension too, with N = 0: a slight pull is no better than none.
            applies = bent.bends()
            if shear and _weakens(shear):
                # Shear that fails in every direction leaves no steel, and perhaps no moment to divide by.
                applies = applies & (least(*shear.ratios.values()) <= 1)
            ratios |= bent.ratios(N, applies)
        if possible(actions.N < 0):
            ratios[later("tension")] = _tension(actions, curves)
    warn(
        np.maximum(plain(member.k_y), plain(member.k_z)) > 1,
        Msg("A length factor above 1 means a sway frame: the end moments must include its sway."),
    )
    return cold_result(Npl_Rd, resistance.Nb_Rd, ratios)


def eccentricities(actions: Actions) -> dict[str, Num]:
    """Each axis's greatest moment over the compression."""
    return {
        axis: step(
            f"e_{axis}",
            diagram(actions, axis).M / np.maximum(actions.N, 1e-9),
            "mm",
            "Eccentricity of the load",
        )
        for axis in AXES
    }


def eccentric_resistance(s: Section, code: Code, member: Member, actions: Actions) -> tuple[Num, axial.Axial]:
    """The greatest compression that passes the member check when the moments grow in step with it.

    The caller checks the section's field. Shear keeps its design value.
    """
    resistance = _axial(s, code, member, actions)
    if not actions.may_bend():
        return resistance.Nb_Rd, resistance
    e = eccentricities(actions)
    bends: Flag = (e["y"] > 0) | (e["z"] > 0)
    if not np.any(plain(bends)):
        assume(np.logical_not(bends), "The column still has no moment")
        return resistance.Nb_Rd, resistance
    curves = section_curves(s, code, with_least_shear(actions, member.length))
    bent = beam_column(s, code, member, actions, curves, resistance)

    @topic("", suffix=",e")
    def utilisation(N: Num) -> Num:
        used = greatest(N / resistance.Nb_Rd, *bent.shares(N, N * e["y"], N * e["z"], eccentric=True))
        return step("U", used, "", "Utilisation under the load found", bent.clause)

    highest = np.minimum(plain(resistance.Nb_Rd), plain(bent.N_limit) * (1 - 1e-9))
    N = solved("N_e", utilisation, highest, "kN", "Load at which the member check reaches 1")
    if is_tracing():
        # Past a critical load the amplification changes sign, and the residual has false roots.
        assume((N >= 0) & (N < bent.N_limit), "That load is within the range of the moment check")
    N = np.where(bends, N, resistance.Nb_Rd)[()]
    return step("N_Rd,e", N, "kN", "Eccentric buckling load", code.cite("6.7.3.6", "4-3")), resistance
