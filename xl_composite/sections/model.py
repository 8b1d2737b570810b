"""A cross-section as numbers, in mm and MPa. Every section is symmetric about both axes."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite.trace import ZERO, Num

AXES = ("y", "z")
"""y is the strong axis: it runs across the width, and z along the depth."""
CURVES = ("a0", "a", "b", "c", "d")
"""The buckling curves. As a number, a curve is its place here."""


class Kind(StrEnum):
    PEC = "PEC"
    FEC = "FEC"
    FILLED = "CFT"
    STEEL = "STEEL"
    RC = "RC"


class Shape(StrEnum):
    """The outline of the steel, or of the concrete if there is no steel."""

    I = "I"
    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    GIVEN = "given"
    """Bare steel known only by its properties, which are in `Section.stated`. It has no dimensions."""


class Bars(NamedTuple):
    """One bar at (y, z) and its mirror images: `n` bars in all."""

    n: Num
    d: Num
    y: Num
    z: Num

    def lever(self, axis: str) -> Num:
        return self.z if axis == "y" else self.y


class Protection(NamedTuple):
    """Insulation from fire, which adds no strength."""

    fit: str
    """BOX, or CONTOUR for one that follows the outline."""
    dp: Num
    lp: Num
    """Conductivity, in W/mK."""
    rhop: Num
    cp: Num
    """Density in kg/m³ and specific heat in J/kgK; both 0 if they aren't given."""


@dataclass(frozen=True, eq=False)
class Section:
    """One section, or a batch of the same kind and shape whose numbers are arrays."""

    kind: Kind
    shape: Shape
    # The steel. A tube has tw = tf = its wall, and corner radii r outside and r_i inside.
    h: Num = ZERO
    b: Num = ZERO
    tw: Num = ZERO
    tf: Num = ZERO
    r: Num = ZERO
    r_i: Num = ZERO
    # The outline of the concrete: a tube's bore, or the profile's own size for PEC.
    hc: Num = ZERO
    bc: Num = ZERO
    bars: tuple[Bars, ...] = ()
    # From the outermost bars' axes to the concrete's faces, along the depth and across the width.
    u1: Num = ZERO
    u2: Num = ZERO
    grade: Num = ZERO
    """The steel's nominal strength, before the reduction for thickness; 0 if only fy is given."""
    fy: Num = ZERO
    fck: Num = ZERO
    fsk: Num = ZERO
    Ea: Num = ZERO
    Es: Num = ZERO
    cold_formed: bool = False
    rolled: bool = False
    """A catalogue profile, as against one given by its plates."""
    stated: Mapping[str, Num] = field(default_factory=dict)
    """Values that replace those worked out: `Ecm`, `Aa`, `Iay`, `Iaz`, `Isy`, `Isz`, `It`, `Iw`.
    A section given by its properties also has `class`, `curve_y`, `curve_z`, and may have `Way`, `Waz`, `Av`."""
    text: str = ""
    protection: Protection | None = None
    core: "Section | None" = None
    """An I-profile inside a filled tube, as bare steel with its own fy. The fields above are the tube's."""

    origin: "tuple[Section, NDArray[np.intp]] | None" = field(default=None, init=False, repr=False)
    """For a batch with repeats: its distinct sections, and which of them each row is."""
    memo: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def but(self, **changes: Any) -> "Section":
        """As `dataclasses.replace`, which takes ten times as long over so many fields."""
        changed = object.__new__(Section)
        fields = vars(self) | changes
        fields["origin"], fields["memo"] = None, {}
        object.__setattr__(changed, "__dict__", fields)
        return changed

    @property
    def is_composite(self) -> bool:
        return self.kind in (Kind.PEC, Kind.FEC, Kind.FILLED)

    @property
    def is_tube(self) -> bool:
        return self.kind is not Kind.RC and self.shape in (Shape.RECTANGLE, Shape.CIRCLE)

    def side(self, axis: str) -> Num:
        """The overall size in the plane of bending about `axis`."""
        if self.kind in (Kind.FEC, Kind.RC):
            return self.hc if axis == "y" else self.bc
        return self.h if axis == "y" else self.b


NUMBERS = ("h", "b", "tw", "tf", "r", "r_i", "hc", "bc", "u1", "u2", "grade", "fy", "fck", "fsk", "Ea", "Es")


class Parts(NamedTuple):
    """One quantity for the structural steel, the concrete and the bars."""

    a: Num
    c: Num
    s: Num
