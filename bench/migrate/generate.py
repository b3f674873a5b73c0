#!/usr/bin/env python3
"""Writes random programs for programs.py, whose calls have nulls, effects and operators around and inside them."""

import argparse
import random
from pathlib import Path

HEAD = """\
// replace: java.util.Vector,java.util.Stack,java.lang.StringBuffer,com.google.common,org.apache.commons.lang3
// to: jdk
// expect: same
import com.google.common.base.MoreObjects;
import com.google.common.base.Objects;
import com.google.common.base.Strings;
import com.google.common.primitives.Ints;
import java.util.Stack;
import java.util.Vector;
import org.apache.commons.lang3.StringUtils;
"""

# A capital letter between braces stands for an expression of that kind: Text, Number or Boolean.
LEAVES = {
    "T": ['"a"', '""', '" b "', "word", "none", "next()"],
    "N": ["0", "1", "2", "-1", "count", "count++", "word.length()"],
    "B": ["true", "count > 1", "none == null"],
}
FORMS = {
    "T": ["Strings.nullToEmpty({T})", "Strings.emptyToNull({T})", "StringUtils.trim({T})", "({T} + {T})",
          "StringUtils.defaultString({T})", "StringUtils.repeat({T}, {N})", "({B} ? {T} : {T})",
          'MoreObjects.firstNonNull({T}, "c")', "new StringBuffer().append({T}).append({N}).toString()"],
    "N": ["StringUtils.length({T})", "Ints.compare({N}, {N})", "{N} * {N}", "Ints.max({N}, {N})", "-({N})"],
    "B": ["Strings.isNullOrEmpty({T})", "!StringUtils.isBlank({T})", "Objects.equal({T}, {T})", "{B} && {B}",
          "StringUtils.equals({T}, {T}) == ({B})", "Objects.equal({N}, {N})"],
}
STATEMENTS = ["System.out.println({T});", "System.out.println({N});", "System.out.println({B});",
              "ids.addElement({N});", "ids.removeElement({N});", "ids.insertElementAt({N}, 0);", "open.push({T});",
              "System.out.println(open.empty() ? null : open.pop());"]


def expand(text: str, depth: int, chance: random.Random) -> str:
    while (at := text.find("{")) >= 0:
        choices = (FORMS if depth > 0 and chance.random() < 0.7 else LEAVES)[text[at + 1]]
        text = text[:at] + expand(chance.choice(choices), depth - 1, chance) + text[at + 3:]
    return text


def method(number: int, chance: random.Random) -> str:
    lines = ['String word = "word";', 'String none = System.getProperty("none");', "int count = 0;",
             "Vector<Integer> ids = new Vector<>();", "Stack<String> open = new Stack<>();",
             *(expand(chance.choice(STATEMENTS), 2, chance) for _ in range(12)),
             'System.out.println(ids + " " + open + " " + count + " " + calls);']
    return f"  static void part{number}() {{\n" + "".join(f"    {line}\n" for line in lines) + "  }\n\n"


def program(name: str, seed: int, methods: int) -> str:
    """About 22 lines for each method."""
    chance = random.Random(seed)
    return (f"{HEAD}\npublic class {name} {{\n  static int calls;\n\n"
            '  static String next() {\n    return calls++ % 3 == 0 ? null : "n" + calls;\n  }\n\n'
            + "".join(method(number, chance) for number in range(methods))
            + "  public static void main(String[] args) {\n"
            + "".join(f"    part{number}();\n" for number in range(methods)) + "  }\n}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=10)
    arguments = parser.parse_args()
    for seed in range(arguments.count):
        folder = arguments.folder / f"generated-{seed}"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "App.java").write_text(program("App", seed, 40), encoding="utf-8")


if __name__ == "__main__":
    main()
