"""The parts of the add-in's file that pyOpenVBA leaves alone: its names, its author and its ribbon."""

import io
import re
import struct
import zipfile

RIBBON_PART = "customUI/customUI.xml"
_PROJECT_PART = "xl/vbaProject.bin"
_RIBBON_LINK = (
    '<Relationship Id="rIdRibbon" Type="http://schemas.microsoft.com/office/2006/relationships/ui/extensibility" '
    f'Target="{RIBBON_PART}"/>'
)
_PROPERTIES = (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><cp:coreProperties '
    'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>xl-composite</dc:title>'
    "<dc:creator>xl-composite</dc:creator></cp:coreProperties>"
)


def _name_record(name: bytes) -> bytes:
    """PROJECTNAME, MS-OVBA 2.3.4.2.1.6."""
    return struct.pack("<HI", 4, len(name)) + name


def _renamed(project: bytes, name: bytes) -> bytes:
    from pyopenvba.cfb import CFB
    from pyopenvba.vba import compress, decompress

    streams = CFB.from_bytes(project)
    listing = streams.get_stream("PROJECT")
    (old,) = re.findall(rb'(?m)^Name="(\w+)"', listing)
    streams.write_stream("PROJECT", listing.replace(b'\nName="%s"' % old, b'\nName="%s"' % name))
    records = decompress(streams.get_stream_in_storage("VBA", "dir"))
    records = records.replace(_name_record(old), _name_record(name), 1)
    streams.write_stream_in_storage("VBA", "dir", compress(records))
    return bytes(streams.to_bytes())


def finished(book: bytes, project: str, ribbon: str | None) -> bytes:
    """xlwings' blank add-in under our own name."""
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[_PROJECT_PART] = _renamed(parts[_PROJECT_PART], project.encode())
    parts["docProps/core.xml"] = _PROPERTIES.encode()
    # It holds the folder in which xlwings' author saved the file.
    listing = re.sub(rb"<mc:AlternateContent.*?</mc:AlternateContent>", b"", parts["xl/workbook.xml"])
    parts["xl/workbook.xml"] = listing.replace(b'name="_myaddin.conf"', b'name="xl-composite"')
    if ribbon:
        end = b"</Relationships>"
        parts[RIBBON_PART] = ribbon.encode()
        parts["_rels/.rels"] = parts["_rels/.rels"].replace(end, _RIBBON_LINK.encode() + end)
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return written.getvalue()
