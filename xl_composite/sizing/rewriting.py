"""Putting chosen sections into a table, in the cells that each row already uses."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from xl_composite.errors import Refusal
from xl_composite.schedule.fields import INPUTS
from xl_composite.schedule.rows import section_text
from xl_composite.sections import parse_section
from xl_composite.sections.words import Words, read_words
from xl_composite.sizing.request import CELLS, OPEN_THICKNESS, says_no_bars
from xl_composite.tables.table import Table

Cells = tuple[object, ...]


def section_cells(table: Table) -> list[Cells]:
    return list(zip(*(table.cells(name) for name in CELLS), strict=True))


@lru_cache(maxsize=4096)
def _rewritten(typed: Cells, text: str, cover_factor: float) -> Cells:
    named = dict(zip(CELLS, typed, strict=True))
    if named["section"] is None:
        words = read_words(text)
        u = words.values.get("u")
        named["profile"] = str(Words(profile=words.profile, size=words.size))
        if isinstance(extra := named["extra"], str) and "dp" in words.values:
            named["extra"] = OPEN_THICKNESS.sub(f"dp={words.values['dp']:g}", extra)
        if not says_no_bars(named["bars"]):
            named["bars"] = " ".join(map(str, words.bars)) or None
        for cover in (named["cover"], u and u / cover_factor):
            parts = tuple((named | {"cover": cover}).values())
            with suppress(Refusal):
                if parse_section(section_text(parts, cover_factor)).text == text:
                    return parts
    # This is also for a row whose kind or extra words held the request, and so must go.
    return (text, *[None] * (len(CELLS) - 1))


def with_columns(table: Table, fields: Mapping[str, list[object]]) -> Table:
    """A copy with these fields' cells, in a new column where the table has none and one is needed."""
    headers, columns, places = [*table.headers], [*table.columns], {**table.places}
    for name, column in fields.items():
        if name in places:
            columns[places[name]] = column
        elif any(cell is not None for cell in column):
            places[name] = len(columns)
            headers.append(INPUTS[name].header)
            columns.append(column)
    return replace(table, headers=headers, columns=columns, places=places)


def with_sections(table: Table, texts: Mapping[int, str]) -> Table:
    typed, factor = section_cells(table), table.factors.get("cover", 1)
    rows = [_rewritten(row, texts[at], factor) if at in texts else row for at, row in enumerate(typed)]
    return with_columns(table, {name: [row[at] for row in rows] for at, name in enumerate(CELLS)})
