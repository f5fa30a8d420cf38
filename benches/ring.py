"""From a curve to its ring, beside a plain walk in GP."""

import json
import math
import statistics
from dataclasses import dataclass

from measure import (
    TODAY,
    Build,
    Row,
    agree,
    command,
    duration,
    figure,
    heading,
    line,
    once,
    output,
    random_orders,
    timed_gp,
)

CURVES = 9
THREADS = 2
# For each kind of j: the flags that make its orders, the sizes, and the exponent of theory.
KINDS = {
    "outside F_p": ((), (32, 40, 48, 56, 60), "1/2"),
    "in F_p": (("--fp-only",), (48, 64, 80, 88, 96), "1/4"),
}
BASELINE_BITS = (32, 40)
# Growth is fitted to the largest sizes, where the search outweighs the solving.
FITTED_SIZES = 3


@dataclass(frozen=True)
class Search:
    seconds: float
    curves: int
    peak_bytes: float


def _first_row(*arguments: object, text: str = "") -> Row:
    row: Row = json.loads(output(command(*arguments, "--json"), text))
    return row


def j_of(order: Row) -> str:
    """As its minimal polynomial."""
    minimal = _first_row("solve", text=json.dumps(order))["minpoly"]
    return " + ".join(f"{c}*X^{n}" for n, c in enumerate(minimal))


def search(order: Row, threads: int = THREADS, build: Build = TODAY) -> Search:
    """One run from the order's polynomial alone, which must give its type back."""
    seconds, peak, row = once(threads, "ring", order["p"], j_of(order), build=build)
    agree(row["minima"], _first_row("info", text=json.dumps(order))["minima"])
    return Search(seconds, row["inspected"], peak)


def walk(order: Row) -> Search:
    """It ends at the standard order's curve."""
    minimal = _first_row("solve", text=json.dumps(order))["minpoly"]
    known = _first_row("solve", text=json.dumps(_first_row("order", "standard", order["p"])))["j"][0][0]
    script = 'read("benches/reference/delfs_galbraith.gp")'
    run = timed_gp(f"{script}; r = delfs_galbraith({order['p']}, [{','.join(minimal)}], {known})", "[r]")
    return Search(run.seconds, run.answer[0], 0)


def _median(runs: list[Search]) -> float:
    return statistics.median(run.seconds for run in runs)


def _rate(runs: list[Search]) -> str:
    return figure(sum(run.curves for run in runs) / sum(run.seconds for run in runs) / 1e6)


def _exponent(values: dict[int, float]) -> str:
    sizes = sorted(values)[-FITTED_SIZES:]
    return f"{statistics.linear_regression(sizes, [math.log2(values[bits]) for bits in sizes]).slope:.2f}"


def ring() -> None:
    for kind, (flags, sizes, theory) in KINDS.items():
        columns = [
            "Median",
            "Slowest",
            "Memory",
            "Million curves a second",
            "GP's walk",
            "Its million a second",
        ]
        heading(f"Rings of {CURVES} curves with j {kind}, on {THREADS} threads", "Bits", *columns)
        medians: dict[int, float] = {}
        for bits in sizes:
            orders = random_orders(bits, CURVES, *flags)
            runs = [search(order) for order in orders]
            medians[bits], baseline = _median(runs), ["", ""]
            if bits in BASELINE_BITS:
                walks = [walk(order) for order in orders]
                baseline = [
                    f"{duration(_median(walks))} ({figure(_median(walks) / medians[bits])}×)",
                    _rate(walks),
                ]
            slowest, memory = max(run.seconds for run in runs), max(run.peak_bytes for run in runs)
            line(
                bits,
                duration(medians[bits]),
                duration(slowest),
                f"{figure(memory / 1e6)} MB",
                _rate(runs),
                *baseline,
            )
        print(f"\nThe time grows as p^{_exponent(medians)}, and in theory as p^({theory}).")
