"""Lines of equal value over a mesh of triangles."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from xl_composite.analysis.arrays import Array, Indices

Point = tuple[float, float]


def _joined(pieces: Iterable[list[Point]]) -> list[Array]:
    """Pieces of line, end to end wherever they meet."""
    left = dict(enumerate(pieces))
    meeting: dict[Point, list[int]] = defaultdict(list)
    for number, piece in left.items():
        meeting[piece[0]].append(number)
        meeting[piece[-1]].append(number)
    found = []
    while left:
        _, line = left.popitem()
        for _ in range(2):
            while following := [number for number in meeting[line[-1]] if number in left]:
                piece = left.pop(following[0])
                line += piece[1:] if piece[0] == line[-1] else piece[-2::-1]
            line.reverse()
        found.append(np.array(line))
    return found


def lines(points: Array, triangles: Indices, values: Array, level: float) -> list[Array]:
    above = values > level
    sides = np.sort(np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2), axis=2)
    # A triangle that the line enters has exactly two such sides.
    a, b = sides[above[sides[..., 0]] != above[sides[..., 1]]].T
    crossings = points[a] + (points[b] - points[a]) * ((level - values[a]) / (values[b] - values[a]))[:, None]
    return _joined([(y, z) for y, z in pair] for pair in crossings.round(6).reshape(-1, 2, 2).tolist())


def mirrored(quarter: list[Array]) -> list[Array]:
    """Lines of the first quarter, with their images in the other three."""
    signs = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    return _joined([(y, z) for y, z in (line * sign).tolist()] for line in quarter for sign in signs)
