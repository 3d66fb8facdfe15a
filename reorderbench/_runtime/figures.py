"""Axes, and the text on them, for whatever is drawn."""

import re
from itertools import takewhile
from typing import TYPE_CHECKING, Any

import numpy as np

from .escapes import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LONGEST_LABEL = 28
_LABEL_POINTS, _LINE_POINTS = 7.5, 8.6


def new_axes(rows: int, columns: int, size: tuple[float, float], **options: Any) -> Any:
    import matplotlib.pyplot as plt

    return plt.subplots(rows, columns, figsize=size, layout="constrained", **options)[1]


def label_axis(ax: "Axes", which: str, labels: list[str] | None) -> None:
    """Show as many labels as can be read, at even steps."""
    from matplotlib.ticker import FuncFormatter, MaxNLocator

    from .spaced_ticks import SpacedTicks

    axis = getattr(ax, f"{which}axis")
    axis.set_tick_params(labelsize=_LABEL_POINTS, length=2)
    if not labels:
        axis.set_major_locator(MaxNLocator(6, integer=True))
        return
    box = ax.get_position()
    width, height = np.divide(ax.figure.bbox.size, ax.figure.dpi)
    inches = box.width * width if which == "x" else box.height * height
    step = int(np.ceil(len(labels) * _LINE_POINTS / (72 * inches)))
    shown = _told_apart(labels[::step])
    upright = which == "x" and max(map(len, shown)) * len(shown) * _LABEL_POINTS > 72 * inches
    axis.set_ticks(range(0, len(labels), step), shown, rotation=90 * upright, parse_math=False)
    by_place = dict(zip(range(0, len(labels), step), shown, strict=True))
    axis.set_major_locator(SpacedTicks(ax, which, list(by_place), _LINE_POINTS))
    axis.set_major_formatter(FuncFormatter(lambda place, _: by_place.get(round(place), "")))


def _told_apart(labels: list[str]) -> list[str]:
    """Shorten long labels by their common prefix and suffix, and then by their middles."""
    labels = [printable(label) for label in labels]
    if max(map(len, labels)) > _LONGEST_LABEL and len(set(labels)) > 1:
        start = re.sub(r"[^\W_]*$", "", _shared_start(labels))
        labels = [f"…{label[len(start) :]}" if len(start) > 1 else label for label in labels]
    if max(map(len, labels)) > _LONGEST_LABEL and len(set(labels)) > 1:
        end = len(_shared_start([label[::-1] for label in labels]))
        labels = [f"{label[:-end]}…" if end > 1 else label for label in labels]
    for kept in (0, _LONGEST_LABEL // 2, _LONGEST_LABEL - 4):
        cut = [
            label[: _LONGEST_LABEL - kept - 1] + "…" + label[len(label) - kept :]
            if len(label) > _LONGEST_LABEL
            else label
            for label in labels
        ]
        if len(set(cut)) == len(set(labels)):
            break
    return cut


def _shared_start(texts: list[str]) -> str:
    pairs = zip(min(texts), max(texts), strict=False)
    return "".join(first for first, _ in takewhile(lambda pair: pair[0] == pair[1], pairs))


def set_title(ax: "Axes", title: str) -> None:
    ax.set_title(shortened(title, 60), fontsize=10, parse_math=False)


def shortened(label: str, most: int = _LONGEST_LABEL) -> str:
    label = printable(label)
    return label if len(label) <= most else label[: most - 1] + "…"
