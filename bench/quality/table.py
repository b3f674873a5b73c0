#!/usr/bin/env python3
"""Prints the quality of `default` beside every baseline, without hints.

Successors are measured on the large corpus, and method maps on the Debian corpus; bench/labels/README.md describes
both. An index is built, or brought up to date, only if CORPUS is given; otherwise it must be ready.
"""

import tempfile
from pathlib import Path

from harness import LABELS, ROOT, Json, argument_parser, build_index, print_problems, print_table, report, run

# Title, label file, kind and measure.
SUCCESSOR_ROWS = [
    ("`alike` successors, first", "successors.tsv", "alike", "first"),
    ("`alike` successors, in the top 5", "successors.tsv", "alike", "top_5"),
    ("`alike` successors, in the top 10", "successors.tsv", "alike", "top_10"),
    ("`alike` successors, MRR", "successors.tsv", "alike", "mrr"),
    ("`alike` successors, reached the mapper", "successors.tsv", "alike", "reached"),
    ("`redesign` successors, first", "successors.tsv", "redesign", "first"),
    ("`redesign` successors, in the top 5", "successors.tsv", "redesign", "top_5"),
    ("the paper's deprecated classes, first", "paper-queries.tsv", "", "first"),
]
MAP_ROWS = [
    ("candidates from another library, in the top 10", "method-maps.tsv", "another library", "top_10"),
    ("candidates from another library, MRR", "method-maps.tsv", "another library", "mrr"),
    ("method maps, C", "method-maps.tsv", "", "C"),
    ("method maps, precision", "method-maps.tsv", "", "precision"),
    ("method maps, recall", "method-maps.tsv", "", "recall"),
]
SYSTEMS = ["default", "paper", "embedding alone", "TF-IDF", "same signature"]
ABLATION_COLUMNS = [SUCCESSOR_ROWS[0], SUCCESSOR_ROWS[3], MAP_ROWS[1], MAP_ROWS[2]]


def group_of(groups: list[Json], file: str, kind: str) -> Json:
    found = (group for group in groups if (group["file"], group["kind"]) == (file, kind))
    return next(found, {"labels": 0, "systems": []})


def figure(group: Json, system: str, measure: str, interval: bool = False) -> str:
    found = next((scores[measure] for scores in group["systems"] if scores["system"] == system), None)
    if found is None:
        return ""
    if measure == "mrr":
        return "{value:.3f}".format(**found) + (" ({low:.2f} to {high:.2f})".format(**found) if interval else "")
    return "{value:.1%}".format(**found) + (" ({low:.0%} to {high:.0%})".format(**found) if interval else "")


def print_comparison(groups: list[Json]) -> None:
    rows = []
    for title, file, kind, measure in SUCCESSOR_ROWS + MAP_ROWS:
        group = group_of(groups, file, kind)
        figures = [figure(group, system, measure, interval=system == "default") for system in SYSTEMS]
        rows.append([title, str(group["labels"]), *figures])
    print_table(["measure", "labels", "default (95% interval)", *SYSTEMS[1:]], rows)


def print_ablation(groups: list[Json]) -> None:
    systems = dict.fromkeys(scores["system"] for group in groups for scores in group["systems"])
    rows = [[system, *(figure(group_of(groups, file, kind), system, name) for _, file, kind, name in ABLATION_COLUMNS)]
            for system in systems if system not in SYSTEMS[1:]]
    print_table(["", *(column[0] for column in ABLATION_COLUMNS)], rows)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("corpus", metavar="CORPUS", nargs="?", type=Path,
                        help="a folder with the repositories of corpus.tsv, zipped or not")
    parser.add_argument("--index", type=Path, default=ROOT / "build" / "large.h5", help="of the large corpus")
    parser.add_argument("--debian-index", type=Path, default=ROOT / "build" / "debian.h5", help="built if missing")
    parser.add_argument("--ablation", action="store_true", help="print what each signal earns instead")
    args = parser.parse_args()
    if args.corpus is None and not args.index.exists():
        parser.error("give CORPUS, or a ready index with --index")

    jdk, *jars = run([LABELS / "debian-corpus.sh"]).splitlines()
    if args.corpus is not None:
        build_index(args.program, args.index, [jdk, args.corpus, *jars])
    if not args.debian_index.exists():
        build_index(args.program, args.debian_index, [jdk, *jars])

    def measure(successors: list[Path], flag: str) -> list[Json]:
        groups: list[Json] = []
        for index, files in ((args.index, successors), (args.debian_index, [LABELS / "method-maps.tsv"])):
            evaluation = report(args.program, index, "eval", *files, flag)
            print_problems(evaluation)
            groups += evaluation["groups"]
        return groups

    if not args.ablation:
        print_comparison(measure([LABELS / "successors.tsv", LABELS / "paper-queries.tsv"], "--no-ablation"))
        return
    with tempfile.TemporaryDirectory() as folder:
        # The other rows are mostly misses, which take far longer to place.
        header, *rows = (LABELS / "successors.tsv").read_text(encoding="utf-8").splitlines(keepends=True)
        alike = Path(folder) / "successors.tsv"
        alike.write_text(header + "".join(row for row in rows if "\talike\t" in row), encoding="utf-8")
        print_ablation(measure([alike], "--no-baselines"))


if __name__ == "__main__":
    main()
