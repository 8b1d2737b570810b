"""What the report says of the advanced model, which has no formula to print: its assumptions and its isotherms."""

import math
from typing import Any

import numpy as np

from xl_composite.calculation import Calculation, heat
from xl_composite.calculation.outline import label_of, operands
from xl_composite.report.drawing import Drawing, Point
from xl_composite.report.sketch import View, draw_section, extent
from xl_composite.rules.fire.advanced import working
from xl_composite.rules.fire.methods.advanced import Advanced
from xl_composite.schedule.results import Results
from xl_composite.text import Msg, tr
from xl_composite.trace import Traced

SIDE = 150
"""Of the isotherms' drawing, in points."""
_INKS = {200: "2166AC", 400: "1B7837", 600: "B8860B", 800: "D6604D", math.inf: "8B0000"}
_LABEL = 16, 9


def assumptions(results: Results) -> list[str]:
    """Over all the rows that rest on the model."""
    design, rows = results.loaded.design, np.flatnonzero(results.columns["fire_method"] == tr(Advanced.name))
    cases = dict.fromkeys(
        (design.sections[design.which[row]], design.codes[design.code_index[row]]) for row in rows
    )
    stated = (working.heat_assumptions, working.member_assumptions)
    return list(dict.fromkeys(f"{tr(said)}." for of in stated for case in cases for said in of(*case)))


def findings(calculation: Calculation) -> list[Traced]:
    """The values that the model was given, and the temperatures and the bows that it worked with."""
    named = calculation.record.named if calculation.model else []
    given = [used for step in named if label_of(step).symbol == "Δ_in" for used in operands(step)]
    found = [step for step in named if label_of(step).role == "solved" and label_of(step).symbol[0] in "θet"]
    return [step for step in (*given, *found) if not np.ndim(step.value) and step.value]


def statement(calculation: Calculation, minutes: float) -> dict[str, Any]:
    checks = calculation.fire.assumptions if calculation.fire else []
    return {
        "statements": [f"{tr(label_of(said).about)}." for said in checks if said.args[0].op == "constant"],
        "title": str(Msg("Isotherms at {minutes} min, in °C", minutes=minutes)),
        "drawing": _isotherms(calculation, minutes).data(),
    }


def _isotherms(calculation: Calculation, minutes: float) -> Drawing:
    s, drawing = calculation.section, Drawing(SIDE + _LABEL[0], SIDE)
    view = View(drawing.width / 2, SIDE / 2, (SIDE - _LABEL[1]) / max(extent(s)))
    draw_section(drawing, s, view, pale=True)
    lines = heat.isotherms(s, calculation.code, minutes)
    taken: list[Point] = []
    for number, level in enumerate(lines):
        ink = next(ink for limit, ink in _INKS.items() if level <= limit)
        paths = [[view(point) for point in line] for line in lines[level]]
        for path in paths:
            drawing.line(path, ink, 0.7)
        # Each level is named in a direction of its own, clear of the other names.
        heading = 2.4 * number + 0.5
        points = [point for path in paths for point in path]
        clear = [
            p for p in points if all(abs(p[0] - x) > _LABEL[0] or abs(p[1] - y) > _LABEL[1] for x, y in taken)
        ]
        at = max(clear or points, key=lambda p: math.cos(math.atan2(p[1] - view.y, p[0] - view.x) - heading))
        taken.append(at)
        drawing.label(at, f"{level:.0f}")
    return drawing
