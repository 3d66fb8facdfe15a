"""Shaded matrices: one, before and after, and a grid of methods."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._axes import new_axes, set_title
from ..baselines.reordering import Reordering, reorder
from ..errors import InputError
from .canvas import as_table, figure_size, label_cells, shade


def matrix(
    data: Any, order: Any = None, *, ax: Any = None, title: str = "", colorbar: bool = True
) -> Any:
    """Shade a matrix, dark for large values.

    `order` is the result of `reorder`, an order of the rows, or a pair of row and column orders.
    """
    table = as_table(data, order)
    ax = new_axes(1, 1, figure_size(table.values.shape)) if ax is None else ax
    image, meaning = shade(ax, table)
    label_cells(ax, table)
    set_title(ax, title)
    if colorbar:
        add_colorbar(image, ax, meaning)
    return ax


def before_after(data: Any, order: Any, *, axes: Any = None) -> Any:
    """Shade a matrix as given and as reordered, on a pair of axes."""
    table = as_table(data)
    axes = new_axes(1, 2, figure_size(table.values.shape, 2)) if axes is None else axes
    matrix(table, ax=axes[0], title="as given", colorbar=False)
    matrix(
        table,
        order,
        ax=axes[1],
        title=order.method if isinstance(order, Reordering) else "reordered",
    )
    return axes


def compare(data: Any, methods: Any, *, axes: Any = None, **options: Any) -> Any:
    """Shade a matrix as given and under each method, in a grid.

    `methods` is a list of what `reorder` takes, which is run with `options`, or a mapping from
    titles to orders.
    """
    table = as_table(data)
    if not isinstance(methods, Mapping):
        methods = {(r := reorder(table.values, method, **options)).method: r for method in methods}
    panels = [("as given", None), *methods.items()]
    if axes is None:
        across = len(panels) if len(panels) <= 4 else min(5, int(np.ceil(len(panels) ** 0.5)))
        down = -(-len(panels) // across)
        axes = new_axes(down, across, (3.2 * across, 3.4 * down))
    if np.size(axes) < len(panels):
        raise InputError(f"the grid needs {len(panels)} axes, got {np.size(axes)}")
    for ax, (title, order) in zip(np.ravel(axes), panels, strict=False):
        shade(ax, as_table(table, order))
        ax.set(xticks=[], yticks=[])
        set_title(ax, title)
    for ax in np.ravel(axes)[len(panels) :]:
        ax.set_axis_off()
    return axes


def add_colorbar(image: Any, ax: Any, meaning: str) -> None:
    bar = ax.figure.colorbar(image, ax=ax, shrink=0.6, fraction=0.04)
    bar.ax.tick_params(labelsize=7.5)
    bar.set_label(meaning, fontsize=8)
