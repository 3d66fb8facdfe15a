"""Pajek networks. NetworkX's reader knows neither two modes, lists of neighbours nor relations."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..errors import InputError
from .choosing import chosen_part
from .formats import MatrixFile, Options, require_sparse_fits
from .nodes import Edges
from .pairs import weight_of

__all__ = ["read_pajek"]

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")

Edge = tuple[int, int, float]


def read_pajek(text: str, options: Options, notes: list[str]) -> MatrixFile:
    """The first network of a file. A two-mode network becomes a table."""
    section, relation, n, first_mode, row = "", "1", -1, 0, 0
    named: dict[int, str] = {}
    titles: dict[str, str] = {}
    relations: dict[str, list[Edge]] = defaultdict(list)
    for number, words in _first_network(text):
        try:
            if words[0].startswith("*"):
                section, row = words[0].lower(), 0
                if section == "*vertices":
                    n, first_mode = int(words[1]), int(words[2]) if len(words) > 2 else 0
                    require_sparse_fits((n, n))
                elif "".join(words[1:2]).startswith(":"):
                    relation = words[1][1:]
                    titles[relation] = " ".join(words[2:3]) or titles.get(relation, relation)
            elif section == "*vertices":
                named[_vertex(words[0], n)] = words[1] if len(words) > 1 else words[0]
            elif section == "*matrix":
                weights = enumerate(weight_of(word, number, options) for word in words)
                ends = ((row + 1, first_mode + j + 1, weight) for j, weight in weights if weight)
                relations[relation] += [(_vertex(i, n), _vertex(j, n), w) for i, j, w in ends]
                row += 1
            else:
                own = words.pop(0)[:-1] if words[0].endswith(":") else relation
                relations[own] += _edges(section, words, n, number, options)
        except InputError:
            raise
        except (ValueError, IndexError):
            raise InputError(
                f"line {number} ({' '.join(words)[:40]!r}) does not fit a Pajek network "
                f"of {max(n, 0)} vertices"
            ) from None
    if n < 1 or not 0 <= first_mode < n:
        raise InputError("it has no usable *Vertices line")
    by_title = {titles.get(key, key): edges for key, edges in relations.items()} or {"": []}
    edges = by_title[chosen_part("relation", by_title, options)]
    labels = [named.get(i, str(i + 1)) for i in range(n)]
    table = MatrixFile(Edges.of(edges).matrix((n, n), notes), labels, labels, notes=notes)
    if not first_mode:
        return table
    notes.append("a two-mode network")
    table.values = table.values + table.values.T - table.values.T.multiply(table.values != 0)
    return table.take(np.arange(first_mode), np.arange(first_mode, n))


def _first_network(text: str) -> Iterator[tuple[int, list[str]]]:
    """Partitions, vectors and clusters have a *Vertices line too, and may come before or after."""
    inside, begun = True, False
    for number, line in enumerate(text.split("\n"), 1):
        words = [quoted or bare for quoted, bare in _WORD.findall(line)]
        if not words or words[0].startswith("%"):
            continue
        head = words[0].lower()
        if head.startswith("*") and head not in _LINKS:
            if begun:
                return
            inside = head == "*network" or (inside and head == "*vertices")
            begun = inside and head == "*vertices"
        if begun:
            yield number, words


def _edges(section: str, words: list[str], n: int, number: int, options: Options) -> list[Edge]:
    i = _vertex(words[0], n)
    if section.endswith("list"):
        edges = [(i, _vertex(word, n), 1.0) for word in words[1:]]
    else:
        weighted = len(words) > 2 and not words[2].isalpha()  # Drawing options may follow instead.
        weight = weight_of(words[2], number, options) if weighted else 1.0
        edges = [(i, _vertex(words[1], n), weight)]
    return edges + [(b, a, w) for a, b, w in edges if a != b and section.startswith("*edges")]


def _vertex(word: str | int, n: int) -> int:
    if not 1 <= int(word) <= n:
        raise ValueError(word)
    return int(word) - 1
