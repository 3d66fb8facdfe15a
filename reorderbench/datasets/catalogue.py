"""What is known about each real matrix, and the texts that give credit for them."""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from .._runtime.yaml_files import read_yaml

__all__ = ["Dataset", "address_of", "credits_for", "dataset_named", "datasets", "references"]


class Dataset(NamedTuple):
    collection: str
    """The matrices that were gathered together: "research data" or "package examples"."""
    part: str
    field: str
    input: str
    kind: str
    """Of its truth."""
    shape: tuple[int, int]
    matrix: str
    truth: str
    authors: str
    licence: str
    converter: str | dict[str, Any]
    repository: str
    commit: str
    files: dict[str, str]
    """The SHA-256 of each original, by its path in the repository."""
    licence_of: str = "data"
    """Or "package" or "repository", where only that has a stated licence."""
    third_party: bool = True
    """Whether the repository belongs to others than the authors."""
    decimals: int | None = None
    significant_digits: int | None = None
    """The cells are rounded to `decimals` or to these, so that all machines write the same."""
    note: str = ""

    @property
    def non_commercial(self) -> bool:
        return "-NC" in self.licence

    @property
    def terms(self) -> str:
        if self.licence_of != "data":
            return f"{self.licence}, for the {self.licence_of}; none is stated there for the data"
        return self.licence + ", for non-commercial use only" * self.non_commercial

    def address(self, path: str) -> str:
        return address_of(self.repository, self.commit, path)


def address_of(repository: str, commit: str, path: str) -> str:
    return f"https://raw.githubusercontent.com/{repository}/{commit}/{quote(path)}"


@cache
def datasets() -> dict[str, Dataset]:
    entries = read_yaml(Path(__file__).with_name("sources.yaml"))
    return {name: Dataset(**entry) for name, entry in entries.items()}


def dataset_named(name: str, authors: str) -> Dataset | None:
    """A user's matrix may have the name of one of ours, so any authors must agree too."""
    dataset = datasets().get(name)
    return dataset if dataset and authors in ("", dataset.authors) else None


@cache
def references() -> dict[str, list[dict[str, Any]]]:
    """The fields of the citations of those matrices whose sources could be confirmed."""
    return dict(read_yaml(Path(__file__).with_name("references.yaml")))


def credits_for(chosen: Mapping[str, Dataset]) -> Iterator[str]:
    """As Markdown."""
    yield "These matrices and their truths are the work of those named here. Cite them, and observe"
    yield "their licences: reorderbench's own licence does not cover them. Where none is stated for"
    yield "the data, ask the authors before you pass them on.\n"
    for name, dataset in chosen.items():
        (n, m), whose = dataset.shape, ", a third party's repository" * dataset.third_party
        links = ", ".join(f"[{Path(path).name}]({dataset.address(path)})" for path in dataset.files)
        yield f"### {name}\n"
        yield f"- Matrix: {dataset.matrix} ({n:,} × {m:,}; {dataset.part} part)"
        yield f"- Truth: {dataset.truth}"
        yield f"- By: {dataset.authors}"
        yield f"- Licence: {dataset.terms}"
        yield from [f"- Note: {dataset.note}"] if dataset.note else []
        yield f"- From {dataset.repository}{whose}: {links}\n"
