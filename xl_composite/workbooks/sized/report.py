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
from xl_composite.workbooks.parts.measuring import TALLEST_ROW
from xl_composite.workbooks.parts.pages import LANDSCAPE_WIDTH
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
from xl_composite.workbooks.parts.verdicts import UTILISATION_FORMAT, status_style, status_word, verdict_style
from xl_composite.workbooks.results.remarks import with_doubts

TITLE_OF_REPORT = later("Sizing")
MATERIALS = (later("Steel [t]"), later("Bars [t]"), later("Concrete [m³]"))
_NOTE = NOTE.but(size=10)
_WRAPPED = BODY.but(wrap=True, vertical="top")
_CENTRED, _AMOUNT = _WRAPPED.but(horizontal="center"), _WRAPPED.but(number_format="0.000_)")
# header: width, style. Together they fill a page in type of 8 pt.
_COLUMNS = {
    later("Column"): (8.5, _WRAPPED.but(bold=True)),
    later("Storey"): (8, _CENTRED),
    later("Status"): (12.5, _CENTRED.but(bold=True)),
    later("Utilisation"): (10.5, _CENTRED.but(number_format=UTILISATION_FORMAT)),
    later("Action"): (13, _CENTRED),
    later("Section as typed"): (19, _WRAPPED),
    later("Section"): (19, _WRAPPED),
    later("Governing check"): (13, _WRAPPED),
    **{header: (width, _AMOUNT) for header, width in zip(MATERIALS, (7, 10.5, 9.5), strict=True)},
    later("Message"): (36.5, _WRAPPED),
}
_STATUS = list(_COLUMNS).index("Status")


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
    settings, across = sized.schedule.settings, len(_COLUMNS)
    about = filter(
        None, (settings.project, source.name, settings.full_code.text, f"xl-composite {__version__}")
    )
    banner = verdict_style(STATUS_COLOURS["FAIL" if sized.not_ok() else OK]).but(horizontal="left", size=12)
    put_across(sheet, 1, 1, across, tr(TITLE_OF_REPORT), TITLE)
    put_across(sheet, 2, 1, across, " · ".join(about), _NOTE)
    put_across(sheet, 3, 1, across, str(headline(sized)), banner)
    for at, header in enumerate(("", *map(tr, MATERIALS)), 1):
        put(sheet, 5, at, header or None, HEADER)
    sheet.row_dimensions[5].height = 30
    for row, (label, amounts, counted) in enumerate(totals(sized), 6):
        put(sheet, row, 1, label, BODY.but(bold=True))
        for at, amount in enumerate(amounts, 2):
            put(sheet, row, at, amount, BODY.but(number_format="0.00"))
        put_across(sheet, row, 5, across, f" {counted}", _NOTE)
    for row, said in enumerate((*_terms(options), *sized.notices), 9):
        put_across(sheet, row, 1, across, str(said), PLAIN)
    return row


def fill_report(sheet: Worksheet, sized: Sized, options: Options, source: Path) -> Body:
    widths = [width for width, _ in _COLUMNS.values()]
    longest = max(sized.message, key=len, default="")
    # A row is only so tall: smaller type is better than half a message.
    while height_for(longest, widths[-1]) == TALLEST_ROW and widths[-1] < LANDSCAPE_WIDTH:
        widths[-1] *= 1.1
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
        styles["Status"] = status_style(status).but(wrap=True, vertical="top")
        return [encoder(sheet, style) for style in styles.values()]

    height, rows = cache(height_for), []
    for row in range(len(sized)):
        values = _row(sized, row)
        encoded = [encode(value) for encode, value in zip(encoders(sized.status[row]), values, strict=True)]
        texts = [status_word(str(text)) if at == _STATUS else text for at, text in enumerate(values)]
        tallest = max(
            height(text, width, bold=style.bold)
            for text, width, (_, style) in zip(texts, widths, _COLUMNS.values(), strict=True)
            if isinstance(text, str)
        )
        rows.append(row_xml(top + 1 + row, zip(letters, encoded, strict=True), tallest))
    return Body(sheet, rows, last_cell)
