"""From the forces at stations along a column to the load cases that are checked."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite.rules.member import Actions
from xl_composite.schedule.design import NO_CASES, Cases, joined
from xl_composite.schedule.forces import transverse
from xl_composite.schedule.forces.table import ENDS, Codes, Lines
from xl_composite.schedule.loads import Mask
from xl_composite.schedule.rows import Floats, Indices, Rows
from xl_composite.sections import Kind
from xl_composite.text import Msg
from xl_composite.units import scale

ROUND_OFF = 1.0
"""In N or N·mm. A solver's 1e-15 would count as a moment, and the check with moments is the stricter."""
FORCES = ("N", "My", "Mz", "Vy", "Vz")


class Stations(NamedTuple):
    row: Codes
    case: Codes
    serial: Codes
    """Tells apart lines of one case that are each a whole load case."""
    x: Floats
    N: Floats
    My: Floats
    Mz: Floats
    Vy: Floats
    Vz: Floats
    permanent: Floats
    """The share of N; NaN where it isn't known."""

    def at(self, chosen: Indices | Mask) -> "Stations":
        return Stations._make(values[chosen] for values in self)


def is_by_ends(lines: Lines) -> bool:
    return not lines.numbers.keys().isdisjoint(ENDS)


def whole_cases(lines: Lines, chosen: Indices, row: Indices, names: NDArray[np.object_], rows: Rows) -> Cases:
    """Of lines that are each a load case as they stand. Beside end moments, My is the moment between them."""
    given = {
        {"N_Ed": "N", "My": "My_span", "Mz": "Mz_span"}.get(name, name): _clean(values[chosen])
        for name, values in lines.numbers.items()
        if name not in ("permanent", "torsion")
    }
    for name in ("My", "Mz"):
        if (between := given.get(f"{name}_span")) is not None:
            top, bottom = (given.get(f"{name}_{end}", np.zeros(len(row))) for end in ("top", "bot"))
            given[f"{name}_span"] = transverse.span_moment(top, bottom, between)
    stated = lines.numbers["permanent"][chosen] if "permanent" in lines.numbers else np.nan
    return Cases(row, names, Actions(**given, permanent=_permanent(stated, rows, row)))


def _permanent(stated: Floats | float, rows: Rows, row: Indices) -> Floats:
    return np.where(np.isnan(stated), rows.permanent[row], stated)


def stations_of(lines: Lines, chosen: Indices, row: Codes, case: Codes, unnamed: Mask) -> Stations:
    """Those of the `chosen` lines. A line of end moments makes one at each end, and one between if it has a My too."""

    def column(name: str, otherwise: float = 0.0) -> Floats:
        return (
            lines.numbers[name][chosen] if name in lines.numbers else np.broadcast_to(otherwise, len(chosen))
        )

    by_ends = is_by_ends(lines)
    whole = by_ends | (unnamed & ("station" not in lines.numbers))
    serial = np.where(whole, chosen + 1, 0).astype(np.int32)
    forces = [column(name) for name in ("station", "N_Ed", "My", "Mz", "Vy", "Vz")]
    along = Stations._make([row, case, serial, *forces, column("permanent", np.nan)])
    if not by_ends:
        return along
    parts = [
        along._replace(x=np.full(len(row), x), My=column(f"My_{end}"), Mz=column(f"Mz_{end}"))
        for x, end in ((0.0, "bot"), (1.0, "top"))
    ]
    if lines.numbers.keys() & {"My", "Mz"}:
        parts.append(along._replace(x=np.full(len(row), 0.5)))
    return Stations(*map(np.concatenate, zip(*parts, strict=True)))


