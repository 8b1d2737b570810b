"""A section for each row that asks for one: alone, or with the rest of its stack."""

import gc
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.schedule.checking import Progress
from xl_composite.schedule.loads import Loaded
from xl_composite.sections import Section
from xl_composite.sizing.candidates import NO_BARS_FIT, NONE, candidates
from xl_composite.sizing.continuity import A_BAR
from xl_composite.sizing.nearest import Nearest, nearest
from xl_composite.sizing.offer import Offer, Seat
from xl_composite.sizing.options import Options
from xl_composite.sizing.request import Request
from xl_composite.sizing.search import Known, Search
from xl_composite.sizing.stacks import StackSizer, by_search
from xl_composite.sizing.thickness import least_thickness, needs_none
from xl_composite.text import Msg

_MOST_ROWS, _MOST_REQUESTS = 2000, 250
"""Searched together. What is known of them grows with their product, and is dropped before the next."""


@dataclass
class Choices:
    """By row."""

    answers: dict[int, str] = field(default_factory=dict)
    examples: dict[int, str] = field(default_factory=dict)
    nearest: dict[int, Nearest] = field(default_factory=dict)
    """For a row that nothing passes, the text of the candidate to explain it by, and what that stands for."""
    obstacles: dict[int, Msg] = field(default_factory=dict)
    """For a row with neither an answer nor an example."""
    remarks: dict[int, list[Msg]] = field(default_factory=lambda: defaultdict(list))
    unbuildable: set[int] = field(default_factory=set)
    """Rows with an answer that doesn't keep every rule of a buildable stack."""


