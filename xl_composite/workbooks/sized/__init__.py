"""What `size` writes: the schedule again with its sections chosen, the input's other sheets, and a report."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, time, timedelta
from pathlib import Path

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import cells
from xl_composite.errors import BadInput, Refusal
from xl_composite.schedule.fields import INPUTS, STOREY_FIELDS
from xl_composite.schedule.grid.in_words import is_unit_header
from xl_composite.schedule.grid.own_columns import NOT_READ
from xl_composite.schedule.intake import SCHEDULE_WORDS
from xl_composite.schedule.reading import has_title
from xl_composite.schedule.reading.other_sheets import AS_RECEIVED, holds_only_settings, is_ours
from xl_composite.schedule.results import own_columns
from xl_composite.schedule.rows import converted
from xl_composite.sizing.options import Options
from xl_composite.sizing.sized import Sized
from xl_composite.tables.files.books import open_sheets
from xl_composite.tables.files.sheets import Sheet, is_filled
from xl_composite.tables.ledger import Entry, Fate, marked
from xl_composite.tables.naming import plain_word
from xl_composite.tables.table import Table, column_letters
from xl_composite.text import language, tr
from xl_composite.workbooks.parts.bulk import Body, encoder, row_xml
from xl_composite.workbooks.parts.csv_output import print_csv, write_csv
from xl_composite.workbooks.parts.guide import RUN_FILL, add_guide
from xl_composite.workbooks.parts.saving import is_untouched, save
from xl_composite.workbooks.parts.schedule_sheets import add_input_sheets, written_language
from xl_composite.workbooks.parts.style import PLAIN, new_workbook, set_widths, storable
from xl_composite.workbooks.sized.report import TITLE_OF_REPORT, fill_report

Columns = dict[str, list[object]]
_THREE_DECIMALS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_MADE_AFRESH = (TITLE_OF_REPORT, "Guide", "Lists")
_LONGEST_TITLE = 31


def _number(cell: object, factor: float) -> object:
    """In the field's own unit. A doubtful cell is marked, or the new file's notation might settle it."""
    try:
        cells.refuse_error(cell)
        return converted(cell, factor) if factor != 1 else cells.number(cell)
    except BadInput as error:
        if isinstance(cell, Refusal):
            return f"{error.cell_error} {error}"
        return f"{error.cell_error} {cell}" if re.fullmatch(r"[-+\d.,\s]+", cells.text(cell)) else cell


def _field(table: Table, name: str) -> list[object]:
    typed, field = table.cells(name), INPUTS[name]
    if name in table.factors or (name != "fire" and (field.read or field.unit)):
        return [cell if cell is None else _number(cell, table.factors.get(name, 1)) for cell in typed]
    return [cell.cell_error if isinstance(cell, Refusal) else cell for cell in typed]


def _undated(cell: object) -> object:
    """The new sheet has no date format, so a date or a time would come back as a plain number."""
    return str(cell) if isinstance(cell, date | time | timedelta) else cell


def _kept(doubts: Sequence[Entry], count: int) -> list[object]:
    """For each row, the names of what it is warned of."""
    names: list[dict[str, None]] = [{} for _ in range(count)]
    for doubt in doubts:
        for row in range(count) if doubt.rows is None else doubt.rows:
            names[row][doubt.name] = None
    return ["; ".join(of_row) or None for of_row in names]


def _columns(table: Table, doubts: Sequence[Entry]) -> Columns:
    """In the input's order: our fields by their names, and the user's own by their headers; then the `doubts`."""
    placed = {at: (name, _field(table, name)) for name, at in table.places.items()}
    is_converted = any(INPUTS[name].unit == "kN" for name in table.factors)
    for at, (header, column) in zip(table.unknown(), own_columns(table).items(), strict=True):
        # The loads are now in kN, whatever such a column says.
        placed[at] = (marked(header) if is_converted and is_unit_header(header) else header, column)
    columns = {name: list(map(_undated, column)) for _, (name, column) in sorted(placed.items())}
    if doubts:
        header = tr(NOT_READ)
        header += f" ({column_letters(len(columns))})" * (header in columns)
        columns[header] = _kept(doubts, len(table))
    return columns


def csv_columns(table: Table) -> Columns:
    """Under the headers as they were typed, unless the unit has changed."""

    def header(name: str) -> str:
        if name not in table.places:
            # CSV has no Settings to say so.
            return marked(name) if table.ledger.declares(name) else name
        return INPUTS[name].header if name in table.factors else table.headers[table.places[name]]

    return {header(name): column for name, column in _columns(table, table.loose_doubts).items()}


def _with_decimal_comma(cell: object) -> object:
    """1,250 would be read back as doubtful, and 1,2500 isn't."""
    text = cells.text(cell)
    return (
        f"{text.replace('.', ',')}0" if isinstance(cell, float) and _THREE_DECIMALS.fullmatch(text) else cell
    )


