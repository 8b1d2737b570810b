"""A schedule's three input sheets, with their drop-down lists and hints. Each has its header in row 1."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import cells
from xl_composite.codes import EDITIONS, Code
from xl_composite.quantities import Bounded
from xl_composite.rules.fire.method import FIRE_CLASSES
from xl_composite.schedule.fields import ELSEWHERE_WORDS, INPUTS, SECTION_PARTS, STOREY_FIELDS
from xl_composite.schedule.settings import HEADERS, SETTINGS, YES_NO, Settings
from xl_composite.sections.catalogue import profiles
from xl_composite.tables.fields import Field
from xl_composite.text import Msg, figure, language, tr
from xl_composite.workbooks.parts.measuring import widest_word, width_of
from xl_composite.workbooks.parts.pages import print_at
from xl_composite.workbooks.parts.style import (
    BODY,
    GREY,
    HEADER,
    INPUT,
    Style,
    height_for,
    put,
    set_up_page,
    set_widths,
)

LONGEST_HINT, LONGEST_HINT_TITLE = 255, 32
LAST_ROW = 100_001
LAST_STOREY_ROW = 501

# The section in one line follows its separate cells, which have the drop-down lists.
TEMPLATE_FIELDS = tuple(dict.fromkeys(("column", "storey", *SECTION_PARTS, *INPUTS)))
# Text at the top of a tall row, clear of the filter's button.
MAIN_HEADER = HEADER.but(vertical="top")
OTHER_HEADER = MAIN_HEADER.but(fill="667799")
HEADER_HEIGHT = 42
_USUAL = (
    "column",
    "storey",
    "kind",
    "profile",
    "steel",
    "concrete",
    "bars",
    "cover",
    "length",
    "G",
    "Q",
    "fire",
)
# Suggestions: the reader knows more spellings than a list can hold, so anything else may be typed.
_CHOICES = {
    "kind": ("PEC", "FEC", "CHS", "SHS", "RHS", "STEEL", "RC"),
    "steel": ("S235", "S275", "S355", "S420", "S460"),
    "concrete": ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"),
    "bars": tuple(f"{count}Ø{size}" for count in (4, 6, 8, 12) for size in (12, 16, 20, 25, 32)),
    "code": tuple(EDITIONS),
}
TUBES = (
    *("CHS219.1x8", "CHS273x8", "CHS323.9x10", "CHS355.6x10", "CHS406.4x10", "CHS457x10", "CHS508x12.5"),
    *("SHS200x8", "SHS250x8", "SHS300x10", "SHS350x10", "SHS400x12.5"),
    *("RHS300x200x8", "RHS350x250x8", "RHS400x300x10", "RHS500x300x12.5"),
)
_WIDTHS = {"profile": 18, "section": 34, "kind": 8, "concrete": 10, "reference": 24}
_SETTINGS_WIDTHS = (24, 26, 62)
_CENTRED = ("storey", "kind", "steel", "concrete", "bars", "fire", "code")


class Inputs(NamedTuple):
    """The arguments of `add_input_sheets`."""

    settings: Settings
    storeys: Sequence[tuple[object, float]]
    columns: Mapping[str, Sequence[object]]


class InputSheets(NamedTuple):
    settings: Worksheet
    storeys: Worksheet
    columns: Worksheet


def written_language() -> str:
    """The setting for a new workbook. An English one leaves it blank, so as to follow whoever fills it."""
    return "" if language() == "en" else language()


def add_input_sheets(
    workbook: Workbook,
    settings: Settings,
    storeys: Sequence[tuple[object, float]],
    columns: Mapping[str, Sequence[object]],
) -> InputSheets:
    """Append Columns, Storeys, Settings and a hidden sheet of lists, in the current language.

    `storeys` are names with their levels. `columns` holds the cells under each header, in the order to show:
    a key of `INPUTS` is that field, in its own unit, and any other key is the user's own header.
    """
    sheets = InputSheets(
        columns=workbook.create_sheet(tr("Columns")),
        storeys=workbook.create_sheet(tr("Storeys")),
        settings=workbook.create_sheet(tr("Settings")),
    )
    lists = {
        "profile": _add_profile_list(workbook),
        "storey": f"{quote_sheetname(sheets.storeys.title)}!$A$2:$A${LAST_STOREY_ROW}",
    }
    _fill_columns(sheets.columns, columns, lists)
    _fill_storeys(sheets.storeys, storeys)
    _fill_settings(sheets.settings, settings)
    return sheets


def _add_profile_list(workbook: Workbook) -> str:
    sheet = workbook.create_sheet(tr("Lists"))
    sheet.sheet_state = "hidden"
    names = sorted(
        (profile.name for profile in profiles().values()), key=lambda name: not name.startswith("HE")
    )
    for name in (*names, *TUBES):
        sheet.append([name])
    return f"{quote_sheetname(sheet.title)}!$A$1:$A${sheet.max_row}"


def _fill_columns(
    sheet: Worksheet, columns: Mapping[str, Sequence[object]], lists: Mapping[str, str]
) -> None:
    for at, (name, values) in enumerate(columns.items(), 1):
        field = INPUTS.get(name)
        header = field.header if field else name
        style = INPUT.but(horizontal="center") if name in _CENTRED else INPUT
        put(sheet, 1, at, header, MAIN_HEADER if name in _USUAL else OTHER_HEADER)
        longest = max((width_of(cells.text(value)) + 0.5 for value in values[:1000]), default=0)
        width = max(_WIDTHS.get(name, 6.5), longest, widest_word(header, bold=True))
        _fill_column(sheet, at, values, style, min(50, width))
        if field:
            _guide(sheet, at, LAST_ROW, field, column_rule(field, lists))
    sheet.row_dimensions[1].height = HEADER_HEIGHT
    names = list(columns)
    frozen = 2 if set(names[:2]) == {"column", "storey"} else 1
    sheet.freeze_panes = f"{get_column_letter(frozen + 1)}2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(max(1, len(names)))}{sheet.max_row}"
    set_up_page(sheet, landscape=True, repeat_rows="1:1")
    print_at(sheet, repeat_columns=f"A:{get_column_letter(frozen)}")


def _fill_column(sheet: Worksheet, at: int, values: Sequence[object], style: Style, width: float) -> None:
    """The style is the whole column's, so that rows typed later look the same."""
    column = sheet.column_dimensions[get_column_letter(at)]
    column.width = width
    style.apply(column)
    for row, value in enumerate(values, 2):
        if value is not None:
            put(sheet, row, at, value, style)


