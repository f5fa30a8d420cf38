"""The benchmarks of `make bench`, as the Markdown tables of docs/performance.md.

Arguments name the parts to run; with none, all run. A wrong answer stops the run.
"""

import sys

from algorithm1 import classpoly, scale, solve
from curves import curves, paths
from dimension2 import cold, hard
from growth import growth
from kernels import estimates, peers, release
from measure import command, output, processor
from tables import tables

from isogeny import isogeny
from ring import ring

PARTS = {
    part.__name__: part
    for part in (
        peers,
        release,
        estimates,
        hard,
        cold,
        solve,
        classpoly,
        scale,
        isogeny,
        growth,
        tables,
        ring,
        curves,
        paths,
    )
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"no part {', '.join(unknown)}; the parts are {', '.join(PARTS)}")
    print(f"{processor()}; {output(command('--version')).strip()}")
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
