"""Rectangles typed with their smaller side first, which are turned so that y stays the strong axis."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.errors import Refusal
from xl_composite.schedule.checking import check
from xl_composite.schedule.design import Cases, Design
from xl_composite.schedule.rows import Rows
from xl_composite.sections import Shape
from xl_composite.sections.compose import compose
from xl_composite.sections.parse import is_turned
from xl_composite.sections.words import read_words
from xl_composite.text import Msg

_MOST_WORDS = 12
_BY_AXIS = (("k_y", "k_z", 1), ("My_top", "Mz_top", 0), ("My_bot", "Mz_bot", 0), ("Vz", "Vy", 0))
"""The headers that change places with the axes, and what a blank is worth."""


def turned_rows(rows: Rows) -> NDArray[np.bool_]:
    """From the cells, since a row that is to be sized has no section yet."""
    may_be = np.array(
        [*(s.shape is Shape.RECTANGLE and s.side("y") != s.side("z") for s in rows.sections), True]
    )
    columns = [rows.table.cells(name) for name in ("section", "kind", "profile")]
    turned = np.zeros(len(rows), bool)
    for row in np.flatnonzero(may_be[rows.which]).tolist():
        turned[row] = _is_turned(*(cells.text(column[row]) for column in columns))
    return turned


@lru_cache(maxsize=4096)
def _is_turned(whole: str, kind: str, profile: str) -> bool:
    typed = f"{whole} {compose(kind, profile, '', '', '', '', '')}".replace("x?", "").split()[:_MOST_WORDS]
    # What is left open for sizing follows the outline, and can't be read here.
    for count in range(len(typed), 0, -1):
        with suppress(Refusal):
            return is_turned(read_words(" ".join(typed[:count])))
    return False


def read_two_ways(rows: Rows) -> NDArray[np.bool_]:
    """The turned rows whose own cells tell one axis from the other."""
    numbers = rows.numbers
    differs: NDArray[np.bool_] = np.any(
        [
            np.nan_to_num(numbers[y], nan=blank) != np.nan_to_num(numbers[z], nan=blank)
            for y, z, blank in _BY_AXIS
        ],
        axis=0,
    )
    return differs & turned_rows(rows) if differs.any() else differs


def _swapped(cases: Cases) -> Cases:
    pairs = (("My_top", "Mz_top"), ("My_bot", "Mz_bot"), ("My_span", "Mz_span"), ("Vz", "Vy"))
    forces = {a: getattr(cases.actions, b) for pair in pairs for a, b in (pair, pair[::-1])}
    return cases._replace(actions=cases.actions._replace(**forces))


def refuse_doubtful_axes(rows: Rows, design: Design, chosen: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Refuse, and give, the `chosen` rows that pass with y as the strong axis but not with the axes as typed."""
    refused = np.zeros(len(rows), bool)
    if not len(tried := np.flatnonzero(chosen & (design.which >= 0))):
        return refused
    turned = design.trial(tried, design.sections, design.which[tried])
    as_typed = replace(
        turned,
        member=turned.member._replace(k_y=turned.member.k_z, k_z=turned.member.k_y),
        k_fi_y=turned.k_fi_z,
        k_fi_z=turned.k_fi_y,
        cold=_swapped(turned.cold),
        fire=_swapped(turned.fire),
    )
    refused[tried] = check(turned, survey=False).passes & ~check(as_typed, survey=False).passes
    said = Msg(
        "The smaller side is given first, and the column passes only if My, Vz and k_y are for its strong axis. "
        "Give the greater side first, and if they are not, swap them with Mz, Vy and k_z."
    )
    for row in np.flatnonzero(refused).tolist():
        rows.refuse(row, "section" if rows.filled["section"][row] else "profile", said)
    return refused


def judge_turned(rows: Rows, design: Design) -> NDArray[np.bool_]:
    """A schedule's own headers name the strong and the weak axis. Gives the rows that are refused."""
    in_doubt = read_two_ways(rows)
    refused = refuse_doubtful_axes(rows, design, in_doubt)
    said = Msg(
        "The smaller side is given first, so the section is turned: My, Vz and k_y are taken for its strong axis. "
        "Give the greater side first to confirm it."
    )
    for row in np.flatnonzero(in_doubt & ~refused).tolist():
        rows.warnings[row].append(said)
    return refused
