"""Which field a header names, and in what unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xl_composite.errors import BadInput
from xl_composite.tables import measures
from xl_composite.tables.fields import Field
from xl_composite.text import Msg

LONGEST_HEADER = 80
BRACKETED = re.compile(r"(.+?)[(\[{]([^()\[\]{}]*)[)\]}][\s*:]*", re.S)
_BEFORE_A_UNIT = re.compile(r"\s+(?:in|en)\s+|[\s_,/]+", re.I)
_NUMBERED_BY_PANDAS = re.compile(r"(?<=\D)\.\d$")


def plain_word(text: str) -> str:
    """Without case, accents, spaces or punctuation, for comparing what people type."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text)).casefold()


class Heading(NamedTuple):
    name: str
    unit: str
    """As typed; empty if none."""
    by_alias: bool


def unit_of(field: Field) -> str | None:
    """The unit that a field's numbers are read in; None for text."""
    return field.counted_in or (field.unit if field.unit or field.read else None)


class Vocabulary:
    def __init__(self, fields: Mapping[str, Field]) -> None:
        self.fields = fields
        self.words = {plain_word(word): (f.name, True) for f in fields.values() for word in f.aliases}
        self.words |= {
            plain_word(word): (f.name, False) for f in fields.values() for word in (f.name, f.french)
        }

    def heading(self, cell: object) -> Heading | None:
        if not isinstance(cell, str) or not 0 < len(cell) <= LONGEST_HEADER or "°" in cell[:2]:
            return None
        typed = _NUMBERED_BY_PANDAS.sub("", cell.strip())
        if "%" not in typed and (found := self.words.get(plain_word(typed))):
            return Heading(found[0], "", found[1])
        if (match := BRACKETED.fullmatch(typed)) and (found := self.words.get(plain_word(match[1]))):
            unit = re.sub(r"^(?:in|en) ", "", match[2].strip())
            if unit_of(self.fields[found[0]]) is not None:
                return Heading(found[0], unit, found[1])
            return None if measures.is_amount(unit) else Heading(found[0], "", found[1])
        for gap in _BEFORE_A_UNIT.finditer(typed):
            if found := self.words.get(plain_word(typed[: gap.start()])):
                own, unit = unit_of(self.fields[found[0]]), typed[gap.end() :]
                if own is not None and measures.factor_to(own, unit):
                    return Heading(found[0], unit, found[1])
        return None

    def count(self, row: Sequence[object]) -> int:
        """How many fields a row names."""
        return len({found.name for cell in row if (found := self.heading(cell))})

    def factor(self, name: str, typed: str) -> float | None:
        """From the unit typed for a field to its own; None if no unit is typed."""
        own = unit_of(self.fields[name])
        if own is None or measures.says_no_unit(typed):
            return None
        factor = measures.factor_to(own, typed)
        if factor is None or (own == "" and not self.fields[name].is_share):
            said = Msg(
                "'{unit}' is not a unit of {name}. Use one of: {known}.",
                unit=typed[:40],
                name=name,
                known=measures.EXAMPLES[own],
            )
            raise BadInput(said)
        return factor


def holds_a_number(cell: object) -> bool:
    if isinstance(cell, str):
        return re.fullmatch(r"[+−-]?[\d\s.,'’]*\d(?:[eE][+-]?\d+)?\s*%?", cell.strip()) is not None
    return isinstance(cell, int | float) and not isinstance(cell, bool)
