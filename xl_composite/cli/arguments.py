"""What the commands that read a schedule have in common."""

import argparse
from pathlib import Path

from xl_composite.files import keep_input
from xl_composite.text import Msg

STANDARD_OUTPUT = "-"


def add_schedule_arguments(parser: argparse.ArgumentParser) -> None:
    """`schedule`, `forces` and `code`, as `read_schedule` takes them."""
    parser.add_argument("schedule", type=Path, metavar="IN", help="the schedule: a workbook, or a CSV table")
    parser.add_argument("--forces", type=Path, metavar="FILE", help="forces from an analysis program")
    parser.add_argument(
        "--code", metavar="TEXT", help='such as ENV or "EN gamma_a=1.1", in place of Settings'
    )


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--force", action="store_true", help="replace OUT even if it holds a schedule or a table of forces"
    )
    # argparse takes any start of an option's name for it, and these were enough for --forces.
    if "--forces" in parser._option_string_actions:
        parser.add_argument(
            "--f", "--fo", "--for", "--forc", dest="forces", type=Path, help=argparse.SUPPRESS
        )


def output_path(options: argparse.Namespace, default_stem: Msg) -> Path | None:
    """`options.output`, or a workbook beside the schedule; None for standard output."""
    from xl_composite.jobs.outputs import require_suffix

    if options.output == STANDARD_OUTPUT:
        return None
    output = Path(options.output or options.schedule.parent / f"{default_stem}.xlsx")
    keep_input(output, options.schedule, options.forces)
    require_suffix(output)
    return output
