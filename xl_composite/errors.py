"""The two ways in which a check is refused, and what to say of any other error."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

from xl_composite.text import Msg, language, preferring


class Refusal(ValueError):
    """No result can be given. Printing it gives the reason in the current language."""

    cell_error = "#VALUE!"

    def __init__(self, reason: Msg | str) -> None:
        super().__init__(reason)
        self.reason = reason


class BadInput(Refusal):
    """The input is missing, malformed or doubtful."""


class OutOfScope(Refusal):
    """The input is sound, but outside the method's field of application."""

    cell_error = "#NUM!"


@contextmanager
def following_settings() -> Iterator[None]:
    """A schedule that is read in the block sets its language, which a refusal keeps as it leaves.

    It also decorates a function.
    """
    before = language()
    with preferring(None):
        try:
            yield
        except Refusal as refusal:
            if language() != before:
                refusal.reason = str(refusal.reason)
                refusal.args = (refusal.reason,)
            raise


def explained(error: Exception) -> Msg | str:
    """One short message for whatever stopped a job."""
    if isinstance(error, Refusal):
        return error.reason
    if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
        return Msg("There is not enough memory to finish: close other programs, or split the schedule.")
    last = error.__traceback__
    while last and last.tb_next:
        last = last.tb_next
    return Msg(
        "xl-composite could not finish, because of an unforeseen error: {error} ({where}).",
        error=" ".join(f"{type(error).__name__}: {error}".split())[:200],
        where=f"{last.tb_frame.f_globals.get('__name__')}:{last.tb_lineno}" if last else "",
    )
