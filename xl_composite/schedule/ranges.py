"""A schedule given as ranges of cells, and its results as cells."""

from collections.abc import Sequence

import numpy as np

from xl_composite import cells
from xl_composite.codes import Code
from xl_composite.errors import BadInput, OutOfScope, Refusal
from xl_composite.limits import warn
from xl_composite.schedule.fields import ERROR, INPUTS, RESULTS
from xl_composite.schedule.intake import Page, take_in
from xl_composite.schedule.loads import Schedule
from xl_composite.schedule.results import Column, Results, check_all
from xl_composite.tables.naming import Vocabulary
from xl_composite.text import Msg, nearest

Grid = Sequence[Sequence[object]]
Cells = list[float | str | bool | Refusal]
_OF_FIRE = ("N_fi", "Nfi_Rd", "util_fire", "fire_time")
_OF_STEEL = ("theta_crit", "section_factor")
OUTPUTS = {"column": INPUTS["column"], "storey": INPUTS["storey"], **RESULTS, "code": INPUTS["code"]}


def read_ranges(
    table: Grid, settings: Grid | None, storeys: Grid | None, code: Code | None = None
) -> Schedule:
    return take_in(Page("", table), Page("", settings or ()), Page("", storeys) if storeys else None, code)


def result_cells(results: Results) -> list[Cells]:
    """A number that was refused is an error value; one that nothing asked for is empty text."""
    rows, verdicts = results.loaded.rows, results.verdicts
    asks_fire = ((results.loaded.design.minutes > 0) | (rows.filled["fire"] & ~rows.sound())).tolist()
    lines: list[Cells] = []
    for row, values in enumerate(zip(*(column.tolist() for column in results.columns.values()), strict=True)):
        named = dict(zip(results.columns, values, strict=True))
        refusal = (BadInput if named["status"] == ERROR else OutOfScope)(named["message"])
        unasked = not asks_fire[row] or verdicts.fire.governing[row] >= 0
        blank = (*_OF_STEEL, *_OF_FIRE) if unasked else _OF_STEEL
        lines.append([v if v == v else "" if name in blank else refusal for name, v in named.items()])
    return lines


def spill(schedule: Schedule, height: int) -> list[Cells]:
    """The header, then a line beside each later line of the range: blank where the range has no data."""
    return _spilled(check_all(schedule), height)


def _spilled(results: Results, height: int) -> list[Cells]:
    for notice in results.notices:
        # In the schedule's language, which has ended by the time that WHY says it.
        warn(np.True_, Msg("{text}", text=str(notice)))
    rows = results.loaded.rows
    header: Cells = ["column", "storey", *results.columns]
    body = zip(rows.table.lines, rows.column, rows.storey, result_cells(results), strict=True)
    by_line: dict[int, Cells] = {line: [column, storey, *values] for line, column, storey, values in body}
    return [header, *(by_line.get(line, [""] * len(header)) for line in range(2, height + 1))]


def output_name(header: object) -> str:
    """From a result's header in either language. Its unit is ours: no other is given."""
    vocabulary = Vocabulary(OUTPUTS)
    heading = vocabulary.heading(header)
    if heading is None or heading.unit not in ("", OUTPUTS[heading.name].unit):
        typed = cells.text(header)[:40]
        near = OUTPUTS[nearest(typed, OUTPUTS)].header
        raise BadInput(Msg("There is no result '{name}'. Did you mean {near}?", name=typed, near=near))
    return heading.name


def chosen(schedule: Schedule, height: int, names: Sequence[str]) -> list[Cells]:
    """The named results alone, with no header, beside each line of the range but the first."""
    if not len(schedule.columns):
        return [[""] * len(names) for _ in range(max(1, height - 1))]
    results = check_all(schedule)
    if "code" in names:
        results.columns["code"] = _codes(results)
    header, *lines = _spilled(results, height)
    return [[line[header.index(name)] if name in header else "" for name in names] for line in lines]


def _codes(results: Results) -> Column:
    """Each row's code text, with the options of Settings. A row in error has none: the code may be its fault."""
    rows = results.loaded.rows
    codes = np.array([code.text for code in rows.codes], object)[rows.code_index]
    codes[results.columns["status"] == ERROR] = np.nan
    return codes
