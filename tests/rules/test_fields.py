"""Outside a method's field there is no number, and the refusal names the value, the limit and the clause."""

import pytest

from tests.named_sections import FULLY_ENCASED, SQUARE_TUBE, THESIS, THESIS_PLATES
from xl_composite import BadInput, OutOfScope, udfs

OUTSIDE = [
    ("NPLRD", ["CHS508x5 S355 C30/37"], r"d/t is 101.6, above the limit of 59.58 \(EN 1994-1-1 table 6.3"),
    ("NPLRD", ["SHS400x8 S355 C30/37"], r"h/t is 50, above the limit of 42.31"),
    ("NPLRD", ["PEC I400x400x10x10 S355 C30/37"], r"b/tf is 40, above the limit of 35.8"),
    ("NPLRD", ["CHS200x30 S355 C20/25"], r"δ is 0.96.*0.9 .*bare steel"),
    ("NPLRD", ["FEC I300x300x1x2 480x540 S235 C50/60 4Ø25 u=40"], r"δ is 0.0.*0.2 .*reinforced concrete"),
    ("NPLRD", ["CHS323.9x10 S355 C55/67"], r"55 MPa, above the limit of 50 MPa"),
    ("NPLRD", ["CHS323.9x10 S355 C16/20"], r"16 MPa, below the limit of 20 MPa"),
    ("NPLRD", ["CHS323.9x10 fy=500 C30/37"], r"500 MPa, above the limit of 460 MPa"),
    ("NPLRD", ["PEC I900x170x12x15 S235 C30/37"], r"depth over its width is 5.294"),
    ("NPLRD", ["FEC HEB300 390x450 S355 C30/37 4Ø20 u=30"], r"cover .* 45 mm, below the limit of 50 mm"),
    ("NPLRD", ["FEC HEB200 270x300 S355 C30/37 4Ø12 u=20"], r"cover .* 35 mm, below the limit of 40 mm"),
    ("NPLRD", ["FEC HEB300 450x450 S355 C30/37 4Ø12 u=45"], r"bars is 0.24.* limit of 0.3 %"),
    ("NPLRD", [THESIS, "CM66"], "bare steel only"),
    ("NBRD", [THESIS, 16], r"slenderness about z is 2.*limit of 2 \(EN 1994-1-1 6.7.3.1"),
    ("COLCHECK", [THESIS, 16, 1], "slenderness"),
    ("NRDE_ITER", [THESIS, 16, 10, "y"], "slenderness"),
    ("MPLRD", [THESIS, "z", 6000], r"6000 kN, above the limit of 5936 kN"),
    (
        "NFIRD_AnnexG",
        ["PEC HEB200 S235 C30/37 4Ø16 u=45", 1.5, 30],
        r"width is 200 mm, below the limit of 230",
    ),
    ("NFIRD_AnnexG", [THESIS, 4.2, 60], r"4.2 m, above the limit of 4.05 m"),
    ("NFIRD_AnnexG", [THESIS, 2.1, 180], r"180 min, above the limit of 120 min"),
    ("NFIRD_AnnexG", [SQUARE_TUBE, 1.5, 30], "partially encased"),
    ("NFIRD_AnnexG", ["PEC I1200x400x20x30 S235 C30 8Ø32 u=50", 2, 30], "1200 mm, above the limit of 1100"),
    ("NFIRD_AnnexG", ["PEC I600x520x20x30 S235 C30 8Ø32 u=50", 2, 30], "520 mm, above the limit of 500"),
    ("NFIRD_AnnexG", ["PEC HEA360 S235 C30/37 4Ø16 u=50", 2, 30], "below the limit of 1 %"),
    ("NFIRD_AnnexG", ["PEC HEA360 S235 C30/37 8Ø32 u=50", 2, 30], "above the limit of 6 %"),
    ("NFIRD_AnnexG", ["PEC HEA360 S235 C30/37 4Ø30 u=39", 2, 30], "39 mm, below the limit of 40 mm"),
    ("NFIRD_AnnexG", ["PEC HEA360 S235 C30/37 4Ø30 u1=30 u2=80", 2, 30], "34.64 mm, below"),
    ("NFIRD_AnnexG", ["PEC HEB280 S235 C30/37 4Ø25 u=50", 2, 61], "280 mm, below the limit of 300 mm"),
    ("NFIRD_AnnexG", ["PEC HEB280 S235 C30/37 4Ø25 u=50", 3, 31], "3 m, above the limit of 2.8 m"),
    ("NFIRD_AnnexG", ["PEC HEB1000 S235 C30/37 8Ø25 u=50", 3.5, 90], "3.5 m, above the limit of 3 m"),
    ("NFIRDE", [THESIS, 4.2, 2.1, 60, 200], "200 mm.*half the side, 150 mm"),
    ("NFIRDE", [THESIS, 4.2, 2.1, 60, -150], "half the side"),
    ("NFIRDE", ["PEC I240x480x12x20 S235 C30 4Ø25 u=50", 4, 2, 30, 10], "strong axis governs"),
    *(
        ("NFIRDE", [THESIS, 4.2, 2.1, 60, 50, "z", m], "use code ENV")
        for m in ("practical", "linear", "campus")
    ),
    ("FIRE_TIME", [THESIS, 4.2, 2.1, -10], "compression"),
    ("FIRE_TABLE", ["PEC HEA360 S460 C30/37 4Ø30 u=50", 0.2], "460 MPa, above the limit of 355"),
    ("FIRE_TABLE", ["PEC I350x300x8x20 S235 C30/37 4Ø30 u=50", 0.2], "0.4, below the limit of 0.5"),
    ("FIRE_TABLE", ["CHS323.9x10 S355 C30/37 B400 6Ø16 u=40", 0.2], "400 MPa, below the limit of 500"),
    ("FIRE_FACTOR", ["steel", 1300], "1200"),
]
BAD = [
    ("NBRD", [THESIS, 4200], "looks like mm"),
    ("NBRD", [THESIS, 0], "below"),
    ("NBRD", [THESIS, None], "blank"),
    ("NBRD", [THESIS, "4,200"], "two ways"),
    ("NBRD", [THESIS, True], "not a number"),
    ("NBRD", [THESIS, float("nan")], "error value"),
    ("NBRD", [THESIS, 4, "x"], "one of y, z"),
    ("NBRD", [THESIS, 4, "z", "EN", 70], "above 1"),
    ("NBRD", [THESIS, 4, "z", "EN", "#N/A"], "error value"),
    ("NBRD", [THESIS, 4, "z", "EN", -2146826243], "error value"),
    ("NPLRD", [THESIS, "EC4"], "Unknown code"),
    ("NPLRD", [THESIS, "EN gama_a=1.1"], "Did you mean gamma_a"),
    ("NPLRD", [THESIS, "EN gamma_a=0.5"], "from 1 to 2"),
    ("NPLRD", [THESIS, "EN gamma_a=1.1 gamma_a=1"], "twice"),
    ("CHI", [70, "c"], "not L/i"),
    ("CHI", [0.7, "e"], "not one of"),
    ("ISO_FIRE", [-1], "below"),
]


