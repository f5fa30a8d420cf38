"""Timed runs of deuring and its peers. Each runs in a fresh process, so no cache survives."""

import json
import os
import re
import statistics
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
Row = dict[str, Any]

# The release that today's code is timed beside. scripts/build-release builds it.
RELEASE = "a3b07f9"

UNITS = {"ms": 1e-3, "s": 1, "min": 60, "h": 3600, "days": 86400, "years": 3.156e7}
UNITS |= {name: 1024**k for k, name in enumerate(["bytes", "KiB", "MiB", "GiB", "TiB"])}


@dataclass(frozen=True)
class Run:
    seconds: float
    answer: list[int]
    peak_bytes: float = 0
    route: str | None = None


@dataclass(frozen=True)
class Build:
    """Today's library or the release's, and the cap on its kernels."""

    kernels: str | None = None
    is_release: bool = False


TODAY = Build()


def _capped(kernels: str | None) -> dict[str, str]:
    return os.environ | ({"DEURING_KERNELS": kernels} if kernels else {})


def output(command: Sequence[str], text: str = "", kernels: str | None = None) -> str:
    """`kernels` caps the library's arithmetic."""
    done = subprocess.run(
        command, input=text, stdout=subprocess.PIPE, text=True, cwd=ROOT, env=_capped(kernels), check=True
    )
    return done.stdout


def command(*arguments: object) -> list[str]:
    return [os.environ["DEURING"], *map(str, arguments)]


def once(
    threads: int, *case: object, row: Row | list[Row] | None = None, build: Build = TODAY
) -> tuple[float, float, Row]:
    """The seconds, the peak bytes and the result of one run."""
    program = os.environ["DEURING_RELEASED_ONCE" if build.is_release else "DEURING_ONCE"]
    arguments = [program, str(threads), *map(str, case)]
    seconds, peak, text = output(arguments, json.dumps(row), build.kernels).splitlines()
    return float(seconds), float(peak), json.loads(text)


def ours(threads: int, *case: object, row: Row | list[Row] | None = None, build: Build = TODAY) -> Run:
    """The median of up to five runs, or of fewer once they have taken two seconds."""
    runs: list[Run] = []
    while len(runs) < 5 and sum(run.seconds for run in runs) < 2:
        seconds, peak, result = once(threads, *case, row=row, build=build)
        answer = result.get("minpoly") or result["coefficients"]
        runs.append(Run(seconds, [int(c) for c in answer], peak, result.get("route")))
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def estimate(*arguments: object, row: Row | None = None, kernels: str | None = None) -> tuple[float, float]:
    """The seconds and bytes that the command quotes when a limit of 0 makes it refuse."""
    refusal = command(*arguments, "--max-seconds", 0, "--json")
    done = subprocess.run(
        refusal, input=json.dumps(row), capture_output=True, text=True, env=_capped(kernels), check=False
    )
    found = re.search(r"estimated (\S+) (\w+) and (\S+) (\w+)", done.stdout)
    if not found:
        sys.exit(f"no estimate in: {done.stdout}")
    return float(found[1]) * UNITS[found[2]], float(found[3]) * UNITS[found[4]]


def gp(script: str) -> list[Any]:
    """Each line that the script prints, read as JSON. The reference scripts are loaded."""
    settings = ["-s", "256M", "-D", "parisizemax=4G", "-D", "nbthreads=1", "-D", "debugmem=0"]
    files = [f"benches/reference/{name}.gp" for name in ("quat", "algorithm1", "classpoly")]
    return [json.loads(line) for line in output(["gp", "-q", "-f", *settings, *files], script).splitlines()]


def timed_gp(work: str, answer: str) -> Run:
    """Times `r = work`, and then evaluates `answer` to a list of integers."""
    [[milliseconds, result]] = gp(f"t0 = getwalltime(); r = {work}; print([getwalltime() - t0, {answer}])")
    return Run(max(milliseconds, 1) / 1000, result)


def baseline(row: Row) -> Run:
    basis = ";".join(",".join(element) for element in row["basis"])
    work = f"algorithm1([{row['p']}, {row['a']}, {row['b']}], [{basis}]~)"
    return timed_gp(work, "lift(Vecrev(r[1]))")


def flint(d: int, p: int) -> Run:
    script = (
        "import flint, time; flint.ctx.threads = 1; start = time.perf_counter();"
        f"h = flint.nmod_poly(flint.fmpz_poly.hilbert_class_poly(-{d}), {p});"
        "print([time.perf_counter() - start, [int(c) for c in h.coeffs()]])"
    )
    return Run(*json.loads(output([sys.executable, "-c", script])))


def vectors(name: str) -> list[Row]:
    with open(ROOT / "tests" / "vectors" / f"{name}.jsonl", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def random_orders(bits: int, count: int, *flags: str) -> list[Row]:
    """Orders for as many random primes of this size, the same in every run."""
    [primes] = gp(f"setrand({bits}); print(vector({count}, n, randomprime([2^{bits - 1}, 2^{bits}])))")
    return [json.loads(output(command("order", "random", p, "--json", *flags))) for p in primes]


def agree(*answers: Sequence[int | str]) -> None:
    if len({tuple(map(int, answer)) for answer in answers}) != 1:
        sys.exit(f"the answers differ: {answers}")


def mean(values: Iterable[float]) -> float:
    return statistics.geometric_mean(values)


def ratio(slow: Sequence[Run], fast: Sequence[Run]) -> float:
    return mean(s.seconds / f.seconds for s, f in zip(slow, fast, strict=True))


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}" if value >= 10 else f"{value:.2g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds * 1000)} ms" if seconds < 1 else f"{figure(seconds)} s"


def time_of(runs: Iterable[Run]) -> str:
    return duration(mean(run.seconds for run in runs))


def memory_of(runs: Iterable[Run]) -> str:
    return f"{figure(max(run.peak_bytes for run in runs) / 1e6)} MB"


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    line(*columns)
    print("|" + "---|" * len(columns))


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def processor() -> str:
    facts = dict(re.findall(r"^(.+?)\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE))
    return ", ".join(f"{key} {facts[key]}" for key in ("model name", "cpu family", "model") if key in facts)
