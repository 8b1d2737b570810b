"""A column of the user's own that gives a restraint, a grade, a tube's making or the loads' unit in words."""

import re
from collections.abc import Iterator, Sequence

from xl_composite import cells
from xl_composite.schedule.fields import INPUTS, SECTION_PARTS
from xl_composite.schedule.grid.lookalikes import BUCKLING, STRENGTH, is_amount_of_material, words_of
from xl_composite.tables import measures
from xl_composite.tables.ledger import Ruling, refused
from xl_composite.tables.naming import holds_a_number
from xl_composite.tables.table import Table
from xl_composite.text import Msg

_ABOUT_RESTRAINT = re.compile(
    r"\b(?:sway|(?:un)?braced|bracing|frame|fixity|restraints?|supports?|conditions?|ends?|appuis?|liaisons?"
    r"|contrevent\w+|noeuds|ossature)\b"
)
_SWAYS = re.compile(r"(?<!non )(?<!no )\b(?:sway|unbraced|cantilever|free|libre|console|deplacables?)\b")
YES, NO = ("yes", "y", "oui", "true", "vrai", "x"), ("no", "n", "non", "false", "faux")


_SWAY_FRAME = re.compile(
    r"(?i)\b(?:sway|unbraced) (?:frames?|structure)\b"
    r"|\b(?:ossature|structure|portique)s? (?:[àa] n(?:oe|œ)uds d[ée]pla[çc]ables|non[ -]contrevent)"
)
_DENIED = re.compile(r"(?i)\b(?:no[nt]?|pas)\W+(?:(?:an?|une?|de)\W+)?$")


def speaks_of_a_sway_frame(prose: str) -> bool:
    return any(not _DENIED.search(prose[: match.start()]) for match in _SWAY_FRAME.finditer(prose))


def _says_it_sways(header: str, cell: object) -> bool:
    """As 'cantilever' under End conditions, or 'no' under Braced."""
    about, said = " ".join(words_of(header)), " ".join(words_of(cells.text(cell)))
    if _SWAYS.search(about):
        return said in YES or _SWAYS.search(said) is not None
    if re.fullmatch(r"braced(?: frame)?|contreventee?|non sway", about) and said in NO:
        return True
    return bool(_ABOUT_RESTRAINT.search(about) and (_SWAYS.search(said) or "non contrevent" in said))


_ABOUT_MATERIAL = re.compile(
    r"(?:(?:structural|steel|concrete|grades?|materials?|materiaux?|class|classe|strength|qualite|quality"
    r"|nuance|acier|beton|de|d|du|l|structurel) ?)+"
)
_GRADE = re.compile(r"(?i)\b(S ?[2-6]\d[05]|C ?\d\d(?=/\d\d))")


def _may_be_in_words(header: str) -> bool:
    about = " ".join(words_of(header))
    return bool(_ABOUT_RESTRAINT.search(about) or _SWAYS.search(about) or _ABOUT_MATERIAL.fullmatch(about))


def _grade_in(header: str, cell: object) -> str | None:
    """As S275 under Material."""
    match = isinstance(cell, str) and _GRADE.search(cell)
    if not match or not _ABOUT_MATERIAL.fullmatch(" ".join(words_of(header))):
        return None
    return match[1].replace(" ", "").upper()


def ruling_on_words(table: Table, header: str, at: int) -> Ruling | None:
    """For what the row's own cells don't bear out."""
    column = table.columns[at]
    return (
        _restraint_or_grade(table, header, column)
        or _making(table, header, column)
        or _unit(table, header, at)
    )


def _with_sections(table: Table, column: Sequence[object]) -> Iterator[tuple[object, str]]:
    for cell, *parts in set(
        zip(column, *(table.cells(name) for name in ("section", *SECTION_PARTS)), strict=True)
    ):
        yield cell, " ".join(map(cells.text, parts)).upper()


