"""What the quality scripts share: running cf_mpi, and reading label files and reports."""

import argparse
import csv
import json
import shlex
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
LABELS = ROOT / "bench" / "labels"

Json = dict[str, Any]


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", type=shlex.split, default=[str(ROOT / "build" / "cf_mpi")],
                        help="how to start cf_mpi, such as 'mpirun -n 2 build/cf_mpi'")
    return parser


def run(command: Sequence[str | Path]) -> str:
    """The command's output. If it fails, it has said why, and the script stops."""
    try:
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode != 0:
        sys.exit(done.returncode)
    return done.stdout


def report(program: Sequence[str], index: Path, *arguments: str | Path, hints: bool = False) -> Json:
    """The JSON of a command. Hints would give away a label that comes from a note, so they are off."""
    flags = [] if hints else ["--no-hints"]
    result: Json = json.loads(run([*program, *arguments, "--index", index, *flags, "--format", "json"]))
    return result


def build_index(program: Sequence[str], index: Path, corpus: Iterable[str | Path]) -> None:
    print(run([*program, "index", *corpus, "--index", index]), file=sys.stderr)


def read_labels(name: str) -> list[dict[str, str]]:
    with open(LABELS / name, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def print_problems(evaluation: Json) -> None:
    for problem in evaluation["problems"]:
        print("{file}:{line}: {message}".format(**problem), file=sys.stderr)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """As Markdown, for the docs."""
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |")
