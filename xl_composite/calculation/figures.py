"""What the charts show. A point is a pair of traced values where it must follow the inputs."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.colours import COLOURS, NAVY
from xl_composite.limits import Findings
from xl_composite.rules.column import rules_for
from xl_composite.rules.composite.column import section_curves
from xl_composite.rules.composite.interaction import Curve, moment_at
from xl_composite.rules.fire.check import FireCheck
from xl_composite.rules.member import Actions, diagram
from xl_composite.sections import AXES, Kind, Section, Shape
from xl_composite.text import Msg, later, tr
from xl_composite.trace import ZERO, Num, Recorder, cell, column, plain, step, topic

TOPIC = later("Points of the figures")
Point = tuple[Any, Any]
_LOAD, _CONCRETE = COLOURS[1], "9A9A9A"
_AXIS_COLOURS = {"y": NAVY, "z": COLOURS[2]}
_JUST_AFTER = 0.01
"""In minutes: the resistance steps down after each class."""


class Series(NamedTuple):
    name: str
    points: list[Point]
    look: Literal["line", "dashed", "points", "line and points"]
    colour: str
    diameter: float = 0
    """Of its points, where they are drawn to scale."""
    is_isotherm: bool = False


class Figure(NamedTuple):
    title: str
    x: tuple[str, str]
    y: tuple[str, str]
    """Symbol and unit."""
    series: list[Series]
    reach: float = 0
    """For a drawing to scale: both axes run from −reach to reach."""
    step: float | None = None

    def numbers(self) -> list[Any]:
        return [number for series in self.series for point in series.points for number in point]


def _arc(y: float, z: float, r: float, start: float, end: float, steps: int = 4) -> list[Point]:
    angles = np.radians(np.linspace(start, end, steps + 1 if r else 1))
    return [(y + r * math.cos(angle), z + r * math.sin(angle)) for angle in angles]


def _all_round(quarter: list[Point]) -> list[Point]:
    """A closed outline, from its part that runs from the y axis to the z axis."""
    half = quarter + [(-y, z) for y, z in reversed(quarter)]
    return [*half, *((y, -z) for y, z in reversed(half)), half[0]]


def _outline(s: Section, h: float, b: float, r: float = 0) -> list[Point]:
    if s.shape is Shape.CIRCLE:
        return _arc(0, 0, h / 2, 0, 360, 40)
    return _all_round(_arc(b / 2 - r, h / 2 - r, r, 0, 90))


def _profile(s: Section) -> list[Point]:
    h, b, tw, tf, r = map(float, (s.h, s.b, s.tw, s.tf, s.r))
    return _all_round([*_arc(tw / 2 + r, h / 2 - tf - r, r, 180, 90), (b / 2, h / 2 - tf), (b / 2, h / 2)])


def protection_outline(s: Section) -> list[Point]:
    """The outer face of the fire protection; empty if there is none."""
    if not s.protection:
        return []
    dp = float(s.protection.dp)
    h, b = (float(s.side(axis)) + 2 * dp for axis in AXES)
    if s.protection.fit == "CONTOUR" and s.is_tube:
        return _outline(s, h, b, float(s.r) + dp)
    if s.protection.fit == "CONTOUR" and s.kind is Kind.STEEL:
        tw, tf = min(float(s.tw) + 2 * dp, b), min(float(s.tf) + 2 * dp, h / 2)
        return _profile(replace(s, h=h, b=b, tw=tw, tf=tf, r=max(float(s.r) - dp, 0)))
    return _all_round([(b / 2, h / 2)])


def cross_section(s: Section) -> Figure:
    h, b, tf, r = map(float, (s.h, s.b, s.tf, s.r))
    series: list[Series] = []
    if s.kind is Kind.PEC:
        faces = ([(y, tf - h / 2), (y, h / 2 - tf)] for y in (-b / 2, b / 2))
        series += [Series(tr("concrete"), face, "line", _CONCRETE) for face in faces]
    elif s.kind in (Kind.FEC, Kind.RC):
        series.append(Series(tr("concrete"), _outline(s, float(s.hc), float(s.bc)), "line", _CONCRETE))
    if s.is_tube:
        outlines = _outline(s, h, b, r), _outline(s, h - 2 * tf, b - 2 * tf, float(s.r_i))
        series += [Series(tr("steel"), outline, "line", NAVY) for outline in outlines]
    if profile := s if s.shape is Shape.I else s.core:
        series.append(Series(tr("steel"), _profile(profile), "line", NAVY))
    by_diameter: dict[float, set[Point]] = defaultdict(set)
    for bars in s.bars:
        by_diameter[float(bars.d)] |= {
            (i * float(bars.y), j * float(bars.z)) for i in (-1, 1) for j in (-1, 1)
        }
    series += [Series(f"Ø{d:g}", sorted(points), "points", _LOAD, d) for d, points in by_diameter.items()]
    if covering := protection_outline(s):
        series.append(Series(tr("protection"), covering, "dashed", _CONCRETE))
    half = 1.04 * max([float(s.side(axis)) / 2 for axis in AXES] + [max(point) for point in covering])
    grid = next(size for size in (10, 25, 50, 100, 200, 500, 1000) if half <= 3 * size)
    return Figure(tr("Cross-section"), ("y", "mm"), ("z", "mm"), series, grid * math.ceil(half / grid), grid)


def _composite_curve(curve: Curve) -> list[Point]:
    if not curve.exact:
        return [(ZERO, curve.Npl), (curve.Mpl, curve.Npm), (curve.Mmax, curve.Npm / 2), (curve.Mpl, ZERO)]
    return _sampled(curve.Npl, curve.axis, lambda N: moment_at(curve, N))


def _sampled(Npl: Num, axis: str, resistance: Callable[[Num], Num]) -> list[Point]:
    shares = column("N/N_pl", np.arange(19, -1, -1) / 20, "", "Share of the plastic resistance")
    N = step("N", shares * Npl, "kN", "Axial force")
    M = step(f"M_{axis}", resistance(N), "kN·m", "Moment resistance")
    return [(ZERO, Npl), *((cell(M, row), cell(N, row)) for row in range(len(plain(shares))))]


def _design_moment(actions: Actions, axis: str, record: Recorder) -> Num:
    """The moment that the check sets against the curve: of the second order wherever that has a meaning."""
    steps: dict[str, Any] = {node.label.symbol: node for node in reversed(record.named) if node.label}
    first_order = diagram(actions, axis).M
    if "M_r,Ed,imp" in steps:
        # A round concrete section has one plane, that of the resultant.
        resultant: Num = steps["M_r,Ed,imp"]
        return resultant
    if "U_M,y" not in steps or "N_lim" not in steps:
        return first_order
    return np.where(steps["U_M,y"] > 0, steps.get(f"M_{axis},Ed,imp", steps[f"M_{axis},Ed"]), first_order)


@topic(TOPIC, suffix=",fig")
def interaction(s: Section, code: Code, actions: Actions, record: Recorder) -> list[Figure]:
    """Empty for a kind of section that has no such curve."""
    rules, curves = rules_for(s, code), dict[str, list[Point]]()
    with Findings():
        if s.is_composite:
            for axis, curve in section_curves(s, code, actions).items():
                in_tension: list[Point] = (
                    [(curve.Mt, ZERO), (ZERO, -curve.Nt)] if plain(actions.N) < 0 else []
                )
                curves[axis] = _composite_curve(curve) + in_tension
        else:
            Npl = rules.plastic_resistance(s, code)
            for axis in AXES:
                curves[axis] = _sampled(Npl, axis, partial(rules.moment_resistance, s, code, axis))
    if (
        not curves
        or not np.isfinite([[*map(plain, point)] for points in curves.values() for point in points]).all()
    ):
        return []
    series = [
        Series(str(Msg("about {axis}", axis=axis)), points, "line", _AXIS_COLOURS[axis])
        for axis, points in curves.items()
    ]
    series += [
        Series(
            str(Msg("load, {axis}", axis=axis)),
            [(_design_moment(actions, axis, record), actions.N)],
            "points",
            _AXIS_COLOURS[axis],
        )
        for axis in AXES
    ]
    return [Figure(tr("N-M curve and design point"), ("M", "kN·m"), ("N", "kN"), series)]


def _by_class(check: FireCheck) -> list[Point]:
    """The fire verdict again, for a column of times."""
    classes = check.classes()
    times = {0, *classes, *(minutes + _JUST_AFTER for minutes in (0, *classes[:-1]))}
    minutes = column("t", np.array(sorted(times)), "min", "Time in the fire")
    with Findings():
        resistance = check.verdict(minutes).Nfi_Rd
    if not np.ndim(plain(resistance)):
        # No method applies at any time.
        return []
    return [(cell(minutes, row), cell(resistance, row)) for row in range(len(times))]


@topic(TOPIC, suffix=",fig")
def in_time(check: FireCheck, required: Num, by_model: Sequence[Point] = ()) -> Figure | None:
    """The best simple method's resistance, and the advanced model's where its points are given."""
    simple, N = check.without_last_resort(), check.column.actions.N
    points = _by_class(simple) if simple.methods else []
    series = [Series(tr("resistance"), points, "line", NAVY)] if points else []
    if by_model:
        stepped = [Series(tr("simple methods"), points, "line", _AXIS_COLOURS["z"])]
        series = [Series(tr("advanced model"), [*by_model], "line", NAVY)]
        series += stepped if any(plain(resistance) for _, resistance in points) else []
    if not series:
        return None
    end = max((curve.points[-1][0] for curve in series), key=plain)
    series += [
        Series(tr("load"), [(ZERO, N), (end, N)], "dashed", _LOAD),
        Series(tr("required"), [(required, N)], "points", _LOAD),
    ]
    return Figure(
        tr("Resistance in fire"), ("t", "min"), ("N", "kN"), series, step=30 if plain(end) <= 180 else 60
    )
