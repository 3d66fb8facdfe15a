"""Run the baselines and the peers on the official samples, and write what the package ships.

It can be stopped and run again. The rows of methods that are not run stay as they are shipped.
`make tables` then writes the tables.
"""

import argparse
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd

import reorderbench as rb
from reorderbench.adapters.lookup import find_method
from reorderbench.adapters.specs import method_specs
from reorderbench.cli.methods import install
from reorderbench.core.parameters import join_parameters, split_parameters
from reorderbench.harness.evaluation import Setup, run_methods
from reorderbench.official.samples import (
    copy_into,
    official_benchmark,
    official_suites,
    request_for,
)
from reorderbench.report.gallery import chosen_samples
from reorderbench.results.competitors import competitors_in
from reorderbench.results.leaderboards import board_of
from reorderbench.results.merged import Merged
from reorderbench.results.parts import schema_of
from reorderbench.results.record import ProtocolRecord
from reorderbench.results.shipped import (
    FOLDER,
    Shipped,
    ShippedRecord,
    shipped_for,
    with_more_orders,
    write_more_orders,
    write_shipped,
)
from reorderbench.suites.declaration import open_suite
from reorderbench.suites.known_truth import TRANSPOSED

WORK = Path("out/leaderboard")
MORE_ORDERS = Path(__file__).with_name("orders")
# Each would take as long as all the others together.
LEFT_OUT = ("faq", "min_bandwidth")
FOR_SPARSE_ALONE = ("multilevel", "sloan")
ON_SPARSE = [
    *("identity", "random", "rcm", "sloan", "multilevel", "multilevel[objective=log_gap]"),
    *("spectral_pq", "gncr", "fit_gradient"),
]
SPARSE_PEERS = ["peer:amd", "peer:metis", "peer:scotch", "peer:scipy_rcm"]
# Three of R's best on the development part, and its heat map.
R_METHODS = ("AOE", "OLO_ward", "MDS_angle", "Heatmap")
PEERS = [
    *("peer:scipy_olo", "peer:leiden", "peer:coclustering", "peer:seriation"),
    *(f"peer:seriation[method={method}]" for method in R_METHODS),
    *("peer:clustermap", "peer:umap", "peer:tsne", "peer:rastermap"),
    "peer:reorderjs[most_rows=200]",  # Its leaf ordering takes minutes for 500 rows.
    "peer:reorderjs[method=pca_order]",
]
SLOW_PEERS = ["peer:graph_tool"]
"""They are left off the paper's suite."""
BEST_CLASSICAL = [
    *("olo_ward", "aoe", "dendser", "ga", "mds_angle"),
    *("gw_ward", "qap_bar", "pca_angle", "olo_complete", "ca"),
]
"""The ten best on the development part of the real suite, with their defaults."""
TUNED, SETTINGS_TRIED = "qap_bar[transform=standard]", 162
"""What tune.py prints, without its empty metric."""
IN_GALLERY = 6
"""The orders of so many leaders are shipped, for a few samples and for each real matrix."""
ALWAYS_IN_GALLERY = ("olo_ward", "spectral", "random")
IN_SPARSE_GALLERY = ("rcm", "peer:amd", "peer:metis")
ON_EVERY_PAGE = 1
"""For so many samples, those of all methods are."""


def baselines(suite):
    """Some need the pattern, or arcs that have a direction."""
    told, directed = "revealed" in suite.ranking, getattr(suite.recipe, "form", None) == "directed"
    return [
        name
        for name, method in rb.methods().items()
        if method.built_in and method.family != "exact"
        if name not in (*LEFT_OUT, *FOR_SPARSE_ALONE)
        if (told or not method.told_pattern) and (directed or not method.one_order)
    ]


def preprocessed(name):
    method, parameters = split_parameters(name)
    return join_parameters(method, {**parameters, "transform": "standard"})


def batches_of(suite):
    """Built-in methods run together. Each peer is shipped as soon as it has finished."""
    if suite.is_sparse:
        built_in, peers = ON_SPARSE, SPARSE_PEERS
    elif suite.name in ("real", "structure"):
        built_in = [*baselines(suite), *map(preprocessed, BEST_CLASSICAL), TUNED]
        peers = [name for peer in PEERS + SLOW_PEERS for name in (peer, preprocessed(peer))]
    else:
        built_in, peers = baselines(suite), PEERS if suite.name == "paper" else []
    return [list(dict.fromkeys(built_in)), *([peer] for peer in peers)]


def listed_on(suite):
    return [name for batch in batches_of(suite) for name in batch]


def make(suite, matrices, wanted, protocols, jobs):
    folder = WORK / f"{suite.name}-{suite.official.edition}"
    benchmark = official_benchmark(suite, folder / "store", matrices, progress=True)
    requests = [request_for(suite, p) for p in suite.protocols if not protocols or p in protocols]
    for batch in batches_of(suite):
        names = [name for name in batch if not wanted or name in wanted]
        if peers := [name for name in names if name.startswith("peer:")]:
            install(peers)
        done = set()
        for request in requests:
            if own := [name for name in names if not repeats_a_call(request.protocol, name)]:
                setup = Setup(jobs=jobs, progress=True)
                run_methods(benchmark, specs_of(own), folder / "results", request, setup)
                done |= {(request.protocol, name) for name in own}
        if done:
            run = Merged([folder / "results"])
            shipped = with_shipped(run, done)
            if TRANSPOSED in suite.protocols:
                tables = open_suite(benchmark, request_for(suite, TRANSPOSED))[3]
                shipped = with_repeated_calls(shipped, tables)
            with tempfile.TemporaryDirectory() as scratch:
                copy_into(Path(scratch), suite, run.source, shipped)
                ship(Merged([scratch]))


