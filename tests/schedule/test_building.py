"""Checks made elsewhere, the take-down's settings, and remedies."""

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.named_sections import PARTLY_ENCASED, PLAIN_TUBE
from tests.workbooks.audit.sheets import Book
from xl_composite import check_schedule, cli
from xl_composite.udfs import CHECK_TABLE

ROW = {"column": "A", "storey": 0, "section": PLAIN_TUBE, "length": 4, "N_Ed": 1000, "fire": "R90"}
NOTE = "Fire study 12, rev. B"


def one(settings=None, **cells):
    return check_schedule(pd.DataFrame([ROW | cells]), settings=settings).iloc[0]


def stack(Qs, **cells):
    usual = {"column": "A", "section": PARTLY_ENCASED, "length": 3, "G": 200, "fire": "R30"} | cells
    return [usual | {"storey": len(Qs) - n, "Q": Q} for n, Q in enumerate(Qs)]


@pytest.mark.parametrize(
    ("cells", "status"),
    [
        ({}, "SCOPE"),
        ({"elsewhere": "fire", "reference": NOTE}, "EXTERNAL"),
        ({"elsewhere": "Feu", "reference": NOTE, "fire": None}, "EXTERNAL"),
        ({"elsewhere": "fire", "reference": NOTE, "N_Ed": 9000}, "FAIL"),
        ({"elsewhere": "fire", "reference": NOTE, "length": 20}, "SCOPE"),
        ({"elsewhere": "all", "reference": NOTE, "length": 20}, "EXTERNAL"),
        ({"elsewhere": "tout", "reference": NOTE, "N_Ed": 9000}, "EXTERNAL"),
        ({"elsewhere": "all", "reference": NOTE, "length": "long"}, "ERROR"),
        ({"elsewhere": "cold", "reference": NOTE}, "ERROR"),
        ({"elsewhere": "fire"}, "ERROR"),
        *(
            ({"elsewhere": "fire", "reference": word}, "ERROR")
            for word in (None, "-", "TBC", "#REF!", "à venir")
        ),
        ({"elsewhere": None, "reference": NOTE}, "ERROR"),
        ({"elsewhere": "no", "reference": None, "fire": None}, "OK"),
    ],
)
def test_a_row_is_external_only_with_its_document_and_if_the_rest_passes(cells, status):
    row = one(**cells)
    assert row["status"] == status
    assert status != "EXTERNAL" or (NOTE in row["message"] and np.isnan(row["util_fire"]))


@pytest.mark.parametrize("header", ["reference", "Référence", "References"])
def test_a_reference_of_the_users_own_stays_their_own(header):
    row = one(fire=None, **{header: "Drawing 104"})
    assert (row["status"], row[header]) == ("OK", "Drawing 104")


def test_a_method_that_is_valid_here_and_fails_is_told():
    cells = {"section": PARTLY_ENCASED, "fire": "R120", "N_Ed": 3000, "k_fi": 0.5}
    own, declared = one(**cells), one(**cells, elsewhere="fire", reference=NOTE)
    assert (own["status"], declared["status"]) == ("FAIL", "EXTERNAL")
    assert f"would fail at {np.ceil(100 * own['util_fire']) / 100:g}" in declared["message"]
    assert declared["utilisation"] == own["util_cold"]


def test_an_external_row_still_hands_its_load_down():
    top, middle, foot = stack([100, 100, 100])
    results = check_schedule(pd.DataFrame([top | {"elsewhere": "all", "reference": NOTE}, middle, foot]))
    assert results["status"].tolist() == ["EXTERNAL", "OK", "OK"]
    assert results["N_Ed"].tolist() == pytest.approx([420, 840, 1260])


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_every_command_carries_it(tmp_path, capsys, lang):
    rows = [
        ROW | {"column": "W", "elsewhere": "all", "reference": "=Note 7"},
        ROW | {"section": "CHS S355 C30/37", "elsewhere": "fire", "reference": NOTE},
        ROW | {"column": "B", "section": PARTLY_ENCASED, "fire": "R30"},
    ]
    job, sized, results, audit = (str(tmp_path / name) for name in ("job.csv", "s.xlsx", "r.xlsx", "a.xlsx"))
    pd.DataFrame(rows).to_csv(job, index=False)
    for command in (
        ("size", job, "-o", sized),
        ("fill", sized, "-o", results),
        ("audit", sized, "-o", audit),
    ):
        assert cli.main([*command, "--lang", lang]) == 0
    assert {"en": "1 OK", "fr": "1 CONFORME"}[lang] in capsys.readouterr().out
    summary = " ".join(str(cell) for line in load_workbook(results).worksheets[0].values for cell in line)
    assert NOTE in summary and "=Note 7" in summary and "3 OK" not in summary
    index = [
        line
        for line in load_workbook(audit, data_only=True).worksheets[0].values
        if line[1] in ("W", "A", "B")
    ]
    assert [line[4] for line in index] == ["EXTERNAL", "EXTERNAL", "OK"]
    assert {line[7] for line in index[1:]} == {"agrees" if lang == "en" else "concordant"}


