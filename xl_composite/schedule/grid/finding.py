"""Finding a schedule, or its storeys, in a grid of cells."""

import re
from collections.abc import Mapping, Sequence

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import RESULTS
from xl_composite.schedule.grid import lines
from xl_composite.schedule.grid.own_columns import enter_columns
from xl_composite.schedule.grid.statements import fire_asked
from xl_composite.sections.words import KIND_WORDS
from xl_composite.tables.columns import about, columns_of, settle_numbers, tidy
from xl_composite.tables.fields import Field
from xl_composite.tables.heads import Head, Row, cell_at, header_line
from xl_composite.tables.ledger import Ledger, is_marked
from xl_composite.tables.lines import is_total, left_out, overflow
from xl_composite.tables.naming import Heading, Vocabulary, holds_a_number, plain_word
from xl_composite.tables.table import Table, address
from xl_composite.text import Msg

MOST_ROWS = 100_000
_AXIAL_LOADS = ("G", "Q", "N_Ed", "N_fi")
_RESULTS = Vocabulary(RESULTS)
_ENDS_OF_A_STOREY = [
    f"(?:{english})(?:level|store?y|floor|constraint)|(?:niveau|etage|contrainte)(?:{french})"
    for english, french in (
        ("base|bottom|lower|from|start", "debase|base|inferieure?|inf|bas|depied|dedepart"),
        ("top|upper|to|end", "superieure?|sup|haut|detete|darrivee"),
    )
]


def find_table(
    sheet: str,
    grid: Sequence[Sequence[object]],
    fields: Mapping[str, Field],
    *,
    ledger: Ledger | None = None,
    every_row: bool = False,
    separator: str = "",
) -> Table:
    """The table in `grid`, whose first cell is A1. `separator` is that of a text file.

    With `every_row`, as for a DataFrame, the first row is the header and every other one is data,
    but for a row of units. A `ledger` that is given is left open for what else comes with the table.
    """
    vocabulary, is_schedule = Vocabulary(fields), "section" in fields
    line = 1 if every_row else header_line(grid, vocabulary, 2 if is_schedule else 1)
    if line is None:
        raise no_header(
            sheet, ["column", "storey", "section", "length", "N_Ed"] if is_schedule else list(fields)
        )
    head = Head(sheet, vocabulary, line, grid[line - 1], above=grid[line - 2] if line > 1 else ())
    account = ledger or Ledger()
    _release_notes(head, account)
    outputs = _result_columns(head) if is_schedule else []
    if outputs:
        blanked = ([None if at in outputs else cell for at, cell in enumerate(row)] for row in grid[line:])
        grid = [*grid[:line], *blanked]
    _choose_among_names(head, grid[line:], outputs)
    if is_schedule:
        _find_the_storey(head)
    head.read_units()
    rows, asides = (_every_row if every_row else _data_rows)(head, grid)
    has_fire = not is_schedule or any(
        cell_at(row, head.places.get("fire")) is not None for row in rows.values()
    )
    for asked in () if has_fire else fire_asked(sheet, asides):
        account.enter(address(sheet, asked.line, asked.at), asked.label, asked.ruling)
    for number, row in asides.items():
        head.check_prose(row, number)
    if len(rows) > MOST_ROWS:
        raise too_many_rows(sheet)
    headers, columns = columns_of(head, list(rows.values()))
    for at in outputs:
        headers[at] = ""
    factors = {name: factor for name, factor in head.factors.items() if factor != 1}
    table = Table(
        sheet,
        headers,
        columns,
        list(rows),
        head.places,
        factors,
        head.conversions() + left_out(sheet, {} if every_row else asides),
        line,
        asides,
        account,
        stated=set(head.factors),
    )
    if outputs:
        table.notices.append(Msg("The results beside the schedule are not read: they are worked out afresh."))
    _check_headers(head, table, len(head.row) if separator else len(headers))
    if ledger is None:
        account.close()
    settle_numbers(head, table, separator, _AXIAL_LOADS)
    for index, row in enumerate(rows.values()) if separator else ():
        if shifted := overflow(row, len(head.row), separator):
            for name in table.places.keys() & {"length", "G", "level"}:
                table.cells(name)[index] = shifted
    return table


def no_header(sheet: str, names: Sequence[str]) -> BadInput:
    said = Msg("No header row was found. A table begins with headers such as {names}.", names=list(names))
    return about(sheet, said)


def too_many_rows(sheet: str) -> BadInput:
    return about(sheet, Msg("A schedule has at most {most} rows: split it.", most=MOST_ROWS))


def _release_notes(head: Head, ledger: Ledger) -> None:
    """A note of the user's may have a header that we know too. Our only column of a quantity is still read."""
    for at, heading in list(head.headings.items()):
        header = head.headers[at]
        is_text = head.vocabulary.fields[heading.name].read is None and header != heading.name
        if is_marked(header) or (ledger.declares(header) and (is_text or at != head.places[heading.name])):
            del head.headings[at]
    head.place_fields()