class Diagrams:
    """The stations of each column in each case, in order along it."""

    def __init__(self, stations: Stations) -> None:
        self.s = s = stations.at(np.lexsort((stations.x, stations.serial, stations.case, stations.row)))
        changes = (np.diff(s.row) != 0) | (np.diff(s.case) != 0) | (np.diff(s.serial) != 0)
        self.first = np.flatnonzero(np.append(True, changes))
        self.last = np.append(self.first[1:], len(s.row)) - 1
        self.row, self.case = s.row[self.first].astype(np.intp), s.case[self.first]
        self.reach = s.x[self.last] - s.x[self.first]
        self._moves = np.append(False, (np.diff(s.x) != 0) & ~changes)
        self._which = np.repeat(np.arange(len(self.first)), self.last - self.first + 1)
        """Each station's diagram."""

    def greatest(self, values: NDArray[np.generic]) -> Floats:
        return np.maximum.reduceat(values.astype(float, copy=False), self.first)

    def places(self) -> Indices:
        """How many different stations each has."""
        return np.add.reduceat(self._moves, self.first, dtype=np.intp) + 1

    def is_two_valued(self) -> Mask:
        """Different forces at one end: an envelope, whatever it is called. In the span, it may be a point load."""
        s = self.s
        differs = np.zeros(len(s.x), bool)
        for end in (self.first, self.last):
            same = end[self._which]
            for values in (s.N, s.My, s.Mz):
                differs |= (s.x == s.x[same]) & (np.abs(values - values[same]) > ROUND_OFF)
        return self.greatest(differs) > 0

    def _span_moment(self, M: Floats, V: Floats, reach: Floats) -> Floats:
        """The greatest moment between the ends, where a load across the column shows; otherwise 0."""
        which, x = self._which, self.s.x
        along = (x - x[self.first][which]) / np.where(self.reach > 0, self.reach, 1)[which]
        inner = np.flatnonzero((along > 0) & (along < 1))
        after = np.flatnonzero(self._moves & (np.abs(np.diff(V, prepend=0)) > transverse.SAME_SHEAR))
        after = after[reach[which[after]] > 0]
        before, gap = after - 1, along[after] - along[after - 1]
        at, bound, fits = transverse.tangent_bound(
            M[before], M[after], V[before], V[after], gap * reach[which[after]]
        )
        # Further stations show the diagram's shape, but for a peak between two of them.
        kept = (gap == 1) | ~fits | (V[before] * V[after] < 0)
        kept &= (at > 0) & (at < 1)
        owner = np.concatenate([which[inner], which[after][kept]])
        place = np.concatenate([along[inner], (along[before] + at * gap)[kept]])
        moment = _clean(np.concatenate([M[inner], bound[kept]]))
        bottom, top, span = M[self.first], M[self.last], np.zeros(len(self.first))
        np.maximum.at(span, owner, np.abs(moment))
        ends = np.maximum(np.abs(top), np.abs(bottom))
        line = bottom[owner] + (top - bottom)[owner] * place
        across = span > ends + ROUND_OFF
        across[owner[transverse.is_outside(moment, line, np.maximum(span, ends)[owner])]] = True
        return np.where(across, span, 0.0)

    def _unseen_moment(self, V: Floats, reach: Floats, at_nodes: bool) -> Floats:
        """For an envelope given at its ends alone, or at nodes in no order: what a change of shear may add."""
        places = self.places()
        (most0, least0), (most1, least1) = (
            (self.greatest(np.where(here, V, -np.inf)), -self.greatest(np.where(here, -V, -np.inf)))
            for here in (self.s.x == self.s.x[end][self._which] for end in (self.first, self.last))
        )
        change = np.minimum(
            np.abs(most0 - most1) + np.abs(least0 - least1), np.maximum(most0 - least1, most1 - least0)
        )
        gaps = np.maximum(places - 1, 1)
        return np.where(at_nodes | (places == 2), transverse.point_load_moment(change, reach / gaps), 0.0)

    def has_unexplained_shear(self, reach: Floats) -> Mask:
        """The same shear at both ends and nowhere else, far above what the end moments need."""
        s, found = self.s, np.zeros(len(self.first), bool)
        for M, V in ((s.My, s.Vz), (s.Mz, s.Vy)):
            needed = (np.abs(M[self.first]) + np.abs(M[self.last])) / np.maximum(reach, 1)
            steady = np.abs(V[self.first] - V[self.last]) <= transverse.SAME_SHEAR
            found |= steady & (np.abs(V[self.first]) > 2 * needed + 10 * transverse.SAME_SHEAR)
        return np.asarray(found & (self.last - self.first == 1))

    def cases(self, rows: Rows, names: NDArray[np.object_], uniform: Mask, *, at_nodes: bool) -> Cases:
        """With `uniform`, the greatest moment is taken all along.

        With `at_nodes`, the end moments may be signed as actions on the bar's ends.
        """
        s = self.s
        most, least = _clean(self.greatest(s.N)), _clean(-self.greatest(-s.N))
        shears = {name: _clean(self.greatest(np.abs(getattr(s, name)))) for name in ("Vy", "Vz")}
        moments = {}
        length = rows.numbers["length"][self.row]
        for name, shear in (("My", "Vz"), ("Mz", "Vy")):
            M, V = _clean(getattr(s, name)), getattr(s, shear)
            if at_nodes:
                nodal = _signed_at_nodes(M[self.last], M[self.first], shears[shear] * length)
                M[self.first[nodal & ~uniform]] *= -1
            reach = length if at_nodes else self.reach
            peak = self.greatest(np.abs(M))
            if uniform.any():
                peak = peak + self._unseen_moment(V, reach, at_nodes)
            moments[f"{name}_span"] = np.where(uniform, 0.0, self._span_moment(M, V, reach))
            moments[f"{name}_top"], moments[f"{name}_bot"] = (
                np.where(uniform, peak, M[end]) for end in (self.last, self.first)
            )
        stated = self.greatest(np.where(s.N >= most[self._which] - ROUND_OFF, s.permanent, 0))
        permanent = _permanent(stated, rows, self.row)
        main = Cases(
            self.row,
            names[self.case],
            Actions(np.where(most > 0, most, least), **moments, **shears, permanent=permanent),
        )
        # Compression helps reinforced concrete to bend, so there the least may govern too.
        concrete = np.array([section.kind is Kind.RC for section in rows.sections] + [False])[
            rows.which[self.row]
        ]
        also = (most > 0) & ((least < 0) | (concrete & (least < most)))
        return joined(
            main,
            main._replace(actions=main.actions._replace(N=least)).where(also) if also.any() else NO_CASES,
        )


