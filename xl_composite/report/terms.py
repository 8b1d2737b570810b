"""A traced step as an engineer would write it: the branch taken, with no guard, zero term or second name."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from xl_composite.calculation.outline import label_of
from xl_composite.trace import Traced, plain
from xl_composite.trace.node import expression, operands_taken

OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": np.divide,
    "power": np.float_power,
    "negative": operator.neg,
    "minimum": min,
    "maximum": max,
    **{name: getattr(np, name) for name in ("absolute", "sqrt", "log10", "log", "exp", "sin", "cos", "tan")},
    "arctan": np.arctan,
}
EXTREMES = ("minimum", "maximum")
# test: its sign when true, and when false
_SIGNS = {"at_most": "≤>", "less_equal": "≤>", "less": "<≥", "greater_equal": "≥<", "greater": ">≤"}
GEOMETRY, RESULT = "Section properties", "Result"
"""A topic, and the start of others."""
_IDLE_AT_ONE = re.compile(r"(k_s|k_j|χ_e)\b")
"""Factors that no one writes while they are 1."""
_TELLING_AT_ZERO = ("r_", "ψ")
_NEVER_RENAMED = "R_d"
"""The standard's own name for a resistance that was worked out under another."""
_SLIGHT = 1e-5
_LARGE = 1e3
_MOST_COMPARED = 3


@dataclass(frozen=True)
class Term:
    op: str
    """One of `OPERATIONS`, or `number`, or `symbol`, which has a `step`."""
    value: float
    args: tuple["Term", ...] = ()
    step: Traced | None = field(default=None, compare=False)
    identity: int = 0
    """Of the step, whose own == compares values."""
    because: tuple["Comparison", ...] = field(default=(), compare=False)
    """For a number or a symbol that was chosen, why."""

    def steps(self) -> Iterator[Traced]:
        if self.step is not None:
            yield self.step
        for arg in self.args:
            yield from arg.steps()

    def equals(self, value: float) -> bool:
        return self.op == "number" and self.value == value


class Comparison(NamedTuple):
    left: Term
    sign: str
    right: Term

    def steps(self) -> list[Traced]:
        return [*self.left.steps(), *self.right.steps()]


class Definition(NamedTuple):
    """A step has a formula, or the comparisons that chose its value or its symbol, or its value alone."""

    formula: Term | None = None
    because: tuple[Comparison, ...] = ()
    sources: tuple[Traced, ...] = ()
    """What a table was entered with."""
    clause: str = ""
    """Of that table."""
    is_read: bool = False
    """From a table, or from a column of working."""


class _Unwritable(Exception):
    """A search in a column of working, which has no formula."""


def number(value: float) -> Term:
    return Term("number", float(value))


def applied(op: str, *args: Term) -> Term:
    with np.errstate(all="ignore"):
        return Term(op, float(OPERATIONS[op](*(arg.value for arg in args))), args)


def is_given(step: Traced) -> bool:
    return label_of(step).role in ("input", "data")


def _is_flag(node: Any) -> bool:
    return isinstance(plain(node), bool | np.bool_)


def _parts(step: Traced) -> list[str]:
    return re.split("[_,]", label_of(step).symbol)


def _same(first: Any, second: Any) -> bool:
    return math.isclose(first, second, rel_tol=1e-12)


