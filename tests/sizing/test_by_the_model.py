"""Sizing with advanced=on, against the model's full check of every lighter candidate."""

import pytest

from tests.sizing.schedules import every_candidate, schedule_of, sized
from xl_composite.schedule.results import check_all


@pytest.mark.parametrize("target", [1, 0.85])
@pytest.mark.parametrize(
    ("text", "length", "load", "minutes", "without"),
    [
        ("CHS193.7x6.3 S355 C40/50 4Ø?", 4, 330, 60, "SCOPE"),
        ("CHS273x6.3 S355 C40/50 ?", 5.4, 720, 90, "FAIL"),
    ],
)
def test_a_slender_tube_takes_the_lightest_bars_that_the_model_passes(
    text, length, load, minutes, without, target
):
    row = {"section": text, "length": length, "N_Ed": load, "fire": minutes, "k_fi": 0.7}
    assert sized([row]).status[0] == without
    row["code"] = "advanced=on"
    found, texts = sized([row], target=target).section[0], every_candidate(text, minutes)
    lighter = texts[: texts.index(found) + 1]
    results = check_all(schedule_of([row | {"section": text} for text in lighter])).columns
    assert list(results["utilisation"] <= target) == [False] * (len(lighter) - 1) + [True]
    assert len(lighter) > 1 and results["fire_method"][-1] == "advanced model"
