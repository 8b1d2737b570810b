import math
import re

import pytest

from tests.named_sections import TO_BE_SIZED
from tests.sizing.schedules import schedule_of, sized, stack
from xl_composite.errors import BadInput
from xl_composite.schedule.settings import Settings
from xl_composite.sections import parse_section
from xl_composite.sizing.options import Options, read_max_size, read_target
from xl_composite.sizing.sized import size_all
from xl_composite.udfs import COLCHECK, SIZE_COLUMN


def depths(result):
    return [float(parse_section(text).h) if text else None for text in result.section]


def test_a_greatest_size_costs_steel():
    rows = stack(("CHS S355 C40/50", 5000))
    free, limited = sized(rows), sized(rows, max_size=(300, 300))
    assert depths(free)[0] > 300 >= depths(limited)[0]
    assert sum(limited.after.totals()[:2]) > sum(free.after.totals()[:2])


def test_a_named_profile_beyond_the_greatest_size_stays_with_a_remark():
    result = sized(stack(("PEC HEB400 S355 C30/37 ?", 1000)), max_size=(300, 300))
    assert (result.status[0], depths(result)) == ("OK", [400])
    assert result.message[0] == "The section that was given is larger than the greatest size allowed."


def test_a_stated_yield_strength_is_not_carried_to_another_profile():
    assert sized(stack(("HEB300 fy=355", 100)), resize=True).section[0] == "HEB300 fy=355"


def test_the_greatest_size_of_an_encased_profile_is_its_concrete():
    s = parse_section(sized(stack(("FEC HEA S355 C30/37", 4000)), max_size=(400, 350)).section[0])
    assert s.hc <= 400 and s.bc <= 350


@pytest.mark.parametrize(
    ("text", "size"), [("400", (400, 400)), ("300 × 450 mm", (450, 300)), ("323,9", (323.9,) * 2)]
)
def test_the_greatest_size_as_typed(text, size):
    assert read_max_size(text) == size


@pytest.mark.parametrize("text", ["0.4", "big", "400x", "1x2x3", "nan", ""])
def test_a_doubtful_greatest_size_is_refused(text):
    with pytest.raises(BadInput, match="in mm"):
        read_max_size(text)


@pytest.mark.parametrize(
    ("cells", "options", "status", "said"),
    [
        ({"N_Ed": 9000}, {"max_size": (300, 300)}, "FAIL", ("greatest size", "is PEC HEB300", "buckling z")),
        ({"fire": "R180"}, {}, "SCOPE", ("No method covers this row", "No method shows R180")),
        ({"fire": "R60", "k_y": 1.5}, {}, "SCOPE", ("braced frames only",)),
        ({"fire": "R90", "N_Ed": 16000, "N_fi": 16000}, {}, "FAIL", ("R90 is not shown",)),
        ({"length": 40}, {}, "SCOPE", ("slenderness",)),
        ({"section": "RC C25/30", "fire": "R30"}, {}, "SCOPE", ("no fire method", "rc=EC2")),
        ({"section": "RC C25/30", "My_top": 10}, {}, "SCOPE", ("no method for a moment",)),
        ({}, {"max_size": (50, 50)}, "FAIL", ("larger than the greatest size",)),
        ({"section": "PEC HEB100 S355 C30/37 8Ø?"}, {}, "FAIL", ("bars fit",)),
    ],
)
def test_a_row_with_no_answer_says_why_and_stays_as_typed(cells, options, status, said):
    row = {"section": TO_BE_SIZED, "length": 3.5, "N_Ed": 3000, **cells}
    result = sized([row], **options)
    assert (result.status[0], result.section[0], result.unanswered) == (status, "", {0})
    assert all(words in result.message[0] for words in said), result.message[0]
    assert result.schedule.columns.cells("section") == [row["section"]]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"fire": "R180"}, "advanced=on"),
        ({"fire": "R60", "k_y": 1.5}, "braced frames only"),
        ({"fire": "R60", "N_Ed": -500}, "tension"),
        ({"section": "RC C25/30", "My_top": 10}, "rc=EC2"),
        ({"section": "RC C25/30", "fire": "R60"}, "rc=EC2"),
        ({"section": "CHS S355 C30/37 none", "fire": "R90", "N_Ed": 1000}, "advanced=on"),
    ],
)
def test_no_section_is_named_where_no_method_exists(cells, said):
    row = {"section": TO_BE_SIZED, "length": 3.5, "N_Ed": 3000, **cells}
    result = size_all(schedule_of([row], settings=Settings(tension=True)), Options())
    assert result.status[0] == "SCOPE" and result.message[0].startswith("No method covers this row")
    assert said in result.message[0] and not re.search(r"nearest|S355|C25/30", result.message[0])


@pytest.mark.parametrize(("typed", "target"), [(0.9, 0.9), ("0,85", 0.85), ("90 %", 0.9), ("1", 1)])
def test_the_target_as_typed(typed, target):
    assert read_target(typed) == target


@pytest.mark.parametrize("typed", [1.01, 90, 0, -0.9, "nan", float("nan"), "high", "", "0.9%", "110%"])
def test_a_doubtful_target_is_refused(typed):
    with pytest.raises(BadInput, match="utilisation from"):
        read_target(typed)


