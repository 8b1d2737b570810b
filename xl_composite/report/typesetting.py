"""From the report's data to a PDF. The template is fixed, and reads the data as JSON: no text becomes markup."""

import json
from pathlib import Path
from typing import Any

import typst

TEMPLATE = Path(__file__).parent / "template" / "report.typ"


class Typesetter:
    """Typst keeps what it has set, so a second pass costs only what has changed."""

    def __init__(self) -> None:
        # Its own fonts set the report; the computer's serve only for letters that those lack.
        self._compiler = typst.Compiler(TEMPLATE)

    def pdf(self, document: dict[str, Any]) -> bytes:
        data = json.dumps(document, ensure_ascii=False, allow_nan=False)
        pdf = self._compiler.compile(format="pdf", sys_inputs={"report": data}, pdf_tags=False)
        assert isinstance(pdf, bytes)
        return pdf

    def pages_of_columns(self) -> list[int]:
        """In the last PDF."""
        counts: list[int] = json.loads(self._compiler.query("<pages>", field="value", one=True))
        return counts
