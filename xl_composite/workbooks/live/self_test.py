"""The Self-test sheet: does this computer's spreadsheet get the thesis's printed figures, and real errors?"""

from collections.abc import Iterator

from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.schedule.fields import FAIL, OK
from xl_composite.text import cited, later, tr
from xl_composite.udfs.sections import THESIS_SECTION
from xl_composite.workbooks.live.formulas import Book, Term, call_text, quoted
from xl_composite.workbooks.parts.style import (
    BODY,
    HEADER,
    NOTE,
    PLAIN,
    STATUS_COLOURS,
    TITLE,
    colour_when,
    put,
    put_across,
    set_up_page,
    set_widths,
)

PLATES = "PEC I350x300x10x17.5 fy=225 C30/37 4Ø30 u=50"
_HEA, _PLATES = Term("$B$5", THESIS_SECTION), Term("$B$6", PLATES)
TOLERANCE = 0.003
# source, printed figure, function, arguments
PRINTED = (
    ("Belkada 3-3", 5649, "NPLRD", (_HEA, "ENV")),
    ("Belkada 3-3", 19824, "NCR", (_HEA, 4.2, "z", "ENV")),
    ("Belkada 3-3", 0.589, "LAMBDA_BAR", (_HEA, 4.2, "z", "ENV")),
    ("Belkada 3-3", 4474, "NBRD", (_HEA, 4.2, "z", "ENV")),
    ("Belkada 3-3", 2730.8, "NFIRD_AnnexG", (_HEA, 2.1, 60, "ENV")),
    ("Belkada 4-6", 2730, "NRDE_ITER", (_HEA, 4.2, 50, "z", "ENV")),
    ("Belkada 4-6", 1665.8, "NFIRDE", (_HEA, 4.2, 2.1, 60, 50, "z", "iter", "ENV")),
    ("Belkada 4-6", 341.4, "MPLRD", (_PLATES, "z", 0, "ENV")),
    ("Belkada 4-7-3", 66.78, "FIRE_TIME", (_PLATES, 4.2, 2.1, 2500, 0, "z", "iter", "ENV duration=line")),
    ("Belkada 5-5-1", 3748.9, "NFIRD_AnnexG", (_PLATES, 2.1, 30, "ENV")),
    ("Belkada 5-5-1", 1759.2, "NFIRD_AnnexG", (_PLATES, 2.1, 90, "ENV")),
)
_NUM_ERROR, _VALUE_ERROR = 6, 3
# what is tried, expected figure, formula
PLUMBING = (
    (later("A range in, an array out"), 5649 + 5526.5, 'SUMPRODUCT(NPLRD($B$5:$B$6,"ENV"))'),
    (later("A blank takes its default"), 4474, 'NBRD($B$5,4.2,$B$7,"ENV")'),
    (later("Bad input is #VALUE!"), _VALUE_ERROR, 'ERROR.TYPE(NPLRD($B$5,"BS"))'),
    (later("Out of scope is #NUM!"), _NUM_ERROR, "ERROR.TYPE(NBRD($B$5,40))"),
    (later("So it is inside an array"), 1, "SUMPRODUCT(--ISERROR(NBRD($B$5,{4.2;40})))"),
)
HEADERS = (
    later("Source"),
    later("Formula"),
    later("Expected"),
    later("Here"),
    later("Difference"),
    later("Test"),
)
HEADER_ROW = 8
_NOT_RUN = ""
"""A stored result would pass on a computer where the functions don't work."""


def _tests() -> Iterator[tuple[str, float, str]]:
    for source, printed, name, arguments in PRINTED:
        yield cited(source), printed, call_text(name, *arguments)
    for about, expected, formula in PLUMBING:
        yield tr(about), expected, formula


def add_self_test(book: Book) -> None:
    sheet = book.workbook.create_sheet(tr("Self-test"))
    set_widths(sheet, (30, 66, 11, 11, 11, 8))
    set_up_page(sheet, landscape=True)
    put(sheet, 1, 1, tr("Self-test"), TITLE)
    note = tr(
        "The functions, run on this computer, against the figures printed in S. Belkada's magister thesis (UMMTO). "
        "Each must be within 0.3 %. To run it again, press Ctrl+Alt+F9 in Excel or Ctrl+Shift+F9 in LibreOffice."
    )
    put_across(sheet, 3, 1, len(HEADERS), note, NOTE)
    for row, (label, section) in enumerate(
        ((tr("Rolled section"), _HEA), (tr("Plated section"), _PLATES)), 5
    ):
        put(sheet, row, 1, label, BODY)
        afresh = Term(f"IF({book.on_opening},{quoted(section.value)})", section.value)
        book.calculate(sheet, row, 2, afresh, BODY)
    for at, header in enumerate(HEADERS, 1):
        put(sheet, HEADER_ROW, at, tr(header), HEADER)
    for row, test in enumerate(_tests(), HEADER_ROW + 1):
        _add_test(book, sheet, row, *test)
    _add_verdict(book, sheet, f"F{HEADER_ROW + 1}:F{sheet.max_row}", sheet.max_row - HEADER_ROW)


def _add_test(book: Book, sheet: Worksheet, row: int, source: str, expected: float, formula: str) -> None:
    figure = BODY.but(number_format="0.0" if expected >= 100 else "0.0000" if expected % 1 else "0")
    put(sheet, row, 1, source, BODY)
    put(sheet, row, 2, formula.replace("$", ""), BODY)
    put(sheet, row, 3, expected, figure)
    book.calculate(sheet, row, 4, Term(formula, _NOT_RUN), figure)
    book.calculate(sheet, row, 5, Term(f"D{row}/C{row}-1", _NOT_RUN), BODY.but(number_format="0.00%"))
    passed = f'IF(IFERROR(ABS(E{row})<={TOLERANCE},FALSE),"{OK}","{FAIL}")'
    book.calculate(sheet, row, 6, Term(passed, _NOT_RUN), BODY.but(bold=True, horizontal="center"))


def _add_verdict(book: Book, sheet: Worksheet, tests: str, count: int) -> None:
    passed = tr("PASS: the functions work on this computer.")
    failed = tr("FAIL: don't rely on this workbook here. Run xl-composite doctor.")
    all_pass = f'COUNTIF({tests},"{OK}")={count}'
    verdict = Term(
        f"IF({all_pass},{quoted(passed)},{quoted(failed)})",
        tr("NOT RUN: enable editing and macros, then recalculate."),
    )
    book.calculate(sheet, 2, 1, verdict, PLAIN.but(size=14, bold=True, horizontal="center"))
    sheet.merge_cells(start_row=2, end_row=2, start_column=1, end_column=len(HEADERS))
    sheet.row_dimensions[2].height = 32
    colour_when(sheet, "A2", all_pass, STATUS_COLOURS[OK])
    colour_when(sheet, "A2", f"NOT({all_pass})", STATUS_COLOURS[FAIL])
    for status in (OK, FAIL):
        colour_when(sheet, tests, f'{tests.partition(":")[0]}="{status}"', STATUS_COLOURS[status])
