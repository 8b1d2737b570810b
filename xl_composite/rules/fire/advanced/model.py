"""The advanced model as rules: for one column, a batch, or a trace. The caller checks the field."""

from contextlib import nullcontext

import numpy as np

from xl_composite.analysis.arrays import Array
from xl_composite.analysis.triangulation import Unmeshable
from xl_composite.codes import Code
from xl_composite.limits import require, warn
from xl_composite.rules.fire.advanced import cases, sketch, working
from xl_composite.rules.fire.advanced.field import CLAUSE, longest
from xl_composite.rules.fire.advanced.heated import heating
from xl_composite.rules.fire.advanced.inputs import Posed as Posed
from xl_composite.rules.fire.advanced.inputs import distinct, flat, heat_of
from xl_composite.sections import Section
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, is_tracing, plain, topic, untraced

_UNMESHED = later("The advanced model can't mesh this section soundly: its parts touch, or nearly.")


def _require_an_answer(values: Array, meshed: Array, wanted: Array, shape: tuple[int, ...]) -> None:
    # A trace shows these limits only where one is broken.
    with untraced() if np.isfinite(values[wanted]).all() else nullcontext():
        require((meshed | ~wanted).reshape(shape), "The section can be meshed", CLAUSE, Msg(_UNMESHED))
        said = Msg("The advanced model did not converge for this column, so it gives no result.")
        require((np.isfinite(values) | ~meshed).reshape(shape), "The analysis converges", CLAUSE, said)


class Model:
    """Columns in the standard fire. Load cases with the same `column` number share one, and only the worst is exact."""

    def __init__(self, posed: Posed, column: Num | None = None) -> None:
        self.posed, self.column = posed, column
        self._known: tuple[Num, Num] = (np.nan, 0.0)
        """The exact resistances, and their times."""

    def _column(self, count: int) -> Array:
        return np.arange(count) if self.column is None else flat(self.column, count)

    def carried(self, minutes: Num, wanted: Flag, above: float = 0.0) -> tuple[Array, Array, Array]:
        """For each case: the resistance, NaN for none; whether it is exact; and whether it could be meshed."""
        count = int(np.prod(self.posed.shape(minutes, wanted)))
        N, times, column = flat(self.posed.actions.N, count), flat(minutes, count), self._column(count)
        found, exact, meshed = np.full(count, np.nan), np.zeros(count, bool), np.zeros(count, bool)
        for rows, columns in self.posed.columns(flat(wanted, count)):
            found[rows], exact[rows] = cases.resistances(columns, N[rows], times[rows], column[rows], above)
            meshed[rows] = True
        return found, exact, meshed

    @topic("Fire: advanced model")
    def resistance(self, minutes: Num, wanted: Flag, needed: Flag = True) -> Num:
        """Only the rows that are `wanted` are solved. In a trace, a change of input matters while it is `needed`."""
        shape = self.posed.shape(minutes, wanted)
        found, exact, meshed = self.carried(minutes, wanted)
        _require_an_answer(found, meshed, flat(wanted, len(found)), shape)
        self._known = np.where(exact, found, np.nan), plain(minutes)
        # A row without an answer is refused or not read, but on a calculation sheet it must be a number.
        carried: Num = np.nan_to_num(found, nan=1.0).reshape(shape)[()]
        if is_tracing():
            return working.resistance(
                self.posed, minutes, carried, needed, solved=bool(np.isfinite(found).all())
            )
        return carried

    def hoped_for(self, minutes: Num, wanted: Flag) -> Num:
        """A quick figure that the resistance is not expected to pass. It is infinite if it is above the load."""
        shape = self.posed.shape(minutes, wanted)
        count = int(np.prod(shape))
        N = flat(self.posed.actions.N, count)
        return sketch.hoped_for(self.posed, minutes, flat(wanted, count) & (N > 0), N).reshape(shape)[()]

    def lasts(self, wanted: Flag, *, as_known: Flag = True) -> tuple[Array, Array]:
        """For each case: the minutes for which its column carries them all, NaN for none; and whether it was meshed."""
        count = int(np.prod(self.posed.shape(wanted)))
        with untraced():
            cap = flat(longest(self.posed.s), count)
        N, column = flat(self.posed.actions.N, count), self._column(count)
        known, minutes = (flat(values, count) for values in self._known)
        found, meshed = np.full(count, np.nan), np.zeros(count, bool)
        for rows, columns in self.posed.columns(flat(wanted, count)):
            exact = np.where(flat(as_known, count)[rows], known[rows], np.nan)
            found[rows] = cases.fire_times(columns, N[rows], cap[rows], column[rows], exact, minutes[rows])
            meshed[rows] = True
        return found, meshed

    @topic("Fire: advanced model")
    def fire_time(self, wanted: Flag) -> Num:
        shape, (found, meshed) = self.posed.shape(wanted), self.lasts(wanted)
        _require_an_answer(found, meshed, flat(wanted, len(found)), shape)
        minutes: Num = found.reshape(shape)[()]
        with untraced():
            cap = longest(self.posed.s)
        warn(minutes >= cap, Msg("The method stops at {minutes} minutes for this column.", minutes=cap))
        return working.fire_time(self.posed, minutes) if is_tracing() and np.isfinite(minutes) else minutes


@topic("Fire: advanced model")
def temperature(s: Section, code: Code, minutes: Num, y: Num, z: Num, wanted: Flag) -> Num:
    """At a point of the section or of its protection, from the centre."""
    shape = np.broadcast_shapes(*(np.shape(plain(value)) for value in (s.h, minutes, y, z)))
    count = int(np.prod(shape))
    batch, which = distinct(s, count)
    places, times = np.abs(np.column_stack([flat(y, count), flat(z, count)])), flat(minutes, count)
    found, within, chosen = np.full(count, np.nan), np.ones(count, bool), flat(wanted, count)
    for index in np.unique(which[chosen]).tolist():
        heat, rows = heat_of(batch, code, index), np.flatnonzero(chosen & (which == index))
        within[rows] = heat.outline.face.grown(heat.outline.protection).holds(*places[rows].T)
        try:
            found[rows] = heating(heat).at_places(times[rows], places[rows])
        except Unmeshable:
            continue
    with untraced():
        said = Msg(
            "The point y = {y}, z = {z} is outside the section: they are in mm from its centre.", y=y, z=z
        )
        require(within.reshape(shape), "The point is in the section", CLAUSE, said)
    _require_an_answer(found, np.isfinite(found), chosen, shape)
    theta: Num = found.reshape(shape)[()]
    return (
        working.temperature(s, code, minutes, (y, z), theta) if is_tracing() and np.isfinite(theta) else theta
    )
