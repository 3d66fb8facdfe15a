"""Two peers that take a graph. Each imports its library itself, as they share no environment."""

from typing import Any

import numpy as np


def leiden(matrix: Any, seed: int, input: str, neighbours: int, resolution: float) -> Any:
    import igraph
    import leidenalg

    weights = matrix if _is_network(matrix, input) else _nearest(matrix, input, neighbours)
    edges, directed = _edges(weights)
    partition = leidenalg.find_partition(
        igraph.Graph(len(matrix), edges.tolist(), directed),
        leidenalg.RBConfigurationVertexPartition,
        weights=weights[tuple(edges.T)].tolist(),
        resolution_parameter=resolution,
        seed=seed,
    )
    return _by_groups([partition.membership], seed)


def nested_blocks(matrix: Any, seed: int, input: str, neighbours: int) -> Any:
    import graph_tool.all as gt

    sparse = _is_network(matrix, input) and (matrix > 0).mean() <= 0.5
    edges, directed = _edges(matrix > 0 if sparse else _nearest(matrix, input, neighbours))
    graph = gt.Graph(len(matrix), directed=directed)
    graph.add_edge_list(edges)
    gt.seed_rng(seed + 1)  # 0 would ask for a random seed.
    state = gt.minimize_nested_blockmodel_dl(graph)
    levels = range(len(state.get_levels()))
    return _by_groups([state.project_level(level).get_blocks().a for level in levels], seed)


def _by_groups(levels: list[Any], seed: int) -> Any:
    """By the last level first. The method says nothing of the order within a group, and its
    groups' numbers follow the given order, so both are shuffled."""
    rng = np.random.default_rng(seed)
    renumbered = [rng.permutation(labels.max() + 1)[labels] for labels in map(np.asarray, levels)]
    return np.lexsort([rng.random(len(levels[0])), *renumbered])


def _is_network(matrix: Any, input: str) -> bool:
    return bool(input == "matrix" and matrix.shape[0] == matrix.shape[1] and matrix.min() >= 0)


def _nearest(matrix: Any, input: str, neighbours: int) -> Any:
    """The symmetric adjacency matrix. A small matrix gets a quarter of its rows as neighbours."""
    if input == "matrix":
        centred = matrix - matrix.mean(axis=0)
        matrix = (centred**2).sum(axis=1) - 2 * centred @ centred.T  # Ranks as distances do.
    np.fill_diagonal(matrix, np.inf)
    links = np.zeros(matrix.shape)
    count = max(min(neighbours, len(matrix) // 4), 1)
    np.put_along_axis(links, matrix.argsort(axis=1)[:, :count], 1, axis=1)
    return np.maximum(links, links.T)


def _edges(weights: Any) -> tuple[Any, bool]:
    """Without loops, and each undirected edge once."""
    directed = not np.array_equal(weights, weights.T)
    lower = np.tril(weights, -1) if directed else 0
    return np.argwhere(np.triu(weights, 1) + lower), directed
