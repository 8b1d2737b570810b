"""dp=?, against `fill`'s check of the thickness found and of 1 mm less."""

import re

import pytest

from tests.sizing.schedules import schedule_of, sized, statuses
from xl_composite.errors import OutOfScope
from xl_composite.rules.fire.advanced.heated import heating
from xl_composite.schedule.results import check_all
from xl_composite.udfs import FIRECHECK, SIZE_COLUMN

BOARDED = "HEB240 S355 BOX dp=? lp=0.2"


def row(section, N=1500, fire="R90", **cells):
    return {"section": section, "length": 3.5, "N_Ed": N, "fire": fire, **cells}


def thinner(text):
    return re.sub(r"dp=(\d+)", lambda found: f"dp={int(found[1]) - 1}", text)


def test_bare_steel_takes_the_least_of_all_that_pass():
    rows = [
        row(BOARDED, N, fire, My_top=M)
        for N, fire, M in [(300, "R30", 0), (1500, "R90", 30), (2200, "R240", 0), (900, "R120", 120)]
    ]
    for asked, found in zip(rows, sized(rows).section, strict=True):
        texts = [BOARDED.replace("?", str(dp)) for dp in range(1, 121)]
        assert found == texts[statuses([asked | {"section": text} for text in texts]).index("OK")]


def test_a_family_takes_its_lightest_profile_and_then_the_least_thickness():
    found = sized([row("HEB S355 CONTOUR dp = auto lp=0.12 rhop=350 cp=1200")]).section[0]
    assert found.startswith(sized([row("HEB S355", fire=None)]).section[0])
    assert statuses([row(found), row(thinner(found))]) == ["OK", "FAIL"]


def test_the_thickness_meets_the_target():
    found = sized([row(BOARDED, 1000)], target=0.7).section[0]
    used = check_all(schedule_of([row(found, 1000), row(thinner(found), 1000)])).columns["utilisation"]
    assert used[0] <= 0.7 < used[1]


@pytest.mark.parametrize(
    "section", ["CHS219.1x8 S355 C30/37 CONTOUR", "PEC HEB200 S355 C30/37 4Ø12 u=40 BOX"]
)
def test_a_composite_section_takes_a_few_heatings_and_gains_no_bars(section):
    asked, before = row(f"{section} dp=? lp=0.12", code="advanced=on"), heating.cache_info().misses
    found = sized([asked]).section[0]
    assert heating.cache_info().misses - before <= 7
    assert re.fullmatch(rf"{section} dp=\d+ lp=0.12", found)
    assert statuses([asked | {"section": text} for text in (found, thinner(found))]) == ["OK", "FAIL"]


def test_a_column_that_needs_none_says_so():
    result = sized([row(BOARDED, 100, "R15")])
    assert (result.section[0], result.message[0]) == (
        BOARDED.replace("?", "1"),
        "It passes with no protection too.",
    )


@pytest.mark.parametrize(
    ("cells", "status", "said"),
    [
        ({"fire": None}, "ERROR", "needs a fire class"),
        ({"elsewhere": "fire", "reference": "Report 12"}, "ERROR", "checked here"),
        ({"section": "CHS219.1x8 S355 C30/37 BOX dp=? lp=0.2"}, "SCOPE", "advanced=on"),
        ({"section": "HEB240 S355 BOX dp=?"}, "ERROR", "lp="),
        ({"section": "HEB240 S355 dp=? lp=0.2"}, "ERROR", "BOX"),
        ({"section": "HEB240 S355 BOX dp=? dp=20 lp=0.2"}, "ERROR", "twice"),
        ({"section": "RC 300x300 C30/37 BOX dp=? lp=0.2"}, "ERROR", "reinforced concrete"),
        ({"N_Ed": 9000}, "FAIL", "at normal temperature"),
    ],
)
def test_no_thickness_is_given_where_none_is_shown_to_do(cells, status, said):
    result = sized([row(BOARDED) | cells])
    assert (result.status[0], result.answered) == (status, set())
    assert said in result.message[0]


def test_the_answer_goes_into_the_cell_that_asked():
    asked = {
        "profile": "HEB",
        "steel": "S355",
        "extra": "BOX dp=? lp=0.2",
        "length": 3.5,
        "N_Ed": 1500,
        "fire": 60,
    }
    table = sized([asked]).schedule.columns
    assert re.fullmatch(r"HEB\d+", table.cells("profile")[0])
    assert re.fullmatch(r"BOX dp=\d+ lp=0.2", table.cells("extra")[0])


def test_in_a_cell():
    found = SIZE_COLUMN(BOARDED, 3.5, 1500, minutes="R90", fire_axial=900, k_fi=1)
    assert FIRECHECK(found, 3.5, 900, 90, 1) <= 1 < FIRECHECK(thinner(found), 3.5, 900, 90, 1)
    with pytest.raises(OutOfScope, match="advanced=on"):
        SIZE_COLUMN("CHS219.1x8 S355 C30/37 BOX dp=? lp=0.2", 3.5, 1500, minutes="R90")
