"""The Calculator's three charts. They read hidden columns, where a point that isn't there is #N/A and is not drawn."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, Literal

from openpyxl.chart import ScatterChart
from openpyxl.utils import get_column_letter

from xl_composite.calculation.points import IN_FIRE, INTERACTION, LINES, MOST_POINTS, SECTION
from xl_composite.colours import COLOURS, NAVY
from xl_composite.errors import Refusal
from xl_composite.schedule.fields import FAIL, SCOPE
from xl_composite.text import Msg, language, later, tr
from xl_composite.udfs import FUNCTIONS
from xl_composite.workbooks.live.calculator import grid
from xl_composite.workbooks.live.calculator.grid import Page, block, fixed
from xl_composite.workbooks.live.calculator.verdict import Checked
from xl_composite.workbooks.live.formulas import Term, call_text, on, quoted
from xl_composite.workbooks.parts.charts import Axis, Curve, Plot, scatter
from xl_composite.workbooks.parts.style import STATUS_COLOURS, colour_when

Look = Literal["line", "dashed", "points"]
WIDTH, HEIGHT, SQUARE = 248, 297, 232
"""In points: a chart, and the sketch's plot. That is square and has fixed axes, which keeps the section to scale."""
MARGIN = 1.04
DOT_SIZES = (2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 21, 24, 28, 34, 42, 52)
"""In points. A marker's size can't follow a cell, so each bar is handed to the series of the nearest size."""
_PLOT = Plot(0.21, 0.12, 0.74, 0.56)
_CM = 2.54 / 72
_RED, _GREEN, _CONCRETE = COLOURS[1], COLOURS[2], "9A9A9A"
_OF_CURVES = later(
    "The curves are the cross-section's. A point inside them is not yet a pass: the utilisation decides."
)
_OF_FIRE = later("The point is the class required. A resistance of 0 means that no method shows any.")
_CURVES_AND_LOADS: tuple[tuple[str, str, Look], ...] = (
    ("curve", later("about {axis}"), "line"),
    ("load", later("load, {axis}"), "points"),
)
_LAST = MOST_POINTS + 1
_COLUMNS = [(name, at) for name, axes in LINES.items() for at in range(len(axes))]


class _Absent(Refusal):
    cell_error = "#N/A"


class _Points:
    """The one call of CHART_POINTS, and the columns that the charts read."""

    def __init__(self, page: Page, schedule: Term, settings: Term, all_settings: str) -> None:
        self.page, self.first = page, page.hidden(len(_COLUMNS))
        self.table: list[list[Any]] = FUNCTIONS["CHART_POINTS"].cells(
            schedule.value, settings.value, language()
        )
        text = f"IF({all_settings},{call_text('CHART_POINTS', schedule, settings, language())},NA())"
        page.book.calculate_array(page.sheet, 1, self.first, Term(text, self.table))

    def column(self, name: str, at: int) -> Term:
        """Its value has NaN where the cell has no number."""
        place = _COLUMNS.index((name, at))
        values = [math.nan if isinstance(line[place], str) else line[place] for line in self.table[1:]]
        return Term(block(2, self.first + place, _LAST, self.first + place), values)

    def reason(self, names: Sequence[str]) -> str:
        """The cell that holds a text if the chart isn't drawn."""
        return fixed(2, self.first + _COLUMNS.index((names[0], 0)))

    def plotted(self, column: Term, divisor: Term | None = None) -> Term:
        text = f"{column.text}/{divisor.text}" if divisor else column.text
        values = [value / (divisor.value if divisor else 1) for value in column.value]
        return self.kept(f"IF(ISNUMBER({column.text}),{text},NA())", values)

    def kept(self, formula: str, values: list[float]) -> Term:
        """In a new column."""
        at = self.page.hidden()
        stored = [[value if math.isfinite(value) else _Absent("")] for value in values]
        self.page.book.calculate_array(self.page.sheet, 2, at, Term(formula, stored))
        return Term(block(2, at, _LAST, at), values)

    def curve(self, title: str, x: Term, y: Term, look: Look, colour: str) -> Curve:
        x_cells, y_cells = (on(self.page.sheet, cells.text) for cells in (x, y))
        return Curve(title, x_cells, y_cells, look, colour, list(zip(x.value, y.value, strict=True)))

    def line(self, name: str, title: str, look: Look, colour: str, divisor: Term | None = None) -> Curve:
        x, y = (self.plotted(self.column(name, at), divisor) for at in (0, 1))
        return self.curve(title, x, y, look, colour)


