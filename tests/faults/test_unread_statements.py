"""A fire class, a unit or a factor is refused wherever it would go unread, and what only looks like one passes."""

import pandas as pd
import pytest

from tests.schedule.files import checked, write_book, write_text
from xl_composite import check_schedule, udfs
from xl_composite.cli import main
from xl_composite.errors import BadInput
from xl_composite.rules.fire.method import FIRE_CLASSES

HEAD, ROW = ["column", "section", "length", "N_Ed"], ["A", "SHS200x8 S355", 4, 900]
DESIGN = [HEAD, ROW]
PARTS = [[*HEAD[:3], "G", "Q"], [*ROW[:3], 400, 200]]
PLACES = ("title", "beside", "settings", "sheet")


@pytest.fixture
def book(tmp_path):
    return lambda **sheets: write_book(tmp_path / "a.xlsx", **{"Columns": DESIGN} | sheets)


def placed(line, place, table=DESIGN):
    return {
        "title": {"Columns": [line, [], *table]},
        "beside": {"Columns": [table[0], [*table[1], None, None, *line]]},
        "settings": {"Columns": table, "Settings": [["code", "EN"], [" ".join(map(str, line))]]},
        "sheet": {"Columns": table, "Basis": [["Client", "X"], line, ["Bays", 6]]},
    }[place]


def having(table=DESIGN, **columns):
    """With a row for each cell of these further columns."""
    rows = [[f"C{at}", *table[1][1:], *more] for at, more in enumerate(zip(*columns.values(), strict=True))]
    return [[*table[0], *columns], *rows]


def messages(table):
    return list(check_schedule(pd.DataFrame(table[1:], columns=table[0]))["message"])


def is_clean(path):
    results = checked(path)
    return results.all_ok() and not any(results.columns["message"])


@pytest.mark.parametrize("minutes", FIRE_CLASSES)
def test_every_class_is_caught_in_a_column_and_in_a_title(minutes):
    for column in ({"Requirement": [f"R{minutes}"]}, {"Fire period": [minutes]}):
        with pytest.raises(BadInput, match="Did you mean fire"):
            messages(having(**column))
    with pytest.raises(BadInput, match=f"speaks of R{minutes}"):
        udfs.CHECK_TABLE([[f"Fire rating: R{minutes}", None, None, None], *DESIGN])


@pytest.mark.parametrize(
    "columns",
    [
        {"Exigence": ["R90", "TBC"]},
        {"Exigence": ["R90", "R45", None]},
        {"Remarks": ["see plan", "needs R60 in fire"]},
        {"Fire protection": ["Intumescent R60"]},
        {"fire": ["R30", None], "Fire period": ["R30", 90]},
    ],
)
def test_other_cells_do_not_hide_a_class(columns):
    with pytest.raises(BadInput, match="Did you mean fire"):
        messages(having(**columns))


ASKING = (
    ["Fire rating", "R90"], ["Fire resistance: 90 min"], ["Fire resistance [min]", 45], ["All columns R90"],
    ["Poteaux SF 1h30"], ["Stabilité au feu : 1h30"], ["Tenue au feu : 2 heures"], ["Note: R60 required"],
    ["60 minutes fire resistance"], ["Fire: beams and slabs R60"],
)  # fmt: skip


@pytest.mark.parametrize("place", PLACES)
def test_a_fire_requirement_is_refused_anywhere_until_a_row_has_a_class(book, place):
    for line in ASKING:
        with pytest.raises(BadInput, match="no column would be checked in fire"):
            checked(book(**placed(line, place)))
    checked(book(**placed(ASKING[3], place, having(fire=["R15"]))))


@pytest.mark.parametrize(
    "rows",
    [
        [["Use", "Fire rating"], ["Office", "R90"]],
        [["column", "Requirement"], ["A", "R45"]],
        [["column", "Fire period"], ["A", 45]],
    ],
)
def test_a_class_in_a_table_on_another_sheet_is_refused(book, rows):
    with pytest.raises(BadInput, match=r"Basis: .*(checked in fire|would not be read)"):
        checked(book(Basis=rows))


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    ("line", "table", "said"),
    [
        (["Loads in tonnes"], DESIGN, "would be read in kN"),
        (["Unités :", "t, m"], PARTS, "would be read in kN"),
        (["Toutes les charges sont en daN"], PARTS, "would be read in kN"),
        (["ULS = 1.4G + 1.6Q"], PARTS, "set gamma_G and gamma_Q"),
        (["ELU : 1,35 G + 1,6 Q"], PARTS, "set gamma_G and gamma_Q"),
        (["All loads are unfactored"], DESIGN, "read as a design load"),
        (["Toutes charges non pondérées"], DESIGN, "read as a design load"),
        (["k_T = 3"], DESIGN, "would not be read"),
        (["k_z =", 2], DESIGN, "would not be read"),
        (["My_top:", 80], DESIGN, "would not be read"),
    ],
)
def test_what_is_said_of_every_row_is_refused_anywhere(book, place, line, table, said):
    with pytest.raises(BadInput, match=said):
        checked(book(**placed(line, place, table)))


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("text", ["All columns R90", "ULS = 1.4G + 1.6Q"])
def test_such_a_line_may_be_declared_a_note(book, place, text):
    assert is_clean(book(**placed([f"{text} (note)"], place, PARTS)))
    sheets = placed([text], place, PARTS)
    assert is_clean(book(**sheets | {"Settings": [*sheets.get("Settings", []), ["notes", text]]}))


