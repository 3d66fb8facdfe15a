"""The site's one page. Every text passes through `escape`, and the page works without scripts."""

from collections.abc import Iterator
from html import escape
from itertools import groupby
from typing import Any

import pandas as pd

from .._files import format_bytes
from ..harness.merged import Merged
from ..harness.published import published_table
from ..harness.tables import TOLD, cell_name, cell_order, format_seconds, notes_on
from .charts import Chart
from .gallery import Exhibit

_POLICY = (
    "default-src 'none'; img-src 'self' file: data:; "
    "style-src 'self' file:; script-src 'self' file:"
)
_PROTOCOLS = {
    "paper": "Each sample is given after 0 to many index swaps, as in the ReorderBench paper.",
    "shuffled": "Each matrix is given in a uniformly random order, so the given order is no help.",
}
_MEASURES = {
    False: "Performance is the score of the reordered sample over that of its truth, at most 1, "
    "with a 95% interval from a bootstrap over templates. Planted is the share of the matched "
    "on-cells that the template put there, not the noise.",
    True: "Performance is 1 less the relative deviation from the best order that any method found, "
    "with a 95% interval from a bootstrap over matrices.",
}


def render_page(
    title: str, merged: Merged, board: pd.DataFrame, charts: list[Chart],
    gallery: list[Exhibit] | str, downloads: dict[str, int],
) -> str:  # fmt: skip
    protocols = sorted(board["protocol"].unique())
    sections = []
    for protocol in protocols:
        exhibits = (
            gallery if isinstance(gallery, str) else [e for e in gallery if e.protocol == protocol]
        )
        sections += [
            f'<section data-protocol="{escape(protocol)}"><h2>The {escape(protocol)} protocol</h2>',
            f"<p>{_PROTOCOLS.get(protocol, '')} {_MEASURES[merged.is_real]}</p>",
            *_table(board[board["protocol"] == protocol], protocol == "paper"),
            *_charts([chart for chart in charts if chart.protocol == protocol]),
            *_gallery(exhibits),
            "</section>",
        ]
    options = "".join(f"<option>{escape(protocol)}</option>" for protocol in protocols)
    links = [
        f'<li><a href="{name}" download>{name}</a> ({format_bytes(size)})</li>'
        for name, size in downloads.items()
    ]
    return "\n".join(
        [
            '<!doctype html><html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            f'<title>{escape(title)}</title><link rel="icon" href="data:,">',
            '<link rel="stylesheet" href="site.css"><script src="site.js" defer></script></head>',
            f"<body><main><h1>{escape(title)}</h1>",
            '<div class="controls" hidden>',
            f'<label>Protocol <select id="protocol">{options}</select></label>',
            '<label>Method <input id="filter" type="search" placeholder="filter by name"></label>',
            '<label><input id="published" type="checkbox" checked> Published rows</label>',
            '<label><input id="intervals" type="checkbox" checked> Intervals</label></div>',
            *sections,
            "<h2>Downloads</h2><ul>",
            *links,
            "</ul>",
            *_provenance(merged),
            "</main></body></html>\n",
        ]
    )