class Chooser:
    def __init__(self, loaded: Loaded, requests: Mapping[int, Request], options: Options) -> None:
        self.loaded, self.requests, self.options = loaded, requests, options
        self.choices = Choices()
        self._offer = cache(self._offer_for)
        self._highest_class = float(loaded.design.minutes[list(requests)].max(initial=0))

    def choose(self, complete: Mapping[int, Section], progress: Progress | None = None) -> Choices:
        """`complete` has the sections of the rows that stay as they are."""
        stacks, done = list(self._stacks()), 0
        stacked = {row for stack in stacks for row in stack}
        pools = self._pools(row for row in self.requests if row not in stacked)
        alone = (part for pool in pools for part in self._parts([row] for row in pool))
        for part in (*alone, *self._parts(stacks)):
            done = self._choose_for(part, complete, progress, done)
            # A search's arrays are held in cycles, and are too few objects to set off a collection.
            gc.collect(1)
        return self.choices

    def _choose_for(
        self, stacks: list[list[int]], complete: Mapping[int, Section], progress: Progress | None, done: int
    ) -> int:
        """Gives the count of rows that are now `done`."""
        seats: dict[int, Seat] = {}
        for pool in self._pools(row for stack in stacks for row in stack if row in self.requests):
            seats |= self._seated(pool)
            done += len(pool)
            if progress:
                progress(done, len(self.requests))
        sizer = StackSizer(self.loaded, self.requests, seats, complete, self.options)
        sizer.size([stack for stack in stacks if len(stack) > 1])
        self._record(sizer)
        return done

    def _stacks(self) -> Iterator[list[int]]:
        """Those to size whole, each from the foot up."""
        for stack in self.loaded.stacks.stacks if self.options.by_stack else ():
            asking = [row for row in stack.rows if row in self.requests]
            if not stack.unordered and asking and len(stack.rows) > 1:
                yield stack.rows[::-1]
            elif stack.unordered and self.options.buildable:
                said = Msg("It is sized by itself, not with its stack. {why}", why=stack.unordered)
                for row in asking:
                    self.choices.remarks[row].append(said)
                self.choices.unbuildable.update(asking)

    def _parts(self, stacks: Iterable[list[int]]) -> Iterator[list[list[int]]]:
        part, rows, requests = list[list[int]](), 0, set[Request]()
        for stack in stacks:
            part.append(stack)
            rows += len(stack)
            requests.update(self.requests[row] for row in stack if row in self.requests)
            if rows >= _MOST_ROWS or len(requests) >= _MOST_REQUESTS:
                yield part
                part, rows, requests = [], 0, set()
        if part:
            yield part

    def _offer_for(self, request: Request) -> Offer | None:
        sections = request.sections
        if self.options.max_size and request.outline_is_open:
            sections = {outline: s for outline, s in sections.items() if self.options.allows(s)}
        return Offer(sections, is_open=request.outline_is_open) if sections else None

    def _pools(self, rows: Iterable[int]) -> list[list[int]]:
        """Rows whose candidates differ in their outlines alone are searched together."""
        design = self.loaded.design
        pools: dict[Hashable, list[int]] = defaultdict(list)
        likeness: dict[Hashable, int] = {}

        @cache
        def alike(request: Request) -> int:
            s, open_parts = request.sample, (request.bars_are_open, request.thickness_is_open)
            key = str(request.words), s.kind, s.shape, s.rolled, request.bar_sets, open_parts
            return likeness.setdefault(key, len(likeness))

        for row in rows:
            pools[alike(self.requests[row]), design.code_index[row], design.minutes[row]].append(row)
        return list(pools.values())

    def _seated(self, rows: Sequence[int]) -> dict[int, Seat]:
        """The rows of one pool that have candidates, each searched by itself."""
        offers = {row: offer for row in rows if (offer := self._offer(self.requests[row]))}
        too_large = Msg("Every candidate is larger than the greatest size allowed.")
        self.choices.obstacles |= {row: too_large for row in rows if row not in offers}
        if not offers:
            return {}
        design, buildable, distinct = (
            self.loaded.design,
            self.options.buildable,
            dict.fromkeys(offers.values()),
        )
        sections = {outline: s for offer in distinct for outline, s in offer.sections.items()}
        # A lift has one cover, so each of its storeys must be able to take that of the highest class.
        minutes = self._highest_class if buildable else float(design.minutes[rows[0]])
        try:
            pool = candidates(self.requests[rows[0]], sections, minutes, A_BAR * buildable)
        except BadInput as error:
            self.choices.obstacles |= dict.fromkeys(offers, Msg("{text}", text=error.with_traceback(None)))
            return {}
        place = {outline: index for index, outline in enumerate(pool.outlines)}
        places = {offer: np.array([place[outline] for outline in offer.outlines]) for offer in distinct}
        allowed = np.zeros((len(offers), len(place)), bool)
        for at, offer in enumerate(offers.values()):
            allowed[at, places[offer]] = True
        own = design.trial(np.array(list(offers)), [], np.zeros(len(offers), np.intp))
        search = Search(own, pool, allowed, self.options.target)
        # Its stack may yet change a row's section, and each one that a slow method confirms costs a heating.
        search.lightest(np.arange(len(offers)), Known.LIKELY if search.trials.is_slow else Known.PASSES)
        return {row: Seat(offer, search, at, places[offer]) for at, (row, offer) in enumerate(offers.items())}

    def _record(self, sizer: StackSizer) -> None:
        """With what the stacks have picked; every other row takes its own lightest."""
        choices = self.choices
        for search, rows, seats in by_search(sizer.seats, list(sizer.seats)):
            chosen = np.array([sizer.picks.get(row, NONE) for row in rows])
            chosen[chosen == NONE] = search.lightest(seats[chosen == NONE])
            examples = nearest(search, seats[chosen == NONE])
            doubted = np.isin(seats, [seat for seat, found in examples.items() if found.is_covered])
            best = np.array([examples[seat].candidate for seat in seats[doubted].tolist()], np.intp)
            chosen[doubted] = search.reconsider(seats[doubted], best)
            passing, failing = np.flatnonzero(chosen != NONE), np.flatnonzero(chosen == NONE)
            thickness = np.zeros(len(rows))
            if self.requests[rows[0]].thickness_is_open:
                thickness[passing] = least_thickness(search.trials, seats[passing], chosen[passing])
                thinnest = np.flatnonzero(thickness == 1)
                for at in thinnest[needs_none(search.trials, seats[thinnest], chosen[thinnest])].tolist():
                    choices.remarks[rows[at]].append(Msg("It passes with no protection too."))
            for at in passing.tolist():
                row, text = rows[at], search.candidates.text(chosen[at], float(thickness[at]))
                if why := sizer.obstacles.get(row):
                    choices.obstacles[row] = Msg(
                        "Alone it would take {section}, but {why}.", section=text, why=why
                    )
                else:
                    choices.answers[row] = text
            for at in failing.tolist():
                if found := examples.get(int(seats[at])):
                    choices.nearest[rows[at]] = found
                    choices.examples[rows[at]] = search.candidates.text(found.candidate)
                else:
                    choices.obstacles[rows[at]] = Msg(NO_BARS_FIT)
        for row, rules in sizer.broken.items():
            said = Msg("No sections that pass keep every rule of a buildable stack: {rules}.", rules=rules)
            choices.remarks[row].append(said)
            choices.unbuildable.add(row)
