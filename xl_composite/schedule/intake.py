"""The one way into a `Schedule`, for files, ranges and DataFrames. All that is given goes into its ledger."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from xl_composite import cells
from xl_composite.codes import Code, parse_code
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import INPUTS, STOREY_FIELDS
from xl_composite.schedule.grid import lookalikes, strays
from xl_composite.schedule.grid.finding import find_table
from xl_composite.schedule.grid.fire_words import asking_for_fire
from xl_composite.schedule.grid.own_columns import warns_by_itself
from xl_composite.schedule.grid.statements import Statements
from xl_composite.schedule.grid.strays import Lines
from xl_composite.schedule.loads import Schedule
from xl_composite.schedule.settings import HEADER_WORDS, language_in, left_over, read_settings
from xl_composite.schedule.storeys import name_key, read_storeys
from xl_composite.tables import lines
from xl_composite.tables.heads import Row, cell_at
from xl_composite.tables.ledger import HARMLESS, READ, Entry, Fate, Ledger, Ruling, refused
from xl_composite.tables.measures import Dimension
from xl_composite.tables.naming import Vocabulary, plain_word
from xl_composite.tables.table import Table, address, column_letters
from xl_composite.text import Msg, prefer

SCHEDULE_WORDS = Vocabulary(INPUTS)
_PER_AREA = (Dimension.SPREAD, Dimension.STRESS)


class Page(NamedTuple):
    """A sheet or a range, whose first cell is A1."""

    name: str
    grid: Sequence[Row]
    separator: str = ""
    """Of a text file."""
    every_row: bool = False
    """As for a DataFrame."""


class Intake:
    """`code` takes the place of the one in the settings. Nothing is sound until `close` has passed it."""

    def __init__(self, columns: Page, settings: Page | None, code: Code | None = None) -> None:
        self._columns, self._settings = columns, settings
        prefer(settings and language_in(settings.grid))
        written = read_settings(*settings[:2]) if settings else read_settings("", ())
        self.ledger = Ledger(written.notes)
        self.table = find_table(
            columns.name,
            columns.grid,
            INPUTS,
            ledger=self.ledger,
            every_row=columns.every_row,
            separator=columns.separator,
        )
        self.schedule = Schedule(self.table, replace(written, code=code) if code else written)
        self.statements = Statements(self.table, written.gamma)
        self._codes = [self.schedule.settings.code, written.code, *_codes_of_rows(self.table)]
        self.storey_names = {name_key(cell) for cell in set(self.table.cells("storey")) - {None}}
        if code and written.code.text not in (code.text, "EN"):
            said = Msg(
                "The code {given} takes the place of {written} in Settings.",
                given=code.text,
                written=written.code.text,
            )
            self.schedule.notices.append(said)

    def read_storeys(self, page: Page) -> None:
        table = find_table(page.name, page.grid, STOREY_FIELDS, ledger=Ledger(), every_row=page.every_row)
        self.schedule.storeys = read_storeys(table)
        for at in table.unknown():
            header = table.headers[at]
            where = address(page.name, table.header_line, at)
            self.ledger.enter(
                where, header or column_letters(at), self.side_column(header, table.columns[at])
            )
        self._enter_around(table, page.grid)

    def side_column(self, header: str, column: Sequence[object], *, sums_G: bool = False) -> Ruling:
        """A column of another table that lists our storeys or our columns.

        In one that `sums_G`, the permanent loads are likely to be its parts.
        """
        look, heading = lookalikes.look_at(header, column), SCHEDULE_WORDS.heading(header)
        is_input = heading and heading.name != "length" and INPUTS[heading.name].read
        if look.dimension in _PER_AREA and look.quantity is not lookalikes.STRENGTH:
            return HARMLESS
        if heading and is_input and any(re.search("[1-9]", cells.text(cell)) for cell in column):
            names: Sequence[str] = [heading.name]
        elif asking_for_fire(header, column):
            names = ["fire"]
        elif look.quantity:
            names = look.quantity.fields if sums_G and look.quantity is lookalikes.PERMANENT else ()
        else:
            return look.ruling or HARMLESS
        ruling = self.statements.given_apart(header, names)
        return HARMLESS if "fire" in names and ruling.fate is Fate.DOUBTED else ruling

    def stray_settings(
        self, sheet: str, found: Iterable[strays.Stray]
    ) -> Iterator[tuple[strays.Stray, Ruling]]:
        for stray in found:
            if stray.agrees_with(self.schedule.settings, self._codes):
                yield stray, READ
            else:
                said = stray.unheeded(address(sheet, stray.line, stray.at))
                if self._settings and sheet and sheet == self._settings.name:
                    remedy = Msg("Put the value in the cell next to its name.")
                    said = Msg("{first} {second}", first=said, second=remedy)
                yield stray, refused(said)

    def stray_storeys(self, levels: Mapping[str, float]) -> Ruling:
        """They matter only if they put two of the schedule's storeys the other way round."""
        in_force = self.schedule.storeys.levels(self.storey_names)
        known = sorted(
            (level, used, name) for name, level in levels.items() if (used := in_force.get(name)) is not None
        )
        for (_, lower_used, lower), (_, upper_used, upper) in pairwise(known):
            if lower_used > upper_used:
                said = Msg(
                    "These levels put storey '{upper}' above '{lower}', and would not be read: "
                    "list them on the Storeys sheet.",
                    upper=upper,
                    lower=lower,
                )
                return refused(said)
        return HARMLESS

    def close(self) -> Schedule:
        self._enter_around(self.table, self._columns.grid)
        for at in self.table.unknown():
            if strays.is_level_header(header := self.table.headers[at]):
                levels = strays.levels_of(self.table.cells("storey"), self.table.columns[at])
                if (ruling := self.stray_storeys(levels)).why:
                    self.ledger.enter(address(self.table.sheet, self.table.header_line, at), header, ruling)
        if self._settings:
            sheet, grid = self._settings[:2]
            rest = left_over(grid)
            self._enter_strays(sheet, rest)
            for stray, ruling in self.stray_settings(sheet, strays.further_values(dict(enumerate(grid, 1)))):
                self.ledger.enter(address(sheet, stray.line, stray.at), stray.label, ruling)
            self._enter_loads(sheet, rest)
            self._enter_statements(sheet, rest)
        self.ledger.close()
        self.table.loose_doubts = self._loose_doubts()
        return self.schedule

    def _loose_doubts(self) -> list[Entry]:
        table, doubts = self.table, self.ledger.having(Fate.DOUBTED)
        lasting = {
            address(table.sheet, table.header_line, at)
            for at in (table.unknown() if doubts else ())
            if warns_by_itself(table.headers[at], table.columns[at])
        }
        return [entry for entry in doubts if entry.where not in lasting]

    def _enter_around(self, table: Table, grid: Sequence[Row]) -> None:
        """All of a table's sheet but the cells that were read, and the columns that are declared notes."""
        own = [at for at in table.unknown() if not self.ledger.declares(table.headers[at])]
        loose = {at for at in own if _is_loose(table.headers[at])}

        def of(columns: set[int]) -> dict[int, Row]:
            numbers = sorted((table.header_line, *table.lines)) if columns else ()
            return {line: _only(grid[line - 1], columns) for line in numbers}

        # A value may stand in the column after that of its name, whatever heads it.
        beside = of(loose | {at + 1 for at in loose if at + 1 in own})
        self._enter_strays(table.sheet, dict(sorted((beside | table.asides).items())))
        self._enter_strays(table.sheet, of(set(own)), distinctive=True)
        self._enter_loads(table.sheet, table.asides)
        # Over a column of the user's own, a line speaks of that column. A header over nothing is a note.
        titled = {at for at in table.unknown() if at and table.headers[at]}
        empty = {at for at in own if all(cell is None for cell in table.columns[at])}
        around = (
            beside | table.asides | {table.header_line: _only(grid[table.header_line - 1], loose | empty)}
        )
        if over := around.get(table.header_line - 1):
            around[table.header_line - 1] = _only(over, set(range(len(over))) - titled)
        self._enter_statements(table.sheet, around)

    def _enter_statements(self, sheet: str, found: Lines) -> None:
        entered = {entry.where for entry in self.ledger.having(Fate.REFUSED)}
        for line, at, label, ruling in self.statements.on(sheet, found):
            if (where := address(sheet, line, at)) not in entered:
                self.ledger.enter(where, label, ruling)

    def _enter_strays(self, sheet: str, found: Lines, *, distinctive: bool = False) -> None:
        entered = {
            (entry.where, entry.name) for entry in self.ledger.entries if entry.fate is not Fate.HARMLESS
        }
        for stray, ruling in self.stray_settings(sheet, strays.settings_in(found, distinctive=distinctive)):
            where = address(sheet, stray.line, stray.at)
            if (where, stray.label) not in entered:
                self.ledger.enter(where, stray.label, ruling)
        for block in strays.storeys_in(found):
            where, name = address(sheet, block.line, block.at), cells.text(found[block.line][block.at])
            if (where, name) not in entered:
                self.ledger.enter(where, name, self.stray_storeys(block.by_name))

    def _enter_loads(self, sheet: str, asides: Lines) -> None:
        """A title or a note that gives a load, an eccentricity or a buckling length for every row."""
        for line, row in asides.items():
            texts = [
                (at, cell.strip()) for at, cell in enumerate(row) if isinstance(cell, str) and cell.strip()
            ]
            if not texts or lines.is_total(texts[0][1]):
                continue
            for at, text in texts:
                label, ruling = stray_load(text, strays.beside(row, at), cell_at(row, at + 2))
                if ruling:
                    self.ledger.enter(address(sheet, line, at), label, ruling)


