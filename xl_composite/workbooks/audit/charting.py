"""A sheet's native charts, and the rows of points that they read."""

import math
from collections.abc import Sequence
from typing import Any

from openpyxl.chart import ScatterChart
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D

from xl_composite.calculation.figures import Figure, Series
from xl_composite.trace import Traced, plain
from xl_composite.units import scale
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.formulas import Formulas
from xl_composite.workbooks.audit.notation import number_format
from xl_composite.workbooks.audit.page import Page
from xl_composite.workbooks.parts.charts import EMU, Axis, Curve, Plot, down, scatter

HEIGHT = 266
"""In points, as are all the sizes here."""
_POINTS_A_CHARACTER = 5.4
"""Between its width on a screen and on paper."""
_SQUARE, _LARGE_SQUARE = 150, 180
"""The side of a plot, and of that of the isotherms. Fixing it is what keeps the section to scale."""
_SQUARE_CORNER = (52, 30)
_RIGHT = 22
_MOST_IN_TIME_LEGEND = 3
"""Its names are long, so each takes a line."""


def draw(page: Page, formulas: Formulas, figures: Sequence[Figure], top_row: int, across: int = 3) -> None:
    """Write the points from the current row, folded, and put the charts on `top_row`, with room for `across`."""
    width = sum(page.widths) * _POINTS_A_CHARACTER / across - 2
    for index, figure in enumerate(figures):
        curves = [_write_points(page, formulas, figure, series) for series in figure.series]
        # openpyxl's type stubs know only of anchors that are a cell's address.
        chart: Any = (_to_scale if figure.reach else _graph)(figure, curves, _plot(figure, width))
        column, offset = _column_at(page, index * (width + 2))
        corner = AnchorMarker(col=column, colOff=round(offset * EMU), row=top_row - 1, rowOff=3 * EMU)
        chart.anchor = OneCellAnchor(corner, XDRPositiveSize2D(round(width * EMU), HEIGHT * EMU))
        page.sheet.add_chart(chart)


def _side(figure: Figure) -> float:
    return _LARGE_SQUARE if any(series.is_isotherm for series in figure.series) else _SQUARE


def _plot(figure: Figure, width: float) -> Plot:
    (left, top), high = _SQUARE_CORNER, _side(figure)
    across = high if figure.reach else max(high, width - left - _RIGHT)
    return Plot(max(left, (width - across) / 2) / width, top / HEIGHT, across / width, high / HEIGHT)


def _column_at(page: Page, x: float) -> tuple[int, float]:
    column = 0
    while x >= (width := page.widths[column] * _POINTS_A_CHARACTER):
        column, x = column + 1, x - width
    return column, x


def _title(symbol: str, unit: str) -> str:
    return f"{symbol} [{unit}]"


def _write_points(page: Page, formulas: Formulas, figure: Figure, series: Series) -> Curve:
    page.put((1, grid.LEFT - 1), f"{figure.title}, {series.name}", grid.TEXT.but(bold=True))
    for column, axis in ((grid.LEFT, figure.x), (grid.RIGHT, figure.y)):
        page.put(column, _title(*axis), grid.COLUMN_HEAD)
    page.end_row(folded=True)
    first = page.row
    points = [
        (float(plain(x)) / scale(figure.x[1]), float(plain(y)) / scale(figure.y[1])) for x, y in series.points
    ]
    for point, values in zip(series.points, points, strict=True):
        if series.is_isotherm and math.isnan(values[0]):
            page.gap(12, folded=True)
            continue
        for column, number, value, (_, unit) in zip(
            (grid.LEFT, grid.RIGHT), point, values, (figure.x, figure.y), strict=True
        ):
            content = formulas.of(number, unit) if isinstance(number, Traced) else round(value, 3)
            page.put(column, content, grid.SMALL_NUMBER.but(number_format=number_format(value)), value)
        page.end_row(folded=True)
    x, y = (down(page.sheet, column, first, page.row - 1) for column in (grid.LEFT, grid.RIGHT))
    return Curve(series.name, x, y, series.look, series.colour, points)


def _graph(figure: Figure, curves: list[Curve], plot: Plot) -> ScatterChart:
    symbol, unit = figure.x
    end = max(x for curve in curves for x, _ in curve.points)
    # Left to itself, a chart this narrow crowds its labels and turns them.
    across = Axis(_title(symbol, unit), 0, end if figure.step else None, figure.step or _round_step(end))
    if len(curves) > _MOST_IN_TIME_LEGEND and symbol == "t":
        curves = [curve._replace(in_legend=curve.look != "points") for curve in curves]
    return scatter(figure.title, across, Axis(_title(*figure.y)), curves, plot=plot)


def _round_step(end: float) -> float:
    """That divides 0 to `end` into five at most."""
    decade = 10.0 ** math.floor(math.log10(max(end, 1) / 5))
    return next(step * decade for step in (1, 2, 2.5, 5, 10) if end <= 5 * step * decade)


def _to_scale(figure: Figure, curves: list[Curve], plot: Plot) -> ScatterChart:
    x, y = (
        Axis(_title(*axis), -figure.reach, figure.reach, figure.step, crosses="min")
        for axis in (figure.x, figure.y)
    )
    dots = [
        min(max(round(series.diameter * _side(figure) / (2 * figure.reach)), 2), 72)
        for series in figure.series
    ]
    drawn = [
        curve._replace(stroke=1.25 if series.is_isotherm else 1, dot=dot, in_legend=series.is_isotherm)
        for curve, series, dot in zip(curves, figure.series, dots, strict=True)
    ]
    return scatter(figure.title, x, y, drawn, plot=plot)
