"""A Windows computer under Wine, in a folder of its own, with no display."""

import os
import signal
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

from tests.hosts.support import LONGEST, wait_until

USER = "Hélène d'Aubigné"
_SETTINGS = r"""REGEDIT4

[HKEY_CURRENT_USER\Software\Wine]
"Version"="win10"

[HKEY_CURRENT_USER\Software\Wine\Drivers]
"Graphics"="null"

[HKEY_CLASSES_ROOT\Excel.Application\CLSID]
@="{00024500-0000-0000-C000-000000000046}"
"""
# Packages written in Rust take their random numbers from a DLL that Wine 8 lacks.
_RANDOM_NUMBERS = "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng=advapi32.SystemFunction036\n"
LINKER = "x86_64-w64-mingw32-ld"
_QUIET = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)


class Windows:
    def __init__(self, folder):
        self.folder, self.started = folder, []
        self.drive = folder / "prefix" / "drive_c"
        self.user = self.drive / "users" / USER
        self.ours = self.user / ".xl_composite"
        self.add_in = self.user / "AppData/Roaming/Microsoft/Excel/XLSTART/xl_composite.xlam"
        self.program = self.user / "AppData/Local/Programs/xl-composite"
        self.python = self.program / "python/python.exe"
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "USER": USER,
            "LANG": "C.UTF-8",
            "WINEPREFIX": str(folder / "prefix"),
            "WINEARCH": "win64",
            "WINEDEBUG": "-all",
            # No Mono, Gecko, debugger or menu builder; and Microsoft's C library, as Wine 8's lacks what numpy needs.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=;ucrtbase=n,b",
            "OPENBLAS_NUM_THREADS": "1",
        }

    def name(self, path):
        """As Windows writes it."""
        inside = Path(path).is_relative_to(self.drive)
        return str(
            PureWindowsPath("C:/", path.relative_to(self.drive)) if inside else PureWindowsPath("Z:", path)
        )

    def path(self, name):
        return self.drive.joinpath(*PureWindowsPath(name).parts[1:])

    def _command(self, arguments):
        return ["wine", *(self.name(a) if isinstance(a, Path) else a for a in arguments)]

    def start(self, *arguments, cwd=None, variables=None, **streams):
        environment = self.environment | (variables or {})
        self.started.append(
            subprocess.Popen(self._command(arguments), env=environment, cwd=cwd or self.folder, **streams)
        )
        return self.started[-1]

    def quietly(self, *arguments):
        """Gives the exit code. Wine's services would keep for ever any pipe that they inherited."""
        return self.start(*arguments, **_QUIET).wait(LONGEST)

    def run(self, *arguments, **options):
        """Gives the exit code, and what was printed."""
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        process = self.start(*arguments, **options, **pipes)
        printed = process.communicate(timeout=LONGEST)[0]
        return process.returncode, printed.decode(errors="replace").replace("\r\n", "\n")

    def xl_composite(self, *arguments, **options):
        return self.run(self.program / "bin/xl-composite.exe", *arguments, **options)

    @contextmanager
    def _served(self):
        """This prefix's server ends every Windows process as it ends."""
        self.drive.parent.mkdir(parents=True, exist_ok=True)
        server = subprocess.Popen(["wineserver", "-f", "-p"], env=self.environment, **_QUIET)
        try:
            wait_until(lambda: _is_listening(server))
            yield
        finally:
            server.send_signal(signal.SIGINT)
            for process in (server, *self.started):
                with suppress(subprocess.TimeoutExpired):
                    process.wait(60)
                process.kill()
                process.wait()

    @contextmanager
    def switched_on(self):
        with self._served():
            # Wine's desktop lives while a window does. Started by a test, it would keep that test's pipes.
            self.start("notepad", **_QUIET)
            assert self.quietly("rundll32", "user32.dll,GetDesktopWindow") == 0
            yield self

    def create(self):
        """COM hangs in the session that makes a prefix, so this is one of its own."""
        with self._served():
            (self.folder / "settings.reg").write_text(_SETTINGS)
            assert self.quietly("reg", "import", self.folder / "settings.reg") == 0
        (self.folder / "random.def").write_text(_RANDOM_NUMBERS)
        dll = self.drive / "windows/system32/bcryptprimitives.dll"
        if not dll.exists():
            subprocess.run([LINKER, "--shared", "-e", "0", "-o", dll, self.folder / "random.def"], check=True)


def _is_listening(server):
    assert server.poll() is None, "wineserver has ended"
    with suppress(OSError):
        return Path(f"/proc/{server.pid}/cwd/socket").exists()
    return False
