"""`xl-composite fill`: a verdict for every column of a schedule."""

import argparse
from typing import Any

from xl_composite.cli.arguments import STANDARD_OUTPUT, add_force, add_schedule_arguments, output_path
from xl_composite.cli.inp import run_file
from xl_composite.cli.progress import progress
from xl_composite.cli.terminal import show


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "fill",
        help="check a column schedule, cold and in fire",
        description="Check every column of a schedule, and write the results to a new file. "
        "Exits 0 if every row is OK or EXTERNAL, 1 if any is not, 2 if it could not run.",
    )
    add_schedule_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="an .xlsx or .csv file, or - for CSV on standard output (default: IN-results.xlsx)",
    )
    add_force(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if options.schedule.suffix.lower() == ".inp" and not options.forces:
        return run_file(options.schedule, options)
    from xl_composite.jobs.fill import fill

    with progress() as stages:
        summary = fill(
            options.schedule,
            output_path(options),
            forces=options.forces,
            code=options.code,
            force=options.force,
            write=options.output != STANDARD_OUTPUT,
            progress=stages,
        )
    return show(summary)
