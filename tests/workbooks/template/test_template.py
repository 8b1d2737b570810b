"""`python -m tests.workbooks.template.test_template` writes the templates in workbook_templates/ again."""

from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook

from tests.named_sections import BARE_PROFILE, THESIS
from xl_composite.codes import parse_code
from xl_composite.schedule.fields import INPUTS
from xl_composite.schedule.reading import read_schedule
from xl_composite.schedule.results import check_all
from xl_composite.schedule.settings import SETTINGS, Settings
from xl_composite.sections import Kind, Shape, parse_section
from xl_composite.text import LANGUAGES, speaking, tr
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.parts.schedule_sheets import add_input_sheets
from xl_composite.workbooks.results import remarks
from xl_composite.workbooks.template import write_template

FOLDER = Path(__file__).parents[3] / "workbook_templates"
KEPT = {
    "schedule.xlsx": ("en", {}),
    "schedule-fr.xlsx": ("fr", {}),
    "office.xlsx": ("en", {"example": True}),
    "office-fr.xlsx": ("fr", {"example": True}),
    "tower.xlsx": ("en", {"tower": True}),
    "tower-fr.xlsx": ("fr", {"tower": True}),
}


def write(folder):
    for name, (lang, filled) in KEPT.items():
        with speaking(lang):
            write_template(folder / name, **filled)
    return folder


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    return write(tmp_path_factory.mktemp("templates"))


@pytest.fixture(scope="module")
def office(fresh):
    return check_all(read_schedule(fresh / "office.xlsx"))


def content(path):
    return {
        sheet.title: (
            list(sheet.values),
            [(str(r.sqref), r.formula1, r.formula2, r.prompt) for r in sheet.data_validations.dataValidation],
            {letter: column.width for letter, column in sheet.column_dimensions.items()},
        )
        for sheet in load_workbook(path)
    }


def rule_at(sheet, cell):
    (rule,) = (rule for rule in sheet.data_validations.dataValidation if cell in rule.sqref)
    return rule


@pytest.mark.parametrize("name", KEPT)
def test_the_kept_templates_are_current(fresh, name):
    assert content(FOLDER / name) == content(fresh / name), __doc__


def test_the_office_passes_cold_and_in_fire_without_a_remark(office):
    assert office.all_ok()
    assert (office.columns["util_fire"] > 0).all()
    assert set(office.columns["message"]) == {""}
    assert office.notices == []


def test_the_office_shows_every_composite_kind(office):
    rows = office.loaded.rows
    assert (len(set(rows.column)), len(set(rows.storey))) == (20, 6)
    assert {(section.kind, section.shape) for section in rows.sections} == {
        (Kind.PEC, Shape.I),
        (Kind.FEC, Shape.I),
        (Kind.FILLED, Shape.RECTANGLE),
        (Kind.FILLED, Shape.CIRCLE),
    }
    assert rows.filled["My_top"].any() and rows.filled["Mz_top"].any()


def test_the_offices_lobby_tubes_pass_by_the_advanced_model_alone(office, fresh):
    lobby = [row for row, method in enumerate(office.columns["fire_method"]) if method == "advanced model"]
    assert {office.loaded.rows.column[row] for row in lobby} == {"A2", "A3"}
    assert f"rests on the advanced model: {len(lobby)}." in " ".join(map(str, remarks.notices(office)))
    without = check_all(read_schedule(fresh / "office.xlsx", code="EN advanced=off"))
    assert [row for row, status in enumerate(without.columns["status"]) if status != "OK"] == lobby
    assert all("'advanced' to yes" in without.columns["message"][row] for row in lobby)


def test_the_office_has_the_column_of_belkada_3_3(office):
    rows = office.loaded.rows
    row = list(zip(rows.column, rows.storey, strict=True)).index(("B2", "Ground"))
    assert office.columns["section_text"][row] == THESIS
    assert (office.columns["N_Ed"][row], office.columns["N_fi"][row]) == pytest.approx((3426, 2110))


@pytest.mark.parametrize(("lang", "suffix"), [("fr", ".xlsx"), ("fr", ".csv"), ("en", ".csv")])
def test_every_form_of_the_office_fills_alike(office, tmp_path, lang, suffix):
    with speaking(lang):
        write_template(tmp_path / f"office{suffix}", example=True)
    other = check_all(read_schedule(tmp_path / f"office{suffix}"))
    assert other.columns["utilisation"].tolist() == office.columns["utilisation"].tolist()


def test_the_blank_template_has_every_header_with_its_unit_and_hint(fresh):
    sheet = load_workbook(fresh / "schedule.xlsx")["Columns"]
    letters = {cell.value: cell.column_letter for cell in sheet[1]}
    assert {"length [m]", "G [kN]", "My_top [kN·m]", "cover [mm]"} < letters.keys()
    assert (sheet.max_row, sheet.freeze_panes) == (1, "C2")
    for field in INPUTS.values():
        assert rule_at(sheet, f"{letters[field.header]}5000").prompt == field.about
    length = rule_at(sheet, f"{letters['length [m]']}2")
    assert (length.type, length.formula2, length.showErrorMessage) == ("decimal", "50", True)
    assert rule_at(sheet, f"{letters['fire']}2").formula1 == '"R15,R20,R30,R45,R60,R90,R120,R180,R240"'


def test_whatever_the_lists_offer_is_understood(fresh):
    book = load_workbook(fresh / "schedule.xlsx")
    sheet = book["Columns"]
    letters = {cell.value: cell.column_letter for cell in sheet[1]}
    offered = [f"{profile} S235" for (profile,) in book["Lists"].values]
    for name, rest in {"steel": "HEB300", "concrete": "PEC HEB300 S235", "bars": "RC D600 C30 u=50"}.items():
        offered += [
            f"{rest} {word}" for word in rule_at(sheet, f"{letters[name]}2").formula1[1:-1].split(",")
        ]
    assert all(parse_section(text).text for text in offered)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_hint_is_cut_short_by_excels_limit(lang):
    with speaking(lang):
        assert [f.about for f in (*INPUTS.values(), *SETTINGS.values()) if len(tr(f.about)) > 255] == []


@pytest.mark.parametrize("name", KEPT)
def test_validations_keep_within_excels_limits(fresh, name):
    for sheet in load_workbook(fresh / name):
        for rule in sheet.data_validations.dataValidation:
            assert len(rule.promptTitle) <= 32
            assert len(rule.error or "") <= 225
            assert len(rule.formula1 or "") <= 255


@pytest.mark.parametrize("lang", LANGUAGES)
def test_input_sheets_read_back_as_they_were_given(tmp_path, lang):
    settings = Settings(
        project="=1+1", code=parse_code("ENV phi_t=1.5"), psi_fi=0, continuous=True, dead_cases=("DL", "SDL")
    )
    columns = {"column": ["=A1"], "storey": ["Top"], "section": [BARE_PROFILE], "length": [3], "N_Ed": [10]}
    workbook = Workbook()
    with speaking(lang):
        add_input_sheets(workbook, settings, [("Top", 7.5)], columns | {"Note": ["mine"]})
    save(workbook, tmp_path / "book.xlsx")
    read = read_schedule(tmp_path / "book.xlsx")
    assert read.settings == settings
    assert read.storeys.listed["top"] == 7.5
    assert [cells[0] for cells in read.columns.columns] == ["=A1", "Top", BARE_PROFILE, 3, 10, "mine"]


if __name__ == "__main__":
    write(FOLDER)
