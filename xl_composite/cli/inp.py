"""`xl-composite inp`: run an input file of P213FB, the program of Belkada's thesis."""

import sys
from pathlib import Path
from typing import Any

from xl_composite.cli.arguments import add_force
from xl_composite.errors import BadInput, OutOfScope, Refusal
from xl_composite.files import keep_input
from xl_composite.text import Msg, sentences

REFUSED = 1
LARGEST_FILE = 100_000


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
    parser.set_defaults(
        run=lambda given: run_file(given.source, given.output, given.code, given.permanent, force=given.force)
    )


def _contents(source: Path) -> bytes:
    try:
        with source.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise BadInput(Msg("{path} can't be read: {why}.", path=source, why=error.strerror)) from None
    if len(data) > LARGEST_FILE:
        raise BadInput(Msg("{path} is too long to be a P213FB input file.", path=source))
    return data


def run_file(
    source: Path,
    output: Path | str | None,
    code: str | None = None,
    permanent: str | None = None,
    *,
    force: bool = False,
) -> int:
    from xl_composite.jobs.outputs import keep_work
    from xl_composite.p213fb.cards import read_cards
    from xl_composite.p213fb.output import as_text, write
    from xl_composite.p213fb.problem import problem
    from xl_composite.p213fb.report import report
    from xl_composite.udfs import parameters as p

    target = None if output is None or str(output) == "-" else Path(output)
    if target:
        keep_input(target, source)
        keep_work(target, force=force)
    data, settings = (
        _contents(source),
        (p.CODE.optional("ENV").read(code), p.PERMANENT.optional(0).read(permanent)),
    )
    try:
        result = report(problem(read_cards(data), *settings))
    except Refusal as refusal:
        said = Msg("{name}: {why}", name=source, why=refusal.reason)
        if not isinstance(refusal, OutOfScope):
            raise BadInput(said) from None
        print(said, file=sys.stderr)
        return REFUSED
    if target:
        write(result, target, source.name)
        print(*result.warnings, Msg("Wrote {path}.", path=target), sep="\n", file=sys.stderr)
    else:
        print(as_text(result), end="")
    if result.answer.value is None:
        print(sentences(result.answer.said), file=sys.stderr)
        return REFUSED
    return 0
