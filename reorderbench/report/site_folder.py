"""Replacing a published site, so that it is whole at every moment and the user's files stay.

The new site is built in a hidden folder. Its files then move into place, the pages last, and
only after that are the old site's other files removed. A marker file lists what is ours.
"""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

from .._runtime.files import read_json, require_unused, write_json
from .._runtime.system import long_path, move, remove_file
from ..errors import StoreError
from .rendering import MATRICES, METHODS

__all__ = ["building_site", "require_site_or_unused"]

INDEX = "index.html"
_MARKER = ".reorderbench-site"
_UNLISTED_FILES = re.compile(
    r"index\.html|site\.(css|js)|\.nojekyll|charts/\d+\.svg|gallery/\d+\.png"
    r"|(suites/\w+-)?(leaderboard\.(csv|parquet)|results\.parquet|references\.bib)"
)
"""The names that `publish` gave to all but its pages, in a site whose marker has no list."""
_UNLISTED_PAGE = (
    '<!doctype html><html lang="en"><head><meta charset="utf-8">\n'
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
    """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; """
)
"""How the pages of such a site begin."""


def require_site_or_unused(folder: Path) -> None:
    if not (long_path(folder) / _MARKER).exists():
        require_unused(long_path(folder), "the site")


@contextmanager
def building_site(folder: Path) -> Iterator[Path]:
    """Yield an empty folder, whose content takes the place of the site afterwards."""
    folder = long_path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    for abandoned in folder.glob(f"{_MARKER}-*.partial"):
        if not _is_running(abandoned.stem.rpartition("-")[2]):
            shutil.rmtree(abandoned, ignore_errors=True)
    scratch = folder / f"{_MARKER}-{os.getpid()}.partial"
    scratch.mkdir()
    try:
        yield scratch
        _move_into_place(scratch, folder)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _is_running(pid: str) -> bool:
    return pid.isdecimal() and int(pid) != os.getpid() and psutil.pid_exists(int(pid))


def _move_into_place(scratch: Path, folder: Path) -> None:
    new, old = _files_in(scratch), _our_files(folder)
    if theirs := sorted(name for name in new - old if os.path.lexists(folder / name)):
        raise StoreError(
            f"the site needs the name {folder / theirs[0]}, which a file of yours has; rename that"
        )
    write_json(folder / _MARKER, {"written": sorted(new | old)})
    # A page comes after the pictures that it shows, and the first page after all others.
    for name in sorted(new, key=lambda name: (name.endswith(".html"), name == INDEX)):
        (folder / name).parent.mkdir(exist_ok=True)
        move(scratch / name, folder / name)
    for name in sorted(old - new, key=lambda name: not name.endswith(".html")):
        remove_file(folder / name)
    write_json(folder / _MARKER, {"written": sorted(new)})


def _our_files(folder: Path) -> set[str]:
    """Only files that lie in the site count, whatever its marker says."""
    there, marker = _files_in(folder), read_json(folder / _MARKER)
    if marker is not None and isinstance(marker.get("written"), list):
        return there & set(map(str, marker["written"]))
    pages = (name for name in there if name.startswith((f"{METHODS}/", f"{MATRICES}/")))
    return {
        *filter(_UNLISTED_FILES.fullmatch, there),
        *(name for name in pages if _is_our_page(folder / name)),
    }


def _is_our_page(file: Path) -> bool:
    with file.open(encoding="utf-8", errors="replace") as opened:
        return opened.read(len(_UNLISTED_PAGE)) == _UNLISTED_PAGE


def _files_in(folder: Path) -> set[str]:
    """A site is two levels deep."""
    paths = [*folder.glob("*"), *folder.glob("[!.]*/*")]
    return {path.relative_to(folder).as_posix() for path in paths if path.is_file()}
