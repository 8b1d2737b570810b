"""A sheet of forces: which column is which, and which lines hold forces."""

from collections.abc import Sequence

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.forces.layouts import OTHER_NAMES, OWN, ROBOT
from xl_composite.schedule.forces.table import (
    ENDS,
    NUMBERS,
    Source,
)
from xl_composite.tables import lines
from xl_composite.tables.heads import Head, Row, cell_at
from xl_composite.tables.ledger import is_marked
from xl_composite.tables.naming import holds_a_number
from xl_composite.tables.table import address, located
from xl_composite.text import Msg


class ForceSheet:
    def __init__(self, source: Source, top: Sequence[tuple[int, Row]]) -> None:
        """`top` are its numbered lines, down to the header."""
        self.layout = source.found.layout
        *self.titles, (line, header) = top
        self.head = Head(source.sheet, self.layout.vocabulary, line, header)
        if self.layout is OWN and self.head.places.keys().isdisjoint(OTHER_NAMES.fields):
            self._place_other_names()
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
        self.asides: dict[int, Row] = {}
        self.notices: list[Msg] = []
        self.started = False
        self._check_headers()
        self.head.read_units()

    def _place_other_names(self) -> None:
        head = self.head
        for at, header in enumerate(head.headers):
            heading = OTHER_NAMES.heading(header)
            if heading and heading.name not in head.places and not is_marked(header):
                head.headings[at] = heading
                head.place_fields()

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
            self.notices.append(said)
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

    def check_units(self) -> None:
        for use in self.numeric if self.layout is not OWN else ():
            if self.layout.fields[use].name not in self.head.factors and use != "torsion":
                said = Msg(
                    "No unit is given, and an export may be in any. "
                    "Keep its row of units, or write the unit in the header, as in {example}.",
                    example=self.layout.fields[use].header,
                )
                raise self.head.refusal(self.places[use], said)

    def is_data(self, line: int, row: Row) -> bool:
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
            raise self.bad(line, self.named_at, Msg("The cell is blank: give the column's name."))
        if not self.started:
            self.check_units()
        self.started = True
        return True

    def bad(self, line: int, at: int, why: object) -> BadInput:
        return located(address(self.head.sheet, line, at), self.head.headers[at], why)

    def close(self) -> list[Msg]:
        """Look into the lines that hold no forces. Gives the sheet's notices."""
        for line, row in (*self.titles, *self.asides.items()):
            if holds_a_number(cell_at(row, self.places["N_Ed"])) and line < self.head.line:
                raise BadInput(
                    Msg(
                        "{where}: there are forces above the header row. Move it to the top.",
                        where=address(self.head.sheet, line),
                    )
                )
            self.head.check_prose(row, line)
        if not self.started:
            return self.notices
        return [*self.notices, *self.head.conversions(), *lines.left_out(self.head.sheet, self.asides)]
