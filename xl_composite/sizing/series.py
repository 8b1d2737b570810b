"""What there is to choose from: profiles, standard tubes, formwork, bars and their covers. Sizes in mm."""

import math
import re
from functools import cache

from xl_composite.sections import Kind, catalogue
from xl_composite.sections.words import TUBES, BarWord, ProfileWord

Size = tuple[float, ...]

# The usual sizes of EN 10210-2 (hot-finished) and EN 10219-2 (cold-formed), as recalled.
# Each outer size has its thinnest and its thickest wall, and every wall of the series between them.
_HOT_WALLS = (3.2, 4, 5, 6.3, 8, 10, 12.5, 14.2, 16, 20, 25, 30, 40)
_COLD_WALLS = (3, 4, 5, 6, 8, 10, 12.5, 16, 20, 25)
_HOT = {
    "CHS": "60.3 3.2-5; 76.1 3.2-5; 88.9 3.2-6.3; 101.6 3.2-10; 114.3 3.2-10; 139.7 4-12.5; 168.3 4-12.5; "
    "177.8 5-12.5; 193.7 5-16; 219.1 5-20; 244.5 5-25; 273 5-25; 323.9 5-25; 355.6 6.3-25; 406.4 6.3-40; "
    "457 6.3-40; 508 6.3-40; 610 6.3-40; 711 6.3-40; 762 6.3-40; 813 8-30; 914 8-30; 1016 8-30",
    "SHS": "60 3.2-8; 70 3.2-8; 80 3.2-8; 90 4-8; 100 4-10; 120 5-12.5; 140 5-12.5; 150 5-16; 160 5-16; "
    "180 5-16; 200 5-16; 220 6.3-16; 250 6.3-16; 260 6.3-16; 300 6.3-16; 350 8-16; 400 10-20",
    "RHS": "100x50 3.2-8; 100x60 3.2-8; 120x60 4-10; 120x80 4-10; 140x80 4-10; 150x100 4-12.5; "
    "160x80 4-12.5; 180x100 4-12.5; 200x100 4-16; 200x120 6.3-12.5; 250x150 6.3-16; 260x180 6.3-16; "
    "300x200 6.3-16; 350x250 6.3-16; 400x200 8-16; 450x250 8-16; 500x300 10-20",
}
_COLD = {
    "CHS": "60.3 3-5; 76.1 3-6; 88.9 3-6; 101.6 3-6; 114.3 3-8; 139.7 3-10; 168.3 3-10; 177.8 4-12.5; "
    "193.7 4-12.5; 219.1 4-12.5; 244.5 5-12.5; 273 5-12.5; 323.9 5-12.5; 355.6 5-20; 406.4 6-25; "
    "457 6-25; 508 6-25; 610 6-25; 711 6-25; 762 6-25; 813 8-25; 914 8-25; 1016 8-25",
    "SHS": "60 3-6; 70 3-6; 80 3-8; 90 3-8; 100 3-12.5; 120 3-12.5; 140 4-12.5; 150 4-16; 160 4-16; "
    "180 4-16; 200 4-16; 220 5-16; 250 5-16; 260 6-16; 300 6-16; 350 8-16; 400 10-16",
    "RHS": "100x50 3-6; 100x60 3-6; 120x60 3-8; 120x80 3-8; 140x80 4-8; 150x100 4-12.5; 160x80 4-12.5; "
    "180x100 4-12.5; 200x100 4-12.5; 200x120 4-12.5; 250x150 5-16; 260x180 5-16; 300x200 6-16; "
    "350x250 6-16; 400x200 8-16; 400x300 8-16",
}
NARROWEST_FILLED = 100

FORMWORK_STEP = 50
CONCRETE_SIDES = range(200, 1201, FORMWORK_STEP)
CASING_COVERS = (50, 75, 100)

BAR_DIAMETERS = (12, 14, 16, 20, 25, 32, 40)
BAR_COUNTS = (4, 6, 8, 10, 12, 16, 20)
_MOST_THIN_BARS, _THIN = 12, 16
MOST_BAR_SHARE = 0.08
"""Of the concrete. The fire tables ask for as much as 6 %, which whole bars must be free to pass."""
_NOMINAL_COVER, _THINNEST_LINK, _LEAST_GAP = 25, 6, 25
# kind: the class from which the fire methods gain by more than the least cover, and the covers that they list
_FIRE_COVERS = {
    Kind.PEC: (30, (50, 60, 70)),
    Kind.FILLED: (120, (50, 60)),
    Kind.FEC: (180, (50,)),
    Kind.RC: (60, (50, 60, 70, 80)),
}


def _numbers(text: str) -> Size:
    return tuple(map(float, re.findall(r"[\d.]+", text)))


@cache
def profiles(family: str, cold_formed: bool = False) -> tuple[ProfileWord, ...]:
    if family not in TUBES:
        return tuple(ProfileWord(family, _numbers(profile.name)) for profile in catalogue.family(family))
    sizes, walls = (_COLD, _COLD_WALLS) if cold_formed else (_HOT, _HOT_WALLS)
    return tuple(
        ProfileWord(family, (*sides, float(wall)))
        for *sides, thinnest, thickest in map(_numbers, sizes[family].split(";"))
        for wall in walls
        if thinnest <= wall <= thickest
    )


def _rounded_up(size: float, step: float) -> float:
    return float(step * math.ceil(size / step))


def casings(h: float, b: float) -> list[Size]:
    """The concrete round a fully encased profile."""
    sizes = (tuple(_rounded_up(side + 2 * c, FORMWORK_STEP) for side in (h, b)) for c in CASING_COVERS)
    return list(dict.fromkeys(sizes))


def bar_sets(count: int | None, diameter: float | None) -> list[BarWord]:
    """With whichever of the two is given."""
    return [
        BarWord(n, float(d))
        for n in ([count] if count is not None else BAR_COUNTS)
        for d in ([diameter] if diameter is not None else BAR_DIAMETERS)
        if count or diameter or n <= _MOST_THIN_BARS or d > _THIN
    ]


def fire_covers(kind: Kind, minutes: float) -> Size:
    first_class, covers = _FIRE_COVERS.get(kind, (0, ()))
    return covers if minutes >= first_class else ()


def least_cover(diameter: float) -> float:
    """u, with the nominal cover outside a link, and a diameter of cover for bond (EN 1992-1-1 4.4.1, 9.5.3)."""
    link = max(_THINNEST_LINK, diameter / 4)
    return _rounded_up(max(_NOMINAL_COVER + link, diameter) + diameter / 2, 5)


def is_covered(diameter: float, u: float) -> bool:
    """Whether a cover that is given leaves this bar its diameter of concrete (EN 1992-1-1 4.4.1.2(3))."""
    return u - diameter / 2 >= diameter


def least_gap(diameter: float) -> float:
    """Clear, between bars, for 20 mm aggregate (EN 1992-1-1 8.2(2))."""
    return max(diameter, _LEAST_GAP)
