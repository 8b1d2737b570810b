"""CSV and tab-separated text, in whatever encoding and with whatever separator."""

import codecs
import csv
import re
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import TextIO

from xl_composite.errors import BadInput
from xl_composite.tables.files.sheets import Sheet, UnknownFormat
from xl_composite.tables.heads import SEARCHED_LINES, Row
from xl_composite.tables.naming import holds_a_number
from xl_composite.text import Msg

_SEPARATORS = "\t;,|"
_BLOCK = 1 << 20
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class TextSheet(Sheet):
    def __init__(self, path: Path, headers_in: Callable[[Row], int]) -> None:
        """The separator is the one that shows the most headers, as `headers_in` counts them."""
        self.path, self.name, self.encoding = path, path.name, _encoding(path)
        with self._open() as file:
            first = file.read(_BLOCK).splitlines()[:SEARCHED_LINES]
        if any("\0" in line for line in first) or re.match(
            r"\s*(?:%PDF|<[?!a-zA-Z]|{\\rtf)", "".join(first[:5])
        ):
            raise unknown_format(path)
        declared = re.fullmatch(r'"?sep=(.)"?', first[0], re.I) if first else None
        self._declares = declared is not None

        def shown(separator: str) -> int:
            return max(
                (headers_in(line.replace('"', "").split(separator)[:200]) for line in first), default=0
            )

        self.separator = declared[1] if declared else max(_SEPARATORS, key=shown)

    def _open(self) -> TextIO:
        return self.path.open(encoding=self.encoding, errors="replace", newline="")

    def is_longer_than(self, lines: int) -> bool:
        with self.path.open("rb") as raw:
            if sum(block.count(b"\n") for block in iter(lambda: raw.read(_BLOCK), b"")) <= lines:
                return False
        with self._open() as file:
            blank = f"{self.separator} \r\n"
            return next(islice((line for line in file if line.strip(blank)), lines, None), None) is not None

    def lines(self) -> Iterator[Row]:
        with self._open() as file:
            if self._declares:
                file.readline()
            reader = csv.reader(file, delimiter=self.separator, skipinitialspace=True, strict=True)
            read, widest = 0, 0
            last: list[str] | None = None
            before: list[str] = []
            try:
                for row in reader:
                    if reader.line_num > read + 1 and any(
                        self._swallows_a_line(cell, widest) for cell in row
                    ):
                        raise csv.Error
                    read = reader.line_num
                    if len(row) > widest:
                        widest = len(row)
                    if last is not None:
                        yield last
                        before = last
                    last = row
            except csv.Error as error:
                place = {"path": self.path, "line": read + 1 + self._declares}
                said = Msg(
                    "{path}, line {line}: a quotation mark is not closed, or text follows it.", **place
                )
                if "field limit" in str(error) and reader.line_num == read + 1:
                    most = csv.field_size_limit()
                    said = Msg("{path}, line {line}: a cell has over {most} characters.", most=most, **place)
                raise BadInput(said) from None
        if last is not None:
            yield self._ended(last, len(before) if len(before) == widest else 0)

    def _swallows_a_line(self, cell: str, width: int) -> bool:
        return width > 2 and "\n" in cell and cell.count(self.separator) >= width - 1

    def _ended(self, last: list[str], width: int) -> Row:
        """A last line that is short and has no line end may have been cut off."""
        if len(last) >= width or not any(map(holds_a_number, last)):
            return last
        with self.path.open("rb") as raw:
            raw.seek(max(0, self.path.stat().st_size - 4))
            if raw.read().rstrip(b"\0").endswith((b"\n", b"\r")):
                return last
        cut = BadInput(Msg("The file ends in the middle of this line: it may have been cut short."))
        return [*last[:-1], *[cut] * (width + 1 - len(last))]


def unknown_format(path: Path) -> BadInput:
    said = Msg(
        "{path} is not in a format that can be read, whatever its name says. Save it as .xlsx, .xls, .ods or CSV.",
        path=path,
    )
    return UnknownFormat(said)


def _encoding(path: Path) -> str:
    with path.open("rb") as file:
        block = file.read(_BLOCK)
        for mark, encoding in _MARKED.items():
            if block.startswith(mark):
                return encoding
        even, odd = block[:400:2].count(0), block[1:400:2].count(0)
        if max(even, odd) > len(block[:400]) / 3:
            return "utf-16-be" if even > odd else "utf-16-le"
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while block:
                decoder.decode(block)
                block = file.read(_BLOCK)
            decoder.decode(b"", final=True)
        except UnicodeError:
            # One stray byte doesn't undo the accents of a file in UTF-8.
            beyond_ascii = re.findall(r"[^\0-\x7f]", block.decode(errors="replace"))
            if 2 * beyond_ascii.count("\ufffd") >= len(beyond_ascii):
                return "cp1252"
    return "utf-8-sig"
