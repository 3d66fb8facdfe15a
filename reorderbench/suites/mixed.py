"""Two to four patterns in one symmetric matrix."""

from ..core.patterns import PATTERNS
from ..store.recipes import MIXED_RECIPE
from .declaration import Measure, Official, register
from .shapes import shapes_suite

_MEANING = "Under each pattern's name is the score of its shapes alone."
_PARTS = [Measure(name, _MEANING * (name == "band"), "beside", failed=None) for name in PATTERNS]

register(
    shapes_suite(
        MIXED_RECIPE, _PARTS, official=Official({"seed": 103, "sizes": [100, 200, 300, 400]}, 10)
    )
)
