"""`xl-composite inp`: run an input file of P213FB, the program of Belkada's thesis."""

import argparse
import sys
from pathlib import Path
from typing import Any

from xl_composite.cli.arguments import add_force, output_path
from xl_composite.cli.terminal import show


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "inp",
        help="run a P213FB .INP file",
        description="Runs an input file of P213FB, the program of Belkada's thesis, as it is. Exits 0 with a "
        "result, 1 if the column is outside the method's field, and 2 if the file is malformed.",
    )
    parser.add_argument("source", type=Path, metavar="FILE")
    parser.add_argument("-o", "--output", metavar="OUT", help=".out, .txt, .csv or .xlsx (default: print it)")
    parser.add_argument("--code", metavar="TEXT", help="ENV (default, as the program) or EN, with options")
    parser.add_argument("--permanent", metavar="SHARE", help="for creep (default 0, as the program)")
    add_force(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    return run_file(options.source, options, options.permanent)


def run_file(source: Path, options: argparse.Namespace, permanent: str | None = None) -> int:
    from xl_composite.jobs.inp import inp

    summary = inp(source, output_path(options), code=options.code, permanent=permanent, force=options.force)
    return show(summary, lines_to=sys.stderr)
