"""A function's help, as the Function Wizard and xlwings Lite show it."""

import textwrap

from xl_composite import cells
from xl_composite.text import Msg, cited, figure, tr
from xl_composite.udfs.parameters import Parameter
from xl_composite.udfs.registry import Function

LONGEST, LONGEST_CATEGORY = 255, 32


def _cut(text: str) -> str:
    return text if len(text) <= LONGEST else text[: LONGEST - 1] + "…"


def _with_unit(about: str, unit: str) -> str:
    return f"{tr(about)} [{unit}]." if unit else f"{tr(about).rstrip('.')}."


def category(function: Function) -> str:
    title = tr(function.category).partition(" (")[0]
    return textwrap.shorten(f"XLC: {title}", LONGEST_CATEGORY, placeholder="…")


def function_help(function: Function) -> str:
    return _cut(f"{_with_unit(function.about, function.unit)} {cited(function.clause)}".strip())


def argument_help(parameter: Parameter) -> str:
    about, default = _with_unit(parameter.about, parameter.unit), parameter.default
    if parameter.required:
        return _cut(about)
    if default is None:
        return _cut(f"{about} {tr('Optional.')}")
    shown = figure(default) if isinstance(default, float) else cells.text(default)
    return _cut(f"{about} {Msg('Blank is {default}.', default=shown)}")
