"""The outlines that a row may take, and where it is searched."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Kind, Section
from xl_composite.sections.properties import areas
from xl_composite.sizing.request import Outline
from xl_composite.sizing.search import Search


class Offer:
    """Outlines of one family, each with its section."""

    def __init__(self, sections: Mapping[Outline, Section], *, is_open: bool) -> None:
        self.sections, self.outlines, self.is_open = sections, tuple(sections), is_open
        self.sample = sections[self.outlines[0]]

    @cached_property
    def extents(self) -> Floats:
        """What may not grow upward: outer depth and width, steel depth and area."""

        def extent(s: Section) -> list[float]:
            steel = (np.nan, np.nan) if s.kind is Kind.RC else (s.h, areas(s).a)
            return [float(size) for size in (s.side("y"), s.side("z"), *steel)]

        return np.array([extent(s) for s in self.sections.values()])

    @cached_property
    def sizes(self) -> Floats:
        """What tells one outline from another."""
        return np.array([(s.h, s.b, s.tw, s.tf, s.hc, s.bc) for s in self.sections.values()])


class Seat(NamedTuple):
    offer: Offer
    search: Search
    row: int
    """Among the search's."""
    outlines: Indices
    """The places of the offer's outlines among the search's."""
