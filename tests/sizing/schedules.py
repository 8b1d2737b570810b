"""Schedules from rows of cells, with no file."""

import numpy as np

from xl_composite.schedule.checking import check
from xl_composite.schedule.loads import Schedule, load
from xl_composite.schedule.results import check_all
from xl_composite.sections import parse_section
from xl_composite.sizing.candidates import candidates
from xl_composite.sizing.options import Options
from xl_composite.sizing.request import read_request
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


def stack(*rows):
    """From the foot up: (section, N_Ed)."""
    return [
        {"column": "A", "storey": storey, "section": text, "length": 3.5, "N_Ed": N}
        for storey, (text, N) in enumerate(rows)
    ]


def every_candidate(text, minutes):
    request = read_request(text)
    pool = candidates(request, request.sections, minutes)
    return [pool.text(index) for index in range(len(pool))]


def passing(schedule, texts, target=1):
    """For each row, the texts that pass under all its load cases."""
    design, sections = load(schedule, with_sections=False).design, [parse_section(text) for text in texts]
    rows, which = np.divmod(np.arange(len(design) * len(texts)), len(texts))
    verdicts = check(design.trial(rows, sections, which), survey=False)
    passes = (verdicts.passes & (verdicts.utilisation <= target)).reshape(-1, len(texts))
    return [[texts[index] for index in np.flatnonzero(row)] for row in passes]
