from string import Formatter

import pytest

from tests.named_sections import THESIS
from tests.phrases import phrases
from xl_composite import udfs
from xl_composite.text import french, speaking


def blanks(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_has_its_french():
    assert [text for text in phrases() if not french().get(text)] == []


def test_french_keeps_the_blanks():
    assert [english for english, text in french().items() if blanks(english) != blanks(text)] == []


def test_a_refusal_is_said_in_french_with_a_decimal_comma():
    with speaking("fr"), pytest.raises(ValueError, match=r"longueur de flambement.* 4,2 m.* 4,05 m"):
        udfs.NFIRD_AnnexG(THESIS, 4.2, 60)
