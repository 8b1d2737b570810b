"""The calculation report, as a PDF."""

from collections.abc import Callable, Sequence
from pathlib import Path

from xl_composite.calculation.choosing import Selection, choose
from xl_composite.errors import following_settings
from xl_composite.jobs.inputs import read
from xl_composite.jobs.outputs import beside, check_output
from xl_composite.jobs.summary import Stages, Summary, silent
from xl_composite.report import write_report
from xl_composite.schedule.fields import EXTERNAL
from xl_composite.schedule.results import check_all
from xl_composite.text import Msg, tr
from xl_composite.workbooks.results import remarks

MANY_COLUMNS = 300


@following_settings()
def report(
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
    """The choice of rows decides which get a calculation; the verdict is always on the whole schedule."""
    schedule = read(source, forces, code, progress)
    output = output or beside(source, Msg("{name}-report", name=source.stem), ".pdf")
    check_output(output, source, forces, suffixes=(".pdf",), force=force)
    results = check_all(schedule, progress(tr("Checking")))
    rows = choose(results, columns, storeys, all_rows, selected)
    if warn and len(rows) > MANY_COLUMNS:
        said = Msg(
            "{count} calculations will take some minutes: --column or --storey chooses fewer.",
            count=len(rows),
        )
        warn(str(said))
    written = write_report(results, rows, output, source, forces, progress(tr("Writing")))
    lines = [
        remarks.headline(results),
        Msg("Report (calculations: {count}): {path}", count=len(written), path=output),
    ]
    if refused := sum(results.columns["status"][row] != EXTERNAL for row in set(rows) - set(written)):
        lines.append(
            Msg(
                "Rows with no calculation, as their input is refused: {count}. The report says why.",
                count=refused,
            )
        )
    return Summary([*map(str, lines)], output)
