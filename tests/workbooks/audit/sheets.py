"""Making calculation sheets from rows, changing their cells, and recalculating them in LibreOffice."""

import csv
import re
import zipfile
from collections import Counter
from dataclasses import replace
from xml.sax.saxutils import escape

import numpy as np
from openpyxl.utils.cell import coordinate_to_tuple
from python_calamine import CalamineWorkbook

from tests import named_sections
from tests.office import convert
from xl_composite.schedule.reading import read_schedule
from xl_composite.schedule.results import check_all
from xl_composite.units import scale
from xl_composite.workbooks.audit.book import write_audit
from xl_composite.workbooks.audit.formulas import always_holds

PEC = named_sections.THESIS
FEC = named_sections.FULLY_ENCASED
CHS = named_sections.REINFORCED_TUBE
RHS = named_sections.RECTANGULAR_TUBE
STEEL = named_sections.BARE_PROFILE
RC = named_sections.CONCRETE_COLUMN


def write_csv(path, rows):
    """Each row is a stack of its own, unless it names one."""
    rows = [{"column": f"C{number}", "storey": "L1", **row} for number, row in enumerate(rows, 1)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def checked(path, rows, forces=None, **settings):
    schedule = read_schedule(write_csv(path, rows), forces=forces)
    schedule.settings = replace(schedule.settings, **settings)
    return check_all(schedule)


def by_label(calculation):
    """A calculation's steps, under keys that the same column has under other inputs."""
    seen, steps = Counter(), {}
    for step in calculation.record.named:
        name = step.label.symbol, step.label.about
        steps[*name, seen[name]] = step
        seen[name] += 1
    return steps


class Book:
    """The sheets of every row of a schedule."""

    def __init__(self, path, rows, forces=None, **settings):
        self.path = path
        self.results = checked(path.with_suffix(".csv"), rows, forces, **settings)
        self.calculations, self.sheets, self.edits = {}, {}, {}
        write_audit(self.results, range(len(rows)), path, path.stem, inspect=self._keep)

    def _keep(self, calculation, written):
        self.calculations[calculation.row], self.sheets[calculation.row] = calculation, written

    def address(self, row, symbol):
        """A rule that is worked again under the forces in fire repeats its symbols: this is the first."""
        step = next(step for step in self.calculations[row].steps() if step.label.symbol == symbol)
        return self.sheets[row].formulas.places[step].address()

    def type(self, row, symbol, value):
        """As a user would, into the copy that `edited` gives."""
        self.edits.setdefault(self.sheets[row].page.sheet.path, {})[self.address(row, symbol)] = value

    def take_inputs(self, row, calculation, roles):
        for step in calculation.steps():
            if step.label.role in roles:
                self.type(row, step.label.symbol, float(step.value) / scale(step.label.unit))

    def edited(self, name):
        """A copy with the edits so far, and with no stored value left."""
        path = self.path.with_stem(name)
        with zipfile.ZipFile(self.path) as source, zipfile.ZipFile(path, "w") as target:
            for part in source.namelist():
                xml = re.sub("</f><v>[^<]*</v>", "</f>", source.read(part).decode())
                for address, value in self.edits.get("/" + part, {}).items():
                    xml, count = re.subn(f'<c r="{address}"( s="\\d+").*?</c>', _cell(address, value), xml)
                    assert count == 1
                target.writestr(part, xml)
        self.edits = {}
        return path


def _cell(address, value):
    if isinstance(value, str):
        return f'<c r="{address}"\\1 t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    return f'<c r="{address}"\\1/>' if value is None else f'<c r="{address}"\\1><v>{value!r}</v></c>'


class Values:
    """What a workbook's cells hold. An error reads as empty text."""

    def __init__(self, path):
        book = CalamineWorkbook.from_path(str(path))
        self.grids = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names
        }

    def at(self, written, address):
        row, column = coordinate_to_tuple(address)
        return self.grids[written.page.sheet.title][row - 1][column - 1]

    def verdict(self, written):
        return self.at(written, written.verdict.whole.status.address)

    def utilisation(self, written):
        return self.at(written, written.verdict.whole.utilisation.address)


def recalculated(paths):
    return [Values(path) for path in convert(paths, "xlsx", paths[0].parent / "recalculated")]


def same(shown, expected):
    """To one part in 10⁹. A difference of near values, such as a residual, is held to 10⁻¹¹ instead."""
    if isinstance(expected, str) or isinstance(shown, str):
        return shown == expected or (
            shown in ("", "–") and not isinstance(expected, str) and not np.isfinite(expected)
        )
    return abs(float(shown) - float(expected)) <= 1e-9 * abs(float(expected)) + 1e-11


def differences(values, book, row, engine):
    """The steps of a row's sheet that differ from those of the calculation `engine`."""
    written, expected = book.sheets[row], by_label(engine)
    on_the_sheet, wrong = set(book.calculations[row].steps()), []
    for key, step in by_label(book.calculations[row]).items():
        if step not in on_the_sheet or always_holds(step):
            continue
        place = written.formulas.places[step]
        for down, value in enumerate(np.atleast_1d(expected[key].value) / scale(step.label.unit)):
            shown = values.at(written, place.address(down))
            if not same(True if shown == "n/a" else shown, value):
                wrong.append((key, place.address(down), shown, value))
    return wrong
