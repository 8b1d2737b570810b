import pytest

from tests.named_sections import THESIS
from tests.validation.simple_against_advanced import compare, report
from xl_composite.udfs import NFIRD_ADV, NFIRD_AnnexG


def test_a_ratio_is_that_of_the_two_functions():
    compared = compare({"Partially encased": [THESIS]})
    (ratio,) = compared.query("fire == 60 and k_fi == 0.5 and share == 0")["ratio"]
    assert ratio == pytest.approx(NFIRD_AnnexG(THESIS, 1.75, 60) / NFIRD_ADV(THESIS, 1.75, 60))
    assert "| Partially encased | Annex G | eccentric |" in report(compared)
