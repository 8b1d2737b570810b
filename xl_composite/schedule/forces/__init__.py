"""Tables of forces, our own or an analysis program's, matched to a schedule's rows."""

from collections.abc import Iterable, Sequence
from functools import reduce

import numpy as np

from xl_composite.rules.member import DEFAULT_PERMANENT
from xl_composite.schedule.design import NO_CASES, Cases, joined
from xl_composite.schedule.forces import definitions, doubts, fire_cases, matching, unread
from xl_composite.schedule.forces.combining import LoadCases
from xl_composite.schedule.forces.layouts import OWN, ROBOT
from xl_composite.schedule.forces.reading import read_lines
from xl_composite.schedule.forces.roles import LOADS, Role
from xl_composite.schedule.forces.selecting import COLD, Selection
from xl_composite.schedule.forces.stations import (
    Diagrams,
    Stations,
    check_reach,
    is_by_ends,
    stations_of,
    whole_cases,
)
from xl_composite.schedule.forces.table import Lines, Source
from xl_composite.schedule.loads import Forces, Mask
from xl_composite.schedule.rows import Indices, Rows
from xl_composite.schedule.settings import Settings
from xl_composite.schedule.turning import turned_rows
from xl_composite.text import Msg, abridged


class ForceTable:
    """What `Schedule.forces` holds."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines

    def __call__(self, rows: Rows, settings: Settings) -> Forces:
        return _Matched(self.lines, rows, settings).forces()


def read_forces(sources: Sequence[Source], others: Sequence[definitions.Sheet] = ()) -> ForceTable | None:
    """None if the sources have headers only. The `others` are the further sheets of their file."""
    if not (lines := read_lines(sources)):
        return None
    if others and lines.layout is not OWN:
        definitions.check_axes(others)
        lines.cases = list(map(definitions.read_definitions(others).applied, lines.cases))
    return ForceTable(lines)


class _Matched:
    """A table's lines on a schedule's rows."""

    def __init__(self, lines: Lines, rows: Rows, settings: Settings) -> None:
        self.lines, self.rows, self.settings = lines, rows, settings
        self.row_of, self.notices = matching.match(lines.members, rows)
        self.row = self.row_of.astype(np.int32)[lines.member]
        self.selection = Selection(lines, self.row, rows, settings)
        self.notices += unread.account(
            lines.unread, self.row_of, rows, settings, self.selection.unlisted(Role.COLD)
        )
        self.names, merged = self.selection.names, self.selection.merged
        recipes = {(case, lines.cases[index].recipe) for index, case in enumerate(merged.tolist())}
        self.is_envelope = np.bincount([case for case, _ in recipes]) > 1
        self.is_envelope[merged[[bool(case.bound) for case in lines.cases]]] = True
        self.enveloped: dict[str, None] = {}

    def forces(self) -> Forces:
        lines, rows, selection = self.lines, self.rows, self.selection
        self._report_faults((*COLD, Role.FIRE), np.ones(len(rows), bool))
        cold, fire = self._combinations(*COLD), self._combinations(Role.FIRE)
        fire_is_stated = len(fire.row) > 0
        if not self.settings.tension:
            doubts.check_signs(selection)
        selection.find_rows_to_combine(cold)
        self._report_faults(LOADS, selection.made)
        fire_cases.check_names(selection, self.settings)
        fire_cases.check_against_dead(selection)
        doubts.check_envelopes(selection, self.is_envelope)
        doubts.warn_of_missing(selection)
        doubts.warn_of_torsion(selection)
        if len(cold.row) and "permanent" not in lines.numbers:
            self.notices.append(
                Msg(
                    "A combination's permanent share is that of the schedule's row, or {share} if it is blank.",
                    share=DEFAULT_PERMANENT,
                )
            )
        if len((loads := self._stations(selection.loads())).row):
            cases = LoadCases(
                loads,
                self.names.tolist(),
                selection.is_dead,
                rows,
                self.settings.gamma,
                may_repeat="station" in lines.numbers,
            )
            self.notices.append(cases.notice())
            cold = joined(self._made(cases.cold()), cold)
            if not selection.is_combined and not fire_is_stated and (rows.numbers["fire"] > 0).any():
                fire = self._made(cases.fire(self.settings.psi_fi))
                self.notices.append(
                    Msg("In fire the load cases are combined as G + {psi} Q.", psi=self.settings.psi_fi)
                )
        selection.account_for_the_rest(cold)
        turned = turned_rows(rows)
        for checked in (cold, fire):
            doubts.refuse_turned(rows, turned, checked)
        for warnings in rows.warnings.values():
            warnings[:] = {(said.template, str(said.values.get("name"))): said for said in warnings}.values()
        notices = (*self._conventions(cold), *matching.without_forces(rows, cold.row))
        return Forces(cold, fire, notices, fire_is_stated)

    def _report_faults(self, roles: Sequence[Role], among: Mask) -> None:
        for (member, case), fault in self.lines.faults.items():
            row = int(self.row_of[member])
            if (
                row >= 0
                and among[row]
                and self.selection.roles[case] in roles
                and len(self.rows.problems[row]) < 3
            ):
                self.rows.problems[row].append(fault)

    def _stations(self, chosen: Indices) -> Stations:
        case = self.selection.case_of(chosen)
        return stations_of(self.lines, chosen, self.row[chosen], case, (self.names == "")[case])

    def _combinations(self, *roles: Role) -> Cases:
        chosen = self.selection.of(*roles)
        if not is_by_ends(self.lines) and self.lines.numbers.keys() & {"station", "My", "Mz"}:
            return self._cases(self._stations(chosen))
        names = self.names[self.selection.case_of(chosen)]
        return whole_cases(self.lines, chosen, self.row[chosen].astype(np.intp), names, self.rows)

    def _cases(self, stations: Stations, made: str | None = None) -> Cases:
        """`made` is the name of a combination that was made here, which is then the only one."""
        if not len(stations.row):
            return NO_CASES
        diagrams, at_nodes = Diagrams(stations), self.lines.layout is ROBOT
        names = self.names if made is None else np.array([made], object)
        uniform: Mask = diagrams.is_two_valued() | (self.is_envelope[diagrams.case] & (made is None))
        if at_nodes:
            # Nodes have no order along the bar, so of three nobody can tell the ends.
            uniform |= diagrams.places() > 2
            for row in np.unique(diagrams.row[diagrams.places() == 1]).tolist():
                self.rows.warnings[row].append(
                    Msg("The table of forces gives one end of this column only: check the other.")
                )
        self.enveloped |= dict.fromkeys(names[np.unique(diagrams.case[uniform])].tolist())
        if "station" in self.lines.numbers and not at_nodes:
            uniform |= check_reach(diagrams, self.rows)
        if self.lines.layout is not OWN:
            reach = self.rows.numbers["length"][diagrams.row] if at_nodes else diagrams.reach
            said = Msg(
                "Its shear is far above what its end moments need. "
                "If a load acts across it, export stations between its ends."
            )
            for row in np.unique(diagrams.row[diagrams.has_unexplained_shear(reach) & ~uniform]).tolist():
                self.rows.warnings[row].append(said)
        return diagrams.cases(self.rows, names, uniform, at_nodes=at_nodes)

    def _made(self, combinations: Iterable[tuple[str, Stations]]) -> Cases:
        return reduce(joined, (self._cases(stations, name) for name, stations in combinations))

    def _conventions(self, cold: Cases) -> list[Msg]:
        layout = self.lines.layout
        said = [
            Msg(
                "Forces read in the {program} layout: {conventions}.",
                program=layout.program,
                conventions=Msg(layout.conventions),
            )
        ]
        said += [*self.lines.notices, *self.selection.notices, *self.notices]
        if self.enveloped:
            said.append(
                Msg(
                    "Taken as envelopes, with the greatest compression and the greatest moments all along: {names}.",
                    names=abridged(list(self.enveloped)),
                )
            )
        if pulled := len(np.unique(cold.row[np.asarray(cold.actions.N) < 0])):
            said.append(
                Msg("Rows with net tension in some combination, which is checked too: {count}.", count=pulled)
            )
        return said
