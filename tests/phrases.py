"""Finds every English text in the source that a user can see.

`python -m tests.phrases [PATH…]` prints those that have no French yet, ready to paste into a catalogue.
"""

import ast
import json
import sys
from pathlib import Path

import xl_composite
from xl_composite.cli import build_parser
from xl_composite.cli.wording import ARGPARSE_WORDS, texts_of
from xl_composite.text import french, speaking

PACKAGE = Path(xl_composite.__file__).parent
# Where each function takes a text for the user, by position.
POSITIONS = {
    "Msg": [0], "tr": [0], "later": [0], "topic": [0], "Table": [0],
    "step": [3], "holds": [2], "given": [3], "column": [3], "solved": [4], "assume": [1],
    "at_most": [3], "at_least": [3], "within": [4], "require": [1],
    "worksheet": [1], "number": [3, 6], "length": [2], "choice": [1], "words": [1], "optional": [1],
    "Bounded": [3],
}  # fmt: skip
KEYWORDS = ("hint", "limits", "about")


def phrases(paths=(PACKAGE,)):
    found = {}
    for path in map(Path, paths):
        for file in sorted(path.rglob("*.py")) if path.is_dir() else [path]:
            for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
                for text in _texts(node) if isinstance(node, ast.Call) else ():
                    found.setdefault(text, file)
    if any(map((PACKAGE / "cli").is_relative_to, (Path(path).resolve() for path in paths))):
        found = dict.fromkeys(_help_texts(), PACKAGE / "cli") | found
    return found


def _help_texts():
    """From the parser itself, so that no command or flag is missed, however it is added."""
    with speaking("en"):
        return [*ARGPARSE_WORDS, *(getattr(*place) for place in texts_of(build_parser()))]


def _texts(call):
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
    if name not in POSITIONS:
        return []
    arguments = [call.args[at] for at in POSITIONS[name] if at < len(call.args)]
    arguments += [keyword.value for keyword in call.keywords if keyword.arg in KEYWORDS]
    return [
        a.value for a in arguments if isinstance(a, ast.Constant) and isinstance(a.value, str) and a.value
    ]


if __name__ == "__main__":
    for phrase in phrases(sys.argv[1:] or [PACKAGE]):
        if phrase not in french():
            print(json.dumps(phrase, ensure_ascii=False), '= ""')
