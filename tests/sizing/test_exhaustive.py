"""The search against `fill`'s check of every candidate, with no pruning."""

import random
from itertools import pairwise, product

import numpy as np
import pytest

from tests.named_sections import TO_BE_SIZED
from tests.sizing.schedules import every_candidate, passing, schedule_of, sized, statuses
from xl_composite.rules.member import Actions
from xl_composite.schedule.design import Cases
from xl_composite.schedule.loads import Forces
from xl_composite.sections import catalogue, parse_section
from xl_composite.sections.properties import areas
from xl_composite.sizing.options import Options
from xl_composite.sizing.sized import size_all


def steel_area(text):
    a, _, s = areas(parse_section(text))
    return float(a + s)


def assert_lightest(result, passes):
    for row, texts in enumerate(passes):
        if texts:
            assert result.section[row] in texts
            assert steel_area(result.section[row]) == pytest.approx(min(map(steel_area, texts)), rel=1e-7)
        else:
            assert row in result.unanswered


def random_rows(text, minutes, code, count, bends=True):
    chance = random.Random(f"{text}{minutes}{code}")
    rows = []
    for _ in range(count):
        N = 10 ** chance.uniform(2, 4.2)
        row = {"section": text, "length": chance.uniform(2, 7), "N_Ed": N, "fire": minutes, "code": code}
        row |= {"k_y": chance.choice([0.5, 1, 1, 1, 1, 1.4]), "k_z": chance.choice([0.5, 0.7, 1, 1])}
        row |= {"k_fi": chance.choice([None, 0.5, 0.7]), "permanent": chance.random()}
        if bends and chance.random() < 0.7:
            row |= {name: N * chance.uniform(-0.08, 0.08) for name in ("My_top", "My_bot", "Vz")}
            row |= {name: N * chance.uniform(-0.02, 0.02) for name in ("Mz_top", "Mz_bot")}
        rows.append(row)
    return rows


@pytest.mark.parametrize(
    ("text", "minutes", "code"),
    [
        (TO_BE_SIZED, 0, "EN"),
        ("PEC HEA S235 C25/30", 60, "EN"),
        ("PEC HEB S275 C40/50", 120, "EN interaction=exact"),
        ("PEC HEA S355 C30/37", 90, "ENV"),
        ("PEC HD S460 C50/60 B400", 30, "EN"),
        ("FEC HEB S355 C30/37", 90, "EN"),
        ("FEC HEA 500x500 S235 C25/30", 180, "ENV"),
        ("CHS S355 C40/50", 60, "EN"),
        ("CHS S235 C30/37 ?Ø20", 0, "EN confinement=on"),
        ("CHS CF S355 C30/37 8Ø?", 120, "ENV"),
        ("SHS S275 C30/37", 30, "EN"),
        ("RHS CF S355 C35/45", 90, "EN"),
        ("HE S355", 0, "EN"),
        ("UB S275", 0, "ENV"),
        ("SHS S355", 0, "EN"),
        ("RC C25/30 B400", 0, "EN"),
        ("RC 300x? C30/37", 0, "EN"),
        ("RC D? C30/37", 0, "EN"),
        ("RC 400x? C30/37 8Ø?", 90, "rc=EC2"),
        ("RC D? C40/50", 0, "rc=EC2"),
        ("HE S355 BOX dp=20 lp=0.2", 60, "EN"),
        ("CHS S355", 15, "EN"),
    ],
)
def test_the_answer_is_the_lightest_of_all_that_pass(text, minutes, code):
    rows = random_rows(text, minutes, code, 18, bends=not text.startswith("RC") or "EC2" in code)
    passes = passing(schedule_of(rows), every_candidate(text, minutes))
    assert sum(map(bool, passes)) >= 4
    assert_lightest(sized(rows), passes)


def test_against_fill_on_every_profile_of_the_catalogue():
    names = [profile.name for profile in catalogue.family("HEB") if profile.b >= 180]
    texts = [f"PEC {name} S355 C30/37 4Ø25 u=50" for name in names]
    rows = random_rows("PEC HEB S355 C30/37 4Ø25 u=50", 60, "EN", 20)
    rows = [row for row in rows if row["N_Ed"] > 800]
    passes = [
        [
            text
            for text, status in zip(texts, statuses([row | {"section": t} for t in texts]), strict=True)
            if status == "OK"
        ]
        for row in rows
    ]
    assert any(passes)
    assert_lightest(sized(rows), passes)


def test_rows_that_name_different_profiles_keep_their_own():
    texts = [f"PEC {name} S355 C30/37 ?" for name in ("HEB240", "HEA360", "HEB400")]
    rows = [row for text in texts for row in random_rows(text, 60, "EN", 8)]
    passes = [
        found
        for at, text in enumerate(texts)
        for found in passing(schedule_of(rows[8 * at : 8 * at + 8]), every_candidate(text, 60))
    ]
    assert_lightest(sized(rows), passes)


