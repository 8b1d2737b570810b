"""Where the bars go, and whether they fit."""

import math
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain, combinations, repeat

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.sections.model import Bars, Kind, Section, Shape
from xl_composite.sections.words import BarWord
from xl_composite.text import Msg
from xl_composite.trace import Num

MOST_BARS = 100
DIAMETERS = (4, 60)
_TOUCHING = 1e-6

Point = tuple[float, float]


def with_bars(s: Section, words: Sequence[BarWord], values: Mapping[str, float]) -> Section:
    """`s` with these bars, placed by their positions or by `u`, `u1` and `u2` in `values`."""
    _check_counts(tuple(words))
    placed = [_positioned(word, word.position) for word in words if word.position]
    if regular := [word for word in words if not word.position]:
        placed += _laid_out(s, regular, *_cover(s, values))
    elif values.keys() & {"u", "u1", "u2"}:
        raise BadInput(Msg("These bars are placed by their positions: leave out u."))
    _check_fit(s, placed)
    _, _, ys, zs = zip(*placed, strict=True)
    if s.shape is Shape.CIRCLE:
        u1 = u2 = float(s.hc) / 2 - max(map(math.hypot, ys, zs))
    else:
        u1, u2 = float(half_depth(s)) - max(zs), float(s.bc) / 2 - max(ys)
    bars = tuple([Bars._make(map(np.float64, bar)) for bar in placed])
    return s.but(bars=bars, u1=np.float64(round(u1, 9)), u2=np.float64(round(u2, 9)))


@lru_cache(maxsize=1024)
def _check_counts(words: tuple[BarWord, ...]) -> None:
    if sum(word.n for word in words) > MOST_BARS:
        raise BadInput(Msg("A section can have at most {most} bars.", most=MOST_BARS))
    for word in words:
        if word.n < 1 or not DIAMETERS[0] <= word.d <= DIAMETERS[1]:
            raise BadInput(Msg("{bars}: give a count and a diameter from 4 to 60 mm.", bars=str(word)))


def half_depth(s: Section) -> Num:
    """To the face from which u1 is measured."""
    return s.h / 2 - s.tf if s.kind is Kind.PEC else s.hc / 2


def _mirrored(d: float, point: Point) -> Bars:
    y, z = point[0] if point[0] > _TOUCHING else 0.0, point[1] if point[1] > _TOUCHING else 0.0
    return Bars((2 if y else 1) * (2 if z else 1), d, y, z)


def _positioned(word: BarWord, position: Point) -> Bars:
    bars = _mirrored(word.d, position)
    if bars.n != word.n:
        right = str(word._replace(n=int(bars.n)))
        raise BadInput(
            Msg(
                "Mirrored about both axes, {bars} makes {n} bars: write {right}.",
                bars=str(word),
                n=bars.n,
                right=right,
            )
        )
    return bars


def _cover(s: Section, values: Mapping[str, float]) -> Point:
    u1, u2 = values.get("u1", values.get("u")), values.get("u2", values.get("u"))
    if u1 is None or u2 is None:
        raise BadInput(Msg("Bars need u= (from a corner bar's axis to the concrete's faces) or positions."))
    if s.shape is Shape.CIRCLE and u1 != u2:
        raise BadInput(Msg("A circular section has one u, not u1 and u2."))
    return u1, u2


def _laid_out(s: Section, words: Sequence[BarWord], u1: float, u2: float) -> list[Bars]:
    places = _places(tuple(words), s.shape is Shape.CIRCLE, s.kind is Kind.PEC, bool(s.hc >= s.bc))
    y, z = float(s.bc) / 2 - u2, float(half_depth(s)) - u1
    if min(y, z) <= 0:
        raise BadInput(Msg("u is too large for this section: the bars would cross its middle."))
    return [_mirrored(d, (y * at_y, z * at_z)) for d, (at_y, at_z) in places]


@lru_cache(maxsize=1024)
def _places(
    words: tuple[BarWord, ...], is_round: bool, is_partly_encased: bool, is_deep: bool
) -> list[tuple[float, Point]]:
    """One size of bar throughout, or four corner bars and a second size between them."""
    n = sum(word.n for word in words)
    if n < 4 or n % 2:
        raise BadInput(Msg("{n} bars can't be laid out by u: give an even number from 4, or positions.", n=n))
    corner, *others = sorted(words, key=lambda word: (word.n != 4, -word.d))
    if others and (len(others) > 1 or corner.n != 4 or is_round):
        raise BadInput(
            Msg("Give positions for these bars: u places one size, or four corner bars and one more size.")
        )
    sizes = chain([corner.d], repeat(others[0].d if others else corner.d))
    return list(zip(sizes, _pattern(is_round, is_partly_encased, n, is_deep), strict=False))


