"""Reading pickles that hold NumPy arrays and plain containers, and nothing else."""

import pickle
from typing import IO, Any

import numpy as np

from ..errors import InputError

__all__ = ["load_object"]


def load_object(file: IO[bytes], origin: str) -> Any:
    """The one object in an .npy file of dtype object."""
    try:
        version = np.lib.format.read_magic(file)
        read_header = (
            np.lib.format.read_array_header_1_0
            if version == (1, 0)
            else np.lib.format.read_array_header_2_0
        )
        read_header(file)
        return _Unpickler(file).load().item()
    except InputError as error:
        raise InputError(f"{origin}: {error}") from None
    except Exception as error:  # A damaged pickle can fail in any way.
        raise InputError(f"{origin} is damaged, or holds no pickled sample ({error!r})") from None


def _empty_array(*_: Any) -> Any:
    return np.empty(0, np.int8)


def _scalar(dtype: np.dtype[Any], data: bytes) -> Any:
    return np.frombuffer(data, dtype)[0] if data else dtype.type()


def _plain_dtype(name: str, *_: Any) -> np.dtype[Any]:
    dtype = np.dtype(str(name), copy=True)
    if dtype.kind not in "biufUSO":
        raise InputError(f"it holds an array of dtype {name}, which is refused")
    return dtype


def _encode(text: str, encoding: str) -> bytes:
    return text.encode("latin1")


# NumPy's own constructors can be made to read raw bytes as pointers, so stand-ins take their place.
_ALLOWED = {
    "numpy.ndarray": None,
    "numpy.dtype": _plain_dtype,
    "numpy.core.multiarray._reconstruct": _empty_array,
    "numpy.core.multiarray.scalar": _scalar,
    "_codecs.encode": _encode,
    "builtins.set": set,
    "builtins.frozenset": frozenset,
}


class _Unpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        key = f"{module}.{name}".replace("numpy._core.", "numpy.core.")
        if key not in _ALLOWED:
            raise InputError(
                f"its pickle asks for {module}.{name}, which is refused: "
                "only NumPy arrays and plain containers are read"
            )
        return _ALLOWED[key]
