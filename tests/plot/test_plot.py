import itertools

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from helpers import FIXTURES
from scipy import sparse

import reorderbench as rb
from reorderbench.plot.scales import shading_of

FRAME = pd.DataFrame(
    [[0, 1, 0], [9, 8, 7], [1, 1, 0], [8, 9, 9]], ["a", "$b", "c", "d"], ["p", "q", "r"]
)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def ticks(axis):
    axis.figure.canvas.draw()
    return [label.get_text() for label in axis.get_ticklabels()]


def test_before_and_after_show_the_cells_with_their_labels():
    result, (_, given) = rb.reorder(FRAME), plt.subplots(1, 2)
    assert rb.plot.before_after(FRAME, result, axes=given) is given
    for ax, frame in zip(given, (FRAME, result.apply(FRAME)), strict=True):
        assert (ax.images[0].get_array() == frame.to_numpy()).all()
        assert (ticks(ax.yaxis), ticks(ax.xaxis)) == (list(frame.index), list(frame.columns))


def test_many_labels_are_thinned_so_that_none_overlap():
    ax = rb.plot.matrix(pd.DataFrame(np.eye(400), [f"row {i}" for i in range(400)]))
    assert 20 < len(ticks(ax.yaxis)) < 100
    boxes = [label.get_window_extent() for label in ax.get_yticklabels()]
    assert not any(a.overlaps(b) for a, b in itertools.pairwise(boxes))


def test_the_heat_map_is_in_optimal_leaf_order():
    assert ticks(rb.plot.heatmap(FRAME).yaxis) == list(
        rb.reorder(FRAME, "olo_ward").apply(FRAME).index
    )


def test_bertin_fills_the_bars_above_the_mean():
    filled = rb.plot.bertin(FRAME).collections[0].get_facecolors()[:, 0] == 0
    assert (filled.reshape(3, 4) == (FRAME.mean() < FRAME).to_numpy().T).all()


@pytest.mark.parametrize("clusters", [2, ["x", "y", "x", "y"]])
def test_the_dissimilarity_plot_keeps_clusters_together(clusters):
    assert set(ticks(rb.plot.dissimilarity(FRAME, clusters).yaxis)[:2]) in ({"a", "c"}, {"$b", "d"})


def test_ivat_shows_the_longest_step_on_the_best_path():
    points = np.random.default_rng(0).random((25, 2))
    steps = np.linalg.norm(points[:, None] - points, axis=2)
    for k in range(25):
        steps = np.minimum(steps, np.maximum.outer(steps[k], steps[k]))
    order = rb.reorder(points, "vat").rows
    assert np.allclose(rb.plot.ivat(points).images[0].get_array(), steps[order][:, order])
    assert rb.plot.ivat([[1, 2]]).images[0].get_array().shape == (1, 1)


def test_a_grid_of_methods():
    axes = rb.plot.compare(FRAME, ["tsp", "pca", "rcm", "mds"])
    assert [ax.get_title() for ax in axes.flat if ax.images] == [
        "as given",
        "tsp",
        "pca",
        "rcm",
        "mds",
    ]


def test_a_large_sparse_matrix_stays_sparse():
    pixels = rb.plot.matrix(sparse.eye_array(300_000)).images[0].get_array()
    assert ((pixels > 0) == np.eye(500)).all()


MADE = FIXTURES / "made"


def test_signed_values_diverge_from_one_colour_for_zero():
    values = rb.read_matrix(MADE / "signed.mtx").values.toarray()
    colours = shading_of(values).colours()
    assert len(np.unique(colours[values == 0], axis=0)) == 1
    assert ((colours[..., 0] > colours[..., 2]) == (values > 0))[np.abs(values) > 1].all()


def test_small_counts_show_beside_a_giant():
    values = rb.read_matrix(MADE / "counts.csv").values
    light = shading_of(values).colours()[..., 0]
    assert np.median(light[values > np.median(values[values > 0])]) < 0.8 < light[values == 0].min()


def test_labels_with_a_shared_beginning_differ():
    table = rb.read_matrix(MADE / "ani.tsv")
    assert len({tick.get_text() for tick in rb.plot.matrix(table).get_yticklabels()}) == 4
