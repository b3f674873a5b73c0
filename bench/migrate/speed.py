#!/usr/bin/env python3
"""Times `cf_mpi migrate` against javac on generated projects, in which nearly every line has a use.

The index is one of the migration corpus.
"""

import os
import resource
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from generate import HEAD, program
from programs import LIBRARIES
from real_projects import joined

from harness import argument_parser, print_table, run  # The imports above put it on the path.

METHODS_IN_A_CLASS = 20


def seconds(command: Sequence[str | Path]) -> float:
    start = time.monotonic()
    run(command)
    return time.monotonic() - start


def write_project(folder: Path, lines: int) -> None:
    folder.mkdir()
    for seed in range(lines // program("Part", 0, METHODS_IN_A_CLASS).count("\n") + 1):
        (folder / f"Part{seed}.java").write_text(program(f"Part{seed}", seed, METHODS_IN_A_CLASS), encoding="utf-8")


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("index")
    parser.add_argument("--lines", type=int, nargs="+", default=[40_000, 400_000])
    arguments = parser.parse_args()
    replaced = [f"--replace={name}" for name in HEAD.split()[2].split(",")]
    rows: list[list[str]] = []
    with tempfile.TemporaryDirectory() as name:
        os.environ["XDG_CACHE_HOME"] = name
        for lines in arguments.lines:
            folder = Path(name) / str(lines)
            write_project(folder, lines)
            migrate = [*arguments.program, "migrate", folder, *replaced, "--classpath", joined(LIBRARIES),
                       "--index", arguments.index, "--quiet"]
            first = f"{seconds(migrate):.1f} s" if not rows else ""
            cached = seconds(migrate)
            javac = seconds(["javac", "-nowarn", "-cp", joined(LIBRARIES), "-d", f"{folder}.out", *folder.iterdir()])
            peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 2**20
            rows.append([f"{lines:,}", first, f"{cached:.1f} s", f"{javac:.1f} s", f"{cached / javac:.1f}",
                         f"{peak:.1f} GB"])
    print_table(["lines", "nothing cached", "rules cached", "javac", "ratio", "largest process"], rows)


if __name__ == "__main__":
    main()
