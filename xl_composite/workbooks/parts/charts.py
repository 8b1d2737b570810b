"""Native scatter charts, with axes that are visible and titled in both Excel and LibreOffice."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.axis import ChartLines, NumericAxis
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
    RichTextProperties,
)
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import colours
from xl_composite.workbooks.parts.style import GREY, NAVY, PALE

COLOURS = colours.COLOURS
_POINT = 12_700
_UPRIGHT = -90 * 60_000


class Curve(NamedTuple):
    name: str
    x: Reference
    y: Reference
    """An empty cell is a gap. Excel would draw text as 0."""
    look: Literal["line", "dashed", "points", "line and points"] = "line"
    colour: str = ""
    """By default the next of `COLOURS`."""
    points: Sequence[tuple[float, float]] = ()
    """What the cells hold, for a viewer that draws a chart from its stored values alone."""


class Axis(NamedTuple):
    title: str
    low: float | None = None
    high: float | None = None
    step: float | None = None
    number_format: str = "General"


def down(sheet: Worksheet, column: int, first_row: int, last_row: int) -> Reference:
    return Reference(sheet, min_col=column, min_row=first_row, max_row=last_row)


def scatter(
    title: str, x: Axis, y: Axis, curves: Sequence[Curve], *, width: int = 16, height: float = 9
) -> ScatterChart:
    """Sized in cm, to be placed with `sheet.add_chart(chart, "H4")`."""
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.title = _title(title, 11, NAVY)
    chart.width, chart.height = width, height
    chart.roundedCorners = False
    chart.display_blanks = "gap"
    chart.visible_cells_only = False
    assert isinstance(chart.x_axis, NumericAxis)
    _set_up(chart.x_axis, x, "b", 0)
    _set_up(chart.y_axis, y, "l", _UPRIGHT)
    chart.series = [_series(curve, index) for index, curve in enumerate(curves)]
    if chart.legend:
        chart.legend.position, chart.legend.overlay, chart.legend.txPr = "b", False, _small_text()
    return chart


def _title(text: str, size: int, ink: str, rotation: int = 0) -> Title:
    font = CharacterProperties(sz=100 * size, b=True, solidFill=ink)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), r=[RegularTextRun(font, text)])
    body = RichTextProperties(rot=rotation, vert="horz")
    # Unless told otherwise, Excel lays a title over the plot.
    return Title(Text(rich=RichText(body, p=[paragraph])), overlay=False)


def _small_text() -> RichText:
    font = CharacterProperties(sz=900, solidFill=GREY)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font, r=[])])


def _stroke(colour: str, points: float) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=colour, w=round(points * _POINT)))


def _set_up(drawn: NumericAxis, axis: Axis, side: Literal["b", "l"], rotation: int) -> None:
    # openpyxl leaves `delete` out, which Excel reads as a hidden axis.
    drawn.delete = False
    drawn.axPos, drawn.tickLblPos, drawn.majorTickMark, drawn.crosses = side, "low", "out", "autoZero"
    drawn.title = _title(axis.title, 9, GREY, rotation)
    drawn.scaling.min, drawn.scaling.max, drawn.majorUnit = axis.low, axis.high, axis.step
    drawn.number_format = axis.number_format
    drawn.majorGridlines = ChartLines(_stroke(PALE, 0.75))
    drawn.spPr, drawn.txPr = _stroke(GREY, 0.75), _small_text()


def _numbers(cells: Reference, values: Sequence[float]) -> NumRef:
    known = [NumVal(at, v=repr(value)) for at, value in enumerate(values) if math.isfinite(value)]
    return NumRef(str(cells), NumData("General", len(values), known) if values else None)


def _series(curve: Curve, index: int) -> XYSeries:
    colour = curve.colour or COLOURS[index % len(COLOURS)]
    line = LineProperties(solidFill=colour, w=round(1.75 * _POINT))
    if curve.look == "points":
        line = LineProperties(noFill=True)
    elif curve.look == "dashed":
        line.prstDash = "dash"
    marker = Marker("none")
    if "points" in curve.look:
        dot = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        marker = Marker("circle", 8 if curve.look == "points" else 4, dot)
    return XYSeries(
        idx=index,
        order=index,
        tx=SeriesLabel(v=curve.name),
        spPr=GraphicalProperties(solidFill=colour, ln=line),
        marker=marker,
        xVal=AxDataSource(_numbers(curve.x, [x for x, _ in curve.points])),
        yVal=NumDataSource(_numbers(curve.y, [y for _, y in curve.points])),
        smooth=False,
    )
