#!/usr/bin/env python3
"""Measures how many of the rules that `cf_mpi rules` finds are like those that people wrote, by shape and by family.

A rule is like people's if its expression or its first alternative uses every method, constructor and named constant of
one accepted expression, at most two more, and the placeholders in the same order of last use. The index is one of the
migration corpus.
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "quality"))
from harness import Json, argument_parser, print_table, read_labels  # noqa: E402

Row = dict[str, str]


def names_in(expression: str) -> set[str]:
    """Its methods, constructors and named constants, by simple name."""
    code = re.sub(r'"(?:\\.|[^"\\])*"', "", expression)
    constructed = re.compile(r"new (?:\w+\.)*(\w+)(?:<[^(]*>)?\(|(\w+)::new")
    constructors = {f"new {called or referred}" for called, referred in constructed.findall(code)}
    code = constructed.sub("(", code)
    methods = re.findall(r"[.>](\w+)\(", code) + re.findall(r"::(\w+)", code)
    return constructors | set(methods) | set(re.findall(r"\.([A-Z][A-Z0-9_]*)\b(?![.(:])", code))


def placeholders_by_last_use(expression: str) -> list[str]:
    return list(dict.fromkeys(reversed(re.findall(r"\$(?:this|\d+)", expression))))


def is_like(found: str, accepted: str) -> bool:
    return (names_in(found) >= names_in(accepted) and len(names_in(found) - names_in(accepted)) <= 2
            and placeholders_by_last_use(found) == placeholders_by_last_use(accepted))


def first_two(rule: Json) -> list[str]:
    choices = [rule, *rule.get("alternatives", [])[:1]]
    return [choice["expression"] for choice in choices if choice.get("expression")]


def find_rules(command: Sequence[str], rows: Sequence[Row]) -> dict[tuple[str, str], Json]:
    """The rules for rows of one target, by class and member. A class that the command refuses costs only its rows."""
    members = [f"{row['class']}#{row['member']}" for row in rows]
    done = subprocess.run([*command, *members, "--to", rows[0]["target"], "--format", "json"], capture_output=True,
                          text=True, check=False)
    if done.returncode == 0:
        return {(rule["class"], rule["member"]): rule for rule in json.loads(done.stdout)["rules"]}
    classes = groups(rows, "class")
    if len(classes) == 1:
        print(done.stderr, end="", file=sys.stderr)
        return {}
    return {key: rule for group in classes.values() for key, rule in find_rules(command, group).items()}


def groups(rows: Sequence[Row], *columns: str) -> dict[str, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[" ".join(row[column] for column in columns)].append(row)
    return dict(sorted(grouped.items()))


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("index")
    parser.add_argument("--held-out", action="store_true", help="measure the held-out rows, whose misses stay unread")
    parser.add_argument("--only", default="", help="a pattern for the class or the family of the rows to measure")
    parser.add_argument("--misses", action="store_true", help="print each miss beside what people wrote")
    arguments = parser.parse_args()
    if arguments.held_out and arguments.misses:
        parser.error("the held-out rows are for measuring only")
    rows = [row for row in read_labels("calls-held-out.tsv" if arguments.held_out else "calls.tsv")
            if re.search(arguments.only, row["class"]) or re.search(arguments.only, row["family"])]

    alike = []
    for group in groups(rows, "family", "target").values():
        rules = find_rules([*arguments.program, "rules", "--index", arguments.index], group)
        for row in group:
            rule = rules.get((row["class"], row["member"]), {"reason": "the report lacks it"})
            if any(is_like(found, each) for found in first_two(rule) for each in row["replacement"].split(" ### ")):
                alike.append(row)
            elif arguments.misses:
                print(f"{row['class']}#{row['member']}\n  people: {row['replacement']}\n"
                      f"  ours:   {' ### '.join(first_two(rule)) or rule.get('reason')}", flush=True)

    def line(name: str, group: Sequence[Row]) -> list[str]:
        count = sum(row in alike for row in group)
        return [name, str(len(group)), f"{count / len(group):.1%}"]

    for column in ("shape", "family"):
        print()
        print_table([column, "rows", "like people's"],
                    [*(line(*each) for each in groups(rows, column).items()), line("all", rows)])


if __name__ == "__main__":
    main()
