"""What is not OK in a checked schedule, grouped by its cause, and likewise the warnings.

Two messages are of one kind if they are the same sentence, whatever figures and names fill its blanks.
"""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

import numpy as np

from xl_composite.errors import BadInput, Refusal
from xl_composite.limits import ABOVE, BELOW
from xl_composite.rules.fire.methods import METHODS
from xl_composite.schedule import remedies
from xl_composite.schedule.fields import ERROR, FAIL, SCOPE, UNSETTLED
from xl_composite.schedule.loads import Loaded
from xl_composite.schedule.results import Results
from xl_composite.sections import Kind
from xl_composite.text import Msg, Sentences, abridged, later, sentences

KIND_NAMES = {
    Kind.PEC: later("Partially encased"),
    Kind.FEC: later("Fully encased"),
    Kind.FILLED: later("Filled tubes"),
    Kind.STEEL: later("Bare steel"),
    Kind.RC: later("Reinforced concrete"),
}
_WITHOUT_FIGURES = {
    ABOVE: later("{about} is above its limit ({clause})."),
    BELOW: later("{about} is below its limit ({clause})."),
}
_IN_A_CELL, _WITH_A_HINT, _OF_A_COMBINATION = (
    "{where} ({name}): {why}",
    "{first} {second}",
    "Combination {name}:",
)
_FIGURES = re.compile(r"(\d+(?:[.,]\d+)*)")
_SHORTEST_RUN = 4


class Cause(NamedTuple):
    """Its texts are in the current language."""

    status: str
    """The one that this cause alone would give; empty for a warning."""
    what: str
    remedy: str
    rows: list[int]
    """The worst first. A row with several faults is under each."""
    details: list[tuple[str, int]]
    """Why, each with its number of rows: in fire, the limits that shut each method out."""
    utilisation: str = ""
    """Of a failure, the result that measures it: util_cold or util_fire."""


@dataclass
class _Alike:
    """Messages of one kind."""

    first: Msg
    rows: dict[int, None] = field(default_factory=dict)
    differ: bool = False

    def add(self, said: Msg, row: int) -> None:
        self.differ = self.differ or str(said) != str(self.first)
        self.rows[row] = None

    def text(self, loaded: Loaded) -> str:
        if not self.differ:
            return str(self.first)
        if general := _general(self.first):
            return str(general)
        return str(
            Msg(
                "{why} That is {name}; the others are alike.",
                name=name_of(loaded, next(iter(self.rows))),
                why=self.first,
            )
        )


@dataclass
class _Group:
    status: str
    what: _Alike
    remedies: dict[str, Msg] = field(default_factory=dict)
    details: dict[Hashable, _Alike] = field(default_factory=dict)
    utilisation: str = ""
    cells: list[object] = field(default_factory=list)

    def cause(self, loaded: Loaded) -> Cause:
        details = [(_capitalised(alike.text(loaded)), len(alike.rows)) for alike in self.details.values()]
        remedy = sentences(self.remedies.values())
        if self.cells:
            remedy = str(
                Msg("Correct {cells}, and check again.", cells=abridged([*dict.fromkeys(self.cells)], 8))
            )
        return Cause(
            self.status, self.what.text(loaded), remedy, [*self.what.rows], details, self.utilisation
        )


class _Groups:
    def __init__(self) -> None:
        self._found: dict[Hashable, _Group] = {}
        self.joined: list[_Alike] = []
        """What the row in hand has been put under."""

    def add(
        self, row: int, status: str, what: Msg, cures: Iterable[Msg] = (), details: Iterable[Msg] = ()
    ) -> _Group:
        if (group := self._found.get(key := (status, _kind(what)))) is None:
            group = self._found[key] = _Group(status, _Alike(what))
        group.what.add(what, row)
        self.joined.append(group.what)
        group.remedies |= {cure.template: cure for cure in cures}
        for said in details:
            if (alike := group.details.get(kind := _kind(said))) is None:
                alike = group.details[kind] = _Alike(said)
            alike.add(said, row)
            self.joined.append(alike)
        return group

    def causes(self, loaded: Loaded) -> list[Cause]:
        found = [group.cause(loaded) for group in self._found.values()]
        return sorted(found, key=lambda cause: ((*UNSETTLED, "").index(cause.status), -len(cause.rows)))


