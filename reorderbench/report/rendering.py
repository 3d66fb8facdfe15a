"""Filling the site's templates. Jinja escapes every value, so users' texts stay text."""

import re
from functools import cache
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from .._runtime.digests import digest_of
from .._runtime.files import format_bytes
from .._runtime.system import is_device_name

__all__ = ["MATRICES", "METHODS", "SAMPLES", "SUITES", "Owner", "Page", "page_of", "render"]

SUITES, METHODS, MATRICES, SAMPLES = "suites", "methods", "matrices", "samples"
"""The folders with a page for each."""


class Owner(NamedTuple):
    """Whose site it is."""

    title: str
    repository: str
    takes_entries: bool
    """Whether the repository is a copy of reorderbench, whose board takes pull requests."""


class Page(NamedTuple):
    file: str
    template: str
    context: dict[str, Any]


def render(page: Page, owner: Owner) -> str:
    root = "../" * page.file.count("/")
    template = _environment().get_template(page.template)
    return template.render(page.context, owner=owner, root=root, file=page.file)


@cache
def page_of(folder: str, name: str) -> str:
    """A name that is not a plain word gets a digest, so that no two pages share a file."""
    plain = re.sub(r"[^a-z0-9_]+", "-", name.lower()).strip("-")[:60]
    if plain != name or is_device_name(name):
        plain += f"-{digest_of(name)[:8]}"
    return f"{folder}/{plain}.html"


@cache
def _breakable(name: str) -> Markup:
    """A long name may go on in the next line before its parameters, and not inside a word."""
    return Markup("<wbr>").join(re.split(r"(?=\[)|(?<=[,=])", name))


def _breakable_words(name: str) -> Markup:
    return Markup("<wbr>").join(re.split("(?<=_)", name))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals["page_of"] = page_of
    environment.filters |= {"breakable": _breakable, "breakable_words": _breakable_words}
    environment.filters |= {"bytes": format_bytes, "count": "{:,}".format}
    return environment
