import math
import re
from itertools import combinations

import pytest

from tests.sizing.schedules import sized
from xl_composite.sections import parse_section
from xl_composite.sizing.candidates import candidates
from xl_composite.sizing.request import read_request

LOAD = {"length": 3.5, "N_Ed": 2700}
BARS = r" \d+Ø\d+ u=\d+"
ANY_BARS = f"({BARS})?"


@pytest.mark.parametrize(
    ("typed", "answer"),
    [
        ("HEB S355", r"HEB\d+ S355"),
        ("he b s355", r"HEB\d+ S355"),
        ("HEB? S355", r"HEB\d+ S355"),
        ("HEB* S355", r"HEB\d+ S355"),
        ("HEB auto S355", r"HEB\d+ S355"),
        ("HEA/HEB S355", r"HE[AB]\d+ S355"),
        ("HEM ou HEB S355", r"HE[BM]\d+ S355"),
        ("PEC IPE A S355 C50", rf"PEC IPEA\d+ S355 C50/60{ANY_BARS}"),
        ("HD400 S355", r"HD400x187 S355"),
        ("UKC 305x305 S355", r"UC305x305x\d+ S355"),
        ("CHS S355", r"CHS[\d.x]+ S355"),
        ("CHS S355 C30", rf"CHS[\d.x]+ S355 C30/37{ANY_BARS}"),
        ("CFT CHS S355 C30 none", r"CHS[\d.x]+ S355 C30/37"),
        ("CHS 323,9 x ? S355 C30 sans", r"CHS323.9x[\d.]+ S355 C30/37"),
        ("SHS 250x250 CF S355 C30", rf"SHS250x[\d.]+ CF S355 C30/37{ANY_BARS}"),
        ("RHS300x200 S355 C30", rf"RHS300x200x[\d.]+ S355 C30/37{ANY_BARS}"),
        ("RHS200x300 S355 C30", rf"RHS300x200x[\d.]+ S355 C30/37{ANY_BARS}"),
        ("FEC HD400x? S355 C30", rf"FEC HD400x187 \d+x\d+ S355 C30/37{BARS}"),
        ("SHS/RHS S355 C30", rf"[SR]HS[\d.x]+ S355 C30/37{ANY_BARS}"),
        ("CHS 6Ø16 S355 C30 u=45", r"CHS[\d.x]+ S355 C30/37 6Ø16 u=45"),
        ("PEC HEB 4HA20 S355 C30", r"PEC HEB\d+ S355 C30/37 4Ø20 u=45"),
        ("PEC HEB 4H20 S355 C30", r"PEC HEB\d+ S355 C30/37 4Ø20 u=45"),
        ("PEC HEB S355 C30 4H?", r"PEC HEB\d+ S355 C30/37 4Ø\d+ u=\d+"),
        ("PEC HEB S355 C30 4HA?", r"PEC HEB\d+ S355 C30/37 4Ø\d+ u=\d+"),
        ("PEC HEB S355 C30 ?Ø16 u=?", r"PEC HEB\d+ S355 C30/37 \d+Ø16 u=40"),
        ("PEC HEB fy=300 fck=33 Ecm=30000 B400", r"PEC HEB\d+ B400.* fy=300 fck=33 Ecm=30000"),
        ("PEC HEB220 S355 C30 ?", f"PEC HEB220 S355 C30/37{BARS}"),
        ("PEC HE 220 B S355 C30 bars=auto", f"PEC HEB220 S355 C30/37{BARS}"),
        ("PEC HEB220 S355 C30 u=50", r"PEC HEB220 S355 C30/37 \d+Ø\d+ u=50"),
        ("PEC HEB400 S355 C30 ? u=50", "PEC HEB400 S355 C30/37 u=50"),
        ("PEC HEB300 S355 C30 4Ø25", "PEC HEB300 S355 C30/37 4Ø25 u=45"),
        ("PEC I350x300x10x17.5 S235 C30 4Ø?", "PEC I350x300x10x17.5 S235 C30/37 4Ø12 u=40"),
        ("FEC HEB S355 C30", rf"FEC HEB\d+ \d+0x\d+0 S355 C30/37{BARS}"),
        ("FEC HEB 450x400 S355 C30", rf"FEC HEB\d+ 450x400 S355 C30/37{BARS}"),
        ("FEC 450x400 UC S355 C30", rf"FEC UC[\dx]+ 450x400 S355 C30/37{BARS}"),
        ("FEC HEB300 ?x? S355 C30", "FEC HEB300 400x400 S355 C30/37 4Ø12 u=40"),
        ("FEC HEB300 400x400 S355 C30", "FEC HEB300 400x400 S355 C30/37 4Ø12 u=40"),
        ("RC C25", rf"RC (\d+)x\1 C25/30{BARS}"),
        ("BA 300x? C25", rf"RC \d+x300 C25/30{BARS}"),
        ("RC D? C25", rf"RC D\d+ C25/30{BARS}"),
        ("RC 450x450 C25", f"RC 450x450 C25/30{BARS}"),
    ],
)
def test_section_text_that_asks_for_sizing(typed, answer):
    result = sized([{"section": typed, **LOAD}])
    assert (result.status[0], result.answered) == ("OK", {0}), result.message[0]
    assert re.fullmatch(answer, result.section[0])


