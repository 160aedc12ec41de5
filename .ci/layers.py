#!/usr/bin/env python3
"""Fails unless each folder of algorithms/src names only the folders before it."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCE: Path = Path(__file__).resolve().parent.parent / "algorithms/src"
ORDER: list[str] = [
    "textbook", "linear", "macaulay", "gvw", "f4", "hilbert", "univariate", "mmm", "modular", "route", "basis", "solve",
    "roots", "api",
]  # fmt: skip


def first_segments(path: str) -> Iterator[str]:
    """The first name of a path, or of each path in its braces."""
    if not path.startswith("{"):
        yield re.split(r"\W", path, maxsplit=1)[0]
        return
    depth = 0
    for token in re.finditer(r"([{,])\s*(\w*)|}", path):
        depth += {"{": 1, ",": 0, None: -1}[token[1]]
        if depth == 0:
            return
        if depth == 1 and token[2]:
            yield token[2]


def faults(file: Path) -> Iterator[str]:
    """What a file takes from the crate's root, by `crate::` or by enough `super::`s, that it may not."""
    folder, *inner = file.relative_to(SOURCE).parts
    if folder not in ORDER:
        yield f"the folder {folder} has no place in the order"
        return
    code = re.sub(r"//.*", "", file.read_text())
    supers = len(inner) + (file.name != "mod.rs")
    for root in re.finditer(rf"\b(crate::|(super::){{{supers}}})", code):
        for name in first_segments(code[root.end() :]):
            if name not in ORDER[: ORDER.index(folder) + 1]:
                yield f"{name} is not a folder before {folder}"


def main() -> int:
    # A folder's unit tests may take their thresholds from `route`.
    files = sorted(file for file in SOURCE.glob("*/**/*.rs") if file.name != "tests.rs")
    found = [f"{file.relative_to(SOURCE)}: {fault}" for file in files for fault in faults(file)]
    print("\n".join(found) or "the folders import one way")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
