"""Marks on a shaded matrix: outlines of shapes, and groups along its edge."""

from typing import Any

import numpy as np

from .._arrays import Array

_STRIP_WIDTH = 0.018


def outline(ax: Any, corners: Array, mirrored: bool, colour: str = "tab:red") -> None:
    """Corners are (x, y)."""
    from matplotlib.patches import Polygon

    for each in (corners, corners[:, ::-1])[: 1 + mirrored]:
        ax.add_patch(Polygon(each, fill=False, edgecolor=colour, linewidth=1))


def mark_groups(ax: Any, groups: Array) -> None:
    """A strip at the right, for the rows as they are drawn. A row in no group has -1."""
    from matplotlib import colormaps

    strip = ax.inset_axes([1.005, 0, _STRIP_WIDTH, 1])
    colours = colormaps["tab10"](groups % 10)
    colours[groups < 0] = 1
    strip.imshow(np.expand_dims(colours, 1), aspect="auto", interpolation="nearest")
    strip.set_axis_off()
