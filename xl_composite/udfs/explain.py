"""Worksheet functions that show another function's working, or its reasons."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xl_composite.errors import BadInput, Refusal
from xl_composite.text import Msg, cited, later, sentences, tr
from xl_composite.trace import Traced
from xl_composite.trace.symbols import formula
from xl_composite.udfs import evaluate
from xl_composite.udfs import parameters as p
from xl_composite.udfs.ranges import Limit, LinedUp, is_range, rows
from xl_composite.udfs.registry import FUNCTIONS, Cell, Function, Rows, find
from xl_composite.udfs.sections import THESIS_SECTION
from xl_composite.units import scale

CATEGORY = later("Working and reasons")
MOST_ARGUMENTS = 14
HEADER = (later("step"), later("symbol"), later("formula"), later("value"), later("unit"), later("clause"))


class AboutACall(Function):
    """A function whose arguments are another function's name and arguments, ranges included."""

    def line_up(self, args: Sequence[Any], limit: Limit | None = None) -> LinedUp:
        name, *arguments = args or [None]
        function = find(_NAME.read(np.ravel(name)[0] if is_range(name) and np.size(name) == 1 else name))
        if isinstance(function, AboutACall):
            raise BadInput(Msg("{name} has no working of its own.", name=function.name))
        try:
            lined = function.line_up(arguments, min(function.most_results, self.most_results))
        except Refusal as refusal:
            return LinedUp((), [function, refusal])
        calls = np.empty(int(np.prod(lined.shape)), object)
        calls[:] = [_Call(row) for row in rows(function.parameters, lined)]
        return LinedUp(lined.shape, [function, calls if lined.shape else calls[0]])

    def _single(self, arguments: Sequence[Any]) -> Any:
        return self.rule(*arguments)

    def _each(self, lined: LinedUp) -> list[list[Any]]:
        function, calls = lined.arguments
        return [[function, call] for call in calls]


class _Call:
    """One call's arguments, kept whole inside an array."""

    def __init__(self, arguments: list[Any]) -> None:
        self.arguments = arguments


def _row(node: Traced) -> list[Cell]:
    assert node.label
    label = node.label
    value: Cell = (
        bool(node.value) if isinstance(node.value, bool | np.bool_) else float(node.value) / scale(label.unit)
    )
    if isinstance(value, bool):
        value = tr("true") if value else tr("false")
    elif not np.isfinite(node.value):
        value = tr("not defined")
    return [
        tr(label.about),
        label.symbol,
        formula(node, taken_only=True),
        value,
        label.unit,
        cited(label.clause),
    ]


def _explain(function: Function, call: _Call | Refusal) -> Rows:
    if isinstance(call, Refusal):
        raise call
    (value, findings), record = evaluate.traced(function.rule, function.parameters, call.arguments)
    if refusal := findings.refusal():
        raise refusal
    if not isinstance(value, Traced) and function.gives != "number":
        raise BadInput(
            Msg("EXPLAIN follows functions that give a number, and {name} doesn't.", name=function.name)
        )
    stated = [node for node in record.named if node.label and node.label.role in ("assumption", "solved")]
    steps = record.leading_to([value, *findings.recorded, *stated], taken_only=True)
    result = float(value.value if isinstance(value, Traced) else value) / scale(function.unit)
    # The function's own clause names every standard that it may use, and this call used one.
    clause = value.label.clause if isinstance(value, Traced) and value.label else function.clause
    return [
        [tr(title) for title in HEADER],
        *(_row(node) for node in steps if np.ndim(node.value) == 0),
        [tr(function.about), function.name, "", result, function.unit, cited(clause)],
    ]


def _why(function: Function, call: _Call | Refusal) -> str:
    if isinstance(call, Refusal):
        return str(call)
    findings = evaluate.one(function.rule, function.parameters, call.arguments).findings
    return sentences(findings.reasons() or findings.warnings())


_NAME = p.words("function_name", "The function's name, such as NBRD")
_PARAMETERS = (
    _NAME,
    *(
        p.Parameter(
            f"arg{number}", later("That function's next argument"), "whole", lambda cell: cell, default=None
        )
        for number in range(1, MOST_ARGUMENTS + 1)
    ),
)

EXPLAIN = FUNCTIONS["EXPLAIN"] = AboutACall(
    name="EXPLAIN",
    about=later("The steps of a call, as a table; its last row is the result"),
    category=CATEGORY,
    parameters=_PARAMETERS,
    rule=_explain,
    gives="table",
    unit="",
    clause="",
    limits=later("A call that is refused has no steps: ask WHY."),
    example=("CHI", 0.7, "c"),
)
WHY = FUNCTIONS["WHY"] = AboutACall(
    name="WHY",
    about=later("Why a call is refused, or else its warnings; empty if there are none"),
    category=CATEGORY,
    parameters=_PARAMETERS,
    rule=_why,
    gives="text",
    unit="",
    clause="",
    limits="",
    example=("NFIRD_AnnexG", THESIS_SECTION, 4.2, 60),
)
