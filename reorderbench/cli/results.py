"""Commands that evaluate methods and present the results."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from . import options as o
from .output import print_leaderboard, print_table

_METHOD_HELP = (
    'NAME, "NAME[key=value]", file.py:function or "cmd:PROGRAM"; '
    'add " as LABEL" to rename. Repeatable.'
)
ResultsOut = Annotated[Path, Option(metavar="DIR", help="A new folder, or results to add to.")]


def run(
    config: Annotated[
        str, Argument(metavar="[CONFIG]", help="A YAML file, or demo, mini or paper.")
    ] = "demo",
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
    """Generate, evaluate and print the leaderboard."""
    from ..errors import InputError
    from ..harness.entrants import enter
    from ..harness.evaluation import check_options, evaluate
    from ..store.config import load_config
    from ..store.generation import generate

    chosen = load_config(config)
    methods = method or chosen.methods
    # Whatever would stop the evaluation should stop it before the store is made.
    enter(methods, controls=True)
    check_options(protocol, per_cell, timeout, memory)
    if not chosen.test_fraction:
        raise InputError(f"{config}: test_fraction is 0, which leaves nothing to evaluate")
    where: dict[str, Any] = {"jobs": jobs, "scheduler": scheduler, "progress": True}
    bench = generate(chosen, out / "store", **where)
    limits: dict[str, Any] = {
        "protocol": protocol,
        "per_cell": per_cell,
        "timeout": timeout,
        "memory": memory,
    }
    _report(evaluate(bench, methods, out / "results", **limits, **where), out / "results")


def evaluate(
    store: Annotated[
        Path, Argument(metavar="STORE", help="A store, or a folder of real matrices.")
    ],
    method: Annotated[list[str], Option("--method", "-m", help=_METHOD_HELP)],
    out: ResultsOut,
    protocol: o.Protocol = None,
    per_cell: o.PerCell = None,
    split: o.Split = "test",
    seed: o.Seed = 0,
    controls: Annotated[bool, Option(help="Add identity and random.")] = True,
    timeout: o.Timeout = None,
    memory: o.Memory = None,
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    criterion: Annotated[
        list[str] | None, Option(help="What real matrices are ranked by. Repeatable.")
    ] = None,
    input: o.Input = "matrix",
    metric: o.Metric = "euclidean",
    encoding: o.Encoding = None,
    delimiter: o.Delimiter = None,
    decimal: o.Decimal = None,
    sheet: o.Sheet = None,
    skip: o.Skip = 0,
    header: o.Header = None,
    labels: o.Labels = None,
    diagonal: o.Diagonal = None,
    directed: o.Directed = False,
    symmetrize: o.Symmetrize = None,
    missing: o.Missing = "error",
) -> None:
    """Run methods over a benchmark. Run again, it does only what is missing.

    The options from --criterion on are for a folder of real matrices.
    """
    reading = o.reading_options(locals())
    from ..harness.evaluation import evaluate

    reading |= {"input": input} if input != "matrix" else {}
    reading |= {"metric": metric} if metric != "euclidean" else {}
    board = evaluate(
        store, method, out, protocol=protocol, per_cell=per_cell, split=split,
        criteria=criterion or (),
        seed=seed, controls=controls, timeout=timeout, memory=memory, jobs=jobs,
        scheduler=scheduler, progress=True, **reading,
    )  # fmt: skip
    _report(board, out)


def leaderboard(
    folders: o.Runs,
    by: Annotated[
        str | None, Option(metavar="COLUMN", help="size, noise, cluster_noise, swaps or shapes.")
    ] = None,
    criterion: Annotated[
        list[str] | None, Option(help="Add a classical criterion's mean. Repeatable.")
    ] = None,
    format: Annotated[
        str | None, Option("--format", metavar="csv|markdown|latex", help="Print in this format.")
    ] = None,
    out: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Write .parquet, .csv, .md or .tex. Repeatable."),
    ] = None,
    store: o.MovedStore = None,
    force: o.Force = False,
) -> None:
    """Merge results into one leaderboard."""
    from .._files import require_new_file
    from ..errors import require_choice
    from ..harness.ranking import leaderboard
    from ..harness.tables import FORMATS, as_text, write_leaderboard

    for file in out or ():
        require_choice("ending", file.suffix.lower(), FORMATS)
        require_new_file(file, force)
    board = leaderboard(*folders, by=by, criteria=criterion or (), store=store)
    print(as_text(board, format), end="") if format else print_leaderboard(board)
    for file in out or ():
        write_leaderboard(board, file, FORMATS[file.suffix.lower()])


def compare(
    arguments: Annotated[
        list[str],
        Argument(metavar="DIR... FIRST SECOND", help="Results folders, then two methods."),
    ],
    protocol: Annotated[
        str | None, Option(metavar="paper|shuffled", help="[default: both]")
    ] = None,
) -> None:
    """Print the paired difference of two methods, with its 95% interval."""
    from .._text import printable
    from ..errors import InputError
    from ..harness.ranking import compare

    if len(arguments) < 3:
        raise InputError("give a results folder and two methods: compare DIR FIRST SECOND")
    table = compare(*arguments[:-2], methods=arguments[-2:], protocol=protocol)
    print(printable(f"Performance of {arguments[-2]} less that of {arguments[-1]}"))
    signed = {
        name: table[name].map("{:+.3f}".format) for name in ("difference", "ci_low", "ci_high")
    }
    print_table(table.columns, table.assign(**signed).to_numpy(), left=(0, 1, 2))


def publish(
    folders: o.Runs,
    out: Annotated[Path, Option(metavar="SITE", help="A new folder, or a site to update.")],
    title: Annotated[str, Option()] = "ReorderBench leaderboard",
    store: o.MovedStore = None,
) -> None:
    """Write the leaderboard as a static site."""
    from ..site.publishing import publish

    print(publish(*folders, out=out, title=title, store=store))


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
    """Write samples without their answers, for a method that runs elsewhere."""
    from ..harness.exchange import export_samples
    from ..store.benchmark import Benchmark

    count = export_samples(
        Benchmark(store), out, protocol=protocol or "paper", split=split, per_cell=per_cell,
        file_format=format, with_pattern=with_pattern, progress=True,
    )  # fmt: skip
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
    """Score orders that were made elsewhere."""
    from ..harness.exchange import submit_orders

    _report(submit_orders(export, orders, name, out, store), out)


def _report(board: Any, folder: Path) -> None:
    from .._text import printable
    from ..harness.results import Results

    print_leaderboard(board)
    if board["failures"].any():
        for method, reason in Results(folder).first_failures().items():
            print(printable(f"First failure of {method}: {reason}"))
    print(f"\nResults are in {folder}.")
