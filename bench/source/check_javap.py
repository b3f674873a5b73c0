#!/usr/bin/env python3
"""check_javap.py BUILD_FOLDER JDK_INDEX

Compares the public and protected members of java.base with what javap prints, both
as read from the jmod and as read from source. JDK_INDEX is of the JDK's src.zip.
Agreement is the members that both have, over those that either has.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

Member = tuple[str, str, str]  # The class, the erased signature, the declaration.

PRIMITIVES = dict(
    zip("BCDFIJSZV", "byte char double float int long short boolean void".split())
)
KEPT_MODIFIERS = ["public", "protected", "static", "final", "abstract"]
OTHER_MODIFIERS = "default synchronized native strictfp volatile transient".split()
MEMBER = re.compile(r"^  (\S.*);\n    descriptor: (.*)\n    flags: (.*)$", re.M)


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    result = subprocess.run(words, check=True, stdout=subprocess.PIPE)
    return result.stdout.decode(errors="replace")


def types_in(descriptor: str) -> list[str]:
    return [
        (PRIMITIVES.get(name) or name[1:-1].replace("/", ".")) + "[]" * len(brackets)
        for brackets, name in re.findall(r"(\[*)(L[^;]+;|[A-Z])", descriptor)
    ]


def plain_declaration(text: str) -> str:
    """Without the modifiers and the arguments of outer classes that facts leave out."""
    words = text.replace(", ", ",").replace("/", ".").split(" ")
    kept = [word for word in KEPT_MODIFIERS if word in words]
    rest = [word for word in words if word not in KEPT_MODIFIERS + OTHER_MODIFIERS]
    text = re.sub(r"(\w) extends java\.lang\.Object(?=[,>])", r"\1", " ".join(kept + rest))
    return re.sub(r"<[^<>]*>\.(?!\.)", ".", text)


def disassemble(access: str, names: list[str]) -> list[str]:
    """One listing for each class. Only with -v does javap say which methods are bridges."""
    text = output_of("javap", "-J-XX:+UseSerialGC", "--module", "java.base", access, "-v", *names)
    return text.split("Classfile ")[1:]


def members_in(listing: str) -> Iterator[Member]:
    found = re.search(r"this_class: .*// (\S+)", listing)
    assert found
    binary = found[1].strip('"')
    name = binary.replace("/", ".")
    nesting = re.search(rf"^  (.*)#\d+= .*=class {re.escape(binary)} of", listing, re.M)
    inner = nesting is not None and "static" not in nesting[1]
    for text, descriptor, flags in MEMBER.findall(listing):
        if not re.search("ACC_PUBLIC|ACC_PROTECTED", flags) or re.search("ACC_SYNTHETIC|ACC_BRIDGE", flags):
            continue
        declaration = plain_declaration(text)
        member = declaration.split("(")[0].split(" ")[-1]
        *parameters, result = types_in(descriptor)
        if member == name:
            member = "<init>"
            if inner:  # The outer object is not a declared parameter.
                outer = re.escape(parameters.pop(0))
                if len(re.sub("<.*>", "", declaration.split("(")[1]).split(",")) > len(parameters):
                    declaration = re.sub(rf"\({outer}(,|(?=\)))", "(", declaration)
        erased = f"({','.join(parameters)})" if "(" in descriptor else ":"
        yield name, member + erased + result, declaration


def dotted(members: Iterator[Member]) -> set[Member]:
    return {(a.replace("$", "."), b.replace("$", "."), c.replace("$", ".")) for a, b, c in members}


def from_javap(jmod: Path) -> set[Member]:
    with zipfile.ZipFile(jmod) as archive:
        names = [
            found[1]
            for entry in archive.namelist()
            if (found := re.fullmatch(r"classes/([\w/$]+)\.class", entry))
            and not re.search(r"\$\d", entry)  # Local and anonymous classes.
        ]
    # Only with -private does it say of every nested class whether it is static.
    listings = disassemble("-protected", [name for name in names if "$" not in name])
    listings += disassemble("-private", [name for name in names if "$" in name])
    return dotted(member for listing in listings for member in members_in(listing))


def from_index(build: Path, index: Path) -> set[Member]:
    lines = output_of(build / "list_signatures", index, "java.base").splitlines()
    return dotted((a, b, c) for a, b, c in (line.split("\t") for line in lines))


def agrees(what: str, ours: set[Member], theirs: set[Member], least: float) -> bool:
    passed = True
    for kind, columns in ("erased", 2), ("generic", 3):
        a, b = {m[:columns] for m in ours}, {m[:columns] for m in theirs}
        share = 100 * len(a & b) / len(a | b)
        print(f"{what}, {kind}: {len(a & b)} of {len(a | b)} agree, {share:.3f}%")
        passed = passed and share >= least
    for member in sorted(ours ^ theirs)[:20]:
        print("  only", "ours:" if member in ours else "javap:", member[0], member[2])
    return passed


def main() -> int:
    javap = shutil.which("javap")
    if len(sys.argv) != 3 or javap is None:
        sys.exit(__doc__ if javap else "javap is missing: install a JDK.")
    build, source_index = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    jmod = Path(javap).resolve().parent.parent / "jmods" / "java.base.jmod"
    expected = from_javap(jmod)
    with tempfile.TemporaryDirectory() as folder:
        index = Path(folder) / "jmod.h5"
        output_of(build / "cf_mpi", "index", jmod, "--index", index, "--epochs", 1, "--quiet")
        compiled = agrees("jmod", from_index(build, index), expected, 100)
    source = agrees("source", from_index(build, source_index), expected, 99.5)
    return 0 if compiled and source else 1


if __name__ == "__main__":
    sys.exit(main())
