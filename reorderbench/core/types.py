"""Names for what the public functions take."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, Union

from numpy.typing import ArrayLike

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd
    from scipy.sparse import sparray, spmatrix


class _ReadFile(Protocol):
    """A `MatrixFile`."""

    def with_gaps(self) -> Any: ...


class HasRows(Protocol):
    """A `Reordering`."""

    @property
    def rows(self) -> Any: ...


MatrixLike: TypeAlias = Union[
    ArrayLike, "sparray", "spmatrix", "pd.DataFrame", "nx.Graph", _ReadFile
]
Values: TypeAlias = Literal["matrix", "similarity", "dissimilarity"] | str
Metric: TypeAlias = str | Callable[[Any, Any], float]
MethodLike: TypeAlias = str | Callable[..., Any]
Sweep: TypeAlias = MethodLike | tuple[MethodLike, Mapping[str, Any]]
Methods: TypeAlias = Sweep | Iterable[Sweep] | Mapping[str, Sweep]
