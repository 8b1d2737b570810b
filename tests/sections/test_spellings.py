"""Names of sections as analysis and drawing programs write them."""

import re

import pytest

from xl_composite import BadInput
from xl_composite.sections import catalogue, parse_section
from xl_composite.text import speaking
from xl_composite.udfs import CHECK_TABLE, SECTION, SIZE_COLUMN

NAMES = {
    "HEB300": "HE-300B; HE300.B; IPB300; IPB 300; HE_300_B; HEB_300; HE-300-B; HE-300 B; HEB.300; HE-B 300; "
    "H-Wide Flange-Column: HE300B",
    "HEA300": "IPBl 300; HE300.A; HE-300A",
    "HEM300": "IPBv300; HE-300M",
    "IPEA300": "IPE300.A; IPE-300A; IPE A 300",
    "HD400x187": "HD400/187; HD400*187",
    "UC305x305x97": "UC305/305/97; UKC305*305*97; UC-Universal Column: UC305x305x97; "
    "UKC-UK Universal Columns-Column: 305x305x97UC",
    "CHS323.9x10": "CHS 323.9/10; CHS323.9/10.0; RO 323.9x10; RO323.9X10; Tube 323,9x10; TRON 323.9x10; "
    "PD323.9*10; O323.9*10; TUBO-D323.9X10; Ø323,9x10; Tube Ø 323.9 x 10; Tube rond 323,9×10; CHHF323.9X10; "
    "CHSH 323.9x10; PIPE 323.9x10; Tube CHS323.9x10; CHS-Circular Hollow Section-Column: CHS323.9x10",
    "CHS273x10": "TRON 273x10; Tube 273x10",
    "CHS200x8": "Tube Ø200x8; Tube rond 200x8; RO 200x8",
    "CHS323.9x10 CF": "CFCHS323.9X10; CHSCF323.9/10.0; CHCF323.9X10; CHS 323.9x10 cold-formed",
    "RHS200x100x8": "RHS200/100/8.0; TREC 200x100x8; TREC 100x200x8; RRO200X100X8; TUBO200X100X8; MSH200x100x8; "
    "HFRHS200x100x8; Tube rectangulaire 200x100x8; Tube 200x100x8; P200*100*8",
    "RHS200x100x8 CF": "CFRHS200X100X8; RHSCF200/100/8.0; RHSC 200x100x8; RRK 200/100/8; RHS200x100x8CF",
    "SHS200x8": "TCAR 200x8; TCAR 200x200x8; QRO200X8; SHS200/200/8.0; Tube carré 200x8; Tube 200x200x8; "
    "SHHF200X200X8; SHS 200x8 (HF)",
    "SHS200x8 CF": "CFRHS200X200X8; SHS 200x8 (CF); SHS200x8(CF); CFSHS200*8; SHSCF200/200/8.0; "
    "TCAR 200x8 formé à froid; CF-SHS 200x8",
}
CASES = [(typed, ours) for ours, names in NAMES.items() for typed in names.split("; ")]


def materials(ours):
    return "S355 C30/37" if "HS" in ours else "PEC S355 C30/37"


def refusal(text):
    with pytest.raises(BadInput) as refused:
        parse_section(text)
    return str(refused.value)


@pytest.mark.parametrize(("typed", "ours"), CASES)
def test_a_name_is_read_in_text_and_in_separate_cells(typed, ours):
    kind = "CFT" if "HS" in ours else "PEC"
    expected = f"{ours} S355 C30/37" if kind == "CFT" else f"PEC {ours} S355 C30/37"
    assert parse_section(f"{typed} {materials(ours)}").text == expected
    assert SECTION(kind, typed, 355, 30) == expected
    if kind == "CFT":
        assert SECTION(ours[:3], typed, 355, 30) == expected


