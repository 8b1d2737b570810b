"""The advanced model as a fire method, in a schedule."""

import numpy as np
import pandas as pd
import pytest

from tests.validation import advanced_sweeps, random_columns
from xl_composite import check_schedule
from xl_composite.text import speaking
from xl_composite.udfs import FIRE_TIME_ADV, FIRECHECK, NFIRD_ADV, NFIRD_AnnexG

ON = "EN advanced=on"
NARROW = "PEC HEB260 S355 C30/37 4Ø20 u=50"
WIDE = "PEC HEB300 S355 C30/37 4Ø25 u=50"


def row(section, N_fi, fire, code=ON, length=3.5, **more):
    cells = {
        "column": "C",
        "section": section,
        "length": length,
        "N_Ed": N_fi / 0.7,
        "N_fi": N_fi,
        "fire": fire,
    }
    return check_schedule(pd.DataFrame([cells | {"code": code} | more])).iloc[0]


@pytest.mark.parametrize(("load", "status", "reached"), [(400, "OK", "R90"), (600, "FAIL", "R60")])
def test_it_decides_what_no_simple_method_shows(load, status, reached):
    result = row(NARROW, load, "R90")
    assert (result.status, result.fire_method, result.fire_class) == (status, "advanced model", reached)
    assert result.Nfi_Rd == pytest.approx(NFIRD_ADV(NARROW, 3.5, 90), rel=1e-9)
    assert result.fire_time == pytest.approx(FIRE_TIME_ADV(NARROW, 3.5, load), rel=1e-9)
    assert result.util_fire == pytest.approx(FIRECHECK(NARROW, 3.5, load, 90, code=ON), rel=1e-9)


def test_it_passes_a_tube_that_the_table_fails():
    tube = "CHS323.9x8 S355 C40/50 8Ø20 u=45"
    off, on = (row(tube, 2400, "R60", code, k_fi=0.5) for code in ("EN", ON))
    assert (off.status, off.fire_method, on.status) == ("FAIL", "tabulated data", "OK")
    assert "advanced=on" in off.message


def test_when_off_it_is_offered_only_where_it_could_decide():
    assert "advanced=on" in row(NARROW, 400, "R90", "EN").message
    for result in (row("CHS406.4x10 S355 C30/37", 900, "R60", "EN"), row(NARROW, 300, "R90", "EN", k_z=1.2)):
        assert result.status == "SCOPE"
        assert "advanced=on" not in result.message


def test_outside_its_field_it_says_why():
    result = row("CHS406.4x10 S355 C30/37", 900, "R60")
    assert result.status == "SCOPE"
    assert "325 mm" in result.message


def test_a_second_opinion_warns_with_both_figures_and_leaves_the_verdict():
    result = row(WIDE, 950, "R90", length=4)
    assert (result.status, result.fire_method) == ("OK", "Annex G")
    for figure in (NFIRD_AnnexG(WIDE, 4, 90), NFIRD_ADV(WIDE, 4, 90)):
        assert f"({figure:.4g} kN" in result.message
    assert row(WIDE, 700, "R90", length=4).message == ""
    with speaking("fr"):
        assert "Second avis" in row(WIDE, 950, "R90", length=4).message


@pytest.mark.parametrize("fire", [15, 20, 45])
def test_the_short_classes(fire):
    tube = "CHS139.7x5 S355 C30/37"
    load = 0.99 * NFIRD_ADV(tube, 3.5, fire)
    result = row(tube, load, f"R{fire}")
    assert (result.status, result.fire_class) == ("OK", f"R{fire}")


def test_each_plane_has_its_own_length():
    held = row(NARROW, 300, "R90", length=5, k_z=0.4)
    assert NFIRD_ADV(NARROW, 5, 90) <= held.Nfi_Rd < 0.6 * NFIRD_ADV(NARROW, 2, 90)
    # The same k_fi, typed, is no reason to shorten the column about y.
    assert row(NARROW, 300, "R90", length=5, k_z=0.4, k_fi=0.4).Nfi_Rd == pytest.approx(held.Nfi_Rd)


def test_the_diagram_is_the_storeys_whichever_way_up_or_round():
    def used(*moments):
        return FIRECHECK(NARROW, 3.5, 300, 90, 1, *moments, ON)

    assert used(20, 20, 0, 0) == pytest.approx(300 / NFIRD_ADV(NARROW, 3.5, 90, 20 / 0.3, "y"), rel=1e-6)
    assert used(20, 20, 0, 0) > used(20, 0, 0, 0) > used(20, -20, 0, 0) >= used(0, 0, 0, 0)
    for same in ((-10, 20, 2, 8), (-20, 10, 8, 2), (20, -10, -8, -2)):
        assert used(*same) == pytest.approx(used(20, -10, 8, 2), rel=2e-3)


def test_a_column_that_only_its_moments_would_steady_fails():
    text = "PEC HEA500 S460 C40/50 4Ø20 u=35"
    N = 1.05 * NFIRD_ADV(text, 3.8, 120)
    assert FIRECHECK(text, 3.8, N, 120, 1, 0.226 * N, 0.226 * N, 0, 0, ON) == pytest.approx(1.05)


def test_a_load_across_the_column_is_taken_all_along_it():
    columns = pd.DataFrame([{"column": "C", "section": NARROW, "length": 3.5, "fire": "R90", "code": ON}])
    forces = pd.DataFrame(
        {"column": "C", "combination": ["ULS", "FI"], "situation": ["cold", "fire"], "N_Ed": [500, 300]}
    ).assign(My_top=5, My_bot=-5, My=20)
    found = check_schedule(columns, forces=forces).util_fire[0]
    assert found == pytest.approx(FIRECHECK(NARROW, 3.5, 300, 90, 1, 20, 20, 0, 0, ON), rel=1e-6)


def test_of_many_combinations_the_worst_is_found():
    frame = random_columns.schedule(random_columns.sections(5, 1), 5, 8, load=(0.1, 0.4))
    frame = frame.assign(code=ON, fire="R90")
    forces, columns = (
        random_columns.combinations(frame, 24, 8),
        frame[["column", "section", "length", "fire", "code"]],
    )
    together = check_schedule(columns, forces=forces)

    hot = forces[forces.situation == "fire"]
    names = hot[["column"]].assign(own=hot.column + hot.combination)

    def each(table):
        return names.merge(table).drop(columns="column").rename(columns={"own": "column"})

    single = pd.concat([each(forces[forces.situation == "cold"]), hot.assign(column=names.own)])
    apart = check_schedule(each(columns), forces=single).groupby(names.column.to_numpy())
    by_model = (together.fire_method == "advanced model").to_numpy()
    assert by_model.sum() >= 3
    assert together.util_fire.to_numpy() == pytest.approx(apart.util_fire.max().to_numpy(), rel=1e-9)
    assert together.fire_time[by_model].to_numpy() == pytest.approx(
        apart.fire_time.min()[by_model].to_numpy(), rel=1e-9
    )
    warned = apart.message.agg(lambda said: said.str.contains("Second opinion").any())
    assert np.array_equal(together.message.str.contains("Second opinion"), warned)


def test_ordinary_columns_get_a_verdict():
    assert advanced_sweeps.share_decided(24, 9, ON) >= 0.95
