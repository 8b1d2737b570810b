"""Running an input file of P213FB, the program of Belkada's thesis."""

from pathlib import Path

from xl_composite.errors import BadInput, OutOfScope, Refusal
from xl_composite.jobs.outputs import check_output
from xl_composite.jobs.summary import Summary
from xl_composite.p213fb.cards import read_cards
from xl_composite.p213fb.output import as_text, write
from xl_composite.p213fb.problem import problem
from xl_composite.p213fb.report import report
from xl_composite.text import Msg, sentences
from xl_composite.udfs import parameters as p

LARGEST_FILE = 100_000


def inp(
    source: Path,
    output: Path | None = None,
    *,
    code: str | None = None,
    permanent: str | float | None = None,
    force: bool = False,
) -> Summary:
    """With no `output`, the summary holds the report's text. It is not OK outside the method's field."""
    if output:
        check_output(output, source, force=force)
    data = _contents(source)
    settings = p.CODE.optional("ENV").read(code), p.PERMANENT.optional(0).read(permanent)
    try:
        result = report(problem(read_cards(data), *settings))
    except Refusal as refusal:
        said = Msg("{name}: {why}", name=source, why=refusal.reason)
        if not isinstance(refusal, OutOfScope):
            raise BadInput(said) from None
        return Summary([str(said)], None, ok=False)
    ok = result.answer.value is not None
    reasons = [] if ok else [sentences(result.answer.said)]
    if not output:
        return Summary(reasons, None, ok, as_text(result))
    write(result, output, source.name)
    return Summary([*result.warnings, str(Msg("Wrote {path}.", path=output)), *reasons], output, ok)


def _contents(source: Path) -> bytes:
    try:
        with source.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise BadInput(Msg("{path} can't be read: {why}.", path=source, why=error.strerror)) from None
    if len(data) > LARGEST_FILE:
        raise BadInput(Msg("{path} is too long to be a P213FB input file.", path=source))
    return data
