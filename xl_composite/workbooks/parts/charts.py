"""Native scatter charts, with axes that are visible and titled in both Excel and LibreOffice.

They are written as XML: openpyxl's objects take longer over a chart than a calculation sheet takes in all.
"""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element, fromstring

from openpyxl.chart import ScatterChart
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.xml.constants import CHART_NS, DRAWING_NS

from xl_composite.colours import COLOURS
from xl_composite.workbooks.parts.bulk import escaped
from xl_composite.workbooks.parts.measuring import FONT
from xl_composite.workbooks.parts.style import GREY, NAVY, PALE

EMU = 12_700
"""In a point."""
_UPRIGHT = -90 * 60_000
_TYPEFACE = f'<a:latin typeface="{FONT}"/>'
_X, _Y = 10, 20
"""The axes' numbers."""


class Curve(NamedTuple):
    name: str
    x: str
    y: str
    """Ranges, as `down` gives them. An empty cell is a gap. Excel would draw text as 0."""
    look: Literal["line", "dashed", "points", "line and points"] = "line"
    colour: str = ""
    """By default the next of `COLOURS`."""
    points: Sequence[tuple[float, float]] = ()
    """What the cells hold, for a viewer that draws a chart from its stored values alone."""
    stroke: float = 1.75
    dot: int = 0
    """The sizes of its line and of its points, in points."""
    in_legend: bool = True


class Axis(NamedTuple):
    title: str
    low: float | None = None
    high: float | None = None
    step: float | None = None
    number_format: str = "General"
    crosses: Literal["autoZero", "min"] = "autoZero"
    hidden: bool = False


class Plot(NamedTuple):
    """Where the plot lies, as shares of the chart's width and height."""

    x: float
    y: float
    w: float
    h: float


class _Written(ScatterChart):
    xml = ""

    def _write(self) -> Element:
        return fromstring(self.xml)


def down(sheet: Worksheet, column: int, first_row: int, last_row: int) -> str:
    letter = get_column_letter(column)
    cells = f"${letter}${first_row}" + (f":${letter}${last_row}" if last_row > first_row else "")
    return f"{quote_sheetname(sheet.title)}!{cells}"


def scatter(
    title: str,
    x: Axis,
    y: Axis,
    curves: Sequence[Curve],
    *,
    width: float = 16,
    height: float = 9,
    plot: Plot | None = None,
) -> ScatterChart:
    """Sized in cm, to be placed with `sheet.add_chart(chart, "H4")`."""
    chart = _Written()
    chart.width, chart.height = width, height  # type: ignore[assignment]
    chart.xml = (
        f'<chartSpace xmlns="{CHART_NS}" xmlns:a="{DRAWING_NS}"><roundedCorners val="0"/>'
        f"<chart>{_title(title, 11, NAVY)}<plotArea>{_layout(plot) if plot else ''}"
        '<scatterChart><scatterStyle val="lineMarker"/><varyColors val="0"/>'
        f"{''.join(_series(curve, index) for index, curve in enumerate(curves))}"
        f'<axId val="{_X}"/><axId val="{_Y}"/></scatterChart>{_axis(x, _X)}{_axis(y, _Y)}</plotArea>'
        f'{_legend(curves)}<plotVisOnly val="0"/><dispBlanksAs val="gap"/></chart></chartSpace>'
    )
    return chart


def _values(**values: object) -> str:
    """Elements in the order given, less those of None."""
    return "".join(f'<{tag} val="{value}"/>' for tag, value in values.items() if value is not None)


def _fill(colour: str) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>'


def _line(colour: str, points: float, dash: str = "solid") -> str:
    return f'<a:ln w="{round(points * EMU)}">{_fill(colour)}<a:prstDash val="{dash}"/></a:ln>'


