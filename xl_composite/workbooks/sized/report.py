"""What is said of a sized schedule, on its Sizing sheet and in the terminal."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import __version__
from xl_composite.schedule.fields import OK
from xl_composite.sizing.options import Options
from xl_composite.sizing.sized import Sized
from xl_composite.text import Msg, later, tr
from xl_composite.workbooks.parts.bulk import Body, encoder, row_xml
from xl_composite.workbooks.parts.style import (
    BODY,
    HEADER,
    NOTE,
    PLAIN,
    STATUS_COLOURS,
    TITLE,
    height_for,
    put,
    put_across,
    set_up_page,
    set_widths,
)
from xl_composite.workbooks.parts.verdicts import UTILISATION_FORMAT, status_style, verdict_style
from xl_composite.workbooks.results.remarks import with_doubts

TITLE_OF_REPORT = later("Sizing")
MATERIALS = (later("Steel [t]"), later("Bars [t]"), later("Concrete [m³]"))
_WRAPPED, _CENTRED = BODY.but(wrap=True), BODY.but(horizontal="center")
_AMOUNT = BODY.but(number_format="0.000")
# header: width, style
_COLUMNS = {
    later("Column"): (10, BODY.but(bold=True)),
    later("Storey"): (10, _CENTRED),
    later("Status"): (10, _CENTRED),
    later("Utilisation"): (10, _CENTRED.but(number_format=UTILISATION_FORMAT)),
    later("Action"): (13, _CENTRED),
    later("Section as typed"): (38, _WRAPPED),
    later("Section"): (42, _WRAPPED),
    later("Governing check"): (19, _WRAPPED),
    **dict.fromkeys(MATERIALS, (10, _AMOUNT)),
    later("Message"): (56, _WRAPPED),
}


def headline(sized: Sized) -> Msg:
    said = Msg(
        "Rows sized: {sized}. With no answer: {unanswered}. Left as they were: {kept}. Not OK: {bad} of {count}.",
        sized=len(sized.answered),
        unanswered=len(sized.unanswered),
        kept=len(sized) - len(sized.answered) - len(sized.unanswered),
        bad=len(sized.not_ok()),
        count=len(sized),
    )
    return with_doubts(said, sized.rows.table)


def totals(sized: Sized) -> list[tuple[str, list[float], Msg]]:
    """Before and after: the amount of each of `MATERIALS`, and how many rows that counts."""
    return [
        (label, amounts.totals(), Msg("for {count} of {total} rows", count=amounts.rows(), total=len(sized)))
        for label, amounts in ((tr("Before"), sized.before), (tr("After"), sized.after))
    ]


def _terms(options: Options) -> Iterator[Msg]:
    yield Msg("Each sized row has the lightest steel and bars that pass every check, cold and in fire.")
    if options.max_size:
        yield Msg(
            "Greatest outer size: {depth} x {width} mm.", depth=options.max_size[0], width=options.max_size[1]
        )
    if options.target < 1:
        yield Msg("No sized row has a utilisation above {target}.", target=options.target)
    if options.buildable:
        yield Msg("Buildable: one layout of bars in a lift, no more or larger bars above, and few bars.")
    if options.buildable and not options.every:
        yield Msg("A lift is each run of storeys with one profile and one concrete size.")
    if (options.every or 1) > 1:
        yield Msg("One profile for every {count} storeys, from the foot of each stack.", count=options.every)
    if options.never_grow:
        yield Msg("No sized column is larger than the one below it, or smaller than the one above.")
    if options.resize:
        yield Msg("Complete rows were sized again, each in its own family.")
    yield Msg(
        "The loads are as given: G doesn't follow the chosen sections' weight, nor the moments their stiffness."
    )
    yield Msg("Amounts count the rows whose profile is known, without links, laps or connections.")


def _row(sized: Sized, row: int) -> list[object]:
    action = (
        tr("sized") if row in sized.answered else tr("no answer") if row in sized.unanswered else tr("kept")
    )
    utilisation, *amounts = (
        None if math.isnan(values[row]) else float(values[row])
        for values in (sized.utilisation, *sized.after)
    )
    return [
        *(sized.rows.column[row], sized.rows.storey[row], sized.status[row], utilisation, action),
        *(sized.asked[row], sized.section[row], sized.governing[row], *amounts, sized.message[row]),
    ]


def _fill_top(sheet: Worksheet, sized: Sized, options: Options, source: Path) -> int:
    """Gives the last row that it used."""
    settings, across = sized.schedule.settings, list(_COLUMNS).index("Section") + 1
    about = filter(
        None, (settings.project, source.name, settings.full_code.text, f"xl-composite {__version__}")
    )
    banner = verdict_style(STATUS_COLOURS["FAIL" if sized.not_ok() else OK]).but(horizontal="left", size=12)
    put_across(sheet, 1, 1, across, tr(TITLE_OF_REPORT), TITLE)
    put_across(sheet, 2, 1, across, " · ".join(about), NOTE)
    put_across(sheet, 3, 1, across, str(headline(sized)), banner)
    for at, header in enumerate(("", *map(tr, MATERIALS)), 1):
        put(sheet, 5, at, header or None, HEADER)
    sheet.row_dimensions[5].height = 30
    for row, (label, amounts, counted) in enumerate(totals(sized), 6):
        put(sheet, row, 1, label, BODY.but(bold=True))
        for at, amount in enumerate(amounts, 2):
            put(sheet, row, at, amount, BODY.but(number_format="0.00"))
        put_across(sheet, row, 5, across, f" {counted}", NOTE)
    for row, said in enumerate((*_terms(options), *sized.notices), 9):
        put_across(sheet, row, 1, across, str(said), PLAIN)
    return row


def fill_report(sheet: Worksheet, sized: Sized, options: Options, source: Path) -> Body:
    widths = [width for width, _ in _COLUMNS.values()]
    set_widths(sheet, widths)
    top = _fill_top(sheet, sized, options, source) + 2
    for at, header in enumerate(_COLUMNS, 1):
        put(sheet, top, at, tr(header), HEADER)
    sheet.row_dimensions[top].height = 30
    letters = [get_column_letter(at) for at in range(1, len(_COLUMNS) + 1)]
    last_cell = f"{letters[-1]}{top + len(sized)}"
    sheet.auto_filter.ref = f"A{top}:{last_cell}"
    set_up_page(sheet, landscape=True, repeat_rows=f"{top}:{top}")

    @cache
    def encoders(status: str) -> list[Callable[[object], str]]:
        styles = {header: style for header, (_, style) in _COLUMNS.items()}
        styles["Status"] = status_style(status)
        return [encoder(sheet, style) for style in styles.values()]

    height, rows = cache(height_for), []
    for row in range(len(sized)):
        values = _row(sized, row)
        encoded = [encode(value) for encode, value in zip(encoders(sized.status[row]), values, strict=True)]
        tallest = max(
            height(text, width) for text, width in zip(values, widths, strict=True) if isinstance(text, str)
        )
        rows.append(row_xml(top + 1 + row, zip(letters, encoded, strict=True), tallest))
    return Body(sheet, rows, last_cell)
