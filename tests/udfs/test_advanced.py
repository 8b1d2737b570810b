"""NFIRD_ADV, FIRE_TIME_ADV and FIRE_TEMP, as they are called."""

import subprocess
import sys

import numpy as np
import pytest

from tests.named_sections import (
    BARE_PROFILE,
    CONCRETE_COLUMN,
    PARTLY_ENCASED,
    PLAIN_TUBE,
    REINFORCED_TUBE,
    TUBE_WITH_PROFILE,
)
from xl_composite.errors import BadInput, OutOfScope
from xl_composite.udfs import EXPLAIN, FIRE_TEMP, FIRE_TIME_ADV, ISO_FIRE, NFIRD_ADV, WHY


def test_a_range_gives_what_its_cells_do():
    calls = [
        (text, length, minutes, e, axis)
        for text in (PARTLY_ENCASED, PLAIN_TUBE, TUBE_WITH_PROFILE, f"{PLAIN_TUBE} BOX dp=10 lp=0.2")
        for length, minutes, e, axis in ((3, 60, 0, "z"), (4.5, 37, 40, "y"), (2, 90, -25, "z"))
    ]
    columns = [list(column) for column in zip(*calls, strict=True)]
    assert NFIRD_ADV(*columns) == pytest.approx([NFIRD_ADV(*call) for call in calls], rel=1e-9)
    columns[2] = [900] * len(calls)
    assert FIRE_TIME_ADV(*columns)[:6] == pytest.approx(
        [FIRE_TIME_ADV(*call) for call in zip(*columns, strict=True)][:6], rel=1e-9
    )


@pytest.mark.parametrize(
    ("text", "minutes", "said"),
    [
        (BARE_PROFILE, 30, "composite sections"),
        (CONCRETE_COLUMN, 30, "composite sections"),
        (REINFORCED_TUBE, 241, "240 min"),
        (PLAIN_TUBE, 121, "120 min"),
        ("CHS355.6x10 S355 C30/37 4Ø12 u=40", 30, "325 mm"),
        ("RHS350x250x10 S355 C30/37", 30, "305 mm"),
        ("PEC HEB300 S355 C30/37", 30, "4Ø12"),
        ("PEC HEB300 S355 C30/37 8Ø10 u=50", 30, "4Ø12"),
        ("CHS323.9x4 S355 C30/37", 30, "d/t"),
    ],
)
def test_outside_the_field(text, minutes, said):
    with pytest.raises(OutOfScope, match=said):
        NFIRD_ADV(text, 3, minutes)
    assert np.isnan(NFIRD_ADV([text, REINFORCED_TUBE], 3, [minutes, 30])).tolist() == [True, False]


def test_the_time_runs_from_0_to_the_end_of_the_field():
    assert FIRE_TIME_ADV(REINFORCED_TUBE, 3, [0, 10, 20_000]).tolist() == [240, 240, 0]
    assert FIRE_TIME_ADV(PLAIN_TUBE, 3, 10) == 120
    assert "stops at 120" in WHY("FIRE_TIME_ADV", PLAIN_TUBE, 3, 10)
    with pytest.raises(OutOfScope):
        FIRE_TIME_ADV(PLAIN_TUBE, 3, -10)


def test_each_option_moves_the_resistance_its_own_way():
    def carried(code):
        return NFIRD_ADV(REINFORCED_TUBE, 2, 120, code=code)

    assert (
        carried("conductivity=lower")
        > carried("conductivity=mixed")
        > carried("EN")
        == carried("advanced=on")
    )
    assert carried("moisture=0") < carried("moisture=1.5") < carried("EN") < carried("aggregate=calcareous")
    assert max(carried("rebar=cold"), carried("ENV")) < carried("EN")
    with pytest.raises(BadInput):
        carried("moisture=4")


def test_protection_helps_by_its_thickness_its_fit_and_its_heat_capacity():
    layers = [
        "",
        "BOX dp=10 lp=0.2",
        "CONTOUR dp=10 lp=0.2",
        "CONTOUR dp=10 lp=0.2 rhop=800 cp=1700",
        "BOX dp=30 lp=0.2",
    ]
    assert (np.diff(NFIRD_ADV([f"{PLAIN_TUBE} {layer}" for layer in layers], 3, 90)) > 0).all()


def test_a_row_against_a_column_is_a_map():
    found = FIRE_TEMP(REINFORCED_TUBE, 60, [[-161.95, -80, 0, 80, 161.95]], [[0], [80]])
    assert found == pytest.approx(found[:, ::-1], nan_ok=True)
    assert 20 < found[0, 2] < found[0, 3] < found[1, 3] < found[0, 4] < ISO_FIRE(60)
    assert np.isnan(found[1, 4])
    assert "outside the section" in WHY("FIRE_TEMP", REINFORCED_TUBE, 60, 161.95, 80)
    assert FIRE_TEMP(REINFORCED_TUBE, 0, 50, 50) == pytest.approx(20)


def test_explain_gives_the_mesh_the_temperatures_and_the_plane():
    table = EXPLAIN("NFIRD_ADV", PARTLY_ENCASED, 3, 60, 120, "y")
    values, steps = {line[1]: line[3] for line in table}, [line[0] for line in table]
    assert values["NFIRD_ADV"] == pytest.approx(NFIRD_ADV(PARTLY_ENCASED, 3, 60, 120, "y"))
    assert values["θ_f"] > values["θ_w"] > 20
    assert values["θ_s"] == pytest.approx(FIRE_TEMP(PARTLY_ENCASED, 60, 100, 81), abs=5)
    assert {"θ_c", "n_nodes", "n_fibres", "n_stations"} <= values.keys()
    assert "Bending about y, the strong axis, governs" in steps
    assert any("furnace" in step for step in steps)
    lines = EXPLAIN("FIRE_TIME_ADV", TUBE_WITH_PROFILE, 3, 2500, 120)
    assert {"θ_a", "θ_f", "Bending about z, the weak axis, governs"} <= {
        cell for line in lines for cell in line[:2]
    }


def test_the_analysis_loads_only_when_it_is_used_and_needs_numpy_alone():
    script = (
        "import sys; from xl_composite.udfs import *;"
        f"FIRECHECK({PLAIN_TUBE!a}, 3, 500, 30); assert 'xl_composite.analysis' not in sys.modules;"
        f"NFIRD_ADV({PLAIN_TUBE!a}, 3, 30); assert not {{'scipy', 'pandas'}} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
