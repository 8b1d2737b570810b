"""Each program's table of forces: its headers, its signs and axes, and how it marks combinations and envelopes."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from xl_composite.errors import BadInput
from xl_composite.schedule.fields import FORCE_FIELDS
from xl_composite.schedule.forces import names
from xl_composite.schedule.forces.roles import Case, Role, by_category
from xl_composite.tables.fields import Field
from xl_composite.tables.heads import SEARCHED_LINES, Row
from xl_composite.tables.naming import Vocabulary, plain_word
from xl_composite.text import Msg, later

TITLE_LINES = 5
"""An export has its headers no further down."""
PRESUMED = (Role.PRESUMED_COMBINATION, Role.COLD)
"""What our layout makes of a line until something shows it to be a load case."""


@dataclass(frozen=True, eq=False)
class Layout:
    program: str
    fields: Mapping[str, Field]
    """By what each is to us: N_Ed for ETABS's P."""
    signature: tuple[tuple[str, ...], ...]
    """A header row with one field of each of these is this layout's."""
    required: tuple[tuple[str, ...], ...]
    compression: int
    """The sign that it has."""
    describing: tuple[str, ...]
    """The fields that `case` takes, as text."""
    case: Callable[..., Case]
    conventions: str
    idle: tuple[str, ...] = ()
    """Further headers that the program writes, which bear on no check."""
    planes: tuple[tuple[str, ...], ...] = ()
    """The moment and shear that a plane frame has. It has no other."""

    def describe(self, *typed: str) -> Case:
        """From the cells of `describing`, and the category."""
        case, category = self.case(*typed[:-1]), typed[-1]
        # A program's own combinations have a nature too, which is then that of their first load.
        if case.role in PRESUMED and (names.is_dead(category) or names.is_live(category)):
            return case._replace(stated=Role.ONE_LOAD) if case.name else case._replace(name=category)
        return case._replace(stated=by_category(category))

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary({field.name: field for field in self.fields.values()})

    def header_line(self, top: Sequence[Row]) -> int | None:
        for line, row in enumerate(top[:SEARCHED_LINES], 1):
            named = {heading.name for cell in row if (heading := self.vocabulary.heading(cell))}
            if all(any(self.fields[use].name in named for use in uses) for uses in self.signature):
                return line
        return None


def _text(name: str, *aliases: str) -> Field:
    return Field(name, name, "", aliases=aliases)


def _measured(unit: str, **headers: str) -> dict[str, Field]:
    return {use: Field(name, name, "", unit) for use, name in headers.items()}


_SITUATIONS = {
    **dict.fromkeys(("cold", "froid", "afroid", "uls", "elu", "no", "non", "false", "0"), Role.COLD),
    **dict.fromkeys(("fire", "feu", "aufeu", "incendie", "yes", "oui", "true", "1"), Role.FIRE),
    **dict.fromkeys(("dead", "permanent", "permanente", "g"), Role.DEAD),
    **dict.fromkeys(("live", "imposed", "exploitation", "q"), Role.LIVE),
    **dict.fromkeys(("sls", "els", "service"), Role.SERVICE),
    **dict.fromkeys(("combination", "combinaison"), Role.COMBINATION),
}


def _own_case(combination: str, case: str, situation: str) -> Case:
    if situation and plain_word(situation) not in _SITUATIONS:
        known = [Msg(word) for word in (later("cold"), later("fire"), later("dead"), later("live"))]
        raise BadInput(Msg("'{word}' is not one of {known}.", word=situation[:40], known=known))
    unstated = Role.UNTYPED if case and not combination else Role.PRESUMED_COMBINATION
    return Case(combination or case, _SITUATIONS.get(plain_word(situation), unstated))


