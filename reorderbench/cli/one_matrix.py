"""The steps of `reorder` and `score`: read, choose, report, write and draw."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from .._files import replacing, require_new_file
from .._jit import on_first_compile
from .._progress import say
from .._text import printable
from ..baselines.registry import find_method
from ..baselines.reordering import DEFAULT_METHOD, Reordering, choose_best, run_all
from ..baselines.structure.finding import FEWEST_TO_TELL
from ..baselines.structure.fit import CHANCE
from ..errors import InputError, require_choice
from ..files.formats import MatrixFile, format_to_write
from ..files.reading import read_matrix
from ..files.writing import (
    DELIMITERS,
    UNLABELLED,
    quoted,
    require_writable,
    text_lines,
    write_matrix,
)
from ..problem import Problem
from ..scoring.criteria import Criterion, criteria, find_criterion

_PLOTS = ("matrix", "heatmap", "bertin", "dissimilarity", "compare")
_USUAL = ("path_length", "2sum", "me", "neumann_stress", "bandwidth", "envelope")
_CUBIC = ("ar_events", "ar_deviations", "rgar", "gradient_raw")
# Criteria that nobody asked for by name are left out where they would take long.
_MOST_FOR_CUBIC, MOST_FOR_DENSE = 1500, 5000


def check_outputs(out: Path | None, order: bool, plot: Path | None, kind: str, force: bool) -> str:
    require_choice("--plot-kind", kind, _PLOTS)
    if plot:
        from ..plot.canvas import require_picture

        require_picture(plot)
        require_new_file(plot, force)
    if out is None:
        return "csv"
    require_new_file(out, force)
    if order and format_to_write(out) not in DELIMITERS:
        raise InputError("--order is written as text: end the name of --out in .csv, .tsv or .txt")
    return format_to_write(out)


def load(file: str, reading: dict[str, Any], kind: str, metric: str) -> tuple[MatrixFile, Problem]:
    on_first_compile(
        lambda: say("Compiling for first use, which can take a minute; it is then cached.")
    )
    table = read_matrix(file, **reading)
    try:
        problem = Problem.check(table.values, kind, metric)
    except InputError as error:
        hint = "; see --symmetrize" * ("must be symmetric" in str(error))
        raise InputError(f"{file}: {error}{hint}") from None
    shape = f"{problem.shape[0]:,} × {problem.shape[1]:,}" + (
        ", symmetric" if problem.symmetric else ""
    )
    say(
        printable(
            f"Read {'standard input' if file == '-' else file}: {shape}; {'; '.join(table.notes)}."
        )
    )
    if kind == "matrix" and _looks_like_distances(problem):
        say("Only its diagonal is zero: if these are distances, pass --input dissimilarity.")
    if not problem.symmetric and table.row_labels and table.row_labels == table.column_labels:
        say("It is not symmetric, so rows and columns are ordered separately; see --symmetrize.")
    return table, problem


def check_fit(table: MatrixFile, out_format: str, order: bool) -> None:
    if not order:
        require_writable(table, out_format)
        if out_format in UNLABELLED and (table.row_labels or table.column_labels):
            say(f"The {out_format} format has no labels; --order gives them.")


def judges_for(
    problem: Problem, names: list[str] | None, everything: bool = False
) -> dict[str, Criterion]:
    if names:
        return {name: find_criterion(name) for name in names}

    def applies(judge: Criterion) -> bool:
        if judge.needs == "graph":
            return (
                problem.symmetric
                and problem.kind != "dissimilarity"
                and (everything or sparse.issparse(problem.data))
            )
        most = _MOST_FOR_CUBIC if judge.name in _CUBIC else MOST_FOR_DENSE
        return problem.shape[0] * problem.shape[1] <= most**2 and (
            problem.size <= most or judge.needs == "matrix"
        )

    judges = (
        find_criterion(name) for name in (criteria() if everything else _USUAL) if name != "stress"
    )
    return {judge.name: judge for judge in judges if applies(judge)}


def choose(
    problem: Problem,
    names: list[str] | None,
    criterion: list[str] | None,
    seeds: range,
    pattern: str | None,
) -> tuple[Reordering, list[Reordering]]:
    names = names or [DEFAULT_METHOD]
    runs = run_all(problem, names, seeds, pattern)
    results = [result for result, _ in runs]
    if len(runs) == 1:
        return results[0], results
    own = {find_method(name)[0].optimizes for name in names}
    judge = find_criterion(
        criterion[0]
        if criterion
        else own.pop()
        if len(own) == 1 and own <= set(criteria())
        else "path_length"
    )
    best = choose_best(problem, runs, judge)
    say(f"Kept the best of {len(runs)} runs by {judge.name}: seed {best.info['seed']}.")
    return best, results


def report(problem: Problem, result: Reordering, judges: dict[str, Criterion]) -> None:
    facts = [
        f"{key} {value}"
        for key, value in result.info.items()
        if key in ("objective", "bound", "optimal")
    ]
    say(printable(f"Ordered by {result.method}" + "".join(f"; {fact}" for fact in facts) + "."))
    if result.structure:
        say(_finding(result))
    for name, judge in judges.items():
        before = judge.evaluate(problem, np.arange(problem.size))
        after = judge.evaluate(problem, result.rows, result.columns)
        say(
            f"  {name:<15} {before:>12.7g} -> {after:<12.7g} "
            f"({'higher' if judge.maximize else 'lower'} is better)"
        )


def write(
    table: MatrixFile, result: Reordering, out: Path | None, out_format: str, order: bool
) -> None:
    if out is not None and not order:
        write_matrix(table.take(result.rows, result.columns), out, out_format)
        return
    delimiter = DELIMITERS[out_format]
    lines = (
        _order_lines(table, result, delimiter)
        if order
        else text_lines(table.take(result.rows, result.columns), delimiter)
    )
    if out is None:
        sys.stdout.buffer.writelines(lines)
        sys.stdout.buffer.flush()
    else:
        with replacing(out) as partial, partial.open("wb") as file:
            file.writelines(lines)


def draw(
    table: MatrixFile, problem: Problem, result: Reordering, runs: list[Reordering],
    path: Path, kind: str, clusters: int | None,
) -> None:  # fmt: skip
    from .. import plot
    from ..baselines.solvers.linkage import LINKAGES
    from ..plot.canvas import save

    views = {"input": problem.kind, "metric": problem.metric}
    if kind == "heatmap":
        linkage = next((name for name in LINKAGES if result.method == f"olo_{name}"), "ward")
        if result.method != f"olo_{linkage}":
            say("The heat map follows its dendrograms, which is the order of olo_ward.")
        axes = plot.heatmap(table, linkage, **views)
    elif kind == "dissimilarity":
        on_distances = find_method(result.method)[0].needs in ("dissimilarity", "similarity")
        axes = plot.dissimilarity(
            table, clusters, method=result.method if on_distances else "olo_ward", **views
        )
    elif kind == "bertin":
        axes = plot.bertin(table, result)
    elif kind == "compare":
        axes = plot.compare(table, {run.method: run for run in (*runs, result)})
    else:
        axes = plot.before_after(table, result)
    save(axes, path)


def _order_lines(table: MatrixFile, result: Reordering, delimiter: str) -> Iterator[bytes]:
    groups = None if result.groups is None else result.groups.tolist()
    header = ["axis", "position", "index", "label"] + ["group"] * (groups is not None)
    yield (delimiter.join(header) + "\n").encode()
    for axis, order, labels in (
        ("row", result.rows, table.row_labels),
        ("column", result.columns, table.column_labels),
    ):
        for position, index in enumerate(order.tolist()):
            label = quoted(labels[index] if labels else "", delimiter)
            fields = [axis, str(position), str(index), label]
            if groups is not None:
                # A symmetric matrix's columns are its rows; a table's have no groups.
                grouped = order is result.rows and groups[index] >= 0
                fields.append(str(groups[index]) if grouped else "")
            yield (delimiter.join(fields) + "\n").encode()


def _finding(result: Reordering) -> str:
    if result.structure == "none":
        if len(result.rows) < FEWEST_TO_TELL:
            return "These are too few rows to tell structure from chance; like rows lie together."
        return "Found no structure that beats chance, and kept the order; -m olo_ward sorts anyway."
    count = 0 if result.groups is None else result.groups.max() + 1
    found = {
        "groups": f"{count} groups of rows",
        "gradient": "a gradient: the rows change gradually from first to last",
        "cycle": "a cycle: the last rows lead back to the first",
        "shapes": f"shapes of the pattern {result.pattern}",
    }[str(result.structure)]
    strength = result.info["strength"]
    if strength < CHANCE:
        return f"Fitted {found}, with no more evidence than chance gives."
    return f"Found {found} (evidence {strength:,.0f} nats; chance gives under {CHANCE:.0f})."


def _looks_like_distances(problem: Problem) -> bool:
    if not problem.symmetric or sparse.issparse(problem.data) or problem.size < 3:
        return False
    return not problem.data.diagonal().any() and (problem.data > 0).sum() == problem.size * (
        problem.size - 1
    )
