"""The checks of a bare steel column at normal temperature, each within its field of application."""

from typing import Any

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import require, warn, within
from xl_composite.rules.composite.column import BUCKLING
from xl_composite.rules.member import Actions, Cold, Member, cold_result, diagram
from xl_composite.rules.shear import Shear, with_least_shear
from xl_composite.rules.steel import annex_b, axial, classes, cm66, section, torsional
from xl_composite.rules.steel.effective import has_flat_walls
from xl_composite.sections import AXES, Section, Shape
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, greatest, holds, least, plain, possible, step, topic, untraced


def _check_field(s: Section, code: Code, compressed: Flag = True) -> None:
    section.check_steel(s)
    if code.edition == "CM66":
        cm66.check_walls(s, code, compressed)
    else:
        classes.check_walls(s, compressed)
    with untraced():
        slender = (plain(classes.compression_class(s, code)) == 4) & plain(compressed)
    warn(slender, Msg("The section is class 4 in compression: only its effective area counts."))
    warn(
        s.shape is Shape.GIVEN,
        Msg("The class and curve are taken as given, and torsional buckling is not checked."),
    )


def _compressed_area(s: Section, code: Code) -> Num:
    return section.area(s, classes.compression_class(s, code), "N")


def _squash_load(s: Section, code: Code) -> Num:
    return cm66.yield_load(s) if code.edition == "CM66" else section.compression_resistance(s, code)


def _buckling_load(s: Section, code: Code, length: Num, axis: str) -> Num:
    if code.edition == "CM66":
        return cm66.buckling_resistance(s, length, axis)
    return axial.buckling(s, code, _compressed_area(s, code), length, axis).Nb_Rd


@topic("Buckling")
def _lesser(Nb: dict[str, Num]) -> Num:
    return step("N_b,Rd", least(*Nb.values()), "kN", "Buckling resistance, the lesser axis")


def plastic_resistance(s: Section, code: Code) -> Num:
    _check_field(s, code)
    return _squash_load(s, code)


