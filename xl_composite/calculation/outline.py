"""The order of a sheet's steps, their chapters, and which of them decided the verdict."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from xl_composite.calculation import Calculation
from xl_composite.trace import Label, Traced, plain
from xl_composite.trace.node import expression, operands_taken

MODEL_TOPIC = "Fire: advanced model"
_CLASS = re.compile(r"(?<=[_,])R(\d+)|(?<=,)n−1$")


@dataclass(eq=False)
class Chapter:
    topic: str
    steps: list[Traced] = field(default_factory=list)
    needs: set["Chapter"] = field(default_factory=set)
    """The chapters that its steps refer to."""
    continued: bool = False

    def rests_on(self, other: "Chapter") -> bool:
        reached, pending = set[Chapter](), [self]
        while pending:
            new = pending.pop().needs - reached
            reached |= new
            pending += new
        return other in reached


def label_of(named: Traced) -> Label:
    assert named.label
    return named.label


def operands(named: Traced) -> list[Traced]:
    """The named nodes that a step's formula refers to."""
    return [node for node in expression(named) if node.label]


def chapters(
    steps: Iterable[Traced], refers_to: Callable[[Traced], Iterable[Traced]] = operands
) -> list[Chapter]:
    """One for each topic, each after those it refers to. A topic is split only where that can't be done."""
    found: list[Chapter] = []
    home: dict[Traced, Chapter] = {}
    for step in steps:
        topic, needs = label_of(step).topic, {home[node] for node in refers_to(step) if node in home}
        begun = [chapter for chapter in found if chapter.topic == topic]
        chapter = next((c for c in begun if not any(needed.rests_on(c) for needed in needs)), None)
        if chapter is None:
            found.append(chapter := Chapter(topic, continued=bool(begun)))
        chapter.steps.append(step)
        chapter.needs |= needs - {chapter}
        home[step] = chapter
    return _in_order(found)


def _in_order(found: list[Chapter]) -> list[Chapter]:
    """As they were begun, but with "Annex G, web" beside "Annex G, flanges"."""
    families = [chapter if chapter.continued else chapter.topic.partition(",")[0] for chapter in found]
    rank = {chapter: (families.index(families[at]), at) for at, chapter in enumerate(found)}
    ordered: dict[Chapter, None] = {}

    def place(chapters: Iterable[Chapter]) -> None:
        for chapter in sorted(chapters, key=rank.__getitem__):
            if chapter not in ordered:
                place(chapter.needs)
                ordered[chapter] = None

    place(found)
    return list(ordered)


class Decisive(NamedTuple):
    """What bears on the verdict with the inputs as they are."""

    steps: set[Traced]
    rows: dict[Traced, set[int]]
    """Of each column of working, those that are read."""
    other_classes: set[Traced]
    """The lines for fire classes that weren't asked for."""


def _is_switched_off(node: Any) -> bool:
    """A check that doesn't apply, and so gives 0."""
    is_choice = isinstance(node, Traced) and node.op == "named" and node.args[0].op == "where"
    return is_choice and not np.any(node.value)


def _is_settled_by_one(node: Traced) -> bool:
    """A false `and` or a true `or`."""
    return (
        node.op in ("logical_and", "logical_or")
        and not np.ndim(node.value)
        and bool(node.value) == (node.op == "logical_or")
    )


def _deciding(node: Traced) -> Sequence[Any]:
    """The operands without which a node's value can't be understood."""
    if np.ndim(node.value):
        return node.args
    if node.op == "all" and not node.value:
        return [limit for limit in node.args if not limit.value]
    if node.op == "maximum":
        return [arg for arg in node.args if not _is_switched_off(arg)]
    return operands_taken(node)


def _reach(ends: Iterable[Any], known: set[Traced]) -> set[Traced]:
    """`known`, with all that decides `ends`. Of two reasons that each suffice, the shorter to give is taken."""
    reached, pending, choices = set(known), list(ends), []
    while pending:
        node = pending.pop()
        if isinstance(node, Traced) and node not in reached:
            reached.add(node)
            if _is_settled_by_one(node):
                choices.append([arg for arg in node.args if bool(plain(arg)) == bool(node.value)])
            else:
                pending += _deciding(node)
    for reasons in choices:
        reached = min((_reach([reason], reached) for reason in reasons), key=len)
    return reached


def _binds_later(limit: Traced) -> bool:
    """A limit that only a longer fire would bring in."""
    test = limit.args[0]
    if (
        test.op != "logical_or"
        or getattr(test.args[1], "op", "") != "logical_not"
        or not np.all(test.args[1].value)
    ):
        return False
    return any(node.label and node.label.unit == "min" for node in expression(test.args[1]))


def _other_classes(steps: Sequence[Traced]) -> set[Traced]:
    """A method reads its first class that is no less than the one required, or a higher one that gives more."""
    required = next((step for step in steps if label_of(step).symbol == "t_req"), None)
    if required is None:
        return set()
    families: dict[tuple[str, str], dict[Traced, int]] = defaultdict(dict)
    for step in steps:
        label = label_of(step)
        if not np.ndim(step.value) and (named := _CLASS.search(label.symbol)):
            families[label.topic, _CLASS.sub("", label.symbol)][step] = int(named[1] or 0)
    others = {step for step in steps if label_of(step).role == "limit" and _binds_later(step)}
    for family in families.values():
        enough = [step for step in sorted(family, key=family.__getitem__) if family[step] >= required.value]
        read = {step for step in enough if family[step] == family[enough[0]] or step.value > enough[0].value}
        others |= family.keys() - read
    return others


def decisive(calculation: Calculation, steps: Sequence[Traced]) -> Decisive:
    checks, leading_to = calculation.checks, calculation.record.leading_to
    given = {step for step in steps if label_of(step).role in ("input", "data") and not np.ndim(step.value)}
    ends = [
        end
        for check in checks
        for end in (
            check.utilisation,
            check.method,
            *check.limits,
            *(result.step for result in check.results),
        )
    ]
    if calculation.second_opinion:
        ends.append(calculation.second_opinion.resistance)
    others = _other_classes(steps)
    reached = _reach(ends, given.union(others, *(check.spare for check in checks)))
    for assumption in (assumption for check in checks for assumption in check.assumptions):
        if all(node in reached for node in leading_to([assumption]) if label_of(node).role == "solved"):
            reached = _reach([assumption], reached)
    # A method that breaks one limit still shows the others that it meets, where that takes no more working.
    met = (
        step for step in steps if label_of(step).role == "limit" and not np.ndim(step.value) and step.value
    )
    reached |= {limit for limit in met if reached.issuperset(operands(limit))}
    if any(check.spare for check in checks) and not (calculation.model or calculation.second_opinion):
        reached -= {step for step in steps if label_of(step).topic == MODEL_TOPIC}
    rows: dict[Traced, set[int]] = defaultdict(set)
    for read in (node for node in reached if node.op == "cell"):
        for column in leading_to(read.args[:1]):
            rows[column].add(int(plain(read.args[1])))
    return Decisive(reached - others, rows, others)
