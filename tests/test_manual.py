"""The manual's examples give what they show, and its links lead somewhere."""

import doctest
import re
from pathlib import Path

import pytest

from tests.named_sections import THESIS
from xl_composite import Refusal, udfs
from xl_composite.sections import parse_section

ROOT = Path(__file__).parents[1]
PAGES = {
    str(path.relative_to(ROOT)): path for path in [ROOT / "README.md", *sorted(ROOT.glob("udf_docs/**/*.md"))]
}


def text_of(name):
    return PAGES[name].read_text(encoding="utf-8")


def anchors(page):
    titles = re.findall(r"(?m)^#+ (.+)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("name", PAGES)
def test_links(name):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)(?:#([^)]*))?\)", text_of(name)):
        path = PAGES[name].parent / target if target else PAGES[name]
        assert path.exists(), target
        assert not anchor or anchor in anchors(path), anchor


def test_the_index_lists_every_page():
    listed = set(re.findall(r"\]\(([^)#]+)", text_of(str(Path("udf_docs/README.md")))))
    assert {page.name for page in ROOT.glob("udf_docs/*.md")} - listed == {"README.md"}


@pytest.mark.parametrize("name", [name for name in PAGES if ">>>" in text_of(name)])
def test_python_examples(name):
    assert not doctest.testfile(str(PAGES[name]), module_relative=False, encoding="utf-8").failed


@pytest.mark.parametrize("name", [name for name in PAGES if re.search(r"(?m)^\| `=\w+\(B2", text_of(name))])
def test_formulas_give_the_results_beside_them(name):
    for formula, shown in re.findall(r"(?m)^\| `=(.+?)` \| (#\w+!|[\d.,]+)", text_of(name)):
        call = formula.replace(",", ".").replace(";", ",") if ";" in formula else formula
        function, arguments = call.split("(", 1)
        ((cell,),) = udfs.FUNCTIONS[function].cells(*eval(f"[{arguments[:-1]}]", {"B2": THESIS}))
        shown = shown.replace(",", ".")
        assert shown == (
            cell.cell_error if isinstance(cell, Refusal) else f"{cell:.{len(shown.partition('.')[2])}f}"
        )


def test_the_section_texts_shown_are_sections():
    table = (ROOT / "udf_docs/sections.md").read_text(encoding="utf-8").split("Order, letter case")[0]
    kinds = {str(parse_section(text).kind) for text in re.findall(r"(?m)^\| `(.+?)`", table)}
    assert kinds == {"PEC", "FEC", "CFT", "STEEL", "RC"}
