"""The uniform temperature of a steel section with the standard fire on every side (EN 1993-1-2 4.2.5)."""

import math
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xl_composite.errors import OutOfScope
from xl_composite.limits import at_most
from xl_composite.rules.fire.materials import STEEL_DENSITY, gas_temperature, steel_specific_heat
from xl_composite.rules.steel.section import check_steel
from xl_composite.sections import Section, Shape, per_section
from xl_composite.sections.properties import steel
from xl_composite.text import Msg, later
from xl_composite.trace import Num, cell, column, literal, plain, row_of, step, topic, untraced
from xl_composite.units import scale

Array: TypeAlias = NDArray[Any]

UNPROTECTED, PROTECTED = "EN 1993-1-2 4.2.5.1", "EN 1993-1-2 4.2.5.2"
TOPIC = later("Fire: temperature of the steel")
LONGEST = 240
"""In minutes."""
PER_METRE = "m⁻¹"
_MINUTES = np.arange(LONGEST + 1.0)
_STEPS_A_MINUTE = 12
_SECONDS = 60 / _STEPS_A_MINUTE
_CONVECTION, _RADIATION = 25, 0.7 * 5.67e-8
_GREATEST_PHI = 6
"""At 20 °C. No more of a protection's heat capacity counts: beyond it eq. 4.27 is cooler than conduction through
the layer, and in the end its e^(φ/10) cancels all the heating."""
_REMEMBERED = 4096


class Heating(NamedTuple):
    """All that a section's heating depends on, in SI units, for each m³ of steel."""

    exposed: float
    """k_sh A_m/V; 0 if protected."""
    conductance: float
    """λ_p A_p / (d_p V)."""
    capacity: float
    """c_p ρ_p d_p A_p/V."""


_known: dict[Heating, Array] = {}


def check_outline(s: Section) -> None:
    check_steel(s)
    if s.shape is Shape.GIVEN:
        raise OutOfScope(
            Msg("Steel in fire needs the section's outline: give a profile or a tube, not PROP.")
        )


def _contour(s: Section) -> Num:
    pi = literal(math.pi)
    if s.shape is Shape.CIRCLE:
        length = pi * s.h
    else:
        square = 2 * s.h + 4 * s.b - 2 * s.tw if s.shape is Shape.I else 2 * (s.h + s.b)
        length = square - (8 - 2 * pi) * s.r
    return step("p_c", length, "mm", "Perimeter of the steel")


def _box(s: Section) -> Num:
    return step("p_b", 2 * (s.h + s.b), "mm", "Perimeter of the box round the steel")


@per_section
@topic(TOPIC)
def section_factor(s: Section) -> Num:
    """With no shadow factor, as a maker's tables take it."""
    A, about = steel(s, "y").A, later("Section factor")
    if s.protection is None:
        return step("A_m/V", _contour(s) / A, PER_METRE, about, "EN 1993-1-2 table 4.2")
    perimeter = _box(s) if s.protection.fit == "BOX" else _contour(s)
    return step("A_p/V", perimeter / A, PER_METRE, about, "EN 1993-1-2 table 4.3")


def _heating(s: Section) -> tuple[Num, Num, Num]:
    """The fields of `Heating`."""
    factor, metre = section_factor(s), scale("m")
    if s.protection:
        _, dp, lp, rhop, cp = map(plain, s.protection)
        most = _GREATEST_PHI * STEEL_DENSITY * steel_specific_heat(np.array(20.0))
        return 0.0, lp * plain(factor) * metre**2 / dp, np.minimum(cp * rhop * dp * plain(factor), most)
    factor = np.maximum(factor, 10 / metre)
    if s.shape is Shape.I:
        factor = step("k_sh", 0.9 * _box(s) / _contour(s), "", "Shadow factor", f"{UNPROTECTED}(2)") * factor
    factor = step("k_sh·A_m/V", factor, PER_METRE, "Section factor that heats the steel", f"{UNPROTECTED}(1)")
    return plain(factor) * metre, 0.0, 0.0


def _march(sections: list[Heating]) -> Array:
    """Equations 4.25 and 4.27, each 0 where the other applies. A row for each section, a column for each minute."""
    exposed, conductance, capacity = np.array(sections).T
    kelvin = np.arange(20.0, 1201)
    heat = STEEL_DENSITY * steel_specific_heat(kelvin)
    gas = np.asarray(gas_temperature(np.arange(LONGEST * _STEPS_A_MINUTE + 1) / _STEPS_A_MINUTE)).tolist()
    theta = np.full(len(sections), gas[0])
    history, protected = [theta], bool(conductance.any())
    for number, (before, after) in enumerate(pairwise(gas), 1):
        c, theta_g = np.interp(theta, kelvin, heat), (before + after) / 2
        if protected:
            phi = capacity / c
            rise = conductance * _SECONDS * (theta_g - theta) / (c + capacity / 3)
            rise = np.maximum(rise - np.expm1(phi / 10) * (after - before), 0)
        else:
            flux = _CONVECTION * (theta_g - theta) + _RADIATION * ((theta_g + 273) ** 4 - (theta + 273) ** 4)
            rise = exposed * _SECONDS * flux / c
        # A very thin wall would overshoot the gas within one step.
        theta = np.minimum(theta + rise, theta_g)
        if number % _STEPS_A_MINUTE == 0:
            history.append(theta)
    return np.array(history).T


def _histories(sections: list[Heating]) -> Array:
    """A search for sections meets the same ones again and again."""
    found = {key: _known.get(key) for key in sections}
    if new := [key for key, history in found.items() if history is None]:
        found |= zip(new, _march(new), strict=True)
        if len(_known) > _REMEMBERED:
            _known.clear()
        _known.update((key, history) for key, history in found.items() if history is not None)
    return np.array([found[key] for key in sections]).T


@per_section
@topic(TOPIC)
def history(s: Section) -> Num:
    """A column of working: the temperature at each minute."""
    fields = np.array(np.broadcast_arrays(*_heating(s)))
    with untraced():
        theta = _histories([Heating(*row) for row in fields.reshape(3, -1).T.tolist()])
    about = (
        later("Temperature of the steel by eq. 4.27, in steps of 5 s")
        if s.protection
        else later("Temperature of the steel by eq. 4.25, in steps of 5 s")
    )
    return column("θ_a,i", theta.reshape(-1, *fields.shape[1:]), "°C", about)


@topic(TOPIC)
def temperature(s: Section, minutes: Num) -> Num:
    clause = PROTECTED if s.protection else UNPROTECTED
    at_most(minutes, LONGEST, "min", "The time in the fire", clause)
    times = column("t_i", _MINUTES, "min", "Time in the fire")
    theta, i = history(s), step("i_t", row_of(minutes, times), "", "Last whole minute")
    before = step("θ_i", cell(theta, i), "°C", "Temperature of the steel at that minute", clause)
    return step(
        "θ_a",
        before + (minutes - i) * (cell(theta, i + 1) - before),
        "°C",
        "Temperature of the steel",
        clause,
    )


def time_to_reach(s: Section, theta: Num) -> Num:
    """In minutes, at most `LONGEST`. Never traced."""
    rising = history(s)
    i = row_of(theta, rising)
    before = cell(rising, i)
    return np.clip(i + (theta - before) / np.maximum(cell(rising, i + 1) - before, 1e-9), 0, LONGEST)[()]
