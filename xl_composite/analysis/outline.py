"""What there is to mesh: a quarter of a section that is symmetric about both axes. In mm, y across and z up."""

import math
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from xl_composite.analysis.arrays import Array


class Part(IntEnum):
    CONCRETE = 0
    PROFILE = 1
    WALL = 2
    BARS = 3
    PROTECTION = 4


class Rounded(NamedTuple):
    """A rectangle by its half sides, with rounded corners; a circle if all three are equal."""

    y: float
    z: float
    r: float = 0.0

    @property
    def is_circle(self) -> bool:
        return min(self.y, self.z, self.r) > max(self.y, self.z) - 1e-9

    @property
    def area(self) -> float:
        return 4 * self.y * self.z - (4 - math.pi) * self.r**2

    @property
    def perimeter(self) -> float:
        return 4 * (self.y + self.z) - (8 - 2 * math.pi) * self.r

    def holds(self, y: Array, z: Array, slack: float = 0.051) -> Array:
        """Whether points of the first quarter are inside, or outside by no more than a rounded figure would be."""
        beyond = np.hypot(np.maximum(y - self.y + self.r, 0), np.maximum(z - self.z + self.r, 0))
        inside: Array = beyond <= self.r + slack
        return inside

    def grown(self, by: float) -> "Rounded":
        return Rounded(self.y + by, self.z + by, self.r + by if self.r else 0.0)


class Profile(NamedTuple):
    h: float
    b: float
    tw: float
    tf: float
    r: float

    @property
    def area(self) -> float:
        return 2 * self.b * self.tf + (self.h - 2 * self.tf) * self.tw + (4 - math.pi) * self.r**2


class Bar(NamedTuple):
    """One bar and its mirror images."""

    y: float
    z: float
    d: float

    @property
    def area(self) -> float:
        return (2 if self.y else 1) * (2 if self.z else 1) * math.pi * self.d**2 / 4


class Outline(NamedTuple):
    core: Rounded
    """The concrete, with the profile and the bars that lie in it."""
    profile: Profile | None = None
    bars: tuple[Bar, ...] = ()
    wall: Rounded | None = None
    """The outside of a tube round the core."""
    protection: float = 0.0
    """The thickness of a layer round it all."""

    @property
    def face(self) -> Rounded:
        """The outside of the column itself."""
        return self.wall or self.core

    def area(self, part: Part) -> float:
        """The true area of a part of the whole section."""
        profile, bars = self.profile.area if self.profile else 0.0, sum(bar.area for bar in self.bars)
        return {
            Part.CONCRETE: self.core.area - profile - bars,
            Part.PROFILE: profile,
            Part.WALL: self.face.area - self.core.area,
            Part.BARS: bars,
            Part.PROTECTION: self.face.grown(self.protection).area - self.face.area,
        }[part]
