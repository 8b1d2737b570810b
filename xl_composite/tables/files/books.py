"""Opening a file by what it holds, whatever its name."""

import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from xml.etree.ElementTree import ParseError

from xl_composite.errors import BadInput
from xl_composite.tables.files import ods, xlsx
from xl_composite.tables.files.delimited import TextSheet, unknown_format
from xl_composite.tables.files.padding import Padding, refuse_padded
from xl_composite.tables.files.sheets import MOST_BYTES, Damage, Sheet, Sprawl, damaged, locked, sprawling
from xl_composite.tables.heads import Row
from xl_composite.text import Msg

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@contextmanager
def open_sheets(path: Path, headers_in: Callable[[Row], int]) -> Iterator[list[Sheet]]:
    """A text file has one sheet, whose separator is found with `headers_in`."""
    try:
        with ExitStack() as stack:
            yield _sheets(path, headers_in, stack)
    except Damage as damage:
        raise (sprawling if isinstance(damage, Sprawl) else damaged)(path) from None
    except FileNotFoundError:
        raise BadInput(Msg("There is no file {path}.", path=path)) from None
    except OSError as error:
        raise BadInput(Msg("{path} can't be read: {why}.", path=path, why=error.strerror)) from None


def _sheets(path: Path, headers_in: Callable[[Row], int], stack: ExitStack) -> list[Sheet]:
    if path.is_dir():
        raise BadInput(Msg("{path} is a folder: give the name of a file.", path=path))
    if path.exists() and not path.is_file():
        raise unknown_format(path)
    _check_size(path, path.stat().st_size)
    with path.open("rb") as file:
        signature = file.read(4)
    if not signature:
        raise BadInput(Msg("{path} is empty.", path=path))
    if signature != _ZIP:
        refuse_padded(path)
    if signature == _COMPOUND_FILE:
        # Its reader is slow to import.
        from xl_composite.tables.files import xls

        return xls.read_sheets(path)
    if signature != _ZIP:
        return [TextSheet(path, headers_in)]
    try:
        return _unpacked(path, stack.enter_context(zipfile.ZipFile(path)))
    except BadInput:
        raise
    except (*xlsx.ZIP_ERRORS, ParseError, StopIteration, LookupError, ValueError):
        raise damaged(path) from None


def _unpacked(path: Path, archive: zipfile.ZipFile) -> list[Sheet]:
    _check_size(path, sum(entry.file_size for entry in archive.infolist()))
    names = {name.replace("\\", "/").lower() for name in archive.namelist()}
    padding = Padding(path)

    def blocks(entry: str) -> Iterator[bytes]:
        listed = archive.getinfo(entry)
        if listed.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or listed.header_offset < 0:
            raise Damage
        with archive.open(entry) as part:
            yield from padding.blocks(entry, part)

    if "meta-inf/manifest.xml" in names and b"encryption-data" in b"".join(blocks("META-INF/manifest.xml")):
        raise locked(path)
    if "content.xml" in names and ("mimetype" not in names or b"spreadsheet" in b"".join(blocks("mimetype"))):
        return ods.read_sheets(path, blocks("content.xml"))
    if "xl/workbook.xml" not in names:
        raise unknown_format(path)
    return xlsx.Workbook(path, archive.namelist(), blocks).sheets


def _check_size(path: Path, size: int) -> None:
    if size > MOST_BYTES:
        raise BadInput(
            Msg("{path} holds more than 1 GiB once unpacked, which is the most that is read.", path=path)
        )
