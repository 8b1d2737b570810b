"""What an export's other sheets state: the section's axes, and what each load case and combination is."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import Protocol

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.forces import names
from xl_composite.schedule.forces.layouts import TITLE_LINES
from xl_composite.schedule.forces.roles import Case, Role, by_category
from xl_composite.schedule.storeys import name_key
from xl_composite.tables.heads import Row, cell_at
from xl_composite.tables.naming import plain_word
from xl_composite.tables.table import address, located
from xl_composite.text import Msg

_NOT_IMPOSED = re.compile(r"(?i)accident|dynamic|moving|fire|tension|prestress")
_SAF_TITLE = re.compile(r"(?:Structural|Rel|Result|Composite|NonStandard)[A-Z]\w+|Model|Project")
Record = dict[str, str]
"""A line's cells, by their headers as plain words."""


class Sheet(Protocol):
    name: str

    @property
    def top(self) -> Sequence[Row]: ...

    def __iter__(self) -> Iterator[Row]: ...


@dataclass
class Definitions:
    combinations: dict[str, Role] = field(default_factory=dict)
    load_cases: dict[str, Role] = field(default_factory=dict)
    """Both by `name_key`."""

    def applied(self, case: Case) -> Case:
        stated = self.load_cases if case.role is Role.LOAD_CASE else self.combinations
        return case._replace(stated=case.stated or stated.get(name_key(case.name)))


def read_definitions(sheets: Sequence[Sheet]) -> Definitions:
    """The tables are known by their headers, since a workbook cuts long titles short."""
    found = Definitions()
    groups = {name_key(group["name"]): group for group in _records(sheets, "name", "loadgrouptype")}
    for case in _records(sheets, "name", "actiontype"):
        if role := _saf_load_case(case, groups.get(name_key(case.get("loadgroup", "")), {})):
            found.load_cases[name_key(case["name"])] = role
    for combination in _records(sheets, "name", "category"):
        if role := _saf_combination(combination):
            found.combinations[name_key(combination["name"])] = role
    for headers in (
        ("name", "type", "loadname", "sf"),
        ("comboname", "combotype", "casename", "scalefactor"),
    ):
        terms = [[record[header] for header in headers] for record in _records(sheets, *headers)]
        found.combinations |= dict.fromkeys(_csi_unfactored(terms), Role.UNFACTORED)
    return found


def is_from_etabs_or_sap(sheet: Sheet) -> bool:
    return bool(sheet.top) and cells.text(cell_at(sheet.top[0], 0)).startswith("TABLE:")


def is_of_the_model(sheet: Sheet) -> bool:
    """Whether ETABS, SAP2000 or a program that exports SAF wrote it."""
    return is_from_etabs_or_sap(sheet) or _SAF_TITLE.fullmatch(sheet.name) is not None


def check_axes(sheets: Iterable[Sheet]) -> None:
    """SAF names first the axis along a section's depth. Our My is strong only if that is z."""
    for sheet in sheets:
        for line, row in enumerate(sheet.top, 1):
            typed = [cells.text(cell) for cell in row[:4] if not cells.is_blank(cell)]
            if len(typed) > 1 and plain_word(typed[0]) == "lcsofcrosssection":
                if plain_word(typed[1]).removeprefix("minus").startswith("z"):
                    continue
                said = Msg(
                    "'{axes}' doesn't put the sections' depth along z, so My may be about the weak axis. "
                    "Export with ZYX; or swap the headers My and Mz, and Vy and Vz, and write ZYX here.",
                    axes=typed[1][:40],
                )
                raise located(address(sheet.name, line), typed[0], said)


def _records(sheets: Sequence[Sheet], *needed: str) -> Iterator[Record]:
    def words(row: Row) -> list[str]:
        return [plain_word(cells.text(cell)) for cell in row]

    for sheet in sheets:
        for line, headers in enumerate(map(words, sheet.top[:TITLE_LINES]), 1):
            if set(needed) <= set(headers):
                for row in islice(sheet, line, None):
                    yield dict.fromkeys(headers, "") | dict(zip(headers, map(cells.text, row), strict=False))
                break


def _saf_load_case(case: Record, group: Record) -> Role | None:
    kinds = " ".join([case.get("loadtype", ""), group.get("loadtype", ""), group.get("loadgrouptype", "")])
    if _NOT_IMPOSED.search(kinds) or any(
        map(names.is_not_gravity, (kinds, case["name"], case.get("description", "")))
    ):
        return None
    return {"permanent": Role.DEAD, "variable": Role.LIVE}.get(plain_word(case["actiontype"]))


def _saf_combination(combination: Record) -> Role | None:
    category = combination["category"]
    # The standard then supplies the factors, as it does for an envelope.
    if "national" in category.lower():
        return by_category(combination.get("nationalstandard", ""))
    if (role := by_category(category)) or plain_word(combination.get("type", "")) == "envelope":
        return role
    terms = [
        (name, _factor(combination.get(f"loadfactor{at}")) * _factor(combination.get(f"multiplier{at}")))
        for header, name in combination.items()
        if name and (at := header.removeprefix("loadcasename")).isdigit()
    ]
    return Role.UNFACTORED if terms and _have_no_factor(terms) else None


def _csi_unfactored(lines: Iterable[Sequence[str]]) -> list[str]:
    """Of lines that each give a combination, its type, and one load with its factor."""
    terms: dict[str, list[tuple[str, float]]] = {}
    envelopes, current = set(), ""
    for name, kind, load, factor in lines:
        current = name_key(name) or current
        terms.setdefault(current, []).append((load, _factor(factor)))
        if "envelope" in kind.lower():
            envelopes.add(current)
    # One term alone, or one that is a combination, may hold its factors already.
    return [
        name
        for name, loads in terms.items()
        if name not in envelopes
        and len(loads) > 1
        and _have_no_factor(loads)
        and not any(name_key(load) in terms for load, _ in loads)
    ]


def _have_no_factor(terms: Iterable[tuple[str, float]]) -> bool:
    return all(
        abs(factor) <= 1 and not names.is_accidental(name) and not names.is_ultimate(name)
        for name, factor in terms
    )


def _factor(typed: str | None) -> float:
    with suppress(BadInput):
        return cells.number(typed) if typed else 1.0
    return float("inf")
