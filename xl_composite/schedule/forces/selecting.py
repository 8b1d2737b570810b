"""Which lines of a table are checked. None is left out that its combinations don't cover."""

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.schedule.design import Cases
from xl_composite.schedule.forces import coverage, names
from xl_composite.schedule.forces.combining import MOST_LIVE_CASES
from xl_composite.schedule.forces.coverage import Peaks
from xl_composite.schedule.forces.matching import shown
from xl_composite.schedule.forces.roles import LOADS, Role, assign, listing
from xl_composite.schedule.forces.table import Codes, Lines
from xl_composite.schedule.loads import Mask
from xl_composite.schedule.rows import Indices, Rows
from xl_composite.schedule.settings import Settings
from xl_composite.schedule.storeys import name_key
from xl_composite.text import Msg

COLD = (Role.COLD, Role.UNFACTORED)


class Selection:
    """Here a case is a name and a role: both sides of an envelope are one."""

    def __init__(self, lines: Lines, row: Codes, rows: Rows, settings: Settings) -> None:
        """`row` is each line's, or −1."""
        self.lines, self.row, self.rows = lines, row, rows
        self._gamma_G = settings.gamma_G
        self._used = used = np.bincount(lines.case[row >= 0], minlength=len(lines.cases)) > 0
        self.roles, self._listed, self.notices = assign(lines.cases, used.tolist(), settings)
        self._present = {role for role, bears in zip(self.roles, used.tolist(), strict=True) if bears}
        self.is_combined = Role.COLD in self._present
        merged: dict[tuple[str, Role], int] = {}
        self.merged = np.array(
            [
                merged.setdefault((name_key(case.label), role), len(merged))
                for case, role in zip(lines.cases, self.roles, strict=True)
            ],
            np.int32,
        )
        firsts = np.unique(self.merged, return_index=True)[1].tolist()
        self.names = np.array([lines.cases[index].label for index in firsts], object)
        self.is_dead = np.array([self.roles[index] is Role.DEAD for index in firsts])
        self.made = np.full(len(rows), not self.is_combined)
        """The rows whose combinations are made here, from their dead and live cases."""

    def of(self, *roles: Role) -> Indices:
        """The lines of these roles that have a row."""
        if self._present.isdisjoint(roles):
            return np.empty(0, np.intp)
        wanted = np.array([role in roles for role in self.roles])
        return np.flatnonzero((self.row >= 0) & wanted[self.lines.case])

    def unlisted(self, *roles: Role) -> set[int]:
        """The table's cases that bear on a row, and have one of these roles without Settings' saying so."""
        return {
            index for index in np.flatnonzero(self._used).tolist() if self.roles[index] in roles
        } - self._listed

    def loads(self) -> Indices:
        """The lines that combinations are made from."""
        chosen = self.of(*LOADS)
        return np.compress(self.made[self.row[chosen]], chosen)

    def checked(self) -> Indices:
        return np.concatenate([self.of(*COLD, Role.FIRE), self.loads()])

    def case_of(self, chosen: Indices) -> Codes:
        return self.merged[self.lines.case[chosen]]

    def peaks(self, chosen: Indices) -> Peaks:
        return coverage.peaks_of(self.lines, chosen, self.row[chosen], self.case_of(chosen))

    def _named(self, chosen: Indices) -> list[object]:
        return listing(self.lines.cases[case].name for case in np.unique(self.lines.case[chosen]).tolist())

    def find_rows_to_combine(self, given: Cases) -> None:
        """Those whose `given` combinations are unfactored, lack the live cases, or are under a dead or live case."""
        if self._present.isdisjoint((*LOADS, Role.UNKNOWN, Role.UNFACTORED, Role.SERVICE)):
            return
        count, loads = len(self.rows), self.of(*LOADS)
        dead, live = (self.peaks(self.of(role)) for role in LOADS)
        has_dead, has_given = (np.bincount(row, minlength=count) > 0 for row in (dead.row, given.row))
        if not self.is_combined:
            self._refuse_unfactored(has_given & ~has_dead, has_given | has_dead)
            return
        chosen = self.of(Role.COLD)
        design = coverage.greatest_by_row(self.row[chosen], self.lines.numbers["N_Ed"][chosen], count)
        lacking = coverage.is_unfactored(
            design, dead, live, self.peaks(self.of(Role.UNFACTORED, Role.SERVICE))
        )
        every = self.peaks(self.of(*LOADS, Role.UNKNOWN))
        gravity = np.array([not names.is_not_gravity(name) for name in self.names.tolist()])
        for summed in (every, every.at(gravity[every.case])):
            lacking |= coverage.is_plain_sum(design, summed)
        # A bad cell reads as 0, and would mislead.
        doubted = has_given & self.rows.sound()
        doubted[self.row[chosen[np.isin(self.lines.case[chosen], list(self._listed))]]] = False
        lacking = (lacking | np.isinf(design)) & doubted
        without_live = self._without_live(dead, live.at(gravity[live.case])) & doubted & ~lacking
        can_combine = has_dead & np.isfinite(design) & (len(np.unique(live.case)) <= MOST_LIVE_CASES)
        self.made[coverage.uncovered(self.peaks(loads), given, count).row] = True
        self.made = can_combine & np.where(
            lacking, Role.UNKNOWN not in self._present, self.made | without_live
        )
        said = Msg(
            "None of its combinations holds its live cases. Export those that do, "
            "or list one in Settings under design_combinations."
        )
        for row in np.flatnonzero(without_live & ~self.made).tolist():
            self.rows.refuse(row, "column", said)
        self._refuse_unfactored(lacking & ~self.made, has_given)
        said = Msg(
            "Its combinations don't cover its factored dead and live cases, so these are combined here too."
        )
        for row in np.flatnonzero(self.made).tolist():
            self.rows.warnings[row].append(said)

    def _without_live(self, dead: Peaks, live: Peaks) -> Mask:
        count, labels = len(self.rows), self.names.tolist()
        if not len(live.row):
            return np.zeros(count, bool)
        return coverage.lacks_live(
            self.peaks(self.of(Role.COLD)),
            dead.total(dead.N, count),
            live.total(np.maximum(live.N, 0), count),
            self._gamma_G,
            with_live=np.array(list(map(names.has_live_term, labels))),
            without_live=np.array(list(map(names.spells_out_no_live, labels))),
        )

    def _refuse_unfactored(self, lacking: Mask, loaded: Mask) -> None:
        """The whole table, if none of its rows has a design combination."""
        if not lacking.any():
            return
        chosen = self.of(*COLD)
        said = Msg(
            "The table of forces has no design combination for {columns}: by name, category or value, "
            "these are no more than the unfactored loads: {names}. Export the ULS combinations; or in Settings, "
            "list each load case under dead_cases, live_cases or ignored_cases, "
            "or a combination that is factored under design_combinations.",
            columns=self._columns(np.flatnonzero(lacking)),
            names=self._named(chosen[lacking[self.row[chosen]]]),
        )
        if (lacking == loaded).all():
            raise BadInput(said)
        for row in np.flatnonzero(lacking).tolist():
            self.rows.refuse(
                row, "column", Msg(said.template, **said.values | {"columns": self._columns([row])})
            )

    def _columns(self, chosen: Indices | list[int]) -> list[object]:
        rows = self.rows
        return shown((rows.column[row], rows.storey[row]) for row in chosen)

    def account_for_the_rest(self, checked: Cases) -> None:
        """Stop at a case that is left out, yet exceeds every `checked` combination of a column."""
        loads = self.of(*LOADS)
        unused = np.concatenate([self.of(Role.UNKNOWN), loads[~self.made[self.row[loads]]]])
        left_out = np.concatenate([unused, self.of(Role.SERVICE)])
        if not len(left_out):
            return
        left_out = left_out[self.rows.sound()[self.row[left_out]]]
        if len((over := coverage.uncovered(self.peaks(left_out), checked, len(self.rows))).row):
            said = Msg(
                "These cases would be left out, yet exceed every combination of {columns}: {names}. "
                "Export combinations that include them, or list each in Settings "
                "under design_combinations, dead_cases, live_cases or ignored_cases.",
                columns=self._columns(np.unique(over.row)),
                names=listing(self.names[np.unique(over.case)].tolist()),
            )
            raise BadInput(said)
        self._warn_of_cases_not_held(checked)
        if len(unused):
            said = Msg(
                "The table's combinations cover its load cases, which are not used: {names}.",
                names=self._named(unused),
            )
            self.notices.append(said)

    def _warn_of_cases_not_held(self, checked: Cases) -> None:
        cases, cold = self.lines.cases, self.of(Role.COLD)
        # A table that doesn't type its cases has Snow checked as a combination, which it is unlikely to be.
        lone = [
            index
            for index in self.unlisted(Role.COLD)
            if cases[index].role is Role.UNTYPED
            and names.is_not_gravity(cases[index].name)
            and not names.is_combination(cases[index].name)
        ]
        chosen = np.concatenate([self.of(Role.UNKNOWN), cold[np.isin(self.lines.case[cold], lone)]])
        others, dead = self.peaks(chosen), self.peaks(self.of(Role.DEAD))
        over = coverage.not_held(others, dead, checked, len(self.rows))
        for row, case in zip(over.row.tolist(), over.case.tolist(), strict=True):
            said = Msg(
                "No combination can be holding {name}: added to the dead cases, it exceeds them all. "
                "Export one that does, or list it in Settings under design_combinations or ignored_cases.",
                name=self.names[case],
            )
            self.rows.warnings[row].append(said)
