"""A page for each sample that is drawn, on which a visitor compares two methods' orders."""

import math
from collections.abc import Iterator
from typing import Any

from scipy import sparse

from ..baselines.controls import CONTROLS
from ..plot.scales import Colouring
from ..plot.subject import Subject
from ..plot.viewer_page import viewer_data
from ..results.competitors import variants_in
from .gallery import GIVEN, TRUTH, Exhibit
from .rendering import Page
from .shown import Shown

__all__ = ["sample_pages"]

_DRAWN = 4
"""So many methods have pictures, which need no script."""
_MOST_CELLS = 1_000_000
"""A larger matrix has only the pictures, so that its page stays small."""


def sample_pages(suites: list[Shown]) -> Iterator[Page]:
    yield Page("compare.html", "compare.html", {"suites": suites})
    for shown in suites:
        table = shown.board.table
        for exhibit in shown.exhibits:
            ranked = table.loc[table["protocol"] == exhibit.protocol, "method"].unique()
            kept = [name for name in ranked if name in exhibit.answers]
            last = {*CONTROLS, *variants_in(table)}
            leaders = sorted(kept, key=lambda name: name in last)
            context = {
                "suites": suites,
                "shown": shown,
                "exhibit": exhibit,
                "pictures": exhibit.pictures(leaders[:_DRAWN]),
                "viewer": _viewer_data(exhibit, leaders),
                "lacking": len(ranked) - len(kept),
            }
            yield Page(exhibit.page, "sample.html", context)


def _viewer_data(exhibit: Exhibit, leaders: list[str]) -> dict[str, Any] | None:
    """The argument of the viewer's script, with the orders that its three panels begin with."""
    cells = exhibit.case.problem.data
    if (cells.nnz if sparse.issparse(cells) else math.prod(cells.shape)) > _MOST_CELLS:
        return None
    subject, answers = Subject(cells, Colouring()), sorted(exhibit.answers.items())
    references = (
        {GIVEN: None} if exhibit.true_orders is None else {TRUTH: exhibit.true_orders, GIVEN: None}
    )
    orders = [*references.values(), *(answer.orders for _, answer in answers)]
    names = [*references, *(name for name, _ in answers)]
    data = viewer_data(subject, {str(k): subject.panel(order) for k, order in enumerate(orders)})
    figures = [*[""] * len(references), *(answer.figure for _, answer in answers)]
    for order, name, figure in zip(data["orders"], names, figures, strict=True):
        order |= {"key": name, "name": f"{name} ({figure})" if figure else name}
    first, second = [*leaders, GIVEN, GIVEN][:2]
    return data | {"start": {"first": first, "second": second, "reference": names[0]}}
