"""What a suite declares. The harness, the results and the reports work from this alone."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from .._runtime.plugins import load_plugins
from ..core.arrays import Array
from ..errors import InputError, StoreError, option, require_choice, require_whole
from ..store.benchmark import Benchmark
from ..store.recipes import Recipe, register_recipe
from .cases import BenchmarkLike, Request, Source, SourceRecord, location_of
from .stored import suite_of_store

if TYPE_CHECKING:
    import pandas as pd

__all__ = [
    "Gallery",
    "Measure",
    "Official",
    "Resampling",
    "Suite",
    "open_suite",
    "register",
    "suite_of",
]

_SUITES: dict[str, "Suite"] = {}


class Measure(NamedTuple):
    """A number in each result row, which `Case.measure` gives."""

    name: str
    meaning: str = ""
    """A sentence for the site."""
    role: Literal["ranks", "beside", "rows only"] = "ranks"
    """Whether a leaderboard can rank by it, only shows its mean, or leaves it out."""
    failed: float | None = 0.0
    """Its value where the method failed."""
    bounds: tuple[float, float] = (0.0, 1.0)
    shortfall: tuple[str, str] | None = None
    """A column and a title for 1 less the measure, which text tables then show instead."""
    maximize: bool = True
    partial: bool = False
    """Whether only some samples have it. The others have no value, and do not count for it."""
    unit: str = ""
    """How to read it, where its name alone would mislead."""

    @property
    def hint(self) -> str:
        """What follows its name in a heading."""
        words = self.unit or ("" if self.maximize else "lower is better")
        return f" ({words})" if words else ""

    @property
    def bounded(self) -> bool:
        return math.isfinite(self.bounds[1] - self.bounds[0])

    @property
    def has_known_scale(self) -> bool:
        """Whether its values lie about between 0 and 1, as those of a ratio do."""
        return math.isfinite(self.bounds[0])

    @property
    def sign(self) -> int:
        return 1 if self.maximize else -1

    def text(self, value: float, digits: int = 3) -> str:
        """A measure of unknown scale gets significant digits."""
        if self.has_known_scale:
            return f"{value:.{digits}f}"
        return f"{value:.{digits + 1}g}" if abs(value) < 1000 else f"{value:,.0f}"


class Resampling(NamedTuple):
    """How the bootstrap resamples the rows for confidence intervals."""

    unit: str
    """The label whose values the bootstrap resamples, each with all its rows."""
    within: str | None = None
    """Units are drawn, and averaged, within each value of this label first."""
    pooled: str | None = None
    """If the cells share their units, a name for the draws. The overall mean is then over all
    rows, and otherwise over the cells."""
    fixed: str | None = None
    """A label whose values the design deals out evenly to the units, whatever the seed."""


class Gallery(NamedTuple):
    """Which samples the site shows."""

    one_for_each: tuple[str, ...] | None = None
    """Labels; by default those of a cell."""
    nearest: Mapping[str, tuple[float, float]] = {}
    """For some labels, the value that is wanted, and the step that counts as one off."""
    most: int = 24


class Published(NamedTuple):
    """Other people's figures for the first measure: methods against cells."""

    table: "pd.DataFrame"
    note: str
    told_pattern: tuple[str, ...] = ()
    """The methods that were told the pattern."""


class Official(NamedTuple):
    """The samples on which the project's leaderboard is made."""

    config: Mapping[str, Any] | None
    """The settings of their store's config; None for matrices that are fetched."""
    per_cell: int
    earlier: tuple["Official", ...] = ()
    """The former editions, from the first. Their results stay valid."""

    @property
    def editions(self) -> dict[int, "Official"]:
        return dict(enumerate([*self.earlier, self], 1))

    @property
    def edition(self) -> int:
        return len(self.earlier) + 1


