"""A recorded step as a formula in symbols."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from xl_composite.text import figure, language, tr
from xl_composite.trace.node import Traced, operands_taken
from xl_composite.trace.tables import Table

_OR, _AND, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_INFIX = {
    "add": (" + ", _SUM),
    "subtract": (" − ", _SUM),
    "multiply": ("·", _PRODUCT),
    "divide": (" / ", _PRODUCT),
    "less": (" < ", _COMPARISON),
    "less_equal": (" ≤ ", _COMPARISON),
    "at_most": (" ≤ ", _COMPARISON),
    "greater": (" > ", _COMPARISON),
    "greater_equal": (" ≥ ", _COMPARISON),
    "equal": (" = ", _COMPARISON),
    "not_equal": (" ≠ ", _COMPARISON),
}
_OPPOSITES = {"less": "greater_equal", "greater": "less_equal", "equal": "not_equal"}
_OPPOSITES |= {opposite: test for test, opposite in _OPPOSITES.items()}
_FUNCTIONS = {"minimum": "min", "maximum": "max", "remainder": "mod", "log": "ln"}
_EXPONENTS = {2: "²", 3: "³", 4: "⁴"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Naming:
    """How a formula refers to what lies outside it."""

    def step(self, named: Traced) -> str:
        assert named.label
        return named.label.symbol or tr(named.label.about)

    def table(self, table: Table, column: str) -> str:
        return tr("table")

    def limits(self, limits: Sequence[Traced]) -> str:
        return tr("all the limits above hold")


def formula(named: Traced, *, taken_only: bool = False, naming: Naming | None = None) -> str:
    """What defines a named node; empty for an input or a constant.

    With `taken_only`, a choice shows the branch that it took and why.
    """
    expression = named.args[0]
    return (
        "" if expression.op == "constant" else _Writer(taken_only, naming or Naming()).write(expression, _OR)
    )


def in_symbols(part: Any, naming: Naming) -> str:
    """Part of a formula."""
    return _Writer(False, naming).write(part, _OR)


def as_fraction(value: float) -> str | None:
    """1/3 for a number that a few decimals can't write."""
    if not math.isfinite(value) or round(value, 9) == value:
        return None
    near = Fraction(value).limit_denominator(12)
    return str(near) if float(near) == value else None


def _number(value: float) -> tuple[str, int]:
    if math.isnan(value):
        return "–", _ATOM
    if value < 0:
        return "−" + _number(-value)[0], _SUM
    if fraction := as_fraction(value):
        return fraction, _PRODUCT
    mantissa, _, exponent = f"{value:e}".partition("e")
    if float(mantissa) == 1 and abs(int(exponent)) >= 6:
        return "10" + str(int(exponent)).translate(_RAISED), _POWER
    return "π" if value == math.pi else figure(value, 7), _ATOM


def flattened(node: Traced) -> list[Any]:
    """The operands of min(min(a, b), c) as [a, b, c]; likewise for max, and, or."""
    return [
        leaf
        for arg in node.args
        for leaf in (flattened(arg) if isinstance(arg, Traced) and arg.op == node.op else [arg])
    ]


