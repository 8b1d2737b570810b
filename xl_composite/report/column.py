"""The pages of one column: its verdict, inputs, figures and working."""

import math
import re
from collections.abc import Iterator

import numpy as np

from xl_composite.calculation import Calculation, Check, calculate
from xl_composite.calculation.inputs import code_name
from xl_composite.calculation.outline import label_of
from xl_composite.report import advanced, plots, sketch
from xl_composite.report.selection import is_decided, ratios_of
from xl_composite.report.terms import GEOMETRY, is_given
from xl_composite.report.verdicts import badge
from xl_composite.report.wording import clipped, lines_of, ratio_text
from xl_composite.report.working import Data, Working
from xl_composite.rules.fire.methods.advanced import Advanced
from xl_composite.schedule.results import Results
from xl_composite.sections import Shape
from xl_composite.text import Msg, later, tr
from xl_composite.trace import Traced, plain
from xl_composite.workbooks.audit.sheet import name_of

PAGES = 2
# In points, as column.typ has them.
_PAGE_WIDTH, _PAGE_HEIGHT, _FACTS_WIDTH = 523, 756, 440
_TITLE, _FIGURES, _WIDEST_FIGURE, _LINE = 72, 140, 210, 12
_LONGEST_NAME, _LONGEST_MESSAGE = 120, 1200
_AT_THE_BREAK = 35
_USUAL_STEPS = 45
_GROUPS = {GEOMETRY: later("Properties")}


class ColumnPages:
    def __init__(self, results: Results, row: int) -> None:
        self.results, self.row = results, row
        self.calculation = calculate(results, row)
        self.working = Working(self.calculation, advanced.findings(self.calculation))
        self.name = clipped(name_of(results, row), _LONGEST_NAME)
        self.listed: list[Traced] = []
        """The steps whose symbols are on the pages without their meaning."""

    def data(self, share: float = 1) -> Data:
        """The working takes `share` of the room that the rest seems to leave."""
        results, row, working = self.results, self.row, self.working
        checks, figures = list(self._checks()), list(_figures(self.calculation))
        message = clipped(results.columns["message"][row], _LONGEST_MESSAGE)
        most = {step for step in working.most if is_given(step)}
        inputs = self._inputs(
            most
            | working.selection.shown(working.selection.worked(lambda worked, _: len(worked) < _USUAL_STEPS))
        )
        lines: float = sum(
            math.ceil(sum(working.stated(s).width + 10 for s in steps) / _FACTS_WIDTH)
            for steps in inputs.values()
        )
        lines += sum(lines_of(" ".join(check["facts"]), _FACTS_WIDTH - 60) + 0.3 for check in checks)
        used = (
            _TITLE + (_FIGURES + 18) * bool(figures) + _LINE * (lines + lines_of(message, _PAGE_WIDTH - 60))
        )
        used += (advanced.SIDE + 3 * _LINE) * bool(self.calculation.model)
        chapters, shown = working.within(
            share * (PAGES * _PAGE_HEIGHT - used - _AT_THE_BREAK), _PAGE_HEIGHT - used
        )
        if model := self.calculation.model:
            statement = advanced.statement(self.calculation, model.minutes)
            chapters.append(
                {
                    "title": tr("Assumptions of the advanced model"),
                    "standard": Advanced.clause,
                    "lines": [statement],
                }
            )
        inputs = self._inputs(most | shown | working.in_limits)
        self.listed = [*(step for steps in inputs.values() for step in steps), *(working.in_limits - shown)]
        return {
            "name": self.name,
            "section": clipped(self.calculation.section.text, 2 * _LONGEST_NAME),
            "code": code_name(self.calculation.section, self.calculation.code),
            "badge": badge(results, row),
            "governing": results.columns["governing"][row],
            "checks": checks,
            "message": message,
            "inputs": [
                {
                    "title": tr(_GROUPS.get(topic, topic)),
                    "values": [working.stated(step).markup for step in steps],
                }
                for topic, steps in inputs.items()
            ],
            "figures": figures,
            "chapters": chapters,
        }

    def _inputs(self, shown: set[Traced]) -> dict[str, list[Traced]]:
        """By topic: the member and its loads, and whatever else the working names."""
        groups: dict[str, list[Traced]] = {}
        for step in self.calculation.record.named:
            topic = label_of(step).topic
            if np.ndim(step.value) or not self.working.selection.is_listed_above(step):
                continue
            if step in shown or step in {*self.calculation.length_and_load} or _is_always_listed(step):
                groups.setdefault("Section" if topic == "Field of application" else topic, []).append(step)
        return groups

    def _checks(self) -> Iterator[Data]:
        calculation, columns, row = self.calculation, self.results.columns, self.row
        cold = [
            f"{tr(name)} {ratio_text(ratio.value)}".replace(" ", "\u00a0")
            for name, ratio in ratios_of(calculation.cold).items()
        ]
        yield self._check(tr("Normal temperature"), calculation.cold, cold)
        if calculation.fire is None:
            elsewhere = tr("Checked elsewhere, in the document named below.")
            said = elsewhere if calculation.fire_is_elsewhere else tr("No fire class is required.")
            yield {"title": tr("Fire"), "facts": [said], "badge": None}
            return
        hot = [columns["fire_method"][row]]
        if columns["fire_class"][row]:
            hot.append(str(Msg("class reached: {name}", name=columns["fire_class"][row])))
        if math.isfinite(minutes := columns["fire_time"][row]):
            hot.append(str(Msg("fire time: {minutes} min", minutes=math.floor(minutes + 1e-6))))
        title = str(Msg("Fire, R{minutes}", minutes=float(self.results.loaded.design.minutes[row])))
        yield self._check(title, calculation.fire, hot)

    def _check(self, title: str, check: Check, facts: list[str]) -> Data:
        if not is_decided(check):
            return {"title": title, "facts": [tr("Not checked: the reason is below.")], "badge": None}
        if check.combination:
            said = Msg(
                "combination {name}, the worst of {count}",
                name=clipped(check.combination, 60),
                count=check.combinations,
            )
            facts = [str(said), *facts]
        used = float(plain(check.utilisation))
        return {"title": title, "facts": facts, "badge": f"{ratio_text(used)} {'≤' if used <= 1 else '>'} 1"}


def _is_always_listed(step: Traced) -> bool:
    label = label_of(step)
    if not is_given(step) or not step.value or re.fullmatch(r"p_G.*|[nØyz]_\d+", label.symbol):
        return False
    return label.topic.startswith(("Loads", "Section", "Profile", "Fire")) or label.symbol in ("k_y", "k_z")


def _figures(calculation: Calculation) -> Iterator[Data]:
    s, curves = calculation.section, [figure for figure in calculation.figures if not figure.reach]
    # A check that was refused has no resistance to draw.
    curves = [
        figure
        for figure in curves
        if (check := calculation.fire if figure.x[1] == "min" else calculation.cold) and is_decided(check)
    ]
    is_drawn = s.shape is not Shape.GIVEN
    width = min(
        (_PAGE_WIDTH - 10 * (len(curves) + is_drawn - 1)) / max(len(curves) + is_drawn, 1), _WIDEST_FIGURE
    )
    if is_drawn:
        yield {"title": tr("Cross-section, in mm"), "drawing": sketch.dimensioned(s, width, _FIGURES).data()}
    for figure in curves:
        yield {"title": figure.title, "drawing": plots.plot(figure, width, _FIGURES).data()}
