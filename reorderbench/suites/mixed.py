"""Two to four patterns in one symmetric matrix."""

from ..core.patterns import PATTERNS
from ..store.recipes import MIXED_RECIPE
from .declaration import Measure, Official, register
from .shapes import shapes_suite

_PARTS = [
    Measure(name, f"The score of the hidden {name} shapes alone.", "beside", failed=None)
    for name in PATTERNS
]

register(
    shapes_suite(
        MIXED_RECIPE,
        _PARTS,
        description="Generated symmetric matrices that each hide two to four of these patterns "
        "under noise: blocks, off-diagonal blocks, stars and bands.",
        official=Official({"seed": 103, "sizes": [100, 200, 300, 400]}, 10),
    )
)
