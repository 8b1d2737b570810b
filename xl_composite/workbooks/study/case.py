"""One column under one load in fire, and what each method gives for it. A refusal is kept, not raised."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import require
from xl_composite.rules.fire import tabulated
from xl_composite.rules.fire.shortfall import level_for_class
from xl_composite.rules.member import Member
from xl_composite.sections import Section, Shape
from xl_composite.text import Msg
from xl_composite.trace import Num, plain
from xl_composite.udfs import cold, evaluate, fire
from xl_composite.units import scale


class Point(NamedTuple):
    value: float | None
    """In the user's units; None if refused."""
    said: tuple[str, ...] = ()
    """The reasons for a refusal, or else the warnings."""


class Figure(NamedTuple):
    about: str
    symbol: str
    point: Point
    unit: str = ""


class Block(NamedTuple):
    title: str
    figures: list[Figure]


def attempt(rule: Callable[[], Any], unit: str = "") -> Point:
    value, findings = evaluate.one(rule, (), ())
    said = tuple(dict.fromkeys(map(str, findings.reasons() or findings.warnings())))
    return Point(None if findings.reasons() else float(plain(value)) / scale(unit), said)


def known(about: str, symbol: str, value: Num, unit: str = "") -> Figure:
    return Figure(about, symbol, Point(float(value) / scale(unit)), unit)


@dataclass(frozen=True)
class Case:
    """In N and mm. Both lengths are buckling lengths."""

    section: Section
    code: Code
    length: Num
    fire_length: Num
    N: Num
    e: Num
    axis: str
    permanent: Num

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)

    def centred(self) -> Self:
        return self.but(e=np.float64(0))

    def timed_by(self, duration: str) -> Self:
        return self.but(code=replace(self.code, duration=duration))

    @property
    def slenderness(self) -> float:
        """Belkada's λ: the fire length over the radius of gyration of the whole outline, weak axis."""
        s = self.section
        side = np.minimum(s.side("y"), s.side("z"))
        return float(self.fire_length / side * (4 if s.shape is Shape.CIRCLE else 12**0.5))

    def cold_capacity(self) -> Point:
        arguments = (self.section, self.length, self.e, self.axis, self.code, self.permanent)
        return attempt(lambda: cold.NRDE_ITER.rule(*arguments), "kN")

    def capacity(self, minutes: float, method: str = "iter") -> Point:
        return attempt(lambda: self._by_annex_g(fire.NFIRDE.rule, np.float64(minutes), method), "kN")

    def time(self, method: str = "iter") -> Point:
        return attempt(lambda: self._by_annex_g(fire.FIRE_TIME.rule, self.N, method), "min")

    def _by_annex_g(self, rule: evaluate.Rule, given: Num, method: str) -> Any:
        member = (self.section, self.length, self.fire_length)
        return rule(*member, given, self.e, self.axis, method, self.code, self.permanent)

    def _table_resistance(self) -> Num:
        tabulated.check_field(self.section, self.code)
        tabulated.check_length(self.section, Member(self.length))
        k = self.fire_length / self.length
        load = cold.unit_load(self.e, self.axis, self.permanent)
        return tabulated.reference_resistance(self.section, self.code, Member(self.length, k, k), load)

    def table_class(self) -> Point:
        def highest() -> Num:
            level = self.N / self._table_resistance()
            minutes = tabulated.highest_class(self.section, self.code, level)
            said = Msg("No class at this load level.")
            require(minutes > 0, "The table gives the required class", tabulated.CLAUSE, said)
            return minutes

        return _first_reason(attempt(highest, "min"))

    def table_capacity(self, minutes: float) -> Point:
        def greatest() -> Num:
            return self._table_resistance() * level_for_class(self.section, self.code, minutes)

        return _first_reason(attempt(greatest, "kN"))


def _first_reason(point: Point) -> Point:
    """Outside the table's field, what it then fails to give is beside the point."""
    return point if point.value is not None else Point(None, point.said[:1])
