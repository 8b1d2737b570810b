"""A run that can't finish says so, leaves nothing behind, and never exits as if columns had been checked."""

import errno
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.named_sections import THESIS
from tests.schedule.files import write_text
from xl_composite.cli import main
from xl_composite.workbooks.parts.bulk import Body


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_text(tmp_path / "in.csv", [["column", "section", "length", "N_Ed"], ["C1", THESIS, 4.2, 1500]])


def files():
    return [path.name for path in Path().iterdir()]


def raising(error):
    def broken(*_, **__):
        raise error

    return broken


@pytest.mark.parametrize(
    ("error", "lang", "said"),
    [
        (MemoryError(), "en", "not enough memory"),
        (MemoryError(), "fr", "mémoire est insuffisante"),
        (KeyError("a\nb" * 500), "en", "unforeseen error: KeyError"),
        (RecursionError(), "fr", "erreur imprévue"),
    ],
)
def test_any_error_is_one_short_line_and_exit_2(error, lang, said, monkeypatch, capsys):
    monkeypatch.setattr(Body, "spliced_into", raising(error))
    assert main(["fill", "in.csv", "--lang", lang]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert said in line and len(line) < 400
    assert files() == ["in.csv"]


def test_a_package_that_cannot_be_loaded_is_exit_2():
    script = "import sys; sys.modules['numpy'] = None; from xl_composite.cli import main; sys.exit(main())"
    run = subprocess.run([sys.executable, "-c", script, "fill", "in.csv"], capture_output=True, text=True)
    assert run.returncode == 2 and "Traceback" not in run.stderr and "numpy" in run.stderr


def test_sigterm_leaves_no_draft():
    script = (
        "import signal, sys; from xl_composite.cli import main; from xl_composite.workbooks.parts.bulk import Body\n"
        "Body.spliced_into = lambda *_: signal.raise_signal(signal.SIGTERM)\n"
        "sys.exit(main())"
    )
    run = subprocess.run([sys.executable, "-c", script, "fill", "in.csv"], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (128 + signal.SIGTERM, "")
    assert files() == ["in.csv"]


def test_the_callers_handling_of_signals_is_restored():
    before = signal.getsignal(signal.SIGTERM)
    main(["fill", "in.csv"])
    assert signal.getsignal(signal.SIGTERM) == before


@pytest.mark.parametrize("number", [errno.EACCES, errno.EROFS])
def test_a_read_only_folder_is_named_as_such(number, monkeypatch, capsys):
    # A folder's mode doesn't stop an administrator, so the system's refusal is played.
    monkeypatch.setattr(Path, "touch", raising(OSError(number, "refused")))
    assert main(["fill", "in.csv"]) == 2
    said = capsys.readouterr().err
    assert "is read-only" in said and "Excel" not in said


def test_a_file_that_windows_has_locked_may_be_open(monkeypatch, capsys):
    assert main(["fill", "in.csv"]) == 0
    monkeypatch.setattr(Path, "replace", raising(PermissionError(errno.EACCES, "refused")))
    assert main(["fill", "in.csv"]) == 2
    assert "open in Excel" in capsys.readouterr().err
    assert sorted(files()) == ["in-results.xlsx", "in.csv"]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems don't enforce this limit")
@pytest.mark.parametrize("megabytes", [90, 130])
def test_too_little_memory_to_start_is_exit_2(megabytes):
    script = (
        f"import resource, sys; resource.setrlimit(resource.RLIMIT_AS, ({megabytes << 20},) * 2)\n"
        "from xl_composite.cli import main; sys.exit(main())"
    )
    run = subprocess.run([sys.executable, "-c", script, "fill", "in.csv"], capture_output=True, text=True)
    assert run.returncode in ((2,) if megabytes < 128 else (0, 2)) and "Traceback" not in run.stderr
