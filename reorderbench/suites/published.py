"""Table III of the ReorderBench paper, for comparison. These figures are the authors'."""

from typing import TYPE_CHECKING

from ..core.patterns import KINDS, PATTERNS
from .declaration import Published

if TYPE_CHECKING:
    import pandas as pd

# By the name of our method of the same definition; block binary first, band continuous last.
PUBLISHED = {
    "deep model": (0.925, 0.926, 0.861, 0.912, 0.828, 0.854, 0.757, 0.759),
    "olo_ward": (0.892, 0.836, 0.795, 0.751, 0.475, 0.367, 0.275, 0.194),
    "gw_ward": (0.886, 0.815, 0.783, 0.724, 0.457, 0.333, 0.269, 0.189),
    "spin_nh": (0.895, 0.727, 0.766, 0.613, 0.495, 0.427, 0.247, 0.167),
    "bea_tsp": (0.852, 0.780, 0.723, 0.722, 0.433, 0.329, 0.273, 0.190),
    "r2e": (0.830, 0.628, 0.661, 0.559, 0.445, 0.380, 0.245, 0.176),
    "mds": (0.763, 0.539, 0.623, 0.525, 0.441, 0.368, 0.238, 0.171),
    "pca": (0.763, 0.539, 0.623, 0.525, 0.441, 0.368, 0.238, 0.171),
    "spectral_norm": (0.726, 0.517, 0.556, 0.443, 0.344, 0.237, 0.228, 0.161),
    "barycenter_median": (0.460, 0.360, 0.477, 0.414, 0.400, 0.264, 0.304, 0.252),
    "moment_sum": (0.557, 0.437, 0.403, 0.318, 0.297, 0.166, 0.219, 0.159),
}
_SIZES = {100, 200, 300, 400}
_NOTE = (
    "Published rows are from Table III of the ReorderBench paper: the authors' own split, "
    "at the same sizes. They are not ranked."
)


def published_beside(protocol: str, strata: "pd.DataFrame") -> Published | None:
    """Scores depend on the size, so the figures compare only where every cell has the paper's."""
    import pandas as pd

    sizes = strata.groupby(["pattern", "kind"])["size"].agg(set)
    if protocol != "paper" or any(own != _SIZES for own in sizes):
        return None
    cells = pd.MultiIndex.from_product([PATTERNS, KINDS])
    return Published(pd.DataFrame(PUBLISHED, cells).T, _NOTE, told_pattern=("deep model",))