def _capitalised(text: str) -> str:
    """A method's name is in lower case in French. A symbol, such as k_fi, stays as it is."""
    return text[0].upper() + text[1:] if re.match("[a-z][a-zéè]+ ", text) else text


def _kind(said: object) -> Hashable:
    """Its sentence and those nested in it, with no figure, name or cell."""
    if isinstance(said, list | tuple):
        return tuple(_kind(part) for part in said if isinstance(part, Msg))
    if not isinstance(said, Msg):
        return _FIGURES.sub("", str(said))
    is_whole = said.template == "{text}"
    parts = [_kind(v) for v in said.values.values() if is_whole or isinstance(v, Msg | list)]
    return said.template, *parts, said.values.get("header"), said.values.get("clause")


def _general(said: Msg) -> Msg | None:
    """What a broken limit says, less its figures; None for any other message."""
    if said.template in _WITHOUT_FIGURES:
        return Msg(_WITHOUT_FIGURES[said.template], **said.values)
    for name in ("why", "first"):
        if isinstance(inner := said.values.get(name), Msg) and (general := _general(inner)):
            return Msg(said.template, **said.values | {name: general})
    return None


def _without_hint(said: Msg) -> tuple[Msg, list[Msg]]:
    limit, hint = said.values.get("first"), said.values.get("second")
    if said.template == _WITH_A_HINT and isinstance(limit, Msg) and isinstance(hint, Msg):
        return limit, [hint]
    return said, []


def _by_method(said: Msg) -> list[Msg]:
    """Each reason of each fire method under that method's name; empty if `said` is not such a list."""
    if not isinstance(methods := said.values.get("text"), Sentences):
        return []
    return [
        Msg(method.template, **method.values | {"why": why})
        for method in methods.parts
        if isinstance(reasons := method.values["why"], Sentences)
        for why in reasons.parts
    ]


def _of_input(problem: Refusal) -> Msg:
    said = problem.reason if isinstance(problem.reason, Msg) else Msg("{text}", text=problem.reason)
    if said.template == _IN_A_CELL:
        return Msg("Under {header}: {why}", header=said.values["name"], why=said.values["why"])
    return said


def _offers(loaded: Loaded, row: int) -> set[str]:
    """The sentences that name an option which would bring in another fire method."""
    s, code = loaded.rows.sections[loaded.rows.which[row]], loaded.rows.codes[loaded.rows.code_index[row]]
    return {offer.template for method in METHODS if (offer := method.offer(s, code))}


def _add_cold(groups: _Groups, results: Results, row: int) -> None:
    cold = results.verdicts.cold
    for problem in results.loaded.rows.problems.get(row, ()):
        if isinstance(problem, BadInput):
            group = groups.add(row, ERROR, _of_input(problem), [Msg("Correct the input, and check again.")])
            if isinstance(problem.reason, Msg) and problem.reason.template == _IN_A_CELL:
                group.cells.append(problem.reason.values["where"])
        else:
            groups.add(row, SCOPE, _of_input(problem), [remedies.OUT_OF_SCOPE])
    if cold.utilisation[row] > 1:
        check = cold.label[cold.governing[row]]
        said = Msg("Fails at normal temperature: {check}.", check=Msg(check))
        groups.add(row, FAIL, said, [remedies.when_cold(check)]).utilisation = "util_cold"
    for reason in cold.reasons(row):
        if reason.template != _OF_A_COMBINATION:
            limit, hints = _without_hint(reason)
            groups.add(row, SCOPE, limit, hints or [remedies.OUT_OF_SCOPE])


