"""What the tests under Wine and Pyodide need from elsewhere. `python -m tests.hosts.chains` fetches it."""

import json
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest
from packaging.requirements import Requirement

from tests.hosts.support import PROJECT
from xl_composite.hosts.installer import building, runtime

PYODIDE = building.SOURCE / "build" / "pyodide"
WHEELS = PYODIDE / "wheels"
CPYTHON = building.CACHE / "cpython" / "fetched"


def require(*, programs=(), modules=(), fetched=()):
    """Without them a test skips, except in CI, where it fails."""
    missing = [name for name in programs if not shutil.which(name)]
    missing += [name for name in modules if not find_spec(name)]
    missing += [str(path.relative_to(building.SOURCE)) for path in fetched if not path.exists()]
    if missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {', '.join(missing)}: see .ci/run")


def needed_in_pyodide():
    required = map(Requirement, PROJECT["dependencies"])
    return {r.name for r in required if not r.marker or r.marker.evaluate({"sys_platform": "emscripten"})}


def fetch_pyodide():
    shutil.rmtree(PYODIDE, ignore_errors=True)
    PYODIDE.mkdir(parents=True)
    subprocess.run(
        ["npm", "install", "--no-audit", "--no-fund", "--prefix", PYODIDE, "pyodide@314"], check=True
    )
    about = json.loads((PYODIDE / "node_modules/pyodide/pyodide-lock.json").read_bytes())["info"]
    platform = [
        "--platform",
        f"pyemscripten_{about['abi_version']}_wasm32",
        "--python-version",
        about["python"],
    ]
    # xlwings is Lite's own. Only a pre-release of numpy is built for this platform.
    pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary", ":all:"]
    subprocess.run([*pip, *platform, "--dest", WHEELS, "xlwings", *needed_in_pyodide()], check=True)


if __name__ == "__main__":
    fetch_pyodide()
    runtime.fetch_cpython(building.CACHE)
