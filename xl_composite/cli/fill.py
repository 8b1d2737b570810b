"""`xl-composite fill`: a verdict for every column of a schedule."""

import argparse
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from xl_composite.cli.arguments import add_force, add_schedule_arguments, output_path
from xl_composite.cli.progress import progress
from xl_composite.cli.terminal import one_line, print_table
from xl_composite.text import Msg, tr

if TYPE_CHECKING:
    from xl_composite.schedule.results import Results

NOT_ALL_OK = 1
WORST_SHOWN = 5


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "fill",
        help="check a column schedule, cold and in fire",
        description="Check every column of a schedule, and write the results to a new file. "
        "Exits 0 if every row is OK, 1 if any is not, 2 if it could not run.",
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
        from xl_composite.cli.inp import run_file

        return run_file(options.schedule, options.output, options.code, force=options.force)
    from xl_composite.jobs.outputs import keep_work
    from xl_composite.schedule.reading import read_schedule
    from xl_composite.schedule.results import check_all
    from xl_composite.workbooks.results import write_results
    from xl_composite.workbooks.results.columns import result_columns

    output = output_path(options, Msg("{name}-results", name=options.schedule.stem))
    if output:
        keep_work(output, force=options.force)
    with progress() as stage:
        stage(tr("Reading"))
        schedule = read_schedule(options.schedule, forces=options.forces, code=options.code)
        results = check_all(schedule, stage(tr("Checking")))
        if output:
            stage(tr("Writing"))
            write_results(results, output, options.schedule, options.forces)
    if output:
        print(*_summary(results), Msg("Results: {path}", path=output), sep="\n")
    else:
        # For programs, so the headers and the numbers are the same in every language.
        print_table(result_columns(results))
        print(*_summary(results), sep="\n", file=sys.stderr)
    return 0 if results.all_ok() else NOT_ALL_OK


def _summary(results: "Results") -> Iterator[str]:
    from xl_composite.schedule.fields import OK
    from xl_composite.workbooks.results import remarks

    counts, worst = results.counts(), results.worst_first()
    not_ok = len(results) - counts[OK]
    yield str(remarks.headline(results))
    if not_ok:
        yield ", ".join(f"{count} {status}" for status, count in counts.items() if count)
        yield from (f"  {_about(results, row)}" for row in worst[: min(not_ok, WORST_SHOWN)])
    else:
        yield from (str(Msg("Highest utilisation: {row}", row=_about(results, row))) for row in worst[:1])
    if not_ok > WORST_SHOWN:
        yield f"  {Msg('and {count} more', count=not_ok - WORST_SHOWN)}"
    for notice in remarks.notices(results):
        yield one_line(str(Msg("Notice: {notice}", notice=notice)))


def _about(results: "Results", row: int) -> str:
    from xl_composite.schedule.fields import OK
    from xl_composite.workbooks.parts.verdicts import utilisation_text

    rows, columns = results.loaded.rows, results.columns
    name = f"{rows.column[row] or rows.table.where(row)} {rows.storey[row]}".strip()
    status, utilisation = columns["status"][row], utilisation_text(columns["utilisation"][row])
    said = (
        (utilisation, columns["governing"][row])
        if status == OK
        else (status, utilisation, columns["message"][row])
    )
    return one_line("  ".join(filter(None, (name, *said))))
