"""How symbols and numbers look on a sheet."""

import re
from functools import cache

import numpy as np
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Color

from xl_composite.text import tr
from xl_composite.workbooks.parts.style import Style

# Private characters, which bracket a subscript.
_DOWN, _UP = "\ue000", "\ue001"
_SUBSCRIPT = re.compile(f"{_DOWN}(.*?){_UP}")
_SYMBOL_IN_PROSE = re.compile(r"\w+_\w+(?:,\w+)*")
# Calibri's letters, in digits, erring on the wide side. Any other is a digit wide, or a little more if a capital.
_WIDTHS = {
    letter: width
    for letters, width in (
        (" iljI.,;:'’|·", 0.52),
        ("tfr()[]{}/-²³⁴", 0.7),
        ("cszkvxy", 0.88),
        ("mwMW%", 1.6),
    )
    for letter in letters
}


class Maths(str):
    """Our own text, with subscripts marked by `subscripted`."""


def subscripted(symbol: str) -> Maths:
    """N_pl,Rd as N with pl,Rd below. A ratio such as t_w/t_f is two symbols."""
    if "/" in symbol.partition(",")[0]:
        return Maths("/".join(map(subscripted, symbol.split("/", 1))))
    base, *index = re.split("[_,]", symbol, maxsplit=1)
    return Maths(f"{base}{_DOWN}{index[0].replace('_', '')}{_UP}" if index else base)


def prose(text: str) -> Maths:
    """A description, which may name a symbol."""
    return Maths(_SYMBOL_IN_PROSE.sub(lambda symbol: subscripted(symbol[0]), text))


def by_cases(formula: str, width: float) -> Maths:
    """A choice too long for one line, with a line for each branch."""
    if lines_needed(formula, width, 10) == 1:
        return Maths(formula)
    first, *branches = formula.split(f", {tr('else')} ")
    for branch in branches:
        nested = first.count("(") > first.count(")")
        first += f",{' ' if nested else chr(10)}{tr('else')} {branch}"
    return Maths(first)


@cache
def _font(style: Style, lowered: bool) -> InlineFont:
    return InlineFont(
        rFont="Calibri",
        sz=style.size + lowered,
        b=style.bold or None,
        color=Color(style.ink),
        vertAlign="subscript" if lowered else None,
    )


def rich(text: Maths, style: Style) -> CellRichText | str:
    runs = _SUBSCRIPT.split(text)
    if len(runs) == 1:
        return str(text)
    return CellRichText([TextBlock(_font(style, bool(at % 2)), run) for at, run in enumerate(runs) if run])


def _width(word: str) -> float:
    return sum(
        (0.72 if at % 2 else 1) * _WIDTHS.get(letter, 1.18 if letter.isupper() else 1.02)
        for at, run in enumerate(_SUBSCRIPT.split(word))
        for letter in run
    )


@cache
def lines_needed(text: str, width: float, size: float) -> int:
    """For wrapped text in a cell of `width`. A spreadsheet doesn't fit a row to a merged cell by itself."""
    if "\n" in text:
        return sum(lines_needed(line, width, size) for line in text.split("\n"))
    room, lines, used = (width - 0.8) * 10.6 / size, 1, 0.0
    for word in text.split(" "):
        length = _width(word)
        if used and used + length > room:
            lines, used = lines + 1, 0.0
        lines += int(length // room)
        used += length % room + 0.5
    return lines


def number_format(value: object) -> str:
    """About four significant figures."""
    sizes = np.abs(np.asarray(value, float))
    size = float(np.max(sizes, initial=0, where=np.isfinite(sizes)))
    if size >= 1e10:
        return "0.000E+00"
    if size >= 1e7:
        return '0.0,,"·10⁶"'
    return next(
        (shown for least, shown in ((1000, "0"), (100, "0.0"), (10, "0.00")) if size >= least),
        "0.0000" if 1e-9 < size < 0.05 else "0.000",
    )


def as_typed(value: float) -> str:
    """The format of a number that someone typed, or could have."""
    return "General" if round(value, 4) == round(value, 10) else number_format(value)
