"""The columns of a table of forces that are not read, and what becomes of each."""

from collections.abc import Container, Sequence

import numpy as np

from xl_composite import cells
from xl_composite.schedule.fields import INPUTS
from xl_composite.schedule.forces import names, statements
from xl_composite.schedule.forces.columns import Coded
from xl_composite.schedule.forces.layouts import OWN, Layout
from xl_composite.schedule.forces.roles import Case
from xl_composite.schedule.forces.table import ENDS, Codes, Unread
from xl_composite.schedule.grid import lookalikes
from xl_composite.schedule.grid.slips import slip
from xl_composite.schedule.rows import Indices, Rows
from xl_composite.schedule.settings import Settings
from xl_composite.tables.heads import Head
from xl_composite.tables.ledger import HARMLESS, Fate, Ruling, doubted, refused
from xl_composite.tables.measures import split_unit
from xl_composite.tables.naming import Vocabulary, holds_a_number, plain_word
from xl_composite.tables.table import address, column_letters
from xl_composite.text import Msg
from xl_composite.units import scale

_SAMPLE = 200
"""Of a slice's distinct numbers, which all say the same of their column."""
_ABOUT_AS_LONG = 1.15
"""A model's length runs between the floors' axes, and a schedule's may be the clear one."""
_GRAVITY = (Fate.HARMLESS, Fate.DOUBTED, Fate.REFUSED)
_OF_THE_SCHEDULE = Vocabulary({name: INPUTS[name] for name in ("G", "Q", "N_fi", "k_y", "k_z", "k_fi")})


class OtherColumns:
    """Of one sheet, slice after slice."""

    def __init__(self, head: Head, layout: Layout, cases: Sequence[Case]) -> None:
        """`cases` are the table's, which grow as it is read."""
        self.head, self.layout, self.cases = head, layout, cases
        self.statements: dict[int, statements.InColumn] = {}
        self.unread: dict[int, Unread] = {}

    def among(self, width: int) -> list[int]:
        """Less those that the program always writes."""
        idle = set(map(plain_word, self.layout.idle))
        return [
            at
            for at in range(width)
            if at not in self.head.headings and plain_word(split_unit(self.head.label(at))[0]) not in idle
        ]

    def look_at(self, at: int, column: Coded, member: Codes, case: Codes) -> None:
        """`member` and `case` are each line's."""
        head, label = self.head, self.head.label(at)
        words = [
            cell for cell in column.distinct if type(cell) not in (float, int) and not cells.is_blank(cell)
        ]
        numbers = [cell for cell in column.distinct if type(cell) in (float, int)]
        if not (label or words or numbers):
            return
        where = address(head.sheet, head.line, at)
        found = self.unread.setdefault(at, Unread(where, label or column_letters(at), HARMLESS))
        if found.ruling.fate is not Fate.REFUSED:
            ruling = self._ruling(at, [*words, *numbers[:_SAMPLE]])
            found.ruling = max(found.ruling, ruling, key=lambda ruling: _GRAVITY.index(ruling.fate))
        if found.ruling.fate is Fate.DOUBTED:
            valued = np.array([lookalikes.is_value(cell) for cell in column.distinct])
            found.members.update(np.unique(member[valued[column.which]]).tolist())
        if at not in self.statements:
            self.statements[at] = statements.InColumn(found, label, self.cases)
        self.statements[at].read(column, member, case)

    def _ruling(self, at: int, column: Sequence[object]) -> Ruling:
        head, label = self.head, self.head.label(at)
        has_values = any(map(lookalikes.is_value, column))
        if (heading := _OF_THE_SCHEDULE.heading(label)) and has_values:
            said = Msg(
                "{name} isn't read from a table of forces. Put it in the schedule; "
                "or give a load a line of its own, whose situation is dead, live or fire.",
                name=heading.name,
            )
            return refused(said)
        if any(
            isinstance(cell, str) and len(cell) < 40 and names.is_service(cell) for cell in column[:_SAMPLE]
        ):
            return refused(
                Msg("This column marks serviceability combinations, and would not be read: name it Category.")
            )
        if unit := statements.other_unit(head, label, column[:_SAMPLE]):
            said = Msg(
                "This column gives the unit {unit}, and would not be read: "
                "put the unit in each header, as in {example}.",
                unit=unit,
                example="N_Ed [t]",
            )
            return refused(said)
        if self.layout is OWN and (near := slip(head.vocabulary, label, column, self._present())):
            return refused(Msg("This would not be read. Did you mean {near}?", near=near))
        look = lookalikes.look_at(label, column, head.unit_beside(at))
        if look.quantity and look.ruling and look.ruling.fate is Fate.REFUSED:
            said = Msg(
                "This would not be read. A table of forces gives each combination's whole forces, under {headers}.",
                headers=[field.name for field in self.layout.fields.values() if field.unit in ("kN", "kN·m")],
            )
            return refused(said) if look.quantity.fields[0].startswith(tuple("GQNMV")) else look.ruling
        if look.ruling or label or not any(map(holds_a_number, column)):
            return look.ruling or HARMLESS
        if head.is_among_ours(at):
            return refused(
                Msg("This column has numbers but no header, so it would not be read: give it one.")
            )
        if at < min(head.places.values()):
            return HARMLESS
        return doubted(
            Msg("The numbers in column {letter} have no header, and are not read.", letter=column_letters(at))
        )

    def _present(self) -> list[str]:
        """Moments are given either at the ends or at stations, so the other headers aren't missed."""
        present = set(self.head.places)
        return [*present, *(("My", "Mz") if present & {*ENDS} else ENDS if present >= {"My", "Mz"} else ())]


