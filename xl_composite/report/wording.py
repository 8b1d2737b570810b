"""Text as the template takes it: a string, which is printed as it stands, or a list of runs."""

import re
import textwrap
from functools import cache

from xl_composite.text import language
from xl_composite.workbooks.parts.style import storable

Runs = list[str | list[str]]
"""A run that is a list is a symbol: its letter, then its subscript."""

_SYMBOL = re.compile(r"(?<![\w=])([^\W\d_])_(\w+(?:,\w+)*)")
_GREEK = {"alpha": "α", "gamma": "γ", "eta": "η", "psi": "ψ"}
_SPELT = re.compile(rf"\b(?:{'|'.join(_GREEK)})(?=_\w+\b(?!=))")
_LETTER_WIDTH = 3.35
"""In points, on average, in the smallest type."""


def prose(text: object) -> Runs:
    """Our own sentence, which may name a symbol."""
    parts = _SYMBOL.split(_SPELT.sub(lambda name: _GREEK[name[0]], str(text)).replace(" = ", "\u00a0=\u00a0"))
    runs: Runs = [parts[0]]
    for letter, index, after in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        runs += [[letter, index], after]
    return runs


def clipped(text: object, longest: int = 2000) -> str:
    """A user's text, on one line."""
    line = " ".join(storable(str(text)).split())
    return line if len(line) <= longest else line[: longest - 1] + "…"


def decimals(value: float, places: int) -> str:
    shown = f"{value:.{places}f}"
    return shown.replace(".", ",") if language() == "fr" else shown


def ratio_text(ratio: float) -> str:
    """To three places, or as many as show that it is above 1."""
    return decimals(ratio, next((n for n in range(3, 7) if ratio <= 1 or round(ratio, n) > 1), 6))


@cache
def lines_of(text: str, width: float) -> int:
    return len(textwrap.wrap(text, int(width / _LETTER_WIDTH), drop_whitespace=not text.endswith(" ")))