@dataclass(frozen=True)
class Suite:
    name: str
    source: type[Source]
    labels: Mapping[str, type]
    """The columns that describe a case, beside `row` and `sample_id`: str, int or float."""
    cell: tuple[str, ...]
    """The labels that make a column of the leaderboard."""
    measures: tuple[Measure, ...]
    """The first that can rank is the suite's main measure, which the column `performance` repeats.
    """
    resampling: Resampling
    protocols: Mapping[str, str] = field(default_factory=lambda: {"shuffled": SHUFFLED})
    """A sentence on each. The first is the default."""
    secondary_protocol: str | None = None
    """A protocol whose mean tables show beside that of the first. An entry may leave it out."""
    optional_measures: tuple[Measure, ...] = ()
    """Measures that only some benchmarks have. Their records name them."""
    revision: int = 1
    """It is raised when a method's answer is obtained in a new way, which outdates earlier rows."""
    breakdowns: Mapping[str, str] = field(default_factory=dict)
    """What `by` may name, and the label that it means."""
    trends: Mapping[str, str] = field(default_factory=dict)
    """The labels that the site charts the measure against, and their words."""
    cell_names: Mapping[tuple[str, ...], str] = field(default_factory=dict)
    """Headings, in their order. Other cells follow, named by one of their labels."""
    cell_meanings: Mapping[tuple[str, ...], str] = field(default_factory=dict)
    """What the matrices of each are, as a phrase."""
    description: str = ""
    """A few sentences for the site, on what its matrices are."""
    naming_label: int = -1
    """The place of that label in `cell`."""
    value_names: Mapping[tuple[str, Any], str] = field(default_factory=dict)
    """Names for special values of a label."""
    gallery: Gallery = field(default_factory=Gallery)
    itemised_by: str | None = None
    """A break-down that always goes with the leaderboard."""
    facts: tuple[str, ...] = ()
    """Labels that the source's record holds in place of the rows. If "part" is among them, the
    test part is ranked and the development part is shown beside it."""
    site_breakdowns: tuple[str, ...] = ()
    """The break-downs that the site shows as tables."""
    summary: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """The break-downs in the site's summary, with headings for their values."""
    relate: Callable[["pd.DataFrame", SourceRecord], "pd.DataFrame"] | None = None
    """Given all rows and the source's record, fills in measures that depend on other methods."""
    published: Callable[[str, "pd.DataFrame"], Published | None] | None = None
    """Given a protocol and the strata that were run, the figures that compare with them."""
    recipe: Recipe | None = None
    """How its stores are generated; None if its matrices are files."""
    official: Official | None = None
    is_sparse: bool = False
    """Whether methods get CSR arrays, which one that was written for dense ones cannot take."""
    type_in_format_1: str | None = None
    new_in_format_2: tuple[str, ...] = ()
    """Columns that results of format 1 lack, or have wrong."""

    @cached_property
    def ranking(self) -> dict[str, Measure]:
        return {measure.name: measure for measure in self.measures if measure.role == "ranks"}

    @property
    def own_measure(self) -> Measure:
        return next(iter(self.ranking.values()))

    def with_optional(self, names: Sequence[str]) -> "Suite":
        added = [measure for measure in self.optional_measures if measure.name in names]
        return replace(self, measures=(*self.measures, *added)) if added else self

    def cell_name(self, cell: tuple[str, ...]) -> str:
        return self.cell_names.get(cell, str(cell[self.naming_label]))

    def cell_meaning(self, cell: tuple[str, ...]) -> str:
        return self.cell_meanings.get(cell) or self.cell_name(cell)

    def in_order(self, cells: Any) -> list[tuple[str, ...]]:
        places = {cell: k for k, cell in enumerate(self.cell_names)}
        return sorted(set(cells), key=lambda cell: (places.get(cell, len(places)), cell))

    def value_name(self, label: str, value: Any) -> str:
        return self.value_names.get((label, value), str(value))


SHUFFLED = "Each matrix is given in a uniformly random order, so the given order is no help."


def register(suite: Suite) -> Suite:
    _SUITES[suite.name] = suite
    if suite.recipe:
        register_recipe(suite.recipe)
    return suite


def suites() -> dict[str, Suite]:
    """The generated suites, by their official seeds, and then the others."""
    load_plugins(__package__)

    def place(suite: Suite) -> tuple[float, str]:
        return ((suite.official and suite.official.config) or {}).get("seed", math.inf), suite.name

    return {suite.name: suite for suite in sorted(_SUITES.values(), key=place)}


def open_suite(benchmark: BenchmarkLike, request: Request) -> tuple[Suite, Source, str, Array]:
    """For a store or a folder: its suite and source, the protocol, and the rows asked for."""
    check_request(request)
    benchmark = benchmark if isinstance(benchmark, Benchmark) else location_of(benchmark)
    # Suites of files are asked first. Whatever none of them takes should be a store.
    of_files = (s for s in suites().values() if not s.recipe)
    suite = next((s for s in of_files if s.source.recognises(benchmark, request)), None)
    suite = suite or _SUITES[suite_of_store(benchmark)]
    protocol = request.protocol or next(iter(suite.protocols))
    if protocol not in suite.protocols:
        raise InputError(
            f"the {suite.name} suite is always {' or '.join(suite.protocols)}; "
            f"drop {option('protocol', protocol)}"
        )
    source, rows = suite.source.open(benchmark, request._replace(protocol=protocol))
    return suite.with_optional(source.optional_measures), source, protocol, rows


def check_request(request: Request) -> None:
    """What can be checked before there is a benchmark."""
    require_whole("seed", request.seed, 0)
    if request.protocol is not None:
        known = dict.fromkeys(name for suite in suites().values() for name in suite.protocols)
        require_choice("protocol", request.protocol, known)
    if request.per_cell is not None:
        require_whole(option("per_cell").rstrip("="), request.per_cell, 1)


def suite_of(record: SourceRecord, folder: Path) -> Suite:
    """The suite of a results folder, from the record of its source."""
    released = {suite.type_in_format_1: name for name, suite in suites().items()}
    name = record.suite or released.get(record.type)
    if name not in _SUITES:
        raise StoreError(
            f"{folder} holds results of the unknown suite {name!r}; upgrade reorderbench"
        )
    return _SUITES[name].with_optional(record.optional_measures)
