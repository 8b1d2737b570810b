"""A section for each row that asks for one: alone first, then with the rest of its stack."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.quantities import Bounded
from xl_composite.schedule.checking import Progress
from xl_composite.schedule.loads import Loaded
from xl_composite.schedule.rows import Indices
from xl_composite.sections import AXES, Section
from xl_composite.sections.parse import SIDES
from xl_composite.sizing.candidates import NO_BARS_FIT, candidates
from xl_composite.sizing.continuity import Extents, Lift, lightest_outlines
from xl_composite.sizing.request import Outline, Request
from xl_composite.sizing.search import NONE, Search
from xl_composite.text import Msg


@dataclass(frozen=True)
class Options:
    max_size: tuple[float, float] | None = None
    """The greatest outer sides in mm, the greater first."""
    every: int = 1
    """Storeys to a profile, counted from the foot of each stack."""
    never_grow: bool = False
    resize: bool = False
    """Size complete rows too, each in its own family."""

    def allows(self, s: Section) -> bool:
        narrow, deep = sorted(float(s.side(axis)) for axis in AXES)
        return not self.max_size or (deep <= self.max_size[0] and narrow <= self.max_size[1])


def read_max_size(text: str) -> tuple[float, float]:
    """One size for both directions, or a depth and a width in either order."""
    with suppress(BadInput):
        typed = re.split(r"[x×*]", text.lower().removesuffix("mm"), maxsplit=1)
        sides = [Bounded("mm", *SIDES)(side) for side in typed]
        return max(sides), min(sides)
    raise BadInput(Msg("The greatest size is '{text}': give it in mm, as 400 or 400x300.", text=text[:40]))


@dataclass
class Choices:
    """By row."""

    answers: dict[int, str] = field(default_factory=dict)
    nearest: dict[int, str] = field(default_factory=dict)
    """For a row that nothing passes, the candidate to explain it by."""
    obstacles: dict[int, Msg] = field(default_factory=dict)
    """For a row with neither of those."""


class _Offer(NamedTuple):
    """The outlines of a request that are small enough, and their sections without bars."""

    sections: dict[Outline, Section]
    outlines: tuple[Outline, ...]
    extents: Extents


class _Seat(NamedTuple):
    """Where a row is searched."""

    search: Search
    row: int
    outlines: Indices
    """The places of its offer's outlines among the search's."""


class Chooser:
    def __init__(self, loaded: Loaded, requests: Mapping[int, Request], options: Options) -> None:
        self.loaded, self.requests, self.options = loaded, requests, options
        self.choices = Choices()
        self._offer = cache(self._offer_for)
        self._seats: dict[int, _Seat] = {}
        self._chosen: dict[int, int] = {}

    def choose(self, complete: Mapping[int, Section], progress: Progress | None = None) -> Choices:
        """`complete` has the sections of the rows that stay as they are."""
        for rows in self._pools():
            self._size_alone(rows)
            if progress:
                progress(len(self._seats), len(self.requests))
        if self.options.every > 1 or self.options.never_grow:
            self._size_stacks(complete)
        self.choices.answers = {row: self._text(row, index) for row, index in self._chosen.items()}
        return self.choices

    def _text(self, row: int, index: int) -> str:
        return self._seats[row].search.candidates.text(index)

    def _offer_for(self, request: Request) -> _Offer | None:
        sections = request.sections
        if self.options.max_size and request.outline_is_open:
            sections = {outline: s for outline, s in sections.items() if self.options.allows(s)}
        return _Offer(sections, tuple(sections), Extents(list(sections.values()))) if sections else None

    def _offered(self, row: int) -> _Offer:
        offer = self._offer(self.requests[row])
        assert offer
        return offer

    def _pools(self) -> list[list[int]]:
        """Rows whose candidates differ in their outlines alone are searched together."""
        design = self.loaded.design
        pools: dict[Hashable, list[int]] = defaultdict(list)
        likeness: dict[Hashable, int] = {}

        @cache
        def alike(request: Request) -> int:
            s = request.sample
            key = str(request.words), s.kind, s.shape, s.rolled, request.bar_sets, request.bars_are_open
            return likeness.setdefault(key, len(likeness))

        for row, request in self.requests.items():
            if self._offer(request):
                pools[alike(request), design.code_index[row], design.minutes[row]].append(row)
            else:
                said = Msg("Every candidate is larger than the greatest size allowed.")
                self.choices.obstacles[row] = said
        return list(pools.values())

    def _size_alone(self, rows: list[int]) -> None:
        design = self.loaded.design
        offers = {self.requests[row]: self._offered(row) for row in rows}
        sections = {outline: s for offer in offers.values() for outline, s in offer.sections.items()}
        try:
            pool = candidates(self.requests[rows[0]], sections, float(design.minutes[rows[0]]))
        except BadInput as error:
            self.choices.obstacles |= dict.fromkeys(rows, Msg("{text}", text=error))
            return
        place = {outline: index for index, outline in enumerate(pool.outlines)}
        places = {request: np.array([place[o] for o in offer.outlines]) for request, offer in offers.items()}
        allowed = np.zeros((len(rows), len(place)), bool)
        for at, row in enumerate(rows):
            allowed[at, places[self.requests[row]]] = True
        search = Search(design.trial(np.array(rows), [], np.zeros(len(rows), np.intp)), pool, allowed)
        self._seats |= {row: _Seat(search, at, places[self.requests[row]]) for at, row in enumerate(rows)}
        found = search.lightest()
        self._chosen |= {row: index for row, index in zip(rows, found.tolist(), strict=True) if index != NONE}
        if len(failing := np.flatnonzero(found == NONE)):
            for at, index in zip(failing.tolist(), search.nearest(failing).tolist(), strict=True):
                if index == NONE:
                    self.choices.obstacles[rows[at]] = Msg(NO_BARS_FIT)
                else:
                    self.choices.nearest[rows[at]] = pool.text(index)

    def _is_free(self, row: int) -> bool:
        return row in self._chosen and self.requests[row].outline_is_open

    def _lifts(self, stack: list[int], complete: Mapping[int, Section]) -> Iterator[list[int]]:
        """From the foot up. A row with no section is left out, and one with its own profile stands alone."""

        def lift(entry: tuple[int, int]) -> Hashable:
            storey, row = entry
            return (storey // self.options.every, self._offered(row).outlines) if self._is_free(row) else row

        known = [(n, row) for n, row in enumerate(reversed(stack)) if row in self._chosen or row in complete]
        for _, entries in groupby(known, lift):
            yield [row for _, row in entries]

    def _by_search(self, rows: list[int]) -> Iterator[tuple[Search, list[int], Indices]]:
        members = defaultdict(list)
        for row in rows:
            members[self._seats[row].search].append(row)
        for search, own in members.items():
            yield search, own, np.array([self._seats[row].row for row in own])

    def _size_stacks(self, complete: Mapping[int, Section]) -> None:
        stacks = [
            list(self._lifts(stack.rows, complete))
            for stack in self.loaded.stacks.stacks
            if len(stack.rows) > 1 and any(map(self._is_free, stack.rows))
        ]
        extents = cache(lambda s: Extents([s]))
        lightest: dict[int, Indices] = {}

        def lift(rows: list[int]) -> Lift:
            if rows[0] in complete:
                return Lift(extents(complete[rows[0]]), np.zeros(1), 0)
            if not self._is_free(rows[0]):
                return Lift(self._offered(rows[0]).extents, np.zeros(1), 0)
            weights = [
                np.where(
                    lightest[row] == NONE, np.inf, self._seats[row].search.candidates.weight[lightest[row]]
                )
                * (np.asarray(self.loaded.design.member.length)[row] / 1000)
                for row in rows
            ]
            return Lift(self._offered(rows[0]).extents, np.sum(weights, axis=0), len(rows))

        picks: dict[int, int] = {}
        stale = [row for lifts in stacks for rows in lifts for row in rows if self._is_free(row)]
        while stale:
            for search, rows, seats in self._by_search(stale):
                for row, found in zip(rows, search.lightest_by_outline(seats), strict=True):
                    lightest[row] = found[self._seats[row].outlines]
            touched, changed = set(stale), []
            for lifts in (lifts for lifts in stacks if any(touched.intersection(rows) for rows in lifts)):
                outlines = lightest_outlines(
                    [lift(rows) for rows in lifts], never_grow=self.options.never_grow
                )
                for rows, outline in zip(lifts, outlines, strict=True):
                    for row in filter(self._is_free, rows):
                        pick = NONE if outline is None else int(lightest[row][outline])
                        if pick not in (NONE, picks.get(row)):
                            changed.append(row)
                        picks[row] = pick
            stale = [
                rows[at]
                for search, rows, seats in self._by_search(changed)
                for at in np.flatnonzero(search.refute(seats, np.array([picks[row] for row in rows])))
            ]
            for row in stale:
                del picks[row]

        for rows in (rows for lifts in stacks for rows in lifts if picks.get(rows[0]) == NONE):
            self._explain(rows, shared=bool(np.isfinite(lift(rows).weights).any()))
        self._chosen = {row: index for row, index in (self._chosen | picks).items() if index != NONE}

    def _explain(self, rows: list[int], *, shared: bool) -> None:
        storeys = [self.loaded.rows.storey[row] for row in rows]
        why = (
            Msg("every profile that passes would make the column grow upward")
            if shared
            else Msg("no one profile passes in all of storeys {storeys}", storeys=storeys)
        )
        for row in rows:
            alone = self._text(row, self._chosen[row])
            self.choices.obstacles[row] = Msg(
                "Alone it would take {section}, but {why}.", section=alone, why=why
            )
