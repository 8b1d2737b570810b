"""Loads that a candidate certainly can't carry, so that the search needn't check it for them.

A ceiling is the candidate's resistance, by the same rules, in a column that is better off in every way:
no longer, with no more creep, no moment and no buckling about y. Each of those can only raise a resistance
and widen a field of application. Nothing is assumed about one candidate from another.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite.codes import Code
from xl_composite.limits import Findings
from xl_composite.rules.column import rules_for
from xl_composite.rules.composite.axial import is_confined
from xl_composite.rules.fire.check import FireCheck, method_names, takes_any_load
from xl_composite.rules.fire.method import ColumnInFire, Effort
from xl_composite.rules.member import Actions, Member
from xl_composite.schedule.design import Design
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Kind, Section
from xl_composite.trace import ZERO, Num

_HELD = np.float64(1e-6)
"""A length factor that rules out buckling."""
_SLACK = 1 + 1e-9
_LENGTH_STEP = 1.12
"""Rows whose lengths are within this ratio share the ceilings of the shortest."""


class Ceiling(NamedTuple):
    load: Floats
    """Each row's greatest compression."""
    band: Indices
    """Each row's line of `resistance`."""
    resistance: Floats
    """By band and candidate; −inf where no method applies."""

    def rule_out(self, hopeful: NDArray[np.bool_]) -> None:
        """`hopeful` is by row and candidate."""
        for band in np.unique(self.band).tolist():
            rows = np.flatnonzero(self.band == band)
            hopeful[rows] &= self.resistance[band] >= self.load[rows, None]

    def applies(self, row: int) -> bool:
        """Whether a method may cover any candidate at all."""
        return bool((self.resistance[self.band[row]] > -np.inf).any())

    def margins(self, row: int) -> Floats:
        margins: Floats = self.resistance[self.band[row]] / max(float(self.load[row]), 1)
        return margins


def _cold(s: Section, code: Code, length: Num, permanent: Num) -> Num:
    # The class of bare steel depends on its moments, and a confined tube can gain by being longer.
    if s.kind is Kind.STEEL or is_confined(s, code):
        return np.inf
    resistance: Num = 0.0
    with Findings() as findings:
        if s.kind is Kind.RC:
            resistance = rules_for(s, code).plastic_resistance(s, code)
        else:
            resistance = rules_for(s, code).buckling_resistance(s, code, length, "z", permanent)
    return np.where(findings.valid, resistance, -np.inf)


def _in_fire(s: Section, code: Code, length: Num, permanent: Num, minutes: Num) -> Num:
    resistance: Num = 0.0
    with Findings() as findings:
        member, unloaded = Member(length, _HELD, _HELD, k_T=_HELD), Actions(ZERO, permanent=permanent)
        column = ColumnInFire(
            s,
            code,
            member,
            unloaded,
            _HELD,
            np.float64(1),
            dict.fromkeys(method_names(), True),
            effort=Effort.NONE,
        )
        # With no load the first valid method is taken, where a real load could call on a last resort.
        for attempt in FireCheck(column).verdict(minutes).attempts:
            resistance = np.where(attempt.valid, np.maximum(resistance, attempt.Nfi_Rd), resistance)
    return np.where(findings.valid, resistance, -np.inf)


def _bands(lengths: Num, most: int) -> tuple[Indices, Floats]:
    """Each row's band, and the least length in each."""
    _, band = np.unique(np.floor(np.log(lengths) / np.log(_LENGTH_STEP)), return_inverse=True)
    band = band * min(most, band.max() + 1) // (band.max() + 1)
    shortest = np.full(band.max() + 1, np.inf)
    np.minimum.at(shortest, band, lengths)
    return band, shortest


def _greatest(row: Indices, values: Num, count: int) -> Floats:
    greatest = np.zeros(count)
    np.maximum.at(greatest, row, values)
    return greatest


def ceilings(design: Design, s: Section, most_bands: int) -> list[Ceiling]:
    """Cold, then in fire if a class is required. The rows of `design` have one code and one class."""
    code, minutes, member = design.codes[design.code_index[0]], design.minutes[0], design.member
    count = len(np.atleast_1d(s.h))

    def table(resistances: list[Num]) -> Floats:
        return np.array([np.broadcast_to(resistance * _SLACK, count) for resistance in resistances])

    band, lengths = _bands(member.length * member.k_z, most_bands)
    permanent = np.min(design.cold.actions.permanent)
    load = _greatest(design.cold.row, design.cold.actions.N, len(design))
    cold = Ceiling(load, band, table([_cold(s, code, length, permanent) for length in lengths]))
    if not minutes:
        return [cold]
    band, lengths = _bands(member.length * np.minimum(design.k_fi_z, 1), most_bands)
    permanent = np.min(design.fire.actions.permanent)
    resistances = [_in_fire(s, code, length, permanent, minutes) for length in lengths]
    # No fire method covers a sway frame, and few cover tension, whatever the section.
    uncovered = np.maximum(np.maximum(member.k_y, member.k_z), design.k_fi_z) > _SLACK + 1e-9
    if not takes_any_load(s, code):
        uncovered |= _greatest(design.fire.row, -design.fire.actions.N, len(design)) > 0
    load = _greatest(design.fire.row, design.N_fi, len(design))
    return [cold, Ceiling(load, np.where(uncovered, -1, band), table([*resistances, -np.inf]))]
