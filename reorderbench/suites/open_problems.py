"""What the paper leaves open: several patterns in one matrix, tables, and directed graphs."""

from collections.abc import Sequence
from dataclasses import replace

from ..patterns import PATTERNS
from .declaration import Measure, Official, register
from .shapes import ShapesSource, shapes_suite


class MixedSource(ShapesSource):
    suite = "mixed"


class TablesSource(ShapesSource):
    suite = "tables"


class DirectedSource(ShapesSource):
    suite = "directed"


_MEANING = "Under each pattern's name is the score of its shapes alone."
_PARTS = [Measure(name, _MEANING * (name == "band"), "beside", failed=None) for name in PATTERNS]


def _register(source: type[ShapesSource], official: Official, more: Sequence[Measure] = ()) -> None:
    register(replace(shapes_suite(source.suite, source, more), official=official))


_register(MixedSource, Official({"seed": 103, "sizes": [100, 200, 300, 400]}, 10), _PARTS)
_register(TablesSource, Official({"seed": 104, "sizes": [200, 400]}, 8))
_register(DirectedSource, Official({"seed": 105, "sizes": [100, 300]}, 6))
