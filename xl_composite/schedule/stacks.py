"""Stacks of columns, and the loads that come down them."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.schedule.rows import Floats, Rows
from xl_composite.schedule.storeys import Storeys, is_height, name_key
from xl_composite.tables.naming import holds_a_number
from xl_composite.text import Msg

_LEAST_HEIGHT = 3


class Stack(NamedTuple):
    rows: list[int]
    """From the top down, if `unordered` is None."""
    unordered: Msg | None
    """Why it can't be told which rows stand on which."""


class Stacks(NamedTuple):
    stacks: list[Stack]
    levels: list[float | None]
    """Of each row."""
    repeated: set[int]
    """Rows whose column and storey another row has too."""
    storeys: dict[float, str]
    """The building's, by level, whether or not they have a row."""


def find_stacks(rows: Rows, storeys: Storeys) -> Stacks:
    level_of = storeys.levels(set(rows.storey))
    levels = [level_of[name] for name in rows.storey]
    key_of = {name: name_key(name) for name in {*rows.column, *rows.storey}}
    members: dict[str, list[int]] = defaultdict(list)
    for row, name in enumerate(rows.column):
        if name:
            members[key_of[name]].append(row)
        elif "column" in rows.table.places and not rows.filled["column"][row]:
            rows.refuse(row, "column", Msg("The cell is blank: give the column's name."))
    found = Stacks([], levels, set(), _all_storeys(level_of, storeys))
    two_systems = cache(storeys.two_systems)
    respelled = _respelled(rows, members.values())
    for stack in members.values():
        by_storey: dict[str, list[int]] = defaultdict(list)
        for row in stack:
            by_storey[key_of[rows.storey[row]]].append(row)
        for same in by_storey.values():
            if len(same) > 1:
                _refuse_duplicates(rows, same)
                found.repeated.update(same)
        one_a_storey = [same[0] for same in by_storey.values()]
        unordered = respelled.get(stack[0]) or _disorder(rows, one_a_storey, levels, storeys)
        if not unordered and (names := two_systems(tuple(rows.storey[row] for row in one_a_storey))):
            unordered = Msg(
                "Storeys {names} are named in two ways, so their order can't be told: "
                "list the storeys on a Storeys sheet.",
                names=names,
            )
        found.stacks.append(
            Stack(stack if unordered else sorted(stack, key=lambda row: -(levels[row] or 0)), unordered)
        )
    return found


def _all_storeys(level_of: Mapping[str, float | None], storeys: Storeys) -> dict[float, str]:
    """Those that are named or listed, and the first number of each gap in a count."""
    names = {level: name for name, level in sorted(level_of.items()) if level is not None}
    if storeys.listed:
        return {level: name for name, level in storeys.listed.items()} | names
    numbers = sorted(filter(math.isfinite, names))
    steps = [upper - lower for lower, upper in pairwise(numbers)]
    # 0, 3, 6 and 9 are heights.
    are_bare = all(holds_a_number(names[number]) for number in numbers)
    if any(map(is_height, level_of)) or (are_bare and len(steps) > 1 and min(steps) >= _LEAST_HEIGHT):
        return names
    gaps = [upper - 1 for lower, upper in pairwise(numbers) if upper - lower > 1]
    return {number: cells.text(number) for number in gaps} | names


def _respelled(rows: Rows, stacks: Iterable[list[int]]) -> dict[int, Msg]:
    """By their first rows, stacks such as C1 and C-01 that share no storey, and so may be one."""
    alike: dict[tuple[str, ...], list[list[int]]] = defaultdict(list)
    for stack in stacks:
        parts = re.findall(r"\d+|[^\d\s_./–-]+", rows.column[stack[0]].casefold())
        alike[tuple(part.lstrip("0") for part in parts)].append(stack)
    doubts = {}
    for group in (group for group in alike.values() if len(group) > 1):
        storeys = [{name_key(rows.storey[row]) for row in stack} for stack in group]
        for stack, own in zip(group, storeys, strict=True):
            apart = (other for other, theirs in zip(group, storeys, strict=True) if own.isdisjoint(theirs))
            if other := next(apart, None):
                doubts[stack[0]] = Msg(
                    "Columns {names} may be one stack: give them the same name, or names that differ plainly.",
                    names=sorted(rows.column[each[0]] for each in (stack, other)),
                )
    return doubts


