"""`xl-composite audit`: calculation sheets in native spreadsheet formulas."""

import argparse
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from xl_composite.cli.arguments import add_force, add_schedule_arguments
from xl_composite.cli.progress import progress
from xl_composite.files import keep_input
from xl_composite.text import Msg, tr

MANY_SHEETS = 150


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
    for option, metavar, about in (
        ("--column", "ID", "this stack only; may be repeated"),
        ("--storey", "NAME", "the rows of this storey, in place of the governing ones; may be repeated"),
    ):
        parser.add_argument(option, action="append", default=[], metavar=metavar, help=about)
    parser.add_argument("--all", action="store_true", help="every row of each stack")
    add_force(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.outputs import keep_work, require_suffix
    from xl_composite.schedule.fields import STATUSES
    from xl_composite.schedule.reading import read_schedule
    from xl_composite.schedule.results import check_all
    from xl_composite.workbooks.audit.book import write_audit
    from xl_composite.workbooks.audit.choosing import choose

    source: Path = options.schedule
    output = options.output or source.parent / f"{Msg('{name}-audit', name=source.stem)}.xlsx"
    keep_input(output, source, options.forces)
    require_suffix(output, (".xlsx",))
    keep_work(output, force=options.force)
    with progress() as stage:
        stage(tr("Reading"))
        schedule = read_schedule(source, forces=options.forces, code=options.code)
        results = check_all(schedule, stage(tr("Checking")))
        rows = choose(results, options.column, options.storey, options.all)
        if len(rows) > MANY_SHEETS:
            said = Msg(
                "{count} sheets will take some minutes: --column or --storey chooses fewer.", count=len(rows)
            )
            print(said, file=sys.stderr)
        audit = write_audit(results, rows, output, source.name, stage(tr("Writing")))
    counts = Counter(results.columns["status"][row] for row in audit.sheets)
    verdicts = [f"{counts[status]} {status}" for status in STATUSES if counts[status]]
    print(Msg("Calculation sheets ({verdicts}): {path}", verdicts=verdicts or 0, path=output))
    if refused := len(rows) - len(audit.sheets):
        print(
            Msg("Rows with no sheet, as their input is refused: {count}. The index says why.", count=refused)
        )
    return 0
