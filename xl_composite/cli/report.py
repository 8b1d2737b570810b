"""`xl-composite report`: the calculation report, as a PDF."""

import argparse
from pathlib import Path
from typing import Any

from xl_composite.cli.arguments import add_choice_of_rows, add_force, add_schedule_arguments
from xl_composite.cli.chosen_rows import run_on_rows


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "report",
        help="write the calculation report, a PDF to sign",
        description="Write the verdict, quantities, assumptions and schedule, then the calculation of the "
        "governing row of each stack. Exits 0 if the file was written, whatever the verdicts, and 2 if it "
        "could not be.",
    )
    add_schedule_arguments(parser)
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="a .pdf file (default: IN-report.pdf)"
    )
    add_choice_of_rows(parser)
    add_force(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.report import report

    return run_on_rows(report, options)
