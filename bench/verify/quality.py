#!/usr/bin/env python3
"""Runs `cf_mpi verify --no-hints` on each pair of a label file, and scores the verdicts and the repaired maps."""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

Method = dict[str, Any]
Pair = tuple[str, str]

ROOT = Path(__file__).resolve().parents[2]
DEFAULT_LABELS = ROOT / "bench" / "labels" / "method-maps.tsv"
TARGETS = {"precision of those that agree": 0.97, "recall of those that agree": 0.65, "C of the repaired maps": 0.90}


def read_labels(path: Path) -> dict[Pair, dict[str, str]]:
    """For each pair, the accepted answers of each scored method."""
    labels: dict[Pair, dict[str, str]] = {}
    with path.open(newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            if row["accepted"] != "?":
                labels.setdefault((row["query"], row["candidate"]), {})[row["method"]] = row["accepted"]
    return labels


def verify(command: list[str]) -> dict[str, Method]:
    """The methods by signature; none if the pair could not be run, so that its rows count as unmapped."""
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stderr, file=sys.stderr)
        return {}
    return {method["from"]: method for method in json.loads(done.stdout)["results"][0]["candidates"][0]["methods"]}


def answer(method: Method) -> str:
    """The method's replacement as a label spells it."""
    order = method.get("arguments", [])
    moved = "" if order == list(range(len(order))) else "@" + ",".join(map(str, order))
    return str(method["to"]) + moved if method.get("to") else "-"


def score(method: Method, accepted: str) -> Counter[str]:
    right = answer(method) in accepted.split("|")
    agrees = method.get("verdict") == "agrees"
    repaired = "repaired_from" in method
    return Counter(
        rows=1,
        replaceable=int(accepted != "-"),
        right=int(right),
        right_without_differing=int(accepted == "-" if method.get("verdict") == "differs" else right),
        agree=int(agrees),
        agree_rightly=int(agrees and right),
        repairs=int(repaired),
        right_repairs=int(repaired and right),
    )


def report(total: Counter[str], seconds: list[float]) -> bool:
    """Prints the measures, and returns whether all reach their targets."""
    shares = [
        (total["agree_rightly"], total["agree"]),
        (total["agree_rightly"], total["replaceable"]),
        (total["right"], total["rows"]),
        (total["right_without_differing"], total["rows"]),
        (total["right_repairs"], total["repairs"]),
    ]
    names = [*TARGETS, "C, with `differs` taken as unmapped", "repairs that are right"]
    met = True
    for name, (part, whole) in zip(names, shares):
        share = part / max(whole, 1)
        met = met and share >= TARGETS.get(name, 0)
        target = f"  target {TARGETS[name]:.0%}" if name in TARGETS else ""
        print(f"{name:36} {share:6.1%}  {part:3} of {whole:3}{target}")
    quick = sum(each < 10 for each in seconds)
    print(f"seconds a pair: median {statistics.median(seconds):.1f}, most {max(seconds):.1f}; "
          f"{quick} of {len(seconds)} under 10")
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other flags go to cf_mpi, such as --seed 2.")
    parser.add_argument("index", help="an index of the Debian corpus")
    parser.add_argument("--program", default=str(ROOT / "build" / "cf_mpi"))
    parser.add_argument("--labels", type=Path, default=DEFAULT_LABELS)
    parser.add_argument("--only", default="", help="run only the queries whose name contains this")
    arguments, flags = parser.parse_known_args()

    total: Counter[str] = Counter()
    seconds = []
    for pair, labels in read_labels(arguments.labels).items():
        if arguments.only not in pair[0]:
            continue
        start = time.monotonic()
        methods = verify([arguments.program, "verify", *pair, "--index", arguments.index, "--no-hints", "--quiet",
                          "--format", "json", *flags])
        seconds.append(time.monotonic() - start)
        print(f"{pair[0]} -> {pair[1]}: {seconds[-1]:.1f} s", flush=True)
        for signature, accepted in labels.items():
            method = methods.get(signature, {})
            counts = score(method, accepted)
            total.update(counts)
            if not counts["right"] or counts["agree"] != counts["replaceable"]:
                verdict = " ".join(filter(None, [method.get("verdict"), method.get("detail")]))
                print(f"    {signature} -> {answer(method)} [{verdict}], labelled {accepted}")
    if not seconds:
        parser.error("no pair was selected")
    return 0 if report(total, seconds) else 1


if __name__ == "__main__":
    sys.exit(main())
