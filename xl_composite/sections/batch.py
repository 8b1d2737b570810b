"""Many rows at once: sections of one kind are stacked, so that a rule runs once for all of them."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import wraps
from itertools import chain, zip_longest
from operator import attrgetter
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from xl_composite.sections.model import NUMBERS, Bars, Protection, Section
from xl_composite.trace.node import active

Rows = NDArray[np.intp]
P = ParamSpec("P")
T = TypeVar("T")

BATCH_ROWS = 16_384
"""Small enough for a rule's arrays to stay in the processor's cache."""
_MEMO_ENTRIES = 256
_NO_BARS = Bars(0.0, 0.0, 0.0, 0.0)
_numbers = attrgetter(*NUMBERS)


def take(value: T, rows: Rows) -> T:
    """Those rows of an array, a batch, or each one in a tuple or dict. Scalars apply to every row."""
    if isinstance(value, np.ndarray) and value.ndim:
        return cast("T", value.take(rows, axis=-1))
    if isinstance(value, Section):
        return cast("T", rows_of(value, rows))
    if isinstance(value, tuple):
        items = [take(item, rows) for item in value]
        return cast("T", getattr(value, "_make", tuple)(items))
    if isinstance(value, dict):
        return cast("T", {name: take(item, rows) for name, item in value.items()})
    return value


def per_section(rule: Callable[Concatenate[Section, P], T]) -> Callable[Concatenate[Section, P], T]:
    """For a rule of the section, the code and the axis alone: work it out once a section, not once a row.

    Such a rule states no limit, since it doesn't run on every call.
    """

    @wraps(rule)
    def once(s: Section, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (rule, *args, *kwargs.items())
        if recorder := active.get():
            if (s, key) not in recorder.memo:
                recorder.memo[s, key] = rule(s, *args, **kwargs)
            return cast("T", recorder.memo[s, key])
        if key not in s.memo:
            if len(s.memo) > _MEMO_ENTRIES:
                s.memo.clear()
            if s.origin:
                s.memo[key] = take(once(s.origin[0], *args, **kwargs), s.origin[1])
            else:
                s.memo[key] = rule(s, *args, **kwargs)
        return cast("T", s.memo[key])

    return once


def _columns(rows: Sequence[tuple[Any, ...]]) -> NDArray[np.float64]:
    """Several times quicker than `np.array` on tuples."""
    return np.fromiter(chain.from_iterable(rows), float).reshape(len(rows), -1).T.copy()


def stack(sections: Sequence[Section]) -> Section:
    """Sections of one family as a batch. Those with fewer bars are padded with bars of no area."""
    first = sections[0]
    numbers: dict[str, Any] = dict(zip(NUMBERS, _columns([*map(_numbers, sections)]), strict=True))
    groups = zip_longest(*(s.bars for s in sections), fillvalue=_NO_BARS)
    bars = tuple(Bars(*_columns(group)) for group in groups)
    stated = {name: np.array([s.stated[name] for s in sections]) for name in first.stated}
    protection = first.protection
    if protection:
        layers = np.array([s.protection[1:] for s in sections if s.protection])
        protection = Protection(protection.fit, *layers.T.copy())
    core = first.core and stack([s.core for s in sections if s.core])
    return replace(first, **numbers, bars=bars, stated=stated, text="", protection=protection, core=core)


def rows_of(batch: Section, rows: Rows) -> Section:
    """Some rows of a batch, repeats allowed."""
    numbers: dict[str, Any] = dict(zip(NUMBERS, take(_numbers(batch), rows), strict=True))
    bars, stated, protection, core = take((batch.bars, batch.stated, batch.protection, batch.core), rows)
    chosen = replace(batch, **numbers, bars=bars, stated=stated, protection=protection, core=core)
    distinct, index = batch.origin or (batch, None)
    object.__setattr__(chosen, "origin", (distinct, rows if index is None else index[rows]))
    return chosen


def _family(s: Section) -> Hashable:
    # Padding is paid for by every row, so sections with many bars go apart.
    fit, core = s.protection and s.protection.fit, s.core and _family(s.core)
    return s.kind, s.shape, s.cold_formed, s.rolled, frozenset(s.stated), len(s.bars) // 8, fit, core


Stacks = dict[bytes, list[tuple[list[int], Section]]]
"""By the sections in use: each family's indices, and its batch."""


def batches(
    sections: Sequence[Section], which: Rows, known: Stacks | None = None
) -> Iterator[tuple[Rows, Section]]:
    """Split rows into batches. Row i has `sections[which[i]]`, or is left out if that index is negative.

    With `known`, a later call on the same sections shares their stacks, and so their properties.
    """
    known, used = {} if known is None else known, np.flatnonzero(np.bincount(which[which >= 0]))
    if (key := used.tobytes()) not in known:
        families: dict[Hashable, list[int]] = {}
        for index in used.tolist():
            families.setdefault(_family(sections[index]), []).append(index)
        known[key] = [(members, stack([sections[at] for at in members])) for members in families.values()]
    for members, distinct in known[key]:
        place = np.full(len(sections) + 1, -1)
        place[members] = np.arange(len(members))
        places = place[np.maximum(which, -1)]
        rows = np.flatnonzero(places >= 0)
        for start in range(0, len(rows), BATCH_ROWS):
            part = rows[start : start + BATCH_ROWS]
            yield part, rows_of(distinct, places[part])