def test_a_schedule_reads_them_in_separate_cells():
    rows = [
        ["column", "kind", "profile", "steel", "concrete", "length", "N_Ed"],
        ["A", "Tube", "323,9x10", "S355", "fc28=25", 3, 500],
        ["B", "SHS", "Tube 200x8", "S355", "C25/30", 3, 500],
        ["C", "TCAR", "200x8 (CF)", "S355", "fc28 = 25 MPa", 3, 500],
        ["D", "CHS", "323.9/10", "S355", 25, 3, 500],
    ]
    header, *results = CHECK_TABLE(rows)
    assert [row[header.index("section_text")] for row in results] == [
        "CHS323.9x10 S355 fck=25",
        "SHS200x8 S355 C25/30",
        "SHS200x8 CF S355 fck=25",
        "CHS323.9x10 S355 C25/30",
    ]


@pytest.mark.parametrize(
    ("typed", "ours"),
    [
        ("PEC HE-300B ?", "PEC HEB300 ?"),
        ("PEC IPB", "PEC HEB"),
        ("TCAR", "SHS"),
        ("TCAR 200x?", "SHS200x?"),
        ("CFRHS", "RHS CF"),
        ("SHS (CF)", "SHS CF"),
        ("Tube rond", "CHS"),
        ("Tube 323,9x?", "CHS323.9x?"),
        ("RO 323.9/10 ?", "CHS323.9x10 ?"),
        ("TREC 200x100", "RHS200x100"),
    ],
)
def test_sizing_reads_them(typed, ours):
    assert SIZE_COLUMN(f"{typed} S355 fc28=30", 3, 900) == SIZE_COLUMN(f"{ours} S355 fck=30", 3, 900)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("Tube 200x8 S355", "CHS200x8 if it is round, or SHS200x8"),
        ("TRON 323x10 S355", "true size, such as CHS323.9x10"),
        ("TRON 114x5 S355", "CHS114.3x5"),
        ("HFRHS200x100x8 CF S355", "both hot-finished and cold-formed"),
        ("TCAR 200x100x8 S355", "not a possible shape"),
        ("BA 40x40", "centimetres.*400x400"),
        ("BA 25x120 fc28=25 4HA12 u=30", "centimetres.*250x1200"),
        ("RC D40 C25/30 6HA12 u=30", "centimetres.*D400"),
        ("FEC HEB300 45x45 S355 C30/37", "centimetres.*450x450"),
        ("HD260x54 S355", "Did you mean HD260x54.1"),
        ("UC203x46 S355", "Did you mean UC203x203x46"),
        *(
            (f"{name} S355", "no profile .* in the catalogue.*by its plates")
            for name in (
                *("HE 300 AA", "HEAA300", "HE300AA", "HE-300AA", "IPE O 300", "IPE300O", "IPE 300 V", "IPEAA 200"),
                *("W14x90", "W 360x134", "HP305x110", "HE 400x299", "IPN 200", "UPN200", "HSS8x8x1/2", "HEB310"),
            )
        ),
    ],
)  # fmt: skip
def test_a_doubtful_name_is_refused_with_the_remedy(typed, said):
    assert re.search(said, refusal(typed))
    with pytest.raises(BadInput, match=said):
        SIZE_COLUMN(typed, 3, 500)


def test_a_size_in_our_own_spelling_is_taken_as_it_is():
    assert parse_section("CHS323x10 S355").h == 323


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_no_slip_in_a_catalogue_name_is_read_or_hinted_as_another_profile(lang):
    named = re.compile(rf"\b(?:{'|'.join(catalogue.FAMILIES)}|[CSR]HS)\d[\d.x]*\d")
    for name in catalogue.profiles():
        family, size = re.fullmatch(r"([A-Z]+)(.*)", name).groups()
        first = re.match(r"\d+", size)[0]
        slips = [
            *(f"{family}{mark}{size}" for mark in ("Q", "-", ".", "_", ":", "#")),
            *(f"{other}{size}" for other in (family[::-1] + "Z", "X" + family, "W", "Z")),
            *(f"{name}{tail}" for tail in ("Z", "AA", "x3")),
            family + size.replace(first, str(int(first) + 3), 1),
        ]
        for slip in slips:
            try:
                offered = {parse_section(f"{slip} S355").text.split()[0]}
            except BadInput as refused:
                with speaking(lang):
                    offered = set(named.findall(str(refused).replace(slip, "").replace(slip.upper(), "")))
            assert offered <= {name}, slip
