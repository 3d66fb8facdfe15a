from typing import Any

import matplotlib.pyplot as plt
import seaborn
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

plt.switch_backend("agg")


def order(matrix: Any, input: str, method: str, metric: str) -> Any:
    tree = linkage(squareform(matrix), method) if input == "dissimilarity" else None
    grid = seaborn.clustermap(
        matrix, method=method, metric=metric, row_linkage=tree, col_linkage=tree
    )
    plt.close("all")
    return grid.dendrogram_row.reordered_ind, grid.dendrogram_col.reordered_ind
