"""The end of a calculation sheet: its verdict as formulas, and its agreement with the engine."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xl_composite.calculation import Calculation, Check
from xl_composite.calculation.outline import MODEL_TOPIC, label_of
from xl_composite.rules.fire.check import method_names
from xl_composite.schedule.fields import ERROR, EXTERNAL, FAIL, OK, SCOPE
from xl_composite.schedule.results import FIRE
from xl_composite.text import later, tr
from xl_composite.trace import Traced, plain
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.formulas import Place, all_of, always_holds
from xl_composite.workbooks.audit.notation import Maths, number_format
from xl_composite.workbooks.audit.page import Page
from xl_composite.workbooks.audit.working import NO_VALUE, UTILISATION, Working, shown_value
from xl_composite.workbooks.parts.style import GREY, STATUS_COLOURS, Formula, Style
from xl_composite.workbooks.parts.verdicts import status_format

SOLVE_AGAIN = later("solve again")
AGREES = later("agrees")
DIFFERS = later("DIFFERS")
CHANGED = later("inputs changed")
AGREEMENT = "1E-9"
_RATIO = grid.NUMBER.but(number_format=UTILISATION)
_WORD = grid.NUMBER.but(bold=True)
_STATUS, _ENGINE, _SHEET = (grid.RIGHT, grid.VALUE), (5, 6), (7, 8)
"""Wide enough for the French statuses."""


class Live(NamedTuple):
    """A formula's cell, and its value as issued."""

    address: str
    value: Any


class Outcome(NamedTuple):
    """Of the cold check, of the fire check or of both."""

    status: Live
    utilisation: Live
    governing: Live
    """The check that governs, or the fire method."""


class Verdict(NamedTuple):
    whole: Outcome
    cold: Outcome
    fire: Outcome | None
    agreement: Live
    advice: Live


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def colour_statuses(page: Page, cells: Sequence[str]) -> None:
    words = STATUS_COLOURS | {tr(SOLVE_AGAIN): STATUS_COLOURS[ERROR], tr(DIFFERS): STATUS_COLOURS[FAIL]}
    for word, colours in words.items():
        page.colour_if(" ".join(cells), quoted(word), *colours, status_format(word))


