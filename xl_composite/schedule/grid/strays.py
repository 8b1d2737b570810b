"""Settings, storeys and loads that stand where they are not read: above or beside a table, or on another sheet."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from xl_composite import cells
from xl_composite.codes import FACTORS, SWITCHES, Code, parse_code
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import STOREY_FIELDS
from xl_composite.schedule.grid.lookalikes import is_value, words_of
from xl_composite.schedule.settings import HEADER_WORDS, SETTINGS, Settings
from xl_composite.schedule.storeys import name_key
from xl_composite.tables.heads import Row, cell_at
from xl_composite.tables.naming import LONGEST_HEADER, Vocabulary, holds_a_number, plain_word
from xl_composite.text import Msg

Lines = Mapping[int, Row]
"""By their numbers, from 1."""

_CHANGE_NO_VERDICT = ("project", "by", "checked", "notes", "language", "gamma_M2", "duration")
_ORDINARY = ("code", "continuous", "tension")
"""Words that a table of the user's own may hold as well."""
_NAMES = {
    "".join(words_of(spelling)): name
    for name, spellings in {
        **{name: (name, symbol) if len(symbol) > 1 else (name,) for name, (symbol, *_) in FACTORS.items()},
        **{name: (name,) for name in SWITCHES},
        **{name: (name, setting.french) for name, setting in SETTINGS.items()},
        "psi_fi": ("psi_fi", "psi", "psi fire", "psi feu", "psi 1 fi", "psi 2 fi"),
        "code": ("code", SETTINGS["code"].french, "design code", "standard", "norme"),
    }.items()
    if name not in _CHANGE_NO_VERDICT
    for spelling in spellings
}
_ASSIGNED = re.compile(r"(?:(\S{1,30})\s+)?([^\s=:]{1,30})\s*[:=]\s*(?=([^\s=:;]{1,60}))")
_AN_EXAMPLE = re.compile(r"(?i)such as|par exemple|tell?e?s? que|\be\.g\.")
_SERIAL = re.compile(r"\d\d")
"""No name has it, and most of a long column's distinct cells do."""
_EDITION = re.compile(r"(ENV|EN|CM ?66)\b")
_STOREY_WORDS = Vocabulary(STOREY_FIELDS)


class Stray(NamedTuple):
    line: int
    at: int
    label: str
    name: str
    """Of a setting or a code option."""
    value: object

    def agrees_with(self, settings: Settings, codes: Sequence[Code]) -> bool:
        if self.name == "code":
            return any(code.edition == self.value for code in codes)
        holders = [settings] if self.name in SETTINGS else codes
        return any(getattr(holder, self.name) == self.value for holder in holders)

    def unheeded(self, where: str) -> Msg:
        return Msg(
            "{name} is given another value in {where}, which would not be read: set it in Settings.",
            name=self.name,
            where=where,
        )


@lru_cache(maxsize=4096)
def _name_of(label: str) -> str | None:
    if len(label) > LONGEST_HEADER or _SERIAL.search(label):
        return None
    return _NAMES.get("".join(words_of(label)))


def _value(name: str, cell: object) -> object:
    """As the setting would hold it; the cell itself for a number that it wouldn't take; else None."""
    typed = cells.text(cell).rstrip(".,)")
    if not typed or _AN_EXAMPLE.search(typed):
        return None
    if name == "code":
        return match[1].replace(" ", "") if (match := _EDITION.match(typed)) else None
    with suppress(BadInput):
        if name not in SETTINGS:
            return getattr(parse_code(f"{name}={typed}"), name)
        value = SETTINGS[name].read(typed)
        is_count = isinstance(value, bool) and name in _ORDINARY and holds_a_number(cell)
        # Any text is a list of names, but the sentence that explains the setting isn't meant as one.
        is_sentence = isinstance(value, tuple) and cells.text(cell).endswith(".")
        return None if is_count or is_sentence else value
    is_numeric = name in FACTORS or isinstance(getattr(Settings, name, None), float)
    return cell if is_numeric and is_value(cell) else None


def is_setting(label: str) -> bool:
    return _name_of(label) is not None


def setting_named(header: str, cell: object) -> bool:
    """Whether a column gives a setting, under its name."""
    name = _name_of(header)
    return name is not None and name in SETTINGS and name != "code" and _value(name, cell) is not None


def beside(row: Row, at: int) -> object:
    """A label's value, which may stand after a merged cell or a sign."""
    following = (cell_at(row, index) for index in range(at + 1, at + 4))
    return next((cell for cell in following if cell is not None and cells.text(cell) not in ("=", ":")), None)


