"""Draws pattern-search.png: for each pattern, a heavily swapped sample, auto's order, the truth."""

from pathlib import Path

import matplotlib.pyplot as plt

import reorderbench as rb

CELLS = {"block": "continuous", "offblock": "binary", "star": "continuous", "band": "binary"}

figure, axes = plt.subplots(3, 4, figsize=(11, 8.8), layout="constrained")
for (pattern, kind), column in zip(CELLS.items(), axes.T, strict=True):
    config = {"seed": 8, "patterns": [pattern], "kinds": [kind], "sizes": [150]}
    swaps = 64 if pattern == "band" else 256
    sample = next(
        s for s in rb.stream(config) if s.swaps == swaps and 6 <= s.noise + s.cluster_noise <= 14
    )
    result = rb.reorder(sample.matrix)
    panels = {
        f"{kind} {pattern}, {swaps} swaps": sample.matrix,
        f"auto: {result.pattern}": result.apply(sample.matrix),
        "truth": sample.truth,
    }
    for ax, (title, matrix) in zip(column, panels.items(), strict=True):
        score = rb.score(matrix, pattern, sample.shapes).value
        rb.plot.matrix(matrix, ax=ax, title=f"{title} ({score:.2f})", colorbar=False).set(
            xticks=[], yticks=[]
        )
figure.savefig(Path(__file__).with_name("pattern-search.png"), dpi=100)
