"""A verdict for every column of a schedule."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from xl_composite.errors import following_settings
from xl_composite.jobs.inputs import read
from xl_composite.jobs.outputs import TABLES, beside, check_output
from xl_composite.jobs.summary import Stages, Summary, listed, noticed, one_line, silent
from xl_composite.schedule.causes import name_of
from xl_composite.schedule.fields import OK
from xl_composite.schedule.results import Results, check_all
from xl_composite.text import Msg, tr
from xl_composite.workbooks.parts.verdicts import status_word, tally, utilisation_text
from xl_composite.workbooks.results import remarks, write_results
from xl_composite.workbooks.results.columns import result_columns


@following_settings()
def fill(
    source: Path,
    output: Path | None = None,
    *,
    forces: Path | None = None,
    code: str | None = None,
    force: bool = False,
    write: bool = True,
    progress: Stages = silent,
) -> Summary:
    """By default the results go beside the schedule. Without `write`, the summary holds their table."""
    schedule = read(source, forces, code, progress, for_programs=not write)
    output = output or beside(source, Msg("{name}-results", name=source.stem))
    if write:
        check_output(output, source, forces, suffixes=TABLES, force=force)
    results = check_all(schedule, progress(tr("Checking")))
    if not write:
        # For programs, so the headers and the numbers are the same in every language.
        return Summary([*_lines(results)], None, not results.unsettled(), result_columns(results))
    progress(tr("Writing"))
    write_results(results, output, source, forces)
    return Summary(
        [*_lines(results), str(Msg("Results: {path}", path=output))], output, not results.unsettled()
    )


def _lines(results: Results) -> Iterator[str]:
    counts, worst = results.counts(), results.worst_first()
    yield str(remarks.headline(results))
    if not_ok := results.unsettled():
        yield ", ".join(tally(counts))
        yield from listed(worst[:not_ok], partial(_about, results))
    else:
        highest = [row for row in worst if results.columns["status"][row] == OK]
        yield from (str(Msg("Highest utilisation: {row}", row=_about(results, row))) for row in highest[:1])
    yield from listed(remarks.external(results), partial(_about, results))
    yield from noticed(remarks.notices(results))


def _about(results: Results, row: int) -> str:
    name, columns = name_of(results.loaded, row), results.columns
    status, utilisation = columns["status"][row], utilisation_text(columns["utilisation"][row])
    if status == OK:
        return one_line(name, utilisation, columns["governing"][row])
    return one_line(name, status_word(status), utilisation, columns["message"][row])
