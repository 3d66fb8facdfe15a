"""`auto` where the right order is beyond dispute, and on both axes."""

import io
import runpy

import inputs
import numpy as np
import pandas as pd
import pytest
from clean_cases import clean_cases
from helpers import shared
from scipy import sparse
from scipy.spatial.distance import cdist

import reorderbench as rb

pytestmark = pytest.mark.long

NAMES = list(clean_cases(20, np.random.default_rng(0)))


def recovered(known, seed=0, **options):
    known = known.shuffled(np.random.default_rng(seed))
    result = rb.reorder(known.matrix, seed=seed, **options)
    return rb.recovery(result, **known.truth), result


# The classifiers are trained on other sizes.
@pytest.mark.parametrize("size", [24, 75])
@pytest.mark.parametrize("name", NAMES)
def test_a_clean_case_is_recovered(name, size):
    recovery, result = recovered(clean_cases(size, np.random.default_rng(size))[name])
    assert recovery > 0.9
    assert result.structure != "none" or result.info["joined"]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_the_textbook_cases(seed):
    pytest.importorskip("sklearn", reason="the cases need scikit-learn")
    cases = runpy.run_path(shared("reference/textbook.py"))["cases"]()
    found = {name: recovered(inputs.Known(*case, ""), seed)[0] for name, case in cases.items()}
    assert {name: value for name, value in found.items() if value < 0.9} == {}


@pytest.mark.parametrize(
    ("name", "structure"),
    [
        ("path", "gradient"),
        ("second differences", "gradient"),
        ("ring", "cycle"),
        ("ellipse", "cycle"),
        ("clusters in the plane", "groups"),
        ("rank one", "ranking"),
    ],
)
def test_a_clean_case_is_named(name, structure):
    assert recovered(clean_cases(80, np.random.default_rng(0))[name])[1].structure == structure


def test_a_long_sparse_path_is_followed():
    n = 3000
    path = sparse.diags_array([np.ones(n - 1)] * 2, offsets=[-1, 1]).tocsr()
    assert recovered(inputs.Known(path, {"position": np.arange(n)}, ""))[0] > 0.99


def test_a_directed_path_runs_with_its_arcs():
    order = np.random.default_rng(0).permutation(30)
    arcs = np.eye(30, k=1)[order][:, order]
    assert (rb.reorder(arcs).apply(arcs) == np.eye(30, k=1)).all()


def test_points_without_structure_are_still_put_side_by_side():
    points = np.random.default_rng(0).normal(size=(200, 2))
    result = rb.reorder(points)
    before, after = (rb.criterion(points, "path_length", order=o) for o in (None, result.rows))
    assert result.structure == "none" and result.info["joined"] and after < before / 3


def test_munsingen_keeps_its_order_for_every_shuffle():
    path = shared("real/matrices/munsingen.csv")
    truth = {"position": pd.read_csv(path.with_suffix(".truth.csv"))["position"]}
    graves = inputs.Known(rb.read_matrix(path).values, truth, "")
    found = [recovered(graves, seed) for seed in range(10)]
    assert min(recovery for recovery, _ in found) > 0.8
    assert {result.structure for _, result in found} == {"gradient"}


def line_of(n=50):
    position = np.random.default_rng(0).permutation(n) * 1.0
    return position, abs(position[:, None] - position)


@pytest.mark.parametrize("input", ["matrix", "dissimilarity"])
@pytest.mark.parametrize("other", [11, 45])
def test_an_absurd_distance_does_not_fold_a_line(input, other):
    position, distances = line_of()
    first, second = np.argsort(position)[[10, other]]
    distances[first, second] = distances[second, first] = 9999
    result = rb.reorder(distances, input=input)
    assert rb.recovery(result, position=position) > 0.99
    assert result.info["input"] == "dissimilarity"


@pytest.mark.parametrize("columns", [2, 10])
@pytest.mark.parametrize("size", [1e3, 1e9])
def test_an_outlier_does_not_fold_a_line(columns, size):
    (position, _), rng = line_of(), np.random.default_rng(1)
    points = np.outer(position, rng.uniform(-1, 1, columns)) + rng.normal(0, 0.1, (50, columns))
    points[0], position[0] = size * rng.normal(size=columns), np.nan
    for matrix in (points, cdist(points, points)):
        assert rb.recovery(rb.reorder(matrix), position=position) > 0.97


def test_distances_are_recognised_despite_rounding_on_the_diagonal():
    position, distances = line_of()
    result = rb.reorder(distances + np.diag(np.resize([2e-16, -2e-16], 50)))
    assert result.info["input"] == "dissimilarity" and not result.alternatives
    assert rb.recovery(result, position=position) > 0.99


def test_a_full_network_without_loops_is_not_taken_for_distances():
    position, distances = line_of()
    for weights in (1 / (1 + distances), 100 - distances, np.exp(-distances / 9)):
        np.fill_diagonal(weights, 0)
        result = rb.reorder(weights)
        assert result.info["input"] == "matrix" and rb.recovery(result, position=position) > 0.99
    assert rb.reorder(distances, input="similarity").info["input"] == "similarity"


