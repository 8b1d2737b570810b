"""Cell values through calamine, which is quick but gives an error cell as a blank one."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook, PasswordError

from xl_composite.tables.files.sheets import damaged, locked


@contextmanager
def opened(data: bytes, path: Path) -> Iterator[CalamineWorkbook]:
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            yield book
    except PasswordError:
        raise locked(path) from None
    except BaseException as error:
        # A panic in Rust arrives as a BaseException whose class can't be imported.
        if isinstance(error, CalamineError | OverflowError) or type(error).__name__ == "PanicException":
            raise damaged(path) from None
        raise
