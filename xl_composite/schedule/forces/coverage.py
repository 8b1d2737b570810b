"""Whether a table's design combinations cover its other cases, going by their values. N and mm."""

from typing import NamedTuple

import numpy as np

from xl_composite.schedule.design import Cases
from xl_composite.schedule.forces.table import Codes, Lines
from xl_composite.schedule.loads import Mask
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.trace import Num

LEAST_FACTOR = 1.05
"""A combination no further than this above dead + live has no factors: the least in use is 0.85 × 1.35."""
_PLAIN_SUM = (0.97, 1.02)
_ON_DEAD_ALONE, _ROUNDING, _SLIGHT_LIVE = (1.35, 1.4), 1e-3, 0.01
_SLIGHT_FORCE, _SLIGHT_MOMENT = 1e3, 1e6
_SLIGHT_ECCENTRICITY, _SLIGHT_SHEAR = 5.0, 0.01
"""Times a combination's N. The moments of two loads may cancel, and leave a sound combination just under one."""
_SIZES = {"My": ("My", "My_top", "My_bot"), "Mz": ("Mz", "Mz_top", "Mz_bot"), "Vy": ("Vy",), "Vz": ("Vz",)}


def greatest_by_row(row: Indices | Codes, values: Num, rows: int) -> Floats:
    """−∞ for a row that has none."""
    found = np.full(rows, -np.inf)
    np.maximum.at(found, row, values)
    return found


class Peaks(NamedTuple):
    """The greatest forces along one row's column in one case, in order of row."""

    row: Indices
    case: Indices
    N: Floats
    pull: Floats
    My: Floats
    Mz: Floats
    Vy: Floats
    Vz: Floats

    def at(self, chosen: Indices | Mask) -> "Peaks":
        return Peaks._make(values[chosen] for values in self)

    def greatest(self, values: Floats, rows: int) -> Floats:
        return greatest_by_row(self.row, values, rows)

    def total(self, values: Floats, rows: int) -> Floats:
        return np.bincount(self.row, values, rows).astype(float)


def peaks_of(lines: Lines, chosen: Indices, row: Codes, case: Codes) -> Peaks:
    """`row` and `case` are those of the `chosen` lines."""
    count = len(lines.cases)
    pairs, which = np.unique(row.astype(np.intp) * count + case, return_inverse=True)

    def greatest(*columns: Floats, least: float = 0.0) -> Floats:
        found = np.full(len(pairs), least)
        for values in columns:
            np.maximum.at(found, which, values)
        return found

    N = lines.numbers["N_Ed"][chosen]
    sizes = (
        greatest(*(np.abs(lines.numbers[name][chosen]) for name in names if name in lines.numbers))
        for names in _SIZES.values()
    )
    return Peaks(pairs // count, pairs % count, greatest(N, least=-np.inf), greatest(-N), *sizes)


def is_unfactored(design: Floats, dead: Peaks, live: Peaks, sums: Peaks) -> Mask:
    """The rows whose greatest `design` compression is no more than dead + live, or is under an unfactored sum's."""
    rows = len(design)
    working = dead.total(dead.N, rows) + live.total(np.maximum(live.N, 0), rows)
    greatest_sum = sums.greatest(sums.N, rows)
    return np.asarray(
        ((working > _SLIGHT_FORCE) & (design <= LEAST_FACTOR * working))
        | (greatest_sum > np.maximum(design, 0) + _SLIGHT_FORCE)
    )


def is_plain_sum(design: Floats, loads: Peaks) -> Mask:
    """The rows where it is the sum of the `loads`, whatever their names. In a minority of rows that is chance."""
    total = loads.total(loads.N, len(design))
    known = (np.bincount(loads.row, minlength=len(design)) > 1) & (total > _SLIGHT_FORCE) & (design > 0)
    equal = known & (design >= _PLAIN_SUM[0] * total) & (design <= _PLAIN_SUM[1] * total)
    return np.asarray(equal & (2 * equal.sum() > known.sum()))


def lacks_live(
    design: Peaks, G: Floats, Q: Floats, gamma_G: float, *, with_live: Mask, without_live: Mask
) -> Mask:
    """The rows where no `design` combination can be holding Q. The masks tell by case what the names say.

    Being small shows nothing, as Q may be reduced. Being a usual factor times G does, unless in a minority of rows.
    """
    matters = (G > _SLIGHT_FORCE) & (Q > np.maximum(_SLIGHT_LIVE * G, _SLIGHT_FORCE))
    design = design.at(matters[design.row])
    dead, cases = G[design.row], len(with_live)
    bare = design.N <= dead
    for factor in {*_ON_DEAD_ALONE, gamma_G}:
        equal = np.abs(design.N - factor * dead) <= np.maximum(_ROUNDING * dead, _SLIGHT_FORCE / 2)
        mostly = 2 * np.bincount(design.case[equal], minlength=cases) > np.bincount(
            design.case, minlength=cases
        )
        bare |= equal & mostly[design.case]
    holding = with_live[design.case] | ~(bare | without_live[design.case])
    return np.asarray(matters & (np.bincount(design.row[holding], minlength=len(G)) == 0))


def uncovered(left_out: Peaks, checked: Cases, rows: int) -> Peaks:
    """Those that exceed each checked combination of their row in some force. A row with none is passed over.

    A wind case alone often pulls a column that no combination does, so tension is compared with the greatest force.
    """
    actions = checked.actions
    N = np.broadcast_to(actions.N, len(checked.row))
    most = greatest_by_row(checked.row, np.abs(N), rows)
    slight_moment = np.maximum(_SLIGHT_ECCENTRICITY * np.abs(N), _SLIGHT_MOMENT)
    slight_shear = np.maximum(_SLIGHT_SHEAR * np.abs(N), _SLIGHT_FORCE)
    limits = {"N": np.maximum(N, 0) + _SLIGHT_FORCE}
    for axis, V in (("y", actions.Vy), ("z", actions.Vz)):
        top, bottom, span = map(np.abs, actions.moments(axis))
        limits[f"M{axis}"] = np.maximum(np.maximum(top, bottom), span) + slight_moment
        limits[f"V{axis}"] = np.abs(V) + slight_shear
    order, counts = np.lexsort((-N, checked.row)), np.bincount(checked.row, minlength=rows)
    first = np.cumsum(counts) - counts
    left_out = left_out.at(counts[left_out.row] > 0)
    found = left_out.pull > most[left_out.row] + _SLIGHT_FORCE
    # Each is tried against its row's combinations in turn, the heaviest first, which covers nearly all.
    waiting, rank = np.flatnonzero(~found), 0
    while len(waiting):
        against = order[first[left_out.row[waiting]] + rank]
        exceeds = [getattr(left_out, name)[waiting] > limit[against] for name, limit in limits.items()]
        waiting, rank = waiting[np.any(exceeds, axis=0)], rank + 1
        spent = counts[left_out.row[waiting]] == rank
        found[waiting[spent]] = True
        waiting = waiting[~spent]
    return left_out.at(found)


def not_held(left_out: Peaks, dead: Peaks, checked: Cases, rows: int) -> Peaks:
    """Those that, added unfactored to the dead cases, compress their column more than any combination does."""
    most = greatest_by_row(checked.row, checked.actions.N, rows)
    G, row = dead.total(dead.N, rows), left_out.row
    return left_out.at(
        (G[row] > 0) & np.isfinite(most[row]) & (G[row] + left_out.N > most[row] + _SLIGHT_FORCE)
    )
