"""What the charts of results share: the methods that they show, their styles, and the page."""

import re
import textwrap
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import pandas as pd

from .._runtime.escapes import printable
from .._runtime.files import PathLike
from ..baselines.controls import CONTROLS
from ..errors import InputError, require_choice
from ..results.board import Board
from ..results.competitors import Wanted, chosen_methods, own_methods
from ..results.leaderboards import board_of
from ..results.marks import marks_of
from ..results.merged import Merged
from ..results.own_measures import MeasureLike, measured
from ..results.statistics import units_of
from ..results.sums import unit_sums

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLUMN_WIDTH, POINTS = 3.3, 7
"""In inches, as in most two-column journals; and the size of the text."""
_OWN_COLOURS = ("#d55e00", "#b2004d", "#e69f00")
_OTHER_COLOURS = ("#0072b2", "#009e73", "#56b4e9", "#7b61a8", "#8a8a3c", "#00525e")
_SHARED_COLOURS = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5e3c99", "#8c510a"),
    *("#b2004d", "#00525e", "#8a8a3c", "#111111"),
)
_GREY = "0.45"
UNNAMED = "0.75"
"""The colour of the methods that no legend names."""
_MARKERS = "os^Dv<>Pph"
_LEGEND_LINE = 0.135
_SHORT_LABEL, _LONGEST_LABEL = 24, 46
_UPRIGHT_LINE = 36
"""The characters that fit beside the axes."""


class Palette:
    """Gives a method the same colour and marker in every chart that shares this palette."""

    def __init__(self) -> None:
        self._styles: dict[str, dict[str, str]] = {}

    def styles(self, names: Sequence[str]) -> dict[str, dict[str, str]]:
        for name in (name for name in names if name not in self._styles):
            everywhere = [style["color"] for style in self._styles.values()]
            colour = self._colour_for(name, names, everywhere)
            # Methods that share a colour differ in their marker.
            turn = everywhere.count(colour)
            place = (_GREY, *_SHARED_COLOURS).index(colour) + 3 * turn
            dashes = ("-", "--", "-.")[(turn + (name in CONTROLS)) % 3]
            marker = _MARKERS[place % len(_MARKERS)]
            self._styles[name] = {"color": colour, "marker": marker, "linestyle": dashes}
        return {name: self._styles[name] for name in names}

    def colour_if_named(self, name: str) -> str:
        return self._styles[name]["color"] if name in self._styles else UNNAMED

    def _colour_for(self, name: str, beside: Sequence[str], everywhere: list[str]) -> str:
        """That of the method's other settings, or the rarest in this chart and then in all."""
        if name in CONTROLS:
            return _GREY
        for other, style in self._styles.items():
            if other.partition("[")[0] == name.partition("[")[0]:
                return style["color"]
        here = [self._styles[other]["color"] for other in beside if other in self._styles]
        return min(_SHARED_COLOURS, key=lambda each: (here.count(each), everywhere.count(each)))


