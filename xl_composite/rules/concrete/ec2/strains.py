"""The ultimate states of strain (EN 1992-1-1 figure 6.1), and the concrete's share of each.

They run from uniform tension, through neutral axes down the section with ε_cu2 at the top, to a uniform ε_c2.
Up to C50/60 none of this depends on a strength, so it is a table of the section's geometry.
"""

import math
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xl_composite.rules.concrete.ec2.section import gross_area
from xl_composite.sections import Section, Shape
from xl_composite.sections.properties import bar_areas
from xl_composite.trace import Num, assume, column, plain, untraced

Grid: TypeAlias = NDArray[Any]
"""The states on the first axis; in a batch, the sections on the second."""

NORMAL_STRENGTH = 50
_STRETCHED = -0.01
"""Past the yield strain of any bar."""
_DEPTHS = np.concatenate([np.arange(1, 11) / 50, np.arange(9, 41) / 40])
"""Of the neutral axis, over the section's."""
_STATES_IN_COMPRESSION = 12
_GAUSS_POINTS = 10


class Law(NamedTuple):
    """The parabola and rectangle of 3.1.7(1)."""

    peak: Any
    ultimate: Any
    n: Any

    def stress(self, strain: Grid) -> Grid:
        """Over f_cd."""
        stress: Grid = 1 - (1 - np.clip(strain / self.peak, 0, 1)) ** self.n
        return stress


class States(NamedTuple):
    top: Num
    bottom: Num
    A: Num
    """The concrete's force over f_cd."""
    W: Num
    """Its moment about the centre, over f_cd."""


def concrete_law(fck: Any) -> Law:
    """Table 3.1."""
    if np.all(fck <= NORMAL_STRENGTH):
        return Law(0.002, 0.0035, 2)
    high, short = fck > NORMAL_STRENGTH, ((90 - fck) / 100) ** 4
    ultimate = np.where(high, 0.0026 + 0.035 * short, 0.0035)
    peak = np.minimum(0.002 + 0.000085 * np.maximum(fck - NORMAL_STRENGTH, 0) ** 0.53, ultimate)
    return Law(peak, ultimate, np.where(high, 1.4 + 23.4 * short, 2.0))


@lru_cache(maxsize=64)
def _plain_concrete(shape: Shape, fck: float) -> Grid:
    """The face strains, then the force and the moment over f_cd of an outline of unit area and depth."""
    law = concrete_law(np.float64(fck))
    turn = np.linspace(0, 1, _STATES_IN_COMPRESSION + 1)[1:]
    top = np.concatenate(
        [[_STRETCHED], law.ultimate + 0 * _DEPTHS, law.ultimate + turn * (law.peak - law.ultimate)]
    )
    bottom = np.concatenate([[_STRETCHED], law.ultimate * (1 - 1 / _DEPTHS), turn * law.peak])
    fall = np.maximum(top - bottom, 1e-12)
    # A fibre is at the depth (1 − cos φ)/2, which makes a circle's width smooth. Each zone of the law is summed alone.
    ends = [np.arccos(1 - 2 * np.clip((top - strain) / fall, 0, 1)) for strain in (law.peak, 0)]
    points, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    force = moment = 0 * top
    for start, end in ((0 * top, ends[0]), (ends[0], ends[1])):
        phi = start + (end - start) * (1 + points[:, None]) / 2
        width = 2 * np.sin(phi) ** 2 / math.pi if shape is Shape.CIRCLE else np.sin(phi) / 2
        stress = law.stress(top - (top - bottom) * (1 - np.cos(phi)) / 2)
        strips = stress * width * weights[:, None] * (end - start) / 2
        force, moment = force + strips.sum(axis=0), moment + (strips * np.cos(phi) / 2).sum(axis=0)
    force[-1], moment[-1] = 1, 0
    return np.array([top, bottom, force, moment])


def _net_of_bars(s: Section, axis: str) -> States:
    fck, depth, Ac = np.maximum(s.fck, NORMAL_STRENGTH), plain(s.side(axis)), plain(gross_area(s))
    strengths, which = np.unique(fck, return_inverse=True)
    tables = np.stack([_plain_concrete(s.shape, strength) for strength in strengths.tolist()], axis=-1)
    top, bottom, force, moment = tables[..., which.reshape(np.shape(fck))]
    A, W, law = force * Ac, moment * Ac * depth, concrete_law(fck)
    centre, slope = (top + bottom) / 2, (top - bottom) / depth
    for area, bars in zip(bar_areas(s), s.bars, strict=True):
        z = bars.lever(axis)
        above, below = law.stress(centre + slope * z), law.stress(centre - slope * z)
        A, W = A - area / 2 * (above + below), W - area / 2 * z * (above - below)
    return States(top, bottom, A, W)


def states(s: Section, axis: str) -> States:
    with untraced():
        table = _net_of_bars(s, axis)
    issued = np.maximum(plain(s.fck), NORMAL_STRENGTH)
    assume(
        np.maximum(s.fck, NORMAL_STRENGTH) == issued, "The concrete's strains are still those of the table"
    )
    return States(
        column(f"ε_1,{axis}", table.top, "‰", "Strain at the more compressed face"),
        column(f"ε_2,{axis}", table.bottom, "‰", "Strain at the other face"),
        column(f"A_cc,{axis}", table.A, "mm²", "Force in the concrete over f_cd"),
        column(f"W_cc,{axis}", table.W, "mm³", "Moment of the concrete over f_cd"),
    )
