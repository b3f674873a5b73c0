#!/usr/bin/python3
"""Fits the default preset's weights, and reports quality under cross-validation grouped by project.

    build/dump_signals INDEX bench/labels/successors.tsv bench/labels/method-maps.tsv | bench/fit/fit.py

Each project is left out in turn, the weights are fitted to the others, and its labels are answered with those.
"""
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Scores become log-odds by this factor. The ridge keeps a signal that few labels speak about near zero.
SHARPNESS = 20.0
RIDGE = 40.0
THRESHOLD = 0.5
# What users need rather than what the labels show, so these keep the weights that the program gives them.
POLICY = {"coverage", "useless", "inaccessible", "internal", "subclass", "copy", "hint"}
# The candidate of a method map is a good answer, though seldom the only one; a redesign is rarely a drop-in.
WEIGHT_OF_OTHER_KINDS = 0.3


@dataclass
class Case:
    """One label: the signals of each answer that was considered, and which of them is right."""

    name: str
    project: str
    kind: str
    answers: list[str] = field(default_factory=list)
    outcomes: list[str] = field(default_factory=list)
    signals: Array = field(default_factory=lambda: np.zeros(0))


@dataclass
class Table:
    names: list[str] = field(default_factory=list)
    shipped: Array = field(default_factory=lambda: np.zeros(0))
    cases: list[Case] = field(default_factory=list)


# A choice among rows of signals, each with a score of its own to add: (signals, offsets, the right row, weight).
Choice = tuple[Array, Array, int, float]


def read(lines: Iterable[str]) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    rows: dict[tuple[str, str, str], tuple[Case, list[list[float]]]] = {}
    for line in lines:
        which, project, kind, name, answer, outcome, *cells = line.rstrip("\n").split("\t")
        table = tables.setdefault(which, Table())
        terms = [cell.split(":") for cell in cells]
        if terms and not table.names:
            table.names = [term[0] for term in terms]
            table.shipped = np.array([float(term[2]) for term in terms])
        if (which, kind, name) not in rows:
            rows[which, kind, name] = Case(name, project, kind), []
            table.cases.append(rows[which, kind, name][0])
        case, values = rows[which, kind, name]
        case.answers.append(answer)
        case.outcomes.append(outcome)
        if terms:
            values.append([float(term[1]) for term in terms])
    for case, values in rows.values():
        case.signals = np.array(values)
    return tables


def ranking_choice(case: Case) -> Choice | None:
    if "right" not in case.outcomes:
        return None
    weight = 1 if case.kind == "alike" else WEIGHT_OF_OTHER_KINDS
    return case.signals, np.zeros(len(case.signals)), case.outcomes.index("right"), weight


def method_choice(case: Case) -> Choice | None:
    """The nearest method against leaving the method unmapped, which scores the threshold."""
    if len(case.signals) == 0:
        return None
    signals = np.vstack([case.signals, np.zeros_like(case.signals)])
    return signals, np.array([0, THRESHOLD]), 0 if case.outcomes[0] == "right" else 1, 1


def fit(table: Table, choices: list[Choice]) -> Array:
    """Ridge-penalised conditional logit, by Newton's method with a capped step."""
    free = np.array([name not in POLICY for name in table.names])
    weights = table.shipped.copy()
    for _ in range(50):
        gradient = -RIDGE * weights
        hessian = RIDGE * np.eye(len(weights))
        for signals, offsets, right, weight in choices:
            odds = SHARPNESS * (signals @ weights + offsets)
            chances = np.exp(odds - odds.max())
            chances /= chances.sum()
            centred = SHARPNESS * (signals - chances @ signals)
            gradient += weight * centred[right]
            hessian += weight * (centred.T * chances) @ centred
        step = np.linalg.solve(hessian[np.ix_(free, free)], gradient[free])
        weights[free] += step * min(1, 0.05 / max(np.abs(step).max(), 1e-9))
        if np.abs(step).max() < 1e-3:
            break
    return weights


def rank_of(case: Case, weights: Array) -> float:
    if "right" not in case.outcomes:
        return float("inf")
    scores = case.signals @ weights
    return 1 + float((scores > scores[case.outcomes.index("right")]).sum())


def ranking_report(answered: list[tuple[Case, Array]]) -> str:
    parts = []
    for kind in sorted({case.kind for case, _ in answered}):
        ranks = np.array([rank_of(case, weights) for case, weights in answered if case.kind == kind])
        parts.append(f"{kind} ({len(ranks)}): first {(ranks == 1).mean():.1%}, top 5 {(ranks <= 5).mean():.1%}, "
                     f"MRR {(1 / ranks).mean():.3f}")
    return "\n    ".join(parts)


def method_report(answered: list[tuple[Case, Array]]) -> str:
    outcomes = np.array([case.outcomes[0] for case, _ in answered])
    mapped = np.array([len(case.signals) > 0 and case.signals[0] @ weights >= THRESHOLD for case, weights in answered])
    right = (mapped & (outcomes == "right")).sum()
    correct = right + (~mapped & (outcomes == "none")).sum()
    return (f"C {correct / len(outcomes):.1%}, precision {right / mapped.sum():.1%}, "
            f"recall {right / (outcomes != 'none').sum():.1%}")


def cross_validate(table: Table, choose: Callable[[Case], Choice | None]) -> list[tuple[Case, Array]]:
    answered = []
    for project in sorted({case.project for case in table.cases}):
        weights = fit(table, [c for case in table.cases if case.project != project and (c := choose(case))])
        answered += [(case, weights) for case in table.cases if case.project == project]
    return answered


def main() -> None:
    tables = read(sys.stdin)
    tasks = (("ranking", ranking_choice, ranking_report), ("method", method_choice, method_report))
    for which, choose, report in tasks:
        if which not in tables:
            continue
        table = tables[which]
        fitted = fit(table, [choice for case in table.cases if (choice := choose(case))])
        print(f"{which:14} shipped  fitted")
        for name, old, new in zip(table.names, table.shipped, fitted):
            print(f"  {name:12} {old:7.2f} {new:7.2f}")
        print("  shipped weights\n    " + report([(case, table.shipped) for case in table.cases]))
        print("  cross-validated\n    " + report(cross_validate(table, choose)))


if __name__ == "__main__":
    main()
