"""How symbols and numbers look on a sheet."""

import math
import re
from functools import cache, lru_cache
from typing import Any

import numpy as np

from xl_composite.text import tr
from xl_composite.workbooks.parts.bulk import escaped, value_xml
from xl_composite.workbooks.parts.measuring import FONT, PADDING, lines_of, width_of
from xl_composite.workbooks.parts.style import Style

# Private characters, which bracket a subscript.
_DOWN, _UP = "\ue000", "\ue001"
_SUBSCRIPT = re.compile(f"{_DOWN}(.*?){_UP}")
_SYMBOL_IN_PROSE = re.compile(r"\w+_\w+(?:,\w+)*")
_LOWERED = 0.7
"""The size of a subscript."""


class Maths(str):
    """Our own text, with subscripts marked by `subscripted`."""


@cache
def subscripted(symbol: str) -> Maths:
    """N_pl,Rd as N with pl,Rd below. A ratio such as t_w/t_f is two symbols."""
    if "/" in symbol.partition(",")[0]:
        return Maths("/".join(map(subscripted, symbol.split("/", 1))))
    base, *index = re.split("[_,]", symbol, maxsplit=1)
    return Maths(f"{base}{_DOWN}{index[0].replace('_', '')}{_UP}" if index else base)


@lru_cache(maxsize=4096)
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


def rich(text: Maths, style: Style) -> str:
    """As `bulk.value_xml`, with the subscripts lowered."""
    runs = _SUBSCRIPT.split(text)
    if len(runs) == 1:
        return value_xml(text)
    font = f'<rFont val="{FONT}"/>{"<b/>" * style.bold}<color rgb="00{style.ink}"/>'
    fonts = (
        f'{font}<sz val="{style.size}"/>',
        f'{font}<sz val="{style.size + 1}"/><vertAlign val="subscript"/>',
    )
    written = (
        f'<r><rPr>{fonts[at % 2]}</rPr><t xml:space="preserve">{escaped(run)}</t></r>'
        for at, run in enumerate(runs)
        if run
    )
    return f' t="inlineStr"><is>{"".join(written)}</is></c>'


def _as_wide(subscript: re.Match[str]) -> str:
    """Plain letters that take the same room."""
    return "i" * math.ceil(_LOWERED * (width_of(subscript[1]) - PADDING) / (width_of("i") - PADDING))


@lru_cache(maxsize=16_384)
def lines_needed(text: str, width: float, size: float, bold: bool = False) -> int:
    """For wrapped text in a cell of `width`. A spreadsheet doesn't fit a row to a merged cell by itself."""
    return lines_of(_SUBSCRIPT.sub(_as_wide, text), width, size, bold=bold)


def number_format(value: Any) -> str:
    """About four significant figures."""
    values = value.tolist() if isinstance(value, np.ndarray) and value.ndim else [value]
    size = max((abs(each) for each in values if math.isfinite(each)), default=0)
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
