"""For a row that nothing passes: the candidate by which to say why."""

from typing import NamedTuple

import numpy as np

from xl_composite.rules.fire.method import Effort
from xl_composite.schedule.rows import Indices
from xl_composite.sizing.search import Search
from xl_composite.text import sentences

_SHORTLIST = 16
_ROWS_AT_ONCE = 500
_COMPARED = 12


class Nearest(NamedTuple):
    candidate: int
    is_covered: bool = True
    """False if no method applies to any candidate that might do: this one then only shows the reason."""
    speaks_for_all: bool = False
    """Candidates of other sizes have the very same reason."""


def _strongest(search: Search, row: int) -> Indices:
    own = np.flatnonzero(search.allowed[row, search.candidates.outline])
    margins = [ceiling.margins(row)[own] for ceiling in search.ceilings]
    cold = np.argsort(margins[0], kind="stable")
    overall = cold[np.argsort(np.min(margins, axis=0)[cold], kind="stable")]
    return own[np.union1d(cold[-_SHORTLIST:], overall[-_SHORTLIST:])]


def _ordinary(search: Search, row: int) -> Indices:
    """A spread of those that may carry the load when cold. The strongest break limits that these don't."""
    own = search.allowed[row, search.candidates.outline] & (search.ceilings[0].margins(row) >= 1)
    own = np.flatnonzero(own)
    return (
        own[np.unique(np.linspace(0, 1, _COMPARED + 1)[1:] ** 2 * (len(own) - 1)).astype(int)]
        if len(own)
        else own
    )


class _Tried:
    """Some candidates in each of some rows."""

    def __init__(self, search: Search, rows: Indices, lists: list[Indices]) -> None:
        trials, counts = search.trials, list(map(len, lists))
        place, self.index = np.repeat(np.arange(len(rows)), counts), np.concatenate(lists)
        verdicts = trials.verdicts(
            rows[place], *trials.sections(self.index), survey=not trials.is_slow, effort=Effort.SKETCH
        )
        self.cold, self.fire = verdicts.cold, verdicts.fire
        self.refusals = 2 * (self.cold.refused >= 0) + (self.fire.refused >= 0)
        excess = np.nan_to_num(np.fmax(self.cold.utilisation, self.fire.utilisation), nan=np.inf)
        ranked = np.lexsort((-self.index, np.maximum(excess, trials.target), self.refusals, place))
        self.best_first = np.split(ranked, np.cumsum(counts)[:-1])

    def reasons(self, at: int) -> str:
        return sentences([*self.cold.reasons(at), *self.fire.reasons(at)])


def nearest(search: Search, rows: Indices) -> dict[int, Nearest]:
    """The best of each row's strongest candidates. A row that has no candidate is left out."""
    rows, found = rows[search.allowed[rows][:, np.unique(search.candidates.outline)].any(axis=1)], {}
    for part in (rows[start : start + _ROWS_AT_ONCE] for start in range(0, len(rows), _ROWS_AT_ONCE)):
        tried, uncovered = _Tried(search, part, [_strongest(search, row) for row in part.tolist()]), {}
        for row, (best, *_) in zip(part.tolist(), tried.best_first, strict=True):
            # A column that is too weak may be outside a method's limits for that very reason.
            is_weak = tried.cold.utilisation[best] > 1 and search.ceilings[-1].applies(row)
            if tried.refusals[best] and not is_weak:
                uncovered[row] = np.union1d(_ordinary(search, row), tried.index[best])
            found[row] = Nearest(int(tried.index[best]))
        if uncovered:
            tried = _Tried(search, np.array(list(uncovered)), list(uncovered.values()))
            found |= {
                row: _example(search, tried, own)
                for row, own in zip(uncovered, tried.best_first, strict=True)
            }
    return found


def _example(search: Search, tried: _Tried, own: Indices) -> Nearest:
    """The one with the fewest words against it, which are those that no choice of section escapes."""
    refused = own[tried.refusals[own] > 0]
    if not len(refused):
        return Nearest(int(tried.index[own[0]]))
    alike = refused[tried.refusals[refused] == tried.refusals[refused[0]]]
    sound = alike[~(tried.cold.utilisation[alike] > 1)]
    places = {int(tried.index[at]): at for at in (sound if len(sound) else alike[:1]).tolist()}
    reasons = {index: tried.reasons(at) for index, at in places.items()}
    # In fire the methods' reasons come as one. Any other says which option would bring in a method.
    index = min(places, key=lambda index: (-len(tried.fire.reasons(places[index])), len(reasons[index])))
    outlines = {search.candidates.outline[other] for other, said in reasons.items() if said == reasons[index]}
    return Nearest(index, is_covered=False, speaks_for_all=len(outlines) > 1)
