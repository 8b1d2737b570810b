""".xlsx and .xlsm workbooks.

A sheet goes to calamine a slice of rows at a time, so that memory stays small whatever its length.
On the way, error cells and formulas with no stored value are turned into text, or they would come out blank.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import repeat
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from xl_composite.tables.files import calamine
from xl_composite.tables.files.sheets import (
    MOST_LINES,
    NO_VALUE,
    Damage,
    Merge,
    Room,
    Sheet,
    damaged,
    no_value,
)
from xl_composite.tables.files.xlsx_rows import after_last_row, column_index, compact, walk
from xl_composite.tables.heads import Row

ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    NotImplementedError,
    RuntimeError,
    UnicodeError,
)
_NO_CELLS = ("chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet", "macrosheet")
_FIRST_SLICE, _SLICE = 1 << 18, 1 << 23

_START = re.compile(rb"<((?:\w+:)?)sheetData\s*(/?)>")
_ROW_NUMBER = re.compile(rb"<[\w:]*row\s(?:[^>]*?\s)?r=[\"'](\d{1,9})")
_ERROR_TYPE = re.compile(rb" t=[\"']e[\"'](?=[^<>]*>)")
_MERGE = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})")
_DIMENSION = re.compile(rb"<(?:\w+:)?dimension\s[^<>]*/>")
_HIDDEN_ROW = re.compile(rb"<[\w:]*row\s[^>]*hidden=[\"'](?:1|true)[^>]*>")


class _Survey(NamedTuple):
    merges: list[Merge]
    hidden: list[int]
    filled_rows: int


class Workbook:
    def __init__(self, path: Path, entries: Sequence[str], blocks: Callable[[str], Iterator[bytes]]) -> None:
        """`blocks` gives the XML of one of the archive's `entries`."""
        self.path, self.blocks = path, blocks
        self._names = {name.replace("\\", "/").lower(): name for name in entries}
        main = next(target for kind, target in self._relations("").values() if kind == "officeDocument")
        relations = self._relations(main)
        listing = self._read(main)
        self.never_calculated = re.search(rb"fullCalcOnLoad=[\"'](?:1|true)", listing) is not None
        shared = [target for kind, target in relations.values() if kind in ("styles", "sharedStrings")]
        parts = ["_rels/.rels", main, _relations_part(main), *shared]
        self.common = {self.entry(part): self._read(part) for part in parts if part.lower() in self._names}
        self.sheets: list[Sheet] = []
        for sheet in ElementTree.fromstring(listing).iterfind("{*}sheets/{*}sheet"):
            kind, part = relations[next(value for key, value in sheet.items() if key.endswith("}id"))]
            if kind == "worksheet":
                self.sheets.append(
                    XlsxSheet(
                        self,
                        sheet.attrib["name"],
                        self.entry(part),
                        sheet.get("state", "visible") == "visible",
                    )
                )
            elif kind not in _NO_CELLS:
                raise Damage
        if len({sheet.name for sheet in self.sheets}) < len(self.sheets):
            raise Damage

    def entry(self, part: str) -> str:
        return self._names[part.lower()]

    def _read(self, part: str) -> bytes:
        return b"".join(self.blocks(self.entry(part)))

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """Each one's kind and target, by its id."""
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(posixpath.dirname(part), link.attrib["Target"])).lstrip(
                    "/"
                ),
            )
            for link in ElementTree.fromstring(self._read(_relations_part(part)))
        }


def _relations_part(part: str) -> str:
    return posixpath.join(posixpath.dirname(part), "_rels", posixpath.basename(part) + ".rels")


