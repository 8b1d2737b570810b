from tests.named_sections import THESIS
from tests.schedule.files import notices
from tests.schedule.forces.tables import COLUMNS, ETABS, SIMPLE, etabs, message


def test_labels_repeat_on_each_storey_and_what_is_unmatched_is_reported(run):
    columns = [*COLUMNS, ["c1", "L2", THESIS, 4], ["C2", "L1", THESIS, 4]]
    results = run(
        ETABS + etabs("A", -500, storey="L2") + etabs("A", -900) + etabs("A", -5, column="C9"), columns
    )
    assert results.columns["N_Ed"][:2].tolist() == [900, 500]
    assert results.columns["status"][2] == "ERROR"
    assert "not checked: C9 (L1)" in notices(results)
    assert "without cold forces in the table: C2 (L1)" in notices(results)


def test_a_table_without_storeys_needs_a_member_for_each_row(run):
    columns = [
        ["column", "storey", "section", "length", "member"],
        ["C1", "L1", THESIS, 4],
        ["C1", "L2", THESIS, 4],
    ]
    shared = run([SIMPLE, ["C1", "A", 900]], columns)
    assert all("under the header member" in message(shared, row) for row in (0, 1))
    columns[1:] = [[*row, number] for row, number in zip(columns[1:], (11, 12), strict=True)]
    assert run([SIMPLE, [12, "A", 500], ["11", "A", 900]], columns).columns["N_Ed"].tolist() == [900, 500]
