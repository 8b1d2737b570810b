"""Every load case through the rules, and the worst of them for each row."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_composite.codes import Code
from xl_composite.limits import Findings, require
from xl_composite.rules.column import rules_for
from xl_composite.rules.fire.check import FireCheck, is_slow, method_names, premises
from xl_composite.rules.fire.method import ColumnInFire, Effort
from xl_composite.rules.member import Actions, Member
from xl_composite.rules.negligible import without_negligible
from xl_composite.schedule.design import Cases, Design
from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections import Section, take
from xl_composite.text import Msg
from xl_composite.trace import Num

Progress = Callable[[int, int], None]
"""Called with the load cases done, and their total."""
Premises = dict[str, NDArray[np.bool_]]
"""By fire method and row: whether what it asks at normal temperature holds in every load case."""
_SLOW_ROWS, _SLOW_SECTIONS = 200, 24


class Outcomes:
    """One check, cold or fire, for each load case; then, after `summarise`, for each row."""

    def __init__(self, cases: Cases, *quantities: str) -> None:
        self.cases = cases
        count = len(cases.row)
        self.values = {name: np.full(count, np.nan) for name in ("utilisation", *quantities)}
        self.label = np.full(count, "", object)
        """The governing check, or the fire method."""
        self.ran = np.zeros(count, bool)
        self._is_warned = np.zeros(count, bool)
        self._findings: list[Findings] = []
        self._source = np.zeros((2, count), np.intp)

    def keep(self, part: Indices, findings: Findings, values: dict[str, Num]) -> None:
        """The values of a batch, less those of its refused cases."""
        valid = findings.valid
        for name, value in values.items():
            self.values[name][part] = np.where(valid, value, np.nan)
        self.ran[part] = True
        for finding in findings.found:
            if not finding.error:
                self._is_warned[part] |= finding.rows
        self._source[0, part], self._source[1, part] = len(self._findings), np.arange(len(part))
        self._findings.append(findings)

    def summarise(self, rows: int) -> None:
        utilisation, row = self.values["utilisation"], self.cases.row
        self.refused = _first(row, self.ran & np.isnan(utilisation), rows)
        """A refused case of each row, or −1."""
        worst = np.full(rows, -np.inf)
        np.fmax.at(worst, row, utilisation)
        self.governing = _first(row, utilisation == worst[row], rows)
        """The case with the greatest utilisation; −1 if none, or if it passes while another is refused."""
        self.governing[(self.refused >= 0) & (worst <= 1)] = -1
        self.utilisation = self.at_governing(utilisation)

    def at_governing(self, values: Any, otherwise: float | str = np.nan) -> NDArray[Any]:
        return np.append(np.broadcast_to(values, len(self.ran)), otherwise)[self.governing]

    def least(self, name: str) -> Floats:
        """Over each row's cases; NaN if any has none."""
        least = np.where(np.bincount(self.cases.row, minlength=len(self.refused)) > 0, np.inf, np.nan)
        with np.errstate(invalid="ignore"):
            np.minimum.at(least, self.cases.row, self.values[name])
        return least

    def reasons(self, row: int) -> list[Msg]:
        if (case := self.refused[row]) < 0:
            return []
        reasons = self._findings[int(self._source[0, case])].reasons(int(self._source[1, case]))
        name = self.cases.name[case]
        return [Msg("Combination {name}:", name=name), *reasons] if name else reasons

    def warnings(self, row: int) -> list[Msg]:
        if (case := self.governing[row]) < 0 or not self._is_warned[case]:
            return []
        return self._findings[int(self._source[0, case])].warnings(int(self._source[1, case]))


def _first(row: Indices, chosen: NDArray[np.bool_], rows: int) -> Indices:
    first, cases = np.full(rows, -1, np.intp), np.flatnonzero(chosen)[::-1]
    first[row[cases]] = cases
    return first


@dataclass
class Verdicts:
    cold: Outcomes
    fire: Outcomes
    fails: NDArray[np.bool_]
    passes: NDArray[np.bool_]
    """Every required check ran and passed."""
    utilisation: Floats
    """NaN for a row that neither passes nor fails."""


def _batches(
    design: Design, cases: Cases, chosen: NDArray[np.bool_], in_shares: bool = False
) -> Iterator[tuple[Indices, Section, Code, Member, Actions]]:
    """The cases of the `chosen` rows, in batches of one code and one kind of section."""
    for index in np.unique(design.code_index[chosen]).tolist():
        which = np.where(chosen & (design.code_index == index), design.which, -1)[cases.row]
        code = design.codes[index]
        for batch in design.batches(which):
            for part, s in _shares(*batch, cases.row) if in_shares and is_slow(batch[1], code) else [batch]:
                member = take(design.member, cases.row[part])
                yield part, s, code, member, without_negligible(s, member, take(cases.actions, part))


