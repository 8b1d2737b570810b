"""Lines that speak for the whole schedule: of its fire class, its loads' unit or factors, or one of its inputs."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.rules.loads import LoadFactors
from xl_composite.schedule.fields import INPUTS, MOMENTS_AND_SHEARS
from xl_composite.schedule.grid import fire_words
from xl_composite.schedule.grid.in_words import speaks_of_a_sway_frame
from xl_composite.schedule.grid.lookalikes import BUCKLING, is_amount_of_material, is_value, look_at
from xl_composite.schedule.grid.strays import Lines, beside
from xl_composite.tables import measures
from xl_composite.tables.heads import Row, cell_at, unit_unheeded
from xl_composite.tables.ledger import Ruling, doubted, ends_as_a_note, refused, unprefixed
from xl_composite.tables.naming import Vocabulary, holds_a_number
from xl_composite.tables.table import Table, address
from xl_composite.text import Msg

_FILLER = (
    r"(?:all|the|toute?s?|tous|les|des?|du|of|design|calcul|axial\w*|vertica\w+|columns?|poteaux|schedule|tableau"
    r"|are|is|sont|given|shown|stated|expressed|exprim\w+|donn\w+|indiqu\w+|and|et|moments?|factored|pond[ée]r\w+"
    r"|uls|elu|in|en|mm|cm|m|this|ce|here|below|values?|valeurs?|g|q)"
)
_LOADS = r"(?:loads?|forces?|charges|efforts?|actions|n_?ed)"
_UNFACTORED = (
    r"(?:un-?factored|not factored|non[ -]pond[ée]r\w+|characteristic|caract[ée]ristiques?|service|sls|els)"
)
_CLAUSE = rf"(?i)(?:^|[.;,:(–—-])\s*(?:(?:{_FILLER}|{_UNFACTORED})\W+){{0,6}}"
_OF_UNITS = re.compile(
    rf"{_CLAUSE}(?:{_LOADS}|units?|unit[ée]s?)(?:\W+(?:{_FILLER}|{_UNFACTORED}|{_LOADS}|units?)){{0,8}}"
    r"\W+(?:x ?1 ?000|daN|MN|N|t|tf|tonf|tonnes?|tons?|kgf?|kips?)\b"
)
_NOT_FACTORED = re.compile(
    rf"{_CLAUSE}(?:{_UNFACTORED}\W+(?:{_FILLER}\W+){{0,3}}{_LOADS}"
    rf"|{_LOADS}(?:\W+(?:{_FILLER}|at|[àa] l)){{0,5}}\W+{_UNFACTORED})\b(?! (?:for|pour|on|sur|to|aux?)\b)"
)
_OF_OTHER_LOADS = re.compile(r"\b[GQ]k?\b|(?i:(?<!un)(?<!un-)(?<!not )\bfactored|\b(?:uls|elu)\b)")
_OF_THEM_ALL = re.compile(r"(?i)\b(?:all|toutes|tous|columns?|poteaux|schedule)\b")
_FACTORS = re.compile(
    r"(?<![\d.,])(1[.,]\d+) ?[*×x·.]? ?(?:G_?k?|DL?) ?\+ ?([12][.,]\d+) ?[*×x·.]? ?(?:Q_?k?|LL?)(?![a-z])( ?[+±])?"
)
_ASSIGNED = re.compile(r"([^\s=:]{2,12}) ?[:=] ?(-?\d+(?:[.,]\d+)?)")
_DISTINCTIVE = Vocabulary(
    {name: INPUTS[name] for name in ("k_y", "k_z", "k_T", "k_fi", "N_fi", "eta_fi", *MOMENTS_AND_SHEARS[:4])}
)
"""The headers that mean nothing else, wherever they stand."""


class Statement(NamedTuple):
    line: int
    at: int
    label: str
    """As it would be listed among the notes."""
    ruling: Ruling


class _Line(NamedTuple):
    number: int
    at: int
    label: str
    prose: str

    def ruled(self, ruling: Ruling) -> Statement:
        return Statement(self.number, self.at, self.label, ruling)


def _worded(lines: Lines) -> Iterator[_Line]:
    """Less those that end with (note). Many a requirement begins with 'Note:', so that exempts none."""
    for number, row in lines.items():
        typed = [(at, cells.text(cell)) for at, cell in enumerate(row) if not cells.is_blank(cell)]
        if len(typed) > 2 and re.fullmatch(r"R\d+", typed[0][1]):
            # A line of a list of revisions.
            del typed[0]
        words = [
            (at, label) for at, text in typed if isinstance(row[at], str) and (label := unprefixed(text))
        ]
        if words and not any(ends_as_a_note(text) for _, text in typed):
            yield _Line(number, *words[0], unprefixed(" ".join(text for _, text in typed))[:500])


def fire_asked(sheet: str, lines: Lines) -> Iterator[Statement]:
    """For a schedule in which no row has a class: every column would be left unchecked in fire."""
    for line in _worded(lines):
        if asked := fire_words.fire_class_in(line.prose) or _class_under(lines, line.number):
            said = Msg(
                "{where} speaks of {fire}, but no column would be checked in fire: "
                "give each row's class under the header fire.",
                where=address(sheet, line.number),
                fire=asked,
            )
            yield line.ruled(refused(said))


def _class_under(lines: Lines, number: int) -> str | None:
    row, below = lines[number], lines.get(number + 1, ())
    for at, cell in enumerate(row):
        if (
            isinstance(cell, str)
            and fire_words.is_label(cell)
            and not fire_words.is_about_other_parts(" ".join(map(cells.text, (*row, *below))))
            and (asked := fire_words.fire_class_in(f"{cell} {cells.text(cell_at(below, at))}"))
        ):
            return asked
    return None


def _heads_its_own_table(lines: Lines, number: int) -> bool:
    """Whether loads or weights follow a line, whose unit it may be."""
    if any(map(holds_a_number, lines[number])):
        return True
    for line in range(number, number + 5):
        for at, cell in enumerate(lines.get(line, ())):
            if isinstance(cell, str) and holds_a_number(value := cell_at(lines.get(line + 1, ()), at)):
                ruling = look_at(cell, [value]).ruling
                if is_amount_of_material(cell) or (ruling and ruling.why):
                    return True
    return False


class Statements:
    """Judged against a schedule's table, and the load factors in force."""

    def __init__(self, table: Table, gamma: LoadFactors) -> None:
        self._table, self._gamma = table, gamma

    @cached_property
    def _given(self) -> set[str]:
        return set(filter(self._table.gives, self._table.places))

    @property
    def _has_loads(self) -> bool:
        """If not, they are in a table of forces, which is read later."""
        return not self._given.isdisjoint(("G", "N_Ed"))

    def on(self, sheet: str, lines: Lines, *, is_apart: bool = False) -> Iterator[Statement]:
        """A sheet that `is_apart` is the user's own, and may speak only of its own tables."""
        if "fire" not in self._given and not fire_words.is_about_other_parts(sheet if is_apart else ""):
            yield from fire_asked(sheet, lines)
        worded = list(_worded(lines))
        for line in worded:
            is_general = not is_apart or _OF_THEM_ALL.search(line.prose) is not None
            if (
                _OF_UNITS.search(line.prose)
                and (unit := measures.other_force_unit(line.prose))
                and (is_general or not _heads_its_own_table(lines, line.number))
            ):
                yield from map(line.ruled, self._unit(address(sheet, line.number), unit))
            if is_general and "N_Ed" in self._given and _says_unfactored(line.prose):
                said = Msg(
                    "{where} says that the loads are unfactored, but N_Ed is read as a design load: "
                    "factor it, or give G and Q.",
                    where=address(sheet, line.number),
                )
                yield line.ruled(refused(said))
            if speaks_of_a_sway_frame(line.prose) and self._given.isdisjoint(BUCKLING.fields):
                yield line.ruled(BUCKLING.refusal())
            yield from self._inputs(line, lines[line.number])
        yield from self._factors(sheet, worded)

    def _unit(self, where: str, unit: str) -> Iterator[Ruling]:
        table = self._table
        forces = [name for name in table.places if name in self._given and INPUTS[name].unit.startswith("kN")]
        if bare := [name for name in forces if name not in table.stated]:
            yield refused(unit_unheeded(where, unit, bare))
        elif not self._has_loads:
            said = Msg(
                "{where} speaks of {unit}, and is not read: see that the headers of the forces give their unit.",
                where=where,
                unit=unit,
            )
            yield doubted(said)

    def _factors(self, sheet: str, worded: Sequence[_Line]) -> Iterator[Statement]:
        """Beside the combination in force, or with a third action, a lesser one is only another of a list."""
        if self._has_loads and "G" not in self._given:
            return
        in_force = (float(self._gamma.G), float(self._gamma.Q))
        stated = [
            (line, match, (float(match[1].replace(",", ".")), float(match[2].replace(",", "."))))
            for line in worded
            for match in _FACTORS.finditer(line.prose)
        ]
        is_listed = any(factors == in_force for *_, factors in stated)
        for line, match, factors in stated:
            is_greater = any(factor > used for factor, used in zip(factors, in_force, strict=True))
            if is_greater or not (is_listed or match[3] or min(factors) == 1):
                said = Msg(
                    "{where} gives {stated}, but G and Q are factored by {G} and {Q}: "
                    "set gamma_G and gamma_Q in Settings.",
                    where=address(sheet, line.number),
                    stated=match[0].rstrip(" +±"),
                    G=in_force[0],
                    Q=in_force[1],
                )
                yield line.ruled(refused(said) if self._has_loads else doubted(said))

    def _inputs(self, line: _Line, row: Row) -> Iterator[Statement]:
        """One of our headers with a value, as k_z beside 2. A capital K is the wind's."""
        for at, cell in enumerate(row):
            if not isinstance(cell, str):
                continue
            for label, value in ((cell, beside(row, at)), *_ASSIGNED.findall(cell[:500])):
                heading = _DISTINCTIVE.heading(label) if is_value(value) and label[:1] != "K" else None
                if heading and not self._holds(heading.name, value):
                    yield Statement(line.number, at, label.strip(), self.given_apart(label, [heading.name]))

    def _holds(self, name: str, value: object) -> bool:
        """Whether every row has this value already. A blank cold length factor is 1."""
        blank = 1 if name in ("k_y", "k_z", "k_T") else 0
        with suppress(BadInput):
            typed = {blank if cell is None else cells.number(cell) for cell in set(self._table.cells(name))}
            return typed == {cells.number(value)}
        return False

    def given_apart(self, label: str, names: Sequence[str]) -> Ruling:
        """An input that stands away from the schedule's rows, where it would go under one of `names`."""
        if self._given.isdisjoint(names):
            said = Msg("{name} would not be read from here: give it in the schedule's rows.", name=label[:40])
            return refused(said)
        return doubted(
            Msg("'{name}' in another table is not read: see that this row has it.", name=label[:40])
        )


def _says_unfactored(prose: str) -> bool:
    return _NOT_FACTORED.search(prose) is not None and not _OF_OTHER_LOADS.search(prose)
