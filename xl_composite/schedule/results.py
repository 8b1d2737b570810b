"""A checked schedule as a table: the inputs again, then the results, in the user's units."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule import remedies
from xl_composite.schedule.checking import Progress, Verdicts, check
from xl_composite.schedule.elsewhere import warn_of_disagreement
from xl_composite.schedule.fields import (
    ERROR,
    EXTERNAL,
    FAIL,
    INPUTS,
    OK,
    RESULTS,
    SCOPE,
    STATUSES,
    UNSETTLED,
)
from xl_composite.schedule.idle import idle, unread
from xl_composite.schedule.loads import Loaded, Schedule, load
from xl_composite.schedule.tiny_moments import note_failures, note_negligible
from xl_composite.sections import Kind
from xl_composite.tables.table import Table, column_letters
from xl_composite.text import Msg, later, sentences, tr
from xl_composite.units import scale

FIRE = later("fire")
Column = NDArray[Any]
"""Floats with NaN for no value, or objects with empty text."""


@dataclass
class Results:
    """Its texts are in the language that was current when the schedule was checked."""

    loaded: Loaded
    verdicts: Verdicts
    columns: dict[str, Column]
    """By the names of `RESULTS`, in their order; `combination` only with a table of forces, and the last two
    only with bare steel in fire."""
    notices: list[Msg]

    def __len__(self) -> int:
        return len(self.loaded.rows)

    def counts(self) -> dict[str, int]:
        statuses = self.columns["status"].tolist()
        return {status: statuses.count(status) for status in STATUSES}

    def all_ok(self) -> bool:
        return self.counts()[OK] == len(self)

    def unsettled(self) -> int:
        """How many rows are neither OK nor checked elsewhere."""
        return sum(self.counts()[status] for status in UNSETTLED)

    def worst_first(self) -> list[int]:
        """Rows that fail, then those in error or out of scope, then the rest; each by falling utilisation."""
        rank = np.select([self.columns["status"] == status for status in UNSETTLED], [0, 1, 2], 3)
        return [int(row) for row in np.lexsort((-np.nan_to_num(self.columns["utilisation"]), rank))]

    def inputs(self) -> dict[str, list[object]]:
        """Our fields that the schedule has, by our names and in our units. A bad cell is repeated as typed.

        N_Ed and N_fi are left to the results, which hold them whether given or worked out.
        """
        return {
            name: self._input(name)
            for name in INPUTS
            if name in self.loaded.rows.table.places and name not in RESULTS
        }

    def _input(self, name: str) -> list[object]:
        rows = self.loaded.rows
        typed = [_as_typed(cell) for cell in rows.table.cells(name)]
        if name == "fire":
            read = rows.numbers[name].tolist()
            return [
                f"R{minutes:.0f}" if minutes > 0 else cell for minutes, cell in zip(read, typed, strict=True)
            ]
        if name in rows.numbers:
            read = np.round(rows.numbers[name] / scale(INPUTS[name].unit), 10).tolist()
            return [value if value == value else cell for value, cell in zip(read, typed, strict=True)]
        if name == "cover":
            return [_cover(cell, rows.table.factors.get(name, 1)) for cell in typed]
        return [cell if cell is None else cells.text(cell) for cell in typed]

    def carried(self) -> dict[str, list[object]]:
        return own_columns(self.loaded.rows.table)


def own_columns(table: Table) -> dict[str, list[object]]:
    """The user's own columns, each under a header that no other column has."""
    carried: dict[str, list[object]] = {}
    ours = INPUTS.keys() - ({"reference"} - table.places.keys())
    for index in table.unknown():
        header = table.headers[index]
        if not header or header in carried or header in RESULTS or header in ours:
            header = f"{header} ({column_letters(index)})".strip()
        carried[header] = [_as_typed(cell) for cell in table.columns[index]]
    return carried


def _as_typed(cell: object) -> object:
    return cell.cell_error if isinstance(cell, BadInput) else cell


def _cover(cell: object, factor: float) -> object:
    try:
        return round(cells.number(cell) * factor, 10)
    except BadInput:
        return cell


def check_all(schedule: Schedule, progress: Progress | None = None) -> Results:
    loaded = load(schedule)
    verdicts = check(loaded.design, progress=progress)
    note_negligible(loaded)
    note_failures(loaded, verdicts)
    warn_of_disagreement(loaded.whole, loaded.elsewhere, loaded.rows)
    columns = _columns(loaded, verdicts)
    if schedule.forces is None:
        del columns["combination"]
    notices = [*unread(schedule.columns), *loaded.notices, *idle(loaded)]
    return Results(loaded, verdicts, {name: columns[name] for name in RESULTS if name in columns}, notices)


def _translated(labels: Column) -> Column:
    words = {label: label and tr(label) for label in set(labels.tolist())}
    return np.array([words[label] for label in labels.tolist()], object)


def _greatest_by_row(row: NDArray[np.intp], values: Any, count: int) -> Column:
    greatest = np.full(count, np.nan)
    np.fmax.at(greatest, row, values)
    return greatest


