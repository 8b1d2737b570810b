"""White space in bulk, which costs time and memory to parse and holds nothing."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from xl_composite.errors import BadInput
from xl_composite.text import Msg

MOST_PADDING = 128 << 20
"""In bytes. A CSV file that goes on with empty cells to the foot of a sheet stays under it."""
BLOCK = 1 << 18
_BLANKS = b' \t\r\n\f\v\0,;|"\xc2\xa0'
_SAMPLE_STEP, _MOSTLY = 61, 0.8
_XML_SPACES, _LONG_RUN = (b" ", b"<text:s/>", b"&#32;", b"&#x20;"), 256


class Padding:
    """Reads the parts of one file, and refuses it as soon as they have shown too much padding."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._by_part: dict[str, int] = {}

    def blocks(self, part: str, stream: IO[bytes]) -> Iterator[bytes]:
        """With each long run of spaces cut to one, so that no cell that repeats it can be large."""
        padding = 0
        while block := stream.read(BLOCK):
            kept = _squeezed(block)
            sample = kept[::_SAMPLE_STEP]
            is_blank = len(sample.translate(None, _BLANKS)) < (1 - _MOSTLY) * len(sample)
            padding += len(block) - (0 if is_blank else len(kept))
            # A part may be read several times, and counts once.
            if padding > self._by_part.get(part, 0):
                self._by_part[part] = padding
                self._check()
            yield kept

    def _check(self) -> None:
        if sum(self._by_part.values()) > MOST_PADDING:
            said = Msg(
                "{path} is padded with more than {most} MB of spaces or empty cells. Copy its tables to a new file.",
                path=self.path,
                most=MOST_PADDING >> 20,
            )
            raise BadInput(said)


def refuse_padded(path: Path) -> None:
    """For a file that is not packed, before it is parsed."""
    if path.stat().st_size > MOST_PADDING:
        with path.open("rb") as file:
            for _ in Padding(path).blocks("", file):
                pass


def _squeezed(block: bytes) -> bytes:
    for space in _XML_SPACES:
        if (run := space * _LONG_RUN) in block:
            block = re.sub(b"%s(?:%s)*+(?:%s)*+" % (run, run, space), space, block)
    return block
