"""Which steps a column's pages work out. Those nearest to the verdict come first, until the room is used."""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from itertools import count

from xl_composite.calculation import Calculation, Check
from xl_composite.calculation.outline import label_of, operands
from xl_composite.report.terms import EXTREMES, Comparison, Term, Terms, is_given
from xl_composite.rules.fire.methods import METHODS
from xl_composite.sections import Kind
from xl_composite.trace import Traced, plain

# How far from the verdict a step counts as being. Each formula on the way adds 1.
_LESSER_CHECK = 11
_LESSER_SITUATION = 2
"""Of cold and fire, the one that doesn't govern."""
_PROOF = 4
_OBVIOUS = 12
"""One operation on the inputs, such as f_y / γ_a."""
_LOOK_AHEAD = 16
_RIVAL = 0.5
"""A check that doesn't govern is worked out, if there is room, from this share of the one that does."""
MODEL_RESULT = "N_adv"
_OF_HOT_STEEL = ("class_fi", "k_sh·A_m/V", "A_p/V", "θ_a", "f_y,θ", "N_b,z,fi,Rd")
"""What a checker looks for, though it is far from the verdict or reaches it through a history in time."""
_COME_BEFORE = {"θ_a": ("k_sh·A_m/V", "A_p/V"), "f_y,θ": ("class_fi", "class_N,fi")}


def is_decided(check: Check) -> bool:
    """False for a check that was refused, whose result must not be shown."""
    if check.utilisation is None or not check.results:
        return False
    return all(limit.value for limit in check.limits) and math.isfinite(plain(check.utilisation))


def ratios_of(check: Check) -> dict[str, Traced]:
    """Those that apply, or the first if none does."""
    named = {name: _named(ratio) for name, ratio in check.ratios.items() if isinstance(ratio, Traced)}
    return {name: ratio for name, ratio in named.items() if ratio.value} or dict(list(named.items())[:1])


def _named(ratio: Traced) -> Traced:
    """A ratio with no symbol is the greatest of several that have one."""
    return ratio if ratio.label else max(operands(ratio), key=lambda step: step.value == ratio.value)


def limits_of(calculation: Calculation, check: Check) -> list[Traced]:
    """In fire, with those of the method that gave the result."""
    if check.method is None:
        return check.limits
    symbol = f"ok_{METHODS[int(plain(check.method))].tag}"
    applies = [step for step in calculation.record.named if label_of(step).symbol == symbol]
    return [*check.limits, *(limit for step in applies for limit in operands(step))]