def _only(row: Row, columns: set[int]) -> Row:
    return [cell if at in columns else None for at, cell in enumerate(row)]


def _is_loose(header: str) -> bool:
    """Whether a column is no part of the table, but only stands beside it."""
    return (
        not header
        or header.startswith("Unnamed: ")
        or plain_word(header) in HEADER_WORDS
        or strays.is_setting(header)
    )


def stray_load(text: str, value: object, unit: object) -> tuple[str, Ruling | None]:
    label = text.rstrip(" :=")
    if inline := re.fullmatch(r"(?:.*:)?\s*([^:=]{1,60}?)\s*[:=]\s*([^:=]{1,20}?)\.?", text[:200]):
        label, value, unit = inline[1], inline[2], None
    # A letter alone is as often a grid line.
    if lookalikes.is_value(value) and (len(label) > 1 or inline) and len(label.split()) <= 5:
        look = lookalikes.look_at(label, [value], cells.text(unit))
        if (
            look.quantity
            and look.dimension not in _PER_AREA
            and look.quantity.fields[0] not in ("code", "extra")
        ):
            return label, look.ruling
        if look.dimension in (Dimension.FORCE, Dimension.MOMENT):
            return label, look.ruling
    if lookalikes.force_in(text):
        return text, lookalikes.may_be_a_load(text)
    return label, None


def _codes_of_rows(table: Table) -> Iterator[Code]:
    for cell in set(table.cells("code")) - {None}:
        with suppress(BadInput):
            yield parse_code(cells.text(cell))


def take_in(columns: Page, settings: Page | None, storeys: Page | None, code: Code | None) -> Schedule:
    intake = Intake(columns, settings, code)
    if storeys:
        intake.read_storeys(storeys)
    return intake.close()
