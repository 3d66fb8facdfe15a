"""Axes, and the text on them, for whatever is drawn."""

from typing import Any

import numpy as np

from ._text import printable

_LONGEST_LABEL = 28
_LABEL_POINTS = 7.5


def new_axes(rows: int, columns: int, size: tuple[float, float], **options: Any) -> Any:
    import matplotlib.pyplot as plt

    return plt.subplots(rows, columns, figsize=size, layout="constrained", **options)[1]


def label_axis(ax: Any, which: str, labels: list[str] | None) -> None:
    """Show as many labels as can be read, at even steps."""
    from matplotlib.ticker import MaxNLocator

    axis = getattr(ax, f"{which}axis")
    axis.set_tick_params(labelsize=_LABEL_POINTS, length=2)
    if not labels:
        axis.set_major_locator(MaxNLocator(6, integer=True))
        return
    box = ax.get_position()
    inches = (
        box.width * ax.figure.get_figwidth()
        if which == "x"
        else box.height * ax.figure.get_figheight()
    )
    step = int(np.ceil(len(labels) * _LABEL_POINTS * 1.15 / (72 * inches)))
    shown = [shortened(label) for label in labels[::step]]
    upright = which == "x" and max(map(len, shown)) * len(shown) * _LABEL_POINTS > 72 * inches
    axis.set_ticks(range(0, len(labels), step), shown, rotation=90 * upright, parse_math=False)


def set_title(ax: Any, title: str) -> None:
    ax.set_title(shortened(title, 60), fontsize=10, parse_math=False)


def shortened(label: str, most: int = _LONGEST_LABEL) -> str:
    label = printable(label)
    return label if len(label) <= most else label[: most - 1] + "…"
