"""Candidates in the place of rows' sections, through the very checks that `fill` makes."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace

import numpy as np

from xl_composite.rules.fire.check import is_slow
from xl_composite.rules.fire.method import Effort
from xl_composite.schedule.checking import Outcomes, Verdicts, check
from xl_composite.schedule.design import Cases, Design
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Section
from xl_composite.sections.batch import BATCH_ROWS, rows_of
from xl_composite.sizing.placing import Mask
from xl_composite.trace import Num

_FORCES = ("N", "My_top", "My_bot", "Mz_top", "Mz_bot", "My_span", "Mz_span")
_LOOK_AHEAD = 1.1


@dataclass(frozen=True)
class _Stacked(Design):
    """Its `sections` is one batch, and `which` points into that."""

    def batches(self, which: Indices) -> Iterator[tuple[Indices, Section]]:
        entries = np.flatnonzero(which >= 0)
        for start in range(0, len(entries), BATCH_ROWS):
            part = entries[start : start + BATCH_ROWS]
            yield part, rows_of(self.sections[0], which[part])


def _greatest_case(cases: Cases, loads: Num) -> Mask:
    order = np.lexsort((-np.asarray(loads), cases.row))
    chosen = np.zeros(len(order), bool)
    chosen[order[np.unique(cases.row[order], return_index=True)[1]]] = True
    return chosen


class Trials:
    """Rows of one code and one fire class, and a batch of sections to try in them.

    A row's load cases come into play as they are needed: the greatest compression at first, then any
    that fails a candidate which had passed so far. Leaving cases out can't turn a pass into a failure.
    """

    def __init__(self, design: Design, batch: Section, target: float) -> None:
        self.design = _Stacked(**{field.name: getattr(design, field.name) for field in fields(design)})
        self.batch, self.target = batch, target
        self.is_slow = bool(design.minutes[0]) and is_slow(batch, design.codes[design.code_index[0]])
        self._cold = _greatest_case(design.cold, design.cold.actions.N)
        self._fire = _greatest_case(design.fire, design.N_fi)

    def sections(self, tried: Indices) -> tuple[Section, Indices]:
        """The distinct ones, cut loose from the whole batch so that only their properties are worked out."""
        distinct, which = np.unique(tried, return_inverse=True)
        return replace(rows_of(self.batch, distinct)), which

    def verdicts(
        self, rows: Indices, s: Section, which: Indices, *, survey: bool = False, effort: Effort = Effort.FULL
    ) -> Verdicts:
        """Under all the load cases."""
        return check(self.design.trial(rows, [s], which), survey=survey, effort=effort)

    def meets(self, verdicts: Verdicts) -> Mask:
        return verdicts.passes & (verdicts.utilisation <= self.target)

    def _in_play(self) -> Design:
        design = self.design
        return replace(design, cold=design.cold.where(self._cold), fire=design.fire.where(self._fire))

    def _in_parts(
        self, design: Design, rows: Indices, tried: Indices, effort: Effort
    ) -> Iterator[tuple[slice, Verdicts]]:
        for start in range(0, len(rows), BATCH_ROWS):
            part = slice(start, start + BATCH_ROWS)
            s, which = self.sections(tried[part])
            yield part, check(design.trial(rows[part], [s], which), survey=False, effort=effort)

    def may_pass(self, rows: Indices, tried: Indices) -> tuple[Mask, Mask]:
        """Under the load cases in play, a slow method being taken to pass; and where that is what it rests on."""
        passes, is_hoped = np.zeros((2, len(rows)), bool)
        for part, verdicts in self._in_parts(self._in_play(), rows, tried, Effort.NONE):
            passes[part] = self.meets(verdicts)
            if self.is_slow:
                is_hoped[part] = verdicts.fire.least("utilisation") == 0
        return passes, is_hoped

    def sketched(self, rows: Indices, tried: Indices) -> Floats:
        """A hopeful utilisation by the slow method, over the target: 0 if it is well under 1, NaN if refused."""
        design, used = self._in_play(), np.zeros(len(rows))
        # A sketch stops as soon as the load is carried, so it is given more.
        actions, factor = design.fire.actions, _LOOK_AHEAD / self.target
        raised = actions._replace(**{name: getattr(actions, name) * factor for name in _FORCES})
        design = replace(design, fire=design.fire._replace(actions=raised))
        for part, verdicts in self._in_parts(design, rows, tried, Effort.SKETCH):
            used[part] = verdicts.fire.utilisation / _LOOK_AHEAD
        return used

    @property
    def all_in_play(self) -> bool:
        return bool(self._cold.all() and self._fire.all())

    def confirm(self, rows: Indices, tried: Indices) -> tuple[Mask, Mask]:
        """In full: the rows that pass, and those for which another load case has come into play."""
        verdicts = self.verdicts(rows, *self.sections(tried))
        passes, grown = self.meets(verdicts), np.zeros(len(rows), bool)
        design = self.design
        for place in np.flatnonzero(~passes).tolist():
            situations = (self._cold, design.cold, verdicts.cold), (self._fire, design.fire, verdicts.fire)
            idle = []
            for in_play, cases, outcomes in situations:
                own = np.arange(*np.searchsorted(cases.row, [rows[place], rows[place] + 1]))
                decisive = own[self._decisive(outcomes, place)]
                grown[place] |= not in_play[decisive].all()
                in_play[decisive] = True
                idle.append((in_play, own[~in_play[own]]))
            # Insulation in fire goes by every cold case, and doesn't tell which one was too much.
            for in_play, unused in idle if not grown[place] and not self.is_slow else ():
                grown[place] |= len(unused) > 0
                in_play[unused] = True
        return passes, grown

    def _decisive(self, outcomes: Outcomes, row: int) -> list[int]:
        """The cases that fail a row or are refused, counted from its first."""
        first = int(np.searchsorted(outcomes.cases.row, row))
        failing = outcomes.governing[row] if outcomes.utilisation[row] > self.target else -1
        return [int(case) - first for case in (failing, outcomes.refused[row]) if case >= 0]
