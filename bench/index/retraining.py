#!/usr/bin/env python3
"""Retrains an index in place on 4, 2 and 1 ranks of one thread, and measures the cost and the quality of each.

Times are those of the whole job: counting words, training, the class vectors and writing. Quality is that of the
`alike` successors without hints, under `default`, and by the embedding alone, which shows a worse model far sooner.
"""

import argparse
import json
import tempfile
from pathlib import Path

from cost import ROOT, measure, mpirun, show


def quality(evaluate: list[str | Path], measures: list[str], *flags: str) -> str:
    scores = json.loads(measure(*evaluate, *flags).output)["groups"][0]["systems"][0]
    return ", ".join(f"{scores[name]['value']:.1%}" for name in measures)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("index", type=Path)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    arguments = parser.parse_args()
    program = arguments.build / "cf_mpi"
    common = ["--index", arguments.index, "--format", "json", "--quiet"]
    header, *rows = (ROOT / "bench/labels/successors.tsv").read_text(encoding="utf-8").splitlines(keepends=True)
    costs = {}
    with tempfile.TemporaryDirectory() as folder:
        alike = Path(folder) / "alike.tsv"
        alike.write_text(header + "".join(row for row in rows if "\talike\t" in row), encoding="utf-8")
        evaluate = [program, "eval", alike, *common, "--no-hints", "--no-baselines", "--no-ablation"]
        for ranks in (4, 2, 1):
            costs[ranks] = measure(*mpirun(ranks), program, "train", *common, "--threads", "1")
            show(f"retraining on {ranks}", str(costs[ranks]), "4,000 MB")
            show("  first, top 5, MRR", quality(evaluate, ["first", "top_5", "mrr"]), "within 2 points of 1 rank")
            show("  in the embedding's nearest 10",
                 quality(evaluate, ["reached"], "--preset", "paper", "--candidates", "10"))
    show("1 rank / 2 ranks", f"{costs[1].seconds / costs[2].seconds:.2f}", "at least 1.5")
    show("bytes a class", f"{arguments.index.stat().st_size / costs[1].count('classes'):,.0f}", "3,000")


if __name__ == "__main__":
    main()
