#!/usr/bin/python3
"""Fits the default preset's weights, and reports quality under cross-validation grouped by project or family.

    build/dump_signals INDEX LABELS... > signals.tsv
    bench/fit/fit.py signals.tsv...

The weights for methods, for successors and for migrations are each fitted to the labels that the program answered with
them. For cross-validation the projects are dealt into ten folds; each fold is left out in turn,
and its labels are answered with weights that were fitted to the others.
"""
import argparse
import fileinput
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Scores become log-odds by this factor. The ridge keeps a signal that few labels speak about near zero.
SHARPNESS = 20.0
RIDGE = 150.0
METHOD_RIDGE = 40.0
THRESHOLD = 0.5
FOLDS = 10
# What users need rather than what the labels show, so these keep the weights that the program gives them.
POLICY = {"coverage", "deprecated", "outdated", "inaccessible", "unassignable", "internal", "subclass", "specialized",
          "copy", "hint"}
# Signals that may only count against a candidate. The others may only count for it, which the bounds rely on.
AGAINST = {"rival", "useless", "deprecated", "superseded", "outdated", "older", "sibling", "form", "role"}
# The candidate of a method map is a good answer, though seldom the only one; a redesign is rarely a drop-in.
MINOR_KINDS = {"redesign", "same library", "another library"}
WEIGHT_OF_MINOR_KINDS = 0.3


@dataclass
class Case:
    """One label: the signals of each answer that was considered, and which of them are right."""

    table: str
    project: str
    kind: str
    name: str
    answers: list[str] = field(default_factory=list)
    outcomes: list[str] = field(default_factory=list)
    signals: Array = field(default_factory=lambda: np.zeros(0))


@dataclass
class Model:
    """One set of weights, with the labels that it answered."""

    names: list[str]
    shipped: Array
    cases: list[Case] = field(default_factory=list)

    def is_for_methods(self) -> bool:
        return self.cases[0].table == "method"


@dataclass
class Choice:
    """A choice among rows of signals, each with a score of its own to add."""

    signals: Array
    offsets: Array
    right: NDArray[np.bool_]
    weight: float


def read(lines: Iterable[str]) -> list[Model]:
    rows: dict[tuple[str, ...], tuple[Case, list[list[float]]]] = {}
    weights: dict[tuple[str, ...], tuple[tuple[str, float], ...]] = {}
    for line in lines:
        table, project, kind, name, answer, outcome, *cells = line.rstrip("\n").split("\t")
        key = table, project, kind, name
        case, values = rows.setdefault(key, (Case(*key), []))
        case.answers.append(answer)
        case.outcomes.append(outcome)
        if terms := [cell.split(":") for cell in cells]:
            values.append([float(term[1]) for term in terms])
            if key not in weights:
                weights[key] = tuple((term[0], float(term[2])) for term in terms)
    # A method that nothing can be called for has no signals, and counts with the other methods.
    of_table = {known[0]: named for known, named in weights.items()}
    models: dict[tuple[tuple[str, float], ...], Model] = {}
    for known, (case, values) in rows.items():
        case.signals = np.array(values)
        named = weights.get(known, of_table[case.table])
        model = models.setdefault(named, Model([name for name, _ in named], np.array([value for _, value in named])))
        model.cases.append(case)
    return list(models.values())


def choice_of(case: Case) -> Choice | None:
    right = np.array(case.outcomes) == "right"
    if len(case.signals) == 0:
        return None
    if case.table == "method":
        # The nearest method against leaving the method unmapped, which scores the threshold.
        signals = np.vstack([case.signals, np.zeros_like(case.signals)])
        return Choice(signals, np.array([0, THRESHOLD]), np.array([right[0], not right[0]]), 1)
    weight = WEIGHT_OF_MINOR_KINDS if case.kind in MINOR_KINDS else 1
    return Choice(case.signals, np.zeros(len(right)), right, weight) if right.any() else None


def softmax(odds: Array) -> Array:
    chances: Array = np.exp(odds - odds.max())
    return chances / float(chances.sum())


