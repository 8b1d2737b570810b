"""What is known of each candidate in each row, and finding out more only of those that might be chosen."""

from enum import IntEnum

import numpy as np

from xl_composite.rules.fire.method import Effort
from xl_composite.schedule.design import Design
from xl_composite.schedule.rows import Indices
from xl_composite.sizing.candidates import NONE, Candidates
from xl_composite.sizing.ceilings import ceilings
from xl_composite.sizing.placing import Mask
from xl_composite.sizing.trials import Trials


class Known(IntEnum):
    """Each step costs more than the one before, so a candidate takes it only while it is the best hope."""

    FAILS = 0
    UNTRIED = 1
    QUICK = 2
    """It passes the load cases in play, if a slow method does."""
    LIKELY = 3
    """A sketch of that method doesn't rule it out."""
    PASSES = 4


_FIRST_WIDTH = {Known.UNTRIED: 8, Known.QUICK: 2}
_WIDENING = 1.5
"""Candidates are tried a few at a time in each row, and more at a time while they fail."""
_WORTH_A_CALL = {Known.UNTRIED: 400, Known.QUICK: 8}
"""Fewer trials than these take about as long."""


class Search:
    """Rows of one code and one fire class, and the candidates that they share."""

    def __init__(self, design: Design, candidates: Candidates, allowed: Mask, target: float) -> None:
        """`allowed` is by row and outline."""
        self.candidates, self.allowed = candidates, allowed
        self.trials = Trials(design, candidates.batch, target)
        # A ceiling costs as much as a trial, so it pays only for a candidate that several rows may take.
        self.ceilings = ceilings(design, candidates.batch, most_bands=int(allowed.sum(axis=0).mean()))
        hopeful = allowed.take(candidates.outline, axis=1)
        for ceiling in self.ceilings:
            ceiling.rule_out(hopeful)
        self.known = hopeful.view(np.int8)
        """By row and candidate."""
        self._widths = {step: np.full(len(design), float(width)) for step, width in _FIRST_WIDTH.items()}

    def lightest(self, rows: Indices, enough: Known = Known.PASSES) -> Indices:
        """For each row; `NONE` if nothing passes."""
        found, waiting = np.full(len(rows), NONE), np.arange(len(rows))
        while len(waiting):
            first = (self.known[rows[waiting]] > 0).argmax(axis=1)
            known = self.known[rows[waiting], first]
            found[waiting[known >= enough]] = first[known >= enough]
            unsure = (known > Known.FAILS) & (known < enough)
            waiting, first, known = waiting[unsure], first[unsure], known[unsure]
            # The dearer steps wait, so as to be taken for many rows at once.
            due = known == known.min(initial=enough)
            self.learn(rows[waiting[due]], first[due])
        return found

    def learn(self, rows: Indices, wanted: Indices, least_width: int = 1) -> None:
        """Take a candidate in each row one step further, or find that it fails."""
        known = self.known[rows, wanted]
        for step in (Known.UNTRIED, Known.QUICK):
            if (due := known == step).any():
                self._screen(step, rows[due], wanted[due], least_width if step is Known.UNTRIED else 1)
        if (due := known == Known.LIKELY).any():
            self._confirm(rows[due], wanted[due])

    def _screen(self, step: Known, rows: Indices, wanted: Indices, least_width: int) -> None:
        """Those nearest in weight are tried with it: they come next if it fails."""
        widths = np.maximum(self._widths[step][rows], max(least_width, _WORTH_A_CALL[step] // len(rows)))
        near = []
        for row, index, width in zip(
            rows.tolist(), wanted.tolist(), widths.astype(int).tolist(), strict=True
        ):
            alike = np.flatnonzero(self.known[row] == step.value)
            start = max(min(int(alike.searchsorted(index)) - width // 2, len(alike) - width), 0)
            near.append(alike[start : start + width].copy())
        at, tried = np.repeat(rows, list(map(len, near))), np.concatenate(near)
        if step is Known.QUICK:
            effort, then = Effort.SKETCH, Known.LIKELY
        elif self.trials.is_slow:
            effort, then = Effort.NONE, Known.QUICK
        else:
            effort, then = Effort.NONE, Known.PASSES if self.trials.all_in_play else Known.LIKELY
        self.known[at, tried] = np.where(self.trials.may_pass(at, tried, effort), then, Known.FAILS)
        failed = self.known[rows, wanted] == Known.FAILS
        self._widths[step][rows[failed]] = np.minimum(widths[failed] * _WIDENING, len(self.candidates))

    def _confirm(self, rows: Indices, wanted: Indices) -> None:
        passes, grown = self.trials.confirm(rows, wanted)
        self.known[rows, wanted] = np.where(passes, Known.PASSES, Known.FAILS)
        for row in rows[grown].tolist():
            known = self.known[row]
            known[(known == Known.QUICK) | (known == Known.LIKELY)] = Known.UNTRIED
