from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from tests.named_sections import THESIS
from xl_composite import check_schedule
from xl_composite.errors import BadInput

STACK = pd.DataFrame({"column": "C1", "storey": ["A", "B"], "section": THESIS, "length": 4, "G": 1000})
LEVELS = {"A": 10, "B": 9}


def test_a_row_of_units_is_converted_and_left_out():
    frame = pd.DataFrame([[None, "mm", "MN"], [THESIS, 4000, 15]], columns=["section", "length", "N_Ed"])
    assert check_schedule(frame)[["status", "N_Ed"]].to_dict("index") == {
        1: {"status": "FAIL", "N_Ed": 15000}
    }


@pytest.mark.parametrize(
    ("last", "said"), [(["Loads in MN", None, None], "speaks of MN"), ([None, "m", "MN"], "both kN and MN")]
)
def test_another_unit_further_down_is_refused(last, said):
    with pytest.raises(BadInput, match=said):
        check_schedule(pd.DataFrame([[THESIS, 4, 15], last], columns=["section", "length", "N_Ed"]))


def test_index_levels_named_as_headers_are_read():
    frame = STACK.assign(fire="R60").set_index(["column", "storey", "fire"])
    checked = check_schedule(frame, storeys=LEVELS)
    assert checked.index.equals(frame.index)
    assert checked[["N_Ed", "N_fi"]].to_numpy().tolist() == [[1350, 1000], [2700, 2000]]
    forces = pd.DataFrame({"column": "C1", "storey": ["B", "A"], "N_Ed": [900, 500]})
    checked = check_schedule(STACK.drop(columns="G"), forces=forces.set_index(["column", "storey"]))
    assert checked["N_Ed"].tolist() == [500, 900]


def test_a_decimal_is_a_number_and_a_list_is_not():
    frame = STACK.assign(G=[Decimal("1.250"), [1]])
    checked = check_schedule(frame, storeys=LEVELS)
    assert checked["N_Ed"][0] == pytest.approx(1.35 * 1.25)
    assert "'[1]' is not a number" in checked["message"][1]
    assert frame["G"][1] == [1]


@pytest.mark.parametrize("storeys", [{"A": "10", "B": "9"}, pd.Series(LEVELS)])
def test_levels_are_read_as_on_the_storeys_sheet(storeys):
    assert check_schedule(STACK, storeys=storeys)["N_Ed"].tolist() == [1350, 2700]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"storeys": {"A": np.nan, "B": 3}}, "storeys!B2"),
        ({"storeys": ["A", "B"]}, "takes a dictionary"),
        ({"settings": "ENV"}, "takes a dictionary"),
    ],
)
def test_bad_options_are_refused(options, said):
    with pytest.raises(BadInput, match=said):
        check_schedule(STACK, **options)