def combinations(rows, count, seed):
    """The greatest compression is seldom the case that governs."""
    chance = np.random.default_rng(seed)
    row = chance.permutation(np.repeat(np.arange(rows), count))
    N = chance.uniform(300e3, 1500e3, len(row)) * (1 + row % 4)
    moments = chance.uniform(-1, 1, (4, len(row))) * np.array([[200e6], [200e6], [40e6], [40e6]])
    cases = Cases(row, np.array([f"ULS{n}" for n in range(len(row))], object), Actions(N, *moments))
    return lambda rows, settings: Forces(cases)


@pytest.mark.parametrize(("text", "minutes"), [(TO_BE_SIZED, 60), ("FEC HEB S235 C30/37 4Ø?", 120)])
def test_every_combination_counts(text, minutes):
    rows = [{"section": text, "length": 3.5, "fire": minutes, "k_fi": k} for k in (0.5, 0.7, 1) * 3]
    schedule = schedule_of(rows, forces=combinations(len(rows), 8, 1))
    passes = passing(schedule, every_candidate(text, minutes))
    assert all(passes)
    assert_lightest(size_all(schedule, Options()), passes)


@pytest.mark.parametrize("text", [TO_BE_SIZED, "FEC HEB S235 C30/37 4Ø?", "HEB S355 BOX dp=20 lp=0.2"])
def test_the_answer_is_the_lightest_that_meets_the_target_in_every_combination(text):
    rows = [{"section": text, "length": 3.5, "fire": 60, "k_fi": k} for k in (0.5, 0.7) * 2]
    schedule = schedule_of(rows, forces=combinations(len(rows), 6, 3))
    passes = passing(schedule, every_candidate(text, 60), target=0.8)
    assert sum(map(bool, passes)) >= 3
    assert_lightest(size_all(schedule, Options(target=0.8)), passes)


def test_a_long_schedule_is_sized_in_parts_that_change_nothing(monkeypatch):
    rows = [
        {"column": f"C{n // 3}", "storey": n % 3, "section": f"PEC I{301 + n}x300x12x20 S355 C30/37 ?"}
        | {"length": 3 + n / 20, "N_Ed": 4500 - 100 * n, "fire": 60, "k_fi": 0.5}
        for n in range(12)
    ]
    whole = [list(sized(rows, buildable=flag).section) for flag in (False, True)]
    monkeypatch.setattr("xl_composite.sizing.choosing._MOST_REQUESTS", 4)
    assert [list(sized(rows, buildable=flag).section) for flag in (False, True)] == whole


def outer(text):
    s = parse_section(text)
    return s.h, s.b, areas(s).a


@pytest.mark.parametrize("text", ["PEC HEA S355 C30/37", "SHS S355 C30/37 4Ø?"])
@pytest.mark.parametrize(("every", "never_grow"), [(2, False), (3, False), (1, True), (2, True)])
def test_a_stack_is_the_lightest_that_keeps_the_rules(text, every, never_grow):
    lengths = [3, 6, 3.5, 5]
    rows = [
        {"column": "A", "storey": storey, "section": text, "length": length}
        for storey, length in enumerate(lengths)
    ]
    schedule = schedule_of(rows, forces=combinations(len(rows), 5, 2))
    options = []
    for texts, length in zip(passing(schedule, every_candidate(text, 0)), lengths, strict=True):
        heaviest_first = sorted(texts, key=steel_area, reverse=True)
        options.append({outer(text): steel_area(text) * length for text in heaviest_first})

    def keeps_the_rules(stack):
        pairs = list(enumerate(pairwise(stack), 1))
        shared = all(lower == upper for storey, (lower, upper) in pairs if storey % every)
        return shared and not (never_grow and any(np.greater(up, low).any() for _, (low, up) in pairs))

    # Storey by storey, keeping the lightest way to reach each profile.
    stacks = {(): 0}
    for weights in options:
        longer = {(*s, p): w + weights[p] for (s, w), p in product(stacks.items(), weights)}
        best = {s[-1]: s for s in sorted(filter(keeps_the_rules, longer), key=longer.get, reverse=True)}
        stacks = {s: longer[s] for s in best.values()}

    result = size_all(schedule, Options(every=every, never_grow=never_grow))
    assert list(result.status) == ["OK"] * len(rows)
    assert keeps_the_rules([outer(text) for text in result.section])
    weight = sum(steel_area(text) * length for text, length in zip(result.section, lengths, strict=True))
    assert weight == pytest.approx(min(stacks.values()), rel=1e-7)
