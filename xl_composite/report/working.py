"""A column's working as lines of a page: in symbols, then with the numbers put in, then the result and the clause."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from xl_composite.report import maths
from xl_composite.report.maths import Maths, Writer
from xl_composite.report.selection import Selection
from xl_composite.report.substitution import with_numbers
from xl_composite.report.wording import lines_of, prose, ratio_text
from xl_composite.text import Msg, cited, tr
from xl_composite.trace import Traced
from xl_composite.workbooks.audit.calculation import Calculation
from xl_composite.workbooks.audit.outline import Chapter, chapters, label_of

Data = dict[str, Any]
# In points, as column.typ has them.
_ABOUT, _WORKING, _QUOTED_ABOUT, _PAGE = 130, 336, 175, 523
_HEADING, _TEXT_LINE, _LINE, _TALL_LINE, _PADDING = 14.5, 8.2, 11.5, 25, 3.4
_WORTH_STACKING = 70
_SHORT_CHAPTER = 16
_STANDARD = re.compile(r"(ENV? \d+(?:-\d+)*|BAEL 91|CM66),? (.+)")
_SECOND_SOURCE = re.compile(r"(?<=\.\d)[,;] Belkada.*")


class _Worked(NamedTuple):
    parts: list[Maths]
    """Between them a line may break."""
    result: Maths
    height: float


class Working:
    def __init__(self, calculation: Calculation) -> None:
        self.selection = Selection(calculation)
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
            value = maths.upright(ratio_text(float(step.value)))
            return maths.joined([value, maths.upright("1")], "<=" if step.value <= 1 else ">", 13)
        return maths.quantity(float(step.value), label_of(step).unit)

    def _work(self, step: Traced) -> _Worked:
        if step not in self._worked:
            formula, because, *_ = self.terms.definition(step)
            result = self._value(step)
            if formula:
                numbers = with_numbers(formula, label_of(step).unit)
                layouts = [
                    [
                        maths.joined([self.writer.name(step), Writer(self.names, stacked=stacked).write(formula)], "="),
                        *([_equals(Writer({}, stacked=stacked, times="cross").write(numbers))] if formula.args else []),
                    ]
                    for stacked in (True, False)
                ]  # fmt: skip
                result = _equals(result)
                # A fraction is as tall as two lines, so it is kept for a long formula that it brings on to one.
                is_long = layouts[1][0].width > self.writer.name(step).width + _WORTH_STACKING
                parts = layouts[not is_long or _height(layouts[0], result) > _TALL_LINE]
            else:
                parts = self.writer.compared(because)
                parts = [part._replace(markup=part.markup + r" \; quad") for part in parts[:-1]] + parts[-1:]
                result = self.stated(step)
                result = result._replace(markup=f"=> {result.markup}", width=result.width + 14)
            words = _TEXT_LINE * max(lines_of(tr(label_of(step).about), _ABOUT), 1)
            self._worked[step] = _Worked(parts, result, max(_height(parts, result), words) + _PADDING)
        return self._worked[step]

    def _clause(self, step: Traced) -> str:
        table, own = self.terms.definition(step).clause, label_of(step).clause
        names_several = ";" in table or "tables" in table
        return _SECOND_SOURCE.sub("", own if own and (names_several or not table) else table)

    def _height(self, worked: Sequence[Traced], shown: set[Traced]) -> float:
        body = [step for step in shown if not self.selection.is_listed_above(step)]
        headings = len({_family(label_of(step).topic) for step in body})
        quoted = set(body).difference(worked)
        # Two values share a line, and now and then one has it alone.
        values = sum(lines_of(tr(label_of(step).about) + 12 * " ", _QUOTED_ABOUT) for step in quoted)
        return (
            sum(self._work(step).height for step in worked)
            + 0.62 * (_TEXT_LINE * values + 5 * len(quoted))
            + _HEADING * headings
        )

    def within(self, room: float) -> tuple[list[Data], set[Traced]]:
        """The chapters that fit in `room` points of height, and all the steps that they name."""
        limits = self._limits()
        room -= sum(part.width + 12 for _, parts in limits for part in parts) / _PAGE * 1.1 * _LINE
        worked = set(self.selection.worked(lambda *steps: self._height(*steps) <= room))
        shown = self.selection.shown(list(worked))
        body = self.in_order({step for step in shown if not self.selection.is_listed_above(step)})
        found = [self._chapter(title, steps, worked) for title, steps in self._gathered(body, worked)]
        if limits:
            lines = [{"limits": [[title, [part.markup for part in parts]] for title, parts in limits]}]
            found.append({"title": tr("Limits of application, all met"), "standard": "", "lines": lines})
        return found, shown

    def _gathered(self, steps: Sequence[Traced], worked: set[Traced]) -> list[tuple[str, list[Traced]]]:
        """By topic. Short parts of one topic share a heading, and a result follows its working."""
        parts = chapters(steps, self.selection.rests_on)
        found: list[tuple[str, list[Traced]]] = []
        open_family = None
        for at, chapter in enumerate(parts):
            if worked.isdisjoint(chapter.steps):
                chapter.steps = [step for step in chapter.steps[::-1] if not self._moved(step, parts[at + 1 :])][::-1]
            if not chapter.steps:
                continue
            family, is_short = _family(chapter.topic), len(chapter.steps) <= _SHORT_CHAPTER
            if found and chapter.topic.startswith("Result"):
                found[-1][1].extend(chapter.steps)
            elif is_short and family == open_family:
                found[-1] = (_family(tr(chapter.topic)), found[-1][1] + chapter.steps)
            else:
                found.append((tr(chapter.topic), [*chapter.steps]))
                open_family = family if is_short else None
        return found

    def _moved(self, value: Traced, later: Sequence[Chapter]) -> bool:
        """Values alone make no chapter: each goes to the first that uses it."""
        for chapter in later:
            if any(value in self.selection.rests_on(step) for step in chapter.steps):
                chapter.steps.insert(0, value)
                return True
        return False

    def _limits(self) -> list[tuple[str, list[Maths]]]:
        """Under the standard that sets them."""
        by_standard: dict[str, list[Traced]] = {}
        for limit in self.selection.limits:
            by_standard.setdefault(_standard(label_of(limit).clause), []).append(limit)
        return [
            (
                standard,
                self.writer.compared([test for limit in limits for test in self.selection.limits[limit]]),
            )
            for standard, limits in by_standard.items()
        ]

    def _chapter(self, title: str, steps: list[Traced], worked: set[Traced]) -> Data:
        standards = Counter(filter(None, (_standard(self._clause(step)) for step in steps)))
        standard = standards.most_common(1)[0][0] if standards else ""
        # A value alone goes just after the last line that it rests on, so that such values pair up.
        rows = [step for step in steps if step in worked]
        values: list[list[Data]] = [[] for _ in range(len(rows) + 1)]
        place = {step: at for at, step in enumerate(rows, 1)}
        for step in (step for step in steps if step not in worked):
            place[step] = max((place.get(used, 0) for used in self.selection.rests_on(step)), default=0)
            values[place[step]].append(self._line(step, standard) | {"value": self.stated(step).markup})
        lines: list[Data] = [{"values": values[0]}]
        for step, after in zip(rows, values[1:], strict=True):
            parts, result, _ = self._work(step)
            line = {
                "parts": [part.markup for part in parts],
                "result": result.markup,
                "tall": any(part.tall for part in parts),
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
        if label_of(step).role == "solved":
            about = str(Msg("{about}, by iteration", about=about))
        if standard and _standard(clause) == standard:
            clause = clause.removeprefix(standard).lstrip(", ")
        return {"about": prose(about), "clause": cited(clause)}


def _equals(part: Maths) -> Maths:
    return part._replace(markup=f"= {part.markup}", width=part.width + 13)


def _height(parts: Sequence[Maths], result: Maths) -> float:
    """Of these parts beside the result, each kept whole on a line if it can be."""
    lines, used, width = [False], 0.0, _WORKING - result.width
    for part in parts:
        if used and used + part.width > width:
            lines.append(False)
            used = 12
        lines[-1] |= part.tall
        lines += [part.tall] * (math.ceil(part.width / width) - 1)
        used += part.width % width
    return sum(_TALL_LINE if tall else _LINE for tall in lines)


def _standard(clause: str) -> str:
    return found[1] if (found := _STANDARD.fullmatch(clause)) else ""


def _family(topic: str) -> str:
    return topic.partition(",")[0]
