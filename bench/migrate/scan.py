#!/usr/bin/env python3
"""Compares the deprecated members that `cf_mpi scan` finds in the real projects with javac's warnings.

Both are taken as sets of a source file and a member's name. javac does not warn within deprecated code, so those
warnings are switched on by compiling a copy without the marks. A class file shows no use of a constant that javac has
inlined, and those are left out. The index is one of the migration corpus.
"""

import json
import re
import subprocess
from pathlib import Path

from real_projects import Project, joined, projects

from harness import ROOT, argument_parser, print_table, run  # The import above puts it on the path.

WARNING = re.compile(r"^(\w+\.java):\d+:\d+: compiler\.warn\.has\.been\.deprecated[\w.]*: (.*), ([\w.]+)$",
                     re.MULTILINE)
Use = tuple[str, str]


def is_constant(owner: str, field: str, project: Project) -> bool:
    listing = subprocess.run(["javap", "-constants", "-cp", joined(project.jars), owner], capture_output=True,
                             text=True, check=False).stdout
    return f" {field} = " in listing


def warned(project: Project) -> set[Use]:
    for folder in project.column("main"):
        for file in (project.root / folder).rglob("*.java"):
            file.write_bytes(re.sub(rb'@[dD]eprecated|"deprecation"', lambda mark: b'"all none"' if b'"' in mark[0]
                                    else b"", file.read_bytes()))
    messages = project.compile("main", "-Xlint:deprecation,removal", "-XDrawDiagnostics", "-Xmaxwarns", "999999").stderr
    uses = set()
    for source, member, owner in WARNING.findall(messages):
        name = re.sub(r"^<.*?>", "", member).partition("(")[0]
        if "(" in member or "." not in name and not is_constant(owner, name, project):
            uses.add((source, "<init>" if name == owner.rpartition(".")[2] else name))
    return uses


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("index")
    parser.add_argument("--folder", type=Path, default=ROOT / "build" / "projects")
    arguments = parser.parse_args()
    rows = []
    for project in {each.row["source_package"]: each for each in projects(arguments.folder, [])}.values():
        project.unpack()
        project.build()
        expected = warned(project)
        report = json.loads(run([*arguments.program, "scan", project.classes("main"), "--index", arguments.index,
                                 "--classpath", joined(project.jars), "--no-find-rules", "--format", "json"]))

        def uses_of(key: str) -> set[Use]:
            return {(Path(use["source"]).name, use.get("target", "").partition("(")[0])
                    for finding in report[key] for use in finding["uses"]}

        missed = expected - uses_of("members") - uses_of("findings")
        extra = uses_of("members") - expected
        rows.append([project.row["source_package"], str(len(expected)), str(sorted(missed)), str(sorted(extra))])
    print_table(["project", "javac's", "missed", "not javac's"], rows)


if __name__ == "__main__":
    main()
