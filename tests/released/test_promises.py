"""What was written against a release, or saved by it, still works. The folders here are never edited."""

import io
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.hosts.support import as_from_the_desktop, profile_that_recalculates
from tests.office import convert
from tests.released.freeze import surface
from xl_composite import __version__, cli
from xl_composite.hosts import libreoffice

HERE = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in HERE.glob("*/surface.txt"))
ROWS = 112


def test_this_version_is_frozen():
    assert __version__ in RELEASES


@pytest.mark.parametrize("release", RELEASES)
def test_every_public_name_is_kept(release):
    promised = (HERE / release / "surface.txt").read_text(encoding="utf-8").splitlines()
    assert set(promised) - set(surface()) == set()


@pytest.mark.parametrize("name", ["schedule.xlsx", "schedule-fr.xlsx", "live.xlsx"])
@pytest.mark.parametrize("release", RELEASES)
def test_a_saved_schedule_fills_whole(release, name, capsys):
    assert cli.main(["fill", str(HERE / release / name), "-o", "-"]) == 0
    results = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert list(results["status"]) == ["OK"] * ROWS
    assert results["util_fire"].notna().all()
    feet = results.groupby("column").agg({"G": "sum", "Q": "sum", "N_Ed": "max"})
    assert list(feet["N_Ed"]) == pytest.approx(list(1.35 * feet["G"] + 1.5 * feet["Q"]))
    thesis = results[results["column"] == "B2"].sort_values("N_Ed").iloc[-1]
    assert (thesis["N_Ed"], thesis["N_fi"]) == pytest.approx((3426, 2110))  # Belkada 3-3


@pytest.mark.parametrize("release", RELEASES[1:])
def test_a_saved_building_keeps_its_methods_and_settings(release, tmp_path, capsys):
    source, out = HERE / release / "building.xlsx", tmp_path / "out.xlsx"
    assert cli.main(["fill", str(source), "-o", str(out)]) == 0
    assert "Résultats" in load_workbook(out).sheetnames
    capsys.readouterr()
    assert cli.main(["fill", str(source), "-o", "-", "--lang", "en"]) == 0
    results = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert list(results["status"]) == ["OK"] * 5 + ["EXTERNAL"] + ["OK"] * 2
    assert list(results["fire_method"][:4]) == ["EN 1993-1-2", "advanced model", "advanced model", "method A"]
    # α_n = (2 + (n − 2) ψ_0) / n for four storeys, by EN 1991-1-1 6.3.1.2(11); never in fire.
    foot = results.iloc[3]
    assert (foot["N_Ed"], foot["N_fi"]) == pytest.approx((1.3 * 600 + 1.6 * 0.8 * 240, 600 + 0.5 * 240))


@pytest.mark.parametrize("release", RELEASES)
def test_a_saved_live_workbook_recalculates(release, tmp_path):
    profile = profile_that_recalculates(tmp_path / "profile")
    libreoffice.install(profile)
    with as_from_the_desktop():
        (path,) = convert([HERE / release / "live.xlsx"], "xlsx", tmp_path, profile)
    workbook = load_workbook(path, data_only=True)
    assert workbook["Self-test"]["A2"].value.startswith("PASS")
    statuses = next(
        cells for cells in workbook["Columns"].iter_cols(values_only=True) if cells[0] == "status"
    )
    assert statuses.count("OK") == ROWS
