"""The one list of worksheet functions. Every host, `call` and the reference pages are built from it."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from xl_composite import cells
from xl_composite.errors import BadInput, Refusal
from xl_composite.text import Msg, nearest, tr
from xl_composite.udfs import evaluate
from xl_composite.udfs.parameters import Parameter
from xl_composite.udfs.ranges import Limit, LinedUp, line_up, rows
from xl_composite.units import scale

Gives = Literal["number", "text", "table"]
Cell: TypeAlias = float | str | bool | Refusal
"""A host shows a `Refusal` as the error value named by its `cell_error`."""
Rows: TypeAlias = list[list[Cell]]
NUMBERS, ONE_BY_ONE = Limit(5_000_000), Limit(100_000)
"""Numbers are worked out as arrays; text and tables a call at a time."""


@dataclass(frozen=True, eq=False)
class Function:
    """A worksheet function. Calling it is the Python interface; hosts use `cells`."""

    name: str
    about: str
    category: str
    parameters: tuple[Parameter, ...]
    rule: evaluate.Rule
    gives: Gives
    unit: str
    clause: str
    limits: str
    example: tuple[object, ...]
    most_results: Limit = ONE_BY_ONE

    @cached_property
    def __signature__(self) -> inspect.Signature:
        either = inspect.Parameter.POSITIONAL_OR_KEYWORD
        return inspect.Signature(
            [
                inspect.Parameter(
                    p.name, either, default=inspect.Parameter.empty if p.required else p.default
                )
                for p in self.parameters
            ]
        )

    @property
    def __name__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"<{self.name}{self.__signature__}: {self.about}>"

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """A single call gives a value or raises a `Refusal`. Ranges give an array, with NaN where refused."""
        if kwargs:
            bound = self.__signature__.bind_partial(*args, **kwargs).arguments
            args = tuple(bound.get(parameter.name) for parameter in self.parameters)
        lined = self.line_up(args)
        if not lined.shape:
            value = self._single(lined.arguments)
            return _without_refusals(value) if self.gives == "table" else value
        if self.gives == "number":
            return self._numbers(lined).values.reshape(lined.shape)
        values = _without_refusals(self._spilled(lined))
        return values if self.gives == "table" else np.array(values, object).reshape(lined.shape)

    def cells(self, *args: Any) -> Rows:
        """What the calling cells show. A refusal is returned in its cell, never raised."""
        try:
            lined = self.line_up(args)
            if lined.shape:
                return self._spilled(lined)
            value = self._single(lined.arguments)
        except Refusal as refusal:
            return [[refusal]]
        return list(value) if self.gives == "table" else [[value]]

    def line_up(self, args: Sequence[Any], limit: Limit | None = None) -> LinedUp:
        count = len(self.parameters)
        if not all(map(cells.is_blank, args[count:])):
            raise BadInput(Msg("{name} takes at most {count} arguments.", name=self.name, count=count))
        return line_up(
            self.parameters, [*args[:count], *[None] * (count - len(args))], limit or self.most_results
        )

    def _single(self, arguments: Sequence[Any]) -> Any:
        value, findings = evaluate.one(self.rule, self.parameters, arguments)
        if refusal := findings.refusal():
            raise refusal
        return float(value) / scale(self.unit) if self.gives == "number" else value

    def _numbers(self, lined: LinedUp) -> evaluate.Results:
        results = evaluate.many(self.rule, self.parameters, lined.arguments, int(np.prod(lined.shape)))
        return results._replace(values=results.values / scale(self.unit))

    def _attempt(self, arguments: Sequence[Any]) -> Any:
        try:
            return self._single(arguments)
        except Refusal as refusal:
            return refusal

    def _each(self, lined: LinedUp) -> list[list[Any]]:
        return rows(self.parameters, lined)

    def _spilled(self, lined: LinedUp) -> Rows:
        if self.gives == "number":
            values, errors = self._numbers(lined)
            said = Msg("Refused: WHY gives the reason.")
            refusals = {error: error(said) for error in set(errors) if error}
            flat = [refusals.get(error, value) for value, error in zip(values.tolist(), errors, strict=True)]
        else:
            flat = [self._attempt(arguments) for arguments in self._each(lined)]
        return stacked(flat) if self.gives == "table" else shaped(flat, lined.shape)


def shaped(flat: list[Cell], shape: tuple[int, ...]) -> Rows:
    width = shape[1] if len(shape) == 2 else 1
    return [flat[start : start + width] for start in range(0, len(flat), width)]


def stacked(tables: Sequence[Rows | Refusal]) -> Rows:
    """Several calls' tables under one header, with a last column that numbers the calls."""
    header = next((table[0] for table in tables if not isinstance(table, Refusal)), [""])
    body: Rows = []
    for case, table in enumerate(tables, 1):
        lines: Rows = [[table] * len(header)] if isinstance(table, Refusal) else table[1:]
        body += [[*line, float(case)] for line in lines]
    return [[*header, tr("case")], *body]


def _without_refusals(table: Rows) -> Rows:
    return [[np.nan if isinstance(cell, Refusal) else cell for cell in row] for row in table]


FUNCTIONS: dict[str, Function] = {}


def worksheet(
    category: str,
    about: str,
    *parameters: Parameter,
    example: tuple[object, ...],
    unit: str = "",
    gives: Gives = "number",
    clause: str = "",
    limits: str = "",
    most_results: Limit | None = None,
) -> Callable[[evaluate.Rule], Function]:
    """Register a rule as a worksheet function of the same name.

    The rule takes and gives engine units. One that gives a number must work on arrays and traced
    values alike. One that gives text or a table (header row first, in the user's units) sees single values.
    """

    def register(rule: evaluate.Rule) -> Function:
        most = most_results or (NUMBERS if gives == "number" else ONE_BY_ONE)
        function = Function(
            rule.__name__, about, category, parameters, rule, gives, unit, clause, limits, example, most
        )
        FUNCTIONS[function.name] = function
        return function

    return register


def find(name: object) -> Function:
    typed = cells.text(name).removeprefix("=").removesuffix("()")
    for function in FUNCTIONS.values():
        if function.name.lower() == typed.lower():
            return function
    raise BadInput(
        Msg(
            "There is no function '{name}'. Did you mean {near}?",
            name=typed[:40],
            near=nearest(typed[:40], FUNCTIONS),
        )
    )
