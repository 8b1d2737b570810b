"""The head of a calculation sheet: the verdict at a glance."""

import math

from xl_composite.calculation import Calculation, Check
from xl_composite.calculation.outline import label_of
from xl_composite.schedule.fields import OK
from xl_composite.text import Msg, sentences, tr
from xl_composite.trace import plain
from xl_composite.units import scale
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.formulas import Formulas
from xl_composite.workbooks.audit.page import Page, Span
from xl_composite.workbooks.audit.verdict import Live, Outcome, Verdict, colour_statuses
from xl_composite.workbooks.audit.working import NO_VALUE, UTILISATION
from xl_composite.workbooks.parts.style import BODY, NAVY, Formula, Style

ROWS = 4
"""Besides one for each check."""
_STATUS, _GOVERNING, _FORCES = (4, 5), (6, 8), (grid.UNIT, grid.WHOLE[1])
_BOXED_ASIDE = grid.ASIDE.but(ruled=True, horizontal="center")


def write(page: Page, formulas: Formulas, calculation: Calculation, verdict: Verdict, message: str) -> None:
    """`message` is the results table's."""
    page.gap(5, tied=True)
    statuses = [
        _line(page, tr("Verdict and utilisation"), verdict.whole, BODY.but(size=12, bold=True, ink=NAVY))
    ]
    page.put(_FORCES, None, _BOXED_ASIDE)
    page.end_row(tied=True)
    notes: list[object] = [message]
    titles = tr("At normal temperature"), tr("In fire")
    for title, check, outcome in zip(titles, calculation.checks, (verdict.cold, verdict.fire), strict=False):
        assert outcome
        statuses.append(_line(page, title, outcome, BODY))
        _forces(page, formulas, check, outcome)
        page.end_row(tied=True)
        if check.combinations > 1:
            when = title[0].lower() + title[1:]
            notes.append(
                Msg(
                    "Of {count} combinations, {name} governs {when}.",
                    count=check.combinations,
                    name=check.combination,
                    when=when,
                )
            )
    page.put(grid.ABOUT, tr("Agreement with the engine"), BODY)
    statuses.append(_repeat(page, _STATUS, verdict.agreement, BODY.but(horizontal="center")))
    # Room for the longest advice.
    page.at_least(36 if any(check.combinations > 1 for check in calculation.checks) else 25)
    _repeat(page, (_GOVERNING[0], grid.WHOLE[1]), verdict.advice, _BOXED_ASIDE)
    page.end_row(tied=True)
    colour_statuses(page, statuses)
    if calculation.model:
        notes.append(tr("The fire verdict rests on the advanced model, which no furnace test has validated."))
    if not calculation.fire and not calculation.fire_is_elsewhere:
        notes.append(tr("No fire class is required."))
    if said := sentences(filter(None, notes)):
        passes_with_a_warning = message and verdict.whole.status.value == OK
        style = grid.CAUTION if passes_with_a_warning else grid.TEXT.but(italic=True)
        page.put(grid.WHOLE, str(Msg("As issued: {message}", message=said)), style.but(size=9))
    page.gap(1)


def _repeat(page: Page, where: int | Span, cell: Live, style: Style) -> str:
    return page.put(where, Formula("=" + cell.address), style, cell.value)


def _line(page: Page, title: str, outcome: Outcome, style: Style) -> str:
    """Returns the address of its status."""
    page.put(grid.ABOUT, title, style)
    _repeat(
        page, _GOVERNING, outcome.governing, style.but(size=10, bold=False, horizontal="center", wrap=True)
    )
    _repeat(page, grid.VALUE, outcome.utilisation, style.but(horizontal="right", number_format=UTILISATION))
    return _repeat(page, _STATUS, outcome.status, style.but(horizontal="center", bold=True))


def _forces(page: Page, formulas: Formulas, check: Check, outcome: Outcome) -> None:
    """The load and the resistance, where the check has a result."""
    if check.resistance is None:
        page.put(_FORCES, None, _BOXED_ASIDE)
        return
    forces = {label_of(force).symbol.replace("_", ""): force for force in (check.load, check.resistance)}
    text = '&";  "&'.join(
        f'"{symbol} "&ROUND({formulas.of(force, "kN")[1:]},0)&" kN"' for symbol, force in forces.items()
    )
    shown = ""
    if outcome.utilisation.value != NO_VALUE:
        shown = ";  ".join(
            f"{symbol} {_rounded(plain(force) / scale('kN'))} kN" for symbol, force in forces.items()
        )
    page.put(_FORCES, Formula(f'=IF(ISNUMBER({outcome.utilisation.address}),{text},"")'), _BOXED_ASIDE, shown)


def _rounded(value: float) -> int:
    """As a spreadsheet does: halves go away from 0."""
    return int(math.copysign(math.floor(round(abs(value), 9) + 0.5), value))
