"""The schedule as it goes on a drawing: storeys down, stacks across."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.schedule.fields import RESULTS
from xl_composite.schedule.results import Results
from xl_composite.schedule.storeys import name_key
from xl_composite.text import Msg, sentences, tr
from xl_composite.workbooks.parts.bulk import Body, encoder, row_xml
from xl_composite.workbooks.parts.pages import MOST_PAGE_BREAKS, print_at
from xl_composite.workbooks.parts.style import (
    BODY,
    GREY,
    HEADER,
    HEADING,
    NOTE,
    STATUS_COLOURS,
    height_for,
    put,
    set_up_page,
    set_widths,
)
from xl_composite.workbooks.parts.verdicts import (
    UTILISATION_COLOURS,
    status_word,
    utilisation_text,
    verdict_colours,
    verdict_style,
)
from xl_composite.workbooks.results.columns import Columns

MOST_STACKS, MOST_PLACES = 5_000, 200_000
"""Beyond these it would be no drawing. A place is one stack in one storey, with a column or without."""
MOST_AREAS = 250
"""A print area is a formula, whose length is limited."""
LABEL_WIDTHS, STACK_WIDTH = (10, 12), 18.5
HEADER_HEIGHT, LINE_HEIGHT, GAP_HEIGHT = 22, 13, 4
# What an A4 page in landscape holds at this scale, in stacks and in points.
PRINT_SCALE, STACKS_A_PAGE, PAGE_HEIGHT = 90, 7, 545
LINES_A_STOREY = 5
_BEFORE_GRADES, _BEFORE_BARS = re.compile(r" (?=(S\d{3}|C\d+/\d+)\b)"), re.compile(r" (?=\d+Ø)")
_TEXT = BODY.but(size=9, horizontal="center")


class Layout(NamedTuple):
    stacks: list[str]
    storeys: list[tuple[str, dict[int, int]]]
    """From the top down: the name, and the schedule's row under each stack that has one."""
    notes: list[Msg]


def lay_out(results: Results) -> Layout:
    rows, levels = results.loaded.rows, results.loaded.stacks.levels
    named = sorted(results.loaded.stacks.stacks, key=lambda s: _natural(rows.column[s.rows[0]]))
    stack_of = {row: at for at, stack in enumerate(named) for row in stack.rows}
    key_of = {name: name_key(name) for name in set(rows.storey)}
    places: dict[str, dict[int, int]] = {}
    first: dict[str, int] = {}
    # Of duplicate rows, the worst is shown.
    for row in results.worst_first():
        if row in stack_of:
            key = key_of[rows.storey[row]]
            first.setdefault(key, row)
            places.setdefault(key, {}).setdefault(stack_of[row], row)

    def downwards(key: str) -> tuple[float, list[str | int]]:
        level = levels[first[key]]
        return math.inf if level is None else -level, _natural(key)

    storeys = [(rows.storey[first[key]], places[key]) for key in sorted(places, key=downwards)]
    notes = []
    unplaced = [rows.storey[row] or "–" for row in first.values() if levels[row] is None]
    if unplaced and len(storeys) > 1:
        said = Msg(
            "These storeys come last, as their level isn't known: {names}.", names=sorted(unplaced)[:20]
        )
        notes.append(said)
    if nameless := len(rows) - len(stack_of):
        notes.append(
            Msg("Rows with no column name, which are only on the Results sheet: {count}.", count=nameless)
        )
    return Layout([rows.column[stack.rows[0]] for stack in named], storeys, notes)


def _natural(name: str) -> list[str | int]:
    """C2 before C10."""
    parts = re.split(r"([0-9]{1,9})", name.casefold())
    return [int(part) if at % 2 else part for at, part in enumerate(parts)]


def fill_drawing(sheet: Worksheet, layout: Layout, columns: Columns) -> Body | None:
    """`columns` are those of the results table."""
    stacks, storeys = len(layout.stacks), len(layout.storeys)
    set_up_page(sheet, landscape=True, repeat_rows="1:1")
    if not stacks or stacks > MOST_STACKS or stacks * storeys > MOST_PLACES:
        too_many = Msg(
            "{stacks} stacks over {storeys} storeys are too many to draw: filter the Results sheet.",
            stacks=stacks,
            storeys=storeys,
        )
        put(sheet, 1, 1, sentences([too_many] if stacks else layout.notes))
        return None
    for at, header in enumerate((tr("Storey"), None, *layout.stacks), 1):
        put(sheet, 1, at, header, HEADER)
    set_widths(sheet, (*LABEL_WIDTHS, *[STACK_WIDTH] * stacks))
    sheet.row_dimensions[1].height = max(
        HEADER_HEIGHT, height_for(max(layout.stacks, key=len), STACK_WIDTH, bold=True)
    )
    sheet.freeze_panes = "C2"
    texts = columns["section_text"]
    heights = [
        max(
            height_for(name, LABEL_WIDTHS[0], bold=True),
            *(_section_height(texts[row]) for row in rows.values()),
        )
        for name, rows in layout.storeys
    ]
    _set_up_pages(sheet, layout, heights)
    last_cell = f"{get_column_letter(stacks + 2)}{1 + LINES_A_STOREY * storeys + len(layout.notes)}"
    return Body(sheet, list(_rows(sheet, columns, layout, heights)), last_cell)