class Compared:
    """The ranked methods of one protocol."""

    def __init__(
        self,
        merged: Merged,
        board: Board,
        protocol: str | None,
        wanted: Wanted,
        palette: Palette | None = None,
    ):
        protocols = list(board.table["protocol"].unique())
        protocol = protocol or next(name for name in board.suite.protocols if name in protocols)
        require_choice("protocol", protocol, protocols)
        self.merged, self.board, self.protocol = (
            merged.restricted(board.part or "all").judged_by(board.measure),
            board,
            protocol,
        )
        self.measure, self._wanted, self._palette = board.measure, wanted, palette
        self.rows = board.table[(board.table["protocol"] == protocol) & board.table["rank"].notna()]
        if self.rows.empty:
            edited = board.table["changed"].any()
            raise InputError(
                f"no method is ranked under the {protocol} protocol: "
                + ("rows were changed; run reorderbench verify" if edited else "all lack samples")
            )
        self.methods = self.rows.drop_duplicates("method").set_index("method")
        self._of_the_user = own_methods(board, self.rows)
        self.own = [*self._of_the_user, *wanted.methods]
        """They are highlighted."""

    @classmethod
    def open(
        cls,
        folders: Sequence[PathLike],
        methods: str | Sequence[str] = (),
        top: int | None = None,
        protocol: str | None = None,
        measure: MeasureLike | None = None,
        split: str | None = None,
        store: PathLike | None = None,
    ) -> Self:
        merged, name = measured(Merged(folders, store), measure)
        wanted = Wanted(top, [methods] if isinstance(methods, str) else methods)
        return cls(merged, board_of(merged, measure=name, split=split), protocol, wanted)

    def shown(self, top: int, most: int) -> list[str]:
        return chosen_methods(self.board, self.rows, self._wanted, top, most)

    def sums(self, *labels: str) -> pd.DataFrame:
        """The measure's sum and `samples`, for each method, unit and value of the labels."""
        keys = list(dict.fromkeys(["protocol", "method", *labels, *units_of(self.board.suite)]))
        sums = unit_sums(self.merged, keys)
        sums = sums[(sums["protocol"] == self.protocol) & sums["method"].isin(self.methods.index)]
        return sums.groupby(keys[1:], as_index=False)[[self.measure.name, "samples"]].sum()

    @cached_property
    def merit_by_unit(self) -> pd.DataFrame:
        """Each unit's mean, in a column for each method, with higher better."""
        sums = self.sums().set_index([*units_of(self.board.suite), "method"])
        return (sums[self.measure.name] / sums["samples"]).unstack() * self.measure.sign

    def label(self, name: str, most: int = _LONGEST_LABEL) -> str:
        marks = marks_of(self.board, self.rows[self.rows["method"] == name], self._of_the_user)
        return " ".join([short_name(name, most), *marks])

    def styles(self, names: Sequence[str]) -> dict[str, dict[str, Any]]:
        """Warm and heavy for the user's. Markers and dashes tell them apart in grey too."""
        styles, counts = {}, {True: 0, False: 0}
        for k, name in enumerate(names):
            own = name in self.own
            colours = _OWN_COLOURS if own else _OTHER_COLOURS
            turn, place = divmod(counts[own], len(colours))
            style = {"color": colours[place], "linestyle": ("-", "--", "-.")[turn % 3]}
            if name in CONTROLS and not own:
                style = {"color": _GREY, "linestyle": "--" if name == CONTROLS[0] else ":"}
            else:
                counts[own] += 1
            weight = {"linewidth": 1.8 if own else 0.9, "markersize": 4.5 if own else 3}
            styles[name] = style | weight | {"marker": _MARKERS[k % 10], "zorder": 4 if own else 3}
        if self._palette:
            return {name: styles[name] | own for name, own in self._palette.styles(names).items()}
        return styles

    def colours(self, names: Sequence[str]) -> dict[str, str]:
        """For a chart that names its rows, and so needs only to set the user's methods apart."""
        if self._palette:
            return {name: style["color"] for name, style in self._palette.styles(names).items()}
        return {name: (_OWN_COLOURS if name in self.own else _OTHER_COLOURS)[0] for name in names}

    @property
    def axis_label(self) -> str:
        return self.measure.name + self.measure.hint


def short_name(method: str, most: int) -> str:
    """A long name loses its parameters' names, and then its middle, so that settings differ."""
    method = printable(method if len(method) <= most else re.sub(r"\w+=", "", method))
    return method if len(method) <= most else f"{method[: most // 2]}…{method[1 - most // 2 :]}"


def chart_axes(ax: "Axes | None", height: float, legend: Sequence[str] = ()) -> Any:
    """By default of a new figure of a column's width, with room below for the legend's labels."""
    if ax is None:
        import matplotlib.pyplot as plt

        lines = -(-len(legend) // _legend_columns(legend))
        size = COLUMN_WIDTH, height + _LEGEND_LINE * lines
        ax = plt.subplots(figsize=size, layout="constrained")[1]
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(color="0.92", linewidth=0.6)
    ax.set_axisbelow(True)
    ax.tick_params(which="both", labelsize=POINTS, length=2)
    return ax


def label_axes(ax: "Axes", x: str, y: str = "") -> None:
    ax.set_xlabel(printable(x), fontsize=POINTS + 1, parse_math=False)
    ax.set_ylabel(textwrap.fill(printable(y), _UPRIGHT_LINE), fontsize=POINTS + 1, parse_math=False)


def add_legend(
    ax: "Axes", lines: Sequence[Any], labels: Sequence[str], own: Sequence[bool]
) -> None:
    """Below the axes. It hangs from the axis label, so it is placed alike in any figure."""
    from matplotlib.transforms import ScaledTranslation

    below = ax.transAxes + ScaledTranslation(0, -0.4, ax.figure.dpi_scale_trans)
    legend = ax.legend(
        lines, [f" {label}" for label in labels],  # A leading underscore would hide a label.
        loc="upper right", bbox_to_anchor=(1, 0), bbox_transform=below, borderaxespad=0,
        ncols=_legend_columns(labels), fontsize=POINTS, frameon=False, labelspacing=0.3,
        columnspacing=0.8, handletextpad=0.2, handlelength=2.2, borderpad=0,
    )  # fmt: skip
    for text, bold in zip(legend.get_texts(), own, strict=True):
        text.set(parse_math=False, fontweight="bold" if bold else "normal")


def _legend_columns(labels: Sequence[str]) -> int:
    """The columns are filled one after the other, and are as wide as their longest labels."""
    half = -(-len(labels) // 2)
    widths = (max(map(len, own), default=0) for own in (labels[:half], labels[half:]))
    return 2 if sum(widths) <= 1.5 * _SHORT_LABEL else 1
