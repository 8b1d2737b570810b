"""Words for the user, in English or French.

English is written in the code and is the key of the French catalogues in `locale/fr/`.
"""

import math
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

LANGUAGES = ("en", "fr")
LANGUAGE_VARIABLE = "XL_COMPOSITE_LANG"

_language: ContextVar[str | None] = ContextVar("language", default=None)
_preferred: ContextVar[str | None] = ContextVar("preferred", default=None)


def language() -> str:
    """The one asked for, by a flag or an argument; else a schedule's, or the add-in's; else the environment's."""
    chosen = _language.get() or _preferred.get() or os.environ.get(LANGUAGE_VARIABLE, "en").lower()
    return chosen if chosen in LANGUAGES else "en"


@contextmanager
def speaking(lang: str | None) -> Iterator[None]:
    """Render messages in `lang` inside the block; None keeps the current language."""
    token = _language.set(lang or _language.get())
    try:
        yield
    finally:
        _language.reset(token)


@contextmanager
def preferring(lang: str | None) -> Iterator[None]:
    """As `speaking`, but it gives way to that, and to a later `prefer` inside the block."""
    token = _preferred.set(lang or language())
    try:
        yield
    finally:
        _preferred.reset(token)


def prefer(lang: str | None) -> None:
    """Until the enclosing `preferring` ends. Outside one, or inside `speaking`, it does nothing."""
    if lang and _preferred.get() and not _language.get():
        _preferred.set(lang)


@cache
def french(name: str = ".toml") -> dict[str, str]:
    """The catalogues whose names end so."""
    import tomllib
    from importlib.resources import files

    entries: dict[str, str] = {}
    for catalogue in sorted(files("xl_composite").joinpath("locale/fr").iterdir(), key=str):
        if catalogue.name.endswith(name):
            entries |= tomllib.loads(catalogue.read_text(encoding="utf-8"))
    return entries


def in_each_language(title: str) -> tuple[str, str]:
    """For one of `titles.toml`, which spares an English run the reading of all the French."""
    return title, french("titles.toml")[title]


def tr(english: str) -> str:
    """`english` in the current language."""
    return french().get(english, english) if language() == "fr" else english


def later(english: str) -> str:
    """Mark a text that is stored now and passed to `tr` when it is shown."""
    return english


_CITING = {"table": "tableau", "tables": "tableaux", "Annex": "annexe", "eq": "éq", "and": "et", "to": "à"}


def cited(clause: str) -> str:
    """A reference such as 'EN 1994-1-1 table 6.3' in the current language."""
    if language() != "fr":
        return clause
    return french().get(clause) or re.sub(r"[A-Za-z]+", lambda word: _CITING.get(word[0], word[0]), clause)


def figure(value: float, digits: int = 4) -> str:
    """A number as an engineer writes it: `digits` significant figures, whole numbers in full."""
    whole = math.isfinite(value) and 10**digits <= abs(value) < 1e12
    shown = f"{value:.0f}" if whole else f"{value:.{digits}g}"
    return shown.replace(".", ",") if language() == "fr" else shown


class Msg:
    """A sentence with named blanks, put into the current language when it is printed."""

    __slots__ = ("_said", "template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values
        self._said = ("", "")

    def __str__(self) -> str:
        # One that is nested in another, or compared with others, is printed several times.
        if self._said[0] != (lang := language()):
            self._said = lang, self._worded()
        return self._said[1]

    def _worded(self) -> str:
        shown = {name: _shown(value) for name, value in self.values.items()}
        if "clause" in shown:
            shown["clause"] = cited(shown["clause"])
        return tr(self.template).format_map(shown)

    def __repr__(self) -> str:
        return f"Msg({str(self)!r})"


def _shown(value: object) -> str:
    if isinstance(value, float):
        return figure(value)
    if isinstance(value, list | tuple):
        return ", ".join(map(_shown, value))
    return str(value)


def sentences(messages: Iterable[object]) -> str:
    """Messages on one line, each said once."""
    return " ".join(dict.fromkeys(map(str, messages)))


class Sentences:
    """Prints as `sentences` does, and keeps its parts for whoever groups them."""

    def __init__(self, parts: Sequence[Msg]) -> None:
        self.parts = parts

    def __str__(self) -> str:
        return sentences(self.parts)


def abridged(items: Sequence[object], most: int = 12) -> list[object]:
    return [*items[:most], *([Msg("and {count} more", count=len(items) - most)] if len(items) > most else [])]


def nearest(word: str, known: Iterable[str]) -> str:
    """The known word most like `word`, whatever the letter case."""
    from difflib import get_close_matches

    by_lower = {name.lower(): name for name in known}
    return by_lower[get_close_matches(word.lower(), by_lower, n=1, cutoff=0)[0]]
