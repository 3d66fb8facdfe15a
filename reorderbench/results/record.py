"""The record of a run, as `run.json` holds it. Older formats are upgraded when they are read."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from .._runtime.files import read_json, write_json
from ..adapters.fingerprints.footprint import Footprint
from ..adapters.method_file import Credits
from ..adapters.peer_names import PEER
from ..adapters.specs import BUILT_IN
from ..baselines.registry import Method, registered_method
from ..errors import StoreError
from ..suites.cases import SourceRecord

__all__ = [
    *("FORMAT_VERSION", "RECORD", "SUBMITTED", "UNRECORDED", "FreshCheck", "Machine"),
    *("MethodRecord", "ProtocolRecord", "RunRecord", "Selection", "Tuned"),
]

FORMAT_VERSION = 3
RECORD = "run.json"
SUBMITTED = "submitted"


class Machine(BaseModel):
    """Its further fields are the versions of Python and of the main libraries."""

    model_config = ConfigDict(extra="allow")

    cpu: str = ""
    system: str = ""

    @property
    def versions(self) -> dict[str, str]:
        return dict(self.model_extra or {})

    def __str__(self) -> str:
        return ", ".join(f"{name} {value}" for name, value in self if value)


class Tuned(BaseModel):
    settings: int
    """How many were tried."""
    split: str = ""


class FreshCheck(BaseModel):
    """The result on samples from a new seed. An entry states neither the seed nor the p-value."""

    samples: Annotated[int, Field(gt=0)]
    mean: Annotated[float, Field(allow_inf_nan=False)]
    holds: bool
    seed: int | None = None
    p_value: float | None = None


class MethodRecord(BaseModel):
    """What a method was, and how and where it ran, under one protocol."""

    source: str
    """One of "built-in", "submitted" and "function", or the name of a file, peer or program."""
    digest: str
    footprint: Footprint | None = None
    """None for rows that were made elsewhere, and for those of releases that kept no footprint."""
    revision: int = 1
    """The suite's `revision` when the rows were made."""
    given: str | None = None
    """The method as the command line takes it."""
    folder: str | None = None
    """Where the paths in `given` start, as seen from the results."""
    parameters: dict[str, str] = {}
    told_pattern: bool = False
    randomised: bool = True
    seeds: Annotated[list[int], Field(min_length=1)] = [0]
    samples: int = 0
    timeout: float | None = None
    memory: int | None = None
    budget: float | None = None
    machines: list[Machine] = []
    developed_on: list[str] = []
    reference: str = ""
    summary: str = ""
    outside: Credits | None = None
    tuned: Tuned | None = None
    fresh: FreshCheck | None = None
    shipped: bool = False
    """Whether its rows were copied from the baselines that come with the package."""
    edition: int = 1
    """Of the official samples, if it is shipped."""

    @model_validator(mode="before")
    @classmethod
    def _upgrade(cls, content: Any) -> Any:
        """Before format 3, a method had a single seed."""
        if isinstance(content, dict) and "seed" in content:
            return {"seeds": [content["seed"]], **content}
        return content

    @property
    def is_built_in(self) -> bool:
        return self.source == BUILT_IN

    @property
    def is_peer(self) -> bool:
        return self.source.startswith(PEER)

    @property
    def is_submitted(self) -> bool:
        """Whether it ran elsewhere, and only its orders were scored here."""
        return self.source == SUBMITTED

    def built_in_method(self, name: str) -> Method | None:
        """The built-in method that this is a record of, if any."""
        if not self.is_built_in:
            return None
        return registered_method((self.given or name).partition("[")[0])

    def seed_in_rows(self, seed: int) -> int:
        """The column `seed` for a run's seed. A method that cannot depend on it always has 0."""
        return seed % 2**63 if self.randomised else 0

    def has_code_of(self, other: "MethodRecord") -> bool:
        """Whether two records are of the same code, weights and parameters."""
        if self.footprint and other.footprint and not self.footprint.agrees_with(other.footprint):
            return False
        return self.digest == other.digest

    def as_json(self) -> dict[str, Any]:
        """Optional keys are left out unless they are set, since some readers only test for them."""
        always = {"told_pattern", "randomised", "seeds", "samples", "timeout", "memory"}
        always |= {"parameters", "machines", "developed_on"}
        stated = self.model_dump(mode="json", exclude_defaults=True)
        if self.outside:
            always.add("outside")
        if self.shipped:
            always.add("edition")
        return stated | self.model_dump(mode="json", include=always) | {"seed": self.seeds[0]}


UNRECORDED = MethodRecord(source="", digest="")
"""For rows of a method that the record lacks."""


class Selection(BaseModel):
    per_cell: int | None
    samples: int


class ProtocolRecord(BaseModel):
    selections: list[Selection] = []
    methods: dict[str, MethodRecord] = {}

    @model_validator(mode="after")
    def _upgrade(self) -> Self:
        """Before format 3, only the registry knew whether a method was randomised."""
        for name, about in self.methods.items():
            if "randomised" not in about.model_fields_set and (ours := about.built_in_method(name)):
                about.randomised = ours.randomised
        return self


class RecordedMethod(NamedTuple):
    protocol: str
    name: str
    about: MethodRecord


class RunRecord(BaseModel):
    format_version: int = FORMAT_VERSION
    source: SourceRecord
    protocols: dict[str, ProtocolRecord] = {}

    @classmethod
    def read(cls, folder: Path) -> Self:
        content = read_json(folder / RECORD)
        if content is None or "source" not in content or "protocols" not in content:
            raise StoreError(f"{folder} holds no reorderbench results: it has no readable {RECORD}")
        if content.get("format_version") not in range(1, FORMAT_VERSION + 1):
            raise StoreError(
                f"{folder} has format version {content.get('format_version')}, and this release "
                f"reads up to {FORMAT_VERSION}; upgrade reorderbench"
            )
        try:
            return cls.model_validate(content)
        except ValidationError as error:
            mistake = error.errors()[0]
            place = "/".join(map(str, mistake["loc"]))
            raise StoreError(f"{folder / RECORD} is damaged at {place}: {mistake['msg']}") from None

    def write(self, folder: Path) -> None:
        write_json(folder / RECORD, self.as_json())

    def as_json(self) -> dict[str, Any]:
        protocols = {
            protocol: {
                "selections": [selection.model_dump() for selection in own.selections],
                "methods": {name: about.as_json() for name, about in own.methods.items()},
            }
            for protocol, own in self.protocols.items()
        }
        others = self.model_dump(mode="json", exclude={"source", "protocols"})
        source = self.source.model_dump(mode="json", exclude_unset=True)
        return {**others, "source": source, "protocols": protocols}

    def methods(self) -> Iterator[RecordedMethod]:
        for protocol, own in self.protocols.items():
            yield from (RecordedMethod(protocol, *method) for method in own.methods.items())

    def method(self, protocol: str, name: str) -> MethodRecord | None:
        return self.protocols.get(protocol, ProtocolRecord()).methods.get(name)
