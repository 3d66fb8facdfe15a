"""Train the three classifiers of `auto`, and print their cross-validated accuracy.

They learn from generated matrices whose seeds no preset uses, and from the development part of the
real suite. Argument: the folder of real matrices. Takes about five minutes; features are kept in
out/auto_train.json, so delete that after a change to them.
"""

import common  # noqa: F401  # isort: skip

import json
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

import inputs
import numpy as np
from clean_cases import clean_cases
from scipy.optimize import minimize
from scipy.special import log_softmax

import reorderbench as rb
from reorderbench.baselines.auto.classifier import FILE, probabilities_by
from reorderbench.baselines.auto.description import KINDS
from reorderbench.baselines.auto.finding import find_orders, shapes_against
from reorderbench.baselines.auto.shapes import may_hold_shapes
from reorderbench.baselines.auto.table import Table, with_empty_last
from reorderbench.core.problem import Problem
from reorderbench.generators.structures import FAMILIES

CACHE, SEED = Path("out/auto_train.json"), 2417
LEVELS = (-4, -4, -3, -2, -1, -1, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 7)
NO_EASIER = ("confusions", "roles")
"""These families are undefined below level 0."""
NETWORKS = ("communities", "nested", "across", "weighted", "line", "circle")
FAINT_LEVELS = (4, 5, 6, 7, 8) * 3
"""More networks whose structure is faint beside their hubs, since those can pass for rankings."""
SHAPE_SAMPLES = {"paper": 160, "mixed": 40, "tables": 80, "directed": 60}
LIKE_SHAPES = ("tournament", "band", "band", "hubs") * 60
MEASURED = ("seasons", "clusters", "trajectory", "rhythms", "waveforms")
CLEAN_SIZES = (9, 13, 18, 30, 60, 140)
FURTHER = {inputs.general_factor: 160, inputs.compositions: 50}
SMALL_PARTS = (0.25, 0.3, 0.4, 0.6)
"""Shares of a clear matrix of 40 rows, since the generators make none that are smaller."""
REAL_SHARES = (1, 0.85, 0.7)
"""Parts of each real matrix are samples too. They stay in its fold."""
HIDDEN, FOLDS = 12, 10
DECAYS = {"kind": 8.0, "ranking": 2.0, "shapes": 1.5}
SOURCE_WEIGHTS = {"noise": 3}
NAME_WORTH = 0.1
"""In recovery. Where the ranking and the order are about as good, the truth's kind decides."""


def samples(folder):
    """The source, the name, the problem, the truth's kind, and the arguments of `rb.recovery`."""
    rng = np.random.default_rng(SEED)
    for name, problem, known in inputs.development(folder):
        for share in REAL_SHARES:
            part = known.shuffled(rng, share)
            yield "real", name, Problem.check(part.matrix, problem.kind), part.structure, part.truth
    for size in CLEAN_SIZES:
        for name, known in clean_cases(size, rng).items():
            known = known.shuffled(rng)
            yield "clean", name, Problem.check(known.matrix), known.structure, known.truth
    for generator, count in FURTHER.items():
        for known in (generator(rng) for _ in range(count)):
            yield "generated", "further", Problem.check(known.matrix), known.structure, known.truth
    for k, (name, share) in enumerate(product(FAMILIES, SMALL_PARTS)):
        known = inputs.planted(name, 0, 40, 3 * SEED + k).shuffled(rng, share)
        yield "generated", name, Problem.check(known.matrix), known.structure, known.truth
    for name, family in FAMILIES.items():
        for k, level in enumerate(LEVELS * (2 if family.kind == "ranking" else 1)):
            size = int(np.exp(rng.uniform(np.log(40), np.log(400))))
            known = inputs.planted(
                name, max(level, 0) if name in NO_EASIER else level, size, SEED + k
            )
            known = known.shuffled(rng)
            yield "generated", name, Problem.check(known.matrix), known.structure, known.truth
    for kind in inputs.NOISES * 12:
        yield "noise", str(kind), Problem.check(inputs.noise(*kind, rng)), kind[2] and "ranking", {}
    for k, (name, level) in enumerate(product(NETWORKS, FAINT_LEVELS)):
        known = inputs.planted(name, level, int(rng.integers(50, 200)), 2 * SEED + k).shuffled(rng)
        yield "generated", name, Problem.check(known.matrix), known.structure, known.truth
    for suite, count in SHAPE_SAMPLES.items():
        for problem in inputs.with_shapes(suite, count, rng):
            yield "shapes", suite, problem, None, {}
    yield from like_shapes(np.random.default_rng(3 * SEED))
    yield from beside_levels(np.random.default_rng(4 * SEED))


def like_shapes(rng):
    for name in LIKE_SHAPES:
        yield "like shapes", name, Problem.check(inputs.like_shapes(name, rng)), None, {}


def beside_levels(rng):
    """Clear structure, in rows whose levels differ by chance and by more than it does."""
    for k, name in enumerate(MEASURED * 12):
        known = inputs.planted(name, int(rng.integers(-4, 1)), int(rng.integers(60, 300)), SEED + k)
        cells = known.matrix / (known.matrix.std(axis=0) + 1e-9)
        cells = cells + rng.normal(0, rng.uniform(1, 5), (len(cells), 1))
        problem = Problem.check(np.exp(cells / 2) if rng.random() < 0.3 else cells)
        yield "generated", name, problem, known.structure, known.truth


