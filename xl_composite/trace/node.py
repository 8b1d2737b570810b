"""The record of a calculation: a graph of operations, some of them named."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal, NamedTuple, Self

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

Role = Literal["input", "data", "step", "limit", "solved", "assumption"]
"""input: free to change. data: fixed by the section text. solved: found by iteration.
limit: true inside a method's field. assumption: true while this record still fits the inputs."""


class Label(NamedTuple):
    role: Role
    symbol: str
    unit: str
    about: str
    clause: str
    topic: str


# The numpy functions that a rule may use: each has a spreadsheet equivalent.
UFUNCS = frozenset(
    "add subtract multiply divide power negative absolute sqrt minimum maximum floor ceil remainder "  # noqa: SIM905
    "log10 log exp sin cos tan arctan less less_equal greater greater_equal equal not_equal "
    "logical_and logical_or logical_not".split()
)
_ALIASES = {"bitwise_and": "logical_and", "bitwise_or": "logical_or", "invert": "logical_not"}


class Traced(NDArrayOperatorsMixin):
    """A value with the operation that gave it.

    `op` is a name in `UFUNCS`, `where`, or one of:
    `named` (expression), which has a `label`; `constant` (), a number or a column of them;
    `at_most` (a, b), a ≤ b but for rounding; `all` (flags…); `pick` (index from 0, options…);
    `interp` (x, table, name); `entry` (table, name, row); `row_of` (x, column); `cell` (column, row).
    """

    __slots__ = ("args", "label", "live", "op", "value")

    def __init__(self, op: str, args: tuple[Any, ...], value: Any, label: Label | None = None) -> None:
        self.op, self.args, self.value, self.label = op, args, value, label
        self.live: bool = (label is not None and label.role in ("input", "solved")) or any(
            isinstance(arg, Traced) and arg.live for arg in args
        )
        """False if no input can change it."""

    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        raise TypeError("a rule must branch with np.where or possible(), so that both branches are recorded")

    def __getitem__(self, key: tuple[()]) -> Self:
        """Rules write `np.where(…)[()]` to get a fast numpy scalar in place of an array of no dimension."""
        if key != ():
            raise TypeError("use cell() to read a column")
        return self

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **kwargs: Any) -> Any:
        if not is_tracing():
            return getattr(ufunc, method)(*map(plain, inputs), **kwargs)
        op = _ALIASES.get(ufunc.__name__, ufunc.__name__)
        if method != "__call__" or kwargs or op not in UFUNCS:
            return NotImplemented
        if op in ("logical_and", "logical_or"):
            for known, other in (inputs, inputs[::-1]):
                # A condition that no input can change leaves nothing to record.
                if isinstance(known, bool | np.bool_):
                    return other if known == (op == "logical_and") else np.bool_(known)
        return apply(op, getattr(np, op), *inputs)

    def __array_function__(self, func: Any, types: Any, args: Any, kwargs: Any) -> Any:
        if not is_tracing():
            return func(*map(plain, args), **kwargs)
        if func is np.where:
            condition, if_true, if_false = args
            if not isinstance(condition, Traced):
                chosen = if_true if condition else if_false
                return chosen if isinstance(chosen, Traced) else np.asarray(chosen)[()]
            return apply("where", lambda *values: np.where(*values)[()], *args)
        if func is np.clip:
            return np.minimum(np.maximum(args[0], args[1]), args[2])
        return NotImplemented


def plain(value: Any) -> Any:
    """The number behind a value, traced or not."""
    return value.value if isinstance(value, Traced) else value


def apply(op: str, function: Callable[..., Any], *args: Any) -> Any:
    """`function(*args)`, recorded as `op` if an argument is traced."""
    value = function(*map(plain, args))
    recorder = active.get()
    if recorder is None or not any(isinstance(arg, Traced) for arg in args):
        return value
    return recorder.node(op, args, value)


def _identity(arg: Any) -> Hashable:
    return arg if isinstance(arg, int | float | str | np.generic) else ("object", id(arg))


class Recorder:
    """Inside `with Recorder() as record:`, named steps gather in `record.named`, in order.

    The same operation on the same operands is one node, so a rule called twice is written once.
    So is a step that no input can change, however it is reached, if its value is the same.
    """

    def __init__(self) -> None:
        self.named: list[Traced] = []
        self.topic = ""
        self.suffix = ""
        self.memo: dict[Hashable, Any] = {}
        """Results of rules that would only record the same nodes again."""
        self._nodes: dict[Hashable, Traced] = {}

    def __enter__(self) -> Self:
        self._token = active.set(self)
        return self

    def __exit__(self, *error: object) -> None:
        active.reset(self._token)

    def node(self, op: str, args: tuple[Any, ...], value: Any) -> Traced:
        return self._nodes.setdefault((op, *map(_identity, args)), Traced(op, args, value))

    def constant(self, value: float) -> Traced:
        return self._nodes.setdefault(("constant", value), Traced("constant", (), np.float64(value)))

    def name(self, role: Role, symbol: str, value: Any, unit: str, about: str, clause: str) -> Traced:
        constant = not isinstance(value, Traced)
        key: Hashable = ("named", symbol, about, id(value))
        if role == "solved":
            # Two equations may share a root today, and not after an input changes.
            key = ("solved", len(self.named))
        elif constant or (role == "step" and not value.live):
            key = ("fixed", symbol, about, np.asarray(plain(value), float).tobytes())
        if key not in self._nodes:
            if constant:
                value = Traced("constant", (), np.asarray(value)[()])
            label = Label(role, symbol and symbol + self.suffix, unit, about, clause, self.topic)
            self._nodes[key] = Traced("named", (value,), value.value, label)
            self.named.append(self._nodes[key])
        return self._nodes[key]

    def leading_to(self, results: Iterable[Any], *, taken_only: bool = False) -> list[Traced]:
        """The named nodes that `results` rest on; with `taken_only`, through the branches taken alone."""
        reached: set[int] = set()
        pending = list(results)
        while pending:
            node = pending.pop()
            if isinstance(node, Traced) and id(node) not in reached:
                reached.add(id(node))
                pending += operands_taken(node) if taken_only else node.args
        return [node for node in self.named if id(node) in reached]


def expression(node: Traced) -> Iterator[Traced]:
    """What a node is worked from, down to the named nodes and with them."""
    for arg in node.args:
        if isinstance(arg, Traced):
            yield arg
            if arg.label is None:
                yield from expression(arg)


def operands_taken(node: Traced) -> tuple[Any, ...]:
    """A node's operands, less those of the branches that it did not take."""
    if node.op == "where" and np.ndim(node.value) == 0:
        return node.args[0], node.args[1 if plain(node.args[0]) else 2]
    if node.op == "pick":
        return node.args[0], node.args[1 + int(plain(node.args[0]))]
    return node.args


active: ContextVar[Recorder | None] = ContextVar("recorder", default=None)


def is_tracing() -> bool:
    return active.get() is not None


@contextmanager
def untraced() -> Iterator[None]:
    """Inside the block, traced operands act as plain numbers and nothing is recorded."""
    token = active.set(None)
    try:
        yield
    finally:
        active.reset(token)
