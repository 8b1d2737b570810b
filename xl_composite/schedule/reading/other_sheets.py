"""The fate of each sheet of a workbook that isn't named as one of ours."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import islice

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import RESULTS
from xl_composite.schedule.forces.definitions import is_from_etabs_or_sap
from xl_composite.schedule.grid import strays
from xl_composite.schedule.grid.coordinates import coordinates
from xl_composite.schedule.grid.lookalikes import is_value, look_at, may_be_a_load, words_of
from xl_composite.schedule.intake import SCHEDULE_WORDS, Intake
from xl_composite.schedule.settings import read_settings
from xl_composite.schedule.storeys import name_key
from xl_composite.tables.files.sheets import Sheet, is_filled
from xl_composite.tables.heads import Row, cell_at, header_line
from xl_composite.tables.ledger import HARMLESS, READ, Fate, Ruling, refused
from xl_composite.tables.measures import Dimension
from xl_composite.tables.naming import LONGEST_HEADER, Vocabulary, holds_a_number
from xl_composite.text import Msg, in_each_language, later

LOOKED_AT = 1000
"""The lines of another sheet that are searched."""
AS_RECEIVED = later("As received")
_OURS = {title: title for title in ("Results", "Sizing", "Self-test")}
_OURS |= {"Calculator": "One column", "Guide": "Column schedule"}
"""The sheets that we write beside a schedule, each with its first cell."""
_OTHER_MEMBERS = re.compile(
    r"\b(?:beams?|poutres?|solives?|brac(?:es?|ing)|contreventements?|slabs?|dalles?|walls?|voiles?|piles?|pieux"
    r"|foundations?|fondations?|footings?|semelles?|reactions?|base plates?|platines?)\b"
)
_LOADS = ("G", "Q", "N_Ed", "fire")
_VERDICT_WORDS = Vocabulary({name: RESULTS[name] for name in ("status", "utilisation")})


def is_ours(sheet: Sheet, titles: Container[str] = (*_OURS, "Lists", AS_RECEIVED)) -> bool:
    """Whether we wrote it, as one of these. Not of a user's sheet that only has the same name."""
    first = cell_at(sheet.top[0], 0) if sheet.top else None
    is_a_hidden_list = not sheet.visible and max(map(len, sheet.top), default=0) < 2
    # A second run of `size` numbers the second copy.
    name = sheet.name.rstrip("0123456789")
    marks = {title: first in in_each_language(cell) for title, cell in _OURS.items()}
    marks |= {"Lists": is_a_hidden_list, AS_RECEIVED: True}
    return any(
        is_marked and name in in_each_language(title) for title, is_marked in marks.items() if title in titles
    )


def _fields(row: Row) -> dict[str, int]:
    return {
        found.name: at for at, cell in reversed([*enumerate(row)]) if (found := SCHEDULE_WORDS.heading(cell))
    }


def holds_a_schedule(sheet: Sheet) -> bool:
    line = header_line(sheet.top, SCHEDULE_WORDS)
    names = _fields(sheet.top[line - 1]) if line else {}
    return "length" in names and not names.keys().isdisjoint(("section", "profile"))


def holds_results(row: Row) -> bool:
    """They have the headers column and N_Ed too."""
    return _VERDICT_WORDS.count(row) == 2


def is_about_other_members(sheet: Sheet) -> bool:
    words = " ".join(words_of(sheet.name))
    return bool(_OTHER_MEMBERS.search(words)) and not re.search("column|poteau", words)


def holds_coordinates(sheet: Sheet, line: int) -> bool:
    """Whether the N in this line of headers is a northing, and no other is a force."""
    return bool(_coordinates(sheet, sheet.top, line)) and "N_Ed" not in _fields(sheet.top[line - 1])


def _coordinates(sheet: Sheet, top: Sequence[Row], line: int) -> set[int]:
    headers = [cells.text(cell) for cell in top[line - 1]]
    return coordinates(headers, lambda at: [cell_at(row, at) for row in top[line:]], sheet.name)


def top_of(sheet: Sheet) -> list[Row]:
    return sheet.top if len(sheet.top) <= 100 else list(islice(sheet.lines(), LOOKED_AT))


def holds_only_settings(sheet: Sheet) -> bool:
    try:
        settings = read_settings(sheet.name, sheet.top)
    except BadInput:
        return False
    has_pairs = any(sum(not cells.is_blank(cell) for cell in row) > 1 for row in sheet.top)
    return has_pairs and bool(settings.notes or any(strays.settings_in(dict(enumerate(sheet.top, 1)))))


def lists_the_storeys(sheet: Sheet, intake: Intake) -> bool:
    """Whether it has the levels of all the schedule's storeys, and no column's name."""
    block = next(strays.storeys_in(dict(enumerate(sheet.top, 1))), None)
    return (
        block is not None
        and not intake.ledger.declares(sheet.name)
        and bool(intake.storey_names)
        and intake.storey_names <= block.by_name.keys()
        and len(block.by_name) >= sum(map(is_filled, sheet.top[block.line :])) - 1
        and "column" not in _fields(sheet.top[block.line - 1])
    )


