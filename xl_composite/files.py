"""Writing a file whole or not at all."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from xl_composite.errors import BadInput
from xl_composite.text import Msg


def keep_input(output: Path, *inputs: Path | None) -> None:
    """Refuse an output that is one of the inputs, under whatever name."""
    for source in inputs:
        if source and output.exists() and source.exists() and output.samefile(source):
            raise BadInput(
                Msg("{path} is the input, which is never changed: give another name with -o.", path=output)
            )


def _is_open_in_a_spreadsheet(path: Path) -> bool:
    # Windows locks an open file. Elsewhere the only sign is the owner file beside it.
    owners = [f"~${path.name}", f".~lock.{path.name}#"]
    return os.name != "nt" and path.exists() and any(path.with_name(name).exists() for name in owners)


def _start(draft: Path) -> None:
    """No spreadsheet has a new file open, so a refusal here is the folder's."""
    try:
        draft.touch()
    except OSError as error:
        if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
            raise
        said = Msg(
            "The folder {path} is read-only, or you may not write there: choose another folder.",
            path=draft.parent.absolute(),
        )
        raise BadInput(said) from None


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """Write to the path that this gives; it takes the place of `path` only if the block succeeds."""
    in_use = Msg(
        "{path} can't be written. If it is open in Excel or LibreOffice, close it and run again.", path=path
    )
    if path.is_dir():
        raise BadInput(Msg("{path} is a folder: give the name of a file.", path=path))
    if not path.parent.is_dir():
        raise BadInput(Msg("The folder {path} doesn't exist.", path=path.parent))
    draft = path.with_name(f".{os.getpid()}.{path.name}")
    try:
        _start(draft)
        if _is_open_in_a_spreadsheet(path):
            raise BadInput(in_use)
        yield draft
        draft.replace(path)
    except PermissionError:
        read_only = Msg("{path} is read-only: give another name.", path=path)
        raise BadInput(read_only if path.exists() and not os.access(path, os.W_OK) else in_use) from None
    except OSError as error:
        raise BadInput(Msg("{path} can't be written: {why}.", path=path, why=error.strerror)) from None
    finally:
        with suppress(OSError):
            draft.unlink()
