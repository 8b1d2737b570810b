"""The Calculator sheet: one column, checked as a row of the schedule is, with its sketch and its curves."""

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.text import tr
from xl_composite.workbooks.live.calculator import grid
from xl_composite.workbooks.live.calculator.charts import add_charts
from xl_composite.workbooks.live.calculator.form import add_form
from xl_composite.workbooks.live.calculator.resistances import add_resistances
from xl_composite.workbooks.live.calculator.verdict import add_verdict
from xl_composite.workbooks.live.formulas import Book, settings_range
from xl_composite.workbooks.parts.style import NOTE, TITLE, put, set_up_page, set_widths


def add_calculator(book: Book, settings_sheet: Worksheet) -> None:
    sheet = book.workbook.create_sheet(tr("Calculator"))
    set_widths(sheet, grid.WIDTHS)
    set_up_page(sheet, landscape=True)
    sheet.page_setup.fitToHeight = 1
    put(sheet, 1, grid.LABEL, tr("One column"), TITLE)
    note = tr("Choose or type in the yellow cells; a greyed one is not used. The Settings sheet applies.")
    put(sheet, 1, grid.PANELS[0], note, NOTE)

    page = grid.Page(book, sheet)
    form = add_form(page)
    settings, all_settings = settings_range(book, settings_sheet)
    checked = add_verdict(page, form, settings, all_settings)
    add_charts(page, form.schedule, settings, all_settings, checked)
    add_resistances(page, form.given, checked)

    sheet.row_dimensions[1].height = 24
    for row in range(2, grid.LAST_ROW + 1):
        sheet.row_dimensions[row].height = grid.ROW_HEIGHT * (1.5 if row > grid.RESISTANCES else 1)
    sheet.print_area = f"A1:{get_column_letter(grid.RIGHT)}{grid.LAST_ROW}"
