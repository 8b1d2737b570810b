"""Edits workbooks inside a running LibreOffice, and saves a copy after each edit.

A test puts this among a profile's scripts. It never asks for a recalculation: the workbook must follow by itself.
"""

import os
import time

import uno

CONTEXT = uno.getComponentContext()
FOLDER = uno.systemPathToFileUrl(os.environ["TYPIST_FOLDER"])
THESIS = os.environ["TYPIST_SECTION"]


def values(**named):
    return tuple(
        uno.createUnoStruct("com.sun.star.beans.PropertyValue", n, 0, v, 0) for n, v in named.items()
    )


def edits(book):
    sheet = book.Sheets.getByName("Columns")
    headers = [header.partition(" [")[0] for header in sheet.getCellRangeByName("A1:AZ1").getDataArray()[0]]

    def type_in(row, **typed):
        for name, value in typed.items():
            sheet.getCellByPosition(headers.index(name), row - 1).setFormula(str(value))

    yield "opened"
    type_in(2, G=900)
    yield "edited"
    type_in(130, column="Z9", storey="Ground", section=THESIS, length=4.2, G=500, Q=100)
    type_in(131, column="Z8", storey="Ground", section=THESIS, length=40, N_Ed=100)
    type_in(132, column="Z7", storey="Ground", section="PEC HEA361", length=4, N_Ed=100)
    yield "added"
    sheet.Rows.insertByIndex(1, 1)
    type_in(2, column="Z9", storey="L1", section=THESIS, length=3.6, G=3000, Q=100)
    sheet.Rows.removeByIndex(20, 2)
    yield "inserted"
    by = uno.createUnoStruct("com.sun.star.table.TableSortField")
    by.Field, by.IsAscending = headers.index("storey"), False
    fields = uno.Any("[]com.sun.star.table.TableSortField", (by,))
    whole = sheet.getCellRangeByPosition(0, 0, headers.index("message"), 499)
    uno.invoke(whole, "sort", (values(SortFields=fields, ContainsHeader=True),))
    yield "sorted"
    settings = book.Sheets.getByName("Settings")
    names = [name for (name,) in settings.getCellRangeByName("A1:A60").getDataArray()]
    settings.getCellByPosition(1, names.index("psi_fi")).setValue(0.8)
    book.Sheets.getByName("Storeys").getCellRangeByName("B2").setValue(-3)
    yield "settings"
    type_in(600, column="Z9", storey="L2", section=THESIS, length=3.6, G=9000)
    yield "too_long"


def skips(book):
    """Each formula is entered as from the keyboard."""
    sheet, view = book.Sheets.getByIndex(0), book.CurrentController
    keyboard = CONTEXT.ServiceManager.createInstance("com.sun.star.frame.DispatchHelper")
    sheet.getCellRangeByName("A1").setString(THESIS)
    for number, (address, last) in enumerate((("B1", "0"), ("B1", ""), ("B2", "0"))):
        time.sleep(0.5)
        view.select(sheet.getCellRangeByName(address))
        typed = values(StringName=f'=NBRD(A1;4.2;"z";"EN";{last})')
        keyboard.executeDispatch(view.Frame, ".uno:EnterString", "", 0, typed)
        yield number


def work_on(address, steps):
    desktop = CONTEXT.ServiceManager.createInstance("com.sun.star.frame.Desktop")
    try:
        book = desktop.loadComponentFromURL(address, "_blank", 0, values(MacroExecutionMode=4))
        for name in steps(book):
            book.storeToURL(f"{FOLDER}/{name}.xlsx", values(FilterName="Calc MS Excel 2007 XML"))
        book.close(True)
    finally:
        desktop.terminate()


def edit_the_example(*_):
    work_on(f"{FOLDER}/live.xlsx", edits)


def skip_arguments(*_):
    work_on("private:factory/scalc", skips)