@pytest.mark.parametrize("place", PLACES)
def test_lines_that_change_nothing_pass(book, place):
    for text, table in (
        ("Unfactored loads", PARTS),
        ("Foundation loads are unfactored", DESIGN),
        ("ULS = 1.4G + 1.6Q", DESIGN),
        ("ULS 1.35G + 1.5Q; 1.35G + 1.05Q + 1.5W; SLS 1.0G + 1.0Q", PARTS),
        ("Loads in kN", DESIGN),
        ("Loads in tonnes", [[*HEAD[:3], "N_Ed [t]"], [*ROW[:3], 90]]),
        ("Fire doors 30 min", DESIGN),
        ("Fire strategy rev R15", DESIGN),
        ("Columns R15 to R20 moved", DESIGN),
        ("Réunion incendie à 14h30", DESIGN),
    ):
        assert is_clean(book(**placed([text], place, table))), text


def test_sheets_of_the_users_own_pass(book):
    assert is_clean(
        book(
            Steel=[["Steel weights in tonnes"], ["Units: t"], ["column", "Weight"], ["A", 0.2]],
            Lifts=[["Loads in tonnes"], ["Item", "Load"], ["Truss", 12]],
            Revisions=[
                ["Rev", "Text", "By"],
                ["R15", "Fire note added", "AB"],
                ["R16", "Loads updated", "MN"],
            ],
            Costs=[["column", "Hire", "Fee", "Fire protection"], ["A", 60, 90, 120]],
            Doors=[["Ref", "Fire rating"], ["D1", "60 min"]],
            Basis=[["Client", "X"], ["Kz", 1.1], ["k_z", 1], ["Fire rating", "none"]],
            Factors=[["Factor", "Persistent", "Accidental"], ["gamma_c", 1.5, 1.2]],
            Points=[["column", "E", "N"], ["A", 532100.5, 181200.2]],
            Grid=[["column", "E [m]", "N [m]"], ["A", 6, 12]],
            Coordinates=[["column", "E", "N"], ["A", 6, 12]],
        )
    )


def test_unfactored_over_a_column_of_the_users_own_is_about_that_column(book):
    assert is_clean(book(Columns=[[*[None] * 4, "Service loads"], *having(Ref=["S-2"])]))
    with pytest.raises(BadInput, match="read as a design load"):
        checked(book(Columns=[["Service loads"], *having(Ref=["S-2"])]))


def test_a_unit_in_settings_warns_where_a_table_of_forces_gives_the_loads(book):
    forces = [["column", "N_Ed"], ["A", 90]]
    path = book(Columns=[HEAD[:3], ROW[:3]], Forces=forces, Settings=[["Loads in tonnes"]])
    assert "speaks of tonnes" in checked(path).columns["message"][0]


@pytest.mark.parametrize("title", ["Settings", "Setup"])
@pytest.mark.parametrize(
    "rows",
    [
        [["Setting", "Default", "Value"], ["gamma_Q", 1.5, 1.6]],
        [["Paramètre", "Défaut", "Unité", "Chantier"], ["gamma_Q", 1.5, "-", 1.6]],
        [["Setting", "Eurocode", "Annex"], ["gamma_Q", 1.5, 1.6]],
        [["Setting", "Value", "Project value"], ["Poteaux continus", "non", "oui"]],
        [["gamma_Q"], [1.8]],
    ],
)
def test_a_settings_value_in_another_cell_is_refused(book, title, rows):
    with pytest.raises(BadInput, match="is given another value"):
        checked(book(Columns=PARTS, **{title: rows}))


def test_a_range_of_settings_is_judged_alike():
    for rows in ([["gamma_Q", None], [None, 1.8]], [["code", "EN", "ENV"]]):
        with pytest.raises(BadInput, match=r"another value|whole value"):
            udfs.CHECK_TABLE(PARTS, None, rows)


def test_defaults_beside_the_values_pass(book):
    rows = [["Setting", "Value", "Default"], ["gamma_Q", 1.6, 1.5], ["dead_cases"], ["Fire options"]]
    assert checked(book(Columns=PARTS, Settings=rows)).columns["N_Ed"][0] == pytest.approx(540 + 320)


