"""Runs under Wine, as Excel's process: it makes the calls to DLLs and COM that a VBA interpreter can't.

Each line of JSON on its input names a function here and its arguments. Values are laid out as VBA does:
an array keeps its bounds, and a variable is passed by reference.
"""

import ctypes
import json
import os
import sys
from ctypes import POINTER, byref, c_double, c_int, c_short, c_uint, c_ushort, c_void_p, c_wchar_p

OLE, AUTOMATION, KERNEL = ctypes.oledll.ole32, ctypes.windll.oleaut32, ctypes.windll.kernel32
AUTOMATION.SysAllocString.restype = AUTOMATION.SafeArrayCreate.restype = KERNEL.LoadLibraryA.restype = (
    c_void_p
)
EMPTY, NULL, SHORT, LONG, DOUBLE, TEXT, OBJECT, ERROR, BOOLEAN, VARIANT = 0, 1, 2, 3, 5, 8, 9, 10, 11, 12
ARRAY, REFERENCE = 0x2000, 0x4000
CALL_OR_GET = 3
libraries = []


class Payload(ctypes.Union):
    _fields_ = (("real", c_double), ("long", c_int), ("short", c_short), ("pointer", c_void_p))


class Variant(ctypes.Structure):
    _fields_ = (("kind", c_ushort), ("unused", c_ushort * 3), ("held", Payload), ("record", c_void_p))


class Arguments(ctypes.Structure):
    _fields_ = (("values", POINTER(Variant)), ("names", c_void_p), ("count", c_uint), ("named", c_uint))


def made(kind, **held):
    return Variant(kind, held=Payload(**held))


def items_of(array, count):
    first = c_void_p()
    AUTOMATION.SafeArrayAccessData(c_void_p(array), byref(first))
    AUTOMATION.SafeArrayUnaccessData(c_void_p(array))
    return (Variant * count).from_address(first.value)


def packed(value):
    match value:
        case None:
            return made(EMPTY)
        case bool():
            return made(BOOLEAN, short=-value)
        case int():
            return made(LONG, long=value)
        case float():
            return made(DOUBLE, real=value)
        case str():
            return made(TEXT, pointer=AUTOMATION.SysAllocString(c_wchar_p(value)))
        case {"error": number}:
            return made(ERROR, long=0x800A0000 + number)
    limits = [number for low, high in value["bounds"] for number in (high - low + 1, low)]
    array = AUTOMATION.SafeArrayCreate(VARIANT, len(value["bounds"]), (c_int * len(limits))(*limits))
    items_of(array, len(value["items"]))[:] = [packed(item) for item in value["items"]]
    return made(ARRAY | VARIANT, pointer=array)


def unpacked(variant):
    held = variant.held
    if variant.kind != ARRAY | VARIANT:
        if variant.kind == TEXT:
            return ctypes.wstring_at(held.pointer) if held.pointer else ""
        plain = {EMPTY: None, NULL: None, SHORT: held.short, LONG: held.long, DOUBLE: held.real}
        return (plain | {BOOLEAN: held.short != 0, OBJECT: {"object": held.pointer}})[variant.kind]
    bounds, count = [], 1
    for dimension in range(1, AUTOMATION.SafeArrayGetDim(c_void_p(held.pointer)) + 1):
        low, high = c_int(), c_int()
        AUTOMATION.SafeArrayGetLBound(c_void_p(held.pointer), dimension, byref(low))
        AUTOMATION.SafeArrayGetUBound(c_void_p(held.pointer), dimension, byref(high))
        bounds.append((low.value, high.value))
        count *= high.value - low.value + 1
    return {"bounds": bounds, "items": [unpacked(item) for item in items_of(held.pointer, count)]}


def guid(text):
    found = (c_uint * 4)()
    OLE.CLSIDFromString(text, found)
    return found


def create(name):
    found = c_void_p()
    OLE.CoCreateInstance(guid(name), None, 5, guid("{00020400-0000-0000-C000-000000000046}"), byref(found))
    return {"object": found.value}


def invoke(target, name, values):
    def method(place, *kinds):
        table = ctypes.cast(target, POINTER(POINTER(c_void_p)))[0]
        return ctypes.WINFUNCTYPE(c_uint, c_void_p, *kinds)(table[place])

    nothing, member, result, failure = (c_uint * 4)(), c_int(), Variant(), (c_void_p * 8)()
    find = method(5, c_void_p, c_void_p, c_uint, c_uint, c_void_p)
    call = method(6, c_int, c_void_p, c_uint, c_ushort, c_void_p, c_void_p, c_void_p, c_void_p)
    variables = [packed(value) for value in reversed(values)]
    passed = [
        made(REFERENCE | VARIANT, pointer=ctypes.addressof(v)) if v.kind & ARRAY else v for v in variables
    ]
    given = Arguments((Variant * len(passed))(*passed), None, len(passed), 0)
    if status := find(target, nothing, byref(c_wchar_p(name)), 1, 0, byref(member)) or call(
        target, member, nothing, 0, CALL_OR_GET, byref(given), byref(result), failure, byref(c_uint())
    ):
        raise OSError(ctypes.wstring_at(failure[2]) if failure[2] else f"{name}: {status:#x}")
    return unpacked(result)


def load_library(path):
    if handle := KERNEL.LoadLibraryA(path.encode("mbcs")):
        libraries.append(ctypes.WinDLL(path))
    return int(bool(handle))


def activate(command, mode):
    result = Variant()
    status = libraries[-1].XLPyDLLActivateAuto(byref(result), command.encode("mbcs"), mode)
    return {"bounds": [(0, 1)], "items": [status, unpacked(result)]}


def environ(name):
    return os.environ.get(name, "")


if __name__ == "__main__":
    OLE.CoInitialize(None)
    for line in sys.stdin:
        function, *arguments = json.loads(line)
        try:
            print(json.dumps([None, globals()[function](*arguments)]), flush=True)
        except OSError as error:
            print(json.dumps([str(error), None]), flush=True)
