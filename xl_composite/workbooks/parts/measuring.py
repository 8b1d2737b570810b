"""How much room a text takes, in the unit of a column's width: one digit of 10 pt.

The widths are Arial's. LibreOffice's Liberation Sans has the same, so a sheet breaks its lines alike in both.
"""

import math
import unicodedata
from functools import cache, lru_cache

FONT, SIZE = "Arial", 10
DIGIT = 5.56
"""In points."""
PADDING = 0.8
"""What a cell's margins take of its width."""
TALLEST_ROW = 409
_BOLDER = 1.08
_SLACK = 1.04
"""A screen rounds each letter to whole pixels."""
_LETTERS = {
    letter: width
    for letters, width in {
        "ijl'’|": 0.4,
        " \u00a0.,:;/![]ftI": 0.5,
        'r()-"*°²³': 0.62,
        "cksvxyzJ": 0.9,
        "abdeghnopquL0123456789_?«»–": 1.0,
        "=+<>≤≥×−FTZ": 1.1,
        "ABEKPSVXY&": 1.2,
        "wCDHNRU": 1.3,
        "GOQØ": 1.4,
        "mM": 1.5,
        "%W@…œ": 1.8,
    }.items()
    for letter in letters
}
_SAME_DIGIT = bytes.maketrans(b"123456789", b"0" * 9)


@cache
def _letter(letter: str) -> float:
    unknown = 1.9 if unicodedata.east_asian_width(letter) in "WF" else 1.2
    return _LETTERS.get(letter) or _LETTERS.get(unicodedata.normalize("NFD", letter)[0], unknown)


@lru_cache(maxsize=16_384)
def _length(text: str) -> float:
    return _SLACK * sum(map(_letter, text))


def width_of(text: str, size: float = SIZE, *, bold: bool = False) -> float:
    """Of a column that holds `text` on one line."""
    return _length(text) * size / SIZE * (_BOLDER if bold else 1) + PADDING


def widest_word(text: str, size: float = SIZE, *, bold: bool = False) -> float:
    return max(width_of(word, size, bold=bold) for word in text.replace("\n", " ").split(" "))


def lines_of(text: str, width: float, size: float = SIZE, *, bold: bool = False) -> int:
    """Wrapped in a column `width` wide."""
    room = max(1, (width - PADDING) * SIZE / size / (_BOLDER if bold else 1))
    # The messages of a long schedule differ mostly in their digits, which are all as wide.
    return _lines(text.encode(errors="replace").translate(_SAME_DIGIT), room)


@lru_cache(maxsize=16_384)
def _lines(text: bytes, room: float) -> int:
    lines, space = 0, _length(" ")
    for paragraph in text.decode().split("\n"):
        lines, used = lines + 1, -space
        for length in map(_length, paragraph.split(" ")):
            if used > 0 and used + space + length > room + 1e-9:
                lines, used = lines + 1, -space
            used += space + length
            if used > room + 1e-9:
                broken = math.ceil(used / room) - 1
                lines, used = lines + broken, used - broken * (room - 1)
    return lines


def height_of(lines: int, size: float = SIZE) -> float:
    return min(TALLEST_ROW, 3 + 1.275 * size * lines)