def regular_pattern(s: Section, n: int, is_deep: bool) -> list[Point]:
    """Where `n` bars lie in a quarter of the section, as shares of the corner's y and z. A corner bar is first."""
    return list(_pattern(s.shape is Shape.CIRCLE, s.kind is Kind.PEC, n, is_deep))


@cache
def _pattern(is_round: bool, is_partly_encased: bool, n: int, is_deep: bool) -> list[Point]:
    if is_round:
        angles = [math.pi * (2 * k + 1) / n for k in range((n + 2) // 4)]
        return [(math.cos(angle) * (math.cos(angle) > _TOUCHING), math.sin(angle)) for angle in angles]
    pairs = n // 2 - 2
    on_shorter = 0 if is_partly_encased else pairs // 2
    along_depth = pairs - on_shorter if is_partly_encased or is_deep else on_shorter
    return [
        (1, 1),
        *((1, at) for at in _spread(along_depth)),
        *((at, 1) for at in _spread(pairs - along_depth)),
    ]


def _spread(n: int) -> list[float]:
    """Of `n` points spaced evenly between −1 and 1, those that are not negative."""
    return [1 - 2 * k / (n + 1) for k in range(1, (n + 1) // 2 + 1)]


def _to_rounded_corner(point: Point, corner: Point, r: float) -> float:
    """From a point to the nearer of two faces that meet at `corner` with radius r; negative beyond them."""
    dy, dz = corner[0] - point[0], corner[1] - point[1]
    return r - math.hypot(r - dy, r - dz) if dy < r and dz < r else min(dy, dz)


def to_profile(s: Section, y: float, z: float) -> float:
    """From a point to an I profile; not positive inside it."""
    h, b, tw, tf, r = map(float, (s.h, s.b, s.tw, s.tf, s.r))
    to_flange = math.hypot(max(y - b / 2, 0), max(h / 2 - tf - z, z - h / 2, 0))
    if y <= b / 2 and z <= h / 2 - tf:
        return _to_rounded_corner((-y, z), (-tw / 2, h / 2 - tf), r)
    return min(to_flange, math.hypot(y - tw / 2, max(z - h / 2, 0)))


def _to_outline(s: Section, y: float, z: float) -> float:
    """From a point to the outline of the concrete; negative outside it."""
    corner_radius = float(s.hc / 2 if s.shape is Shape.CIRCLE else s.r_i)
    return _to_rounded_corner((y, z), (float(s.bc / 2), float(s.hc / 2)), corner_radius)


def check_core(s: Section) -> None:
    """The tips of the flanges of a profile inside a tube must clear its wall."""
    if s.core and _to_outline(s, float(s.core.b / 2), float(s.core.h / 2)) < _TOUCHING:
        said = Msg("The profile, which is {h} x {b} mm, doesn't fit inside the tube.", h=s.core.h, b=s.core.b)
        raise BadInput(said)


def _check_fit(s: Section, placed: Sequence[Bars]) -> None:
    circles = [(float(bar.y), float(bar.z), float(bar.d) / 2) for bar in placed]
    profile = s if s.shape is Shape.I else s.core
    for y, z, radius in circles:
        bar = {"d": 2 * radius, "y": y, "z": z}
        room = radius - _TOUCHING
        if _to_outline(s, y, z) < room:
            raise BadInput(Msg("The Ø{d} bar at y = {y}, z = {z} is not inside the concrete.", **bar))
        if profile and to_profile(profile, y, z) < room:
            raise BadInput(Msg("The Ø{d} bar at y = {y}, z = {z} overlaps the steel.", **bar))
        if 0 < y < room or 0 < z < room:
            raise BadInput(Msg("The Ø{d} bar at y = {y}, z = {z} overlaps another bar.", **bar))
    for (y, z, radius), (other_y, other_z, other_radius) in combinations(circles, 2):
        if math.hypot(y - other_y, z - other_z) < radius + other_radius - _TOUCHING:
            raise BadInput(
                Msg("The Ø{d} bar at y = {y}, z = {z} overlaps another bar.", d=2 * radius, y=y, z=z)
            )
