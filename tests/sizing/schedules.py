"""Schedules from rows of cells, with no file."""

from xl_composite.schedule.loads import Schedule
from xl_composite.schedule.results import check_all
from xl_composite.sizing.options import Options
from xl_composite.sizing.sized import size_all
from xl_composite.tables.table import Table


def schedule_of(rows, **parts):
    names = list(dict.fromkeys(name for row in rows for name in row))
    columns = [[row.get(name) for row in rows] for name in names]
    lines = list(range(2, len(rows) + 2))
    return Schedule(Table("Columns", names, columns, lines, {n: at for at, n in enumerate(names)}), **parts)


def sized(rows, **options):
    return size_all(schedule_of(rows), Options(**options))


def statuses(rows, **parts):
    """As `fill` gives them."""
    return list(check_all(schedule_of(rows, **parts)).columns["status"])
