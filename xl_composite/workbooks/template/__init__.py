"""The workbook in which a schedule is typed."""

from pathlib import Path

from xl_composite.schedule.fields import INPUTS
from xl_composite.text import language, tr
from xl_composite.workbooks.parts.csv_output import write_csv
from xl_composite.workbooks.parts.example import blank, office
from xl_composite.workbooks.parts.guide import RUN_FILL, add_guide
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.parts.schedule_sheets import add_input_sheets
from xl_composite.workbooks.parts.style import new_workbook
from xl_composite.workbooks.template.tower import tower as to_be_sized


def write_template(path: Path, *, example: bool = False, tower: bool = False) -> None:
    """A path that ends in .csv gets the Columns table alone."""
    inputs = to_be_sized() if tower else office() if example else blank()
    if path.suffix.lower() == ".csv":
        # With no Settings, each row asks for the methods itself.
        own = {**inputs.columns, "code": [inputs.settings.full_code.text] * len(inputs.columns["code"])}
        columns = {INPUTS[name].header: cells for name, cells in own.items()}
        write_csv(columns, path, decimal_comma=language() == "fr")
        return
    workbook = new_workbook()
    add_input_sheets(workbook, *inputs)
    add_guide(workbook, tr(RUN_FILL), tr("xl-composite fill FILE.xlsx"))
    save(workbook, path)
