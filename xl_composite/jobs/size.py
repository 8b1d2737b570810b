"""The lightest sections for the rows of a schedule that leave them open."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from xl_composite.errors import BadInput, following_settings
from xl_composite.jobs.inputs import read
from xl_composite.jobs.outputs import TABLES, beside, check_output, refusal_to_replace
from xl_composite.jobs.summary import WORST_SHOWN, Stages, Summary, listed, noticed, one_line, silent
from xl_composite.sizing.options import Options, read_max_size, read_target
from xl_composite.sizing.sized import Sized, size_all
from xl_composite.sizing.standalone import standalone
from xl_composite.text import Msg, language, tr
from xl_composite.workbooks.parts.verdicts import status_word, utilisation_text
from xl_composite.workbooks.sized import csv_columns, is_as_sized, is_written_in, write_sized
from xl_composite.workbooks.sized.report import headline, totals


@following_settings()
def size(
    source: Path,
    output: Path | None = None,
    *,
    forces: Path | None = None,
    code: str | None = None,
    max_size: str | None = None,
    every: int | None = None,
    never_grow: bool = False,
    all_rows: bool = False,
    target: float | str = 1.0,
    buildable: bool = False,
    force: bool = False,
    write: bool = True,
    progress: Stages = silent,
) -> Summary:
    """By default the sized schedule goes beside the first. Without `write`, the summary holds its table."""
    if every is not None and every < 1:
        raise BadInput(Msg("--every is {count}; it must be 1 or more.", count=every))
    greatest = None if max_size is None else read_max_size(max_size)
    wanted = Options(greatest, every, never_grow, all_rows, read_target(target), buildable)
    schedule = read(source, forces, code, progress, for_programs=not write)
    output = output or beside(source, Msg("{name}-sized", name=source.stem))
    is_workbook, kept = write and output.suffix.lower() != ".csv", None
    if write:
        check_output(output, source, forces, suffixes=TABLES, force=True)
        # A sized schedule is a schedule. It is replaced only where nothing that anyone typed in it can be lost.
        kept = None if force or is_as_sized(output, source) else refusal_to_replace(output)
    if kept and is_workbook:
        raise kept
    if not is_workbook:
        schedule = standalone(schedule, forces_apart=forces is not None)
        if schedule.columns.sheet != source.name:
            schedule.notices.append(Msg("CSV holds the table alone: the other sheets are not in it."))
    sized = size_all(schedule, wanted, progress(tr("Sizing")))
    lines, ok = [*_lines(sized, has_report=is_workbook)], not sized.not_ok()
    if not write:
        return Summary(lines, None, ok, csv_columns(sized.schedule.columns))
    if kept and not is_written_in(sized, output):
        raise kept
    progress(tr("Writing"))
    write_sized(sized, wanted, output, source)
    return Summary([*lines, str(Msg("Sized schedule: {path}", path=output))], output, ok)


def _lines(sized: Sized, *, has_report: bool) -> Iterator[str]:
    """CSV has no Sizing sheet, so then every row that isn't OK is listed here."""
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
    yield from listed(not_ok, partial(_about, sized), WORST_SHOWN if has_report else None)
    yield from noticed(sized.notices)


def _about(sized: Sized, row: int) -> str:
    name = f"{sized.rows.column[row] or sized.rows.table.where(row)} {sized.rows.storey[row]}".strip()
    return one_line(
        name, status_word(sized.status[row]), utilisation_text(sized.utilisation[row]), sized.message[row]
    )
