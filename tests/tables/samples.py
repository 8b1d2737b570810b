"""What the sample files hold."""

import datetime

from tests.named_sections import THESIS

HEAD = ["Poteau", "Niveau", "Section", "Longueur", "NEd", "My_tête"]
ROWS = [HEAD, ["C1", "RDC", THESIS, 4.2, 3426, None], ["C2", "Étage 1", THESIS, 3.5, 1200.5, -20.25]]
ODD_CELLS = {
    "=1/0": "#DIV/0!",
    "=NA()": "#N/A",
    "#REF!": "#REF!",
    True: "'True' is not a number",
    datetime.date(2020, 1, 2): "'2020-01-02' is not a number",
}
