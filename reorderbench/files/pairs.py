"""Lists of pairs: edge lists, which make a graph, and long tables, which are pivoted."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._arrays import require_dense_fits
from ..errors import InputError, option, unknown_choice
from .delimited import Line
from .formats import MatrixFile, Options
from .nodes import Edges, Names, graph_of
from .numbers import EMPTY, MISSING, NUMBER, TEXT, classify, find_decimal

__all__ = ["Declared", "declared_in", "read_pairs", "weight_of"]

_END_NAMES = [
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("source", "destination")),
    *(("node1", "node2"), ("node_1", "node_2"), ("fromnodeid", "tonodeid")),
]
_WEIGHT_NAMES = ("weight", "value")
_FEW = 50


class Declared(NamedTuple):
    """What a file's name or comments say."""

    edges: bool = False
    directed: bool | None = None
    bipartite: bool = False
    adjacency: bool = False
    """Whether a line names a node and then all its neighbours."""


class _Columns(NamedTuple):
    start: int
    """The first line of pairs."""
    first: int = 0
    second: int = 1
    value: int = 2


def declared_in(lines: list[str], by_name: bool) -> Declared:
    """The opening comments of KONECT, SNAP and NetworkX."""
    comments = "\n".join(
        line.strip().lower() for line in lines[:_FEW] if line.lstrip()[:1] in ("#", "%")
    )
    if konect := re.match(r"% *(sym|asym|bip)\b", comments):
        return Declared(True, konect[1] == "asym", konect[1] == "bip")
    if re.search(r"^# gmt \w{3} \w{3}", comments, re.MULTILINE):
        return Declared(True, adjacency=True)
    graph = r"\b[^\n]{0,20}\b(graph|network|edge)"
    said = [
        w
        for w in ("undirected", "directed", "bipartite")
        if re.search(rf"\b{w}{'' if by_name else graph}", comments)
    ]
    snap = re.search(r"nodes: *\d+\s+edges: *\d+|fromnodeid", comments)
    directed = False if "undirected" in said else True if "directed" in said else None
    narrow = all(
        len(re.split(r"[\s,;]+", line.strip())) <= 4
        for line in lines[_FEW - 1 : _FEW] or lines[-2:]
        if line[:1] not in "#%"
    )
    return Declared(by_name or bool(snap or (said and narrow)), directed, "bipartite" in said)


def read_pairs(
    lines: list[Line],
    options: Options,
    notes: list[str],
    declared: Declared | None = None,
    delimiter: str | None = None,
    named: bool = False,
) -> MatrixFile | None:
    """None if the lines are no list of pairs. With `named`, the first is known to be a header."""
    declared = declared or Declared()
    if declared.adjacency:
        lines = [
            Line(line.number, [line.cell(0), other, "0" if k == 0 else "1"])
            for line in lines
            for k, other in enumerate(line.cells)
        ]
    headed = None if options.long or declared.adjacency else _by_header(lines)
    is_graph = headed is not None or declared.edges or all(n.cell(2)[:1] == "{" for n in lines[:2])
    columns = _by_option(lines, options) if options.long else headed or _by_place(lines, named)
    if options.header is not None:
        columns = columns._replace(start=max(columns.start, 1) * options.header)
    body = [line for line in lines[columns.start :] if line.cell(0) or any(line.cells)]
    if not (is_graph or options.long or (options.format is None and _looks_listed(body, columns))):
        return None
    if not body:
        raise InputError("it lists no pairs")
    firsts, seconds = ({line.cell(k).strip() for line in body} for k in columns[1:3])
    numbered = all(classify(name, ".")[0] == NUMBER for name in firsts | seconds)
    apart = firsts != seconds if numbered else not firsts & seconds
    repeats = max(len(firsts), len(seconds)) < len(body) or bool(options.long)
    pivoted = declared.bipartite or (not is_graph and apart and repeats)
    down = Names()
    across = Names() if pivoted else down
    edges = _edges(body, columns, (down, across), _with_decimal(options, body, columns, delimiter))
    if columns.start > 1:
        notes.append(f"the pairs start at line {body[0].number}")
    notes += dict.fromkeys([*down.doubts(), *across.doubts()])
    if pivoted:
        shape = len(down.labels), len(across.labels)
        table = MatrixFile(edges.matrix(shape, notes), down.labels, across.labels, notes=notes)
        table.corner = lines[columns.start - 1].cell(columns.first) if columns.start else ""
        notes.append(f"{len(body):,} pairs, pivoted to a table")
    else:
        table = graph_of(edges, down.labels, options.directed or declared.directed, notes)
    if options.input != "matrix" or not is_graph:
        _mark_absent(table, edges, pivoted, options)
    return table.take(*(_rising(labels) for labels in (down.labels, across.labels)))


