"""What a rule uses to name its steps. Outside a trace each of these hands its value straight back."""

from collections.abc import Callable, Sequence
from functools import reduce, wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from xl_composite.trace.node import Role, Traced, active, apply

Num: TypeAlias = float | NDArray[Any]
"""A numpy scalar, an array with one value a row, or a traced value that acts as a scalar."""
Flag: TypeAlias = bool | np.bool_ | NDArray[Any]

ZERO: Num = np.float64(0)
NO_VALUE: Num = np.float64("nan")
"""The result of what doesn't apply. A formula shows a dash for it."""

P = ParamSpec("P")
T = TypeVar("T")


def step(symbol: str, value: Num | Flag, unit: str, about: str, clause: str = "") -> Num:
    """Name a value. It stays in N and mm; `unit` is the one that it is shown in."""
    recorder = active.get()
    return cast("Num", recorder.name("step", symbol, value, unit, about, clause) if recorder else value)


def holds(symbol: str, condition: Flag, about: str, clause: str = "") -> Flag:
    """Name a condition."""
    return cast("Flag", step(symbol, condition, "", about, clause))


def literal(value: float) -> Num:
    """A constant that a trace keeps in sight: π² rather than 9.8696."""
    recorder = active.get()
    return cast("Num", recorder.constant(value) if recorder else value)


def given(symbol: str, value: Num, unit: str, about: str, role: Role = "input") -> Num:
    """Start a trace from a value."""
    recorder = active.get()
    return cast("Num", recorder.name(role, symbol, value, unit, about, "") if recorder else value)


def assume(condition: Flag, about: str) -> None:
    """Note that the record holds only while `condition` does, as with a value found by iteration."""
    if recorder := active.get():
        recorder.name("assumption", "", condition, "", about, "")


def possible(condition: Flag) -> bool:
    """False if no row meets `condition`, so that its branch may be skipped. A trace keeps the branch."""
    if isinstance(condition, np.ndarray):
        return bool(condition.any())
    return isinstance(condition, Traced) or bool(condition)


def topic(title: str, suffix: str = "") -> Callable[[Callable[P, T]], Callable[P, T]]:
    """File a rule's steps under a heading.

    With a `suffix` the rule repeats earlier ones under other conditions: all its new steps stay
    under this heading, and their symbols take the suffix. An empty `title` keeps the caller's.
    """

    def decorate(rule: Callable[P, T]) -> Callable[P, T]:
        @wraps(rule)
        def filed(*args: P.args, **kwargs: P.kwargs) -> T:
            recorder = active.get()
            if recorder is None or (recorder.suffix and not suffix):
                return rule(*args, **kwargs)
            outer = recorder.topic, recorder.suffix
            heading = recorder.topic if recorder.suffix or not title else title
            recorder.topic, recorder.suffix = heading, recorder.suffix + suffix
            try:
                return rule(*args, **kwargs)
            finally:
                recorder.topic, recorder.suffix = outer

        return filed

    return decorate


def pick(index: Num, options: Sequence[Num]) -> Num:
    """The option at `index`, counted from 0: a spreadsheet's CHOOSE."""
    return cast("Num", apply("pick", _pick, index, *options))


def _pick(index: Any, *options: Any) -> Any:
    if isinstance(index, np.ndarray) and index.ndim:
        return np.choose(index.astype(np.intp), options, mode="clip")
    return options[min(max(int(index), 0), len(options) - 1)]


def greatest(*values: Num) -> Num:
    return reduce(np.maximum, values)


def least(*values: Num) -> Num:
    return reduce(np.minimum, values)
