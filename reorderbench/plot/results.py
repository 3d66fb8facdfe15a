"""Figures of results, for print. The site's charts are the same."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .._runtime.files import PathLike
from ..core.arrays import Array
from ..results.lookup import part_to_study, row_of, worst_rows
from ..results.merged import Merged
from ..results.own_measures import MeasureLike, chosen_measure, measured
from .chart import Compared
from .curves import draw_quality_against_time, draw_trend, trend_sums
from .rank_charts import draw_critical_difference, draw_means, draw_profile
from .worst import draw_answers

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def means(
    *folders: PathLike,
    methods: str | Sequence[str] = (),
    top: int | None = None,
    protocol: str | None = None,
    measure: MeasureLike | None = None,
    split: str | None = None,
    store: PathLike | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw each method's mean with its 95% interval. A line joins a method's settings.

    Parameters
    ----------
    *folders : path
        Results on the same split.
    methods : str or list of str
        Further methods to draw and highlight. Your own always are, with the best few and the usual
        references.
    top : int, optional
        How many of the best are drawn.
    protocol : {"paper", "shuffled", "transposed"}, optional
        By default the first that was run.
    measure, split, store
        As for `reorderbench.leaderboard`.
    ax : Axes, optional
        By default those of a new figure, 3.3 inches wide.

    Returns
    -------
    Axes

    See Also
    --------
    quality_against_time, trend, performance_profile, critical_difference

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> out = tempfile.mkdtemp()
    >>> _ = rb.evaluate(bench, "olo_ward", out, jobs=1)
    >>> rb.plot.means(out).get_yticklabels()[0].get_text()
    'olo_ward'
    """
    compared = Compared.open(folders, methods, top, protocol, measure, split, store)
    return draw_means(compared, ax)


def quality_against_time(
    *folders: PathLike,
    methods: str | Sequence[str] = (),
    top: int | None = None,
    protocol: str | None = None,
    measure: MeasureLike | None = None,
    split: str | None = None,
    store: PathLike | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw each method's mean against its time for a matrix.

    The settings of a sweep, or the budgets of a method, make a curve. Methods that are not named
    are grey dots, and a grey line is the best that any reaches within a time.

    Parameters
    ----------
    *folders, methods, top, protocol, measure, split, store, ax
        As for `means`.

    Returns
    -------
    Axes

    See Also
    --------
    means

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> out = tempfile.mkdtemp()
    >>> _ = rb.evaluate(bench, "olo_ward", out, jobs=1)
    >>> rb.plot.quality_against_time(out).get_xscale()
    'log'
    """
    compared = Compared.open(folders, methods, top, protocol, measure, split, store)
    return draw_quality_against_time(compared, ax)


def trend(
    *folders: PathLike,
    by: str,
    methods: str | Sequence[str] = (),
    top: int | None = None,
    protocol: str | None = None,
    measure: MeasureLike | None = None,
    split: str | None = None,
    store: PathLike | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw the measure against a label of the samples, in up to six bins with 95% intervals.

    Parameters
    ----------
    by : str
        Such as "noise", "swaps", "level" or "size".
    *folders, methods, top, protocol, measure, split, store, ax
        As for `means`.

    Returns
    -------
    Axes

    See Also
    --------
    means

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> out = tempfile.mkdtemp()
    >>> _ = rb.evaluate(bench, "olo_ward", out, jobs=1)
    >>> rb.plot.trend(out, by="swaps").get_xlabel()
    'index swaps'
    """
    compared = Compared.open(folders, methods, top, protocol, measure, split, store)
    return draw_trend(compared, by, trend_sums(compared, by), ax)


def performance_profile(
    *folders: PathLike,
    methods: str | Sequence[str] = (),
    top: int | None = None,
    protocol: str | None = None,
    measure: MeasureLike | None = None,
    split: str | None = None,
    store: PathLike | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw the share of the problems on which each method is within a distance of the best one.

    A problem is a template or a real matrix, and the best is among the methods that are drawn.

    Parameters
    ----------
    *folders, methods, top, protocol, measure, split, store, ax
        As for `means`.

    Returns
    -------
    Axes

    See Also
    --------
    critical_difference

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> out = tempfile.mkdtemp()
    >>> _ = rb.evaluate(bench, "olo_ward", out, jobs=1)
    >>> rb.plot.performance_profile(out).get_ylabel()
    'share of the problems'
    """
    compared = Compared.open(folders, methods, top, protocol, measure, split, store)
    return draw_profile(compared, ax)


def critical_difference(
    *folders: PathLike,
    methods: str | Sequence[str] = (),
    top: int | None = None,
    protocol: str | None = None,
    measure: MeasureLike | None = None,
    split: str | None = None,
    store: PathLike | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw the methods' mean ranks, with a bar over those that Nemenyi's test cannot tell apart.

    Ranks are taken on each template or real matrix, among the methods that are drawn. The test is
    at the 5% level, and allows for all pairs.

    Parameters
    ----------
    *folders, methods, top, protocol, measure, split, store, ax
        As for `means`.

    Returns
    -------
    Axes

    See Also
    --------
    performance_profile

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> out = tempfile.mkdtemp()
    >>> _ = rb.evaluate(bench, "olo_ward", out, jobs=1)
    >>> rb.plot.critical_difference(out).get_yticklabels()[0].get_text()
    'olo_ward'
    """
    compared = Compared.open(folders, methods, top, protocol, measure, split, store)
    return draw_critical_difference(compared, ax)


def worst_cases(
    *folders: PathLike,
    method: str,
    count: int = 6,
    samples: str | int | Sequence[str | int] = (),
    protocol: str | None = None,
    measure: MeasureLike | None = None,
    split: str | None = None,
    store: PathLike | None = None,
) -> Array:
    """Draw the samples on which a method is furthest behind the best other one.

    Each is shown as given, in the method's order, in the best method's, and in its true order. A
    template or a real matrix is shown once, unless there are too few.

    Parameters
    ----------
    *folders : path
        Results on the same split.
    method : str
        Its name there.
    count : int
        The number of samples, up to 24.
    samples : str, int or list of them
        Draw these instead. Each is a `sample_id` or a `row`.
    protocol : {"paper", "shuffled", "transposed"}, optional
        By default all that were run.
    split : {"development", "test", "all"}, optional
        For real matrices with parts, where the samples are drawn from. By default it is the
        development part, since studying the test part would spoil it for measuring.
    measure, store
        As for `reorderbench.leaderboard`.

    Returns
    -------
    ndarray of Axes, shape (samples, 4)

    See Also
    --------
    reorderbench.rerun

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> out = tempfile.mkdtemp()
    >>> _ = rb.evaluate(bench, "olo_ward", out, jobs=1)
    >>> rb.plot.worst_cases(out, method="olo_ward", count=2).shape
    (2, 4)
    """
    merged, name = measured(Merged(folders, store), measure)
    ranked = chosen_measure(merged.suite, name)
    merged.require([ranked.name])
    samples = [samples] if isinstance(samples, str | int) else samples
    rows = [row_of(merged, method, sample, protocol) for sample in samples]
    if not rows:
        merged = part_to_study(merged, split).judged_by(ranked)
        rows = worst_rows(merged, method, protocol, ranked, count)
    return draw_answers(merged, rows, ranked)