class Terms:
    """The steps of one record."""

    def __init__(self, named: Sequence[Traced]) -> None:
        self._geometry = {label_of(step).about for step in named if label_of(step).topic == GEOMETRY}
        self._definitions: dict[Traced, Definition] = {}
        self._namesakes: dict[str, list[Traced]] = {}
        for step in named:
            if not np.ndim(step.value) and not _is_flag(step):
                self._namesakes.setdefault(_parts(step)[0], []).append(step)

    def is_geometry(self, step: Traced) -> bool:
        return label_of(step).about in self._geometry

    def definition(self, step: Traced) -> Definition:
        if step not in self._definitions:
            self._definitions[step] = self._define(step)
        return self._definitions[step]

    def _define(self, step: Traced) -> Definition:
        if label_of(step).role != "step" or self.is_geometry(step):
            return Definition()
        node: Any = step.args[0]
        while isinstance(node, Traced) and node.op in ("where", "pick") and not np.ndim(node.value):
            node = operands_taken(node)[1]
        try:
            entries = [self._term(part.args[0]) for part in expression(step) if part.op == "interp"]
            sources = tuple(used for entry in entries for used in entry.steps())
            if getattr(node, "op", "") == "interp":
                return Definition(sources=sources, clause=node.args[1].clause, is_read=True)
            term = self._term(step.args[0])
        except _Unwritable:
            cited = (n for n in expression(step) if n.label and n.label.clause and not np.ndim(n.value))
            return Definition(sources=tuple(n for n in cited if label_of(n).unit == "mm"), is_read=True)
        if not math.isclose(term.value, step.value, rel_tol=_SLIGHT):
            return Definition()
        if term.step is not None and not label_of(step).topic.startswith(RESULT):
            # A value that was read keeps the last name that it is given, which is the standard's.
            read = self.definition(term.step)
            return read if read.is_read else Definition(term, term.because)
        used = set(term.steps())
        if term.args and [other.value for other in used] == [step.value] and label_of(step).unit == "mm":
            return Definition()
        return Definition(term if used else None, () if used else term.because, sources)

    def first_name(self, step: Traced) -> Traced:
        """The step that this one only repeats, or itself."""
        label, parts = label_of(step), set(_parts(step))
        if label.role != "step" or label.symbol.startswith(_NEVER_RENAMED):
            return step
        for earlier in self._namesakes.get(_parts(step)[0], ()):
            if earlier is step:
                break
            if _same(earlier.value, step.value) and (own := set(_parts(earlier))) <= parts:
                is_unchanged = parts - own == {"M"} or ("eff" in parts - own and label.unit.startswith("mm"))
                # Many factors are 1, by different workings.
                if is_unchanged or (step.value != 1 and label_of(earlier).about == label.about):
                    return self.first_name(earlier)
        formula, because, *_ = self.definition(step)
        return formula.step if formula and formula.step is not None and not because else step

    def symbol(self, step: Traced) -> Term:
        if np.ndim(step.value):
            raise _Unwritable
        symbol, value = label_of(step).symbol, float(step.value)
        is_idle = value == 0 and not symbol.startswith(_TELLING_AT_ZERO)
        if is_idle or _is_flag(step) or (_same(value, 1) and _IDLE_AT_ONE.match(symbol)):
            return number(round(value))
        named = self.first_name(step)
        return Term("symbol", value, step=named, identity=id(named))

    def _term(self, node: Any) -> Term:
        if np.ndim(plain(node)):
            raise _Unwritable
        if not isinstance(node, Traced) or node.op in ("constant", "entry", "interp") or _is_flag(node):
            return number(plain(node))
        if node.label:
            return self.symbol(node)
        if node.op in ("where", "pick"):
            test, taken = operands_taken(node)
            term = self._term(taken)
            if node.op == "where" and not term.args and not term.because:
                return replace(term, because=tuple(self.comparisons(test)))
            return term
        if node.op not in OPERATIONS:
            raise _Unwritable
        try:
            args = [self._term(arg) for arg in node.args]
        except _Unwritable:
            if node.op == "multiply" and node.value == 0:
                return number(0)
            raise
        return _extreme(node.op, args) if node.op in EXTREMES else _without_neutrals(node.op, args)

    def comparisons(self, flag: Any) -> list[Comparison]:
        """The inequalities that settle a condition, each written as it holds. Tests of a sign are left out."""
        if not isinstance(flag, Traced) or np.ndim(flag.value):
            return []
        if flag.op in ("named", "logical_not"):
            return self.comparisons(flag.args[0])
        if flag.op in ("logical_and", "logical_or"):
            alike = [arg for arg in flag.args if bool(plain(arg)) == bool(flag.value)]
            one_suffices = bool(flag.value) == (flag.op == "logical_or")
            return [found for arg in alike[: 1 if one_suffices else 2] for found in self.comparisons(arg)]
        if flag.op not in _SIGNS:
            return []
        try:
            left, right = map(self._term, flag.args)
        except _Unwritable:
            return []
        found = Comparison(left, _SIGNS[flag.op][not flag.value], right)
        is_telling = all(side.value and math.isfinite(side.value) for side in (left, right)) and left != right
        return [found] if is_telling and found.steps() else []


def _without_neutrals(op: str, args: list[Term]) -> Term:
    first, last = args[0], args[-1]
    if op in ("add", "subtract") and last.op == "number" and abs(last.value) < _SLIGHT:
        return first
    if op == "sqrt" and first.op == "power" and first.args[1].equals(2) and first.args[0].value > 0:
        return first.args[0]
    if op == "subtract" and first == last:
        return number(0)
    if op in ("add", "subtract") and first.equals(0):
        return last if op == "add" else applied("negative", last)
    if (first.equals(0) and op not in ("exp", "cos", "log", "log10")) or (
        op == "multiply" and last.equals(0)
    ):
        return number(0)
    if op in ("multiply", "divide", "power") and last.equals(1):
        return first
    if op == "multiply" and first.equals(1):
        return last
    if op == "absolute" and first.value > 0 and first.step is not None and first.step.label:
        # An end moment has a sign, which the bars announce; any other value is plainly positive.
        return applied(op, first) if label_of(first.step).symbol[0] == "M" else first
    return applied(op, *args)


def _extreme(op: str, operands: list[Term]) -> Term:
    args = [part for arg in operands for part in (arg.args if arg.op == op else [arg])]
    value = reduce(OPERATIONS[op], (arg.value for arg in args))

    def is_guard(arg: Term) -> bool:
        """A floor that keeps a division finite, or a stand-in for no bound."""
        if arg.op != "number":
            return not math.isfinite(arg.value)
        sizes = (other for other in args if other.op in ("symbol", "add", "subtract"))
        has_unit = any(
            part.step is not None and label_of(part.step).unit
            for size in sizes
            for part in (size, *size.args)
        )
        is_floor = 0 < abs(arg.value - 1) < _SLIGHT or (
            op == "maximum" and arg.value == 1 and (has_unit or value > _LARGE)
        )
        return is_floor or not _SLIGHT < abs(arg.value) < math.inf

    if value == 0:
        return number(0)
    if any(is_guard(arg) and arg.value == value for arg in args):
        raise _Unwritable
    # Of two given values that are equal, as a grade and its strength often are, one is enough.
    distinct = {
        arg.value if arg.step is not None and is_given(arg.step) and label_of(arg.step).unit else arg: arg
        for arg in args
        if arg.value == value or not is_guard(arg)
    }
    kept = list(distinct.values())
    is_long = len(kept) > _MOST_COMPARED and (any(arg.args for arg in kept) or len(kept) > _MOST_COMPARED + 1)
    if len(kept) == 1 or is_long or all(arg.op == "number" for arg in kept):
        return next((arg for arg in kept if arg.value == value), number(value))
    return applied(op, *kept)
