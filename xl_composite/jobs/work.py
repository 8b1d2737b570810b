"""Knowing someone's work, a schedule or a table of forces, by what a file holds."""

from collections import Counter
from pathlib import Path

from xl_composite.errors import BadInput
from xl_composite.schedule.fields import INPUTS, RESULTS
from xl_composite.schedule.forces import layouts
from xl_composite.tables.files.books import open_sheets
from xl_composite.tables.files.sheets import Sheet, UnknownFormat
from xl_composite.tables.heads import Row
from xl_composite.tables.naming import Vocabulary
from xl_composite.text import Msg

_INPUTS, _RESULTS = Vocabulary(INPUTS), Vocabulary(RESULTS)
_NOT_OF_FORCES = ("section", "profile", "length", "G")
_VERDICT = {"status", "utilisation"}
_WIDEST = 200
"""The columns that are searched for headers. A Drawing sheet can have thousands."""


def work_in(path: Path) -> Msg | None:
    """Why this file must not be replaced, if it holds work or may do."""
    try:
        with open_sheets(path, lambda row: max(_INPUTS.count(row), layouts.headers_in(row))) as sheets:
            return next(filter(None, (_work_on(sheet, path) for sheet in sheets)), None)
    except UnknownFormat:
        return None
    except BadInput:
        return Msg(
            "{path} can't be read, so it may hold a schedule: give another name, or --force to replace it.",
            path=path,
        )


def _work_on(sheet: Sheet, path: Path) -> Msg | None:
    top = [row[:_WIDEST] for row in sheet.top]
    if any(map(_heads_a_schedule, top)):
        return Msg("{path} holds a schedule: give another name, or --force to replace it.", path=path)
    found = layouts.recognise(top)
    if found and not _named(top[found.header_line - 1], _RESULTS).keys() >= _VERDICT:
        return Msg("{path} holds a table of forces: give another name, or --force to replace it.", path=path)
    return None


def _named(row: Row, vocabulary: Vocabulary) -> Counter[str]:
    return Counter(heading.name for cell in row if (heading := vocabulary.heading(cell)))


def _heads_a_schedule(row: Row) -> bool:
    """One that is unfinished or faulty counts too. Results repeat its headers, and add a verdict."""
    inputs = _named(row, _INPUTS)
    if len(inputs.keys() & {*_NOT_OF_FORCES, "column", "N_Ed"}) < 2 or inputs.keys().isdisjoint(
        _NOT_OF_FORCES
    ):
        return False
    results = _named(row, _RESULTS)
    if not results.keys() >= _VERDICT:
        return True
    # A live sheet has its results beside the schedule, and a user may keep a verdict of their own.
    return (
        inputs["N_Ed"] > 1 or inputs["column"] > 1 or ("length" in inputs and "section_text" not in results)
    )
