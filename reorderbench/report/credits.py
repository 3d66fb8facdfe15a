"""Who wrote the outside implementations on a leaderboard."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote

from .._runtime.escapes import for_markdown
from ..adapters.method_file import Credits
from ..results.board import Board


class Credit(NamedTuple):
    name: str
    address: str
    """Empty unless it is safe to link to."""
    text: str
    versions: str


def safe_address(text: str) -> str:
    """A results folder may have been edited, so what it holds is checked again."""
    return quote(text, safe=":/?#@&=+,;%~", errors="replace") if re.match("https?://", text) else ""


def credits_as_markdown(board: Board) -> Iterator[str]:
    if credits := credits_of(board):
        yield "## Outside implementations\n"
    for name, address, text, _ in credits:
        title = f"[{for_markdown(name)}]({address})" if address else for_markdown(name)
        yield f"- {title}. {for_markdown(text)}".rstrip()


def credits_of(board: Board) -> list[Credit]:
    """One for each method file, however many settings of it were run."""
    return sorted({_credit(about.outside) for about in board.methods.values() if about.outside})


def _credit(credits: Credits) -> Credit:
    facts = {
        "By": ", ".join(credits.authors),
        "Commit:": credits.commit,
        "Licence:": credits.licence,
        "Tuned on:": ", ".join(credits.tuned_on),
    }
    sentences = [f"{label} {value.rstrip('.')}." for label, value in facts.items() if value]
    versions = ", ".join(f"{name} {version}" for name, version in credits.versions.items())
    text = " ".join([*sentences, credits.citation]).strip()
    return Credit(credits.name, safe_address(credits.code), text, versions)
