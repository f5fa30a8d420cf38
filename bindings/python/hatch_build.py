"""Puts the library's source in the sdist, and the built library in the wheel."""

import json
import os
import platform
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# What `make library` reads.
SOURCES = ["Cargo.lock", "Cargo.toml", "Makefile", "benches/once", "build.rs", "scripts/setup", "src"]
LIBRARY = "libdeuring.dylib" if sys.platform == "darwin" else "libdeuring.so"


def output(*command: str | Path, folder: Path | None = None) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def platform_tag(library: Path) -> str:
    """The oldest systems that can load the library."""
    if sys.platform == "darwin":
        # GMP is compiled for the release that it is built on.
        major, minor = platform.mac_ver()[0].split(".")[:2]
        system = f"macosx_{major}_{minor if major == '10' else 0}"
    else:
        needs = output("readelf", "--version-info", library).replace("GLIBC_ABI_DT_RELR", "GLIBC_2.36")
        minors = [int(minor) for minor in re.findall(r"\bGLIBC_2\.(\d+)", needs)]
        system = f"manylinux_2_{max(minors)}" if minors else "linux"
    return f"{system}_{platform.machine()}"


def crate_notices(source: Path) -> str:
    """The name, the licence and the licence files of each crate that the library depends on."""

    def cargo(arguments: str) -> str:
        return output(os.environ.get("CARGO", "cargo"), *arguments.split(), folder=source)

    host = re.findall(r"^host: (.*)", cargo("-vV"), flags=re.M)[0]
    tree = cargo("tree --locked --edges normal,no-proc-macro --prefix none")
    linked = set(re.findall(r"^(\S+) v(\S+)", tree, flags=re.M))
    parts = []
    for crate in json.loads(cargo(f"metadata --locked --format-version 1 --filter-platform {host}"))[
        "packages"
    ]:
        if (crate["name"], crate["version"]) in linked and crate["name"] != "deuring":
            parts.append(f"==== {crate['name']} {crate['version']}: {crate['license']}\n")
            for file in sorted(Path(crate["manifest_path"]).parent.iterdir()):
                if file.is_file() and re.match("licen[cs]e|copy|notice", file.name, flags=re.I):
                    parts.append(file.read_text(encoding="utf-8", errors="replace"))
    return "\n".join(parts)


class Hook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        in_sdist, in_checkout = Path(self.root, "library"), Path(self.root).parent.parent
        if (in_sdist / "Cargo.toml").exists():
            source = in_sdist
        elif (in_checkout / "include" / "deuring.h").exists():
            source = in_checkout
        else:
            self.app.display_warning(
                "The library's source is not here: this package will need `make install`."
            )
            return
        if self.target_name == "sdist":
            build_data["force_include"].update({str(source / name): f"library/{name}" for name in SOURCES})
        else:
            self.add_library(source, build_data, is_editable=version == "editable")

    def add_library(self, source: Path, build_data: dict[str, Any], is_editable: bool) -> None:
        subprocess.run(["make", "-C", source, "library"], check=True)
        out = source / os.environ.get("CARGO_TARGET_DIR", "target") / "release"
        library = out / LIBRARY
        build_data.update(pure_python=False, tag=f"py3-none-{platform_tag(library)}")
        if is_editable:
            # The package stays in the checkout, and so does the library, where `make` keeps it current.
            pointer = out / "_deuring_editable.py"
            pointer.write_text(f"LIBRARY = {str(library)!r}\n", encoding="utf-8")
            build_data["force_include_editable"][str(pointer)] = pointer.name
        else:
            notices = out / "CRATES"
            notices.write_text(crate_notices(source), encoding="utf-8")
            licences = f"deuring-{self.metadata.version}.dist-info/licenses/licences"
            build_data["force_include"][str(notices)] = f"{licences}/{notices.name}"
            build_data["force_include"][str(library)] = f"deuring/{LIBRARY}"
