"""The engine against the separate implementation in `second_opinion`, to 0.1 %."""

import random

import pandas as pd
import pytest

from tests.named_sections import PLAIN_TUBE, TUBE_WITH_PROFILE
from tests.second_opinion import column
from xl_composite import check_schedule
from xl_composite.udfs import COLCHECK, MPLRD, NBRD, NCR, NFIRDE, NPLRD, NRDE_ITER, NFIRD_AnnexG

PARTIALLY_ENCASED = [
    "PEC HEB400 S355 C40/50 8Ø25 u1=45 u2=60",
    "PEC HD400x187 S460 C50/60 4Ø32 u=70",
    "PEC UC305x305x137 S275 C25/30 B400 4Ø25+4Ø16 u=42",
]
SECTIONS = [
    *PARTIALLY_ENCASED,
    "PEC IPE400 S235 C20/25",
    "PEC HEA300 S235 C35/45 8Ø32 u=40",  # bars over the cap
    "FEC HEB240 380x400 S420 C35/45 8Ø16 u=40",
    "FEC HEM200 500x450 S355 C30/37 4Ø20 u=40 4Ø16(150;60)",  # cover and bars that don't count
    PLAIN_TUBE,
    "CHS406.4x12.5 S275 C45/55 10Ø25 u=45",  # over 3 % of bars
    "SHS250x8 CF S355 C40/50 4Ø20 u=40",
    "RHS400x200x12.5 S235 C25/30 6Ø16 u=35",
    TUBE_WITH_PROFILE,
    "RHS450x350x12.5 HEM200 S355 C35/45 4Ø20 u=35",  # its flanges are weaker than the tube
]
each_edition = pytest.mark.parametrize("code", ["EN", "ENV"])
each_section = pytest.mark.parametrize("text", SECTIONS)


def close(value):
    return pytest.approx(value, rel=1e-3)


@each_edition
@each_section
def test_axial_resistances(text, code):
    other = column(text, code)
    assert NPLRD(text, code) == close(other.Npl / 1e3)
    for length, permanent in [(2, 0.7), (4.5, 0), (6, 1)]:
        assert NCR(text, length, "y", code, permanent) == close(
            other.critical("y", length * 1e3, permanent) / 1e3
        )
        assert NBRD(text, length, None, code, permanent) == close(other.Nb(length * 1e3, permanent) / 1e3)


@each_edition
@each_section
@pytest.mark.parametrize("axis", "yz")
def test_moment_resistance(text, code, axis):
    other = column(text, code)
    for N in (share * other.Npl for share in (0, 0.15, 0.5, 0.85)):
        assert MPLRD(text, axis, N / 1e3, code) == close(other.polygon(axis, N) / 1e6)
        assert MPLRD(text, axis, N / 1e3, f"{code} interaction=exact") == close(
            other.plastic_moment(axis, N) / 1e6
        )


def same_utilisations(ours, expected):
    # A utilisation has a pole at the critical load, so what is compared is its inverse, the margin.
    return [1 / u for u in ours] == pytest.approx([1 / u for u in expected], rel=1e-3, abs=1e-4)


def load_cases(other, seed):
    draw = random.Random(seed)
    for _ in range(12):
        length, permanent = draw.uniform(2, 4.5), draw.random()
        N = draw.uniform(0.05, 1.15) * other.Nb(length * 1e3, permanent)
        My, Mz = (
            [
                draw.choice([0, 1, 1]) * draw.uniform(-0.4, 0.4) * other.plastic_moment(axis, 0)
                for _ in range(2)
            ]
            for axis in "yz"
        )
        yield length, N, My, Mz, permanent, [draw.choice([0.7, 1, 1.3]) for _ in range(2)]


@each_edition
@each_section
def test_member_check(text, code):
    other = column(text, code)
    for length, N, My, Mz, permanent, _ in load_cases(other, text):
        ours = COLCHECK(text, length, N / 1e3, *(M / 1e6 for M in My + Mz), code, permanent)
        assert same_utilisations([ours], [other.utilisation(length * 1e3, N, My, Mz, permanent)])


@each_edition
@each_section
def test_member_check_with_length_factors_in_a_schedule(text, code):
    other = column(text, code)
    cases = list(load_cases(other, code + text))
    frame = pd.DataFrame(
        [[text, length, N / 1e3, *(M / 1e6 for M in My + Mz), g, *k] for length, N, My, Mz, g, k in cases],
        columns=[
            "section",
            "length",
            "N_Ed",
            "My_top",
            "My_bot",
            "Mz_top",
            "Mz_bot",
            "permanent",
            "k_y",
            "k_z",
        ],
    ).assign(column=range(len(cases)), storey=1)
    expected = [other.utilisation(length * 1e3, *case) for length, *case in cases]
    assert same_utilisations(check_schedule(frame, code)["util_cold"], expected)


@each_edition
@each_section
def test_eccentric_load(text, code):
    other = column(text, code)
    assert NRDE_ITER(text, 5, 400, "y", code, 0.3) == close(other.eccentric_load(5000, 400, 0, 0.3) / 1e3)
    assert NRDE_ITER(text, 3.5, 20, "z", code) == close(other.eccentric_load(3500, 0, 20, 0.7) / 1e3)


@each_edition
@pytest.mark.parametrize("text", PARTIALLY_ENCASED)
@pytest.mark.parametrize("minutes", [30, 60, 90, 120])
def test_annex_g(text, code, minutes):
    other = column(text, code)
    centred = other.annex_g(2800, minutes) / 1e3
    assert NFIRD_AnnexG(text, 2.8, minutes, code) == close(centred)
    ratio = other.eccentric_load(4000, 60, 0, 0.7) / other.Nb(4000, 0.7)
    assert NFIRDE(text, 4, 2.8, minutes, 60, "y", "iter", code) == close(centred * ratio)
