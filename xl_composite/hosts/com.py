"""One call as Excel makes it, through xlwings' DLL and COM: `python -m xl_composite.hosts.com DLL COMMAND`.

`doctor` runs it in a process of its own, since a broken chain can hang. The DLL ends the Python that it
starts when this one ends.
"""

import ctypes
import sys
from importlib import import_module

MODULE = "xl_composite.hosts.excel_udfs"
START_ARGUMENTS = "-E -P -c \"import xlwings; xlwings.serve('$(CLSID)')\""
"""After the interpreter's path. The DLL fills in the class's number."""
_START, _STOP, _TEXT = 1, -1, 8


class Variant(ctypes.Structure):
    _fields_ = (
        ("kind", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("pointer", ctypes.c_void_p),
        ("record", ctypes.c_void_p),
    )


def call(dll: str, command: str, function: str, *arguments: object) -> object:
    if sys.platform != "win32":
        raise OSError("Windows only")
    pythoncom = import_module("pythoncom")
    activate, result = ctypes.WinDLL(dll).XLPyDLLActivateAuto, Variant()
    if activate(ctypes.byref(result), command.encode("mbcs"), _START):
        said = ctypes.wstring_at(result.pointer) if result.kind == _TEXT else dll
        raise OSError(" ".join(said.partition("Command:")[0].split()))
    try:
        server = pythoncom.ObjectFromAddress(result.pointer, pythoncom.IID_IDispatch)
        method = server.GetIDsOfNames("CallUDF")
        return server.Invoke(method, 0, pythoncom.DISPATCH_METHOD, True, MODULE, function, arguments)
    finally:
        server = None
        activate(ctypes.byref(Variant()), command.encode("mbcs"), _STOP)


if __name__ == "__main__":
    from xl_composite.udfs.sections import THESIS_SECTION

    print(call(sys.argv[1], sys.argv[2], "NPLRD", THESIS_SECTION, "ENV"))
