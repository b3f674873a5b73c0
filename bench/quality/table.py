#!/usr/bin/env python3
"""Prints the quality of `default` beside every baseline, on each set of labels.

bench/labels/README.md describes the labels and the corpora. Each corpus has its index in the folder --indexes, and a
missing one is built. That of the large corpus needs --large.
"""

import sys
from pathlib import Path
from typing import NamedTuple

from harness import LABELS, ROOT, Json, argument_parser, build_index, print_problems, print_table, report, run


class LabelSet(NamedTuple):
    title: str
    corpus: str
    file: str
    kinds: list[str]
    flags: list[str] = []


LABEL_SETS = [
    LabelSet("held out: migrations with `--to`", "migration", "migrations-held-out.tsv", ["all"]),
    LabelSet("held out: migrations with no target", "migration", "migrations-held-out.tsv", ["all"], ["--no-targets"]),
    LabelSet("held out: successors", "maven", "maven-successors-held-out.tsv", ["alike", "redesign"]),
    LabelSet("fitted: migrations with `--to`", "migration", "migrations.tsv", ["all"]),
    LabelSet("fitted: migrations with no target", "migration", "migrations.tsv", ["all"], ["--no-targets"]),
    LabelSet("fitted: successors", "maven", "maven-successors.tsv", ["alike", "redesign"]),
    LabelSet("fitted: successors in the large corpus", "large", "successors.tsv", ["alike", "redesign"]),
    LabelSet("fitted: look-alikes", "debian", "method-maps.tsv", ["another library"]),
]
CORPORA = ["debian", "migration", "maven", "large"]
RANKERS = ["default", "paper", "embedding alone", "TF-IDF"]
MAP_MEASURES = ["C", "precision", "recall"]


def corpus_paths(name: str, folder: Path, large: Path | None) -> list[str]:
    if name == "maven":
        return run([LABELS / "maven-corpus.sh", folder / "maven"]).splitlines()
    if name != "large":
        return run([LABELS / f"{name}-corpus.sh"]).splitlines()
    if large is None:
        sys.exit("The large corpus has no index yet. Give its folder with --large, or leave it out with --corpora.")
    jdk, *jars = corpus_paths("debian", folder, None)
    return [jdk, str(large), *jars]


def ranking_cell(group: Json, system: str) -> str:
    scores = next((scores for scores in group["systems"] if scores["system"] == system), None)
    if scores is None:
        return ""
    interval = " ({low:.0%} to {high:.0%})".format(**scores["first"]) if system == "default" else ""
    return f"{scores['first']['value']:.1%}{interval} / {scores['top_5']['value']:.1%}"


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--indexes", type=Path, default=ROOT / "build", help="the folder of CORPUS.h5")
    parser.add_argument("--large", type=Path, help="a folder with the repositories of corpus.tsv, zipped or not")
    parser.add_argument("--corpora", nargs="+", choices=CORPORA, default=CORPORA, help="measure only these")
    parser.add_argument("--no-baselines", action="store_true", help="measure only `default`, which is far quicker")
    args = parser.parse_args()

    rankings = []
    maps = []
    for labels in (labels for labels in LABEL_SETS if labels.corpus in args.corpora):
        index = args.indexes / f"{labels.corpus}.h5"
        if not index.exists():
            build_index(args.program, index, corpus_paths(labels.corpus, args.indexes, args.large))
        flags = [*labels.flags, "--no-ablation", *(["--no-baselines"] if args.no_baselines else [])]
        # Migrations come from people's rules, not from the notes, and their users have the hints too.
        evaluation = report(args.program, index, "eval", LABELS / labels.file, *flags,
                            hints=labels.corpus == "migration")
        print_problems(evaluation)
        for group in evaluation["groups"]:
            if group["kind"] in labels.kinds and "first" in group["systems"][0]:
                title = labels.title + (f", `{group['kind']}`" if len(labels.kinds) > 1 else "")
                rankings.append([title, str(group["labels"]), *(ranking_cell(group, system) for system in RANKERS)])
            elif not group["kind"] and "C" in group["systems"][0]:
                maps += [[scores["system"], *(f"{scores[measure]['value']:.1%}" for measure in MAP_MEASURES)]
                         for scores in group["systems"]]
    print_table(["first (95% interval) / in the top 5", "labels", *RANKERS], rankings)
    if maps:
        print()
        print_table(["method maps", *MAP_MEASURES], maps)


if __name__ == "__main__":
    main()
