"""One row's check, traced: the calls of `schedule.checking`, on its governing load cases."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from xl_composite.calculation import figures
from xl_composite.calculation.figures import Figure
from xl_composite.calculation.inputs import Origin, RowInputs
from xl_composite.codes import Code
from xl_composite.limits import Findings
from xl_composite.rules.column import rules_for
from xl_composite.rules.fire.check import FireCheck, Hot, method_names, premises
from xl_composite.rules.fire.method import ColumnInFire
from xl_composite.rules.fire.methods.advanced import Advanced
from xl_composite.rules.member import Actions
from xl_composite.rules.negligible import without_negligible
from xl_composite.rules.shear import with_least_shear
from xl_composite.schedule.checking import Outcomes
from xl_composite.schedule.design import Cases
from xl_composite.schedule.results import Results
from xl_composite.sections import Section, Shape, take
from xl_composite.trace import ZERO, Flag, Num, Recorder, Traced, plain, topic, untraced

if TYPE_CHECKING:
    from xl_composite.rules.fire.advanced.inputs import Posed


class Result(NamedTuple):
    """A value of the results table, and the step that should equal it."""

    step: Any
    engine: float


@dataclass
class Check:
    """The cold check or the fire check. A refusal that no input can lift leaves it without a utilisation."""

    combination: str
    combinations: int
    load: Any = None
    resistance: Any = None
    """To compression alone when cold; with the load's eccentricity in fire."""
    utilisation: Any = None
    limits: list[Traced] = field(default_factory=list)
    assumptions: list[Traced] = field(default_factory=list)
    ratios: dict[str, Any] = field(default_factory=dict)
    """Cold: each check's utilisation, by its name."""
    method: Any = None
    """In fire: an index into `method_names()`."""
    results: list[Result] = field(default_factory=list)
    spare: list[Traced] = field(default_factory=list)
    """The result of a method that wasn't needed, since a better one passes."""


class Modelled(NamedTuple):
    """What the advanced model was given, and the resistance that it found."""

    posed: "Posed"
    minutes: float
    resistance: Any


@dataclass
class Calculation:
    row: int
    section: Section
    code: Code
    record: Recorder
    origins: dict[int, Origin]
    length_and_load: tuple[Num, Num]
    cold: Check
    fire: Check | None
    figures: list[Figure]
    fire_is_elsewhere: bool = False
    model: Modelled | None = None
    """Where the advanced model decides the fire check."""
    second_opinion: Modelled | None = None
    """Where it fails a column that a simple method passes."""

    @property
    def checks(self) -> list[Check]:
        return [self.cold, self.fire] if self.fire else [self.cold]

    def steps(self) -> list[Traced]:
        """Every named node that the sheet needs, on any branch."""
        ends: list[Any] = [number for figure in self.figures for number in figure.numbers()]
        # A column that is refused outright still shows what it is.
        ends += [
            node
            for node in self.record.named
            if node.label and node.label.role == "data" and not np.ndim(node.value) and node.value
        ]
        ends += self.length_and_load
        for check in self.checks:
            ends += [
                check.load,
                check.resistance,
                check.utilisation,
                check.method,
                *check.limits,
                *check.assumptions,
            ]
            ends += [result.step for result in check.results]
        return self.record.leading_to(ends)


def has_calculation(results: Results, row: int) -> bool:
    """False for a row whose input was refused before any rule ran, or that is wholly checked elsewhere."""
    return row not in results.loaded.rows.problems and not results.loaded.elsewhere.all[row]


def _case(outcomes: Outcomes, row: int) -> int:
    """The case that decided the row. A fire check that a refused cold check kept from running takes its heaviest."""
    for case in (outcomes.governing[row], outcomes.refused[row]):
        if case >= 0:
            return int(case)
    cases = np.flatnonzero(outcomes.cases.row == row)
    return int(cases[np.argmax(take(outcomes.cases.actions.N, cases))])


def _check_of(cases: Cases, case: int) -> Check:
    return Check(cases.name[case], int((cases.row == cases.row[case]).sum()))


