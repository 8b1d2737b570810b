"""Damaged copies of sound workbooks.

`python -m tests.tables.mutations SECONDS BOOK...` tries them for that much CPU time, each in a process of its own.
"""

import io
import random
import re
import struct
import zipfile
from contextlib import suppress
from xml.parsers import expat

from pyopenvba import cfb

from xl_composite.errors import BadInput
from xl_composite.schedule.reading import read_schedule
from xl_composite.tables.files.books import open_sheets

COUNTS = (0, -1, 1, 255, 16384, 65535, 1_048_576, 16_777_215, 2**31, 2**32 - 1, 10**20)
ATTRIBUTES = (
    b' table:number-rows-repeated="%d"',
    b' table:number-columns-repeated="%d"',
    b' table:number-rows-spanned="%d"',
    b' table:number-columns-spanned="%d"',
)


def raw(data, rng):
    """What a disk or a transfer does."""
    at, size = rng.randrange(len(data)), rng.choice((1, 1, 2, 4, 16, 512))
    put = rng.choice((rng.randbytes(size), bytes(size), b"\xff" * size, b"", data[at : at + size] * 2))
    return data[:at] + put + (data[at + size :] if rng.random() < 0.95 else b"")


def in_xml(xml, rng):
    def replaced(pattern, by):
        found = list(re.finditer(pattern, xml))
        return xml[: (one := rng.choice(found)).start()] + by(one[0]) + xml[one.end() :] if found else xml

    count = rng.choice(COUNTS)
    return rng.choice(
        (
            lambda: raw(xml, rng),
            lambda: replaced(rb'[<>/"=]', lambda _: b""),
            lambda: replaced(rb'(?<=["A-Z>])\d+(?=["<:])', lambda _: b"%d" % count),
            lambda: replaced(rb'(?<=ount=")\d+', lambda _: b"%d" % count),
            lambda: replaced(rb'(?<=[":])[A-Z]+(?=\d+[":])', lambda _: rng.choice((b"A", b"XFD", b"ZZZZZZ"))),
            lambda: replaced(rb'(?<=")[^"=<>]+(?=")', lambda text: rng.choice((b"", text + b"x", b"\xff"))),
            lambda: replaced(rb' [\w:-]+="[^"]*"', lambda _: b""),
            lambda: replaced(rb"<table:table-(?:row|cell)", lambda tag: tag + rng.choice(ATTRIBUTES) % count),
        )
    )()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return packed.getvalue()


def in_member(data, rng):
    """What a faulty writer does: the archive's checksums hold."""
    parts = parts_of(data)
    name = rng.choice([name for name in parts if re.search(r"^content|sheet|workbook|xl/s|_rels/", name)])
    for _ in range(rng.choice((1, 1, 2))):
        parts[name] = in_xml(parts[name], rng) or b" "
    return zipped(parts)


def records_of(data):
    stream, found = cfb.CFB.from_bytes(data).get_stream("Workbook"), []
    while len(stream) >= 4:
        kind, size = struct.unpack_from("<HH", stream)
        found.append((kind, stream[4 : 4 + size]))
        stream = stream[4 + size :]
    return found


def with_records(data, records):
    container = cfb.CFB.from_bytes(data)
    stream = b"".join(struct.pack("<HH", kind, len(body)) + body for kind, body in records)
    container.write_stream("Workbook", stream)
    return container.to_bytes()


def in_record(data, rng):
    records = records_of(data)
    # By kind first, or nearly every record chosen would be a format.
    kind = rng.choice(sorted({kind for kind, _ in records}))
    place = rng.choice([at for at, record in enumerate(records) if record[0] == kind])
    body, how = records[place][1], rng.random()
    if how < 0.15 or not body:
        kind = rng.choice((0, 0x0A, 0x809, kind ^ 1 << rng.randrange(16), rng.choice(records)[0]))
    elif how < 0.25:
        body = body[: rng.randrange(len(body))]
    else:
        at = 2 * rng.randrange(min(len(body) + 1, 16) // 2)
        count = (rng.choice(COUNTS) % 2**32).to_bytes(4, "little")[: rng.choice((2, 4))]
        body = (body[:at] + count + body[at + len(count) :])[: len(body)]
    return with_records(data, [*records[:place], (kind, body), *records[place + 1 :]])


def filled_cells(path):
    with open_sheets(path, len) as sheets:
        return [
            [repr(cell) for cell in row if cell not in ("", None)]
            for sheet in sheets
            for row in sheet.lines()
            if any(cell not in ("", None) for cell in row)
        ]


def _is_ill_formed(data):
    try:
        for name, xml in parts_of(data).items():
            if name.endswith((".xml", ".rels")):
                expat.ParserCreate().Parse(xml, True)
    except (expat.ExpatError, ValueError, LookupError):
        return True
    return False


def try_one(sound, seed, path):
    """Whether a damaged copy is refused. It raises if the copy is read with a loss that could have been seen."""
    rng, data, before = random.Random(seed), sound.read_bytes(), filled_cells(sound)
    is_packed = data.startswith(b"PK")
    damage = rng.choice((raw, *[in_member if is_packed else in_record] * 3))
    path.write_bytes(data := damage(data, rng))
    with suppress(BadInput):
        after = filled_cells(path)
        read_schedule(path)
        if is_packed and (damage is raw or _is_ill_formed(data)):
            assert after == before, "changed in silence"
        assert len(after) >= len(before), "shortened in silence"
        return False
    return True


def _in_a_process(sound, seed, path):
    import os
    import resource
    import traceback

    if not (child := os.fork()):
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (3, 3))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        try:
            try_one(sound, seed, path)
        except BaseException as error:
            where = traceback.extract_tb(error.__traceback__)[-1]
            print(sound.name, seed, repr(error)[:90], where.name, where.lineno, flush=True)
        os._exit(0)
    if status := os.waitpid(child, 0)[1]:
        print(sound.name, seed, "hung or aborted", status, flush=True)


if __name__ == "__main__":
    import itertools
    import os
    import sys
    import tempfile
    from pathlib import Path

    books = [Path(name) for name in sys.argv[2:]]
    for book in books:
        read_schedule(book)
    with tempfile.TemporaryDirectory() as folder:
        for seed in itertools.count(first := int(os.environ.get("SEED", 0))):
            _in_a_process(books[seed % len(books)], seed, Path(folder) / "damaged")
            if sum(os.times()[:4]) > float(sys.argv[1]):
                break
    print(seed + 1 - first, "files tried")
