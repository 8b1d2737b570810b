"""The arguments that several commands have."""

import argparse
from pathlib import Path

STANDARD_OUTPUT = "-"


def add_schedule_arguments(parser: argparse.ArgumentParser) -> None:
    """`schedule`, `forces` and `code`, as `read_schedule` takes them."""
    parser.add_argument("schedule", type=Path, metavar="IN", help="the schedule: a workbook, or a CSV table")
    parser.add_argument("--forces", type=Path, metavar="FILE", help="forces from an analysis program")
    parser.add_argument(
        "--code", metavar="TEXT", help='such as ENV or "EN gamma_a=1.1", in place of Settings'
    )


def add_choice_of_rows(parser: argparse.ArgumentParser) -> None:
    """`column`, `storey` and `all`: the rows that get a calculation."""
    for option, metavar, about in (
        ("--column", "ID", "this stack only; may be repeated"),
        ("--storey", "NAME", "the rows of this storey, in place of the governing ones; may be repeated"),
    ):
        parser.add_argument(option, action="append", default=[], metavar=metavar, help=about)
    parser.add_argument("--all", action="store_true", help="every row of each stack")


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--force", action="store_true", help="replace OUT even if it holds a schedule or a table of forces"
    )
    # argparse takes any start of an option's name for it, and these were enough for --forces.
    if "--forces" in parser._option_string_actions:
        parser.add_argument(
            "--f", "--fo", "--for", "--forc", dest="forces", type=Path, help=argparse.SUPPRESS
        )


def output_path(options: argparse.Namespace) -> Path | None:
    """The file that -o names, if it names one."""
    return Path(options.output) if options.output and options.output != STANDARD_OUTPUT else None
