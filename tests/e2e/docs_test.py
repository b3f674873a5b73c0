"""Runs the commands that README.md and docs/ show.

A `sh` block is run whole, and of a `console` block the lines that start with `$ `. A block with `file=NAME` after its
language is written to that file, and one with `needs=...` is left out. One page's blocks run in order, in a folder that
looks like a checkout after jobs/quickstart.sh, with jdk.h5 and debian.h5 at its top.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

from program import BUILD, JDK_INDEX, SOURCE

BLOCK = re.compile(r"^ *```(\w*)([^\n]*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
PROMPTED = re.compile(r"^\$ ((?:.*\\\n)*.*)$", re.MULTILINE)
NEEDS = {"large-corpus", "cluster", "install", "benchmark"}
ENVIRONMENT = {
    **os.environ,
    "PATH": f"{BUILD}:/usr/bin:{os.environ['PATH']}",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
}


def lay_out(folder: Path) -> None:
    for name in ("jobs", "bench", "slurm", "examples", "docs"):
        shutil.copytree(SOURCE / name, folder / name, ignore=shutil.ignore_patterns("*.h5"))
    (folder / "build").mkdir()
    (folder / "build" / "cf_mpi").symlink_to(BUILD / "cf_mpi")
    # Copies, since a page may update or retrain them.
    shutil.copy(JDK_INDEX, folder)
    shutil.copy(JDK_INDEX, folder / "jobs")
    shutil.copy(JDK_INDEX.with_name("debian.h5"), folder)


def run_page(page: Path, folder: Path) -> list[bool]:
    """Whether each of the page's runnable blocks succeeded."""
    outcomes = []
    for language, marks, indented in BLOCK.findall(page.read_text()):
        body = textwrap.dedent(indented)
        options = dict(mark.split("=", 1) for mark in marks.split())
        if "file" in options:
            (folder / options["file"]).parent.mkdir(parents=True, exist_ok=True)
            (folder / options["file"]).write_text(body)
        elif "needs" in options:
            assert options["needs"] in NEEDS, f"{page}: needs= takes one of {NEEDS}"
        elif language in ("sh", "bash", "console"):
            script = "\n".join(PROMPTED.findall(body)) if language == "console" else body
            run = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=folder, env=ENVIRONMENT, check=False,
                                 stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300)
            if run.returncode != 0:
                print(f"FAILED in {page.name}, with {run.returncode}:\n{script}\n{run.stderr}")
            outcomes.append(run.returncode == 0)
    return outcomes


def main() -> int:
    outcomes = []
    for page in [*SOURCE.glob("README.md"), *sorted(SOURCE.glob("docs/*.md"))]:
        with tempfile.TemporaryDirectory() as folder:
            lay_out(Path(folder))
            outcomes += run_page(page, Path(folder))
    print(f"{sum(outcomes)} of {len(outcomes)} blocks ran")
    return 0 if outcomes and all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
