"""Directed graphs: the paper's shapes without their mirror images."""

from ..store.recipes import DIRECTED_RECIPE
from .declaration import Official, register
from .shapes import shapes_suite

register(shapes_suite(DIRECTED_RECIPE, official=Official({"seed": 105, "sizes": [100, 300]}, 6)))
