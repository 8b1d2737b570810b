"""What `fill` writes: a workbook with no macro and no formula, or its table alone as CSV."""

from pathlib import Path

from xl_composite import __version__
from xl_composite.schedule.results import Results
from xl_composite.text import language, tr
from xl_composite.workbooks.parts.csv_output import write_csv
from xl_composite.workbooks.parts.pages import head_pages
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.parts.style import new_workbook
from xl_composite.workbooks.results.columns import header_of, result_columns
from xl_composite.workbooks.results.drawing import fill_drawing, lay_out
from xl_composite.workbooks.results.summary import fill_summary
from xl_composite.workbooks.results.table import fill_table


def write_results(results: Results, path: Path, source: Path, forces: Path | None = None) -> None:
    """`source` and `forces` are the files that were read, which the summary names."""
    columns = result_columns(results)
    if path.suffix.lower() == ".csv":
        named = {header_of(name): cells for name, cells in columns.items()}
        write_csv(named, path, decimal_comma=language() == "fr")
        return
    workbook = new_workbook()
    summary, table, drawing = map(workbook.create_sheet, (tr("Summary"), tr("Results"), tr("Drawing")))
    drawn = lay_out(results)
    fill_summary(summary, results, source, forces, drawn.notes)
    bodies = [fill_table(table, columns), fill_drawing(drawing, drawn, columns)]
    for sheet in workbook.worksheets:
        assert sheet.oddFooter is not None
        sheet.oddFooter.center.text = f"xl-composite {__version__}"
        head_pages(sheet, results.loaded.schedule.settings.project or source.name)
    save(workbook, path, bodies=[body for body in bodies if body])
