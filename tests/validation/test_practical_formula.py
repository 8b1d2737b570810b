import pytest

from tests.named_sections import THESIS
from tests.validation.practical_formula import CLOSED_FORMS, WARNED_ABOVE, sweep, warned
from xl_composite.udfs import WHY


@pytest.fixture(scope="module")
def points():
    return sweep(["HEA360", "HEM300", "HEB700"]).iloc[::23]


@pytest.mark.parametrize("method", CLOSED_FORMS)
def test_why_warns_exactly_where_a_closed_form_is_above_the_iteration(points, method):
    above = (points[method] > WARNED_ABOVE).to_numpy()
    assert above.any() and not above.all()
    assert (warned(points, method) == above).all()


def test_the_fire_time_warns_too():
    assert "above the iteration" in WHY("FIRE_TIME", THESIS, 8, 4, 500, 140, "z", "practical", "ENV")
    assert "above the iteration" not in WHY("FIRE_TIME", THESIS, 4.2, 2.1, 2110, 50, "z", "practical", "ENV")