def _csi_case(name: str, kind: str, step: str, number: str) -> Case:
    typed, kind, step = name, plain_word(kind), plain_word(step)
    if not step and (older := re.fullmatch(r"(?i)(.+) (max|min)", name)) and not kind:
        name, step = older[1], older[2].lower()
    if step == "mode" or (re.search("eigen|ritz|modal|buckl", kind) and not re.search("hist|spec", kind)):
        return Case(name, Role.MODE)
    role = Role.COMBINATION if kind.startswith("comb") else Role.LOAD_CASE if kind else Role.UNTYPED
    if kind.startswith("non"):
        # A P-delta analysis runs each combination as a nonlinear case.
        role = Role.NONLINEAR
    if step[:3] in ("max", "min"):
        return Case(name, role, bound=step[:3], other_names=(typed,) * (typed != name))
    return Case(name, role, step=number)


def _saf_case(result_for: str, case: str, combination: str, key: str) -> Case:
    if "comb" in result_for.lower() or (combination and not result_for):
        return Case(combination, Role.COMBINATION, recipe=key)
    return Case(case, Role.LOAD_CASE)


def _robot_case(typed: str, title: str, mode: str) -> Case:
    if mode.isdigit():
        return Case(title or typed, Role.MODE)
    typed = re.sub(r"\s*/\s*", "/", typed.rstrip("<> "))
    if envelope := re.fullmatch(r"(.*[A-Za-z]) ?([+-])", typed):
        return Case(envelope[1], Role.UNTYPED, bound="max" if envelope[2] == "+" else "min")
    number = re.sub(r"\s*\(.*", "", typed)
    role = (
        Role.COMBINATION if "(C)" in typed.upper() else Role.LOAD_CASE if number.isdigit() else Role.UNTYPED
    )
    return Case(f"{typed} {title}".strip(), role, other_names=(number, title, typed))


_CATEGORY = ("Catégorie", "Combination category", "Combination type", "Type de combinaison", "Nature")
_STATED = {"category": _text("Category", *_CATEGORY, "Limit state", "État limite", "Situation")}
_CSI_FIELDS = {
    **_STATED,
    "case": _text("Output Case", "Load Case/Combo", "Load", "Combo", "Load Case"),
    "kind": _text("Case Type"),
    "step": _text("Step Type"),
    "number": _text("Step Number", "StepNum"),
    "station": Field("Station", "Loc", "", "m"),
    **_measured("kN", N_Ed="P", Vz="V2", Vy="V3"),
    **_measured("kN·m", My="M3", Mz="M2", torsion="T"),
}
_CSI_IDLE = ("Element", "Elem Station", "FrameElem", "Location", "Step Label", "GUID")
_FORCES = (("N_Ed",), ("My",), ("Mz",), ("Vy",), ("Vz",))
_CSI_CONVENTIONS = later(
    "compression is negative; M3 is My (strong axis), M2 is Mz, V2 is Vz and V3 is Vy; "
    "the end moments are those of the first and last stations, signed as on the bending diagram; torsion is not checked"
)

