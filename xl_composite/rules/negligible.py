"""Moments too small to count: an analysis never gives exactly none, and any at all brings in the imperfection."""

from typing import Any

import numpy as np

from xl_composite.rules.member import Actions, Member
from xl_composite.sections import AXES, Section
from xl_composite.trace import Flag, Num, greatest, holds, possible, step, topic

SIDES = 200
"""An eccentricity is negligible only up to the section's side over this."""


def is_under(actions: Actions, axis: str, e: Num) -> Flag:
    N = actions.N * actions.e_growth if possible(actions.e_growth != 1) else actions.N
    return greatest(*(np.abs(M) for M in actions.moments(axis))) < N * e


@topic("Negligible moments")
def without_negligible(s: Section, member: Member, actions: Actions) -> Actions:
    """The load case, less its moments about an axis if they all give under `member.negligible_e`."""
    if not possible(member.negligible_e > 0):
        return actions
    kept: dict[str, Any] = {}
    for axis in AXES:
        e = np.minimum(member.negligible_e, s.side(axis) / SIDES)
        e = step(f"e_neg,{axis}", e, "mm", "Negligible eccentricity, at most 1/200 of the side")
        none = holds(
            f"c_neg,{axis}", is_under(actions, axis, e), "The moments about that axis are negligible"
        )
        for place, M in zip(("top", "bot", "span"), actions.moments(axis), strict=True):
            if possible(M != 0):
                kept[f"M{axis}_{place}"] = step(
                    f"M_{axis},{place},c", np.where(none, 0.0, M)[()], "kN·m", "Moment that counts"
                )
    return actions._replace(**kept)