def _find_the_storey(head: Head) -> None:
    """A model's schedule names the levels at a column's two ends. Either gives the order."""
    for pattern in _ENDS_OF_A_STOREY:
        for at, header in enumerate(head.headers):
            if "storey" not in head.places and re.fullmatch(pattern, plain_word(header)):
                head.headings[at] = Heading("storey", "", True)
                head.place_fields()


def _result_columns(head: Head) -> list[int]:
    """The columns of our own results, where they stand beside a schedule as on a live sheet."""
    found = {
        at: heading.name for at, header in enumerate(head.headers) if (heading := _RESULTS.heading(header))
    }
    if not {"status", "utilisation", "section_text"} <= set(found.values()):
        return []
    first = min(at for at, name in found.items() if name == "status")
    if not any(head.headings[at].name in ("N_Ed", "column") and place < first for at, place in head.twins()):
        said = Msg(
            "These are results, not a schedule: their N_Ed and N_fi were worked out, "
            "with settings and forces that aren't here. Use the schedule that they came from."
        )
        raise about(head.sheet, said)
    return [at for at in found if at >= first]


def _choose_among_names(head: Head, body: Sequence[Row], outputs: Sequence[int]) -> None:
    """Some of our words are ordinary ones too, which people give to columns of their own."""

    def typed(at: int) -> set[str]:
        return {cells.text(cell_at(row, at)).lower() for row in body} - {""}

    for at, heading in list(head.headings.items()):
        is_users_type = (
            heading.name == "kind" and head.headers[at].lower() == "type" and "section" in head.places
        )
        is_users_reference = heading.name == "reference" and "elsewhere" not in head.places
        if (
            at in outputs
            or is_users_reference
            or (is_users_type and typed(at) and not any(map(_names_a_kind, typed(at))))
        ):
            del head.headings[at]
    head.place_fields()
    if "column" not in head.places and "member" in head.places:
        head.headings[head.places["member"]] = Heading("column", "", True)
    if "storey" not in head.places and "level" in head.places and head.twins():
        head.headings[head.places["level"]] = Heading("storey", "", True)
    head.place_fields()
    for at, place in head.twins():
        heading = head.headings[at]
        if (
            heading.name in ("column", "storey", "member", "length")
            and heading.by_alias
            and not head.headings[place].by_alias
        ):
            del head.headings[at]


def _names_a_kind(text: str) -> bool:
    return any(word in KIND_WORDS for word in re.findall("[a-z]+", text)) or bool(
        re.search("encas|enrob|rempli", text)
    )


def _every_row(head: Head, grid: Sequence[Row]) -> tuple[dict[int, Row], dict[int, Row]]:
    """As `_data_rows`, but that a note stays among the rows too."""
    rows, asides = dict(enumerate(grid[1:], 2)), {}
    for line, row in enumerate(grid[1:], 2):
        if holds_a_number(cell_at(row, head.places.get("length"))):
            continue
        if head.is_units_row(row, under_header=False):
            (head.check_units_again if line > 2 else head.read_units_row)(rows.pop(line), line)
        elif lines.is_aside(head, row, ()):
            asides[line] = row
    return rows, asides


def _data_rows(head: Head, grid: Sequence[Row]) -> tuple[dict[int, Row], dict[int, Row]]:
    """The table's rows, and the lines that are titles, totals or notes; both by line."""
    rows: dict[int, Row] = {}
    asides: dict[int, Row] = {}
    kept: list[Row] = []
    length = head.places.get("length", head.places.get("level"))
    section = head.places.get("profile", head.places.get("section", head.places.get("storey")))
    for line, row in enumerate(grid, 1):
        if line > head.line and holds_a_number(cell_at(row, length)) and _is_sized(cell_at(row, section)):
            is_data = True
        elif line == head.line or all(tidy(cell) is None for cell in row):
            continue
        elif line < head.line:
            if line == head.line - 1 and head.is_units_row(row, under_header=False):
                head.read_units_row(row, line)
                continue
            is_data = lines.is_column_above_header(head, row)
        elif head.is_units_row(row, under_header=not kept):
            (head.check_units_again if kept else head.read_units_row)(row, line)
            continue
        elif head.is_repeated_in(row, line):
            continue
        else:
            is_data = not lines.is_aside(head, row, kept)
        (rows if is_data else asides)[line] = row
        if is_data and line > head.line:
            kept.append(row)
    return rows, asides


def _is_sized(section: object) -> bool:
    return isinstance(section, str) and section.strip() != "" and not is_total(section[:12])


def _check_headers(head: Head, table: Table, width: int) -> None:
    """Cells beyond `width` have been pushed there, which is their own row's fault."""
    for at, place in head.twins():
        if head.headings[at].unit != head.headings[place].unit or table.columns[at] != table.columns[place]:
            raise head.twice(at)
    is_schedule = "section" in head.vocabulary.fields
    required = [("length",), ("section", "profile")] if is_schedule else [("storey",)]
    if is_schedule:
        enter_columns(head, table, width)
    elif any(at not in head.headings for at in table.unknown()):
        required.append(("level",))
    for names in required:
        if not table.places.keys() & names:
            # A header that was nearly the missing one tells more.
            table.ledger.close()
            raise head.missing(names[0])
