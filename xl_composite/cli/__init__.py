"""The `xl-composite` command. Each sub-command is a module with `add_to(commands)`, and imports lazily."""

import argparse
import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module

from xl_composite import __version__
from xl_composite.cli.wording import argparse_translated, asked_language, translated
from xl_composite.errors import explained
from xl_composite.text import LANGUAGES, speaking

COMMANDS = ("template", "fill", "audit", "report", "size", "study", "inp", "call", "install")
COULD_NOT_RUN = 2
"""Never 1, which says that the columns were checked and some are not OK."""
_BY_SIGNAL = 128
_LEAST_MEMORY = 128 << 20


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="xl-composite",
        description="Check steel-concrete composite columns to Eurocode 4, cold and in fire.",
    )
    parser.add_argument("--version", action="version", version=f"xl-composite {__version__}")
    _add_language(parser, default=None)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in COMMANDS:
        import_module(f"{__name__}.{name}").add_to(commands)
    for command in commands.choices.values():
        _add_language(command, default=argparse.SUPPRESS)
    return parser


def _add_language(parser: argparse.ArgumentParser, default: str | None) -> None:
    about = "language of the output, the messages and this help, in place of the setting 'language'"
    parser.add_argument("--lang", choices=LANGUAGES, default=default, help=about)


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    with speaking(asked_language(argv)), argparse_translated():
        return translated(build_parser()).parse_args(argv)


def _fit_memory_limit() -> None:
    """As numpy loads, its OpenBLAS reserves memory for each thread, and exits with 1 if it is refused."""
    # Our matrices are too small to gain from more.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.platform != "win32":
        import resource

        limits = {resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)}
        if min(limits - {resource.RLIM_INFINITY}, default=_LEAST_MEMORY) < _LEAST_MEMORY:
            raise MemoryError


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """By default these end the process where it stands, which would leave a draft file behind."""

    def stop(number: int, _frame: object) -> None:
        raise SystemExit(_BY_SIGNAL + number)

    with ExitStack() as restore:
        for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
            number = getattr(signal, name, None)
            # Only the main thread may set a handler, and a signal that nohup ignores stays ignored.
            if number and signal.getsignal(number) == signal.SIG_DFL:
                with suppress(ValueError):
                    restore.callback(signal.signal, number, signal.signal(number, stop))
        yield


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that has no λ or ≤.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # A long schedule makes many objects that last, and by default they are searched for cycles again and again,
    # and once more on leaving.
    gc.set_threshold(500_000)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
    lang = None
    try:
        _fit_memory_limit()
        options = _parse(argv)
        with speaking(lang := options.lang), _unwinding_on_signals():
            status: int = options.run(options)
            sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return COULD_NOT_RUN
    except KeyboardInterrupt:
        return _BY_SIGNAL + signal.SIGINT
    except Exception as error:
        said = explained(error)
    # Out here, the memory that the error's frames held is free again.
    with suppress(Exception), speaking(lang):
        print(said, file=sys.stderr)
    return COULD_NOT_RUN
