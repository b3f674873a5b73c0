"""The projects of bench/labels/projects.tsv: their sources from Debian, and building and testing them without Maven."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

sys.path.append(str(Path(__file__).resolve().parents[1] / "quality"))
from harness import ROOT, read_labels, run  # noqa: E402

SHORT_RUN = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
JAVAC = ("javac", *(f"-J{flag}" for flag in SHORT_RUN), "-proc:none")
DEBIAN_JARS = Path("/usr/share/java")
DOWNLOADS = ROOT / "build" / "project-sources"
JDK_PACKAGES = ("java.", "javax.", "jdk.", "com.sun.", "org.w3c.dom.", "org.xml.sax.")


def junit_console() -> list[Path]:
    """JUnit's launcher with the engines for JUnit 3, 4 and 5."""
    platform = [f"junit-platform-{part}" for part in ("console", "commons", "engine", "launcher", "reporting")]
    jupiter = [f"junit-jupiter-{part}" for part in ("api", "engine", "params")]
    names = ["junit4", "hamcrest", *platform, *jupiter, "junit-vintage-engine", "opentest4j", "apiguardian-api",
             "picocli", "univocity-parsers"]
    return [DEBIAN_JARS / f"{name}.jar" for name in names]


def joined(class_path: Sequence[Path]) -> str:
    return os.pathsep.join(map(str, class_path))


def confined(folder: Path) -> list[str]:
    """The start of a command that has no network, and can write only to `folder` and a /tmp of its own."""
    return ["bwrap", "--die-with-parent", "--unshare-pid", "--unshare-net", "--ro-bind", "/", "/", "--proc", "/proc",
            "--dev", "/dev", "--tmpfs", "/tmp", "--tmpfs", "/run", "--bind", str(folder), str(folder),
            "--chdir", str(folder)]


def classes_used(folder: Path) -> list[str]:
    """For each instruction of the class files below a folder that calls a method or reads a field, the owner."""
    listing = run(["javap", *(f"-J{flag}" for flag in SHORT_RUN), "-p", "-c", *sorted(folder.rglob("*.class"))])
    owners = re.findall(r": (?:invoke|getfield|getstatic)[^/\n]*// (?!InvokeDynamic)\w+ ([\w/$]+)\.", listing)
    return [owner.replace("/", ".").replace("$", ".") for owner in owners]


def is_within(name: str, replaced: Sequence[str]) -> bool:
    return any(name == other or name.startswith(other + ".") for other in replaced)


def download(package: str, version: str) -> Path:
    """The upstream archive of a Debian source package. apt gets a state of its own, so the machine's stays as it is."""
    upstream = re.sub(r"^\d+:|-[^-]*$", "", version)
    wanted = f"{package}_{upstream}.orig.tar.*z*"
    if not list(DOWNLOADS.glob(wanted)):
        state = DOWNLOADS / "apt"
        (state / "lists" / "partial").mkdir(parents=True, exist_ok=True)
        binary_sources = Path("/etc/apt/sources.list.d/debian.sources").read_text(encoding="utf-8")
        (state / "debian.sources").write_text(binary_sources.replace("Types: deb\n", "Types: deb-src\n"), "utf-8")
        settings = {"Etc::SourceList": os.devnull, "Etc::SourceParts": state, "State::Lists": state / "lists",
                    "Cache": state}
        apt = ["apt-get", "-qq", *(f"--option=Dir::{key}={value}" for key, value in settings.items())]
        run([*apt, "update"])
        subprocess.run([*apt, "source", "--only-source", "--tar-only", "--download-only", package], cwd=DOWNLOADS,
                       check=True)
    found = sorted(DOWNLOADS.glob(wanted))
    if not found:
        sys.exit(f"Debian has another version of {package} than {upstream}. Renew its row in projects.tsv.")
    return found[0]


