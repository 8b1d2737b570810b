"""The licence of everything that the installer carries, and a list of them."""

import json
import re
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from xl_composite.hosts.installer.tools import run

_LICENCE_FILE = re.compile(r"(?i)licen[cs]e|copying|notice")
_NOT_CARRIED = ("pip", "setuptools", "wheel", "packaging", "tk", "tzdata", "ca-certificates", "vc", "vcomp14")
"""Of conda-forge's Python."""


class Part(NamedTuple):
    name: str
    version: str
    licence: str
    texts: dict[str, bytes]


def _of_cpython(cpython: Path) -> Iterator[Part]:
    for path in sorted(cpython.glob("conda-meta/*.json")):
        record = json.loads(path.read_bytes())
        if record["name"] not in _NOT_CARRIED:
            folder = Path(record["extracted_package_dir"], "info/licenses")
            found = (file for file in folder.rglob("*") if file.is_file())
            texts = {str(file.relative_to(folder)): file.read_bytes() for file in found}
            yield Part(record["name"], record["version"], record["license"], texts)


def _of_package(package: metadata.Distribution) -> Part:
    about = package.metadata
    classified = [
        line.rpartition(" :: ")[2] for line in about.get_all("Classifier", []) if "License ::" in line
    ]
    named = [*about.get_all("License-Expression", []), *classified, *about.get_all("License", []), ""]
    found = (file for file in package.files or () if _LICENCE_FILE.search(str(file)))
    texts = {
        "/".join(file.parts[1:]).removeprefix("licenses/") or file.name: file.read_binary()
        for file in found
        if Path(str(file.locate())).is_file() and file.suffix not in (".py", ".pyc")
    }
    # A wheel with no licence file states its terms in its metadata.
    texts = texts or {"METADATA.txt": (package.read_text("METADATA") or "").encode()}
    return Part(package.name, package.version, named[0].strip().partition("\n")[0], texts)


def gather(cpython: Path, runtime: Path, folder: Path) -> None:
    packages = [
        *metadata.distributions(path=[str(runtime / "Lib/site-packages")]),
        metadata.distribution("distlib"),
    ]
    nsis = Part(
        "NSIS",
        run("makensis", "-VERSION").strip(),
        "Zlib",
        {"LICENSE.txt": run("makensis", "-LICENSE").encode()},
    )
    parts = sorted(
        [*_of_cpython(cpython), *map(_of_package, packages), nsis], key=lambda part: part.name.lower()
    )
    for part in parts:
        for name, text in part.texts.items():
            (path := folder / part.name / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text)
    lines = (f"{part.name} {part.version}: {part.licence}\n" for part in parts)
    head = "xl-composite carries these works. Each one's terms are in the folder of its name.\n\n"
    (folder / "README.txt").write_text(head + "".join(lines), encoding="utf-8", newline="\r\n")