def _with_the_schedule(
    column: Unread, row_of: Indices, rows: Rows, settings: Settings, presumed: Container[int]
) -> Ruling:
    """What it states is harmless as long as the check is made that way."""
    if why := next((why for case, why in column.unfactored.items() if case in presumed), None):
        return refused(why)
    if column.setting and not column.setting.agrees_with(settings, [settings.code, *rows.codes]):
        return refused(column.setting.unheeded(column.where))
    if column.sways and not any(map(rows.table.gives, lookalikes.BUCKLING.fields)):
        return lookalikes.BUCKLING.refusal()
    # A bad cell is its own row's fault already.
    given = np.where(rows.filled["fire"], rows.numbers["fire"], 0)
    for member, minutes in column.classes.items():
        row = row_of[member] if column.is_column else np.argmax(given)
        if row >= 0 and given[row] < minutes:
            said = Msg(
                "This asks for a fire class that the schedule doesn't, and would not be read: "
                "give each row's class in the schedule, under the header fire."
            )
            return refused(said)
    lengths = rows.numbers["length"] / scale("m")
    if any(
        row_of[at] >= 0 and length > _ABOUT_AS_LONG * lengths[row_of[at]]
        for at, length in column.lengths.items()
    ):
        return refused(
            Msg("This gives a column a greater length than the schedule does, and would not be read.")
        )
    return column.ruling


def account(
    unread: Sequence[Unread], row_of: Indices, rows: Rows, settings: Settings, presumed: Container[int]
) -> list[Msg]:
    """Enter them in the schedule's ledger, which knows the user's notes.

    `row_of` is each member's row. The cases `presumed` are design combinations, though Settings doesn't say so.
    """
    ledger = rows.table.ledger
    entered = {(entry.where, entry.name) for entry in ledger.entries}
    for column in unread:
        # A schedule that is sized comes through here again, and its rows then have their warnings.
        if (column.where, column.name) not in entered:
            affected = sorted(set(row_of[list(column.members)].tolist()) - {-1})
            affected = affected if column.is_column else list(range(len(rows)))
            ruling = column.ruling
            if ruling.fate is not Fate.REFUSED:
                ruling = _with_the_schedule(column, row_of, rows, settings, presumed)
            if column.is_column or ruling.why:
                ledger.enter(column.where, column.name, ruling, affected)
            if ruling.why and (entry := ledger.entries[-1]).fate is Fate.DOUBTED and entry.why:
                for row in affected:
                    rows.warnings[row].append(entry.why)
    ledger.close()
    headers = list(dict.fromkeys(column.name for column in unread if column.is_column))
    said = Msg("These columns of the table of forces are not used: {headers}.", headers=headers)
    return [said] if headers else []
