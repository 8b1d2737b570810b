"""Symbols, numbers and formulas in Typst's mathematics. Only the rules' own symbols come here, never users' text."""

import json
import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xl_composite.calculation.outline import label_of
from xl_composite.report.substitution import DIGITS, rounded
from xl_composite.report.terms import Comparison, Term
from xl_composite.text import figure, later, tr
from xl_composite.trace import Traced
from xl_composite.trace.symbols import as_fraction
from xl_composite.units import power, scale

_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)
_FUNCTIONS = {"minimum": "min", "maximum": "max", "log": "ln", "log10": "log"}
_WORDS = {later("top"), later("bot"), later("span"), later("class"), later("given")}
_MIRRORED = {"≤": "≥", "≥": "≤", "<": ">", ">": "<"}
_SIGNS = {"≤": "<=", "≥": ">=", "<": "<", ">": ">"}
# In points, at the size of the page's mathematics.
_LETTER, _DIGIT, _SMALL, _OPERATOR, _DOT, _TIMES, _BRACKET = 6, 4, 3.4, 11.2, 4.5, 9, 3.6
_LONGEST_ROOT = 210


class Maths(NamedTuple):
    markup: str
    width: float
    """An estimate, in points."""
    strength: int = _ATOM
    tall: bool = False


def joined(parts: Sequence[Maths], sign: str, width: float = _OPERATOR, strength: int = _SUM) -> Maths:
    return Maths(
        f" {sign} ".join(part.markup for part in parts),
        sum(part.width for part in parts) + width * (len(parts) - 1),
        strength,
        any(part.tall for part in parts),
    )


def upright(text: str) -> Maths:
    return Maths(json.dumps(text, ensure_ascii=False), _DIGIT * len(text))


def digits_of(numeral: str) -> Maths:
    # Typst would space a decimal comma as it does that of a list.
    return Maths(numeral.replace(",", " comma "), _DIGIT * len(numeral))


def symbol(name: str) -> Maths:
    """N_pl,Rd as N with pl,Rd below. A ratio such as t_w/t_f is two symbols."""
    if group := re.fullmatch(r"\((.*/.*)\)(.*)", name):
        return _lowered(_bracketed(symbol(group[1])), group[2][1:])
    if "·" in name:
        return joined([symbol(part) for part in name.split("·")], "by", _DOT, _PRODUCT)
    if "/" in name.partition(",")[0]:
        return joined([symbol(part) for part in name.split("/", 1)], r"\/", _DIGIT, _QUOTIENT)
    stem = name.rstrip("′")
    base, *index = re.split("[_,]", stem, maxsplit=1)
    letters = _letters(base)
    primes = " ".join(["prime"] * (len(name) - len(stem)))
    primed = _raised(letters, Maths(primes, _SMALL))._replace(strength=_ATOM) if primes else letters
    return _lowered(primed, "".join(index))


def _letters(base: str) -> Maths:
    if base.startswith("("):
        return _bracketed(_letters(base.strip("()")))
    letters = re.findall(".\u0304?", base)
    if len(letters) > 2 or not all(unicodedata.category(letter[0])[0] == "L" for letter in letters):
        return upright(tr(base) if base in _WORDS else base)
    marked = (f"macron({letter[0]})" if len(letter) > 1 else letter for letter in letters)
    return Maths(" ".join(marked), _LETTER * len(letters) + 2 * (base in "MWN"))


def _lowered(base: Maths, index: str) -> Maths:
    words = ",".join(tr(word) if word in _WORDS else word for word in index.replace("_", "").split(","))
    if not words:
        return base
    return Maths(f"low({base.markup}, {upright(words).markup})", base.width + _SMALL * len(words))


def _raised(base: Maths, exponent: Maths) -> Maths:
    return Maths(f"high({base.markup}, {exponent.markup})", base.width + exponent.width, _POWER, base.tall)


def _bracketed(inner: Maths) -> Maths:
    # Escaped brackets keep their size, and a line may break inside them.
    markup = f"({inner.markup})" if inner.tall else rf"\( {inner.markup} \)"
    return Maths(markup, inner.width + 2 * _BRACKET, _ATOM, inner.tall)


def numeral(value: float) -> Maths:
    """Every digit that it has. From a million up, with a power of ten that is a multiple of 3."""
    if value < 0:
        size = numeral(-value)
        return Maths(f"-{size.markup}", size.width + 7, _SUM)
    if value == math.pi:
        return Maths("π", _LETTER)
    if value and not 1e-4 <= value < 1e6:
        exponent = 3 * math.floor(math.log10(value) / 3)
        parts = numeral(float(f"{value / 10.0**exponent:.9g}")), _raised(digits_of("10"), numeral(exponent))
        return joined(parts, "by", _DOT, _PRODUCT)
    if fraction := as_fraction(value):
        return joined([digits_of(part) for part in fraction.split("/")], r"\/", _DIGIT, _QUOTIENT)
    return digits_of(figure(value, 9))


def quantity(value: float, unit: str, digits: int = DIGITS) -> Maths:
    """`value` is in N and mm."""
    size = numeral(rounded(value / scale(unit), digits))
    return joined([size, upright(unit)], "thick", 2.5) if unit else size