def _refuse_duplicates(rows: Rows, same: list[int]) -> None:
    lines = [rows.table.lines[row] for row in same[:5]]
    for row in same:
        said = Msg(
            "Duplicate rows: lines {lines} are all column {column} in storey '{storey}'. "
            "Give each its own storey or name, or remove any that only repeats another.",
            lines=lines,
            column=rows.column[row],
            storey=rows.storey[row],
        )
        if "storey" not in rows.table.places:
            said = Msg(
                "Lines {lines} are all column {column}, and no header names their storeys: add the header storey.",
                lines=lines,
                column=rows.column[row],
            )
        rows.refuse(row, "storey", said)


def _disorder(rows: Rows, stack: list[int], levels: list[float | None], storeys: Storeys) -> Msg | None:
    """`stack` has one row for each storey name."""
    if len(stack) == 1:
        return None
    at_level: dict[float, int] = {}
    for row in stack:
        level, name = levels[row], rows.storey[row]
        if level is None and storeys.listed:
            return Msg(
                "Storey '{storey}' is not on the Storeys sheet: add it there, with its level.", storey=name
            )
        if level is None:
            return Msg(
                "The order of storey '{storey}' can't be told: list the storeys on a Storeys sheet.",
                storey=name,
            )
        if (other := at_level.setdefault(level, row)) != row:
            names = sorted((name, rows.storey[other]))
            return Msg(
                "Storeys {names} are at the same level: give each its own on the Storeys sheet.", names=names
            )
    return None


def take_down(rows: Rows, stacks: Stacks) -> tuple[Floats, Floats]:
    """G and Q summed from the top of each stack; NaN for a row that gives none, or whose sum isn't known."""
    given = rows.filled["G"] | rows.filled["Q"]
    total_G, total_Q = np.full((2, len(rows)), np.nan)
    if not given.any():
        return total_G, total_Q
    G, Q = rows.numbers["G"].tolist(), np.where(rows.filled["Q"], rows.numbers["Q"], 0).tolist()
    known = (np.isfinite(G) & np.isfinite(Q) & ~rows.filled["N_Ed"]).tolist()
    nameless = [row for row in np.flatnonzero(given).tolist() if not rows.column[row]]
    if "column" not in rows.table.places:
        if len(rows) == 1:
            return np.array(G), np.array(Q)
        for row in nameless:
            rows.refuse(
                row, "G", Msg("G and Q are summed down each stack, so the table needs a 'column' header.")
            )
    strays = {stacks.levels[row]: row for row in nameless}
    for stack in stacks.stacks:
        sum_G = sum_Q = 0.0
        broken = stack.unordered
        missing = strays.keys() - {stacks.levels[row] for row in stack.rows} if strays else ()
        for row in stack.rows:
            above = (strays[level] for level in missing if _may_be_above(level, stacks.levels[row]))
            if (stray := next(above, None)) is not None and not broken:
                broken = Msg(
                    "Line {line} has loads but no column name, and may be above this one.",
                    line=rows.table.lines[stray],
                )
            if broken:
                if given[row]:
                    rows.refuse(row, "G", broken)
            elif known[row] and row not in stacks.repeated:
                sum_G, sum_Q = sum_G + G[row], sum_Q + Q[row]
                total_G[row], total_Q[row] = sum_G, sum_Q
            else:
                broken = Msg(
                    "The load from above isn't known: storey '{storey}' (line {line}) has no usable G and Q.",
                    storey=rows.storey[row],
                    line=rows.table.lines[row],
                )
    _warn_of_gaps(rows, stacks, given)
    return total_G, total_Q


def storeys_carried(rows: Rows, stacks: Stacks) -> Floats:
    """For each row, the storeys from the top of its stack down to its own that add an imposed load."""
    adds = (rows.numbers["Q"] > 0).tolist()
    carried = list(map(float, adds))
    for stack in stacks.stacks:
        for upper, row in pairwise(stack.rows):
            carried[row] += carried[upper]
    return np.array(carried)


def _may_be_above(level: float | None, other: float | None) -> bool:
    return level is None or other is None or level > other


def _warn_of_gaps(rows: Rows, stacks: Stacks, given: NDArray[np.bool_]) -> None:
    """A stack that skips a storey may be a double-height column, or a forgotten row."""
    names = stacks.storeys
    downwards = sorted(names, reverse=True)
    place: dict[float | None, int] = {level: index for index, level in enumerate(downwards)}
    for stack in stacks.stacks:
        for upper, row in zip(stack.rows, stack.rows[1:], strict=False) if not stack.unordered else ():
            below_upper = place.get(stacks.levels[upper], 0) + 1
            if given[row] and place.get(stacks.levels[row], 0) > below_upper:
                said = Msg(
                    "This stack has no row in storey '{storey}', so no load is added there.",
                    storey=names[downwards[below_upper]],
                )
                rows.warnings[row].append(said)
