"""The rules that apply to a section, by its kind."""

from typing import Protocol

from xl_composite.codes import Code
from xl_composite.rules.composite import column as composite
from xl_composite.rules.concrete import column as bael
from xl_composite.rules.concrete.ec2 import column as ec2
from xl_composite.rules.member import Actions, Cold, Member
from xl_composite.rules.steel import column as steel
from xl_composite.sections import Kind, Section
from xl_composite.trace import Num


class ColumnRules(Protocol):
    """What each kind's `column` module gives. Every function checks its own field of application."""

    def plastic_resistance(self, s: Section, code: Code) -> Num: ...
    def critical_load(self, s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num: ...
    def slenderness(self, s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num: ...
    def buckling_resistance(
        self, s: Section, code: Code, length: Num, axis: str | None, permanent: Num
    ) -> Num: ...
    def moment_resistance(self, s: Section, code: Code, axis: str, N: Num) -> Num: ...
    def check(self, s: Section, code: Code, member: Member, actions: Actions) -> Cold: ...


def rules_for(s: Section, code: Code) -> ColumnRules:
    if s.kind is Kind.STEEL:
        return steel
    if s.kind is Kind.RC:
        return ec2 if code.rc == "EC2" else bael
    return composite
