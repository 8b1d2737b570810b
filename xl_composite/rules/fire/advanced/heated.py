"""A section in the standard fire: heated once, and condensed to fibres at each time that the member is solved."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xl_composite.analysis import fibres
from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.fibres import Fibres, Law
from xl_composite.analysis.heat import Heating
from xl_composite.analysis.mesh import mesh
from xl_composite.analysis.outline import Outline, Part
from xl_composite.analysis.path import unloaded
from xl_composite.rules.fire.advanced import mechanical, thermal

TIMES = np.array(
    [0, 5, 7.5, 10, 12.5, 15, 17.5, 20, 22.5, 25, 30, 35, 40, 45, 52.5, 60,
     70, 80, 90, 105, 120, 140, 160, 180, 210, 240]
)  # fmt: skip
"""The minutes at which the member is solved. Every class is among them."""
STEPS = np.union1d(TIMES, (0.5, 1, 2, 3, 4, 6.25, 27.5, 65, 75, 85, 97.5, 130))
"""The minutes at which the heat is solved."""
_STAGES = ((30, 30), (60, 45), (120, 90), (240, 140))
"""The last minute of each stage, and the one whose temperatures group its fibres."""
_FIBRES = {Part.CONCRETE: 32, Part.PROFILE: 12, Part.WALL: 12}
"""In a quarter of the section."""
_AS_FAR_AS_A_SIDE = 350
"""In grouping fibres, so many K count for as much as half the section's side."""
KEPT = 192
"""Sections kept heated: each takes about 0.7 MB."""


class Heat(NamedTuple):
    """All that the temperatures depend on."""

    outline: Outline
    moisture: float = 3.0
    conductivity: str = "upper"
    protection: tuple[float, float] = (0.0, 0.0)
    """Its conductivity, and its heat capacity by volume."""
    density: float = thermal.CONCRETE_DENSITY
    fineness: float = 1.0
    """2 halves the elements, the steps, the fibres and the spacing of the stations."""


class Materials(NamedTuple):
    fy: float
    fck: float
    fsk: float
    Ea: float
    Es: float
    aggregate: str = "siliceous"
    rebar: str = "hot"
    fy_profile: float = 0.0
    """Where it isn't `fy`: inside a tube."""

    def law(self, part: Part) -> Law:
        if part is Part.CONCRETE:
            return mechanical.concrete(self.fck, self.aggregate)
        if part is Part.BARS:
            factors = mechanical.HOT_ROLLED if self.rebar == "hot" else mechanical.COLD_WORKED
            return mechanical.steel(self.fsk, self.Es, factors)
        return mechanical.steel((part is Part.PROFILE and self.fy_profile) or self.fy, self.Ea)


@lru_cache(maxsize=KEPT)
def heating(heat: Heat) -> Heating:
    laws = dict.fromkeys(Part, thermal.STEEL)
    laws[Part.CONCRETE] = thermal.concrete(heat.moisture, heat.conductivity, heat.density)
    laws[Part.PROTECTION] = thermal.protection(*heat.protection)
    steps = np.arange(len(STEPS))
    times = np.interp(np.linspace(0, steps[-1], round(steps[-1] * heat.fineness) + 1), steps, STEPS)
    return Heating(mesh(heat.outline, heat.fineness), laws, thermal.STANDARD_FIRE, times)


class Stage(NamedTuple):
    """The fibres at some of `TIMES`, which is the first axis of each array."""

    concrete: Array
    steel: Array
    start: Array
    """The fields of `Unloaded`, side by side."""


class HotSection:
    def __init__(self, heat: Heat, materials: Materials) -> None:
        self.heat, self.materials, self.heating = heat, materials, heating(heat)
        grid = self.heating.mesh
        self.samples = {
            part: fibres.samples(grid, grid.part == part)
            for part in (Part.CONCRETE, Part.PROFILE, Part.WALL, Part.BARS)
            if (grid.part == part).any()
        }
        self._known: Stage | None = None

    def until(self, last: int) -> Stage:
        """The fibres at `TIMES`, up to that index at least."""
        known = self._known
        while known is None or len(known.start) <= last:
            first = 0 if known is None else len(known.start)
            end, typical = next(stage for stage in _STAGES if stage[0] >= TIMES[first])
            stage = self._stage(TIMES[first:][TIMES[first:] <= end], typical)
            known = self._known = (
                stage if known is None else Stage(*map(np.concatenate, zip(known, stage, strict=True)))
            )
        return known

    def _stage(self, minutes: Array, typical: float) -> Stage:
        concrete, steel = (padded(table, 8) for table in self.tables(minutes, typical))
        return Stage(concrete, steel, np.vstack(unloaded(as_fibres(concrete, steel))).T)

    def tables(self, minutes: Array, typical: float) -> tuple[Array, Array]:
        """The concrete's fibres and the steel's, grouped by their temperatures at the `typical` minute."""
        temperatures = self.heating.at(np.append(minutes, typical))
        tables = {}
        for part, points in self.samples.items():
            law = self.materials.law(part)
            group = self._groups(part, law, points.of(temperatures[-1]))
            tables[part] = fibres.condensed(points, group, law, temperatures[:-1])
        if Part.BARS in tables:
            tables[Part.BARS][:, :3] = np.transpose(
                [(bar.area / 4, bar.z, bar.y) for bar in self.heat.outline.bars]
            )
        return tables.pop(Part.CONCRETE), np.concatenate(list(tables.values()), axis=2)

    def _groups(self, part: Part, law: Law, T: Array) -> Indices:
        points, outline = self.samples[part], self.heat.outline
        if part is Part.BARS:
            y, z, d = np.transpose(outline.bars)
            nearest: Indices = (np.hypot(points.y[:, None] - y, points.z[:, None] - z) / d).argmin(axis=1)
            return nearest
        features = np.column_stack(
            [points.y / outline.face.y, points.z / outline.face.z, T / _AS_FAR_AS_A_SIDE]
        )
        weight = points.area * np.sqrt(law.strength(T))
        return fibres.clusters(features, weight, round(_FIBRES[part] * self.heat.fineness**2))


def padded(table: Array, multiple: int) -> Array:
    """With fibres of no area, so that unlike sections can be solved together."""
    count = table.shape[2]
    longer = table[..., np.minimum(np.arange(count + -count % multiple), count - 1)].astype(np.float32)
    longer[:, 0, count:] = 0
    return longer


def as_fibres(concrete: Array, steel: Array) -> list[Fibres]:
    return [Fibres(mechanical.concrete_response, concrete), Fibres(mechanical.steel_response, steel)]


@lru_cache(maxsize=KEPT)
def hot_section(heat: Heat, materials: Materials) -> HotSection:
    return HotSection(heat, materials)
