"""Which field a header names, in what unit, and which it only comes near."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import Field
from xl_composite.schedule.grid import measures
from xl_composite.text import Msg

LONGEST_HEADER = 80
_BRACKETED = re.compile(r"(.+?)[(\[{]([^()\[\]{}]*)[)\]}][\s*:]*", re.S)
_BEFORE_A_UNIT = re.compile(r"\s+(?:in|en)\s+|[\s_,/]+", re.I)
_NUMBERED_BY_PANDAS = re.compile(r"(?<=\D)\.\d$")

_ORDINARY_WORDS = {
    *(
        "aire",
        "file",
        "firm",
        "fine",
        "tire",
        "wire",
        "core",
        "mode",
        "node",
        "cote",
        "bays",
        "sector",
        "lever",
    ),
    *(
        "store",
        "sheet",
        "color",
        "colour",
        "volume",
        "weight",
        "marque",
        "number",
        "mask",
        "bar",
        "barre",
        "type",
    ),
}
"""A letter away from one of our headers, yet no slip."""
_SAME_WORDS = {"bottom": "bot", "base": "bot", "head": "top", "fire": "fi", "feu": "fi"}
_FIRE_CLASS = re.compile(
    r"\b(?:(?:R|REI|SF|RF)[ -]?(?:30|60|90|120|180|240)|[SR]F ?(?:1/2|[1-4]) ?h(?: ?30)?)\b", re.I
)
_NOTHING = re.compile(r"(?i)[-–—/0]|n/?a|none?|no|sans|aucune?|néant")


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
    return "min" if field.name == "fire" else field.unit if field.unit or field.read else None


class Vocabulary:
    def __init__(self, fields: Mapping[str, Field]) -> None:
        self.fields = fields
        self._words = {plain_word(word): (f.name, True) for f in fields.values() for word in f.aliases}
        self._words |= {
            plain_word(word): (f.name, False) for f in fields.values() for word in (f.name, f.french)
        }

    def heading(self, cell: object) -> Heading | None:
        if not isinstance(cell, str) or not 0 < len(cell) <= LONGEST_HEADER or "°" in cell[:2]:
            return None
        typed = _NUMBERED_BY_PANDAS.sub("", cell.strip())
        if "%" not in typed and (found := self._words.get(plain_word(typed))):
            return Heading(found[0], "", found[1])
        if (match := _BRACKETED.fullmatch(typed)) and (found := self._words.get(plain_word(match[1]))):
            unit = re.sub(r"^(?:in|en) ", "", match[2].strip())
            if unit_of(self.fields[found[0]]) is not None:
                return Heading(found[0], unit, found[1])
            return None if measures.is_amount(unit) else Heading(found[0], "", found[1])
        for gap in _BEFORE_A_UNIT.finditer(typed):
            if found := self._words.get(plain_word(typed[: gap.start()])):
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
        if factor is None or (own == "" and name != "permanent"):
            said = Msg(
                "'{unit}' is not a unit of {name}. Use one of: {known}.",
                unit=typed[:40],
                name=name,
                known=measures.EXAMPLES[own],
            )
            raise BadInput(said)
        return factor

    def slip(self, header: str, column: Sequence[object], present: Sequence[str]) -> list[str]:
        """The absent fields that an unknown header, with these cells under it, may have been meant for."""
        bracketed = _BRACKETED.fullmatch(header)
        bare, unit = (bracketed[1], bracketed[2]) if bracketed else (header, "")
        word, parts = plain_word(bare), _parts(bare)
        values = [cell for cell in column if not cells.is_blank(cell)]
        if not values or len(header) > LONGEST_HEADER:
            return []
        # Beside N_Ed, a column such as 'G total' is the user's own working.
        needless = ("member", "G", "Q") if "N_Ed" in present and "G" not in present else ("member",)
        absent = [name for name in self.fields if name not in present and name not in needless]
        asked = {text for text in set(map(cells.text, values)) if not _NOTHING.fullmatch(text)}
        if "fire" in absent and all(_FIRE_CLASS.fullmatch(text) for text in asked or {""}):
            return ["fire"]
        if word in _ORDINARY_WORDS:
            return []
        numbers = any(map(holds_a_number, values))
        slips = [
            (count, name)
            for known, (name, by_alias) in self._words.items()
            if name in absent and not (unit_of(self.fields[name]) is None and measures.is_amount(unit))
            for allowed in [_slips_allowed(word, known, by_alias)]
            if (count := _distance(word, known, allowed)) <= allowed and (len(known) > 3 or numbers)
        ]
        if slips:
            return [min(slips)[1]]
        for name in absent:
            field = self.fields[name]
            spellings = [
                _parts(spelling) for spelling in (name, field.french, *field.aliases) if len(spelling) > 2
            ]
            if any(spelling <= parts for spelling in (_parts(name), *spellings)) and _suits(field, values):
                return [name]
        return []


def _slips_allowed(word: str, known: str, by_alias: bool) -> int:
    if len(known) < 3 + by_alias:
        return int(not by_alias and word.startswith(known) and word[-1] in f"{known}xyz")
    return 1 if len(known) < 7 else 2


def fire_class_in(prose: str) -> str | None:
    """The class in a title or a note such as 'Fire rating: R90'."""
    match = re.search(r"(?i)\b(?:fire|feu|incendie)\b", prose) and _FIRE_CLASS.search(prose)
    return match[0] if match else None


def holds_a_number(cell: object) -> bool:
    if isinstance(cell, str):
        return re.fullmatch(r"[+−-]?[\d\s.,'’]*\d(?:[eE][+-]?\d+)?\s*%?", cell.strip()) is not None
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def _suits(field: Field, values: Sequence[object]) -> bool:
    """Whether a column that has our word among others, such as 'Fire zone', holds that field's kind of value."""
    typed = {cells.text(cell) for cell in values}
    if field.name == "fire":
        return any(
            re.fullmatch(r"(?i)[REISF -]*(?:30|60|90|120|180|240) ?(?:min\w*)?|[\d.,/]+ ?h\w*", text)
            for text in typed
        )
    if field.name == "code":
        return any(re.match(r"(?i)(?:ENV?|CM66)\b", text) for text in typed)
    return field.read is not None and any(map(holds_a_number, values))


def _parts(header: str) -> set[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", header) if not unicodedata.combining(c))
    words = re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", plain).lower())
    return {_SAME_WORDS.get(word, word) for word in words}


def _distance(a: str, b: str, most: int) -> int:
    """The letters to add, drop, change or swap to turn one word into the other, counted no further than `most`."""
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    if not a or not b or most == 0:
        return max(len(a), len(b))
    ways = [(a[1:], b), (a, b[1:]), (a[1:], b[1:]), *([(a[2:], b[2:])] if a[:2] == b[1::-1] else [])]
    return 1 + min(_distance(first, second, most - 1) for first, second in ways)
