"""What `fill` writes: a workbook with no macro and no formula, or its table alone as CSV."""

from pathlib import Path

from openpyxl import Workbook

from xl_composite import __version__
from xl_composite.schedule.results import Results
from xl_composite.text import language, tr
from xl_composite.workbooks.parts.csv_output import write_csv
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.parts.style import storable
from xl_composite.workbooks.results.columns import header_of, result_columns
from xl_composite.workbooks.results.drawing import fill_drawing
from xl_composite.workbooks.results.summary import fill_summary
from xl_composite.workbooks.results.table import fill_table

LONGEST_PAGE_HEADER = 100


def write_results(results: Results, path: Path, source: Path, forces: Path | None = None) -> None:
    """`source` and `forces` are the files that were read, which the summary names."""
    columns = result_columns(results)
    if path.suffix.lower() == ".csv":
        named = {header_of(name): cells for name, cells in columns.items()}
        write_csv(named, path, decimal_comma=language() == "fr")
        return
    workbook = Workbook()
    summary = workbook.worksheets[0]
    summary.title = tr("Summary")
    table, drawing = workbook.create_sheet(tr("Results")), workbook.create_sheet(tr("Drawing"))
    fill_summary(summary, results, source, forces)
    bodies = [fill_table(table, columns), fill_drawing(drawing, results, columns)]
    project = " ".join(storable(results.loaded.schedule.settings.project or source.name).split())
    for sheet in workbook.worksheets:
        assert sheet.oddHeader is not None and sheet.oddFooter is not None
        sheet.oddFooter.center.text = f"xl-composite {__version__}"
        if sheet is not summary:
            # In a page header, & starts a code.
            sheet.oddHeader.left.text = project[:LONGEST_PAGE_HEADER].replace("&", "&&")
            sheet.page_margins.top, sheet.page_margins.header = 0.65, 0.35
    save(workbook, path, bodies=[body for body in bodies if body])
