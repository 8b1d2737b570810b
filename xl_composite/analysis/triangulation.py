"""Delaunay triangles that follow given segments, in a convex region."""

import numpy as np

from xl_composite.analysis.arrays import Array, Indices

_REPAIRS = 10
_IN_LINE = 1e-7
"""Twice the area, in mm², under which three points make no triangle."""
_AT_ONCE = 200_000
"""Pairs of an edge and a point that are compared in one array."""


class Unmeshable(ValueError):
    """The outline has parts so close or so thin that triangles can't follow them."""


def signed_areas(points: Array, triangles: Indices) -> Array:
    a, b, c = points[triangles.T]
    areas: Array = ((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]) / 2
    return areas


def inside(points: Array, polygon: Array) -> Array:
    """Which points lie in a polygon, by counting the sides that a ray from each crosses."""
    (y, z), (y0, z0), (y1, z1) = points.T[..., None], polygon.T, np.roll(polygon, -1, axis=0).T
    to_the_left = ((y1 - y0) * (z - z0) - (z1 - z0) * (y - y0) > 0) == (z1 > z0)
    odd: Array = (((z0 > z) != (z1 > z)) & to_the_left).sum(axis=1) % 2 == 1
    return odd


def distances(points: Array, starts: Array, ends: Array) -> Array:
    """From each point (a row) to each segment (a column)."""
    (y, z), (dy, dz) = points.T[..., None] - starts.T[:, None], (ends - starts).T
    along = np.clip((y * dy + z * dz) / (dy**2 + dz**2), 0, 1)
    found: Array = np.sqrt((y - along * dy) ** 2 + (z - along * dz) ** 2)
    return found


def _apexes(points: Array, lifted: Array, a: Indices, b: Indices) -> Indices:
    """The point that makes a Delaunay triangle on the left of each edge; −1 on the hull."""
    start, along = points[a], points[b] - points[a]
    left = along[:, ::-1] * (-1, 1)
    slope = along * ((lifted[b] - lifted[a]) / (along**2).sum(axis=1))[:, None]
    offset = left @ points.T - (left * start).sum(axis=1)[:, None]
    rise = lifted - slope @ points.T - (lifted[a] - (slope * start).sum(axis=1))[:, None]
    tilt = np.divide(rise, offset, out=np.full_like(rise, np.inf), where=offset > _IN_LINE)
    best = tilt.argmin(axis=1)
    return np.where(np.isfinite(tilt[np.arange(len(a)), best]), best, -1)


def delaunay(points: Array) -> Indices:
    """Anticlockwise triangles, by wrapping the lifted points' lower hull from many edges at once."""
    n = len(points)
    squares = (points**2).sum(axis=1)
    # A slight, fixed unevenness settles which diagonal a rectangle takes.
    lifted = squares + 1e-5 * np.sin(np.arange(1.0, n + 1) ** 2)
    a = np.arange(0, n, 1 + n * n // _AT_ONCE)
    apart = squares - 2 * points[a] @ points.T
    apart[np.arange(len(a)), a] = np.inf
    b = apart.argmin(axis=1)
    done = np.zeros((n, n), bool)
    found = []
    while len(a):
        done[a, b] = True
        parts = np.array_split(np.arange(len(a)), 1 + len(a) * n // _AT_ONCE)
        c = np.concatenate([_apexes(points, lifted, a[part], b[part]) for part in parts])
        new = np.array([a, b, c]).T[c >= 0]
        found.append(new)
        following = np.roll(new, -1, axis=1)
        done[new, following] = True
        a, b = np.divmod(np.unique((following * n + new)[~done[following, new]]), n)
    triangles = np.concatenate(found)
    first = (triangles.argmin(axis=1)[:, None] + np.arange(3)) % 3
    triangles = np.take_along_axis(triangles, first, axis=1)
    return triangles[np.unique(triangles @ np.array((n * n, n, 1), np.int64), return_index=True)[1]]


def conforming(fixed: Array, segments: Indices, free: Array) -> tuple[Array, Indices]:
    """Points and triangles of which `segments`, between `fixed` points, are sides.

    The fixed points come first, in their order. A free point in a segment's way is dropped;
    if there is none, the segment is halved.
    """
    for _ in range(_REPAIRS):
        points = np.concatenate([fixed, free])
        triangles = delaunay(points)
        joined = np.zeros((len(points), len(points)), bool)
        joined[triangles, np.roll(triangles, -1, axis=1)] = True
        a, b = segments.T
        missing = np.flatnonzero(~(joined[a, b] | joined[b, a]))
        if not len(missing):
            return points, triangles
        starts, ends = fixed[a[missing]], fixed[b[missing]]
        in_the_way = ((free[:, None] - starts) * (free[:, None] - ends)).sum(axis=2) <= 0
        free = free[~in_the_way.any(axis=1)]
        halved = missing[~in_the_way.any(axis=0)]
        middles = len(fixed) + np.arange(len(halved))
        fixed = np.concatenate([fixed, fixed[segments[halved]].mean(axis=1)])
        halves = [np.column_stack([ends_, middles]) for ends_ in segments[halved].T]
        segments = np.concatenate([np.delete(segments, halved, axis=0), *halves])
    raise Unmeshable
