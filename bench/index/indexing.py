#!/usr/bin/env python3
"""Measures indexing, with test folders, each figure as a ratio within this run.

The corpus is named as for `cf_mpi index`, preferably archive by archive: the tenth, and the 1% that change, are chosen
among the names given. Nothing in it is modified. Build the targets cf_mpi and bare_parse first (-DCF_BENCHMARKS=ON).

Every run trains a model on a tenth of the corpus, and then indexes the whole on one core, importing that model in place
of training. The steps add to that:

  parse   a bare tree-sitter parse of the whole (class files add to indexing only, so the ratio errs against us)
  ranks   the whole on 2 ranks
  scale   the tenth, indexed as the whole was
  update  a repeat run, and an update after 1% of the archives changed

An index that is kept is fit for use once retraining.py or `cf_mpi train` has given it a model of its own.
"""

import argparse
import filecmp
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from cost import ROOT, Cost, measure, mpirun, show

STEPS = ["parse", "ranks", "scale", "update"]


def expand(names: list[str]) -> list[str]:
    """With the lines of each @list in its place."""
    found = []
    for name in names:
        if name.startswith("@"):
            lines = Path(name[1:]).read_text(encoding="utf-8").splitlines()
            folder = Path(name[1:]).parent
            found += [line if line == "jdk" else str(folder / line) for line in lines if line and line[0] != "#"]
        else:
            found.append(name)
    return found


def size_of(name: str) -> int:
    path = Path(name)
    return sum(file.stat().st_size for file in (path, *path.rglob("*")) if file.is_file())


def one_in(names: list[str], step: int) -> list[str]:
    """At least one, evenly over the sizes."""
    by_size = sorted(names, key=size_of)
    count = max(1, round(len(names) / step))
    return [by_size[(2 * i + 1) * len(names) // (2 * count)] for i in range(count)]


class Benchmark:
    def __init__(self, build: Path, corpus: list[str], folder: Path, index: Path) -> None:
        self.build, self.corpus, self.folder, self.whole = build, corpus, folder, index
        self.tenth = one_in(corpus, 10)
        measure(build / "cf_mpi", "index", *self.tenth, "--include-tests", "--index", folder / "trained.h5",
                "--epochs", "1", "--export", folder / "model", "--quiet")
        self.one_core = self.index(corpus, index, "--rebuild")
        self.classes = self.one_core.count("classes")
        show(f"indexing {self.classes:,} classes on one core", str(self.one_core), "4,000 MB")
        show("the index, for each class", f"{self.one_core.count('bytes') / self.classes:,.0f} bytes", "at most 2,500")

    def index(self, corpus: list[str], index: Path, *flags: str, launcher: list[str] | None = None) -> Cost:
        return measure(*(launcher or []), self.build / "cf_mpi", "index", *corpus, "--include-tests", "--index", index,
                       "--import", self.folder / "model.bin", "--threads", "1", "--format", "json", "--quiet", *flags)

    def parse(self) -> None:
        size, seconds = map(float, measure(self.build / "bare_parse", *self.corpus).output.split())
        show(f"bare parse of {size / 1e6:,.0f} MB", f"{seconds:.2f} s of CPU")
        if size > 0:
            show("indexing / bare parse, in CPU time", f"{self.one_core.cpu_seconds / seconds:.2f}", "at most 1.3")

    def ranks(self) -> None:
        other = self.folder / "ranks.h5"
        cost = self.index(self.corpus, other, launcher=mpirun(2))
        show("indexing on 2 ranks", str(cost), "4,000 MB")
        show("1 rank / 2 ranks", f"{self.one_core.seconds / cost.seconds:.2f}", "at least 1.8")
        if not filecmp.cmp(self.whole, other, shallow=False):
            sys.exit("the index of 2 ranks differs from that of 1")
        other.unlink()

    def scale(self) -> None:
        cost = self.index(self.tenth, self.folder / "tenth.h5")
        show(f"indexing {cost.count('classes'):,} classes", str(cost))
        to_ten_times = 10 * cost.count("classes") / self.classes
        show("10 times the classes: time, memory",
             f"{self.one_core.cpu_seconds / cost.cpu_seconds * to_ten_times:.1f}, "
             f"{self.one_core.megabytes / cost.megabytes * to_ten_times:.1f}", "at most 12")

    def update(self) -> None:
        archives = [name for name in self.corpus if zipfile.is_zipfile(name) and not os.path.islink(name)]
        if not archives:
            sys.exit("the update step needs a corpus that names zips or jars")
        changed = {}
        for number, name in enumerate(one_in(archives, 100)):
            (self.folder / str(number)).mkdir()
            changed[name] = str(shutil.copyfile(name, self.folder / str(number) / Path(name).name))
            with zipfile.ZipFile(changed[name], "a") as archive:
                archive.writestr("Added.java", "class Added {}")
        copy = self.folder / "updated.h5"
        shutil.copy2(self.whole, copy)
        os.sync()
        show("a repeat run", str(self.index(self.corpus, copy)))
        cost = self.index([changed.get(name, name) for name in self.corpus], copy)
        show(f"update of {len(changed)} archives, {cost.count('classes_read'):,} classes", str(cost))
        show("update / indexing", f"{cost.seconds / self.one_core.seconds:.1%}", "at most 10%")
        copy.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", nargs="+")
    parser.add_argument("--steps", default=",".join(STEPS), help="with commas between (default: all)")
    parser.add_argument("--keep", type=Path, metavar="INDEX", help="where to build the index, so that it is kept")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    arguments = parser.parse_args()
    steps = set(arguments.steps.split(",")) - {""}
    if not steps <= set(STEPS):
        parser.error(f"the steps are {', '.join(STEPS)}")
    with tempfile.TemporaryDirectory(dir=arguments.keep.parent if arguments.keep else None) as name:
        folder = Path(name)
        benchmark = Benchmark(arguments.build, expand(arguments.corpus), folder, arguments.keep or folder / "whole.h5")
        for step in STEPS:
            if step in steps:
                getattr(benchmark, step)()


if __name__ == "__main__":
    main()
