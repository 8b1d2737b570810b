import pytest

from tests.named_sections import THESIS
from tests.report.pages import bookmarks
from tests.workbooks.audit.sheets import write_csv
from xl_composite.cli import main
from xl_composite.jobs.report import report


@pytest.fixture
def schedule(tmp_path):
    loads = {("A1", "L2"): 900, ("A1", "L1"): 9000, ("B1", "L1"): 1200}
    rows = [
        {"column": column, "storey": storey, "section": THESIS, "length": 4, "N_Ed": N}
        for (column, storey), N in loads.items()
    ]
    return write_csv(tmp_path / "job.csv", rows)


def calculated(path):
    return [title for title in bookmarks(path) if title[1:3] == "1 "]


def test_by_default_each_stack_has_its_governing_row_and_a_failure_is_no_error(schedule, capsys):
    assert main(["report", str(schedule)]) == 0
    assert calculated(schedule.with_name("job-report.pdf")) == ["A1 L1", "B1 L1"]
    assert "not OK: 1 of 3" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("options", "rows"), [(["--column", "a1", "--all"], ["A1 L2", "A1 L1"]), (["--storey", "L2"], ["A1 L2"])]
)
def test_rows_can_be_chosen(schedule, options, rows):
    assert main(["report", str(schedule), "-o", str(out := schedule.with_name("out.pdf")), *options]) == 0
    assert calculated(out) == rows


def test_french_names_the_file_and_its_parts(schedule):
    assert main(["report", str(schedule), "--lang", "fr", "--column", "B1"]) == 0
    assert "Nomenclature des sections" in bookmarks(schedule.with_name("job-note-de-calcul.pdf"))


@pytest.mark.parametrize(
    "options", [["-o", "job.csv"], ["-o", "out.xlsx"], ["-o", "nowhere/out.pdf"], ["--column", "Z9"]]
)
def test_a_refusal_writes_nothing(schedule, options, monkeypatch, capsys):
    monkeypatch.chdir(schedule.parent)
    before = schedule.read_bytes()
    assert main(["report", "job.csv", *options]) == 2
    assert capsys.readouterr().err and schedule.read_bytes() == before
    assert [path.name for path in schedule.parent.iterdir()] == ["job.csv"]


def test_the_job_tells_its_progress_and_replaces_an_earlier_report(schedule):
    told = []
    first = report(schedule, columns=["B1"])
    again = report(schedule, progress=lambda stage: lambda done, total: told.append((stage, done, total)))
    assert again.path == first.path and calculated(again.path) == ["A1 L1", "B1 L1"]
    assert [done for stage, done, total in told if stage == "Writing" and done < total] == [1, 2]