def _table(board: pd.DataFrame, with_published: bool) -> Iterator[str]:
    cells = cell_order(board)
    rows, notes = [], []
    for method, own in board.groupby("method", sort=False):
        first, by_cell = own.iloc[0], own.set_index(["pattern", "kind"])
        whole = first["coverage"] == 1
        tag = _tag(TOLD, "is told the pattern") if first["told_pattern"] else ""
        tag += "" if whole else _tag("incomplete", "lacks some of the samples")
        values = [_value(*first[["mean", "mean_ci_low", "mean_ci_high"]]) if whole else _value()]
        values += [
            _value(*by_cell.loc[c, ["performance", "ci_low", "ci_high"]])
            if c in by_cell.index
            else _value()
            for c in cells
        ]
        planted, seconds = own["planted"].mean(), own["seconds"].mean()
        values += [_plain(planted, f"{planted:.2f}"), _plain(seconds, format_seconds(seconds))]
        rows.append(
            (
                first["mean"] if whole else -float("inf"),
                _row(method, first["rank"], tag, values, ""),
            )
        )
        notes += notes_on(method, own)
    if board["told_pattern"].any():
        notes.insert(0, f"{TOLD} is told the pattern.")
    if with_published:
        notes.append(
            "Published rows are from Table III of the ReorderBench paper: the authors' own "
            "split, at sizes 100 to 400. They are not ranked."
        )
        for method, figures in published_table()[cells].iterrows():
            values = [_value(figures.mean()), *map(_value, figures), _value(), _value()]
            tag = _tag("published", "from the paper, not run here")
            rows.append((figures.mean(), _row(str(method), pd.NA, tag, values, "published")))
    names = ["#", "method", "mean", *map(cell_name, cells), "planted", "ms"]
    yield '<div class="scroll" tabindex="0"><table><thead><tr>'
    yield from (
        f'<th scope="col"><button type="button">{escape(name)}</button></th>' for name in names
    )
    yield "</tr></thead><tbody>"
    yield from (html for _, html in sorted(rows, key=lambda row: -row[0]))
    yield "</tbody></table></div>"
    yield from (f'<p class="note">{escape(note)}</p>' for note in notes)


def _row(method: str, place: Any, tag: str, values: list[str], kind: str) -> str:
    name = f'<th scope="row"><span class="name">{escape(method)}</span>{tag}</th>'
    cells = _plain(place, str(place)) + name + "".join(values)
    return f'<tr class="{kind}" data-method="{escape(method)}">{cells}</tr>'


def _tag(text: str, meaning: str) -> str:
    return f' <span class="tag" title="{meaning}">{text}</span>'


def _plain(value: Any, text: str) -> str:
    return _value() if pd.isna(value) else f'<td data-value="{value}">{text}</td>'


def _value(value: float | None = None, low: float | None = None, high: float | None = None) -> str:
    if value is None:
        return "<td></td>"
    interval = "" if low is None else f"<small>{low:.3f}–{high:.3f}</small>"
    shade = min(max(int(value * 5), 0), 4)
    return f'<td class="shade{shade}" data-value="{value}">{value:.3f}{interval}</td>'


def _charts(charts: list[Chart]) -> Iterator[str]:
    for section, group in groupby(charts, key=lambda chart: chart.section):
        images = [f'<img src="{chart.file}" alt="{escape(chart.description)}">' for chart in group]
        layout = "charts" if len(images) > 1 else "chart"
        yield f'<h3>{section}</h3><div class="{layout}">{"".join(images)}</div>'


def _gallery(exhibits: list[Exhibit] | str) -> Iterator[str]:
    yield "<h3>Gallery</h3>"
    if isinstance(exhibits, str):
        yield f"<p>{escape(exhibits)}</p>"
        return
    for k, exhibit in enumerate(exhibits):
        yield f"<details{' open' * (k == 0)}><summary>{escape(exhibit.title)}</summary>"
        yield '<div class="gallery">'
        for file, title, performance in exhibit.pictures:
            name = escape(title)
            method, score = (
                ("", "")
                if performance is None
                else (f' data-method="{name}"', f" <b>{performance:.2f}</b>")
            )
            yield f'<figure{method}><img src="{file}" alt="{name}" loading="lazy">'
            yield f"<figcaption>{name}{score}</figcaption></figure>"
        yield "</div></details>"


def _provenance(merged: Merged) -> Iterator[str]:
    source = merged.source
    machines = {
        ", ".join(f"{k} {v}" for k, v in m.items())
        for about in merged.methods.values()
        for m in about["machines"]
    }
    seeds = sorted({about["seed"] for about in merged.methods.values() if "seed" in about})
    facts = {
        "Benchmark": f"{source['name']}, {source['split']} split",
        "Digest": source["digest"],
        "Samples": "; ".join(
            f"{merged.selected(p).sum():,} ({p})" for p in sorted({p for p, _ in merged.methods})
        ),
        "Seed": ", ".join(map(str, seeds)),
        "Run on": "; ".join(sorted(machines)),
    }
    yield "<h2>How these results were made</h2><dl>"
    yield from (
        f"<dt>{name}</dt><dd>{escape(value)}</dd>" for name, value in facts.items() if value
    )
    yield "</dl>"
