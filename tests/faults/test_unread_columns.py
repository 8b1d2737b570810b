"""A column that names a load, a moment, a buckling length or a strength is never carried as a note."""

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.schedule.files import checked, notices, write_book, write_text
from xl_composite import cells, check_schedule, udfs
from xl_composite.cli import main
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import INPUTS
from xl_composite.workbooks.results.remarks import headline

HEAD = ["column", "storey", "section", "length", "G", "Q"]
ROW = ["A", 0, "HEB200 S355", 3.5, 700, 400]
# EN 1993-1-1 6.3.1.2, curve c, with the catalogue's A = 78.08 cm² and iz = 5.07 cm: λ̄ = 0.9035, χ = 0.5977.
NB_RD = 0.5977 * 7808 * 355 / 1e3

ACTIONS = (
    "Snow", "Snow load [kN]", "SnowLoad", "Snow (kN/m2)", "Snow drift", "S", "Sk", "S [kN]", "S_k", "Neige",
    "Charge de neige (daN)", "Wind", "Wind load [kN]", "Wind X", "Wind uplift kN", "W", "W [kN]", "W+", "Wx",
    "Vent", "Vent [t]", "Seismic", "Séisme [kN]", "Self weight (kN)", "Self-weight", "Selfweight", "Self wt",
    "Own weight [t]", "SW", "Poids propre", "PP [kN]", "Weight [kN]", "Poids (kN)", "G cladding", "Cladding",
    "Bardage", "Façade [kN]", "Facade load", "G2", "Gk,slab", "G_dalle", "Q roof", "Q2 [kN]", "Q bureaux",
    "Dead", "DL", "SDL", "LL", "Live load", "Imposed", "Surcharge", "Charges d'exploitation",
    "Charge permanente", "Crane", "Pont roulant", "Plant load", "Partitions [kN]", "Cloisons", "Nmax",
    "N max [kN]", "N_min", "N", "P", "Pu", "N ELU", "N_Ed transfer", "Axial", "Axial load (kN)",
    "Effort normal", "Load", "Extra load [kN]", "Charge supplémentaire", "Point load", "ULS [kN]", "Fz",
    "N transfer [kN]", "Tension [kN]", "Nfi,Sd",
    "Wk", "Qsnow", "Nwind", "Gpp", "Nult", "P.P.", "Exploit.",
)  # fmt: skip
BENDING = (
    "M", "M [kNm]", "Mx", "My", "Mz", "M2", "M3", "M33", "M_Ed", "MEd,y", "My,Ed", "Mmax", "Mu", "My top ULS",
    "Moment", "Bending moment", "Moment fléchissant", "M tête", "M pied", "Top [kNm]", "M beam [kN·m]",
    "Torsion", "V", "V_Ed", "Vx", "Shear", "Effort tranchant", "e", "e [mm]", "ey", "e_z (cm)", "e0", "e top",
    "ecc [mm]", "Ecc.", "Eccentricity", "Load eccentricity (mm)", "Excentricité", "Excentrement [cm]", "exc",
    "Lever arm", "Beam offset [mm]",
)  # fmt: skip
LENGTHS_AND_STRENGTHS = (
    "Lcr", "Lcr,z [m]", "L_cr_y", "Lf", "Lfy", "Lk", "L0", "Le", "Leff", "Ly", "KL", "K", "K factor", "β",
    "Buckling length", "Effective length (m)", "Unbraced length", "Longueur de flambement",
    "Coef. de flambement", "L_fi", "lθ", "fy", "fy [MPa]", "f_y (N/mm²)", "fck", "fc28", "f'c", "fe",
    "Yield strength", "Limite d'élasticité", "Concrete strength", "γM1", "gamma_a", "Load factor", "psi_fi",
    "ψ", "Creep",
    "Keff", "Long. flamb.", "Strength [MPa]", "Résistance du béton", "Steel fy",
)  # fmt: skip
OWN = (
    ("Grid", "A/1"), ("Grid X", 3), ("File", "B"), ("Axe", 2), ("X", 6), ("Y [m]", 12), ("E [m]", 431),
    ("N [m]", 88), ("N°", 4), ("No", 4), ("Mk", 12), ("Week", 32), ("Area", 36), ("Area [m²]", 36),
    ("Tributary area (m2)", 36), ("m2", 36), ("S [m²]", 36), ("Surface reprise", 36), ("Loaded area", 36),
    ("Cladding area", 12), ("V [m3]", 0.4), ("Volume", 0.4), ("Date", "2024-05-01"), ("Duration", 12),
    ("Cost", 1200), ("Cost [€]", 1200), ("Coût (k€)", 1.2), ("Cladding cost", 900), ("Prix HT", 80),
    ("Fire protection cost", 60), ("Mass [kg]", 215), ("Mass (t)", 0.2), ("Masse", 215), ("M [kg]", 215),
    ("Weight", 215), ("Weight [kg]", 215), ("Weight (kg/m)", 61.3), ("Steel weight [t]", 0.2),
    ("Poids (kg)", 215), ("Poids acier", 215), ("Carbon [kgCO2e]", 400), ("W [mm]", 200), ("H", 200),
    ("B", 200), ("D", 200), ("t", 15), ("Wpl,y [cm3]", 642), ("Moment of inertia", 5696),
    ("Moment connection", "yes"), ("Wind zone", 2), ("Zone de neige", 1), ("Seismic zone", 3),
    ("Wind bracing", "yes"), ("Cladding", "brick"), ("Façade", 2), ("Façade", "N"), ("Shear studs", 12),
    ("Snow", 0), ("ecc", "-"), ("Remarks", "takes the wind post"), ("Remarques", "voir plan 12"), ("Rev", 2),
    ("Phase", 1), ("Qty", 4), ("Utilisation", 0.8), ("Base Offset", 150), ("Top Level", "L1"),
    ("Material", "S355"), ("Base plate grade", "S275"), ("Braced", "yes"), ("Base plate fy", 275),
    ("Splice", "continuous"), ("Paint [m2]", 4), ("Ref", 1043), ("Lot", 3), ("Slenderness", 69),
    ("Aire", 36), ("PU", 80), ("tf", 15), ("Fire board [mm]", 30), ("Erection crane", 12), ("R", 12),
)  # fmt: skip
DOUBTFUL = (
    "Reaction [kN]",
    "Pile load",
    "Uplift (kN)",
    "Zeta daN",
    "Nb_Rd [kN]",
    "Hanger [kNm]",
    "G total",
    "N_ser [kN]",
)


