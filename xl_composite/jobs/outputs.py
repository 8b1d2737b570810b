"""Where a job may write: never over its input, and over someone's work only if it is forced to."""

from collections.abc import Sequence
from pathlib import Path

from xl_composite.errors import BadInput
from xl_composite.files import keep_input
from xl_composite.text import Msg

TABLES = (".xlsx", ".csv")


def beside(source: Path, stem: Msg, suffix: str = ".xlsx") -> Path:
    return source.parent / f"{stem}{suffix}"


def require_suffix(path: Path, suffixes: Sequence[str] = TABLES) -> None:
    if path.suffix.lower() not in suffixes:
        raise BadInput(
            Msg("{path} can't be written: its name must end in one of {known}.", path=path, known=suffixes)
        )


def check_output(output: Path, *inputs: Path | None, suffixes: Sequence[str] = (), force: bool) -> None:
    """Call it before the long work begins. With no `suffixes`, any name will do."""
    keep_input(output, *inputs)
    if suffixes:
        require_suffix(output, suffixes)
    if not force and (refusal := refusal_to_replace(output)):
        raise refusal


def refusal_to_replace(path: Path) -> BadInput | None:
    if not path.is_file() or not path.stat().st_size:
        return None
    # The readers are slow to import, and a new file needs none.
    from xl_composite.jobs.work import work_in

    return BadInput(said) if (said := work_in(path)) else None
