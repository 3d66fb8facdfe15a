"""Writing a site from results folders."""

import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.image import imsave

from .._runtime.digests import file_digest
from .._runtime.files import PathLike
from ..core.arrays import permuted
from ..errors import InputError, option, without_user_part
from ..plot.agreement import draw_ranks
from ..plot.canvas import save
from ..plot.chart import Palette
from ..plot.scales import shading_of
from ..results.board import Board
from ..results.folder import OFFICIAL_BOARD, Results, results_in
from ..results.leaderboards import board_of
from ..results.merged import Merged
from ..results.own_measures import MeasureLike, measured
from ..results.verification import require_sound_rows
from .advice import first_page, in_order_of_trust
from .charts import Chart, charts_for_site
from .credits import safe_address
from .downloads import write_downloads
from .gallery import GIVEN, TRUTH, Picture, exhibits_of
from .matrix_pages import matrix_pages
from .method_pages import method_pages
from .rendering import Owner, Page, render
from .sample_pages import sample_pages
from .shown import Figure, Point, Shown
from .site_folder import INDEX, building_site, require_site_or_unused
from .suite_pages import suite_pages
from .table_cells import TIES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["publish"]


def publish(
    *folders: PathLike,
    out: PathLike,
    title: str = "ReorderBench leaderboard",
    repository: str | None = None,
    measure: MeasureLike | None = None,
    store: PathLike | None = None,
) -> Path:
    """Write a static site that makes no outside requests.

    Every kept order is scored again first. Where the benchmark is not at hand, the rows are marked
    as unverified, and the site says which pictures are missing.

    Parameters
    ----------
    *folders : path
        Results, of one suite or of several, each of which gets a page.
    out : path
        A new or empty folder, or a site written before, of which only our own files are replaced.
    title : str
        The name of the site, which heads every page.
    repository : str, optional
        The address of the board's repository, to which every page links.
    measure : str or callable, optional
        The one that is shown first. It may be any that `leaderboard` takes.
    store : path, optional
        Where the benchmark is, for the pictures, if it has moved.

    Returns
    -------
    Path
        The site's index.html.

    Raises
    ------
    StoreError
        If a row fails verification. Nothing is written then.

    See Also
    --------
    leaderboard

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> out = tempfile.mkdtemp()
    >>> _ = rb.evaluate(bench, "olo_ward", out, protocol="shuffled", jobs=1)
    >>> rb.publish(out, out=tempfile.mkdtemp()).name
    'index.html'
    """
    owner = _owner(title, repository, folders)
    suites = list(_by_suite(folders, store))
    require_site_or_unused(Path(out))
    for merged in suites:
        require_sound_rows(merged)
    # Where one suite has the measure, the others keep their own.
    theirs = isinstance(measure, str) and any(measure in each.suite.ranking for each in suites)
    views = [(each, str(measure)) if theirs else measured(each, measure) for each in suites]
    ranked = [(merged, _boards(merged, first)) for merged, first in views]
    with building_site(Path(out)) as folder, plt.ioff():
        _Site(folder).write(owner, ranked)
    for name in (merged.suite.name for merged in suites if not merged.has_source):
        missing = "so the site has no pictures of them and cannot compare their orders"
        warnings.warn(f"the matrices of the {name} suite are not at hand, {missing}", stacklevel=2)
    return Path(out, INDEX)


def _owner(title: str, repository: str | None, folders: Sequence[PathLike]) -> Owner:
    if repository and not safe_address(repository):
        raise InputError(
            f"{option('repository')} must be an address that begins with https://, "
            f"got {without_user_part(repository)!r}"
        )
    is_official = any(Path(folder, OFFICIAL_BOARD).exists() for folder in folders)
    return Owner(title, safe_address(without_user_part(repository or "")), is_official)


def _by_suite(folders: Sequence[PathLike], store: PathLike | None) -> Iterator[Merged]:
    if not folders:
        raise InputError("give at least one results folder")
    grouped = defaultdict(list)
    for folder in (own for given in folders for own in results_in(Path(given))):
        grouped[Results.open(folder).suite.name].append(folder)
    return (Merged(own, store) for own in grouped.values())


def _boards(merged: Merged, first: str | None) -> list[Board]:
    """A leaderboard for each available measure."""
    suite = merged.suite
    if merged.has_source or (first in suite.new_in_format_2):
        merged.require(suite.new_in_format_2)
    lacking = suite.new_in_format_2 if any(run.outdated_parts() for run in merged.runs) else ()
    measures = [name for name, m in suite.ranking.items() if merged.restricted(None).has(m)]
    measures.sort(key=lambda name: name != first)
    return [board_of(merged, measure=name) for name in measures if name not in lacking]


