"""The workbook whose results follow what is typed: .xlsm for Excel on Windows, .xlsx for LibreOffice."""

import io
import zipfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.errors import BadInput
from xl_composite.text import Msg, language, tr
from xl_composite.workbooks.live.calculator import add_calculator
from xl_composite.workbooks.live.formulas import Book
from xl_composite.workbooks.live.results import add_results
from xl_composite.workbooks.live.self_test import add_self_test
from xl_composite.workbooks.parts.example import blank, office
from xl_composite.workbooks.parts.guide import add_guide
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.parts.schedule_sheets import add_input_sheets


class Macros(NamedTuple):
    """What an .xlsm needs of its host."""

    build: Callable[[], bytes]
    """Makes a workbook that holds the VBA."""
    sheet_code_name: str
    """Of the one sheet that its project has a module for."""


def write_live_template(path: Path, macros: Macros, *, example: bool) -> None:
    suffix = path.suffix.lower()
    if suffix not in (".xlsm", ".xlsx"):
        raise BadInput(
            Msg("{path}: a live workbook is .xlsm for Excel, or .xlsx for LibreOffice.", path=path)
        )
    book = Book(for_excel=suffix == ".xlsm")
    settings, storeys, columns = office() if example else blank()
    # Its labels are in this language, so its messages are too, whatever the add-in's.
    inputs = add_input_sheets(book.workbook, replace(settings, language=language()), storeys, columns)
    add_results(book, inputs)
    add_calculator(book, inputs.settings)
    add_self_test(book)
    last_step = tr(
        "5. The results follow as you type: on the Results sheet, and under the green headers of the Columns sheet. "
        "Each computer needs this command once. The Self-test sheet then shows whether the functions work."
    )
    add_guide(book.workbook, last_step, "xl-composite install")
    _save(book, inputs.columns, path, macros)


def write_self_test(path: Path, macros: Macros) -> None:
    """That sheet alone."""
    book = Book(for_excel=path.suffix == ".xlsm")
    add_self_test(book)
    _save(book, book.workbook.worksheets[0], path, macros)


def _save(book: Book, first: Worksheet, path: Path, macros: Macros) -> None:
    book.workbook.calculation.fullCalcOnLoad = True
    if path.suffix.lower() == ".xlsm":
        # A bare function name in a generated file may not bind to an add-in, so the file holds the VBA itself.
        book.workbook.vba_archive = zipfile.ZipFile(io.BytesIO(macros.build()))
        book.workbook.code_name = "ThisWorkbook"
        first.sheet_properties.codeName = macros.sheet_code_name
    save(book.workbook, path, book.stored)
