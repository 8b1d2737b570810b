"""The arguments of worksheet functions: from a cell in the user's units to a value in the engine's."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

from xl_composite import cells
from xl_composite.codes import parse_code
from xl_composite.errors import BadInput
from xl_composite.quantities import Bounded as Bounded
from xl_composite.quantities import member_length
from xl_composite.rules.member import DEFAULT_PERMANENT
from xl_composite.sections import AXES, parse_section
from xl_composite.text import Msg, later

Role = Literal["number", "setting", "section", "whole"]
"""number: one value a row. setting: a word, such as the code; rows that share one are worked together.
section: section text, a range of which is read row by row. whole: a range handed over as it is."""

_REQUIRED: Any = object()


@dataclass(frozen=True)
class Parameter:
    name: str
    about: str
    role: Role
    convert: Callable[[Any], Any]
    unit: str = ""
    symbol: str = ""
    default: Any = _REQUIRED
    """As it would be typed. None reaches the function as None."""

    @property
    def required(self) -> bool:
        return self.default is _REQUIRED

    def optional(self, default: object, about: str = "") -> Self:
        return replace(self, default=default, about=about or self.about)

    def read(self, cell: object) -> Any:
        if cells.is_blank(cell):
            if self.required:
                raise BadInput(Msg("{name} is blank, and has no default.", name=self.name))
            if self.default is None:
                return None
            cell = self.default
        if isinstance(cell, BadInput):
            raise BadInput(Msg("{name}: {why}", name=self.name, why=cell.reason))
        if cells.is_error(cell):
            raise BadInput(Msg("{name} is an error value: mend the cell that it comes from.", name=self.name))
        try:
            return self.convert(cell)
        except BadInput as error:
            if self.role != "number":
                raise
            raise BadInput(Msg("{name}: {why}", name=self.name, why=error.reason)) from None


def number(
    name: str,
    symbol: str,
    unit: str,
    about: str,
    low: float = -cells.LARGEST,
    high: float = cells.LARGEST,
    hint: str = "",
) -> Parameter:
    return Parameter(name, about, "number", Bounded(unit, low, high, hint), unit, symbol)


def length(name: str, symbol: str, about: str) -> Parameter:
    return Parameter(name, about, "number", member_length, "m", symbol)


def choice(
    name: str, about: str, words: Iterable[str], aliases: Mapping[str, str] | None = None
) -> Parameter:
    known = list(words)
    by_lower = {word.lower(): word for word in known} | dict(aliases or {})

    def convert(cell: object) -> str:
        if (word := by_lower.get(cells.text(cell).lower())) is None:
            raise BadInput(
                Msg(
                    "{name} is '{word}'; it must be one of {known}.",
                    name=name,
                    word=cells.text(cell)[:40],
                    known=known,
                )
            )
        return word

    return Parameter(name, about, "setting", convert)


def words(name: str, about: str) -> Parameter:
    """Free text."""
    return Parameter(name, about, "setting", cells.text)


def _minutes(cell: object) -> float:
    return Bounded("min", 0)(cell.strip().lstrip("Rr").strip() if isinstance(cell, str) else cell)


SECTION = Parameter(
    "section",
    later("Section text, such as PEC HEA360 S235 C30/37 4Ø30 u=50"),
    "section",
    lambda cell: parse_section(cells.text(cell)),
)
CODE = Parameter(
    "code",
    later("EN, ENV or CM66, with options such as gamma_a=1.1"),
    "setting",
    lambda cell: parse_code(cells.text(cell)),
    default="EN",
)
AXIS = choice("axis", "y (strong) or z (weak)", AXES, {"yy": "y", "y-y": "y", "zz": "z", "z-z": "z"})
LENGTH = length("length", "L", "Buckling length")
FIRE_LENGTH = length("fire_length", "l_θ", "Buckling length in fire")
PERMANENT = number("permanent", "g", "", "Permanent share of the load, for creep", 0, 1).optional(
    DEFAULT_PERMANENT
)
AXIAL = number("axial", "N_Ed", "kN", "Axial force, compression positive")
ECCENTRICITY = number("ecc", "e", "mm", "Eccentricity of the load, the same at both ends")
MINUTES = Parameter(
    "minutes", later("Time in the standard fire, such as 60 or R60"), "number", _minutes, "min", "t"
)
