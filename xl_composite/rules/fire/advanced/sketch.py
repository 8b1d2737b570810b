"""A quick, hopeful estimate of the model, with which a search passes over sections that fall well short.

Sections that differ in their bars alone share one heating, on a coarse mesh without bars, and only the
required time is solved. It never passes a column: whatever it lets through goes to the model itself.
"""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array
from xl_composite.analysis.outline import Part
from xl_composite.analysis.path import unloaded
from xl_composite.analysis.triangulation import Unmeshable
from xl_composite.rules.fire.advanced.heated import (
    TIMES,
    Heat,
    HotSection,
    Materials,
    Stage,
    as_fibres,
    padded,
)
from xl_composite.rules.fire.advanced.in_time import index_of
from xl_composite.rules.fire.advanced.inputs import Posed, distinct, flat, heat_of, materials_of
from xl_composite.rules.fire.advanced.solving import Columns, least
from xl_composite.trace import Num

MARGIN = 1.06
"""The estimate is raised by this, which the model has seldom been seen to pass."""
_FINENESS = 0.75
_LAG = 1 / 150
"""A bar holds more heat than the concrete that it replaces: it lags by this many minutes times d² in mm²…"""
_SLOWING = 0.5
"""…and by this times the bars' share of the concrete, as a share of the time."""


class Sketch(NamedTuple):
    """Stands in for a `HotSection`, at one time."""

    heat: Heat
    stage: Stage

    def until(self, last: int) -> Stage:
        return self.stage


@lru_cache(maxsize=256)
def _without_bars(heat: Heat, materials: Materials, minutes: float) -> tuple[HotSection, Array, Array]:
    section = HotSection(heat, materials)
    return section, *section.tables(np.array([minutes]), minutes)


def _with_bars(
    bare: Heat, materials: Materials, minutes: float, heats: list[Heat], slots: int
) -> tuple[Array, Array]:
    """The concrete's and the steel's fibres for each of `heats`, which add bars to `bare`."""
    section, concrete, steel = _without_bars(bare, materials, minutes)
    bars = np.tile((0.0, 0.0, 0.0, 0.0), (len(heats), slots, 1))
    for row, heat in zip(bars, heats, strict=True):
        row[: len(heat.outline.bars)] = np.reshape(
            [(*bar, bar.area / 4) for bar in heat.outline.bars], (-1, 4)
        )
    y, z, d, area = bars.reshape(-1, 4).T
    share = np.repeat(bars[..., 3].sum(axis=1), slots) / concrete[0, 0].sum()
    earlier = np.maximum(minutes * (1 - _SLOWING * share) - _LAG * d**2, 0)
    T = np.full(len(d), 20.0)
    if d.any():
        T[d > 0] = section.heating.at_places(earlier[d > 0], np.column_stack([y, z])[d > 0])
    table = np.array([area, z, y, *materials.law(Part.BARS).constants(T, lambda values, weight: values)])
    table = table.reshape(-1, len(heats), slots).transpose(1, 0, 2)
    concrete = np.repeat(concrete, len(heats), axis=0)
    concrete[:, 0] *= 1 - share[::slots, None]
    return concrete, np.concatenate([np.repeat(steel, len(heats), axis=0), table], axis=2)


def _sketches(posed: Posed, used: list[int], time: int) -> dict[int, Sketch]:
    batch, _ = distinct(posed.s, 0)
    heats = {index: heat_of(batch, posed.code, index)._replace(fineness=_FINENESS) for index in used}
    families: dict[tuple[Heat, Materials], list[int]] = defaultdict(list)
    for index, heat in heats.items():
        bare = heat._replace(outline=heat.outline._replace(bars=()))
        families[bare, materials_of(batch, posed.code, index)].append(index)
    slots = max(1, *(len(heat.outline.bars) for heat in heats.values()))
    found = {}
    for (bare, materials), members in families.items():
        try:
            concrete, steel = _with_bars(
                bare, materials, TIMES[time], [heats[index] for index in members], slots
            )
        except Unmeshable:
            continue
        concrete, steel = padded(concrete, 4), padded(steel, 4)
        tables = concrete, steel, np.vstack(unloaded(as_fibres(concrete, steel))).T
        at_any_time = [np.broadcast_to(table, (len(TIMES), *table.shape)) for table in tables]
        for place, index in enumerate(members):
            found[index] = Sketch(bare, Stage(*(table[:, place] for table in at_any_time)))
    return found


def hoped_for(posed: Posed, minutes: Num, wanted: Array, ceiling: Array) -> Array:
    """Resistances that the model is not expected to pass; infinite above `ceiling`, and where nothing is known."""
    count = len(wanted)
    lengths, eccentricities = posed.member(count)
    which, times = distinct(posed.s, count)[1], index_of(flat(minutes, count))
    wanted = wanted & np.isfinite(eccentricities).all(axis=(0, 1))
    found = np.full(count, np.inf)
    for time in np.unique(times[wanted]).tolist():
        sketches = _sketches(posed, np.unique(which[wanted & (times == time)]).tolist(), time)
        place = np.full(which.max() + 1, -1)
        place[list(sketches)] = np.arange(len(sketches))
        rows = np.flatnonzero(wanted & (times == time) & (place[which] >= 0))
        columns = Columns(list(sketches.values()), place[which], lengths, eccentricities).take(rows)
        found[rows] = MARGIN * least(columns, times[rows], times[rows], ceiling[rows] / MARGIN).N
    return np.where(np.isnan(found), np.inf, found)
