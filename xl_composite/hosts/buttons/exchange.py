"""The files through which a button's macro and Python talk. See ribbon.bas and toolbar.bas.

request.txt holds lines of key=value; progress.txt one line; reply.txt the fields of `Reply`, a line each.
Excel writes and reads UTF-16 and paths; LibreOffice, UTF-8 and URLs.
"""

import codecs
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import unquote, urlsplit

LONGEST_MESSAGE = 1000
"""VBA's message box drops the rest."""


class Reply(NamedTuple):
    action: Literal["", "open", "new", "view"] = ""
    """What the macro does with the file: open it, open an untitled copy, or hand it to the system."""
    path: str = ""
    tone: Literal["", "warning"] = ""
    message: str = ""


def warning(message: object) -> Reply:
    return Reply(tone="warning", message=str(message))


def clipped(text: str, longest: int = LONGEST_MESSAGE) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


class Exchange:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.request = folder / "request.txt"
        data = self.request.read_bytes()
        self.encoding = "utf-16" if data.startswith(codecs.BOM_UTF16_LE) else "utf-8"
        lines = (line.partition("=") for line in data.decode(self.encoding, "replace").split("\n"))
        self.fields = {key: value for key, _, value in lines}
        self.in_urls = self["host"] == "libreoffice"

    def __getitem__(self, key: str) -> str:
        return self.fields.get(key, "")

    def path(self, key: str) -> Path | None:
        """None if there is none, or it is on the web, as a workbook in OneDrive is."""
        given = self[key]
        if not given.startswith("file:"):
            return Path(given) if given and "://" not in given else None
        # Slow to import.
        from urllib.request import url2pathname

        url = urlsplit(given)
        return Path(url2pathname(f"//{url.netloc}{url.path}" if url.netloc else url.path))

    def workbook_name(self) -> str:
        return unquote(self["name"]) if self.in_urls else self["name"]

    def lines(self) -> frozenset[int]:
        """The selected rows of the sheet, from 1."""
        spans = (span.split("-") for span in self["rows"].split())
        return frozenset(line for first, last in spans for line in range(int(first), int(last) + 1))

    def _write(self, name: str, text: str) -> None:
        draft = self.folder / f"{name}.part"
        draft.write_bytes(text.encode(self.encoding, "replace"))
        draft.replace(self.folder / name)

    def tell(self, doing: str) -> None:
        self._write("progress.txt", doing)

    def answer(self, reply: Reply) -> None:
        path = Path(reply.path).as_uri() if reply.path and self.in_urls else reply.path
        self._write("reply.txt", "\n".join([reply.action, path, reply.tone, clipped(reply.message)]))
