"""Cross-section class, from the slenderness of each compressed wall (EN 1993-1-1 5.5)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import at_most
from xl_composite.sections import Section, Shape, per_section
from xl_composite.sections.properties import elastic_modulus, steel
from xl_composite.text import later
from xl_composite.trace import ZERO, Flag, Num, assume, plain, possible, step, topic

TABLE = "EN 1993-1-1 table 5.2"
_COMPRESSED = (33, 38, 42)


class Wall(NamedTuple):
    """A flat part of the section, between its fillets or corners."""

    name: str
    """The subscript of its symbols."""
    c: Num
    t: Num
    slenderness: Num


def epsilon(s: Section) -> Num:
    return step("ε", np.sqrt(235 / s.fy), "", "Material factor", TABLE)


def _wall(name: str, c: Num, t: Num, about: str) -> Wall:
    c = step(f"c_{name}", c, "mm", about, TABLE)
    return Wall(name, c, t, step(f"c/t_{name}", c / t, "", "Width of the wall over its thickness", TABLE))


def _flat(s: Section, side: Num) -> Num:
    """A tube's side less 3 t, or less 2 t if its corners are sharp."""
    return side - np.minimum(3 * s.tf, 2 * (s.tf + s.r_i))


@per_section
@topic("Section class")
def web(s: Section) -> Wall:
    """The web, or each wall of a tube along its depth."""
    c = s.h - 2 * s.tf - 2 * s.r if s.shape is Shape.I else _flat(s, s.h)
    return _wall("w", c, s.tw, later("Flat depth of the web"))


@per_section
@topic("Section class")
def flange(s: Section) -> Wall:
    """Each outstand of a flange, or each wall of a tube across its width."""
    if s.shape is Shape.I:
        return _wall("f", (s.b - s.tw) / 2 - s.r, s.tf, later("Flat outstand of the flange"))
    return _wall("f", _flat(s, s.b), s.tf, later("Flat width of the flange"))


def _class(slenderness: Num, limits: tuple[Num, ...], scale: Num) -> Num:
    first, second, third = (slenderness <= limit * scale for limit in limits)
    return np.where(first, 1.0, np.where(second, 2.0, np.where(third, 3.0, 4.0)))[()]


def _outstand_class(s: Section, code: Code) -> Num:
    about = later("Class of the flanges")
    if code.is_env and s.rolled:
        return step(
            "class_f", _class(s.b / 2 / s.tf, (10, 11, 15), epsilon(s)), "", about, "ENV 1993-1-1 5.3"
        )
    return step("class_f", _class(flange(s).slenderness, (9, 10, 14), epsilon(s)), "", about, TABLE)


def _compressed_class(s: Section, wall: Wall) -> Num:
    found = _class(wall.slenderness, _COMPRESSED, epsilon(s))
    return step(f"class_{wall.name},N", found, "", "Class of the wall in uniform compression", TABLE)


@per_section
@topic("Section class")
def compression_class(s: Section, code: Code) -> Num:
    if s.shape is Shape.GIVEN:
        found = s.stated["class"]
    elif s.shape is Shape.CIRCLE:
        found = _class(s.h / s.tf, (50, 70, 90), epsilon(s) ** 2)
    else:
        flanges = _outstand_class(s, code) if s.shape is Shape.I else _compressed_class(s, flange(s))
        found = np.maximum(flanges, _compressed_class(s, web(s)))
    return step("class_N", found, "", "Class in compression", TABLE)


def _even_stress(s: Section, wall: Wall, axis: str, N: Num, M_other: Num) -> Num:
    even = N / steel(s, axis).A
    if s.is_tube:
        even = even + M_other / elastic_modulus(s, "z" if axis == "y" else "y")
    return step(f"σ_N,{wall.name}", even, "MPa", "Even compression in the wall", TABLE)


def _plastic_share(s: Section, wall: Wall, even: Num) -> Num:
    """α: the share of the wall that the even stress, gathered into the webs, keeps in compression."""
    squash: Num = (2 if s.is_tube else 1) * np.maximum(wall.c, 1) * wall.t * s.fy
    return 0.5 + even * steel(s, "y").A / (2 * squash)


