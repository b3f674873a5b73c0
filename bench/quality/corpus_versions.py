#!/usr/bin/env python3
"""Says whether the Debian corpus is installed in the versions that the checked-in results were made with.

The golden files, debian.json and the output in the docs all depend on every class of the corpus, through the word
vectors. So an update of one package, which for the JDK comes each quarter, moves them a little.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

LISTER = Path(__file__).resolve().parents[1] / "labels" / "debian-corpus.sh"
RECORDED = Path(__file__).with_name("debian-versions.txt")
SKIPPED = 77  # The SKIP_RETURN_CODE of the tests that call `fail`.


def output_lines(*command: str) -> list[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.splitlines()


def installed() -> str:
    """A line for each package that has an archive of the corpus, with its version. Empty if it is not installed."""
    archives = output_lines(str(LISTER))
    if not archives:
        return ""
    packages = {line.partition(":")[0] for line in output_lines("dpkg-query", "-S", *archives)}
    return "".join(line + "\n" for line in output_lines("dpkg-query", "-W", "-f", "${Package} ${Version}\n", *packages))


def mismatch(recorded: str, present: str) -> str:
    """What differs between two lists of versions, and what to do about it. Empty if nothing does."""
    then, now = ({name: version for name, _, version in (line.partition(" ") for line in text.splitlines())}
                 for text in (recorded, present))
    lines = [f"  {name} is {now.get(name) or 'not installed'}, and was {then.get(name, 'not in the corpus')}"
             for name in sorted(then.keys() | now.keys()) if then.get(name) != now.get(name)]
    if not lines:
        return ""
    return "\n".join([
        "The Debian corpus is not the one that the checked-in results were made with:", *lines,
        "Install those versions (apt-get install PACKAGE=VERSION), or renew the results in a commit that changes no",
        "code: docs/evaluation.md says how. Until then, the tests `golden`, `debian_quality` and `docs` cannot tell a",
        "fault from the corpus. Where they find a difference they are skipped, and under .ci/run they fail."])


def fail(message: str) -> NoReturn:
    """Ends a test that found a difference. It counts as skipped if another corpus may be the cause, except in CI."""
    other_corpus = mismatch(RECORDED.read_text("utf-8"), installed())
    print(other_corpus or message)
    sys.exit(SKIPPED if other_corpus and not os.environ.get("CI") else 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--renew", action="store_true", help=f"write the installed versions to {RECORDED.name}")
    if parser.parse_args().renew:
        RECORDED.write_text(installed(), "utf-8")
    elif other_corpus := mismatch(RECORDED.read_text("utf-8"), installed()):
        print(other_corpus)


if __name__ == "__main__":
    main()
