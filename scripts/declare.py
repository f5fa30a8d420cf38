"""Usage: scripts/declare.py [--check] HEADER BINDINGS

Writes the low-level declarations of the Python and Julia packages in the folder BINDINGS from the header.
With --check it writes nothing, and fails if they are stale.
"""

import argparse
import re
import sys
from dataclasses import dataclass
from pathlib import Path

NOTICE = "Generated from deuring.h by `make header`."
LINE_LENGTH = 110


@dataclass(frozen=True)
class Type:
    """A C type, as each language spells it."""

    python: str
    julia: str


@dataclass(frozen=True)
class Function:
    name: str
    result: Type
    parameters: dict[str, Type]


PLAIN_TYPES = {
    "void": Type("None", "Cvoid"),
    "bool": Type("c_bool", "Bool"),
    "size_t": Type("c_size_t", "Csize_t"),
    "int32_t": Type("c_int32", "Int32"),
    "int64_t": Type("c_int64", "Int64"),
    "uint32_t": Type("c_uint32", "UInt32"),
    "uint64_t": Type("c_uint64", "UInt64"),
    "const char *": Type("c_char_p", "Cstring"),
}


class Header:
    def __init__(self, path: Path) -> None:
        self.code = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
        self.handles: list[str] = re.findall(r"typedef struct (\w+)", self.code)
        self.codes: list[str] = re.findall(r"typedef int32_t (\w+);", self.code)
        self.callbacks: list[str] = re.findall(r"typedef \w+ \(\*(\w+)\)", self.code)

    def type(self, spelling: str) -> Type:
        spelling = spelling.strip()
        if spelling in PLAIN_TYPES:
            return PLAIN_TYPES[spelling]
        if spelling in self.codes:
            return PLAIN_TYPES["int32_t"]
        if spelling in self.callbacks:
            return Type("c_void_p", "Ptr{Cvoid}")
        if not spelling.endswith("*"):
            sys.exit(f"scripts/declare.py does not know the type {spelling}")
        target = spelling.removesuffix("*").strip().removesuffix("const")
        target = target if target.endswith("*") else target.removeprefix("const ")
        bytes_and_handles = {"char": "Cchar", "uint8_t": "UInt8"} | {name: name for name in self.handles}
        julia = bytes_and_handles.get(target) or self.type(target).julia
        return Type("c_void_p", f"Ptr{{{julia}}}")

    def functions(self) -> list[Function]:
        functions = []
        for result, name, listed in re.findall(r"^([\w *]+?)\b(deuring_\w+)\(([^)]*)\);", self.code, re.M):
            pairs = re.findall(r"([\w *]+[ *])(\w+)(?:,|$)", listed)
            parameters = {parameter: self.type(spelling) for spelling, parameter in pairs}
            functions.append(Function(name, self.type(result), parameters))
        return functions

    def choices(self) -> dict[str, list[str]]:
        """METHODS and the like: the names of the constants DEURING_METHOD_*, each at its value."""
        choices = {}
        for code in self.codes:
            constants = re.findall(rf"#define {code.upper()}_(\w+) (\d+)", self.code)
            names = {int(value): name.lower() for name, value in constants}
            if names:
                choices[code.removeprefix("deuring_").upper() + "S"] = [names[n] for n in range(len(names))]
        return choices


def python_entry(function: Function) -> str:
    """Laid out as ruff would."""
    key = f'    "{function.name.removeprefix("deuring_")}"'
    types = [kind.python for kind in (function.result, *function.parameters.values())]
    line = f"{key}: [{', '.join(types)}],"
    if len(line) <= LINE_LENGTH:
        return line
    return "\n".join([f"{key}: [", *(f"        {kind}," for kind in types), "    ],"])


def python(header: Header) -> list[str]:
    entries = [python_entry(function) for function in header.functions()]
    imports = ", ".join(sorted(set(re.findall(r"\bc_\w+", "".join(entries)))))
    choices = [f"{name} = {tuple(names)}".replace("'", '"') for name, names in header.choices().items()]
    return [
        f'"""{NOTICE}"""\n\nfrom ctypes import {imports}\nfrom typing import Any\n',
        *choices,
        "\n# The result, and then the arguments.\nSIGNATURES: dict[str, list[Any]] = {",
        *entries,
        "}",
    ]


def julia_function(function: Function) -> str:
    """A last argument `error` becomes an exception, and a new handle in `out` before it the result."""
    arguments = ", ".join(f"{name}::{kind.julia}" for name, kind in function.parameters.items())
    call = f"{function.name}({arguments})::{function.result.julia}"
    names = list(function.parameters)
    if names[-2:] == ["out", "error"]:
        made = function.parameters["out"].julia.removeprefix("Ptr{Ptr{").removesuffix("}}")
        names, body = names[:-2], f"make({made}) do out, error\n        @blocking {call}\n    end"
    elif names[-1:] == ["error"] and len(names) > 1:
        names, body = names[:-1], f"check() do error\n        @blocking {call}\n    end"
    else:
        body = f"@ccall lib.{call}"
    return f"\nfunction {function.name}({', '.join(names)})\n    return {body}\nend"


def julia(header: Header) -> list[str]:
    return [
        f"# {NOTICE}\n",
        *(f"abstract type {handle} end" for handle in header.handles),
        "",
        *(f"const {name} = (:{', :'.join(names)})" for name, names in header.choices().items()),
        "",
        *(f"free(x::Ptr{{{handle}}}) = {handle}_free(x)" for handle in header.handles),
        *map(julia_function, header.functions()),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("header", type=Path)
    parser.add_argument("bindings", type=Path)
    arguments = parser.parse_args()
    header = Header(arguments.header)
    for name, lines in {
        "python/deuring/_declarations.py": python(header),
        "julia/src/declarations.jl": julia(header),
    }.items():
        path, text = arguments.bindings / name, "\n".join(lines) + "\n"
        if not arguments.check:
            path.write_text(text)
        elif path.read_text() != text:
            sys.exit(f"{path} is stale: run `make header`")


main()
