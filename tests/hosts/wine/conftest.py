"""One prefix serves the whole run. Each test has it to itself, as the installer left it, in a session of its own."""

import os
import shutil
import sys

import pytest

from tests.hosts import chains
from tests.hosts.wine.prefix import LINKER, Windows
from xl_composite.hosts.installer.building import build


def install(windows, *options):
    return windows.quietly(windows.folder / "installer.exe", "/S", *options)


def _restore(windows):
    """Installs, or puts back the user's files as they were after that."""
    places = {windows.ours: windows.folder / "ours", windows.add_in.parent: windows.folder / "start-up"}
    ready = windows.program / "diagnosis.txt"
    fresh = not (ready.exists() and all(kept.exists() for kept in places.values()))
    if fresh:
        assert install(windows, "/LANG=en") == 0, ready.exists() and ready.read_text("utf-8-sig")
    for source, copy in places.items() if fresh else zip(places.values(), places, strict=True):
        shutil.rmtree(copy, ignore_errors=True)
        shutil.copytree(source, copy)


@pytest.fixture
def windows(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("Wine is run on Linux")
    import fcntl

    chains.require(programs=["wine", "makensis", LINKER], modules=["uv", "distlib"], fetched=[chains.CPYTHON])
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "windows"
    folder.mkdir(exist_ok=True)
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        windows = Windows(folder)
        if not (folder / "installer.exe").exists():
            windows.create()
            build(folder).rename(folder / "installer.exe")
        with windows.switched_on():
            _restore(windows)
            yield windows
