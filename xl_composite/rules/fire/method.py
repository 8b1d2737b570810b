"""The one shape of a fire method. `methods/` lists them, and `check.py` tries each."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, ClassVar, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from xl_composite.codes import Code
from xl_composite.limits import Findings
from xl_composite.rules.member import Actions, Member
from xl_composite.sections import Section
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, step

T = TypeVar("T")
FIRE_CLASSES = (15, 20, 30, 45, 60, 90, 120, 180, 240)
"""In minutes."""


class Effort(Enum):
    """What a slow method is to do. Short of `FULL`, it errs towards a pass: that serves only to rule sections out."""

    NONE = 0
    SKETCH = 1
    FULL = 2


@dataclass(frozen=True, eq=False)
class ColumnInFire:
    """One column, or a batch of one kind. N and mm."""

    s: Section
    code: Code
    member: Member
    """With its length factors at normal temperature."""
    actions: Actions
    """As they act in fire."""
    k_y: Num
    k_z: Num
    """Buckling length factors in fire."""
    premises: Mapping[str, Flag]
    """By a method's name: whether its `premise` holds under every cold load case."""
    eccentricity: str = "iter"
    row: NDArray[np.intp] | None = None
    """Alike for the load cases of one column. A slow method may then give only a bound for all but the worst."""
    effort: Effort = Effort.FULL
    _shared: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)

    def factor_y(self) -> Num:
        """What k_fi owes to bracing of the weak axis alone doesn't shorten the strong one."""
        member, k_y = self.member, self.k_y
        if not np.all(member.continuous):
            k_y = np.maximum(k_y, member.k_y * np.minimum(self.k_z / member.k_z, 1))
        return np.where(member.continuous, self.k_y, k_y) if np.ndim(member.continuous) else k_y

    def lengths(self) -> dict[str, Num]:
        length = self.member.length
        return {
            "y": step("l_θ,y", self.factor_y() * length, "m", "Buckling length in fire, about y"),
            "z": step("l_θ,z", self.k_z * length, "m", "Buckling length in fire, about z"),
        }

    def shared(self, work: Callable[["ColumnInFire"], T]) -> T:
        """What several methods need is worked out, and traced, once."""
        if work not in self._shared:
            self._shared[work] = work(self)
        found: T = self._shared[work]
        return found

    def in_any_case(self, flag: Flag) -> Flag:
        """True for every load case of a column, if it is for one."""
        if self.row is None:
            return flag
        return np.isin(self.row, self.row[np.broadcast_to(flag, len(self.row))])


class Shown(NamedTuple):
    """What a method shows for a class."""

    Nfi_Rd: Num
    """The compression that is carried when the moments grow in step with it."""
    utilisation: Num | None = None
    """None if it is the load over `Nfi_Rd`."""


class Reached(NamedTuple):
    """What a column achieves under its load, whatever class is required. In minutes."""

    achieved: Num
    """The highest class: 0 for none, and NaN where the method doesn't apply."""
    time: Num = np.nan


class Premise(NamedTuple):
    """What a method asks of the column at normal temperature, under one load case."""

    holds: Flag
    utilisation: Num
    """Of the load cases that meet it, a calculation sheet shows the one for which this is greatest."""


class Method(ABC):
    """A method, set up for one column or batch. Limits are stated as in any rule, and bind this method alone."""

    name: ClassVar[str]
    """As `fire_method` gives it."""
    title: ClassVar[str]
    """Heads its reasons."""
    applies: ClassVar[str]
    resistance: ClassVar[str]
    """What a calculation sheet calls its two results."""
    tag: ClassVar[str]
    """Its subscript, as the G of N_fi,Rd,G."""
    clause: ClassVar[str]
    remedy: ClassVar[str] = later("It needs a larger section, or a shorter buckling length in fire.")
    """What would mend a column that it fails; empty if its warnings say so, row by row."""
    last_resort: ClassVar[bool] = False
    """True if it decides the rows that the methods before it don't pass, and no others.
    Otherwise it is taken wherever it shows more than they do."""
    slow: ClassVar[bool] = False
    """True if it heeds `ColumnInFire.effort`, and is to be given a few rows at a time."""
    any_load: ClassVar[bool] = False
    """True if it also takes tension, and bending with no compression."""

    def __init__(self, column: ColumnInFire) -> None:
        self.column = column
        with Findings() as self.field:
            self.prepare()

    @staticmethod
    @abstractmethod
    def covers(s: Section, code: Code) -> bool:
        """Whether it is tried at all: by the kind of section and the code's options, never by a number."""

    @staticmethod
    def offer(s: Section, code: Code) -> Msg | None:
        """Where only an option keeps it from being tried, how to turn it on."""
        return None

    @staticmethod
    def could_decide(column: ColumnInFire, minutes: Num) -> Flag:
        """The rows to which the `offer` is made."""
        return np.True_

    @staticmethod
    def premise(s: Section, code: Code, member: Member, cold: Actions) -> Premise | None:
        return None

    @abstractmethod
    def prepare(self) -> None:
        """State the limits, and work out the values, that hold for every class. It may raise a `Refusal`."""

    @abstractmethod
    def classes(self) -> tuple[int, ...]:
        """Those at which its resistance changes."""

    @abstractmethod
    def shown(self, minutes: Num, wanted: Flag) -> Shown:
        """State this class's limits, and give its result. Only the rows that are `wanted` are read."""

    def second_opinion(self, minutes: Num, passed: Flag) -> Num:
        """Of a last resort, on the rows that another method has `passed`: its resistance where that is too low."""
        return np.nan

    @abstractmethod
    def reached(self, wanted: Flag) -> Reached:
        """Never traced. Only the rows that are `wanted`, and inside `field`, are read."""

    def reported(self) -> dict[str, Num]:
        """Its own columns of the results, by their names."""
        return {}
