"""Train the two classifiers of `auto`, and print their cross-validated accuracy.

They learn from generated matrices whose seeds no preset uses, and from the development part of the
real suite. Argument: the folder of real matrices. Takes about ten minutes; features are kept in
out/auto_train.json, so delete that after a change to them.
"""

import common  # noqa: F401  # isort: skip

import json
import sys
from itertools import product
from pathlib import Path

import inputs
import numpy as np
from scipy.optimize import minimize
from scipy.special import log_softmax

import reorderbench as rb
from reorderbench.baselines.auto.classifier import FILE, probabilities_by
from reorderbench.baselines.auto.columns import columns_following
from reorderbench.baselines.auto.description import KINDS, Description
from reorderbench.baselines.auto.finding import Finding, shapes_against
from reorderbench.baselines.auto.search import Search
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
HIDDEN, FOLDS = 12, 10
DECAYS = {"features": 8.0, "shapes": 1.5}
SOURCE_WEIGHTS = {"real": 3, "noise": 3}
RANKING_WEIGHT = 0.35
"""To miss a ranking costs little recovery, as the order is much alike. To invent one costs more."""


def samples(folder):
    """The source, the name, the problem, the truth's kind, and the arguments of `rb.recovery`."""
    rng = np.random.default_rng(SEED)
    for name, problem, known in inputs.development(folder):
        yield "real", name, problem, known.structure, known.truth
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


def like_shapes(rng):
    for name in LIKE_SHAPES:
        yield "like shapes", name, Problem.check(inputs.like_shapes(name, rng)), None, {}


def measured(source, name, problem, kind, truth):
    table, rng = Table.of(problem), np.random.default_rng(0)
    search = Search.of(table, rng, 1.0)
    row = {"source": source, "name": name, "kind": kind, "weight": 1}
    if kind:
        description = Description(table, search, search.line)
        row["features"] = description.features()
        if truth:
            row["recovery"] = [
                rb.recovery(with_empty_last(order, table.filled_rows), **truth)
                for order in (search.line, description.ranking)
            ]
            # A truth that the order does not show says little about what it does show.
            row["weight"] = max(row["recovery"][kind == "ranking"], 0)
    if may_hold_shapes(table):
        columns = columns_following(table, search.line, "gradient", None)
        shapes = shapes_against(Finding(search.line, columns), problem, table, rng, 1.0)
        row["shapes"] = shapes.features() if shapes.evidence > 0 else None
    return row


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


def trained(rows, key, label_of, weight_of, classes):
    rows = [row for row in rows if row.get(key)]
    features = np.array([row[key] for row in rows])
    labels, sources = np.array(list(map(label_of, rows))), np.array([row["source"] for row in rows])
    weights = np.array(list(map(weight_of, rows))) * [SOURCE_WEIGHTS.get(s, 1) for s in sources]
    weights = weights * np.where(labels == "ranking", RANKING_WEIGHT, 1)
    folds, said = np.arange(len(rows)) % FOLDS, labels.astype(object)
    for kept in (folds != fold for fold in range(FOLDS)):
        classifier = fitted(features[kept], labels[kept], weights[kept], classes, DECAYS[key])
        for k in np.flatnonzero(~kept):
            chances = probabilities_by(classifier, features[k])
            said[k] = max(chances, key=chances.get)
    for source in np.unique(sources):
        own = np.flatnonzero(sources == source)
        report = f"{key}, {source}: {(said == labels)[own].sum()} of {len(own)} right"
        if "ranking" in classes and source != "noise":
            found = np.mean([rows[k]["recovery"][said[k] == "ranking"] for k in own])
            report += f" and recovery {found:.3f}"
        print(f"{report}, by cross-validation")
    return fitted(features, labels, weights, classes, DECAYS[key])


def main(folder):
    if not CACHE.exists():
        rows = [measured(*sample) for sample in samples(folder)]
        CACHE.parent.mkdir(exist_ok=True)
        CACHE.write_text(json.dumps(rows, default=float))
    rows = json.loads(CACHE.read_text())
    accounts = ("order", "shapes")
    classifiers = {
        "kind": trained(rows, "features", lambda r: r["kind"], lambda r: r["weight"] ** 2, KINDS),
        "shapes": trained(
            rows, "shapes", lambda r: accounts[r["source"] == "shapes"], lambda _: 1, accounts
        ),
    }
    FILE.write_text(json.dumps(classifiers) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
