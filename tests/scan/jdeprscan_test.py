#!/usr/bin/env python3
"""jdeprscan_test.py PROGRAM JDK_INDEX [JAR...]

Checks `scan` against the JDK's own tools. It must find every use of a deprecated class that jdeprscan finds, in the
same class. For each further use, javap must call the class deprecated, and the class file must name it.
"""
import json
import re
import subprocess
import sys
import zipfile
from functools import cache
from pathlib import Path

# Small ones, since jdeprscan is slow. All come with the packages of the Debian corpus.
JARS = [f"/usr/share/java/{name}.jar" for name in
        ["bsf", "commons-collections3", "commons-logging", "dom4j", "jcommon"]]

# A class file, as `a/B$1`, and the deprecated class that it uses, as `java.util.Observable`.
Use = tuple[str, str]


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def found_by_jdeprscan(jar: str) -> set[Use]:
    # It fails on classes of missing dependencies, but reports the rest.
    text = subprocess.run(["jdeprscan", "-J-XX:TieredStopAtLevel=1", jar], capture_output=True, text=True).stdout
    line = r"^\S+ (\S+) .*deprecated (?:class|interface|type|parameter type|return type) (\S+)"
    return {(user, re.sub("[/$]", ".", used)) for user, used in re.findall(line, text, re.MULTILINE)}


def found_by_scan(program: str, index: str, jar: str) -> set[Use]:
    report = json.loads(output(program, "scan", jar, "--index", index, "--format", "json", "--top", "1", "--quiet"))
    return {(use["origin"].rpartition("!")[2].removesuffix(".class"), finding["query"]["name"])
            for finding in report["findings"] for use in finding["uses"]}


@cache
def is_deprecated(name: str) -> bool:
    # Only the attributes of the class itself are not indented.
    return "\nDeprecated: true" in output("javap", "-J-XX:TieredStopAtLevel=1", "-v", name)


def is_true(jar: zipfile.ZipFile, use: Use) -> bool:
    user, used = use
    contents = jar.read(user + ".class")
    names_it = re.search(used.replace(".", "[/$]").encode(), contents) is not None
    if not names_it:  # It may call what another class of the jar inherits from it.
        names_it = any(re.search(rb"(extends|implements)[^{]*\b" + re.escape(used).encode(), header)
                       for header in headers_named_in(jar, contents))
    return names_it and is_deprecated(used)


def headers_named_in(jar: zipfile.ZipFile, contents: bytes) -> list[bytes]:
    classes = [name.removesuffix(".class") for name in jar.namelist() if name.endswith(".class")]
    named = [name for name in classes if name.encode() in contents]
    return output("javap", "-cp", str(jar.filename), *named).encode().splitlines()


def main(program: str, index: str, *jars: str) -> int:
    faults = []
    for jar in jars or JARS:
        theirs = found_by_jdeprscan(jar)
        ours = found_by_scan(program, index, jar)
        print(f"{Path(jar).name}: jdeprscan finds {len(theirs)} uses, scan {len(ours)}")
        if not theirs:
            faults.append(f"{jar}: jdeprscan finds nothing to compare with")
        faults += [f"{jar}: missed {use}" for use in sorted(theirs - ours)]
        with zipfile.ZipFile(jar) as archive:
            faults += [f"{jar}: false {use}" for use in sorted(ours - theirs) if not is_true(archive, use)]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
