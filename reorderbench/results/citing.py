"""What a report asks its readers to cite, and the sentence that says what was measured."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from .._runtime.escapes import for_bibtex, printable
from .._runtime.files import write_text
from .._version import __version__
from ..baselines.bibliography import Citation
from ..baselines.citations import BENCHMARK, citations_of
from ..datasets.catalogue import dataset_named, references
from ..suites.cases import RowFacts
from .board import Board

__all__ = ["REFERENCES_FILE", "bibtex_of", "citation_of", "statement_of", "write_references"]

REFERENCES_FILE = "references.bib"


def statement_of(board: Board) -> str:
    record, suite = board.source, board.suite.name
    if board.edition:
        samples = f"edition {board.edition} of the official samples of the {suite} suite"
    else:
        samples = f"{record.name}, a benchmark of the {suite} suite"
    if board.part or (record.split != "all" and not board.edition):
        portion = f"{board.part} part" if board.part else f"{record.split} split"
        samples = f"the {portion} of {samples}"
    return f"Computed with reorderbench {__version__} on {samples} (digest {record.digest[:12]})."


def citation_of(board: Board, name: str) -> list[str]:
    """A method's sources as text."""
    about = board.about(name)
    if method := about.built_in_method(name):
        return list(map(str, citations_of(method.reference)))
    citation = (about.outside and about.outside.citation) or about.reference
    return [citation] if citation else []


def bibtex_of(board: Board) -> str:
    """The software, the benchmark, the methods and the data, each under a comment on its use."""
    uses: dict[str, list[str]] = defaultdict(list)
    for entry, use in _entries(board):
        uses[entry].append(use)
    keys: dict[str, int] = defaultdict(int)
    parts = [_comment(statement_of(board))]
    for entry, own in uses.items():
        head, _, rest = entry.partition(",")
        keys[key := head.partition("{")[2].lower()] += 1
        if keys[key] > 1:
            head += f"-{keys[key]}"
        parts.append(f"{_comment(', '.join(dict.fromkeys(own)))}\n{head},{rest}")
    return "\n\n".join(parts) + "\n"


def write_references(board: Board, path: Path) -> None:
    write_text(path, bibtex_of(board))


def _entries(board: Board) -> Iterator[tuple[str, str]]:
    yield citations_of("")[0].bibtex(), "The software"
    yield citations_of(BENCHMARK)[0].bibtex(), "The benchmark"
    for name in board.table["method"].unique():
        group = name.partition("[")[0]
        if method := board.about(name).built_in_method(name):
            yield from ((work.bibtex(), group) for work in citations_of(method.reference))
        else:
            yield from ((_entry_of(group, text), group) for text in citation_of(board, name))
    shows_all = board.part is None or "development" in board.table
    for facts in board.source.facts:
        if facts.citation and (shows_all or facts.part == board.part):
            yield from _entries_of_matrix(facts)


def _entries_of_matrix(facts: RowFacts) -> Iterator[tuple[str, str]]:
    licence = f". Licence: {facts.licence}" if facts.licence else ""
    use = f"The matrix {facts.matrix}{licence}"
    if parsed := Citation.parse(facts.citation):
        yield parsed.bibtex(), use
        return
    is_ours = dataset_named(facts.matrix, facts.citation) is not None
    works = [Citation(**work) for work in references().get(facts.matrix, ())] if is_ours else []
    yield from ((work.bibtex(), f"{use}. By {facts.citation}") for work in works)
    if not works:
        yield _free_entry(f"data-{facts.matrix}", f"{facts.citation}. {use}"), "Data"


def _entry_of(name: str, text: str) -> str:
    parsed = Citation.parse(text)
    return parsed.bibtex() if parsed else _free_entry(name, text)


def _free_entry(name: str, text: str) -> str:
    """For a source that is known only as text. BibTeX counts even escaped braces."""
    key = re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-") or "method"
    note = for_bibtex(text.replace("{", "(").replace("}", ")"))
    return f"@misc{{{key},\n  key = {{{key}}},\n  note = {{{note}}},\n}}"


def _comment(text: str) -> str:
    """To BibTeX, an at sign begins an entry even here."""
    return "% " + printable(text).replace("@", " at ")
