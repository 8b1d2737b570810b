"""One column's calculation sheet, from its title block to its charts."""

import datetime
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import __version__
from xl_composite.calculation import Calculation, figures
from xl_composite.calculation.inputs import code_name
from xl_composite.calculation.outline import Chapter, chapters, decisive, label_of
from xl_composite.schedule.results import Results
from xl_composite.text import Msg, language, later, tr
from xl_composite.trace.tables import tables_used
from xl_composite.workbooks.audit import charting, grid, summary
from xl_composite.workbooks.audit.code_tables import CodeTables
from xl_composite.workbooks.audit.combinations import write_combinations
from xl_composite.workbooks.audit.entries import write_dimensions, write_inputs
from xl_composite.workbooks.audit.formulas import Formulas, always_holds
from xl_composite.workbooks.audit.page import Page, Span
from xl_composite.workbooks.audit.verdict import Conclusion, Verdict
from xl_composite.workbooks.audit.working import SheetNaming, Working
from xl_composite.workbooks.parts.bulk import Body
from xl_composite.workbooks.parts.style import BODY, GREY, HEADER, NAVY, PALE, TITLE, Style

if TYPE_CHECKING:
    from xl_composite.workbooks.audit.advanced import Evidence

LABEL = Style(size=8, ink=GREY, fill=PALE, ruled=True, wrap=True)
FIELD = BODY.but(wrap=True, horizontal="left")
_HEADERS: dict[int | Span, str] = {
    grid.ABOUT: later("Description"),
    grid.SYMBOL: later("Symbol"),
    grid.FORMULA: later("Formula"),
    grid.VALUE: later("Value"),
    grid.UNIT: later("Unit"),
    grid.CLAUSE: later("Clause"),
}


class Written(NamedTuple):
    page: Page
    formulas: Formulas
    verdict: Verdict
    body: Body


def name_of(results: Results, row: int) -> str:
    rows = results.loaded.rows
    return " ".join(filter(None, (rows.column[row], rows.storey[row]))) or str(
        Msg("Line {line}", line=rows.table.lines[row])
    )


def date_style() -> Style:
    return FIELD.but(number_format="dd/mm/yyyy" if language() == "fr" else "yyyy-mm-dd")


def write_sheet(
    sheet: Worksheet,
    results: Results,
    calculation: Calculation,
    tables: CodeTables,
    date: datetime.date,
    index_title: str,
) -> Written:
    page, formulas = Page(sheet, grid.WIDTHS), Formulas(tables)
    evidence = _evidence(calculation)
    needed = calculation.steps()
    if evidence:
        needed = calculation.record.leading_to([*needed, *evidence.needs])
    steps = [step for step in needed if not always_holds(step)]
    tables.add(tables_used([*steps, *(evidence.own if evidence else ())]))
    inputs = [step for step in steps if label_of(step).role == "input"]
    dimensions = [step for step in steps if label_of(step).role == "data" and not np.ndim(step.value)]
    given = {*inputs, *dimensions}
    body = chapters(step for step in steps if step not in given)
    stressed = {
        node
        for check in calculation.checks
        for node in (*check.ratios.values(), *(result.step for result in check.results))
    }
    working = Working(page, formulas, SheetNaming(steps, tables), decisive(calculation, steps), stressed)

    _title_block(page, results, calculation, date, index_title)
    repeated, summary_row = page.row - 1, page.row
    # The summary refers to the verdict's cells, so it is written last.
    page.row += summary.ROWS + len(calculation.checks)
    chart_row = page.row
    page.gap(charting.HEIGHT + 6)
    aside = tr("Change a yellow cell, and the whole sheet follows")
    if evidence:
        aside = tr("After any change, the advanced model must be solved again")
    input_states = write_inputs(working, inputs, calculation.origins, aside)
    dimension_states = write_dimensions(working, dimensions)
    for chapter in body:
        if chapter.topic != figures.TOPIC:
            working.chapter(chapter)
        if evidence and evidence.resistance in set(chapter.steps):
            evidence.write(working)
    verdict = Conclusion(working, calculation, input_states, dimension_states).write(
        results.columns["status"][calculation.row]
    )
    write_combinations(
        working, tr("Combinations at normal temperature"), results.verdicts.cold, calculation.row
    )
    write_combinations(working, tr("Combinations in fire"), results.verdicts.fire, calculation.row)
    drawn = [step for chapter in body if chapter.topic == figures.TOPIC for step in chapter.steps]
    working.chapter(Chapter(figures.TOPIC, drawn), tr("Folded: the charts read them"))
    charting.draw(page, formulas, calculation.figures, chart_row)
    if evidence:
        charting.draw(page, formulas, evidence.figures, evidence.chart_row, len(evidence.figures))
    working.finish()
    with page.back_at(summary_row):
        summary.write(page, formulas, calculation, verdict, results.columns["message"][calculation.row])
    sheet.freeze_panes = f"A{repeated + 1}"
    return Written(page, formulas, verdict, page.finish(repeated))


def _evidence(calculation: Calculation) -> "Evidence | None":
    if not calculation.model:
        return None
    # A schedule that doesn't use the model never loads it.
    from xl_composite.workbooks.audit.advanced import Evidence

    return Evidence(calculation)


def _title_block(
    page: Page, results: Results, calculation: Calculation, date: datetime.date, index_title: str
) -> None:
    settings = results.loaded.schedule.settings
    title = Msg("Calculation sheet: {column}", column=name_of(results, calculation.row))
    page.put((1, 8), str(title), TITLE.but(size=14, wrap=True))
    page.put((9, 11), f"xl-composite {__version__}", grid.ASIDE.but(horizontal="right"))
    page.link(page.put(12, index_title, grid.ASIDE.but(horizontal="right", ink=NAVY, bold=True)), index_title)
    page.end_row()
    lines: list[list[tuple[Span, str, object]]] = [
        [
            ((1, 6), tr("Project"), settings.project),
            ((7, 9), tr("By"), settings.by),
            ((10, 12), tr("Checked"), settings.checked),
        ],
        [
            ((1, 6), tr("Section"), calculation.section.text),
            ((7, 9), tr("Code"), code_name(calculation.section, calculation.code)),
            ((10, 12), tr("Date"), date),
        ],
    ]
    for line in lines:
        for (first, last), label, value in line:
            wide = first == 1
            page.put((first, first + wide), label, LABEL)
            page.put((first + wide + 1, last), value, date_style() if value is date else FIELD)
        page.end_row()
    page.gap(4)
    for where, header in _HEADERS.items():
        page.put(where, tr(header), HEADER.but(size=9))
    page.end_row()
