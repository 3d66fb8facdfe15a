"""The shipped baselines are what today's methods give. If not, run `make leaderboard`.

Processors round differently. That can change the course of a search, or the order of nearly equal
entries of an eigenvector, on a few samples; a real change to a method affects most samples.
"""

import dataclasses
import functools
import shutil

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, shared

import reorderbench as rb
from reorderbench.adapters.answers import as_solution
from reorderbench.baselines import registry
from reorderbench.generators.random_stream import identity_hash
from reorderbench.official.samples import official_suites, request_for
from reorderbench.report.gallery import chosen_samples
from reorderbench.results.merged import Merged
from reorderbench.results.parts import ORDERS
from reorderbench.results.replay import with_cases
from reorderbench.results.rows import solution_of
from reorderbench.results.shipped import shipped_for, with_more_orders
from reorderbench.suites.declaration import open_suite

SUITES = {suite.name: suite for suite in official_suites()}
MORE_ORDERS = ROOT / "leaderboard" / "orders"
SAMPLES = 6
INPUTS = {
    "binary blocks": ("paper", "block", "binary"),
    "binary bands": ("paper", "band", "binary"),
    "continuous stars": ("paper", "star", "continuous"),
    "tables": ("tables", "band", "continuous"),
    "directed": ("directed", "offblock", "continuous"),
    "networks": ("structure", "communities", "group"),
    "counts": ("structure", "abundance", "position"),
    "measurements": ("structure", "seasons", "cycle"),
    "real": ("real", None, None),
}
REAL = ["munsingen", "bornholm", "dolphins", "abernethy_pollen", "forams_sst", "uk_faculty"]
# Shipped measures are rounded to steps of 0.00005.
ROUNDING = 1e-4
EXACT_FAMILIES = ("control", "dendrogram", "heuristic")
# These depend on how exact ties are broken, as by NumPy's sorting, which differs by processor. On
# such inputs any sample may differ, and the mean must be within the tolerance.
BINARY = ("binary blocks", "binary bands")
TIED = (*BINARY, "networks", "counts", "real")
BY_MEAN = {
    **dict.fromkeys(("isomap", "lle", "rcm"), (TIED, 0.12)),
    **dict.fromkeys(("gncr", "h_gncr"), (("tables",), 0.03)),
    **dict.fromkeys(("auto", "pattern_anneal"), (BINARY, 0.03)),
}


def official_samples(input, folder):
    name, pattern, kind = INPUTS[input]
    if name == "real":
        for file in (f for matrix in REAL for f in shared("real/matrices").glob(f"{matrix}.*")):
            shutil.copy(file, folder)
        return folder, 1
    config, count = SUITES[name].official[:2]
    cell = {"patterns": [pattern], "kinds": [kind], "sizes": config["sizes"][:1]}
    whole = {**config, **cell, "suite": name, "templates": count, "variations": 1}
    bench = rb.generate({**whole, "test_fraction": 1}, folder, jobs=1)
    # The hardest levels have many equal rows, whose order is a matter of rounding.
    return bench.filter(level=range(SAMPLES)) if name == "structure" else bench, SAMPLES


def stale_methods(input, folder, names=None):
    """The methods whose measures on this kind of input are not the shipped ones."""
    suite, (benchmark, count) = SUITES[INPUTS[input][0]], official_samples(input, folder)
    request = request_for(suite, "shuffled")._replace(per_cell=count)
    _, source, protocol, rows = open_suite(benchmark, request)
    shipped = shipped_for(suite.name).rows.query("protocol == @protocol")
    shipped = shipped.set_index(["method", "sample_id"])["performance"].unstack()
    built_in = shipped.index.intersection(list(rb.methods()))
    shipped, again = shipped.loc[names or built_in], {}
    for case in source.cases(protocol, rows.tolist()):
        sample = case.labels["sample_id"]
        seed = identity_hash(request.seed, "method", sample) % 2**31
        again[sample] = [measure(suite, case, name, seed) for name in shipped.index]
    differences = pd.DataFrame(again, shipped.index) - shipped[list(again)]
    assert differences.shape[1] == SAMPLES and differences.notna().all(axis=None)
    return [name for name, own in differences.iterrows() if not agrees(name, input, own)]


def measure(suite, case, name, seed):
    try:
        answer = case.prepare(rb.methods()[name], seed, {})()
    except rb.InputError:
        return 0.0
    return case.measure(as_solution(answer, case.shape))[suite.own_measure.name]


def agrees(name, input, differences):
    inputs, tolerance = BY_MEAN.get(name, ((), 0))
    if input in inputs:
        return abs(differences.mean()) <= tolerance
    differing = np.count_nonzero(np.abs(differences) > ROUNDING)
    return differing <= (0 if rb.methods()[name].family in EXACT_FAMILIES else SAMPLES // 2)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:the Fiedler value")
@pytest.mark.parametrize("input", INPUTS)
def test_the_shipped_baselines_are_current(input, tmp_path):
    assert stale_methods(input, tmp_path) == []


@pytest.mark.parametrize(
    ("name", "input", "change"),
    [
        ("qap_bar", "binary bands", {"band": 15}),
        ("tsp", "counts", {"kicks": 0}),
        ("moment_sum", "networks", {"rounds": 3}),
        ("lle", "measurements", {"neighbours": 11}),
        ("spin_nh", "real", {"widths": 5}),
    ],
)
def test_a_changed_method_is_found(name, input, change, tmp_path, monkeypatch):
    method = rb.methods()[name]
    changed = dataclasses.replace(method, function=functools.partial(method.function, **change))
    monkeypatch.setitem(registry._METHODS, name, changed)
    assert stale_methods(input, tmp_path, [name, "olo_ward"]) == [name]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["mixed", "tables"])
def test_the_repository_has_every_order_of_the_drawn_samples(name, tmp_path, command):
    (tmp_path / "entries").mkdir()
    options = "--suite", name, "--out", tmp_path / "board", "--orders", MORE_ORDERS
    command("entry", "score", tmp_path / "entries", *options)
    merged = Merged([tmp_path / "board" / name / "results"])
    rows = pd.concat(merged.frames(["status", "performance", *ORDERS]))
    drawn = rows.merge(chosen_samples(merged)[["protocol", "row"]]).query("status == 'ok'")
    assert drawn["order"].notna().all() and drawn["method"].nunique() > 50
    for case, own in with_cases(merged.source, drawn):
        for row in own:
            measured = case.measure(solution_of(row, case))["performance"]
            assert measured == pytest.approx(row["performance"], abs=ROUNDING), row["method"]


@pytest.mark.parametrize("name", SUITES)
def test_no_drawn_sample_lacks_an_order(name):
    suite = SUITES[name]
    rows = with_more_orders(shipped_for(name), suite, suite.official.edition, MORE_ORDERS).rows
    drawn = rows[rows["order"].notna()][["protocol", "row"]].drop_duplicates()
    assert len(drawn) > 1 and rows.merge(drawn).query("status == 'ok'")["order"].notna().all()
