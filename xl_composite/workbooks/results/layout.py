"""The widths, heights and headings that let the long table print on A4 in type of 8 pt."""

from collections.abc import Mapping, Sequence
from heapq import nlargest
from typing import NamedTuple

import numpy as np

from xl_composite.text import later, tr
from xl_composite.workbooks.parts.measuring import (
    DIGIT,
    TALLEST_ROW,
    height_of,
    lines_of,
    widest_word,
    width_of,
)
from xl_composite.workbooks.parts.pages import LANDSCAPE_WIDTH
from xl_composite.workbooks.parts.verdicts import status_word
from xl_composite.workbooks.results.columns import FIELDS, PRINTED, UTILISATIONS, Columns, header_of

LABELS = {
    "column": later("Column"),
    "storey": later("Storey"),
    "status": later("Status"),
    "utilisation": later("Utilisation"),
    "governing": later("Governing check"),
    "combination": later("Load combination"),
    "section_text": later("Section"),
    "length": later("Length"),
    "N_Ed": later("Design load"),
    "Npl_Rd": later("Plastic resistance"),
    "Nb_Rd": later("Buckling resistance"),
    "util_cold": later("Utilisation, cold"),
    "fire": later("Fire class required"),
    "N_fi": later("Load in fire"),
    "Nfi_Rd": later("Resistance in fire"),
    "util_fire": later("Utilisation in fire"),
    "fire_method": later("Fire method"),
    "fire_class": later("Fire class achieved"),
    "fire_time": later("Time in fire"),
    "theta_crit": later("Critical temperature"),
    "section_factor": later("Section factor"),
    "message": later("Message"),
    "defaults": later("Defaults used"),
}
DECIMALS = {"length": 2, "fire_time": 1, **dict.fromkeys(UTILISATIONS, 2)}
"""As shown. Any other printed figure is whole."""
HEADER_HEIGHT = 128
NAMES = ("column", "storey", "status")
"""What a page of messages repeats."""
# The printed columns of words: the most that each takes while the messages are short of room.
_WORDS = {
    "column": 14, "storey": 12, "status": 13, "governing": 12, "combination": 12, "section_text": 20,
    "fire_method": 9,
}  # fmt: skip
_UNWRAPPED = ("section_text", "governing", "fire_method", "combination")
_OF_FIRE = ("fire", "N_fi", "Nfi_Rd", "util_fire", "fire_method", "fire_class", "fire_time")
_WIDEST, _WIDEST_FIGURE, _NARROWEST_MESSAGE = 52, 11, 24
_MEASURED = 40
"""How many of a column's longest texts set its width."""
_WORTH_TURNING = 1.25
"""Messages stay beside their figures, unless that takes so many times the pages."""


class Layout(NamedTuple):
    widths: dict[str, float]
    hidden: list[str]
    heights: list[float]
    messages_apart: bool
    """They print on a page of their own, after each page of figures."""


def label_of(name: str) -> str:
    """What a person reads over a column, whose cell holds the name that a program reads."""
    words = [tr(LABELS[name]) if name in LABELS else header_of(name)]
    if name in FIELDS and (unit := FIELDS[name].unit):
        words.append(f"{name}\u00a0[{unit}]" if unit == "kN" and name in LABELS else f"[{unit}]")
    return " ".join(words)


def is_turned(name: str) -> bool:
    """A heading over figures reads upwards, so that their column can be narrow."""
    return name in PRINTED and name not in (*_WORDS, "message")


def turned_width(name: str) -> float:
    return height_of(lines_of(label_of(name), (HEADER_HEIGHT - 10) / DIGIT)) / DIGIT


def _longest(cells: Sequence[object]) -> list[str]:
    return nlargest(_MEASURED, (cell for cell in set(cells) if isinstance(cell, str)), key=len)


def _whole_width(name: str, cells: Sequence[object]) -> float:
    """Wrapping nothing but the heading."""
    texts = [status_word(text) if name == "status" else text for text in _longest(cells)]
    widest = max((width_of(text, bold=name in ("column", "status")) for text in texts), default=0)
    return min(_WIDEST, max(widest, widest_word(label_of(name) or "–", bold=True)))


def _least_width(name: str, cells: Sequence[object]) -> float:
    if name in _WORDS:
        return min(_whole_width(name, cells), max(_WORDS[name], widest_word(label_of(name), bold=True)))
    figures = [cell for cell in set(cells) if isinstance(cell, int | float)] or [0]
    shown = [f"{figure:.{DECIMALS.get(name, 0)}f}" for figure in (min(figures), max(figures))]
    words = (min(_WIDEST_FIGURE, widest_word(text)) for text in _longest(cells) if text)
    return max(turned_width(name), *words, *(min(_WIDEST, width_of(f"{text} ")) for text in shown))


def _lines(columns: Columns, widths: Mapping[str, float]) -> np.ndarray:
    """The most in each row, over the columns that `widths` names."""
    most = np.ones(len(columns["status"]), int)
    for name, width in widths.items():
        bold, cells = name in ("column", "status"), columns[name]
        # No letter is two digits wide, so the shortest texts need no measuring.
        lines = {
            cell: count
            for cell in set(cells)
            if isinstance(cell, str)
            and (2 * len(text := status_word(cell) if name == "status" else cell) > width or "\n" in text)
            and (count := lines_of(text, width, bold=bold)) > 1
        }
        if lines:
            most = np.maximum(most, [lines.get(cell, 1) for cell in cells])
    return most


def _spread(widths: dict[str, float], columns: Columns, spare: float, names: Sequence[str]) -> None:
    """Room that the messages don't need unwraps the other words."""
    for name in names:
        if name in widths:
            more = min(spare, max(0, _whole_width(name, columns[name]) - widths[name]))
            widths[name], spare = widths[name] + more, spare - more


def lay_out(columns: Columns) -> Layout:
    of_fire = [name for name in _OF_FIRE if name in columns]
    hidden = [] if any(any(columns[name]) for name in of_fire) else of_fire
    shown = [name for name in columns if name in PRINTED and name not in (*hidden, "message")]
    widths = {name: _least_width(name, columns[name]) for name in shown}
    room = LANDSCAPE_WIDTH - sum(widths.values())
    wanted = max(width_of(text, bold=True) for text in (label_of("message"), *_longest(columns["message"])))
    has_messages = any(columns["message"])
    _spread(widths, columns, max(0, room - wanted * has_messages), (*_UNWRAPPED, *NAMES))
    message, apart = max(min(wanted, _NARROWEST_MESSAGE), min(wanted, room)), False
    of_figures = _lines(columns, widths)
    lines = np.maximum(of_figures, _lines(columns, {"message": message}))
    if has_messages and wanted > room:
        page = LANDSCAPE_WIDTH - sum(widths.get(name, 0) for name in NAMES)
        facing = np.maximum(of_figures, _lines(columns, {"message": page}))
        is_cramped = room < _NARROWEST_MESSAGE or height_of(int(lines.max())) == TALLEST_ROW
        if apart := bool(is_cramped or lines.sum() > _WORTH_TURNING * 2 * facing.sum()):
            _spread(widths, columns, max(0, room), _UNWRAPPED)
            message, lines = page, np.maximum(_lines(columns, widths), _lines(columns, {"message": page}))
    widths["message"] = message
    others = {name: max(7, _whole_width(name, columns[name])) for name in columns if name not in widths}
    heights = {count: height_of(count) for count in set(lines.tolist())}
    return Layout(widths | others, hidden, [heights[count] for count in lines.tolist()], apart)
