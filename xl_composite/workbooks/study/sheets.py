"""The two kinds of sheet in a study: a list of figures, and a table under its chart."""

import math
from collections.abc import Iterable, Sequence

from openpyxl import Workbook
from openpyxl.chart import ScatterChart
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.text import sentences, tr
from xl_composite.workbooks.parts import style
from xl_composite.workbooks.parts.charts import Axis, Curve, down, scatter
from xl_composite.workbooks.parts.style import Style, put
from xl_composite.workbooks.study.case import Block
from xl_composite.workbooks.study.sweeps import Series, Sweep

_PAGE = 132
"""A sheet's width, in characters."""
_NUMBER, _NOTES = 12, 9
_FORMATS = ((1e5, "0"), (100, "0.0"), (2, "0.00"), (0.1, "0.000"))
_LINE = 13.0
_CHART_ROWS, _CHART_CM = 21, (25, 10.5)
_REMARK = style.BODY.but(size=9, ink=style.GREY, wrap=True)
_GAP = style.BODY.but(fill=style.STATUS_COLOURS["SCOPE"][1])


def _new_sheet(workbook: Workbook, name: str, title: str, widths: Sequence[float]) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(name)
    style.set_up_page(sheet)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    put(sheet, 1, 1, title, style.TITLE)
    sheet.row_dimensions[1].height = 26
    return sheet


def _fit(sheet: Worksheet, row: int, *texts_and_widths: tuple[str, float]) -> None:
    lines = max(math.ceil(len(text) / width) for text, width in texts_and_widths)
    sheet.row_dimensions[row].height = _LINE * max(lines, 1) + 2


def _paragraphs(sheet: Worksheet, row: int, columns: int, texts: Iterable[str], look: Style) -> int:
    """Each across the page. Gives the next free row."""
    for text in texts:
        put(sheet, row, 1, text, look.but(wrap=True))
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=columns)
        _fit(sheet, row, (text, _PAGE))
        row += 1
    return row


def _format(values: Sequence[float]) -> str:
    """Whole numbers as they are; others to about four figures."""
    if all(value == round(value) for value in values):
        return "0"
    largest = max(map(abs, values))
    return next((shown for least, shown in _FORMATS if largest >= least), "0.00000")


def add_figures(
    workbook: Workbook, name: str, title: str, notes: Sequence[str], blocks: Sequence[Block]
) -> None:
    about, remark = 54, 44
    sheet = _new_sheet(workbook, name, title, (about, 13, _NUMBER, 9, remark))
    row = _paragraphs(sheet, 2, 5, notes, style.PLAIN)
    for block in blocks:
        row += 1
        for column in range(1, 6):
            put(sheet, row, column, block.title if column == 1 else None, style.HEADING)
        for figure in block.figures:
            row += 1
            value, said = figure.point.value, sentences(figure.point.said)
            put(sheet, row, 1, figure.about, style.BODY.but(wrap=True))
            put(sheet, row, 2, figure.symbol, style.BODY)
            put(
                sheet,
                row,
                3,
                value,
                _GAP if value is None else style.BODY.but(number_format=_format([value])),
            )
            put(sheet, row, 4, figure.unit or None, style.BODY.but(horizontal="center"))
            put(sheet, row, 5, said or None, _REMARK)
            _fit(sheet, row, (figure.about, about), (said, 1.1 * remark))
        row += 1


def _sole_reason(series: Series) -> str:
    """Why a method gives nothing at any point, if the reason is the same throughout."""
    points = {point for point in series.points if point}
    first = next(iter(points))
    return sentences(first.said) if len(points) == 1 and first.value is None else ""


def _by_reason(reasons: Iterable[tuple[str, str]]) -> list[str]:
    """Each reason once, after the titles of the series that it applies to."""
    titles: dict[str, list[str]] = {}
    for title, reason in reasons:
        if reason:
            titles.setdefault(reason, []).append(title)
    return [f"{' / '.join(names)} — {reason}" for reason, names in titles.items()]