@pytest.mark.parametrize(
    ("columns", "said"),
    [
        ({"Unit": ["kN", "t"]}, "column of units"),
        ({"Unité": ["MN"]}, "column of units"),
        ({"Unit": ["t"], "Qty": [4]}, "column of units"),
        ({"": ["t"]}, "column of units"),
        ({"Cold formed": ["no", "yes"]}, "Add CF"),
        ({"Procédé": ["formé à froid"]}, "Add CF"),
        ({"Finish": ["CF"]}, "Add CF"),
        ({"L_T [m]": [12]}, "Did you mean k_T"),
        ({"Effective height [m]": [8]}, "Did you mean k_y"),
        ({"Unrestrained length [m]": [8]}, "Did you mean k_y"),
        ({"Longueur libre": [8]}, "Did you mean k_y"),
        ({"SIDL": [400]}, "Did you mean G"),
        ({"N": [181200]}, "Did you mean N_Ed"),
        ({"E": [50], "N": [1200]}, "Did you mean N_Ed"),
        ({"E [m]": [0.05], "N": [1200]}, "Did you mean N_Ed"),
        ({"E": [210000], "N": [1200000]}, "Did you mean N_Ed"),
    ],
)
def test_a_column_that_could_change_the_verdict_is_refused(columns, said):
    with pytest.raises(BadInput, match=said):
        udfs.CHECK_TABLE(having(**columns))


@pytest.mark.parametrize(
    "header", ["Tank [t]", "Extra [t]", "Cuve en t", "Tank weight [kg]", "Roof area load"]
)
def test_what_may_weigh_on_the_column_warns(header):
    assert [header in said for said in messages(having(**{header: [60, None]}))] == [True, False]


@pytest.mark.parametrize(
    "columns",
    [
        {"Unit": ["kN"]}, {"Unit": ["A", "T"]}, {"Area": [36], "Unit": ["m²"]}, {"Weight": [0.2], "Unit": ["t"]},
        {"Unité": ["kg"], "Quantité": [190]}, {"Poids total [t]": [1.2]}, {"Rebar [t]": [0.1]}, {"Wall t": [8]},
        {"Rev": ["R15", "R20"]}, {"Drawing": ["R1", "R2", "R15"]}, {"Fire zone": [15, 20]}, {"Ind.": [1]},
        {"Indice": [2]}, {"Checked": ["CF"]}, {"Cold formed": ["no"]}, {"extra": ["CF"], "Cold formed": ["yes"]},
        {"Remarks": ["cold-formed rails fixed to it", "next to the REI 60 fire wall"]},
        {"E": [532100.5], "N": [181200.2]}, {"N [m]": [12], "E [m]": [6]},
    ],
)  # fmt: skip
def test_columns_of_the_users_own_pass(columns):
    assert not any(messages(having(**columns)))


def sized(source, name, *more):
    output = source.with_name(name)
    assert main(["size", str(source), "-o", str(output), *more]) == 0
    return output


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_size_keeps_the_meaning_of_units(tmp_path, suffix):
    rows = [
        [*HEAD[:3], "N_Ed [t]", "Unit", "fire [h]"],
        ["A", "HEB240 S355 BOX dp=? lp=0.2", 4, 90, "t", 1.5],
    ]
    results = checked(sized(write_text(tmp_path / "a.csv", rows), f"b.{suffix}"))
    assert (results.all_ok(), list(results.loaded.design.minutes)) == (True, [90])


@pytest.mark.parametrize(("suffix", "lang"), [("xlsx", "en"), ("csv", "en"), ("xlsx", "fr"), ("csv", "fr")])
@pytest.mark.parametrize(
    ("sheets", "name"),
    [
        ({"Columns": [*DESIGN, ["Add 500 kN for the plant"]]}, "500 kN"),
        ({"Settings": [["Add 500 kN for the plant"]]}, "500 kN"),
        ({"Columns": [[*HEAD, "Hanger"], [None, None, "m", "kN", "kN"], [*ROW, 90]]}, "Hanger"),
        ({"Columns": having(**{"Hanger [kN]": [90]})}, "Hanger"),
        ({"Loads": [["Snow [kN]", 200]]}, "Snow|Loads"),
    ],
)
def test_a_warning_outlasts_size_and_is_given_once(book, sheets, name, suffix, lang):
    twice = sized(sized(book(**sheets), f"b.{suffix}", "--lang", lang), f"c.{suffix}", "--lang", lang)
    (warning,) = checked(twice).loaded.rows.warnings[0]
    assert any(part in str(warning) for part in name.split("|"))


def test_csv_is_refused_for_a_factor_of_rows_that_are_checked_elsewhere(book, tmp_path, capsys):
    path = book(Columns=having(PARTS, elsewhere=["all"], reference=["N-12"]), Settings=[["gamma_G", 1.5]])
    assert main(["size", str(path), "-o", str(tmp_path / "b.csv")]) == 2
    assert "CSV holds one table" in capsys.readouterr().err


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(
    "line",
    ["Sway frame", "Stability: unbraced frame", "Ossature à nœuds déplaçables", "Portiques non contreventés"],
)
def test_a_sway_frame_needs_length_factors(book, line, place):
    with pytest.raises(BadInput, match="k_y"):
        checked(book(**placed([line], place)))
    with_factors = [[*HEAD, "k_y"], [*ROW, 1.2]]
    assert checked(book(**placed([line], place, with_factors))).all_ok()


@pytest.mark.parametrize(
    "line", ["Non-sway frame", "This is not a sway frame", "Braced frame", "Ossature contreventée"]
)
def test_a_braced_frame_passes(book, line):
    assert is_clean(book(**placed([line], "title")))
