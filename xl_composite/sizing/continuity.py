"""The rules between one storey and the next, and the lightest stack that keeps them. Costs are in kg."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from xl_composite.schedule.rows import Floats
from xl_composite.sections import Kind
from xl_composite.sizing.candidates import Layout, bar_amounts
from xl_composite.sizing.offer import Offer
from xl_composite.sizing.options import Options
from xl_composite.sizing.placing import Mask
from xl_composite.text import later

A_BAR = 0.5
"""In kg/m. In a buildable stack each bar counts for this much more than it weighs: it has to be fixed."""
A_SPLICE = 50
"""What a change of profile must save in a buildable stack, where the lifts aren't given."""
_BROKEN_RULE = 1e6
"""More than any stack weighs, so that a rule of a buildable stack is broken only if one must be."""
_UNANSWERED = 1e8
"""More again, so that a row goes without an answer only if it must."""
_FLANGE_SLACK = 10
"""In mm. The flanges of HEM narrow a little as the profiles get deeper."""

State = tuple[int, int]
"""An outline and a layout. One more outline than a storey has stands for having no answer."""


class Storey(NamedTuple):
    """What a row may take."""

    offer: Offer
    layouts: tuple[Layout, ...]
    bars_are_open: bool


def _over(lower: Floats, upper: Floats) -> Mask:
    """By pair: whether any figure of the upper is the greater."""
    return np.asarray((upper[None] > lower[:, None] + 1e-6).any(axis=2))


@lru_cache(maxsize=64)
def _compared(lower: tuple[Layout, ...], upper: tuple[Layout, ...]) -> tuple[Mask, Mask]:
    """By pair: whether the bars grow, and whether they differ. A cover that the user gave makes no difference."""
    differ = [
        [a.bars != b.bars or bool(a.cover and b.cover and a.cover != b.cover) for b in upper] for a in lower
    ]
    return _over(bar_amounts(lower), bar_amounts(upper)), np.array(differ)


def _least(total: Floats, step: Floats) -> Floats:
    """The least of total[i, j] + step[i, k] over i, by j and k."""
    live = np.isfinite(total)
    i, j = np.flatnonzero(live.any(axis=1)), np.flatnonzero(live.any(axis=0))
    least = np.full((total.shape[1], step.shape[1]), np.inf)
    if len(i):
        least[j] = (total[i][:, j, None] + step[i][:, None]).min(axis=0)
    return least


class Joint:
    """What it costs to stand each state of one storey on each of the one below."""

    def __init__(self, lower: Storey, upper: Storey, options: Options, same_lift: bool) -> None:
        """`same_lift` is by the count of storeys, and true if the options give none."""
        below, above = lower.offer, upper.offer
        self._offers, self._options = (below, above), options
        self._alike = (below.sample.kind, below.sample.shape) == (above.sample.kind, above.sample.shape)
        is_free = below.is_open or above.is_open
        self.shares_profile = (
            same_lift and bool(options.every) and below.is_open and above.is_open
        ) and below.outlines == above.outlines
        self.outline = np.zeros((len(below.outlines) + 1, len(above.outlines) + 1))
        self._same = np.zeros(self.outline.shape, bool)
        """The pairs of outlines that make one lift, and so have one layout."""
        self._bars_grow = self._bars_differ = np.zeros((len(lower.layouts), len(upper.layouts)), bool)
        if self.shares_profile:
            self.outline[~np.eye(len(self.outline), dtype=bool)] = np.inf
        elif is_free and options.never_grow:
            self.outline[:-1, :-1][self._grows] = np.inf
        if options.buildable:
            self._make_buildable(lower, upper, same_lift, is_free)
        self._free = 2 * _BROKEN_RULE * self._bars_grow
        self._kept = self._free + _BROKEN_RULE * self._bars_differ

    def _make_buildable(self, lower: Storey, upper: Storey, same_lift: bool, is_free: bool) -> None:
        below, above = self._offers
        same = self._alike & (below.sizes[:, None] == above.sizes[None]).all(axis=2)
        if self._alike and is_free:
            self.outline[:-1, :-1] += _BROKEN_RULE * self._grows
            self.outline[:-1, :-1] += 0 if self._options.every else A_SPLICE * ~same
        grow, differ = _compared(lower.layouts, upper.layouts)
        are_open = lower.bars_are_open + upper.bars_are_open
        if are_open == 2 or (are_open and below.sample.kind is above.sample.kind):
            self._bars_grow = grow
        if same_lift and not differ.all():
            self._same[:-1, :-1], self._bars_differ = same, differ

    @cached_property
    def _grows(self) -> Mask:
        below, above = self._offers
        bare_flanges = above.sample.rolled and above.sample.kind is not Kind.FEC
        return _over(below.extents + np.array([0, _FLANGE_SLACK * bare_flanges, 0, 0]), above.extents)

    def reach(self, total: Floats) -> Floats:
        """From the least cost of the stack up to each lower state, that up to the foot of each upper one."""
        reach = _least(_least(total, np.where(self._same, np.inf, self.outline)), self._free)
        lower, upper = np.nonzero(self._same)
        if len(lower):
            kept = _least(total[lower].T + self.outline[lower, upper], self._kept)
            np.minimum.at(reach, upper, kept)
        return reach

    def under(self, total: Floats, upper: State) -> State:
        """The lower state by which the upper is best reached."""
        outline, layout = upper
        bars = np.where(self._same[:, outline, None], self._kept[:, layout], self._free[:, layout])
        return _best(total + self.outline[:, outline, None] + bars)

    def broken(self, lower: State, upper: State) -> Iterator[str]:
        """The rules of a buildable stack that these two don't keep."""
        outlines, layouts = zip(lower, upper, strict=True)
        if self.outline[outlines] >= _BROKEN_RULE:
            yield later("the section grows from storey {lower} to storey {upper}")
        if self._bars_grow[layouts]:
            yield later("the bars grow from storey {lower} to storey {upper}")
        elif self._same[outlines] and self._bars_differ[layouts]:
            yield later("storeys {lower} and {upper} are one lift, with different bars")


def _best(costs: Floats) -> State:
    return divmod(int(costs.argmin()), int(costs.shape[1]))


def lightest_states(
    costs: Sequence[Floats], joints: Sequence[Joint], may_lack: Sequence[bool]
) -> list[State]:
    """A shortest path from the foot up. `costs` are by outline and layout, and infinite where a row fails."""
    totals: list[Floats] = []
    for at, (cost, lacks) in enumerate(zip(costs, may_lack, strict=True)):
        own = np.vstack([cost, np.full(cost.shape[1], _UNANSWERED if lacks else np.inf)])
        totals.append(own + joints[at - 1].reach(totals[-1]) if at else own)
    states = [_best(totals.pop())]
    for joint, total in zip(joints[::-1], totals[::-1], strict=True):
        states.append(joint.under(total, states[-1]))
    return states[::-1]
