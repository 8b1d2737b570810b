import pytest

from xl_composite.codes import parse_code
from xl_composite.limits import Findings
from xl_composite.rules.column import rules_for
from xl_composite.rules.member import Actions, Member
from xl_composite.sections import parse_section


@pytest.mark.parametrize("edition", ["EN", "ENV"])
def test_a_load_across_a_composite_column_never_relieves_it(edition):
    s, code = parse_section("PEC HEB240 S355 C30/37 4Ø16 u=45"), parse_code(edition)

    def used(top, bottom, span):
        actions = Actions(900e3, Mz_top=top * 1e6, Mz_bot=bottom * 1e6, Mz_span=span * 1e6)
        with Findings():
            return rules_for(s, code).check(s, code, Member(5000.0), actions).utilisation

    # Equal end moments have β = 1.1, which a slightly greater span moment must not take away.
    assert used(90, 90, 91) >= used(90, 90, 0) * (1 - 1e-12)
    assert used(90, 0, 85) == pytest.approx(used(0, 0, 90))
    assert used(90, 0, 85) > used(90, 0, 0)
