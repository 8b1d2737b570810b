"""xlwings' real Windows code on any system, with stand-ins for pywin32 alone.

It changes the xlwings package for good, so it runs in a process of its own: `python -m tests.hosts.xlwings_server`
answers CallUDF for each line of JSON on its input.
"""

import ctypes
import datetime
import json
import sys
from unittest.mock import MagicMock

import xlwings

PYWIN32 = (
    *("pythoncom", "pywintypes", "win32api", "win32con", "win32event", "win32gui", "win32process"),
    *("win32timezone", "win32com", "win32com.client", "win32com.server", "win32com.server.dispatcher"),
    *("win32com.server.policy", "win32com.server.util", "win32com.server.exception"),
)


def start_server():
    for name in PYWIN32:
        sys.modules[name] = MagicMock(name=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, sys.modules[name])
    sys.modules["pywintypes"].TimeType = datetime.datetime
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError("not a wrapped object")
    ctypes.oledll = ctypes.windll = ctypes.PyDLL = MagicMock()

    from xlwings import _xlwindows, com_server, udfs

    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return com_server.XLPython()


def as_com(value):
    """pywin32 gives an array as tuples."""
    return tuple(map(as_com, value)) if isinstance(value, list) else value


if __name__ == "__main__":
    server = start_server()
    for line in sys.stdin:
        print(json.dumps(server.CallUDF(*as_com(json.loads(line)))), flush=True)