@pytest.mark.parametrize(
    ("name", "arguments", "said", "error"),
    [*((*case, OutOfScope) for case in OUTSIDE), *((*case, BadInput) for case in BAD)],
)
def test_refused(name, arguments, said, error):
    function = getattr(udfs, name)
    with pytest.raises(error, match=said) as refusal:
        function(*arguments)
    assert udfs.WHY(name, *arguments) == str(refusal.value)
    in_a_range = function.cells(*([[argument]] * 2 for argument in arguments))
    assert [cell.cell_error for (cell,) in in_a_range] == ["#NUM!" if error is OutOfScope else "#VALUE!"] * 2
    assert isinstance(udfs.EXPLAIN.cells(name, *arguments)[0][0], error)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("NFIRD_AnnexG", [THESIS, 4.05, 120]),
        ("NFIRD_AnnexG", ["PEC HEB280 S235 C30/37 4Ø25 u=40", 2.8, 60]),
        ("NPLRD", ["CHS450x5 S235 C20/25"]),
        ("NPLRD", ["FEC HEB300 400x400 S460 C50/60 4Ø20 u=35"]),
    ],
)
def test_a_value_on_its_limit_is_inside(name, arguments):
    assert getattr(udfs, name)(*arguments) > 0


@pytest.mark.parametrize(
    ("name", "arguments", "said"),
    [
        ("NBRD", [FULLY_ENCASED, 4], ""),
        ("NPLRD", ["PEC HEA300 S235 C35/45 8Ø32 u=40"], "Bars beyond 6 %"),
        ("NPLRD", ["FEC HEB200 500x450 S355 C30/37 4Ø20 u=40"], "is not counted"),
        ("LAMBDA_BAR", [THESIS, 16, "z"], "above 2"),
        ("NFIRD_AnnexG", [THESIS, 2.1, 45], "an estimate"),
        ("NRDE_ITER", [THESIS, 4.2, 0.05], "looks like m"),
        ("FIRE_TIME", [THESIS_PLATES, 4.2, 2.1, 2500, 0, "z", "iter", "ENV duration=line"], "overstate"),
    ],
)
def test_warnings(name, arguments, said):
    assert getattr(udfs, name)(*arguments) > 0
    assert said in udfs.WHY(name, *arguments) if said else udfs.WHY(name, *arguments) == ""
