"""A formula with its numbers put in, so that a calculator gives the result that is printed beside it.

Each value goes in as the page shows it. Where their units don't agree, a power of ten makes them.
"""

import math

from xl_composite.calculation.outline import label_of
from xl_composite.report.terms import EXTREMES, Term, applied, number
from xl_composite.units import power

DIGITS = 4
_MOST_DIGITS = 9
_AGREEMENT = 1e-3
_SUMS = ("add", "subtract", *EXTREMES)
_IN_FULL = (("%",), ("%", "m"))
"""The units whose values go in as the engine has them: a percentage always, and a length if that saves a factor."""


def rounded(value: float, digits: int = DIGITS) -> float:
    """To `digits` significant figures, but a whole number under a million in full."""
    return float(round(value)) if 10**digits <= abs(value) < 1e6 else float(f"{value:.{digits}g}")


def with_numbers(formula: Term, unit: str) -> Term:
    """Its value is in `unit`. A difference of near values is given the digits that it needs."""
    for digits in range(DIGITS, _MOST_DIGITS):
        tries = [_Substitution(units, digits) for units in _IN_FULL]
        terms = [attempt.in_power(formula, power(unit)) for attempt in tries]
        term = terms[tries[1].factors < tries[0].factors]
        if math.isclose(term.value * 10.0 ** power(unit), formula.value, rel_tol=_AGREEMENT):
            break
    return term


class _Substitution:
    """A term comes with a power of ten: its value times that is the engine's, in N and mm."""

    def __init__(self, in_full: tuple[str, ...], digits: int) -> None:
        self.in_full, self.digits = in_full, digits
        self.factors = 0

    def in_power(self, term: Term, wanted: int) -> Term:
        return self._shifted(*self._put(term, wanted), wanted)

    def _shifted(self, term: Term, found: int, wanted: int) -> Term:
        if found == wanted:
            return term
        if term.op == "number":
            return number(float(f"{term.value * 10.0 ** (found - wanted):.12g}"))
        self.factors += 1
        return applied("multiply", term, applied("power", number(10), number(found - wanted)))

    def _put(self, term: Term, wanted: int | None = None) -> tuple[Term, int]:
        if term.step is not None:
            unit = label_of(term.step).unit
            found = 0 if unit in self.in_full else power(unit)
            return number(rounded(term.value / 10.0**found, self.digits)), found
        if term.op == "number":
            return term, 0
        if term.op in _SUMS:
            parts = [self._put(arg, wanted) for arg in term.args]
            own = [found for (_, found), arg in zip(parts, term.args, strict=True) if arg.op != "number"]
            common = wanted if wanted is not None and wanted in own else next(iter(own), 0)
            return applied(term.op, *(self._shifted(*part, common) for part in parts)), common
        first, found = self._put(term.args[0])
        if term.op in ("multiply", "divide"):
            second, other = self._put(term.args[1])
            return applied(term.op, first, second), found + (other if term.op == "multiply" else -other)
        if term.op in ("negative", "absolute"):
            return applied(term.op, first), found
        exponents = [self.in_power(arg, 0) for arg in term.args[1:]]
        raised = found * (exponents[0].value if exponents else 0.5)
        if term.op in ("power", "sqrt") and float(raised).is_integer():
            return applied(term.op, first, *exponents), int(raised)
        return applied(term.op, self._shifted(first, found, 0), *exponents), 0
