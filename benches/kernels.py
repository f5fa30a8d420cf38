"""Each set of kernels that this processor has, on one thread, beside sqisign-rs and an earlier release."""

import json
import os
from collections.abc import Callable, Sequence

from measure import (
    RELEASE,
    Build,
    Row,
    Run,
    agree,
    command,
    duration,
    estimate,
    figure,
    heading,
    line,
    mean,
    memory_of,
    once,
    ours,
    output,
    random_orders,
    ratio,
    time_of,
)

from ring import j_of, search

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
ESTIMATED_PRIMES = ["5*2^248-1", "2^216*3^137-1", "17*2^664-1", "15*2^1004-1"]
ESTIMATED_ORDERS = [("hilbert", 44, 3), ("isogeny", 64, 5), ("isogeny", 128, 3), ("isogeny", 192, 1)]
ESTIMATED_RINGS = [("in F_p", 72, ("--fp-only",)), ("outside F_p", 52, ())]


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


def _compare(work: str, cases: Sequence[Callable[[Build], Run]]) -> None:
    """Every case runs under each cap but the portable one. The release runs with AVX-512 or without."""
    caps = [cap for cap in available() if cap != "portable"]
    pairs = {Build(cap): Build("ifma" if cap == "ifma" else "avx2", is_release=True) for cap in caps}
    builds = dict.fromkeys(build for pair in pairs.items() for build in pair)
    results = [{build: case(build) for build in builds} for case in cases]
    for runs in results:
        agree(*(run.answer for run in runs.values()))
    for cap, pair in zip(caps, pairs.items(), strict=True):
        new, old = ([runs[build] for runs in results] for build in pair)
        line(
            work, cap, time_of(new), time_of(old), f"{figure(ratio(old, new))}×", *map(memory_of, (new, old))
        )


def _ideals(form: str, which: int) -> Callable[[Build], Run]:
    def case(build: Build) -> Run:
        _, peak, result = once(1, "random", form, IDEALS // TURNS, build=build)
        return Run(result["seconds"][which], [result["answers"]], peak)

    return case


def _order(row: Row) -> Callable[[Build], Run]:
    return lambda build: ours(1, "solve", "auto", row=row, build=build)


def _ring(order: Row) -> Callable[[Build], Run]:
    def case(build: Build) -> Run:
        found = search(order, 1, build)
        return Run(found.seconds, [], found.peak_bytes)

    return case


def release() -> None:
    columns = ["Time", f"{RELEASE}", "Gain", "Memory", f"{RELEASE}"]
    heading(f"Beside {RELEASE}", "Work", "Kernels", *columns)
    for form in OTHER_PRIMES:
        for which, points in enumerate(["three arbitrary points", "a fixed basis"]):
            _compare(f"An ideal at `{form}`, {points}", [_ideals(form, which)] * TURNS)
    for bits, count in ORDERS.items():
        _compare(f"An order at a random prime of {bits} bits", [*map(_order, random_orders(bits, count))])
    for kind, bits, flags in RINGS:
        _compare(f"The ring of a j {kind} at {bits} bits", [*map(_ring, random_orders(bits, CURVES, *flags))])


def _solve_share(method: str) -> Callable[[Row, str], float]:
    def share(row: Row, cap: str) -> float:
        quoted = estimate("solve", "--method", method, row=row, kernels=cap)[0]
        return quoted / once(1, "solve", method, row=row, build=Build(cap))[0]

    return share


def _ring_share(order: Row, cap: str) -> float:
    quoted = estimate("lookup", order["p"], j_of(order), "--method", "search", kernels=cap)[0]
    return quoted / search(order, 1, Build(cap)).seconds


def estimates() -> None:
    caps = available()
    heading("Estimate ÷ time", "Work", *(f"`{cap}`" for cap in caps))

    def report(work: str, share: Callable[[Row, str], float], rows: Sequence[Row]) -> None:
        line(work, *(figure(mean(share(row, cap) for row in rows)) for cap in caps))

    for form in ESTIMATED_PRIMES:
        text = output(command("order", "random", form, "--count", CURVES, "--json"))
        report(f"An order at `{form}`", _solve_share("auto"), [*map(json.loads, text.splitlines())])
    for method, bits, count in ESTIMATED_ORDERS:
        report(f"`{method}` at {bits} bits", _solve_share(method), random_orders(bits, count))
    for kind, bits, flags in ESTIMATED_RINGS:
        report(f"The ring of a j {kind} at {bits} bits", _ring_share, random_orders(bits, CURVES, *flags))
