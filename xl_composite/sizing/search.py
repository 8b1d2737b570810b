"""What is known of each candidate in each row, and finding out more only of those that might be chosen."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from xl_composite.schedule.design import Design
from xl_composite.schedule.rows import Floats, Indices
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


class _Pace(NamedTuple):
    """Candidates are tried a few at a time in each row, and more at a time while they fail."""

    first: int
    widening: float
    widest: int
    worth_a_call: int
    """Fewer trials than these, in all the rows, take about as long."""


_FAST, _SLOW = _Pace(8, 1.5, 4000, 400), _Pace(2, 10, 300, 0)
_SAFE_SKETCH = 0.93
"""A sketch is hopeful: with a utilisation above this, the method itself often fails the section."""
_WORST_SKETCH = 1.3
"""A slender column's sketch can stop on a plateau that the method itself gets over."""
_A_PLAN_IS_WORTH = 32
"""Trials in each row. A stack is planned again whenever the wanted one fails."""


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
        self.sketched = np.zeros(self.known.shape if self.trials.is_slow else (0, 0), np.float32)
        """Likewise, with a slow method: the least utilisation that it is expected to give."""
        self._pace = _SLOW if self.trials.is_slow else _FAST
        self._widths = np.full(len(design), float(self._pace.first))

    def lightest(self, rows: Indices, enough: Known = Known.PASSES) -> Indices:
        """For each row; `NONE` if nothing passes."""
        found, waiting = np.full(len(rows), NONE), np.arange(len(rows))
        while len(waiting):
            first = (self.known[rows[waiting]] > 0).argmax(axis=1)
            known = self.known[rows[waiting], first]
            found[waiting[known >= enough]] = first[known >= enough]
            unsure = (known > Known.FAILS) & (known < enough)
            waiting, first, due = waiting[unsure], first[unsure], known[unsure] < Known.LIKELY
            # The dearer step waits, so as to be taken for many rows at once.
            if due.any():
                self._screen(rows[waiting[due]], first[due], alone=True)
            elif len(waiting):
                self._confirm(rows[waiting], first)
        self._widths[rows] = self._pace.first
        return found

    def reconsider(self, rows: Indices, best: Indices) -> Indices:
        """As `lightest`, for rows in which sketches left nothing. If `best` passes, they were too low."""
        if self.trials.is_slow and len(rows):
            self._confirm(rows, best)
            for row in rows[self.known[rows, best] == Known.PASSES].tolist():
                ruled_out = self.known[row] == Known.FAILS
                near = (self.sketched[row] > 1) & (self.sketched[row] < _WORST_SKETCH)
                self.known[row, ruled_out & near] = Known.LIKELY
        return self.lightest(rows)

    def learn(self, rows: Indices, wanted: Indices) -> None:
        """Take a candidate in each row a step further, or find that it fails."""
        if (due := self.known[rows, wanted] < Known.LIKELY).any():
            self._screen(rows[due], wanted[due], alone=False)
        if not due.all():
            self._confirm(rows[~due], wanted[~due])

    def _near(self, row: int, index: int, width: int, *, alone: bool) -> Indices:
        """The doubtful candidates nearest in weight, which come next if this one fails."""
        known = self.known[row]
        if alone and (likely := int((known >= Known.LIKELY.value).argmax())):
            known = known[:likely]
        doubtful = np.flatnonzero((known > 0) & (known < Known.LIKELY.value))
        start = max(min(int(doubtful.searchsorted(index)) - width // 2, len(doubtful) - width), 0)
        return doubtful[start : start + width].copy()

    def _screen(self, rows: Indices, wanted: Indices, *, alone: bool) -> None:
        pace, trials = self._pace, self.trials
        least = max(pace.worth_a_call // len(rows), 0 if alone or trials.is_slow else _A_PLAN_IS_WORTH)
        widths = np.maximum(self._widths[rows], least)
        near = [
            self._near(row, index, int(width), alone=alone)
            for row, index, width in zip(rows.tolist(), wanted.tolist(), widths.tolist(), strict=True)
        ]
        at, tried = np.repeat(rows, list(map(len, near))), np.concatenate(near)
        untried = self.known[at, tried] == Known.UNTRIED
        passes, is_hoped = trials.may_pass(at[untried], tried[untried])
        then = np.where(is_hoped, Known.QUICK, Known.PASSES if trials.all_in_play else Known.LIKELY)
        self.known[at[untried], tried[untried]] = np.where(passes, then, Known.FAILS)
        if trials.is_slow:
            self._sketch(rows, near, wanted)
        failed = self.known[rows, wanted] == Known.FAILS
        if trials.is_slow and not alone:
            failed |= self.sketched[rows, wanted] > _SAFE_SKETCH
        self._widths[rows[failed]] = np.minimum(widths[failed] * pace.widening, pace.widest)

    def _sketch(self, rows: Indices, near: list[Indices], wanted: Indices) -> None:
        """The best reinforced first: where a sketch rules one out, the same with lesser bars goes with it."""
        pool, chosen = self.candidates, []
        for row, own, index in zip(rows.tolist(), near, wanted.tolist(), strict=True):
            known = self.known[row]
            own = own[known[own] == Known.QUICK]
            lesser = pool.has_lesser_bars(own, own).any(axis=1)
            promising = pool.has_lesser_bars(own, np.flatnonzero(known >= Known.LIKELY)).any(axis=1)
            chosen.append(own[~lesser | promising | (own == index)])
        used = self.trials.sketched(np.repeat(rows, list(map(len, chosen))), np.concatenate(chosen))
        shares = np.split(np.nan_to_num(used, nan=np.inf), np.cumsum(list(map(len, chosen)))[:-1])
        for row, own, share in zip(rows.tolist(), chosen, shares, strict=True):
            known = self.known[row]
            known[own], self.sketched[row, own] = np.where(share <= 1, Known.LIKELY, Known.FAILS), share
            quick = np.flatnonzero(known == Known.QUICK)
            at_least = np.where(pool.has_lesser_bars(quick, own) & np.isfinite(share), share, 0)
            self.sketched[row, quick] = np.maximum(self.sketched[row, quick], at_least.max(axis=1, initial=0))
            known[quick[self.sketched[row, quick] > 1]] = Known.FAILS

    def doubt(self, row: int, index: Indices) -> Floats:
        """From 0 to 1: how much a sketch leads one to expect that these will fail when they are checked in full."""
        if not self.trials.is_slow:
            return np.zeros(np.shape(index))
        doubt = np.clip((self.sketched[row, index] - _SAFE_SKETCH) / (1 - _SAFE_SKETCH), 0, 1)
        return np.where(self.known[row, index] == Known.PASSES, 0.0, doubt)

    def _confirm(self, rows: Indices, wanted: Indices) -> None:
        passes, grown = self.trials.confirm(rows, wanted)
        self.known[rows, wanted] = np.where(passes, Known.PASSES, Known.FAILS)
        for row in rows[grown].tolist():
            known = self.known[row]
            known[(known == Known.QUICK) | (known == Known.LIKELY)] = Known.UNTRIED
