"""A benchmark's description in Croissant 1.0, the metadata format of MLCommons."""

import re
from collections.abc import Callable, Iterator, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pyarrow as pa
import pyarrow.parquet as pq

from .._runtime.digests import file_digest
from .._runtime.locations import Hub, Location
from ..store.layout import HEADER_FILE, INDEX_FILE
from ..suites.shared_folder import INSIDE
from .card import Shared
from .licences import address_of_licence
from .responsible_ai import FIELDS, known_fields

__all__ = ["croissant_of", "missing_fields"]

_TERMS = (
    *("citeAs", "column", "equivalentProperty", "extract", "field", "fileObject", "fileProperty"),
    *("fileSet", "format", "includes", "isLiveDataset", "jsonPath", "key", "md5", "parentField"),
    *("path", "recordSet", "references", "regex", "repeated", "replace", "samplingRate"),
    *("separator", "source", "subField", "transform"),
)
_CONTEXT = {
    "@language": "en",
    **dict.fromkeys(("@vocab", "sc"), "https://schema.org/"),
    "cr": "http://mlcommons.org/croissant/",
    "rai": "http://mlcommons.org/croissant/RAI/",
    "prov": "http://www.w3.org/ns/prov#",
    "dct": "http://purl.org/dc/terms/",
    "conformsTo": "dct:conformsTo",
    "dataType": {"@id": "cr:dataType", "@type": "@vocab"},
    **{term: {"@id": f"cr:{term}", "@type": "@json"} for term in ("data", "examples")},
    **{term: f"cr:{term}" for term in _TERMS},
}
_REQUIRED = ("url", "license", "creator", "citeAs", *FIELDS)
"""What the specification or NeurIPS asks for, and only the author may know."""
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".tsv": "text/tab-separated-values",
    ".json": "application/json",
    ".parquet": "application/x-parquet",
    **dict.fromkeys((".txt", ".mtx"), "text/plain"),
    ".md": "text/markdown",
}
_REPOSITORY = "repository"
_MEANINGS = {
    "sample_id": "The name of the sample.",
    "split": "The split or part that it is in.",
    "pattern": "The pattern or family of its matrix.",
    "kind": "The type of its values, or of its truth.",
    "size": "The size of its matrix.",
    "template": "The number of its structure before noise. A template is in one split.",
    "variation": "The number of its draw of noise.",
    "shapes": "The number of hidden shapes.",
    "noise": "The scattered noise, in percent of the cells.",
    "cluster_noise": "The noise in clusters, in percent of the cells.",
    "swaps": "The number of random swaps of rows and columns.",
    "score": "How clearly it shows its shapes, from 0 to 1.",
    "truth_score": "The score in the true order.",
    "level": "The difficulty, from 0 to 9.",
}


def croissant_of(
    shared: Shared, files: Mapping[str, Callable[[], Path]], target: Location
) -> dict[str, Any]:
    hub = target if isinstance(target, Hub) else None
    if shared.is_folder:
        single = [name for name in files if name.startswith(f"{INSIDE}/")]
    else:
        single = [HEADER_FILE]
    distribution = [_file_object(name, files[name](), hub) for name in (INDEX_FILE, *single)]
    if not shared.is_folder:
        distribution += _arrays_of(shared, hub)
    records = {
        "@type": "cr:RecordSet",
        **dict.fromkeys(("@id", "name"), "index"),
        "description": "A row for each sample.",
        "key": {"@id": "index/sample_id"},
        "field": list(map(_field, pq.read_schema(files[INDEX_FILE]()))),
    }
    description = {
        "@context": _CONTEXT,
        "@type": "sc:Dataset",
        "conformsTo": "http://mlcommons.org/croissant/1.0",
        "name": re.sub(r"[^A-Za-z0-9_.-]+", "-", shared.name)[:200].strip("-") or "benchmark",
        "description": f"{shared.description} Its digest is {shared.entry['digest']}.",
        "license": address_of_licence(shared.licence),
        "url": shared.home_page,
        "version": "1.0.0",
        "datePublished": datetime.now(UTC).date().isoformat(),
        "keywords": ["seriation", "matrix reordering"],
        **known_fields(shared),
        "distribution": distribution,
        "recordSet": [records],
    }
    return {key: value for key, value in description.items() if value is not None}


def missing_fields(description: Mapping[str, Any]) -> list[str]:
    return [name for name in _REQUIRED if name not in description]


def _file_object(name: str, file: Path, hub: Hub | None) -> dict[str, Any]:
    """Its address is relative to the description, unless it is on the Hub."""
    return {
        "@type": "cr:FileObject",
        **dict.fromkeys(("@id", "name"), quote(name)),
        "contentUrl": hub.address_of(name) if hub else name,
        "encodingFormat": _MEDIA_TYPES.get(Path(name).suffix.lower(), "application/octet-stream"),
        "contentSize": f"{file.stat().st_size} B",
        "sha256": file_digest(file),
    }


def _arrays_of(shared: Shared, hub: Hub | None) -> Iterator[dict[str, Any]]:
    """A set of files for each pattern. On the Hub, the repository is the file that holds them."""
    if hub:
        yield {
            "@type": "cr:FileObject",
            **dict.fromkeys(("@id", "name"), _REPOSITORY),
            "contentUrl": hub.home_page,
            "encodingFormat": "git+https",
            "sha256": hub.revision,
        }
    for pattern in dict.fromkeys(cell.partition("/")[0] for cell in shared.entry["cells"]):
        yield {
            "@type": "cr:FileSet",
            **dict.fromkeys(("@id", "name"), f"{pattern}-matrices"),
            "description": (
                f"Zarr v3 arrays in {pattern}/KIND/SIZE/. They hold each matrix in its true order, "
                "and the permutations that make its samples."
            ),
            **({"containedIn": {"@id": _REPOSITORY}} if hub else {}),
            "encodingFormat": "application/vnd.zarr",
            "includes": f"{hub.prefix if hub else ''}{pattern}/**/*",
        }


def _field(column: pa.Field) -> dict[str, Any]:
    whole, real = pa.types.is_integer(column.type), pa.types.is_floating(column.type)
    return {
        "@type": "cr:Field",
        "@id": f"index/{column.name}",
        "name": column.name,
        **({"description": _MEANINGS[column.name]} if column.name in _MEANINGS else {}),
        "dataType": "sc:Integer" if whole else "sc:Float" if real else "sc:Text",
        "source": {"fileObject": {"@id": INDEX_FILE}, "extract": {"column": column.name}},
    }
