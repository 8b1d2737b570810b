"""Headless LibreOffice for tests. Each run has a profile of its own, and ends by itself."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>
"""


def soffice():
    """The program's path. Without it a test skips, except in CI, where it fails."""
    path = shutil.which("soffice")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("LibreOffice Calc is not installed")
    return path


def convert(paths, to, folder, profile=None):
    """Open workbooks, recalculate them and save them in `folder` as `to` (xlsx, pdf…). Gives the new paths."""
    with tempfile.TemporaryDirectory() as scratch:
        user = Path(profile or scratch) / "user"
        user.mkdir(parents=True, exist_ok=True)
        if not (user / "registrymodifications.xcu").exists():
            (user / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE)
        command = [soffice(), f"-env:UserInstallation={user.parent.resolve().as_uri()}", "--headless"]
        command += ["--convert-to", to, "--outdir", str(folder), *map(str, paths)]
        subprocess.run(command, check=True, capture_output=True, timeout=600)
    return [Path(folder) / Path(path).with_suffix("." + to.split(":")[0]).name for path in paths]


if __name__ == "__main__":
    # python -m tests.office WORKBOOK FOLDER: one picture a page, to look at.
    import sys

    import pypdfium2

    (pdf,) = convert([sys.argv[1]], "pdf", sys.argv[2])
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        page.render(1.2).to_pil().save(pdf.with_name(f"{pdf.stem}-{number:03}.png"))
