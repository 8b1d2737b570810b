"""A filled tube with an I-profile inside. Its resistances are also in the second opinion's list."""

from math import hypot, pi, sqrt

import pandas as pd
import pytest
from pytest import approx

from tests.named_sections import PLAIN_TUBE, TUBE_WITH_PROFILE
from tests.schedule.files import checked, write_text
from tests.second_opinion import integrals, outlines
from xl_composite import BadInput, OutOfScope, check_schedule, cli
from xl_composite import udfs as f
from xl_composite.calculation.figures import cross_section
from xl_composite.sections import parse_section

THICK_FLANGES = "SHS400x10 HEM200 S355 C30/37 4Ø20 u=40"


@pytest.mark.parametrize(
    "typed",
    [
        "HEB200 CHS406.4x8 S355 C30/37",
        "CFT chs 406,4x8 + HE 200 B c30 s355",
        "S355 C30/37 RO 406.4x8 HE-200B",
        "406.4x8 CHS HEB 200 S355 C30/37",
    ],
)
def test_its_words_come_in_any_order_and_spelling(typed):
    assert parse_section(typed).text == TUBE_WITH_PROFILE


def test_its_sizes_are_not_taken_for_each_other():
    assert parse_section("SHS 400x400x10 UC 203x203x46 S355 C30").core.b == approx(203.6)
    assert parse_section("RHS400x300x10 CF I250x150x8x12 S355 C30").text.startswith("RHS400x300x10 CF I250x")


@pytest.mark.parametrize(
    "cells",
    [("CHS", "406.4x8 HEB200", 355, "C30/37"), ("CFT", "CHS406.4x8", "S355", 30, None, None, "HEB200")],
)
def test_it_is_made_from_separate_cells(cells):
    assert f.SECTION(*cells) == TUBE_WITH_PROFILE
    row = dict(zip(("kind", "profile", "steel", "concrete", "bars", "cover", "extra"), cells, strict=False))
    result = check_schedule(pd.DataFrame([row | {"column": "A", "length": 4, "N_Ed": 5000}])).iloc[0]
    assert (result["status"], result["section_text"]) == ("OK", TUBE_WITH_PROFILE)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("CHS298x8 HEB200 S355 C30", "doesn't fit"),  # The diagonal is 282.8 mm, and the bore 282.
        ("RHS400x200x10 HEB200 S355 C30", "doesn't fit"),
        ("SHS222x10 r=40 HEB200 S355 C30", "doesn't fit"),
        ("CHS355.6x8 HEB200 S355 C30 4Ø20 u=35", "overlaps the steel"),
        ("CHS406.4x8 HEB200 S355 C30 2Ø20(0;40)", "overlaps the steel"),
        ("CHS406.4x8 HEB200 S355", "only if the tube is filled"),
        ("CHS406.4x8 HEB200 HEB220 S355 C30", "more than one profile"),
        ("CHS406.4x8 CHS219.1x8 HEB100 S355 C30", "more than one profile"),
        ("CHS406.4x8 S355 HEB200 S235 C30", "more than one steel grade"),
        ("RHS300x400x10 HEB200 S355 C30", "greater side first"),
        ("PEC CHS406.4x8 HEB200 S355 C30", "doesn't go with"),
        ("CHS406.4x8 HEB205 S355 C30", "no profile HEB205"),
    ],
)
def test_what_cannot_be_built_is_refused(text, words):
    with pytest.raises(BadInput, match=words):
        parse_section(text)


@pytest.mark.parametrize("text", [TUBE_WITH_PROFILE, THICK_FLANGES, "CHS299x8 HEB200 S355 C30 2Ø20(60;0)"])
def test_its_properties_are_those_of_its_polygons(text):
    steel, concrete, _ = outlines(parse_section(text))
    (Aa, _, Ia), (Ac, _, Ic) = integrals(steel), integrals(concrete)
    As, Is = f.SECPROP(text, "As"), f.SECPROP(text, "Isy")
    ours = [f.SECPROP(text, name) for name in ("Aa", "Iay", "Ac", "Icy", "mass")]
    assert ours == approx([Aa, Ia, Ac - As, Ic - Is, 7850e-6 * (Aa + As) + 2400e-6 * (Ac - As)], rel=2e-4)


