from typing import Any

import numpy as np
from sklearn.cluster import SpectralCoclustering


def order(matrix: Any, seed: int, n_clusters: int) -> Any:
    cells = matrix - min(matrix.min(), 0)
    rows, columns = cells.any(axis=1), cells.any(axis=0)
    model = SpectralCoclustering(min(n_clusters, rows.sum(), columns.sum()), random_state=seed)
    model.fit(cells[rows][:, columns])
    rng = np.random.default_rng(seed)
    orders = (
        _by_cluster(rows, model.row_labels_, rng),
        _by_cluster(columns, model.column_labels_, rng),
    )
    return orders[0] if np.array_equal(matrix, matrix.T) else orders


def _by_cluster(kept: Any, labels: Any, rng: Any) -> Any:
    """Ties are shuffled, since the given order would earn a score that the method has not."""
    clusters = np.full(len(kept), labels.max() + 1)
    clusters[kept] = labels
    return np.lexsort([rng.random(len(kept)), clusters])
