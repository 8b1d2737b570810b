"""A column's pages before they are typeset."""

import json
import re

import numpy as np
import pytest

from tests.report.columns import CASES, ROWS
from tests.report.pages import keyed_in, printed_result, worked_lines
from tests.workbooks.audit.sheets import checked
from xl_composite.calculation import has_calculation
from xl_composite.report.column import ColumnPages
from xl_composite.report.wording import ratio_text
from xl_composite.text import speaking

SYMBOL = re.compile(r'low\((?:[^"()]|\\[()]|macron\(.\)|"\w+")+, "[^"]*"\)')


def pages_by_name(path, rows):
    results = checked(path, rows, tension=True)
    return {
        results.loaded.rows.column[row]: ColumnPages(results, row).data()
        for row in range(len(rows))
        if has_calculation(results, row)
    }


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    return pages_by_name(tmp_path_factory.mktemp("report") / "cases.csv", ROWS)


def wrong_sums(data):
    """The printed result is rounded to four figures, or to three places if it is a utilisation."""
    return [
        line
        for line in worked_lines(data)
        if line["parts"][-1].startswith("gives")
        and keyed_in(line["parts"][-1])
        != pytest.approx(printed_result(line["result"]), rel=1.5e-3, abs=6e-4 * line["verdict"])
    ]


def line_for(data, symbol):
    (line,) = (line for line in worked_lines(data) if line["parts"][0].startswith(f"{symbol} ="))
    return line


def test_every_case_but_the_bad_one_has_its_working(pages):
    assert CASES.keys() - pages.keys() == {"bad input"}
    assert [name for name, data in pages.items() if len(worked_lines(data)) < 5] == []


def test_a_calculator_gives_each_printed_result(pages):
    assert {name: wrong for name, data in pages.items() if (wrong := wrong_sums(data))} == {}


def test_so_it_does_in_french_for_scattered_loads_and_lengths(tmp_path):
    random = np.random.default_rng(16)
    scattered = ("length", "N_Ed", "G", "Q", "My_top", "My_bot", "Mz_top", "Mz_bot", "Vz")
    rows = [
        row | {name: round(row[name] * random.uniform(0.3, 1.6), 2) for name in scattered if name in row}
        for row in ROWS
    ]
    with speaking("fr"):
        pages = pages_by_name(tmp_path / "scattered.csv", rows)
    assert sum(len(worked_lines(data)) for data in pages.values()) > 400
    assert {name: wrong for name, data in pages.items() if (wrong := wrong_sums(data))} == {}


def test_the_thesis_column_has_its_printed_figures(pages):
    """Belkada 3-3 gives 3023 kN in fire, over 2.1 m."""
    data = pages["centred"]
    assert printed_result(line_for(data, 'low(N, "fi,Rd,z")')["result"]) == pytest.approx(3023, rel=0.005)
    critical = line_for(data, 'low(N, "fi,cr")')
    assert "high(2.1, 2)" in critical["parts"][1] and critical["clause"] == "G.6"


def test_units_that_disagree_are_converted_in_sight(pages):
    squash = line_for(pages["centred"], 'low(N, "pl,Rd")')
    assert squash["parts"][1].endswith("cross high(10, -3)") and squash["result"].endswith('"kN"')


def test_every_symbol_in_a_formula_has_its_value_on_the_pages(pages):
    for name, data in pages.items():
        lines = [line for chapter in data["chapters"] for line in chapter["lines"]]
        stated = [value for group in data["inputs"] for value in group["values"]]
        stated += [value["value"] for line in lines for value in line.get("values", ())]
        stated += [f"{line['parts'][0].split(' = ')[0]} {line['result']}" for line in worked_lines(data)]
        formulas = " ".join(line["parts"][0] for line in worked_lines(data) if len(line["parts"]) == 2)
        assert set(SYMBOL.findall(formulas)) - set(SYMBOL.findall(" ".join(stated))) == set(), name


def test_a_step_comes_after_those_that_it_uses(pages):
    for name, data in pages.items():
        formulas = [
            line["parts"][0].split(" = ", 1) for line in worked_lines(data) if "=>" not in line["result"]
        ]
        for at, (_, formula) in enumerate(formulas):
            later = {symbol for symbol, _ in formulas[at + 1 :]}
            assert not later & set(SYMBOL.findall(formula)), name


def test_nothing_of_the_program_is_printed(pages):
    plumbing = (
        r'low\((?:o k|"use"|"need"|c, "M"|t, "[yz]"|N, "r,)|Δ u|\b(?:nan|inf|True|False|if|else|since)\b'
    )
    stand_ins = (
        r"1\.000001|\de[-+]\d|\\; (?:1 by )?high\(10, -[69]\)|gives (?:1 by )?high\(10, 9\)|\\; 0 \\\)"
    )
    for name, data in pages.items():
        maths = [line[part] for line in worked_lines(data) for part in ("parts", "result")]
        said = json.dumps([maths, data["inputs"]], ensure_ascii=False).replace("\\\\", "\\")
        assert re.findall(f"{plumbing}|{stand_ins}", said) == [], name


def test_only_the_method_that_gave_the_result_is_worked(pages):
    titles = {
        name: " ".join(chapter["title"] for chapter in data["chapters"]) for name, data in pages.items()
    }
    assert "Annex G" in titles["centred"] and "tabulated" not in titles["centred"]
    assert "bending" not in titles["centred"] and "Compression and bending" in titles["fails"]
    assert "tabulated" in titles["round tube"]


def test_a_refused_check_shows_the_limit_and_no_resistance(pages):
    data = pages["too slender"]
    assert data["chapters"][-1]["title"] == "Limits of application that are not met"
    assert "> 2" in str(data["chapters"][-1]) and "Rd" not in str(data["chapters"])
    assert [figure["title"] for figure in data["figures"]] == ["Cross-section, in mm"]
    assert "Fire" not in " ".join(chapter["title"] for chapter in pages["no fire method"]["chapters"])


def test_a_steel_section_shows_its_class(pages):
    assert all('"class"' in json.dumps(pages[name]).replace("\\", "") for name in ("steel", "steel, class 4"))


def test_steel_in_fire_shows_its_heating_before_its_resistance(pages):
    for name, factor in (("steel in fire", 'low(k, "sh")'), ("protected steel", 'low(A, "p")')):
        said = str(pages[name]["chapters"])
        assert -1 < said.find(factor) < said.find('low(θ, "a")') < said.find('low(f, "y,θ")'), name


def test_a_ratio_just_above_one_never_reads_as_one():
    assert [ratio_text(ratio) for ratio in (0.9996, 1.0, 1.0004, 1.000001)] == [
        "1.000",
        "1.000",
        "1.0004",
        "1.000001",
    ]
