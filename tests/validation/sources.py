"""The sources' figures beside ours. `python -m tests.validation.sources` writes them into the validation page."""

import re
from pathlib import Path

from tests import worked_examples
from xl_composite import udfs

PAGE = Path(__file__).parents[2] / "udf_docs" / "validation.md"
_FIRST_ARGUMENTS = (case[1][0] for cases in worked_examples.EXAMPLES.values() for case in cases)
TEXTS = dict.fromkeys(text for text in _FIRST_ARGUMENTS if re.match(r"[A-Z]{3}", str(text)))
LETTERS = dict(zip(TEXTS, "ABCDEFGH", strict=False))


def rows():
    for source, cases in worked_examples.EXAMPLES.items():
        for at, (name, arguments, answer, _) in enumerate(
            cases if not source.startswith("Worked out") else ()
        ):
            ours = getattr(udfs, name)(*arguments)
            call = f"{name}({', '.join(LETTERS.get(argument, str(argument)) for argument in arguments)})"
            decimals = len(str(answer).partition(".")[2])
            off = round(100 * (ours / answer - 1), 2) + 0.0
            yield f"| {'' if at else source} | `{call}` | {answer} | {ours:.{decimals}f} | {off:+.2f} % |"


def with_current_figures(page):
    table = ["| Source | Call | Theirs | Ours | Difference |", "|---|---|---|---|---|", *rows()]
    used = [f"- {letter}: `{text}`" for text, letter in LETTERS.items() if f"({letter}," in "".join(table)]
    before, rest = page.split("<!-- examples -->\n")
    return "\n".join([f"{before}<!-- examples -->", *used, "", *table, rest[rest.index("<!-- end -->") :]])


if __name__ == "__main__":
    PAGE.write_text(with_current_figures(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
