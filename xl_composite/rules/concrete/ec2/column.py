"""The checks of a reinforced concrete column at normal temperature, each within its field of application."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import warn, within
from xl_composite.rules.composite.bending import BENDING
from xl_composite.rules.concrete.ec2 import curve, shear
from xl_composite.rules.concrete.ec2.bending import BIAXIAL, ROUND, BeamColumn, Bending, beam_column
from xl_composite.rules.concrete.ec2.section import check_section, check_steel_for, load_for_steel
from xl_composite.rules.member import Actions, Cold, Member, cold_result
from xl_composite.rules.shear import with_least_shear
from xl_composite.sections import AXES, Section
from xl_composite.solve import solved
from xl_composite.text import Msg, later
from xl_composite.trace import ZERO, Flag, Num, greatest, holds, plain, possible, step, topic
from xl_composite.units import scale

CLAUSE = "EN 1992-1-1 5.8.8, 6.1"
_BENDING = BENDING | {ROUND: later("bending")}


def plastic_resistance(s: Section, code: Code) -> Num:
    check_section(s)
    return curve.squash_load(s, code)


def critical_load(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    raise OutOfScope(
        Msg("The method of nominal curvature has no critical load: use NBRD for the resistance.")
    )


def slenderness(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    raise OutOfScope(
        Msg("EN 1992 has no relative slenderness: EXPLAIN shows l_0 / i and its limit for COLCHECK.")
    )


def _greatest_load(s: Section, code: Code, bent: BeamColumn, e: dict[str, Num], symbol: str) -> Num:
    """At these eccentricities."""
    squash = curve.squash_load(s, code)

    @topic("", suffix=",e")
    def utilisation(N: Num) -> Num:
        planes, biaxial = bent.under(N, {name: N * e[name] for name in e})
        used = greatest(*(plane.used for plane in planes.values()), *([] if biaxial is None else [biaxial]))
        return step("U", used, "", "Utilisation under the load found", CLAUSE)

    jumps = [plane.N_short for plane in bent.planes.values()]
    return solved(symbol, utilisation, squash, "kN", "Load at which the member check reaches 1", jumps)


@topic("Resistance to a centred load")
def _centred(s: Section, code: Code, member: Member, permanent: Num, axes: tuple[str, ...] = AXES) -> Num:
    bent = beam_column(s, code, member, None, permanent, axes)
    return _greatest_load(s, code, bent, dict.fromkeys(bent.planes, ZERO), "N_b")


@topic("Least steel for the load")
def _allowed(s: Section, code: Code, N: Num, symbol: str = "N_b,Rd") -> Num:
    N = np.minimum(N, load_for_steel(s, code))
    return step(symbol, N, "kN", "Greatest compression, within the rule on least steel", CLAUSE)


def buckling_resistance(s: Section, code: Code, length: Num, axis: str | None, permanent: Num) -> Num:
    check_section(s)
    return _allowed(s, code, _centred(s, code, Member(length), permanent, (axis,) if axis else AXES))


def eccentric_strength(s: Section, code: Code, member: Member, actions: Actions) -> Num:
    """The greatest compression that is carried when the moments grow in step with it. Shear is left out."""
    bent, about = beam_column(s, code, member, actions, actions.permanent), later("Eccentricity of the load")
    e = {
        name: step(f"e_{name}", plane.M1 / np.maximum(actions.N, 1e-9), "mm", about)
        for name, plane in bent.planes.items()
    }
    return _greatest_load(s, code, bent, e, "N_e")


@topic("Member check")
def eccentric_resistance(s: Section, code: Code, member: Member, actions: Actions) -> Num:
    check_section(s)
    return _allowed(s, code, eccentric_strength(s, code, member, actions), "N_Rd,e")


def moment_resistance(s: Section, code: Code, axis: str, N: Num) -> Num:
    check_section(s)
    within(
        N,
        -curve.tension_resistance(s, code),
        curve.squash_load(s, code),
        "kN",
        "The axial force",
        curve.CLAUSE,
    )
    return curve.moment_at(curve.interaction_curve(s, code, axis), N)


def curve_points(s: Section, code: Code, axis: str) -> list[tuple[float, float, str]]:
    """(N, M, no name) of one section, from pure compression down to pure tension."""
    check_section(s)
    _, N, M = curve.interaction_curve(s, code, axis)
    return [(float(n), float(m), "") for n, m in np.column_stack([N, M])[::-1]]


def _say_what_fails(N: Num, Nb: Num, bending: Bending, applies: Flag) -> None:
    kN, kNm = scale("kN"), scale("kN·m")
    crushed = plain(N) > plain(Nb)
    said = Msg("Under a centred load this column carries {most} kN.", most=plain(Nb) / kN)
    warn(crushed, said)
    explained = crushed | np.logical_not(plain(applies))
    for name, plane in bending.planes.items():
        over = plain(plane.used) > 1
        said = Msg(
            "The design moment ({check}) is {moment} kN·m, and the section carries {most} at this force.",
            check=Msg(_BENDING[name]),
            moment=plain(plane.M_Ed) / kNm,
            most=plain(plane.M_Rd) / kNm,
        )
        warn(over & ~explained, said)
        explained = explained | over
    if bending.biaxial is not None:
        y, z = (100 * plain(bending.planes[axis].used) for axis in AXES)
        said = Msg("The moments use {y} % about y and {z} % about z, too much together.", y=y, z=z)
        warn((plain(bending.biaxial) > 1) & ~explained, said)


@topic("Compression and bending")
def _with_bending(s: Section, code: Code, member: Member, actions: Actions, Nb: Num) -> dict[str, Num]:
    bent, N = beam_column(s, code, member, actions, actions.permanent), actions.N
    bending = bent.under(N, {name: plane.M1 for name, plane in bent.planes.items()})
    limit = step("N_lim", curve.squash_load(s, code), "kN", "Load at which the moments have no bound", CLAUSE)
    applies: Flag = (N < limit) & (N >= -curve.tension_resistance(s, code))
    applies = holds("c_M", applies, "The section can carry the axial force alone")
    about = later("Moment over its resistance")
    ratios = {
        _BENDING[name]: step(f"U_M,{name}", np.where(applies, plane.used, 0.0), "", about, CLAUSE)
        for name, plane in bending.planes.items()
    }
    if bending.biaxial is not None:
        about = later("Sum of both axes, the imperfection in each in turn")
        both = np.where(applies, bending.biaxial, 0.0)
        ratios[later("biaxial bending")] = step("U_M,y+z", both, "", about, BIAXIAL)
    _say_what_fails(N, Nb, bending, applies)
    return ratios


@topic("Member check")
def check(s: Section, code: Code, member: Member, actions: Actions) -> Cold:
    check_section(s)
    N, Nb = actions.N, _centred(s, code, member, actions.permanent)
    bending = _with_bending(s, code, member, actions, Nb)
    used = step("U_N", np.maximum(N, 0) / Nb, "", "Compression over the buckling resistance", CLAUSE)
    ratios = {later("centred compression"): used} | bending
    if possible(N < 0):
        Nt = curve.tension_resistance(s, code)
        ratios[later("tension")] = step(
            "U_t", np.maximum(-N, 0) / Nt, "", "Tension over the bars' resistance", CLAUSE
        )
        warn(
            -plain(N) > plain(Nt),
            Msg("The bars carry {most} kN of tension.", most=plain(Nt) / scale("kN")),
        )
    # A column that fails is told so, though it may also need links or more steel.
    stands = holds("c_R", greatest(*ratios.values()) <= 1, "The column carries its axial force and moments")
    check_steel_for(s, code, N, stands)
    if actions.may_bend() or actions.may_shear():
        ratios[later("shear")] = shear.utilisation(s, code, with_least_shear(actions, member.length), stands)
    warn(
        np.maximum(plain(member.k_y), plain(member.k_z)) > 1,
        Msg("A length factor above 1 means a sway frame: the end moments must include its sway."),
    )
    return cold_result(curve.squash_load(s, code), _allowed(s, code, Nb), ratios)
