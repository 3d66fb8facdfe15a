"""Reading a matrix from a file of any supported format."""

from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from .._files import PathLike
from .._text import from_spreadsheet
from ..errors import InputError, ReorderBenchError, option, require_choice, require_whole
from ..problem import INPUTS
from .arrays import read_mat, read_npy, read_npz
from .choosing import chosen_columns, note_metadata
from .declared import read_counted, read_gct
from .delimited import SPACES, parse_numbers, split_lines
from .encodings import decode
from .formats import READABLE, HeaderRow, Level, MatrixFile, Options
from .frames import read_arrow
from .graphs import read_graph, read_json
from .grid import read_grid
from .matrix_market import read_matrix_market
from .missing import WAYS, resolve_missing
from .pairs import declared_in, read_pairs
from .pajek import read_pajek
from .recognising import recognise
from .unpacking import read_bytes
from .workbook import read_sheet

__all__ = ["read_matrix"]

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_TABLES = ("csv", "tsv", "txt")
_BY_LINES = (*_TABLES, "edges", "gct")


def read_matrix(path: PathLike, **options: Any) -> MatrixFile:
    """Read a matrix and its labels from a file.

    Parameters
    ----------
    path : path
        A text table, xlsx, Parquet, Feather, NumPy, MATLAB, Matrix Market, PHYLIP, GCT, JSON, GML,
        GraphML, GEXF or Pajek file, an edge list or a long table, packed or not. ``"-"`` is
        standard input.
    **options
        What the file does not say itself, as for ``reorderbench reorder``: ``format``,
        ``encoding``, ``delimiter``, ``decimal``, ``sheet``, ``skip``, ``header``, ``labels``,
        ``diagonal``, ``directed``, ``long``, ``keep``, ``drop``, ``symmetrize``, ``missing`` and
        ``input``.

    Returns
    -------
    MatrixFile
        `reorder` and the pictures take it as it is. Its `values` have NaN only with
        ``missing="keep"``, and its `notes` say how the file was read.

    Raises
    ------
    InputError
        If the file is damaged, of another format, or could be read in two ways.

    See Also
    --------
    reorder

    Examples
    --------
    >>> import pathlib, tempfile, reorderbench as rb
    >>> path = pathlib.Path(tempfile.mkdtemp(), "finds.csv")
    >>> _ = path.write_text("site,pot,axe\\nA,0,1\\nB,9,8\\n")
    >>> table = rb.read_matrix(path)
    >>> table.row_labels, table.values.tolist()
    (['A', 'B'], [[0.0, 1.0], [9.0, 8.0]])
    """
    chosen, notes, found = _checked(options), list[str](), "txt"
    name = "standard input" if str(path) == "-" else str(path)
    content: Any = read_bytes(path, notes)
    try:
        found = chosen.format or recognise(content, Path(path))
        notes.append("text" if found in _TABLES else found)
        if found in _BY_LINES:
            # Each form replaces the one before, so that a large file is not held three times.
            content = decode(content, chosen.encoding, notes)
            content = content.split("\n")
            table = _read_delimited(content, found, chosen, notes)
        else:
            table = _read(content, found, chosen, notes)
        if table.values.ndim != 2 or 0 in table.values.shape:
            raise InputError(f"it holds an array of shape {table.values.shape}, not a matrix")
        table = _with_aligned_columns(table)
        note_metadata(table)
        return resolve_missing(_symmetrized(table, chosen.symmetrize), chosen)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (ReorderBenchError, MemoryError):
        raise
    except Exception as error:
        if found in (*_TABLES, "edges", "pajek"):
            raise
        # Other people's readers fail on damaged bytes in every possible way.
        raise InputError(
            f"{name} is damaged, or is no {found} file ({type(error).__name__}: {error})"
        ) from None


def _checked(options: dict[str, Any]) -> Options:
    for name in options:
        require_choice("option", name, [field.name for field in fields(Options)])
    chosen = Options(**options)
    chosen.delimiter = _DELIMITER_NAMES.get(chosen.delimiter or "", chosen.delimiter)
    if chosen.delimiter is not None and (len(chosen.delimiter) != 1 or chosen.delimiter in '"\r\n'):
        raise InputError(
            f"the delimiter must be one character, tab or space; got {chosen.delimiter!r}"
        )
    require_choice("format", chosen.format or "csv", READABLE)
    require_choice("decimal mark", chosen.decimal or ".", ".,")
    require_choice("way with missing values", chosen.missing, WAYS)
    require_choice("way to symmetrize", chosen.symmetrize or "mean", ("mean", "lower", "upper"))
    require_choice("input", chosen.input, INPUTS)
    chosen.keep, chosen.drop = (
        [v] if isinstance(v, str) else list(map(str, v)) for v in (chosen.keep, chosen.drop)
    )
    if chosen.long is not None and not isinstance(chosen.long, str):
        chosen.long = ",".join(map(str, chosen.long))
    require_whole("skip", chosen.skip, 0)
    return chosen


