"""Which of our headers an unknown one comes near: a slip of the keys, or our word among others."""

import re
import unicodedata
from collections.abc import Sequence

from xl_composite import cells
from xl_composite.schedule.grid.fire_words import asking_for_fire, is_a_time
from xl_composite.tables import measures
from xl_composite.tables.fields import Field
from xl_composite.tables.naming import (
    BRACKETED,
    LONGEST_HEADER,
    Vocabulary,
    holds_a_number,
    plain_word,
    unit_of,
)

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
        "ind",
        "indice",
    ),
}
"""A letter away from one of our headers, yet no slip."""
_SAME_WORDS = {"bottom": "bot", "base": "bot", "head": "top", "fire": "fi", "feu": "fi"}


def slip(vocabulary: Vocabulary, header: str, column: Sequence[object], present: Sequence[str]) -> list[str]:
    """The absent fields that an unknown header, with these cells under it, may have been meant for."""
    bracketed = BRACKETED.fullmatch(header)
    bare, unit = (bracketed[1], bracketed[2]) if bracketed else (header, "")
    word, parts = plain_word(bare), _parts(bare)
    values = [cell for cell in column if not cells.is_blank(cell)]
    if not values or len(header) > LONGEST_HEADER:
        return []
    # Beside N_Ed, a column such as 'G total' is the user's own working.
    needless: tuple[str, ...] = (
        ("member", "G", "Q") if "N_Ed" in present and "G" not in present else ("member",)
    )
    # Unread, a check made elsewhere is only made here as well.
    needless += ("elsewhere", "reference")
    absent = [name for name in vocabulary.fields if name not in present and name not in needless]
    if "fire" in absent and asking_for_fire(header, values):
        return ["fire"]
    if word in _ORDINARY_WORDS:
        return []
    numbers = any(map(holds_a_number, values))
    slips = [
        (count, name)
        for known, (name, by_alias) in vocabulary.words.items()
        if name in absent and not (unit_of(vocabulary.fields[name]) is None and measures.is_amount(unit))
        for allowed in [_slips_allowed(word, known, by_alias)]
        if (count := _distance(word, known, allowed)) <= allowed and (len(known) > 3 or numbers)
    ]
    if slips:
        return [min(slips)[1]]
    for name in absent:
        field = vocabulary.fields[name]
        spellings = [
            _parts(spelling) for spelling in (name, field.french, *field.aliases) if len(spelling) > 2
        ]
        if any(spelling <= parts for spelling in (_parts(name), *spellings)) and _suits(
            field, header, values
        ):
            return [name]
    return []


def _slips_allowed(word: str, known: str, by_alias: bool) -> int:
    if len(known) < 3 + by_alias:
        return int(not by_alias and word.startswith(known) and word[-1] in f"{known}xyz")
    return 1 if len(known) < 7 else 2


def _suits(field: Field, header: str, values: Sequence[object]) -> bool:
    """Whether a column that has our word among others, such as 'Fire zone', holds that field's kind of value."""
    typed = {cells.text(cell) for cell in values}
    if field.name == "fire":
        return any(is_a_time(header, text) for text in typed)
    if field.name == "code":
        return any(re.match(r"(?i)(?:ENV?|CM66)\b", text) for text in typed)
    return field.read is not None and any(map(holds_a_number, values))


def _parts(header: str) -> set[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", header) if not unicodedata.combining(c))
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", plain).lower())
    return {_SAME_WORDS.get(word, word) for word in words}


def _distance(a: str, b: str, most: int) -> int:
    """The letters to add, drop, change or swap to turn one word into the other, counted no further than `most`."""
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    if not a or not b or most == 0:
        return max(len(a), len(b))
    ways = [(a[1:], b), (a, b[1:]), (a[1:], b[1:]), *([(a[2:], b[2:])] if a[:2] == b[1::-1] else [])]
    return 1 + min(_distance(first, second, most - 1) for first, second in ways)
