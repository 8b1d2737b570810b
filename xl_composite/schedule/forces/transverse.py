"""Loads across a column, such as wind on a façade, as its moments and shears show them. N and mm."""

import numpy as np

from xl_composite.schedule.loads import Mask
from xl_composite.schedule.rows import Floats

OUTSIDE_THE_LINE = 0.05
"""Of the greatest moment."""
SAME_SHEAR = 100.0
"""Shears that differ by no more than this differ by the export's rounding."""
_SLACK = 0.1
"""Of the distance between two stations: tangents that meet this far beyond one still fit the moments."""


def is_outside(M: Floats, line: Floats, greatest: Floats) -> Mask:
    """A diagram that stays between the axis and the `line` joining its ends is no worse than that line."""
    beyond = np.maximum(M - np.maximum(line, 0), np.minimum(line, 0) - M)
    return np.asarray(beyond > OUTSIDE_THE_LINE * greatest)


def span_moment(top: Floats, bottom: Floats, between: Floats) -> Floats:
    """For `Actions`, from the greatest moment between the ends, which is taken to be at mid-height."""
    size, ends = np.abs(between), np.maximum(np.abs(top), np.abs(bottom))
    return np.where((size > ends) | is_outside(size, np.abs(top + bottom) / 2, ends), size, 0.0)


def point_load_moment(change: Floats, length: Floats) -> Floats:
    """The most that a load which changes the shear by so much can add to the moment over that length."""
    return np.where(np.abs(change) > SAME_SHEAR, np.abs(change) * length / 4, 0.0)


def tangent_bound(
    M0: Floats, M1: Floats, V0: Floats, V1: Floats, length: Floats
) -> tuple[Floats, Floats, Mask]:
    """Between two stations whose shears differ: where the diagram's tangents meet, from 0 to 1, and the moment there.

    Programs differ on the sign of dM/dx, so it is the one that fits the moments, or the worse if both do.
    The mask tells where one fits; elsewhere the change of shear is a point load at mid-length.
    """
    middle = (M0 + M1) / 2
    at = np.full(len(M0), 0.5)
    moment = middle + np.copysign(point_load_moment(V0 - V1, length), middle)
    fits = np.zeros(len(M0), bool)
    for sign in (1, -1):
        rise0, rise1 = sign * V0 * length, sign * V1 * length
        meet = (M1 - M0 - rise1) / (rise0 - rise1)
        within = np.clip(meet, 0, 1)
        there = M0 + (M1 - M0) * within + (rise0 - rise1) * within * (1 - within)
        taken = (np.abs(meet - within) <= _SLACK) & (~fits | (np.abs(there) > np.abs(moment)))
        at, moment, fits = np.where(taken, within, at), np.where(taken, there, moment), fits | taken
    return at, moment, fits
