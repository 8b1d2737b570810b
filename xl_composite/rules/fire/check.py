"""A column's fire check: each method is tried, and the column passes if any valid one shows its class."""

import math
from collections.abc import Callable, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import Findings, at_most, at_row, require, warn
from xl_composite.rules.fire.method import ColumnInFire, Method, Premise, Reached, Shown
from xl_composite.rules.fire.methods import METHODS
from xl_composite.rules.member import Actions, Member
from xl_composite.sections import AXES, Section
from xl_composite.text import Msg, Sentences, later, sentences, tr
from xl_composite.trace import NO_VALUE, ZERO, Flag, Num, greatest, holds, plain, step, topic, untraced
from xl_composite.units import scale

_SLOW = [method for method in METHODS if method.slow]


class Attempt(NamedTuple):
    """One method's answer for the required class."""

    method: Method
    findings: Findings
    valid: Flag
    Nfi_Rd: Num
    utilisation: Num | None
    wanted: Flag


class Hot(NamedTuple):
    Nfi_Rd: Num
    utilisation: Num
    method: Num
    """An index into `method_names()`."""
    attempts: list[Attempt]


def method_names() -> list[str]:
    return [method.name for method in METHODS]


def remedy_by_method() -> dict[str, str]:
    return {method.name: method.remedy for method in METHODS}


def methods_for(s: Section, code: Code) -> list[type[Method]]:
    return [method for method in METHODS if method.covers(s, code)]


def is_slow(s: Section, code: Code) -> bool:
    return any(method.covers(s, code) for method in _SLOW)


def takes_any_load(s: Section, code: Code) -> bool:
    return all(method.any_load for method in methods_for(s, code))


def premises(s: Section, code: Code, member: Member, cold: Actions) -> dict[str, Premise]:
    """What the methods ask of a load case at normal temperature, by their names."""
    found = {method.name: method.premise(s, code, member, cold) for method in methods_for(s, code)}
    return {name: premise for name, premise in found.items() if premise is not None}


def fire_factor_y(given: Num, k_y: Num) -> Num:
    """A given k_fi may reflect bracing of the weak axis alone, so R_d about y never has less than the cold length."""
    return np.maximum(given, k_y / 2)


@topic("Fire: load and length")
def _check_frame(c: ColumnInFire, any_load: bool) -> None:
    """The limits that no method escapes."""
    k = greatest(c.member.k_y, c.member.k_z, c.k_z)
    unbraced = later("The fire methods cover braced frames only.")
    at_most(k, 1, "", "The length factor", "EN 1994-1-2 4.2.3.1, 4.3.5.1", hint=unbraced)
    if any_load:
        return
    clause, N = "EN 1994-1-2 4.3.5", c.actions.N
    require(
        N >= 0,
        "The column is in compression",
        clause,
        Msg("There is no fire method here for a column in tension."),
    )
    if c.actions.may_bend():
        # The methods carry a moment as an eccentricity, so with no load it would go unchecked.
        M = greatest(*(np.abs(M) for axis in AXES for M in c.actions.moments(axis)))
        said = Msg("There is no fire method here for bending with no compression.")
        require((N != 0) | (M == 0), "A bent column also has a compression", clause, said)


def _attempt(method: Method, minutes: Num, wanted: Flag) -> Attempt:
    shown = Shown(ZERO)
    with Findings(method.field) as findings:
        if method.field.completed:
            shown = method.shown(minutes, wanted)
    valid = holds(f"ok_{method.tag}", findings.valid, method.applies)
    Nfi_Rd = step(f"N_fi,Rd,{method.tag}", shown.Nfi_Rd, "kN", method.resistance, method.clause)
    return Attempt(method, findings, valid, Nfi_Rd, shown.utilisation, wanted)


def _reasons(attempts: Sequence[Attempt]) -> Callable[[int], Sentences]:
    """Each method's, less those that an earlier one has given."""

    def of_row(row: int) -> Sentences:
        said: list[Msg] = []
        given: set[str] = set()
        for attempt in attempts:
            reasons = {str(why): why for why in attempt.findings.reasons(row)}
            if new := [why for text, why in reasons.items() if text not in given]:
                said.append(Msg("{where}: {why}", where=Msg(attempt.method.title), why=Sentences(new)))
                given.update(reasons)
        return Sentences(said)

    return of_row


def _warn_of(method: Method, other: Num, hot: Hot) -> None:
    """Every load case of a column carries the figures of the one that is worst by the `other` resistance."""
    column = method.column
    used = np.nan_to_num(column.actions.N / other)

    def figures(row: int) -> Msg:
        case = row if column.row is None else int(np.argmax(np.where(column.row == column.row[row], used, 0)))
        load, first, second = (at_row(N, case) / scale("kN") for N in (column.actions.N, hot.Nfi_Rd, other))
        return Msg(
            "Second opinion: {load} kN in fire passes by {simple} ({first} kN, utilisation {u_first}) "
            "but not by the {other} ({second} kN, utilisation {u_second}).",
            load=load,
            simple=tr(method_names()[int(at_row(hot.method, case))]),
            other=tr(method.name),
            first=first,
            second=second,
            u_first=round(load / first, 2),
            u_second=math.ceil(100 * load / second) / 100,
        )

    warn(column.in_any_case(used > 1), Msg("{text}", text=figures))


