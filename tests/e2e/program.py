"""What the Python tests share: where things are, and real reports of every kind from the JDK's index."""

import os
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CF_BUILD", SOURCE / "build"))
JDK_INDEX = BUILD / "fixtures" / "jdk.h5"


def cf_mpi(folder: Path, *arguments: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
    """Runs the program, on the JDK's index unless the arguments name another."""
    run = subprocess.run([str(BUILD / "cf_mpi"), "--index", str(JDK_INDEX), *arguments],
                         cwd=folder, capture_output=True, text=True, check=False)
    assert run.returncode == status, run.stderr
    return run


def write_reports(folder: Path, extension: str) -> None:
    """Writes the reports search, map, verify, scan, rules, migrate, eval and sweep, each with the extension."""
    (folder / "App.java").write_text(
        "class App {\n  void run(java.util.Observable o) { o.notifyObservers(); }\n  Long id = new Long(1);\n}\n")
    subprocess.run(["javac", "-nowarn", "-d", "classes", "App.java"], cwd=folder, capture_output=True, check=True)
    (folder / "successors.tsv").write_text(
        "query\tsuccessor\n"
        "java.lang.StringBuffer\tjava.lang.StringBuilder\n"
        "java.util.Hashtable\tjava.util.TreeSet\n"
        "no.such.Thing\tjava.util.List\n")
    (folder / "maps.tsv").write_text(
        "query\tcandidate\tmethod\taccepted\n"
        "java.util.Vector\tjava.util.ArrayList\tsize()\tsize()\n"
        "java.util.Vector\tjava.util.ArrayList\tisEmpty()\t-\n")

    def report(name: str, *arguments: str, status: int = 0) -> None:
        cf_mpi(folder, *arguments, "--output", f"{name}.{extension}", status=status)

    report("search", "search", "java.util.Vector", "java.util.Vectr", "--top", "5", status=1)
    report("map", "map", "java.util.Vector", "java.util.ArrayList", "--explain")
    report("verify", "verify", "java.util.Stack", "java.util.ArrayDeque")
    report("scan", "scan", "classes")
    report("rules", "rules", "java.util.Stack#push", "java.util.Stack#pop", "java.util.Stack#capacity", "--to", "jdk")
    report("migrate", "migrate", "App.java")
    report("eval", "eval", "successors.tsv", "maps.tsv", "--no-ablation")
    report("sweep", "eval", "maps.tsv", "--grid", "method-threshold=0.4,0.6")
