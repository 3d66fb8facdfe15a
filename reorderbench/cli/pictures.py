"""Commands that draw samples, answers and charts."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from .._runtime.escapes import printable
from ..errors import InputError
from . import options as o


def show(
    store: Annotated[str, Argument(metavar="STORE|RESULTS", help="Results need --method.")],
    sample: Annotated[
        str | None, Argument(metavar="[SAMPLE]", help="A row of the index, or a sample_id.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="PICTURE", help="A PNG, SVG or PDF file.")] = None,
    method: Annotated[
        str | None, Option("--method", "-m", metavar="NAME", help="Whose answers to show.")
    ] = None,
    worst: Annotated[
        int | None,
        Option(metavar="N", help="The samples where it is furthest behind.  [default: 6]"),
    ] = None,
    rerun: Annotated[
        bool,
        Option("--rerun", help="Print a failure's traceback, and call the method again, here."),
    ] = False,
    pdb: Annotated[bool, Option("--pdb", help="Rerun, and debug where it raises.")] = False,
    function: Annotated[
        str | None, Option(metavar="FILE.py:FUNCTION", help="For --rerun, if the method has moved.")
    ] = None,
    protocol: o.AnyProtocol = None,
    measure: o.Measure = None,
    split: Annotated[
        str | None,
        Option(
            metavar="development|test|all",
            help="Of real matrices.  [default: development]",
            rich_help_panel=o.SAMPLES,
        ),
    ] = None,
    moved: o.MovedStore = None,
    force: o.Force = False,
) -> None:
    """Draw a sample and its truth, or a method's worst cases; or run a failed call again."""
    from .._runtime.files import require_new_file
    from ..plot.canvas import require_picture, save
    from ..results.folder import results_in
    from ..results.record import RECORD

    if method is None and (worst or rerun or pdb or (results_in(Path(store))[0] / RECORD).exists()):
        raise InputError("to show results, name a method with --method")
    if sample is not None and worst is not None:
        raise InputError("give a sample or --worst, not both")
    if method is not None and (rerun or pdb):
        if out or worst:
            raise InputError("--rerun makes one call and draws nothing; drop --out and --worst")
        return _rerun(store, method, sample, function, protocol, moved, pdb)
    if out is None:
        raise InputError("name the picture with --out")
    require_picture(out)
    require_new_file(out, force)
    if method is None:
        return _draw_sample(store, sample, out)
    from ..plot.results import worst_cases

    axes = worst_cases(
        store,
        method=method,
        count=6 if worst is None else worst,
        samples=[sample] if sample else [],
        protocol=protocol,
        measure=measure,
        split=split,
        store=moved,
    )
    save(axes, out, crop=False)
    print(f"{out}: {', '.join(ax.get_gid() for ax in axes[:, 0])}")
    if portions := sorted({ax.get_label() for ax in axes[:, 0]} - {""}):
        print(f"These are from {' and '.join(portions)}.")


def figures(
    folders: o.Runs,
    out: Annotated[
        Path, Option(metavar="DIR|FILE", help="A folder; or for one chart, a PDF, SVG or PNG file.")
    ],
    kind: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="means, time, profile, critical-difference, or a label such as noise, swaps, "
            "level or size. Repeatable.  [default: all that apply]",
        ),
    ] = None,
    method: o.Shown = None,
    top: o.Top = None,
    format: Annotated[str, Option("--format", metavar="pdf|svg|png")] = "pdf",
    protocol: Annotated[
        str | None,
        Option(
            metavar="paper|shuffled|transposed",
            help="[default: the first that was run]",
            rich_help_panel=o.SAMPLES,
        ),
    ] = None,
    measure: o.Measure = None,
    split: o.RankedPart = None,
    store: o.MovedStore = None,
    force: o.Force = False,
) -> None:
    """Draw figures for print, one column wide, with your methods highlighted."""
    from .._runtime.files import require_new_file
    from ..errors import require_choice
    from ..plot.canvas import PICTURE_SUFFIXES, save
    from ..plot.chart import Compared
    from ..report.charts import figures_for_print
    from ..results.citing import statement_of

    require_choice("format", format, (suffix[1:] for suffix in PICTURE_SUFFIXES))
    single = out.suffix.lower() in PICTURE_SUFFIXES
    if single and len(kind or ()) != 1:
        raise InputError(f"{out} holds one figure; name it with --kind, or give a folder")
    compared = Compared.open(folders, method or (), top, protocol, measure, split, store)
    drawn = figures_for_print(compared, list(dict.fromkeys(kind or ())))
    files = {name: out if single else out / f"{name}.{format}" for name in drawn}
    if not single:
        out.mkdir(parents=True, exist_ok=True)
    for file in files.values():
        require_new_file(file, force)
    for name, file in files.items():
        save(drawn[name], file, crop=False)
        print(file)
    print(f"They show the {compared.protocol} protocol. {printable(statement_of(compared.board))}")


def _draw_sample(store: str, sample: str | None, out: Path) -> None:
    from ..plot.canvas import save
    from ..plot.sample import draw_sample
    from ..suites.opening import open_benchmark

    if sample is None:
        raise InputError("name a sample, by its row or its sample_id")
    bench = open_benchmark(store)
    try:
        chosen = bench[int(sample)] if sample.isdecimal() else bench[sample]
    except IndexError as error:
        raise InputError(str(error)) from None
    save(draw_sample(chosen), out)
    print(f"{out}: {chosen.sample_id}")


def _rerun(
    folder: str,
    method: str,
    sample: str | None,
    function: str | None,
    protocol: str | None,
    store: str | None,
    debug: bool,
) -> None:
    import pdb

    from ..errors import ReorderBenchError
    from ..harness.isolation.calls import traceback_of
    from ..harness.rerun import Call
    from ..results.lookup import row_of
    from ..results.merged import Merged

    def say(text: str) -> None:
        print("\n".join(map(printable, text.splitlines())), flush=True)

    merged = Merged([folder], store)
    call = Call(merged, row := row_of(merged, method, sample, protocol))
    where = f"{row['sample_id']}, {row['protocol']} protocol, seed {row['seed']}"
    say(f"{method} on {where}: {row['status']}")
    say(row["traceback"] if isinstance(row["traceback"], str) else row["reason"])
    say(f"\nRunning {function or call.given or method} again.")
    try:
        answer = call.answer(function)
    except ReorderBenchError:
        raise
    except Exception as error:
        say(traceback_of(error))
        if debug:
            pdb.post_mortem(error.__traceback__)
        raise Exit(1) from None
    values = call.case.measure(answer)
    figures = [f"{name} {values[name]:.3f}" for name in merged.suite.ranking if name in values]
    say(
        f"It returned an order, with {' and '.join(figures)}."
        if figures
        else "It returned an order."
    )
