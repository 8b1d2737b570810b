"""Triangles over a quarter of a section: fine under the heated faces, and along every change of material."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array, Indices
from xl_composite.analysis.outline import Bar, Outline, Part, Profile, Rounded
from xl_composite.analysis.triangulation import Unmeshable, conforming, distances, inside, signed_areas

AT_THE_FACE = 4.5
"""The size of the elements at the concrete's outside, in mm."""
_GROWTH = 0.1
"""What that size gains for each mm of depth."""
_THROUGH_A_WALL = 14.0
_THROUGH_PROTECTION = 5.0
_SHORTEST = 0.5
"""A radius under this many mm is meshed as a sharp corner."""


class Mesh(NamedTuple):
    points: Array
    triangles: Indices
    part: Indices
    """Each triangle's `Part`."""
    exposed: Indices
    """The points of the heated face, in order along it."""
    areas: Array
    """Of the triangles, scaled so that each part has its true area though its arcs are chords."""

    def locate(self, places: Array) -> tuple[Indices, Array]:
        """For each (y, z) of the quarter, the three points round it and their weights."""
        corners = self.points[self.triangles]
        to_weights = np.linalg.inv(np.concatenate([corners, np.ones((len(corners), 3, 1))], axis=2))
        found, weights = [], []
        for some in np.array_split(places, 1 + len(places) * len(corners) // 200_000):
            each = np.column_stack([some, np.ones(len(some))]) @ to_weights
            # Between an arc and its chord a place is in no triangle, and takes the nearest.
            found.append(each.min(axis=2).argmax(axis=0))
            weights.append(np.maximum(each[found[-1], np.arange(len(some))], 0))
        shares = np.concatenate(weights)
        return self.triangles[np.concatenate(found)], shares / shares.sum(axis=1, keepdims=True)


def _lines(half: float, through: list[float], fineness: float) -> Array:
    """Grid lines from an axis to a face, closer towards the face, and at each of `through`."""

    def elements_to(x: float) -> float:
        return math.log1p(_GROWTH * (half - x) / AT_THE_FACE) / _GROWTH

    lines = [np.zeros(1)]
    for low, high in pairwise(sorted({0.0, half, *(x for x in through if x < half - 1e-6)})):
        first, last = elements_to(low), elements_to(high)
        steps = np.linspace(first, last, math.ceil(max(round(first - last), 1) * fineness) + 1)[1:-1]
        lines += [half - AT_THE_FACE * np.expm1(_GROWTH * steps) / _GROWTH, np.array([high])]
    return np.concatenate(lines)


def _arc(centre: tuple[float, float], r: float, angles: Array) -> Array:
    points: Array = np.array(centre) + r * np.column_stack([np.cos(angles), np.sin(angles)])
    return points


def _between(lines: Array, low: float, high: float, margin: float = 1.0) -> Array:
    """The lines from `low` to `high`, but for those that would leave a sliver at either end."""
    return lines[(lines > low + margin) & (lines < high - margin)]


def _level(ys: Array, z: float) -> Array:
    return np.column_stack([ys, np.full(len(ys), z)])


def _upright(y: float, zs: Array) -> Array:
    return _level(zs, y)[:, ::-1]


class _Rim(NamedTuple):
    """Where the core's outside has points: up its side, round its corner, and back along its top."""

    core: Rounded
    zs: Array
    angles: Array
    ys: Array

    def on(self, shape: Rounded) -> Array:
        """The matching points of a shape round the core."""
        y, z = shape.y - shape.r, shape.z - shape.r
        zs, ys = (
            along * min(1, flat / (half - self.core.r)) if len(along) else along
            for along, flat, half in ((self.zs, z, self.core.z), (self.ys, y, self.core.y))
        )
        corner = _arc((y, z), shape.r, self.angles)
        return np.concatenate([_upright(shape.y, zs), corner, _level(ys[::-1], shape.z)])


def _rim(core: Rounded, protection: float, ys: Array, zs: Array, fineness: float) -> _Rim:
    angles = np.array([math.pi / 4])
    if core.r:
        chords = 12 if core.is_circle else min(2 + (core.r + protection / 2) // 10, 12)
        angles = np.linspace(0, math.pi / 2, math.ceil(chords * fineness) + 1)
    margin = 1.0 if core.r else 1e-6
    up, back = (
        np.append(0, _between(lines, 0, flat, margin)) if flat > 1e-9 else np.empty(0)
        for lines, flat in ((zs, core.z - core.r), (ys, core.y - core.r))
    )
    return _Rim(core, up, angles, back)


def _rings(radii: Array, chords: int) -> Array:
    counts = [math.ceil(chords * min(1, 1.5 * r / radii[-1])) for r in radii[1:-1]]
    arcs = (
        _arc((0, 0), r, np.linspace(0, math.pi / 2, n + 1)) for r, n in zip(radii[1:-1], counts, strict=True)
    )
    return np.concatenate([np.empty((0, 2)), *arcs])


def _profile(profile: Profile, ys: Array, zs: Array, fineness: float) -> Array:
    """Its outline from the y axis up the web, round the flange, to the z axis."""
    web, tip, under, top = profile.tw / 2, profile.b / 2, profile.h / 2 - profile.tf, profile.h / 2
    chords = math.ceil(3 * fineness)
    # With this radius the chords leave the fillet its true area.
    r = profile.r * math.sqrt((1 - math.pi / 4) / (1 - chords * math.sin(math.pi / 2 / chords) / 2))
    r = min(r, tip - web - _SHORTEST, under - _SHORTEST)
    r, chords = (r, chords) if r >= _SHORTEST else (0.0, 0)
    margin = 2 / fineness if r else 1e-6
    return np.concatenate(
        [
            _upright(web, np.append(0, _between(zs, 0, under - r, margin))),
            _arc((web + r, under - r), r, np.linspace(math.pi, math.pi / 2, chords + 1)),
            _level(np.append(_between(ys, web + r + margin, tip, 1e-6), tip), under),
            _upright(tip, np.append(_between(zs, under, top, 1e-6), top)),
            _level(np.append(0, _between(ys, 0, tip, 1e-6))[::-1], top),
        ]
    )


def _bar(bar: Bar, others: tuple[Bar, ...], faces: list[Array], fineness: float) -> Array:
    """A polygon of the bar's area, or a smaller one where that would touch something. Half of it on an axis."""
    sides = 4 * math.ceil(3 * fineness)
    room = [float(distances(np.array([bar[:2]]), face[:-1], face[1:]).min()) for face in faces]
    room += [math.dist(bar[:2], other[:2]) * bar.d / (bar.d + other.d) for other in others if other != bar]
    room += [x for x in bar[:2] if x]
    r = min(bar.d / 2 * math.sqrt(2 * math.pi / sides / math.sin(2 * math.pi / sides)), 0.93 * min(room))
    if r < bar.d / 4:
        raise Unmeshable
    first = 0 if not bar.z else -sides // 4
    count = sides // ((1 if bar.y else 2) * (1 if bar.z else 2))
    return _arc((bar.y, bar.z), r, 2 * math.pi / sides * np.arange(first, first + count + 1))


def _round_a_bar(free: Array, centre: Array, polygon: Array, rim: Array, fineness: float) -> Array:
    """The free points, with a ring in place of those at a bar: the heat's flow bends sharply there."""
    spokes = ((polygon[1:] + polygon[:-1]) / 2 - centre) * (1 + 0.45 / fineness)
    ring = centre + spokes
    ring = ring[inside(ring, np.vstack([rim, (0, 0)])) & (ring.min(axis=1) > 1)]
    clear = np.hypot(*(free - centre).T) > np.hypot(*spokes[0]) + 2 / fineness
    return np.concatenate([free[clear], ring])


def _core(outline: Outline, fineness: float) -> tuple[Array, Indices, Indices, _Rim]:
    """The core's points, those of its rim first; its triangles; and their parts."""
    core, profile = outline.core, outline.profile
    core = core if core.r >= _SHORTEST else core._replace(r=0.0)
    ys = _lines(core.y, [profile.tw / 2, profile.b / 2] if profile else [], fineness)
    zs = _lines(core.z, [profile.h / 2 - profile.tf, profile.h / 2] if profile else [], fineness)
    rim = _rim(core, outline.protection, ys, zs, fineness)
    faces = [rim.on(core), *([_profile(profile, ys, zs, fineness)] if profile else [])]
    bars = [_bar(bar, outline.bars, faces, fineness) for bar in outline.bars]
    if core.is_circle:
        free = _rings(_lines(core.y, [], fineness), len(rim.angles) - 1)
    else:
        free = np.stack(np.meshgrid(ys, zs), axis=-1).reshape(-1, 2)[1:]
        free = free[core.holds(free[:, 0], free[:, 1], 0)]
    for bar, polygon in zip(outline.bars, bars, strict=True):
        free = _round_a_bar(free, np.array(bar[:2]), polygon, faces[0], fineness)

    chains = [*faces, *bars]
    numbers: dict[tuple[float, ...], int] = {}
    linked = [
        [numbers.setdefault(tuple(point), len(numbers)) for point in (chain.round(9) + 0.0).tolist()]
        for chain in (*chains, np.zeros((1, 2)))
    ]
    fixed, segments = (
        np.array(list(numbers)),
        np.array([pair for chain in linked for pair in pairwise(chain)]),
    )
    starts, ends = fixed[segments.T]
    sides = np.abs(ends - starts)
    clear = 0.45 * np.hypot(*sides.T)
    # The grid's own lines, and the rings under a round face, may run close to a segment.
    in_step = np.arange(len(clear)) < len(faces[0]) - 1 if core.is_circle else sides.min(axis=1) < 1e-6
    clear[in_step] = 1e-3
    clear[: len(faces[0]) - 1] = np.minimum(clear[: len(faces[0]) - 1], AT_THE_FACE / 2 / fineness)
    free = free[(distances(free, starts, ends) > clear).all(axis=1)]
    points, triangles = conforming(fixed, segments, free.round(9))

    centres, part = points[triangles].mean(axis=1), np.full(len(triangles), Part.CONCRETE, np.intp)
    if profile:
        part[inside(centres, np.vstack([faces[1], (0, 0)]))] = Part.PROFILE
    for bar, polygon in zip(outline.bars, bars, strict=True):
        part[inside(centres, polygon if bar.y or bar.z else np.vstack([polygon, (0, 0)]))] = Part.BARS
    y, z = faces[0].T
    if not math.isclose(signed_areas(points, triangles).sum(), (y[:-1] @ z[1:] - y[1:] @ z[:-1]) / 2):
        raise Unmeshable
    return points, triangles, part, rim


def mesh(outline: Outline, fineness: float = 1.0) -> Mesh:
    """A `fineness` of 2 halves every element. Raises `Unmeshable` rather than give a doubtful mesh."""
    points, triangles, part, rim = _core(outline, fineness)
    edge = np.arange(len(rim.on(rim.core)))
    layers = []
    if outline.wall:
        layers.append((Part.WALL, outline.wall, (outline.wall.y - outline.core.y) / _THROUGH_A_WALL))
    if outline.protection:
        rows = min(max(outline.protection / _THROUGH_PROTECTION, 2), 8)
        layers.append((Part.PROTECTION, outline.face.grown(outline.protection), rows))
    for material, shape, rows in layers:
        inner, outer, count = points[edge], rim.on(shape), math.ceil(math.ceil(rows) * fineness)
        for row in range(1, count + 1):
            above = len(points) + np.arange(len(edge))
            points = np.concatenate([points, inner + (outer - inner) * row / count])
            halves = [edge[:-1], above[:-1], above[1:]], [edge[:-1], above[1:], edge[1:]]
            triangles = np.concatenate([triangles, *map(np.column_stack, halves)])
            part = np.append(part, np.full(2 * len(edge) - 2, material))
            edge = above

    areas = signed_areas(points, triangles)
    if areas.min() <= 0:
        raise Unmeshable
    for material in Part:
        meshed, true = 4 * areas[part == material].sum(), outline.area(material)
        # Bars that nearly touch are drawn a little smaller.
        shrunk = 0.3 * outline.area(Part.BARS) if material in (Part.BARS, Part.CONCRETE) else 0
        if abs(meshed - true) > 0.05 * true + shrunk + 1e-6:
            raise Unmeshable
        areas[part == material] *= true / (meshed or 1)
    return Mesh(points, triangles, part, edge, areas)