def fit(model: Model, cases: Iterable[Case]) -> Array:
    """Ridge-penalised conditional logit with fixed signs, by projected Newton steps."""
    choices = [choice for case in cases if (choice := choice_of(case))]
    ridge = METHOD_RIDGE if model.is_for_methods() else RIDGE
    fitted = np.array([name not in POLICY for name in model.names])
    signs = np.array([-1.0 if name in AGAINST else 1.0 for name in model.names])
    weights = model.shipped.copy()
    for _ in range(60):
        gradient = -ridge * weights
        hessian = ridge * np.eye(len(weights))
        for choice in choices:
            odds = SHARPNESS * (choice.signals @ weights + choice.offsets)
            chances = softmax(odds)
            centred = SHARPNESS * (choice.signals - chances @ choice.signals)
            gradient += choice.weight * softmax(odds[choice.right]) @ centred[choice.right]
            hessian += choice.weight * (centred.T * chances) @ centred
        free = fitted & ((signs * weights > 0) | (signs * gradient > 0))
        step = np.linalg.solve(hessian[np.ix_(free, free)], gradient[free])
        before = weights.copy()
        weights[free] += step * min(1, 0.05 / max(np.abs(step).max(), 1e-9))
        weights[fitted & (signs * weights < 0)] = 0
        if np.abs(weights - before).max() < 1e-3:
            break
    return weights


def cross_validate(model: Model) -> list[tuple[Case, Array]]:
    projects = sorted({case.project for case in model.cases})
    answered = []
    for fold in range(min(FOLDS, len(projects))):
        left_out = set(projects[fold::FOLDS])
        weights = fit(model, (case for case in model.cases if case.project not in left_out))
        answered += [(case, weights) for case in model.cases if case.project in left_out]
    return answered


def rank_of(case: Case, weights: Array) -> float:
    right = np.array(case.outcomes) == "right"
    if not right.any():
        return float("inf")
    scores = case.signals @ weights
    return 1 + float((scores[~right] >= scores[right].max()).sum())


def title_of(case: Case) -> str:
    return case.kind if case.table == "ranking" else case.table


def ranking_report(answered: list[tuple[Case, Array]]) -> list[str]:
    groups: dict[str, list[float]] = {}
    for case, weights in answered:
        groups.setdefault(title_of(case), []).append(rank_of(case, weights))
    lines = []
    for title, found in sorted(groups.items()):
        ranks = np.array(found)
        lines.append(f"{title} ({len(ranks)}): first {(ranks == 1).mean():.1%}, top 5 {(ranks <= 5).mean():.1%}, "
                     f"MRR {(1 / ranks).mean():.3f}")
    return lines


def method_report(answered: list[tuple[Case, Array]]) -> list[str]:
    outcomes = np.array([case.outcomes[0] for case, _ in answered])
    mapped = np.array([len(case.signals) > 0 and case.signals[0] @ weights >= THRESHOLD for case, weights in answered])
    right = (mapped & (outcomes == "right")).sum()
    correct = right + (~mapped & (outcomes == "none")).sum()
    return [f"C {correct / len(outcomes):.1%}, precision {right / mapped.sum():.1%}, "
            f"recall {right / (outcomes != 'none').sum():.1%}"]


def print_ablation(models: list[Model]) -> None:
    """The MRR of each kind of label with the shipped weights, and with each signal's weight set to 0."""
    columns = ["alike", "redesign", "migration", "untargeted"]
    print("| MRR | " + " | ".join(columns) + " |\n" + "| --- " * (len(columns) + 1) + "|")
    for name in ["", *models[0].names]:
        found: dict[str, list[float]] = {}
        for model in models:
            weights = np.where(np.array(model.names) == name, 0, model.shipped)
            for case in model.cases:
                found.setdefault(title_of(case), []).append(1 / rank_of(case, weights))
        figures = (f"{np.mean(found[column]):.3f}" if column in found else "" for column in columns)
        print(f"| {'without ' + name if name else 'default'} | " + " | ".join(figures) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("dumps", nargs="*", help="what dump_signals printed; the standard input if there is none")
    parser.add_argument("--ablation", action="store_true", help="print what each signal of the ranking earns instead")
    args = parser.parse_args()
    models = read(fileinput.input(args.dumps))
    if args.ablation:
        print_ablation([model for model in models if not model.is_for_methods()])
        return
    answered: dict[tuple[bool, str], list[tuple[Case, Array]]] = {}
    for model in models:
        print(f"{len(model.cases)} labels\n{'shipped':>28}  fitted")
        for name, old, new in zip(model.names, model.shipped, fit(model, model.cases)):
            print(f"  {name:18} {old:7.2f} {new:7.2f}")
        kind = model.is_for_methods()
        answered.setdefault((kind, "shipped weights"), []).extend((case, model.shipped) for case in model.cases)
        answered.setdefault((kind, "cross-validated"), []).extend(cross_validate(model))
    for (for_methods, title), results in answered.items():
        print("\n  ".join([title, *(method_report if for_methods else ranking_report)(results)]))


if __name__ == "__main__":
    main()
