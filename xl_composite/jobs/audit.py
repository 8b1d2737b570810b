"""Calculation sheets in native spreadsheet formulas."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from xl_composite.calculation.choosing import Selection, choose
from xl_composite.errors import following_settings
from xl_composite.jobs.inputs import read
from xl_composite.jobs.outputs import beside, check_output
from xl_composite.jobs.summary import Stages, Summary, silent
from xl_composite.schedule.idle import doubts_of
from xl_composite.schedule.results import check_all
from xl_composite.text import Msg, tr
from xl_composite.workbooks.audit.book import write_audit
from xl_composite.workbooks.parts.verdicts import tally

MANY_SHEETS = 150


@following_settings()
def audit(
    source: Path,
    output: Path | None = None,
    *,
    forces: Path | None = None,
    code: str | None = None,
    columns: Sequence[str] = (),
    storeys: Sequence[str] = (),
    all_rows: bool = False,
    selected: Selection | None = None,
    force: bool = False,
    progress: Stages = silent,
    warn: Callable[[str], object] | None = None,
) -> Summary:
    """By default the sheets go beside the schedule. `warn` is told beforehand if they will take long."""
    schedule = read(source, forces, code, progress)
    output = output or beside(source, Msg("{name}-audit", name=source.stem))
    check_output(output, source, forces, suffixes=(".xlsx",), force=force)
    results = check_all(schedule, progress(tr("Checking")))
    rows = choose(results, columns, storeys, all_rows, selected)
    if warn and len(rows) > MANY_SHEETS:
        said = Msg(
            "{count} sheets will take some minutes: --column or --storey chooses fewer.", count=len(rows)
        )
        warn(str(said))
    sheets = write_audit(results, rows, output, source.name, progress(tr("Writing")))
    counts = Counter(results.columns["status"][row] for row in sheets)
    lines = [Msg("Calculation sheets ({verdicts}): {path}", verdicts=tally(counts) or 0, path=output)]
    lines += doubts_of(results.loaded.rows.table)
    if refused := len(rows) - len(sheets):
        lines.append(Msg("Rows with no sheet: {count}. The index says why.", count=refused))
    return Summary([*map(str, lines)], output)
