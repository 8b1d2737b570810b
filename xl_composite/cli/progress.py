"""Progress on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from xl_composite.jobs.summary import Stages

QUIET_SECONDS = 2.0


@contextmanager
def progress() -> Iterator[Stages]:
    """A terminal gets a bar, which is wiped at the end. A log gets a line now and then."""
    if not sys.stderr.isatty():
        yield _Lines()
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:

        def stage(about: str) -> Callable[[int, int], None]:
            for earlier in bar.task_ids:
                bar.remove_task(earlier)
            task = bar.add_task(about, total=None)
            return lambda done, total: bar.update(task, completed=done, total=total)

        yield stage


class _Lines:
    def __init__(self) -> None:
        self._last = time.monotonic()

    def __call__(self, about: str) -> Callable[[int, int], None]:
        self._say(f"{about}…")
        return lambda done, total: self._say(f"{about}… {100 * done // max(total, 1)} %")

    def _say(self, line: str) -> None:
        if time.monotonic() - self._last >= QUIET_SECONDS:
            print(line, file=sys.stderr, flush=True)
            self._last = time.monotonic()
