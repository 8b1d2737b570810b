"""Where a button's result is kept: beside the workbook, under a name that no file has."""

import re
import shutil
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from xl_composite.errors import BadInput
from xl_composite.text import Msg


def file_name(title: str) -> str:
    """A workbook's title, which may hold what no file's name can."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", title).strip(" .") or "_"


def _kept_in(folder: Path, made: Path) -> Path:
    for number in count(1):
        path = folder / (made.name if number == 1 else f"{made.stem} ({number}){made.suffix}")
        if not path.exists():
            break
    with path.open("xb") as file:
        try:
            with made.open("rb") as source:
                shutil.copyfileobj(source, file)
            file.flush()
        except OSError:
            file.close()
            path.unlink()
            raise
    return path


def kept(made: Path, folders: Iterable[Path | None]) -> Path:
    """In the first of `folders` that takes it. An earlier result may be open, or edited, so none is replaced."""
    why = None
    for folder in filter(None, folders):
        try:
            return _kept_in(folder, made)
        except OSError as error:
            why = error.strerror
    raise BadInput(Msg("{path} can't be written: {why}.", path=made.name, why=why))
