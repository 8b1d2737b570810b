"""A traced step as a spreadsheet formula, in the functions that Excel 2016 and LibreOffice 7.4 share.

The trace is in N and mm, while a cell holds its step's own unit. So each part of a formula carries a
power of ten, and a factor is written only where two powers meet.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter

from xl_composite.limits import ROUNDING
from xl_composite.trace import Traced, plain
from xl_composite.trace.symbols import as_fraction, flattened
from xl_composite.units import power
from xl_composite.workbooks.audit.code_tables import CodeTables
from xl_composite.workbooks.parts.style import Formula

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_COMPARISONS = {
    "less": "<",
    "less_equal": "<=",
    "at_most": "<=",
    "greater": ">",
    "greater_equal": ">=",
    "equal": "=",
    "not_equal": "<>",
}
_KEEP_THE_UNIT = {"minimum": "MIN", "maximum": "MAX", "absolute": "ABS", "remainder": "MOD"}
_OF_A_PURE_NUMBER = {
    "floor": "INT({})",
    "ceil": "CEILING({},1)",
    "log10": "LOG10({})",
    "log": "LN({})",
    "exp": "EXP({})",
    "sin": "SIN({})",
    "cos": "COS({})",
    "tan": "TAN({})",
    "arctan": "ATAN({})",
}
_MARK = "\0"
_LOGIC = {"logical_and": "AND", "logical_or": "OR", "logical_not": "NOT"}


class Place(NamedTuple):
    """A step's cell; for a column of working, its first."""

    column: int
    row: int

    def address(self, down: int = 0) -> str:
        return f"{get_column_letter(self.column)}{self.row + down}"

    def fixed(self, down: int = 0) -> str:
        return f"${get_column_letter(self.column)}${self.row + down}"


class _Moving(Place):
    """A column of working as another one refers to it: the row is marked, to be counted on down that one."""

    def address(self, down: int = 0) -> str:
        return f"{get_column_letter(self.column)}{_MARK}{self.row + down}{_MARK}"


class _Term(NamedTuple):
    text: str
    strength: int = _ATOM
    power: int = 0
    """The engine's value is the text's times 10 to this."""
    constant: float | None = None
    """A bare number takes any power without a factor."""

    def within(self, strength: int) -> str:
        return f"({self.text})" if self.strength < strength else self.text

    def at(self, wanted: int) -> "_Term":
        shift = self.power - wanted
        if shift == 0:
            return self
        if self.constant is not None:
            return _constant(self.constant * 10.0**shift)._replace(power=wanted)
        factor = str(10 ** abs(shift)) if abs(shift) <= 3 else f"10^{abs(shift)}"
        return _Term(f"{self.within(_PRODUCT)}{'*' if shift > 0 else '/'}{factor}", _PRODUCT, wanted)


def number(value: float) -> str:
    return f"{value:.15g}".upper()


@lru_cache(maxsize=1024)
def _constant(value: float) -> _Term:
    if value == math.pi:
        return _Term("PI()")
    if not math.isfinite(value):
        return _Term("NA()" if math.isnan(value) else number(math.copysign(1e300, value)))
    fraction = as_fraction(value)
    return _Term(fraction or number(value), _SUM if value < 0 else _PRODUCT if fraction else _ATOM, 0, value)


def is_flag(value: Any) -> bool:
    value = plain(value)
    return not isinstance(value, float) and bool(np.asarray(value).dtype == bool)


def is_column(node: Traced) -> bool:
    return bool(getattr(node.value, "ndim", 0))


def all_of(places: Sequence[Place]) -> str:
    """True if each of these cells is; one that has no value counts as false, and one that says n/a is passed over."""
    runs: list[list[Place]] = []
    for place in sorted(set(places)):
        if runs and runs[-1][-1] == (place.column, place.row - 1):
            runs[-1].append(place)
        else:
            runs.append([place])
    ranges = (run[0].address() + (f":{run[-1].address()}" if len(run) > 1 else "") for run in runs)
    return f"IFERROR(AND({','.join(ranges)},TRUE),FALSE)" if runs else "TRUE"


