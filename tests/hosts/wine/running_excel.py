"""The installed add-in's own VBA in the interpreter, with its DLL and COM calls made under Wine."""

import csv
import json
import re
import subprocess
from contextlib import contextmanager
from pathlib import Path

from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, VBAArray, VBAErrorValue, VBAObject, method

from tests.hosts.interpreted import Excel
from tests.hosts.support import LONGEST, line_from
from xl_composite.hosts import vba

# In place of what is declared from DLLs, and of what reads a file with VBA's own statements.
OUTSIDE = """
Public Function LoadLibrary(ByVal path)
    LoadLibrary = Outside.Forward("load_library", path)
End Function
Public Function XLPyDLLActivateAuto(ByRef result, ByVal command, ByVal mode)
    Dim answer
    answer = Outside.Forward("activate", command, mode)
    If IsObject(answer(1)) Then Set result = answer(1) Else result = answer(1)
    XLPyDLLActivateAuto = answer(0)
End Function
Public Function Environ(ByVal name)
    Environ = Outside.Forward("environ", name)
End Function
Public Function FileExists(ByVal path)
    FileExists = CreateObject("Scripting.FileSystemObject").FileExists(path)
End Function
Public Function GetConfigFromFile(path, name, value)
    value = Outside.Setting(path, name)
    GetConfigFromFile = value <> ""
End Function
"""


def _runnable(xlwings):
    xlwings = re.sub(r"(?m)^( *#.*?) '.*", r"\1", xlwings)
    xlwings = re.sub(r"(?m)^.*\bDeclare .*\n", "", xlwings)
    return re.sub(r"(?ms)^Function (FileExists|GetConfigFromFile)\(.*?^End Function", "", xlwings)


class Remote(VBAObject):
    """A COM object under Wine."""

    def __init__(self, outside, pointer):
        self.outside, self.pointer = outside, pointer

    def vba_get(self, name, args=(), named=None):
        return self.outside.ask("invoke", self.pointer, name, [_sent(value) for value in args])


def _sent(value):
    if isinstance(value, VBAArray):
        return {"bounds": value.bounds, "items": [_sent(item) for item in value.items]}
    if isinstance(value, VBAErrorValue):
        return {"error": value.number}
    return None if value is EMPTY else value


class Outside(VBAObject):
    def __init__(self, windows, process):
        self.windows, self.process, self.commands = windows, process, []

    def _received(self, value):
        if not isinstance(value, dict):
            return EMPTY if value is None else value
        if "object" in value:
            return Remote(self, value["object"])
        return VBAArray(
            [tuple(pair) for pair in value["bounds"]], items=list(map(self._received, value["items"]))
        )

    def ask(self, *request):
        if request[0] == "activate" or request[2:3] == ("Exec",):
            self.commands.append(request[1] if request[0] == "activate" else request[3][0])
        print(json.dumps(request), file=self.process.stdin, flush=True)
        error, value = json.loads(line_from(self.process))
        if error:
            raise VBARuntimeError(440, error)
        return self._received(value)

    def create(self, name):
        return self.ask("create", name)

    @method
    def Forward(self, *request):
        return self.ask(*request)

    @method
    def Setting(self, path, name):
        rows = csv.reader(self.windows.path(path).read_text("cp1252").splitlines())
        return {key.lower(): value for key, value in rows}.get(name.lower(), "")


@contextmanager
def excel_under(windows, add_in=None, kind=Excel, **options):
    """`options` give its current folder and its variables."""
    modules = vba.modules(add_in or windows.add_in)
    script = Path(__file__).with_name("outside.py")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    process = windows.start(windows.python, "-I", script, **options, **pipes)
    try:
        yield kind(modules, _runnable(modules[vba.XLWINGS_MODULE]), OUTSIDE, Outside(windows, process))
    finally:
        process.stdin.close()
        process.wait(LONGEST)
        process.stdout.close()
