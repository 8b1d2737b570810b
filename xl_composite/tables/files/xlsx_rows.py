"""Vetting rows of a sheet's XML. Calamine lets one cell overwrite another, and fills whatever rectangle they span."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from xml.parsers import expat

from xl_composite.tables.files.sheets import MOST_CELLS, MOST_LINES, Damage

_MOST_CELLS_AT_ONCE = 4_000_000
_ROW = re.compile(rb'<row r="(\d{1,8})"')
_CELL_OF_THAT_ROW = rb'\s*+<c r="[A-Z]{1,3}+\1"[^>]*+>(?:[^<]*+<(?!c[ >/]|/?row)[^>]*+>)*+'
_ODD_ROW = re.compile(rb'<row r="(\d+)"[^>]*+>(?!(?:%s)*+\s*+(?:</row>|<row |\Z))' % _CELL_OF_THAT_ROW)
_ODD_TEXT = re.compile(rb' t="s"[^>]*+(?<!/)>\s*+<(?:\w+:)?v>(?!\s*\d*\s*<)')
_PLACE = re.compile(rb"<(?:\w+:)?(?:(row)|c)(?=[\s/>])(?:[^>]*?\sr=[\"']\$?([A-Za-z]{0,9})\$?0*(\d{1,12}))?")


@lru_cache(MOST_CELLS)
def column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def after_last_row(xml: bytes | bytearray, end: int) -> int:
    """Where the last row that closes before `end` stops; 0 if none does."""
    while (end := xml.rfind(b"row>", 0, end)) >= 0:
        if re.search(rb"</(?:\w+:)?$", xml[max(0, end - 12) : end]):
            return end + len(b"row>")
    return 0


def compact(rows: bytes) -> Iterator[bytes]:
    """In pieces that each span few cells, since one stray cell can make the rectangle vast."""
    if (_span_if_regular(rows) or walk(rows)) <= _MOST_CELLS_AT_ONCE:
        yield rows
    elif middle := after_last_row(rows, len(rows) // 2) or after_last_row(rows, len(rows.rstrip()) - 1):
        yield from compact(rows[:middle])
        yield from compact(rows[middle:])
    else:
        yield rows


def _span_if_regular(rows: bytes) -> int:
    """The cells that they may span, if they are written as Excel writes them; otherwise 0."""
    numbers = [*map(int, _ROW.findall(rows))]
    if not numbers or len(numbers) != rows.count(b"<row") or not rows[:99].lstrip().startswith(b"<row"):
        return 0
    if any(a >= b for a, b in pairwise(numbers)) or _ODD_ROW.search(rows) or _ODD_TEXT.search(rows):
        return 0
    width = 26
    if re.search(rb'r="[A-Z][A-Z]', rows):
        width = 26**3 if re.search(rb'r="[A-Z]{3}', rows) else 702
    return (numbers[-1] - numbers[0] + 1) * width


def walk(rows: bytes) -> int:
    """Slowly, cell by cell. Gives the cells that they span, or raises `Damage`."""
    try:
        expat.ParserCreate().Parse(b"<sheetData>%s</sheetData>" % rows, True)
    except expat.ExpatError:
        raise Damage from None
    if _ODD_TEXT.search(rows):
        raise Damage
    taken: dict[int, set[int]] = {}
    line, number, column = 0, b"", 0
    for is_row, letters, digits in _PLACE.findall(rows):
        if is_row:
            line, number, column = int(digits or line + 1), digits, 0
            continue
        if digits and digits != number:
            if number:
                raise Damage
            line, number = int(digits), digits
        column = column_index(letters.upper()) + 1 if letters else column + 1
        if column in (own := taken.get(line) or taken.setdefault(line, set())):
            raise Damage
        own.add(column)
    width = max(map(max, taken.values()), default=0)
    if width > MOST_CELLS or not all(0 < line <= MOST_LINES for line in taken):
        raise Damage
    return (max(taken) - min(taken) + 1) * width if taken else 0
