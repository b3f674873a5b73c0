#!/usr/bin/env python3
"""Fails if the quality of `default` on the Debian corpus is below the result in debian.json.

After a change that improves it, run this with --renew and commit the file.
"""

import json
import sys
from pathlib import Path

from harness import LABELS, Json, argument_parser, print_table, report

CHECKED_IN = Path(__file__).with_name("debian.json")
FILES = ["successors.tsv", "paper-queries.tsv", "method-maps.tsv"]
MEASURES = ["first", "top_5", "top_10", "mrr", "reached", "C", "precision", "recall"]

Figures = dict[str, dict[str, float]]


def figures_of(evaluation: Json) -> Figures:
    figures: Figures = {}
    for group in evaluation["groups"]:
        scores = group["systems"][0]
        title = ", ".join(part for part in (group["file"], group["kind"], group["type"]) if part)
        figures[title] = {"labels": group["labels"]} | {m: scores[m]["value"] for m in MEASURES if scores.get(m)}
    return figures


def tolerance(measure: str, labels: float) -> float:
    """Training differs with the CPU and the number of threads, which may move one label and one point more."""
    return 0 if measure == "labels" else 1 / labels + 0.01


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("index", type=Path, help="of the archives that bench/labels/debian-corpus.sh prints")
    parser.add_argument("--renew", action="store_true", help="write the present result to debian.json")
    args = parser.parse_args()
    files = (LABELS / file for file in FILES)
    measured = figures_of(report(args.program, args.index, "eval", *files, "--no-baselines", "--no-ablation"))
    if args.renew:
        CHECKED_IN.write_text(json.dumps(measured, indent=2) + "\n", encoding="utf-8")

    expected: Figures = json.loads(CHECKED_IN.read_text(encoding="utf-8"))
    rows = []
    for title, figures in expected.items():
        for measure, value in figures.items():
            now = measured.get(title, {}).get(measure, 0)
            dropped = now < value - tolerance(measure, figures["labels"])
            rows.append([title, measure, str(value), str(now), "DROPPED" if dropped else ""])
    print_table(["labels", "measure", "checked in", "now", ""], rows)
    if any(row[-1] for row in rows):
        sys.exit("Quality dropped. `cf_mpi eval` lists the misses; if the drop is meant, run this with --renew.")


if __name__ == "__main__":
    main()
