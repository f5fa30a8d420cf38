"""Usage: wheel_licences.py CHECKOUT WHEEL

The wheel declares the licence of everything in it, and carries the texts.
"""

import email
import re
import sys
import unittest
import zipfile
from pathlib import Path

ROOT, WHEEL = Path(sys.argv.pop(1)), zipfile.ZipFile(sys.argv.pop(1))
TEXTS = {Path(name).name: WHEEL.read(name).decode() for name in WHEEL.namelist() if ".dist-info/" in name}
METADATA = email.message_from_string(TEXTS["METADATA"])


def choices(expression: str) -> list[set[str]]:
    """An SPDX expression as the sets from each of which one licence applies. Older crates write / for OR."""
    expression = expression.replace("+", "-or-later").replace("/", " OR ")
    return [set(term.strip("()").split(" OR ")) for term in expression.split(" AND ")]


class Licences(unittest.TestCase):
    def test_ours_are_current(self) -> None:
        for name in "LICENSE-MIT", "LICENSE-APACHE":
            self.assertEqual(TEXTS[name], (ROOT / name).read_text())

    def test_the_lgpl_comes_with_the_gpl(self) -> None:
        self.assertRegex(TEXTS["LICENSE-LGPL"], r"^\s*GNU LESSER GENERAL PUBLIC LICENSE\s+Version 3")
        self.assertRegex(TEXTS["LICENSE-GPL"], r"^\s*GNU GENERAL PUBLIC LICENSE\s+Version 3")
        self.assertIn("GMP and MPFR", TEXTS["NOTICE"])

    def test_each_crate_is_declared(self) -> None:
        declared = choices(METADATA["License-Expression"])
        crates = dict(re.findall(r"^==== (\S+) \S+: (.*)", TEXTS["CRATES"], flags=re.M))
        self.assertIn("gmp-mpfr-sys", crates)
        for name, licence in crates.items():
            for choice in choices(licence):
                self.assertTrue(any(ours <= choice for ours in declared), f"{name} is under {licence}")


unittest.main()