def test_the_command_says_that_it_found_distances(command, tmp_path):
    np.savetxt(tmp_path / "d.csv", line_of()[1], "%d", ",")
    said = command("reorder", tmp_path / "d.csv")[1]
    assert "look like distances" in said and "if these are distances" not in said
    assert "if these are distances" in command("reorder", tmp_path / "d.csv", "-m", "tsp")[1]


def test_a_general_factor_is_not_folded_whatever_the_units_and_signs():
    rng = np.random.default_rng(0)
    strength = rng.normal(size=200)
    marks = strength[:, None] + 0.4 * rng.normal(size=(200, 3)).repeat(4, axis=1)
    marks += 0.4 * rng.normal(size=(200, 12))
    for table in (marks, marks * 10 ** rng.uniform(-2, 2, 12) * rng.choice([-1, 1], 12)):
        assert rb.recovery(rb.reorder(table), position=strength) > 0.8


def table_with_shapes():
    config = {"suite": "tables", "patterns": ["block"], "kinds": ["binary"], "sizes": [60]}
    return next(rb.stream(config, split="train", shuffle=0)).matrix * 1.0


@pytest.mark.parametrize("family", ["presence", "seasons", "expression", "responses", "shapes"])
def test_transposing_a_table_transposes_its_result(family):
    if family == "shapes":
        table = table_with_shapes()
    else:
        table = inputs.planted(family, 0, 80, 0).shuffled(np.random.default_rng(0)).matrix
    result, other = rb.reorder(table), rb.reorder(table.T)
    assert (result.rows == other.columns).all() and (result.columns == other.rows).all()
    assert (result.structure, result.column_structure) == (other.column_structure, other.structure)
    assert np.array_equal(result.groups, other.column_groups)
    assert (result.structure == "shapes") == (family == "shapes") == bool(result.shapes)
    for shape, turned in zip(result.shapes, other.shapes, strict=True):
        assert (shape.rows == turned.columns).all() and (shape.columns == turned.rows).all()


def genes_by_samples():
    """Each of six tissues has its own genes."""
    rng = np.random.default_rng(0)
    module, tissue = rng.permutation(240) % 6, rng.permutation(60) % 6
    return 3 * np.equal.outer(module, tissue) + rng.normal(size=(240, 60)), module, tissue


def test_columns_have_groups_that_meet_their_rows_on_the_diagonal():
    table, module, tissue = genes_by_samples()
    result = rb.reorder(table)
    assert result.column_structure == "groups"
    assert (result.column_groups[result.columns] == np.arange(60) // 10).all()
    assert (tissue[result.columns][::10] == module[result.rows][20::40]).all()
    assert rb.recovery(result.columns, group=tissue) == pytest.approx(1)


def test_the_picture_marks_the_groups_of_both_axes():
    table = genes_by_samples()[0]
    strips = rb.plot.matrix(table, rb.reorder(table), colorbar=False).child_axes
    assert [strip.images[0].get_array().shape[:2] for strip in strips] == [(240, 1), (1, 60)]


def test_two_cycles_are_cut_at_the_same_point():
    rng = np.random.default_rng(0)
    down, across = (rng.permutation(n) * 2 * np.pi / n for n in (90, 60))
    table = np.exp(4 * np.cos(down[:, None] - across)) + rng.normal(0, 0.1, (90, 60))
    peaks = rb.reorder(table).apply(table).argmax(axis=1)
    assert np.median(abs(peaks - np.arange(90) * 60 / 90)) <= 2


def test_an_axis_that_is_kept_has_no_findings():
    table, _, tissue = genes_by_samples()
    of_rows, of_columns = (rb.reorder(table, axes=axes) for axes in ("rows", "columns"))
    assert of_rows.column_structure is of_rows.column_groups is of_columns.structure is None
    assert pd.crosstab(of_columns.column_groups, tissue).max().tolist() == [10] * 6


@pytest.mark.parametrize("axes", [None, "joint"])
def test_the_columns_of_a_labelled_network_have_their_rows_groups(axes):
    rng = np.random.default_rng(0)
    club, names = np.arange(45) % 3, [f"n{k}" for k in range(45)]
    arcs = rng.normal(size=(45, 45)) + 3 * np.equal.outer(club, club)
    across = rng.permutation(45)
    result = rb.reorder(pd.DataFrame(arcs, names, names).iloc[:, across], axes=axes)
    assert (result.column_groups == result.groups[across]).all()


def test_the_order_file_has_the_groups_of_both_axes(command, tmp_path):
    table, _, tissue = genes_by_samples()
    np.savetxt(tmp_path / "genes.csv", table, "%.3f", ",")
    written, said = command("reorder", tmp_path / "genes.csv", "--order")
    columns = pd.read_csv(io.StringIO(written)).query("axis == 'column'")
    assert "6 groups of rows" in said and "6 groups of columns" in said
    assert pd.crosstab(columns["group"], tissue[columns["index"]]).max().tolist() == [10] * 6
