"""The functions as xlwings Lite finds them, through the `xlwings_lite` entry point: Excel on Mac and the web."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xl_composite.hosts.calls import Plain, answer, required_count
from xl_composite.hosts.wording import argument_help, function_help
from xl_composite.hosts.zeros import without_false_zeros
from xl_composite.udfs import FUNCTIONS
from xl_composite.udfs.registry import Function


def _signature(function: Function) -> inspect.Signature:
    """With no hints, which xlwings would take for converters, and None for each default."""
    required = required_count(function)
    either, empty = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.empty
    return inspect.Signature(
        [
            inspect.Parameter(parameter.name, either, default=empty if at < required else None)
            for at, parameter in enumerate(function.parameters)
        ]
    )


def _custom_function(function: Function) -> Callable[..., Any]:
    signature = _signature(function)

    def custom(*args: Any, **kwargs: Any) -> list[list[Plain]]:
        given = signature.bind(*args, **kwargs)
        given.apply_defaults()
        # Lite makes real errors of their texts.
        return answer(function.name, without_false_zeros(function.name, given.args))

    custom.__name__ = custom.__qualname__ = function.name
    custom.__doc__, custom.__annotations__ = function_help(function), {}
    vars(custom)["__signature__"] = signature
    decorated: Callable[..., Any] = custom
    for parameter in function.parameters:
        # Without err_to_str an error cell arrives as a blank, and would take the default.
        options = {"ndim": 2, "err_to_str": True, "doc": argument_help(parameter)}
        decorated = xlwings.arg(parameter.name, **options)(decorated)
    return xlwings.func(name=function.name)(decorated)


globals().update({name: _custom_function(function) for name, function in FUNCTIONS.items()})
