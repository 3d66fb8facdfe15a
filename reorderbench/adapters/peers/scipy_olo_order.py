from typing import Any

from scipy.cluster.hierarchy import leaves_list, linkage
from scipy.spatial.distance import pdist, squareform


def order(matrix: Any, input: str, method: str) -> Any:
    distances = squareform(matrix) if input == "dissimilarity" else pdist(matrix)
    return leaves_list(linkage(distances, method, optimal_ordering=True))
