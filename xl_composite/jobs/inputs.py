"""A job's first stage: the schedule, whose settings may choose the language of all the rest."""

from pathlib import Path

from xl_composite.jobs.summary import Stages
from xl_composite.schedule.loads import Schedule
from xl_composite.schedule.reading import read_schedule
from xl_composite.text import language, speaking, tr


def read(
    source: Path, forces: Path | None, code: str | None, progress: Stages, *, for_programs: bool = False
) -> Schedule:
    """Call it under `following_settings`. What is `for_programs` doesn't follow the setting `language`."""
    progress(tr("Reading"))
    with speaking(language() if for_programs else None):
        return read_schedule(source, forces=forces, code=code)
