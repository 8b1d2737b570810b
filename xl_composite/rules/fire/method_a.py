"""Reinforced concrete columns in fire by method A: table 5.2a and equation 5.7 (EN 1992-1-2 5.3.2)."""

from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import ROUNDING, at_least, at_most, warn
from xl_composite.rules.concrete.ec2.section import check_section, design
from xl_composite.rules.member import Actions, diagram
from xl_composite.sections import AXES, Section, Shape
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, Table, greatest, holds, plain, step, topic

CLAUSE = "EN 1992-1-2 5.3.2"
EQUATION = "EN 1992-1-2 eq 5.7"
TOPIC = later("Fire: method A")
LONGEST_TABULATED = 3000
GREATEST_AXIS_DISTANCE = 80
_CLASSES = (30, 60, 90, 120, 180, 240)


def _table(level: float, *lines: tuple[int, int, int, int, int, int]) -> Table:
    """Each line is two pairs of width and axis distance, with the bars that each needs."""
    names = ("b_1 [mm]", "a_1 [mm]", "n_1", "b_2 [mm]", "a_2 [mm]", "n_2")
    columns = {"R [min]": _CLASSES[: len(lines)]} | dict(zip(names, zip(*lines, strict=True), strict=True))
    return Table(_TITLES[level], "EN 1992-1-2 table 5.2a", columns)


_TITLES = {
    0.2: later("Concrete columns at a load level of 0.2"),
    0.5: later("Concrete columns at a load level of 0.5"),
    0.7: later("Concrete columns at a load level of 0.7"),
}
TABLES = {
    0.2: _table(
        0.2,
        (200, 25, 4, 200, 25, 4),
        (200, 25, 4, 200, 25, 4),
        (200, 31, 4, 300, 25, 4),
        (250, 40, 4, 350, 35, 4),
        (350, 45, 8, 350, 45, 8),
        (350, 61, 8, 350, 61, 8),
    ),
    0.5: _table(
        0.5,
        (200, 25, 4, 200, 25, 4),
        (200, 36, 4, 300, 31, 4),
        (300, 45, 4, 400, 38, 4),
        (350, 45, 8, 450, 40, 8),
        (350, 63, 8, 350, 63, 8),
        (450, 75, 8, 450, 75, 8),
    ),
    0.7: _table(
        0.7,
        (200, 32, 4, 300, 27, 4),
        (250, 46, 4, 350, 40, 4),
        (350, 53, 4, 450, 40, 8),
        (350, 57, 8, 450, 51, 8),
        (450, 70, 8, 450, 70, 8),
    ),
}
LOWEST_LEVEL, HIGHEST_LEVEL = min(TABLES), max(TABLES)


class Provided(NamedTuple):
    """What a column offers, whatever its load and class."""

    b: Num
    a: Num
    bars: Num
    tabulated: Flag
    by_equation: Flag
    terms: Num
    """R_a + R_l + R_b + R_n."""
    per_level: Num
    """What R_η,fi loses for each unit of μ_fi."""


@topic("Fire: method A, field of application")
def check_field(s: Section, actions: Actions, lengths: dict[str, Num]) -> None:
    """`lengths` are those of buckling in fire."""
    check_section(s)
    at_most(s.fck, 50, "MPa", "The concrete's strength", "EN 1992-1-2 5.1, 6.1")
    at_least(s.bc, 200, "mm", "The smaller side", CLAUSE, hint="Enlarge the section.")
    at_least(np.minimum(s.u1, s.u2), 25, "mm", "The bars' axis distance u", CLAUSE)
    longest = np.where(_is_compact(s), 6000.0, LONGEST_TABULATED)[()]
    hint = later("The limit is 6 m if h ≤ 1.5 b, and 3 m otherwise. A lesser k_fi shortens the length.")
    at_most(_length(lengths), longest, "m", "The buckling length in fire", CLAUSE, hint=hint)
    if not actions.may_bend():
        return
    e = {axis: diagram(actions, axis).M / np.maximum(actions.N, 1e-9) for axis in AXES}
    if s.shape is Shape.CIRCLE:
        e, lengths = {"r": np.sqrt(e["y"] ** 2 + e["z"] ** 2)}, {"r": _length(lengths)}
    for name, eccentricity in e.items():
        about = later("First-order eccentricity in fire, imperfection included")
        eccentricity = step(f"e_{name},fi", eccentricity + lengths[name] / 400, "mm", about, f"{CLAUSE}(2)")
        hint = later("Method A stops at 0.15 of the side: enlarge the section.")
        limit, about = 0.15 * s.side(name), later("The eccentricity in fire")
        at_most(eccentricity, limit, "mm", about, f"{CLAUSE}(2)", when=actions.N > 0, hint=hint)


def _is_compact(s: Section) -> Flag:
    return holds("c_5.7", s.hc <= 1.5 * s.bc, "h is at most 1.5 b, so equation 5.7 applies", f"{CLAUSE}(4)")


def _length(lengths: dict[str, Num]) -> Num:
    return step("l_0,fi", greatest(*lengths.values()), "m", "Buckling length in fire", f"{CLAUSE}(2)")