def column_rule(field: Field, lists: Mapping[str, str]) -> DataValidation:
    if field.name in lists:
        return DataValidation("list", lists[field.name])
    if field.name in _CHOICES:
        return _one_of(_CHOICES[field.name], strict=False)
    if field.name == "elsewhere":
        return _one_of([tr(word) for word in ELSEWHERE_WORDS], strict=True)
    if field.name == "fire":
        return _one_of([f"R{minutes}" for minutes in FIRE_CLASSES], strict=True)
    return _number_rule(field.read)


def _one_of(choices: Sequence[str], *, strict: bool) -> DataValidation:
    error = str(Msg("Choose one of {known}.", known=choices)) if strict else None
    return DataValidation("list", f'"{",".join(choices)}"', showErrorMessage=strict, error=error)


def _number_rule(read: object) -> DataValidation:
    if not isinstance(read, Bounded):
        return DataValidation()
    if read.high < cells.LARGEST:
        said = Msg("Give a number from {low} to {high}.", low=figure(read.low), high=figure(read.high))
    else:
        said = Msg("Give a number, 0 or more.") if read.low == 0 else Msg("Give a number.")
    error = f"{said} {tr(read.hint)}" if read.hint else str(said)
    return DataValidation("decimal", cells.text(read.low), cells.text(read.high), True, error=error)


def _guide(sheet: Worksheet, at: int, last_row: int, field: Field, rule: DataValidation) -> None:
    """The hint shows on the header and on every cell under it; the rule holds under it only."""
    letter = get_column_letter(at)
    add_hint(sheet, f"{letter}1", field.header, field.about)
    add_hint(sheet, f"{letter}2:{letter}{last_row}", field.header, field.about, rule)


def add_hint(sheet: Worksheet, where: str, title: str, hint: str, rule: DataValidation | None = None) -> None:
    """Show `hint`, in the current language, when a cell of `where` is selected."""
    rule = rule or DataValidation()
    rule.promptTitle = rule.errorTitle = title[:LONGEST_HINT_TITLE]
    rule.prompt = tr(hint)[:LONGEST_HINT]
    rule.allow_blank = rule.showInputMessage = True
    rule.add(where)
    sheet.add_data_validation(rule)


def _fill_storeys(sheet: Worksheet, storeys: Sequence[tuple[object, float]]) -> None:
    styles = (INPUT.but(horizontal="left"), INPUT.but(number_format="0.00"))
    for at, (field, style) in enumerate(zip(STOREY_FIELDS.values(), styles, strict=True), 1):
        put(sheet, 1, at, field.header, HEADER)
        _fill_column(sheet, at, [storey[at - 1] for storey in storeys], style, 18)
        _guide(sheet, at, LAST_STOREY_ROW, field, _number_rule(field.read))
    sheet.row_dimensions[1].height = 24
    sheet.freeze_panes = "A2"
    set_up_page(sheet, repeat_rows="1:1")


def _setting_label(name: str) -> str:
    return SETTINGS[name].french if language() == "fr" else name


def _setting_cell(value: object) -> object:
    """A value of `Settings`, as it is typed."""
    if isinstance(value, Code):
        return value.text
    if isinstance(value, bool):
        return tr(YES_NO[not value])
    return ("; ".join(value) if isinstance(value, tuple) else value) if value not in ("", ()) else None


def _fill_settings(sheet: Worksheet, settings: Settings) -> None:
    set_widths(sheet, _SETTINGS_WIDTHS)
    for at, header in enumerate(HEADERS, 1):
        put(sheet, 1, at, tr(header), HEADER)
    sheet.row_dimensions[1].height = 24
    for row, (name, setting) in enumerate(SETTINGS.items(), 2):
        label, about = _setting_label(name), tr(setting.about)
        put(sheet, row, 1, label, BODY.but(bold=True))
        put(sheet, row, 2, _setting_cell(getattr(settings, name)), INPUT.but(horizontal="left", wrap=True))
        put(sheet, row, 3, about, BODY.but(ink=GREY, wrap=True))
        sheet.row_dimensions[row].height = 4 + max(
            height_for(cells.text(cell.value), width)
            for cell, width in zip(sheet[row], _SETTINGS_WIDTHS, strict=True)
        )
        choices = [tr(choice) if choice in YES_NO else choice for choice in setting.choices]
        rule = _one_of(choices, strict=name != "code") if choices else _number_rule(setting.read)
        add_hint(sheet, f"B{row}", label, setting.about, rule)
    sheet.freeze_panes = "A2"
    set_up_page(sheet, repeat_rows="1:1")