def test_it_shows_in_a_range():
    row = ROW | {"elsewhere": "fire", "reference": NOTE}
    header, line = CHECK_TABLE.cells([[*row], [*row.values()]])
    assert (line[header.index("status")], line[header.index("util_fire")]) == ("EXTERNAL", "")


@pytest.mark.parametrize(
    ("settings", "N_Ed"),
    [
        ({"gamma_G": 1.25, "gamma_Q": 1.6}, [410, 820, 1230, 1640]),
        ({"reduce_Q": "yes"}, [420, 840, 810 + 1.5 * 270, 1080 + 1.5 * 340]),
        ({"reduce_Q": "oui", "psi_0": 0.5}, [420, 840, 810 + 1.5 * 250, 1080 + 1.5 * 300]),
    ],
)
def test_the_take_downs_settings_never_reach_the_fire(settings, N_Ed):
    results = check_schedule(pd.DataFrame(stack([100] * 4)), settings=settings)
    assert results["N_Ed"].tolist() == pytest.approx(N_Ed)
    assert results["N_fi"].tolist() == pytest.approx([250, 500, 750, 1000])


def test_a_storey_with_no_imposed_load_earns_no_reduction():
    results = check_schedule(pd.DataFrame(stack([0, 100, 100])), settings={"reduce_Q": "yes"})
    assert results["N_Ed"].iloc[-1] == pytest.approx(810 + 300)


def test_the_factors_combine_load_cases_too():
    forces = pd.DataFrame({"column": "A", "case": ["Dead", "Live"], "N_Ed": [1000, 400]})
    frame = pd.DataFrame([{"column": "A", "section": PARTLY_ENCASED, "length": 3}])
    results = check_schedule(frame, settings={"gamma_G": 1.4, "gamma_Q": 1.6}, forces=forces)
    assert results["N_Ed"][0] == pytest.approx(2040)


def test_a_calculation_sheet_follows_the_settings(tmp_path):
    book = Book(tmp_path / "book.xlsx", stack([100] * 4), gamma_G=1.25, reduce_Q=True)
    assert {written.verdict.agreement.value for written in book.sheets.values()} == {"agrees"}


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"section": PARTLY_ENCASED, "N_Ed": 6000, "fire": None}, "shorter buckling length about z"),
        ({"section": PARTLY_ENCASED, "N_Ed": 3500, "fire": "R60"}, "thicker bars"),
        ({"section": PARTLY_ENCASED, "N_Ed": 3500, "fire": "R60"}, "set 'continuous'"),
        ({"section": "CHS508x5 S355 C30/37"}, "thicker steel"),
        ({}, "under 'elsewhere'"),
    ],
)
def test_a_row_that_is_not_ok_says_what_would_mend_it(cells, said):
    assert said in one(**cells)["message"]


@pytest.mark.parametrize(
    ("settings", "code", "method"),
    [
        ({}, None, ""),
        ({"advanced": "yes"}, None, "advanced model"),
        ({"Modèle avancé": "oui"}, "ENV", "advanced model"),
        ({"advanced": "yes"}, "EN advanced=off", ""),
        ({"advanced": "no"}, "advanced=on", "advanced model"),
    ],
)
def test_a_method_that_is_set_holds_for_every_code_that_does_not_state_it(settings, code, method):
    assert one(settings, code=code)["fire_method"] == method


def test_a_setting_that_contradicts_the_code_text_beside_it_is_refused():
    with pytest.raises(ValueError, match="disagree"):
        one({"advanced": "no", "code": "EN advanced=on"})


def test_a_stack_of_one_storey_is_told_why_its_fire_length_stays():
    assert "stack of one storey" in one({"continuous": "yes"}, section=PARTLY_ENCASED, fire="R30")["message"]