def critical_load(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    section.check_steel(s)
    return axial.critical_load(s, length, axis)


def slenderness(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    _check_field(s, code)
    return axial.relative_slenderness(s, _compressed_area(s, code), length, axis)


def buckling_resistance(s: Section, code: Code, length: Num, axis: str | None, permanent: Num) -> Num:
    _check_field(s, code)
    if axis:
        return _buckling_load(s, code, length, axis)
    return _lesser({axis: _buckling_load(s, code, length, axis) for axis in AXES})


def moment_resistance(s: Section, code: Code, axis: str, N: Num) -> Num:
    section.check_eurocode(s, code)
    classes.check_walls(s)
    section.require_stated(s, f"Wa{axis}", f"W{axis}", True)
    Nt, Nc = section.tension_resistance(s, code), section.compression_resistance(s, code)
    within(N, -Nt, Nc, "kN", "The axial force", "EN 1993-1-1 6.2.3, 6.2.4")
    found = classes.class_at_resistance(s, code, axis, np.maximum(N, 0))
    warn(plain(found) > 2, Msg("The section is class {found}: its resistance is elastic.", found=found))
    return section.interaction(s, section.resistance(s, code, found), N).M[axis]


def _cross_sections(s: Section, at: section.Interaction, actions: Actions) -> Num:
    """Each end under its own moments; and the span, where a moment is known there."""
    places = {"top": (actions.My_top, actions.Mz_top), "bot": (actions.My_bot, actions.Mz_bot)}
    if possible(known := (actions.My_span != 0) | (actions.Mz_span != 0)):
        My, Mz = (
            np.where(span != 0, span, np.where(known, diagram(actions, axis).M, 0.0))
            for axis, span in zip(AXES, (actions.My_span, actions.Mz_span), strict=True)
        )
        places["span"] = My, Mz
    return greatest(
        *(section.utilisation(s, at, np.abs(My), np.abs(Mz), place) for place, (My, Mz) in places.items())
    )


def bent_section(
    s: Section, left: section.Resistance, at: section.Interaction, actions: Actions, shear: Shear | None
) -> Num:
    """The utilisation of the worst cross-section. `left` is what shear leaves."""
    used = _cross_sections(s, at, actions)
    biaxial = (diagram(actions, "y").M > 0) & (diagram(actions, "z").M > 0)
    if has_flat_walls(s) and possible(left.plastic) and possible(biaxial):
        lighter = section.before_exponents_grow(s, left, actions.N, shear)
        used = np.maximum(used, topic("Cross-section", ",0")(_cross_sections)(s, lighter, actions))
    return step("U_NM", used, "", "Axial force and bending on the section")


def _in_class(
    s: Section, code: Code, member: Member, actions: Actions, N: Num, shear: Shear | None, found: Num
) -> dict[str, Num]:
    left = section.with_shear(s, code, section.resistance(s, code, found), shear)
    at = section.interaction(s, left, actions.N, shear)
    ratios = {}
    if shear and possible(weakened := (shear.rho_y > 0) | (shear.rho_z > 0)):
        ratios[later("axial force with shear")] = step(
            "U_N,V",
            np.where(weakened, at.n, 0.0),
            "",
            "Axial force over the resistance that shear leaves",
            "EN 1993-1-1 6.2.10",
        )
    if actions.may_bend():
        ratios[later("cross-section")] = bent_section(s, left, at, actions, shear)
        ratios |= annex_b.ratios(s, code, member, actions, N, found)
    return ratios


def _with_less(actions: Actions, axis: str, M: Num) -> Actions:
    """The worst diagram on the way up to this one that peaks at `M`: the ends are cut down, or scaled if opposed."""
    top, bottom, span = actions.moments(axis)
    share = M / np.maximum(diagram(actions, axis).M, 1e-9)
    ends = (np.where(top * bottom < 0, share * end, np.clip(end, -M, M))[()] for end in (top, bottom))
    less: dict[str, Any] = {
        f"M{axis}_{place}": step(f"M_{axis},{place}", end, "kN·m", "End moment at that stage")
        for place, end in zip(("top", "bot"), ends, strict=True)
    }
    if possible(span != 0):
        less[f"M{axis}_span"] = np.minimum(np.abs(span), M)
    return actions._replace(**less)


def _with_bending(
    s: Section, code: Code, member: Member, actions: Actions, N: Num, shear: Shear | None
) -> dict[str, Num]:
    M = {axis: diagram(actions, axis).M for axis in AXES}
    for axis in AXES:
        section.require_stated(s, f"Wa{axis}", f"W{axis}", M[axis] > 0)
    found = classes.section_class(s, code, N, M["y"], M["z"])
    ratios = _in_class(s, code, member, actions, N, shear, found)
    if not actions.may_bend():
        return ratios
    warn(
        code.is_env & (plain(M["y"]) + plain(M["z"]) > 0),
        Msg("Bending of bare steel follows EN 1993-1-1 6.2.9 and 6.3.3, with the factors of ENV."),
    )

    def on_the_way(relief: classes.Relief) -> Num:
        """A column reaches its moment through every smaller one, so it must carry those in their class."""
        applies = relief.exists & (found < relief.section_class)
        applies = holds("c", applies, "A smaller moment would leave the section in that class")
        if not possible(applies):
            return 0.0
        less, worse = _with_less(actions, relief.axis, relief.M), np.float64(relief.section_class)
        used = (
            greatest(*_in_class(s, code, member, less, N, shear, worse).values()) if less.may_bend() else 0.0
        )
        return step("U", np.where(applies, used, 0.0), "", "Utilisation under that moment, in that class")

    if stages := [
        topic("A smaller moment, in a worse class", f",{relief.axis}{relief.section_class:.0f}")(on_the_way)(
            relief
        )
        for relief in classes.reliefs(s, N, M)
    ]:
        ratios[later("smaller moment in a worse class")] = greatest(*stages)
    return ratios


@topic("Torsional buckling", suffix=",T")
def _twisting_load(s: Section, code: Code, twist: torsional.Twist) -> Num:
    return _buckling_load(s, code, twist.length, "z")


@topic("Torsional buckling")
def _torsional(N: Num, flexural: Num, twisting: Num, twist: torsional.Twist) -> tuple[Num, Num]:
    """Its utilisation, and the least resistance of all the modes."""
    used, lesser = np.where(twist.checked, (N / twisting), 0.0), np.minimum(flexural, twisting)
    lesser = np.where(twist.checked, lesser, flexural)[()]
    return (
        step("U_b,T", used, "", "Compression over the buckling resistance", torsional.CLAUSE),
        step("N_b,min,Rd", lesser, "kN", "Buckling resistance, torsion included", torsional.CLAUSE),
    )


def _refuse_all_but_axial(actions: Actions) -> None:
    others = greatest(
        *(np.abs(force) for force in (*actions.moments("y"), *actions.moments("z"), actions.Vy, actions.Vz))
    )
    said = Msg("Under CM66 only a centred axial force is checked here: use EN or ENV.")
    require(others == 0, "There is no moment or shear", cm66.CLAUSE, said)


@topic("Member check")
def check(s: Section, code: Code, member: Member, actions: Actions) -> Cold:
    compressed = actions.N > 0
    if actions.may_bend():
        compressed = compressed | (diagram(actions, "y").M + diagram(actions, "z").M > 0)
    _check_field(s, code, compressed | (actions.Vy != 0) | (actions.Vz != 0))
    is_cm66 = code.edition == "CM66"
    N = step("N_c,Ed", np.maximum(actions.N, 0), "kN", "Compression")
    Nc = _squash_load(s, code)
    Nb = {axis: _buckling_load(s, code, member.buckling_length(axis), axis) for axis in AXES}
    clause = cm66.CLAUSE if is_cm66 else "EN 1993-1-1 6.3.1.1(1)"
    ratios = {later("compression"): step("U_c", N / Nc, "", "Compression over the section's resistance")}
    for axis in AXES:
        about = later("Compression over the buckling resistance")
        ratios[BUCKLING[axis]] = step(f"U_b,{axis}", N / Nb[axis], "", about, clause)
    Nb_Rd = _lesser(Nb)
    if twist := torsional.twist(s, member):
        ratios[later("torsional buckling")], Nb_Rd = _torsional(
            N, Nb_Rd, _twisting_load(s, code, twist), twist
        )
    if possible(actions.N < 0):
        Nt = Nc if is_cm66 else section.tension_resistance(s, code)
        ratios[later("tension")] = step(
            "U_t", np.maximum(-actions.N, 0) / Nt, "", "Tension over the gross section's resistance"
        )
        warn(plain(actions.N) < 0, Msg("Tension is checked on the gross section: see NTRD for bolt holes."))
    if is_cm66:
        _refuse_all_but_axial(actions)
    elif actions.may_bend() or actions.may_shear():
        section.require_stated(s, "Av", "Av", (actions.Vy != 0) | (actions.Vz != 0))
        actions = with_least_shear(actions, member.length)
        if shear := section.shear(s, code, actions.Vy, actions.Vz):
            ratios |= shear.ratios
        ratios |= _with_bending(s, code, member, actions, N, shear)
    warn(
        np.maximum(plain(member.k_y), plain(member.k_z)) > 1,
        Msg("A length factor above 1 means a sway frame: the end moments must include its sway."),
    )
    return cold_result(Nc, Nb_Rd, ratios)
