"""Peers and method files as methods. They are read only when one is named."""

from functools import cache

from ..outside.names import names_a_method_file, peer_names
from .registry import Method, add_finder


def method_from_file(target: str) -> Method:
    from ..outside.wrapped import Wrapped

    wrapped = Wrapped(target)
    file = wrapped.file
    return Method(
        wrapped.name,
        wrapped,
        "outside",
        needs=file.inputs[0],
        inputs=file.inputs,
        reference=file.citation,
        max_size=file.max_size,
        min_size=3,
        developed_on=file.tuned_on,
        rows_only=file.rows_only,
    )


# A user's file is read again each time, since it may have been edited.
_peer = cache(method_from_file)


@add_finder
def _find(name: str) -> Method | None:
    if not names_a_method_file(name):
        return None
    return _peer(name.lower()) if name.lower() in peer_names() else method_from_file(name)
