"""The rows that a reader must not miss: those that are not OK, are checked elsewhere, or pass with a warning."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from xl_composite.report.verdicts import status_cell
from xl_composite.report.wording import clipped
from xl_composite.schedule.fields import EXTERNAL, FAIL, OK
from xl_composite.schedule.results import Results
from xl_composite.text import Msg, tr
from xl_composite.workbooks.audit.sheet import name_of
from xl_composite.workbooks.parts.verdicts import utilisation_text

_SHORTEST_RUN = 4


def lists(results: Results) -> Iterator[dict[str, Any]]:
    """Rows with the same message share a line, whichever cell it cites."""
    status, message, sheet = (
        results.columns["status"],
        results.columns["message"],
        results.loaded.rows.table.sheet,
    )
    address = re.compile(rf"{re.escape(sheet)}![A-Z]*[\d:]+ \((\w+)\)")
    groups: dict[tuple[str, str], list[int]] = {}
    for row in results.worst_first():
        if status[row] != OK or message[row]:
            groups.setdefault((status[row], address.sub(r"\1", message[row])), []).append(row)
    titles = {OK: tr("Warnings on columns that pass"), EXTERNAL: tr("Checks made elsewhere")}
    lines: dict[str, list[dict[str, Any]]] = {}
    for (word, said), rows in groups.items():
        reason = clipped(message[rows[0]] if len(rows) == 1 else said)
        line = status_cell(word) | {
            "count": str(len(rows)),
            "reason": reason,
            "columns": _named(results, rows),
        }
        lines.setdefault(titles.get(word, tr("Columns that are not OK")), []).append(line)
    headers = [tr("Status"), tr("Number"), tr("Reason, and the columns concerned")]
    return ({"title": title, "headers": headers, "lines": listed} for title, listed in lines.items())


def _named(results: Results, rows: list[int]) -> list[tuple[str, str]]:
    """Each stack, the worst first, with its storeys from the top down."""
    loaded, wanted = results.loaded, set(rows)
    stack_of = {row: stack.rows for stack in loaded.stacks.stacks for row in stack.rows if row in wanted}
    named, done = [], set[int]()
    for worst in rows:
        if worst in done:
            continue
        stack = stack_of.get(worst, [worst])
        done.update(stack)
        parts = []
        for is_wanted, run in groupby(stack, wanted.__contains__):
            storeys = [clipped(loaded.rows.storey[row], 40) for row in run if is_wanted]
            is_run = len(storeys) >= _SHORTEST_RUN
            parts += [str(Msg("{top} to {foot}", top=storeys[0], foot=storeys[-1]))] if is_run else storeys
        said = ", ".join(filter(None, parts)) if worst in stack_of else ""
        if results.columns["status"][worst] == FAIL:
            used = utilisation_text(results.columns["utilisation"][worst])
            said += f" ({used if len(wanted.intersection(stack)) == 1 else Msg('up to {used}', used=used)})"
        named.append((clipped(loaded.rows.column[worst] or name_of(results, worst), 80), said.strip()))
    return named
