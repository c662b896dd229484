"""Calling the C library with Python's values. ctypes releases the GIL during each call."""
from __future__ import annotations

import ctypes
import operator
import os
from pathlib import Path
from typing import Any

import numpy as np

from ._api import ENUMS, FUNCTIONS
from ._errors import BY_STATUS, ArgumentError, Error

_LIBRARY = ctypes.CDLL(str(Path(__file__).with_name("libtvseg.so")))

_INTEGERS: dict[str, Any] = {
    "int": ctypes.c_int,
    "unsigned": ctypes.c_uint,
    "size_t": ctypes.c_size_t,
    "uint32_t": ctypes.c_uint32,
}
_TYPES: dict[str, Any] = {
    "void": None,
    "bool": ctypes.c_bool,
    "double": ctypes.c_double,
    "string": ctypes.c_char_p,
    "pointer": ctypes.c_void_p,
    **_INTEGERS,
    **dict.fromkeys(ENUMS, ctypes.c_int),
}
_FUNCTIONS = {
    name: ctypes.CFUNCTYPE(*(_TYPES[kind] for kind in kinds))(("tvseg_" + name, _LIBRARY))
    for name, kinds in FUNCTIONS.items()
}
_ENUM_NAMES = {kind: {value: name for name, value in ENUMS[kind].items()} for kind in ENUMS}

CALLBACK = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_void_p, ctypes.c_void_p)


class _Error(ctypes.Structure):
    _fields_ = [("status", ctypes.c_int), ("message", ctypes.c_char * 508)]


class Handle:
    """Owns an object of the library. That cannot leave the process, so a pickled one is empty."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.address = ctypes.c_void_p()
        self._free = _FUNCTIONS[kind + "_free"]  # globals may be gone when the interpreter ends

    def __del__(self) -> None:
        self._free(self.address)

    def __reduce__(self) -> tuple[type[Handle], tuple[str]]:
        return Handle, (self.kind,)

    def __deepcopy__(self, memo: object) -> Handle:
        return self

    def __call__(self, name: str, *arguments: Any) -> Any:
        """Calls tvseg_KIND_NAME(self, ...)."""
        return call(f"{self.kind}_{name}", self, *arguments)

    def set(self, **options: Any) -> None:
        """Calls the setter of each option that is not None, with the extents that it asks for."""
        for name, value in options.items():
            extents = FUNCTIONS[f"{self.kind}_set_{name}"][3:].count("size_t")
            if value is not None:
                self("set_" + name, value, *np.shape(value)[:extents])


def enumerator(kind: str, name: str) -> int:
    if name not in ENUMS[kind]:
        known = ", ".join(ENUMS[kind])
        raise ArgumentError(f"the {kind.replace('_', ' ')} {name!r} is none of {known}")
    return ENUMS[kind][name]


def _pointer(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.ctypes
    if not isinstance(value, Handle):
        return value
    if not value.address:
        raise Error(f"a {value.kind} that was pickled has only its arrays")
    return value.address


def _convert(function: str, kind: str, value: Any) -> Any:
    """ctypes itself would wrap an integer around, and cut a string short at a zero."""
    if kind in _INTEGERS:
        if _INTEGERS[kind](operator.index(value)).value != value:
            raise ArgumentError(f"tvseg_{function}: {value} is out of range")
        return operator.index(value)
    if kind == "string":
        if b"\0" in os.fsencode(value):
            raise ArgumentError("a path contains a zero byte")
        return os.fsencode(value)
    if kind in ENUMS:
        return enumerator(kind, value)
    if kind == "pointer":
        return _pointer(value)
    return float(value) if kind == "double" else bool(value)


def call(name: str, *arguments: Any) -> Any:
    """Calls tvseg_NAME. Enumerators go by their names, and a failure becomes an exception."""
    result, *parameters = FUNCTIONS[name]
    error = _Error()
    if result == "status":
        arguments += (ctypes.byref(error),)
    converted = [_convert(name, *pair) for pair in zip(parameters, arguments, strict=True)]
    value = _FUNCTIONS[name](*converted)
    if result in ENUMS:
        value = _ENUM_NAMES[result][value]
    if result == "status" and value != "ok":
        raise BY_STATUS.get(value, Error)(error.message.decode(errors="replace"))
    return value


def create(kind: str, function: str, *arguments: Any) -> Handle:
    """Calls a function whose last parameter but the error receives a new handle."""
    handle = Handle(kind)
    call(function, *arguments, ctypes.byref(handle.address))
    return handle
