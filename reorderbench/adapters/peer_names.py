"""Telling the name of a peer or a method file from other names, without reading anything."""

from importlib.util import find_spec
from pathlib import Path

__all__ = ["PEER", "PEERS", "names_a_method_file", "peer_names"]

PEER, PEERS = "peer:", Path(__file__).with_name("peers")


def peer_names() -> list[str]:
    return sorted(PEER + file.stem for file in PEERS.glob("*.yaml"))


def names_a_method_file(name: str) -> bool:
    name = name.lower()
    if name.startswith(PEER):  # It may also be a function in a user's module `peer`.
        return name in peer_names() or find_spec(PEER.rstrip(":")) is None
    return name.endswith((".yaml", ".yml"))
