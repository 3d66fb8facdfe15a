"""GML, GraphML and GEXF through NetworkX, and JSON, which holds graphs or tables."""

import io
import json
from typing import Any

import numpy as np

from .._arrays import as_numbers
from ..errors import InputError, import_extra
from .formats import MatrixFile, Options
from .frames import read_frame
from .nodes import Edges, graph_of

__all__ = ["parse_gml", "read_graph", "read_json"]

_WEIGHTS, _NAMES = ("weight", "value"), ("label", "name")
_JSON_FORMS = "a list of rows, a table as pandas writes it, or a graph with nodes and links"


def read_graph(content: Any, found: str, options: Options, notes: list[str]) -> MatrixFile:
    """GML comes as text, and XML as bytes."""
    networkx = import_extra("networkx", "graphs")
    if found == "gml":
        graph = parse_gml(content)
    elif b"<!ENTITY" in content.replace(b"\0", b""):
        raise InputError("it defines XML entities, which are not read")
    else:
        graph = getattr(networkx, f"read_{found}")(io.BytesIO(content))
    nodes = dict(graph.nodes(data=True))
    return _from_links(
        nodes, list(graph.edges(data=True)), graph.is_directed() or options.directed, notes
    )


def parse_gml(text: str) -> Any:
    # Many files list an edge twice, which NetworkX allows only in a multigraph.
    text = (
        text
        if "multigraph 1" in text
        else text.replace("multigraph 0", "").replace("[", "[ multigraph 1 ", 1)
    )
    return import_extra("networkx", "graphs").parse_gml(
        text.encode("ascii", "xmlcharrefreplace").decode(), label="id"
    )


def read_json(text: str, options: Options, notes: list[str]) -> MatrixFile:
    import pandas as pd

    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"it looks like JSON, and is not one valid value ({error})") from None
    if isinstance(content, list) and content and all(isinstance(row, list) for row in content):
        rows = [[np.nan if cell is None else cell for cell in row] for row in content]
        return MatrixFile(as_numbers(rows, "its JSON list").astype(float), notes=notes)
    keys = set(content) if isinstance(content, dict) else set()
    if "nodes" in keys and keys & {"links", "edges"} and isinstance(content["nodes"], list):
        return _from_node_link(content, options, notes)
    if {"columns", "data"} <= keys <= {"index", "columns", "data"}:
        return read_frame(pd.DataFrame(**content), options, notes)
    parts = list(content.values()) if keys else content if isinstance(content, list) else []
    kinds = {type(part) for part in parts}
    flat = kinds == {dict} or (keys and kinds == {list} and len(set(map(len, parts))) == 1)
    if not flat or "matrix_type" in keys:
        raise InputError(f"it is {'BIOM ' * ('matrix_type' in keys)}JSON, but not {_JSON_FORMS}")
    return read_frame(pd.DataFrame(content), options, notes)


def _from_node_link(content: dict[str, Any], options: Options, notes: list[str]) -> MatrixFile:
    """NetworkX's links name their nodes' ids, and D3's may count them."""
    listed = [node if isinstance(node, dict) else {"id": node} for node in content["nodes"]]
    links = content["links" if "links" in content else "edges"]
    ends = [(str(link["source"]), str(link["target"]), link) for link in links]
    for key in ("id", *_NAMES, None):
        ids = [str(node.get(key) if key else k) for k, node in enumerate(listed)]
        if len(set(ids)) == len(ids) and {end for link in ends for end in link[:2]} <= set(ids):
            about = (
                {"name": node["id"], **node} if "id" in node and not key else node
                for node in listed
            )
            directed = bool(content.get("directed")) or options.directed
            return _from_links(
                dict(zip(ids, about, strict=True)), ends, directed, notes, "directed" in content
            )
    raise InputError("it is a JSON graph with links whose ends are not among its nodes")


def _from_links(
    nodes: dict[Any, dict[str, Any]],
    links: list[Any],
    directed: bool,
    notes: list[str],
    declared: bool = True,
) -> MatrixFile:
    def named_by(key: str) -> list[str]:
        return [str(about.get(key, "")) for about in nodes.values()]

    number = {node: k for k, node in enumerate(nodes)}
    weight = next((key for key in _WEIGHTS if any(key in about for *_, about in links)), None)
    rows = [(number[u], number[v], float(about.get(weight, 1))) for u, v, about in links]
    distinct = (names for names in map(named_by, _NAMES) if len(set(names) - {""}) == len(nodes))
    labels = next(distinct, list(map(str, nodes)))
    notes += [f"weights from {weight!r}"] if weight else []
    table = graph_of(Edges.of(rows), labels, directed or (False if declared else None), notes)
    keys = dict.fromkeys(key for about in nodes.values() for key in about)
    table.attributes = {str(key): named_by(key) for key in keys}
    return table
