"""Sizing one column, as a schedule of one row."""

from collections.abc import Mapping

from xl_composite.codes import Code
from xl_composite.errors import BadInput, OutOfScope
from xl_composite.schedule.fields import ERROR, OK
from xl_composite.schedule.loads import Schedule
from xl_composite.schedule.settings import Settings
from xl_composite.sizing.options import Options
from xl_composite.sizing.sized import size_all
from xl_composite.tables.table import Table
from xl_composite.text import Msg


def size_one(row: Mapping[str, object], code: Code, options: Options) -> tuple[str, str]:
    """The section's text, and any warnings. `row` has cells by the names of the schedule's fields."""
    places = {name: at for at, name in enumerate(row)}
    table = Table("", list(row), [[cell] for cell in row.values()], [1], places)
    sized = size_all(Schedule(table, Settings(code=code, tension=True)), options)
    if sized.status[0] == OK:
        return sized.section[0], sized.message[0]
    # There is no sheet, so the address of the cell at fault would mislead.
    message = sized.message[0]
    for name in row:
        address = Msg("{where} ({name}): {why}", where=table.where(0, name), name=name, why="")
        message = message.replace(str(address), "")
    raise (BadInput if sized.status[0] == ERROR else OutOfScope)(message)
