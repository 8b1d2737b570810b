"""A column's working as lines of a page: in symbols, then with the numbers put in, then the result and the clause."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from xl_composite.calculation import Calculation
from xl_composite.calculation.outline import Chapter, chapters, label_of
from xl_composite.report import maths
from xl_composite.report.maths import Maths, Writer
from xl_composite.report.selection import MODEL_RESULT, Selection
from xl_composite.report.substitution import with_numbers
from xl_composite.report.terms import RESULT, Comparison, Term
from xl_composite.report.wording import lines_of, prose, ratio_text
from xl_composite.rules.fire.methods.advanced import Advanced
from xl_composite.text import Msg, cited, tr
from xl_composite.trace import Traced

Data = dict[str, Any]
# In points, as column.typ has them.
_ABOUT, _WORKING, _QUOTED_ABOUT, _PAGE = 130, 336, 175, 523
_HEADING, _TEXT_LINE, _LINE, _TALL_LINE, _PADDING = 14.5, 8.2, 11.5, 25, 3.4
_ROOT, _NEARLY, _WORTH_STACKING, _SHORT_CLAUSE = 3, 150, 70, 26
_SHORT_CHAPTER, _FEW_VALUES = 16, 4
_STANDARD = re.compile(r"(ENV? \d+(?:-\d+)*|BAEL 91|CM66),? (.+)")
_SECOND_SOURCE = re.compile(r"(?<=\.\d)[,;] Belkada.*")


class _Worked(NamedTuple):
    parts: list[Maths]
    """Between them a line may break."""
    result: Maths
    height: float


class Working:
    def __init__(self, calculation: Calculation, wanted: Sequence[Traced] = ()) -> None:
        self.selection = Selection(calculation, wanted)
        self.terms = self.selection.terms
        self._order = {step: at for at, step in enumerate(calculation.record.named)}
        self._worked: dict[Traced, _Worked] = {}
        self.in_limits = {
            step for tests in self.selection.limits.values() for test in tests for step in test.steps()
        }
        self.most = self.in_order(
            self.selection.shown(self.selection.worked(lambda *_: True)) | self.in_limits
        )
        """All that pages without end would show."""
        # Two steps with one symbol are told apart by a prime.
        seen: Counter[str] = Counter()
        self.names: dict[Traced, str] = {}
        for step in self.most:
            self.names[step] = label_of(step).symbol + "′" * seen[label_of(step).symbol]
            seen[label_of(step).symbol] += 1
        self.writer = Writer(self.names)

    def in_order(self, steps: set[Traced]) -> list[Traced]:
        return sorted(steps, key=self._order.__getitem__)

    def stated(self, step: Traced) -> Maths:
        """Its symbol and its value."""
        return maths.joined([self.writer.name(step), self._value(step)], "=", 13)

    def _value(self, step: Traced) -> Maths:
        if step in self.selection.results:
            value = maths.digits_of(ratio_text(float(step.value)))
            return maths.joined([value, maths.digits_of("1")], "<=" if step.value <= 1 else ">", 13)
        return maths.quantity(float(step.value), label_of(step).unit)

    def _work(self, step: Traced) -> _Worked:
        if step not in self._worked:
            formula, because, *_ = self.terms.definition(step)
            if formula and not because:
                result = _equals(self._value(step))
                parts = self._formula(step, formula, _WORKING - result.width)
            else:
                *tests, last = self.writer.compared(because)
                parts = [*(Maths(rf"{test.markup} \; quad", test.width + 14) for test in tests), last]
                names = [self.writer.name(step), *([self.writer.write(formula)] if formula else [])]
                result = maths.joined([Maths("", 0), maths.joined([*names, self._value(step)], "=")], "=>")
            words = max(
                lines_of(tr(label_of(step).about), _ABOUT), 1 + (len(self._clause(step)) > _SHORT_CLAUSE)
            )
            height = max(_height(parts, _WORKING - result.width), _TEXT_LINE * words)
            self._worked[step] = _Worked(parts, result, height + _PADDING)
        return self._worked[step]

    def _formula(self, step: Traced, formula: Term, width: float) -> list[Maths]:
        name, numbers = self.writer.name(step), with_numbers(formula, label_of(step).unit)

        def layout(stacked: bool) -> list[Maths]:
            in_symbols = maths.joined([name, Writer(self.names, stacked=stacked).write(formula)], "=")
            put_in = _equals(Writer({}, stacked=stacked, times="cross").write(numbers))
            return [in_symbols, put_in] if formula.args else [in_symbols]

        flat, stacked = layout(False), layout(True)
        # A fraction is as tall as two lines, so it is kept for a long formula that it brings on to one.
        is_long = flat[0].width > name.width + _WORTH_STACKING
        if is_long and _height(stacked, width) <= _TALL_LINE + _ROOT:
            return stacked
        return stacked if max(part.width for part in stacked) < width - 12 < flat[-1].width else flat

    def _clause(self, step: Traced) -> str:
        if label_of(step).symbol == MODEL_RESULT:
            return Advanced.clause
        table, own = self.terms.definition(step).clause, label_of(step).clause
        names_several = ";" in table or "tables" in table
        return _SECOND_SOURCE.sub("", own if own and (names_several or not table) else table)

    def _height(self, worked: Sequence[Traced], shown: set[Traced]) -> float:
        body = [step for step in shown if not self.selection.is_listed_above(step)]
        headings = len(
            {_family(label_of(step).topic) for step in worked if RESULT not in label_of(step).topic}
        )
        quoted = set(body).difference(worked)
        # Two values share a line, and now and then one has it alone.
        values = sum(lines_of(tr(label_of(step).about) + 12 * " ", _QUOTED_ABOUT) for step in quoted)
        return (
            sum(self._work(step).height for step in worked)
            + 0.62 * (_TEXT_LINE * values + 5 * len(quoted))
            + _HEADING * headings
        )

    def within(self, room: float, first_page: float) -> tuple[list[Data], set[Traced]]:
        """The chapters that fit in `room` points of height, and all the steps that they name.

        Working that would only just run past `first_page` is kept to it, if that loses nothing essential.
        """
        limits = [part for met in (False, True) if (part := self._limits(met))]
        reserved = sum(height for _, height in limits)

        def fitting(height: float) -> list[Traced]:
            return self.selection.worked(lambda *steps: self._height(*steps) + reserved <= height)

        worked, fewer = fitting(room), fitting(min(room, first_page))
        if len(worked) == len(fitting(first_page + _NEARLY)) and self.selection.essential.issubset(fewer):
            worked = fewer
        shown = self.selection.shown(worked)
        body = self.in_order({step for step in shown if not self.selection.is_listed_above(step)})
        found = [self._chapter(title, steps, {*worked}) for title, steps in self._gathered(body, {*worked})]
        return found + [chapter for chapter, _ in limits], shown

    def _gathered(self, steps: Sequence[Traced], worked: set[Traced]) -> list[tuple[str, list[Traced]]]:
        """By topic. Short parts of one topic share a heading, and a result follows its working."""
        parts = chapters(steps, self.selection.rests_on)
        found: list[tuple[str, list[Traced]]] = []
        open_family = None
        for at, chapter in enumerate(parts):
            is_slight = worked.isdisjoint(chapter.steps) and len(chapter.steps) <= _FEW_VALUES
            if is_slight:
                # A few values make no chapter: each goes to the first that uses it, or else to the last.
                chapter.steps = [s for s in chapter.steps[::-1] if not self._handed_on(s, parts[at + 1 :])][
                    ::-1
                ]
            family, is_short = _family(chapter.topic), len(chapter.steps) <= _SHORT_CHAPTER
            if found and (is_slight or chapter.topic.startswith(RESULT)):
                found[-1][1].extend(chapter.steps)
            elif is_short and family == open_family:
                found[-1] = (_family(tr(chapter.topic)), found[-1][1] + chapter.steps)
            elif chapter.steps:
                found.append((tr(chapter.topic), [*chapter.steps]))
                open_family = family if is_short else None
        return found

    def _handed_on(self, value: Traced, later: Sequence[Chapter]) -> bool:
        for chapter in later:
            if any(value in {*self.selection.rests_on(step)} for step in chapter.steps):
                chapter.steps.insert(0, value)
                return True
        return False

    def _limits(self, met: bool) -> tuple[Data, float] | None:
        """A chapter of those that are met, or of those that are not, by standard; and its height."""
        by_standard: dict[str, list[Comparison]] = {}
        for limit, tests in self.selection.limits.items():
            if bool(limit.value) == met:
                by_standard.setdefault(_standard(label_of(limit).clause), []).extend(tests)
        groups = {standard: self.writer.compared(tests) for standard, tests in by_standard.items()}
        if not groups:
            return None
        length = sum(50 + sum(test.width + 10 for test in tests) for tests in groups.values())
        return {
            "title": tr("Limits of application that are met")
            if met
            else tr("Limits of application that are not met"),
            "standard": "",
            "lines": [
                {"limits": [[name, [test.markup for test in tests]] for name, tests in groups.items()]}
            ],
        }, _HEADING + _LINE * math.ceil(1.08 * length / _PAGE)

    def _chapter(self, title: str, steps: list[Traced], worked: set[Traced]) -> Data:
        standards = Counter(filter(None, (_standard(self._clause(step)) for step in steps)))
        standard = standards.most_common(1)[0][0] if standards else ""
        # A value alone goes just after the last line that it rests on, so that such values pair up.
        rows = [step for step in steps if step in worked]
        values: list[list[Data]] = [[] for _ in range(len(rows) + 1)]
        place = {step: at for at, step in enumerate(rows, 1)}
        for step in (step for step in steps if step not in worked):
            place[step] = max((place.get(used, 0) for used in self.selection.rests_on(step)), default=0)
            if step in self.selection.asides:
                place[step] = len(rows)
            values[place[step]].append(self._line(step, standard) | {"value": self.stated(step).markup})
        lines: list[Data] = [{"values": values[0]}]
        for step, after in zip(rows, values[1:], strict=True):
            parts, result, _ = self._work(step)
            line = {
                "parts": [part.markup for part in parts],
                "result": result.markup,
                "tall": _has_root(parts) or any(part.tall for part in parts),
            }
            lines += [
                self._line(step, standard) | line | {"verdict": step in self.selection.results},
                {"values": after},
            ]
        return {
            "title": title,
            "standard": standard,
            "lines": [line for line in lines if line != {"values": []}],
        }

    def _line(self, step: Traced, standard: str) -> Data:
        clause, about = self._clause(step), tr(label_of(step).about)
        if step in self.selection.proofs:
            about = str(Msg("{about}, by iteration", about=about))
        if standard and _standard(clause) == standard:
            clause = clause.removeprefix(standard).lstrip(", ")
        return {"about": prose(about), "clause": cited(clause)}


def _equals(part: Maths) -> Maths:
    return part._replace(markup=f"gives {part.markup}", width=part.width + 13)


def _has_root(parts: Sequence[Maths]) -> bool:
    return any("sqrt(" in part.markup for part in parts)


def _height(parts: Sequence[Maths], width: float) -> float:
    """Of these parts, each kept whole on a line if it can be."""
    lines, used = [False], 0.0
    for part in parts:
        if used and used + part.width > width:
            lines.append(False)
            used = 12
        lines[-1] |= part.tall
        lines += [part.tall] * (math.ceil(part.width / width) - 1)
        used += part.width % width
    return sum((_TALL_LINE if tall else _LINE) + _ROOT * _has_root(parts) for tall in lines)


def _standard(clause: str) -> str:
    return found[1] if (found := _STANDARD.fullmatch(clause)) else ""


def _family(topic: str) -> str:
    return topic.partition(",")[0]
