"""Time in the fire, tabulated data and material factors. Expected values are read from the tables."""

import math

import pytest

from tests.named_sections import THESIS, THESIS_PLATES
from xl_composite.udfs import FIRE_FACTOR, FIRE_TABLE, FIRE_TIME, NFIRDE, NFIRD_AnnexG


@pytest.mark.parametrize("minutes", [10, 30, 47.5, 60, 100])
def test_fire_time_is_the_inverse_of_the_capacity(minutes):
    N = NFIRDE(THESIS, 4.2, 2.1, minutes, 40)
    assert FIRE_TIME(THESIS, 4.2, 2.1, N * (1 - 1e-12), 40) == pytest.approx(minutes)


def test_a_load_in_the_step_after_a_class_lasts_exactly_that_class():
    at, after = (NFIRD_AnnexG(THESIS, 2.1, minutes) for minutes in (60, 60.0001))
    assert at > 1.01 * after
    assert FIRE_TIME(THESIS, 4.2, 2.1, (at + after) / 2) == 60


@pytest.mark.parametrize(
    ("section", "fire_length", "N", "minutes"),
    [
        (THESIS, 2.1, 9000, 0),
        (THESIS, 2.1, 0, 120),
        ("PEC HEB280 S235 C30/37 4Ø25 u=50", 2.1, 10, 60),
        ("PEC HEB280 S235 C30/37 4Ø25 u=50", 3, 10, 30),
    ],
)
def test_fire_time_stops_at_the_last_class_whose_field_holds(section, fire_length, N, minutes):
    assert FIRE_TIME(section, 4.2, fire_length, N) == minutes


def test_the_linear_formula_of_belkada_eq_5_17():
    # N_Rd, M_pl,Rd and the R60 load as Belkada prints them.
    expected = 2730.2 / (1 + 0.05 * 4394.6 / 341.4)
    assert NFIRDE(THESIS_PLATES, 4.2, 2.1, 60, 50, "z", "linear", "ENV") == pytest.approx(expected, rel=0.002)


def tube(side, u, percent):
    d = 2 * math.sqrt(percent / 100 * (side - 20) ** 2 / 8 / math.pi)
    return f"SHS{side}x10 r=0 S235 C30/37 8Ø{d + 0.001:.4f} u={u}"


@pytest.mark.parametrize(
    ("section", "level", "minutes"),
    [
        ("SHS160x6 S235 C30", 0.28, 30),
        ("SHS160x6 S235 C30", 0.29, 0),
        ("SHS210x8 S235 C30", 0.374, 30),  # half-way from 160 to 260
        ("SHS210x8 S235 C30", 0.376, 0),
        ("SHS150x6 S235 C30", 0.01, 0),
        (tube(260, 50, 6), 0.28, 120),
        (tube(260, 49, 6), 0.28, 90),
        (tube(260, 30, 3), 0.47, 60),
        (tube(260, 30, 3), 0.66, 30),
        (tube(260, 30, 3), 0.67, 0),
        (tube(500, 60, 6), 0.47, 180),
        (tube(500, 60, 6), 0.48, 90),  # never interpolated toward "none"
        ("PEC HEB300 S235 C30", 0.47, 30),
        ("PEC HEB300 S235 C30", 0.48, 0),
        ("PEC HD400x187 S235 C30 8Ø32 u=60", 0.37, 90),
        ("PEC HD400x187 S235 C30 8Ø32 u=60", 0.38, 60),
        ("FEC HEB300 450x450 S355 C30 4Ø20 u=50", 1, 240),
        ("FEC HEB300 450x450 S355 C30 4Ø20 u=50", 1.01, 0),
        ("FEC HEB300 400x400 S355 C30 4Ø20 u=35", 0.5, 120),
        ("FEC HEB200 280x280 S355 C30 4Ø12 u=25", 0.5, 90),
    ],
)
def test_tabulated_data_of_the_en(section, level, minutes):
    assert FIRE_TABLE(section, level) == minutes


@pytest.mark.parametrize(
    ("arguments", "factor"),
    [
        (("steel", 550), (0.78 + 0.47) / 2),
        (("steel", 600, "modulus"), 0.31),
        (("concrete", 100), 1),
        (("béton", 200), 0.95),
        (("concrete", 400, "strain"), 0.01),
        (("bars", 500), 0.67),
    ],
)
def test_material_factors(arguments, factor):
    assert FIRE_FACTOR(*arguments) == pytest.approx(factor)
