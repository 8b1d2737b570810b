"""Answers LibreOffice's calls: `python -m xl_composite.hosts.worker LANGUAGE [FILE]`.

With no file, calls and answers are lines of JSON on its pipes, and it ends when they close, as LibreOffice does.
With a file, it answers the one call there and ends: Basic's only way when LibreOffice can't run Python scripts.
"""

import json
import sys
from pathlib import Path
from typing import Any

from xl_composite.hosts import streams
from xl_composite.hosts.calls import Plain, answer
from xl_composite.hosts.skipped import FormulasNeeded, with_blanks
from xl_composite.text import preferring

SEND_FORMULAS = "#FORMULAS?"
"""Basic then calls again, with the formulas that mention the function."""


def _answer(name: str, formulas: str | None, *arguments: Any) -> list[list[Plain]]:
    try:
        return answer(name, with_blanks(name, arguments, formulas))
    except FormulasNeeded:
        return [[SEND_FORMULAS]]


def serve() -> None:
    # Whatever else is printed must not be taken for an answer.
    replies, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        print(json.dumps(_answer(*json.loads(line))), file=replies, flush=True)


def answer_once(path: Path) -> None:
    path.write_bytes(streams.reply(_answer(*streams.read_call(path.read_bytes()))))


if __name__ == "__main__":
    with preferring(sys.argv[1]):
        answer_once(Path(sys.argv[2])) if sys.argv[2:] else serve()
