"""The route through dimension 2, at the primes that cryptographers use."""

import json
import sys

from measure import (
    Run,
    command,
    duration,
    estimate,
    figure,
    heading,
    line,
    memory_of,
    once,
    ours,
    output,
    ratio,
    time_of,
    vectors,
)

HARD_KINDS = ["Random", "j in F_p", "Even norm", "Not cyclic", "Principal", "Very short", "Near other CM"]
HARD_PRIMES = ["5*2^248-1", "3*2^324-1", "27*2^500-1", "17*2^664-1"]
HARD_IDEALS = 40
# Above this size a prime has one order, and not several.
LARGE_BITS, ORDERS = 1020, 3


def hard() -> None:
    heading("Special ideals, as multiples of a random one's time", "p", *HARD_KINDS)
    for form in HARD_PRIMES:
        [random, *others] = once(1, "hard", form, HARD_IDEALS)[2]["seconds"]
        line(f"`{form}`", duration(random), *(f"{figure(seconds / random)}×" for seconds in others))


def has_room(p: int) -> bool:
    """The rule of docs/methods.md."""
    twos, threes = (p + 1) & -(p + 1), 1
    while (p + 1) % (3 * threes) == 0:
        threes *= 3
    return twos >= 32 and (twos // 4 * threes) ** 3 >= p * p * p.bit_length()


def cold() -> None:
    heading("A cold `solve` of random orders", "Prime", "Bits", "Time", "Memory", "Estimate ÷ time")
    for prime in sorted(vectors("named-primes"), key=lambda row: int(row["p"])):
        if not has_room(int(prime["p"])):
            continue
        count = ORDERS if prime["bits"] <= LARGE_BITS else 1
        text = output(command("order", "random", prime["p"], "--count", count, "--json"))
        rows = [json.loads(row) for row in text.splitlines()]
        runs = [ours(1, "solve", "auto", row=row) for row in rows]
        if any(run.route != "dimension2" for run in runs):
            sys.exit(f"{prime['name']} took another route")
        quoted = [Run(estimate("solve", row=row)[0], []) for row in rows]
        line(prime["name"], prime["bits"], time_of(runs), memory_of(runs), figure(ratio(quoted, runs)))