@dataclass
class Project:
    """One row, whose columns bench/labels/README.md describes, and the folder for its sources."""

    row: dict[str, str]
    root: Path

    @property
    def name(self) -> str:
        return self.row["name"]

    def column(self, name: str) -> list[str]:
        return re.findall(r"[^:,]+", self.row[name])

    @property
    def jars(self) -> list[Path]:
        return [DEBIAN_JARS / jar for jar in self.column("jars")]

    def classes(self, part: str) -> Path:
        return self.root / "_classes" / part

    def sources(self, part: str) -> list[Path]:
        """The Java files of `main` or `tests`."""
        return sorted(file for folder in self.column(part) for file in (self.root / folder).rglob("*.java"))

    def unpack(self) -> None:
        if not all(jar.exists() for jar in [*self.jars, *junit_console()]):
            sys.exit(f"{self.name} lacks jars. Run: apt-get install junit5 {' '.join(self.column('packages'))}")
        shutil.rmtree(self.root, ignore_errors=True)
        self.root.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=self.root.parent) as folder:
            with tarfile.open(download(self.row["source_package"], self.row["version"])) as archive:
                archive.extractall(folder)
            (top,) = Path(folder).iterdir()
            top.rename(self.root)
        for file in {file for pattern in self.column("exclude") for file in self.root.glob(pattern)}:
            if file.is_file():
                file.unlink()

    def compile(self, part: str, *options: str) -> subprocess.CompletedProcess[str]:
        """Compiles `main`, or `tests` after it. javac's messages are in `stderr`."""
        shutil.rmtree(self.classes(part), ignore_errors=True)
        class_path = joined([self.classes("main"), *self.jars])
        return subprocess.run([*JAVAC, "-g", "-implicit:none", "-encoding", self.row["encoding"], "-cp", class_path,
                               "-d", self.classes(part), *options, *self.sources(part)],
                              capture_output=True, text=True, errors="replace", check=False)

    def build(self) -> str:
        """javac's errors, or nothing."""
        for part in ("main", "tests"):
            done = self.compile(part, "-nowarn")
            if done.returncode != 0:
                return done.stderr
        return ""

    def uses(self) -> int:
        """The uses of what is to be replaced, in the main code of a project that is built."""
        if self.row["replace"] != "deprecated":
            return sum(is_within(owner, self.column("replace")) for owner in classes_used(self.classes("main")))
        done = self.compile("main", "-Xlint:deprecation,removal", "-XDrawDiagnostics", "-Xmaxwarns", "999999")
        owners = [line.rpartition(", ")[2] + "." for line in done.stderr.splitlines() if "has.been.deprecated" in line]
        return sum(owner.startswith(JDK_PACKAGES) and not owner.startswith("javax.servlet.") for owner in owners)

    def passing_tests(self) -> set[str]:
        """The tests of a built project that pass, on a copy and without a network. None, if the run does not end."""
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder) / "project"
            shutil.copytree(self.root, copy, symlinks=True)
            tests = copy / "target" / "test-classes"  # Where tests that were written for Maven expect their files.
            shutil.copytree(self.classes("tests"), tests)
            for resources in self.column("resources"):
                shutil.copytree(copy / resources, tests, dirs_exist_ok=True,
                                ignore=shutil.ignore_patterns("*.java", "*.class"))
            class_path = [tests, copy / "_classes" / "main", *junit_console(), *self.jars]
            properties = ["java.awt.headless=true", "file.encoding=UTF-8", "user.timezone=UTC", "user.language=en",
                          "user.country=US"]
            command = [*confined(copy), "timeout", "300", "java", *SHORT_RUN, "-ea", "-Xmx1g",
                       *(f"-D{setting}" for setting in properties), "--add-opens=java.base/java.lang=ALL-UNNAMED",
                       "-cp", joined(class_path), "org.junit.platform.console.ConsoleLauncher", "--details=none",
                       f"--scan-classpath={tests}", "--include-classname=[^$]*", "--reports-dir=_reports"]
            subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
            passed: dict[str, bool] = {}
            for report in (copy / "_reports").glob("*.xml"):
                for case in ElementTree.parse(report).iter("testcase"):
                    test = f"{case.get('classname')}#{case.get('name')}"
                    faults = {child.tag for child in case} & {"error", "failure", "skipped"}
                    passed[test] = passed.get(test, True) and not faults
            return {test for test, good in passed.items() if good}


def projects(folder: Path, names: Sequence[str] = ()) -> list[Project]:
    """Those with these names, or all, each with a place below `folder`."""
    rows = {row["name"]: row for row in read_labels("projects.tsv")}
    for name in set(names) - set(rows):
        sys.exit(f"projects.tsv has no row {name}. It has: {', '.join(rows)}")
    return [Project(rows[name], folder.resolve() / name) for name in names or rows]
