"""Sizing stacks whole. The lightest stack is planned as if every untried candidate passed, its candidates are
tried, and it is planned again if one fails. So only what might be chosen is ever checked."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np

from xl_composite.schedule.loads import Loaded
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Section
from xl_composite.sections.words import read_words
from xl_composite.sizing.candidates import NONE, Layout
from xl_composite.sizing.continuity import Joint, Storey, lightest_states
from xl_composite.sizing.offer import Offer, Seat
from xl_composite.sizing.options import Options
from xl_composite.sizing.request import Outline, Request
from xl_composite.sizing.search import Known, Search
from xl_composite.text import Msg

_ANY_BARS = (Layout((), None),)
"""Where no rule looks at the bars, each outline has one state: its lightest candidate."""

_A_DOUBT = 1.0
"""A candidate that will probably fail a slow method counts for this share more. Each such failure costs a
heating and another plan, so it is worth trying only if it would save much."""


def by_search(seats: Mapping[int, Seat], rows: Sequence[int]) -> Iterator[tuple[Search, list[int], Indices]]:
    """Each search, those of `rows` that it has, and their places in it."""
    members = defaultdict(list)
    for row in rows:
        members[seats[row].search].append(row)
    for search, own in members.items():
        yield search, own, np.array([seats[row].row for row in own])


class StackSizer:
    def __init__(
        self,
        loaded: Loaded,
        requests: Mapping[int, Request],
        seats: Mapping[int, Seat],
        complete: Mapping[int, Section],
        options: Options,
    ) -> None:
        self.loaded, self.requests, self.seats = loaded, requests, seats
        self.complete, self.options = complete, options
        self.picks: dict[int, int] = {}
        """The candidate of each row that has one."""
        self.obstacles: dict[int, Msg] = {}
        """For a row that may pass alone but has no candidate: the rule that stops it."""
        self.broken: dict[int, list[Msg]] = {}
        self._given = cache(self._storey_with)
        self._joint = lru_cache(maxsize=256)(lambda lower, upper, lift: Joint(lower, upper, options, lift))

    def size(self, stacks: Sequence[Sequence[int]]) -> None:
        """Each stack's rows are from the foot up."""
        stale, waiting = list(stacks), list[Sequence[int]]()
        while stale or waiting:
            for stack in stale:
                self._plan(stack)
            waiting += stale
            doubts = [self._doubt(stack) for stack in waiting]
            known = {row: known for stack in waiting for row, known in self._known(stack).items()}
            # The dearer step waits until no stack needs the cheaper.
            due = [row for row in known if known[row] < Known.LIKELY]
            for search, rows, seats in by_search(
                self.seats, due or [row for row in known if known[row] < Known.PASSES]
            ):
                search.learn(seats, np.array([self.picks[row] for row in rows]))
            least = [(stack, min(self._known(stack).values(), default=Known.PASSES)) for stack in waiting]
            stale, waiting = [], []
            for (stack, step), doubt in zip(least, doubts, strict=True):
                if step < Known.PASSES:
                    is_worse = step == Known.FAILS or self._doubt(stack) > doubt
                    (stale if is_worse else waiting).append(stack)

    def _known(self, stack: Sequence[int]) -> dict[int, int]:
        seats = ((row, self.seats[row]) for row in stack if row in self.picks)
        return {row: int(seat.search.known[seat.row, self.picks[row]]) for row, seat in seats}

    def _doubt(self, stack: Sequence[int]) -> float:
        seats = ((row, self.seats[row]) for row in stack if row in self.picks)
        slow = ((row, seat) for row, seat in seats if seat.search.trials.is_slow)
        return sum(float(seat.search.doubt(seat.row, np.array(self.picks[row]))) for row, seat in slow)

    def _storey_with(self, s: Section) -> Storey:
        layouts = (Layout(tuple(read_words(s.text).bars), None),) if self.options.buildable else _ANY_BARS
        return Storey(Offer({Outline(None, None): s}, is_open=False), layouts, False)

    def _storey(self, row: int) -> Storey:
        if row in self.complete:
            return self._given(self.complete[row])
        seat = self.seats[row]
        layouts = seat.search.candidates.layouts if self.options.buildable else _ANY_BARS
        return Storey(seat.offer, layouts, self.requests[row].bars_are_open)

    def _hopes(self, row: int) -> tuple[Indices, Floats]:
        """By outline and layout: the candidate, unless it is known to fail, and its weight in this row."""
        if row in self.complete:
            return np.full((1, 1), NONE), np.zeros((1, 1))
        _, search, seat, outlines = self.seats[row]
        pool = search.candidates
        grid = pool.grid[outlines]
        length = np.asarray(self.loaded.design.member.length)[row] / 1000
        weight = pool.weight[grid] * length * (1 + _A_DOUBT * search.doubt(seat, grid))
        weight[(grid == NONE) | (search.known[seat, grid] == Known.FAILS.value)] = np.inf
        if self.options.buildable:
            return grid, weight
        best = weight.argmin(axis=1, keepdims=True)
        return np.take_along_axis(grid, best, axis=1), np.take_along_axis(weight, best, axis=1)

    def _plan(self, stack: Sequence[int]) -> None:
        """A row with no section is left out, and those above and below it meet."""
        for row in stack:
            for found in (self.picks, self.obstacles, self.broken):
                found.pop(row, None)
        hopes = {row: self._hopes(row) for row in stack if row in self.complete or row in self.seats}
        rows = [row for row, (_, cost) in hopes.items() if np.isfinite(cost).any()]
        if not rows:
            return
        lift = {row: at // (self.options.every or len(stack)) for at, row in enumerate(stack)}
        joints = [
            self._joint(self._storey(lower), self._storey(upper), lift=lift[lower] == lift[upper])
            for lower, upper in pairwise(rows)
        ]
        may_lack = [row in self.seats and self.seats[row].offer.is_open for row in rows]
        states = lightest_states([hopes[row][1] for row in rows], joints, may_lack)
        for row, state in zip(rows, states, strict=True):
            if row in self.seats and state[0] < len(hopes[row][0]):
                self.picks[row] = int(hopes[row][0][state])
        names = self.loaded.rows.storey
        for pair, joint, pair_states in zip(pairwise(rows), joints, pairwise(states), strict=True):
            if all(row in self.picks or row in self.complete for row in pair):
                for rule in joint.broken(*pair_states):
                    said = Msg(rule, lower=names[pair[0]], upper=names[pair[1]])
                    self.broken.setdefault(pair[pair[1] in self.picks], []).append(said)
        starts = [0, *(at for at, joint in enumerate(joints, 1) if not joint.shares_profile), len(rows)]
        for own in (rows[start:end] for start, end in pairwise(starts)):
            if own[0] in self.seats and own[0] not in self.picks:
                shared = np.all([np.isfinite(hopes[row][1]).any(axis=1) for row in own], axis=0).any()
                why = (
                    Msg("every profile that passes would make the column grow upward")
                    if shared
                    else Msg(
                        "no one profile passes in all of storeys {storeys}", storeys=[names[r] for r in own]
                    )
                )
                self.obstacles |= dict.fromkeys(own, why)
