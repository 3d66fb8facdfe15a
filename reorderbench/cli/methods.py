"""Commands that list methods and criteria, and install a method's environment."""

import sys
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from ..errors import InputError, without_secrets
from .output import better_end, print_table

if TYPE_CHECKING:
    from ..baselines.registry import Method


def methods(
    name: Annotated[
        str | None, Argument(metavar="[NAME]", help="Describe this one in full.")
    ] = None,
    cite: Annotated[
        str | None, Option(metavar="NAME", help="Print this one's source, as text and as BibTeX.")
    ] = None,
) -> None:
    """List the methods, or describe or cite one."""
    import inspect

    from .._runtime.escapes import printable
    from ..adapters.lookup import find_method
    from ..adapters.peer_names import peer_names
    from ..baselines.registry import methods

    if cite:
        print(_citations(find_method(cite, check=False)[0]))
    elif name:
        method = find_method(name)[0]
        facts = _facts(method) | (_outside_facts(method) if method.family == "outside" else {})
        lines = [*(inspect.getdoc(method.function) or "").splitlines(), ""]
        lines += [f"{key}: {value}" for key, value in facts.items() if value]
        sys.stdout.writelines(f"{printable(line)}\n" for line in lines)
    else:
        listed = sorted(methods().values(), key=lambda method: (method.family, method.name))
        rows = [_facts(method) for method in listed]
        print_table(list(rows[0]), [list(row.values()) for row in rows], left=(0, 1, 2, 3, 4, 6, 7))
        print("\nOutside implementations. `reorderbench install NAME` gets one.\n")
        peers = [find_method(name)[0] for name in peer_names()]
        rows = [_facts(peer) | _outside_facts(peer) for peer in peers]
        header = ["method", "installed", "licence", "parameters", "code"]
        print_table(header, [[row[key] for key in header] for row in rows], left=range(5))


def install(
    names: Annotated[
        list[str], Argument(metavar="NAME_OR_FILE...", help="Such as peer:umap or method.yaml.")
    ],
) -> None:
    """Build the environment of a peer or a method file, in the cache folder."""
    from .._runtime.escapes import printable
    from .._runtime.progress import say
    from ..adapters.lookup import find_method
    from ..adapters.peer_names import PEER, peer_names
    from ..adapters.wrapped import Wrapped

    names = [PEER + name if PEER + name in peer_names() else name for name in names]
    for method in [find_method(name, check=False)[0] for name in names]:
        wrapped = method.function
        if not isinstance(wrapped, Wrapped) or not wrapped.environment.requirements:
            print(f"{method.name} needs no environment of its own.")
            continue
        if not wrapped.environment.installed:
            wrapped.require_files()
            say(f"Installing {method.name}.")
            wrapped.environment.install()
        wrapped.require_ready()
        print(printable(f"{method.name} is installed in {wrapped.environment.folder}"))


def criteria() -> None:
    """List the criteria, which judge an order without knowing the true one."""
    from ..scoring.criteria import criteria

    rows = [
        (name, better_end(c), _parameters(c), c.summary) for name, c in sorted(criteria().items())
    ]
    print_table(["criterion", "better", "parameters", "definition"], rows, left=range(4))


def _facts(method: "Method") -> dict[str, str]:
    return {
        "method": method.name,
        "family": method.family,
        "input": ", ".join(method.inputs) or method.needs,
        "optimises": method.optimizes,
        "randomised": "yes" if method.randomised else "no",
        "size limit": f"{method.max_size:,}" if method.max_size else "none",
        "parameters": _parameters(method),
        "reference": method.reference,
    }


def _outside_facts(method: Any) -> dict[str, str]:
    file, environment = method.function.file, method.function.environment
    wanted = file.environment
    return {
        "authors": ", ".join(file.authors),
        "code": file.code,
        "licence": file.licence,
        "tuned on": ", ".join(file.tuned_on),
        "environment": without_secrets(", ".join((*wanted.conda, *wanted.pip, *wanted.npm))),
        "installed": "yes" if environment.installed else "no",
    }


def _citations(method: "Method") -> str:
    from .._runtime.escapes import printable
    from ..baselines.bibliography import Citation
    from ..baselines.citations import citations_of

    if method.built_in:
        works = citations_of(method.reference)
        return "\n\n".join([*map(str, works), *(work.bibtex() for work in works)])
    if not method.reference:
        raise InputError(f"{method.name} was registered without a reference")
    text = "\n".join(map(printable, method.reference.splitlines()))
    parsed = Citation.parse(text)
    return f"{text}\n\n{parsed.bibtex()}" if parsed else text


def _parameters(entry: Any) -> str:
    return ", ".join(f"{key}={value}" for key, value in entry.defaults.items())
