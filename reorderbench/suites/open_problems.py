"""What the paper leaves open: several patterns in one matrix, tables, and directed graphs."""

from ..patterns import PATTERNS
from .declaration import Measure, register
from .shapes import ShapesSource, shapes_suite


class MixedSource(ShapesSource):
    suite = "mixed"


class TablesSource(ShapesSource):
    suite = "tables"


class DirectedSource(ShapesSource):
    suite = "directed"


_MEANING = "Under each pattern's name is the score of its shapes alone."
_PARTS = [Measure(name, _MEANING * (name == "band"), "beside", failed=None) for name in PATTERNS]

register(shapes_suite(MixedSource.suite, MixedSource, _PARTS))
register(shapes_suite(TablesSource.suite, TablesSource))
register(shapes_suite(DirectedSource.suite, DirectedSource))
