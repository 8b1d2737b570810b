"""Every section that a request allows, as one batch, from the lightest to the heaviest."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Kind, Section
from xl_composite.sections.bars import with_bars
from xl_composite.sections.batch import rows_of, stack
from xl_composite.sections.properties import areas, masses
from xl_composite.sections.words import Words, read_words
from xl_composite.sizing import series
from xl_composite.sizing.request import COVERS, BarSet, Outline, Request
from xl_composite.sizing.series import Size
from xl_composite.text import Msg, later

NO_BARS_FIT = later(
    "No bars fit this section with their cover and room for the concrete. "
    "Sizes are in mm, and u runs to a bar's axis."
)
_MATERIALS = ("grade", "fy", "fck", "fsk", "Ea", "Es")


class Layout(NamedTuple):
    outline: int
    bars: BarSet
    cover: float | None
    """None where there is no cover to choose."""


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
    layouts: list[Layout]
    batch: Section
    outline: Indices
    """Each candidate's place in `outlines`."""
    weight: Floats
    """What is to be least: steel and bars in kg/m, with a trace of the concrete to settle ties."""

    def __len__(self) -> int:
        return len(self.layouts)

    def text(self, index: int) -> str:
        outline, bars, cover = self.layouts[index]
        values = self.words.values | ({"u": cover} if cover else {})
        profile, size = self.outlines[outline]
        return str(replace(self.words, profile=profile, size=size, bars=list(bars), values=values))


def _is_practical(s: Section) -> bool:
    """Whether concrete can pass between the bars, which are of one size, and between them and a web."""
    d = float(s.bars[0].d)
    points = [(float(bars.y), float(bars.z)) for bars in s.bars]
    apart = [2 * at for point in points for at in point if at]
    apart += [math.dist(*pair) for pair in combinations(points, 2)]
    if s.kind is Kind.PEC:
        apart.append(points[0][0] - float(s.tw) / 2 + d / 2)
    return min(apart) - d >= series.least_gap(d) - 1e-6


def _covers(bars: BarSet, words: Words, fire_covers: Size) -> list[float | None]:
    if any(name in words.values for name in COVERS) or all(word.position for word in bars):
        return [None]
    least = series.least_cover(max(word.d for word in bars))
    return [least, *(float(cover) for cover in fire_covers if cover > least)]


def _weight(batch: Section) -> Floats:
    steel, concrete, bars = masses(batch)
    return np.asarray(np.round(steel + bars, 6) + 1e-10 * np.round(concrete))


@lru_cache(maxsize=32)
def _laid_out(shapes: Shapes) -> tuple[list[Layout], Section]:
    words = read_words(shapes.words)
    options = [
        (bars, cover) for bars in shapes.bar_sets for cover in _covers(bars, words, shapes.fire_covers)
    ]
    layouts, sections, misfit = [], [], Msg(NO_BARS_FIT)
    for index, outline in enumerate(shapes.outlines):
        plain = outline.section(words)
        most = series.MOST_BAR_SHARE * float(areas(plain).c) if shapes.bars_are_open else math.inf
        for bars, cover in options:
            if bars and bars[0].n * math.pi * bars[0].d ** 2 / 4 > most:
                continue
            try:
                s = with_bars(plain, bars, {"u": cover} if cover else words.values) if bars else plain
            except BadInput as error:
                misfit = Msg("The bars fit no candidate. {why}", why=error)
                continue
            if not bars or not shapes.bars_are_open or _is_practical(s):
                layouts.append(Layout(index, bars, cover))
                sections.append(s)
    if not sections:
        raise BadInput(misfit)
    batch = stack(sections)
    # Being stable, the sort leaves fewer bars and less cover first among equal weights.
    order = np.argsort(_weight(batch), kind="stable")
    return [layouts[index] for index in order.tolist()], rows_of(batch, order)


def candidates(request: Request, sections: dict[Outline, Section], minutes: float) -> Candidates:
    """With the request's materials and bars, on each of `sections`, which have no bars yet."""
    words, kind = request.words, request.sample.kind
    any_materials = Words(
        kind=words.kind,
        cold_formed=words.cold_formed,
        steel=None if kind is Kind.RC else 235,
        concrete=None if kind is Kind.STEEL else 30,
        values={name: value for name, value in words.values.items() if name in (*COVERS, "r")},
    )
    outlines = tuple(sections)
    layouts, shaped = _laid_out(
        Shapes(
            str(any_materials),
            outlines,
            request.bar_sets,
            request.bars_are_open,
            series.fire_covers(kind, minutes),
        )
    )
    outline = np.array([layout.outline for layout in layouts], np.intp)
    plain = rows_of(stack(list(sections.values())), outline)
    materials: dict[str, Any] = {name: getattr(plain, name) for name in _MATERIALS}
    batch = replace(shaped, **materials, stated=plain.stated, protection=plain.protection)
    return Candidates(words, outlines, layouts, batch, outline, _weight(batch))
