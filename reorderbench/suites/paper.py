"""The ReorderBench paper's benchmark: symmetric matrices with shapes of one pattern."""

from dataclasses import replace

from .declaration import Official, register
from .published import published_beside
from .shapes import ShapesSource, shapes_suite


class PaperSource(ShapesSource):
    suite = "paper"


register(
    replace(
        shapes_suite(PaperSource.suite, PaperSource),
        published=published_beside,
        official=Official({"seed": 101, "sizes": [100, 200, 300, 400]}, 20),
        type_in_format_1="store",
        new_in_format_2=("revealed",),
    )
)
