"""A table of forces as arrays, and what it is read from."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite.errors import BadInput
from xl_composite.schedule.forces.columns import Column
from xl_composite.schedule.forces.layouts import Found, Layout
from xl_composite.schedule.forces.roles import Case
from xl_composite.schedule.grid.strays import Stray
from xl_composite.schedule.rows import Floats
from xl_composite.tables.heads import Row
from xl_composite.tables.ledger import Ruling
from xl_composite.text import Msg

MOST_FORCE_ROWS = 2_000_000
ENDS = ("My_top", "My_bot", "Mz_top", "Mz_bot")
NUMBERS = ("station", "N_Ed", "My", "Mz", "Vy", "Vz", "permanent", "torsion", *ENDS)

Codes = NDArray[np.int32]


class Block(NamedTuple):
    """Lines that are all known to hold forces, column by column."""

    lines: range
    columns: Sequence[Column]


class Source(NamedTuple):
    sheet: str
    found: Found
    lines: Iterable[Row]
    separator: str = ""
    block: Block | None = None
    """What follows `lines`."""


class Member(NamedTuple):
    column: str
    storey: str
    unique: str
    """A further name, which no other storey has."""


@dataclass
class Unread:
    """A column under a header that isn't the layout's, or a cell of a title or a note."""

    where: str
    name: str
    ruling: Ruling
    members: set[int] = field(default_factory=set)
    """Those that have a value in it, if it is doubted."""
    unfactored: dict[int, Msg] = field(default_factory=dict)
    """The cases that it shows to be no design combinations, each with the refusal if it is taken for one."""
    classes: dict[int, float] = field(default_factory=dict)
    """The minutes of fire that it asks of each member."""
    lengths: dict[int, float] = field(default_factory=dict)
    """The length that it gives each member, in m."""
    sways: bool = False
    setting: Stray | None = None
    is_column: bool = True


@dataclass
class Lines:
    """One entry a line, in N and mm, compression positive."""

    layout: Layout
    members: list[Member] = field(default_factory=list)
    cases: list[Case] = field(default_factory=list)
    member: Codes = field(init=False)
    case: Codes = field(init=False)
    numbers: dict[str, Floats] = field(init=False)
    """By our names for them. For Robot, a station only tells one node from another."""
    faults: dict[tuple[int, int], BadInput] = field(default_factory=dict)
    """The first bad cell of a member in a case."""
    unread: list[Unread] = field(default_factory=list)
    notices: list[Msg] = field(default_factory=list)


def too_many_force_rows() -> BadInput:
    return BadInput(
        Msg(
            "A table of forces has at most {most} rows: export fewer columns or combinations.",
            most=MOST_FORCE_ROWS,
        )
    )


class Builder:
    def __init__(self, layout: Layout) -> None:
        self.lines, self.count = Lines(layout), 0
        self.parts: dict[str, list[NDArray[Any]]] = {}
        self.members: dict[Hashable, int] = {}
        self.cases: dict[Hashable, int] = {}
        self.nodes: dict[str, int] = {}

    def finished(self) -> Lines:
        arrays = {name: np.concatenate(self.parts.pop(name)) for name in list(self.parts)}
        self.lines.member, self.lines.case = arrays.pop("member"), arrays.pop("case")
        self.lines.numbers = arrays
        return self.lines
