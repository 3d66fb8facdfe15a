"""A page for each real matrix: its source, its pictures if its licence allows, and the results."""

from collections.abc import Callable, Iterator
from html import escape
from typing import Any

import pandas as pd

from ..datasets.catalogue import Dataset, datasets
from ..results.marks import notes_on_marks
from ..suites.cases import RowFacts
from . import html
from .credits import linked
from .gallery import draw_exhibits
from .shown import Shown
from .table_cells import notes_on_times, time_of

__all__ = ["matrix_pages"]

_LEADERS_DRAWN = 4


def matrix_pages(home: str, shown: Shown, save: Callable[[Any], str]) -> Iterator[tuple[str, str]]:
    """Each page's file and content. `save` writes a matrix as a picture, and names the file."""
    merged, by = shown.merged, shown.merged.suite.itemised_by
    if by is None:
        return
    board, known = shown.broken_down(by, shown.boards[0].measure.name), datasets()
    listed = {facts.matrix: facts for facts in merged.record.facts}
    firsts = pd.concat(frame[["protocol", by, "row"]] for frame in merged.frames([by]))
    protocol = board.main_protocols[0]
    firsts = (
        firsts[firsts["protocol"] == protocol].sort_values("row").drop_duplicates(by).set_index(by)
    )
    drawn = draw_exhibits(merged, firsts, save, _LEADERS_DRAWN) if merged.has_source else None
    exhibits = {exhibit.row: exhibit for exhibit in drawn or ()}
    for name, rows in board.table[board.table["protocol"] == protocol].groupby(by):
        facts = listed.get(name, RowFacts(first_row=0))
        # A user's matrix may have the name of one of ours.
        ours = name in known and facts.citation in ("", known[name].authors)
        body = [*html.definitions(_facts(facts, known[name] if ours else None))]
        if exhibit := exhibits.get(firsts.loc[name, "row"]):
            body.append('<div class="gallery">')
            for file, title, values in exhibit.pictures:
                figures = "".join(f" {value:.2f}" for value in (values or {}).values())
                body.append(html.picture(f"../{file}", title, escape(title + figures)))
            body.append("</div>")
        else:
            why = "it was not at hand" if drawn is None else "no stated licence allows that"
            body.append(f"<p>The matrix is not drawn, because {why}.</p>")
        lines = (
            (
                html.link_to(html.METHODS, method, "../") + html.tags_of(board, own),
                html.cells(board.measure.text(own["mean"].iloc[0]), time_of(board, own)),
            )
            for method, own in rows.groupby("method", sort=False)
        )
        body += ['<h2>Results</h2><div class="narrow">']
        body += [*html.plain_table(["method", board.measure.name, "ms"], lines), "</div>"]
        body += html.notes([*notes_on_marks(board, rows), *notes_on_times(board, rows)])
        yield html.page_of(html.MATRICES, name), html.document(name, body, home)


def _facts(facts: RowFacts, dataset: Dataset | None) -> dict[str, str]:
    texts = {
        "Matrix": f"{dataset.matrix} ({dataset.shape[0]:,} × {dataset.shape[1]:,})"
        if dataset
        else "",
        "Truth": dataset.truth if dataset else "",
        "Part": facts.part,
        "Collection": facts.collection,
        "Field": facts.field,
        "Form": facts.input,
        "By": facts.citation or (dataset.authors if dataset else ""),
        "Licence": dataset.terms if dataset else facts.licence or "not stated",
    }
    links = [linked(path, dataset.address(path)) for path in dataset.files] if dataset else []
    source = f"{escape(dataset.repository)}: {', '.join(links)}" if dataset else ""
    return {**{key: escape(text) for key, text in texts.items()}, "Source": source}
