"""Telling a format by its content, since names are often wrong. What we cannot read is named."""

import io
import re
import zipfile
from pathlib import Path
from typing import AnyStr

from ..errors import InputError
from .formats import SUFFIXES
from .unpacking import without_packing

__all__ = ["recognise"]

_BINARY = {
    rb"\x93NUMPY": "npy",
    rb"PAR1\x15": "parquet",
    rb"ARROW1\0\0": "feather",
    rb"MATLAB 5\.0 MAT-file": "mat",
}
_OTHER_BINARY = {
    rb"MATLAB 7\.3": "a MATLAB 7.3 file; save it with -v7",
    rb"\x89HDF\r\n": "an HDF5 file, as h5ad, loom, cool and BIOM 2 are",
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Excel file; save it as xlsx",
    rb"RD[AXB][23]\n|[XAB]\n\0\0\0[\2\3]": "R's own data, as saveRDS and save write it",
    rb"\x80[\2-\5][\x95\]}(c]": "a pickle, which could run code",
    rb"SQLite format 3": "an SQLite database",
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*": "a picture",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[\0 ]": "an archive; unpack it first",
    rb"\$FL[23]@": "an SPSS file",
    rb"<stata_dta>": "a Stata file",
    rb"CDF[\1\2\5]": "a NetCDF file",
    rb"HIC\0": "a .hic contact map",
}
_XML = r"(<\?xml.*?\?>\s*)?(<!--.*?-->\s*|<!doctype (?!html).*?>\s*)*<(\w+:)?"
_TEXT = {
    r"%%matrixmarket": "mtx",
    r"(.*\n)?\*vertices\s+\d": "pajek",
    r"#1\.[23][\s,;]*\n\d+[\s,;]+\d": "gct",
    _XML + "graphml": "graphml",
    _XML + "gexf": "gexf",
    r"((#|creator |version )[^\n]*\n\s*)*graph\s*\[": "gml",
    r'\{\s*("|\}\s*$)|\[\s*(\[\s*[-\d"\]ntf]|\{|[-\d.]+\s*,[^\]]*\]\s*$)': "json",
}
_OTHER_TEXT = {
    r"<!doctype html|<html|<table": "a web page",
    r"<\?xml": "XML of another kind than GraphML or GEXF",
    r"#nexus": "a NEXUS file",
    r"#mega": "a MEGA file",
    r">[^\n]*\n[a-z*-]{10}": "sequences in FASTA",
    r"\([^\n]*,[^\n]*\)[^\n]*;\s*$": "a tree in Newick's format",
    r"##fileformat=vcf": "a VCF file",
    r"(%[^\n]*\n\s*)*@relation\s": "an ARFF file",
    r"((//|#)[^\n]*\n\s*)*(strict\s+)?(di)?graph\b[^\n,;\t]*\s*\{": "a Graphviz graph",
    r"dl[\s,]+n[rc]?\s*=?\s*\d": "a UCINET DL file",
    r"(c[^\n]*\n\s*)*p\s+(edge|col|sp|max|cnf)\s+\d": "a DIMACS file",
    r"(\w+\s*:[^\n]*\n\s*)+(node_coord|edge_weight)_section": "a TSPLIB file",
    r"[^\n]*\n[\d ]+\n[rcpi][suhzr][ae] +\d": "a Harwell-Boeing matrix; save it in Matrix Market",
    r"nodedef>": "a GDF graph",
    r"# name: [^\n]*\n# type: |# created by octave": "an Octave text file; save it with -v7",
}
_LOOKED_AT = 4000


def recognise(data: bytes, path: Path) -> str:
    if data.startswith(b"PK\x03\x04"):
        return _in_zip(data)
    start = data[:_LOOKED_AT]
    text = (
        start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").decode("latin-1").lower()
    )
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if found := _first_match(_BINARY, start) or _first_match(_TEXT, text, re.DOTALL):
        return found
    if other := _first_match(_OTHER_BINARY, start) or _first_match(_OTHER_TEXT, text):
        raise _unreadable(other)
    return SUFFIXES.get(Path(without_packing(path.name)).suffix.lower(), "txt")


def _first_match(marks: dict[AnyStr, str], content: AnyStr, flags: int = 0) -> str | None:
    return next((name for mark, name in marks.items() if re.match(mark, content, flags)), None)


def _in_zip(data: bytes) -> str:
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except Exception:  # Its reader will say that it is damaged.
        return "npz" if b".npy" in data[:200] else "xlsx"
    if "xl/workbook.xml" in names:
        return "xlsx"
    if names and all(name.endswith(".npy") for name in names):
        return "npz"
    marks = {
        "content.xml": "an OpenDocument file; save it as xlsx",
        "xl/workbook.bin": "a binary Excel file; save it as xlsx",
        "word/document.xml": "a Word document",
    }
    several = f"a zip archive of {len(names)} files; unpack the one that is meant"
    raise _unreadable(next((what for name, what in marks.items() if name in names), several))


def _unreadable(what: str) -> InputError:
    name, _, advice = what.partition("; ")
    return InputError(f"it is {name}, which is not read; {advice or 'export the matrix as CSV'}")