def _shares(part: Indices, s: Section, row: Indices) -> Iterator[tuple[Indices, Section]]:
    """A batch in shares of whole rows and of few sections, so that progress shows under a slow method."""
    rows, first, place = np.unique(row[part], return_index=True, return_inverse=True)
    section = s.origin[1][first] if s.origin else np.arange(len(rows))
    rank = np.argsort(np.argsort(section, kind="stable"))
    share = (rank // _SLOW_ROWS + np.unique(section, return_inverse=True)[1] // _SLOW_SECTIONS)[place]
    for number in np.unique(share).tolist():
        chosen = np.flatnonzero(share == number)
        yield part[chosen], take(s, chosen)


def _require_a_number(utilisation: Num, findings: Findings) -> None:
    sound = np.isfinite(utilisation) | np.logical_not(findings.valid)
    require(sound, "The result is a number", "", Msg("These inputs give no finite result."))


def _check_cold(design: Design, advance: Callable[[int], None]) -> tuple[Outcomes, Premises]:
    cold = Outcomes(design.cold, "Npl_Rd", "Nb_Rd")
    met: Premises = defaultdict(lambda: np.ones(len(design), bool))
    for part, s, code, member, actions in _batches(design, design.cold, design.which >= 0):
        values: dict[str, Num] = {}
        with Findings() as findings:
            result = rules_for(s, code).check(s, code, member, actions)
            _require_a_number(result.utilisation, findings)
            values = {"utilisation": result.utilisation, "Npl_Rd": result.Npl_Rd, "Nb_Rd": result.Nb_Rd}
            ratios = np.array([np.broadcast_to(ratio, len(part)) for ratio in result.ratios.values()])
            cold.label[part] = np.array(list(result.ratios), object)[ratios.argmax(axis=0)]
        cold.keep(part, findings, values)
        rows = design.cold.row[part]
        if design.minutes[rows].any():
            for name, premise in premises(s, code, member, actions).items():
                np.logical_and.at(met[name], rows, premise.holds)
        advance(len(part))
    cold.summarise(len(design))
    return cold, met


def _check_fire(
    design: Design,
    chosen: NDArray[np.bool_],
    met: Premises,
    survey: bool,
    effort: Effort,
    advance: Callable[[int], None],
) -> Outcomes:
    hot = Outcomes(design.fire, "Nfi_Rd", "achieved", "time", "theta_crit", "section_factor")
    for part, s, code, member, actions in _batches(design, design.fire, chosen, effort is Effort.FULL):
        rows = design.fire.row[part]
        column = ColumnInFire(
            *(s, code, member, actions, design.k_fi_y[rows], design.k_fi_z[rows]),
            premises={name: holds[rows] for name, holds in met.items()},
            eccentricity=design.fire_method,
            row=rows,
            effort=effort,
        )
        values: dict[str, Num] = {}
        with Findings() as findings:
            check = FireCheck(column)
            result = check.verdict(design.minutes[rows])
            _require_a_number(result.utilisation, findings)
            if survey:
                check.second_opinion(design.minutes[rows], result)
                # A column that no method covers for its required class may still have a lower one.
                for name, value in (check.survey(result)._asdict() | check.reported()).items():
                    hot.values[name][part] = value
            values = {"utilisation": result.utilisation, "Nfi_Rd": result.Nfi_Rd}
            hot.label[part] = np.array(method_names(), object)[np.asarray(result.method)]
        hot.keep(part, findings, values)
        advance(len(part))
    hot.summarise(len(design))
    return hot


def check(
    design: Design, *, survey: bool = True, effort: Effort = Effort.FULL, progress: Progress | None = None
) -> Verdicts:
    """With `survey`, each row's fire time and class are found as well; without, a cold failure skips the fire."""
    done, total = 0, len(design.cold.row) + len(design.fire.row)

    def advance(cases: int) -> None:
        nonlocal done
        done += cases
        if progress:
            progress(done, total)

    cold, met = _check_cold(design, advance)
    cold_passes = (cold.refused < 0) & (cold.utilisation <= 1)
    fire = _check_fire(design, (cold.governing >= 0) if survey else cold_passes, met, survey, effort, advance)
    fails = (cold.utilisation > 1) | (fire.utilisation > 1)
    passes = cold_passes & ((design.minutes == 0) | ((fire.refused < 0) & (fire.utilisation <= 1)))
    utilisation = np.where(fails | passes, np.fmax(cold.utilisation, fire.utilisation), np.nan)
    return Verdicts(cold, fire, fails, passes, utilisation)