class FireCheck:
    """Building it states the limits that no method escapes, and works out what doesn't depend on the class."""

    def __init__(self, column: ColumnInFire) -> None:
        self.column, s, code = column, column.s, column.code
        self._offers = {method: offer for method in METHODS if (offer := method.offer(s, code))}
        if not (kinds := methods_for(s, code)):
            said = Msg("BAEL 91 has no fire method here.")
            raise OutOfScope(sentences([said, *self._offers.values()]))
        with Findings() as self._frame:
            _check_frame(column, takes_any_load(s, code))
        self._frame.pass_on()
        self.methods = [kind(column) for kind in kinds]

    def without_last_resort(self) -> "FireCheck":
        simple = copy(self)
        simple.methods = [method for method in self.methods if not method.last_resort]
        return simple

    def classes(self) -> list[int]:
        return sorted({minutes for method in self.methods for minutes in method.classes()})

    @topic("Result in fire")
    def verdict(self, minutes: Num) -> Hot:
        """Rows that no method covers are refused, with each method's reason."""
        N, attempts = self.column.actions.N, list[Attempt]()
        covered: Flag = np.False_
        Nfi_Rd: Num = ZERO
        used: Num = ZERO
        chosen: Num = 0
        for method in self.methods:
            wanted: Flag = np.True_
            if method.last_resort and attempts:
                wanted = holds(
                    "need", np.logical_not(covered & (used <= 1)), "No simpler method shows the class"
                )
            attempts.append(attempt := _attempt(method, minutes, wanted))
            own = N / attempt.Nfi_Rd if attempt.utilisation is None else attempt.utilisation
            if len(attempts) == 1:
                covered, Nfi_Rd, used, chosen = (
                    attempt.valid,
                    attempt.Nfi_Rd,
                    own,
                    METHODS.index(type(method)),
                )
                continue
            better = wanted if method.last_resort else np.logical_not(covered) | (attempt.Nfi_Rd > Nfi_Rd)
            taken = holds(f"use_{method.tag}", attempt.valid & better, "That method is taken")
            Nfi_Rd, used = np.where(taken, attempt.Nfi_Rd, Nfi_Rd), np.where(taken, own, used)
            covered, chosen = covered | attempt.valid, np.where(taken, METHODS.index(type(method)), chosen)
        Nfi_Rd = step(
            "N_fi,Rd", np.where(covered, Nfi_Rd, 0.0), "kN", "Resistance in fire, by the best valid method"
        )
        if all(attempt.utilisation is None for attempt in attempts):
            used = N / Nfi_Rd
        # Outside the limits that no method escapes, each one's own would only distract.
        of_row = _reasons(attempts)
        said = Msg("{text}", text=lambda row: of_row(row) if at_row(plain(self._frame.valid), row) else "")
        require(covered, "A method applies for the required class", "", said)
        with untraced():
            self._say_what_else(minutes, covered, covered & (used > 1), attempts)
        for attempt in attempts:
            attempt.findings.pass_on_warnings(plain(chosen) == METHODS.index(type(attempt.method)))
        used = step("U_fi", np.where(covered, used, NO_VALUE), "", "Utilisation in fire", "EN 1991-1-2 2.5")
        return Hot(Nfi_Rd, used, chosen, attempts)

    def _say_what_else(self, minutes: Num, covered: Flag, fails: Flag, attempts: Sequence[Attempt]) -> None:
        """To a row that doesn't pass: the method that an option would bring in, or why the last resort can't help."""
        if np.all(covered & np.logical_not(fails)):
            return
        for method, offer in self._offers.items():
            could = self._frame.valid & method.could_decide(self.column, minutes)
            require(covered | np.logical_not(could), "A method applies for the required class", "", offer)
            warn(fails & could, offer)
        for attempt in attempts:
            if attempt.method.last_resort:
                warn(fails & np.logical_not(attempt.valid), Msg("{text}", text=_reasons([attempt])))

    def second_opinion(self, minutes: Num, hot: Hot) -> None:
        """Warn of a column that a simple method passes and a last resort doesn't. The verdict stands."""
        for method, _, _, _, _, wanted in hot.attempts:
            if method.last_resort and method.field.completed:
                with untraced():
                    other = method.second_opinion(minutes, self._frame.valid & np.logical_not(wanted))
                    _warn_of(method, other, hot)

    def reported(self) -> dict[str, Num]:
        """The methods' own results; NaN for a row outside the method's field."""
        found = {}
        for method in self.methods:
            if method.field.completed:
                valid = plain(self._frame.valid) & plain(method.field.valid)
                for name, value in method.reported().items():
                    found[name] = value if np.all(valid) else np.where(valid, plain(value), np.nan)
        return found

    def survey(self, hot: Hot) -> Reached:
        """The highest class that any method shows, and the longest time. A last resort has its rows to itself."""
        best = Reached(np.nan)
        for method, _, _, _, _, wanted in hot.attempts:
            read = self._frame.valid & method.field.valid & self.column.in_any_case(wanted)
            if np.any(read):
                own = method.reached(read)
                time = np.fmax(best.time, own.time)
                if method.last_resort:
                    # A case that another method passes lasts for its class at least.
                    time = np.where(wanted, own.time, np.fmax(time, best.achieved))
                best = Reached(
                    np.where(read, np.fmax(best.achieved, own.achieved), best.achieved),
                    np.where(read, time, best.time),
                )
        return best
