"""What xlwings' CallUDF finds under each function's name. Saved workbooks hold this module's name: keep it."""

from collections.abc import Callable
from typing import Any

import xlwings

from xl_composite.hosts.calls import answer
from xl_composite.hosts.excel import configuration
from xl_composite.text import preferring
from xl_composite.udfs import FUNCTIONS

_LANGUAGE = configuration().get("LANGUAGE")
_FIRST_ERROR = -2146826288
_ERRORS = {
    0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A",
    43: "#GETTING_DATA", 45: "#SPILL!", 46: "#CONNECT!", 47: "#BLOCKED!", 48: "#UNKNOWN!", 49: "#FIELD!",
    50: "#CALC!", 51: "#BUSY!",
}  # fmt: skip


def _named(given: object) -> object:
    """Excel's numbers are all floats. A whole number is one of its errors, or comes from a macro."""
    if isinstance(given, tuple):
        return tuple(map(_named, given))
    return _ERRORS.get(given - _FIRST_ERROR, given) if type(given) is int else given


def _udf(name: str) -> Callable[..., Any]:
    def udf(*arguments):  # type: ignore[no-untyped-def]  # xlwings would take a hint for a converter
        with preferring(_LANGUAGE):
            return answer(name, [*map(_named, arguments)])

    udf.__name__ = name
    # Raw both ways: xlwings' own conversion turns error cells into blanks.
    return xlwings.func(xlwings.arg("*arguments", "raw")(xlwings.ret("raw")(udf)))


def __getattr__(name: str) -> Callable[..., Any]:
    """A function of a later release is #N/A in its own cell, and stops no other."""
    if not name[:1].isupper():
        raise AttributeError(name)
    return _udf(name)


globals().update({name: _udf(name) for name in FUNCTIONS})
