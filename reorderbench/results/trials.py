"""Which settings of a user's method `tune` has tried on this machine.

An entry is packed from the folder that `rank` wrote, which knows nothing of an earlier `tune`.
So the settings are noted in the user's cache.
"""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from .._runtime.digests import digest_of
from .._runtime.files import read_json, user_cache, write_json
from .record import MethodRecord

__all__ = ["identity_of", "note_trials", "settings_tried"]


def identity_of(name: str, about: MethodRecord) -> str:
    """What a method is still known by after its code or its defaults were edited."""
    if about.outside:
        return about.outside.name
    return about.source if ":" in about.source else name.partition("[")[0]


def note_trials(identity: str, settings: Iterable[dict[str, str]]) -> None:
    known = _noted(identity) | {repr(sorted(parameters.items())) for parameters in settings}
    with suppress(OSError):  # Without a cache, the entrant states the number.
        _file_for(identity).parent.mkdir(parents=True, exist_ok=True)
        write_json(_file_for(identity), {"method": identity, "settings": sorted(known)})


def settings_tried(identities: Iterable[str]) -> int:
    return len(set().union(*map(_noted, identities)))


def _noted(identity: str) -> set[str]:
    with suppress(OSError):
        return set((read_json(_file_for(identity)) or {}).get("settings", ()))
    return set()


def _file_for(identity: str) -> Path:
    return user_cache() / "trials" / f"{digest_of(identity)}.json"
