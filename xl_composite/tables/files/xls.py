"""Excel 97-2003 workbooks. Calamine gives the values; the records say which blanks are errors."""

import struct
from collections.abc import Iterator, Sequence
from pathlib import Path

from pyopenvba import PyOpenVBAError, cfb

from xl_composite.tables.files import calamine
from xl_composite.tables.files import xls_records as biff
from xl_composite.tables.files.delimited import unknown_format
from xl_composite.tables.files.sheets import Damage, Merge, Sheet, damaged, locked, no_value
from xl_composite.tables.heads import Row

_ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}
_IS_ERROR, _IS_EMPTY, _HIDDEN = 2, 3, 0x20
_EMPTY_TEXTS = (b"\x17\x00\x00", b"\x17\x00\x01")


def read_sheets(path: Path) -> list[Sheet]:
    data = path.read_bytes()
    try:
        container = cfb.CFB.from_bytes(data)
        streams = {name.lower(): name for name in container.list_streams_at()}
        if "encryptedpackage" in streams:
            raise locked(path)
        if not (name := streams.get("workbook") or streams.get("book")):
            raise unknown_format(path)
        stream = container.get_stream_at((), name)
        if any(kind == biff.FILE_PASS for kind, _ in biff.records(stream, 0)):
            raise locked(path)
        listed = biff.vetted_sheets(stream)
        with calamine.opened(data, path) as book:
            if len(set(book.sheet_names)) != len(listed):
                raise Damage
            return [
                XlsSheet(
                    title,
                    book.get_sheet_by_name(title).to_python(skip_empty_area=False),
                    not hidden & 3,
                    biff.records(stream, start),
                )
                for title, (start, hidden, kind) in zip(book.sheet_names, listed, strict=False)
                if kind == biff.WORKSHEET
            ]
    except (PyOpenVBAError, struct.error, IndexError, KeyError):
        raise damaged(path) from None


class XlsSheet(Sheet):
    def __init__(
        self, name: str, values: Sequence[Row], visible: bool, records: Iterator[tuple[int, bytes]]
    ) -> None:
        self.name, self.visible = name, visible
        self._rows = [list(row) for row in values]
        self._merges: list[Merge] = []
        self._hidden: list[int] = []
        empty, calculated = [], False
        for kind, body in records:
            if kind == biff.BOOL_ERR and body[7]:
                self._put(body, _ERRORS.get(body[6], "#N/A"))
            elif kind == biff.FORMULA:
                result = body[6] if body[12:14] == b"\xff\xff" else None
                if result == _IS_ERROR:
                    self._put(body, _ERRORS.get(body[8], "#N/A"))
                if result == _IS_EMPTY and not any(text in body[22:] for text in _EMPTY_TEXTS):
                    empty.append(body)
                else:
                    calculated = True
            elif kind == biff.ROW and body[12] & _HIDDEN:
                self._hidden.append(struct.unpack_from("<H", body)[0] + 1)
            elif kind == biff.MERGE_CELLS:
                self._merges += [
                    Merge(top, left, bottom, right)
                    for top, bottom, left, right in struct.iter_unpack("<4H", body[2:])
                ]
        # A program that can't calculate stores empty text for every formula.
        for body in () if calculated else empty:
            self._put(body, no_value())

    def _put(self, record: bytes, cell: object) -> None:
        row, column = struct.unpack_from("<HH", record)
        self._rows += [[] for _ in range(row + 1 - len(self._rows))]
        self._rows[row] += [None] * (column + 1 - len(self._rows[row]))
        self._rows[row][column] = cell

    def lines(self) -> Iterator[Row]:
        return iter(self._rows)

    def merges(self) -> Sequence[Merge]:
        return self._merges

    def hidden_lines(self) -> Sequence[int]:
        return self._hidden
