"""Steel-concrete composite columns to Eurocode 4, cold and in fire."""

from typing import TYPE_CHECKING, Any

from xl_composite.errors import BadInput, OutOfScope, Refusal

if TYPE_CHECKING:
    from xl_composite.schedule.frames import check_schedule

__version__ = "1.1.0"
__all__ = ["BadInput", "OutOfScope", "Refusal", "__version__", "check_schedule"]


def __getattr__(name: str) -> Any:
    # pandas takes longer to import than all the rest, and worksheet functions don't need it.
    if name == "check_schedule":
        from xl_composite.schedule.frames import check_schedule

        return check_schedule
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
