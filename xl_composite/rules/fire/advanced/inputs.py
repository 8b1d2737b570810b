"""From sections and actions, one or a batch, to what the analysis takes."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.outline import Bar, Outline, Profile, Rounded
from xl_composite.analysis.triangulation import Unmeshable
from xl_composite.codes import Code
from xl_composite.rules.fire.advanced.heated import Heat, Materials, hot_section
from xl_composite.rules.fire.advanced.solving import Columns
from xl_composite.rules.member import Actions
from xl_composite.sections import AXES, Section
from xl_composite.trace import Num, plain

_SECTIONS_AT_ONCE = 48
"""So that a long range of sections is never all in memory."""


def _numbers(row: int, *values: Any) -> list[float]:
    return [float(value[row] if np.ndim(value) else value) for value in map(plain, values)]


def _profile(s: Section, row: int) -> Profile:
    return Profile(*_numbers(row, s.h, s.b, s.tw, s.tf, s.r))


def heat_of(s: Section, code: Code, row: int = 0) -> Heat:
    h, b, r, r_i, hc, bc = _numbers(row, s.h, s.b, s.r, s.r_i, s.hc, s.bc)
    groups = (Bar(*_numbers(row, bars.y, bars.z, bars.d)) for bars in s.bars)
    bars = tuple(bar for bar in groups if bar.d)
    if s.is_tube:
        core = _profile(s.core, row) if s.core else None
        outline = Outline(Rounded(bc / 2, hc / 2, r_i), core, bars, Rounded(b / 2, h / 2, r))
    else:
        outline = Outline(Rounded(bc / 2, hc / 2), _profile(s, row), bars)
    heat = Heat(outline, float(plain(code.moisture)), code.conductivity)
    if not s.protection:
        return heat
    dp, lp, rhop, cp = _numbers(row, *s.protection[1:])
    # Boards take in heat over the whole box, and the air in its corners is given no credit.
    face = outline.face
    wider = face._replace(r=0).grown(dp / 2).perimeter / face.grown(dp / 2).perimeter
    share = wider if s.protection.fit == "BOX" else 1.0
    return heat._replace(outline=outline._replace(protection=dp), protection=(share * lp, rhop * cp))


def materials_of(s: Section, code: Code, row: int = 0) -> Materials:
    numbers = _numbers(row, s.fy, s.fck, s.fsk, s.Ea, s.Es, code.gamma_fi_c, (s.core or s).fy)
    fy, fck, fsk, Ea, Es, gamma_c, fy_profile = numbers
    return Materials(fy, fck / gamma_c, fsk, Ea, Es, code.aggregate, code.rebar, fy_profile)


def distinct(s: Section, count: int) -> tuple[Section, Indices]:
    """A batch without its repeats, and which of those each of `count` rows has."""
    if s.origin:
        return s.origin
    return s, np.arange(count) if np.ndim(plain(s.h)) else np.zeros(count, np.intp)


class Posed(NamedTuple):
    """Columns as the rules have them: any number may be an array, or traced."""

    s: Section
    code: Code
    length_y: Num
    length_z: Num
    """Buckling lengths in fire."""
    actions: Actions

    def shape(self, *others: Any) -> tuple[int, ...]:
        numbers = (self.s.h, self.length_y, self.length_z, *self.actions, *others)
        return np.broadcast_shapes(*(np.shape(plain(number)) for number in numbers))

    def member(self, count: int) -> tuple[Array, Array]:
        """The lengths and the eccentricities, as `Columns` has them."""
        lengths = np.array([flat(length, count) for length in (self.length_y, self.length_z)])
        return lengths, np.array([_eccentricities(self.actions, axis, count) for axis in AXES])

    def columns(self, wanted: Array) -> Iterator[tuple[Indices, Columns]]:
        """The `wanted` rows, a few sections at a time, less those that can't be meshed."""
        count = len(wanted)
        lengths, eccentricities = self.member(count)
        wanted = wanted & np.isfinite(eccentricities).all(axis=(0, 1))
        batch, which = distinct(self.s, count)
        used = np.unique(which[wanted]).tolist()
        for start in range(0, len(used), _SECTIONS_AT_ONCE):
            sections, place = [], np.full(which.max() + 1, -1)
            for index in used[start : start + _SECTIONS_AT_ONCE]:
                try:
                    sections.append(
                        hot_section(heat_of(batch, self.code, index), materials_of(batch, self.code, index))
                    )
                except Unmeshable:
                    continue
                place[index] = len(sections) - 1
            if len(rows := np.flatnonzero(wanted & (place[which] >= 0))):
                yield rows, Columns(sections, place[which], lengths, eccentricities).take(rows)


def flat(value: Any, count: int) -> Array:
    return np.broadcast_to(plain(value), count)


def _eccentricities(actions: Actions, axis: str, count: int) -> Array:
    """At the top and the bottom. Under a load across the column, its greatest moment is taken all along it."""
    moments = np.array([flat(M, count) for M in actions.moments(axis)], float)
    ends = np.where(moments[2] != 0, np.abs(moments).max(axis=0), moments[:2])
    with np.errstate(all="ignore"):
        return np.where(ends == 0, 0.0, ends / flat(actions.N, count))
