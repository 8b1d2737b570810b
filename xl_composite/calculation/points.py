"""A row's figures as one table of fixed shape, for charts that follow their cells.

Each line of a chart has a pair of columns and no gap, since Excel draws across a gap.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import zip_longest

import numpy as np

from xl_composite.calculation import calculate, has_calculation
from xl_composite.calculation.figures import Figure, Series, cross_section, protection_outline
from xl_composite.schedule.results import Results
from xl_composite.sections import Shape
from xl_composite.text import later, tr
from xl_composite.trace import plain
from xl_composite.units import scale

Points = list[tuple[float, ...]]
Drawn = dict[str, Sequence[tuple[float, ...]]]

MOST_POINTS = 100
SECTION = ("concrete", "steel 1", "steel 2", "steel 3", "protection", "bars")
INTERACTION = ("curve y", "curve z", "load y", "load z", "buckling")
IN_FIRE = ("resistance", "load in fire", "required")
# Saved workbooks read the columns by their place: a new line goes last.
LINES = {
    **dict.fromkeys(SECTION, ("y [mm]", "z [mm]")),
    "bars": ("y [mm]", "z [mm]", "Ø [mm]"),
    **dict.fromkeys(INTERACTION, ("M [kN·m]", "N [kN]")),
    **dict.fromkeys(IN_FIRE, ("t [min]", "N [kN]")),
}
_REFUSED = later("No curve: the check was refused.")


class _NotDrawn(Exception):
    """With the reason, to be translated."""


def table_of_points(results: Results) -> list[list[float | str]]:
    """A header, then `MOST_POINTS` lines. A chart that is not drawn has the reason in its first cell."""
    drawn: Drawn = {}
    reasons: dict[str, str] = {}
    figures = calculate(results, 0).figures if has_calculation(results, 0) else []
    by_abscissa = {figure.x[0]: figure for figure in reversed(figures)}
    charts = (
        (SECTION, partial(_section, results)),
        (INTERACTION, partial(_interaction, results, by_abscissa.get("M"))),
        (IN_FIRE, partial(_in_fire, results, by_abscissa.get("t"))),
    )
    for names, draw in charts:
        try:
            drawn |= draw()
        except _NotDrawn as why:
            reasons[names[0]] = tr(str(why))
    columns: list[list[float | str]] = []
    for name, axes in LINES.items():
        for at, axis in enumerate(axes):
            said = [reasons[name]] if name in reasons and not at else []
            columns.append([f"{name}: {axis}", *said, *(point[at] for point in drawn.get(name, ()))])
    return [[*line[1:]] for line in zip_longest([""] * (MOST_POINTS + 1), *columns, fillvalue="")]


def _points(figure: Figure, series: Series) -> Points:
    points = np.array([[plain(x), plain(y)] for x, y in series.points], float)
    points /= scale(figure.x[1]), scale(figure.y[1])
    return [tuple(point) for point in points[np.isfinite(points).all(axis=1)].tolist()]


def _looking(figure: Figure, *looks: str) -> list[Points]:
    return [_thinned(_points(figure, series)) for series in figure.series if series.look in looks]


def _thinned(points: Points) -> Points:
    kept = np.linspace(0, len(points) - 1, min(len(points), MOST_POINTS)).round().astype(int)
    return [points[at] for at in kept]


def _closed(parts: Iterable[Points]) -> Points:
    """The two faces of a partially encased section make one outline, which runs along the flanges."""
    points = [point for at, part in enumerate(parts) for point in (part[::-1] if at else part)]
    return points + points[:1]


def _section(results: Results) -> Drawn:
    rows = results.loaded.rows
    if rows.which[0] < 0:
        raise _NotDrawn(later("No sketch: the section can't be read."))
    if (s := rows.sections[rows.which[0]]).shape is Shape.GIVEN:
        raise _NotDrawn(later("No sketch: the section is given by its properties."))
    figure = cross_section(s)

    def named(name: str) -> list[Points]:
        return [_points(figure, series) for series in figure.series if series.name == tr(name)]

    bars = [(*at, part.diameter) for part in figure.series if part.diameter for at in _points(figure, part)]
    if len(bars) > MOST_POINTS:
        raise _NotDrawn(later("No sketch: the section has too many bars."))
    return {
        "concrete": _closed(named("concrete")),
        **{f"steel {number}": outline for number, outline in enumerate(named("steel"), 1)},
        "protection": protection_outline(s),
        "bars": bars,
    }


def _interaction(results: Results, figure: Figure | None) -> Drawn:
    if np.isnan(results.columns["util_cold"][0]):
        raise _NotDrawn(_REFUSED)
    if figure is None:
        raise _NotDrawn(later("No curve: this section's method has none."))
    curves, loads = _looking(figure, "line"), _looking(figure, "points")
    N, Nb_Rd = float(results.columns["N_Ed"][0]), float(results.columns["Nb_Rd"][0])
    if N < 0 and min(force for _, force in curves[0]) >= 0:
        raise _NotDrawn(later("No curve: none is drawn for this section in tension."))
    drawn: Drawn = dict(zip(INTERACTION, [*curves[:2], *loads[:2]], strict=False))
    if N >= 0 and np.isfinite(Nb_Rd):
        drawn["buckling"] = [(0.0, Nb_Rd), (max(M for curve in curves for M, _ in curve), Nb_Rd)]
    return drawn


def _in_fire(results: Results, figure: Figure | None) -> Drawn:
    if has_calculation(results, 0) and not results.loaded.design.minutes[0]:
        raise _NotDrawn(later("No curve: the column is not checked in fire."))
    used = results.columns["util_fire"][0]
    if figure is None or np.isnan(used):
        raise _NotDrawn(_REFUSED)
    # A tension is drawn by its size, as its resistance is.
    load, required = ([(t, abs(N)) for t, N in _looking(figure, look)[0]] for look in ("dashed", "points"))
    curve, ((minutes, N),) = _looking(figure, "line", "line and points")[0], required
    carried = (
        np.interp(minutes, [t for t, _ in curve], [force for _, force in curve], right=0) if curve else 0
    )
    if not N or (used > 1 and carried > 1.01 * N):
        raise _NotDrawn(later("No curve: the axial force alone doesn't decide this check."))
    return {"resistance": curve, "load in fire": load, "required": required}
