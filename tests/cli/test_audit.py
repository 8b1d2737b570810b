import pandas as pd
import pytest

from tests.named_sections import BARE_PROFILE
from tests.workbooks.audit.sheets import checked, write_csv
from xl_composite.calculation.choosing import choose
from xl_composite.cli import main
from xl_composite.errors import BadInput

ROWS = [
    {
        "column": column,
        "storey": storey,
        "section": BARE_PROFILE,
        "k_y": 1.5 if fire else 1,
        "length": length,
        "N_Ed": load,
        "fire": fire,
    }
    for column, storey, length, load, fire in (
        ("A", "L2", 4, 900, ""),
        ("A", "L1", 4, 500, ""),
        ("B", "L2", 4, 100, "R30"),
        ("B", "L1", 4, 1500, ""),
        ("C", "L2", -4, 100, ""),
        ("C", "L1", 4, 9000, ""),
    )
]


@pytest.mark.parametrize(
    ("columns", "storeys", "every", "rows"),
    [
        ([], [], False, [0, 2, 4, 5]),
        (["a"], [], False, [0]),
        (["A", "B"], [], True, [0, 1, 2, 3]),
        ([], ["l1"], False, [1, 3, 5]),
        (["B"], ["L1"], False, [3]),
    ],
)
def test_the_worst_row_of_each_stack_is_chosen_unless_told_otherwise(tmp_path, columns, storeys, every, rows):
    assert choose(checked(tmp_path / "in.csv", ROWS), columns, storeys, every) == rows


def test_names_that_choose_nothing_are_refused(tmp_path):
    results = checked(tmp_path / "in.csv", ROWS[1:])
    with pytest.raises(BadInput, match=r"no storey 'L11'\. Did you mean L1\?"):
        choose(results, [], ["L11"])
    with pytest.raises(BadInput, match="Column A has no row in storey L2"):
        choose(results, ["A"], ["L2"])


def test_audit_writes_beside_its_input_whatever_the_verdicts(tmp_path, capsys):
    source = write_csv(tmp_path / "block.csv", ROWS)
    assert main(["audit", str(source), "--code", "ENV"]) == 0
    assert "1 OK, 1 FAIL, 1 SCOPE" in capsys.readouterr().out
    sheets = pd.read_excel(tmp_path / "block-audit.xlsx", None, header=None, engine="openpyxl")
    assert list(sheets)[:4] == ["Index", "A L2", "B L2", "C L1"]
    assert "ENV" in sheets["A L2"].iloc[2].tolist()


def test_a_row_in_error_alone_gives_just_the_index(tmp_path):
    source, output = write_csv(tmp_path / "in.csv", ROWS), tmp_path / "out.xlsx"
    assert (
        main(["audit", str(source), "-o", str(output), "--column", "C", "--storey", "L2", "--lang", "fr"])
        == 0
    )
    assert list(pd.read_excel(output, None, engine="openpyxl")) == ["Sommaire"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["-o", "in.csv"], "is the input"),
        (["-o", "out.pdf"], ".xlsx"),
        (["--column", "Z9"], "no column 'Z9'"),
    ],
)
def test_nothing_is_written_if_the_command_is_refused(tmp_path, monkeypatch, capsys, arguments, said):
    monkeypatch.chdir(tmp_path)
    before = write_csv(tmp_path / "in.csv", ROWS).read_bytes()
    assert main(["audit", "in.csv", *arguments]) == 2
    assert said in capsys.readouterr().err
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"in.csv": before}
