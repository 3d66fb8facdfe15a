"""Commands for one matrix."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from .._runtime.progress import say
from . import options as o
from .output import better_end, print_table
from .read_flags import with_picture_flags, with_reading_flags

_CONSTRAINTS, _CERTAINTY = "What the order must respect", "How sure the order is"

Out = Annotated[Path | None, Option(metavar="FILE", help="Instead of CSV on standard output.")]
Plot = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        help="A PNG, SVG or PDF picture, or an HTML viewer.",
        rich_help_panel=o.PICTURE,
    ),
]
PlotKind = Annotated[
    str,
    Option(
        metavar="KIND",
        help="matrix (before and after), ordered, heatmap, bertin, dissimilarity, ivat, compare "
        "or stability.",
        rich_help_panel=o.PICTURE,
    ),
]
Transform = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help="log, sqrt, rank, rank-columns, zscore, zscore-rows, hellinger, log-ratio or "
        "standard; the output keeps its values.",
    ),
]


@with_reading_flags
@with_picture_flags
def reorder(
    file: o.File,
    method: Annotated[
        list[str] | None,
        Option(
            "--method",
            "-m",
            help='NAME or "NAME[key=value]"; of several, the best is kept.  [default: auto]',
        ),
    ] = None,
    out: Out = None,
    order: Annotated[
        bool,
        Option("--order", help="Give only the order: axis, position, index, label and any group."),
    ] = False,
    axes: Annotated[
        str,
        Option(metavar="rows|columns|both|joint", help="joint is one order for a square matrix."),
    ] = "both",
    within: Annotated[
        list[str] | None,
        Option(
            metavar="FILE_OR_COLUMN",
            help="Groups of rows or of columns, which stay whole; FILE:COLUMN picks a sample "
            "sheet's column. Repeat it to nest factors.",
            rich_help_panel=_CONSTRAINTS,
        ),
    ] = None,
    column_within: Annotated[
        list[str] | None,
        Option(
            metavar="FILE_OR_ROW",
            help="The same, where the labels do not tell the axis.",
            rich_help_panel=_CONSTRAINTS,
        ),
    ] = None,
    sequence: Annotated[
        list[str] | None,
        Option(
            metavar="GROUP,...",
            help="The sequence of one factor's groups. Repeatable.",
            rich_help_panel=_CONSTRAINTS,
        ),
    ] = None,
    first: Annotated[
        str | None,
        Option(
            metavar="LABEL",
            help="A row or column that belongs at the start.",
            rich_help_panel=_CONSTRAINTS,
        ),
    ] = None,
    last: Annotated[
        str | None,
        Option(
            metavar="LABEL",
            help="A row or column that belongs at the end.",
            rich_help_panel=_CONSTRAINTS,
        ),
    ] = None,
    together: Annotated[
        list[str] | None,
        Option(
            "--with",
            metavar="FILE",
            help="Another matrix that the order must suit. Repeatable.",
            rich_help_panel=_CONSTRAINTS,
        ),
    ] = None,
    transform: Transform = None,
    stability: Annotated[
        bool,
        Option(
            "--stability",
            help="Say how sure the order is; --order then has each interval.",
            rich_help_panel=_CERTAINTY,
        ),
    ] = False,
    resamples: Annotated[
        int | None,
        Option(metavar="N", help="For --stability.  [default: 50]", rich_help_panel=_CERTAINTY),
    ] = None,
    plot: Plot = None,
    plot_kind: PlotKind = "matrix",
    clusters: Annotated[
        int | None,
        Option(metavar="K", help="For the dissimilarity plot.", rich_help_panel=o.PICTURE),
    ] = None,
    criterion: Annotated[
        list[str] | None, Option(help="To report; the first picks the best. Repeatable.")
    ] = None,
    seed: o.Seed = 0,
    seeds: Annotated[int, Option(metavar="N", help="Keep the best of N seeds.")] = 1,
    pattern: Annotated[
        str | None, Option(metavar="NAME", help="For methods that are told it.")
    ] = None,
    force: o.Force = False,
    metric: o.Metric = "euclidean",
    *,
    looks: dict[str, Any],
    reading: dict[str, Any],
) -> None:
    """Read a matrix from a file, and put its rows and columns in a good order."""
    from ..core.transforms import resolved_transform
    from ..errors import InputError, require_whole
    from ..ordering.dispatch import DEFAULT_METHOD
    from ..ordering.plan import plan_for
    from ..ordering.stability import RESAMPLES, MethodCall, require_resamplable, stability_of
    from . import matrix_report, one_matrix
    from .matrix_picture import PictureRequest

    require_whole("--seeds", seeds, 1)
    stability = stability or resamples is not None or plot_kind == "stability"
    resamples = RESAMPLES if resamples is None else resamples
    grouped = within or column_within or sequence
    if stability and (together or grouped or axes == "columns" or len(method or ()) > 1):
        raise InputError("--stability takes one method, and no --with, --within or --axes columns")
    picture = PictureRequest.checked(plot, plot_kind, looks, clusters, force)
    output = one_matrix.Output(out, order, picture)
    output.check(force)
    kind = reading.get("input", "matrix")
    table, groups = output.labelled(one_matrix.load(file, reading), within or []), None
    given = one_matrix.checked(file, table, kind, metric)
    matrix_report.report_reading(file, table, given)
    for objective in matrix_report.criteria_for(given, criterion).values():
        objective.require_fits(given)
    output = output.for_table(table)
    output = output._replace(transform=resolved_transform(given.data, transform, kind))
    problem = one_matrix.checked(file, table, kind, metric, transform) if transform else given
    if stability:
        require_resamplable(problem, resamples)
    if grouped:
        from .annotations import groups_named

        groups = groups_named(table, within or [], column_within or [], sequence or [])
    plan = plan_for(table, problem, axes, groups, first=first, last=last)
    calling = one_matrix.Calling(range(seed, seed + seeds), pattern, plan)
    if together:
        others = [(name, one_matrix.load(name, reading)) for name in together]
        problems = [one_matrix.checked(*other, kind, metric, transform) for other in others]
        runs = [one_matrix.reorder_together([problem, *problems], method, calling)]
    else:
        runs = one_matrix.choose(problem, method, criterion, calling)
    matrix_report.report_distances(table, given, runs[-1])
    matrix_report.report_result(given, runs[-1], criterion)
    if stability:
        called = MethodCall(method[0] if method else DEFAULT_METHOD, pattern, {}, axes)
        found = stability_of(problem, runs[-1], called, resamples, seed, progress=True)
        matrix_report.report_stability(found, order)
        output = output._replace(stability=found)
    output.write(table, runs[-1])
    output.draw(file, table, runs, input=kind, metric=metric)


@with_reading_flags
@with_picture_flags
def apply(
    order: Annotated[Path, Argument(metavar="ORDER", help="What reorder --order wrote.")],
    file: o.File,
    out: Out = None,
    transform: Transform = None,
    plot: Plot = None,
    plot_kind: Annotated[str, Option(metavar="KIND", help="matrix, ordered or bertin.")] = "matrix",
    force: o.Force = False,
    *,
    looks: dict[str, Any],
    reading: dict[str, Any],
) -> None:
    """Put another matrix, or a table of annotations, in a saved order, by label."""
    from ..errors import require_choice
    from . import one_matrix
    from .matrix_picture import PictureRequest

    require_choice("--plot-kind", plot_kind, ("matrix", "ordered", "bertin"))
    picture = PictureRequest.checked(plot, plot_kind, looks, None, force)
    output = one_matrix.Output(out, picture=picture, transform=transform)
    output.check(force)
    one_matrix.apply_saved(order, file, reading, output)


@with_reading_flags
def score(
    file: o.File,
    criterion: Annotated[
        list[str] | None, Option(help="Instead of all that apply. Repeatable.")
    ] = None,
    metric: o.Metric = "euclidean",
    *,
    reading: dict[str, Any],
) -> None:
    """Print a matrix's criteria in its given order, and its estimated pattern scores."""
    import numpy as np

    from . import matrix_report, one_matrix

    table = one_matrix.load(file, reading)
    problem = one_matrix.checked(file, table, reading.get("input", "matrix"), metric)
    matrix_report.report_reading(file, table, problem)
    matrix_report.report_distances(table, problem)
    rows = [
        (
            name,
            f"{objective.evaluate(problem, np.arange(problem.size)):.10g}",
            better_end(objective),
        )
        for name, objective in matrix_report.criteria_for(
            problem, criterion, everything=True
        ).items()
    ]
    print_table(["criterion", "value", "better"], rows, left=(0, 2))
    if criterion:
        return
    if not problem.symmetric or problem.size > matrix_report.MOST_FOR_DENSE:
        most = f"{matrix_report.MOST_FOR_DENSE:,}"
        say(f"Pattern scores are estimated only for symmetric matrices of up to {most} rows.")
        return
    from ..learned.scorer import estimate_scores

    print()
    print_table(
        ["pattern", "estimated score"],
        [(name, f"{value:.2f}") for name, value in estimate_scores(problem.matrix).items()],
    )
    say("A score runs from 0 to 1. The noise in a small matrix can get a high one too.")
