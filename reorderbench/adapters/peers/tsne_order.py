from typing import Any

from sklearn.manifold import TSNE


def order(matrix: Any, seed: int, input: str, perplexity: float) -> Any:
    given = {"metric": "precomputed", "init": "random"} if input == "dissimilarity" else {}
    perplexity = min(perplexity, (len(matrix) - 1) / 3)
    model = TSNE(n_components=1, perplexity=perplexity, random_state=seed, **given)
    return model.fit_transform(matrix)[:, 0].argsort()
