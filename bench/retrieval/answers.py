#!/usr/bin/env python3
"""Times whole answers on an index, as ratios to Faiss's retrieval of one query from the same rows in the same run.

The queries are the first 100 of the label files that the index holds; their answers are the queries of a long batch.
Every process has one thread, and every time is that of a whole process, with a warm cache: the least of several runs.
Build with -DCF_BENCHMARKS=ON first.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BATCH = 100
MPIRUN = ["mpirun", "--allow-run-as-root", "--use-hwthread-cpus"]


def output_of(command: Sequence[str]) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def least_milliseconds(command: Sequence[str], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        output_of(command)
        times.append(1000 * (time.perf_counter() - start))
    return min(times)


def indexed_queries(search: Sequence[str]) -> list[str]:
    names: list[str] = []
    for labels in ("paper-queries.tsv", "method-maps.tsv", "successors.tsv"):
        with open(ROOT / "bench" / "labels" / labels, encoding="utf-8") as file:
            names += (row["query"] for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    # Unknown queries fail the run, but the others are answered.
    done = subprocess.run([*search, *dict.fromkeys(names)], capture_output=True, text=True, check=False)
    results = json.loads(done.stdout)["results"] if done.stdout else []
    found = [result["query"]["name"] for result in results if "error" not in result]
    if not found:
        sys.exit(done.stderr or "The index holds no query of the label files.")
    return found[:BATCH]


def compare_ranks(search: Sequence[str], queries: Sequence[str], runs: int) -> None:
    """Cores share caches and memory, so two jobs that need nothing from each other show what two ranks can reach."""
    # In turns, so that a slow spell of the machine does not fall on one of them alone.
    turns = [[least_milliseconds([*MPIRUN, "-n", ranks, *search, *queries], 1) for ranks in "12"] for _ in range(runs)]
    one, two = (min(turn[i] for turn in turns) for i in range(2))
    with ThreadPoolExecutor(2) as pool:
        side_by_side = max(pool.map(least_milliseconds, [[*search, *queries]] * 2, [runs] * 2))
    print(f"A batch of {len(queries)} on 1 rank: {one:.0f} ms; on 2 ranks: {two:.0f} ms, {one / two:.2f} times as fast")
    print(f"  Two separate jobs at once: {side_by_side:.0f} ms, {2 * one / side_by_side:.2f} times the work of one")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("index")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the folder with the programs")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    one_core = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0)))]
    search = [str(args.build / "cf_mpi"), "search", "--index", args.index, "--threads", "1", "--no-hints", "--quiet",
              "--format", "json"]
    queries = indexed_queries(search)

    retrieval = output_of([*one_core, str(args.build / "retrieval_bench"), args.index])
    print(retrieval)
    faiss = next(float(line.split()[1]) for line in retrieval.splitlines() if line.split()[0] == "1")

    each = least_milliseconds([*one_core, *search, *queries], args.runs) / len(queries)
    print(f"A whole answer in a batch of {len(queries)}: {each:.1f} ms, {each / faiss:.2f} times Faiss alone")
    singles = sorted(least_milliseconds([*one_core, *search, query], args.runs) for query in queries[::10])
    for title, taken in (("median", singles[len(singles) // 2]), ("slowest", singles[-1])):
        print(f"A whole process for one query, {title} of {len(singles)}: {taken:.0f} ms, "
              f"{taken / faiss:.1f} times Faiss alone")

    compare_ranks(search, queries, args.runs)
    results = json.loads(output_of([*search, *queries]))["results"]
    answers = sorted({found["name"] for result in results for found in result["candidates"]})
    compare_ranks(search, answers, args.runs)

    if output_of([*MPIRUN, "--oversubscribe", "-n", "32", *search, *queries]) != output_of([*search, *queries]):
        sys.exit("The output of 32 ranks differs from that of one.")
    print("The output of 32 ranks is that of one.")


if __name__ == "__main__":
    main()
