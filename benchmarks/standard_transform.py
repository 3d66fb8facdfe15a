"""The rule `transform=standard` beside other simple rules, on the development part.

It prints the mean recovery of five classical methods. Declared distances are left out, since no
rule changes them. Argument: the folder of real matrices. Takes about a minute.
"""

import common  # noqa: F401  # isort: skip

import sys
from functools import cache

import inputs
import pandas as pd

import reorderbench as rb
from reorderbench.core.transforms import resolved_transform

METHODS = ("olo_ward", "aoe", "mds_angle", "qap_bar", "dendser")
RULES = {
    "none": lambda cells: None,
    "sqrt": lambda cells: "sqrt",
    "zscore": lambda cells: "zscore",
    "zscore-rows": lambda cells: "zscore-rows",
    "hellinger, or zscore if signed": lambda cells: "zscore" if cells.min() < 0 else "hellinger",
    "standard": lambda cells: resolved_transform(cells, "standard", "matrix"),
}


def recoveries(cells, truth):
    @cache
    def recovery(method, transform):
        return rb.recovery(rb.reorder(cells, method, transform=transform, axes="rows"), **truth)

    return [(name, m, recovery(m, rule(cells))) for name, rule in RULES.items() for m in METHODS]


def main(folder):
    rows = []
    for _, problem, known in inputs.development(folder):
        if problem.kind == "matrix":
            rows += recoveries(problem.cells, known.truth)
    rows = pd.DataFrame(rows, columns=["rule", "method", "recovery"])
    table = rows.pivot_table("recovery", "rule", "method", sort=False)
    print(table.assign(mean=table.mean(axis=1)).round(3).to_string())


if __name__ == "__main__":
    main(sys.argv[1])
