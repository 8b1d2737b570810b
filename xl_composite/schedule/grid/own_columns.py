"""The fate of each column of a schedule that isn't one of ours."""

from collections.abc import Sequence
from itertools import pairwise

from xl_composite import cells
from xl_composite.schedule.grid import lookalikes
from xl_composite.schedule.grid.coordinates import coordinates
from xl_composite.schedule.grid.fire_words import asking_for_fire, is_a_time
from xl_composite.schedule.grid.in_words import ruling_on_words
from xl_composite.schedule.grid.slips import slip
from xl_composite.schedule.grid.strays import setting_named
from xl_composite.tables.heads import Head, cell_at
from xl_composite.tables.ledger import HARMLESS, READ, Fate, Ruling, doubted, refused
from xl_composite.tables.naming import holds_a_number
from xl_composite.tables.table import Table, address, column_letters
from xl_composite.text import Msg, in_each_language, later

NOT_READ = later("Not read")
"""The header under which `size` keeps a warning whose cause is not in the table that it writes."""


def enter_columns(head: Head, table: Table, width: int) -> None:
    """Cells beyond `width` have been pushed there, which is their own row's fault."""
    surveyed = coordinates(table.headers, table.columns.__getitem__)
    for at in range(min(width, len(table.headers))):
        where, label = address(table.sheet, head.line, at), head.label(at)
        if at in head.headings:
            table.ledger.enter(where, label, READ)
            continue
        if _keeps_warnings(label):
            _enter_kept(table, where, label, table.columns[at])
            continue
        column = [*table.columns[at], *(cell_at(row, at) for row in _loose_lines(head, table))]
        if label or any(cell is not None for cell in column):
            ruling = HARMLESS if at in surveyed else _ruling(head, table, at, column)
            rows = _rows_with_a_value(table.columns[at]) if ruling.why else []
            table.ledger.enter(where, label or column_letters(at), ruling, rows or None)


def _keeps_warnings(header: str) -> bool:
    # A second such column has its letter in brackets.
    return header.partition(" (")[0] in in_each_language(NOT_READ)


def _enter_kept(table: Table, where: str, header: str, column: Sequence[object]) -> None:
    for note in dict.fromkeys(cell for cell in column if cell is not None):
        rows = [row for row, cell in enumerate(column) if cell == note]
        name = header if table.ledger.declares(header) else cells.text(note)
        table.ledger.enter(where, name, lookalikes.may_be_a_load(cells.text(note)), rows)


def warns_by_itself(header: str, column: Sequence[object]) -> bool:
    """Without a row of units, a line over the header or a line under the rows."""
    ruling = lookalikes.look_at(header, column).ruling
    is_doubtful = bool(ruling and ruling.why) or any(map(lookalikes.force_in, set(column)))
    return bool(header) and (is_doubtful or _keeps_warnings(header))


def _loose_lines(head: Head, table: Table) -> list[Sequence[object]]:
    """Under the header, with nothing in our columns: a row may run on into one."""
    return [
        row
        for line, row in table.asides.items()
        if line > head.line and all(cell_at(row, at) is None for at in table.places.values())
    ]


def _rows_with_a_value(column: Sequence[object]) -> list[int]:
    valued = {cell for cell in set(column) if lookalikes.is_value(cell) or lookalikes.force_in(cell)}
    return [row for row, cell in enumerate(column) if cell in valued]


def _ruling(head: Head, table: Table, at: int, column: Sequence[object]) -> Ruling:
    label = head.label(at)
    if any(setting_named(label, cell) for cell in set(column)):
        return refused(Msg("This is a setting, which is read only from Settings: move it there."))
    look = lookalikes.look_at(label, column, head.unit_beside(at))
    if look.ruling is HARMLESS:
        return HARMLESS
    near = slip(head.vocabulary, label, column, _given(table, _rows_that_may_ask(label, table.columns[at])))
    if (
        look.ruling
        and look.quantity
        and not (look.ruling.fate is Fate.REFUSED and set(near) & set(look.quantity.fields))
    ):
        return look.ruling
    if near and not (near == ["fire"] and look.dimension):
        said = Msg("This column has no header. Is it {near}?", near=near)
        return refused(Msg("This would not be read. Did you mean {near}?", near=near) if label else said)
    if label:
        remark = lookalikes.may_be_a_load(label) if any(map(lookalikes.force_in, set(column))) else None
        return look.ruling or ruling_on_words(table, label, at) or remark or HARMLESS
    return ruling_on_words(table, label, at) or _unheaded(head, at, column)


def _rows_that_may_ask(header: str, column: Sequence[object]) -> list[int]:
    """For a fire class. Where some cells plainly do, a remark among them doesn't."""
    distinct = set(column) - {None}
    if asking := asking_for_fire(header, distinct):
        distinct = {
            cell for cell in distinct if (text := cells.text(cell)) in asking or is_a_time(header, text)
        }
    return [row for row, cell in enumerate(column) if cell in distinct]


def _given(table: Table, rows: Sequence[int]) -> list[str]:
    """A template has all our headers, and a blank one gives nothing."""
    return [
        name
        for name in table.places
        for column in [table.cells(name)]
        if (
            all(column[row] is not None for row in rows)
            if name == "fire"
            else any(cell is not None for cell in column)
        )
    ]


def _unheaded(head: Head, at: int, column: Sequence[object]) -> Ruling:
    """Numbers with no header may be a load that lost it. Those that rise one by one are a row count."""
    numbers = [cell for cell in column if holds_a_number(cell)]
    if not numbers or (at < min(head.places.values()) and _count_rows(numbers)):
        return HARMLESS
    if head.is_among_ours(at):
        return refused(Msg("This column has numbers but no header, so it would not be read: give it one."))
    return doubted(
        Msg("The numbers in column {letter} have no header, and are not read.", letter=column_letters(at))
    )


def _count_rows(numbers: Sequence[object]) -> bool:
    """In any order, as the sheet may have been sorted."""
    typed = [cells.text(cell) for cell in numbers]
    if not all(text.isdecimal() and len(text) < 10 for text in typed):
        return False
    counted = sorted(map(int, typed))
    return counted[0] < 10 or (len(counted) > 1 and all(b == a + 1 for a, b in pairwise(counted)))
