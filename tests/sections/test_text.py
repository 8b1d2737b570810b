import random

import pytest

from tests.named_sections import PLAIN_TUBE, THESIS
from xl_composite import BadInput
from xl_composite.sections import words
from xl_composite.udfs import SECPROP, SECTION


@pytest.mark.parametrize(
    "typed",
    [
        "pec he 360 a s235 c30 4ha30 u=50",
        "u = 50  4T30  C30/37  E24  HEA 360  PEC",
        "PEC HE360A S235JR C 30 / 37 4φ30 u=50,0",
        "PEC, HEA-360, Fe360, C30/37, 4 Ø 30, u=50 mm",
        "PEC HEA360,S235J2+N,C30/37,4H30,u=50",
        "PEC - HEA360 - S235 - C30/37 - 4Ø30mm - u=50",
        "PEC HEA360S235C30/37 4Ø30u=50",
    ],
)
def test_order_case_spacing_and_spelling_are_free(typed):
    assert SECTION(*typed.partition(" ")[::2]) == THESIS


@pytest.mark.parametrize(
    ("cells", "text"),
    [
        (("PEC", "HEA360", 235, 30, "4HA30", 50), THESIS),
        (("CHS", "323,9×10", "S355", "C30/37", "-"), PLAIN_TUBE),
        (
            ("FEC", "UC 356x368x202 550x550", "S355", "C40", "4T25", 45.0),
            "FEC UC356x368x202 550x550 S355 C40/50 4Ø25 u=45",
        ),
        (("RHS", "RHS250x350x8", "S275", "C40/50", None, None, "CF"), "RHS350x250x8 CF S275 C40/50"),
        (("CFT", "323,9 x 10 CHS", "fy=355 N/mm²", "C30"), "CHS323.9x10 C30/37 fy=355"),
        (("FEC", "356 x 368 x 202 UC 550x550 mm", 355, 40), "FEC UC356x368x202 550x550 S355 C40/50"),
        (("RC", "D400", None, "C25", "6HA12", 30, "FeE400"), "RC D400 C25/30 B400 6Ø12 u=30"),
    ],
)
def test_a_schedules_cells_make_section_text(cells, text):
    assert SECTION(*cells) == text


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("PEC HEA365 S235 C30/37", "no profile HEA365 in the catalogue. Check"),
        ("PEK HEA360 S235 C30/37", "Did you mean PEC"),
        ("PEC HEA360 S253 C30/37", "Did you mean S235"),
        ("PEC HEA360 S235 C30/35", "Did you mean C30/37"),
        ("PEC HEA360 C30/37", "steel has no default"),
        ("PEC HEA360 S235", "concrete has no default"),
        ("HEA360 S235 C30/37", "PEC .* or FEC"),
        ("PEC HEA360 S235 S355 C30/37", "more than one steel grade"),
        ("PEC HEA360 S235 C30/37 4Ø30", "need u="),
        ("PEC HEA360 S235 C30/37 4Ø30 50", "u=50"),
        ("PEC HEA360 S235 C30/37 4Ø30 u=10", "not inside the concrete|overlaps the steel"),
        ("PEC HEA360 S235 C30/37 4Ø30(15;50)", "overlaps the steel"),
        ("PEC HEA360 S235 C30/37 4Ø30(80;50) 4Ø20(90;60)", "overlaps another bar"),
        ("PEC HEA360 S235 C30/37 4Ø30(80;0)", "makes 2 bars"),
        ("PEC HEA360 S235 C30/37 5Ø20 u=50", "even number"),
        ("FEC HEB300 S355 C30/37 4Ø20 u=45", "depth and width"),
        ("FEC HEB300 250x450 S355 C30/37", "smaller than the profile"),
        ("CHS323.9x10 S355 C30/37 4Ø16(110;110)", "not inside the concrete"),
        ("CHS0.3239x0.01 S355 C30/37", "in mm"),
        ("PEC CHS323.9x10 S355 C30/37", "doesn't go with"),
        ("SHS200x10 S355 C30/37 none", "leave out 'none'"),
        ("RC 300x? C25/30", "run xl-composite size"),
        ("SHS200x10 HF S355 C30/37", "leave out HF"),
        ("PEC HEA360 S235 C30/37 4Ø30 u=-50", "from 1 to"),
        ("PEC HEA360 S235 C30/37 Ecm=33", "from 10000"),
        (THESIS + " " * 500 + "B500", "500 characters"),
    ],
)
def test_doubtful_text_is_refused_with_the_reason(text, said):
    with pytest.raises(BadInput, match=said):
        SECPROP(text, "Aa")


@pytest.mark.parametrize(
    ("text", "fy"),
    [
        ("HEA360 S235", 225),
        ("HEA300 S235", 235),
        ("HEM300 S355", 345),
        ("HD400x463 S355", 335),
        ("HEM300 S355 fy=350", 350),
    ],
)
def test_yield_strength_falls_with_thickness_as_in_en_10025(text, fy):
    assert SECPROP(text, "fy") == fy


def test_usual_words_read_one_by_one_as_they_do_together():
    usual = (
        "PEC FEC RC CF I350x300x10x17.5 I300 HEB300 HEA360 HEM301 IPE300 HD400x187 UC356x368x202 UB457x191x98 "
        "CHS323.9x10 SHS200x8 SHS200x200x8 RHS200x200x8 RHS250x350x8 450x450 500x220.5 S355 S356 B500 B450 C30/37 "
        "C30/36 C31/37 4Ø20 8HA16 4Ø25.5 u=50 u=45 u1=40 u2=900 r=0 fy=225 fck=25"
    )

    def read(how, text):
        try:
            return how(text)
        except BadInput as error:
            return str(error)

    assert all(map(words._usual, usual.lower().split()))
    rng = random.Random(1)
    for _ in range(3000):
        text = " ".join(rng.choices(usual.split(), k=rng.randint(1, 6)))
        assert read(words.read_words, text) == read(words._read_whole, text), text