def _restraint_or_grade(table: Table, header: str, column: Sequence[object]) -> Ruling | None:
    if not _may_be_in_words(header):
        return None
    distinct = set(column) - {None}
    swaying = {cell for cell in distinct if _says_it_sways(header, cell)}
    factors = zip(column, table.cells("k_y"), table.cells("k_z"), strict=True)
    if any(cell in swaying and k_y is None and k_z is None for cell, k_y, k_z in factors):
        return BUCKLING.refusal()
    grades = {cell: grade for cell in distinct if (grade := _grade_in(header, cell))}
    for cell, section in _with_sections(table, column) if grades else ():
        if cell in grades and grades[cell] not in re.sub(r"\s", "", section):
            return STRENGTH.refusal()
    return None


_COLD = (
    r"cold[ -]?(?:formed|rolled|finished)|(?:form|fini|profil)\w* [àa] froid|(?:(?:BS|NF) )?EN ?10219(?:-\d)?"
)
_SAYS_COLD = re.compile(rf"(?i)(?:tubes? )?(?:{_COLD})(?: tubes?| [CRS]HS)?\W*")
_ABOUT_MAKING = re.compile(
    r"(?i)finish|finition|process|proc[ée]d[ée]|form|fabrication|manufactur|tube|\bHF\b"
)


def _making(table: Table, header: str, column: Sequence[object]) -> Ruling | None:
    """A cold-formed tube buckles on a lower curve."""
    is_asked = header == "CF" or _SAYS_COLD.match(header) is not None
    words = {*((*YES, "1") if is_asked else ()), *(("cf", "cold") if _ABOUT_MAKING.search(header) else ())}
    cold = {
        cell
        for cell in set(column)
        if (text := cells.text(cell).lower()) in words or _SAYS_COLD.fullmatch(text)
    }
    for cell, section in _with_sections(table, column) if cold else ():
        if cell in cold and re.search("[CRS]HS", section) and not re.search(r"(?<![A-Z])CF(?!S?T)", section):
            return refused(Msg("This would not be read. Add CF to the section of a cold-formed tube."))
    return None


_A_UNIT_HEADER = re.compile(
    r"(?:(?:loads?|forces?) )?unite?s?(?: (?:de |des |of )?(?:load|force|charge|effort)s?)?"
)


def is_unit_header(header: str) -> bool:
    return _A_UNIT_HEADER.fullmatch(" ".join(words_of(header))) is not None


def _unit(table: Table, header: str, at: int) -> Ruling | None:
    """With no header, a column of units is that of the load on its left."""
    loads = {place: name for name, place in table.places.items() if INPUTS[name].unit == "kN"}
    if not (is_unit_header(header) if header else at - 1 in loads):
        return None
    typed = {cells.text(cell) for cell in table.columns[at]}
    if any(re.fullmatch("[A-MO-SU-Z]", text) for text in typed):
        # Among the units of a building, T and N are names.
        typed -= {"T", "N"}
    for unit in sorted({unit for text in typed if (unit := measures.other_force_unit(f"Units: {text}"))}):
        if len(header.split()) == 1 and _is_of_an_amount(table, at, unit, is_after_a_load=at - 1 in loads):
            continue
        for name in loads.values():
            if table.gives(name) and table.factors.get(name, 1) != measures.factor_to("kN", unit):
                said = Msg(
                    "A column of units is not read: give every load in one unit, "
                    "and put that in its header, as in {example}.",
                    example=f"{name} [{unit}]",
                )
                return refused(said)
    return None


def _is_of_an_amount(table: Table, at: int, unit: str, *, is_after_a_load: bool) -> bool:
    """Whether a mass is the unit of the user's own quantity beside it. Loads are often in t, and seldom in kg."""
    own = [index for index in table.unknown() if any(map(holds_a_number, table.columns[index]))]
    if unit.lower() == "kg":
        return bool(own)
    sides = [index for index in own if index == at - 1 or (index == at + 1 and not is_after_a_load)]
    is_mass = measures.dimension(unit) is measures.Dimension.MASS
    return is_mass and any(is_amount_of_material(table.headers[index]) for index in sides)