def _columns(loaded: Loaded, verdicts: Verdicts) -> dict[str, Column]:
    rows, design, cold, fire, kN = loaded.rows, loaded.design, verdicts.cold, verdicts.fire, scale("kN")
    status = np.select([verdicts.fails, verdicts.passes], [FAIL, OK], SCOPE).astype(object)
    for row, problems in rows.problems.items():
        status[row] = ERROR if any(isinstance(problem, BadInput) for problem in problems) else SCOPE
    status[np.where(loaded.elsewhere.all, status != ERROR, loaded.elsewhere.fire & (status == OK))] = EXTERNAL
    decided, fire_governs = (
        np.isfinite(verdicts.utilisation),
        fire.utilisation > np.nan_to_num(cold.utilisation),
    )

    def of_governing(in_fire: Any, when_cold: Any) -> Column:
        return np.where(decided, np.where(fire_governs, in_fire, when_cold), "").astype(object)

    # A row with no verdict still shows its loads.
    whole = loaded.whole
    N_Ed = np.fmax(loaded.N_Ed, _greatest_by_row(whole.cold.row, whole.cold.actions.N, len(rows)))
    N_fi = np.fmax(rows.numbers["N_fi"], _greatest_by_row(whole.fire.row, whole.N_fi, len(rows)))
    achieved = fire.least("achieved").tolist()
    none = tr("none")
    return {
        "status": status,
        "utilisation": verdicts.utilisation,
        "governing": _translated(of_governing(FIRE, cold.at_governing(cold.label, ""))),
        "combination": of_governing(
            fire.at_governing(design.fire.name, ""), cold.at_governing(design.cold.name, "")
        ),
        "N_Ed": np.where(cold.governing >= 0, cold.at_governing(design.cold.actions.N), N_Ed) / kN,
        "Npl_Rd": cold.at_governing(cold.values["Npl_Rd"]) / kN,
        "Nb_Rd": cold.at_governing(cold.values["Nb_Rd"]) / kN,
        "util_cold": cold.utilisation,
        "N_fi": np.where(fire.governing >= 0, fire.at_governing(design.N_fi), N_fi) / kN,
        "Nfi_Rd": fire.at_governing(fire.values["Nfi_Rd"]) / kN,
        "util_fire": fire.utilisation,
        "fire_method": _translated(fire.at_governing(fire.label, "")),
        "fire_class": np.array([f"R{t:.0f}" if t > 0 else none if t == 0 else "" for t in achieved], object),
        "fire_time": fire.least("time"),
        "section_text": np.array([*(s.text for s in rows.sections), ""], object)[rows.which],
        "message": np.array([_message(loaded, verdicts, row) for row in range(len(rows))], object),
        "defaults": _defaults(loaded),
        **_of_steel(loaded, verdicts),
    }


def _of_steel(loaded: Loaded, verdicts: Verdicts) -> dict[str, Column]:
    """Only where there is bare steel in fire, so that every other schedule's results keep their width."""
    factor, critical = verdicts.fire.least("section_factor"), verdicts.fire.least("theta_crit")
    # Paint is checked elsewhere, by its maker, from these very figures.
    whole, elsewhere = loaded.whole, loaded.elsewhere
    is_steel = np.array([*(s.kind is Kind.STEEL for s in whole.sections), False])[whole.which]
    if len(painted := np.flatnonzero(is_steel & elsewhere.fire & ~elsewhere.all & loaded.rows.sound())):
        fire = check(whole.trial(painted, whole.sections, whole.which[painted])).fire
        factor[painted], critical[painted] = fire.least("section_factor"), fire.least("theta_crit")
    if np.isnan(factor).all():
        return {}
    return {"theta_crit": np.where(critical > 0, critical, np.nan), "section_factor": factor / scale("m⁻¹")}


def _message(loaded: Loaded, verdicts: Verdicts, row: int) -> str:
    cold, fire, rows = verdicts.cold, verdicts.fire, loaded.rows
    said: list[object] = [*rows.problems.get(row, ())]
    if loaded.elsewhere.fire[row] and not any(isinstance(problem, BadInput) for problem in said):
        said = [loaded.elsewhere.said(row), *(() if loaded.elsewhere.all[row] else said)]
    if cold.utilisation[row] > 1:
        check = cold.label[cold.governing[row]]
        said += [Msg("Fails at normal temperature: {check}.", check=Msg(check)), remedies.when_cold(check)]
    said += cold.reasons(row)
    required = float(loaded.design.minutes[row])
    if fire.utilisation[row] > 1:
        said.append(
            Msg("R{minutes} is not shown: the load in fire is above the resistance.", minutes=required)
        )
        said += remedies.in_fire(loaded, row, fire.label[fire.governing[row]])
    if reasons := fire.reasons(row):
        said += [
            Msg("No method shows R{minutes}.", minutes=required),
            *reasons,
            *remedies.in_fire(loaded, row, ""),
        ]
    return sentences([*said, *rows.warnings.get(row, ()), *cold.warnings(row), *fire.warnings(row)])


def _defaults(loaded: Loaded) -> Column:
    texts = [str(said) for said, _ in loaded.defaults]
    flags = np.array([used for _, used in loaded.defaults]).T
    # As strings of bytes, which sort many times quicker than rows.
    packed = np.ascontiguousarray(np.packbits(flags, axis=1))
    _, first, which = np.unique(packed.view(f"S{packed.shape[1]}"), return_index=True, return_inverse=True)
    patterns = flags[first]
    joined = [
        "; ".join(text for text, used in zip(texts, pattern, strict=True) if used) for pattern in patterns
    ]
    return np.array(joined, object)[which.ravel()]
