"""The jobs as a button calls them: nothing is printed, and the summary says it all."""

from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.named_sections import THESIS
from tests.schedule.files import write_book
from xl_composite import BadInput
from xl_composite.jobs.audit import audit
from xl_composite.jobs.fill import fill
from xl_composite.jobs.inp import inp
from xl_composite.jobs.size import size
from xl_composite.jobs.study import study
from xl_composite.jobs.template import template
from xl_composite.text import speaking

EXAMPLE = Path(__file__).parents[1] / "p213fb" / "files" / "example1.inp"


@pytest.fixture(autouse=True)
def nothing_is_printed(capfd):
    yield
    assert tuple(capfd.readouterr()) == ("", "")


@pytest.fixture
def tower(tmp_path):
    rows = [["A", "L1", THESIS, 4.2, 9000], ["A", "L2", THESIS, 4.2, 1000], ["B", "L1", THESIS, 4.2, 2000]]
    return write_book(
        tmp_path / "tower.xlsx", Columns=[["column", "storey", "section", "length", "N_Ed"], *rows]
    )


def test_fill_reports_its_stages_and_its_verdicts(tower):
    stages, counts = [], []

    def progress(about):
        stages.append(about)
        return lambda done, total: counts.append(done / total)

    summary = fill(tower, progress=progress)
    assert (stages, counts[-1]) == (["Reading", "Checking", "Writing"], 1)
    assert (summary.ok, summary.path) == (False, tower.with_name("tower-results.xlsx"))
    assert summary.path.is_file()
    assert "2 OK, 1 FAIL" in summary.lines and str(summary).endswith(str(summary.path))


def test_a_summary_keeps_the_language_that_it_was_made_in(tower):
    with speaking("fr"):
        summary = fill(tower, write=False)
    assert "Poteaux non justifiés" in str(summary)
    assert list(summary.unwritten["status"]) == ["FAIL", "OK", "OK"]
    assert (summary.path, list(tower.parent.iterdir())) == (None, [tower])


def test_what_size_writes_passes_fill(tower):
    sized = size(tower, all_rows=True)
    assert sized.ok and fill(sized.path).ok


@pytest.mark.parametrize(
    ("selected", "sheets"),
    [
        (None, ["A L1", "B L1"]),
        (("Columns", {1, 3}), ["A L2"]),
        (("Columns", {1, 40}), ["A L1", "B L1"]),
        (("Notes", {3}), ["A L1", "B L1"]),
    ],
)
def test_audit_takes_the_rows_that_are_selected_or_else_the_governing_ones(tower, selected, sheets):
    summary = audit(tower, selected=selected)
    assert [name for name in load_workbook(summary.path).sheetnames if " L" in name] == sheets


def test_a_job_that_cannot_run_raises_the_reason(tower):
    for job in (template, study, lambda path: inp(EXAMPLE, path)):
        with pytest.raises(BadInput, match="--force"):
            job(tower)


def test_the_other_jobs_name_what_they_wrote(tmp_path):
    column = {"section": THESIS, "length": 3, "axial": 1500}
    for summary in (
        template(tmp_path / "a.xlsx"),
        study(tmp_path / "b.xlsx", column),
        inp(EXAMPLE, tmp_path / "c.txt"),
    ):
        assert summary.ok and summary.path.is_file() and str(summary.path) in str(summary)
    assert inp(EXAMPLE).unwritten == (tmp_path / "c.txt").read_text(encoding="utf-8")
