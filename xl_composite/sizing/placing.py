"""One layout of bars in many outlines at once, just where the section text would put them."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite.errors import BadInput
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Kind, Section, Shape
from xl_composite.sections.bars import DIAMETERS, MOST_BARS, half_depth, regular_pattern, with_bars
from xl_composite.sections.batch import stack
from xl_composite.sections.properties import areas
from xl_composite.sections.words import BarWord
from xl_composite.sizing import series

Mask = NDArray[np.bool_]


class Placed(NamedTuple):
    """The last axis of each array is that of `outline`."""

    outline: Indices
    bars: Floats
    """By group of bars, and field of `Bars`."""
    covers: Floats
    """u1 and u2."""

    def where(self, chosen: Mask) -> "Placed":
        return Placed(self.outline[chosen], self.bars[..., chosen], self.covers[:, chosen])


class Outlines:
    """Sections of one family, without bars."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self.sections, self.batch = sections, stack(sections)
        self._most = series.MOST_BAR_SHARE * np.asarray(areas(self.batch).c)
        self.misfit: BadInput | None = None
        """Why the last layout that didn't fit was refused."""

    def with_given(self, bars: Sequence[BarWord], values: Mapping[str, float]) -> Placed:
        """The user's own bars, which need only fit."""
        every = np.arange(len(self.sections))
        if not bars:
            return Placed(every, np.zeros((0, 4, len(every))), np.zeros((2, len(every))))
        return self._one_by_one(every, bars, values)

    def with_chosen(self, word: BarWord, values: Mapping[str, float]) -> Placed:
        """Bars that we choose, which must also leave room for the concrete."""
        light = word.n * math.pi * word.d**2 / 4 <= self._most
        u1, u2 = (values[name if name in values else "u"] for name in ("u1", "u2"))
        is_regular = 4 <= word.n <= MOST_BARS and not word.n % 2 and DIAMETERS[0] <= word.d <= DIAMETERS[1]
        if not is_regular or (self.batch.shape is Shape.CIRCLE and u1 != u2):
            return self._one_by_one(np.flatnonzero(light), [word], values)
        placed = self._regular(word, u1, u2)
        fits = light & _is_practical(self.batch, placed.bars, word.d)
        doubtful = np.flatnonzero(fits & ~_is_roomy(self.batch, placed.bars, word.d, min(u1, u2)))
        fits[doubtful] = False
        fits[self._one_by_one(doubtful, [word], values).outline] = True
        if not fits.any():
            self._one_by_one(np.flatnonzero(light)[-1:], [word], values)
        return placed.where(fits)

    def _regular(self, word: BarWord, u1: float, u2: float) -> Placed:
        s, count = self.batch, len(self.sections)
        deep, wide = (np.array(regular_pattern(s, word.n, is_deep))[..., None] for is_deep in (True, False))
        shares = np.where(s.hc >= s.bc, deep, wide)
        y, z = (shares * np.array([s.bc / 2 - u2, half_depth(s) - u1])).transpose(1, 0, 2)
        n = (1.0 + (shares > 0)).prod(axis=1)
        bars = np.stack([n, np.full(n.shape, word.d), y, z], axis=1)
        return Placed(np.arange(count), bars, np.repeat(np.round([[u1], [u2]], 9), count, axis=1))

    def _one_by_one(self, outlines: Indices, bars: Sequence[BarWord], values: Mapping[str, float]) -> Placed:
        found = {}
        for index in outlines.tolist():
            try:
                found[index] = with_bars(self.sections[index], bars, values)
            except BadInput as error:
                self.misfit = error.with_traceback(None)
        if not found:
            return Placed(outlines[:0], np.zeros((0, 4, 0)), np.zeros((2, 0)))
        batch = stack(list(found.values()))
        return Placed(np.array(list(found)), np.array(batch.bars), np.array([batch.u1, batch.u2]))


def _is_practical(s: Section, bars: Floats, d: float) -> Mask:
    """Whether concrete can pass between the bars, which are of one size, and between them and a web."""
    points = bars[:, 2:]
    apart = [*(2 * points[0]), *np.where(points, 2 * points, np.inf).reshape(-1, points.shape[-1])]
    apart += [np.hypot(*(first - second)) for first, second in combinations(points, 2)]
    if s.kind is Kind.PEC:
        apart.append(points[0, 0] - s.tw / 2 + d / 2)
    practical: Mask = np.min(apart, axis=0) - d >= series.least_gap(d) - 1e-6
    return practical


def _is_roomy(s: Section, bars: Floats, d: float, u: float) -> Mask:
    """True where the bars are too far from the steel, its fillets and its corners to need a closer look."""
    y, z = bars[:, 2], bars[:, 3]
    roomy = np.full(y.shape[1], u >= d / 2)
    if s.shape is Shape.RECTANGLE:
        roomy &= u >= s.r_i
    elif s.kind is Kind.PEC:
        roomy &= y[0] - d / 2 >= s.tw / 2 + s.r
    elif s.kind is Kind.FEC:
        roomy &= (np.maximum(y - s.b / 2, z - s.h / 2) >= d / 2).all(axis=0)
    return roomy


def side_by_side(parts: Sequence[Placed]) -> Placed:
    """Those with fewer bars are padded with bars of no area."""
    groups = max(len(part.bars) for part in parts)
    padded = [np.pad(part.bars, ((0, groups - len(part.bars)), (0, 0), (0, 0))) for part in parts]
    return Placed(
        np.concatenate([part.outline for part in parts]),
        np.concatenate(padded, axis=2),
        np.concatenate([part.covers for part in parts], axis=1),
    )