ETABS = Layout(
    "ETABS",
    {
        "column": _text("Column", "Label"),
        "storey": _text("Story", "Storey"),
        "unique": _text("Unique Name"),
        **_CSI_FIELDS,
    },
    (("column",), ("N_Ed",), ("My", "Mz", "station")),
    (("case",), ("station",), *_FORCES),
    -1,
    ("case", "kind", "step", "number"),
    _csi_case,
    _CSI_CONVENTIONS,
    _CSI_IDLE,
)
SAP2000 = Layout(
    "SAP2000",
    {"column": _text("Frame"), **_CSI_FIELDS},
    ETABS.signature,
    ETABS.required,
    -1,
    ETABS.describing,
    _csi_case,
    _CSI_CONVENTIONS,
    _CSI_IDLE,
)
SAF = Layout(
    "SAF",
    {
        "column": _text("Member"),
        **_STATED,
        "rib": _text("Member Rib"),
        "result_for": _text("Result for"),
        "case": _text("Load case"),
        "combination": _text("Load combination"),
        "key": _text("Combination key"),
        **_measured("m", station="Section at"),
        **_measured("kN", N_Ed="N", Vy="Vy", Vz="Vz"),
        **_measured("kN·m", My="My", Mz="Mz", torsion="Mx"),
    },
    (("column",), ("N_Ed",), ("result_for", "station")),
    (("case", "combination"), ("station",), *_FORCES),
    -1,
    ("result_for", "case", "combination", "key"),
    _saf_case,
    later(
        "tension is positive; My is the strong axis; "
        "the end moments are those of the first and last sections, signed as on the bending diagram; "
        "torsion is not checked"
    ),
    ("Result on", "Index", "Id"),
)
_BAR, _NODE, _CASE = (
    ("Bar", "Barre", "Member"),
    ("Node", "Noeud", "Nœud", "Point", "Point (m)"),
    ("Case", "Cas"),
)
_ROBOT_KEYS = [f"{bar}/{node}/{case}" for bar in _BAR for node in _NODE for case in _CASE]
ROBOT = Layout(
    "Robot",
    {
        "key": _text(*_ROBOT_KEYS),
        "modal_key": _text(*(f"{key}/Mode" for key in _ROBOT_KEYS)),
        "column": _text(*_BAR),
        "node": _text(*_NODE),
        "case": _text(*_CASE),
        "title": _text("Case name", "Nom du cas"),
        "mode": _text("Mode"),
        **_STATED,
        **_measured("kN", N_Ed="FX", Vy="FY", Vz="FZ"),
        **_measured("kN·m", My="MY", Mz="MZ", torsion="MX"),
    },
    (("key", "modal_key", "column"), ("N_Ed",)),
    (("key", "modal_key", "node"), ("key", "modal_key", "case"), ("N_Ed",), ("My",), ("Mz",)),
    1,
    ("case", "title", "mode"),
    _robot_case,
    later(
        "compression (FX) is positive; MY is the strong axis; (C) marks a combination; "
        "the end moments are those of the two nodes, signed as on the bending diagram "
        "unless the shear shows otherwise; torsion is not checked"
    ),
    ("Definition", "Définition"),
    (("My", "Vz"), ("Mz", "Vy")),
)
OWN = Layout(
    "xl-composite",
    {**FORCE_FIELDS, "category": _text("Category", *_CATEGORY)},
    (("column",), ("N_Ed",)),
    (),
    1,
    ("combination", "case", "situation"),
    _own_case,
    later(
        "compression is positive; My is the strong axis; end moments of the same sign are single curvature"
    ),
)
OTHER_NAMES = Vocabulary(
    {
        "combination": _text(
            "combination",
            *("Combinations", "Combination name", "Combo name", "Load combination name"),
            *("Combinaisons", "Nom de la combinaison", "Nom de combinaison", "Combinaison de charges"),
        ),
        "case": _text(
            "case",
            *("Load pattern", "Output Case", "Load case name", "Case name", "Load cases", "Load Case/Combo"),
            *("Nom du cas", "Cas de charges", "Nom du cas de charge", "Cas de chargement"),
        ),
    }
)
"""Read in our layout where nothing else names the lines. Beside a name they only describe it."""
LAYOUTS = (ETABS, SAP2000, SAF, ROBOT, OWN)


class Found(NamedTuple):
    layout: Layout
    header_line: int


def recognise(top: Sequence[Row]) -> Found | None:
    """From a sheet's first lines."""
    return next((Found(layout, line) for layout in LAYOUTS if (line := layout.header_line(top))), None)


def is_incomplete(top: Sequence[Row]) -> bool:
    """Whether a sheet that isn't recognised still gives forces at stations along members."""
    for layout in LAYOUTS:
        for row in top[:TITLE_LINES]:
            named = {heading.name for cell in row if (heading := layout.vocabulary.heading(cell))}
            uses = {use for use, field in layout.fields.items() if field.name in named}
            if uses >= {"column", "station"} and uses & {"My", "Mz", "Vy", "Vz"}:
                return True
    return False


def headers_in(row: Row) -> int:
    return max(layout.vocabulary.count(row) for layout in LAYOUTS)


def no_lines(where: object) -> BadInput:
    return BadInput(
        Msg(
            "{where} has the headers of a table of forces but no rows: export or paste the forces.",
            where=where,
        )
    )


def no_forces(where: object) -> BadInput:
    said = Msg(
        "{where} holds no table of forces. It needs the headers column and N_Ed, "
        "or to be a table of column forces from ETABS, SAP2000, SAF or Robot.",
        where=where,
    )
    return BadInput(said)