def specs_of(names):
    tuned = {"settings_tried": SETTINGS_TRIED, "tuned_on_split": "development"}
    return [
        replace(spec, **tuned) if spec.name == TUNED else spec
        for spec in method_specs(names, controls=False)
    ]


def repeats_a_call(protocol, name):
    """Given a transposed table, a method that orders only rows is called on the table itself.

    That is the call of the shuffled protocol, with the same seed.
    """
    return protocol == TRANSPOSED and find_method(name)[0].rows_only


def with_shipped(run, done):
    """The rows of the protocols and methods that were run, and the shipped ones of all others."""
    rows, record = pd.concat(run.frames(schema_of(run.suite).names)), run.runs[0].record
    kept, listed = [rows[is_among(rows, done)]], listed_on(run.suite)
    for protocol, entry in record.protocols.items():
        entry.methods = {k: v for k, v in entry.methods.items() if (protocol, k) in done}
    with suppress(rb.StoreError):  # A new edition has none.
        edition = run.suite.official.edition
        shipped = with_more_orders(shipped_for(run.suite.name), run.suite, edition, MORE_ORDERS)
        if shipped.record.samples != run.source.content_digest():
            raise SystemExit(f"these are not the official samples of the {run.suite.name} suite")
        kept.append(
            shipped.rows[~is_among(shipped.rows, done) & shipped.rows["method"].isin(listed)]
        )
        for protocol, old in shipped.record.protocols.items():
            entry = record.protocols.setdefault(protocol, ProtocolRecord(selections=old.selections))
            others = {name: about for name, about in old.methods.items() if name in listed}
            entry.methods = others | entry.methods
    return Shipped(pd.concat(kept, ignore_index=True), record)


def with_repeated_calls(shipped, tables):
    """The rows of calls that the transposed protocol would repeat are copied, without orders."""
    rows, protocols = shipped.rows, shipped.record.protocols
    first = protocols["shuffled"]
    copied = {k: v for k, v in first.methods.items() if repeats_a_call(TRANSPOSED, k)}
    entry = protocols.setdefault(TRANSPOSED, ProtocolRecord(selections=first.selections))
    entry.methods |= copied
    own = rows["method"].isin(copied)
    copies = rows[own & (rows["protocol"] == "shuffled") & rows["row"].isin(tables)]
    copies = copies.assign(protocol=TRANSPOSED, order=None, column_order=None)
    others = rows[~own | (rows["protocol"] != TRANSPOSED)]
    return shipped._replace(rows=pd.concat([others, copies], ignore_index=True))


def is_among(rows, keys, columns=("protocol", "method")):
    return pd.MultiIndex.from_frame(rows[list(columns)]).isin(keys)


def drawn_and_packaged(merged, board, rows):
    """Which rows are drawn on the site, and which of these ship their orders in the package."""
    suite, keys = merged.suite, ["protocol", "row"]
    if suite.itemised_by:
        chosen = rows.sort_values(keys).drop_duplicates(suite.itemised_by)
        chosen = chosen[list(map(merged.source.may_be_drawn, chosen["row"]))]
    else:
        chosen = chosen_samples(merged)
    chosen = chosen[chosen["protocol"].isin(board.main_protocols)]
    table = competitors_in(board.table[board.table["protocol"].isin(board.main_protocols)])
    leaders = [*table.loc[table["rank"] <= IN_GALLERY, "method"], *ALWAYS_IN_GALLERY]
    leaders += IN_SPARSE_GALLERY if suite.is_sparse else ()
    for_all = chosen[chosen["protocol"] == "shuffled"].head(ON_EVERY_PAGE)
    shown, always = (is_among(rows, own.set_index(keys).index, keys) for own in (chosen, for_all))
    return shown, always | (shown & rows["method"].isin(leaders).to_numpy())


def ship(merged):
    merged.edition = merged.suite.official.edition
    suite, board = merged.suite, board_of(merged)
    rows = pd.concat(merged.frames(schema_of(suite).names), ignore_index=True)
    first = competitors_in(board.table[board.table["protocol"] == next(iter(suite.protocols))])
    source = merged.record.model_copy(update={"path": ""})
    if suite.official.config is None:
        source.name = suite.name  # Not that of the folder into which they were fetched.
    for _, _, about in merged.runs[0].record.methods():
        about.footprint = None  # It is of use only where the method's files are.
    record = ShippedRecord(
        source=source,
        protocols=merged.runs[0].record.protocols,
        samples=merged.source.content_digest(),
        units=merged.source.unit_digests(),
        places={row.method: (int(row.rank), round(row.mean, 4)) for row in first.itertuples()},
    )
    shown, in_package = drawn_and_packaged(merged, board, rows)
    write_shipped(suite, rows, record, in_package, FOLDER)
    write_more_orders(suite, rows[shown & ~in_package & rows["order"].notna()], MORE_ORDERS)
    shipped_for.cache_clear()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("matrices", help="the folder of real matrices")
    parser.add_argument("suites", nargs="*", help="by default all")
    parser.add_argument("-m", "--method", action="append", default=[], help="by default all")
    parser.add_argument("-p", "--protocol", action="append", default=[], help="by default all")
    parser.add_argument("-j", "--jobs", type=int)
    given = parser.parse_args()
    suites = official_suites(given.suites)
    if unknown := set(given.method) - {name for suite in suites for name in listed_on(suite)}:
        parser.error(f"{min(unknown)} is on none of these leaderboards")
    for suite in suites:
        make(suite, Path(given.matrices), given.method, given.protocol, given.jobs)


if __name__ == "__main__":
    try:
        main()
    except rb.ReorderBenchError as error:
        raise SystemExit(f"error: {error}") from None
