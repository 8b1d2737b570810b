import re

import numpy as np
import pandas as pd
import pytest

from tests.named_sections import THESIS
from tests.schedule.files import checked, notices, write_book, write_text
from tests.schedule.forces.tables import (
    COLUMNS,
    ETABS,
    OWN,
    ROBOT,
    SAF,
    SAP,
    SIMPLE,
    cases,
)
from xl_composite import check_schedule
from xl_composite.schedule.forces import reading
from xl_composite.text import speaking


def as_frame(lines):
    """As pandas reads a sheet: its first line, even a title, gives the column names."""
    return pd.DataFrame(lines[1:], columns=[*lines[0], *range(len(lines[0]), len(lines[1]))])


# One column and one combination, as each program writes it.
SAME_FORCES = {
    "xl-composite": [OWN, ["C1", "L1", "ULS", 2000.5, 60, -40, 10, 6, 1, 25]],
    "ETABS": [
        *ETABS,
        ["L1", "C1", 7, "ULS", "Combination", None, 0, -2000.5, -25, -1, 6, -40],
        ["L1", "C1", 7, "ULS", "Combination", None, 4, -1990, -25, -1, 10, 60],
    ],
    "SAP2000": [
        *SAP,
        ["C1", 2000, "ULS", "Combination", None, -1995e3, -25e3, -1e3, 5, 8e6, 10e6],
        ["C1", 4000, "ULS", "Combination", None, -1990e3, -25e3, -1e3, 5, 10e6, 60e6],
        ["C1", 0, "ULS", "Combination", None, -2000.5e3, -25e3, -1e3, 5, 6e6, -40e6],
    ],
    "SAF": [
        SAF,
        ["C1", "Load combination", None, "ULS", "0.000", -2000.5, 1, 25, 0, -40, 6],
        ["C1", "Load combination", None, "ULS", "4.000", -1990, 1, 25, 0, 60, 10],
        ["C1", "Load case", "LC1", None, "0.000", -900, 1, 25, 0, 60, 10],
    ],
    "Robot": [
        ROBOT,
        [" C1/ 12/ 101 (C)", 200_050.0, -100, 2500, 0, -4000, 600],
        [" C1/ 13/ 101 (C)", 199_000.0, -100, 2500, 0, 6000, 1000],
        [" C1/ 13/ 1", 90_000.0, -100, 2500, 0, 6000, 1000],
    ],
}


@pytest.mark.parametrize("program", SAME_FORCES)
@pytest.mark.parametrize("form", ["workbook", "french text", "frame"])
def test_each_layout_gives_what_the_same_forces_give_in_the_schedule(tmp_path, program, form):
    own = [["section", "length", *OWN[3:]], [THESIS, 4, *SAME_FORCES["xl-composite"][1][3:]]]
    expected = checked(write_text(tmp_path / "own.csv", own)).columns["utilisation"][0]
    lines = SAME_FORCES[program]
    if form == "frame":
        frame = check_schedule(pd.DataFrame([COLUMNS[1]], columns=COLUMNS[0][:4]), forces=as_frame(lines))
        assert frame["utilisation"][0] == pytest.approx(expected, rel=1e-12)
        return
    if form == "workbook":
        forces = write_book(tmp_path / "f.xlsx", Cover=[["Job 12"]], Export=lines)
    else:
        lines = [
            [cell.replace(".000", ",000") if isinstance(cell, str) else cell for cell in line]
            for line in lines
        ]
        forces = write_text(tmp_path / "f.csv", lines, ";", "utf-16", ",")
    results = checked(write_text(tmp_path / "s.csv", COLUMNS), forces=forces)
    assert [case[1:] for case in cases(results, "N", *OWN[4:])] == [(2000.5, 60, -40, 10, 6, 1, 25)]
    assert results.columns["utilisation"][0] == pytest.approx(expected, rel=1e-12)
    assert f"in the {program} layout" in notices(results)


def test_our_layout_in_french_with_merged_names_stations_totals_and_many_slices(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "_AT_ONCE", 2)
    head = ["Poteau", "Combinaison", "Abscisse [cm]", "NEd (MN)", "My", "Part permanente"]
    forces = [
        ["Efforts"],
        head,
        ["C1", "ELU", 400, 1.9, 30, 0.5],
        [],
        head,
        ["C1", "ELU", 200, 1.95, 70, 0.5],
        [None, None, 0, 2, -10, "50%"],
        ["Total", None, None, 5.85],
        ["Nota : indice B"],
    ]

    def merge(book):
        book["Efforts"].merge_cells("A6:A7")
        book["Efforts"].merge_cells("B6:B7")

    with speaking("fr"):
        results = checked(write_book(tmp_path / "a.xlsx", merge, Poteaux=COLUMNS, Efforts=forces))
        assert "compression positive" in notices(results)
    assert cases(results, "N", "My_top", "My_bot", "My_span", "permanent") == [
        ("ELU", 2000, 30, -10, 70, 0.5)
    ]


def test_a_forces_sheet_with_headers_only_is_no_table(run):
    assert run([OWN], [["section", "length", "N_Ed"], [THESIS, 4, 900]]).all_ok()


def test_a_frame_of_numbers_is_read_as_its_cells_would_be():
    columns = pd.DataFrame({"column": ["A", "B", "C", "D"], "storey": 1, "section": THESIS, "length": 4})
    forces = pd.DataFrame(
        {
            "column": list("ABABCD"),
            "storey": 1,
            "combination": ["U1", "U1", "U2", None, "U1", "U1"],
            "N_Ed [MN]": [1, 2, 3, 2.5, np.nan, 1],
            "My_top": [10, np.nan, 30, 40, 0, 0],
            "permanent": [0.5, np.nan, 1, 0, 0.5, 7],
        }
    )
    quick, by_cells = (check_schedule(columns, forces=frame) for frame in (forces, forces.astype(object)))
    pd.testing.assert_frame_equal(quick, by_cells)
    assert quick["N_Ed"][:2].tolist() == [3000, 2500]
    assert [text.split()[0] for text in quick["message"][2:]] == ["forces!D6", "forces!F7"]


def test_a_combination_named_like_a_total_is_checked(run):
    forces = [["combination", "column", "N_Ed"], ["Max N", "C1", 3000], ["Min N", "C1", 900]]
    assert run(forces).columns["N_Ed"][0] == 3000


def test_further_sheets_of_forces_are_read_or_named(tmp_path):
    loads = {"Forces": 900, "Forces wind": 3000, "Old": 4000}
    sheets = {title: [SIMPLE, ["C1", title, N]] for title, N in loads.items()}
    path = write_book(tmp_path / "a.xlsx", Columns=COLUMNS, Settings=[["notes", "Old"]], **sheets)
    for results in (checked(path), checked(path, forces=path)):
        assert results.columns["N_Ed"][0] == 3000
        assert re.search(r"sheets are not read: .*Old\.", notices(results))
