#!/usr/bin/env python3
"""Migrates small programs that are written to trip a rewriter up, and checks that each prints what it printed before.

A program is a folder with an App.java that starts with its job:

    // replace: java.util.Vector     names with commas between them, or `deprecated`
    // to: jdk
    // expect: gone                  no use may be left; with `same`, uses may stay
"""

import difflib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from real_projects import DEBIAN_JARS, JAVAC, SHORT_RUN, classes_used, confined, is_within, joined

sys.path.append(str(Path(__file__).resolve().parents[1] / "quality"))
from harness import argument_parser, run  # noqa: E402

LIBRARIES = [DEBIAN_JARS / f"{name}.jar" for name in (
    "guava", "commons-lang", "commons-lang3", "commons-io", "commons-codec", "commons-collections3",
    "commons-collections4", "joda-time")]


def compile_and_run(folder: Path) -> tuple[str, str]:
    """javac's messages, and what the program prints with its exit code."""
    classes = folder / "classes"
    shutil.rmtree(classes, ignore_errors=True)
    javac = subprocess.run([*JAVAC, "-encoding", "UTF-8", "-Xlint:deprecation,removal", "-cp", joined(LIBRARIES),
                            "-d", classes, *folder.rglob("*.java")], capture_output=True, text=True, check=False)
    if javac.returncode != 0:
        return javac.stderr, f"does not compile:\n{javac.stderr}"
    java = subprocess.run([*confined(folder), "timeout", "60", "java", *SHORT_RUN, "-Dfile.encoding=UTF-8",
                           "-cp", joined([classes, *LIBRARIES]), "App"], capture_output=True, text=True, check=False)
    return javac.stderr, f"{java.stdout}exit code {java.returncode}\n"


def difference(before: str, after: str) -> str:
    return "".join(difflib.unified_diff(before.splitlines(True), after.splitlines(True), "before", "after", n=0))


def check(program: Path, migrate: Sequence[str], show: bool) -> tuple[str, str]:
    """The kind of fault and what shows it. Both are empty if there is none."""
    source = (program / "App.java").read_text(encoding="utf-8")
    job = dict(re.findall(r"^// (replace|to|expect): (\S+)", source, re.MULTILINE))
    replaced = [name for name in job["replace"].split(",") if name != "deprecated"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(program, folder / "src")
        _, before = compile_and_run(folder)
        if not before.endswith("exit code 0\n"):
            return "fails as it is", before
        report = json.loads(run([*migrate, folder / "src", "--classpath", joined(LIBRARIES), "--to", job["to"],
                                 *(f"--replace={each}" for each in replaced), "--write", "--format", "json"]))
        reasons = "".join(f"line {use['line']}: {use['member']}: {use['reason']}\n" for use in report["left"])
        edits = difference(source, (folder / "src" / "App.java").read_text(encoding="utf-8"))
        if show:
            print(f"== {program.name}\n{edits}{reasons}")
        warnings, after = compile_and_run(folder)
        if after != before:
            return "behaves differently", edits + difference(before, after)
        if job["expect"] == "gone":
            used = any(is_within(owner, replaced) for owner in classes_used(folder / "classes"))
            if report["left"] or used or (not replaced and "deprecated" in warnings):
                return "has uses left", reasons
    return "", ""


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[Path(__file__).parent / "programs"],
                        help="programs, or folders of them")
    parser.add_argument("--index", help="by default cf_mpi makes one of the JDK and the libraries")
    parser.add_argument("--show", action="store_true", help="print each program's edits, and why uses are left")
    arguments = parser.parse_args()
    migrate = [*arguments.program, "migrate", *(["--index", arguments.index] if arguments.index else [])]

    programs = sorted(file.parent for folder in arguments.folders for file in folder.rglob("App.java"))
    faults = []
    for program in programs:
        fault, evidence = check(program, migrate, arguments.show)
        if fault:
            faults.append(fault)
            print(f"{program.name} {fault}\n{evidence}", flush=True)
    counts = "".join(f"; {faults.count(fault)}: {fault}" for fault in sorted(set(faults)))
    print(f"{len(programs) - len(faults)} of {len(programs)} programs are right{counts}")
    return 1 if faults or not programs else 0


if __name__ == "__main__":
    sys.exit(main())