def frame(header, cell, *, template=False):
    blanks = dict.fromkeys(INPUTS) if template else {}
    return pd.DataFrame([blanks | dict(zip(HEAD, ROW, strict=True)) | {header: cell}])


@pytest.mark.parametrize("template", [False, True])
def test_what_we_take_another_way_is_refused_whatever_else_is_there(template):
    passed = []
    for header in (*ACTIONS, *BENDING, *LENGTHS_AND_STRENGTHS):
        try:
            check_schedule(frame(header, 1.5 if header != "Crane" else 150, template=template))
            passed.append(header)
        except BadInput as error:
            assert header in str(error)
    assert passed == []


@pytest.mark.parametrize("template", [False, True])
def test_the_users_own_columns_pass_with_no_warning(template):
    stopped = []
    for header, cell in OWN:
        try:
            if check_schedule(frame(header, cell, template=template))["message"][0]:
                stopped.append(header)
        except BadInput:
            stopped.append(header)
    assert stopped == []


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Snow", "200 kN"), ("Snow", "200,5"), ("Wind", "±150"), ("Wind", "150/-80"), ("Snow", "#REF!"),
        ("ecc", "100 mm"), ("Snow [kN]", "about 200"), ("Lcr", "2L"), ("Material", "S235"),
        ("End conditions", "cantilever"), ("Sway", "yes"),
        ("R [min]", 60), ("Braced", "no"), ("Appuis", "encastré-libre"),
        ("Exigence", "R90"), ("Tenue", "Rf 1h"), ("continuous", "no"),
    ],
)  # fmt: skip
def test_a_value_need_not_be_a_plain_number(header, cell):
    with pytest.raises(BadInput, match=r"not be read|read only from Settings"):
        check_schedule(frame(header, cell, template=True))


def test_an_action_is_refused_beside_the_design_load_too():
    with pytest.raises(BadInput, match="Snow"):
        check_schedule(frame("Snow", 200).drop(columns=["G", "Q"]).assign(N_Ed=900))


@pytest.mark.parametrize("header", DOUBTFUL)
def test_another_force_warns_its_own_rows_and_the_headline(tmp_path, header):
    rows = [[*HEAD, header], [*ROW, 90], ["B", *ROW[1:], None]]
    results = checked(write_text(tmp_path / "a.csv", rows))
    assert list(results.columns["status"]) == ["OK", "OK"]
    assert [header in message for message in results.columns["message"]] == [True, False]
    assert header in str(headline(results))


@pytest.mark.parametrize(
    "rows",
    [
        [[*HEAD, "Hanger"], [None] * 6 + ["kN"], [*ROW, 90]],
        [[*HEAD, "Hanger"], [*ROW, "90 kN"]],
        [[*HEAD, "Remarks"], [*ROW, "add 90 kN for the hanger"]],
        [[*HEAD, "Grid", None], [*ROW, "A1", 90]],
    ],
)
def test_the_unit_may_be_anywhere_and_the_header_missing(tmp_path, rows):
    rows = [row if row[0] else [*[None] * 3, "m", "kN", "kN", "kN"] for row in rows]
    assert "not read" in checked(write_book(tmp_path / "a.xlsx", S=rows)).columns["message"][0]


@pytest.mark.parametrize(
    "rows",
    [
        [[*[None] * 6, "Snow"], [*HEAD, "[kN]"], [*ROW, 200]],
        [[*HEAD, "Snow"], ROW, [*[None] * 6, 200]],
    ],
)
def test_a_header_or_a_row_on_two_lines(tmp_path, rows):
    with pytest.raises(BadInput, match="Snow"):
        checked(write_book(tmp_path / "a.xlsx", S=rows))