def _add_fire(groups: _Groups, results: Results, row: int) -> None:
    fire, loaded = results.verdicts.fire, results.loaded
    if fire.utilisation[row] > 1:
        method, notes, offers = fire.label[fire.governing[row]], fire.warnings(row), _offers(loaded, row)
        cures = [*remedies.in_fire(loaded, row, method), *(s for s in notes if s.template in offers)]
        details = [each for s in notes if s.template not in offers for each in _by_method(s) or [s]]
        what = Msg("Fails in fire, by the best valid method: {method}.", method=Msg(method))
        groups.add(
            row, FAIL, what, [*remedies.in_fire_by_any(method), *cures], details
        ).utilisation = "util_fire"
    if not (reasons := [said for said in fire.reasons(row) if said.template != _OF_A_COMBINATION]):
        return
    offers = _offers(loaded, row)
    cures = [*(said for said in reasons if said.template in offers), *remedies.in_fire(loaded, row, "")]
    for said in reasons:
        if details := _by_method(said):
            kind = Msg(KIND_NAMES[loaded.rows.sections[loaded.rows.which[row]].kind])
            what = Msg("{kind}: no method covers the fire class required.", kind=kind)
            groups.add(row, SCOPE, what, [remedies.OUT_OF_EVERY_METHOD, *cures], details)
        elif said.template not in offers:
            groups.add(row, SCOPE, Msg("In fire: {why}", why=said), cures)


def _add_warnings(groups: _Groups, results: Results, row: int) -> None:
    cold, fire = results.verdicts.cold, results.verdicts.fire
    in_fire = [] if fire.utilisation[row] > 1 else fire.warnings(row)
    for said in (*results.loaded.rows.warnings.get(row, ()), *cold.warnings(row), *in_fire):
        groups.add(row, "", said)


def _grouped(
    results: Results, chosen: Sequence[int], *adders: Callable[[_Groups, Results, int], None]
) -> list[Cause]:
    """Wording a row's reasons again is slow. So a row whose message reads as an earlier one's follows that row,
    unless it is the first to differ from it in some figure."""
    groups, rows = _Groups(), results.loaded.rows
    earlier: dict[Hashable, tuple[dict[int, str], list[_Alike]]] = {}
    for row in chosen:
        parts = _FIGURES.split(results.columns["message"][row])
        # A faulty cell is named in the remedy, so such a row follows none.
        key = (
            row
            if rows.problems.get(row)
            else (rows.sections[rows.which[row]].kind, rows.code_index[row], *parts[::2])
        )
        same, joined = earlier.get(key) or (dict(enumerate(parts[1::2])), None)
        still = {at: figure for at, figure in same.items() if parts[2 * at + 1] == figure}
        if joined is None or len(still) < len(same):
            joined = groups.joined = []
            for add in adders:
                add(groups, results, row)
            earlier[key] = still, joined
        for alike in joined:
            alike.rows[row] = None
    return groups.causes(results.loaded)


def causes(results: Results) -> list[Cause]:
    """Every row that is FAIL, ERROR or SCOPE is under one at least. In that order, the commonest first."""
    return _grouped(results, results.worst_first()[: results.unsettled()], _add_cold, _add_fire)


def warnings(results: Results) -> list[Cause]:
    """Of the rows of any status, but for those that `causes` gives as details."""
    return _grouped(results, np.flatnonzero(results.columns["message"] != "").tolist(), _add_warnings)


def name_of(loaded: Loaded, row: int) -> str:
    rows = loaded.rows
    return f"{rows.column[row] or rows.table.where(row)} {rows.storey[row]}".strip()


class Stacked(NamedTuple):
    name: str
    storeys: str
    """From the top down, such as 'Roof, L9 to L2'; empty if the schedule names none."""
    rows: list[int]


class StackNames:
    """Names many rows in few words."""

    def __init__(self, loaded: Loaded) -> None:
        self._loaded = loaded
        self._stack_of = {row: stack.rows for stack in loaded.stacks.stacks for row in stack.rows}

    def of(self, rows: Sequence[int]) -> Iterator[Stacked]:
        """Each stack, in the order in which `rows` come to it."""
        table, wanted, done = self._loaded.rows, set(rows), set[int]()
        for first in rows:
            if first in done:
                continue
            stack, parts = self._stack_of.get(first, [first]), list[str]()
            done.update(stack)
            for is_wanted, run in groupby(stack, wanted.__contains__):
                storeys = [table.storey[row] for row in run if is_wanted]
                is_run = len(storeys) >= _SHORTEST_RUN
                parts += (
                    [str(Msg("{top} to {foot}", top=storeys[0], foot=storeys[-1]))] if is_run else storeys
                )
            name = table.column[first] or table.table.where(first)
            yield Stacked(name, ", ".join(filter(None, parts)), [row for row in stack if row in wanted])
