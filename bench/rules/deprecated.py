#!/usr/bin/env python3
"""Measures how many of the JDK's deprecated members get a rule that does not differ, of those whose note names a
replacement.

The members come from the JDK's src.zip: the public ones of public top-level classes under java and javax, whose
`@deprecated` note has a link or code after words such as "use" or "replaced by". A deprecated class's members are left
out. `rules` compiles each rule with javac.
"""

import json
import re
import shutil
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "quality"))
from harness import Json, argument_parser, print_table, run  # noqa: E402

MEMBER = re.compile(r"@deprecated((?:(?!\*/).)*)\*/\s*(?:@\w+(?:\([^)]*\))?\s*)*public ([^;{(=]*?)(\w+)\s*"
                    r"(\([^)]*\))?\s*(?:[;{=]|throws)", re.DOTALL)
NAMES_REPLACEMENT = re.compile(r"(?i)\b(use|using|replaced|in favou?r of|instead|preferred|better choice)\b")
NOT_DEPRECATED = "it is not deprecated, and its class stays"


def labelled_members() -> dict[str, set[tuple[str, int]]]:
    """By class, each member's name and number of parameters, which is -1 for a constant."""
    home = Path(shutil.which("javac") or sys.exit("javac is not on PATH")).resolve().parents[1]
    members: dict[str, set[tuple[str, int]]] = {}
    with zipfile.ZipFile(home / "lib" / "src.zip") as sources:
        for entry in sources.namelist():
            name = entry.partition("/")[2].removesuffix(".java").replace("/", ".")
            simple = name.rpartition(".")[2]
            text = sources.read(entry).decode() if name.startswith(("java.", "javax.")) else ""
            head = re.search(rf"^public [\w ]*(class|interface) {simple}\b", text, re.MULTILINE)
            if not head or "@Deprecated" in text[:head.start()]:
                continue
            for match in MEMBER.finditer(text, head.end()):
                note, modifiers, member, parameters = match.groups()
                is_named = NAMES_REPLACEMENT.search(note) and re.search(r"\{@(link|code)|<code>", note)
                if is_named and not re.search(r"class|interface", modifiers):
                    count = len(re.findall(r"\w\s*[,)]", re.sub(r"<[^()]*?>", "", parameters))) if parameters else -1
                    members.setdefault(name, set()).add(("<init>" if member == simple else member, count))
    return members


def key_of(signature: str) -> tuple[str, int]:
    name, _, parameters = signature.partition("(")
    return name, -1 if not parameters else 0 if parameters == ")" else parameters.count(",") + 1


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("index", help="an index of the JDK's source")
    parser.add_argument("--misses", action="store_true")
    arguments = parser.parse_args()
    members = labelled_members()
    counts: Counter[str] = Counter()
    for rule in find_rules(arguments.program, arguments.index, members):
        choices = [each for each in (rule, *rule.get("alternatives", []))
                   if each.get("verdict") in ("agrees", "untested")]
        counts[choices[0]["verdict"] if choices else "none"] += 1
        if arguments.misses and not choices:
            print(f"{rule['class']}#{rule['member']}: {rule.get('reason') or rule.get('detail')}")
    total = sum(counts.values())
    print_table(["members", "agrees", "untested", "no rule, or differs", "with a rule (target: 85%)"],
                [[str(total), *(str(counts[each]) for each in ("agrees", "untested", "none")),
                  f"{1 - counts['none'] / total:.1%}"]])


def find_rules(program: list[str], index: str, members: dict[str, set[tuple[str, int]]]) -> list[Json]:
    """The rules of the labelled members. Their classes keep their types, as they do in `migrate`."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as kept:
        json.dump({"types": [{"from": name, "to": None} for name in members]}, kept)
        kept.flush()
        report = json.loads(run([*program, "rules", *members, "--to", "jdk", "--rules", kept.name, "--index", index,
                                 "--format", "json"]))
    return [rule for rule in report["rules"]
            if key_of(rule["member"]) in members[rule["class"]] and rule.get("reason") != NOT_DEPRECATED]


if __name__ == "__main__":
    main()
