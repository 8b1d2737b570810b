"""Sections given by their properties, and bare steel in a schedule."""

import pandas as pd
import pytest
from pytest import approx

from tests.named_sections import BARE_PROFILE
from tests.rules.steel.working import UAP, steps
from xl_composite import check_schedule
from xl_composite import udfs as f
from xl_composite.errors import BadInput
from xl_composite.sections import parse_section


@pytest.mark.parametrize(
    "text",
    [
        "prop a=2680 iy=4180000 iz=3574500 fy=235 curve=C class=1",
        "classe=1 courbe=c A = 26,8 cm² Iy=418 cm⁴ Iz=357,45cm^4 fy=235",
        "PROP A=2680 mm2 Iy=4.18e6 Iz=3.5745e6mm4 fy=235 MPa curve=c class=1",
    ],
)
def test_spellings_give_one_text_that_reads_back(text):
    usual = "PROP fy=235 A=2680 Iy=4180000 Iz=3574500 class=1 curve=c"
    assert parse_section(text).text == parse_section(usual).text == usual


def test_a_grade_goes_by_the_thickness():
    assert f.SECPROP(UAP.replace("fy=235", "S355 t=20"), "fy") == 345


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("PROP A=2680 fy=235", "Iy=, Iz=, class=, curve="),
        (UAP.replace("fy=235", "S235"), "thickness"),
        (UAP.replace("class=1", "class=4"), "1, 2 or 3"),
        (UAP.replace("curve=c", "curve=e"), "curve=b/c"),
        (UAP.replace("418cm4", "418"), "Iy is 418"),
        (UAP.replace("418cm4", "418cm3"), "cm4"),
        (UAP.replace("418cm4", "300cm4"), "strong axis"),
        (UAP.replace("26.8cm2", "2680cm2"), "A is too great"),
        (UAP + " Wy=1000cm3", "Wy is too great"),
        (UAP + " Av=3000", "Av is too great"),
        (UAP + " C30/37", "bare steel"),
        (UAP + " HEB300", "bare steel"),
        ("HEB300 S235 A=20000", "PROP"),
        ("HEB300 S235 curve=a", "PROP"),
        ("PEC HEB300 S235 C30/37 It=185cm4", "PROP"),
    ],
)
def test_doubtful_properties_are_refused(text, said):
    with pytest.raises(BadInput, match=said):
        parse_section(text)


def test_a_profiles_own_properties_give_its_buckling_load_and_no_more_in_bending():
    # HEB 200, from the catalogue.
    given = (
        "PROP A=78.08cm2 Iy=5696cm4 Iz=2003cm4 Wy=642.5cm3 Wz=305.8cm3 It=59.28cm4 Iw=171100cm6 Av=24.83cm2 "
        "S355 t=15 curve=b/c class=1"
    )
    profile = "HEB200 S355"
    assert f.NBRD(given, 4, ["y", "z"]) == approx(f.NBRD(profile, 4, ["y", "z"]), rel=2e-4)
    assert f.MCR(given, 4) == approx(f.MCR(profile, 4), rel=1e-3)
    assert f.VPLRD(given) == approx(f.VPLRD(profile), rel=2e-4)
    assert f.MPLRD(given, "y", f.NPLRD(given) / 2) == approx(642.5 * 0.355 / 2)
    forces = (4, 600, 60, 0, 10, 10)
    assert f.COLCHECK(given, *forces) > f.COLCHECK(profile, *forces)
    assert steps("COLCHECK", given, *forces)["α_LT"] == 0.76


@pytest.mark.parametrize(
    ("text", "quantity", "catalogue"),
    [
        ("IPE300 S235", "It", 20.12e4),
        (BARE_PROFILE, "It", 185.0e4),
        (BARE_PROFILE, "Wely", 1678e3),
        (BARE_PROFILE, "Welz", 570.9e3),
        (BARE_PROFILE, "Iw", 1688e9),
        ("RHS200x100x16 S355", "It", 2982e4),
        ("I400x200x10x20 S235", "It", (2 * 200 * 20**3 + 360 * 10**3) / 3),
        ("IPE300 S235 It=15.6cm4", "It", 15.6e4),
    ],
)
def test_torsion_constants_and_elastic_moduli(text, quantity, catalogue):
    assert f.SECPROP(text, quantity) == approx(catalogue, rel=2e-3)


def test_a_schedule_mixes_them():
    rows = [
        {"section": UAP, "N_Ed": 320},
        {"section": UAP, "N_Ed": 400},
        {"section": UAP, "N_Ed": 100, "My_top": 5},
        {"section": "IPE200 S235", "N_Ed": 200},
        {"section": "IPE200 S235", "N_Ed": 200, "fire": "R30"},
        {"section": "IPE200 S235", "N_Ed": 200, "Mz_top": 4},
    ]
    frame = pd.DataFrame(
        [
            {"column": f"C{n}", "storey": "1", "length": 4, "k_y": 0.7, "k_z": 0.7} | row
            for n, row in enumerate(rows)
        ]
    )
    results = check_schedule(frame, code="ENV")
    assert results["status"].tolist() == ["OK", "FAIL", "SCOPE", "OK", "FAIL", "FAIL"]
    assert results["Nb_Rd"][[0, 3]].tolist() == approx([373, 249.9], rel=2e-3)
    assert results["governing"][[0, 5]].tolist() == ["buckling z", "buckling z with bending"]
    assert "critical temperature" in results["message"][4]
