"""The ReorderBench paper's benchmark: symmetric matrices with shapes of one pattern."""

from ..store.recipes import PAPER_RECIPE
from .declaration import Official, register
from .published import published_beside
from .shapes import shapes_suite

register(
    shapes_suite(
        PAPER_RECIPE,
        description="The benchmark of the ReorderBench paper (Zhu et al., 2025). Each symmetric "
        "matrix hides blocks, off-diagonal blocks, stars or bands under noise.",
        published=published_beside,
        type_in_format_1="store",
        new_in_format_2=("revealed",),
        official=Official({"seed": 101, "sizes": [100, 200, 300, 400]}, 20),
    )
)