def test_each_steel_has_the_strength_of_its_own_thickness():
    assert [f.SECPROP(THICK_FLANGES, name) for name in ("fy", "fy_core")] == [355, 345]
    assert [f.SECPROP("CHS508x20 HEB200 S355 C30", name) for name in ("fy", "fy_core")] == [345, 355]
    tube, core = pi * 398.4 * 10 - pi * 20, 13130
    concrete = pi * 386.4**2 / 4 - core
    assert f.NPLRD("CHS406.4x10 HEM200 S355 C30") == approx(
        (tube * 355 + core * 345 + concrete * 20) / 1e3, rel=2e-4
    )


def test_both_steels_count_in_its_field():
    assert f.NPLRD("CHS323.9x16 S460 C20/25") > 0
    with pytest.raises(OutOfScope, match="δ"):
        f.NPLRD("CHS323.9x16 HEM160 S460 C20/25")
    with pytest.raises(OutOfScope, match="d/t"):
        f.NPLRD("CHS508x6 HEB200 S355 C30/37")


def test_both_steels_carry_the_shear():
    # The catalogues give HEB 200 a shear area of 2483 mm² along its web.
    tube = 2 * 398.4 * 8
    Vy, Vz = ((tube + core) * 355 / sqrt(3) / 1e3 for core in (2 * 200 * 15, 2483))
    for vy, vz in ((900, 0), (0, 900), (700, 700)):
        assert f.COLCHECK(TUBE_WITH_PROFILE, 3, 10, vy=vy, vz=vz) == approx(hypot(vy / Vy, vz / Vz), rel=1e-3)
    bent = f.COLCHECK(TUBE_WITH_PROFILE, 3, 10, 400, 400, vz=[0, 0.5 * Vz, 0.9 * Vz])
    assert bent[0] == approx(bent[1]) and bent[2] > 1.5 * bent[0]


def test_confinement_lowers_the_tubes_strength_alone():
    slenderness = f.LAMBDA_BAR(TUBE_WITH_PROFILE, 1, "z")
    eta_a, eta_c = 0.25 * (3 + 2 * slenderness), 4.9 - 18.5 * slenderness + 17 * slenderness**2
    tube, core = pi * 398.4 * 8, 7808
    concrete = (pi * 390.4**2 / 4 - core) * 20 * (1 + eta_c * 8 / 406.4 * 355 / 30)
    confined = ((eta_a * tube + core) * 355 + concrete) / 1e3
    assert f.NBRD(TUBE_WITH_PROFILE, 1, None, "EN confinement=on") == approx(confined, rel=1e-4)


def test_a_batch_gives_what_single_calls_do():
    texts = [
        TUBE_WITH_PROFILE,
        PLAIN_TUBE,
        "CHS457x10 HEM220 S355 C30",
        THICK_FLANGES,
        "CHS457x10 I200x200x9x15 S355 C30",
    ]
    forces = (4, 2500, 150, -100, 40, 0, "EN interaction=exact", 0.7, 0, 700)
    assert f.COLCHECK(texts * 2, *forces) == approx(
        [f.COLCHECK(text, *forces) for text in texts * 2], rel=1e-9
    )


def test_the_table_for_tubes_does_not_cover_it():
    with pytest.raises(OutOfScope, match="profile inside"):
        f.FIRE_TABLE(TUBE_WITH_PROFILE, 0.2)
    row = {"column": "A", "section": TUBE_WITH_PROFILE, "length": 3, "N_Ed": 500, "fire": "R30"}
    result = check_schedule(pd.DataFrame([row])).iloc[0]
    assert (result["status"], result["fire_class"]) == ("SCOPE", "")
    assert "profile inside" in result["message"]


@pytest.mark.parametrize(
    "text",
    ["CHS406.4x8 HEB S355 C30", "CHS406.4 HEB200 S355 C30", f"{TUBE_WITH_PROFILE} ?"],
)
def test_no_part_of_it_is_sized(text):
    with pytest.raises(OutOfScope, match="not sized"):
        f.SIZE_COLUMN(text, 4, 5000)


@pytest.mark.parametrize("flags", [[], ["--all"]])
def test_size_checks_it_as_it_stands(tmp_path, flags):
    for N, status in ((500, 0), (9000, 1)):
        path = write_text(
            tmp_path / "in.csv", [["column", "section", "length", "N_Ed"], ["A", TUBE_WITH_PROFILE, 4, N]]
        )
        output = tmp_path / f"{N}.csv"
        assert cli.main(["size", str(path), "-o", str(output), *flags]) == status
        assert checked(output).columns["section_text"][0] == TUBE_WITH_PROFILE


def test_its_sketch_has_the_profile():
    *tube, core = cross_section(parse_section(TUBE_WITH_PROFILE)).series
    assert len(tube) == 2
    assert {(100, 100), (100, 85), (-100, -100)} <= set(core.points)
