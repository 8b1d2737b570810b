"""The records of an .xls workbook, as in [MS-XLS]. They carry no checksum, so a loss shows only as a contradiction."""

import struct
from collections.abc import Iterable, Iterator

from xl_composite.tables.files.sheets import Damage, Room

FORMULA, FILE_PASS, MERGE_CELLS, BOOL_ERR, ROW = 0x06, 0x2F, 0xE5, 0x205, 0x208
_BOF, _EOF, _BOUND_SHEET, _TEXTS, _LABEL_SST, _MUL_RK, _STRING = 0x809, 0x0A, 0x85, 0xFC, 0xFD, 0xBD, 0x207
_NUMBER, _RK, _LABEL, _RICH_LABEL, _BLANK, _MUL_BLANK = 0x203, 0x27E, 0x204, 0xD6, 0x201, 0xBE
# kind: the least and the greatest size
_VALUES = {
    _NUMBER: (14, 14), _RK: (10, 10), _LABEL_SST: (10, 10), BOOL_ERR: (8, 9),
    **dict.fromkeys((_LABEL, _RICH_LABEL, _MUL_RK), (8, 8228)), FORMULA: (22, 8228),
}  # fmt: skip
_AMONG_CELLS = {
    *_VALUES, ROW, _BLANK, _MUL_BLANK, _STRING, MERGE_CELLS,
    0x3C, 0xD7, 0x221, 0x236, 0x4BC, 0x5E, 0x1C2,  # Continue, DBCell, Array, Table, ShrFmla, Uncalced, EntExU2
    0x1C, 0x5D, 0xEC, 0x1B6, 0x1B8, 0x800, 0x7D,  # notes, drawings, links and widths, which some writers mix in
}  # fmt: skip
WORKSHEET, _WORKSHEET_BOF = 0, b"\x10\0"
_COLUMNS = 256

Record = tuple[int, bytes]


def records(stream: bytes, at: int) -> Iterator[Record]:
    """Those of the part that starts at `at`, from its BOF to its EOF, without those of the charts within it."""
    return ((kind, stream[start:end]) for kind, start, end in _places(stream, at))


def _places(stream: bytes, at: int) -> Iterator[tuple[int, int, int]]:
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += kind == _BOF
        if depth == 0 or at + 4 + size > len(stream):
            raise Damage
        if depth == 1:
            yield kind, at + 4, at + 4 + size
        if not (depth := depth - (kind == _EOF)):
            return
        at += 4 + size


def vetted_sheets(stream: bytes) -> list[tuple[int, int, int]]:
    """Each sheet's start, state and kind, once it is sure that no sheet and no cell would be passed over."""
    common = list(records(stream, 0))
    listed = [struct.unpack_from("<IBB", body) for kind, body in common if kind == _BOUND_SHEET]
    texts = next((struct.unpack_from("<4xI", body)[0] for kind, body in common if kind == _TEXTS), 0)
    starts = sorted([0, *(start for start, _, _ in listed)])
    for start, following in zip(starts, [*starts[1:], len(stream)], strict=True):
        end = max(end for _, _, end in _places(stream, start))
        if end > following or _holds_cells(stream[end:following]):
            raise Damage
    room = Room()
    for start, _, kind in listed:
        if (kind == WORKSHEET) != (stream[start + 6 : start + 8] == _WORKSHEET_BOF):
            raise Damage
        if kind == WORKSHEET:
            _vet_cells(records(stream, start), texts, room)
    return listed


def _holds_cells(spare: bytes) -> bool:
    """Of what lies between or after the sheets. Writers pad with zeros, and a few with what memory held."""
    at = 0
    while at + 4 <= len(spare):
        kind, size = struct.unpack_from("<HH", spare, at)
        if kind == _EOF and not size:
            return True
        at += 4 + size
    return False


def _vet_cells(sheet: Iterable[Record], texts: int, room: Room) -> None:
    filled: dict[tuple[int, int], bytes] = {}
    row, has_stranger = 0, False
    for kind, body in sheet:
        if kind == 0:
            raise Damage
        if kind not in _VALUES:
            if filled and kind not in _AMONG_CELLS and len(body) >= 8:
                # Between two cells, it may be a third whose kind was overwritten.
                own_row, own_column = struct.unpack_from("<HH", body)
                has_stranger |= own_row >= row and own_column < _COLUMNS
            continue
        least, greatest = _VALUES[kind]
        row, first = struct.unpack_from("<HH", body)
        count = (len(body) - 6) // 6 if kind == _MUL_RK else 1
        if has_stranger or not least <= len(body) <= greatest or first + count > _COLUMNS:
            raise Damage
        if kind == _LABEL_SST and struct.unpack_from("<6xI", body)[0] >= texts:
            raise Damage
        if any(filled.setdefault((row, column), body) != body for column in range(first, first + count)):
            raise Damage
    if filled:
        room.take((max(row for row, _ in filled) + 1) * (max(at for _, at in filled) + 1), len(filled))