class Conclusion:
    """`inputs` and `dimensions` are the ranges of their state cells."""

    def __init__(self, working: Working, calculation: Calculation, inputs: str, dimensions: str) -> None:
        self.working, self.page, self.calculation = working, working.page, calculation
        self._statuses: list[str] = []
        self._stale: list[str] = []
        self._model_holds = ""
        working.heading(tr("Verdict"))
        self._sound = self._premise(
            tr("Every input is a number within its range"), f"COUNTIF({inputs},{quoted(tr('refused'))})=0"
        )
        self._same_section = self._premise(
            tr("The section's dimensions are as issued"), f"COUNTIF({dimensions},{quoted(tr('changed'))})=0"
        )
        self._as_issued = (
            f"AND({self._sound},{self._same_section},COUNTIF({inputs},{quoted(tr('changed'))})=0)"
        )

    def write(self, engine_status: str) -> Verdict:
        cold = self._check(self.calculation.cold, tr("At normal temperature"))
        fire = self._check(self.calculation.fire, tr("In fire")) if self.calculation.fire else None
        whole = self._both(cold, fire) if fire else cold
        if self.calculation.fire_is_elsewhere:
            whole = self._but_for_fire(cold)
        agreement = self._agreement(whole.status, engine_status)
        colour_statuses(self.page, self._statuses)
        return Verdict(whole, cold, fire, agreement, self._advice(agreement))

    def _premise(self, about: str, test: str, holds: bool = True) -> str:
        self.page.put((1, grid.RIGHT), about, grid.TEXT, lined=True)
        address = self.working.condition("=" + test, holds)
        self.working.close(tied=True)
        return address

    def _subheading(self, title: str) -> None:
        self.page.put((1, grid.RIGHT), title, grid.SUBHEADING)
        self.page.end_row(heads=True)

    def _ratio(self, text: str, value: Any, working: str) -> Live:
        self.working.describe(tr("Utilisation"), "", working)
        live = Live(self.page.put(grid.VALUE, Formula("=" + text), _RATIO, value, lined=True), value)
        self.working.close(tied=True)
        return live

    def _status(self, about: str, text: str, word: str, why: str, *, tied: bool = False) -> Live:
        self.page.put(grid.ABOUT, about, grid.TEXT.but(bold=True), lined=True)
        self.page.put((grid.SYMBOL, grid.LEFT), why, grid.MATHS, lined=True)
        self._statuses.append(self.page.put(_STATUS, Formula("=" + text), _WORD, word, lined=True))
        self.working.close(tied=tied)
        return Live(self._statuses[-1], word)

    def _words(self, about: str, text: str, value: str) -> Live:
        self.page.put(grid.ABOUT, about, grid.TEXT, lined=True)
        address = self.page.put(
            (grid.SYMBOL, grid.VALUE), Formula("=" + text), grid.NUMBER, value, lined=True
        )
        self.working.close(tied=True)
        return Live(address, value)

    def _all(self, conditions: Sequence[Traced]) -> tuple[str, bool]:
        kept = [condition for condition in conditions if not always_holds(condition)]
        return all_of([self.working.formulas.places[c] for c in kept]), all(c.value for c in kept)

    def _check(self, check: Check, title: str) -> Outcome:
        self._subheading(title)
        test, within = self._all(check.limits)
        in_field = self._premise(tr("The limits of application hold"), test, within)
        current = self._same_section
        if check is self.calculation.fire and self.calculation.model:
            # Its pictures, zones and curve are constants too, so no change is let through.
            about = tr("The inputs are those with which the advanced model was solved")
            self._model_holds = self._premise(about, self._as_issued)
            current = self._model_holds
        elif check.assumptions:
            test, hold = self._all(check.assumptions)
            # An iteration may have no root in a method that is refused anyway: no fault, until an input changes.
            test = test if hold else f"OR({test},{self._as_issued})"
            self._stale.append(self._premise(tr("The solved values and the assumptions still hold"), test))
            current = f"AND({current},{self._stale[-1]})"
            if by_model := [said for said in check.assumptions if label_of(said).topic == MODEL_TOPIC]:
                self._model_holds = self._all(by_model)[0]
        ratios = self._ratios(check)
        U, value = "NA()", np.nan
        if check.utilisation is not None:
            U, value = self.working.formulas.of(check.utilisation)[1:], float(plain(check.utilisation))
        decided = within and bool(np.isfinite(value))
        text = f"IF(AND({self._sound},{current},{in_field},ISNUMBER({U})),{U},{quoted(NO_VALUE)})"
        symbol = "" if check.utilisation is None else self.working.naming.symbol(check.utilisation)
        used = self._ratio(text, value if decided else NO_VALUE, symbol)
        governing = self._governing(check, ratios, used)
        judged = (
            f"IF(ISNUMBER({used.address}),IF({used.address}<=1,{quoted(OK)},{quoted(FAIL)}),{quoted(SCOPE)})"
        )
        text = f"IF({self._sound},IF({current},{judged},{quoted(tr(SOLVE_AGAIN))}),{quoted(ERROR)})"
        word = SCOPE if not decided else OK if value <= 1 else FAIL
        status = self._status(tr("Result"), text, word, tr("OK if within the limits, and at most 1"))
        return Outcome(status, used, governing)

    def _ratios(self, check: Check) -> tuple[int, int]:
        """List each check's utilisation. Returns their first and last rows."""
        first = self.page.row
        for name, ratio in check.ratios.items():
            symbol = self.working.naming.symbol(ratio) if isinstance(ratio, Traced) else ""
            self.page.put(1, None, grid.TEXT, lined=True)
            self.page.put((2, grid.ABOUT[1]), tr(name), grid.TEXT, lined=True)
            self.page.put(grid.SYMBOL, symbol, grid.MATHS, lined=True)
            self.page.put(grid.FORMULA, None, grid.TEXT, lined=True)
            self.page.put(
                grid.VALUE, self.working.formulas.of(ratio), _RATIO, float(plain(ratio)), lined=True
            )
            self.working.close(tied=True, folded=plain(ratio) == 0)
        return first, self.page.row - 1

    def _governing(self, check: Check, ratios: tuple[int, int], used: Live) -> Live:
        about, text, word = tr("Governing check"), quoted(NO_VALUE), NO_VALUE
        if check.ratios:
            names, values = (
                ":".join(Place(column, row).address() for row in ratios) for column in (2, grid.VALUE)
            )
            text = f"INDEX({names},MATCH(MAX({values}),{values},0))"
            word = tr(max(check.ratios, key=lambda name: plain(check.ratios[name])))
        elif check.method is not None:
            about, word = tr("Method"), tr(method_names()[int(plain(check.method))])
            methods = ",".join(quoted(tr(name)) for name in method_names())
            text = f"CHOOSE({self.working.formulas.of(check.method)[1:]}+1,{methods})"
        text = f"IF(ISNUMBER({used.address}),{text},{quoted(NO_VALUE)})"
        return self._words(about, text, NO_VALUE if used.value == NO_VALUE else word)

    def _both(self, cold: Outcome, fire: Outcome) -> Outcome:
        self._subheading(tr("The column"))
        cold_is, fire_is, again = cold.status.address, fire.status.address, quoted(tr(SOLVE_AGAIN))
        word = fire.status.value if cold.status.value == OK else cold.status.value
        text = f"IF(OR({cold_is}={quoted(OK)},{fire_is}={again}),{fire_is},{cold_is})"
        status = self._status(tr("Verdict"), text, word, tr("OK only if both results are"), tied=True)
        decided = word in (OK, FAIL)
        both = [
            outcome.utilisation.value for outcome in (cold, fire) if outcome.utilisation.value != NO_VALUE
        ]
        text = (
            f"IF(OR({status.address}={quoted(OK)},{status.address}={quoted(FAIL)}),"
            f"MAX({cold.utilisation.address},{fire.utilisation.address}),{quoted(NO_VALUE)})"
        )
        used = self._ratio(text, max(both) if decided else NO_VALUE, tr("the greater of the two"))
        text = f"IF({used.address}={cold.utilisation.address},{cold.governing.address},{quoted(tr(FIRE))})"
        word = (
            NO_VALUE
            if not decided
            else cold.governing.value
            if used.value == cold.utilisation.value
            else tr(FIRE)
        )
        governing = self._words(
            tr("Governing check"), f"IF(ISNUMBER({used.address}),{text},{quoted(NO_VALUE)})", word
        )
        self.page.gap(1)
        return Outcome(status, used, governing)

    def _but_for_fire(self, cold: Outcome) -> Outcome:
        self._subheading(tr("The column"))
        cold_is, word = cold.status
        text = f"IF({cold_is}={quoted(OK)},{quoted(EXTERNAL)},{cold_is})"
        why = tr("never OK, as fire is checked elsewhere")
        status = self._status(tr("Verdict"), text, EXTERNAL if word == OK else word, why)
        return cold._replace(status=status)

    def _agreement(self, status: Live, engine_status: str) -> Live:
        page, working = self.page, self.working
        working.heading(
            tr("Agreement with the engine"), tr("The engine's values are those of the results table")
        )
        for column, title in ((_ENGINE, tr("engine")), (_SHEET, tr("this sheet"))):
            page.put(column, title, grid.ASIDE.but(horizontal="right"))
        page.end_row(heads=True)
        first, same = page.row, []
        for result in (result for check in self.calculation.checks for result in check.results):
            label = label_of(result.step)
            engine, live = (
                float(shown_value(result.engine, label.unit)),
                float(shown_value(result.step, label.unit)),
            )
            style = grid.SMALL_NUMBER.but(
                number_format=number_format(engine) + (label.unit and f'" {label.unit}"')
            )
            a, b = self._pair(
                tr(label.about),
                working.naming.symbol(result.step),
                engine,
                working.formulas.of(result.step, label.unit),
                live,
                style,
            )
            same.append(abs(live - engine) <= float(AGREEMENT) * abs(engine))
            working.condition(f"=IFERROR(ABS({b}-{a})<={AGREEMENT}*ABS({a}),FALSE)", same[-1])
            working.close(tied=True)
        a, b = self._pair(
            tr("Verdict"),
            Maths(""),
            engine_status,
            Formula("=" + status.address),
            status.value,
            grid.SMALL_NUMBER,
        )
        same.append(status.value == engine_status)
        self._statuses += a, b
        cells = f"{Place(grid.VALUE, first).address()}:{working.condition(f'={b}={a}', same[-1])}"
        working.close(tied=True)
        text = f"IF(AND({cells}),{quoted(tr(AGREES))},{quoted(tr(DIFFERS))})"
        text = f"IF({self._as_issued},{text},{quoted(tr(CHANGED))})"
        agreement = self._words(
            tr("Agreement, to one part in 10⁹"), text, tr(AGREES) if all(same) else tr(DIFFERS)
        )
        self._statuses.append(agreement.address)
        return agreement

    def _pair(
        self, about: str, symbol: Maths, engine: Any, live: Formula, value: Any, style: Style
    ) -> tuple[str, str]:
        page = self.page
        page.put(grid.ABOUT, about, grid.TEXT, lined=True)
        page.put(grid.SYMBOL, symbol, grid.MATHS, lined=True)
        return page.put(_ENGINE, engine, style.but(ink=GREY), lined=True), page.put(
            _SHEET, live, style, value, lined=True
        )

    def _advice(self, agreement: Live) -> Live:
        """What to do next: the first of these that applies."""
        differs = tr("This sheet and the engine differ, though the inputs are as issued: don't rely on it.")
        changed = tr(
            "Inputs have changed, so folded steps may now count: open them all (2, top left) before printing."
        )
        if any(check.combinations > 1 for check in self.calculation.checks):
            changed += " " + tr("Another combination may now govern: run audit again.")
        stale = tr(
            "A solved value or assumption no longer holds: run audit again, or Goal Seek each residual, folded or not."
        )
        by_model = tr(
            "The advanced model decides this column, and isn't live: change the schedule, and run audit again."
        )
        cases = [
            (
                f"NOT({self._sound})",
                tr("An input is blank, not a number or outside its range: it is marked as refused."),
            ),
            (
                f"NOT({self._same_section})",
                tr("The section's dimensions can't be changed here: restore them, or run audit again."),
            ),
            *([(f"NOT({self._model_holds})", by_model)] if self._model_holds else []),
            *((f"NOT({cell})", stale) for cell in self._stale),
            (f"{agreement.address}={quoted(tr(DIFFERS))}", differs),
            (f"{agreement.address}={quoted(tr(CHANGED))}", changed),
        ]
        as_issued = tr("The inputs are as issued, and the formulas give the engine's result.")
        text = quoted(as_issued)
        for test, said in reversed(cases):
            text = f"IF({test},{quoted(said)},{text})"
        value = as_issued if agreement.value == tr(AGREES) else differs
        self.page.at_least(26)
        address = self.page.put(grid.WHOLE, Formula("=" + text), grid.ASIDE.but(size=9), value)
        self.page.end_row(tied=True)
        return Live(address, value)
