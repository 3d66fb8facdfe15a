"""Directed graphs: the paper's shapes without their mirror images."""

from ..store.recipes import DIRECTED_RECIPE
from .declaration import Official, register
from .shapes import shapes_suite

register(
    shapes_suite(
        DIRECTED_RECIPE,
        description="Generated directed networks that hide blocks, off-diagonal blocks, stars or "
        "bands under noise. A shape lies on only one side of the diagonal.",
        official=Official({"seed": 105, "sizes": [100, 300]}, 6),
    )
)
