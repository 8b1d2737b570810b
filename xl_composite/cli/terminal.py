"""Printing how a job ended."""

import io
import sys
from typing import TextIO

from xl_composite.jobs.summary import Summary

NOT_ALL_OK = 1


def show(summary: Summary, lines_to: TextIO | None = None) -> int:
    """Gives the exit code. What the job didn't write has standard output to itself."""
    if isinstance(summary.unwritten, str):
        print(summary.unwritten, end="")
    elif summary.unwritten is not None:
        from xl_composite.workbooks.parts.csv_output import print_csv

        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="")
        print_csv(summary.unwritten, sys.stdout)
    sys.stdout.flush()
    if summary.lines:
        print(summary, file=lines_to or (sys.stdout if summary.unwritten is None else sys.stderr))
    return 0 if summary.ok else NOT_ALL_OK