def weight_of(cell: str, number: int, options: Options) -> float:
    if cell.startswith("{"):  # NetworkX writes each edge's attributes, NumPy's types included.
        match = re.search(r"""['"]weight['"]:\s*(?:[\w.]+\()?([^,})\s]+)""", cell)
        cell = match[1] if match else ""
    kind, value = classify(cell, options.decimal or ".")
    if kind == TEXT and options.decimal is None:
        kind, value = classify(cell, ",")
    if kind == TEXT:
        raise InputError(f"line {number}: the value {cell[:40]!r} is not a number")
    return 1.0 if kind == EMPTY else math.nan if kind == MISSING else value


def _edges(
    body: list[Line], columns: _Columns, names: tuple[Names, Names], options: Options
) -> Edges:
    cells = [_value_cell(line, columns.value) for line in body]
    unweighted, edges = 1.0 if not columns.start or not any(cells) else math.nan, []
    for line, cell in zip(body, cells, strict=True):
        first, second = line.cell(columns.first), line.cell(columns.second)
        if not (first.strip() and second.strip()):
            raise InputError(f"line {line.number} lacks one of the two names of a pair")
        weight = weight_of(cell, line.number, options) if cell else unweighted
        edges.append((names[0].number(first), names[1].number(second), weight))
    return Edges.of(edges)


def _with_decimal(
    options: Options, body: list[Line], columns: _Columns, delimiter: str | None
) -> Options:
    cells = [cell for line in body if "," in (cell := line.cell(columns.value)) or "." in cell]
    return options if options.decimal else replace(options, decimal=find_decimal(cells, delimiter))


def _mark_absent(table: MatrixFile, edges: Edges, pivoted: bool, options: Options) -> None:
    """A distance that is not listed is not 0, and nor is a row's likeness to itself."""
    n, m = table.values.shape
    listed = Edges(*edges[:2], np.ones(len(edges.rows))).matrix((n, m), [])
    listed = listed if pivoted else listed + listed.T
    if options.input == "dissimilarity" and not pivoted:
        require_dense_fits((n, m), "the matrix")
        table.values = np.where(listed.toarray(), table.values.toarray(), np.nan)
    elif options.input == "similarity" and not pivoted and listed.nnz >= n * (n - 1):
        table.values = np.where(listed.toarray(), table.values.toarray(), np.nan)
    elif listed.nnz == n * m:
        table.values = table.values.toarray()
    elif pivoted:
        table.notes.append(f"the {n * m - listed.nnz:,} cells that are not listed are 0")


def _rising(labels: list[str]) -> np.ndarray:
    """Names keep the order in which they first appear; whole numbers are sorted."""
    if all(label.isascii() and label.isdigit() and len(label) < 19 for label in labels):
        return np.argsort([int(label) for label in labels], kind="stable")
    return np.arange(len(labels))


def _looks_listed(body: list[Line], columns: _Columns) -> bool:
    few = body[:_FEW]
    if len(few) < 2 or any(_is_text(line.cell(2)) or len(line.cell(1)) == 0 for line in few):
        return False
    worded = [all(_is_text(line.cell(k)) for line in few) for k in (0, 1)]
    if not (any(worded) or columns.start):
        return False
    width = max(len([cell for cell in line.cells if cell.strip()]) for line in few)
    if width > 3 and not all(worded):
        return False
    pairs = [(line.cell(0).strip(), line.cell(1).strip()) for line in body]
    firsts, seconds = map(set, zip(*pairs, strict=True))
    distinct = len(set(pairs)) == len(pairs) > max(len(firsts), len(seconds)) > 1
    if all(worded):  # With more columns, they are labels, unless all are set against all.
        return width <= 3 or (distinct and 2 * len(firsts & seconds) > len(firsts | seconds))
    # A column of numbers is taken for names only in a grid that is nearly full.
    full = len(pairs) >= (0.5 if any(worded) else 1) * len(firsts) * len(seconds)
    return (
        width == 3 and distinct and full and min(len(firsts), len(seconds)) > 1 and len(pairs) > 4
    )


