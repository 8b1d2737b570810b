"""What a trace records of the model: its assumptions, what it found, and that the inputs are still those it had."""

from typing import Any

import numpy as np

from xl_composite.codes import Code
from xl_composite.rules.fire.advanced import in_time, views
from xl_composite.rules.fire.advanced.field import CLAUSE
from xl_composite.rules.fire.advanced.heated import TIMES, heating
from xl_composite.rules.fire.advanced.inputs import Posed, heat_of
from xl_composite.rules.fire.advanced.solving import BOW, INTERVALS
from xl_composite.sections import AXES, Section
from xl_composite.text import later
from xl_composite.trace import Flag, Num, Traced, assume, column, given, greatest, plain, step

_CONDUCTIVITY = {
    "upper": later("Concrete of 2300 kg/m³, with the upper limit of conductivity"),
    "lower": later("Concrete of 2300 kg/m³, with the lower limit of conductivity"),
    "mixed": later("Concrete of 2300 kg/m³, with the upper conductivity to 140 °C and the lower from 160 °C"),
}
_AGGREGATE = {
    "siliceous": later("Siliceous concrete, with no tension"),
    "calcareous": later("Calcareous concrete, with no tension"),
}
_REBAR = {"hot": later("Hot-rolled bars"), "cold": later("Cold-worked bars")}
_PLANES = (
    later("Bending about y, the strong axis, governs"),
    later("Bending about z, the weak axis, governs"),
)
_MEAN_TEMPERATURES = {
    views.FLANGES: ("θ_f", later("Mean temperature of the flanges")),
    views.WEB: ("θ_w", later("Mean temperature of the web")),
    views.WALL: ("θ_a", later("Mean temperature of the tube's wall")),
    views.BARS: ("θ_s", later("Mean temperature of the bars")),
    views.CONCRETE: ("θ_c", later("Mean temperature of the concrete core")),
}


def heat_assumptions(s: Section, code: Code) -> list[str]:
    return [
        later("ISO 834 fire on every face, with convection of 25 W/m²K and an emissivity of 0.7"),
        later("Steel and concrete in perfect contact"),
        _CONDUCTIVITY[code.conductivity],
        *([later("The protection stays in place, and keeps its properties")] if s.protection else []),
    ]


def member_assumptions(s: Section, code: Code) -> list[str]:
    return [
        _AGGREGATE[code.aggregate],
        *([_REBAR[code.rebar]] if s.bars else []),
        later("Plane sections, full bond and thermal strain; the column is free to lengthen"),
        later(
            "Pinned ends, second order in both planes; a bow of L/1000 in each in turn, and L/10000 in the other"
        ),
        later("No spalling, slip, local buckling or cooling; the model is not validated by furnace tests"),
    ]


def _state(assumptions: list[str]) -> None:
    for about in assumptions:
        assume(True, about)


def _heat(s: Section, code: Code, minutes: float) -> None:
    _state(heat_assumptions(s, code))
    mesh = heating(heat_of(s, code)).mesh
    given("n_nodes", len(mesh.points), "", "Nodes of the mesh, in a quarter of the section", "solved")
    given(
        "n_elements", len(mesh.triangles), "", "Triangles of the mesh, in a quarter of the section", "solved"
    )
    for name, theta in views.mean_temperatures(s, code, minutes).items():
        symbol, about = _MEAN_TEMPERATURES[name]
        given(symbol, theta, "°C", about, "solved")


def _member(posed: Posed, minutes: float) -> None:
    _state(member_assumptions(posed.s, posed.code))
    _heat(posed.s, posed.code, minutes)
    ((_, columns),) = posed.columns(np.ones(1, bool))
    section = columns.sections[0]
    fibres = sum(int(np.count_nonzero(table[0, 0])) for table in section.until(0)[:2])
    given("n_fibres", fibres, "", "Fibres, in a quarter of the section", "solved")
    given("n_stations", INTERVALS + 1, "", "Stations along the column", "solved")
    last = in_time.index_of(np.array([minutes]))
    found = in_time.resistance(columns, TIMES[last])
    for axis, length in zip(AXES, columns.lengths[:, 0], strict=True):
        given(f"e_0,fi,{axis}", BOW * length, "mm", "Initial bow in fire", "solved")
    assume(True, _PLANES[found.plane[0]])
    if columns.eccentricities.any() and in_time.resistance(columns.centred(), TIMES[last]).N <= found.N:
        assume(True, "The column is weaker without its moments, so they get no credit")
    if found.time[0] < last[0]:
        given("t_min", TIMES[found.time[0]], "min", "Earlier time at which the column is weakest", "solved")


def _inputs(s: Section, code: Code, *others: Any) -> list[Any]:
    return [code.moisture, *(s.protection[1:] if s.protection else ()), *others]


def _of_the_member(posed: Posed) -> list[Any]:
    s, actions = posed.s, posed.actions
    moments = [M for axis in AXES for M in actions.moments(axis)]
    strengths = s.fy, (s.core or s).fy, s.fck, s.fsk, s.Ea, s.Es, posed.code.gamma_fi_c
    return _inputs(s, posed.code, *strengths, posed.length_y, posed.length_z, actions.N, *moments)


def _unchanged(inputs: list[Any], needed: Flag = True) -> None:
    live: list[Any] = [value for value in dict.fromkeys(inputs) if isinstance(value, Traced) and value.live]
    changes = [np.abs(value / plain(value) - 1 if plain(value) else value) for value in live]
    change = step(
        "Δ_in", greatest(*changes), "", "Greatest change in an input since the advanced model was solved"
    )
    assume(
        (change <= 1e-9) | np.logical_not(needed),
        "The advanced model's inputs are unchanged; if not, solve again",
    )


def resistance(posed: Posed, minutes: Num, carried: Num, needed: Flag, *, solved: bool) -> Num:
    if np.ndim(carried):
        return column("N_adv", carried, "kN", "Resistance in fire found by the advanced model")
    if solved and plain(needed):
        _member(posed, float(plain(minutes)))
    found = given("N_adv", carried, "kN", "Resistance in fire found by the advanced model", "solved")
    _unchanged([*_of_the_member(posed), minutes], needed)
    return found


def fire_time(posed: Posed, minutes: Num) -> Num:
    _member(posed, float(minutes))
    found = given("t_adv", minutes, "min", "Last time at which the advanced model carries the load", "solved")
    _unchanged(_of_the_member(posed))
    return step("t_fi", found, "min", "Time in the standard fire", CLAUSE)


def temperature(s: Section, code: Code, minutes: Num, place: tuple[Num, Num], theta: Num) -> Num:
    _heat(s, code, float(plain(minutes)))
    found = given("θ", theta, "°C", "Temperature at the point", "solved")
    _unchanged(_inputs(s, code, minutes, *place))
    return found