def _read(data: bytes, found: str, options: Options, notes: list[str]) -> MatrixFile:
    if found == "xlsx":
        lines = read_sheet(data, options, notes)
        listed = lines and read_pairs(lines, options, notes)
        return _chosen(listed, options) if listed else read_grid(lines, options, notes)
    if found in ("parquet", "feather"):
        return read_arrow(data, found == "parquet", options, notes)
    text = decode(data, options.encoding, notes) if found in ("json", "gml", "pajek", "mtx") else ""
    if found == "json":
        return read_json(text, options, notes)
    table = {
        "npy": lambda: read_npy(data),
        "npz": lambda: read_npz(data, options),
        "mat": lambda: read_mat(data, options),
        "mtx": lambda: read_matrix_market(text),
        "pajek": lambda: read_pajek(text, options, notes),
    }.get(found, lambda: read_graph(text or data, found, options, notes))()
    table.notes = notes
    return _chosen(table, options)


def _read_delimited(text: list[str], found: str, options: Options, notes: list[str]) -> MatrixFile:
    if found == "gct":
        return read_gct(text, options, notes)
    declared = declared_in(text, found == "edges")
    declared = declared if found == "edges" or options.format is None else type(declared)()
    if not (declared.edges or options.skip) and (table := read_counted(text, notes)):
        return _chosen(table, options)
    lines, delimiter = split_lines(text, options, notes, "#%" if declared.edges else "")
    listed = [line for line in lines if not line.cell(0).startswith(("# ", "% "))] or lines
    if table := read_pairs(listed, options, notes, declared, delimiter):
        return _as_written(_chosen(table, options))
    parse_numbers(lines, delimiter, options.decimal, notes)
    table = read_grid(lines, options, notes)
    ends = table.values[:, :2]
    if (
        not table.row_labels
        and table.values.shape[1] in (2, 3)
        and len(ends) > 3
        and (ends == np.round(ends)).all()
    ):
        notes.append(
            f"as a table (if it lists pairs, pass {option('format', 'edges')} or {option('long')})"
        )
    return _as_written(table)


def _chosen(table: MatrixFile, options: Options) -> MatrixFile:
    """For the formats whose columns are known only once they are read."""
    if not (options.keep or options.drop) or table.values.ndim != 2:
        return table
    n, m = table.values.shape
    names = table.column_labels or [str(j + 1) for j in range(m)]
    return table.take(np.arange(n), np.flatnonzero(chosen_columns(names, options)))


def _as_written(table: MatrixFile) -> MatrixFile:
    """Without the apostrophes that keep spreadsheets from running a label."""

    def plain(labels: Any) -> Any:
        return labels and [from_spreadsheet(label) for label in labels]

    table.row_labels, table.column_labels = plain(table.row_labels), plain(table.column_labels)
    table.row_levels = [Level(from_spreadsheet(name), plain(own)) for name, own in table.row_levels]
    table.header_rows = [HeaderRow(plain(lead), plain(own)) for lead, own in table.header_rows]
    table.corner = from_spreadsheet(table.corner)
    return table


def _symmetrized(table: MatrixFile, way: str | None) -> MatrixFile:
    if way is None:
        return table
    values = table.values.astype(float)
    if values.shape[0] != values.shape[1]:
        raise InputError(f"{option('symmetrize')} needs a square matrix, got shape {values.shape}")
    tril = sparse.tril if sparse.issparse(values) else np.tril
    kept = values.T if way == "upper" else values
    if way == "mean" and not sparse.issparse(values):  # A pair that is given once keeps its value.
        values = np.where(np.isnan(values), values.T, values)
    table.values = values / 2 + values.T / 2 if way == "mean" else tril(kept) + tril(kept, -1).T
    table.notes.append(f"made symmetric ({way})")
    return table


def _with_aligned_columns(table: MatrixFile) -> MatrixFile:
    """A symmetric matrix whose columns were saved in another order than its rows."""
    rows, columns = table.row_labels, table.column_labels
    if not (
        rows
        and columns
        and rows != columns
        and sorted(set(rows)) == sorted(columns)
        and len(rows) == len(columns)
    ):
        return table
    place = {label: j for j, label in enumerate(columns)}
    aligned = table.take(np.arange(len(rows)), np.array([place[label] for label in rows]))
    values = aligned.values
    if (
        (values != values.T).nnz
        if sparse.issparse(values)
        else not np.array_equal(values, values.T, equal_nan=True)
    ):
        return table
    aligned.notes.append("columns put in the order of the rows, which makes it symmetric")
    return aligned
