"""Generated matrices that look like real ones."""

from ..store.recipes import STRUCTURE_RECIPE
from .declaration import Official, register
from .families import families_suite

_SAMPLES = {"seed": 102, "sizes": [80, 200, 500]}
# The second edition has the families of the preset `realistic`.
_OFFICIAL = Official(
    {**_SAMPLES, "patterns": list(STRUCTURE_RECIPE.families)}, 10, (Official(_SAMPLES, 10),)
)

register(families_suite(STRUCTURE_RECIPE, official=_OFFICIAL))
