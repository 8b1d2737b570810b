"""Our VBA in pyOpenVBA's interpreter, which stands for Excel."""

import re

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import EMPTY, VBAArray, VBAErrorValue

from tests.hosts.support import area, as_range, shown
from xl_composite.hosts import vba
from xl_composite.udfs import FUNCTIONS

ERRORS = {2015: ("#VALUE!",), 2036: ("#NUM!",), 2042: ("#N/A",)}
VALUE, NUM, NA = ERRORS.values()
COM_ERRORS = -2146828288
PLUG = """
Public Outside As Object
Public Sub Plug(given)
    Set Outside = given
End Sub
"""


def to_com(value):
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return [to_com(value.items[value.offset([i])]) for i in spans[0]]
        return [[to_com(value.items[value.offset([r, c])]) for c in spans[1]] for r in spans[0]]
    return (
        COM_ERRORS + value.number if isinstance(value, VBAErrorValue) else None if value is EMPTY else value
    )


class Excel:
    """`stand_ins` is VBA for what the interpreter lacks. It may use `outside`, which also creates objects."""

    def __init__(self, modules, xlwings, stand_ins, outside):
        self.app, self.outside, self.count = ExcelApplication(), outside, 0
        self.app.add_workbook()
        self.app.interpreter.host.create = outside.create
        self.add(xlwings, vba.XLWINGS_MODULE)
        self.add(PLUG + stand_ins, "StandIns")
        self.add(modules[vba.MODULE], vba.MODULE)
        self.sheet = self.app.sheet(1)
        self.app.run("Plug", outside)

    def add(self, source, name):
        self.app.add_module(re.sub(r"(?m)^Attribute .*\n", "", source), name=name)

    def run(self, expression):
        self.count += 1
        name = f"Try{self.count}"
        self.add(f"Function {name}()\n{name} = {expression}\nEnd Function", f"In{name}")
        return self.app.interpreter.run(name, [])

    def cells(self, expression):
        def cell(value):
            return ERRORS.get(value - COM_ERRORS, value) if isinstance(value, int) else value

        value = to_com(self.run(expression))
        rows = [[value]] if not isinstance(value, list) else value if isinstance(value[0], list) else [value]
        return [[cell(value) for value in row] for row in rows]

    def type_in(self, row, table):
        """Gives the range, in VBA."""
        for down, line in enumerate(table):
            for across, value in enumerate(line):
                where = area(row + down, across + 1, [[value]])
                if value is not None:
                    self.sheet.set_value(where, f"'{value}" if isinstance(value, str) else value)
        return f'Range("{area(row, 1, table)}")'

    def try_every_function(self, *, across_platforms=False):
        """Each one's example, typed into cells, must give what the engine gives."""
        row = 10
        for name, function in FUNCTIONS.items():
            ranges = []
            for table in map(as_range, function.example):
                ranges.append(self.type_in(row, table))
                row += len(table)
            expected = function.cells(*function.example)
            longest = 255 if len(expected) * len(expected[0]) > 1 else None
            found = self.cells(f"{name}({', '.join(ranges)})")
            assert found == shown(expected, longest, across_platforms=across_platforms), (name, found)
