"""Which row of the schedule each member of a table of forces is."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.forces.table import Member
from xl_composite.schedule.rows import Indices, Rows
from xl_composite.schedule.storeys import name_key
from xl_composite.text import Msg, abridged


def _key(name: object) -> str:
    """A text file may have 12.0 where a workbook has 12."""
    return re.sub(r"^(-?\d+)\.0$", r"\1", name_key(name))


def shown(names: Iterable[tuple[str, str]]) -> list[object]:
    return abridged(
        list(dict.fromkeys(f"{column} ({storey})" if storey else column for column, storey in names))
    )


def match(members: Sequence[Member], rows: Rows) -> tuple[Indices, list[Msg]]:
    """Each member's row, or −1. A row that could be more than one member, or shares one, is refused."""
    by_column: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    by_unique: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, member in enumerate(members):
        by_column[_key(member.column)][_key(member.storey)].append(index)
        if member.unique:
            by_unique[_key(member.unique)][_key(member.storey)].append(index)
    claims: dict[int, list[int]] = defaultdict(list)
    for row, given in enumerate(rows.table.cells("member")):
        try:
            cells.refuse_error(given)
            if given is not None and _key(given) in by_unique:
                found = _in_storey(by_unique[_key(given)], "")
            else:
                name = _key(rows.column[row] if given is None else given)
                found = _in_storey(by_column.get(name) or by_unique.get(name, {}), _key(rows.storey[row]))
        except BadInput as error:
            rows.refuse(row, "column" if given is None else "member", error)
            continue
        for index in found:
            claims[index].append(row)
    row_of = np.full(len(members), -1, np.intp)
    for index, claiming in claims.items():
        row_of[index] = claiming[0]
        for row in claiming if len(claiming) > 1 else ():
            said = Msg(
                "The table of forces has one member {name} for lines {lines}. "
                "Give each line its own name in the model, under the header member.",
                name=members[index].column,
                lines=abridged([rows.table.lines[other] for other in claiming[:13]]),
            )
            if row not in rows.problems:
                rows.refuse(row, "column", said)
    notices = []
    if strays := shown(member[:2] for member, row in zip(members, row_of.tolist(), strict=True) if row < 0):
        notices.append(
            Msg("Forces without a column in the schedule, which are not checked: {names}.", names=strays)
        )
    return row_of, notices


def _in_storey(by_storey: dict[str, list[int]], storey: str) -> list[int]:
    if len(by_storey) > 1 and "" in by_storey:
        raise BadInput(
            Msg("Some of this column's lines in the table of forces have no storey: give it on each.")
        )
    if len(by_storey) > 1 and not storey:
        raise BadInput(Msg("The table of forces has this column in several storeys: give the row's storey."))
    if not storey or "" in by_storey:
        return next(iter(by_storey.values()), [])
    return by_storey.get(storey, [])


def without_forces(rows: Rows, loaded: Indices) -> list[Msg]:
    bare = np.flatnonzero(np.bincount(loaded, minlength=len(rows)) == 0).tolist()
    names = shown((rows.column[row], rows.storey[row]) for row in bare if row not in rows.problems)
    return [Msg("Columns without cold forces in the table: {names}.", names=names)] if names else []
