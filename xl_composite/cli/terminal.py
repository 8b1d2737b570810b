"""Printing what came from users' cells."""

import io
import sys
from collections.abc import Mapping, Sequence


def one_line(text: str) -> str:
    """Without the line breaks and the terminal's control codes that a cell may hold."""
    return "".join(character if character.isprintable() else " " for character in text)


def print_table(columns: Mapping[str, Sequence[object]]) -> None:
    """As CSV on standard output."""
    from xl_composite.workbooks.parts.csv_output import print_csv

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="")
    print_csv(columns, sys.stdout)
    sys.stdout.flush()
