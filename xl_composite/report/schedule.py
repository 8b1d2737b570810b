"""The schedule, storeys down and stacks across, and the key to its sections with their quantities."""

import math
from typing import Any, NamedTuple

import numpy as np

from xl_composite.report import sketch
from xl_composite.report.verdicts import badge, bands
from xl_composite.report.wording import clipped, decimals
from xl_composite.schedule.fields import OK
from xl_composite.schedule.results import Results
from xl_composite.sections import Section, Shape
from xl_composite.sections.properties import areas, masses
from xl_composite.text import Msg, tr
from xl_composite.units import scale
from xl_composite.workbooks.results.drawing import lay_out

Data = dict[str, Any]
STACKS_A_PAGE = 10
_SCALES = (5, 10, 15, 20, 25, 30, 40, 50, 100, 200, 500)
_LARGEST_DRAWING = 112
"""In points."""
_LONGEST_NAME = 80
_KINDS = ("PEC", "FEC", "CFT", "STEEL")
_KG_A_TONNE = 1000


class Amounts(NamedTuple):
    """In m, t and m³."""

    number: float
    length: float
    steel: float
    bars: float
    concrete: float


class Key:
    """The schedule's sections, numbered in the order in which its table shows them."""

    def __init__(self, results: Results) -> None:
        self.results, rows = results, results.loaded.rows
        self.layout = lay_out(results)
        placed = [
            places[stack]
            for stack in range(len(self.layout.stacks))
            for _, places in self.layout.storeys
            if stack in places
        ]
        self.rows: dict[str, list[int]] = {}
        for row in dict.fromkeys([*placed, *range(len(results))]):
            if rows.which[row] >= 0:
                self.rows.setdefault(self.section(row).text, []).append(row)
        self.marks = {text: f"T{number}" for number, text in enumerate(self.rows, 1)}

    def section(self, row: int) -> Section:
        rows = self.results.loaded.rows
        return rows.sections[int(rows.which[row])]

    def amounts(self, text: str) -> Amounts:
        """Of the rows with that section that have a length."""
        s, lengths = (
            self.section(self.rows[text][0]),
            self.results.loaded.rows.numbers["length"][self.rows[text]],
        )
        metres = float(np.nansum(lengths)) / scale("m")
        with np.errstate(all="ignore"):
            steel, _, bars = (float(mass) * metres / _KG_A_TONNE for mass in masses(s))
            concrete = float(areas(s).c) / scale("m²") * metres
        return Amounts(int(np.isfinite(lengths).sum()), metres, steel, bars, concrete)

    def cards(self) -> Data:
        sections = [self.section(rows[0]) for rows in self.rows.values()]
        largest = max((max(sketch.extent(s)) for s in sections if s.shape is not Shape.GIVEN), default=0)
        denominator = next(
            (n for n in _SCALES if largest * sketch.POINTS_A_MM / n <= _LARGEST_DRAWING), _SCALES[-1]
        )
        cards = [
            {
                "mark": self.marks[s.text],
                "text": clipped(s.text, 200),
                "drawing": None if s.shape is Shape.GIVEN else sketch.to_scale(s, denominator).data(),
                "amount": str(
                    Msg(
                        "Number: {count}; length: {length} m",
                        count=len(self.rows[s.text]),
                        length=decimals(self.amounts(s.text).length, 1),
                    )
                ),
            }
            for s in sections
        ]
        note = Msg(
            "Scale 1:{scale} on A4. The depth is drawn upright; u is the bars' axis distance, in mm.",
            scale=denominator,
        )
        return {"title": tr("Key to the sections"), "note": str(note), "cards": cards}

    def _cell(self, row: int) -> Data:
        columns, minutes = self.results.columns, self.results.loaded.whole.minutes[row]
        text, N_Ed = columns["section_text"][row], columns["N_Ed"][row]
        words = [word for word in text.split() if word not in _KINDS]
        profile = " ".join(words[: 2 if words[:1] == ["RC"] else 1])
        load = [f"{N_Ed:.0f} kN".replace("-", "−")] if math.isfinite(N_Ed) else []
        return {
            "mark": self.marks.get(text, ""),
            "profile": clipped(profile, 18) or "–",
            "load": ", ".join([*load, *([f"R{minutes:.0f}"] if minutes > 0 else [])]),
            "passes": bool(columns["status"][row] == OK),
            "badge": badge(self.results, row),
        }

    def tables(self) -> Data:
        rows, layout = self.results.loaded.rows, self.layout
        tables = [
            self._table(
                [layout.stacks[at] for at in part],
                [(name, [places.get(at) for at in part]) for name, places in layout.storeys],
            )
            for part in _in_parts(len(layout.stacks))
        ]
        stacked = {row for stack in self.results.loaded.stacks.stacks for row in stack.rows}
        nameless = [row for row in range(len(rows)) if row not in stacked]
        for part in _in_parts(len(nameless)):
            chosen = [nameless[at] for at in part]
            names = [f"{Msg('Line {line}', line=rows.table.lines[row])} {rows.storey[row]}" for row in chosen]
            tables.append(self._table(names, [("", [*chosen])]))
        said = tr(
            "Each cell gives the profile, the design compression, the fire class required, the section's mark "
            "in the key, the status and the utilisation, which is also drawn as a bar."
        )
        notes = [said, *(str(note) for note in layout.notes[: len(layout.notes) - bool(nameless)])]
        return {
            "title": tr("Column schedule"),
            "storey": tr("Storey"),
            "notes": [*map(clipped, notes)],
            "bands": bands(),
            "tables": tables,
        }

    def _table(self, stacks: list[str], storeys: list[tuple[str, list[int | None]]]) -> Data:
        return {
            "stacks": [clipped(name, _LONGEST_NAME) for name in stacks],
            "storeys": [
                {
                    "name": clipped(name, _LONGEST_NAME) or "–",
                    "cells": [None if row is None else self._cell(row) for row in rows],
                }
                for name, rows in storeys
                if any(row is not None for row in rows)
            ],
        }


def _in_parts(count: int) -> list[range]:
    """As even as they can be."""
    size = math.ceil(count / math.ceil(count / STACKS_A_PAGE)) if count else 1
    return [range(first, min(first + size, count)) for first in range(0, count, size)]
