"""Every section that a request allows, as one batch, from the lightest to the heaviest."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Kind, Section
from xl_composite.sections.batch import rows_of, stack
from xl_composite.sections.model import Bars
from xl_composite.sections.properties import masses
from xl_composite.sections.words import Words, read_words
from xl_composite.sizing import series
from xl_composite.sizing.placing import Mask, Outlines, Placed, side_by_side
from xl_composite.sizing.request import COVERS, BarSet, Outline, Request
from xl_composite.sizing.series import Size
from xl_composite.text import Msg, later

NO_BARS_FIT = later(
    "No bars fit this section with their cover and room for the concrete. "
    "Sizes are in mm, and u runs to a bar's axis."
)
NONE = -1
"""In place of a candidate's index."""


class Layout(NamedTuple):
    bars: BarSet
    cover: float | None
    """None where there is no cover to choose."""


def bar_amounts(layouts: Sequence[Layout]) -> Floats:
    """The count, the greatest diameter and the area of each."""
    return np.array(
        [
            (
                sum(word.n for word in bars),
                max((word.d for word in bars), default=0),
                sum(word.n * word.d**2 for word in bars) * math.pi / 4,
            )
            for bars, _ in layouts
        ]
    )


class Shapes(NamedTuple):
    """All that the candidates' geometry depends on, so that requests for other materials can share it."""

    words: str
    outlines: tuple[Outline, ...]
    bar_sets: tuple[BarSet, ...]
    bars_are_open: bool
    fire_covers: Size


@dataclass(frozen=True, eq=False)
class Candidates:
    words: Words
    outlines: tuple[Outline, ...]
    layouts: tuple[Layout, ...]
    batch: Section
    outline: Indices
    layout: Indices
    """Each candidate's places in `outlines` and `layouts`."""
    weight: Floats
    """What is to be least: steel and bars in kg/m, with a trace of the concrete to settle ties."""

    def __len__(self) -> int:
        return len(self.outline)

    @cached_property
    def grid(self) -> Indices:
        """The candidate with each outline and layout, or `NONE`."""
        grid = np.full((len(self.outlines), len(self.layouts)), NONE)
        grid[self.outline, self.layout] = np.arange(len(self))
        return grid

    @cached_property
    def _lesser(self) -> Mask:
        """By pair of layouts: whether the first has fewer or thinner bars, and no more or thicker, at one cover."""
        amounts = bar_amounts(self.layouts)
        covers = np.array([cover or 0 for _, cover in self.layouts])
        no_more = (amounts[:, None] <= amounts[None]).all(axis=2)
        lesser: Mask = no_more & ~no_more.T & (covers[:, None] == covers[None])
        return lesser

    def has_lesser_bars(self, these: Indices, others: Indices) -> Mask:
        """By pair: whether the first is the same section as the second but for that."""
        same: Mask = self.outline[these, None] == self.outline[others]
        return same & self._lesser[self.layout[these, None], self.layout[others]]

    def text(self, index: int, dp: float | None = None) -> str:
        bars, cover = self.layouts[self.layout[index]]
        values = self.words.values | ({"u": cover} if cover else {}) | ({"dp": dp} if dp else {})
        profile, size = self.outlines[self.outline[index]]
        return str(replace(self.words, profile=profile, size=size, bars=list(bars), values=values))


def _covers(bars: BarSet, words: Words, fire_covers: Size) -> list[float | None]:
    if any(name in words.values for name in COVERS) or all(word.position for word in bars):
        return [None]
    least = series.least_cover(max(word.d for word in bars))
    return [least, *(float(cover) for cover in fire_covers if cover > least)]


@lru_cache(maxsize=12)
def _laid_out(shapes: Shapes) -> tuple[tuple[Layout, ...], Indices, Placed]:
    """The layouts, and for each that fits an outline, which it is and where its bars lie."""
    words = read_words(shapes.words)
    outlines = Outlines([outline.section(words) for outline in shapes.outlines])
    placed: dict[Layout, Placed] = {}
    for bars in shapes.bar_sets:
        for cover in _covers(bars, words, shapes.fire_covers):
            values = {"u": cover} if cover else words.values
            is_ours = bars and shapes.bars_are_open
            part = outlines.with_chosen(bars[0], values) if is_ours else outlines.with_given(bars, values)
            if len(part.outline):
                placed[Layout(bars, cover)] = part
    if not placed:
        why = outlines.misfit
        raise BadInput(Msg("The bars fit no candidate. {why}", why=why) if why else Msg(NO_BARS_FIT))
    layout = np.repeat(np.arange(len(placed)), [len(part.outline) for part in placed.values()])
    return tuple(placed), layout, side_by_side(list(placed.values()))


def candidates(
    request: Request, sections: dict[Outline, Section], minutes: float, a_bar: float = 0
) -> Candidates:
    """With the request's materials and bars, on each of `sections`, which have no bars yet.

    Each bar counts for `a_bar` kg/m more than it weighs.
    """
    words, kind = request.words, request.sample.kind
    any_materials = Words(
        kind=words.kind,
        cold_formed=words.cold_formed,
        steel=None if kind is Kind.RC else 235,
        concrete=None if kind is Kind.STEEL else 30,
        values={name: value for name, value in words.values.items() if name in (*COVERS, "r")},
    )
    outlines = tuple(sections)
    # Without its tube, a profile inside would be read back as the section itself.
    text = str(replace(any_materials, core=words.core, profile=words.core and outlines[0].profile))
    layouts, layout, placed = _laid_out(
        Shapes(text, outlines, request.bar_sets, request.bars_are_open, series.fire_covers(kind, minutes))
    )
    numbers: dict[str, Any] = {"u1": placed.covers[0], "u2": placed.covers[1]}
    plain = rows_of(stack(list(sections.values())), placed.outline)
    batch = replace(plain, **numbers, bars=tuple(Bars(*group) for group in placed.bars))
    steel, concrete, bars = masses(batch)
    weight = np.round(steel + bars + a_bar * placed.bars[:, 0].sum(axis=0), 6) + 1e-10 * np.round(concrete)
    # Among equal weights, fewer bars and less cover come first.
    order = np.lexsort((layout, placed.outline, weight))
    # Cut loose from the unsorted batch, which needn't be kept.
    batch = replace(rows_of(batch, order))
    return Candidates(words, outlines, layouts, batch, placed.outline[order], layout[order], weight[order])
