"""Fire classes from tabulated data (EN 1994-1-2 4.2.3)."""

from dataclasses import replace
from functools import lru_cache, reduce
from operator import add
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import ROUNDING, at_least, at_most
from xl_composite.rules.composite.column import eccentric_resistance
from xl_composite.rules.composite.field import check_section, cover, steel_grade
from xl_composite.rules.fire import tables
from xl_composite.rules.fire.annex_g import bar_ratio
from xl_composite.rules.member import Actions, Member
from xl_composite.sections import Kind, Section, Shape, per_section
from xl_composite.text import Msg, later
from xl_composite.trace import ZERO, Flag, Num, Table, greatest, least, step, topic

CLAUSE = "EN 1994-1-2 4.2.3.1"
_NEVER = 9.0
"""A load level that no column has."""
_HIGHEST = later("Highest load level for this class")


class Levels(NamedTuple):
    """The load levels at which a table gives one class. `high` is 0 if it gives it at none."""

    low: Num
    high: Num


def smaller_side(s: Section) -> Num:
    return step("b_min", np.minimum(s.side("y"), s.side("z")), "mm", "Smaller side of the section")


def check_kind(s: Section) -> None:
    if s.core:
        raise OutOfScope(Msg("The table for filled tubes doesn't cover a tube with a profile inside."))


@topic("Fire: tabulated data, field of application")
def check_field(s: Section, code: Code) -> None:
    check_section(s, code)
    check_kind(s)
    if s.kind is Kind.PEC:
        clause = table_for(s, code).clause
        at_most(steel_grade(s), 355, "MPa", "The steel's strength", clause)
        if not code.is_env:
            at_least(s.tw / s.tf, 0.5, "", "The web's thickness over the flange's", clause)
    elif s.kind is Kind.FILLED and s.bars:
        reinforced = s.bars[0].n > 0
        at_least(s.fsk, 500, "MPa", "The bars' yield strength", "EN 1994-1-2 4.2.3.4", when=reinforced)


@topic("Fire: tabulated data, field of application")
def check_length(s: Section, member: Member) -> None:
    at_most(member.length, 30 * smaller_side(s), "m", "The column's length", f"{CLAUSE}: 30 b")


@topic("Fire: tabulated data, field of application")
def check_corner_bars(s: Section) -> None:
    """For the table of fully encased sections; the concrete as insulation needs a mesh only."""
    if s.kind is Kind.FEC:
        count = step("n_12", bars_of_12_mm(s), "", "Bars of 12 mm or more")
        hint = later("Give it at least 4Ø12.")
        at_least(count, 4, "", "The number of bars of 12 mm or more", "EN 1994-1-2 4.2.3.2", hint=hint)


def bars_of_12_mm(s: Section) -> Num:
    counts: list[Num] = [np.where(bars.d >= 12, bars.n, 0.0) for bars in s.bars]
    return reduce(add, counts or [ZERO])


def classes(s: Section, code: Code) -> tuple[int, ...]:
    return tuple(
        map(int, tables.FULLY_ENCASED[0].argument if s.kind is Kind.FEC else table_for(s, code).classes)
    )


def table_for(s: Section, code: Code) -> tables.ByLoadLevel:
    if s.kind is Kind.FILLED:
        return tables.FILLED
    return tables.PARTIALLY_ENCASED_ENV if code.is_env else tables.PARTIALLY_ENCASED


def provided(s: Section, name: str) -> Num:
    match name:
        case tables.SIDE:
            return smaller_side(s)
        case tables.AXIS_DISTANCE:
            return step("u_s", np.minimum(s.u1, s.u2), "mm", "Least axis distance of the bars")
        case tables.BARS:
            return bar_ratio(s)
        case tables.WEB:
            return step("t_w/t_f", s.tw / s.tf, "", "Web's thickness over the flange's")
    return cover(s)


def _level_at(table: Table, name: str, row: int, has: Num) -> Num:
    """The load level between `row` and the next at which the requirement equals what is provided."""
    eta_0, eta_1, need_0, need_1 = (table.entry(c, r) for c in ("η_fi,t", name) for r in (row, row + 1))
    return eta_0 + (eta_1 - eta_0) * (has - need_0) / (need_1 - need_0)


def _levels_for(table: Table, name: str, has: Num) -> Levels:
    """Where one requirement is met. Most rise with the load level; one of ENV's falls."""
    needs, final = table.columns[name], len(table.argument) - 1
    if needs[0] > needs[final]:
        low: Num = _NEVER
        for row in reversed(range(final)):
            low = np.where(has >= table.entry(name, row + 1), _level_at(table, name, row, has), low)
        return Levels(np.where(has >= table.entry(name, 0), 0.0, low), table.entry("η_fi,t", final))
    high = table.entry("η_fi,t", final)
    for row in reversed(range(final)):
        if needs[row + 1] > needs[row]:
            high = np.where(has < table.entry(name, row + 1), _level_at(table, name, row, has), high)
    return Levels(0.0, np.where(has < table.entry(name, 0), 0.0, high))


