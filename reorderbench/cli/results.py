"""Commands that make results, by running methods or by scoring orders from elsewhere."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from . import options as o
from .kernels import compile_for_run
from .output import layout_of, print_failures, print_leaderboard
from .rank import print_what_next
from .read_flags import with_reading_flags

if TYPE_CHECKING:
    import pandas as pd

ResultsOut = Annotated[Path, Option(metavar="DIR", help="A new folder, or results to add to.")]


def run(
    config: Annotated[str, Argument(metavar="[CONFIG]", help=o.CONFIG_HELP)] = "demo",
    out: Annotated[Path, Option(metavar="DIR", help="Gets DIR/store and DIR/results.")] = Path(
        "out"
    ),
    method: Annotated[
        list[str] | None, Option("--method", "-m", help="Instead of the config's methods.")
    ] = None,
    protocol: o.Protocol = None,
    per_cell: o.PerCell = None,
    timeout: o.Timeout = None,
    memory: o.Memory = None,
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
) -> None:
    """Generate a new benchmark from a config, and evaluate methods on it, in one go. Without
    arguments, it is a short demonstration.
    """
    from ..adapters.specs import method_specs
    from ..errors import InputError
    from ..harness.evaluation import evaluate
    from ..harness.run import Setup
    from ..store.config_files import load_config
    from ..store.generation import generate
    from ..store.splits import TEST
    from ..suites.cases import Request
    from ..suites.declaration import check_request

    chosen = load_config(config)
    methods = method or chosen.methods
    # Whatever would stop the evaluation should stop it before the store is made.
    specs = method_specs(methods, controls=True)
    check_request(Request(protocol, "test", per_cell))
    Setup.checked(timeout, memory, jobs, scheduler, True)
    if not any(TEST in chosen.splits(cell) for cell in chosen.cells()):
        raise InputError(f"{config}: test_fraction is 0, which leaves nothing to evaluate")
    compile_for_run(chosen, [str(spec.origin.target) for spec in specs if spec.built_in])
    bench = generate(chosen, out / "store", jobs=jobs, scheduler=scheduler, progress=True)
    table = evaluate(
        bench,
        methods,
        out / "results",
        protocol=protocol,
        per_cell=per_cell,
        timeout=timeout,
        memory=memory,
        jobs=jobs,
        scheduler=scheduler,
        progress=True,
    )
    _report(table, out / "results")
    if config == "demo" and not method:
        print_what_next(out)


@with_reading_flags
def evaluate(
    store: o.Store,
    method: Annotated[list[str], Option("--method", "-m", help=f"{o.METHOD_HELP} Repeatable.")],
    out: ResultsOut,
    protocol: o.Protocol = None,
    per_cell: o.PerCell = None,
    split: Annotated[
        str | None,
        Option(
            metavar="test|validation|train|development|all",
            help="[default: a store's test split; all of a folder]",
            rich_help_panel=o.SAMPLES,
        ),
    ] = None,
    seed: o.Seed = 0,
    repeats: o.Repeats = 1,
    budget: o.Budget = None,
    controls: Annotated[bool, Option(help="Add identity and random.")] = True,
    timeout: o.Timeout = None,
    memory: o.Memory = None,
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    criterion: Annotated[
        list[str] | None, Option(help="What real matrices are ranked by. Repeatable.")
    ] = None,
    metric: o.Metric = "euclidean",
    *,
    reading: dict[str, Any],
) -> None:
    """Run any methods on a benchmark that you already have, and print their leaderboard.

    A second run does only what is missing. --criterion, --metric and the options on reading files
    are for a folder of real matrices.
    """
    from ..harness.evaluation import evaluate

    reading |= {"metric": metric} if metric != "euclidean" else {}
    table = evaluate(
        store,
        method,
        out,
        protocol=protocol,
        per_cell=per_cell,
        split=split,
        criteria=criterion or (),
        seed=seed,
        repeats=repeats,
        budget=budget,
        controls=controls,
        timeout=timeout,
        memory=memory,
        jobs=jobs,
        scheduler=scheduler,
        progress=True,
        **reading,
    )
    _report(table, out)


@with_reading_flags
def tune(
    store: o.Store,
    method: Annotated[
        list[str],
        Option("--method", "-m", help='A sweep, such as "arsa[cooling=0.5|0.9]". Repeatable.'),
    ],
    out: Annotated[Path, Option(metavar="DIR", help="Gets DIR/tuning and DIR/results.")],
    protocol: o.Protocol = None,
    per_cell: o.PerCell = None,
    measure: Annotated[
        str | None, Option(metavar="NAME", help="Such as revealed.  [default: the suite's own]")
    ] = None,
    seed: o.Seed = 0,
    repeats: o.Repeats = 1,
    timeout: o.Timeout = None,
    memory: o.Memory = None,
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    metric: o.Metric = "euclidean",
    *,
    reading: dict[str, Any],
) -> None:
    """Choose a method's parameters without the test split, and then measure them on it.

    A method that is no sweep is only run on the test split, for comparison. --metric and the
    options on reading files are for a folder of real matrices.
    """
    from .._runtime.escapes import printable
    from ..harness.tuning import TRIALS, tune
    from ..results.board import Board
    from ..results.leaderboards import leaderboard
    from ..results.merged import Merged

    reading |= {"metric": metric} if metric != "euclidean" else {}
    table = tune(
        store,
        method,
        out,
        protocol=protocol,
        per_cell=per_cell,
        measure=measure,
        seed=seed,
        repeats=repeats,
        timeout=timeout,
        memory=memory,
        jobs=jobs,
        scheduler=scheduler,
        progress=True,
        **reading,
    )
    trials = Board.around(leaderboard(out / TRIALS, measure=measure), Merged([out / TRIALS]))
    tuned = set(table.loc[table["tuned"], "method"])
    chosen = trials.table[trials.table["method"].isin(tuned)].drop_duplicates("group")["method"]
    print(f"\nOn the {trials.part or trials.source.split} split:")
    print_leaderboard(trials, layout_of(None, None, ["mean,time"]))
    print("\n" + printable(f"Chosen: {', '.join(chosen)}. On the test split:"))
    _report(table, out / "results")


def export(
    store: o.Store,
    out: Annotated[Path, Option(metavar="FOLDER")],
    format: Annotated[
        str,
        Option(
            "--format",
            metavar="npy|csv|published",
            help="published is the authors' layout, with scores.",
        ),
    ] = "npy",
    protocol: o.Protocol = None,
    per_cell: o.PerCell = None,
    split: o.Split = "test",
    with_pattern: Annotated[
        bool, Option("--with-pattern", help="Tell each sample's pattern.")
    ] = False,
) -> None:
    """Write a benchmark's matrices as plain files, without their answers, for someone to order."""
    from ..results.export import export_samples
    from ..suites.cases import Request

    request = Request(protocol, split, per_cell)
    count = export_samples(store, out, request, format, with_pattern)
    print(f"{out}: {count:,} samples")


def submit(
    export: Annotated[Path, Argument(metavar="EXPORT", help="The folder that export wrote.")],
    orders: Annotated[
        Path, Argument(metavar="ORDERS", help="CSV or Parquet, with the columns id and order.")
    ],
    name: Annotated[str, Option(help="The method's name on the leaderboard.")],
    out: ResultsOut,
    store: o.MovedStore = None,
) -> None:
    """Score the orders that someone has made for exported matrices."""
    from ..results.submission import submit_orders

    _report(submit_orders(export, orders, name, out, store).table, out)


def _report(table: "pd.DataFrame", folder: Path) -> None:
    from .._runtime.escapes import printable
    from ..results.board import Board
    from ..results.citing import statement_of
    from ..results.leaderboards import leaderboard
    from ..results.merged import Merged

    merged = Merged([folder])
    board, by = Board.around(table, merged), merged.suite.itemised_by
    print_leaderboard(board)
    if by:
        print_leaderboard(Board.around(leaderboard(folder, by=by), merged, by))
    if board.table["failures"].any():
        print_failures(folder, board.methods)
    print("\n" + printable(statement_of(board)))
    print(f"Results are in {folder}.")
