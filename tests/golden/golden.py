#!/usr/bin/env python3
"""Compares the answers to queries.txt with the golden files in default/ and paper/, and shows what differs.

A golden file holds one query's ranking under one preset, and the maps of its first result. After a change that is meant
to move them, run this with --renew, read `git diff`, and commit the files.
"""

import argparse
import difflib
import json
import os
import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
sys.path.insert(0, str(ROOT / "bench" / "quality"))
import corpus_versions  # noqa: E402

PRESETS = ["default", "paper"]
REMEDY = "If the change is meant, run `cmake --build build --target update_goldens` and commit the files."

Json = dict[str, Any]


def searches() -> dict[Path, list[str]]:
    """The arguments of `cf_mpi search` for each golden file."""
    lines = (shlex.split(line, comments=True) for line in (HERE / "queries.txt").read_text("utf-8").splitlines())
    return {HERE / preset / f"{line[0]}.txt": [*line[1:], "--preset", preset]
            for line in lines if line for preset in PRESETS}


def archive_of(origin: str) -> str:
    return Path(origin.split("!")[0]).name


def ranking_lines(candidates: list[Json]) -> Iterator[str]:
    yield "rank  score    cosine   nearest  methods  class"
    for candidate in candidates:
        methods = "{mapped}/{total}".format(**candidate)
        columns = "{rank:4}  {score:<7}  {cosine:<7}  {embedding_rank!s:>7}".format(**candidate)
        yield f"{columns}  {methods:>7}  {candidate['name']} in {archive_of(candidate['origin'])}"
        yield from (f"        copy: {copy['name']} in {archive_of(copy['origin'])}" for copy in candidate["copies"])
        yield from (f"        note: {note}" for note in candidate["notes"])


def member_line(member: Json) -> str:
    """Such as `0.78  set(Object,int) -> set(int,Object) @1,0`. An unchanged signature or order is not repeated."""
    line: str = f"{member.get('score', '-'):<7}  {member['from']}"
    if member["to"] not in (None, member["from"]):
        line += f" -> {member['to']}"
    order = member.get("arguments") or []
    if order != list(range(len(order))):
        line += " @" + ",".join(map(str, order))
    if member.get("expression"):
        line += f" -> {member['expression']}"
    return line + (f": {member['reason']}" if "reason" in member else "")


def answer(program: list[str], index: Path, arguments: list[str]) -> str:
    """What the golden file of this search should hold."""
    command = [*program, "search", *arguments, "--index", str(index), "--threads", "1", "--format", "json"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(f"{shlex.join(command)} exited with {run.returncode}:\n{run.stderr}")
    [result] = json.loads(run.stdout)["results"]
    query, candidates = result["query"], result["candidates"]
    lines = [f"search {shlex.join(arguments)}", f"{query['name']} in {archive_of(query['origin'])}", "",
             *ranking_lines(candidates)]
    for first in candidates[:1]:
        for members in ("fields", "methods"):
            lines += ["", f"{members} of the first result", *map(member_line, first[members])]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "cf_mpi")
    parser.add_argument("--index", type=Path, default=ROOT / "build" / "fixtures" / "debian.h5",
                        help="of the Debian corpus, trained on two threads, as `ctest -R debian_index` builds it")
    parser.add_argument("--renew", action="store_true", help="write the present answers to the golden files")
    args = parser.parse_args()
    for needed in (args.program, args.index):
        if not needed.is_file():
            sys.exit(f"There is no {needed}. `tests/run.sh -R debian_index` builds the program and the index.")

    wanted = searches()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        texts = pool.map(lambda search: answer([str(args.program.resolve())], args.index.resolve(), search),
                         wanted.values())
        answers = dict(zip(wanted, texts))
    goldens = {file: file.read_text("utf-8") for preset in PRESETS for file in HERE.glob(f"{preset}/*.txt")}
    changed = sorted(file for file in answers.keys() | goldens.keys() if answers.get(file) != goldens.get(file))

    for file in changed:
        if not args.renew:
            name = str(file.relative_to(ROOT))
            before, after = (text.get(file, "").splitlines(keepends=True) for text in (goldens, answers))
            sys.stdout.writelines(difflib.unified_diff(before, after, name, f"{name} (now)", n=1))
        elif file in answers:
            file.parent.mkdir(exist_ok=True)
            file.write_text(answers[file], "utf-8")
        else:
            file.unlink()
    print(f"{len(changed)} of {len(answers)} golden files {'were renewed' if args.renew else 'differ'}")
    if changed and not args.renew:
        corpus_versions.fail(REMEDY)


if __name__ == "__main__":
    main()
