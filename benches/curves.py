"""The caller's own curves, and steps, paths and embeddings."""

import json
import os
import sys
from pathlib import Path
from statistics import median

from measure import ROOT, Row, agree, duration, figure, gp, heading, line, once, output, vectors

P251, P434 = "5*2^248-1", "2^216*3^137-1"
# So many random ideals give the unit of time, and so many isogenies stand for each end of a chain.
IDEALS, CHAIN_END = 40, 15

STEPS_OF_THREE = """
import sys, time, deuring
curve = deuring.Curve(deuring.Order.standard(int(sys.argv[1])), threads=1)
start = time.perf_counter()
for n in range(50):
    curve = deuring.Isogeny.from_kernel(curve, curve.torsion_basis(3, threads=1)[n % 3], threads=1).codomain
print(time.perf_counter() - start)
"""


def timed(*case: object, row: Row | None = None) -> list[float]:
    seconds: list[float] = json.loads(
        output([os.environ["DEURING_CURVES"], *map(str, case)], json.dumps(row))
    )
    return seconds


def random_ideal(p: str) -> float:
    """Its codomain and three images, on a warm curve."""
    return float(once(1, "random", p, IDEALS)[2]["seconds"][0])


def random_prime(bits: int) -> int:
    return int(gp(f"setrand({bits}); print(randomprime([2^{bits - 1}, 2^{bits}]))")[0])


def beside(work: str, seconds: float, unit: float, name: str = "a random ideal") -> None:
    line(work, duration(seconds), f"{figure(seconds / unit)}× {name}")


def look_up(p: int, j: str) -> tuple[float, float, Row]:
    return sorted((once(1, "ring", p, j) for _ in range(3)), key=lambda run: run[0])[1]


def curves() -> None:
    heading("The caller's own curves", "Work", "Time", "Beside")
    sike = Path(os.environ.get("DEURING_VECTORS", ROOT.parent / "shared" / "vectors")) / "sike.jsonl"
    if sike.exists():
        rows = [json.loads(row) for row in sike.read_text().splitlines() if "SIKEp434" in row]
        seconds = median(timed("row", row=row)[0] for row in rows * 5)
        beside("SIKE's known answer at p434, cold, with its ideal", seconds, random_ideal(P434))

    runs = []
    for row in vectors("near-cm-j"):
        runs.append(look_up(row["p"], " + ".join(f"{c}*X^{n}" for n, c in enumerate(row["minpoly"]))))
        agree(row["minpoly"], runs[-1][2]["minpoly"])
    memory = f"at most {figure(max(run[1] for run in runs) / 1e6)} MB"
    line("The slowest ring of near-cm-j.jsonl", duration(max(run[0] for run in runs)), memory)
    for j in ("1728", "287496"):
        line(f"The ring of j = {j} at p434", duration(look_up(2**216 * 3**137 - 1, j)[0]), "")

    walk = [sys.executable, "-c", STEPS_OF_THREE, str(random_prime(512))]
    seconds = median(float(output(walk)) for _ in range(3))
    line("50 steps of degree 3 at 512 bits, through Python, with their bases", duration(seconds), "")

    chain = timed("chain", P251, 150)
    work = "The last isogenies of a chain of 150 at 251 bits, with small orders"
    beside(work, median(chain[-CHAIN_END:]), median(chain[:CHAIN_END]), "the first")


def paths() -> None:
    heading("Steps, paths and embeddings", "Work", "Time", "Beside")
    unit = random_ideal(P251)
    short, long = (median(timed("ring", P251, length)) for length in (600, 6000))
    beside("A path of 600 2-isogenies to its ring, at 251 bits", short, unit)
    beside("A path of 6,000", long, short, "that of 600")
    short, long = (median(timed("steps", P251, length)) for length in (248, 2480))
    beside("The steps and kernel polynomials of an ideal of norm 2^248, at 251 bits", short, unit)
    beside("Those of norm 2^2480", long, short, "that of 2^248")
    for name, p, count in [
        ("251 bits", P251, 9),
        ("a random prime of 64 bits", random_prime(64), 9),
        ("a random prime of 128 bits", random_prime(128), 3),
    ]:
        line(
            f"A random order to its path of 2-isogenies, at {name}",
            duration(median(timed("path", p, count))),
            "",
        )
    for bits in (256, 512):
        seconds = max(timed("embeddings", random_prime(bits)))
        line(f"The embeddings of a D near p^(4/3) at {bits} bits, slowest of 9", duration(seconds), "")
