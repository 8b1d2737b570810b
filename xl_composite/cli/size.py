"""`xl-composite size`: the lightest sections for the rows of a schedule that leave them open."""

import argparse
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from xl_composite.cli.arguments import add_force, add_schedule_arguments, output_path
from xl_composite.cli.fill import NOT_ALL_OK, WORST_SHOWN
from xl_composite.cli.progress import progress
from xl_composite.cli.terminal import one_line, print_table
from xl_composite.errors import BadInput
from xl_composite.text import Msg, language, tr

if TYPE_CHECKING:
    from xl_composite.sizing.sized import Sized


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "size",
        help="choose the lightest sections that pass",
        description="Choose the lightest steel and bars for each row that gives a family (PEC HEB S355 C30/37) "
        "or leaves its bars open (?), and write the schedule to a new file. "
        "Exits 0 if every row is then OK, 1 if any is not, 2 if it could not run.",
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
        "--every", type=int, default=1, metavar="N", help="one profile for every N storeys, from the foot up"
    )
    parser.add_argument(
        "--never-grow", action="store_true", help="no column is larger than the one that carries it"
    )
    parser.add_argument("--all", action="store_true", help="size complete rows too, each in its own family")
    add_force(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.outputs import work_in
    from xl_composite.schedule.reading import read_schedule
    from xl_composite.sizing.choosing import Options, read_max_size
    from xl_composite.sizing.sized import size_all
    from xl_composite.sizing.standalone import standalone
    from xl_composite.workbooks.sized import csv_columns, is_as_sized, is_written_in, write_sized

    if options.every < 1:
        raise BadInput(Msg("--every is {count}; it must be 1 or more.", count=options.every))
    max_size = None if options.max_size is None else read_max_size(options.max_size)
    wanted = Options(max_size, options.every, options.never_grow, options.all)
    output = output_path(options, Msg("{name}-sized", name=options.schedule.stem))
    is_workbook = output is not None and output.suffix.lower() != ".csv"
    # A sized schedule is a schedule. It is replaced only where nothing that anyone typed in it can be lost.
    kept = None if not output or options.force or is_as_sized(output, options.schedule) else work_in(output)
    if kept and is_workbook:
        raise kept
    with progress() as stage:
        stage(tr("Reading"))
        schedule = read_schedule(options.schedule, forces=options.forces, code=options.code)
        if not is_workbook:
            schedule = standalone(schedule, forces_apart=options.forces is not None)
            if schedule.columns.sheet != options.schedule.name:
                schedule.notices.append(Msg("CSV holds the table alone: the other sheets are not in it."))
        sized = size_all(schedule, wanted, stage(tr("Sizing")))
        if output:
            if kept and not is_written_in(sized, output):
                raise kept
            stage(tr("Writing"))
            write_sized(sized, wanted, output, options.schedule)
    summary = _summary(sized, has_report=is_workbook)
    if output:
        print(*summary, Msg("Sized schedule: {path}", path=output), sep="\n")
    else:
        print_table(csv_columns(sized.schedule.columns))
        print(*summary, sep="\n", file=sys.stderr)
    return NOT_ALL_OK if sized.not_ok() else 0


def _summary(sized: "Sized", *, has_report: bool) -> Iterator[str]:
    """CSV has no Sizing sheet, so then every row that isn't OK is listed here."""
    from xl_composite.workbooks.parts.verdicts import utilisation_text
    from xl_composite.workbooks.sized.report import headline, totals

    yield str(headline(sized))
    for label, amounts, counted in totals(sized):
        steel, bars, concrete = (f"{x:.2f}".replace(".", "," if language() == "fr" else ".") for x in amounts)
        said = Msg(
            "{when}: {steel} t of steel, {bars} t of bars and {concrete} m³ of concrete, {counted}.",
            when=label,
            steel=steel,
            bars=bars,
            concrete=concrete,
            counted=counted,
        )
        yield str(said)
    not_ok = sorted(sized.not_ok(), key=lambda row: row not in sized.unanswered)
    shown = not_ok[: WORST_SHOWN if has_report else None]
    for row in shown:
        name = f"{sized.rows.column[row] or sized.rows.table.where(row)} {sized.rows.storey[row]}".strip()
        said_of_row = name, sized.status[row], utilisation_text(sized.utilisation[row]), sized.message[row]
        yield "  " + one_line("  ".join(filter(None, said_of_row)))
    if len(not_ok) > len(shown):
        yield f"  {Msg('and {count} more', count=len(not_ok) - len(shown))}"
    for notice in sized.notices:
        yield one_line(str(Msg("Notice: {notice}", notice=notice)))
