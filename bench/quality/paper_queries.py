#!/usr/bin/env python3
"""Prints each preset's first result for the paper's 24 queries, and P and C for that of `default`.

The share of methods mapped is the mapper's own claim. P and C need labels, which come from method-maps.tsv and
paper-maps.tsv. Pairs that neither has are listed on standard error, to be labelled without a look at the map.
"""

import csv
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from harness import LABELS, Json, argument_parser, print_problems, print_table, read_labels, report

MAP_FILES = ["method-maps.tsv", "paper-maps.tsv"]


def first_result(outcome: Json, system: str) -> Json:
    first: Json | None = next(placing["first"] for placing in outcome["systems"] if placing["system"] == system)
    return first or {"name": "", "origin": ""}


def result_cells(first: Json) -> list[str]:
    return [f"`{first['name']}`", "{mapped}/{total}".format(**first) if "total" in first else ""]


def map_scores(program: Sequence[str], index: Path, outcomes: list[Json]) -> dict[str, Json]:
    """By query, on the very versions of the two classes that the search used."""
    labels = [row for file in MAP_FILES for row in read_labels(file)]
    rows = []
    for outcome in outcomes:
        query, first = outcome["query"], first_result(outcome, "default")
        found = [row for row in labels if (row["query"], row["candidate"]) == (query["name"], first["name"])]
        pair = ["{name}@{origin}".format(**side) for side in (query, first)]
        rows += [[*pair, row["method"], row["accepted"]] for row in found]
        if not found:
            print("not labelled:", *pair, file=sys.stderr)
    if not rows:
        return {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "pairs.csv"
        with open(path, "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([["query", "candidate", "method", "accepted"], *rows])
        evaluation = report(program, index, "eval", path, "--no-baselines", "--no-ablation")
    print_problems(evaluation)
    return {pair["query"]["name"]: pair["scores"] for pair in evaluation["maps"]}


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("index", type=Path, help="of the large corpus")
    args = parser.parse_args()
    evaluation = report(args.program, args.index, "eval", LABELS / "paper-queries.tsv", "--no-ablation")
    print_problems(evaluation)
    scores = map_scores(args.program, args.index, evaluation["rankings"])
    published = {row["query"]: row for row in read_labels("paper-queries.tsv")}

    rows = []
    for outcome in evaluation["rankings"]:
        name = outcome["query"]["name"]
        row = [f"`{name}`"]
        for system in ("paper", "default"):
            row += result_cells(first_result(outcome, system))
        row += [f"{scores[name][m]['value']:.0%}" if name in scores else "" for m in "PC"]
        rows.append(row + [published[name][f"published_{m}"] + "%" for m in "PC"])
    print_table(["query", "`paper`", "mapped", "`default`", "mapped", "P", "C", "published P", "published C"], rows)
    for m in "PC" if scores else "":
        ours = sum(pair[m]["value"] for pair in scores.values()) / len(scores)
        theirs = sum(float(published[name][f"published_{m}"]) for name in scores) / len(scores)
        print(f"\nMean {m} over the {len(scores)} labelled queries: {ours:.0%}; published for them: {theirs:.0f}%.")


if __name__ == "__main__":
    main()
