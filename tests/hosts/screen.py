"""LibreOffice on a virtual screen, with hands.py to work it."""

import json
import os
import signal
import subprocess
import uuid
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from tests import office
from tests.hosts import chains
from tests.hosts.support import LONGEST, as_from_the_desktop, line_from

_QUIET = {"stderr": subprocess.DEVNULL, "stdout": subprocess.PIPE, "text": True}


def _end(process):
    """It leads a group of its own, which holds all that it started."""
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGTERM)
    process.communicate(timeout=LONGEST)


class User:
    def __init__(self, process):
        self.process = process

    def __getattr__(self, function):
        def do(*arguments):
            print(json.dumps([function, *arguments]), file=self.process.stdin, flush=True)
            return json.loads(line_from(self.process))

        return do


@contextmanager
def user_at(profile, variables):
    chains.require(programs=["soffice", "Xvfb", "xdotool", "/usr/bin/python3"])
    with ExitStack() as stack, as_from_the_desktop():

        def start(*command, **options):
            process = subprocess.Popen(command, start_new_session=True, **_QUIET | options)
            stack.callback(_end, process)
            return process

        screen = start("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x720x24")
        display, pipe = f":{line_from(screen).strip()}", f"xlc{uuid.uuid4().hex}"
        env = os.environ | {"DISPLAY": display, "SAL_USE_VCLPLUGIN": "gen", "LANG": "C.UTF-8"} | variables
        options = ("--norestore", "--nologo", "--nodefault", f"--accept=pipe,name={pipe};urp")
        start(
            office.soffice(),
            f"-env:UserInstallation={profile.as_uri()}",
            *options,
            env=env,
            stdout=subprocess.DEVNULL,
        )
        script = Path(__file__).with_name("hands.py")
        yield User(start("/usr/bin/python3", "-P", script, pipe, env=env, stdin=subprocess.PIPE, stderr=None))
