"""Fire protection in section text."""

import numpy as np
import pytest

from tests.named_sections import THESIS
from xl_composite.errors import BadInput
from xl_composite.sections import batches, parse_section
from xl_composite.udfs import COLCHECK, FIRECHECK

BOARDS = "BOX dp=15 lp=0.2 rhop=800 cp=1700"


@pytest.mark.parametrize(
    "typed",
    [
        f"HEB300 S355 {BOARDS}",
        "cp=1700 lp=0,2 heb 300 caisson S355 dp = 15 mm rhop=800",
        "HEB300 S355 box dp=15mm lp=0.2 W/mK rhop=800 kg/m³ cp=1700 J/(kg·K)",
    ],
)
def test_it_is_read_in_any_order_and_spelt_back(typed):
    s = parse_section(typed)
    assert s.protection == ("BOX", 15, 0.2, 800, 1700)
    assert s.text == f"HEB300 S355 {BOARDS}"


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("HEB300 S355 BOX", "needs dp="),
        ("HEB300 S355 CONTOUR dp=15", "needs dp="),
        ("HEB300 S355 dp=15 lp=0.2", "BOX, or CONTOUR"),
        ("HEB300 S355 BOX CONTOUR dp=15 lp=0.2", "more than one"),
        ("HEB300 S355 BOX dp=15 lp=0.2 rhop=800", "together"),
        ("HEB300 S355 BOX dp=0.015 lp=0.2", "from 1 to 200"),
        ("HEB300 S355 BOX dp=15 lp=0.2 rhop=800 cp=1.7", "from 100 to 5000"),
        (f"RC 400x400 C30/37 4Ø20 u=40 {BOARDS}", "reinforced concrete"),
        (f"PROP A=26.8cm2 Iy=418cm4 Iz=357cm4 fy=235 curve=c class=1 {BOARDS}", "outline"),
    ],
)
def test_what_is_incomplete_or_of_no_use_is_refused(typed, said):
    with pytest.raises(BadInput, match=said):
        parse_section(typed)


@pytest.mark.parametrize("bare", ["HEB300 S355", THESIS])
def test_it_changes_no_cold_check(bare):
    assert COLCHECK(f"{bare} {BOARDS}", 4, 2000, 50) == COLCHECK(bare, 4, 2000, 50)


def test_the_simple_composite_methods_give_it_no_credit():
    bare = THESIS
    assert FIRECHECK(f"{bare} {BOARDS}", 3, 1500, 60) == FIRECHECK(bare, 3, 1500, 60)


def test_a_batch_keeps_each_row_its_own():
    texts = ["BOX dp=10 lp=0.2", "", "BOX dp=20 lp=0.1", "CONTOUR dp=30 lp=0.1"]
    found = {}
    for rows, s in batches(
        [parse_section(f"HEB300 S355 {text}") for text in texts], np.array([2, 1, 0, 3, 2])
    ):
        found |= {
            row: s.protection and (s.protection.fit, s.protection.dp[at]) for at, row in enumerate(rows)
        }
    assert found == {0: ("BOX", 20), 1: None, 2: ("BOX", 10), 3: ("CONTOUR", 30), 4: ("BOX", 20)}
