"""The rows that a reader must not miss: those that are not OK, are checked elsewhere, or carry a warning."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from xl_composite.report.verdicts import status_cell
from xl_composite.report.wording import clipped
from xl_composite.schedule.causes import Cause, StackNames, causes, warnings
from xl_composite.schedule.fields import ERROR, EXTERNAL
from xl_composite.schedule.results import Results
from xl_composite.text import Msg, tr
from xl_composite.workbooks.audit.sheet import name_of
from xl_composite.workbooks.parts.verdicts import utilisation_text

_LONGEST_NAME = 80


def lists(results: Results) -> Iterator[dict[str, Any]]:
    names = StackNames(results.loaded)
    parts = {
        tr("Columns that are not OK"): causes(results),
        tr("Checks made elsewhere"): _elsewhere(results),
        tr("Warnings"): warnings(results),
    }
    headers = [tr("Status"), tr("Number"), tr("Reason, and the columns concerned")]
    for title, found in parts.items():
        lines = [
            {
                "status": status_cell(cause.status) if cause.status else None,
                "count": str(len(cause.rows)),
                "reason": clipped(f"{cause.what} {cause.remedy}"),
                "details": [
                    clipped(f"{said} ({count})" if len(cause.rows) > 1 else said)
                    for said, count in cause.details
                ],
                "columns": list(_named(results, names, cause)),
            }
            for cause in found
        ]
        if lines:
            yield {"title": title, "headers": headers, "lines": lines}


def _elsewhere(results: Results) -> list[Cause]:
    elsewhere, rows = results.loaded.elsewhere, dict[str, list[int]]()
    for row in np.flatnonzero(elsewhere.fire & (results.columns["status"] != ERROR)).tolist():
        rows.setdefault(str(elsewhere.said(row)), []).append(row)
    return [Cause(EXTERNAL, said, "", declaring, []) for said, declaring in rows.items()]


def _named(results: Results, names: StackNames, cause: Cause) -> Iterator[tuple[str, str]]:
    """Each stack, the worst first, with its storeys."""
    for name, storeys, rows in names.of(cause.rows):
        if not results.loaded.rows.column[rows[0]]:
            name, storeys = name_of(results, rows[0]), ""
        if cause.utilisation:
            used = utilisation_text(max(results.columns[cause.utilisation][rows]))
            storeys += f" ({used if len(rows) == 1 else Msg('up to {used}', used=used)})"
        yield clipped(name, _LONGEST_NAME), clipped(storeys)