def add_sweep(workbook: Workbook, sweep: Sweep, caption: str) -> None:
    series = [each for each in sweep.series if not _sole_reason(each)]
    numbers = len(sweep.inputs) + len(series)
    room = max(_PAGE - _NUMBER * numbers - _NOTES, 40)
    sheet = _new_sheet(workbook, sweep.name, sweep.title, (*[_NUMBER] * numbers, _NOTES, room))
    sheet.page_setup.fitToHeight = 1
    row = _paragraphs(sheet, 2, numbers + 2, [caption], style.PLAIN)
    left_out = _by_reason((each.title, _sole_reason(each)) for each in sweep.series)
    row = _paragraphs(sheet, row, numbers + 2, [sweep.note, *left_out], style.NOTE)
    if not series:
        return
    drawn = [
        (column, each)
        for column, each in enumerate(series, len(sweep.inputs) + 1)
        if any(point and point.value is not None for point in each.points)
    ]
    header = row + _CHART_ROWS * bool(drawn) + 2
    last, warnings = _table(sheet, header, sweep, series, room)
    _paragraphs(sheet, last + 2, numbers + 2, (f"({n}) {text}" for text, n in warnings.items()), style.NOTE)
    if curves := [
        Curve(each.title, down(sheet, 1, header + 1, last), down(sheet, column, header + 1, last), each.look)
        for column, each in drawn
    ]:
        sheet.add_chart(_chart(sweep, curves), f"A{row + 1}")


def _chart(sweep: Sweep, curves: Sequence[Curve]) -> ScatterChart:
    (title, abscissae), (along, up) = next(iter(sweep.inputs.items())), sweep.steps
    end = along and math.ceil(round(max(abscissae) / along, 6)) * along
    x, y = Axis(title, 0, end, along), Axis(sweep.result, 0, step=up)
    return scatter(sweep.title, x, y, curves, width=_CHART_CM[0], height=_CHART_CM[1])


def _table(
    sheet: Worksheet, header: int, sweep: Sweep, series: Sequence[Series], room: float
) -> tuple[int, dict[str, int]]:
    """Gives its last row, and the warnings by their numbers. A refused point's cell stays empty."""
    put(sheet, header - 1, len(sweep.inputs) + 1, sweep.result, style.PLAIN.but(bold=True, ink=style.NAVY))
    titles = [*sweep.inputs, *(each.title for each in series), tr("Warnings"), tr("Why there is a gap")]
    for column, title in enumerate(titles, 1):
        put(sheet, header, column, title, style.HEADER)
    sheet.row_dimensions[header].height = 3 * _LINE + 2
    formats = [_format(values) for values in sweep.inputs.values()]
    warnings: dict[str, int] = {}
    row = header
    for index, inputs in enumerate(zip(*sweep.inputs.values(), strict=True)):
        row += 1
        body = style.BODY.but(bold=inputs[0] == sweep.own)
        for column, (value, number_format) in enumerate(zip(inputs, formats, strict=True), 1):
            put(sheet, row, column, value, body.but(number_format=number_format, fill=style.PALE))
        reasons: list[tuple[str, str]] = []
        marks: set[int] = set()
        for column, each in enumerate(series, len(inputs) + 1):
            point = each.points[index]
            if point and point.value is None:
                put(sheet, row, column, None, _GAP)
                reasons.append((each.title, sentences(point.said)))
                continue
            put(sheet, row, column, point and point.value, body.but(number_format="0.0"))
            marks |= {warnings.setdefault(text, len(warnings) + 1) for text in (point.said if point else ())}
        why, noted = " ".join(_by_reason(reasons)), ", ".join(map(str, sorted(marks)))
        put(sheet, row, len(titles) - 1, f"({noted})" if marks else None, _REMARK.but(horizontal="center"))
        put(sheet, row, len(titles), why or None, _REMARK)
        _fit(sheet, row, (why, 1.15 * room), (noted, _NOTES + 2))
    return row, warnings