class Selection:
    def __init__(self, calculation: Calculation, wanted: Sequence[Traced] = ()) -> None:
        """Steps that are `wanted` are shown though no formula leads to them."""
        self.terms = Terms(calculation.record.named)
        self.checks = [check for check in calculation.checks if is_decided(check)]
        self.limits: dict[Traced, list[Comparison]] = {}
        """Those of a check that was made, or those that kept one from being made."""
        seen: set[Comparison] = set()
        for check in calculation.checks:
            broken = [limit for limit in check.limits if not limit.value]
            for limit in limits_of(calculation, check) if is_decided(check) else broken:
                if new := [test for test in self.terms.comparisons(_binding(limit)) if test not in seen]:
                    self.limits[limit] = new
                    seen.update(new)
        self.results = {ratio for check in self.checks for ratio in ratios_of(check).values()}
        self.results |= {check.utilisation for check in self.checks if check.method is not None}
        self._governing = [_governing(check) for check in self.checks]
        self._ends = [
            self.terms.first_name(result.step)
            for check in self.checks
            for result in check.results
            if result.step is not check.utilisation
        ]
        self._ends += self._governing
        # A steel section's class enters by conditions alone, which no formula shows.
        reached = calculation.record.leading_to([check.utilisation for check in self.checks], taken_only=True)
        self._wanted = [step for step in reached if label_of(step).symbol in ("class_N", "class")][-1:]
        if calculation.section.kind is Kind.STEEL and any(check.method is not None for check in self.checks):
            wanted = [step for step in calculation.record.named if label_of(step).symbol in _OF_HOT_STEEL]
        loads = (check.load for check in self.checks if getattr(check.load, "label", None))
        self._wanted += map(self.terms.first_name, (*wanted, *loads))
        self._ends += self._wanted
        self.proofs = _proofs(calculation.record.named)
        ranked = sorted(self._by_distance())
        self._ranked = [step for _, _, step in ranked]
        used = {other for step in self.shown(self._ranked) for other in self.needs(step)}
        self.asides = set(self._ends) - used - set(self._wanted)
        """Results of `fill` that no step uses, such as the critical temperature."""
        self.essential = {step for distance, _, step in ranked if distance < _LESSER_CHECK}

    def needs(self, step: Traced) -> list[Traced]:
        """The steps whose symbols are in its working."""
        formula, because, *_ = self.terms.definition(step)
        return [*(formula.steps() if formula else ()), *(used for test in because for used in test.steps())]

    def rests_on(self, step: Traced) -> list[Traced]:
        """With those that a table was entered with, and the value that it proves."""
        proved = [solved for solved, proofs in self.proofs.items() if step in {*proofs}]
        symbol = label_of(step).symbol
        unseen = [other for other in self._wanted if label_of(other).symbol in _COME_BEFORE.get(symbol, ())]
        if symbol == MODEL_RESULT:
            return self._wanted
        return [*self.needs(step), *self.terms.definition(step).sources, *proved, *unseen]

    def _can_be_worked(self, step: Traced) -> bool:
        definition = self.terms.definition(step)
        return bool(definition.formula or definition.because)

    def _is_unloaded(self) -> bool:
        return not any(ratio.value for ratio in self._governing)

    def _starts(self) -> Iterator[tuple[float, Traced]]:
        worst = max((ratio.value for ratio in self._governing), default=0)
        yield from ((_LESSER_SITUATION * (ratio.value < worst), ratio) for ratio in self._governing)
        for check in self.checks:
            ratios, used = ratios_of(check), plain(check.utilisation)
            bending = [ratio.value for name, ratio in ratios.items() if "bending" in name]
            # A symmetric section has the same ratio twice.
            for value, ratio in {ratio.value: ratio for ratio in reversed(ratios.values())}.items():
                if value and (value >= _RIVAL * used or value == max(bending, default=0)):
                    yield _LESSER_CHECK + 4 * (1 - value / used), ratio
        yield from ((3, step) for step in self._wanted)
        # A composite column's every check rests on N_pl,Rd; an unloaded one has only its resistances to show.
        yield from (
            (2, step) for step in self._ends if label_of(step).symbol == "N_pl,Rd" or self._is_unloaded()
        )
        for limit, tests in self.limits.items():
            for step in (step for test in tests for step in test.steps()):
                # A method may have another check's utilisation as a limit, or the class that a table gives.
                if not limit.value or label_of(step).symbol.startswith(("U", "R")):
                    yield 1, step

    def _by_distance(self) -> Iterator[tuple[float, int, Traced]]:
        order, done = count(), set[Traced]()
        pending = sorted((distance, next(order), step) for distance, step in self._starts())
        while pending:
            distance, _, step = heapq.heappop(pending)
            if step in done:
                continue
            done.add(step)
            (formula, _, sources, *_), needs = self.terms.definition(step), self.needs(step)
            if self._can_be_worked(step):
                is_one_operation = (
                    formula and len(needs) <= 2 and not (formula.args and formula.args[-1].args)
                )
                is_obvious = is_one_operation and all(map(self.is_listed_above, needs))
                # The length in fire is the assumption that a checker looks for first.
                is_fire_length = any(label_of(used).symbol.startswith("k_fi") for used in needs)
                yield 0 if is_fire_length else distance + _OBVIOUS * bool(is_obvious), len(done), step
            for used in (*(_deciding(formula) if formula and formula.args else needs), *sources):
                heapq.heappush(pending, (distance + 1, next(order), used))
            for proof in self.proofs.get(step, ()):
                heapq.heappush(pending, (distance + _PROOF, next(order), proof))

    def shown(self, worked: Sequence[Traced]) -> set[Traced]:
        """With the steps whose value alone is given, since a formula has their symbol."""
        found, pending = (
            set[Traced](),
            [*worked, *self._ends, *(used for s in worked for used in self.needs(s))],
        )
        while pending:
            if (step := pending.pop()) not in found:
                found.add(step)
                pending += self.terms.definition(step).sources
        return found

    def worked(self, fits: Callable[[Sequence[Traced], set[Traced]], bool]) -> list[Traced]:
        """`fits` is given the steps that are worked out, and all that are shown."""
        low, high = 0, len(self._ranked)
        while low < high:
            middle = (low + high + 1) // 2
            tried = self._ranked[:middle]
            low, high = (middle, high) if fits(tried, self.shown(tried)) else (low, middle - 1)
        worked = self._ranked[:low]
        # The step that didn't fit may be a long one, and leave room for some that are shown anyway.
        for step in self._ranked[low + 1 : low + _LOOK_AHEAD]:
            if step in self.shown(worked) and fits([*worked, step], self.shown([*worked, step])):
                worked.append(step)
        return worked

    def is_listed_above(self, step: Traced) -> bool:
        """With the inputs, and not in the working."""
        return is_given(step) or (
            self.terms.is_geometry(step) and not label_of(step).topic.startswith("Fire")
        )


def _governing(check: Check) -> Traced:
    ratios: list[Traced] = [*ratios_of(check).values()] or [check.utilisation]
    return max(ratios, key=lambda ratio: ratio.value)


def _binding(limit: Traced) -> Traced | None:
    """A limit that holds under a condition is recorded as: the limit, or not the condition."""
    test = limit.args[0]
    if test.op == "logical_or" and getattr(test.args[1], "op", "") == "logical_not":
        return None if test.args[1].value else test.args[0]
    return limit


def _deciding(term: Term) -> Iterator[Traced]:
    """Its symbols, less those that lose a min or a max to another."""
    if term.step is not None:
        yield term.step
    winners = [arg for arg in term.args if arg.value == term.value][:1] if term.op in EXTREMES else []
    for arg in winners if winners and winners[0].op != "number" else term.args:
        yield from _deciding(arg)


def _proofs(named: Sequence[Traced]) -> dict[Traced, list[Traced]]:
    """For each value found by iteration, the utilisation that is 1 under it."""
    proofs, solved = {}, None
    for step in named:
        if label_of(step).role == "solved":
            solved = step
        elif solved is not None and label_of(step).symbol.startswith("Δu"):
            proofs[solved] = operands(step)
    return proofs
