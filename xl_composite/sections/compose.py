"""Section text from the separate cells of a schedule."""

import re
from collections.abc import Iterable
from functools import lru_cache

from xl_composite import cells
from xl_composite.sections.words import BAR_SIGN, NO_BARS

_NUMBER = r"\d+([.,]\d+)?"
_NONE = ("-", "–", "—", *NO_BARS)


def compose(kind: str, profile: str, steel: str, concrete: str, bars: str, cover: str, extra: str) -> str:
    """Join the cells, supplying what a column's header implies: 50 under `cover` is u=50."""
    if kind.upper() in ("CHS", "SHS", "RHS") and (profile[:1].isdigit() or profile.startswith(kind)):
        kind, profile = "", kind + profile.removeprefix(kind)
    parts = [
        kind,
        profile,
        _prefixed("S", steel),
        _prefixed("C", concrete, rf"{_NUMBER}(/\d+)?"),
        bars if bars != "0" else "",
        _prefixed("u=", cover, rf"{_NUMBER}(\s*mm)?"),
        extra,
    ]
    return " ".join(part for part in parts if part and part.lower() not in _NONE)


@lru_cache(maxsize=256)
def _prefixed(prefix: str, text: str, pattern: str = _NUMBER) -> str:
    return prefix + text if re.fullmatch(pattern, text) else text


def join_row(row: Iterable[object]) -> str:
    """The cells of one row of a section range. A lone number after the bars is their u."""
    parts = [cells.text(cell) for cell in row if not cells.is_blank(cell)]
    for index in range(1, len(parts)):
        if re.search(rf"(?i)\d\s*{BAR_SIGN}\s*\d+$", parts[index - 1]):
            parts[index] = _prefixed("u=", parts[index])
    return " ".join(part for part in parts if part.lower() not in _NONE)
