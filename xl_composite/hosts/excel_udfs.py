"""What xlwings' CallUDF finds under each function's name. Saved workbooks hold this module's name: keep it."""

from collections.abc import Callable
from typing import Any

import xlwings

from xl_composite.hosts.calls import answer
from xl_composite.hosts.excel import configuration
from xl_composite.text import preferring
from xl_composite.udfs import FUNCTIONS

_LANGUAGE = configuration().get("LANGUAGE")


def _udf(name: str) -> Callable[..., Any]:
    def udf(*arguments):  # type: ignore[no-untyped-def]  # xlwings would take a hint for a converter
        with preferring(_LANGUAGE):
            return answer(name, arguments)

    udf.__name__ = name
    # Raw both ways: xlwings' own conversion turns error cells into blanks.
    return xlwings.func(xlwings.arg("*arguments", "raw")(xlwings.ret("raw")(udf)))


def __getattr__(name: str) -> Callable[..., Any]:
    """A function of a later release is #N/A in its own cell, and stops no other."""
    if not name[:1].isupper():
        raise AttributeError(name)
    return _udf(name)


globals().update({name: _udf(name) for name in FUNCTIONS})