def test_snow_wind_and_cladding_are_named_together_and_fail_once_added(tmp_path):
    path = write_text(tmp_path / "a.csv", [[*HEAD, "Snow", "Wind", "G cladding"], [*ROW, 90, 60, 80]])
    with pytest.raises(BadInput, match=r"G1 \(Snow\), .*H1 \(Wind\).* Q.*I1 \(G cladding\).* G\b.*'notes'"):
        checked(path)
    for G, Q, status in ((700, 400, "OK"), (780, 550, "FAIL")):
        results = checked(write_text(path, [HEAD, [*ROW[:4], G, Q]])).columns
        assert results["status"][0] == status
        assert results["utilisation"][0] == pytest.approx((1.35 * G + 1.5 * Q) / NB_RD, rel=0.003)


def test_a_self_weight_fails_once_added():
    with pytest.raises(BadInput, match="Add a permanent load to G"):
        check_schedule(frame("Self weight (kN)", 90))
    assert check_schedule(frame("G", 790))["utilisation"][0] == pytest.approx(1666.5 / NB_RD, rel=0.003)


def test_an_eccentricity_fails_once_given_as_moments():
    column = frame("N_Ed", 1500, template=True).assign(G=None, Q=None)
    with pytest.raises(BadInput, match="N·e"):
        check_schedule(column.assign(ecc=100))
    result = check_schedule(column.assign(My_top=150, My_bot=150))
    # Eq. 6.62 has N over Nb,Rd, and most of M over Mpl,Rd = 228 kN·m besides.
    assert result["utilisation"][0] > 1500 / NB_RD + 0.8 * 150 / 228


@pytest.mark.parametrize("command", ["fill", "size", "audit"])
@pytest.mark.parametrize(("lang", "said"), [("en", "would not be read"), ("fr", "ne serait pas lu")])
def test_every_command_refuses(tmp_path, capsys, command, lang, said):
    path = write_text(tmp_path / "a.csv", [[*HEAD, "Neige"], [*ROW, 200]])
    assert main([command, str(path), "--lang", lang]) == 2
    assert said in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [path]


def test_the_worksheet_functions_refuse_and_take_notes():
    table = [[*HEAD, "Snow [kN]"], [*ROW, 200]]
    with pytest.raises(BadInput, match="Snow"):
        udfs.CHECK_TABLE(table)
    with pytest.raises(BadInput, match="Snow"):
        udfs.CHECK_ROWS(table, "status")
    assert udfs.CHECK_TABLE(table, None, [["notes", "snow"]])[1][2] == "OK"
    assert "Hanger" in udfs.WHY("CHECK_ROWS", [[*HEAD, "Hanger [kN]"], [*ROW, 200]], "status")


@pytest.mark.parametrize("notes", ["Lcr, old; hanger", ["Lcr, old", "Hanger [kN]"]])
def test_notes_exempt_a_refusal_and_a_warning(notes):
    result = check_schedule(frame("Lcr, old", 7).assign(**{"Hanger [kN]": 20}), settings={"notes": notes})
    assert (result["status"][0], result["message"][0]) == ("OK", "")


def test_notes_free_an_everyday_word_but_never_hide_a_load():
    result = check_schedule(frame("Code", "4410"), settings={"notes": "Code; Q"})
    assert result["N_Ed"][0] == pytest.approx(1.35 * 700 + 1.5 * 400)
    assert "match nothing that is left unread: Q." in " ".join(result.attrs["notices"])


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_size_keeps_the_notes_and_their_columns(tmp_path, lang, suffix):
    rows = [[*HEAD, "Wind [kN]", "Grid"], [*ROW[:2], "HEB S355", *ROW[3:], 35, "A1"]]
    path = write_book(
        tmp_path / "a.xlsx", Columns=rows, Settings=[["notes", "Wind; Old"]], Old=[rows[0], ROW]
    )
    out = tmp_path / f"b.{suffix}"
    assert main(["size", str(path), "-o", str(out), "--lang", lang]) == 0
    results = checked(out)
    assert [[cells.text(cell) for cell in column] for column in results.carried().values()] == [
        ["35"],
        ["A1"],
    ]
    assert list(results.columns["message"]) == [""]
    assert "Wind [kN]" in notices(results)


def test_size_and_audit_show_the_warning(tmp_path, capsys):
    path = write_text(tmp_path / "a.csv", [[*HEAD, "Hanger [kN]"], [*ROW, 20]])
    assert main(["size", str(path)]) == 0
    assert "Hanger" in capsys.readouterr().out.splitlines()[0]
    assert main(["audit", str(path)]) == 0
    assert "Hanger" in capsys.readouterr().out
    index = load_workbook(tmp_path / "a-audit.xlsx").worksheets[0]
    assert sum("Hanger" in str(cell) for row in index.values for cell in row) >= 2
