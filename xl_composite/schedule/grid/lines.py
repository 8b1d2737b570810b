"""Telling a schedule's rows from its titles, totals and notes. A line that might be a column is kept."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.storeys import level_in_name
from xl_composite.tables.heads import Head, Row, cell_at
from xl_composite.tables.lines import is_note, is_total
from xl_composite.tables.naming import holds_a_number

_SECTION = re.compile(
    r"(?i)\b(?:HE|IPE|[CRS]HS|U[BC]|H[DP]|RC|BA|I) ?[ABM]{0,2} ?D?\d{2,}|\b(?:PEC|FEC|CFT)\b"
)
_STOREY_BAND = re.compile(
    r"(?i)level|floor|store?y|niveau|[ée]tage|rdc|rez|r ?\+|roof|toit|terrasse|basement|sous"
)


def is_aside(head: Head, row: Row, earlier: Sequence[Row]) -> bool:
    """Whether a line under the header is surely a total or a note."""
    given = {name: cell for name, at in head.places.items() if (cell := cell_at(row, at)) is not None}
    words = [
        cell.strip() for cell in row if isinstance(cell, str) and cell.strip() and not holds_a_number(cell)
    ]
    numbers = {
        name: cell
        for name, cell in given.items()
        if head.vocabulary.fields[name].read and holds_a_number(cell)
    }
    section = " ".join(cells.text(given.get(name)) for name in ("section", "kind", "profile"))
    if not given:
        return True
    if _SECTION.search(section) and not is_note(section.strip()):
        return False
    if words and is_total(words[0]):
        return True
    if numbers:
        return numbers.keys() == given.keys() and _are_sums(head, numbers, earlier)
    if len(given) == 1 and ("storey" in given or (words and _names_a_storey(words[0]))):
        return "section" in head.vocabulary.fields
    return bool(words) and (is_note(words[0]) or (len(words[0].split()) >= 3 and len(given) <= 2))


def is_column_above_header(head: Head, row: Row) -> bool:
    """Sorting a sheet can leave its header among the rows."""
    measured = [
        name
        for name, at in head.places.items()
        if head.vocabulary.fields[name].read and holds_a_number(cell_at(row, at))
    ]
    section = " ".join(
        cells.text(cell_at(row, head.places.get(name))) for name in ("section", "kind", "profile")
    )
    return bool(measured) and (
        _SECTION.search(section) is not None
        or (
            cell_at(row, head.places.get("column")) is not None and "length" in measured and len(measured) > 1
        )
    )


def _names_a_storey(text: str) -> bool:
    return _STOREY_BAND.search(text) is not None and level_in_name(text) is not None


def _are_sums(head: Head, numbers: Mapping[str, object], earlier: Sequence[Row]) -> bool:
    with suppress(BadInput):
        return len(earlier) > 1 and all(
            math.isclose(
                cells.number(cell),
                sum(cells.number(cell_at(row, head.places[name]) or 0) for row in earlier),
                rel_tol=1e-3,
            )
            for name, cell in numbers.items()
        )
    return False
