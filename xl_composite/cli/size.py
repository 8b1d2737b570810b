"""`xl-composite size`: the lightest sections for the rows of a schedule that leave them open."""

import argparse
from typing import Any

from xl_composite.cli.arguments import STANDARD_OUTPUT, add_force, add_schedule_arguments, output_path
from xl_composite.cli.progress import progress
from xl_composite.cli.terminal import show


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "size",
        help="choose the lightest sections that pass",
        description="Choose the lightest steel and bars for each row that gives a family (PEC HEB S355 C30/37) "
        "or leaves its bars open (?), and write the schedule to a new file. "
        "Exits 0 if every row is then OK or EXTERNAL, 1 if any is not, 2 if it could not run.",
    )
    add_schedule_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="an .xlsx or .csv file, or - for CSV on standard output (default: IN-sized.xlsx)",
    )
    parser.add_argument("--max-size", metavar="MM", help="the greatest outer size, such as 400 or 400x300")
    parser.add_argument(
        "--every", type=int, metavar="N", help="one profile for every N storeys, from the foot up"
    )
    parser.add_argument(
        "--never-grow", action="store_true", help="no column is larger than the one that carries it"
    )
    parser.add_argument("--all", action="store_true", help="size complete rows too, each in its own family")
    parser.add_argument(
        "--target", default="1", metavar="U", help="the greatest utilisation of a sized row, such as 0.9"
    )
    parser.add_argument(
        "--buildable",
        action="store_true",
        help="one layout of bars in a lift, bars that never grow upward, and few bars",
    )
    add_force(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.size import size

    with progress() as stages:
        summary = size(
            options.schedule,
            output_path(options),
            forces=options.forces,
            code=options.code,
            max_size=options.max_size,
            every=options.every,
            never_grow=options.never_grow,
            all_rows=options.all,
            target=options.target,
            buildable=options.buildable,
            force=options.force,
            write=options.output != STANDARD_OUTPUT,
            progress=stages,
        )
    return show(summary)
