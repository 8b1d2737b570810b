"""`xl-composite template`: a schedule to fill in."""

import argparse
from pathlib import Path
from typing import Any

from xl_composite.errors import BadInput
from xl_composite.text import Msg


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
    parser.add_argument(
        "--live", action="store_true", help="with results that update as you type; needs the add-in"
    )
    parser.add_argument("--force", action="store_true", help="replace OUT if it exists")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    path: Path = options.output
    # A template's file soon holds a day's typing.
    if path.is_file() and path.stat().st_size and not options.force:
        raise BadInput(Msg("{path} exists already: give another name, or --force to replace it.", path=path))
    if options.live:
        from xl_composite.hosts import vba
        from xl_composite.workbooks.live import Macros, write_live_template

        write_live_template(path, Macros(vba.add_in, vba.SHEET_CODE_NAME), example=options.example)
        print(Msg("Wrote {path}.", path=path))
        return 0
    from xl_composite.jobs.outputs import require_suffix
    from xl_composite.workbooks.template import write_template

    require_suffix(path)
    write_template(path, example=options.example)
    name = f'"{path}"' if " " in str(path) else path
    print(Msg("Wrote {path}. To check it, run: xl-composite fill {name}", path=path, name=name))
    return 0