def measured(sample):
    source, name, problem, kind, truth = sample
    table, row = Table.of(problem), {"source": source, "name": name, "kind": kind}
    sides = [table] if table.square else [table, table.transposed]
    finding = find_orders(table, sides, "gradient", 0, 1.0)
    if not (description := finding.rows.description):
        return row
    if kind:
        row["features"], row["recovery"] = description.features, [1, 1]
    if truth:
        row["recovery"] = [
            rb.recovery(with_empty_last(order, table.filled_rows), **truth)
            for order in (description.order, description.ranking)
        ]
    if may_hold_shapes(table):
        shapes = shapes_against(finding, problem, table, 0, 1.0)
        row["shapes"] = shapes.features() if shapes.evidence > 0 else None
    return row


def kind_examples(rows):
    """Each row with its features, its label and its weight."""
    for row in rows:
        if row.get("features") and row["kind"] in KINDS:
            # A truth that the order does not show says little about what it does show.
            yield row, row["features"], row["kind"], max(row["recovery"][0], 0) ** 2


def ranking_examples(rows):
    """A wrong choice weighs as much as it would cost."""
    for row in rows:
        if row.get("features"):
            ordered, ranked = row["recovery"]
            lead = ranked - ordered + (NAME_WORTH if row["kind"] == "ranking" else -NAME_WORTH)
            yield row, row["features"], "ranking" if lead > 0 else "order", abs(lead)


def shape_examples(rows):
    for row in rows:
        if row.get("shapes"):
            yield row, row["shapes"], "shapes" if row["source"] == "shapes" else "order", 1


def fitted(features, labels, weights, classes, decay):
    """By weighted cross-entropy, with weight decay."""
    values = np.array([list(row.values()) for row in features], float)
    means, spreads = values.mean(axis=0), values.std(axis=0) + 1e-9
    inputs = np.column_stack([(values - means) / spreads, np.ones(len(values))])
    wanted = np.equal.outer(labels, classes) * weights[:, None]

    def layers(flat):
        hidden, output = np.split(flat, [inputs.shape[1] * HIDDEN])
        return hidden.reshape(-1, HIDDEN), output.reshape(HIDDEN + 1, -1)

    def loss(flat):
        hidden, output = layers(flat)
        active = np.column_stack([np.tanh(inputs @ hidden), inputs[:, -1]])
        logs = log_softmax(active @ output, axis=1)
        error = np.exp(logs) * weights[:, None] - wanted
        back = ((error @ output.T) * (1 - active**2))[:, :-1]
        slope = np.append(inputs.T @ back, active.T @ error)
        return decay * flat @ flat / 2 - (wanted * logs).sum(), slope + decay * flat

    start = np.random.default_rng(0).normal(
        0, 0.2, (inputs.shape[1] + len(classes)) * HIDDEN + len(classes)
    )
    hidden, output = layers(
        minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 400}).x
    )
    hidden = np.vstack(
        [hidden[:-1] / spreads[:, None], hidden[-1] - (means / spreads) @ hidden[:-1]]
    )
    ranges = np.column_stack([values.min(axis=0), values.max(axis=0)]).round(4).tolist()
    return {
        "classes": list(classes),
        "ranges": dict(zip(features[0], ranges, strict=True)),
        "hidden": hidden.round(4).tolist(),
        "output": output.round(4).tolist(),
    }


def trained(name, examples, classes):
    rows, features, labels, weights = map(np.array, zip(*examples, strict=True))
    sources = np.array([row["source"] for row in rows])
    weights = weights * [SOURCE_WEIGHTS.get(source, 1) for source in sources]
    units = [row["name"] if row["source"] == "real" else str(k) for k, row in enumerate(rows)]
    folds, said = np.unique(units, return_inverse=True)[1] % FOLDS, labels.astype(object)
    for kept in (folds != fold for fold in range(FOLDS)):
        classifier = fitted(features[kept], labels[kept], weights[kept], classes, DECAYS[name])
        for k in np.flatnonzero(~kept):
            chances = probabilities_by(classifier, features[k])
            said[k] = max(chances, key=chances.get)
    for source in np.unique(sources):
        own = np.flatnonzero(sources == source)
        report = f"{name}, {source}: {(said == labels)[own].sum()} of {len(own)} right"
        if name == "ranking" and source != "noise":
            ranked = [said[k] == "ranking" and features[k]["lead of the ranking"] >= 0 for k in own]
            both = np.array([rows[k]["recovery"] for k in own])
            found = np.where(ranked, both[:, 1], both[:, 0]).mean()
            report += f", and recovery {found:.3f} against {both[:, 0].mean():.3f} with no rankings"
        print(f"{report}, by cross-validation")
    return fitted(features, labels, weights, classes, DECAYS[name])


def main(folder):
    if not CACHE.exists():
        with ProcessPoolExecutor() as pool:
            rows = list(pool.map(measured, samples(folder)))
        CACHE.parent.mkdir(exist_ok=True)
        CACHE.write_text(json.dumps(rows, default=float))
    rows = json.loads(CACHE.read_text())
    classifiers = {
        "kind": trained("kind", kind_examples(rows), KINDS),
        "ranking": trained("ranking", ranking_examples(rows), ("order", "ranking")),
        "shapes": trained("shapes", shape_examples(rows), ("order", "shapes")),
    }
    FILE.write_text(json.dumps(classifiers) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