def _in_text(text: str) -> Iterator[tuple[str, str, object]]:
    for match in _ASSIGNED.finditer(text[:1000]) if not _AN_EXAMPLE.search(text) else ():
        for label in (f"{match[1]} {match[2]}", match[2]):
            if (name := _name_of(label)) and (value := _value(name, match[3])) is not None:
                yield label, name, value
                break


def settings_in(lines: Lines, *, distinctive: bool = False) -> Iterator[Stray]:
    """Each name with a value in its own cell, beside it or under it. `distinctive` passes over everyday words."""
    for line, row in lines.items():
        for at, cell in enumerate(row):
            if not isinstance(cell, str):
                continue
            found = list(_in_text(cell)) if "=" in cell or ":" in cell else []
            if name := _name_of(cell):
                value = _value(name, beside(row, at))
                if value is None and (name not in _ORDINARY or cell_at(lines.get(line + 2, ()), at) is None):
                    below = cell_at(lines.get(line + 1, ()), at)
                    is_next_name = isinstance(getattr(Settings, name, None), tuple) and len(row) > at + 1
                    value = None if is_next_name or _name_of(cells.text(below)) else _value(name, below)
                found += [(cell, name, value)] if value is not None else []
            for label, name, value in found:
                if not (distinctive and name in _ORDINARY):
                    yield Stray(line, at, label.strip(" :="), name, value)


_CHOSEN = re.compile(
    r"\b(?:values?|valeurs?|used|adopted|chosen|actual|override|projec?t|retenue?s?|choisie?s?)\b"
)
_OFFERED = re.compile(
    r"\b(?:defaults?|defauts?|recomm[ae]nd\w+|typical|usu[ae]l\w*|min\w*|max\w*|accident\w+|old|ancien\w*)\b"
)


def further_values(lines: Lines) -> Iterator[Stray]:
    """In a table such as Setting, Default, Value: the values that are not next to their names, by their headers."""
    headers: dict[int, str] = {}
    for line, row in lines.items():
        filled = [at for at, cell in enumerate(row) if not cells.is_blank(cell)]
        if len(filled) < 2 or not isinstance(first := row[filled[0]], str):
            continue
        if name := _name_of(first):
            for at, header in headers.items():
                if at > filled[0] + 1 and (value := _value(name, cell_at(row, at))) is not None:
                    yield Stray(line, at, header, name, value)
        elif len(filled) > 2 and not any(map(holds_a_number, row)):
            headers = _value_headers(row, filled) or headers


def _value_headers(row: Row, filled: Sequence[int]) -> dict[int, str]:
    """After a column of defaults, the user's own values may be under any header."""
    phrases = {at: " ".join(words_of(cells.text(row[at])[:LONGEST_HEADER])) for at in filled}
    first, second = phrases[filled[0]], phrases[filled[1]]
    follows_defaults = _OFFERED.search(second) or (first in HEADER_WORDS and not _CHOSEN.search(second))
    return {
        at: cells.text(row[at])
        for at, phrase in phrases.items()
        if len(phrase.split()) <= 3
        and not _OFFERED.search(phrase)
        and (follows_defaults or _CHOSEN.search(phrase))
    }


class Levels(NamedTuple):
    line: int
    at: int
    by_name: dict[str, float]


def is_level_header(cell: object) -> bool:
    heading = None if isinstance(cell, str) and _SERIAL.search(cell) else _STOREY_WORDS.heading(cell)
    return heading is not None and heading.name == "level"


def levels_of(names: Sequence[object], levels: Sequence[object]) -> dict[str, float]:
    found = {}
    for name, level in dict.fromkeys(zip(names, levels, strict=True)):
        with suppress(BadInput):
            if name is not None:
                found[name_key(name)] = cells.number(level)
    return found


def storeys_in(lines: Lines) -> Iterator[Levels]:
    """Each list of names under a header such as storey, with numbers under one such as level."""
    for line, row in lines.items():
        for at in (at for at, cell in enumerate(row) if isinstance(cell, str) and is_level_header(cell)):
            named = [
                index
                for index in range(max(0, at - 3), min(len(row), at + 2))
                if index != at
                and (heading := _STOREY_WORDS.heading(row[index]))
                and (heading.name == "storey" or plain_word(cells.text(row[index])) == "level")
            ]
            if named:
                below = [cells_of for number, cells_of in lines.items() if number > line]
                names, levels = ([cell_at(each, index) for each in below] for index in (named[0], at))
                yield Levels(line, named[0], levels_of(names, levels))
                return
