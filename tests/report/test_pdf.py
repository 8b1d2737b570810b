"""The report as it is issued, read back from its PDF."""

import csv
import math
import re
from collections import defaultdict

import pytest

from tests.named_sections import THESIS
from tests.report.columns import CASES, ROWS
from tests.report.pages import bookmarks, pages_of, read_pages, squeezed
from tests.workbooks.audit.sheets import checked
from xl_composite.calculation.choosing import choose
from xl_composite.jobs.fill import fill
from xl_composite.report import column, write_report
from xl_composite.schedule.reading import read_schedule
from xl_composite.schedule.results import check_all
from xl_composite.text import speaking, tr

TITLE = "Calculation report"
MARKUP = '#panic("x") $a_b$ *c* <d> @e \\ ] // `f` =g'
IN_COMPRESSION = [row for row in ROWS if row["column"] != "tension"]


def written(folder, rows, chosen=None, forces=None, **settings):
    results = checked(folder / "job.csv", rows, forces, **settings)
    rows = choose(results) if chosen is None else chosen
    write_report(results, rows, folder / "job.pdf", folder / "job.csv", forces)
    return read_pages(folder / "job.pdf")


def overlaps(page):
    """Letters whose ink is largely in one place. A ligature is several letters in one box."""
    cells, found = defaultdict(list), []
    for letter in (letter for letter in page.letters if letter.text.isalnum()):
        x, y = (letter.left + letter.right) / 2, (letter.bottom + letter.top) / 2
        near = (other for other in cells[x // 8, y // 8] if other != (x, y))
        found += [(letter.text, x, y) for a, b in near if abs(x - a) < 1.2 and abs(y - b) < 2.5]
        cells[x // 8, y // 8].append((x, y))
    return found


def assert_well_set(pages):
    for number, page in enumerate(pages, 1):
        assert sorted((round(page.width), round(page.height))) == [595, 842]
        assert min(letter.size for letter in page.letters) >= 7.999, number
        assert all(letter.left > 30 and letter.right < page.width - 30 for letter in page.letters), number
        assert all(letter.bottom > 15 and letter.top < page.height - 15 for letter in page.letters), number
        assert overlaps(page) == [] and not page.images, number


@pytest.fixture(scope="module", params=["en", "fr"])
def issued(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    with speaking(request.param):
        pages = written(folder, IN_COMPRESSION, project="Harbour offices", by="AB", checked="CD")
        return request.param, folder, pages, tr(TITLE)


def test_every_page_is_a4_in_vectors_with_no_type_under_8_pt(issued):
    assert_well_set(issued[2])


def test_every_page_has_its_number_and_the_total(issued):
    language, _, pages, _ = issued
    of = "of" if language == "en" else "sur"
    assert all(page.text.endswith(f"Page{at}{of}{len(pages)}") for at, page in enumerate(pages, 1))


def test_the_title_page_names_the_project_and_who_signs(issued):
    assert all(word in issued[2][0].text for word in ("Harbouroffices", "AB", "CD"))


def test_a_column_takes_one_page_or_two_with_its_figures_and_a_bookmark(issued):
    _, folder, pages, title = issued
    marks = bookmarks(folder / "job.pdf")
    for name in CASES.keys() - {"tension", "bad input"}:
        own = pages_of(pages, title, f"{name} L1")
        assert len(own) in (1, 2) and own[0].curves > 20 and f"{name} L1" in marks, name


def test_the_figures_are_those_of_fill(issued):
    language, folder, pages, title = issued
    fill(folder / "job.csv", folder / "results.csv")
    with (folder / "results.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == len(IN_COMPRESSION)
    schedule = "".join(page.text for page in pages if page.width > page.height)

    def local(text):
        return text.replace(".", ",") if language == "fr" else text

    for row in rows:
        own = "".join(page.text for page in pages_of(pages, title, f"{row['column']} L1"))
        if row["utilisation"]:
            assert local(f"{float(row['utilisation']):.2f}") in own[:300], row["column"]
            assert local(f"{float(row['utilisation']):.2f}") in schedule
        for used in (float(row[name]) for name in ("util_cold", "util_fire") if row[name]):
            assert local(f"={used:.3f}{'≤' if used <= 1 else '>'}1") in own, row["column"]
        printed = [
            float(kN.replace(",", ".").replace("−", "-")) for kN in re.findall(r"=(−?[\d.,]+)kN(?!·)", own)
        ]
        for name in ("N_Ed", "Npl_Rd", "Nb_Rd", "N_fi", "Nfi_Rd") if row["utilisation"] else ():
            if row[name] and (row["util_fire"] or "fi" not in name):
                assert pytest.approx(float(row[name]), rel=5e-4) in printed, (row["column"], name)


def test_every_row_that_is_not_ok_is_listed_with_its_reason(issued):
    language, folder, pages, _ = issued
    with speaking(language):
        results = check_all(read_schedule(folder / "job.csv"))
    front = "".join(page.text for page in pages[1:5])
    listed = front[: front.index(squeezed("Basis of the" if language == "en" else "Bases du calcul"))]
    rows = [row for row in range(len(results)) if results.columns["status"][row] != "OK"]
    assert len(rows) >= 6 and all(squeezed(results.loaded.rows.column[row]) in listed for row in rows)
    assert "HEB301" in listed and "6.7.3.1(1)" in listed and "NoteF-12" in listed


def test_french_has_no_decimal_point_and_no_english_heading(issued):
    language, _, pages, title = issued
    if language == "fr":
        own = "".join(page.text for page in pages_of(pages, title, "biaxial in fire L1"))
        assert "Flambement" in own and not re.search("Buckling|Fire|resistance|top", own)
        assert re.findall(r"[=×(/+]\d+\.\d+(?:kN|mm|MPa|×|≤|\+)", own) == []
    else:
        assert "Quantities" in pages[0].text


def test_the_advanced_model_states_its_assumptions_and_draws_its_isotherms(issued):
    language, _, pages, title = issued
    own = "".join(page.text for page in pages_of(pages, title, "advanced model L1"))
    with speaking(language):
        untested = squeezed(
            tr("No spalling, slip, local buckling or cooling; the model is not validated by furnace tests")
        )
    assert untested in own and any(untested in page.text for page in pages[1:5])
    assert re.search(r"Isotherme?s..?90min,..°C.*[46]00", own)


def test_quantities_follow_from_the_catalogue(tmp_path):
    """HEA 360 weighs 112 kg/m, and a 30 mm bar 5.55 kg/m. The outline is 0.35 m by 0.3 m."""
    rows = [{"section": THESIS, "length": length, "N_Ed": 1000} for length in (4, 6, "long")]
    concrete = 10 * (0.35 * 0.3 - 0.01428 - math.pi * 0.03**2)
    assert f"Total210.01.120.22{concrete:.2f}" in written(tmp_path, rows, chosen=[])[1].text


def test_users_text_stays_text(tmp_path):
    (forces := tmp_path / "forces.csv").write_text(
        'column,storey,combination,N_Ed\n"#x$_*",<L1>,"#ULS[1] $",2000\n"#x$_*",<L1>,ULS2,900\n'
    )
    rows = [{"column": "#x$_*", "storey": "<L1>", "section": THESIS, "length": 4}]
    pages = written(tmp_path, rows, forces=forces, project=MARKUP, by=MARKUP, checked="a\x00\x1b\nb")
    assert pages[0].text.count(squeezed(MARKUP)) == 2
    (first, *_) = pages_of(pages, TITLE, "#x$_* <L1>")
    assert "combination#ULS[1]$,theworstof2" in first.text
    assert "#x$_* <L1>" in bookmarks(tmp_path / "job.pdf")


def test_a_wide_and_tall_schedule_with_long_names_shows_every_row(tmp_path):
    def row(stack, storey):
        faults = {3: {"N_Ed": 9000 + storey}, 5: {"length": 30}, 7: {"section": "HEB301 S355"}}
        name = f"C{stack}" if stack % 4 else f"Grid-{stack}-" + "north_east_" * 9
        usual = {
            "column": name,
            "storey": f"L{storey}",
            "section": THESIS,
            "length": 4,
            "N_Ed": 1000 + 40 * stack + storey,
        }
        return usual | (faults.get(stack, {}) if storey % 2 else {})

    rows = [row(stack, storey) for stack in range(12) for storey in range(18)]
    pages = written(tmp_path, rows, chosen=[0], project="Tower" * 80, by="Name " * 40)
    assert_well_set(pages)
    schedule = "".join(page.text for page in pages if page.width > page.height)
    assert all(f"{row['N_Ed']}kN" in schedule for row in rows)
    assert [schedule.count(word) for word in ("FAIL", "SCOPE", "ERROR")] == [9, 9, 9]


def test_rows_with_no_names_are_shown_by_their_lines(tmp_path):
    (tmp_path / "job.csv").write_text(f"section,length,N_Ed\n{THESIS},4,1111\nHEB200 S235,3,222\n", "utf-8")
    results = check_all(read_schedule(tmp_path / "job.csv"))
    write_report(results, choose(results), tmp_path / "job.pdf", tmp_path / "job.csv")
    (schedule,) = (page.text for page in read_pages(tmp_path / "job.pdf") if page.width > page.height)
    assert "Line2Line3" in schedule and "1111kN" in schedule and "222kN" in schedule


def test_a_check_made_elsewhere_is_listed_with_its_reference(tmp_path):
    rows = [
        {
            "section": THESIS,
            "length": 4,
            "N_Ed": 900,
            "fire": "R90",
            "elsewhere": what,
            "reference": reference,
        }
        for what, reference in (("fire", "Note F-12"), ("all", "Annex 7 by others"))
    ]
    pages = written(tmp_path, rows)
    assert "Checks made elsewhere" in bookmarks(tmp_path / "job.pdf")
    assert "NoteF-12" in pages[1].text and "Annex7byothers" in pages[1].text
    assert "EXTERNAL" in pages_of(pages, TITLE, "C1 L1")[0].text and not pages_of(pages, TITLE, "C2 L1")


def test_a_schedule_of_nothing_but_errors_still_gets_its_report(tmp_path):
    pages = written(tmp_path, [{"section": "HEB301 S355", "length": 4, "N_Ed": 100}])
    assert "HEB301" in pages[1].text and "Calculations" not in pages[0].text


def test_a_column_that_runs_over_is_set_again_with_less(tmp_path, monkeypatch):
    monkeypatch.setattr(column, "_AT_THE_BREAK", -250)
    pages = written(tmp_path, [row for row in ROWS if row["column"] == "biaxial in fire"])
    assert len(pages_of(pages, TITLE, "biaxial in fire L1")) == 2
