#!/usr/bin/env python3
"""Fails if the quality of `default` on the Debian corpus is below the result in debian.json.

After a change that improves it, run this with --renew and commit the file.
"""

import json
from pathlib import Path
from typing import NamedTuple

import corpus_versions
from harness import LABELS, Json, argument_parser, print_table, report

CHECKED_IN = Path(__file__).with_name("debian.json")
FILES = ["successors.tsv", "paper-queries.tsv", "method-maps.tsv"]
MEASURES = ["first", "top_5", "top_10", "mrr", "reached", "C", "precision", "recall"]
# The share of a figure that may be lost. The index is reproducible, so this covers no noise. It is less than one label
# in each group of rankings, and a few methods of the maps.
TOLERANCE = 0.005

Figures = dict[str, dict[str, float]]


class GatedFigure(NamedTuple):
    title: str
    measure: str
    expected: float
    measured: float

    @property
    def dropped(self) -> bool:
        return self.measured < self.expected * (1 if self.measure == "labels" else 1 - TOLERANCE)


def figures_of(evaluation: Json) -> Figures:
    figures: Figures = {}
    for group in evaluation["groups"]:
        scores = group["systems"][0]
        title = ", ".join(part for part in (group["file"], group["kind"], group["type"]) if part)
        figures[title] = {"labels": group["labels"]} | {m: scores[m]["value"] for m in MEASURES if scores.get(m)}
    return figures


def checked_in() -> Figures:
    figures: Figures = json.loads(CHECKED_IN.read_text(encoding="utf-8"))
    return figures


def gate(expected: Figures, measured: Figures) -> list[GatedFigure]:
    """Each checked-in figure beside the measured one. A figure of 0 cannot drop, so it is left out."""
    return [GatedFigure(title, measure, value, measured.get(title, {}).get(measure, 0))
            for title, figures in expected.items() for measure, value in figures.items() if value > 0]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("index", type=Path, help="of the Debian corpus, as `ctest -R debian_index` builds it")
    parser.add_argument("--renew", action="store_true", help="write the present result to debian.json")
    args = parser.parse_args()
    files = (LABELS / file for file in FILES)
    measured = figures_of(report(args.program, args.index, "eval", *files, "--no-baselines", "--no-ablation"))
    if args.renew:
        CHECKED_IN.write_text(json.dumps(measured, indent=2) + "\n", encoding="utf-8")

    rows = gate(checked_in(), measured)
    print_table(["labels", "measure", "checked in", "now", ""],
                ([*map(str, row), "DROPPED" if row.dropped else ""] for row in rows))
    if any(row.dropped for row in rows):
        corpus_versions.fail("Quality dropped. `cf_mpi eval` lists the misses; if it is meant, run this with --renew.")


if __name__ == "__main__":
    main()