def _by_header(lines: list[Line]) -> _Columns | None:
    for k, line in enumerate(lines[:10]):
        names = [line.cell(j).strip().lower() for j in range(min(len(line.cells), 20))]
        for ends in (ends for ends in _END_NAMES if set(ends) <= set(names)):
            known = [names.index(name) for name in _WEIGHT_NAMES if name in names]
            below = lines[k + 1 : k + _FEW]
            others = [
                j
                for j, name in enumerate(names)
                if name not in (*ends, "type", "id", "label", "")
                and not (below and all(_is_text(each.cell(j)) for each in below))
            ]
            return _Columns(k + 1, *[*map(names.index, ends), *known, *others, len(names)][:3])
    return None


def _by_place(lines: list[Line], named: bool) -> _Columns:
    if any(line.cell(2).strip() for line in lines[-_FEW:]):
        return _below_headings(lines, _Columns(0))
    # Two names head their columns if they never come again, where most others do.
    start = next((k for k, line in enumerate(lines[:10]) if line.cell(1).strip()), 0)
    names = [line.cell(k).strip() for line in lines[start + 1 :] for k in (0, 1)]
    lone = not {cell.strip() for cell in lines[start].cells[:2]} & set(names)
    return _Columns(start + (named or (lone and len(set(names)) < 0.6 * len(names))))


def _below_headings(lines: list[Line], columns: _Columns) -> _Columns:
    """Titles and a header, or a row of units, have no value where the pairs have one."""
    values = [line.cell(columns.value).strip() for line in lines[:10]]
    numbers = (k for k, value in enumerate(values) if value and not _is_text(value))
    valued = next(numbers, int(_is_text(values[0])))
    paired = [k for k in range(valued) if all(_names(lines[k], columns))]
    if not any(_is_text(value) for value in values[:valued]):
        return columns._replace(start=[*paired, valued][0])
    # Below the header, a line whose names come again is a pair, whatever its value is.
    for k in paired[1:]:
        names = set(_names(lines[k], columns))
        if any(names.intersection(_names(line, columns)) for line in lines[valued:]):
            return columns._replace(start=k)
    return columns._replace(start=valued)


def _by_option(lines: list[Line], options: Options) -> _Columns:
    assert options.long is not None
    wanted = [name.strip() for name in options.long.split(",")]
    if len(wanted) not in (2, 3):
        raise InputError(
            f"{option('long')} takes ROW,COLUMN or ROW,COLUMN,VALUE; got {options.long!r}"
        )
    for k, line in enumerate(lines[:10]):
        names = [cell.strip() for cell in line.cells]
        if set(wanted) <= set(names) and not all(name.isdecimal() for name in wanted):
            return _Columns(k + 1, *[*map(names.index, wanted), len(names)][:3])
    names = max(([cell.strip() for cell in line.cells] for line in lines[:10]), key=len)
    for name in wanted:
        if not (name.isdecimal() and 1 <= int(name) <= len(names)) and name not in names:
            raise InputError(unknown_choice("column", name, names))
    places = [int(name) - 1 if name.isdecimal() else names.index(name) for name in wanted]
    columns = _Columns(0, *[*places, len(names)][:3])
    if not places[2:]:
        return columns._replace(start=_by_place(lines, False).start)
    # Titles may stand above the header, but all below it is data.
    header = next((k for k, line in enumerate(lines[:10]) if all(_names(line, columns))), 0)
    return columns._replace(start=header + 1 if _is_text(lines[header].cell(columns.value)) else 0)


def _names(line: Line, columns: _Columns) -> tuple[str, str]:
    return line.cell(columns.first).strip(), line.cell(columns.second).strip()


def _value_cell(line: Line, column: int) -> str:
    cell = line.cell(column).strip()
    return " ".join(line.cells[column:]) if cell.startswith("{") else cell


def _is_text(cell: str) -> bool:
    return cell[:1] != "{" and classify(cell, ".")[0] == classify(cell, ",")[0] == TEXT
