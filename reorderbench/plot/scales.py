"""From values to pixels and colours."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ..core.arrays import Array, as_numbers
from ..errors import InputError, unknown_choice

__all__ = ["Shading", "shading_of"]

_MOST_PIXELS = 500
_UNLIKE_RANGES = 8
_SKEWED = 15
"""If the largest value is this many times a typical one, the scale is logarithmic."""
_GAP_AMONG_GREYS, _GAP_AMONG_COLOURS = "#f3e2a0", "#8c8c8c"
_FAINTEST = 0.12
"""Where zeros are common, any other value has at least this share of the darkest shade."""


class Shading(NamedTuple):
    pixels: Array
    norm: Any
    cmap: Any
    meaning: str

    def colours(self) -> Array:
        return self.cmap(self.norm(np.ma.masked_invalid(self.pixels)))


def shading_of(values: Any, cmap: Any = None, plain: bool = False) -> Shading:
    """Dark is large, and signed values diverge from 0. With `plain`, the scale is linear."""
    from matplotlib import colors

    n, m = values.shape
    if sparse.issparse(values) and max(n, m) > _MOST_PIXELS:
        values, meaning = _counts_by_pixel(values), "non-zero cells in the pixel"
    else:
        values, meaning = as_numbers(values, "the matrix").astype(float), ""
        values, meaning = (values, "") if plain else _by_column(values)
    known = values[~np.isnan(values)]
    low, high = (known.min(), known.max()) if known.size else (0.0, 0.0)
    sizes, top = np.abs(known[known != 0]), max(-low, high)
    signed, typical = low < 0 < high, np.quantile(sizes, 0.25) if sizes.size else 0.0
    low, high = (
        (-top, top) if signed else (low, high) if low < high else (min(low, 0), max(high, 0) or 1)
    )
    skewed = sizes.size and top > _SKEWED * np.median(sizes) and (signed or low >= 0) and not plain
    norm = colors.Normalize(low, high)
    if skewed:
        norm = colors.SymLogNorm(max(typical, top * 1e-12), vmin=low, vmax=high)
    chosen = _colour_map(cmap or ("RdBu_r" if signed else "Greys"))
    if cmap is None and low == 0 and 2 * sizes.size < known.size and max(n, m) <= _MOST_PIXELS:
        shades = chosen(np.append(0, np.linspace(_FAINTEST, 1, 4095)))
        chosen = colors.ListedColormap(shades)
    if (
        known.size
        and max(n, m) <= 2 * _MOST_PIXELS
        and not meaning
        and np.isin(known, (0, 1)).all()
    ):
        chosen = colors.ListedColormap(chosen([0.0, 1.0]))
        norm = colors.BoundaryNorm([-0.5, 0.5, 1.5], 2)
    gap = _GAP_AMONG_GREYS if np.ptp(chosen(0.6)[:3]) < 0.01 else _GAP_AMONG_COLOURS
    return Shading(_averaged(values), norm, chosen.with_extremes(bad=gap), meaning)


def _colour_map(cmap: Any) -> Any:
    from matplotlib import colormaps

    if isinstance(cmap, str) and cmap not in colormaps:
        raise InputError(unknown_choice("colour map", cmap, colormaps))
    return colormaps.get_cmap(cmap)


def _counts_by_pixel(matrix: Any) -> Array:
    cells, (n, m) = matrix.tocoo(), matrix.shape
    height, width = min(n, _MOST_PIXELS), min(m, _MOST_PIXELS)
    pixels = cells.row * np.int64(height) // n * width + cells.col * np.int64(width) // m
    return np.bincount(pixels, cells.data != 0, height * width).reshape(height, width)


def _by_column(values: Array) -> tuple[Array, str]:
    """Columns in different units get a scale each. Where zeros are many, there is one unit."""
    lows, highs = np.fmin.reduce(values, axis=0), np.fmax.reduce(values, axis=0)
    ranges, zeros = np.nan_to_num(highs - lows), (values == 0).mean()
    unlike = ranges.max() >= _UNLIKE_RANGES * np.median(ranges) > 0
    if not unlike or zeros > 0.25 or np.array_equal(values, values.T, equal_nan=True):
        return values, ""
    if zeros or np.nanmin(lows) < 0:
        sizes = np.maximum(-lows, highs)
        return values / np.where(sizes > 0, sizes, 1), "share of the column's largest"
    return (values - lows) / np.where(ranges > 0, ranges, 1), "each column scaled to 0–1"


def _averaged(values: Array) -> Array:
    for axis, side in enumerate(values.shape):
        if side > 2 * _MOST_PIXELS:
            starts = np.arange(2 * _MOST_PIXELS) * side // (2 * _MOST_PIXELS)
            known = ~np.isnan(values)
            sums = np.add.reduceat(np.where(known, values, 0), starts, axis)
            with np.errstate(invalid="ignore"):
                values = sums / np.add.reduceat(known, starts, axis, dtype=np.int32)
    return values
