"""A calculation's curves. Each series has a dash or a mark of its own, so that a grey print can be read."""

import math
from itertools import cycle

from xl_composite.calculation.figures import Figure, Series
from xl_composite.report.drawing import FAINT, INK, Dash, Drawing, Point
from xl_composite.text import figure
from xl_composite.trace import plain
from xl_composite.units import scale

_TOP, _RIGHT, _AXIS, _LEGEND_LINE = 13, 8, 22, 9.5


def ticks(low: float, high: float, most: int, step: float | None = None) -> list[float]:
    """Round values that take in 0, `low` and `high`."""
    low, high = min(low, 0), max(high, 0) if high > 0 or low < 0 else 1
    if not step or (high - low) / step > most + 2:
        decade = 10.0 ** math.floor(math.log10((high - low) / most))
        step = next(decade * size for size in (1, 2, 2.5, 5, 10) if (high - low) / (decade * size) <= most)
    return [at * step for at in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _points(series: Series, of: Figure) -> list[Point]:
    points = ((float(plain(x)) / scale(of.x[1]), float(plain(y)) / scale(of.y[1])) for x, y in series.points)
    return [point for point in points if all(map(math.isfinite, point))]


def plot(of: Figure, width: float, height: float) -> Drawing:
    drawing = Drawing(width, height)
    shown = [(series, points) for series in of.series if (points := _points(series, of))]
    xs, ys = ([point[axis] for _, points in shown for point in points] or [0] for axis in (0, 1))
    across, up = ticks(min(xs), max(xs), 4, of.step), ticks(min(ys), max(ys), 6)
    left = 6 + 3.8 * max(len(figure(tick)) for tick in up)
    bottom = height - _AXIS - _LEGEND_LINE * math.ceil(len(shown) / 2)

    def at(x: float, y: float) -> Point:
        return (
            left + (x - across[0]) / (across[-1] - across[0]) * (width - _RIGHT - left),
            bottom - (y - up[0]) / (up[-1] - up[0]) * (bottom - _TOP),
        )

    for x in across:
        drawing.line([at(x, up[0]), at(x, up[-1])], FAINT if x else INK)
        drawing.label((at(x, 0)[0], bottom + 3), figure(x), (0.5, 0))
    for y in up:
        drawing.line([at(across[0], y), at(across[-1], y)], FAINT if y else INK)
        drawing.label((left - 3, at(0, y)[1]), figure(y).replace("-", "−"), (1, 0.5))
    drawing.label((2, 1), [[of.y[0], ""], f" ({of.y[1]})"], (0, 0))
    drawing.label((width - _RIGHT, bottom + 12), [[of.x[0], ""], f" ({of.x[1]})"], (1, 0))
    dashes: cycle[Dash] = cycle(("solid", "densely-dashed", "dash-dotted"))
    marks = cycle((True, False))
    for number, (series, points) in enumerate(shown):
        x, y = 4 + number % 2 * (width - 4) / 2, bottom + _AXIS + _LEGEND_LINE * (number // 2 + 0.5)
        drawing.label((x + 17, y), series.name, (0, 0.5))
        if series.look == "points":
            is_filled = next(marks)
            for centre in ((x + 7, y), *(at(*point) for point in points)):
                drawing.disc(
                    centre, 2.6 if is_filled else 1.9, series.colour if is_filled else "FFFFFF", series.colour
                )
        else:
            dash = "dashed" if series.look == "dashed" else next(dashes)
            for line in ([(x, y), (x + 14, y)], [at(*point) for point in points]):
                drawing.line(line, series.colour, 1, dash)
    return drawing
