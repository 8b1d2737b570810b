"""What a schedule says of moments small enough for the setting negligible_e."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xl_composite.rules.negligible import SIDES
from xl_composite.schedule.checking import Verdicts, check
from xl_composite.schedule.design import Cases, Design
from xl_composite.schedule.loads import Loaded, Mask
from xl_composite.schedule.rows import Floats
from xl_composite.sections import AXES, take
from xl_composite.text import Msg


class _Eccentricities(NamedTuple):
    """By axis and load case, in mm."""

    e: Floats
    """Infinite for a moment with no compression."""
    most: Floats
    """The most that can be negligible in that row's section."""


def _eccentricities(design: Design, cases: Cases) -> _Eccentricities:
    actions, count = cases.actions, len(cases.row)
    M = np.array([[np.broadcast_to(np.abs(M), count) for M in actions.moments(axis)] for axis in AXES]).max(
        axis=1
    )
    with np.errstate(all="ignore"):
        e = np.where(M > 0, M / np.maximum(actions.N * actions.e_growth, 0), 0.0)
    used, which = np.unique(design.which[cases.row], return_inverse=True)
    sides = [[design.sections[at].side(axis) if at >= 0 else 0 for at in used.tolist()] for axis in AXES]
    return _Eccentricities(e, np.array(sides)[:, which] / SIDES)


def _rows_where(design: Design, cases: Cases, chosen: Mask) -> Mask:
    return np.bincount(cases.row[chosen.any(axis=0)], minlength=len(design)) > 0


def dropped_and_kept(design: Design) -> tuple[Mask, Mask]:
    """The rows that lose a moment to negligible_e, and those that keep one only for their section's size."""
    (dropped, kept), limit = np.zeros((2, len(design)), bool), design.member.negligible_e
    for cases in (design.cold, design.fire) if limit else ():
        e, most = _eccentricities(design, cases)
        dropped |= _rows_where(design, cases, (e > 0) & (e < np.minimum(most, limit)))
        kept |= _rows_where(design, cases, (e > 0) & (e >= most) & (e < limit))
    return dropped, kept


def note_negligible(loaded: Loaded) -> None:
    dropped, kept = dropped_and_kept(loaded.design)
    said = Msg("moments under negligible_e = {e} mm count as none", e=loaded.design.member.negligible_e)
    loaded.defaults.append((said, dropped))
    for row in np.flatnonzero(kept).tolist():
        said = Msg(
            "negligible_e counts only up to 1/200 of the section's side, so this row keeps its moment."
        )
        loaded.rows.warnings[row].append(said)


def note_failures(loaded: Loaded, verdicts: Verdicts) -> None:
    """Tell each composite row that would not fail if its tiny moments counted as none."""
    design, tiny = loaded.design, np.zeros(len(loaded.design))
    for outcomes in (verdicts.fire, verdicts.cold):
        if len(rows := np.flatnonzero(outcomes.utilisation > 1)):
            e, most = _eccentricities(design, take(outcomes.cases, outcomes.governing[rows]))
            tiny[rows] = np.where((e < most).all(axis=0), e.max(axis=0), 0.0)
    rows = np.array(
        [row for row in np.flatnonzero(tiny) if design.sections[design.which[row]].is_composite], np.intp
    )
    if not len(rows):
        return
    trial = design.trial(rows, design.sections, design.which[rows])
    without = check(replace(trial, member=trial.member._replace(negligible_e=np.inf)), survey=False)
    for row in rows[~without.fails].tolist():
        said = Msg(
            "It fails only because a tiny moment, an eccentricity of {e} mm, brings in the member's imperfection. "
            "If you judge that moment negligible, set negligible_e above that in Settings.",
            e=tiny[row],
        )
        loaded.rows.warnings[row].insert(0, said)
