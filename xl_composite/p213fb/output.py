"""A P213FB report as text, as CSV or as a workbook with charts."""

from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook

from xl_composite.errors import BadInput
from xl_composite.files import written_whole
from xl_composite.p213fb.report import Report
from xl_composite.text import Msg, figure, language, sentences, tr
from xl_composite.workbooks.parts.csv_output import write_csv
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.study.case import Point
from xl_composite.workbooks.study.sheets import add_figures, add_sweep

TEXT_SUFFIXES = (".out", ".txt")


def _aligned(rows: Sequence[Sequence[str]], right: Sequence[int]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    cells = (
        [text.rjust(widths[at]) if at in right else text.ljust(widths[at]) for at, text in enumerate(row)]
        for row in rows
    )
    return ["  ".join(["", *row]).rstrip() for row in cells]


def as_text(report: Report) -> str:
    notes: dict[str, int] = {}

    def marks(*points: Point | None) -> str:
        numbers = {notes.setdefault(said, len(notes) + 1) for point in points if point for said in point.said}
        return " ".join(f"[{number}]" for number in sorted(numbers))

    def shown(point: Point | None) -> str:
        return tr("refused") if point is None or point.value is None else figure(point.value, 5)

    lines = [*report.notes, *report.warnings]
    for block in report.blocks:
        rows = [(f.symbol, shown(f.point), f.unit, f"{f.about} {marks(f.point)}") for f in block.figures]
        lines += ["", block.title, *_aligned(rows, [1])]
    for table in report.tables:
        ((title, inputs),) = table.inputs.items()
        grid = [[title, *(series.title for series in table.series), ""]]
        for value, *points in zip(inputs, *(series.points for series in table.series), strict=True):
            grid.append([figure(float(value), 5), *map(shown, points), marks(*points)])
        heading = table.title if table.result in grid[0] else f"{table.title} · {table.result}"
        lines += ["", heading, *_aligned(grid, range(len(table.series) + 1))]
    return "\n".join([*lines, "", *(f"[{number}] {said}" for said, number in notes.items())]).rstrip() + "\n"


def _write_table(report: Report, path: Path) -> None:
    """One figure a row."""
    rows: list[tuple[object, ...]] = [(None, None, None, None, None, warning) for warning in report.warnings]
    for block in report.blocks:
        rows += [
            (block.title, f.about, f.symbol, f.point.value, f.unit, sentences(f.point.said))
            for f in block.figures
        ]
    for table in report.tables:
        ((title, inputs),) = table.inputs.items()
        for series in table.series:
            rows += [
                (
                    table.title,
                    series.title,
                    f"{title} = {figure(float(at), 6)}",
                    point.value,
                    "kN",
                    sentences(point.said),
                )
                for at, point in zip(inputs, series.points, strict=True)
                if point
            ]
    header = (tr("topic"), tr("step"), tr("symbol"), tr("value"), tr("unit"), tr("remarks"))
    write_csv(dict(zip(header, zip(*rows, strict=True), strict=True)), path, decimal_comma=language() == "fr")


def _write_workbook(report: Report, path: Path, source: str) -> None:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    add_figures(workbook, "P213FB", source, [*report.notes, *report.warnings], report.blocks)
    for table in report.tables:
        add_sweep(workbook, table, source)
    save(workbook, path)


def write(report: Report, path: Path, source: str) -> None:
    """In the format that the name's ending asks for. `source` names the input file."""
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        _write_workbook(report, path, source)
    elif suffix == ".csv":
        _write_table(report, path)
    elif suffix in TEXT_SUFFIXES:
        with written_whole(path) as draft:
            draft.write_text(as_text(report), encoding="utf-8")
    else:
        known = [*TEXT_SUFFIXES, ".csv", ".xlsx"]
        raise BadInput(Msg("The report's name must end in one of {known}.", known=known))