def add_charts(page: Page, schedule: Term, settings: Term, all_settings: str, checked: Checked) -> None:
    points = _Points(page, schedule, settings, all_settings)
    panels = (
        (SECTION, *_sketch(points), None),
        (INTERACTION, _interaction(points), _text(_OF_CURVES), checked["util_cold"]),
        (IN_FIRE, _in_fire(points), _text(_OF_FIRE), checked["util_fire"]),
    )
    for column, (names, chart, caption, used) in zip(grid.PANELS, panels, strict=True):
        page.sheet.add_chart(chart, f"{get_column_letter(column)}{grid.CHARTS}")
        reason = points.reason(names)
        drawn = f'IFERROR(OR(ISNUMBER({reason}),{reason}=""),FALSE)'
        said = f"IF({drawn},{caption.text},IFERROR({reason},{quoted(tr('No result: see above.'))}))"
        style = grid.REMARK.but(horizontal="center")
        cell = page.show(grid.CAPTIONS, (column, column + 1), Term(said, caption.value), style, height=2)
        where = cell.replace("$", "")
        colour_when(page.sheet, where, f"NOT({drawn})", STATUS_COLOURS[SCOPE])
        if used:
            colour_when(page.sheet, where, f"N({used.text})>1", STATUS_COLOURS[FAIL])


def _text(english: str) -> Term:
    return Term(quoted(tr(english)), tr(english))


def _size(points: _Points, at: int) -> Term:
    """Of all that is drawn, across for 0 and upwards for 1."""
    columns = [points.column(name, at) for name in SECTION]
    greatest = max(value for column in columns for value in column.value if math.isfinite(value))
    return points.page.work_out(Term(f"2*MAX({','.join(column.text for column in columns)})", 2 * greatest))


def _sketch(points: _Points) -> tuple[ScatterChart, Term]:
    width, depth = _size(points, 0), _size(points, 1)
    side = Term(f"{MARGIN}*MAX({width.text},{depth.text})", MARGIN * max(width.value, depth.value))
    side = points.page.work_out(side)
    looks: dict[str, tuple[Look, str]] = {"concrete": ("line", _CONCRETE), "protection": ("dashed", _GREEN)}
    outlines = [points.line(name, name, *looks.get(name, ("line", NAVY)), side) for name in SECTION[:-1]]
    curves = [outline._replace(stroke=1 if outline.name == "concrete" else 1.75) for outline in outlines]
    curves = [curve._replace(in_legend=False) for curve in (*curves, *_bars(points, side))]
    axis = Axis("", -0.5, 0.5, 0.5, hidden=True)
    plot = Plot(
        (WIDTH - SQUARE) / 2 / WIDTH, (HEIGHT - SQUARE - 20) / HEIGHT, SQUARE / WIDTH, SQUARE / HEIGHT
    )
    chart = scatter(
        tr("Cross-section"), axis, axis, curves, width=WIDTH * _CM, height=HEIGHT * _CM, plot=plot
    )
    after = " " + tr("mm overall, to scale. The strong axis y is horizontal.")
    caption = f'ROUND({depth.text},0)&" × "&ROUND({width.text},0)&{quoted(after)}'
    return chart, Term(caption, f"{depth.value:.0f} × {width.value:.0f}{after}")


def _bars(points: _Points, side: Term) -> list[Curve]:
    y, z, d = (points.plotted(points.column("bars", at), side) for at in range(3))
    bounds = [0, *((small + large) / 2 / SQUARE for small, large in pairwise(DOT_SIZES)), 1]
    curves = []
    for dot, (low, high) in zip(DOT_SIZES, pairwise(round(bound, 5) for bound in bounds), strict=True):
        values = [at if low <= size < high else math.nan for at, size in zip(z.value, d.value, strict=True)]
        chosen = points.kept(f"IF(({d.text}>={low})*({d.text}<{high}),{z.text},NA())", values)
        curves.append(points.curve("bars", y, chosen, "points", _RED)._replace(dot=dot))
    return curves


def _interaction(points: _Points) -> ScatterChart:
    colours = {"y": NAVY, "z": _GREEN}
    curves = [
        points.line(f"{name} {axis}", str(Msg(title, axis=axis)), look, colour)
        for name, title, look in _CURVES_AND_LOADS
        for axis, colour in colours.items()
    ]
    curves.append(points.line("buckling", tr("buckling"), "dashed", _RED))
    return scatter(
        tr("N-M curve and design point"),
        Axis("M [kN·m]", 0),
        Axis("N [kN]"),
        curves,
        width=WIDTH * _CM,
        height=HEIGHT * _CM,
        plot=_PLOT,
    )


def _in_fire(points: _Points) -> ScatterChart:
    curves = [
        points.line("resistance", tr("resistance"), "line", NAVY),
        points.line("load in fire", tr("load"), "dashed", _RED),
        points.line("required", tr("required"), "points", _RED),
    ]
    return scatter(
        tr("Resistance in fire"),
        Axis("t [min]", 0, step=30),
        Axis("N [kN]", 0),
        curves,
        width=WIDTH * _CM,
        height=HEIGHT * _CM,
        plot=_PLOT,
    )
