"""A sheet of any kind of file, as lines of cells."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from xl_composite.errors import BadInput
from xl_composite.tables.heads import SEARCHED_LINES, Row, cell_at
from xl_composite.tables.naming import holds_a_number
from xl_composite.text import Msg

MOST_BYTES = 2**30
MOST_LINES, MOST_CELLS = 2**24, 2**14
"""The size of the largest sheet that a spreadsheet can hold."""
NO_VALUE = "#NO_STORED_VALUE!"
"""Stands for a formula with no stored value, until it is made a refusal."""


class UnknownFormat(BadInput):
    """The file is no kind of spreadsheet or table."""


class Damage(Exception):
    """The file contradicts its format. `open_sheets` makes it a refusal that names the file."""


class Sprawl(Damage):
    """A few values, spread by gaps, repeats or merges over more cells than can be worked through."""


class Room:
    """Counts the cells that a file is expanded to, against the values that it writes out."""

    FREE, FOR_EACH_VALUE = 20_000_000, 50
    """The first leaves room for a stray cell in the far corner of any sheet."""

    def __init__(self) -> None:
        self.left = self.FREE

    def take(self, cells: int, values: int = 0) -> None:
        self.left += self.FOR_EACH_VALUE * values - cells
        if self.left < 0:
            raise Sprawl


class Merge(NamedTuple):
    """From 0, the last row and column included."""

    top: int
    left: int
    bottom: int
    right: int


class Sheet(ABC):
    name: str
    visible = True
    separator = ""
    """Of a text file."""

    @abstractmethod
    def lines(self) -> Iterator[Row]:
        """From line 1, as stored. A line may stop short of its last blank cells."""

    def merges(self) -> Sequence[Merge]:
        return ()

    def hidden_lines(self) -> Sequence[int]:
        return ()

    def is_longer_than(self, lines: int) -> bool:
        """True if a quick look shows more lines with something in them. False proves nothing."""
        return False

    @cached_property
    def top(self) -> list[Row]:
        return list(islice(self.lines(), SEARCHED_LINES + 1))

    def __iter__(self) -> Iterator[Row]:
        """From line 1, as the user sees them."""
        return _unmerged(self.lines(), merges) if (merges := self.merges()) else self.lines()


def is_filled(row: Row) -> bool:
    return row.count("") + row.count(None) < len(row)


def no_value() -> BadInput:
    return BadInput(
        Msg("The formula has no stored value: open the file in a spreadsheet, recalculate it and save it.")
    )


def damaged(path: object) -> BadInput:
    return BadInput(
        Msg(
            "{path} is damaged or incomplete. Open it in a spreadsheet and save it again, or get another copy.",
            path=path,
        )
    )


def sprawling(path: object) -> BadInput:
    return BadInput(
        Msg(
            "{path} spreads a few values over millions of cells, and may be damaged. Copy its tables to a new file.",
            path=path,
        )
    )


def locked(path: object) -> BadInput:
    return BadInput(Msg("{path} is protected by a password: save a copy without one.", path=path))


def _unmerged(lines: Iterable[Row], merges: Sequence[Merge]) -> Iterator[Row]:
    """A merged cell holds for each of its rows. Across columns, a number could belong to any of them."""
    across = BadInput(Msg("The cell is merged with the one on its left: give each its own value."))
    for top, left, bottom, right in merges:
        if not (0 <= top <= bottom < MOST_LINES and 0 <= left <= right < MOST_CELLS):
            raise Damage
    waiting, room = sorted(merges, reverse=True), Room()
    open_merges: list[tuple[Merge, object]] = []
    for index, row in enumerate(lines):
        while waiting and waiting[-1].top <= index:
            merge = waiting.pop()
            if (value := cell_at(row, merge.left)) is not None:
                open_merges.append((merge, value))
        if open_merges := [(merge, value) for merge, value in open_merges if merge.bottom >= index]:
            row = [*row, *[None] * (max(merge.right for merge, _ in open_merges) + 1 - len(row))]
            room.take(len(row), values=1)
            for merge, value in open_merges:
                room.take(10 + merge.right - merge.left, values=merge.top == index)
                covered = [across if holds_a_number(value) else None] * (merge.right - merge.left)
                row[merge.left : merge.right + 1] = [value, *covered]
        yield row
