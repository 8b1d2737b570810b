"""Batch mode: a pandas DataFrame in, a DataFrame out."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from xl_composite import cells
from xl_composite.codes import parse_code
from xl_composite.errors import BadInput, following_settings
from xl_composite.schedule.fields import INPUTS
from xl_composite.schedule.forces import ForceTable, layouts, read_forces
from xl_composite.schedule.forces.columns import Coded
from xl_composite.schedule.forces.table import (
    MOST_FORCE_ROWS,
    NUMBERS,
    Block,
    Source,
    too_many_force_rows,
)
from xl_composite.schedule.intake import SCHEDULE_WORDS, Page, take_in
from xl_composite.schedule.results import check_all
from xl_composite.schedule.rows import Floats
from xl_composite.tables.heads import SEARCHED_LINES
from xl_composite.tables.naming import Vocabulary
from xl_composite.text import Msg, speaking

_ROWS_AT_ONCE = 20_000
_NO_CELLS = (Decimal, list, dict, set, np.ndarray)


def grid_of(frame: pd.DataFrame) -> list[list[object]]:
    """The header row, then the cells. In a frame a missing value is a blank."""
    rows: list[list[object]] = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return [list(frame.columns), *rows]


def _flat(frame: pd.DataFrame, *vocabularies: Vocabulary) -> pd.DataFrame:
    """With the index levels that are named as headers among its columns, and only what a cell could hold."""
    levels = [
        name
        for name in frame.index.names
        if name not in frame.columns and any(words.heading(name) for words in vocabularies)
    ]
    flat = frame.reset_index(levels) if levels else frame.copy(deep=False)
    for at in np.flatnonzero(flat.dtypes == "object").tolist():
        if any(issubclass(kind, _NO_CELLS) for kind in set(map(type, flat.iloc[:, at].to_numpy()))):
            flat.isetitem(at, flat.iloc[:, at].map(_as_cell).to_numpy())
    return flat


def _as_cell(value: object) -> object:
    return (
        float(value) if isinstance(value, Decimal) else str(value) if isinstance(value, _NO_CELLS) else value
    )


def _pairs(name: str, given: Mapping[Any, Any] | None) -> list[tuple[Any, Any]]:
    if given is not None and not hasattr(given, "items"):
        raise BadInput(Msg("{name} takes a dictionary.", name=name))
    return [] if given is None else list(given.items())


def _force_table(frame: pd.DataFrame) -> ForceTable:
    if len(frame) > MOST_FORCE_ROWS + SEARCHED_LINES:
        raise too_many_force_rows()
    frame = _flat(frame, *(layout.vocabulary for layout in layouts.LAYOUTS))
    # Numbered columns are those of a frame that was read with no header.
    headers = [header if isinstance(header, str) else None for header in frame.columns]
    if not (found := layouts.recognise([headers, *grid_of(frame.head(SEARCHED_LINES))[1:]])):
        raise layouts.no_forces("forces")
    block = _block(frame, found)
    by_rows = frame.head(1) if block else frame

    def lines() -> Iterator[Sequence[object]]:
        yield headers
        for start in range(0, len(by_rows), _ROWS_AT_ONCE):
            yield from grid_of(by_rows.iloc[start : start + _ROWS_AT_ONCE])[1:]

    if not (table := read_forces([Source("forces", found, lines(), block=block)])):
        raise layouts.no_lines("forces")
    return table


def _block(frame: pd.DataFrame, found: layouts.Found) -> Block | None:
    """All but the first row as whole columns, if each row has a name and numbers are numbers."""
    layout, rest = found.layout, frame.iloc[1:]
    if found.header_line > 1 or layout is layouts.ROBOT or rest.empty:
        return None
    uses = {field.name: use for use, field in layout.fields.items()}
    columns: list[Floats | Coded] = []
    for at, header in enumerate(frame.columns):
        series, heading = rest.iloc[:, at], layout.vocabulary.heading(header)
        use = uses[heading.name] if heading else ""
        is_numeric = series.dtype.kind in "iuf"
        if use in NUMBERS and not is_numeric:
            return None
        if use in NUMBERS or (is_numeric and not use):
            columns.append(series.to_numpy(float, na_value=np.nan))
            continue
        which, distinct = pd.factorize(series.to_numpy())
        typed, blank = distinct.tolist(), which < 0
        if use == "column" and (blank.any() or any(map(cells.is_blank, typed))):
            return None
        columns.append(Coded([*typed, None], np.where(blank, len(typed), which)))
    return Block(range(3, 3 + len(rest)), columns)


def check_schedule(
    frame: pd.DataFrame,
    code: str | None = None,
    *,
    settings: Mapping[str, Any] | None = None,
    storeys: Mapping[Any, float] | None = None,
    forces: pd.DataFrame | None = None,
    lang: str | None = None,
) -> pd.DataFrame:
    """Check a schedule, one row a column in a storey. Gives a copy of `frame` with the results added.

    `settings` is as on the Settings sheet, and `storeys` gives each storey's level. `forces` is a table
    of forces in any layout that a file may have. Notices are in the result's `attrs["notices"]`.
    A bad row is marked ERROR; only a bad table raises `ValueError`. A row of units is read, and left out.
    """
    if not isinstance(frame, pd.DataFrame) or not isinstance(forces, pd.DataFrame | None):
        raise BadInput(Msg("check_schedule takes a pandas DataFrame."))
    with speaking(lang), following_settings():
        schedule = take_in(
            Page("", grid_of(_flat(frame, SCHEDULE_WORDS)), every_row=True),
            Page("", _pairs("settings", settings)),
            Page("storeys", [("storey", "level"), *_pairs("storeys", storeys)], every_row=True),
            parse_code(code) if code else None,
        )
        schedule.forces = None if forces is None else _force_table(forces)
        table = schedule.columns
        results = check_all(schedule)
        clashes = {name: f"{name} (input)" for name in results.columns if name not in INPUTS}
        checked = (
            frame.iloc[[line - 2 for line in table.lines]].rename(columns=clashes).assign(**results.columns)
        )
        checked.attrs["notices"] = [str(notice) for notice in results.notices]
    return checked
