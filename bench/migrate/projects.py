#!/usr/bin/env python3
"""Migrates the real projects of projects.tsv without --test, and then builds and tests them.

A job scores the share of its uses that are gone, or 0 if the project no longer builds or has lost a test. A project
that exists to wrap the library must stay whole, and is not in the mean. Each job's report is kept in the folder.
"""

import statistics
import sys
from pathlib import Path

from real_projects import Project, joined, projects

sys.path.append(str(Path(__file__).resolve().parents[1] / "quality"))
from harness import ROOT, argument_parser, print_table, run  # noqa: E402


def job_of(project: Project) -> list[str | Path]:
    folders = [project.root / folder for part in ("main", "tests") for folder in project.column(part)]
    replaced = [f"--replace={name}" for name in project.column("replace") if name != "deprecated"]
    return ["migrate", *folders, "--classpath", joined(project.jars), *replaced, "--to", project.row["to"]]


def tests_before(project: Project) -> set[str]:
    """They depend only on the project's version, so they are run once."""
    known = project.root.with_name(f"{project.name}-{project.row['version']}.tests")
    if not known.exists():
        if errors := project.build():
            sys.exit(f"{project.name} does not build as it is:\n{errors}")
        known.write_text("\n".join(sorted(project.passing_tests())), encoding="utf-8")
    return set(known.read_text(encoding="utf-8").split("\n"))


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("names", nargs="*", help="rows of projects.tsv; all by default")
    parser.add_argument("--index", help="by default cf_mpi makes one for each class path")
    parser.add_argument("--folder", type=Path, default=ROOT / "build" / "projects")
    arguments = parser.parse_args()
    index = ["--index", arguments.index] if arguments.index else []

    rows, shares, broken = [], [], 0
    for project in projects(arguments.folder, arguments.names):
        project.unpack()
        passed = tests_before(project)
        report = run([*arguments.program, *job_of(project), *index, "--write", "--format", "json"])
        project.root.with_name(f"{project.name}.json").write_text(report, encoding="utf-8")
        errors = project.build()
        lost = passed if errors else passed - project.passing_tests()
        print(errors or "".join(f"{project.name} lost {test}\n" for test in sorted(lost)), end="", file=sys.stderr)
        uses = int(project.row["uses"])
        left = uses if errors else project.uses()
        share = 0 if lost else 1 - left / uses
        broken += bool(lost)
        if project.row["kind"] != "adapter":
            shares.append(share)
        rows.append([project.name, str(uses), str(left), f"{share:.0%}", f"{len(lost)} of {len(passed)}"])
        print(*rows[-1], sep="\t", file=sys.stderr)
    print_table(["job", "uses", "left", "gone", "tests lost"], rows)
    print(f"\n{len(rows) - broken} of {len(rows)} jobs build and lose no test (target: all).")
    if shares:
        print(f"The mean share of uses that are gone is {statistics.mean(shares):.1%} (target: 75%).")
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main())
