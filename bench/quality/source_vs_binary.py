#!/usr/bin/env python3
"""Fails unless 95% of the methods of the JDK's pairs in method-maps.tsv map the same from source as from class files.

It builds two indexes, each with its own embedding: one from src.zip and one from the jmods. To stay quick, they hold
only java.base and the packages of the pairs.
"""

import sys
import tempfile
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from harness import argument_parser, build_index, read_labels, report

LEAST_SHARE = 0.95

Pair = tuple[str, str]


def jdk_pairs() -> list[Pair]:
    pairs = {(row["query"], row["candidate"]) for row in read_labels("method-maps.tsv")}
    return sorted(pair for pair in pairs if all(name.startswith("java.") for name in pair))


def copy_subset(archives: Iterable[Path], suffix: str, packages: set[str], target: Path) -> None:
    """An entry of src.zip starts with its module, and one of a jmod with `classes`."""
    with zipfile.ZipFile(target, "w") as subset:
        for path in archives:
            with zipfile.ZipFile(path) as archive:
                for entry in archive.namelist():
                    top, _, name = entry.partition("/")
                    package = name.rpartition("/")[0].replace("/", ".")
                    if name.endswith(suffix) and ("java.base" in (top, path.stem) or package in packages):
                        subset.writestr(name, archive.read(entry))


def answers(program: Sequence[str], corpus: Path, pairs: list[Pair]) -> dict[str, str]:
    index = corpus.with_suffix(".h5")
    build_index(program, index, [corpus])
    found = {}
    for query, candidate in pairs:
        for method in report(program, index, "map", query, candidate)["results"][0]["candidates"][0]["methods"]:
            found[f"{query}.{method['from']} in {candidate}"] = f"{method['to']} {method.get('arguments', '')}"
    return found


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--jdk", type=Path, help="a JDK with lib/src.zip and jmods; by default the newest installed")
    args = parser.parse_args()
    installed = sorted(path.parents[1] for path in Path("/usr/lib/jvm").glob("*/lib/src.zip") if path.is_file())
    jdk = args.jdk or next((home for home in reversed(installed) if (home / "jmods").is_dir()), None)
    if jdk is None:
        parser.error("found no JDK with sources. Install openjdk-17-jdk-headless and openjdk-17-source, or give --jdk")

    pairs = jdk_pairs()
    packages = {name.rpartition(".")[0] for pair in pairs for name in pair}
    with tempfile.TemporaryDirectory() as folder:
        sources, classes = Path(folder) / "sources.zip", Path(folder) / "classes.jar"
        copy_subset([jdk / "lib" / "src.zip"], ".java", packages, sources)
        copy_subset(sorted((jdk / "jmods").glob("java.*.jmod")), ".class", packages, classes)
        source, binary = (answers(args.program, corpus, pairs) for corpus in (sources, classes))

    methods = sorted(source.keys() | binary.keys())
    different = [method for method in methods if source.get(method) != binary.get(method)]
    for method in different:
        print(f"{method}\n  source:      {source.get(method)}\n  class files: {binary.get(method)}")
    share = 1 - len(different) / len(methods)
    print(f"{len(methods) - len(different)} of {len(methods)} methods in {len(pairs)} pairs map the same: {share:.1%}")
    if share < LEAST_SHARE:
        sys.exit(f"That is less than {LEAST_SHARE:.0%}.")


if __name__ == "__main__":
    main()
