"""All that the checks need, as arrays in the engine's units: one entry a row, or one a load case."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from xl_composite.codes import Code
from xl_composite.rules.member import Actions, Member
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Section, batches, take
from xl_composite.sections.batch import Stacks


class Cases(NamedTuple):
    """Load cases, any number to a row. A field of `actions` may be one value for all of them."""

    row: Indices
    name: NDArray[np.object_]
    """The combination's name; empty for a row's own loads."""
    actions: Actions

    def where(self, chosen: NDArray[np.bool_]) -> "Cases":
        return self if chosen.all() else take(self, np.flatnonzero(chosen))


NO_CASES = Cases(np.empty(0, np.intp), np.empty(0, object), Actions(np.empty(0)))


def joined(first: Cases, second: Cases) -> Cases:
    if not len(first.row) or not len(second.row):
        return first if len(first.row) else second
    fields = (
        np.concatenate([np.broadcast_to(a, len(first.row)), np.broadcast_to(b, len(second.row))])
        for a, b in zip(first.actions, second.actions, strict=True)
    )
    return Cases(
        np.concatenate([first.row, second.row]), np.concatenate([first.name, second.name]), Actions(*fields)
    )


@dataclass(frozen=True)
class Design:
    sections: list[Section]
    which: Indices
    """Each row's section; −1 if it has none."""
    codes: list[Code]
    code_index: Indices
    member: Member
    minutes: Floats
    """The class required; 0 for none."""
    k_fi_y: Floats
    k_fi_z: Floats
    fire_method: str
    cold: Cases
    """A row with bad input has none."""
    fire: Cases
    """The forces as they act in fire."""

    @property
    def N_fi(self) -> Floats:
        return np.asarray(self.fire.actions.N)

    def __len__(self) -> int:
        return len(self.which)

    def batches(self, which: Indices) -> Iterator[tuple[Indices, Section]]:
        """The entries of `which` that are not negative, in batches of one kind of section."""
        return batches(self.sections, which, self._stacks)

    @cached_property
    def _stacks(self) -> Stacks:
        return {}

    def trial(self, rows: Indices, sections: list[Section], which: Indices) -> Self:
        """These rows, repeats allowed, under their own loads but with other sections."""
        (cold, cold_rows), (fire, fire_rows) = (
            _cases_of(cases.row, rows, len(self)) for cases in (self.cold, self.fire)
        )
        return replace(
            self,
            sections=sections,
            which=which,
            code_index=self.code_index[rows],
            member=take(self.member, rows),
            minutes=self.minutes[rows],
            k_fi_y=self.k_fi_y[rows],
            k_fi_z=self.k_fi_z[rows],
            cold=take(self.cold, cold)._replace(row=cold_rows),
            fire=take(self.fire, fire)._replace(row=fire_rows),
        )


def without(
    design: Design, cold_source: Indices, cold_rows: NDArray[np.bool_], fire_rows: NDArray[np.bool_]
) -> tuple[Design, Indices]:
    """Less these rows' cases; and for each fire case that is left, the new place of its cold one."""
    cold, fire = ~cold_rows[design.cold.row], ~fire_rows[design.fire.row]
    left = replace(design, cold=design.cold.where(cold), fire=design.fire.where(fire))
    return left, np.append(np.cumsum(cold) - 1, -1)[cold_source[fire]]


def _cases_of(case_rows: Indices, rows: Indices, count: int) -> tuple[Indices, Indices]:
    """The cases of each of `rows` in turn, and for each its place in `rows`."""
    per_row = np.bincount(case_rows, minlength=count)
    wanted = per_row[rows]
    place = np.repeat(np.arange(len(rows)), wanted)
    within = np.arange(len(place)) - (np.cumsum(wanted) - wanted)[place]
    return np.argsort(case_rows, kind="stable")[(np.cumsum(per_row) - per_row)[rows][place] + within], place
