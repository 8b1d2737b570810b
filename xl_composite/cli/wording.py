"""The help and the usage errors in the current language. A command's module writes its own in plain English."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from xl_composite.text import LANGUAGES, language, tr

ARGPARSE_WORDS = (
    "usage: ",
    "positional arguments",
    "options",
    "show this help message and exit",
    "show program's version number and exit",
    "%(prog)s: error: %(message)s\n",
    "argument %(argument_name)s: %(message)s",
    "the following arguments are required: %s",
    "one of the arguments %s is required",
    "unrecognized arguments: %s",
    "not allowed with argument %s",
    "ignored explicit argument %r",
    "expected one argument",
    "expected at most one argument",
    "expected at least one argument",
    "ambiguous option: %(option)s could match %(matches)s",
    "invalid %(type)s value: %(value)r",
    "invalid choice: %(value)r (choose from %(choices)s)",
)
"""Its own that a user can meet, as Python 3.11 to 3.13 word them."""


def asked_language(argv: Sequence[str] | None) -> str | None:
    """That of --lang. It is needed before parsing, since --help prints as soon as it is met."""
    words = [part for word in (sys.argv[1:] if argv is None else argv) for part in word.split("=", 1)]
    asked = [
        value
        for flag, value in pairwise(words)
        if len(flag) > 2 and "--lang".startswith(flag) and value in LANGUAGES
    ]
    return asked[-1] if asked else None


@contextmanager
def argparse_translated() -> Iterator[None]:
    """argparse passes its words through gettext, which would follow the system's language and not ours."""
    names = vars(argparse)
    gettext = names["_"]
    if language() != "en":
        names["_"] = tr
    try:
        yield
    finally:
        names["_"] = gettext


def texts_of(parser: argparse.ArgumentParser) -> Iterator[tuple[object, str]]:
    """Each text that the help of the parser and its commands shows, as its holder and the attribute's name."""
    places: list[tuple[object, str]] = [(parser, "description"), (parser, "epilog")]
    places += [(group, name) for group in parser._action_groups for name in ("title", "description")]
    for action in parser._actions:
        places += [(action, "help"), (action, "metavar")]
        if isinstance(action, argparse._SubParsersAction):
            places += [(listed, "help") for listed in action._choices_actions]
            for command in dict.fromkeys(action.choices.values()):
                yield from texts_of(command)
    for holder, name in places:
        if isinstance(text := getattr(holder, name), str) and text != argparse.SUPPRESS:
            yield holder, name


def translated(parser: argparse.ArgumentParser) -> argparse.ArgumentParser:
    for holder, name in texts_of(parser):
        setattr(holder, name, tr(getattr(holder, name)))
    return parser
