"""The first candidate that passes, for many rows at once, by the very checks that `fill` makes."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import NDArray

from xl_composite.rules.fire.check import is_slow
from xl_composite.rules.fire.method import Effort
from xl_composite.schedule.checking import Outcomes, Verdicts, check
from xl_composite.schedule.design import Cases, Design
from xl_composite.schedule.rows import Indices
from xl_composite.sections import Section
from xl_composite.sections.batch import BATCH_ROWS, rows_of
from xl_composite.sizing.candidates import Candidates
from xl_composite.sizing.ceilings import ceilings
from xl_composite.trace import Num

Mask = NDArray[np.bool_]
NONE = -1

_TRIALS_A_ROUND = 12_000
_CANDIDATES_A_ROUND = 400
"""More than either of these wastes checks on rows that a lighter candidate has just settled."""
_WINDOW = 400_000
_SHORTLIST = 16
_SLOW_TRIALS_A_ROUND = 4000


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


class Search:
    """Rows of one code and one fire class, and the candidates that they share.

    A row's load cases come into play as they are needed: the greatest compression at first, then any
    that fails a candidate which had passed so far. Leaving cases out can't turn a pass into a failure,
    so what is lightest without them, and passes with them, is the lightest.

    A slow fire method is only sketched in the sweeps, and run in full on what is about to be chosen.
    """

    def __init__(self, design: Design, candidates: Candidates, allowed: Mask) -> None:
        """`allowed` is by row and outline."""
        self.design = _Stacked(**{field.name: getattr(design, field.name) for field in fields(design)})
        self.candidates, self.allowed = candidates, allowed
        self._ceilings = ceilings(design, candidates.batch)
        self._cold = _greatest_case(design.cold, design.cold.actions.N)
        self._fire = _greatest_case(design.fire, design.N_fi)
        self._floor = np.zeros(len(design), np.intp)
        """Every candidate before this one is known to fail the row."""
        self._slow = bool(design.minutes[0]) and is_slow(candidates.batch, design.codes[design.code_index[0]])
        self._failed = np.zeros((len(design), len(candidates) * self._slow), bool)
        """With a slow method, by row and candidate: what needn't be tried again."""

    def lightest(self) -> Indices:
        """For each row, under all its load cases; `NONE` if nothing passes."""
        found, rows = np.full(len(self.design), NONE), np.arange(len(self.design))
        one_queue = np.zeros(len(self.candidates), np.intp)
        while len(rows):
            found[rows] = self._sweep(rows, np.arange(len(self.candidates)), one_queue, 1, confirm=True)[:, 0]
            rows = rows[found[rows] != NONE]
            self._floor[rows] = found[rows]
            rows = rows[self.refute(rows, found[rows], confirmed=True)]
        return found

    def lightest_by_outline(self, rows: Indices) -> Indices:
        """By row and outline, under the load cases in play: `refute` must confirm any that is used."""
        outline = self.candidates.outline
        by_outline = np.argsort(outline, kind="stable")
        rank = np.empty(len(outline), np.intp)
        rank[by_outline] = np.arange(len(outline)) - np.searchsorted(outline[by_outline], outline[by_outline])
        return self._sweep(rows, np.argsort(rank, kind="stable"), outline, len(self.candidates.outlines))

    def refute(self, rows: Indices, chosen: Indices, *, confirmed: bool = False) -> Mask:
        """The rows that fail their choice under a load case that wasn't in play, and now is; or by a slow method."""
        design, refuted = self.design, np.zeros(len(rows), bool)
        if not len(rows) or (self._cold.all() and self._fire.all() and (confirmed or not self._slow)):
            return refuted
        verdicts = self._check(design, rows, chosen)
        if self._slow:
            self._failed[rows, chosen] = refuted = ~verdicts.passes
        for place in np.flatnonzero(~verdicts.passes).tolist():
            situations = (self._cold, design.cold, verdicts.cold), (self._fire, design.fire, verdicts.fire)
            idle = []
            for in_play, cases, outcomes in situations:
                own = np.arange(*np.searchsorted(cases.row, [rows[place], rows[place] + 1]))
                decisive = own[_decisive(outcomes, place)]
                refuted[place] |= not in_play[decisive].all()
                in_play[decisive] = True
                idle.append((in_play, own[~in_play[own]]))
            # Insulation in fire goes by every cold case, and doesn't tell which one was too much.
            for in_play, unused in idle if not refuted[place] else ():
                refuted[place] |= len(unused) > 0
                in_play[unused] = True
        return refuted

    def nearest(self, rows: Indices) -> Indices:
        """For rows that nothing passes: the best of the strongest candidates; `NONE` if there is none."""
        shortlists = [self._strongest(row) for row in rows.tolist()]
        place, tried = np.repeat(np.arange(len(rows)), list(map(len, shortlists))), np.concatenate(shortlists)
        nearest = np.full(len(rows), NONE)
        if len(tried):
            verdicts = self._check(self.design, rows[place], tried, survey=True)
            cold, fire = verdicts.cold, verdicts.fire
            refusals = 2 * (cold.refused >= 0) + (fire.refused >= 0)
            excess = np.nan_to_num(np.fmax(cold.utilisation, fire.utilisation), nan=np.inf)
            best_last = np.lexsort((tried, -np.maximum(excess, 1), -refusals))
            nearest[place[best_last]] = tried[best_last]
        return nearest

    def _strongest(self, row: int) -> Indices:
        own = np.flatnonzero(self.allowed[row, self.candidates.outline])
        margins = [ceiling.margins(row)[own] for ceiling in self._ceilings]
        cold = np.argsort(margins[0], kind="stable")
        overall = cold[np.argsort(np.min(margins, axis=0)[cold], kind="stable")]
        return own[np.union1d(cold[-_SHORTLIST:], overall[-_SHORTLIST:])]

    def _check(
        self,
        design: Design,
        rows: Indices,
        tried: Indices,
        *,
        survey: bool = False,
        effort: Effort = Effort.FULL,
    ) -> Verdicts:
        distinct, which = np.unique(tried, return_inverse=True)
        # Cut loose from the whole batch, so that only these sections' properties are worked out.
        batch = replace(rows_of(self.candidates.batch, distinct))
        return check(design.trial(rows, [batch], which), survey=survey, effort=effort)

    def _passing(self, design: Design, rows: Indices, tried: Indices, confirm: bool) -> Mask:
        """With a slow method and `confirm`, only each row's first that passes in full; without, all that may."""
        passes = self._check(design, rows, tried, effort=Effort.SKETCH).passes
        if not self._slow:
            return passes
        self._failed[rows, tried] = ~passes
        if not confirm:
            return passes
        hopeful, passes = np.flatnonzero(passes), np.zeros(len(rows), bool)
        while len(hopeful):
            first = hopeful[np.unique(rows[hopeful], return_index=True)[1]]
            passes[first] = self._check(design, rows[first], tried[first]).passes
            self._failed[rows[first], tried[first]] = ~passes[first]
            hopeful = np.setdiff1d(hopeful[~np.isin(rows[hopeful], rows[passes])], first)
        return passes

    def _sweep(
        self, rows: Indices, order: Indices, queue: Indices, queues: int, *, confirm: bool = False
    ) -> Indices:
        """By row and queue, the first in `order` that passes. `queue` says which one each candidate is in."""
        whole = self.design
        design = replace(
            whole,
            cold=whole.cold.where(self._cold),
            fire=whole.fire.where(self._fire),
        )
        found, waiting = np.full((len(rows), queues), NONE), np.arange(len(rows))
        while len(order) and len(waiting):
            window, these = order[: max(_WINDOW // len(waiting), 8)], rows[waiting]
            hopeful = self.allowed[:, self.candidates.outline[window]][these]
            hopeful &= (found[waiting] == NONE)[:, queue[window]] & (window >= self._floor[these, None])
            for ceiling in self._ceilings:
                hopeful &= ceiling.allows(these, window)
            if self._slow:
                hopeful &= ~self._failed[:, window][these]
            trials = hopeful.sum(axis=0)
            full = (trials.cumsum() >= (_SLOW_TRIALS_A_ROUND if self._slow else _TRIALS_A_ROUND)) | (
                (trials > 0).cumsum() >= _CANDIDATES_A_ROUND
            )
            width = int(full.argmax()) + 1 if full.any() else len(window)
            at, column = np.nonzero(hopeful[:, :width])
            if len(at):
                passing = np.flatnonzero(self._passing(design, these[at], window[column], confirm))[::-1]
                winners = window[column[passing]]
                found[waiting[at[passing]], queue[winners]] = winners
                waiting = waiting[(found[waiting] == NONE).any(axis=1)]
            order = order[width:]
        return found


def _decisive(outcomes: Outcomes, row: int) -> list[int]:
    """The cases that fail a row or are refused, counted from its first."""
    first = int(np.searchsorted(outcomes.cases.row, row))
    failing = outcomes.governing[row] if outcomes.utilisation[row] > 1 else NONE
    return [int(case) - first for case in (failing, outcomes.refused[row]) if case >= 0]