@pytest.mark.parametrize(
    ("cells", "answer"),
    [
        ({"kind": "PEC", "profile": "HEB"}, rf"PEC HEB\d+ S355 C30/37{ANY_BARS}"),
        ({"kind": "PEC", "profile": "HEB", "bars": "-", "cover": 50}, r"PEC HEB\d+ S355 C30/37 u=50"),
        ({"kind": "PEC", "profile": "HEB", "bars": 0}, r"PEC HEB\d+ S355 C30/37"),
        ({"kind": "PEC", "profile": "HEB220", "bars": "?", "cover": 50}, r"PEC HEB220 .* u=50"),
        ({"kind": "PEC", "profile": "HEB220", "bars": "Auto", "cover": "auto"}, f"PEC HEB220 .*{BARS}"),
        ({"kind": "PEC", "profile": "HEB300", "bars": "4Ø20"}, "PEC HEB300 S355 C30/37 4Ø20 u=45"),
        ({"kind": "CHS"}, "CHS.*"),
        ({"kind": "CHS", "profile": "?"}, "CHS.*"),
        ({"kind": "CHS", "profile": "CHS"}, "CHS.*"),
        ({"kind": "CHS", "profile": 323.9}, "CHS323.9x.*"),
        ({"kind": "CFT", "profile": "SHS", "extra": "CF"}, "SHS.* CF .*"),
        ({"kind": "FEC", "profile": "HEA 400x400"}, r"FEC HEA\d+ 400x400 .*"),
        ({"kind": "PEC HEB", "extra": "4Ø?"}, r"PEC HEB\d+ S355 C30/37 4Ø.*"),
        ({"section": "PEC HEB", "bars": "4Ø20", "cover": 50}, r"PEC HEB\d+ S355 C30/37 4Ø20 u=50"),
    ],
)
def test_separate_cells_that_ask_for_sizing(cells, answer):
    result = sized([{"steel": "S355", "concrete": "C30/37", **cells, **LOAD}])
    assert (result.status[0], result.answered) == ("OK", {0}), result.message[0]
    assert re.fullmatch(answer, result.section[0])


