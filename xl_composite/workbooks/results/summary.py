"""The Summary sheet: the verdict on the whole schedule, and what it rests on."""

from collections.abc import Sequence
from datetime import date
from itertools import islice
from pathlib import Path

import numpy as np
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import __version__
from xl_composite.schedule.causes import Cause, StackNames, causes, warnings
from xl_composite.schedule.fields import ERROR, EXTERNAL, FAIL, OK, SCOPE, UNSETTLED
from xl_composite.schedule.results import Results
from xl_composite.text import Msg, later, tr
from xl_composite.workbooks.parts.flow import Flow
from xl_composite.workbooks.parts.style import (
    BODY,
    GREY,
    HEADER,
    PALE,
    PLAIN,
    STATUS_COLOURS,
    TITLE,
)
from xl_composite.workbooks.parts.verdicts import (
    UTILISATION_FORMAT,
    status_format,
    status_style,
    utilisation_text,
    verdict_colours,
    verdict_style,
)
from xl_composite.workbooks.results import remarks
from xl_composite.workbooks.results.layout import label_of

HIGHEST_SHOWN, STACKS_NAMED = 10, 60
WIDTHS = (16.5, 10, 16.5, 10.5, 16.5, 42)
MEANINGS = {
    OK: later("Every required check ran and passed."),
    FAIL: later("A check fails."),
    SCOPE: later("No valid method covers a required check. This is not a pass."),
    ERROR: later("The input is missing or doubtful, so the column is not checked."),
    EXTERNAL: later("A check is made elsewhere, in the document named. The others pass."),
}
_TOP = PLAIN.but(vertical="top")
_LABEL = _TOP.but(ink=GREY)


def fill_summary(
    sheet: Worksheet, results: Results, source: Path, forces: Path | None, undrawn: Sequence[Msg]
) -> None:
    """`undrawn` is what the drawing could not place."""
    page = Flow(sheet, WIDTHS)
    page.line((tr("Column checks"), TITLE))
    _title_block(page, results, source, forces)
    page.gap()
    _counts(page, results)
    names = StackNames(results.loaded)
    _causes(page, tr("What is not OK, by cause"), causes(results), results, names)
    _causes(page, tr("Warnings"), warnings(results), results, names)
    _highest(page, results)
    page.paragraphs(tr("Checks made elsewhere"), remarks.made_elsewhere(results))
    page.paragraphs(
        tr("Notices"),
        [
            *remarks.notices(results),
            *(Msg("{where}: {why}", where=tr("Drawing"), why=said) for said in undrawn),
        ],
    )
    page.paragraphs(tr("Assumptions"), remarks.assumptions(results))
    with page.together():
        if defaults := remarks.defaults_used(results):
            page.heading(tr("Defaults used for blank cells"))
        for said, count in defaults:
            page.line((str(Msg("{count} of {total}", count=count, total=len(results))), _LABEL), (said, _TOP))


def _title_block(page: Flow, results: Results, source: Path, forces: Path | None) -> None:
    settings = results.loaded.schedule.settings
    block = {
        tr("Project"): settings.project,
        tr("Made by"): settings.by,
        tr("Checked by"): settings.checked,
        tr("Schedule"): source.name,
        tr("Forces"): forces and forces.name,
        tr("Code"): ", ".join(code.text for code in remarks.codes_used(results)),
        tr("Program"): f"xl-composite {__version__}",
        tr("Date"): date.today().isoformat(),
    }
    for label, value in block.items():
        if value:
            page.line((label, _LABEL), (value, _TOP))


def _counts(page: Flow, results: Results) -> None:
    counts = results.counts()
    worst = next((status for status in (*UNSETTLED, EXTERNAL) if counts[status]), OK)
    page.line((remarks.headline(results), verdict_style(STATUS_COLOURS[worst]).but(size=13)), padding=10)
    page.gap()
    for status, count in counts.items():
        style = verdict_style(STATUS_COLOURS[status]) if count else BODY.but(horizontal="center", ink=GREY)
        page.line(
            (status, style.but(number_format=status_format(status))),
            (count, style),
            (tr(MEANINGS[status]), BODY),
        )


def _causes(page: Flow, heading: str, found: Sequence[Cause], results: Results, names: StackNames) -> None:
    rows = [row for cause in found for row in cause.rows]
    if rows:
        page.heading(
            heading, tr("A column with several of these is under each.") * (len(rows) > len(set(rows)))
        )
    for cause in found:
        page.gap(4)
        look = status_style(cause.status) if cause.status else verdict_style((GREY, PALE))
        what = _TOP.but(bold=True, fill=look.fill)
        look = look.but(ruled=False, vertical="top")
        with page.together():
            page.line((cause.status or tr("Warning"), look), (len(cause.rows), look), (cause.what, what))
            for said, count in cause.details:
                page.line((None, PLAIN), (count, _LABEL.but(horizontal="center")), (said, _TOP))
            if cause.remedy:
                page.line((None, PLAIN), (tr("Remedy"), _LABEL), (cause.remedy, _TOP))
            page.line((None, PLAIN), (tr("Columns"), _LABEL), (_listed(cause, results, names), _TOP))


def _listed(cause: Cause, results: Results, names: StackNames) -> str:
    stacks = list(islice(names.of(cause.rows), STACKS_NAMED))
    said: list[object] = []
    for stack in stacks:
        about = [stack.storeys]
        if cause.utilisation:
            used = utilisation_text(max(results.columns[cause.utilisation][stack.rows]))
            about.append(used if len(stack.rows) == 1 else str(Msg("up to {used}", used=used)))
        said.append(f"{stack.name} ({tr('; ').join(filter(None, about))})" if any(about) else stack.name)
    if more := len(cause.rows) - sum(len(stack.rows) for stack in stacks):
        said.append(Msg("and {count} more, on the Results sheet", count=more))
    return ", ".join(map(str, said))


def _highest(page: Flow, results: Results) -> None:
    rows, columns, centred = results.loaded.rows, results.columns, BODY.but(horizontal="center")
    used = columns["utilisation"]
    if not (highest := [row for row in np.argsort(-used, kind="stable")[:HIGHEST_SHOWN] if used[row] >= 0]):
        return
    with page.together():
        page.heading(tr("Highest utilisations"))
        names = ("column", "storey", "status", "utilisation", "governing", "section_text")
        page.cells(*((label_of(name), HEADER) for name in names))
        for row in highest:
            status, utilisation = columns["status"][row], float(used[row])
            style = verdict_style(verdict_colours(status, utilisation))
            combination = columns["combination"][row] if "combination" in columns else ""
            page.cells(
                (rows.column[row] or rows.table.where(row), centred.but(bold=True)),
                (rows.storey[row], centred),
                (status, style.but(number_format=status_format(status))),
                (utilisation, style.but(number_format=UTILISATION_FORMAT)),
                (", ".join(filter(None, (columns["governing"][row], combination))), BODY),
                (columns["section_text"][row], BODY),
            )
