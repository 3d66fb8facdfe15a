"""One entry for checking a store or a results folder."""

from pathlib import Path

from .._files import PathLike
from ..store.verification import Report, verify_store

__all__ = ["verify"]


def verify(
    path: PathLike,
    *,
    manifest: PathLike | None = None,
    store: PathLike | None = None,
    jobs: int | None = None,
    progress: bool = False,
) -> Report:
    """Check a store against its digests and the manifest, or score a results folder again.

    Returns a report that is true if its `faults` are empty. `manifest` replaces the shipped
    one; `store` says where the benchmark of a results folder is, if it has moved.
    """
    folder = Path(path)
    if (folder / "run.json").exists():
        from .replay import verify_results

        return verify_results(folder, store)
    return verify_store(folder, None if manifest is None else Path(manifest), jobs, progress)