@pytest.mark.parametrize(
    "cells",
    [
        {"section": "PEC HEB100 S355 C30/37"},
        {"section": "CHS 508 x 20 s355 c30"},
        {"section": "HEB600 S355"},
        {"section": "PEC HEB600 S355 C30/37 4Ø32 u=50"},
        {"section": "PROP A=26.8cm2 Iy=418cm4 Iz=357cm4 fy=235 curve=c class=1"},
        {"section": "CHS168.3x5 S355 C30/37", "bars": "none", "cover": 40},
    ],
)
def test_a_complete_row_stays_whether_or_not_it_passes(cells):
    result = sized([{**cells, **LOAD}])
    assert not result.answered and not result.unanswered
    assert [column[0] for column in result.schedule.columns.columns] == [*cells.values(), *LOAD.values()]


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("HEB", "The steel has no default"),
        ("HEB S355 C30", "Say how the profile is encased"),
        ("PEC HEB S355", "The concrete has no default"),
        ("HEB S355 4Ø?", "The concrete has no default"),
        ("PEC ? S355 C30", "or a family to choose from"),
        ("PEC CHS S355 C30", "doesn't go with"),
        ("HEB/CHS S355", "one shape at a time"),
        ("HEA HEB300 S355", "both a family and a profile"),
        ("HEB S355 It=185cm4", "can't hold for a whole family"),
        ("CHS300 S355 C30", "CHS300 is not a standard size"),
        ("RHS400x290 CF S355", "RHS400x290 is not a standard size"),
        ("FEC HEB300 ?x500 S355 C30", "can't stand for that size alone"),
        ("FEC HEB 400x? S355 C30", "can't stand for that size alone"),
        ("FEC HEB D? S355 C30", "can't stand for that size alone"),
        ("CHS ?x10 S355 C30", "can't stand for that size alone"),
        ("RC 300x? D? C25", "can't stand for that size alone"),
        ("RC 30x? C25", "30 mm looks like cm"),
        ("PEC HEB S355 C30 u1=60", "both u1 and u2"),
        ("PEC HEB305 S355 C30 ?", "no profile HEB305"),
        ("PEC HEB S355 C30 4Ø20 4Ø? u=50", "more than one way"),
        ("FEC HEB 90x90 S355 C30", "smaller than the profile"),
        ("PEC HEX S355 C30", "Unknown word 'HEX'"),
        ("PEC HEB S355 C30" + " ?" * 300, "longer than 500"),
        ("#REF!", "#REF!"),
        (None, "The section is blank"),
    ],
)
def test_a_request_that_makes_no_sense_is_that_rows_error(typed, said):
    result = sized([{"section": typed, **LOAD}, {"section": "HEB S355", **LOAD}])
    assert list(result.status) == ["ERROR", "OK"]
    assert result.message[0].startswith("Columns!A2") and said in result.message[0]


def test_bars_are_not_chosen_too_thick_for_a_cover_that_is_given():
    # By weight alone this took 6Ø40, under 5 mm of concrete.
    load = {"length": 3.5, "N_Ed": 4300}
    texts = ["RC 400x400 C25 u=25", "RC 400x400 C25 u=40", "RC 400x400 C25 u=3", "RC 450x450 C25 ?Ø32 u=45"]
    result = sized([{"section": text, **load} for text in texts])
    assert list(result.status) == ["FAIL", "OK", "FAIL", "OK"]
    assert "12Ø16 u=25" in result.message[0] and "u runs to a bar's axis" in result.message[2]
    # 0.718 (2674 kN + 435 MPa · A) needs 7630 mm², and only 16Ø25 lies between that and 5 %.
    assert result.section[1] == "RC 400x400 C25/30 16Ø25 u=40"


def test_bars_in_both_the_text_and_their_cell_are_not_added_together():
    result = sized([{"section": "PEC HEB S355 C30 4Ø20", "bars": "4Ø20", **LOAD}])
    assert result.status[0] == "ERROR" and "more than one way" in result.message[0]


@pytest.mark.parametrize(
    "typed", ["PEC HEA S355 C30", "FEC HEM S460 C30 B400", "CHS273 CF S275 C30", "RHS300 S355 C30", "RC C25"]
)
def test_each_candidate_is_what_its_text_says_and_can_be_concreted(typed):
    request = read_request(typed)
    pool = candidates(request, request.sections, 120)
    for index in range(0, len(pool), 7):
        s = parse_section(pool.text(index))
        for name in ("h", "b", "tf", "r", "hc", "bc", "u1", "u2", "fy", "fck", "fsk"):
            assert getattr(pool.batch, name)[index] == getattr(s, name)
        centres = {(i * bars.y, j * bars.z) for bars in s.bars for i in (-1, 1) for j in (-1, 1)}
        for pair in combinations(centres, 2):
            d = s.bars[0].d
            assert math.dist(*pair) - d >= max(d, 25) - 1e-6
            assert min(s.u1, s.u2) - d / 2 >= 31
