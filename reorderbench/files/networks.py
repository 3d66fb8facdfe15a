"""Edge lists and Pajek networks."""

import math
import re

import numpy as np
from scipy import sparse

from ..errors import InputError, option
from .delimited import Line
from .formats import MatrixFile, Options, require_sparse_fits
from .numbers import EMPTY, MISSING, NUMBER, TEXT, classify

_END_NAMES = {
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("node1", "node2"),
    ("source", "destination"),
}
_PAJEK_WORD = re.compile(r'"([^"]*)"|(\S+)')

Edge = tuple[int, int, float]


def looks_like_edges(lines: list[Line]) -> bool:
    """A header such as `source,target`, or two names, or NetworkX's attributes, on every line."""
    few = lines[:50]
    if _find_header(lines) or all(line.cell(2).startswith("{") for line in few):
        return True
    return len(few) > 1 and all(
        2 <= len(line.cells) <= 3
        and all(classify(c, ".")[0] == classify(c, ",")[0] == TEXT for c in line.cells[:2])
        for line in few
    )


def read_edges(lines: list[Line], options: Options, notes: list[str]) -> MatrixFile:
    """Nodes keep the order in which they first appear; whole numbers are sorted."""
    third = lines[0].cell(2)
    worded = third[:1] != "{" and classify(third, ",")[0] == classify(third, ".")[0] == TEXT
    start, *columns = _find_header(lines) or (int(worded), 0, 1, 2)
    start = start if options.header is None else max(start, 1) * options.header
    body = [line for line in lines[start:] if any(line.cells)]
    weights = [_weight_cell(line, columns[2]) for line in body]
    unweighted = 1.0 if not start or not any(weights) else math.nan
    nodes: dict[str, int] = {}
    edges: list[Edge] = []
    for line, weight in zip(body, weights, strict=True):
        ends = [line.cell(column).strip() for column in columns[:2]]
        if not all(ends):
            raise InputError(f"line {line.number} does not name two nodes")
        i, j = (nodes.setdefault(end, len(nodes)) for end in ends)
        edges.append((i, j, _weight(weight, line.number, options) if weight else unweighted))
    if not edges:
        raise InputError("it lists no edges")
    matrix, labels = _matrix(edges, (len(nodes), len(nodes))), list(nodes)
    if matrix.nnz < len(edges):
        notes.append("repeated edges are added up")
    both_ways = matrix.multiply(matrix.T != 0)
    if options.directed or (both_ways != both_ways.T).nnz:
        notes.append(f"{len(edges):,} directed edges")
    else:
        matrix = matrix + matrix.T - both_ways
        notes.append(f"{len(edges):,} undirected edges (else pass {option('directed', True)})")
    table = MatrixFile(sparse.csr_array(matrix), labels, labels, notes=notes)
    if not all(label.isascii() and label.isdigit() and len(label) < 19 for label in labels):
        return table
    rising = np.argsort([int(label) for label in labels], kind="stable")
    return table.take(rising, rising)


def read_pajek(text: str, options: Options, notes: list[str]) -> MatrixFile:
    """The first network of a file. A two-mode network becomes a table."""
    section, n, first_mode, row = "", -1, 0, 0
    named: dict[int, str] = {}
    edges: list[Edge] = []
    for number, line in enumerate(text.split("\n"), 1):
        words = [quoted or bare for quoted, bare in _PAJEK_WORD.findall(line)]
        if not words or words[0].startswith("%"):
            continue
        try:
            if words[0].startswith("*"):
                section, row = words[0].lower(), 0
                if n >= 0 and section in ("*vertices", "*network", "*partition", "*vector"):
                    break
                if section == "*vertices":
                    n, first_mode = int(words[1]), int(words[2]) if len(words) > 2 else 0
                    require_sparse_fits((n, n))
            elif section == "*vertices":
                named[_vertex(words[0], n)] = words[1] if len(words) > 1 else words[0]
            elif section == "*matrix":
                weights = enumerate(_weight(word, number, options) for word in words)
                edges += [
                    (_vertex(row + 1, n), _vertex(first_mode + j + 1, n), w)
                    for j, w in weights
                    if w
                ]
                row += 1
            else:
                edges += _pajek_edges(section, words, n, number, options)
        except InputError:
            raise
        except (ValueError, IndexError):
            raise InputError(
                f"line {number} ({line.strip()[:40]!r}) does not fit a Pajek network "
                f"of {max(n, 0)} vertices"
            ) from None
    if n < 1 or not 0 <= first_mode < n:
        raise InputError("it has no usable *Vertices line")
    labels = [named.get(i, str(i + 1)) for i in range(n)]
    table = MatrixFile(_matrix(edges, (n, n)), labels, labels, notes=notes)
    if not first_mode:
        return table
    notes.append("a two-mode network")
    table.values = table.values.maximum(table.values.T)
    return table.take(np.arange(first_mode), np.arange(first_mode, n))


def _pajek_edges(
    section: str, words: list[str], n: int, number: int, options: Options
) -> list[Edge]:
    if section not in ("*arcs", "*edges", "*arcslist", "*edgeslist"):
        raise ValueError(section)
    i = _vertex(words[0], n)
    if section.endswith("list"):
        edges = [(i, _vertex(word, n), 1.0) for word in words[1:]]
    else:
        weighted = len(words) > 2 and not words[2].isalpha()  # Drawing options may follow instead.
        edges = [(i, _vertex(words[1], n), _weight(words[2], number, options) if weighted else 1.0)]
    return edges + [(b, a, w) for a, b, w in edges if a != b and section.startswith("*edges")]


def _vertex(word: str | int, n: int) -> int:
    if not 1 <= int(word) <= n:
        raise ValueError(word)
    return int(word) - 1


def _weight(cell: str, number: int, options: Options) -> float:
    if cell.startswith("{"):  # NetworkX writes each edge's attributes.
        match = re.search(r"'weight':\s*([^,} ]+)", cell)
        cell = match[1] if match else ""
    kind, value = classify(cell, options.decimal or ".")
    if kind == TEXT and options.decimal is None:
        kind, value = classify(cell, ",")
    if kind not in (EMPTY, NUMBER, MISSING):
        raise InputError(f"line {number}: the weight {cell[:40]!r} is not a number")
    return 1.0 if kind == EMPTY else math.nan if kind == MISSING else value


def _matrix(edges: list[Edge], shape: tuple[int, int]) -> sparse.csr_array:
    rows, columns, weights = np.array(edges, float).reshape(-1, 3).T
    return sparse.csr_array((weights, (rows.astype(np.intp), columns.astype(np.intp))), shape)


def _weight_cell(line: Line, column: int) -> str:
    cell = line.cell(column).strip()
    return " ".join(line.cells[column:]) if cell.startswith("{") else cell


def _find_header(lines: list[Line]) -> tuple[int, int, int, int] | None:
    """The line after a header such as `source,target`, and the columns of the ends and weight."""
    for k, line in enumerate(lines[:10]):
        names = [line.cell(j).strip().lower() for j in range(min(len(line.cells), 20))]
        for ends in _END_NAMES:
            if set(ends) <= set(names):
                others = [
                    j for j, name in enumerate(names) if name not in (*ends, "type", "id", "label")
                ]
                weight = names.index("weight") if "weight" in names else [*others, len(names)][0]
                return k + 1, names.index(ends[0]), names.index(ends[1]), weight
    return None
