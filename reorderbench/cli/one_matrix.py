"""The steps of `reorder`, `apply` and `score`: read, choose, write and draw."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._runtime.escapes import printable
from .._runtime.files import replacing, require_new_file
from .._runtime.jit import on_first_compile
from .._runtime.progress import say
from ..adapters.lookup import find_method
from ..core.arrays import as_numbers
from ..core.problem import Problem
from ..core.tables.groups import groups_named
from ..core.tables.matrix_file import LabelColumn, MatrixFile
from ..core.tables.names import positions_of
from ..core.transforms import transformed
from ..errors import AsymmetryError, InputError, require_choice
from ..io.reader import checked_options, read_with
from ..io.registry import Format, formats
from ..io.saved_orders import order_lines
from ..io.text_output import text_lines
from ..io.truths import read_groups
from ..io.writer import format_to_write, require_writable, write_matrix
from ..ordering.combination import DEFAULT_FOR_SEVERAL, solve_together
from ..ordering.dispatch import DEFAULT_METHOD, Plan
from ..ordering.result import Reordering
from ..ordering.single_matrix import choose_best, run_all
from ..ordering.stability import Stability
from ..scoring.criteria import Criterion, criteria, find_criterion
from .kernels import compile_beside_auto

_PLOTS = ("matrix", "heatmap", "bertin", "dissimilarity", "ivat", "compare", "stability")


class Calling(NamedTuple):
    """How the methods are called."""

    seeds: range
    pattern: str | None
    plan: Plan


class Output(NamedTuple):
    out: Path | None
    only_order: bool = False
    plot: Path | None = None
    plot_kind: str = "matrix"
    cmap: str | None = None
    transform: str | None = None
    clusters: int | None = None
    stability: Stability | None = None

    @property
    def format(self) -> Format:
        return formats()["csv"] if self.out is None else format_to_write(self.out)

    def check(self, force: bool) -> None:
        """Before anything is read."""
        require_choice("--plot-kind", self.plot_kind, _PLOTS)
        if self.plot:
            from ..plot.canvas import require_picture
            from ..plot.scales import shading_of

            require_picture(self.plot)
            require_new_file(self.plot, force)
            shading_of(np.eye(1), self.cmap)
        if self.out is not None:
            require_new_file(self.out, force)
        if not self.format.delimiter and self.only_order:
            raise InputError(
                "--order is written as text: end the name of --out in .csv, .tsv or .txt"
            )

    def check_fit(self, table: MatrixFile) -> None:
        if not self.only_order:
            require_writable(table, self.format)
            if not self.format.labelled and (table.row_labels or table.column_labels):
                say(f"The {self.format.name} format has no labels; --order gives them.")

    def write(self, table: MatrixFile, result: Reordering) -> None:
        """Missing values are written as missing."""
        if self.out is not None and not self.only_order:
            write_matrix(result.apply(table.with_gaps()), self.out, self.format)
            return
        if self.only_order:
            intervals = self.stability.rows[["low", "high"]] if self.stability else {}
            lines = order_lines(table, result, self.format.delimiter or ",", dict(intervals))
        else:
            lines = text_lines(result.apply(table.with_gaps()), ",")
        if self.out is None:
            sys.stdout.buffer.writelines(lines)
            sys.stdout.buffer.flush()
        else:
            with replacing(self.out) as partial, partial.open("wb") as file:
                file.writelines(lines)

    def draw(self, table: MatrixFile, runs: list[Reordering], **views: Any) -> None:
        """The last run is the result. `views` has `input` and `metric`."""
        if self.plot is None:
            return
        from .. import plot
        from ..baselines.solvers.linkage import LINKAGES
        from ..plot.canvas import save
        from .matrix_report import listed_method

        result, kind = runs[-1], self.plot_kind
        axes: Any
        looks: dict[str, Any] = {"cmap": self.cmap, "transform": self.transform}
        if kind == "heatmap":
            linkage = next((name for name in LINKAGES if result.method == f"olo_{name}"), "ward")
            if result.method != f"olo_{linkage}":
                say("The heat map follows its dendrograms, which is the order of olo_ward.")
            axes = plot.heatmap(table, linkage, **views, **looks)
        elif kind == "dissimilarity":
            listed = listed_method(result)
            on_distances = listed and listed.needs in ("dissimilarity", "similarity")
            method = result.method if on_distances else "olo_ward"
            axes = plot.dissimilarity(table, self.clusters, method=method, **views, **looks)
        elif kind == "ivat":
            if result.method != "vat":
                say("The iVAT picture is in the order of vat.")
            axes = plot.ivat(table, **views, **looks)
        elif kind == "bertin":
            axes = plot.bertin(
                replace(table, values=transformed(table.values, self.transform)), result
            )
        elif kind == "stability" and self.stability:
            axes = plot.stability(self.stability)
        elif kind == "compare":
            axes = plot.compare(table, {run.method: run for run in runs}, **looks)
        else:
            axes = plot.before_after(table, result, outline=True, **looks)
        save(axes, self.plot)


def load(file: str, reading: dict[str, Any], keep_missing: bool = False) -> MatrixFile:
    """With `keep_missing`, missing values are no error, whether or not a flag says so."""
    on_first_compile(lambda: say("Compiling for first use; it is then cached."))
    options = checked_options(reading)
    if keep_missing and options.missing == "error":
        options.missing = "keep"
    return read_with(file, options)


def checked(
    file: str, table: MatrixFile, kind: str, metric: str, transform: str | None = None
) -> Problem:
    """Values that were imputed on reading stay imputed, except on the diagonal."""
    if table.gaps is not None:
        diagonal = np.eye(len(table.gaps), table.gaps.shape[1], dtype=np.bool_)
        table = replace(table, gaps=diagonal if table.gaps[diagonal].all() else None)
    try:
        return Problem.check(table, kind, metric, "keep", transform)
    except AsymmetryError as error:
        raise InputError(f"{file}: {error}; see --symmetrize") from None
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def groups_of(table: MatrixFile, within: str | None) -> tuple[MatrixFile, Any]:
    """Groups from a column, which then becomes a label, or else from a file."""
    names = table.column_labels or []
    if within is None:
        return table, None
    labelling = within in (table.corner, *dict(table.row_levels), *table.attributes)
    if within in names and not labelling:
        n, j = len(table.row_labels or table.values), names.index(within)
        groups = [f"{v:.15g}" for v in as_numbers(table.with_gaps().values[:, [j]], within).ravel()]
        table = table.take(np.arange(n), np.delete(np.arange(len(names)), j))
        if table.row_labels:
            return replace(
                table, row_levels=[*table.row_levels, LabelColumn(within, groups)]
            ), groups
        return replace(table, row_labels=groups, corner=within), groups
    if labelling or not Path(within).exists():
        try:
            return table, groups_named(table, within)
        except InputError as error:
            raise InputError(f"--within names neither a file nor a column: {error}") from None
    return table, read_groups(Path(within), table)


def choose(
    problem: Problem, names: list[str] | None, criterion: list[str] | None, calling: Calling
) -> list[Reordering]:
    """All runs, and last the best."""
    names = names or [DEFAULT_METHOD]
    if DEFAULT_METHOD in names:
        compile_beside_auto(problem)
    objective = None
    if len(names) > 1 or len(calling.seeds) > 1:
        objective = find_criterion(criterion[0]) if criterion else _shared_criterion(problem, names)
    runs = run_all(problem, names, calling.seeds, calling.pattern, calling.plan)
    results = [result for result, _ in runs]
    if calling.plan.axes == "both" and _parts_partners(problem, results[0]):
        say("It is not symmetric, so rows and columns are ordered apart; see --axes joint.")
    if objective is None or len(runs) == 1:
        return results
    best = choose_best(problem, runs, objective)
    seed = best.info["seed"]
    say(printable(f"Kept the best of {len(runs)} runs by {objective.name}: seed {seed}."))
    return [*results, best]


def reorder_together(
    problems: list[Problem], names: list[str] | None, calling: Calling
) -> Reordering:
    names, plan = names or [DEFAULT_FOR_SEVERAL], calling.plan
    if len(calling.seeds) > 1 or len(names) > 1 or plan.axes != "both" or plan.within is not None:
        raise InputError("--with takes one method and one seed, and no --axes or --within")
    return solve_together(problems, names[0], calling.seeds[0], calling.pattern, {})


def _shared_criterion(problem: Problem, names: list[str]) -> Criterion:
    """The one that all the methods aim at, or else a usual one that the matrix's size allows."""
    aims = {find_method(name)[0].optimizes for name in names}
    shared = aims & set(criteria()) if len(aims) == 1 else set()
    candidates = map(find_criterion, [*shared, "path_length"])
    return next((each for each in candidates if each.fits(problem)), find_criterion("envelope"))


def _parts_partners(problem: Problem, result: Reordering) -> bool:
    """Whether a row and the column of the same label have come to different positions."""
    rows, columns = problem.labels.rows, problem.labels.columns
    partners = positions_of(rows, columns) if rows and columns else None
    return partners is not None and bool((partners[result.rows] != result.columns).any())
