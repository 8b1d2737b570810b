"""Rectangles typed with their smaller side first, which are turned so that y stays the strong axis."""

from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.errors import Refusal
from xl_composite.sections import Shape
from xl_composite.sections.compose import compose
from xl_composite.sections.words import read_words
from xl_composite.text import Msg

if TYPE_CHECKING:
    from xl_composite.schedule.rows import Rows

_MOST_WORDS = 12


def turned_rows(rows: "Rows") -> NDArray[np.bool_]:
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
            words = read_words(" ".join(typed[:count]))
            is_tube = words.profile and words.profile.family == "RHS"
            sides = (
                words.profile.sizes if words.profile and is_tube else words.size if words.kind == "RC" else ()
            )
            return sides is not None and len(sides) > 1 and sides[0] < sides[1]
    return False


def warn_of_turned(rows: "Rows") -> None:
    """A schedule's own headers name the strong and the weak axis, and keep that meaning."""
    by_axis = [
        (np.nan_to_num(rows.numbers[y], nan=blank), np.nan_to_num(rows.numbers[z], nan=blank))
        for y, z, blank in (
            ("k_y", "k_z", 1),
            ("My_top", "Mz_top", 0),
            ("My_bot", "Mz_bot", 0),
            ("Vz", "Vy", 0),
        )
    ]
    differs = np.any([y != z for y, z in by_axis], axis=0)
    if not differs.any():
        return
    said = Msg(
        "The smaller side is given first, so the section is turned: My, Vz and k_y are taken for its strong axis. "
        "Give the greater side first to confirm it."
    )
    for row in np.flatnonzero(differs & turned_rows(rows)).tolist():
        rows.warnings[row].append(said)
