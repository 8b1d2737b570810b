"""Robot's way of naming a line: one key for its bar, node and case, and nodes in place of stations."""

import re
from collections.abc import Sequence

import numpy as np

from xl_composite import cells
from xl_composite.schedule.forces.columns import Column, coded
from xl_composite.schedule.forces.headers import ForceSheet
from xl_composite.schedule.rows import Floats
from xl_composite.text import Msg


def split_key(sheet: ForceSheet, sheet_lines: Sequence[int], columns: dict[str, Column]) -> dict[str, Column]:
    """Bar/Node/Case as separate columns."""
    if (use := next((use for use in ("key", "modal_key") if use in columns), None)) is None:
        return {}
    column = columns[use]
    assert isinstance(column, Sequence)
    keys = [key.split("/", 2) if isinstance(key, str) else [] for key in column]
    for line, key, typed in zip(sheet_lines, keys, column, strict=True):
        if len(key) < 3:
            said = Msg(
                "'{text}' is not a bar, a node and a case, such as 2/7/101 (C).",
                text=cells.text(typed)[:40],
            )
            raise sheet.bad(line, sheet.places[use], said)
    parts: dict[str, Column] = dict(zip(("column", "node", "case"), zip(*keys, strict=True), strict=True))
    if use == "modal_key":
        split = [re.fullmatch(r"(\s*\d+\s*)/(.*)", key[2]) for key in keys]
        parts["case"] = [match[1] if match else key[2] for match, key in zip(split, keys, strict=True)]
        parts["mode"] = [match[2] if match else "" for match in split]
    return parts


def stations(nodes: Column, known: dict[str, int]) -> Floats:
    """A number for each node, which only tells it from the others."""
    found = coded(nodes)
    return np.array([known.setdefault(cells.text(node), len(known)) for node in found.distinct], float)[
        found.which
    ]