class Writer:
    """`stacked` sets a long quotient as a fraction, which is narrower and twice as tall."""

    def __init__(self, names: Mapping[Traced, str], *, stacked: bool = False, times: str = "by") -> None:
        self.names, self.stacked, self.times = names, stacked, times

    def name(self, step: Traced) -> Maths:
        return symbol(self.names.get(step, label_of(step).symbol))

    def write(self, term: Term, within: int = _SUM) -> Maths:
        maths = self._write(term)
        return _bracketed(maths) if maths.strength < within else maths

    def _write(self, term: Term) -> Maths:
        if term.step is not None:
            return self.name(term.step)
        if term.op == "number":
            is_computed = term.value != math.pi and not as_fraction(term.value)
            return numeral(rounded(term.value, 8) if is_computed else term.value)
        first, last = term.args[0], term.args[-1]
        match term.op:
            case "add":
                return joined([self.write(first), self.write(last, _QUOTIENT * (last.op != "add"))], "+")
            case "subtract":
                return joined([self.write(first), self.write(last, _QUOTIENT)], "-")
            case "multiply":
                # a/b·c could be read as a/(b·c).
                width = _DOT if self.times == "by" else _TIMES
                return joined([self.write(arg, _PRODUCT) for arg in term.args], self.times, width, _PRODUCT)
            case "divide":
                return self._quotient(first, last)
            case "power":
                return _raised(self._flat().write(first, _ATOM), self._flat().write(last))
            case "negative":
                inner = self.write(first, _QUOTIENT)
                return Maths(f"- {inner.markup}", inner.width + 7, _SUM, inner.tall)
            case "sqrt" if self.write(first).width > _LONGEST_ROOT:
                # A line can't break under a root's bar.
                inner = self.write(first)
                return Maths(rf"\( {inner.markup} high(\), 1 \/ 2)", inner.width + 20, _POWER, inner.tall)
            case "absolute" | "sqrt":
                inner, name = self.write(first), "abs" if term.op == "absolute" else "sqrt"
                return Maths(f"{name}({inner.markup})", inner.width + 9, _ATOM, inner.tall)
        unit = _unit(term) if power(_unit(term)) else ""
        parts = [quantity(a.value, unit) if unit and a.op == "number" else self.write(a) for a in term.args]
        listed = _bracketed(joined(parts, r"\;", 5))
        return Maths(
            f"{_FUNCTIONS.get(term.op, term.op)} {listed.markup}", listed.width + 18, _ATOM, listed.tall
        )

    def _flat(self) -> "Writer":
        return Writer(self.names, times=self.times)

    def _quotient(self, above: Term, below: Term) -> Maths:
        if self.stacked and (above.args or below.args):
            top, bottom = self._flat().write(above), self._flat().write(below)
            markup = f"over({top.markup}, {bottom.markup})"
            return Maths(markup, max(top.width, bottom.width) + 3, _PRODUCT, True)
        parts = self.write(above, _PRODUCT), self.write(below, _POWER)
        return joined(parts, r"\/", _DIGIT + 1, _QUOTIENT)

    def compared(self, comparisons: Sequence[Comparison]) -> list[Maths]:
        """With the value of each side. Two bounds on one value make one statement."""
        bounds: dict[Term, list[tuple[str, Term]]] = {}
        for left, sign, right in comparisons:
            if left.op == "number" or (left.args and right.step is not None):
                left, sign, right = right, _MIRRORED[sign], left
            bounds.setdefault(left, []).append((sign, right))
        statements = []
        for subject, limits in bounds.items():
            lower = [limit for limit in dict.fromkeys(limits) if limit[0] in "≥>"]
            upper = [limit for limit in dict.fromkeys(limits) if limit[0] in "≤<"]
            while lower or upper:
                statements.append(self._bounded(subject, [side.pop(0) for side in (lower, upper) if side]))
        return statements

    def _bounded(self, subject: Term, limits: list[tuple[str, Term]]) -> Maths:
        unit = _unit(subject)
        near = [limit.value for _, limit in limits if not math.isclose(limit.value, subject.value)]
        digits = next(
            (n for n in range(DIGITS, 9) if all(rounded(v, n) != rounded(subject.value, n) for v in near)), 9
        )

        def side(term: Term) -> Maths:
            value = quantity(term.value, unit, digits)
            return value if term.op == "number" else joined([self.write(term), value], "=", 13)

        statement = joined([side(subject), side(limits[-1][1])], _SIGNS[limits[-1][0]], 13)
        if len(limits) == 1:
            return statement
        return joined([side(limits[0][1]), statement], _SIGNS[_MIRRORED[limits[0][0]]], 13)


def _unit(term: Term) -> str:
    """That of the symbol of which it is a multiple, a sum or an extreme."""
    if term.step is not None:
        return label_of(term.step).unit
    if term.op == "multiply" and all(arg.op != "number" for arg in term.args):
        return ""
    if term.op in ("power", "sqrt") or (term.op == "divide" and term.args[1].op != "number"):
        return ""
    return next(filter(None, map(_unit, term.args)), "")
