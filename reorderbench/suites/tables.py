"""Rectangular tables, whose rows and columns are ordered separately."""

from ..store.recipes import TABLES_RECIPE
from .declaration import Official, register
from .shapes import shapes_suite

_DESCRIPTION = (
    "Generated rectangular tables that hide blocks, crosses or bands under noise. Rows and columns "
    "are shuffled separately, and both orders are judged."
)
_OFFICIAL = Official({"seed": 104, "sizes": [200, 400]}, 8)

# In revision 1, a user's function that returned only rows was not called again for the columns.
register(shapes_suite(TABLES_RECIPE, description=_DESCRIPTION, official=_OFFICIAL, revision=2))
