import pytest

from tests.named_sections import TO_BE_SIZED
from xl_composite.errors import BadInput, OutOfScope
from xl_composite.sections import catalogue
from xl_composite.udfs import COLCHECK, EXPLAIN, SECPROP, SIZE_COLUMN, WHY, NFIRD_AnnexG


def lightest(texts):
    return min(texts, key=lambda text: SECPROP(text, "mass_steel"))


def test_the_lightest_profile_that_colcheck_passes():
    texts = [f"{profile.name} S275" for profile in catalogue.family("HEA")]
    loads = (4.5, 1800, 120, -40, 15, 10, "ENV")
    passing = [text for text, used in zip(texts, COLCHECK(texts, *loads), strict=True) if used <= 1]
    assert SIZE_COLUMN("HEA S275", *loads) == lightest(passing)


def test_fire_governs_by_annex_g():
    texts = [f"PEC {profile.name} S355 C30/37 4Ø25 u=50" for profile in catalogue.family("HEB")]
    passing = [text for text, N in zip(texts, NFIRD_AnnexG(texts, 2.1, 90), strict=True) if N >= 2400]
    chosen = SIZE_COLUMN(f"{TO_BE_SIZED} 4Ø25 u=50", 4.2, 3000, minutes="R90", fire_axial=2400, k_fi=0.5)
    assert chosen == lightest(passing) != SIZE_COLUMN(f"{TO_BE_SIZED} 4Ø25 u=50", 4.2, 3000)


def test_a_range_spills_and_no_answer_is_an_error_value():
    (light,), (heavy,), (none,) = SIZE_COLUMN.cells(TO_BE_SIZED, 3.5, [[1000], [5000], [90000]])
    assert SECPROP(light, "Aa") < SECPROP(heavy, "Aa")
    assert none.cell_error == "#NUM!"
    assert "The nearest is PEC HEB1000" in WHY("SIZE_COLUMN", TO_BE_SIZED, 3.5, 90000)


def test_a_section_range_is_joined():
    assert SIZE_COLUMN([["PEC", "HEB", "S355", "C30/37"]], 3.5, 2000) == SIZE_COLUMN(TO_BE_SIZED, 3.5, 2000)


def test_the_greatest_size_and_tension():
    assert SECPROP(SIZE_COLUMN("CHS S355 C40/50", 3.5, 5000, max_size=300), "h") <= 300
    # 1000 kN over 355 MPa is 28.2 cm²: HEB100 has 26.0, and HEB120 34.0.
    assert SIZE_COLUMN("HEB S355", 3, -1000) == "HEB120 S355"


def test_a_complete_section_is_given_back_only_if_it_passes():
    assert SIZE_COLUMN("he 300 b s355", 3, 1000) == "HEB300 S355"
    with pytest.raises(OutOfScope, match="Fails at normal temperature"):
        SIZE_COLUMN("HEB100 S355", 3, 1000)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [({"section": "PEC HEB C30"}, "^The steel has no default"), ({"minutes": 50}, "^'50' is not one of R15")],
)
def test_bad_input_is_refused_with_no_cell_address(arguments, said):
    with pytest.raises(BadInput, match=said):
        SIZE_COLUMN(**{"section": TO_BE_SIZED, "length": 3, "axial": 1000} | arguments)


def test_explain_declines():
    with pytest.raises(BadInput, match="functions that give a number"):
        EXPLAIN("SIZE_COLUMN", TO_BE_SIZED, 3, 1000)


def test_a_fire_load_with_no_class_gets_a_warning():
    cold = ("SIZE_COLUMN", "HEB S355", 3.5, 2000, 0, 0, 0, 0, "EN", 0.7, None)
    assert "not sized for fire" in WHY(*cold, 1000)
    assert WHY(*cold) == ""
