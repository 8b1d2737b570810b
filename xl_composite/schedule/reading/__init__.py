"""From files to a `Schedule`: which sheet is which, and the limits."""

from collections.abc import Callable, Sequence
from pathlib import Path

from xl_composite.codes import parse_code
from xl_composite.errors import BadInput
from xl_composite.schedule.forces import definitions, layouts, read_forces
from xl_composite.schedule.forces.table import MOST_FORCE_ROWS, Source, too_many_force_rows
from xl_composite.schedule.grid.finding import MOST_ROWS, too_many_rows
from xl_composite.schedule.intake import SCHEDULE_WORDS, Intake, Page
from xl_composite.schedule.loads import Schedule
from xl_composite.schedule.reading import other_sheets
from xl_composite.tables.files.books import open_sheets
from xl_composite.tables.files.sheets import Sheet, is_filled
from xl_composite.tables.heads import Row
from xl_composite.tables.ledger import DECLARED, READ, Ledger, is_marked, refused
from xl_composite.tables.naming import holds_a_number, plain_word
from xl_composite.text import Msg, abridged

TITLES = {
    "columns": ("columns", "column", "poteaux", "poteau"),
    "settings": ("settings", "setting", "parameters", "parametres", "parametre", "reglages"),
    "storeys": ("storeys", "storey", "stories", "storys", "levels", "niveaux", "etages"),
    "forces": ("forces", "efforts"),
}
_SPARE_LINES = 5000
"""For titles, repeated headers and notes, before a sheet is too long to be worth reading."""


def read_schedule(path: Path, *, forces: Path | None = None, code: str | None = None) -> Schedule:
    """`forces` takes the place of the workbook's Forces sheet, and `code` of the one in Settings."""
    chosen_code = parse_code(code) if code else None
    with open_sheets(path, SCHEDULE_WORDS.count) as sheets:
        columns = _columns_sheet(path, sheets)
        others = [sheet for sheet in sheets if sheet is not columns and not other_sheets.is_ours(sheet)]
        settings = _only(_titled(others, "settings")) or _holding(others, other_sheets.holds_only_settings)
        intake = Intake(_page(columns), _page(settings) if settings else None, chosen_code)
        schedule, ledger = intake.schedule, intake.ledger
        if not len(intake.table):
            raise BadInput(
                Msg("{where} has headers but no rows: add a row for each column.", where=columns.name)
            )
        if hidden := sorted(set(columns.hidden_lines()).intersection(intake.table.lines)):
            schedule.notices.append(
                Msg("Hidden rows are checked like the others: lines {lines}.", lines=abridged(hidden))
            )
        if settings:
            _enter_read(settings, "settings", intake)
        others = _read_storeys([sheet for sheet in others if sheet is not settings], intake)
        sources, others = _force_sheets(others, ledger, is_replaced=forces is not None)
        _enter_others(others, intake, columns)
        intake.close()
        if forces is None:
            schedule.forces = read_forces(sources, others)
        elif sources:
            schedule.notices.append(
                Msg("The forces are those of {path}: the Forces sheet is not read.", path=forces.name)
            )
        if forces is not None:
            _read_file_of_forces(forces, intake, columns, is_entered=forces.resolve() == path.resolve())
    return schedule


def _read_file_of_forces(path: Path, intake: Intake, columns: Sheet, *, is_entered: bool) -> None:
    """Its other sheets are judged as the schedule's own are, unless it is that very file."""
    with open_sheets(path, layouts.headers_in) as sheets:
        sources, others = _force_sheets(sheets, intake.ledger, alone=True)
        intake.schedule.forces = read_forces(sources, others)
        if intake.schedule.forces is None:
            raise (layouts.no_lines if sources else layouts.no_forces)(path)
        # The user has chosen which schedule to check, and a program's model is in its forces already.
        passed_over = (other_sheets.is_ours, other_sheets.holds_a_schedule, definitions.is_of_the_model)
        if not is_entered:
            _enter_others([s for s in others if not any(test(s) for test in passed_over)], intake, columns)
    intake.ledger.close()


def _enter_others(sheets: Sequence[Sheet], intake: Intake, columns: Sheet) -> None:
    for sheet in sheets:
        if any(map(is_filled, other_sheets.top_of(sheet))):
            intake.ledger.enter("", sheet.name, other_sheets.ruling_on(sheet, intake, columns))


def has_title(sheet: Sheet, role: str) -> bool:
    return plain_word(sheet.name) in TITLES[role] and any(map(is_filled, sheet.top))


def _titled(sheets: Sequence[Sheet], role: str) -> list[Sheet]:
    return [sheet for sheet in sheets if has_title(sheet, role)]


def _holding(sheets: Sequence[Sheet], holds_it: Callable[[Sheet], bool]) -> Sheet | None:
    """Under another name, only a sheet that has no rival is read. Any other must agree with what is read."""
    found = [sheet for sheet in sheets if sheet.visible and not is_marked(sheet.name) and holds_it(sheet)]
    return found[0] if len(found) == 1 else None


