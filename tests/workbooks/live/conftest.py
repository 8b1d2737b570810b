"""A live workbook is recalculated in a host."""

from tests.hosts.conftest import copied, home, profile

__all__ = ["copied", "home", "profile"]
