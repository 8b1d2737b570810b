"""The top of a table: its header row, its units row, and the column and unit of each field."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.tables import measures
from xl_composite.tables.naming import LONGEST_HEADER, Heading, Vocabulary, holds_a_number, unit_of
from xl_composite.tables.table import address, column_letters, located
from xl_composite.text import Msg

Row = Sequence[object]
SEARCHED_LINES = 100
"""The header is looked for this far down."""


def cell_at(row: Row, index: int | None) -> object:
    return None if index is None or index >= len(row) or cells.is_blank(row[index]) else row[index]


def header_line(top: Sequence[Row], vocabulary: Vocabulary, least: int = 2) -> int | None:
    """The first line that names the most fields, from 1; None if none names the `least`."""
    counts = [vocabulary.count(row) for row in top[:SEARCHED_LINES]]
    return counts.index(max(counts)) + 1 if counts and max(counts) >= least else None


def unit_unheeded(where: str, unit: str, bare: Sequence[str]) -> Msg:
    return Msg(
        "{where} speaks of {unit}, but {names} would be read in kN: put the unit in each header, as in {example}.",
        where=where,
        unit=unit,
        names=bare,
        example=f"{bare[0]} [{unit}]",
    )


@dataclass
class Head:
    sheet: str
    vocabulary: Vocabulary
    line: int
    row: Row
    headings: dict[int, Heading] = field(init=False)
    """By column. A field may be named by several."""
    places: dict[str, int] = field(init=False)
    """The first column that names each field, by its own name rather than an alias."""
    factors: dict[str, float] = field(default_factory=dict)
    """Of the fields whose unit is stated."""
    units: dict[str, str] = field(default_factory=dict)
    """The same, as typed."""
    above: Row = ()
    """The line over the header, where a header in two lines begins."""
    units_row: Row = ()

    def __post_init__(self) -> None:
        self.headers = [" ".join(cells.text(cell).split()) for cell in self.row]
        self.headings = {
            at: found for at, cell in enumerate(self.headers) if (found := self.vocabulary.heading(cell))
        }
        self.place_fields()

    def place_fields(self) -> None:
        self.places = {}
        for at in sorted(self.headings, key=lambda at: self.headings[at].by_alias):
            self.places.setdefault(self.headings[at].name, at)

    def label(self, at: int) -> str:
        """A column's header, with the cell over it if the header is a bare unit."""
        header = re.sub(r"^Unnamed: \d+$", "", cells.text(cell_at(self.headers, at)))
        over = cell_at(self.above, at)
        if isinstance(over, str) and len(over) <= LONGEST_HEADER and not measures.split_unit(header)[0]:
            return f"{over.strip()} {header}".strip()
        return header

    def unit_beside(self, at: int) -> str:
        return cells.text(cell_at(self.units_row, at))

    def is_among_ours(self, at: int) -> bool:
        return min(self.places.values()) < at <= max(self.places.values()) + 1

    def refusal(self, at: int, why: object) -> BadInput:
        return located(
            address(self.sheet, self.line, at),
            cells.text(cell_at(self.headers, at)) or column_letters(at),
            why,
        )

    def twins(self) -> list[tuple[int, int]]:
        """Each further column that names a field, with the column that is read for it."""
        return [(at, self.places[h.name]) for at, h in self.headings.items() if at != self.places[h.name]]

    def twice(self, at: int) -> BadInput:
        name = self.headings[at].name
        said = Msg(
            "Column {letter} gives {name} too: rename or remove one of the two.",
            letter=column_letters(self.places[name]),
            name=name,
        )
        return self.refusal(at, said)

    def missing(self, name: str) -> BadInput:
        return BadInput(
            Msg("{where}: the header {name} is missing.", where=address(self.sheet, self.line), name=name)
        )

    def read_units(self) -> None:
        for name, at in self.places.items():
            self._state(name, self.headings[at].unit, self.line)

    def read_units_row(self, row: Row, line: int) -> None:
        self.units_row = row
        for name, at in self.places.items():
            # A header that is merged with the cell under it shows in both.
            if cell_at(row, at) is not None and self.vocabulary.heading(row[at]) != self.headings[at]:
                self._state(name, re.sub(r"^\W*(?:in|en) ", "", cells.text(row[at])), line)
        for left, right in pairwise(sorted(self.places, key=self.places.__getitem__)):
            # A unit merged across G and Q is stored, and saved as text, under G alone.
            if (
                self.places[right] == self.places[left] + 1
                and self.vocabulary.fields[left].unit == self.vocabulary.fields[right].unit != ""
                and cell_at(row, self.places[left]) is not None
                and self.factors.get(left, 1) != 1
                and right not in self.factors
            ):
                said = Msg(
                    "No unit is given here, and the one beside it is {unit}: give each column its own.",
                    unit=self.units[left],
                )
                raise located(address(self.sheet, line, self.places[right]), right, said)

    def _state(self, name: str, typed: str, line: int) -> None:
        try:
            if (factor := self.vocabulary.factor(name, typed)) is None:
                return
            if self.factors.setdefault(name, factor) != factor:
                raise BadInput(
                    Msg(
                        "The unit is given as both {first} and {second}: keep one.",
                        first=self.units[name],
                        second=typed,
                    )
                )
        except BadInput as error:
            raise located(address(self.sheet, line, self.places[name]), name, error.reason) from None
        self.units[name] = typed.strip("()[] ")

    def is_units_row(self, row: Row, *, under_header: bool) -> bool:
        """Right under the header, words in place of numbers are units even if we know none of them."""
        measured: list[object] = []
        others: list[object] = []
        for name, at in self.places.items():
            if (cell := cell_at(row, at)) is not None and self.vocabulary.heading(cell) != self.headings[at]:
                (others if unit_of(self.vocabulary.fields[name]) is None else measured).append(cell)
        if not measured or any(holds_a_number(cell) or cells.is_error(cell) for cell in (*measured, *others)):
            return False
        if any(re.search(r"\d", cells.text(cell)) for cell in others):
            return False
        typed = [cells.text(cell) for cell in measured]
        return any(map(measures.is_unit, typed)) or (
            under_header and all(len(text.split()) <= 2 for text in typed)
        )

    def is_repeated_in(self, row: Row, line: int) -> bool:
        """Whether a row is the header again, as at the top of each page. Another table's header is refused."""
        if self.vocabulary.count(row) < max(2, len(self.places) / 2):
            return False
        if any(
            self.vocabulary.heading(cell_at(row, at)) != self.headings[at] for at in self.places.values()
        ) or self.vocabulary.count(row) > self.vocabulary.count(self.row):
            said = Msg(
                "{where}: a second table starts here, with other headers or units. Keep one table to a sheet.",
                where=address(self.sheet, line),
            )
            raise BadInput(said)
        return True

    def check_units_again(self, row: Row, line: int) -> None:
        """A units row further down may only repeat what is known."""
        known = dict.fromkeys(self.places, 1.0) | self.factors
        Head(
            self.sheet, self.vocabulary, self.line, self.row, known, dict(self.units_shown())
        ).read_units_row(row, line)

    def units_shown(self) -> dict[str, str]:
        return {name: self.vocabulary.fields[name].unit for name in self.places} | self.units

    def check_prose(self, row: Row, line: int) -> None:
        """A title or a note that gives the forces another unit would be a silent factor of 10 or 1000."""
        prose = " ".join(cell for cell in row if isinstance(cell, str))
        bare = [
            name
            for name in self.places
            if self.vocabulary.fields[name].unit in ("kN", "kN·m") and name not in self.factors
        ]
        unit = measures.other_force_unit(prose)
        if unit and bare:
            raise BadInput(unit_unheeded(address(self.sheet, line), unit, bare))

    def conversions(self) -> list[Msg]:
        converted = [f"{name} [{self.units[name]}]" for name, factor in self.factors.items() if factor != 1]
        return [Msg("Converted from the units given: {names}.", names=converted)] if converted else []
