"""Which of a schedule's rows get a calculation sheet."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from xl_composite.calculation import has_calculation
from xl_composite.errors import BadInput
from xl_composite.schedule.results import Results
from xl_composite.schedule.storeys import name_key
from xl_composite.text import Msg, later, nearest

Selection = tuple[str, Collection[int]]
"""What is selected on screen: a sheet's name, and its lines from 1."""
_NO_COLUMN = later("The schedule has no column '{name}'. Did you mean {near}?")
_NO_STOREY = later("The schedule has no storey '{name}'. Did you mean {near}?")


def _named(names: Sequence[str], wanted: Sequence[str], missing: str) -> set[int]:
    """The rows that have one of the `wanted` names; all of them if none is wanted."""
    keys = [name_key(name) for name in names]
    for name in wanted:
        if not any(names):
            raise BadInput(Msg("The schedule gives no such names, so '{name}' can't be chosen.", name=name))
        if name_key(name) not in keys:
            raise BadInput(Msg(missing, name=name, near=nearest(name, filter(None, names))))
    chosen = set(map(name_key, wanted))
    return {row for row, key in enumerate(keys) if key in chosen or not wanted}


def choose(
    results: Results,
    columns: Sequence[str] = (),
    storeys: Sequence[str] = (),
    every: bool = False,
    selected: Selection | None = None,
) -> list[int]:
    """In the schedule's order. Unless storeys are named, or `every` is set, the worst row of each stack.

    Rows that can't be calculated are always among them, so that the index lists them.
    If any of the schedule's rows are `selected`, it is those alone.
    """
    rows = results.loaded.rows
    if selected and selected[0] == rows.table.sheet:
        lines = set(selected[1])
        if on_screen := [row for row, line in enumerate(rows.table.lines) if line in lines]:
            return on_screen
    wanted = _named(rows.column, columns, _NO_COLUMN) & _named(rows.storey, storeys, _NO_STOREY)
    if not wanted:
        raise BadInput(
            Msg("Column {columns} has no row in storey {storeys}.", columns=columns, storeys=storeys)
        )
    if every or storeys:
        return sorted(wanted)
    stacks: dict[str | int, list[int]] = defaultdict(list)
    for row in results.worst_first():
        if row in wanted and has_calculation(results, row):
            stacks[name_key(rows.column[row]) or row].append(row)
    return sorted(
        [stack[0] for stack in stacks.values()] + [row for row in wanted if not has_calculation(results, row)]
    )