def test_a_row_that_passes_but_cannot_meet_the_target_has_no_answer():
    rows = stack(("PEC HEB200 S355 C30/37 ?", 2000), ("HEB200 S355", 1400))
    assert set(sized(rows).status) == {"OK"}
    result = sized(rows, target=0.5)
    assert (list(result.status), result.unanswered) == (["FAIL", "OK"], {0})
    assert "target of 0.5" in result.message[0] and "above the target" in result.message[1]


def test_the_target_in_a_cell():
    free, held = (SIZE_COLUMN("HEB S355", 4, 2000, target=target) for target in (None, 0.7))
    assert COLCHECK(held, 4, 2000) <= 0.7 < COLCHECK(free, 4, 2000)


def test_lifts_count_from_the_foot_whatever_the_order_of_the_rows():
    rows = stack(*((TO_BE_SIZED, N) for N in (7000, 5500, 4000, 2500, 1000)))
    found = depths(sized(rows, every=2))
    assert found[0] == found[1] > found[2] == found[3] > found[4]
    assert depths(sized(rows[::-1], every=2)) == found[::-1]


def test_a_complete_row_bounds_those_below_and_above_it():
    rows = stack(
        (TO_BE_SIZED, 1000), ("PEC HEB300 S355 C30/37", 1000), (TO_BE_SIZED, 1000), (TO_BE_SIZED, 3000)
    )
    found = depths(sized(rows, never_grow=True))
    assert found[:2] == [300, 300] and found[2] == found[3] < 300


def test_a_row_that_would_have_to_grow_has_no_answer():
    result = sized(
        stack(("PEC HEB200 S355 C30/37", 1000), (TO_BE_SIZED, 6000), (TO_BE_SIZED, 500)), never_grow=True
    )
    assert list(result.status) == ["OK", "FAIL", "OK"]
    assert "Alone it would take PEC HEB" in result.message[1] and "grow upward" in result.message[1]


def test_storeys_with_no_profile_in_common():
    # In a profile that carries 9000 kN, 4Ø16 are under the 1 % that R60 needs.
    rows = stack((TO_BE_SIZED, 9000), (f"{TO_BE_SIZED} 4Ø16 u=50", 500))
    rows[1] |= {"fire": "R60", "k_fi": 0.5}
    assert list(sized(rows).status) == ["OK", "OK"]
    result = sized(rows, every=2)
    assert list(result.status) == ["FAIL", "FAIL"]
    assert "no one profile passes in all of storeys 0, 1" in result.message[1]


def test_a_hopeless_row_leaves_the_rest_of_its_lift_sized():
    result = sized(stack((TO_BE_SIZED, 90000), (TO_BE_SIZED, 3000), (TO_BE_SIZED, 1000)), every=3)
    assert list(result.status) == ["FAIL", "OK", "OK"]
    assert depths(result)[1] == depths(result)[2]


def test_a_heavier_hem_below_is_not_taken_for_growth():
    result = sized(stack(("HEM600 S355", 5000), ("HEM S355", 9000)), never_grow=True)
    assert result.section[1] == sized(stack(("HEM S355", 9000))).section[0]
    assert parse_section(result.section[1]).b > parse_section("HEM600 S355").b


def test_stack_options_need_the_order_of_the_storeys():
    rows = [
        row | {"storey": name}
        for row, name in zip(stack((TO_BE_SIZED, 900), (TO_BE_SIZED, 500)), "XY", strict=True)
    ]
    assert list(sized(rows).status) == ["OK", "OK"]
    result = sized(rows, every=2)
    assert list(result.status) == ["ERROR", "ERROR"] and "Storeys sheet" in result.message[0]


def test_a_bad_cell_spoils_only_its_row_and_is_the_only_thing_said():
    rows = stack((TO_BE_SIZED, "many"), (TO_BE_SIZED, 500))
    result = sized(rows, never_grow=True)
    assert list(result.status) == ["ERROR", "OK"]
    assert result.message[0] == "Columns!E2 (N_Ed): 'many' is not a number."


def test_quantities_before_and_after():
    rows = stack(("CHS400x10 S355 C30/37 6Ø20 u=50", 1000), ("RC 300x300 C25/30", 500), ("HEB S355", 100))
    result = sized(rows)
    assert list(result.section[1:]) == ["RC 300x300 C25/30 4Ø14 u=40", "HEB100 S355"]
    tube, bore, six, four = (math.pi / 4 * area for area in (400**2 - 380**2, 380**2, 6 * 20**2, 4 * 14**2))
    tonnes, cubic_metres = 7.85e-6 * 3.5, 1e-6 * 3.5
    assert (result.before.rows(), result.after.rows()) == (2, 3)
    assert result.before.totals() == pytest.approx(
        [tube * tonnes, six * tonnes, (bore - six + 9e4) * cubic_metres]
    )
    # HEB100 has 26.04 cm² in EN 10365.
    after = [(tube + 2604) * tonnes, (six + four) * tonnes, (bore - six + 9e4 - four) * cubic_metres]
    assert result.after.totals() == pytest.approx(after, rel=1e-4)


def test_complete_rows_can_be_sized_again_in_their_own_family():
    rows = stack(("PEC HEA600 S275 C30/37 B400 4Ø32 u=50", 2000), ("RC 400x400 C25/30 8Ø25 u=45", 900))
    result = sized(rows, resize=True)
    fresh = sized(stack(("PEC HEA S275 C30/37 B400", 2000), ("RC 400x400 C25/30 ?", 900)))
    assert list(result.section) == list(fresh.section)
    assert result.after.totals()[0] < result.before.totals()[0]
