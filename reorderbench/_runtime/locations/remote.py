"""Files behind an fsspec URL. Each is downloaded whole when it is first needed.

Whole files work with any web server, and a request for each sample would take longer than the
sample's evaluation.
"""

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import quote

from ...errors import InputError, StoreError, import_extra, without_user_part
from ..retries import retrying
from .downloads import Downloads
from .local import Location

__all__ = ["Remote"]

Result = TypeVar("Result")

_CONNECT_SECONDS, _READ_SECONDS = 15, 60


class Remote(Location):
    def __init__(self, url: str):
        self.path = self._url = url.rstrip("/")
        self._on_the_web = url.lower().startswith(("http://", "https://"))
        # A password or a token must reach neither a message nor a record.
        self._given = without_user_part(self._url.partition("?")[0]).rstrip("/")
        self.name, self.downloads = self._given.rpartition("/")[2], Downloads()
        self._opened: tuple[int, Any, str] | None = None

    def seen_from(self, folder: Path) -> str:
        return self._given

    def is_absent(self) -> bool:
        return False

    def file(self, name: str) -> Path:
        def fetch(target: Path) -> None:
            self.ask("get", name, lambda system, path: system.get_file(path, str(target)))

        return self.downloads.copy_of(name, fetch)

    def size(self, name: str) -> int | None:
        try:
            size = self.ask("get", name, lambda system, path: system.size(path))
            return self.file(name).stat().st_size if size is None else int(size)
        except FileNotFoundError:
            return None

    @contextmanager
    def writing(self, name: str) -> Iterator[Path]:
        def upload(system: Any, path: str) -> None:
            try:
                system.put_file(str(file), path)
            except FileNotFoundError:
                # Some file systems have folders. An object store would make a bucket instead.
                if not system.exists("/".join(path.split("/")[: 1 + path.startswith("/")])):
                    raise
                system.makedirs(path.rpartition("/")[0], exist_ok=True)
                system.put_file(str(file), path)

        self._require_writable()
        with tempfile.TemporaryDirectory() as scratch:
            yield (file := Path(scratch, "upload"))
            try:
                self.ask("write", name, upload)
            except FileNotFoundError:
                raise StoreError(f"cannot write to {self}: its bucket does not exist") from None
        self.downloads.forget(name)

    def remove(self, name: str) -> None:
        self._require_writable()
        self.downloads.forget(name)
        with suppress(FileNotFoundError):
            self.ask("remove", name, lambda system, path: system.rm_file(path))

    def require_unused(self, ours: str) -> None:
        """Hidden files do not count, since a new repository has some."""
        self._require_writable()
        with suppress(FileNotFoundError):
            for path in self.ask("list", "", lambda system, path: system.ls(path, detail=False)):
                if (name := path.rpartition("/")[2]) and not name.startswith("."):
                    raise StoreError(
                        f"{self} holds other things ({name}); give a new or empty place for {ours}"
                    )

    def owned(self) -> AbstractContextManager[None]:
        return nullcontext()

    def ask(self, verb: str, name: str, request: Callable[[Any, str], Result]) -> Result:
        """Call `request` with the file system and a file's path in it, with retries."""
        system, root = self._file_system()
        path = f"{root}/{name}" if name else root
        if name and self._on_the_web:
            address, mark, query = root.partition("?")
            path = f"{address.rstrip('/')}/{quote(name)}{mark}{query}"
        return retrying(f"{verb} {self}/{name}".rstrip("/"), lambda: request(system, path))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_opened": None}

    def _require_writable(self) -> None:
        if self._on_the_web:
            raise InputError(
                f"cannot write to the web server at {self}; write a folder, and upload it"
            )

    def _file_system(self) -> tuple[Any, str]:
        if self._opened is None or self._opened[0] != os.getpid():
            self._opened = os.getpid(), *self._open()
        return self._opened[1:]

    def _open(self) -> tuple[Any, str]:
        import fsspec

        options: dict[str, Any] = {"use_listings_cache": False}
        if self._on_the_web:
            from aiohttp import ClientTimeout

            limits = ClientTimeout(sock_connect=_CONNECT_SECONDS, sock_read=_READ_SECONDS)
            options["client_kwargs"] = {"timeout": limits, "trust_env": True}
        elif self._url.startswith("s3://"):
            import_extra("s3fs", "s3")
        try:
            system, root = fsspec.core.url_to_fs(self._url, **options)
        except Exception as error:  # Each of fsspec's backends has errors of its own.
            raise StoreError(f"cannot open {self}: {error}") from None
        return system, root.rstrip("/")
