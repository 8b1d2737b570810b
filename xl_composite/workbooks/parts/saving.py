"""Saving a workbook, with a stored value for each formula.

openpyxl writes a formula without its value, which looks empty in Protected View, previews and pandas.
So the values are put into the sheets' XML afterwards, and so are the rows of long tables (see `bulk`).
"""

import hashlib
import io
import re
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path

from openpyxl import Workbook

from xl_composite import __version__
from xl_composite.files import written_whole
from xl_composite.workbooks.parts.bulk import Body, stored_value

Stored = Mapping[str, Mapping[str, object]]
"""By sheet title, then by address. A `Refusal` is stored as its error value."""

_COMPRESSION = 3
"""Twice as quick as the usual 6, for a file a fifth larger."""
_PROPERTIES, _UNSEALED = "docProps/core.xml", "UNSEALED"
_FORMULA_CELL = re.compile(r'<c r="([A-Z]+\d+)"([^>]*)>(<f[ >][^<]*</f>)(?:<v ?/>|<v></v>)</c>')


def save(
    workbook: Workbook,
    path: Path,
    stored: Stored | None = None,
    bodies: Sequence[Body] = (),
    *,
    seal: str = "",
) -> None:
    """With a `seal`, `is_untouched` can later tell that no program has saved the file since."""
    workbook.properties.creator = f"xl-composite {__version__}"
    workbook.properties.identifier = _UNSEALED if seal else None
    with written_whole(path) as draft:
        if not stored and not bodies and not seal:
            workbook.save(draft)
            return
        bare = io.BytesIO()
        workbook.save(bare)
        values = {workbook[title].path.lstrip("/"): values for title, values in (stored or {}).items()}
        body_of = {body.sheet.path.lstrip("/"): body for body in bodies}
        with (
            zipfile.ZipFile(bare) as source,
            zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=_COMPRESSION) as target,
        ):
            for name in sorted(source.namelist(), key=lambda name: bool(seal) and name == _PROPERTIES):
                data = source.read(name)
                if name in values:
                    data = _with_values(data.decode(), values[name]).encode()
                if seal and name == _PROPERTIES:
                    data = data.replace(_UNSEALED.encode(), _fingerprint(target, seal))
                with target.open(name, "w") as part:
                    part.writelines(body_of[name].spliced_into(data) if name in body_of else [data])


def is_untouched(path: Path, seal: str) -> bool:
    """True of a workbook that is still just as `save` wrote it with this seal."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open(_PROPERTIES) as properties:
            return _fingerprint(archive, seal) in properties.read(1 << 16)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return False


def _fingerprint(archive: zipfile.ZipFile, seal: str) -> bytes:
    parts = [(part.filename, part.CRC) for part in archive.infolist() if part.filename != _PROPERTIES]
    return hashlib.sha256(ascii((seal, parts)).encode()).hexdigest().encode()


def _with_values(xml: str, values: Mapping[str, object]) -> str:
    def filled(cell: re.Match[str]) -> str:
        address, attributes, formula = cell.groups()
        if address not in values:
            return cell[0]
        kind, text = stored_value(values[address])
        attributes = re.sub(r' t="\w+"', "", attributes)
        return f'<c r="{address}"{attributes} t="{kind}">{formula}<v>{text}</v></c>'

    return _FORMULA_CELL.sub(filled, xml)
