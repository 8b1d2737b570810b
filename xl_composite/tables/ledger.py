"""The account of all that enters a run: each sheet, column and stray cell is entered once, with its fate."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from xl_composite.errors import BadInput
from xl_composite.tables.naming import plain_word
from xl_composite.text import Msg, abridged

_PREFIX, _SUFFIX = re.compile(r"(?i)^\s*not[ea]s?\s*:\s*"), re.compile(r"(?i)[(\[]\s*not[ea]s?\s*[)\]]\s*$")
_IN_BRACKETS = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]")
_MOST_REASONS, _MOST_PLACES = 4, 8


class Fate(Enum):
    READ = auto()
    """Or it only repeats what is read."""
    DECLARED = auto()
    """The user has said that it is a note."""
    HARMLESS = auto()
    """Nothing in it could change a result."""
    DOUBTED = auto()
    """It might: its rows get a warning."""
    REFUSED = auto()


class Ruling(NamedTuple):
    fate: Fate
    why: Msg | None = None
    """For a doubt or a refusal, with the remedy."""


READ, DECLARED, HARMLESS = Ruling(Fate.READ), Ruling(Fate.DECLARED), Ruling(Fate.HARMLESS)


def doubted(why: Msg) -> Ruling:
    return Ruling(Fate.DOUBTED, why)


def refused(why: Msg) -> Ruling:
    return Ruling(Fate.REFUSED, why)


class Entry(NamedTuple):
    where: str
    """A cell's address, a header's for a column; empty for a whole sheet."""
    name: str
    """As it would be listed among the notes."""
    fate: Fate
    why: Msg | None
    rows: Sequence[int] | None
    """The rows of the main table on which it bears; None for all."""

    @property
    def place(self) -> str:
        return f"{self.where} ({self.name[:40]})" if self.where else self.name


def is_marked(name: str) -> bool:
    """A text file has no settings, so a name may itself say that it is a note."""
    return _PREFIX.match(name) is not None or ends_as_a_note(name)


def ends_as_a_note(name: str) -> bool:
    return _SUFFIX.search(name) is not None


def unprefixed(text: str) -> str:
    return _PREFIX.sub("", text)


def marked(name: str) -> str:
    return name if is_marked(name) else f"{name} (note)"


def _spellings(name: str) -> set[str]:
    return {plain_word(name), plain_word(_IN_BRACKETS.sub("", name))} - {""}


class Ledger:
    """`notes` are the names that the user has declared to be notes; a unit in brackets may be left off."""

    def __init__(self, notes: Iterable[str] = ()) -> None:
        self.notes = {plain_word(name): name for name in notes}
        self.entries: list[Entry] = []

    def declares(self, name: str) -> bool:
        return is_marked(name) or not _spellings(name).isdisjoint(self.notes)

    def enter(self, where: str, name: str, ruling: Ruling, rows: Sequence[int] | None = None) -> None:
        if ruling.fate is not Fate.READ and self.declares(name):
            ruling = DECLARED
        self.entries.append(Entry(where, name, *ruling, rows))

    def having(self, *fates: Fate) -> list[Entry]:
        return [entry for entry in self.entries if entry.fate in fates]

    def doubts(self) -> list[str]:
        return list(dict.fromkeys(entry.name[:40] for entry in self.having(Fate.DOUBTED)))

    def idle_notes(self) -> list[str]:
        used = set().union(*(_spellings(entry.name) for entry in self.having(Fate.DECLARED)))
        return [name for word, name in self.notes.items() if word not in used]

    def close(self) -> None:
        """Stop for all the refusals at once, so that they can be mended at once."""
        places: dict[str, list[str]] = defaultdict(list)
        for entry in self.having(Fate.REFUSED):
            places[str(entry.why)].append(entry.place)
        if not places:
            return
        reasons = {str(entry.why): entry.why for entry in self.having(Fate.REFUSED)}
        said = Msg(
            "If it is only a note of yours, list its name under 'notes' in Settings, or end it with (note)."
        )
        for text in reversed([*places][:_MOST_REASONS]):
            reason = Msg("{where}: {why}", where=abridged(places[text], _MOST_PLACES), why=reasons[text])
            said = Msg("{first} {second}", first=reason, second=said)
        raise BadInput(said)
