from typing import Any

from umap import UMAP


def order(matrix: Any, seed: int, input: str, n_neighbors: int, min_dist: float) -> Any:
    model = UMAP(
        n_components=1,
        n_neighbors=min(n_neighbors, len(matrix) - 1),
        min_dist=min_dist,
        metric="precomputed" if input == "dissimilarity" else "euclidean",
        random_state=seed,
        n_jobs=1,
    )
    return model.fit_transform(matrix)[:, 0].argsort()
