"""A schedule's rows as numbers and sections. A bad cell is a problem of its own row, and stops nothing else."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.codes import parse_code, with_options
from xl_composite.errors import BadInput, Refusal
from xl_composite.rules.member import DEFAULT_PERMANENT
from xl_composite.schedule.fields import INPUTS, SECTION_PARTS
from xl_composite.schedule.settings import Settings
from xl_composite.sections import Section, parse_section
from xl_composite.sections.compose import compose
from xl_composite.sections.words import read_words
from xl_composite.tables.ledger import Fate
from xl_composite.tables.table import Table
from xl_composite.text import Msg

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
T = TypeVar("T")
_DITTO = frozenset(('"', "''", "”", "“", "»", "〃", '-"-', "idem", "id.", "ditto", "do.", "same", "as above"))


class Rows:
    """`numbers` are in the engine's units, NaN where the cell is blank or bad; `filled` tells which."""

    def __init__(self, table: Table, settings: Settings, *, with_sections: bool = True) -> None:
        self.table = table
        self.problems: dict[int, list[Refusal]] = defaultdict(list)
        self.warnings: dict[int, list[Msg]] = defaultdict(list)
        for doubt in table.ledger.having(Fate.DOUBTED):
            for row in range(len(table)) if doubt.rows is None else doubt.rows:
                self.warnings[row] += [doubt.why] if doubt.why else []
        self.column, self.storey = self._names("column"), self._names("storey")
        self.sections: list[Section] = []
        self.which = np.full(len(table), -1, np.intp)
        if with_sections:
            self.sections, self.which = self._sections()
        self.filled = {name: np.zeros(len(table), bool) for name in INPUTS}
        for name in self.filled.keys() & table.places:
            self.filled[name][:] = [cell is not None for cell in table.cells(name)]
        self.numbers = {name: self._numbers(name) for name, field in INPUTS.items() if field.read}
        self.permanent = np.where(self.filled["permanent"], self.numbers["permanent"], DEFAULT_PERMANENT)
        """The share that holds unless the loads themselves give one."""
        self.codes, self.code_index = self._read(
            "code",
            table.cells("code"),
            lambda cell: with_options(
                settings.code if cell is None else parse_code(_text(cell)), settings.methods
            ),
        )
        for row in np.flatnonzero(~self.filled["length"]).tolist():
            self.refuse(row, "length", Msg("The cell is blank: give the column's length in m."))

    def __len__(self) -> int:
        return len(self.table)

    def refuse(self, row: int, name: str, why: Msg | Refusal) -> None:
        """Spoil a row, citing the cell of field `name`."""
        error, reason = (type(why), why.reason) if isinstance(why, Refusal) else (BadInput, why)
        header = INPUTS[name].title
        said = Msg("{where} ({name}): {why}", where=self.table.where(row, name), name=header, why=reason)
        self.problems[row].append(error(said))

    def sound(self) -> NDArray[np.bool_]:
        sound = np.ones(len(self), bool)
        sound[list(self.problems)] = False
        return sound

    def _read(
        self, name: str | Callable[[int], str], column: Sequence[Hashable], read: Callable[[Any], T]
    ) -> tuple[list[T], Indices]:
        """The distinct values of a column, and which of them each row has; −1 for a bad cell."""
        values: list[T] = []
        seen: dict[Hashable, int | Refusal] = {}
        which = []
        for row, cell in enumerate(column):
            # True equals 1, but is no number.
            key = (cell, type(cell))
            if (found := seen.get(key)) is None:
                try:
                    values.append(read(cell))
                    found = seen[key] = len(values) - 1
                except Refusal as refusal:
                    found = seen[key] = refusal
            if isinstance(found, Refusal):
                self.refuse(row, name if isinstance(name, str) else name(row), found)
            which.append(found if isinstance(found, int) else -1)
        return values, np.array(which, np.intp)

    def _names(self, name: str) -> list[str]:
        values, which = self._read(name, self.table.cells(name), read_name)
        return [values[index] if index >= 0 else "" for index in which.tolist()]

    def _numbers(self, name: str) -> Floats:
        read, factor = INPUTS[name].read, self.table.factors.get(name, 1)
        assert read
        if name not in self.table.places:
            return np.full(len(self), np.nan)

        def number(cell: object) -> float:
            if cell is None:
                return np.nan
            cells.refuse_error(cell)
            return read(cell if factor == 1 else converted(cell, factor))

        values, which = self._read(name, self.table.cells(name), number)
        return np.array([*values, np.nan])[which]

    def _sections(self) -> tuple[list[Section], Indices]:
        factor = self.table.factors.get("cover", 1)
        typed = list(zip(*(self.table.cells(name) for name in ("section", *SECTION_PARTS)), strict=True))

        def cited(row: int) -> str:
            whole = "profile" if typed[row][0] is None and "profile" in self.table.places else "section"
            return _unreadable_part(typed[row]) or whole

        return self._read(cited, typed, lambda row: parse_section(section_text(row, factor)))


def section_text(row: Sequence[object], cover_factor: float = 1) -> str:
    """From the cells of `section` and its parts. Both may be filled, and must then agree."""
    if row.count(None) == len(SECTION_PARTS) and (whole := _text(row[0])):
        return whole
    named = dict(zip(("section", *SECTION_PARTS), row, strict=True))
    if cover_factor != 1 and named["cover"] is not None:
        named["cover"] = converted(named["cover"], cover_factor)
    whole, *parts = map(_text, named.values())
    # Joined, the same bars in both would be counted twice.
    if whole and (named["profile"] is not None or (named["bars"] is not None and read_words(whole).bars)):
        if str(read_words(whole)) != str(read_words(compose(*parts))):
            raise BadInput(Msg("The section text and the separate cells differ: keep one or the other."))
        return whole
    if not (text := f"{whole} {compose(*parts)}".strip()):
        raise BadInput(Msg("The section is blank: give its text, or its kind, profile and materials."))
    return text


@lru_cache(maxsize=1024)
def _unreadable_part(row: tuple[object, ...]) -> str | None:
    """The first of a section's cells that is wrong by itself."""
    for name, cell in zip(("section", *SECTION_PARTS), row, strict=True):
        try:
            alone = {part: _text(cell) if part == name else "" for part in SECTION_PARTS}
            # A tube's sizes may stand under `profile` with its family under `kind`.
            read_words(_text(cell) if name == "section" else compose(**alone | {"kind": _text(row[1])}))
        except Refusal:
            return name
    return None


@lru_cache(maxsize=1024, typed=True)
def _text(cell: object) -> str:
    cells.refuse_error(cell)
    return cells.text(cell)


def read_name(cell: object) -> str:
    """A ditto mark would name a stack of its own, with no load from above."""
    if (text := _text(cell)).lower() in _DITTO:
        raise BadInput(Msg("'{text}' depends on the order of the rows: write the name in full.", text=text))
    return text


def converted(cell: object, factor: float) -> float:
    # Rounded, so that 4200 mm is the very same number as 4.2 m.
    return float(f"{cells.number(cell) * factor:.14g}")