def _as_csv(table: Table) -> Columns:
    columns = csv_columns(table)
    if language() != "fr":
        return columns
    return {name: list(map(_with_decimal_comma, column)) for name, column in columns.items()}


def is_written_in(sized: Sized, path: Path) -> bool:
    """True of a CSV file that holds just what `write_sized` would put there."""
    text = io.StringIO(newline="")
    print_csv(_as_csv(sized.schedule.columns), text, decimal_comma=language() == "fr")
    with suppress(OSError):
        return path.read_bytes() == text.getvalue().encode("utf-8-sig", "replace")
    return False


def is_as_sized(path: Path, source: Path) -> bool:
    """True of a workbook that was sized from a file of this name, and that nobody has saved since."""
    return is_untouched(path, source.name)


def write_sized(sized: Sized, options: Options, path: Path, source: Path) -> None:
    table = sized.schedule.columns
    if path.suffix.lower() == ".csv":
        write_csv(_as_csv(table), path, decimal_comma=language() == "fr")
        return
    workbook = new_workbook()
    report = workbook.create_sheet(tr(TITLE_OF_REPORT))
    with open_sheets(source, SCHEDULE_WORDS.count) as sheets:
        storeys = next((sheet for sheet in sheets if has_title(sheet, "storeys")), None)
        listed = _plain_storeys(storeys) if storeys else []
        settings = replace(
            sized.schedule.settings, language=sized.schedule.settings.language or written_language()
        )
        # The other sheets are copied, and warn again by themselves.
        doubts = [
            doubt
            for doubt in table.loose_doubts
            if doubt.where and not (storeys and doubt.where.startswith(f"{storeys.name}!"))
        ]
        made = add_input_sheets(workbook, settings, listed or [], _columns(table, doubts))
        workbook.move_sheet(report, 1)
        bodies = [fill_report(report, sized, options, source)]
        if storeys and listed is None:
            place = workbook.index(made.storeys)
            workbook.remove(made.storeys)
            bodies.append(_copy(storeys, workbook.create_sheet(made.storeys.title, place)))
        add_guide(workbook, tr(RUN_FILL), tr("xl-composite fill FILE.xlsx"))
        for title, sheet in _carried(sheets, table):
            bodies.append(_copy(sheet, workbook.create_sheet(title)))
    workbook.active = report
    save(workbook, path, bodies=bodies, seal=source.name)


def _was_settings(sheet: Sheet, table: Table) -> bool:
    was_read = any(entry.place == sheet.name for entry in table.ledger.having(Fate.READ))
    return has_title(sheet, "settings") or (was_read and holds_only_settings(sheet))


def _plain_storeys(sheet: Sheet) -> list[tuple[object, float]] | None:
    """None unless the sheet holds no more than the template's does."""
    header, *rows = ([cell for cell in row if not cells.is_blank(cell)] for row in sheet if is_filled(row))
    ours = [{plain_word(field.name), plain_word(field.french)} for field in STOREY_FIELDS.values()]
    names = [plain_word(cells.text(cell).removesuffix("[m]")) for cell in header]
    if len(names) != len(ours) or any(name not in words for name, words in zip(names, ours, strict=True)):
        return None
    listed = [(row[0], row[1]) for row in rows if len(row) == 2 and isinstance(row[1], int | float)]
    return [(name, float(level)) for name, level in listed] if len(listed) == len(rows) else None


def _carried(sheets: Sequence[Sheet], table: Table) -> Iterator[tuple[str, Sheet]]:
    """The other sheets. The schedule's own comes too, if its table doesn't hold all of it."""
    for sheet in sheets:
        if sheet.name == table.sheet:
            doubtful = any(isinstance(cell, Refusal) for column in table.columns for cell in column)
            if doubtful or sum(map(is_filled, sheet)) > len(table) + 1:
                yield tr(AS_RECEIVED), sheet
        elif _was_settings(sheet, table) or has_title(sheet, "storeys") or is_ours(sheet, _MADE_AFRESH):
            continue
        elif any(map(is_filled, sheet)):
            yield re.sub(r"[\\/*?:\[\]]", " ", storable(sheet.name))[:_LONGEST_TITLE], sheet


def _copy(source: Sheet, sheet: Worksheet) -> Body:
    """Its values, each at its own address."""
    encoded, rows, last_row, last_column = encoder(sheet, PLAIN), [], 1, 1
    for number, row in enumerate(source, 1):
        filled = {
            at: encoded(cell.cell_error if isinstance(cell, Refusal) else cell)
            for at, cell in enumerate(row, 1)
            if not cells.is_blank(cell)
        }
        if filled:
            rows.append(row_xml(number, zip(map(get_column_letter, filled), filled.values(), strict=True)))
            last_row, last_column = number, max(last_column, *filled)
    set_widths(sheet, [14] * last_column)
    if not source.visible:
        sheet.sheet_state = "hidden"
    return Body(sheet, rows, f"{get_column_letter(last_column)}{last_row}")
