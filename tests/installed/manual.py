"""Usage: manual.py CHECKOUT PREFIX LANGUAGE

Runs the manual's examples in one language, and compares what they print with what they say. In a console
block that is the lines after each `$ ` line, where `...` stands for any text. In code it is each comment
that starts with `prints`.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT, PREFIX, LANGUAGE = Path(sys.argv[1]), sys.argv[2], sys.argv[3]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BUILD = "-Wall -Wextra -Werror $(pkg-config --cflags --libs deuring) -lgmp -o example && ./example"
SAGE = (
    "from any_sage import *; from sage.repl.preparse import preparse_file;"
    'exec(preparse_file(open("example.sage").read()))'
)
COMMANDS = {
    "c": f"cc example.c {BUILD}",
    "cpp": f"c++ example.cpp {BUILD}",
    "go": f"go mod init example && go mod edit -require deuring@v0.0.0 -replace deuring={ROOT}/bindings/go"
    " && go run .",
    "gp": f"sed 's|/usr/local|{PREFIX}|' example.gp | gp -q -f",
    "julia": "julia --startup-file=no example.julia",
    "python": "python example.python",
    "sage": f"PYTHONPATH={ROOT}/bindings/python/tests:$PYTHONPATH {sys.executable} -B -c '{SAGE}'",
}


def expect(command, expected, folder):
    result = subprocess.run(["bash", "-c", command], cwd=folder, capture_output=True, text=True, input="")
    printed = result.stdout + (result.stderr if LANGUAGE == "console" else "")
    pattern = ".*".join(map(re.escape, expected.strip().split("...")))
    has_failed = result.returncode and "deuring:" not in expected and '"error"' not in expected
    if has_failed or not re.fullmatch(pattern, printed.strip(), flags=re.S):
        sys.exit(f"{command}\nprinted\n{result.stdout}{result.stderr}\ninstead of\n{expected}")


def run(block):
    with tempfile.TemporaryDirectory() as folder:
        if LANGUAGE == "console":
            Path(folder, "tests").symlink_to(ROOT / "tests")
            for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
                expect(*step.split("\n", 1), folder)
        else:
            Path(folder, f"example.{LANGUAGE}").write_text(block)
            said = re.findall(r"(?://|#|\\\\) prints (.*)", block)
            expect(COMMANDS[LANGUAGE], "\n".join(said), folder)


def anchors(page):
    """As GitHub makes them from headings: lower case, without punctuation, and hyphens for spaces."""
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)
    headings = re.findall(r"^#+ (.*)", prose, flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def follow(page, link):
    path, _, anchor = link.partition("#")
    file = page.parent / path if path else page
    if not file.exists():
        sys.exit(f"{page}: no {link}")
    if anchor and anchor not in anchors(file):
        sys.exit(f"{page}: no heading for {link}")


count = 0
for page in PAGES:
    text = page.read_text()
    if LANGUAGE == "links":
        count += len([follow(page, link) for link in re.findall(r"\]\((?!https:)([^) ]+)\)", text)])
    for block in re.findall(rf"^```{LANGUAGE}\n(.*?)^```", text, flags=re.M | re.S):
        run(block)
        count += 1
sys.exit(0 if count else f"the manual has no {LANGUAGE}")