def ruling_on(sheet: Sheet, intake: Intake, schedule: Sheet) -> Ruling:
    """The gravest of what it holds."""
    top = top_of(sheet)
    lines = dict(enumerate(top, 1))
    settings = (*strays.settings_in(lines), *strays.further_values(lines))
    rulings = [ruling for _, ruling in intake.stray_settings(sheet.name, settings)]
    rulings += [intake.stray_storeys(block.by_name) for block in strays.storeys_in(lines)]
    is_exported = is_from_etabs_or_sap(sheet)
    if not is_exported and not is_about_other_members(sheet):
        in_tables = _tables(sheet, top, intake, schedule)
        rulings += in_tables or islice(_loose_loads(dict(enumerate(sheet.top, 1))), 1)
        # A table by column or storey has had each of its headers judged.
        titles = dict(islice(lines.items(), (header_line(top, SCHEDULE_WORDS, 1) or 1) - 1))
        prose = lines if not in_tables else titles | {n: row for n, row in lines.items() if _is_prose(row)}
        stated = intake.statements.on(sheet.name, prose, is_apart=True)
        rulings += [found.ruling for found in stated if not intake.ledger.declares(found.label)]
    gravest = (ruling for fate in (Fate.REFUSED, Fate.DOUBTED) for ruling in rulings if ruling.fate is fate)
    return next(gravest, HARMLESS)


def _is_prose(row: Row) -> bool:
    return sum(not cells.is_blank(cell) for cell in row) <= 2


def _tables(sheet: Sheet, top: Sequence[Row], intake: Intake, schedule: Sheet) -> list[Ruling]:
    line = header_line(top, SCHEDULE_WORDS, 1)
    if line is None or not any(map(is_filled, top[line:])):
        return []
    headers, fields = top[line - 1], _fields(top[line - 1])
    if holds_a_schedule(sheet) and _is_a_second_schedule(top[line:], fields, headers, intake):
        if _filled(sheet, line) <= _filled(schedule):
            return [READ]
        said = Msg(
            "This sheet holds a schedule too, and would not be checked: move its rows to {name}, "
            "or to a file of their own.",
            name=schedule.name,
        )
        return [refused(said)]
    key = next((name for name in ("column", "member", "storey") if name in fields), None)
    if holds_results(headers):
        return [HARMLESS]
    if key is None:
        return []
    ours = {name_key(cell) for cell in set(intake.table.cells("storey" if key == "storey" else "column"))}
    rows = [row for row in top[line:] if name_key(cell_at(row, fields[key])) in ours - {""}]
    surveyed = _coordinates(sheet, top, line)
    return [
        HARMLESS
        if at in surveyed
        else intake.side_column(cells.text(header), [cell_at(row, at) for row in rows], sums_G="G" in fields)
        for at, header in enumerate(headers)
        if rows and at != fields[key] and isinstance(header, str) and not intake.ledger.declares(header)
    ]


def _is_a_second_schedule(
    rows: Sequence[Row], fields: Mapping[str, int], headers: Row, intake: Intake
) -> bool:
    """And not a list of lengths to order, or the results of this one."""
    named = [name for name in ("column", "storey") if name in fields]
    ours = set(zip(*(map(name_key, intake.table.cells(name)) for name in named), strict=True))
    has_new_rows = any(
        tuple(name_key(cell_at(row, fields[name])) for name in named) not in ours
        for row in rows
        if holds_a_number(cell_at(row, fields["length"]))
    )
    if fields.keys().isdisjoint(_LOADS):
        # Its loads may be in a table of forces, as the schedule's are.
        has_loads = any(cell is not None for name in ("G", "N_Ed") for cell in intake.table.cells(name))
        return has_new_rows and "column" in fields and not has_loads
    are_results = holds_results(headers) and min(fields.get(name, len(headers)) for name in _LOADS) > min(
        at for at, cell in enumerate(headers) if _VERDICT_WORDS.heading(cell)
    )
    return has_new_rows or not are_results


def _loose_loads(lines: strays.Lines) -> Iterator[Ruling]:
    """An action in kN that is tied to no column, with its value beside or under it."""
    for line, row in lines.items():
        for at, cell in enumerate(row):
            if isinstance(cell, str) and 1 < len(cell) <= LONGEST_HEADER:
                values = [strays.beside(row, at), cell_at(lines.get(line + 1, ()), at)]
                if any(map(is_value, values)):
                    look = look_at(cell, values, cells.text(cell_at(row, at + 2)))
                    if look.quantity and look.dimension in (Dimension.FORCE, Dimension.MOMENT):
                        yield may_be_a_load(cell)


def _filled(sheet: Sheet, first: int = 1) -> set[tuple[str, ...]]:
    typed = ([cells.text(cell) for cell in row] for row in islice(sheet.lines(), first - 1, None))
    return {tuple(f"{at} {text}" for at, text in enumerate(row) if text) for row in typed} | {()}
