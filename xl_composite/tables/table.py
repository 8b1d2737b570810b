"""A sheet's table: which column holds which field, in what unit, and where each cell is."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from xl_composite.errors import BadInput
from xl_composite.tables.ledger import Entry, Ledger
from xl_composite.text import Msg


def column_letters(index: int) -> str:
    """A for 0."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def address(sheet: str, line: int, column: int | None = None) -> str:
    """Such as Columns!F12, or Columns!12:12 for the whole line."""
    cell = f"{line}:{line}" if column is None else f"{column_letters(column)}{line}"
    return f"{sheet}!{cell}" if sheet else cell


def located(where: str, name: str, why: object) -> BadInput:
    return BadInput(Msg("{where} ({name}): {why}", where=where, name=name[:40], why=why))


@dataclass
class Table:
    sheet: str
    """The sheet's name, or the file's for a text file; empty for a range or a DataFrame."""
    headers: list[str]
    """As typed, one for each column from A; empty where a column has none."""
    columns: list[list[object]]
    """The data rows' cells, column by column. Blank is None, and a cell that can't be trusted is a `Refusal`."""
    lines: list[int]
    """Each data row's number on the sheet, from 1."""
    places: dict[str, int]
    """The column of each field that was recognised."""
    factors: Mapping[str, float] = field(default_factory=dict)
    """For a field given in another unit, what turns it into the field's own."""
    notices: list[Msg] = field(default_factory=list)
    header_line: int = 1
    asides: dict[int, Sequence[object]] = field(default_factory=dict)
    """The lines that are titles, totals or notes."""
    ledger: Ledger = field(default_factory=Ledger)
    """Of this table's columns, and of all that came with it."""
    stated: Collection[str] = ()
    """The fields whose unit is given, be it their own."""
    loose_doubts: Sequence[Entry] = ()
    """Those that a copy of the headers and the rows would not raise again."""

    def __len__(self) -> int:
        return len(self.lines)

    def cells(self, name: str) -> list[object]:
        return self.columns[self.places[name]] if name in self.places else [None] * len(self)

    def where(self, row: int, name: str = "") -> str:
        return address(self.sheet, self.lines[row], self.places.get(name))

    def gives(self, name: str) -> bool:
        """Whether any row fills this field."""
        return any(cell is not None for cell in self.cells(name))

    def unknown(self) -> list[int]:
        """The columns that hold something but no field of ours."""
        known = set(self.places.values())
        return [
            index
            for index, header in enumerate(self.headers)
            if index not in known and (header or any(cell is not None for cell in self.columns[index]))
        ]
