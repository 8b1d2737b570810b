"""Damage that chance seldom finds: vast counts, and losses that leave a file readable."""

import re
import struct

from tests.tables.mutations import parts_of, records_of, with_records, zipped

SHEET, STRINGS, CONTENT = "xl/worksheets/sheet2.xml", "xl/sharedStrings.xml", "content.xml"
LABEL, DIMENSIONS, SHARED, LISTED, MERGES, EOF = 0xFD, 0x200, 0xFC, 0x85, 0xE5, 0x0A
FILLED = b'<table:table-cell office:value-type="float" office:value="1"'


def edit(part, pattern, by, count=1):
    def damage(data):
        parts = parts_of(data)
        parts[part], done = re.subn(pattern, by, parts[part], count=count, flags=re.S)
        assert done
        return zipped(parts)

    return damage


def record(wanted, *, at=0, put=b"", kind=None, which=-1):
    def damage(data):
        records = records_of(data)
        place = [place for place, (own, _) in enumerate(records) if own == wanted][which]
        body = records[place][1]
        records[place] = wanted if kind is None else kind, body[:at] + put + body[at + len(put) :]
        return with_records(data, records)

    return damage


def in_header(at, count):
    return lambda data: data[:at] + struct.pack("<I", count) + data[at + 4 :]


def rows_added(xml):
    return edit(CONTENT, rb"(Total.*?</table:table-row>)", rb"\1" + xml)


def far_cells(count):
    return b"".join(b'<row r="%d"><c r="XFD%d"><v>1</v></c></row>' % (n, n) for n in range(20, count))


REFUSED = {
    "xlsx": {
        "a cell far from its row": edit(SHEET, b'r="E7"', b'r="E900000000"'),
        "a cell in another row": edit(SHEET, b'r="E7"', b'r="E6"'),
        "a cell twice": edit(SHEET, b'r="E7"', b'r="D7"'),
        "a column past the last": edit(SHEET, b'r="E7"', b'r="ZZZZZZ7"'),
        "a row twice": edit(SHEET, rb'(r="[A-Z]?)7"', rb'\g<1>6"', 0),
        "an open comment": edit(SHEET, b'<row r="7"', b'<!--<row r="7"'),
        "an early end": edit(SHEET, b'<row r="7"', b'</sheetData><row r="7"'),
        "a lost bracket": edit(SHEET, b'<c r="F7"', b'c r="F7"'),
        "a text that isn't there": edit(SHEET, rb'(r="A7"[^>]*><v>)\d+', rb"\g<1>9999"),
        "a text with no number": edit(SHEET, rb'(r="A7"[^>]*><v>)\d+', rb"\g<1>x"),
        "a lost text": edit(STRINGS, b"<si>", b"si>"),
        "a merge backwards": edit(SHEET, b"F7:G7", b"F7:B7"),
        "a merge past the last column": edit(SHEET, b"F7:G7", b"F7:ZZZ7"),
        "a merge with a vast number": edit(SHEET, b"F7:G7", b"F7:G" + b"9" * 5000),
        "a vast merge": lambda data: edit(SHEET, b"F7:G7", b"F7:XFD900000")(
            edit(SHEET, b"</sheetData>", b'<row r="900000"><c r="A900000"><v>1</v></c></row></sheetData>')(
                data
            )
        ),
        "far cells on many rows": edit(SHEET, b"</sheetData>", far_cells(3000) + b"</sheetData>"),
        "a sheet of no known kind": edit("xl/_rels/workbook.xml.rels", b'/worksheet"', b'/worksheat"'),
        "two sheets of one name": edit("xl/workbook.xml", b'name="Niveaux"', b'name="Poteaux"'),
        "an unknown encoding": edit("xl/workbook.xml", b"UTF-8", b"UTF-9"),
        "a wide encoding": edit("xl/workbook.xml", b"UTF-8", b"big5"),
    },
    "ods": {
        "rows repeated backwards": edit(
            CONTENT,
            rb"(.*)<table:table-row(.*?>C2<)",
            rb'\1<table:table-row table:number-rows-repeated="-1"\2',
        ),
        "a row repeated no times": rows_added(
            b'<table:table-row table:number-rows-repeated="0">%s/></table:table-row>' % FILLED
        ),
        "a vast block": rows_added(
            b'<table:table-row table:number-rows-repeated="90000">%s table:number-columns-repeated="16000"/>'
            b"</table:table-row>" % FILLED
        ),
        "far cells on many rows": rows_added(
            b'<table:table-row><table:table-cell table:number-columns-repeated="16000"/>%s/></table:table-row>'
            % FILLED
            * 3000
        ),
        "far rows on many sheets": edit(
            CONTENT,
            b"</table:table>",
            b"</table:table>" + b'<table:table><table:table-row table:number-rows-repeated="16000000"/>'
            b"<table:table-row>%s/></table:table-row></table:table>" % FILLED * 100,
        ),
        "a merge backwards": edit(CONTENT, b'columns-spanned="2"', b'columns-spanned="-3"'),
        "a sheet within a sheet": edit(CONTENT, rb"(>Attique<.*?</table:table-row>)", rb"\1<table:table/>"),
        "a row within a row": edit(CONTENT, rb"(>C2<.*?</table:table-cell>)", rb"\1<table:table-row/>"),
    },
    "xls": {
        "an early end": record(LABEL, kind=EOF, which=-8),
        "a cell of no known kind": record(LABEL, kind=0x7777, which=-8),
        "a cell wiped": record(LABEL, kind=0, which=-8),
        "a cell twice": record(LABEL, put=struct.pack("<HH", 2, 0), which=-8),
        "a column past the last": record(LABEL, put=b"\xff\xff\xff\xff", which=-8),
        "a text that isn't there": record(LABEL, at=6, put=b"\xff\xff\xff\x7f", which=-8),
        "the texts lost": record(SHARED, kind=0x1FC),
        "a sheet not listed": record(LISTED, kind=0x86, which=0),
        "a sheet listed elsewhere": record(LISTED, put=bytes(4), which=0),
        "a sheet of no known kind": record(LISTED, at=5, put=b"\x01", which=0),
        "a merge backwards": record(MERGES, at=6, put=struct.pack("<HH", 5, 0)),
    },
}
SURVIVED = {
    "xlsx": {
        "vast dimensions": edit(SHEET, rb'dimension ref="[^"]*', b'dimension ref="A1:XFD4000000000'),
        "a vast count of texts": edit(STRINGS, rb'ount="\d+', b'ount="99999999999', 0),
    },
    "ods": {
        "a table in a drawing": edit(
            CONTENT,
            b"<text:p>C2<",
            b"<draw:frame><table:table><table:table-row>%s/></table:table-row></table:table></draw:frame><text:p>C2<"
            % FILLED,
        ),
    },
    "xls": {
        "vast dimensions": record(DIMENSIONS, at=4, put=b"\xff\xff\xff\x7f\0\0\xff\x7f"),
        "dimensions backwards": record(DIMENSIONS, put=b"\xff\xff\0\0\1\0\0\0"),
        "a vast count of texts": record(SHARED, put=b"\xff\xff\xff\x7f" * 2),
        "a vast count of sectors": in_header(44, 2**31 - 1),
        "a vast count of small sectors": in_header(64, 2**31 - 1),
        "a vast count of directory sectors": in_header(40, 2**31 - 1),
    },
}
