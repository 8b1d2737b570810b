"""What a button's macro starts: `python -m xl_composite.hosts.buttons.watch FOLDER`.

The work is done in another process, so that a crash still gets a reply, and so that it can be stopped. This
one imports nothing heavy: it answers even when numpy is broken.
"""

import json
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from xl_composite.hosts.buttons.exchange import Exchange, Reply, warning
from xl_composite.hosts.setups import NO_WINDOW
from xl_composite.text import Msg, speaking, tr

MARK = "\x1e"
"""Begins each line of JSON from the work. Any other line is a warning or a traceback."""
WORK = "xl_composite.hosts.buttons.work"
_BEAT = 0.2


class Work:
    def __init__(self, folder: Path) -> None:
        self.doing, self.last_words = tr("Starting…"), ""
        self.reply: Reply | None = None
        python = Path(sys.executable)
        self.process = subprocess.Popen(
            [python.with_name(python.name.replace("pythonw", "python")), "-E", "-P", "-m", WORK, folder],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            creationflags=NO_WINDOW,
        )
        self.listener = threading.Thread(target=self._listen, daemon=True)
        self.listener.start()

    def _listen(self) -> None:
        assert self.process.stdout
        for data in self.process.stdout:
            line, marked, said = data.decode(errors="replace").partition(MARK)
            if not marked:
                self.last_words = line.strip() or self.last_words
            elif isinstance(news := json.loads(said), str):
                self.doing = news
            else:
                self.reply = Reply(*news)
        self.process.wait()


def watch(exchange: Exchange) -> None:
    work, began = Work(exchange.folder), time.monotonic()
    while work.listener.is_alive() and exchange.request.exists():
        # On Windows the file can't be replaced while the macro reads it.
        with suppress(OSError):
            exchange.tell(f"{work.doing} ({time.monotonic() - began:.0f} s)")
        work.listener.join(_BEAT)
    if not exchange.request.exists():
        work.process.kill()
        work.process.wait()
        shutil.rmtree(exchange.folder, ignore_errors=True)
        return
    said = Msg("xl-composite stopped before it had finished: {why} Try Diagnose.", why=work.last_words)
    exchange.answer(work.reply or warning(said))


if __name__ == "__main__":
    asked = Exchange(Path(sys.argv[1]))
    with speaking(asked["language"]):
        watch(asked)
