"""The benchmark's rows for `audit`: `python -m tests.benchmark audit`."""

import multiprocessing
import sys

from tests.benchmark import best, building, rows_of, run, slower, write_bare
from xl_composite.jobs.audit import audit
from xl_composite.jobs.template import template

SHEETS = 200


def _peak_of_audit(source):
    """In MiB, in a process of its own."""
    import resource

    audit(source, code="EN advanced=on", all_rows=True)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1024**2 if sys.platform == "darwin" else 1024
    )


def measures(folder):
    example = template(folder / "office.xlsx", example=True).path
    ours, filled = (
        best(
            lambda name=name: run(
                "-m", "xl_composite", name, example, "-o", folder / f"{name}.xlsx", "--force"
            )
        )
        for name in ("audit", "fill")
    )
    yield slower("`audit`, the example office", ours, filled, "its `fill`", 5)
    write_bare(rows_of(building(SHEETS)), folder / "many.xlsx")
    with multiprocessing.get_context("spawn").Pool(1) as process:
        peak = process.apply(_peak_of_audit, (folder / "many.xlsx",))
    yield f"`audit`, {SHEETS} sheets, peak memory", f"{peak:.0f} MiB", "", "under 400 MiB", peak < 400