class Formulas:
    """Writes one sheet's formulas. A named node must be in `places` before a formula refers to it."""

    def __init__(self, tables: CodeTables) -> None:
        self.places: dict[Traced, Place] = {}
        self.undefined: set[Traced] = set()
        """Steps whose cells may hold a text in place of an error."""
        self._tables = tables
        self._in_column = False

    def of(self, expression: Any, unit: str = "", *, in_column: bool = False) -> Formula:
        """Giving its value in `unit`."""
        self._in_column = in_column
        return Formula("=" + self._term(expression, power(unit)).at(power(unit)).text)

    def of_step(self, step: Traced) -> list[Formula]:
        """One, or one for each row of a column of working."""
        assert step.label
        expression = step.args[0]
        if not is_column(step):
            return [self.of(expression, step.label.unit)]
        parts = self.of(expression, step.label.unit, in_column=True).split(_MARK)
        text, rows = "{}".join(parts[::2]), [int(row) for row in parts[1::2]]
        return [Formula(text.format(*[row + down for row in rows])) for down in range(len(step.value))]

    def _term(self, node: Any, wanted: int = 0) -> _Term:
        """`wanted` is the power to prefer, where it costs nothing."""
        if not isinstance(node, Traced):
            return _Term(str(bool(node)).upper()) if is_flag(node) else _constant(float(node))
        if node.label and node in self.undefined:
            # A text would be left out of MIN and MAX, and rank above every number: this makes it an error again.
            return _Term("1*" + self._reference(node), _PRODUCT, power(node.label.unit))
        if node.label:
            return _Term(self._reference(node), power=power(node.label.unit))
        if node.op == "constant":
            return self._term(node.value)
        if node.op in _OF_A_PURE_NUMBER:
            return _Term(_OF_A_PURE_NUMBER[node.op].format(self._term(node.args[0]).at(0).text))
        term = self._arithmetic(node, wanted) or self._choice(node, wanted) or self._lookup(node)
        if term is None:
            raise NotImplementedError(f"{node.op} has no spreadsheet formula")
        return term

    def _place(self, node: Traced) -> Place:
        place = self.places[node]
        return _Moving(*place) if self._in_column and is_column(node) else place

    def _reference(self, node: Traced) -> str:
        return (
            self.places[node].fixed()
            if self._in_column and not is_column(node)
            else self._place(node).address()
        )

    def _alike(self, nodes: Sequence[Any], wanted: int) -> list[_Term]:
        """Operands that must share a power: the one that needs the fewest factors."""
        terms = [self._term(node, wanted) for node in nodes]
        powers = [term.power for term in terms if term.constant is None]
        common = max([wanted, *powers], key=lambda p: powers.count(p) + 0.5 * (p == wanted))
        return [term.at(common) for term in terms]

    def _arithmetic(self, node: Traced, wanted: int) -> _Term | None:
        match node.op:
            case "add" | "subtract":
                signs, operands = zip(*_summands(node), strict=True)
                terms = self._alike(operands, wanted)
                text = "".join(sign + term.within(_PRODUCT) for sign, term in zip(signs, terms, strict=True))
                return _Term(text, _SUM, terms[0].power)
            case "multiply":
                a, b = map(self._term, node.args)
                return _Term(f"{a.within(_PRODUCT)}*{b.within(_PRODUCT)}", _PRODUCT, a.power + b.power)
            case "divide":
                a, b = map(self._term, node.args)
                return _Term(f"{a.within(_PRODUCT)}/{b.within(_POWER)}", _PRODUCT, a.power - b.power)
            case "power":
                base, exponent = map(self._term, node.args)
                whole = exponent.constant is not None and exponent.constant.is_integer()
                base = base if whole else base.at(0)
                text = f"{base.within(_ATOM)}^{exponent.at(0).within(_ATOM)}"
                return _Term(text, _POWER, base.power * int(exponent.constant or 0))
            case "sqrt":
                term = self._term(node.args[0])
                term = term.at(0) if term.power % 2 else term
                return _Term(f"SQRT({term.text})", power=term.power // 2)
            case "negative":
                # In a spreadsheet, -a^2 is the square of -a.
                term = self._term(node.args[0], wanted)
                return _Term("-" + term.within(_ATOM), _SUM, term.power)
            case op if op in _KEEP_THE_UNIT:
                operands = tuple(flattened(node)) if op in ("minimum", "maximum") else node.args
                terms = self._alike(operands, wanted)
                # MIN and MAX pass over a cell that holds TRUE or FALSE.
                texts = (
                    "1*" + term.within(_ATOM) if is_flag(operand) else term.text
                    for operand, term in zip(operands, terms, strict=True)
                )
                return _Term(f"{_KEEP_THE_UNIT[op]}({','.join(texts)})", power=terms[0].power)
        return None

    def _choice(self, node: Traced, wanted: int) -> _Term | None:
        match node.op:
            case op if op in _COMPARISONS:
                a, b = self._alike(node.args, 0)
                slack = "+" + number(ROUNDING / 10.0**a.power) if op == "at_most" else ""
                return _Term(f"{a.within(_SUM)}{_COMPARISONS[op]}{b.within(_SUM)}{slack}", _COMPARISON)
            case "logical_and" | "logical_or" if _is_of_flags(node.args[0]) and not _is_of_flags(
                node.args[1]
            ):
                # Where a method doesn't apply its result may have no value, and AND or OR would pass the error on.
                first, second = (self._term(operand).text for operand in node.args)
                return _Term(
                    f"IF({first},{second},FALSE)"
                    if node.op == "logical_and"
                    else f"IF({first},TRUE,{second})"
                )
            case "logical_and" if node.args[0].label:
                return _Term(f"IF({self._term(node.args[0]).text},{self._term(node.args[1]).text},FALSE)")
            case op if op in _LOGIC:
                operands = node.args if op == "logical_not" else flattened(node)
                return _Term(f"{_LOGIC[op]}({','.join(self._term(operand).text for operand in operands)})")
            case "all":
                return _Term(all_of([self._place(limit) for limit in node.args if not always_holds(limit)]))
            case "where":
                a, b = self._alike(node.args[1:], wanted)
                return _Term(f"IF({self._term(node.args[0]).text},{a.text},{b.text})", power=a.power)
            case "pick":
                options = self._alike(node.args[1:], wanted)
                listed = ",".join(option.text for option in options)
                return _Term(f"CHOOSE({self._from_one(node.args[0])},{listed})", power=options[0].power)
        return None

    def _lookup(self, node: Traced) -> _Term | None:
        match node.op:
            case "entry":
                return _Term(self._tables.entry(*node.args))
            case "interp":
                x, table, name = node.args
                return _Term(self._tables.interpolated(table, name, self._term(x).at(0).within(_SUM)))
            case "row_of":
                x, rising = node.args
                first, unit = self.places[rising], power(rising.label.unit)
                inner = f"{first.fixed(1)}:{first.fixed(len(rising.value) - 2)}"
                return _Term(f"SUMPRODUCT(--({inner}<={self._term(x, unit).at(unit).within(_SUM)}))")
            case "cell":
                values, row = node.args
                first, unit = self.places[values], power(values.label.unit)
                if not isinstance(row, Traced):
                    return _Term(first.fixed(row) if self._in_column else first.address(row), power=unit)
                address = first.fixed if self._in_column else first.address
                whole = f"{address(0)}:{address(len(values.value) - 1)}"
                return _Term(f"INDEX({whole},{self._from_one(row)})", power=unit)
        return None

    def _from_one(self, index: Any) -> str:
        """The trace counts from 0, and a spreadsheet from 1."""
        if isinstance(index, Traced) and index.op == "add" and not isinstance(index.args[1], Traced):
            return f"{self._term(index.args[0]).within(_SUM)}+{number(index.args[1] + 1)}"
        return f"{self._term(index).within(_SUM)}+1"


def _is_of_flags(node: Any) -> bool:
    """Made of named conditions alone."""
    return isinstance(node, Traced) and (
        bool(node.label) or (node.op in _LOGIC and all(map(_is_of_flags, node.args)))
    )


def always_holds(condition: Traced) -> bool:
    """A limit that holds whatever the inputs has no row."""
    assert condition.label
    fixed = condition.label.role in ("limit", "assumption") and condition.args[0].op == "constant"
    return fixed and bool(np.all(condition.value))


def _summands(node: Any) -> list[tuple[str, Any]]:
    """a − b + c as its terms, each with its sign."""
    if isinstance(node, Traced) and node.op in ("add", "subtract"):
        return [*_summands(node.args[0]), ("+" if node.op == "add" else "-", node.args[1])]
    return [("", node)]
