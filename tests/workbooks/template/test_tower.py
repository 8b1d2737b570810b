"""The tower, from open sizes through `size` to a `fill` with nothing left to settle."""

from collections import defaultdict
from itertools import pairwise

import pytest

from xl_composite.cli import main
from xl_composite.schedule.loads import load
from xl_composite.schedule.reading import read_schedule
from xl_composite.schedule.results import check_all
from xl_composite.sections import Kind
from xl_composite.sections.words import read_words


@pytest.fixture(scope="module", params=[[], ["--buildable"]], ids=["lightest", "buildable"])
def finished(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tower")
    assert main(["template", str(folder / "tower.xlsx"), "--tower"]) == 0
    assert main(["size", str(folder / "tower.xlsx"), *request.param]) == 0
    return request.param, folder / "tower-sized.xlsx"


def test_the_sized_tower_passes_by_every_kind_of_method(finished):
    flags, path = finished
    results = check_all(read_schedule(path))
    rows, columns = results.loaded.rows, results.columns
    assert results.all_ok() and 60 <= len(results) <= 100
    by_method = defaultdict(list)
    for method, which in zip(columns["fire_method"], rows.which, strict=True):
        by_method[method].append(rows.sections[which])
    assert {s.kind for s in by_method["method A"]} == {Kind.RC}
    assert {bool(s.protection) for s in by_method["EN 1993-1-2"]} == {True, False}
    assert {bool(s.bars) for s in by_method["advanced model"] if s.kind is Kind.FILLED} == {True, False}
    assert any(s.kind is Kind.PEC and s.b < 300 for s in by_method["advanced model"])
    if flags:
        assert main(["fill", str(path)]) == 0
        for stack in results.loaded.stacks.stacks:
            for upper, lower in pairwise(read_words(columns["section_text"][row]) for row in stack.rows):
                for above, below in zip(upper.bars, lower.bars, strict=False):
                    assert above.n <= below.n and above.d <= below.d
                assert upper == lower or (upper.profile, upper.size) != (lower.profile, lower.size)


@pytest.mark.parametrize(("lang", "suffix"), [("fr", ".xlsx"), ("fr", ".csv"), ("en", ".csv")])
def test_every_form_of_the_tower_has_the_same_loads(tmp_path, lang, suffix):
    def loads(path, lang):
        assert main(["template", str(path), "--tower", "--lang", lang]) == 0
        loaded = load(read_schedule(path), with_sections=False)
        assert not loaded.rows.problems and not any(loaded.rows.warnings.values())
        return loaded.N_Ed.tolist(), loaded.design.N_fi.tolist()

    assert loads(tmp_path / f"other{suffix}", lang) == loads(tmp_path / "tower.xlsx", "en")


def test_the_tower_is_not_mixed_with_the_office(tmp_path, capsys):
    assert main(["template", str(tmp_path / "both.xlsx"), "--tower", "--example"]) == 2
    assert "--tower" in capsys.readouterr().err and not list(tmp_path.iterdir())