class _Writer:
    def __init__(self, taken_only: bool, naming: Naming) -> None:
        self.taken_only, self.naming = taken_only, naming
        self.separator = " ; " if language() == "fr" else "; "

    def write(self, node: Any, within: int) -> str:
        text, strength = self._parts(node)
        return f"({text})" if strength < within else text

    def _list(self, args: Any) -> str:
        return self.separator.join(self.write(arg, _OR) for arg in args)

    def _parts(self, node: Any) -> tuple[str, int]:
        if not isinstance(node, Traced):
            return _number(float(node))
        if node.label:
            return self.naming.step(node), _ATOM
        if node.op == "constant":
            return self._parts(node.value)
        if node.op in _INFIX:
            return self._infix(node)
        return self._logic(node) or self._lookup(node) or self._function(node)

    def _infix(self, node: Traced) -> tuple[str, int]:
        sign, strength = _INFIX[node.op]
        left, right = node.args
        # a / b·c could be read as a / (b·c).
        quotient_first = node.op == "multiply" and isinstance(left, Traced) and left.op == "divide"
        ordered = node.op in ("subtract", "divide")
        return self.write(left, strength + quotient_first) + sign + self.write(
            right, strength + ordered
        ), strength

    def _logic(self, node: Traced) -> tuple[str, int] | None:
        match node.op:
            case "logical_and":
                return f" {tr('and')} ".join(self.write(arg, _AND) for arg in node.args), _AND
            case "logical_or" if getattr(node.args[1], "op", "") == "logical_not":
                needed, (when,) = node.args[0], node.args[1].args
                return f"{self.write(needed, _AND)} {tr('if')} {self.write(when, _OR)}", _OR
            case "logical_or":
                return f" {tr('or')} ".join(self.write(arg, _AND) for arg in node.args), _OR
            case "logical_not":
                return f"{tr('not')} {self.write(node.args[0], _ATOM)}", _COMPARISON
            case "all":
                return self.naming.limits(node.args), _AND
            case "where" if not node.args[0].live and not np.ndim(node.value):
                return self._settled(node)
            case "where":
                condition, if_true, if_false = node.args
                test = self.write(condition, _OR)
                if self.taken_only and len(taken := operands_taken(node)) == 2:
                    since = tr("since") if condition.value else tr("since it is false that")
                    return f"{self.write(taken[1], _AND)}, {since} {test}", _OR
                chosen = f"{self.write(if_true, _AND)} {tr('if')} {test}"
                return f"{chosen}, {tr('else')} {self.write(if_false, _OR)}", _OR
            case "pick" if self.taken_only:
                return self._parts(operands_taken(node)[1])
            case "pick":
                return f"{{{self._list(node.args[1:])}}}[{self.write(node.args[0], _OR)}]", _ATOM
        return None

    def _settled(self, node: Any) -> tuple[str, int]:
        """A choice that no input can change shows only the branch taken, and the tests nearest to it."""
        reasons = []
        while isinstance(node, Traced) and node.op == "where" and not node.args[0].live:
            test, node = operands_taken(node)
            if not test.value:
                opposite = _OPPOSITES.get(test.op)
                test = Traced(opposite, test.args, True) if opposite else Traced("logical_not", (test,), True)
            reasons.append(self.write(test, _AND))
        return f"{self.write(node, _AND)}, {tr('since')} " + f" {tr('and')} ".join(reasons[-2:]), _OR

    def _lookup(self, node: Traced) -> tuple[str, int] | None:
        match node.op:
            case "interp":
                return f"{self.naming.table(*node.args[1:])}({self.write(node.args[0], _OR)})", _ATOM
            case "entry":
                return figure(float(node.value), 7), _ATOM
            case "row_of":
                return f"{tr('row')}({self._list(node.args)})", _ATOM
            case "cell":
                row = self.write(node.args[1], _OR) if isinstance(node.args[1], Traced) else tr("last")
                return f"{self.write(node.args[0], _ATOM)}[{row}]", _ATOM
        return None

    def _function(self, node: Traced) -> tuple[str, int]:
        first = node.args[0]
        match node.op:
            case "power":
                exponent = node.args[1]
                raised = None if isinstance(exponent, Traced) else _EXPONENTS.get(exponent)
                return self.write(first, _ATOM) + (raised or "^" + self.write(exponent, _ATOM)), _POWER
            case "negative":
                return "−" + self.write(first, _PRODUCT), _SUM
            case "absolute":
                return f"|{self.write(first, _OR)}|", _ATOM
            case "sqrt":
                return f"√({self.write(first, _OR)})", _ATOM
        args = flattened(node) if node.op in ("minimum", "maximum") else node.args
        return f"{_FUNCTIONS.get(node.op, node.op)}({self._list(args)})", _ATOM
