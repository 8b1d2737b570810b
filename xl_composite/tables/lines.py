"""Lines of a table that are no rows of it: totals, notes, and text that has run over."""

import re
from collections.abc import Mapping

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.tables.heads import Row
from xl_composite.text import Msg, abridged

MOST_COLUMNS = 1000
_TOTAL = re.compile(
    r"(?i)(?:.*\b(?:sub|sous)?tota(?:l|ls|ux)"
    r"|sum|somme|cumul|moyenne|average|mean|count|(?:max|min)(?:imum)?|[Σ∑])\b"
)
_NOTE = re.compile(
    r"(?i)[*#(]|//|[-=_`]{2}|.*:"
    r"|(?:notes?|nota|n\.?b|remarks?|remarques?|source|legende?|légende|page|rev|end|fin|draft)\b"
)


def is_total(text: str) -> bool:
    return _TOTAL.match(text) is not None


def is_note(text: str) -> bool:
    return _NOTE.match(text) is not None


_SPLIT_NUMBER = re.compile(r"(?:^|,)-?\d{1,3},\d{3}(?:\.\d+)?(?:,|$)")
_WHOLE_NUMBERS = re.compile(r"(?:^|,)-?\d+,\d+(?:,|$)")


def overflow(row: Row, width: int, separator: str) -> BadInput | None:
    """In a text file, a line longer than the header has had a cell split in two, and the rest are shifted."""
    if not separator or len(row) <= width:
        return None
    line = ",".join(map(cells.text, row))
    split = separator == "," and (
        _SPLIT_NUMBER.search(line) or (_WHOLE_NUMBERS.search(line) and not re.search(r",\d+\.\d+,", line))
    )
    if not split and all(map(cells.is_blank, row[width:])):
        return None
    said = Msg(
        "This line has {count} cells and the header {width}. Put quotes round a cell that holds '{separator}'.",
        count=len(row),
        width=width,
        separator=separator,
    )
    return BadInput(said)


def left_out(sheet: str, asides: Mapping[int, Row]) -> list[Msg]:
    def quoted(line: int) -> str:
        text = " ".join(
            cells.text(cell) for cell in asides[line] if not cells.is_blank(cell) and not cells.is_error(cell)
        )
        return f"{line} ({' '.join(text.split())[:40]})"

    if not asides:
        return []
    lines = abridged([quoted(line) for line in sorted(asides)])
    said = Msg("Lines left out as titles, totals or notes: {lines}.", lines=lines)
    return [Msg("{where}: {why}", where=sheet, why=said) if sheet else said]
