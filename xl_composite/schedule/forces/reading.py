"""Reading sheets of forces: some thousands of rows at a time, or whole columns at once, by the same rules."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.forces import robot, statements
from xl_composite.schedule.forces.columns import Column, coded, together
from xl_composite.schedule.forces.headers import ForceSheet
from xl_composite.schedule.forces.layouts import OWN, ROBOT
from xl_composite.schedule.forces.numbers import Numbers
from xl_composite.schedule.forces.table import (
    MOST_FORCE_ROWS,
    Builder,
    Codes,
    Lines,
    Member,
    Source,
    too_many_force_rows,
)
from xl_composite.schedule.forces.unread import OtherColumns
from xl_composite.schedule.rows import Floats, read_name
from xl_composite.tables import lines
from xl_composite.tables.heads import Row
from xl_composite.text import Msg

_AT_ONCE = 2000
_NAMES = ("column", "storey", "unique")
T = TypeVar("T")
Faults = dict[tuple[int, str], BadInput]
"""By the index of a line among those being read, and the use of its column."""


def read_lines(sources: Sequence[Source]) -> Lines | None:
    """Several sheets of one layout make one table. None if there is not a line in them."""
    table: Builder | None = None
    for source in sources:
        if table is None or not table.count:
            table = Builder(source.found.layout)
        before = table.count
        if source.found.layout is not table.lines.layout:
            other = Builder(source.found.layout)
            _SheetReader(source, other).read()
            if other.count:
                raise _mixed(sources)
            continue
        _SheetReader(source, table).read()
        if before and any(sum(map(len, parts)) != table.count for parts in table.parts.values()):
            raise _mixed(sources)
    return table.finished() if table and table.count else None


def _mixed(sources: Sequence[Source]) -> BadInput:
    return BadInput(
        Msg(
            "The sheets {names} hold forces in different layouts: keep one.",
            names=[source.sheet for source in sources],
        )
    )


class _SheetReader:
    def __init__(self, source: Source, table: Builder) -> None:
        self.source, self.table, self.layout = source, table, source.found.layout
        self.rows: Iterator[tuple[int, Row]] = enumerate(source.lines, 1)
        self.sheet = ForceSheet(source, list(islice(self.rows, source.found.header_line)))
        self.values = Numbers(self.layout, self.sheet.head.factors, source.separator)
        self.others = OtherColumns(self.sheet.head, self.layout, table.lines.cases)
        self.cases: set[int] = set()

    def read(self) -> None:
        is_data = self.sheet.is_data
        while chunk := list(islice(self.rows, _AT_ONCE)):
            if chunk := [(line, row) for line, row in chunk if is_data(line, row)]:
                self._add([line for line, _ in chunk], *self._by_place([row for _, row in chunk]))
        if block := self.source.block:
            self.sheet.check_units()
            self._add(block.lines, block.columns, {})
        self.table.lines.notices += self.sheet.close()
        self.table.lines.unread += self.others.unread.values()
        around = dict(self.sheet.titles) | self.sheet.asides
        cases = {index: self.table.lines.cases[index] for index in self.cases}
        self.table.lines.unread += statements.in_titles(self.source.sheet, around, cases)

    def _by_place(self, rows: Sequence[Row]) -> tuple[Sequence[Column], Faults]:
        """The rows as columns, and those of them that are longer than the header."""
        width = len(self.sheet.head.row)
        by_place: list[Column] = list(islice(zip_longest(*rows, fillvalue=""), lines.MOST_COLUMNS))
        faults = {}
        for index, row in enumerate(rows) if len(by_place) > width else ():
            if shifted := lines.overflow(row, width, self.source.separator):
                faults[index, "N_Ed"] = shifted
        by_place += [[""] * len(rows)] * (width - len(by_place))
        return by_place, faults

    def _add(self, sheet_lines: Sequence[int], by_place: Sequence[Column], faults: Faults) -> None:
        sheet, table, count = self.sheet, self.table, len(sheet_lines)
        columns = {use: by_place[at] for use, at in sheet.places.items()}
        if self.layout is ROBOT:
            columns |= robot.split_key(sheet, sheet_lines, columns)
        numbers = self._numbers(columns, count, faults)
        table.count += count
        if table.count > MOST_FORCE_ROWS:
            raise too_many_force_rows()
        describing = (*self.layout.describing, "category")
        member = self._coded(sheet_lines, _NAMES, columns, table.members, table.lines.members, Member)
        case = self._coded(
            sheet_lines, describing, columns, table.cases, table.lines.cases, self.layout.describe
        )
        for (index, use), fault in faults.items():
            if (key := (int(member[index]), int(case[index]))) not in table.lines.faults:
                table.lines.faults[key] = sheet.bad(sheet_lines[index], sheet.places[use], fault.reason)
        arrays: dict[str, NDArray[Any]] = {"member": member, "case": case, **numbers}
        for name, array in arrays.items():
            table.parts.setdefault(name, []).append(array)
        self.cases.update(np.flatnonzero(np.bincount(case)).tolist())
        for at in self.others.among(len(by_place)):
            self.others.look_at(at, coded(by_place[at]), member, case)

    def _numbers(self, columns: dict[str, Column], count: int, faults: Faults) -> dict[str, Floats]:
        """`faults` gains the bad cells."""
        numbers = {} if self.layout is OWN else {"torsion": np.zeros(count)}
        for use, (values, bad) in self.values.read({use: columns[use] for use in self.sheet.numeric}).items():
            numbers[use] = values
            # Torsion only earns a warning, so it may be missing or unreadable.
            for index, fault in bad.items() if use != "torsion" else ():
                faults.setdefault((index, use), fault)
        if self.layout is ROBOT:
            numbers["station"] = robot.stations(columns["node"], self.table.nodes)
        return numbers

    def _coded(
        self,
        sheet_lines: Sequence[int],
        uses: Sequence[str],
        columns: dict[str, Column],
        codes: dict[Hashable, int],
        values: list[T],
        make: Callable[..., T],
    ) -> Codes:
        """Each line's index in `values`, which gains whatever `make` gives for cells not met before."""
        keys = together([columns.get(use) for use in uses], len(sheet_lines))
        for index, key in enumerate(keys.distinct):
            if key not in codes:
                at = self.sheet.named_at
                try:
                    for use, cell in zip(uses, key, strict=True):
                        at = self.sheet.places.get(use, at)
                        (read_name if use in _NAMES else cells.refuse_error)(cell)
                    values.append(make(*map(cells.text, key)))
                except BadInput as error:
                    raise self.sheet.bad(
                        sheet_lines[int(np.argmax(keys.which == index))], at, error.reason
                    ) from None
                codes[key] = len(values) - 1
        return np.array([codes[key] for key in keys.distinct], np.int32)[keys.which]
