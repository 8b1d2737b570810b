"""The calculation report: a PDF for the client, typeset from the results and from the trace of each chosen row."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from xl_composite.calculation import has_calculation
from xl_composite.calculation.outline import label_of
from xl_composite.files import written_whole
from xl_composite.report import maths, overview
from xl_composite.report.column import PAGES, ColumnPages
from xl_composite.report.schedule import Key
from xl_composite.report.typesetting import Typesetter
from xl_composite.report.wording import prose
from xl_composite.schedule.results import Results
from xl_composite.text import language, tr

_SHARES = (0.94, 0.85, 0.7, 0.4, 0)
"""Of its room, what a column's working is given in turn for as long as it runs on to a third page."""


def write_report(
    results: Results,
    rows: Sequence[int],
    path: Path,
    source: Path,
    forces: Path | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[int]:
    """`source` and `forces` are the files that were read. Returns those of `rows` that have pages of their own."""
    rows = [row for row in rows if has_calculation(results, row)]
    with written_whole(path) as draft:
        columns, pages = [], []
        for row in rows:
            columns.append(column := ColumnPages(results, row))
            pages.append(column.data())
            if progress:
                progress(len(pages), len(rows) + len(rows) // 2 + 1)
        key, typesetter = Key(results), Typesetter()
        document = {
            "language": language(),
            "cover": overview.title_page(results, source, forces),
            "verdict": overview.verdict(results, key),
            "basis": overview.basis(results),
            "schedule": key.tables(),
            "key": key.cards(),
            "columns": pages,
        }
        for share in _SHARES:
            meanings = {(label.symbol, label.about) for c in columns for label in map(label_of, c.listed)}
            pdf = typesetter.pdf(document | {"index": _index(meanings)})
            too_long = [at for at, count in enumerate(typesetter.pages_of_columns()) if count > PAGES]
            if not too_long:
                break
            for at in too_long:
                pages[at] = columns[at].data(share)
        draft.write_bytes(pdf)
    return rows


def _index(meanings: set[tuple[str, str]]) -> dict[str, Any]:
    by_meaning: dict[str, list[str]] = {}
    for symbol, about in sorted(meanings, key=lambda meaning: (meaning[0].casefold(), meaning)):
        by_meaning.setdefault(about, []).append(maths.symbol(symbol).markup)
    return {
        "title": tr("Calculations"),
        "note": tr(
            "Each step is given in symbols, then with its numbers put in, then as a result with its clause. "
            "A power of ten at the end of a term converts its units. A step that is read from a table, found "
            "by iteration or far from the verdict is given by its value alone. The notation follows the last column."
        ),
        "headers": [tr("Column"), tr("Section"), tr("Governing check"), tr("Status"), tr("Page")],
        "notation": tr("Notation"),
        "subscripts": prose(
            tr(
                "y is the strong axis, and compression is positive. A last subscript marks a step that is repeated: "
                "η for the cold resistance R_d of the tabulated data, at twice the fire length; e under the "
                "eccentric load N_e; a for the profile alone; f under the combination for fire."
            )
        ),
        "symbols": [[symbols, prose(tr(about))] for about, symbols in by_meaning.items()],
    }