class XlsxSheet(Sheet):
    def __init__(self, book: Workbook, name: str, entry: str, visible: bool) -> None:
        self.book, self.name, self.entry, self.visible = book, name, entry, visible

    def merges(self) -> Sequence[Merge]:
        return self._survey.merges

    def hidden_lines(self) -> Sequence[int]:
        return self._survey.hidden

    def is_longer_than(self, lines: int) -> bool:
        return self._survey.filled_rows > lines

    def _blocks(self) -> Iterator[bytes]:
        """The sheet's XML, cut only between rows."""
        # Each slice has the shared text read again, so slices grow with it.
        later = max(_SLICE, 2 * sum(map(len, self.book.common.values())))
        try:
            rest, wanted = bytearray(), _FIRST_SLICE
            for block in self.book.blocks(self.entry):
                rest += block
                if len(rest) >= wanted:
                    if cut := after_last_row(rest, len(rest)):
                        yield bytes(memoryview(rest)[:cut])
                        del rest[:cut]
                    wanted = len(rest) + max(later, len(rest))
            yield bytes(rest)
        except ZIP_ERRORS:
            raise damaged(self.book.path) from None

    @cached_property
    def _survey(self) -> _Survey:
        merges, hidden, filled = [], [], 0
        for block in self._blocks():
            filled += block.count(b"</c></row>")
            if b"mergeCell " in block:
                merges += [
                    Merge(int(top) - 1, column_index(left), int(bottom) - 1, column_index(right))
                    for left, top, right, bottom in _MERGE.findall(block)
                ]
            if b'hidden="1"' in block or b'hidden="true"' in block:
                hidden += [
                    int(number[1]) for tag in _HIDDEN_ROW.findall(block) if (number := _ROW_NUMBER.match(tag))
                ]
        return _Survey(merges, hidden, filled)

    def lines(self) -> Iterator[Row]:
        line, room = 0, Room()
        for opening, prefix, block in self._sheet_data():
            for rows in compact(block):
                # Rows without numbers follow on from the last slice.
                offset = 0 if _ROW_NUMBER.search(rows) else line
                first, values = self._values(opening, rows, prefix, room)
                if values:
                    if not line <= first + offset < MOST_LINES:
                        raise Damage
                    yield from repeat((), first + offset - line)
                    yield from values
                    line = first + offset + len(values)

    def _sheet_data(self) -> Iterator[tuple[bytes, bytes, bytes]]:
        """The XML before the rows, the prefix of its tags, and a slice of rows."""
        opening, prefix, ended = b"", b"", False
        for block in self._blocks():
            if not opening:
                if not (start := _START.search(block)):
                    raise Damage
                # The dimensions are only a hint, and often wrong.
                opening = _DIMENSION.sub(b"", block[: start.end()])
                prefix, ended, block = start[1], bool(start[2]), block[start.end() :]
            closing = b"</%ssheetData>" % prefix
            if not ended:
                rows, found, block = block.partition(closing)
                ended = bool(found)
                yield opening, prefix, rows
            if closing in block:
                raise Damage
        if not ended:
            raise Damage

    def _values(self, opening: bytes, rows: bytes, prefix: bytes, room: Room) -> tuple[int, Sequence[Row]]:
        """The index of the first row that holds anything, and the rows from there."""
        if not rows.strip():
            return 0, []
        rows = _exposed(rows, prefix, self.book.never_calculated)
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for entry, data in self.book.common.items():
                archive.writestr(entry, data)
            archive.writestr(
                self.entry, b"%s%s</%ssheetData></%sworksheet>" % (opening, rows, prefix, prefix)
            )
        with calamine.opened(packed.getvalue(), self.book.path) as book:
            sheet = book.get_sheet_by_name(self.name)
            (first, left), values = sheet.start or (0, 0), list[Row](sheet.to_python())
        filled = sum(len(row) - row.count("") for row in values)
        if filled != rows.count(b"<%sv>" % prefix) + rows.count(b"<%sis>" % prefix):
            # Some values are empty text, or some are lost.
            walk(rows)
        room.take(0, filled)
        if NO_VALUE.encode() in rows:
            refusal = no_value()
            values = [[refusal if cell == NO_VALUE else cell for cell in row] for row in values]
        if values and len(values[0]) > 100:
            values = [_trimmed(row) for row in values]
        room.take(left * len(values) + sum(map(len, values)))
        return first, [[*repeat("", left), *row] for row in values] if left else values


def _exposed(rows: bytes, prefix: bytes, never_calculated: bool) -> bytes:
    """With each error cell, and each formula that has no value, as text."""
    c, f, v = (prefix + tag for tag in (b"c", b"f", b"v"))

    def checked(cell: re.Match[bytes]) -> bytes:
        attributes, stored = cell[1], re.search(rb"<%s(?:\s[^>]*)?(?:/>|>([^<]*))" % v, cell[2])
        kind = typed[1] if (typed := re.search(rb"\st=[\"'](\w+)", attributes)) else b""
        value = stored and (stored[1] or b"").strip()
        # XlsxWriter stores 0 for every formula, and asks the spreadsheet to calculate on opening.
        placeholder = never_calculated and value == b"0" and not kind
        if (
            (value and not placeholder)
            or (stored and kind == b"str")
            or (kind == b"inlineStr" and b"is>" in cell[2])
        ):
            return cell[0]
        attributes = re.sub(rb"\st=[\"']\w+[\"']", b"", attributes)
        return b'<%s%s t="str"><%s>%s</%s></%s>' % (c, attributes, v, NO_VALUE.encode(), v, c)

    if re.search(rb"<%s[\s>/]" % f, rows):
        rows = re.sub(rb"(?s)<%s((?:\s[^>]*)?)(?<!/)>\s*(<%s[\s>/].*?)</%s>" % (c, f, c), checked, rows)
    return _ERROR_TYPE.sub(b' t="str"', rows)


def _trimmed(row: Row) -> Row:
    filled = len(row) - row.count("")
    end = 0
    while filled:
        filled -= row[end] != ""
        end += 1
    return row[:end]
