#!/usr/bin/env python3
"""Judges the rules that agree without a caveat, with none of the product's code and with other inputs.

It takes the static members of a rule file whose parameters are text, numbers, arrays or lists. Each expression is
compiled by javac beside the original call, and both run on the same values. Wherever the original returns, the
expression must give an equal result and leave equal arguments. The rules' libraries must be trusted: they run here
without a sandbox.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
KNOWN = re.compile(r"(boolean|byte|short|char|int|long|float|double|java\.lang\.(String|CharSequence|Object|Boolean"
                   r"|Byte|Short|Character|Integer|Long|Float|Double|Comparable))(\[\])?"
                   r"|java\.util\.(List|Collection|Set|Map)|java\.lang\.Iterable")


def judged_call(rule: dict[str, Any], number: int) -> str | None:
    """A statement of the judge, or None if it cannot take the rule."""
    name, _, rest = rule["member"].partition("(")
    types = [each for each in rest.rstrip(")").split(",") if each]
    types = [rule.get("requires", {}).get(f"${i}", each) for i, each in enumerate(types)]
    if (rule.get("verdict") != "agrees" or rule["caveats"] or not rule["expression"] or name == "<init>"
            or "$this" in rule["expression"] or not all(KNOWN.fullmatch(each) for each in types)):
        return None
    declared = "".join(f"{each} ${i} = ({each}) a[{i}]; " for i, each in enumerate(types))
    call = f"{rule['class']}.{name}" + (f"({', '.join(f'${i}' for i in range(len(types)))})" if rest else "")
    classes = ", ".join(f"{each}.class" for each in types)
    return (f"Judge.judge({number}, {rule['class']}.class, \"{name}\", new Class<?>[] {{{classes}}}, "
            f"a -> {{ {declared}return {call}; }}, a -> {{ {declared}return {rule['expression']}; }});")


def compile_calls(calls: dict[int, str], folder: Path, class_path: str) -> None:
    """Leaves out the calls that javac refuses: those of instance methods, and those without a result."""
    while True:
        body = "".join(f"  static void rule{number}() {{ {call} }}\n" for number, call in calls.items())
        main = "".join(f"rule{number}(); " for number in calls)
        (folder / "Calls.java").write_text(
            f"class Calls {{\n{body}  public static void main(String[] none) {{ {main}}}\n}}\n", encoding="utf-8")
        javac = subprocess.run(["javac", "-nowarn", "-Xmaxerrs", "9999", "-encoding", "UTF-8", "-cp", class_path,
                                "-d", folder, folder / "Calls.java", HERE / "Judge.java"],
                               capture_output=True, text=True, check=False)
        numbers = list(calls)
        refused = {numbers[int(line) - 2] for line in re.findall(r"Calls\.java:(\d+): error", javac.stderr)}
        if javac.returncode == 0:
            return
        if not refused:
            sys.exit(javac.stderr)
        for number in refused:
            del calls[number]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rules", type=Path, nargs="+")
    parser.add_argument("--classpath", required=True)
    arguments = parser.parse_args()
    rules = [rule for file in arguments.rules for rule in json.loads(file.read_text(encoding="utf-8"))["rules"]]
    calls = {number: call for number, rule in enumerate(rules) if (call := judged_call(rule, number))}
    with tempfile.TemporaryDirectory() as name:
        compile_calls(calls, Path(name), arguments.classpath)
        lines = subprocess.run(["java", "-Xmx2g", "-cp", f"{name}:{arguments.classpath}", "Calls"], cwd=name,
                               stdout=subprocess.PIPE, text=True, errors="replace", check=True).stdout.splitlines()
    verdicts = [line.split("\t") for line in lines]
    differing = [each for each in verdicts if each[1] == "differs"]
    for index, _, evidence in differing:
        rule = rules[int(index)]
        print(f"{rule['class']}#{rule['member']} -> {rule['expression']}\n  {evidence}")
    judged = sum(each[1] != "untested" for each in verdicts)
    print(f"{len(differing)} of {judged} rules differ (target: 0 of at least 500).")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
