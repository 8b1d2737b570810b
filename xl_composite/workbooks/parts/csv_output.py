"""Columns of cells as CSV that a spreadsheet can open safely."""

import csv
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TextIO

from xl_composite.files import written_whole

Columns = Mapping[str, Sequence[object]]

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"[+-][0-9]+([.,][0-9]+)?")


def as_text(text: str) -> str:
    """With an apostrophe before what a spreadsheet would calculate. A storey named -1 needs none."""
    return f"'{text}" if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def print_csv(columns: Columns, stream: TextIO, *, decimal_comma: bool = False) -> None:
    """With `decimal_comma`, as a French spreadsheet expects it: semicolons between the cells."""

    def shown(cell: object) -> str:
        if isinstance(cell, float):
            number = f"{cell:.15g}"
            return number.replace(".", ",") if decimal_comma else number
        return "" if cell is None else as_text(str(cell))

    # The csv module quotes a bare carriage return only if the line's end has one.
    writer = csv.writer(stream, delimiter=";" if decimal_comma else ",", lineterminator="\r\n")
    writer.writerow(map(as_text, columns))
    writer.writerows(zip(*(map(shown, cells) for cells in columns.values()), strict=True))


def write_csv(columns: Columns, path: Path, *, decimal_comma: bool = False) -> None:
    # Without the byte order mark, Excel reads Ø in the system's code page.
    with (
        written_whole(path) as draft,
        draft.open("w", encoding="utf-8-sig", errors="replace", newline="") as file,
    ):
        print_csv(columns, file, decimal_comma=decimal_comma)
