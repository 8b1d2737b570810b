import math

import numpy as np
import pytest

from tests.named_sections import BARE_PROFILE, PLAIN_TUBE, SQUARE_TUBE, THESIS, THESIS_PLATES
from xl_composite import udfs
from xl_composite.errors import BadInput, OutOfScope


def test_load_introduction_of_belkada_3_3_5():
    assert udfs.CONCRETE_SHARE(THESIS, 685, "ENV") == pytest.approx(330, abs=1)
    assert udfs.STUD_PRD(THESIS, 16, 100, "ENV") == pytest.approx(57.9, abs=0.05)
    assert udfs.STUD_COUNT(THESIS, 685, 16, 100, "ENV") == 6
    assert udfs.INTRO_LENGTH(THESIS, 4.2, "ENV") == 600


def test_web_connection_of_belkada_3_3_5():
    quantities = ["spacing", "stud_diameter", "stud_length", "bar_diameter"]
    assert list(udfs.WEB_CONNECTION(THESIS, quantities)) == pytest.approx([500, 10, 90, 6])
    assert list(udfs.WEB_STUDS(THESIS, [4.0, 4.001, 4.2])) == [16, 18, 18]


def test_a_tubes_concrete_takes_its_plastic_share():
    concrete, steel = 160**2 * 25 / 1.5, (180**2 - 160**2) * 235
    assert udfs.CONCRETE_SHARE(SQUARE_TUBE, 500) == pytest.approx(500 * concrete / (concrete + steel))


def test_the_concrete_governs_a_short_stud():
    crushing = 0.29 * 0.2 * (70 / 20 + 1) * 20**2 * math.sqrt(30 * 33_000) / 1.25
    assert udfs.STUD_PRD(THESIS, 20, 70) == pytest.approx(crushing / 1000)


def test_the_studs_strength_and_factor_can_be_given():
    assert udfs.STUD_PRD(THESIS, 16, 100, "EN", 400, 1.5) == pytest.approx(0.8 * 400 * math.pi * 64 / 1500)


def test_the_count_is_rounded_up_to_an_even_number():
    # 0.4826 of each load goes to the concrete, at 57.9 kN a stud: 0, 0.8, 4.2 and 6.1 studs.
    assert list(udfs.STUD_COUNT(THESIS, [0, 100, 500, 730], 16, 100, "ENV")) == [0, 2, 6, 8]


def test_en_also_limits_the_introduction_to_a_third_of_the_length():
    assert list(udfs.INTRO_LENGTH(THESIS, 1.5, ["EN", "ENV"])) == pytest.approx([500, 600])


@pytest.mark.parametrize(
    ("name", "arguments", "error", "word"),
    [
        ("STUD_PRD", (THESIS, 13, 100), OutOfScope, "16 mm"),
        ("STUD_PRD", (THESIS, 25, 100, "ENV"), OutOfScope, "22 mm"),
        ("STUD_PRD", (THESIS, 16, 47), OutOfScope, "48 mm"),
        ("STUD_PRD", (THESIS, 16, 146), OutOfScope, "doesn't fit"),
        ("STUD_PRD", (SQUARE_TUBE, 16, 81), OutOfScope, "doesn't fit"),
        ("STUD_PRD", (THESIS, 16, 100, "EN", 550), OutOfScope, "500 MPa"),
        ("STUD_PRD", ("PEC HEA240 S235 C30/37", 19, 100), OutOfScope, "2.5 t"),
        ("STUD_COUNT", (THESIS, -685, 16, 100), BadInput, "axial"),
        ("CONCRETE_SHARE", (BARE_PROFILE, 685), OutOfScope, "composite"),
        ("INTRO_LENGTH", (THESIS, 4200), BadInput, "looks like mm"),
        ("WEB_CONNECTION", (SQUARE_TUBE, "spacing"), OutOfScope, "partially encased"),
        ("WEB_STUDS", (BARE_PROFILE, 4), OutOfScope, "partially encased"),
        ("STABILITY_CURVE", (THESIS, 20), OutOfScope, "slenderness"),
        ("STABILITY_CURVE", (BARE_PROFILE, 4), OutOfScope, "composite"),
    ],
)
def test_refusals(name, arguments, error, word):
    with pytest.raises(error, match=word):
        udfs.FUNCTIONS[name](*arguments)


def test_warnings():
    assert udfs.WHY("STUD_COUNT", THESIS, 685, 16, 100) == ""
    assert "don't fit" in udfs.WHY("STUD_COUNT", THESIS, 20_000, 16, 100)
    assert "more than one row" in udfs.WHY("WEB_STUDS", "PEC HEB500 S235 C30/37", 4)


def test_explain_shows_the_thesis_steps():
    steps = {row[1]: row[3] for row in udfs.EXPLAIN("STUD_COUNT", THESIS, 685, 16, 100, "ENV")[1:]}
    found = [steps[symbol] for symbol in ("δ", "N_c+s,Ed", "P_Rd", "STUD_COUNT")]
    assert found == pytest.approx([0.518, 330, 57.9, 6], rel=0.002)


def test_the_stability_curve_passes_through_the_thesis_points():
    N, M = np.array(udfs.STABILITY_CURVE(THESIS_PLATES, 4.2, "z", "ENV")[:0:-1]).T
    assert (N[0], M[0]) == pytest.approx((0, 0.9 * 341.4), rel=0.001)
    assert (N[-1], M[-1]) == pytest.approx((4394.6, 0), rel=0.001)
    # The listing's 2710 kN at 50 mm.
    assert np.interp(2710, N, M) == pytest.approx(2710 * 0.05, rel=0.005)


@pytest.mark.parametrize("code", ["EN", "ENV", "EN interaction=exact confinement=on"])
@pytest.mark.parametrize(("axis", "ratio"), [("y", 1), ("z", 1), ("y", -1), ("z", -0.5)])
@pytest.mark.parametrize(
    ("section", "length"),
    [
        (THESIS, 4.2),
        (THESIS, 11),
        (PLAIN_TUBE, 1.5),
        ("FEC HEB300 450x450 S460 C30/37 4Ø20 u=45", 6),
    ],
)
def test_the_stability_curve_is_the_edge_of_the_member_check(section, length, axis, ratio, code):
    N, M = np.array(udfs.STABILITY_CURVE(section, length, axis, code, 0.7, ratio)[1:]).T

    def utilisation(M):
        moments = (M, ratio * M, 0, 0) if axis == "y" else (0, 0, M, ratio * M)
        return udfs.COLCHECK(section, length, N, *moments, code)

    assert N[0] == pytest.approx(udfs.NBRD(section, length, None, code))
    assert (np.diff(N) < 0).all() and N[-1] == 0
    assert (utilisation(M) <= 1 + 1e-12).all()
    assert (utilisation(M + 0.002)[1:] > 1).all()
