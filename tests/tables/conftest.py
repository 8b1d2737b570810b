import shutil

import pytest

from tests.named_sections import THESIS
from tests.office import convert
from tests.schedule.files import write_book
from tests.tables.samples import HEAD, ODD_CELLS, ROWS


@pytest.fixture(scope="session")
def saved(tmp_path_factory):
    """Workbooks as LibreOffice calculates and saves them, in each format."""
    folder = tmp_path_factory.mktemp("formats")

    def dress(book):
        sheet = book["Poteaux"]
        for cells in ("A1:F1", "A3:A4", "B3:B4", "A5:A6", "C5:C7", "F7:G7"):
            sheet.merge_cells(cells)
        sheet.row_dimensions[6].hidden = True

    dressed = [
        ["Tour A"],
        [],
        ["Poteau", "Niveau", "Section", "Longueur", "G", "My_tête", "My_pied"],
        [None, None, None, "mm", "daN"],
        ["C1", "Jardin", THESIS, "4 200", "=100*500"],
        [None, "Attique", None, 3000, 20000, '=""'],
        ["C2", "Jardin", None, 3000, 20000, 15],
        ["Total", None, None, None, "=SUM(E5:E7)"],
    ]
    sources = [
        write_book(folder / "plain.xlsx", Feuil1=ROWS),
        write_book(
            folder / "odd.xlsx",
            Feuil1=[HEAD, *([f"C{n}", 1, THESIS, 4, 900, cell] for n, cell in enumerate(ODD_CELLS))],
        ),
        write_book(
            folder / "dressed.xlsx",
            dress,
            Paramètres=[["Règlement", "ENV"]],
            Poteaux=dressed,
            Niveaux=[["Niveau", "Cote"], ["Jardin", 0], ["Attique", 4.2]],
        ),
    ]
    for kind in ("xlsx", "xls", "ods"):
        convert(sources, kind, folder / "saved", folder / "profile")
    for source in sources:
        shutil.copy(folder / "saved" / source.name, folder / "saved" / f"{source.stem}.xlsm")
    return folder / "saved"