def _internal_class(s: Section, wall: Wall, axis: str, N: Num, M: Num, M_other: Num) -> Num:
    """A wall that `M`, about `axis`, bends in its own plane. In a tube, `M_other` compresses it evenly."""
    name, I, even = wall.name, steel(s, axis).I, _even_stress(s, wall, axis, N, M_other)
    unbent = np.where(even > 0, _compressed_class(s, wall), 1.0)
    if not possible(M > 0):
        return unbent[()]
    bending = step(f"σ_M,{name}", M * wall.c / (2 * I), "MPa", "Bending stress at the wall's edges", TABLE)
    psi = (even - bending) / np.maximum(even + bending, 1e-9)
    psi = step(f"ψ_{name}", psi, "", "Ratio of the elastic stresses at the wall's edges", TABLE)
    alpha = _plastic_share(s, wall, even)
    if s.is_tube:
        # Under two moments the plastic axis is skew, so no less is compressed than when elastic.
        alpha = np.maximum(alpha, np.where(M_other > 0, 1 / (1 - np.minimum(psi, 0)), 0.0))
    alpha = step(
        f"α_{name}", np.minimum(alpha, 1), "", "Share of the wall in compression, when plastic", TABLE
    )
    limits = (
        np.where(alpha > 0.5, 396 / (13 * alpha - 1), 72),
        np.where(alpha > 0.5, 456 / (13 * alpha - 1), 83),
        np.where(psi > -1, 42 / (0.67 + 0.33 * psi), 124),
    )
    named = tuple(
        step(f"(c/tε)_{name},{number}", limit, "", "Limit of the class", TABLE)
        for number, limit in enumerate(limits, 1)
    )
    found = np.where(M > 0, _class(wall.slenderness, named, epsilon(s)), unbent)
    return step(f"class_{name}", found[()], "", "Class of the wall under its stresses", TABLE)


@topic("Section class")
def section_class(s: Section, code: Code, N: Num, My: Num, Mz: Num) -> Num:
    """Under a compression and the sizes of two moments, none negative. With none of them, 1."""
    loaded = (N > 0) | (My > 0) | (Mz > 0)
    if s.shape is Shape.I:
        flanges = np.where(loaded, _outstand_class(s, code), 1.0)
        found = np.maximum(flanges, _internal_class(s, web(s), "y", N, My, Mz))
    elif s.shape is Shape.RECTANGLE:
        found = np.maximum(
            _internal_class(s, web(s), "y", N, My, Mz), _internal_class(s, flange(s), "z", N, Mz, My)
        )
    else:
        found = np.where(loaded, compression_class(s, code), 1.0)[()]
    return step("class", found, "", "Class of the section under its forces", TABLE)


class Relief(NamedTuple):
    """Bending in a wall's own plane eases its class. Up to `M`, about `axis`, the class is no better than this."""

    axis: str
    section_class: float
    M: Num
    exists: Flag
    """False if the wall is never of that class, however small the moment."""


@topic("Section class")
def reliefs(s: Section, N: Num, M: dict[str, Num]) -> Iterator[Relief]:
    """The limits of `_internal_class`, solved for the moment. Walls that are always stocky give none."""
    walls = {Shape.I: {"y": web}, Shape.RECTANGLE: {"y": web, "z": flange}}.get(s.shape, {})
    for axis, wall in ((axis, wall_of(s)) for axis, wall_of in walls.items()):
        M_other, at_worst = M["z" if axis == "y" else "y"], _compressed_class(s, wall)
        for worse in (3.0, 4.0):
            if not np.any(plain(at_worst) >= worse):
                assume(at_worst < worse, "No wall has become more slender in class")
                break
            even, relative = _even_stress(s, wall, axis, N, M_other), wall.slenderness / epsilon(s)
            alpha = (456 / relative + 1) / 13
            # The ψ below which the wall is of class 2 or better: −1 stands for never, and 1 for always.
            psi: Num = np.where(M_other > 0, 1 - 1 / alpha, 1.0) if s.is_tube else 1.0
            psi = np.where(_plastic_share(s, wall, even) > alpha, -1.0, psi)
            if worse == 4:
                psi = np.maximum(psi, (42 / relative - 0.67) / 0.33)
            stress = even * np.maximum(1 - psi, 0) / np.maximum(1 + psi, 1e-9)
            moment = np.minimum(stress * 2 * steel(s, axis).I / wall.c, M[axis])
            about = later("Greatest moment, up to the column's, that leaves the wall in that class")
            moment = step(f"M_{axis},cl{worse:.0f}", moment, "kN·m", about, TABLE)
            yield Relief(axis, worse, moment, (at_worst >= worse) & (even > 0))


@topic("Section class")
def class_at_resistance(s: Section, code: Code, axis: str, N: Num) -> Num:
    """Under a compression, and a moment about `axis` that grows until the steel first yields."""
    M = np.maximum((s.fy - N / steel(s, axis).A) * elastic_modulus(s, axis), 1)
    M = step(f"M_el,{axis}", M, "kN·m", "Moment at first yield, for the class")
    return section_class(s, code, N, M, ZERO) if axis == "y" else section_class(s, code, N, ZERO, M)


@topic("Field of application")
def check_walls(s: Section, compressed: Flag = True) -> None:
    """Refuse the walls that effective widths don't cover."""
    if s.shape is Shape.CIRCLE:
        hint = later("A class 4 circular tube buckles as a shell (EN 1993-1-6), which is not covered.")
        limit = 90 * epsilon(s) ** 2
        at_most(s.h / s.tf, limit, "", "The wall's slenderness d/t", TABLE, when=compressed, hint=hint)
    elif s.shape is Shape.I and not s.rolled:
        hw = s.h - 2 * s.tf
        limit = 0.55 * s.Ea / s.fy * np.sqrt(hw * s.tw / (s.b * s.tf))
        at_most(hw / s.tw, limit, "", "The web's slenderness hw/tw", "EN 1993-1-5 8(1)", when=compressed)
