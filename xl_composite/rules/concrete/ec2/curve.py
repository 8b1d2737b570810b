"""A section's resistance to an axial force with bending about one axis (EN 1992-1-1 6.1).

The curve is convex, so the straight lines between its states of strain lie on the safe side.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.rules.concrete.ec2.section import design
from xl_composite.rules.concrete.ec2.strains import states
from xl_composite.sections import Bars, Section, per_section
from xl_composite.sections.properties import bar_areas
from xl_composite.text import later
from xl_composite.trace import Num, cell, last, row_of, step, topic

CLAUSE = "EN 1992-1-1 6.1"
_TOPICS = {"y": later("Interaction curve, about y"), "z": later("Interaction curve, about z")}


class Curve(NamedTuple):
    axis: str
    N: Num
    M: Num
    """Columns of working, from pure tension to pure compression."""


@per_section
def interaction_curve(s: Section, code: Code, axis: str) -> Curve:
    return topic(_TOPICS[axis])(_curve)(s, code, axis)


@per_section
@topic("Interaction curve, towards a bar")
def curve_towards_a_bar(s: Section, code: Code) -> Curve:
    """Of a circle, which may bend in any direction: with 4, 8 or 12 bars neither axis is the weakest."""
    first, pairs = s.bars[0], list[Bars]()
    radius = np.maximum(np.sqrt(first.y**2 + first.z**2), 1e-9)
    for bars in s.bars:
        along_y, along_z = bars.y * first.y / radius, bars.z * first.z / radius
        for lever in (along_y + along_z, np.abs(along_y - along_z)):
            lever = step(
                f"x_{len(pairs) + 1},t", lever, "mm", "Lever of half a group of bars, towards the first bar"
            )
            pairs.append(Bars(bars.n / 2, bars.d, lever, lever))
    return _curve(replace(s, bars=tuple(pairs)), code, "t")


def _curve(s: Section, code: Code, axis: str) -> Curve:
    d, state = design(s, code), states(s, axis)
    centre = step(f"ε_0,{axis}", (state.top + state.bottom) / 2, "‰", "Strain at the centre", CLAUSE)
    change = step(f"Δε_{axis}", state.top - state.bottom, "‰", "Change of strain across the section", CLAUSE)
    N, M = state.A * d.fcd, state.W * d.fcd
    for number, (area, bars) in enumerate(zip(bar_areas(s), s.bars, strict=True), 1):
        z, clause = bars.lever(axis), "EN 1992-1-1 3.2.7(2)"
        near: Num = np.clip(d.Es * (centre + change * z / s.side(axis)), -d.fyd, d.fyd)
        near = step(
            f"σ_{number}a,{axis}", near, "MPa", "Stress in the group's bars on the compressed side", clause
        )
        far: Num = np.clip(d.Es * (centre - change * z / s.side(axis)), -d.fyd, d.fyd)
        far = step(f"σ_{number}b,{axis}", far, "MPa", "Stress in the group's bars on the other side", clause)
        N, M = N + area * (near + far) / 2, M + area * z * (near - far) / 2
    return Curve(
        axis,
        step(f"N_R,{axis}", N, "kN", "Axial force in that state of strain", CLAUSE),
        step(f"M_R,{axis}", M, "kN·m", "Moment in that state of strain", CLAUSE),
    )


@per_section
@topic("Resistance")
def squash_load(s: Section, code: Code) -> Num:
    N = last(interaction_curve(s, code, "y").N)
    return step("N_Rd,0", N, "kN", "Resistance under a uniform strain of ε_c2", f"{CLAUSE}(5)")


@topic("Resistance")
def tension_resistance(s: Section, code: Code) -> Num:
    d = design(s, code)
    return step("N_t,Rd", d.As * d.fyd, "kN", "Resistance of the bars to tension", CLAUSE)


def moment_at(curve: Curve, N: Num) -> Num:
    """0 beyond either end."""
    axis = curve.axis
    i = step(f"i_{axis}", row_of(N, curve.N), "", "Row of the table in which equilibrium falls")
    N0 = step(f"N_i,{axis}", cell(curve.N, i), "kN", "Axial force in that row")
    past = np.clip((N - N0) / np.maximum(cell(curve.N, i + 1) - N0, 1e-9), 0, 1)
    past = step(f"t_{axis}", past, "", "Fraction of the way to the next row")
    M0 = step(f"M_i,{axis}", cell(curve.M, i), "kN·m", "Moment in that row")
    M = M0 + past * (cell(curve.M, i + 1) - M0)
    return step(f"M_{axis},Rd", M, "kN·m", "Moment resistance under the axial force", CLAUSE)
