"""A citation: printed as text, read back from that text, or written as BibTeX."""

import re
from typing import NamedTuple

from .._runtime.escapes import for_bibtex

__all__ = ["Citation"]

_VENUE_FIELDS = {
    "article": "journal",
    "inproceedings": "booktitle",
    "book": "publisher",
    "misc": "howpublished",
}
_DOI = "https://doi.org/"
# None of these admits a brace or a backslash, so a user's text cannot become a command of LaTeX.
_NAME = r"[^\W\d_](?:[^\W\d_]|['’ -])*+, \w\.(?:[ -]?\w\.)*"
_PRINTED = re.compile(
    rf"(?P<authors>{_NAME}(?:(?:, |,? and |,? & ){_NAME})*)(?P<more> et al\.)? "
    r"\((?P<year>\d{4})\)\. (?P<title>[^{}\\]+?)\. (?P<venue>[^{}\\.]+?)"
    r"(?:, (?P<volume>\d+(?:\(\d+\))?))?(?:, (?P<pages>\d+(?:[–-]\d+)?))?\."
    r"(?: (?P<link>https?://[\w./:;()-]+))?"
)


class Citation(NamedTuple):
    authors: str
    """As in BibTeX: "Family, G. and Family, G."."""
    year: int
    title: str
    venue: str
    volume: str = ""
    pages: str = ""
    doi: str = ""
    entry: str = "article"
    """BibTeX's type of entry."""

    def __str__(self) -> str:
        *others, last = self.authors.strip("{}").split(" and ")
        names = f"{', '.join(others)} and {last}" if others else last
        names = names.replace(" and others", " et al.")
        place = ", ".join(filter(None, (self.venue, self.volume, self.pages)))
        link = f" {_DOI}{self.doi}" if self.doi else ""
        return f"{names} ({self.year}). {self.title}. {place}.{link}"

    @classmethod
    def parse(cls, text: str) -> "Citation | None":
        """From the style in which a citation is printed, which is nearly that of the APA."""
        if not (found := _PRINTED.fullmatch(" ".join(text.split()))):
            return None
        names = re.findall(_NAME, re.sub(",? (and|&) ", ", ", found["authors"]))
        authors = " and ".join([*names, *(["others"] if found["more"] else [])])
        venue, volume, pages = found["venue"], found["volume"] or "", found["pages"] or ""
        entry = "inproceedings" if venue.startswith("Proceedings") and not volume else "article"
        link = found["link"] or ""
        doi = link.removeprefix(_DOI) if link.startswith(_DOI) else ""
        entry = entry if volume or pages or doi else "misc"
        return cls(authors, int(found["year"]), found["title"], venue, volume, pages, doi, entry)

    def bibtex(self) -> str:
        volume, _, number = self.volume.rstrip(")").partition("(")
        fields = {
            "author": self.authors,
            "title": f"{{{for_bibtex(self.title)}}}",
            _VENUE_FIELDS[self.entry]: for_bibtex(self.venue),
            "year": self.year,
            "volume": volume,
            "number": number,
            "pages": self.pages.replace("–", "--"),
            "doi": self.doi,
        }
        family = self.authors.partition(",")[0].lower()
        key = "".join(letter for letter in family if "a" <= letter <= "z")
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        return f"@{self.entry}{{{key}{self.year},\n{lines}}}"
