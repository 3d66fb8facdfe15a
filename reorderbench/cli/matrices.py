"""Commands for one matrix, and the lists of what they can use."""

import sys
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from . import options as o
from .output import print_table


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
    out: Annotated[
        Path | None, Option(metavar="FILE", help="Instead of CSV on standard output.")
    ] = None,
    order: Annotated[
        bool,
        Option("--order", help="Give only the order: axis, position, index, label and any group."),
    ] = False,
    plot: Annotated[Path | None, Option(metavar="PICTURE", help="A PNG, SVG or PDF file.")] = None,
    plot_kind: Annotated[
        str, Option(metavar="KIND", help="matrix, heatmap, bertin, dissimilarity or compare.")
    ] = "matrix",
    clusters: Annotated[int | None, Option(metavar="K", help="For the dissimilarity plot.")] = None,
    criterion: Annotated[
        list[str] | None, Option(help="To report; the first picks the best. Repeatable.")
    ] = None,
    seed: o.Seed = 0,
    seeds: Annotated[int, Option(metavar="N", help="Keep the best of N seeds.")] = 1,
    pattern: Annotated[
        str | None, Option(metavar="NAME", help="For methods that are told it.")
    ] = None,
    force: o.Force = False,
    input: o.Input = "matrix",
    metric: o.Metric = "euclidean",
    format: o.Format = None,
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
    """Put the matrix in a file in a good order."""
    reading = o.reading_options(locals())
    from ..errors import require_whole
    from . import one_matrix

    require_whole("--seeds", seeds, 1)
    out_format = one_matrix.check_outputs(out, order, plot, plot_kind, force)
    table, problem = one_matrix.load(file, reading, input, metric)
    judges = one_matrix.judges_for(problem, criterion)
    one_matrix.check_fit(table, out_format, order)
    result, runs = one_matrix.choose(problem, method, criterion, range(seed, seed + seeds), pattern)
    one_matrix.report(problem, result, judges)
    one_matrix.write(table, result, out, out_format, order)
    if plot:
        one_matrix.draw(table, problem, result, runs, plot, plot_kind, clusters)


def score(
    file: o.File,
    criterion: Annotated[
        list[str] | None, Option(help="Instead of all that apply. Repeatable.")
    ] = None,
    input: o.Input = "matrix",
    metric: o.Metric = "euclidean",
    format: o.Format = None,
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
    """Print a matrix's criteria in its given order, and its estimated pattern scores."""
    reading = o.reading_options(locals())
    import numpy as np

    from . import one_matrix

    _, problem = one_matrix.load(file, reading, input, metric)
    judges = one_matrix.judges_for(problem, criterion, everything=True)
    rows = [
        (name, f"{judge.evaluate(problem, np.arange(problem.size)):.10g}", _better(judge))
        for name, judge in judges.items()
    ]
    print_table(["criterion", "value", "better"], rows, left=(0, 2))
    if not criterion and problem.symmetric and problem.size <= one_matrix.MOST_FOR_DENSE:
        from ..learned.scorer import estimate_scores

        print()
        print_table(
            ["pattern", "estimated score"],
            [(name, f"{value:.2f}") for name, value in estimate_scores(problem.matrix).items()],
        )


def methods(
    name: Annotated[
        str | None, Argument(metavar="[NAME]", help="Describe this one in full.")
    ] = None,
) -> None:
    """List the methods."""
    import inspect

    from ..baselines.registry import find_method, methods

    listed = [find_method(name)[0]] if name else list(methods().values())
    header = [
        "method",
        "family",
        "input",
        "optimises",
        "randomised",
        "size limit",
        "parameters",
        "reference",
    ]
    rows = [
        (
            m.name,
            m.family,
            m.needs,
            m.optimizes,
            "yes" if m.randomised else "no",
            f"{m.max_size:,}" if m.max_size else "none",
            _parameters(m),
            m.reference,
        )
        for m in sorted(listed, key=lambda method: (method.family, method.name))
    ]
    if name:
        print(inspect.getdoc(listed[0].function) or "", end="\n\n")
        sys.stdout.writelines(
            f"{key}: {value}\n" for key, value in zip(header, rows[0], strict=True) if value
        )
    else:
        print_table(header, rows, left=(0, 1, 2, 3, 4, 6, 7))


def criteria() -> None:
    """List the criteria."""
    from ..scoring.criteria import criteria

    rows = [(name, _better(c), _parameters(c), c.summary) for name, c in sorted(criteria().items())]
    print_table(["criterion", "better", "parameters", "definition"], rows, left=range(4))


def _better(criterion: Any) -> str:
    return "higher" if criterion.maximize else "lower"


def _parameters(entry: Any) -> str:
    return ", ".join(f"{key}={value}" for key, value in entry.defaults.items())