def _levels_by_load(s: Section, table: Table, minutes: int) -> Levels:
    lows, highs = [], []
    for name in list(table.columns)[1:]:
        low, high = _levels_for(table, name, provided(s, name))
        index = f"R{minutes},{name.split()[0]}"
        if table.columns[name][0] > table.columns[name][-1]:
            lows.append(
                step(f"η_{index}", low, "", "Lowest load level that this requirement allows", table.clause)
            )
        else:
            highs.append(
                step(f"η_{index}", high, "", "Highest load level that this requirement allows", table.clause)
            )
    low, high = greatest(*lows) if lows else 0.0, least(*highs)
    return Levels(
        low,
        step(f"η_R{minutes}", np.where(low <= high, high, 0.0) if lows else high, "", _HIGHEST, table.clause),
    )


def meets(s: Section, table: Table, row: int) -> Flag:
    first, *others = (provided(s, name) >= table.entry(name, row) for name in list(table.columns)[1:])
    for other in others:
        first = first & other
    return first


@per_section
@topic("Fire: tabulated data, load level")
def load_levels(s: Section, code: Code) -> dict[int, Levels]:
    """For each class of the section's table."""
    if s.kind is not Kind.FEC:
        return {
            minutes: _levels_by_load(s, table, minutes)
            for minutes, table in table_for(s, code).classes.items()
        }
    met: dict[int, Flag] = {}
    for table in tables.FULLY_ENCASED:
        for row, minutes in enumerate(map(int, table.argument)):
            met[minutes] = met[minutes] | meets(s, table, row) if minutes in met else meets(s, table, row)
    clause = tables.FULLY_ENCASED[0].clause
    return {t: Levels(0.0, step(f"η_R{t}", np.where(met[t], 1.0, 0.0), "", _HIGHEST, clause)) for t in met}


@topic("Fire: tabulated data")
def highest_class(s: Section, code: Code, load_level: Num) -> Num:
    """In minutes; 0 if none."""
    shown = (
        np.where((high > 0) & (low <= load_level) & (load_level <= high + ROUNDING), minutes, 0.0)
        for minutes, (low, high) in load_levels(s, code).items()
    )
    return step("R", greatest(*shown), "min", "Highest class by tabulated data", CLAUSE)


@topic("Fire: tabulated data, load level")
def highest_level(s: Section, code: Code, minutes: Num) -> Num:
    """The highest load level at which the table gives this class or a higher one; 0 if there is none."""
    levels = (np.where(minutes <= t, high, 0.0) for t, (_, high) in load_levels(s, code).items())
    return step("η_max", greatest(*levels), "", "Highest load level for the required class", CLAUSE)


@lru_cache(maxsize=64)
def _code_for_Rd(code: Code, kind: Kind) -> Code:
    if kind is Kind.FILLED:
        return replace(code, bar_cap=0.03, confinement="off")
    return replace(code, bar_floor=0.01) if kind is Kind.PEC else code


@per_section
def _section_for_Rd(s: Section) -> Section:
    """A tube counts as S235 with a wall of at most 1/25 of its side, and its bars as B500."""
    if s.kind is not Kind.FILLED:
        return s
    clause = "EN 1994-1-2 4.2.3.4"
    t = step("t", np.minimum(s.tf, s.b / 25), "mm", "Wall thickness that counts", clause)
    fy = step("f_y", np.minimum(s.fy, 235), "MPa", "Yield strength that counts", clause)
    # The inner corner opens out with the wall, or the corners would be thinner than t.
    r_i = s.h / 2 - t if s.shape is Shape.CIRCLE else np.maximum(s.r_i, s.r - t)
    return replace(
        s,
        tw=t,
        tf=t,
        hc=s.h - 2 * t,
        bc=s.b - 2 * t,
        r_i=r_i,
        fy=fy,
        grade=np.minimum(s.grade, 235),
        fsk=np.minimum(s.fsk, 500),
    )


@topic("Fire: tabulated data, cold resistance", suffix=",η")
def reference_resistance(s: Section, code: Code, in_fire: Member, actions: Actions) -> Num:
    """R_d: the cold resistance, eccentricity included, at twice the fire buckling lengths of `in_fire`."""
    doubled = Member(in_fire.length, 2 * in_fire.k_y, 2 * in_fire.k_z, braced=True)
    Rd, _ = eccentric_resistance(_section_for_Rd(s), _code_for_Rd(code, s.kind), doubled, actions)
    return step("R_d", Rd, "kN", "Cold resistance at twice the fire length", CLAUSE)
