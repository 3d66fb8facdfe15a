"""A benchmark sample beside its truth, with the regions that the scorer matched."""

from typing import Any

import numpy as np

from .._axes import new_axes, set_title
from ..scoring.pattern_score import Region, score
from ..store.sample import Sample
from .canvas import as_table, shade


def draw_sample(sample: Sample) -> Any:
    from matplotlib.patches import Polygon

    axes = new_axes(1, 2, (11, 6))
    for ax, title, values in zip(
        axes, ("sample", "truth"), (sample.matrix, sample.truth), strict=True
    ):
        result = score(values, sample.pattern, sample.shapes)
        shade(ax, as_table(values), vmin=0, vmax=1)
        set_title(ax, f"{title}: score {result.value:.3f}")
        for corners in (
            _outline(sample.pattern, region) for region in result.regions if region.position
        ):
            for mirrored in (corners, corners[:, ::-1]):
                ax.add_patch(Polygon(mirrored, fill=False, edgecolor="tab:red", linewidth=1))
    details = f"noise {sample.noise}, cluster noise {sample.cluster_noise}, {sample.swaps} swaps"
    axes[0].figure.suptitle(f"{sample.sample_id} ({details}); matched regions in red", fontsize=11)
    return axes


def _outline(pattern: str, region: Region) -> Any:
    """Corners as (x, y)."""
    assert region.position is not None
    (row, column), (a, b) = region.position, region.shape
    if pattern == "band":
        corners = [(0, 0), (a, 0), (b, b - a), (b, b), (b - 1, b), (0, 1)]
    else:
        corners = [(0, 0), (b, 0), (b, a), (0, a)]
    return np.array(corners) + np.array([column - 0.5, row - 0.5])