@cache
def _in_lines(section: str) -> str:
    """The steel, the grades and the bars, each on its own line."""
    return _BEFORE_BARS.sub("\n", _BEFORE_GRADES.sub("\n", section, 1), 1) or "?"


@cache
def _section_height(section: str) -> float:
    return height_for(_in_lines(section), STACK_WIDTH, _TEXT.size)


def _rows(sheet: Worksheet, columns: Columns, layout: Layout, heights: Sequence[float]) -> Iterator[str]:
    names = ("section_text", "N_Ed", "status", "utilisation")
    section, N_Ed, status, utilisation = (columns[name] for name in names)
    fire = columns.get("fire") or [None] * len(status)
    text, force = encoder(sheet, _TEXT.but(wrap=True)), encoder(sheet, _TEXT.but(number_format="0"))
    label, note = encoder(sheet, BODY.but(size=9, ink=GREY)), encoder(sheet, NOTE)
    storey = encoder(sheet, HEADING.but(size=10, horizontal="center", wrap=True))
    coloured = {
        colours: encoder(sheet, verdict_style(colours).but(size=9))
        for colours in (*STATUS_COLOURS.values(), *UTILISATION_COLOURS.values())
    }

    def verdict(row: int) -> str:
        said = f"{status_word(status[row])}  {utilisation_text(utilisation[row])}".strip()
        return coloured[verdict_colours(status[row], utilisation[row])](said)

    labels = (tr("Section"), RESULTS["N_Ed"].header, tr("Fire"), tr("Utilisation"))
    number = 2
    for (name, places), height in zip(layout.storeys, heights, strict=True):
        letters = ["A", "B", *(get_column_letter(stack + 3) for stack in sorted(places))]
        rows = [places[stack] for stack in sorted(places)]
        lines = (
            [text(_in_lines(section[row])) for row in rows],
            [force(N_Ed[row]) for row in rows],
            [text(fire[row] or "–") for row in rows],
            [verdict(row) for row in rows],
        )
        for line, (about, cells) in enumerate(zip(labels, lines, strict=True)):
            whole = zip(letters, [storey(None if line else name), label(about), *cells], strict=True)
            yield row_xml(number + line, whole, LINE_HEIGHT if line else height)
        yield row_xml(number + len(lines), (), GAP_HEIGHT)
        number += LINES_A_STOREY
    for line, said in enumerate(layout.notes):
        yield row_xml(number + line, [("A", note(str(said)))])


def _set_up_pages(sheet: Worksheet, layout: Layout, heights: Sequence[float]) -> None:
    """A readable scale, the names repeated on every page, no storey cut in two, and no page without a column."""
    print_at(sheet, PRINT_SCALE, repeat_columns="A:B")
    sheet.page_setup.pageOrder = "downThenOver"
    stacks = len(layout.stacks)
    across = math.ceil(stacks / math.ceil(stacks / STACKS_A_PAGE))
    for stack in range(across, stacks, across):
        sheet.col_breaks.append(Break(id=stack + 2, max=1_048_575))
    pages = _page_of_each(heights, PAGE_HEIGHT - float(sheet.row_dimensions[1].height or 0))
    firsts = [storey for storey in range(1, len(pages)) if pages[storey] != pages[storey - 1]]
    for storey in firsts[:MOST_PAGE_BREAKS]:
        sheet.row_breaks.append(Break(id=1 + LINES_A_STOREY * storey))
    areas = [
        f"{get_column_letter(band * across + 3 if band else 1)}{LINES_A_STOREY * top + 2 if top else 1}:"
        f"{get_column_letter(min(stacks, (bands + band) * across) + 2)}{LINES_A_STOREY * (foot + 1)}"
        for band, bands, top, foot in _blocks(layout, across, pages)
    ]
    if len(areas) <= MOST_AREAS:
        sheet.print_area = areas


def _page_of_each(heights: Sequence[float], room: float) -> list[int]:
    """For each storey, from the height of its sections."""
    pages, page, left = list[int](), 0, room
    for height in heights:
        needed = height + (LINES_A_STOREY - 2) * LINE_HEIGHT + GAP_HEIGHT
        if pages and needed > left:
            page, left = page + 1, room
        left -= needed
        pages.append(page)
    return pages


def _blocks(layout: Layout, across: int, pages: Sequence[int]) -> Iterator[tuple[int, int, int, int]]:
    """Runs of pages that each have a column: the first band of stacks, how many bands, the top and the last storey."""
    storeys_of: dict[int, list[int]] = defaultdict(list)
    for storey, (_, places) in enumerate(layout.storeys):
        for band in {stack // across for stack in places}:
            storeys_of[band].append(storey)

    def runs(band: int) -> list[tuple[int, int]]:
        storeys = storeys_of[band]
        gaps = [(above, below) for above, below in pairwise(storeys) if pages[below] > pages[above] + 1]
        ends = [storeys[0], *chain.from_iterable(gaps), storeys[-1]]
        return list(zip(ends[::2], ends[1::2], strict=True))

    for alike, group in groupby(sorted(storeys_of), runs):
        bands = list(group)
        yield from ((bands[0], len(bands), top, foot) for top, foot in alike)
