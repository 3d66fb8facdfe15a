"""Where a template's shapes lie. Each pattern's module has `most_shapes` and `draw`."""

import math

from ...patterns import Shape
from ..stream import Stream
from . import band, block, offblock, star

__all__ = ["MAX_SHAPES", "draw_shapes", "shape_count"]

MAX_SHAPES = 15
_LAYOUTS = {"block": block, "offblock": offblock, "star": star, "band": band}


def shape_count(pattern: str, size: int, template: int) -> int:
    """The number of shapes of a cell's `template`-th template.

    A stride through all counts, starting in the middle, spreads even a few templates evenly.
    """
    most = min(MAX_SHAPES, _LAYOUTS[pattern].most_shapes(size))
    stride = next(s for s in range(most // 4 + 1, most + 2) if math.gcd(s, most) == 1)
    return 1 + (most // 2 + template * stride) % most


def draw_shapes(stream: Stream, pattern: str, size: int, count: int) -> list[Shape]:
    shapes: list[Shape] = _LAYOUTS[pattern].draw(stream, size, count)
    if pattern == "band" or stream.integer(0, 1):
        return shapes
    reverse = [Shape(size - r - a, size - c - b, a, b) for r, c, a, b in shapes]
    if pattern == "offblock":  # Reversal takes a rectangle below the diagonal: name its mirror.
        return [Shape(c, r, b, a) for r, c, a, b in reverse]
    return reverse