class _Tracer:
    def __init__(self, results: Results, row: int, record: Recorder) -> None:
        self.results, self.row, self.record = results, row, record
        self.design = results.loaded.design
        self.inputs = RowInputs(results.loaded, row)
        self.member = self.inputs.member()
        self.case = _case(results.verdicts.cold, row)
        given = self.inputs.actions(self.design.cold, self.case)
        self.s, self.code = self.inputs.section(), self.inputs.code()
        self.actions = without_negligible(self.s, self.member, given)
        self.fire_check: FireCheck | None = None
        self.minutes = ZERO
        self.model: Modelled | None = None
        self.second_opinion: Modelled | None = None

    def _close(self, check: Check, findings: Findings, first_step: int) -> Check:
        check.limits = list(dict.fromkeys(findings.recorded))
        check.assumptions = [
            n for n in self.record.named[first_step:] if n.label and n.label.role == "assumption"
        ]
        return check

    @topic("Field of application")
    def cold(self) -> Check:
        check, first_step = _check_of(self.design.cold, self.case), len(self.record.named)
        with Findings() as findings:
            cold = rules_for(self.s, self.code).check(self.s, self.code, self.member, self.actions)
            check.utilisation, check.ratios = cold.utilisation, cold.ratios
            check.load, check.resistance = self.actions.N, cold.Nb_Rd
            steps = {"Npl_Rd": cold.Npl_Rd, "Nb_Rd": cold.Nb_Rd, "utilisation": cold.utilisation}
            check.results = _results(self.results.verdicts.cold, self.case, steps)
        return self._close(check, findings, first_step)

    @topic("Fire: load and length")
    def fire(self) -> Check:
        cases, outcomes = self.design.fire, self.results.verdicts.fire
        case = _case(outcomes, self.row)
        check, first_step = _check_of(cases, case), len(self.record.named)
        if (source := self.results.loaded.cold_source[case]) < 0:
            actions = self._actions(cases, case, ",f")
        else:
            actions = self.inputs.in_fire(self._cold_actions(source, ",f"))
        minutes = self.inputs.minutes()
        column = ColumnInFire(
            *(self.s, self.code, self.member, actions, *self.inputs.fire_factors(self.member)),
            premises=self._premises(),
            eccentricity=self.design.fire_method,
        )
        with Findings() as findings:
            fire_check = FireCheck(column)
            hot = fire_check.verdict(minutes)
            check.utilisation, check.method = hot.utilisation, hot.method
            steps = {"Nfi_Rd": hot.Nfi_Rd, "utilisation": hot.utilisation} | fire_check.reported()
            check.results = _results(outcomes, case, steps)
            if plain(hot.utilisation) <= 1:
                others = (a for a in hot.attempts if a.method.name != method_names()[int(plain(hot.method))])
                check.spare = [n for a in others for n in (a.valid, a.Nfi_Rd) if isinstance(n, Traced)]
            self.fire_check, self.minutes = fire_check, minutes
            check.load, check.resistance = actions.N, hot.Nfi_Rd
            if check.results:
                self._note_the_model(hot)
        return self._close(check, findings, first_step)

    def _note_the_model(self, hot: Hot) -> None:
        for method, _, valid, found, _, wanted in hot.attempts:
            if isinstance(method, Advanced) and plain(valid):
                solved = Modelled(
                    method.model.posed, float(plain(self.minutes)), cast("Traced", found).args[0]
                )
                if plain(wanted):
                    self.model = solved
                elif plain(found) < plain(method.column.actions.N):
                    self.second_opinion = solved

    def by_model(self) -> list[figures.Point]:
        """The model's resistance against time, until the class is passed and the load is no longer carried."""
        if not (solved := self.model or self.second_opinion):
            return []
        from xl_composite.rules.fire.advanced.views import resistance_in_time

        lasts = np.fmax(solved.minutes, self.results.columns["fire_time"][self.row] if self.model else 0)
        with untraced():
            times, carried = resistance_in_time(solved.posed, 30 * (lasts // 30 + 1))
        return [(t, N) for t, N in zip(times.tolist(), carried.tolist(), strict=True) if np.isfinite(N)]

    def _actions(self, cases: Cases, case: int, suffix: str) -> Actions:
        given = self.inputs.actions(cases, case, suffix)
        return topic("Negligible moments", suffix)(without_negligible)(self.s, self.member, given)

    def _cold_actions(self, case: int, suffix: str) -> Actions:
        return self.actions if case == self.case else self._actions(self.design.cold, case, suffix)

    def _premises(self) -> dict[str, Flag]:
        """Each under the cold case that is worst for it."""
        design = self.design
        cases = np.array(sorted(np.flatnonzero(design.cold.row == self.row), key=lambda c: c != self.case))
        rows = design.cold.row[cases]
        with untraced():
            ((_, s),) = design.batches(design.which[rows])
            code, member = design.codes[design.code_index[self.row]], take(design.member, rows)
            asked = premises(s, code, member, without_negligible(s, member, take(design.cold.actions, cases)))
        met = {}
        for name, (holds, utilisation) in asked.items():
            actions = self._cold_actions(cases[np.argmax(np.where(holds, utilisation, np.inf))], ",a")
            met[name] = premises(self.s, self.code, self.member, actions)[name].holds
        return met


def _results(outcomes: Outcomes, case: int, steps: dict[str, Any]) -> list[Result]:
    engine = {name: float(outcomes.values[name][case]) for name in steps}
    return [
        Result(step, engine[name])
        for name, step in steps.items()
        if np.isfinite(engine[name]) and isinstance(step, Traced) and step.label
    ]


def calculate(results: Results, row: int) -> Calculation:
    design = results.loaded.design
    section, code = design.sections[design.which[row]], design.codes[design.code_index[row]]
    with Recorder() as record, np.errstate(all="ignore"):
        tracer = _Tracer(results, row, record)
        cold = tracer.cold()
        fire = tracer.fire() if design.minutes[row] else None
        drawn = [] if section.shape is Shape.GIVEN else [figures.cross_section(section)]
        if cold.utilisation is not None:
            actions = with_least_shear(tracer.actions, tracer.member.length)
            drawn += figures.interaction(tracer.s, tracer.code, actions, record)
        if tracer.fire_check and (
            in_time := figures.in_time(tracer.fire_check, tracer.minutes, tracer.by_model())
        ):
            drawn.append(in_time)
    return Calculation(
        row,
        section,
        code,
        record,
        tracer.inputs.origins,
        (tracer.member.length, tracer.actions.N),
        cold,
        fire,
        drawn,
        bool(results.loaded.elsewhere.fire[row]),
        tracer.model,
        tracer.second_opinion,
    )
