"""libdeuring through ctypes: its functions, handles and errors."""

import ctypes
import numbers
import operator
import os
import sys
import weakref
from collections.abc import Iterable
from ctypes import c_char_p, c_void_p
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from typing import Any

from ._declarations import SIGNATURES
from ._digits import decimal, fraction


class DeuringError(ValueError):
    """A refusal. Its `code`, such as "not_maximal", is stable, and its message names the cause."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message, code)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[0])


def locate() -> str:
    """The user's choice, the wheel's copy, the checkout's for an editable install, or the installed one."""
    if chosen := os.environ.get("DEURING_LIBRARY"):
        return chosen
    is_mac = sys.platform == "darwin"
    bundled = Path(__file__).with_name("libdeuring.dylib" if is_mac else "libdeuring.so")
    if bundled.exists():
        return str(bundled)
    try:
        return str(import_module("_deuring_editable").LIBRARY)  # written by hatch_build.py
    except ModuleNotFoundError:
        return "libdeuring.1.dylib" if is_mac else "libdeuring.so.1"


def load() -> dict[str, Any]:
    try:
        library = ctypes.CDLL(locate())
        functions = {name: library[f"deuring_{name}"] for name in SIGNATURES}
    except (OSError, AttributeError) as error:
        raise ImportError(f"{error}: run `make install`, or set DEURING_LIBRARY to its path") from error
    for name, function in functions.items():
        function.restype, *function.argtypes = SIGNATURES[name]
    return functions


C = load()


class Handle:
    """Owns something of the library's. ctypes takes it as the pointer."""

    def __init__(self, kind: str, pointer: c_void_p) -> None:
        self.kind = kind
        self._as_parameter_ = pointer
        # At exit, another thread may still be using it.
        weakref.finalize(self, C[f"{kind}_free"], pointer).atexit = False  # type: ignore[misc]

    def is_null(self) -> bool:
        return not self._as_parameter_

    def string(self) -> str:
        return ctypes.string_at(self._as_parameter_).decode()


def call(name: str, *arguments: object) -> None:
    pointer = c_void_p()
    if C[name](*arguments, ctypes.byref(pointer)):
        error = Handle("error", pointer)
        raise DeuringError(C["error_message"](error).decode(), C["error_code"](error).decode())


def make(kind: str, name: str, *arguments: object) -> Handle:
    pointer = c_void_p()
    call(name, *arguments, ctypes.byref(pointer))
    return Handle(kind, pointer)


def unsigned(n: int, bits: int = 64) -> int:
    """ctypes would wrap around in silence."""
    if not 0 <= operator.index(n) < 1 << bits:
        raise OverflowError(f"{n} is not between 0 and 2^{bits}")
    return operator.index(n)


def text(x: object) -> bytes | None:
    """A number as the library takes it."""
    if isinstance(x, int | Fraction):
        return decimal(x).encode()
    if isinstance(x, numbers.Real) and not isinstance(x, numbers.Rational):
        raise TypeError(f"{x} is not exact; use an int, a Fraction or a string such as '1/2'")
    return None if x is None else str(x).replace("\0", "?").encode()


def pack(entries: Iterable[object]) -> Handle:
    strings = [text(x) for x in entries]
    return make("numbers", "numbers_from_strings", (c_char_p * len(strings))(*strings), len(strings))


def constant(what: str, name: object, names: tuple[str, ...]) -> int:
    """The constant of deuring.h that a name stands for, such as one of METHODS."""
    if name not in names:
        raise ValueError(f"the {what} is one of {', '.join(names)}, not {name!r}")
    return names.index(name)


def listed_strings(numbers: Handle) -> list[str]:
    return [C["numbers_string"](numbers, n).decode() for n in range(C["numbers_count"](numbers))]


def listed_fractions(numbers: Handle) -> list[Fraction]:
    return list(map(fraction, listed_strings(numbers)))


def listed_integers(numbers: Handle) -> list[int]:
    return [x.numerator for x in listed_fractions(numbers)]


def fractions(name: str, *arguments: object) -> list[Fraction]:
    """The list that a function makes."""
    return listed_fractions(make("numbers", name, *arguments))


def integers(name: str, *arguments: object) -> list[int]:
    return listed_integers(make("numbers", name, *arguments))
