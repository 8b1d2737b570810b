"""`xl-composite audit`: calculation sheets in native spreadsheet formulas."""

import argparse
from pathlib import Path
from typing import Any

from xl_composite.cli.arguments import add_choice_of_rows, add_force, add_schedule_arguments
from xl_composite.cli.chosen_rows import run_on_rows


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "audit",
        help="write calculation sheets that need no add-in",
        description="Write the whole check of a schedule's columns as plain spreadsheet formulas: by default, "
        "one sheet for the governing row of each stack. Exits 0 if the file was written, whatever the "
        "verdicts, and 2 if it could not be.",
    )
    add_schedule_arguments(parser)
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="an .xlsx file (default: IN-audit.xlsx)"
    )
    add_choice_of_rows(parser)
    add_force(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.audit import audit

    return run_on_rows(audit, options)
