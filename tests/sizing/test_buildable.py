"""--buildable: its three rules, and the lightest stack that keeps them."""

import math
from itertools import pairwise, product

import pytest

from tests.named_sections import TO_BE_SIZED
from tests.sizing.schedules import every_candidate, passing, schedule_of, sized, stack
from xl_composite.sections import parse_section
from xl_composite.sections.properties import areas
from xl_composite.sections.words import read_words


def bars(text):
    """Count, diameter and area."""
    words = read_words(text).bars
    area = sum(word.n * math.pi * word.d**2 / 4 for word in words)
    return sum(word.n for word in words), max((word.d for word in words), default=0), area


def outline(text):
    words = read_words(text)
    return words.profile, words.size


def grow(lower, upper):
    return any(above > below for below, above in zip(bars(lower), bars(upper), strict=True))


def burning(text, loads, fire="R60"):
    return [row | {"fire": fire, "k_fi": 0.5} for row in stack(*((text, N) for N in loads))]


LOADS = (4300, 3700, 3000, 2400, 1700, 900)


@pytest.mark.parametrize(
    "text", [TO_BE_SIZED, "CHS S355 C40/50", "FEC HEA S355 C30/37", "SHS S275 C30/37 ?Ø16"]
)
@pytest.mark.parametrize("every", [None, 3])
def test_a_lift_has_one_layout_and_bars_never_grow(text, every):
    result = sized(burning(text, LOADS), buildable=True, every=every)
    assert set(result.status) == {"OK"} and not result.notices
    for storey, (lower, upper) in enumerate(pairwise(result.section), 1):
        assert not grow(lower, upper)
        if storey % every if every else outline(lower) == outline(upper):
            assert lower == upper


def test_without_the_flag_the_same_stack_breaks_both_rules():
    found = sized(burning("CHS S355 C40/50", LOADS), every=3).section
    assert len(set(found[:3])) > 1 and any(grow(*pair) for pair in pairwise(found))


@pytest.mark.parametrize("every", [None, 1, 2])
def test_the_stack_is_the_lightest_by_the_manuals_measure(every):
    text, loads = "CHS273 S355 C30/37 ?", (3300, 2500, 2700, 1500)
    rows = stack(*((text, N) for N in loads))

    def cost(text):
        steel, _, reinforcement = areas(parse_section(text))
        return 3.5 * (7850e-6 * float(steel + reinforcement) + 0.5 * bars(text)[0])

    def joint(storey, lower, upper):
        same = outline(lower) == outline(upper)
        thicker = outline(upper)[0].sizes > outline(lower)[0].sizes
        one_lift = storey % every if every else same
        if grow(lower, upper) or thicker or (one_lift and lower != upper):
            return math.inf
        return 0 if same or every else 50

    foot, *others = passing(schedule_of(rows), every_candidate(text, 0))
    least = {text: cost(text) for text in foot}
    for storey, texts in enumerate(others, 1):
        # No storey here needs more than the lightest forty of those below it.
        below = sorted(least, key=least.get)[:40]
        reached = {
            upper: min(least[lower] + joint(storey, lower, upper) for lower in below) for upper in texts
        }
        least = {upper: total + cost(upper) for upper, total in reached.items()}
    found = list(sized(rows, buildable=True, every=every).section)
    total = sum(map(cost, found)) + sum(joint(n, *pair) for n, pair in enumerate(pairwise(found), 1))
    assert total == pytest.approx(min(least.values()))


def test_among_near_equal_masses_it_takes_fewer_bars():
    rows = [{"section": "CHS323.9x8 S355 C30/37 ?", "length": 3, "N_Ed": N} for N in range(4500, 5900, 100)]
    pairs = list(zip(sized(rows).section, sized(rows, buildable=True).section, strict=True))
    assert any(bars(few)[0] < bars(light)[0] for light, few in pairs)
    for light, few in pairs:
        fewer = bars(light)[0] - bars(few)[0]
        assert fewer >= 0 and 7850e-6 * (bars(few)[2] - bars(light)[2]) <= 0.5 * fewer + 1e-9


def test_a_lift_with_two_fire_classes_has_one_cover():
    rows = burning("PEC HEB300 S355 C30/37 ?", (3500, 2500), "R90")
    rows[1]["fire"] = None
    lower, upper = sized(rows, buildable=True).section
    assert lower == upper != sized(rows).section[1]


def test_bars_that_were_given_bound_those_above_and_below():
    given = "PEC HEB300 S355 C30/37 4Ø20 u=50"
    found = sized(
        burning(TO_BE_SIZED, (1000,)) + stack(("", 0), (given, 900), (TO_BE_SIZED, 3400))[1:], buildable=True
    )
    assert found.section[1] == given and not any(grow(*pair) for pair in pairwise(found.section))


@pytest.mark.parametrize("below", ["CHS406.4x10 S355 C30/37", "HEB300 S355"])
def test_another_kind_of_column_with_no_bars_bounds_nothing(below):
    rows = stack((below, 2000), (TO_BE_SIZED, 1900))
    rows[1] |= {"fire": "R60", "k_fi": 0.5}
    result = sized(rows, buildable=True)
    assert bars(result.section[1])[0] >= 4 and not result.notices


def test_a_rule_that_cannot_be_kept_is_named_and_the_row_is_still_sized():
    rows = stack(("PEC HEB300 S355 C30/37", 2000), (TO_BE_SIZED, 1900))
    rows[1] |= {"fire": "R60", "k_fi": 0.5}
    result = sized(rows, buildable=True)
    assert list(result.status) == ["OK", "OK"]
    assert "the bars grow from storey 0 to storey 1" in result.message[1]
    assert "buildable stack: 1." in str(result.notices[-1])


def test_storeys_in_no_known_order_are_sized_alone_with_a_remark():
    rows = [row | {"storey": name} for row, name in zip(burning(TO_BE_SIZED, LOADS), "XY", strict=False)]
    result = sized(rows, buildable=True)
    assert list(result.status) == ["OK", "OK"]
    assert all("by itself" in said and "Storeys sheet" in said for said in result.message)


def test_a_hopeless_row_leaves_the_rest_of_its_stack_buildable():
    rows = burning(TO_BE_SIZED, (3000, 90000, 2900))
    result = sized(rows, buildable=True)
    assert list(result.status) == ["OK", "FAIL", "OK"] and result.section[0] == result.section[2]


def test_the_order_of_the_rows_makes_no_difference():
    rows = [row | {"column": name} for name, row in product("AB", burning(TO_BE_SIZED, LOADS))]
    assert list(sized(rows[::-1], buildable=True).section) == list(sized(rows, buildable=True).section)[::-1]