def _clean(values: Floats) -> Floats:
    return np.where(np.abs(values) < ROUND_OFF, 0.0, values)


def _signed_at_nodes(top: Floats, bottom: Floats, change: Floats) -> Mask:
    """On a bending diagram the moment changes by V L. Where the ends add up to that instead, they bend it one way."""
    return (
        (top * bottom < 0)
        & (change > 0)
        & (np.abs(np.abs(top + bottom) - change) < 0.1 * change)
        & (np.abs(top - bottom) > 1.25 * change)
    )


def check_reach(diagrams: Diagrams, rows: Rows) -> Mask:
    """Warn of stations that don't fit the row's length. Gives the diagrams too short to show their shape."""
    length = rows.numbers["length"]
    short, long = diagrams.reach < 0.6 * length[diagrams.row], diagrams.reach > 1.05 * length[diagrams.row]
    for doubtful in (short, long):
        chosen = np.flatnonzero(doubtful)
        for index in chosen[np.unique(diagrams.row[chosen], return_index=True)[1]].tolist():
            row = int(diagrams.row[index])
            said = Msg(
                "The stations of the table of forces cover {reach} m, and the row's length is {length} m: check both.",
                reach=float(diagrams.reach[index] / scale("m")),
                length=float(length[row] / scale("m")),
            )
            rows.warnings[row].append(said)
    return np.asarray(short)