@topic(TOPIC)
def provided(s: Section, code: Code, lengths: dict[str, Num]) -> Provided:
    """A size beyond the range of equation 5.7 counts as the end of that range."""
    d, length = design(s, code), _length(lengths)
    a = step("a_s", np.minimum(s.u1, s.u2), "mm", "Least axis distance of the bars", CLAUSE)
    bars = step("n_s", sum((group.n for group in s.bars[1:]), s.bars[0].n), "", "Number of bars", CLAUSE)
    width = s.hc if s.shape is Shape.CIRCLE else 2 * d.Ac / (s.hc + s.bc)
    width = step("b′", np.minimum(width, 450), "mm", "Width that counts in equation 5.7", EQUATION)
    terms = (
        step(
            "R_a",
            1.6 * (np.minimum(a, GREATEST_AXIS_DISTANCE) - 30),
            "",
            "Term for the axis distance",
            EQUATION,
        )
        + step(
            "R_l", 9.6 * (5 - np.maximum(length, 2000) / 1000), "", "Term for the length in fire", EQUATION
        )
        + step("R_b", 0.09 * width, "", "Term for the width", EQUATION)
        + step("R_n", np.where(bars > 4, 12.0, 0.0)[()], "", "Term for the number of bars", EQUATION)
    )
    per_level = 83 * (1 + d.omega) / (0.85 / code.alpha_cc + d.omega)
    warn(
        plain(a) >= 70, Msg("With u of 70 mm or more, EN 1992-1-2 4.5.2(2) asks for a mesh near the surface.")
    )
    return Provided(
        s.bc,
        a,
        bars,
        holds(
            "c_5.2a", length <= LONGEST_TABULATED + ROUNDING, "The length allows table 5.2a", f"{CLAUSE}(2)"
        ),
        _is_compact(s),
        step("ΣR", terms, "", "Sum of the terms that don't depend on the load", EQUATION),
        step("R_μ", per_level, "", "Loss of R_η,fi for each unit of load level", EQUATION),
    )


def _sum_for(minutes: Num) -> Num:
    return step(
        "ΣR_req", 120 * (minutes / 120) ** (1 / 1.8), "", "Sum of the terms that gives the class", EQUATION
    )


def minutes_by_equation(has: Provided, level: Num) -> Num:
    total = 83 - has.per_level * np.maximum(level, LOWEST_LEVEL) + has.terms
    return 120 * (np.maximum(total, 0) / 120) ** 1.8


def axis_distance_for(has: Provided, level: Num, minutes: Num) -> Num:
    """By equation 5.7."""
    lacking = _sum_for(minutes) - (83 - has.per_level * np.maximum(level, LOWEST_LEVEL) + has.terms)
    return np.minimum(has.a, GREATEST_AXIS_DISTANCE) + lacking / 1.6


def listed_class(minutes: Num) -> Num:
    listed = np.where(minutes <= 120, 30 * np.ceil(minutes / 30), 60 * np.ceil(minutes / 60))[()]
    return step("R_T", listed, "min", "The table's class that covers the required one", CLAUSE)


def _meets(has: Provided, level: float, listed: Num) -> Flag:
    """Between a line's two widths the axis distance is interpolated (5.2(12))."""
    table = TABLES[level]
    b_1, a_1, n_1, b_2, a_2, n_2 = (
        step(f"{name.split()[0]},{level}", table.at(listed, name), unit, about, table.clause)
        for name, (unit, about) in zip(list(table.columns)[1:], 2 * _READ, strict=True)
    )
    wider = np.where(has.bars >= n_2, np.clip((has.b - b_1) / np.maximum(b_2 - b_1, 1), 0, 1), 0.0)
    a = step(
        f"a_req,{level}", a_1 + wider * (a_2 - a_1), "mm", "Axis distance that this width needs", table.clause
    )
    met = (listed <= table.argument[-1]) & (has.b >= b_1) & (has.bars >= n_1) & (has.a >= a - ROUNDING)
    return holds(f"ok_{level}", met, "The table gives the class at that load level", table.clause)


_READ = (
    ("mm", later("Width in the table")),
    ("mm", later("Axis distance in the table")),
    ("", later("Least number of bars in the table")),
)


@topic(TOPIC)
def highest_level(has: Provided, minutes: Num) -> Num:
    """The greatest μ_fi at which the table or the equation gives the class; 0 if neither does at 0.2."""
    listed = listed_class(minutes)
    levels = (np.where(has.tabulated & _meets(has, level, listed), level, 0.0) for level in TABLES)
    by_table = step(
        "μ_5.2a", greatest(*levels), "", "Highest load level by table 5.2a", "EN 1992-1-2 table 5.2a"
    )
    level = (83 + has.terms - _sum_for(minutes)) / has.per_level
    level = step("μ_5.7", level, "", "Load level at which equation 5.7 gives the class", EQUATION)
    counts = has.by_equation & (level >= LOWEST_LEVEL) & (minutes <= _CLASSES[-1])
    level = np.maximum(by_table, np.where(counts, np.minimum(level, HIGHEST_LEVEL), 0.0))
    return step("μ_fi,max", level, "", "Highest load level for the required class", CLAUSE)
