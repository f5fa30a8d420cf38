"""Long calls: their settings."""

from collections.abc import Callable
from typing import TypedDict

from ._declarations import METHODS
from ._library import Handle, call, constant, make, unsigned
from ._progress import supervise


class Limits(TypedDict, total=False):
    """The keyword arguments of a long call that has no choice of method, and no seed or one of its own."""

    threads: int
    """The most that work at once. The default is one for each core."""
    max_seconds: int
    """A job whose estimated time on one thread is longer is refused. The default is an hour."""
    max_bytes: int
    """A job whose estimated memory is larger is refused. The default is 4 GiB."""
    progress: Callable[[float], object]
    """Hears the fraction done about 20 times a second. It cancels by raising an exception."""


class Options(Limits, total=False):
    """The keyword arguments of a long call."""

    method: str
    """"auto", "paper", "hilbert" or "isogeny". The answer is the same for all."""
    seed: int
    """It affects the running time, and no answer unless the function says so."""


UNLIMITED: Options = {"max_seconds": 2**64 - 1, "max_bytes": 2**64 - 1}


def settings(options: Limits) -> Handle:
    handle = make("options", "options_new")
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if name == "method":
            value = constant("method", value, METHODS)
        if name != "progress":
            call(f"options_set_{name}", handle, unsigned(value))  # type: ignore[arg-type]
    return handle


def run(options: Limits, kind: str, name: str, *arguments: object) -> Handle:
    """Makes a handle by a function whose last input is its options."""
    handle = settings(options)

    def work(callback: object) -> Handle:
        call("options_set_progress", handle, callback, None)
        return make(kind, name, *arguments, handle)

    return supervise(work, options.get("progress"))
