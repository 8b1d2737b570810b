"""Small files for the readers' tests."""

import zipfile

from openpyxl import Workbook

from xl_composite.schedule.reading import read_schedule
from xl_composite.schedule.results import check_all


def write_book(path, change=None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    book.save(path)
    return path


def write_text(path, rows, separator=",", encoding="utf-8", decimal="."):
    def typed(cell):
        return (
            "" if cell is None else str(cell).replace(".", decimal) if isinstance(cell, float) else str(cell)
        )

    path.write_bytes("".join(separator.join(map(typed, row)) + "\r\n" for row in rows).encode(encoding))
    return path


def rewrite(path, change, part="xl/worksheets/sheet1.xml"):
    with zipfile.ZipFile(path) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    parts[part] = change(parts[part].decode()).encode()
    with zipfile.ZipFile(path, "w") as target:
        for name, data in parts.items():
            target.writestr(name, data)
    return path


def checked(path, **options):
    return check_all(read_schedule(path, **options))


def notices(results):
    return "\n".join(map(str, results.notices))
