"""How a curve or an isogeny was made, so that a pickle can make it again.

An equation and an order do not tell how the one acts on the other, nor which sign an isogeny takes. But the
library makes the same choices whenever it gets the same calls. So each handle keeps the call that made it,
which names the calls that made its arguments.
"""

from __future__ import annotations

import threading
from typing import Any
from weakref import WeakSet

from ._library import Handle, listed_strings, make, pack, text
from ._options import UNLIMITED, Options, run


class Call:
    """It keeps no curve or isogeny alive. Unpickling makes the call, and so gives a `Recorded`."""

    def __init__(self, options: Options | None, kind: str, name: str, arguments: tuple[object, ...]) -> None:
        self.seed = None if options is None else int(options.get("seed", 0))
        self.kind = kind
        self.name = name
        self.arguments = [x.call if isinstance(x, Recorded) else x for x in arguments]

    def __reduce__(self) -> tuple[Any, ...]:
        options = None if self.seed is None else {**UNLIMITED, "seed": self.seed}
        arguments = (by_value(x) if isinstance(x, Handle) else x for x in self.arguments)
        return Recorded, (options, self.kind, self.name, *arguments)


class Recorded:
    """The handle that a function makes, with that call. `options` is None if the function takes none."""

    def __init__(self, options: Options | None, kind: str, name: str, *arguments: object) -> None:
        self.handle = (
            make(kind, name, *arguments) if options is None else run(options, kind, name, *arguments)
        )
        self._as_parameter_ = self.handle._as_parameter_
        self.call = Call(options, kind, name, arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        """Earlier calls go first, so pickle finds each argument in its memo and never goes deep."""
        return last, (PICKLED, History(self.call))

    def __deepcopy__(self, memo: object) -> Recorded:
        return self


class Deferred:
    """Unpickles as `function(*arguments)`."""

    def __init__(self, function: object, *arguments: object) -> None:
        self.reduced = function, arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return self.reduced


def by_value(handle: Handle) -> Deferred:
    """A list, a polynomial, an order or an ideal."""

    def strings(name: str, of: Handle = handle) -> list[bytes | None]:
        return [text(x) for x in listed_strings(make("numbers", name, of))]

    kind = handle.kind
    if kind == "numbers":
        return Deferred(pack, listed_strings(handle))
    if kind == "poly":
        name, head, entries = "poly_new", strings("poly_prime"), "poly_coefficients"
    else:
        order = handle if kind == "order" else make("order", "ideal_left_order", handle)
        name, head, entries = f"{kind}_from_basis", strings("order_algebra", order), f"{kind}_basis"
    return Deferred(make, kind, name, *head, by_value(make("numbers", entries, handle)))


class Pickled(threading.local):
    """The calls that this thread's latest pickler has, so that the isogenies of a walk do not each list all.

    A pickler reduces this object only the first time that it meets it, which tells that a new one has begun.
    """

    def __init__(self) -> None:
        self.calls: WeakSet[Call] = WeakSet()

    def __reduce__(self) -> tuple[Any, ...]:
        self.calls.clear()
        return tuple, ()


PICKLED = Pickled()


class History:
    """Pickles as a list that ends with the call, and has each call after those that it needs."""

    def __init__(self, call: Call) -> None:
        self.call = call

    def __reduce__(self) -> tuple[Any, ...]:
        calls, pending = [], [self.call]
        while pending:
            needed = [x for x in pending[-1].arguments if isinstance(x, Call) and x not in PICKLED.calls]
            if needed:
                pending.append(needed[0])
            else:
                calls.append(pending.pop())
                PICKLED.calls.add(calls[-1])
        return list, (calls,)


def last(_: object, handles: list[Recorded]) -> Recorded:
    return handles[-1]