def _enter_read(sheet: Sheet, role: str, intake: Intake) -> None:
    intake.ledger.enter("", sheet.name, READ)
    if not has_title(sheet, role):
        said = Msg("The sheet {name} is read as {role}.", name=sheet.name, role=Msg(role.title()))
        intake.schedule.notices.append(said)


def _read_storeys(sheets: Sequence[Sheet], intake: Intake) -> list[Sheet]:
    """Gives the sheets that are left. A template's Storeys sheet may be empty, and the levels elsewhere."""
    rest = list(sheets)

    def read(sheet: Sheet | None) -> None:
        if sheet:
            intake.read_storeys(_page(sheet))
            _enter_read(sheet, "storeys", intake)
            rest.remove(sheet)

    read(_only(_titled(rest, "storeys")))
    if not intake.schedule.storeys.listed:
        read(_holding(rest, lambda sheet: other_sheets.lists_the_storeys(sheet, intake)))
    return rest


def _only(sheets: Sequence[Sheet]) -> Sheet | None:
    if len(sheets) > 1:
        raise BadInput(
            Msg(
                "The sheets {names} are for the same thing: keep one.", names=[sheet.name for sheet in sheets]
            )
        )
    return sheets[0] if sheets else None


def _columns_sheet(path: Path, sheets: Sequence[Sheet]) -> Sheet:
    """The one named Columns, or else the one that holds a schedule."""
    if named := _only(_titled(sheets, "columns")):
        return named
    visible = [
        sheet
        for sheet in sheets
        if sheet.visible and not any(plain_word(sheet.name) in titles for titles in TITLES.values())
    ]
    schedules = [sheet for sheet in visible if other_sheets.holds_a_schedule(sheet)]
    if len(schedules) > 1:
        schedules = [
            sheet for sheet in schedules if not (other_sheets.is_ours(sheet) or is_marked(sheet.name))
        ]
    names = [sheet.name for sheet in schedules]
    if len(schedules) > 1:
        raise BadInput(
            Msg("Several sheets hold a schedule: {names}. Name the one to check Columns.", names=names)
        )
    if not (candidates := schedules or visible):
        raise BadInput(Msg("{path} has no Columns sheet.", path=path))
    # Failing a whole schedule, the nearest thing to one gives the most useful message.
    return max(candidates, key=lambda sheet: max(map(SCHEDULE_WORDS.count, sheet.top), default=0))


def _grid(sheet: Sheet) -> list[Row]:
    """The lines down to the last that holds anything."""
    grid: list[Row] = []
    filled = 0
    if sheet.is_longer_than(MOST_ROWS + _SPARE_LINES):
        raise too_many_rows(sheet.name)
    for line, row in enumerate(sheet):
        if is_filled(row):
            grid += [()] * (line - len(grid))
            grid.append(row)
            if (filled := filled + 1) > MOST_ROWS + _SPARE_LINES:
                raise too_many_rows(sheet.name)
    return grid


def _page(sheet: Sheet) -> Page:
    return Page(sheet.name, _grid(sheet), sheet.separator)


def _force_sheets(
    sheets: Sequence[Sheet], ledger: Ledger, *, alone: bool = False, is_replaced: bool = False
) -> tuple[list[Source], list[Sheet]]:
    """The sheets named Forces, Forces 2… and any export, then those that hold no forces.

    In a file `alone`, our layout needs no title. Forces that another file `is_replaced` by are not looked into.
    """
    titled = _titled(sheets, "forces")
    sources, others = [], []
    for sheet in sheets:
        found = layouts.recognise(sheet.top)
        if found is None and sheet in titled and not is_replaced:
            raise layouts.no_forces(sheet.name)
        if (
            found is None
            and not is_replaced
            and layouts.is_incomplete(sheet.top)
            and not other_sheets.holds_a_schedule(sheet)
        ):
            said = Msg(
                "This sheet gives forces along members, but lacks a header that is needed to read them."
            )
            ledger.enter("", sheet.name, refused(said))
        elif found is None or (ledger.declares(sheet.name) and sheet not in titled):
            others.append(sheet)
        elif sheet in titled or (
            sheet.visible
            and (
                found.layout is not layouts.OWN
                or plain_word(sheet.name).startswith(TITLES["forces"])
                or (alone and not titled and not other_sheets.holds_a_schedule(sheet))
            )
        ):
            under = sheet.top[found.header_line : found.header_line + 1]
            units_rows = sum(not any(map(holds_a_number, row)) for row in under)
            if not is_replaced and sheet.is_longer_than(MOST_FORCE_ROWS + found.header_line + units_rows):
                raise too_many_force_rows()
            sources.append(Source(sheet.name, found, sheet, sheet.separator))
            ledger.enter("", sheet.name, DECLARED if is_replaced else READ)
        elif (
            other_sheets.holds_a_schedule(sheet)
            or other_sheets.holds_results(sheet.top[found.header_line - 1])
            or other_sheets.is_about_other_members(sheet)
            or other_sheets.holds_coordinates(sheet, found.header_line)
        ):
            others.append(sheet)
        else:
            said = Msg(
                "This sheet holds forces, which would not be read: show it, and name it Forces or Forces 2."
            )
            ledger.enter("", sheet.name, refused(said))
    return sources, others
