"""The sheets, recalculated by LibreOffice with no stored value, against the engine."""

import numpy as np
import pytest
from openpyxl import load_workbook

from tests.workbooks.audit.sheets import (
    CHS,
    FEC,
    PEC,
    RC,
    RHS,
    STEEL,
    Book,
    checked,
    differences,
    recalculated,
    same,
)
from xl_composite.calculation import calculate

BENT = {"My_top": 60, "My_bot": -20, "Mz_top": 15, "Mz_bot": 0}
SWAYING = {"My_top": -10, "My_bot": -45, "Mz_top": 0, "Mz_bot": 8, "k_y": 1.3}
R60 = {"fire": "R60", "k_fi": 0.5}
WEAK = "FEC HEB300 400x400 S355 C30/37 4Ø20 u=22"

# name: a row, and changes that cross its branches
CASES = {
    "PEC EN": (
        {"section": PEC, "length": 4.2, "N_Ed": 2000, **BENT, **R60},
        {"length": 3, "N_Ed": 900, "fire": "R90", "section": PEC.replace("C30/37", "fck=33 fy=370")},
    ),
    "PEC ENV, creep begins": (
        {"section": PEC, "length": 3, "G": 900, "Q": 400, **BENT, **R60, "code": "ENV"},
        {"length": 7, "G": 300, "fire": "R30", "My_bot": 90},
    ),
    "PEC leaves Annex G for the table": (
        {"section": PEC, "length": 3.5, "N_Ed": 900, "fire": "R60"},
        {"length": 4.2},
    ),
    "PEC beyond both methods": ({"section": PEC, "length": 3, "N_Ed": 900, "fire": "R180"}, {"fire": "R120"}),
    "narrow PEC, where Annex G has no value": (
        {"section": "PEC HEB160 S355 C30/37 4Ø12 u=40", "length": 3, "N_Ed": 200, "fire": "R120"},
        {"fire": "R30"},
    ),
    "shear weakens the section": (
        {
            "section": PEC,
            "length": 3,
            "N_Ed": 1200,
            **BENT,
            "Vy": 10,
            "Vz": 100,
            "code": "EN interaction=exact",
        },
        {"Vy": 1000, "Vz": 500, **SWAYING},
    ),
    "FEC EN, to tension": (
        {"section": FEC, "length": 4, "N_Ed": 4000, **BENT},
        {"N_Ed": -800},
    ),
    "γM1, and shear from the end moments": (
        {"section": PEC, "length": 4, "N_Ed": 1000, **BENT, "code": "EN gamma_M1=1"},
        {"length": 1, "My_top": 190, "My_bot": -190, "code": "EN gamma_M1=1.2"},
    ),
    "FEC ENV": (
        {"section": FEC, "length": 4, "N_Ed": 3000, **BENT, **R60, "code": "ENV"},
        {"N_Ed": 8000, "fire": "R120"},
    ),
    "FEC as insulation": (
        {"section": WEAK, "length": 4, "N_Ed": 2000, "fire": "R120"},
        {"N_Ed": 4500},
    ),
    "CHS EN, confined": (
        {"section": CHS, "length": 2, "N_Ed": 3000, "My_top": 20, "code": "EN confinement=on"},
        {"length": 6, "N_Ed": 1200, "My_top": 90},
    ),
    "CHS ENV": (
        {"section": CHS, "length": 4, "N_Ed": 1500, **BENT, **R60, "code": "ENV interaction=exact"},
        {"length": 10, "N_Ed": 600},
    ),
    "tube with a profile": (
        {"section": "CHS406.4x8 HEM180 S355 C30/37", "length": 4, "N_Ed": 4000, **BENT, "Vz": 50},
        {"length": 2, "N_Ed": 1500, "Vz": 1200, "My_top": 300},
    ),
    "RHS EN, a moment appears": ({"section": RHS, "length": 4, "N_Ed": 3000}, {"N_Ed": 1000, **SWAYING}),
    "RHS ENV, too slender": (
        {"section": RHS, "length": 4, "N_Ed": 1500, **R60, "code": "ENV"},
        {"length": 25},
    ),
    "steel EN": ({"section": STEEL, "length": 4, "N_Ed": 1500, **BENT, "Vz": 50}, {"length": 9, "Vz": 500}),
    "steel ENV, class 4": (
        {"section": "IPE600 S355", "length": 3, "N_Ed": 300, "My_top": 400, "code": "ENV"},
        {"N_Ed": 2500, "My_top": 20},
    ),
    "steel begins to twist, and its moments to shear it": (
        {"section": "IPE400 S355", "length": 4, "N_Ed": 600, "My_top": 60, "Mz_top": 5},
        {"length": 1.5, "k_z": 0.3, "k_T": 2, "My_top": 380, "My_bot": -380},
    ),
    "a moment eases a tube's class": (
        {"section": "RHS300x100x5 S355 CF", "length": 2, "N_Ed": 495, "My_top": 40, "My_bot": -36},
        {"My_top": 60},
    ),
    "steel CM66": ({"section": STEEL, "length": 4, "N_Ed": 1500, "code": "CM66"}, {"length": 12}),
    "steel tube": ({"section": "CHS219.1x6 S355", "length": 3, "N_Ed": 600, "My_top": 20}, {"N_Ed": -900}),
    "steel by its properties": (
        {
            "section": "PROP A=26.8cm2 Iy=418cm4 Iz=357.45cm4 fy=235 curve=c class=1",
            "length": 2.8,
            "N_Ed": 300,
        },
        {"length": 5},
    ),
    "steel in fire": ({"section": STEEL, "length": 4, "N_Ed": 1500, "fire": "R30"}, {"N_Ed": 5000}),
    "protected steel with moments": (
        {"section": f"{STEEL} BOX dp=15 lp=0.2 rhop=800 cp=1700", "length": 4, "N_Ed": 900, **BENT, **R60},
        {"fire": "R120", "My_bot": 90, "length": 6},
    ),
    "steel of class 4 in fire, to tension": (
        {"section": "IPE400 S355 CONTOUR dp=30 lp=0.12", "length": 3, "N_Ed": 500, "My_top": 50, **R60},
        {"N_Ed": -500, "My_top": 0},
    ),
    "RC to EN 1992": (
        {"section": RC, "length": 2, "N_Ed": 900, "My_top": 30, "Mz_top": 5, **R60, "code": "rc=EC2"},
        {"length": 5, "fire": "R30", "My_bot": -20},
    ),
    "round RC to EN 1992, to tension": (
        {"section": "RC D400 C25/30 6Ø16 u=40", "length": 5, "N_Ed": 1200, **BENT, "code": "rc=EC2"},
        {"N_Ed": -100},
    ),
    "RC": ({"section": RC, "length": 2, "N_Ed": 1200}, {"length": 4}),
    "round RC, a moment appears": (
        {"section": "RC D400 C25/30 6Ø16 u=40", "length": 3, "N_Ed": 1200},
        {"My_top": 10},
    ),
    "composite under CM66": ({"section": PEC, "length": 3, "N_Ed": 900, "code": "CM66"}, {"N_Ed": 10}),
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit")
    book = Book(folder / "book.xlsx", [row for row, _ in CASES.values()], tension=True)
    after = checked(folder / "after.csv", [row | changes for row, changes in CASES.values()], tension=True)
    engine = {row: calculate(after, row) for row in book.sheets}
    untouched = book.edited("untouched")
    for row, calculation in engine.items():
        book.take_inputs(row, calculation, ("input", "solved"))
    return book, after, engine, *recalculated([untouched, book.edited("changed")])


def assert_gives(values, written, results, row):
    assert values.verdict(written) == results.columns["status"][row]
    utilisation = results.columns["utilisation"][row]
    assert same(values.utilisation(written), utilisation if np.isfinite(utilisation) else "–")
    assert values.at(written, written.verdict.whole.governing.address) == (
        results.columns["governing"][row] or "–"
    )


def test_every_step_and_verdict_is_the_engines(run):
    book, _, _, values, _ = run
    assert set(book.results.columns["status"]) >= {"OK", "SCOPE"}
    for row, name in enumerate(CASES):
        written = book.sheets[row]
        assert differences(values, book, row, book.calculations[row]) == [], name
        assert_gives(values, written, book.results, row)
        assert values.at(written, written.verdict.agreement.address) == "agrees", name


def test_every_stored_value_is_what_its_formula_gives(run):
    book, _, _, values, _ = run
    for written in book.sheets.values():
        assert [
            at for at, stored in written.page.stored.items() if not same(values.at(written, at), stored)
        ] == []


def test_the_sheets_follow_their_inputs_across_branches(run):
    book, after, engine, _, values = run
    assert set(after.columns["status"]) == {"OK", "FAIL", "SCOPE"}
    for row, name in enumerate(CASES):
        written = book.sheets[row]
        assert differences(values, book, row, engine[row]) == [], name
        assert_gives(values, written, after, row)
        assert values.at(written, written.verdict.agreement.address) == "inputs changed", name


def test_the_cases_use_each_fire_method(run):
    book, after, *_ = run
    assert set(book.results.columns["fire_method"]) == {
        "",
        "Annex G",
        "tabulated data",
        "insulation only",
        "method A",
        "EN 1993-1-2",
    }
    row = list(CASES).index("PEC leaves Annex G for the table")
    assert (book.results.columns["fire_method"][row], after.columns["fire_method"][row]) == (
        "Annex G",
        "tabulated data",
    )


FORCES = """column,storey,combination,situation,N_Ed,My_top,My_bot,Mz_top,Mz_bot
C1,L1,ULS1,cold,2000,10,0,0,0
C1,L1,ULS2,cold,1500,300,-50,30,0
C1,L1,ACC1,fire,900,20,0,0,0
C1,L1,ACC2,fire,1200,40,10,5,0
C2,L1,ULS1,cold,2400,0,0,0,0
C2,L1,ULS2,cold,200,0,0,190,190
C2,L1,ULS3,cold,100,500,500,0,0
C3,L1,ULS1,cold,1000,0,0,0,0
C3,L1,ULS2,cold,800,15,0,0,0
"""
UNDER_FORCES = [
    {"section": PEC, "length": 4.2, **R60},
    {"section": WEAK, "length": 4, "fire": "R120"},
    {"section": RC, "length": 3},
]
STACK = [
    {
        "column": "A",
        "storey": storey,
        "section": PEC,
        "length": 4,
        "G": 400,
        "Q": 150,
        "My_top": 30,
        "fire": "R60",
    }
    for storey in ("L1", "L2", "L3")
]


def test_combinations_continuity_and_closed_forms_agree_with_the_engine(tmp_path):
    (tmp_path / "forces.csv").write_text(FORCES)
    books = [
        Book(tmp_path / "combined.xlsx", UNDER_FORCES, tmp_path / "forces.csv"),
        Book(
            tmp_path / "stack.xlsx",
            [row | {"code": "ENV"} for row in STACK],
            continuous=True,
            fire_method="campus",
            psi_fi=0.3,
        ),
    ]
    for book, values in zip(
        books, recalculated([book.edited(f"{book.path.stem}-bare") for book in books]), strict=True
    ):
        for row, written in book.sheets.items():
            assert differences(values, book, row, book.calculations[row]) == []
            assert_gives(values, written, book.results, row)
            assert values.at(written, written.verdict.agreement.address) == "agrees"
    combined, stack = books
    assert [check.combination for check in combined.calculations[0].checks] == ["ULS2", "ACC2"]
    assert combined.results.columns["status"][2] == "SCOPE"
    # Three storeys: 1.35 × 1200 + 1.5 × 450, and 1200 + 0.3 × 450.
    loads = [values.at(stack.sheets[0], stack.address(0, symbol)) for symbol in ("N_Ed", "N_fi,Ed", "k_fi,z")]
    assert loads == pytest.approx([2295, 1335, 0.7])


# what is typed, and the verdict that follows, on a column that was OK
TYPED = [
    ("L", None, "ERROR"),
    ("N_Ed", None, "ERROR"),
    ("N_Ed", "2 000 kN", "ERROR"),
    ("M_y,top", "big", "ERROR"),
    ("N_Ed", -2000, "ERROR"),
    ("L", 4200, "ERROR"),
    ("γ_c", 0.5, "ERROR"),
    ("t_req", 0, "ERROR"),
    ("h", 400, "solve again"),
    ("Ø_1", None, "solve again"),
    ("L", 4, "solve again"),
    ("M_y,top", 61, "solve again"),
    ("N_e", None, "solve again"),
    ("k_fi", 0.6, "solve again"),
    ("t_req", 180, "SCOPE"),
    ("t_req", 120, "FAIL"),
    ("ψ_fi", 0.4, "OK"),
]
CENTRED = [
    ("M_z,bot", 1, "solve again"),
    ("f_ck", 55, "SCOPE"),
    ("k_z", 1.2, "SCOPE"),
    ("N_Ed", 5000, "FAIL"),
]


def test_a_doubtful_change_never_leaves_ok(tmp_path):
    centred = {"section": PEC, "length": 4.2, "N_Ed": 2000, **R60}
    bent, straight = (
        Book(tmp_path / "bent.xlsx", [centred | BENT]),
        Book(tmp_path / "straight.xlsx", [centred]),
    )
    assert bent.results.all_ok()
    assert straight.results.all_ok()
    trials = [(bent, *typed) for typed in TYPED] + [(straight, *typed) for typed in CENTRED]
    copies = []
    for book, symbol, value, _ in trials:
        book.type(0, symbol, value)
        copies.append(book.edited(f"trial{len(copies)}"))
    for (book, symbol, value, verdict), values in zip(trials, recalculated(copies), strict=True):
        written = book.sheets[0]
        assert values.verdict(written) == verdict, (symbol, value)
        assert verdict in values.grids["Index"][5]
        assert (values.utilisation(written) == "–") == (verdict not in ("OK", "FAIL"))


def test_the_code_tables_are_live_and_a_changed_one_is_reported(tmp_path):
    book = Book(tmp_path / "book.xlsx", [{"section": PEC, "length": 4.2, "N_Ed": 2000}])
    tables = book.sheets[0].page.sheet.parent["Tables"]
    (modulus,) = (cell for row in load_workbook(book.path)["Tables"] for cell in row if cell.value == 33_000)
    book.edits[tables.path] = {modulus.coordinate: 30_000}
    (values,) = recalculated([book.edited("changed")])
    written = book.sheets[0]
    assert values.at(written, book.address(0, "E_cm")) == 30_000
    assert values.at(written, written.verdict.agreement.address) == "DIFFERS"
