"""Whether a matrix's licence lets a public site show it."""

import re

from .catalogue import datasets

__all__ = ["allows_pictures"]

_OPEN = re.compile(
    r"\b(cc0|public domain|cc[ -]by|mit|bsd|apache|[al]?gpl(v\d)?"
    r"|artistic|cddl|mpl|isc|odbl|odc|pddl)\b"
)
_RESTRICTED = re.compile(r"\b(nc|nd|no|not|none|only for|non-?commercial|reserved|permission)\b")


def allows_pictures(name: str, licence: str | None) -> bool:
    """`licence` is None if the folder states none at all, as for a user's own matrices.

    One of our real matrices needs a licence for the data itself, and not only for the package that
    it came in.
    """
    ours = datasets().get(name)
    if ours and licence in (None, ours.licence):
        licence = ours.terms
    return licence is None or bool(
        _OPEN.search(licence.lower()) and not _RESTRICTED.search(licence.lower())
    )