def _title(text: str, size: int, ink: str, rotation: int = 0) -> str:
    font = f'sz="{100 * size}" b="1">{_fill(ink)}{_TYPEFACE}'
    # Unless told otherwise, Excel lays a title over the plot.
    return (
        f'<title><tx><rich><a:bodyPr rot="{rotation}" vert="horz"/><a:p><a:pPr><a:defRPr {font}</a:defRPr></a:pPr>'
        f'<a:r><a:rPr {font}</a:rPr><a:t>{escaped(text)}</a:t></a:r></a:p></rich></tx><overlay val="0"/></title>'
    )


_SMALL_TEXT = (
    f'<txPr><a:bodyPr/><a:p><a:pPr><a:defRPr sz="900">{_fill(GREY)}{_TYPEFACE}</a:defRPr></a:pPr>'
    f'<a:endParaRPr sz="900">{_fill(GREY)}{_TYPEFACE}</a:endParaRPr></a:p></txPr>'
)


def _layout(plot: Plot) -> str:
    modes = _values(layoutTarget="inner", xMode="edge", yMode="edge", wMode="factor", hMode="factor")
    return f"<layout><manualLayout>{modes}{_values(**plot._asdict())}</manualLayout></layout>"


def _legend(curves: Sequence[Curve]) -> str:
    left_out = [index for index, curve in enumerate(curves) if not curve.in_legend]
    if len(left_out) == len(curves):
        return ""
    entries = "".join(f"<legendEntry>{_values(idx=index, delete=1)}</legendEntry>" for index in left_out)
    return f'<legend><legendPos val="b"/>{entries}<overlay val="0"/>{_SMALL_TEXT}</legend>'


def _axis(axis: Axis, number: int) -> str:
    side, rotation, other = ("b", 0, _Y) if number == _X else ("l", _UPRIGHT, _X)
    named = f"<majorGridlines><spPr>{_line(PALE, 0.75)}</spPr></majorGridlines>{_title(axis.title, 9, GREY, rotation)}"
    # Without `delete`, Excel hides the axis.
    return (
        f"<valAx>{_values(axId=number)}<scaling>{_values(orientation='minMax', max=axis.high, min=axis.low)}</scaling>"
        f"{_values(delete=int(axis.hidden), axPos=side)}{'' if axis.hidden else named}"
        f'<numFmt formatCode="{escaped(axis.number_format)}" sourceLinked="0"/>'
        f"{_values(majorTickMark='out', minorTickMark='none', tickLblPos='low')}"
        f"<spPr>{_line(GREY, 0.75)}</spPr>{_SMALL_TEXT}"
        f"{_values(crossAx=other, crosses=axis.crosses, majorUnit=axis.step)}</valAx>"
    )


def _numbers(cells: str, values: Sequence[float]) -> str:
    known = "".join(
        f'<pt idx="{at}"><v>{value}</v></pt>' for at, value in enumerate(values) if math.isfinite(value)
    )
    stored = f"<numCache><formatCode>General</formatCode>{_values(ptCount=len(values))}{known}</numCache>"
    return f"<numRef><f>{escaped(cells)}</f>{stored if values else ''}</numRef>"


def _series(curve: Curve, index: int) -> str:
    colour = curve.colour or COLOURS[index % len(COLOURS)]
    line = _line(colour, curve.stroke, "dash" if curve.look == "dashed" else "solid")
    if curve.look == "points":
        line = "<a:ln><a:noFill/></a:ln>"
    marker = _values(symbol="none")
    if "points" in curve.look:
        marker = _values(symbol="circle", size=curve.dot or (8 if curve.look == "points" else 4))
        marker += f"<spPr>{_fill(colour)}<a:ln>{_fill(colour)}</a:ln></spPr>"
    return (
        f"<ser>{_values(idx=index, order=index)}<tx><v>{escaped(curve.name)}</v></tx>"
        f"<spPr>{_fill(colour)}{line}</spPr><marker>{marker}</marker>"
        f"<xVal>{_numbers(curve.x, [x for x, _ in curve.points])}</xVal>"
        f'<yVal>{_numbers(curve.y, [y for _, y in curve.points])}</yVal><smooth val="0"/></ser>'
    )
