"""Reading sheets of forces, some thousands of lines at a time."""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.forces.layouts import OWN, ROBOT
from xl_composite.schedule.forces.numbers import Numbers
from xl_composite.schedule.forces.table import (
    ENDS,
    MOST_FORCE_ROWS,
    NUMBERS,
    Block,
    Builder,
    Coded,
    Codes,
    Lines,
    Member,
    Source,
    too_many_force_rows,
)
from xl_composite.schedule.forces.unread import OtherColumns
from xl_composite.schedule.grid import lines
from xl_composite.schedule.grid.heads import Head, Row, cell_at
from xl_composite.schedule.grid.naming import holds_a_number
from xl_composite.schedule.rows import Floats, Indices, read_name
from xl_composite.schedule.table import address, located
from xl_composite.text import Msg

_AT_ONCE = 2000
_NAMES = ("column", "storey", "unique")
T = TypeVar("T")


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
        *self.titles, (line, header) = islice(self.rows, source.found.header_line)
        self.head = Head(source.sheet, self.layout.vocabulary, line, header)
        self.places = {
            use: self.head.places[f.name]
            for use, f in self.layout.fields.items()
            if f.name in self.head.places
        }
        self.named_at = next(
            self.places[use]
            for use in ("key", "modal_key", "column")
            if use in self.places and (use == "column" or self.layout is ROBOT)
        )
        self.numeric = [use for use in NUMBERS if use in self.places]
        self.describing = (*self.layout.describing, "category")
        self.values = Numbers(self.layout, self.head.factors, source.separator)
        self.asides: dict[int, Row] = {}
        self.others = OtherColumns(self.head, self.layout)
        self.started = False

    def read(self) -> None:
        self._check_headers()
        self.head.read_units()
        while chunk := list(islice(self.rows, _AT_ONCE)):
            if chunk := [(line, row) for line, row in chunk if self._is_data(line, row)]:
                self._add_rows([line for line, _ in chunk], [row for _, row in chunk])
        if self.source.block:
            self._check_units()
            self._add_block(self.source.block)
        for line, row in (*self.titles, *self.asides.items()):
            if holds_a_number(cell_at(row, self.places["N_Ed"])) and line < self.head.line:
                raise BadInput(
                    Msg(
                        "{where}: there are forces above the header row. Move it to the top.",
                        where=address(self.source.sheet, line),
                    )
                )
            self.head.check_prose(row, line)
        self.table.lines.unread += self.others.unread.values()
        if self.started:
            self.table.lines.notices += self.head.conversions() + lines.left_out(
                self.source.sheet, self.asides
            )

    def _check_headers(self) -> None:
        head = self.head
        for at, place in head.twins():
            if not (
                head.headings[at].by_alias
                and not head.headings[place].by_alias
                and at not in self._measured_twins()
            ):
                raise head.twice(at)
        forces = self.places.keys() & {"My", "Mz", "Vy", "Vz", "torsion"}
        is_plane = any(forces == set(plane) for plane in self.layout.planes)
        if is_plane:
            said = Msg(
                "The table has {headers} alone, so it is taken for a plane frame's, with no force out of that plane.",
                headers=[self.layout.fields[use].name for use in self.numeric],
            )
            self.table.lines.notices.append(said)
        for uses in self.layout.required:
            if not self.places.keys() & uses and not (is_plane and uses[0] in ("My", "Mz")):
                raise head.missing(self.layout.fields[uses[0]].name)
        if "station" in self.places and self.places.keys() & ENDS:
            raise head.refusal(
                self.places["station"],
                Msg("With stations, give the moments under My and Mz, and not the end moments."),
            )

    def _measured_twins(self) -> list[int]:
        """And those that say what a case is for: of two such columns, neither may be passed over."""
        fields = self.head.vocabulary.fields
        return [
            at
            for at, heading in self.head.headings.items()
            if fields[heading.name].unit or heading.name == "situation"
        ]

    def _check_units(self) -> None:
        for use in self.numeric if self.layout is not OWN else ():
            if self.layout.fields[use].name not in self.head.factors and use != "torsion":
                said = Msg(
                    "No unit is given, and an export may be in any. "
                    "Keep its row of units, or write the unit in the header, as in {example}.",
                    example=self.layout.fields[use].header,
                )
                raise self.head.refusal(self.places[use], said)

    def _is_data(self, line: int, row: Row) -> bool:
        try:
            name, N = row[self.named_at], row[self.places["N_Ed"]]
            if name and self.started and (type(N) in (float, int) or (type(N) is str and N[-1].isdigit())):
                return True
        except IndexError:
            pass
        if all(map(cells.is_blank, row)):
            return False
        if self.head.is_units_row(row, under_header=not self.started):
            (self.head.check_units_again if self.started else self.head.read_units_row)(row, line)
            return False
        if self.head.is_repeated_in(row, line) or cell_at(row, self.places.get("rib")) is not None:
            return False
        first = next(
            cells.text(cell) for cell in (cell_at(row, self.named_at), *row) if not cells.is_blank(cell)
        )
        has_forces = any(
            holds_a_number(cell) or cells.is_error(cell)
            for cell in (cell_at(row, self.places[use]) for use in self.numeric)
        )
        named = cell_at(row, self.named_at) is not None
        described = named and sum(cell_at(row, at) is not None for at in self.places.values()) > 1
        if lines.is_total(first) or not (has_forces or (described and not lines.is_note(first))):
            self.asides[line] = row
            return False
        if not named:
            raise self._bad(line, self.named_at, Msg("The cell is blank: give the column's name."))
        if not self.started:
            self._check_units()
        self.started = True
        return True

    def _bad(self, line: int, at: int, why: object) -> BadInput:
        return located(address(self.source.sheet, line, at), self.head.headers[at], why)

    def _add_rows(self, sheet_lines: Sequence[int], rows: Sequence[Row]) -> None:
        width = len(self.head.row)
        by_place: list[Sequence[object]] = list(islice(zip_longest(*rows, fillvalue=""), lines.MOST_COLUMNS))
        faults = {}
        for index, row in enumerate(rows) if len(by_place) > width else ():
            if shifted := lines.overflow(row, width, self.source.separator):
                faults[index, "N_Ed"] = shifted
        by_place += [[""] * len(rows)] * (width - len(by_place))
        columns = {use: by_place[at] for use, at in self.places.items()}
        if self.layout is ROBOT:
            columns |= self._robot_key(sheet_lines, columns)
        for use in self.numeric:
            self.values.look_at(use, columns[use])
        numbers = {}
        for use in self.numeric:
            numbers[use], bad = self.values.read(use, columns[use])
            faults |= {(index, use): fault for index, fault in bad.items() if (index, use) not in faults}
        if self.layout is ROBOT:
            nodes = self.table.nodes
            numbers["station"] = np.array(
                [nodes.setdefault(cells.text(node), len(nodes)) for node in columns["node"]], float
            )

        def together(uses: Sequence[str]) -> Coded:
            return _coded_cells(list(zip(*(columns.get(use, [""] * len(rows)) for use in uses), strict=True)))

        member = self._keep(sheet_lines, together(_NAMES), together(self.describing), numbers, faults)
        for at in self.others.among(len(by_place)):
            self.others.look_at(at, _coded_cells(by_place[at]), member)

    def _add_block(self, block: Block) -> None:
        columns = {use: block.columns[at] for use, at in self.places.items()}
        numbers = {}
        faults: dict[tuple[int, str], BadInput] = {}
        for use in self.numeric:
            column = columns[use]
            assert isinstance(column, np.ndarray)
            numbers[use], bad = self.values.read_array(use, column)
            faults |= {(index, use): fault for index, fault in bad.items()}
        count = len(numbers["N_Ed"])

        def together(uses: Sequence[str]) -> Coded:
            keys: list[tuple[object, ...]] = [()]
            which = np.zeros(count, np.intp)
            for use in uses:
                if isinstance(column := columns.get(use), Coded):
                    size = len(column.distinct)
                    pairs, which = _distinct(which * size + column.which, len(keys) * size)
                    keys = [(*keys[pair // size], column.distinct[pair % size]) for pair in pairs.tolist()]
                else:
                    keys = [(*key, "") for key in keys]
            return Coded(keys, which)

        sheet_lines = range(block.first_line, block.first_line + count)
        member = self._keep(sheet_lines, together(_NAMES), together(self.describing), numbers, faults)
        for at in self.others.among(len(block.columns)):
            other = block.columns[at]
            self.others.look_at(at, other if isinstance(other, Coded) else _coded_numbers(other), member)

    def _keep(
        self,
        sheet_lines: Sequence[int],
        names: Coded,
        described: Coded,
        numbers: dict[str, Floats],
        faults: dict[tuple[int, str], BadInput],
    ) -> Codes:
        """Gives each line's member."""
        table = self.table
        if self.layout is not OWN:
            # Torsion only earns a warning, so it may be missing or unreadable.
            numbers.setdefault("torsion", np.zeros(len(sheet_lines)))
            faults = {key: fault for key, fault in faults.items() if key[1] != "torsion"}
        table.count += len(sheet_lines)
        if table.count > MOST_FORCE_ROWS:
            raise too_many_force_rows()
        member = self._coded(sheet_lines, _NAMES, names, table.members, table.lines.members, Member)
        case = self._coded(
            sheet_lines, self.describing, described, table.cases, table.lines.cases, self.layout.describe
        )
        for (index, use), fault in faults.items():
            if (key := (int(member[index]), int(case[index]))) not in table.lines.faults:
                table.lines.faults[key] = self._bad(sheet_lines[index], self.places[use], fault.reason)
        arrays: dict[str, NDArray[Any]] = {"member": member, "case": case, **numbers}
        for name, array in arrays.items():
            table.parts.setdefault(name, []).append(array)
        return member

    def _robot_key(
        self, sheet_lines: Sequence[int], columns: dict[str, Sequence[object]]
    ) -> dict[str, Sequence[object]]:
        """Bar/Node/Case as separate columns."""
        if (use := next((use for use in ("key", "modal_key") if use in columns), None)) is None:
            return {}
        keys = [key.split("/", 2) if isinstance(key, str) else [] for key in columns[use]]
        for line, key, typed in zip(sheet_lines, keys, columns[use], strict=True):
            if len(key) < 3:
                said = Msg(
                    "'{text}' is not a bar, a node and a case, such as 2/7/101 (C).",
                    text=cells.text(typed)[:40],
                )
                raise self._bad(line, self.places[use], said)
        parts: dict[str, Sequence[object]] = dict(
            zip(("column", "node", "case"), zip(*keys, strict=True), strict=True)
        )
        if use == "modal_key":
            split = [re.fullmatch(r"(\s*\d+\s*)/(.*)", key[2]) for key in keys]
            parts["case"] = [match[1] if match else key[2] for match, key in zip(split, keys, strict=True)]
            parts["mode"] = [match[2] if match else "" for match in split]
        return parts

    def _coded(
        self,
        sheet_lines: Sequence[int],
        uses: Sequence[str],
        keys: Coded,
        codes: dict[Hashable, int],
        values: list[T],
        make: Callable[..., T],
    ) -> Codes:
        """Each line's index in `values`, which gains whatever `make` gives for cells not met before."""
        for index, key in enumerate(keys.distinct):
            if key not in codes:
                at = self.named_at
                try:
                    for use, cell in zip(uses, key, strict=True):
                        at = self.places.get(use, at)
                        (read_name if use in _NAMES else cells.refuse_error)(cell)
                    values.append(make(*map(cells.text, key)))
                except BadInput as error:
                    raise self._bad(
                        sheet_lines[int(np.argmax(keys.which == index))], at, error.reason
                    ) from None
                codes[key] = len(values) - 1
        return np.array([codes[key] for key in keys.distinct], np.int32)[keys.which]


def _coded_cells(column: Sequence[Hashable]) -> Coded:
    index = {cell: at for at, cell in enumerate(dict.fromkeys(column))}
    return Coded(list(index), np.fromiter(map(index.__getitem__, column), np.intp, len(column)))


def _coded_numbers(column: Floats) -> Coded:
    distinct, which = np.unique(column, return_inverse=True)
    return Coded([value if value == value else None for value in distinct.tolist()], which)


def _distinct(codes: Indices, bound: int) -> tuple[Indices, Indices]:
    """As `np.unique` with its inverse, but with no sorting where the codes lie close together."""
    if bound > 4 * len(codes):
        return np.unique(codes, return_inverse=True)
    occurs = np.bincount(codes, minlength=bound) > 0
    return np.flatnonzero(occurs), (np.cumsum(occurs) - 1)[codes]
