"""Symmetric equations on a mesh, solved in blocks with numpy alone."""

from itertools import pairwise

import numpy as np

from xl_composite.analysis.arrays import Array, Indices

_LEAST_BLOCK = 18
"""Under this size the calls to numpy cost more than the arithmetic."""


class Banded:
    """A matrix with a term at each (a, b) and (b, a), and on its diagonal.

    Taken outwards from `first`, each layer of points touches only the next, so the matrix is block tridiagonal.
    """

    def __init__(self, size: int, a: Indices, b: Indices, first: int) -> None:
        rows, columns = np.concatenate([a, b]), np.concatenate([b, a])
        block = np.full(size, -1)
        layer, number = np.array([first]), 0
        while len(layer):
            block[layer] = number
            number += int(np.count_nonzero(block == number) >= _LEAST_BLOCK)
            layer = columns[(block[rows] >= 0) & (block[columns] < 0)]
        self._order = np.argsort(block, kind="stable")
        place = np.argsort(self._order)
        edges = np.append(0, np.cumsum(np.bincount(block)))
        self._spans = list(pairwise(edges.tolist()))

        # Each block's rows are stored as [its square | its terms with the next block | the right-hand side].
        heights = np.diff(edges)
        widths = heights + np.append(heights[1:], 0) + 1
        starts = np.append(0, np.cumsum(heights * widths))
        self._shapes = list(zip(starts.tolist(), starts[1:].tolist(), heights.tolist(), strict=False))
        row_start = starts[block] + (place - edges[block]) * widths[block]
        stored = block[columns] >= block[rows]
        self._terms = np.tile(np.arange(len(a)), 2)[stored]
        self._places = np.concatenate(
            [
                (row_start[rows] + place[columns] - edges[block[rows]])[stored],
                row_start + place - edges[block],
                row_start + widths[block] - 1,
            ]
        )

    def solve(self, terms: Array, diagonal: Array, right: Array) -> Array:
        stored = np.bincount(self._places, np.concatenate([terms[self._terms], diagonal, right]))
        solved: list[Array] = []
        carried = None
        for start, end, height in self._shapes:
            rows = stored[start:end].reshape(height, -1)
            if carried is not None:
                rows[:, :height] -= carried[:, :-1]
                rows[:, -1] -= carried[:, -1]
            solved.append(np.linalg.solve(rows[:, :height], rows[:, height:]))
            carried = rows[:, height:-1].T @ solved[-1]
        x, after = np.empty(len(diagonal)), np.empty(0)
        for (start, end), part in zip(self._spans[::-1], solved[::-1], strict=True):
            x[self._order[start:end]] = after = part[:, -1] - part[:, :-1] @ after
        return x
