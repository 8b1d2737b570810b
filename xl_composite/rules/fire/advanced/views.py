"""A heated section as a checker sees it: its temperatures, its isotherms, its zones, and its resistance in time.

Each function takes one section, traced or not, and gives plain numbers in N, mm, °C and minutes.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xl_composite.analysis import contours, fibres
from xl_composite.analysis.arrays import Array
from xl_composite.analysis.outline import Part
from xl_composite.codes import Code
from xl_composite.rules.fire.advanced import in_time
from xl_composite.rules.fire.advanced.field import longest
from xl_composite.rules.fire.advanced.heated import TIMES, heating
from xl_composite.rules.fire.advanced.inputs import Posed, heat_of
from xl_composite.sections import Section
from xl_composite.text import later
from xl_composite.trace import untraced

FLANGES, WEB, WALL, BARS, CONCRETE = (
    later("flanges"),
    later("web"),
    later("wall"),
    later("bars"),
    later("concrete"),
)
LEVELS = tuple(range(100, 1200, 100))
BANDS = (200, 400, 600, 800)


class Field(NamedTuple):
    """The quarter with y and z positive; the others are its mirror images."""

    points: Array
    triangles: Array
    part: Array
    temperatures: Array
    """At the points."""


def field(s: Section, code: Code, minutes: float) -> Field:
    heated = heating(heat_of(s, code))
    return Field(*heated.mesh[:3], heated.at(np.array([minutes]))[0])


def isotherms(
    s: Section, code: Code, minutes: float, levels: Sequence[float] = LEVELS
) -> dict[float, list[Array]]:
    """For each level that is reached, its lines over the whole section, as arrays of (y, z)."""
    points, triangles, _, temperatures = field(s, code, minutes)
    lines = {
        level: contours.mirrored(contours.lines(points, triangles, temperatures, level)) for level in levels
    }
    return {level: found for level, found in lines.items() if found}


class Zone(NamedTuple):
    name: str
    """One of `FLANGES`, `WEB`, `WALL`, `BARS` and `CONCRETE`, to be translated."""
    part: Part
    area: float
    I_y: float
    I_z: float
    temperature: float
    """Its mean."""


def _pieces(s: Section, code: Code, minutes: float) -> Iterator[tuple[str, Part, Array]]:
    """Each named piece, as the area, y, z and temperature of its sampling points."""
    heat = heat_of(s, code)
    mesh, temperatures = heating(heat).mesh, field(s, code, minutes).temperatures
    chosen = {
        name: mesh.part == part
        for name, part in ((WALL, Part.WALL), (BARS, Part.BARS), (CONCRETE, Part.CONCRETE))
    }
    if profile := heat.outline.profile:
        outer = mesh.points[mesh.triangles, 1].mean(axis=1) > profile.h / 2 - profile.tf
        chosen = {
            FLANGES: (mesh.part == Part.PROFILE) & outer,
            WEB: (mesh.part == Part.PROFILE) & ~outer,
        } | chosen
    for name, triangles in chosen.items():
        if triangles.any():
            points = fibres.samples(mesh, triangles)
            yield (
                name,
                Part(mesh.part[triangles][0]),
                np.array([4 * points.area, points.y, points.z, points.of(temperatures)]),
            )


def zones(s: Section, code: Code, minutes: float, bands: Sequence[float] = BANDS) -> list[Zone]:
    """The whole section by piece, each cut where it passes one of the temperatures in `bands`; hottest first."""
    found = []
    for name, part, samples in _pieces(s, code, minutes):
        for high, low in pairwise([np.inf, *sorted(bands, reverse=True), -np.inf]):
            A, y, z, T = samples[:, (samples[3] >= low) & (samples[3] < high)]
            if len(A):
                found.append(Zone(name, part, *map(float, (A.sum(), A @ z**2, A @ y**2, A @ T / A.sum()))))
    return found


def mean_temperatures(s: Section, code: Code, minutes: float) -> dict[str, float]:
    return {zone.name: zone.temperature for zone in zones(s, code, minutes, ())}


def resistance_in_time(posed: Posed, until: float = np.inf) -> tuple[Array, Array]:
    """Minutes, and the compression carried at the load's eccentricities; NaN from where it isn't known.

    They run to `until` at least, or to the end of the model's field. The section must be inside that field.
    """
    with untraced():
        last = int(in_time.index_of(np.array(min(until, float(longest(posed.s))))))
    curves = [in_time.curve(columns, last) for _, columns in posed.columns(np.ones(1, bool))]
    return TIMES[: last + 1], curves[0] if curves else np.full(last + 1, np.nan)
