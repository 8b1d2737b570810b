"""`xl-composite template`: a schedule to fill in."""

import argparse
from pathlib import Path
from typing import Any

from xl_composite.cli.terminal import show


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "template",
        help="write a column schedule to fill in",
        description="Write a workbook with Columns, Storeys and Settings sheets, to fill in and give to fill.",
    )
    parser.add_argument(
        "output",
        type=Path,
        metavar="OUT",
        help="the file to write: .xlsx or .csv; with --live, .xlsm for Excel or .xlsx for LibreOffice",
    )
    parser.add_argument("--example", action="store_true", help="fill it with a six-storey office")
    parser.add_argument("--tower", action="store_true", help="fill it with a ten-storey tower, to be sized")
    parser.add_argument(
        "--live", action="store_true", help="with results that update as you type; needs the add-in"
    )
    parser.add_argument("--force", action="store_true", help="replace OUT if it exists")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.template import template

    macros = None
    if options.live:
        from xl_composite.hosts import vba
        from xl_composite.workbooks.live import Macros

        macros = Macros(vba.add_in, vba.SHEET_CODE_NAME)
    return show(
        template(
            options.output, example=options.example, tower=options.tower, live=macros, force=options.force
        )
    )
