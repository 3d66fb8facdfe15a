"""Writing a site from results folders."""

import shutil
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from .._files import PathLike, replacing, require_unused, write_text
from ..harness.merged import Merged
from ..harness.ranking import rank
from ..harness.results import LEADERBOARD, PARTS, SCHEMA
from ..harness.tables import write_leaderboard
from .charts import draw_charts
from .gallery import draw_gallery
from .page import render_page

__all__ = ["publish"]

_MARKER = ".reorderbench-site"
_PICTURE_FOLDERS = ("charts", "gallery")


def publish(
    *folders: PathLike,
    out: PathLike,
    title: str = "ReorderBench leaderboard",
    store: PathLike | None = None,
) -> Path:
    """Write a static site that makes no outside requests, and return its index.html.

    `out` is a new or empty folder, or a site written before, of which only our own files are
    replaced. `store` says where the benchmark is, for the gallery, if it has moved.
    """
    merged, site = Merged(folders, store), Path(out)
    board = rank(merged)
    if not (site / _MARKER).exists():
        require_unused(site, "the site")
    site.mkdir(parents=True, exist_ok=True)
    for name in (_MARKER, ".nojekyll"):
        (site / name).touch()
    for name in _PICTURE_FOLDERS:
        shutil.rmtree(site / name, ignore_errors=True)
        (site / name).mkdir()
    write_leaderboard(board, site / LEADERBOARD, "parquet")
    write_leaderboard(board, site / "leaderboard.csv", "csv")
    with (
        replacing(site / PARTS) as partial,
        pq.ParquetWriter(partial, SCHEMA, compression="zstd") as file,
    ):
        for frame in merged.frames(SCHEMA.names):
            file.write_table(pa.Table.from_pandas(frame, SCHEMA, preserve_index=False))
    for name in ("site.css", "site.js"):
        shutil.copyfile(Path(__file__).with_name(name), site / name)
    downloads = {
        name: (site / name).stat().st_size for name in (LEADERBOARD, "leaderboard.csv", PARTS)
    }
    charts, gallery = draw_charts(merged, board, site), draw_gallery(merged, board, site)
    write_text(site / "index.html", render_page(title, merged, board, charts, gallery, downloads))
    return site / "index.html"
