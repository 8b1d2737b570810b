"""A damaged workbook is refused in plain words, and never read short."""

import pytest

from tests.schedule.files import write_book
from tests.tables.damages import REFUSED, SURVIVED
from tests.tables.mutations import filled_cells, try_one
from tests.tables.samples import ROWS
from xl_composite.errors import BadInput
from xl_composite.schedule.reading import read_schedule
from xl_composite.tables.files.sheets import Room


def each(damages):
    cases = [
        pytest.param(kind, how, id=f"{kind}: {name}")
        for kind in damages
        for name, how in damages[kind].items()
    ]
    return pytest.mark.parametrize(("kind", "damage"), cases)


@each(REFUSED)
def test_it_is_refused(saved, tmp_path, monkeypatch, kind, damage):
    monkeypatch.setattr(Room, "FREE", 1_000_000)
    (path := tmp_path / "a").write_bytes(damage((saved / f"dressed.{kind}").read_bytes()))
    with pytest.raises(BadInput, match="damaged"):
        read_schedule(path)


@each(SURVIVED)
def test_what_holds_no_cell_changes_nothing(saved, tmp_path, kind, damage):
    sound = saved / f"dressed.{kind}"
    (path := tmp_path / "a").write_bytes(damage(sound.read_bytes()))
    assert filled_cells(path) == filled_cells(sound)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "with no shared text"])
def test_seeded_mutations(saved, tmp_path, kind):
    sound = write_book(tmp_path / "a.xlsx", S=ROWS) if " " in kind else saved / f"dressed.{kind}"
    refused = [try_one(sound, seed, tmp_path / "damaged") for seed in range(60)]
    assert 0 < sum(refused) < len(refused)
