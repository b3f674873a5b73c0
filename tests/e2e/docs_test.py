"""Runs the commands that README.md and docs/ show, and compares the output that they show.

One page's blocks run in order, in a folder that looks like a checkout after jobs/quickstart.sh, with jdk.h5 and
debian.h5 at its top. Marks follow a block's language, as in "```json shows=out.json".

    sh           is run whole.
    console      has its lines that start with `$ ` run. The other lines are their standard output.
    file=NAME    is written to that file.
    shows=NAME   is what that file holds now, or with `stdout` what the last commands printed.
    needs=...    is left out.

shown_output.py says how `...` stands for what a page leaves out. Arguments name the pages to check; the default is all.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path

from program import BUILD, JDK_INDEX, SOURCE
from shown_output import json_difference, text_difference

sys.path.insert(0, str(SOURCE / "bench" / "quality"))
import corpus_versions  # noqa: E402

BLOCK = re.compile(r"^ *```(\w*)([^\n]*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
PROMPTED = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
NEEDS = {"large-corpus", "cluster", "install", "benchmark"}
ENVIRONMENT = {
    **os.environ,
    "PATH": f"{BUILD}:/usr/bin:{os.environ['PATH']}",
    "XDG_CACHE_HOME": str(BUILD / "fixtures" / "cache"),
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
}


@dataclass
class Counts:
    ran: int = 0
    failed: int = 0
    compared: int = 0
    stale: int = 0


def lay_out(folder: Path) -> None:
    for name in ("jobs", "bench", "slurm", "examples", "docs"):
        shutil.copytree(SOURCE / name, folder / name, ignore=shutil.ignore_patterns("*.h5"))
    (folder / "build").mkdir()
    (folder / "build" / "cf_mpi").symlink_to(BUILD / "cf_mpi")
    # Copies, since a page may update or retrain them.
    shutil.copy(JDK_INDEX, folder)
    shutil.copy(JDK_INDEX, folder / "jobs")
    shutil.copy(JDK_INDEX.with_name("debian.h5"), folder)


def run_script(script: str, folder: Path, where: str, counts: Counts) -> str:
    """Runs a block's commands, and returns their standard output."""
    run = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=folder, env=ENVIRONMENT, check=False,
                         stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300)
    counts.ran += 1
    if run.returncode != 0:
        counts.failed += 1
        print(f"{where}: FAILED with {run.returncode}:\n{script}\n{run.stderr}")
    return run.stdout


def compare(language: str, shown: str, real: str, where: str, counts: Counts) -> None:
    is_json = language == "json"
    difference = json_difference(json.loads(shown), json.loads(real)) if is_json else text_difference(shown, real)
    counts.compared += 1
    if difference:
        counts.stale += 1
        print(f"{where}: STALE output:\n{difference}\n")


def run_page(page: Path, folder: Path, counts: Counts) -> None:
    text = page.read_text()
    printed = ""
    for block in BLOCK.finditer(text):
        language, body = block[1], textwrap.dedent(block[3])
        where = "{}:{}".format(page.name, text.count("\n", 0, block.start()) + 1)
        marks = dict(mark.split("=", 1) for mark in block[2].split())
        assert marks.keys() <= {"file", "needs", "shows"}, f"{where}: unknown mark"
        if "file" in marks:
            (folder / marks["file"]).parent.mkdir(parents=True, exist_ok=True)
            (folder / marks["file"]).write_text(body)
        elif "needs" in marks:
            assert marks["needs"] in NEEDS, f"{where}: needs= takes one of {NEEDS}"
        elif "shows" in marks:
            real = printed if marks["shows"] == "stdout" else (folder / marks["shows"]).read_text()
            compare(language, body, real, where, counts)
        elif language == "console":
            printed = run_script("\n".join(PROMPTED.findall(body)), folder, where, counts)
            compare(language, PROMPTED.sub("", body), printed, where, counts)
        elif language in ("sh", "bash"):
            printed = run_script(body, folder, where, counts)
        else:
            assert language != "json", f"{where}: a JSON block takes file= or shows=, so that it is checked"


def main() -> int:
    counts = Counts()
    for page in [Path(name) for name in sys.argv[1:]] or [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]:
        with tempfile.TemporaryDirectory() as folder:
            lay_out(Path(folder))
            run_page(page, Path(folder), counts)
    print(f"{counts.ran - counts.failed} of {counts.ran} blocks ran, "
          f"and {counts.compared - counts.stale} of {counts.compared} outputs are as shown")
    if counts.failed or not counts.ran:
        return 1
    if counts.stale:
        corpus_versions.fail("If the new output is right, put it in the page.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
