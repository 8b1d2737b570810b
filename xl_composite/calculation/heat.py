"""Figures of a section as the advanced model heats it. They are fixed values: no formula gives them."""

import math
from collections.abc import Mapping

import numpy as np

from xl_composite.analysis.arrays import Array
from xl_composite.calculation.figures import Figure, Point, Series, cross_section
from xl_composite.codes import Code
from xl_composite.colours import COLOURS
from xl_composite.rules.fire.advanced import views
from xl_composite.rules.fire.advanced.heated import TIMES
from xl_composite.rules.fire.materials import gas_temperature
from xl_composite.sections import Section
from xl_composite.text import Msg, tr

_MOST_LEVELS = 6
_OUTLINE = "B4B4B4"
_COLD_TO_HOT = ("313695", "2196D9", "1B9E5A", "D9A300", "E8601C", "A50026")
_GAP = (math.nan, math.nan)
_FINEST = 1 / 40
"""The least distance between an isotherm's points, as a share of the drawing's reach."""


def isotherms(s: Section, code: Code, minutes: float) -> Mapping[float, list[Array]]:
    """Every 100 °C, or every 200 where that would crowd a drawing."""
    lines = views.isotherms(s, code, minutes)
    return {level: found for level, found in lines.items() if len(lines) <= _MOST_LEVELS or level % 200 == 0}


def _thinned(line: Array, spacing: float) -> list[Point]:
    first, *others, last = map(tuple, line.tolist())
    kept = [first]
    for point in others:
        if math.dist(point, kept[-1]) >= spacing:
            kept.append(point)
    return [*kept, last]


def section_in_fire(s: Section, code: Code, minutes: float) -> Figure:
    """A level's lines are one series, parted by points that have no value."""
    cold, levels = cross_section(s), isotherms(s, code, minutes)
    series = [part._replace(colour=_OUTLINE) for part in cold.series]
    shades = np.linspace(0, len(_COLD_TO_HOT) - 1, len(levels)).round().astype(int)
    for shade, (level, lines) in zip(shades, levels.items(), strict=True):
        points = [point for line in lines for point in (*_thinned(line, _FINEST * cold.reach), _GAP)]
        series.append(Series(f"{level:g}", points[:-1], "line", _COLD_TO_HOT[shade], is_isotherm=True))
    return cold._replace(title=str(Msg("Isotherms at {minutes} min, in °C", minutes=minutes)), series=series)


def temperatures_in_time(s: Section, code: Code, minutes: float) -> Figure:
    times = [*TIMES[minutes > TIMES].tolist(), minutes]
    means = [views.mean_temperatures(s, code, time) for time in times]
    series = [
        Series(tr(name), [(time, at[name]) for time, at in zip(times, means, strict=True)], "line", colour)
        for name, colour in zip(means[0], (COLOURS[0], *COLOURS[2:]), strict=False)
    ]
    gas = Series(
        tr("gas"), [(time, gas_temperature(time)) for time in sorted({1, 2, *times})], "dashed", COLOURS[1]
    )
    step = 5 if minutes <= 20 else 15 if minutes <= 60 else 30 if minutes <= 180 else 60
    return Figure(tr("Mean temperatures"), ("t", "min"), ("θ", "°C"), [gas, *series], step=step)
