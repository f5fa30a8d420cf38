"""Each set of kernels that this processor has, on one thread, beside sqisign-rs and an earlier release."""

import json
import os
from collections.abc import Callable, Sequence

from measure import (
    RELEASE,
    Run,
    agree,
    command,
    duration,
    figure,
    heading,
    line,
    memory_of,
    once,
    ours,
    output,
    random_orders,
    ratio,
    time_of,
)

from ring import search

# The primes of sqisign-rs, by its levels.
PEER_LEVELS = {"3*2^324-1": 1, "27*2^500-1": 3, "17*2^664-1": 5}
OTHER_PRIMES = ["5*2^248-1", "65*2^376-1", "2^216*3^137-1"]
IDEALS = 100
# Two builds take their ideals in this many turns, so that a busy spell of the machine meets both.
TURNS = 3
# Bits of p, and how many random primes have one order each.
ORDERS = {128: 6, 256: 3}
RINGS = [("in F_p", 80, ("--fp-only",)), ("outside F_p", 56, ())]
CURVES = 5


def available() -> list[str]:
    """The caps under which the command names those very kernels."""
    caps = ["ifma", "avx2", "scalar", "portable"]
    return [cap for cap in caps if cap in output(command("--version"), kernels=cap)]


def peers() -> None:
    columns = ["Three arbitrary points", "The peer's basis", "sqisign-rs"]
    heading("An ideal to its codomain and three images", "p", "Kernels", *columns)
    for form, level in PEER_LEVELS.items():
        for kernels in available():
            arguments = [os.environ["DEURING_PEER"], str(level), str(IDEALS)]
            *own, theirs = json.loads(output(arguments, kernels=kernels))
            cells = [f"{duration(seconds)} ({figure(theirs / seconds)}×)" for seconds in own]
            line(f"`{form}`", kernels, *cells, duration(theirs))


def _compare(work: str, cases: Sequence[Callable[[str], Run]]) -> None:
    """Every case runs on the release, and then on each set of kernels but the portable one."""
    builds = [RELEASE, *(kernels for kernels in available() if kernels != "portable")]
    results = [[case(kernels) for kernels in builds] for case in cases]
    for runs in results:
        agree(*(run.answer for run in runs))
    [before, *after] = zip(*results, strict=True)
    for kernels, new in zip(builds[1:], after, strict=True):
        gain = f"{figure(ratio(before, new))}×"
        line(work, kernels, time_of(new), time_of(before), gain, memory_of(new), memory_of(before))


def _ideals(form: str, which: int) -> Callable[[str], Run]:
    def case(kernels: str) -> Run:
        _, peak, result = once(1, "random", form, IDEALS // TURNS, kernels=kernels)
        return Run(result["seconds"][which], [result["answers"]], peak)

    return case


def _order(row: dict[str, object]) -> Callable[[str], Run]:
    return lambda kernels: ours(1, "solve", "auto", row=row, kernels=kernels)


def _ring(order: dict[str, object]) -> Callable[[str], Run]:
    def case(kernels: str) -> Run:
        found = search(order, 1, kernels)
        return Run(found.seconds, [], found.peak_bytes)

    return case


def release() -> None:
    columns = ["Time", f"{RELEASE}", "Gain", "Memory", f"{RELEASE}"]
    heading(f"Beside {RELEASE} without IFMA", "Work", "Kernels", *columns)
    for form in OTHER_PRIMES:
        for which, points in enumerate(["three arbitrary points", "a fixed basis"]):
            _compare(f"An ideal at `{form}`, {points}", [_ideals(form, which)] * TURNS)
    for bits, count in ORDERS.items():
        _compare(f"An order at a random prime of {bits} bits", [*map(_order, random_orders(bits, count))])
    for kind, bits, flags in RINGS:
        _compare(f"The ring of a j {kind} at {bits} bits", [*map(_ring, random_orders(bits, CURVES, *flags))])
