"""A method's limits of application, checked row by row.

A rule states each limit where it applies and carries on. The enclosing `Findings` keeps what was
broken, and its owner withholds the result of those rows.
"""

from collections.abc import Callable
from contextvars import ContextVar
from functools import reduce
from typing import Any, NamedTuple, Self, cast

import numpy as np

from xl_composite.errors import OutOfScope, Refusal
from xl_composite.text import Msg, figure, later, sentences
from xl_composite.trace import Flag, Num, Traced, plain
from xl_composite.trace.node import active, apply
from xl_composite.units import scale

ROUNDING = 1e-9
"""Slack for a value that is on its limit but for floating-point error."""
ABOVE = later("{about} is {value}, above the limit of {limit} ({clause}).")
BELOW = later("{about} is {value}, below the limit of {limit} ({clause}).")


class Finding(NamedTuple):
    rows: Flag
    message: Callable[[int], Msg]
    error: type[Refusal] | None
    """None for a warning."""


class Findings:
    """The limits broken and the warnings raised inside `with Findings() as findings:`.

    A `Refusal` raised in the block refuses every row, and goes no further. Blocks nest, so that
    a method can be tried without refusing the check that tries it.
    """

    def __init__(self, earlier: "Findings | None" = None) -> None:
        self.found: list[Finding] = [*earlier.found] if earlier else []
        self.recorded: list[Traced] = [*earlier.recorded] if earlier else []
        """In a trace, every limit that was checked."""
        self.completed = True
        """False if a `Refusal` cut the block short."""

    def __enter__(self) -> Self:
        self._token = _current.set(self)
        # A row outside the field may divide by zero on its way to being refused.
        self._errors = np.errstate(all="ignore")
        self._errors.__enter__()
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        self._errors.__exit__(None, None, None)
        _current.reset(self._token)
        if not isinstance(error, Refusal):
            return False
        self.completed = False
        reason = error.reason if isinstance(error.reason, Msg) else Msg("{text}", text=error.reason)
        self.found.append(Finding(np.True_, lambda row: reason, type(error)))
        if recorder := active.get():
            self.recorded.append(recorder.name("limit", "", np.False_, "", str(reason), ""))
        return True

    @property
    def valid(self) -> Flag:
        """True for the rows that broke no limit."""
        if self.recorded and active.get():
            return cast("Flag", apply("all", _all, *dict.fromkeys(self.recorded)))
        valid: Flag = np.True_
        for finding in self.found:
            if finding.error:
                valid = valid & np.logical_not(finding.rows)
        return valid

    def reasons(self, row: int = 0) -> list[Msg]:
        return [f.message(row) for f in self.found if f.error and at_row(f.rows, row)]

    def warnings(self, row: int = 0) -> list[Msg]:
        return [f.message(row) for f in self.found if not f.error and at_row(f.rows, row)]

    def refusal(self, row: int = 0) -> Refusal | None:
        errors = [f.error for f in self.found if f.error and at_row(f.rows, row)]
        return errors[0](sentences(self.reasons(row))) if errors else None

    def pass_on(self, remark: Msg | None = None) -> None:
        """Hand this block's limits to the enclosing one. A `remark` follows the reasons of a refused row."""
        broken = [finding for finding in self.found if finding.error]
        remarks = [finding._replace(message=_filled(remark)) for finding in broken] if remark else []
        for finding in (*broken, *remarks):
            _note(*finding)
        if outer := _current.get():
            outer.recorded += self.recorded

    def pass_on_warnings(self, rows: Flag) -> None:
        """Hand this block's warnings to the enclosing one, for the rows that used its result."""
        for finding in self.found:
            if not finding.error:
                _note(np.logical_and(finding.rows, plain(rows)), finding.message, None)


_current: ContextVar[Findings | None] = ContextVar("findings", default=None)


def _all(*flags: Any) -> Any:
    return reduce(np.logical_and, flags)


def at_row(value: Any, row: int) -> Any:
    """One row's share of an array, of a message that holds arrays, or of a function of the row."""
    if isinstance(value, Findings):
        return sentences(value.reasons(row))
    if isinstance(value, Msg):
        return _filled(value)(row)
    if callable(value):
        return value(row)
    value = plain(value)
    if isinstance(value, np.ndarray | np.generic):
        return np.asarray(value).item(row if value.ndim else 0)
    return value


def _filled(message: Msg) -> Callable[[int], Msg]:
    return lambda row: Msg(message.template, **{name: at_row(v, row) for name, v in message.values.items()})


def _note(rows: Flag, message: Callable[[int], Msg], error: type[Refusal] | None) -> None:
    if not (rows.any() if isinstance(rows, np.ndarray) else rows):
        return
    if findings := _current.get():
        findings.found.append(Finding(rows, message, error))
    elif error:
        raise error(message(int(np.argmax(rows))))


def _limit(
    holds: Any, when: Flag, about: str, clause: str, message: Callable[[int], Msg], error: type[Refusal]
) -> None:
    if isinstance(when, Traced | np.ndarray):
        holds = np.logical_or(holds, np.logical_not(when))
    elif not when:
        return
    if recorder := active.get():
        node = recorder.name("limit", "", holds, "", about, clause)
        if findings := _current.get():
            findings.recorded.append(node)
    if plain(holds) is not np.True_:
        _note(np.logical_not(plain(holds)), message, error)


def _no_more(a: Any, b: Any) -> Any:
    return a <= b + ROUNDING


def _beyond(template: Msg, value: Num, limit: Num, unit: str, hint: str) -> Callable[[int], Msg]:
    def message(row: int) -> Msg:
        pair = [float(at_row(number, row)) / scale(unit) for number in (value, limit)]
        digits = next((n for n in range(4, 12) if figure(pair[0], n) != figure(pair[1], n)), 4)
        shown, bound = (f"{figure(number, digits)} {unit}".strip() for number in pair)
        said = Msg(template.template, **template.values, value=shown, limit=bound)
        return Msg("{first} {second}", first=said, second=Msg(hint)) if hint else said

    return message


def at_most(
    value: Num, limit: Num, unit: str, about: str, clause: str, *, when: Flag = True, hint: str = ""
) -> None:
    """Refuse the rows where `value` is above `limit`. Both are in N and mm, and shown in `unit`."""
    said = Msg(ABOVE, about=Msg(about), clause=clause)
    holds = apply("at_most", _no_more, value, limit)
    _limit(holds, when, about, clause, _beyond(said, value, limit, unit, hint), OutOfScope)


def at_least(
    value: Num, limit: Num, unit: str, about: str, clause: str, *, when: Flag = True, hint: str = ""
) -> None:
    """Refuse the rows where `value` is below `limit`."""
    said = Msg(BELOW, about=Msg(about), clause=clause)
    holds = apply("at_most", _no_more, limit, value)
    _limit(holds, when, about, clause, _beyond(said, value, limit, unit, hint), OutOfScope)


def within(value: Num, low: Num, high: Num, unit: str, about: str, clause: str) -> None:
    at_least(value, low, unit, about, clause)
    at_most(value, high, unit, about, clause)


def require(holds: Flag, about: str, clause: str, otherwise: Msg, error: type[Refusal] = OutOfScope) -> None:
    """Refuse the rows where `holds` is false. Arrays among the message's values are read at each row."""
    _limit(holds, True, about, clause, _filled(otherwise), error)


def warn(rows: Flag, message: Msg) -> None:
    _note(plain(rows), _filled(message), None)
