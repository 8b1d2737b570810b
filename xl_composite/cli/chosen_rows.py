"""Running a job that writes the calculations of chosen rows."""

import argparse
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from xl_composite.cli.progress import progress
from xl_composite.cli.terminal import show

if TYPE_CHECKING:
    from xl_composite.jobs.summary import Summary


def run_on_rows(job: Callable[..., "Summary"], options: argparse.Namespace) -> int:
    with progress() as stages:
        summary = job(
            options.schedule,
            options.output,
            forces=options.forces,
            code=options.code,
            columns=options.column,
            storeys=options.storey,
            all_rows=options.all,
            force=options.force,
            progress=stages,
            warn=lambda said: print(said, file=sys.stderr),
        )
    return show(summary)
