"""OpenDocument spreadsheets. Read from the XML, since calamine tells neither their errors nor their merged cells."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from xml.parsers import expat

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.tables.files.sheets import (
    MOST_CELLS,
    MOST_LINES,
    Damage,
    Merge,
    Room,
    Sheet,
    damaged,
    no_value,
)
from xl_composite.tables.heads import Row

_OFFICE, _TABLE, _TEXT, _STYLE, _DRAW = (
    f"urn:oasis:names:tc:opendocument:xmlns:{part}:1.0 "
    for part in ("office", "table", "text", "style", "drawing")
)
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
_CELLS = (_TABLE + "table-cell", _TABLE + "covered-table-cell")
_ROW, _SHEET, _PARAGRAPH, _COMMENT = (
    _TABLE + "table-row",
    _TABLE + "table",
    _TEXT + "p",
    _OFFICE + "annotation",
)
_SPACES = (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break")
_TYPE, _VALUE, _FORMULA = _OFFICE + "value-type", _OFFICE + "value", _TABLE + "formula"
_REPEATS, _ROWS_SPANNED, _COLUMNS_SPANNED = (
    _TABLE + f"number-{what}" for what in ("columns-repeated", "rows-spanned", "columns-spanned")
)
_NESTING = {_SHEET: 0, _ROW: 1, **dict.fromkeys(_CELLS, 2)}
_REPEATED_VALUE = 5
"""Takes as long to work through as so many blanks."""
_BOOLEANS = ("TRUE", "FALSE", "VRAI", "FAUX")

Attributes = dict[str, str]


class OdsSheet(Sheet):
    def __init__(self, name: str, visible: bool) -> None:
        self.name, self.visible = name, visible
        self.rows: list[Row] = []
        self.merged: list[Merge] = []
        self.hidden: list[int] = []

    def lines(self) -> Iterator[Row]:
        return iter(self.rows)

    def merges(self) -> Sequence[Merge]:
        return self.merged

    def hidden_lines(self) -> Sequence[int]:
        return self.hidden


def read_sheets(path: Path, content: Iterable[bytes]) -> list[Sheet]:
    reader, parser = _Reader(), expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = (
        reader.start,
        reader.end,
        reader.text,
    )
    try:
        for block in content:
            parser.Parse(block)
        parser.Parse(b"", True)
    except BadInput:
        raise
    except (expat.ExpatError, ValueError, LookupError):
        raise damaged(path) from None
    return list(reader.sheets)


class _Reader:
    def __init__(self) -> None:
        self.sheets: list[OdsSheet] = []
        self.hidden_styles: set[str] = set()
        self.style = ""
        self.line = self.column = self.depth = 0
        self.room = Room()
        self.overlays = 0
        """How deep in comments and drawings, whose text isn't the cell's."""
        self.row: list[object] = []
        self.of_row: Attributes = {}
        self.of_cell: Attributes = {}
        self.paragraphs: list[str] = []
        self.in_paragraph = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == _COMMENT or tag.startswith(_DRAW):
            self.overlays += 1
        if self.overlays:
            return
        if tag in _NESTING:
            if _NESTING[tag] != self.depth:
                raise Damage
            self.depth += 1
        if tag in _CELLS:
            self.of_cell, self.paragraphs = attributes, []
        elif tag == _PARAGRAPH:
            self.paragraphs.append("")
            self.in_paragraph = True
        elif tag == _ROW:
            self.of_row, self.row, self.column = attributes, [], 0
        elif tag in _SPACES:
            self.text(" ")
        elif tag == _SHEET:
            visible = attributes.get(_TABLE + "style-name") not in self.hidden_styles
            self.sheets.append(OdsSheet(attributes.get(_TABLE + "name", ""), visible))
            self.line = 0
        elif tag == _STYLE + "style":
            self.style = attributes.get(_STYLE + "name", "")
        elif attributes.get(_TABLE + "display") == "false":
            self.hidden_styles.add(self.style)

    def text(self, text: str) -> None:
        if self.in_paragraph and not self.overlays:
            self.paragraphs[-1] += text

    def end(self, tag: str) -> None:
        if self.overlays:
            self.overlays -= tag == _COMMENT or tag.startswith(_DRAW)
            return
        self.depth -= tag in _NESTING
        if tag == _PARAGRAPH:
            self.in_paragraph = False
        elif tag in _CELLS:
            self._end_cell()
        elif tag == _ROW:
            self._end_row()

    def _end_cell(self) -> None:
        cell = self.of_cell
        repeats = _count(cell, _REPEATS)
        if (value := _value(cell, self.paragraphs)) is not None:
            if self.column + repeats > MOST_CELLS:
                raise Damage
            self.room.take(self.column + repeats - len(self.row), values=1)
            self.row += [None] * (self.column - len(self.row)) + [value] * repeats
            if _ROWS_SPANNED in cell or _COLUMNS_SPANNED in cell:
                bottom = self.line + max(1, _count(cell, _ROWS_SPANNED, 0)) - 1
                right = min(self.column + max(1, _count(cell, _COLUMNS_SPANNED, 0)), MOST_CELLS) - 1
                self.sheets[-1].merged.append(Merge(self.line, self.column, bottom, right))
        self.column += repeats

    def _end_row(self) -> None:
        sheet, repeats = self.sheets[-1], _count(self.of_row, _TABLE + "number-rows-repeated")
        if self.row:
            if self.line + repeats > MOST_LINES:
                raise Damage
            self.room.take(self.line - len(sheet.rows) + (repeats - 1) * len(self.row) * _REPEATED_VALUE)
            sheet.rows += [()] * (self.line - len(sheet.rows)) + [self.row] * repeats
            if self.of_row.get(_TABLE + "visibility", "visible") != "visible":
                sheet.hidden += range(self.line + 1, self.line + repeats + 1)
        self.line += repeats


def _count(attributes: Attributes, name: str, least: int = 1) -> int:
    if (count := int(attributes.get(name, 1))) < least:
        raise Damage
    return count


def _value(cell: Attributes, paragraphs: list[str]) -> object:
    kind, shown = cell.get(_TYPE), "\n".join(paragraphs)
    if cell.get(_CALC_TYPE) == "error" or (_FORMULA in cell and cells.is_error(shown)):
        return shown if cells.is_error(shown) else "#VALUE!"
    if kind == "boolean" or (kind == "float" and shown in _BOOLEANS):
        return shown in ("TRUE", "VRAI") or cell.get(_OFFICE + "boolean-value") == "true"
    if kind in ("float", "percentage", "currency") and _VALUE in cell:
        return float(cell[_VALUE])
    if kind == "date":
        return date.fromisoformat(cell.get(_OFFICE + "date-value", "")[:10])
    if _FORMULA in cell and not paragraphs and _OFFICE + "string-value" not in cell:
        return no_value()
    return (
        sys.intern(cell.get(_OFFICE + "string-value") or shown or cell.get(_OFFICE + "time-value", ""))
        or None
    )