def _rankings(shown: Shown) -> Iterator[tuple[str, str, tuple[str, pd.DataFrame]]]:
    """The measure, the protocol, and the table with its name."""
    for board in shown.boards:
        for protocol, table in board.table.groupby("protocol"):
            name = f"{shown.name} ({protocol}, {board.measure.name})"
            yield board.measure.name, protocol, (name, table)


def _glossary(suites: list[Shown]) -> Page:
    """Suites may give one name to different measures."""
    protocols, measures = dict[str, str](), defaultdict[str, list[str]](list)
    for suite in (shown.board.suite for shown in suites):
        protocols |= suite.protocols
        for measure in (each for each in suite.measures if each.role != "rows only"):
            meaning = measure.meaning or "A measure that this board's owner has chosen."
            if meaning not in measures[measure.name]:
                measures[measure.name].append(meaning)
    context = {"protocols": protocols, "measures": measures, "ties": TIES}
    return Page("glossary.html", "glossary.html", context)


class _Site:
    def __init__(self, folder: Path):
        self.folder, self._palette = folder, Palette()

    def write(self, owner: Owner, ranked: list[tuple[Merged, list[Board]]]) -> None:
        suites = [self._show(merged, boards) for merged, boards in ranked]
        trusted = in_order_of_trust(suites)
        # Other suites are compared with unseen real matrices, if there are any.
        reference = trusted[0] if trusted[0].board.part else suites[-1]
        for shown in (each for each in suites if each is not reference):
            self._compare(shown, reference)
            self._compare(reference, shown)
        pages = chain(
            [first_page(suites, self._illustration), write_downloads(self.folder, suites)],
            *(make(trusted) for make in (suite_pages, method_pages, matrix_pages, sample_pages)),
            [_glossary(trusted), Page("enter.html", "enter.html", {"suites": trusted})],
        )
        for page in pages:
            (self.folder / page.file).parent.mkdir(exist_ok=True)
            (self.folder / page.file).write_bytes(render(page, owner).encode(errors="replace"))
        viewer = (files("reorderbench.plot") / f"viewer.{ending}" for ending in ("js", "css"))
        for file in (*(files(__package__) / "static").iterdir(), *viewer):
            (self.folder / file.name).write_bytes(file.read_bytes())
        (self.folder / ".nojekyll").touch()

    def _show(self, merged: Merged, boards: list[Board]) -> Shown:
        figures = {
            board.measure.name: [
                self._figure(chart)
                for chart in charts_for_site(merged, board, board is boards[0], self._palette)
            ]
            for board in boards
        }
        exhibits = exhibits_of(merged, boards[0].measure.name, self.picture)
        return Shown(merged, boards, figures, exhibits)

    def _compare(self, shown: Shown, other: Shown) -> None:
        """Under each of a suite's tables, chart its ranks against those in the other's first."""
        _, _, against = next(_rankings(other))
        for measure, protocol, ranking in _rankings(shown):
            if (ax := draw_ranks(ranking, against, self._palette)) is not None:
                words = f"Ranks on {ranking[0]} against those on {against[0]}: {ax.get_title()}"
                chart = Chart(protocol, f"Against the {other.name} suite", words, ax)
                shown.figures[measure].append(self._figure(chart))

    def _figure(self, chart: Chart) -> Figure:
        save(chart.axes, file := self.folder / "chart.svg", crop=False)
        # Only now that the chart is laid out are the places of its points known.
        points = [_placed(chart.axes, *point) for point in chart.points]
        filed = self._filed(file, "charts")
        return Figure(chart.protocol, chart.section, chart.description, filed, points)

    def _illustration(self) -> list[Picture]:
        """For a site that may draw none of its own matrices."""
        rng, groups = np.random.default_rng(0), np.repeat(range(4), (22, 12, 17, 9))
        cells = np.triu(rng.random((60, 60)) < np.where(groups[:, None] == groups, 0.8, 0.06))
        cells, shuffle = (cells | cells.T).astype(float), rng.permutation(60)
        given, truth = (self.picture(own, "charts") for own in (permuted(cells, shuffle), cells))
        return [Picture(given, f"an example, {GIVEN}"), Picture(truth, TRUTH)]

    def picture(self, values: Any, folder: str = "gallery") -> str:
        file = self.folder / "picture.png"
        imsave(file, shading_of(values).colours(), metadata={"Software": "reorderbench"})
        return self._filed(file, folder)

    def _filed(self, file: Path, folder: str) -> str:
        """Named by its content, so that it never replaces another picture of the old site."""
        name = f"{folder}/{file_digest(file)[:16]}{file.suffix}"
        (self.folder / folder).mkdir(exist_ok=True)
        file.replace(self.folder / name)
        return name


def _placed(ax: "Axes", method: str, x: float, y: float, words: str) -> Point:
    across, up = (ax.transData + ax.figure.transFigure.inverted()).transform((x, y))
    return Point(method, round(100 * across, 2), round(100 * (1 - up), 2), words)
