import io

import numpy as np
import openpyxl
import pytest
from helpers import shared
from scipy import sparse

import reorderbench as rb
from reorderbench.core.arrays import as_numbers

VALUES = [[1.5, 0, 1200.25], [2, 3.25, -1], [0, 1, 4], [5, 6, 7]]
ROWS, COLUMNS = ["A", "B é", "007", "NA"], ["pot", "axe", "Müller"]
BODY = "A,1.5,0,1200.25\nB é,2,3.25,-1\n007,0,1,4\nNA,5,6,7\n"
LABELLED = "site,pot,axe,Müller\n" + BODY
BARE = "1.5,0,1200.25\n2,3.25,-1\n0,1,4\n5,6,7\n"


def european(text):
    return text.replace(",", ";").replace(".", ",")


FORMS = {
    "clean": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "blank lines": lambda text: "\n" + text.replace("\n", "\n  \n"),
    "rows of separators": lambda text: text.replace("\n", "\n,,,\n"),
    "trailing separators": lambda text: text.replace("\n", ",,\n"),
    "empty first column": lambda text: "".join(f",{line}\n" for line in text.splitlines()),
    "tabs": lambda text: text.replace(",", "\t"),
    "semicolons": lambda text: text.replace(",", ";"),
    "decimal commas": european,
    "thousands points": lambda text: european(text).replace("1200,25", "1.200,25"),
    "thousands spaces": lambda text: european(text).replace("1200,25", "1\xa0200,25"),
    "thousands commas": lambda text: text.replace("1200.25", '"1,200.25"'),
    "padded": lambda text: text.replace(",", ", "),
    "all quoted": lambda text: "".join(
        '"' + line.replace(",", '","') + '"\n' for line in text.splitlines()
    ),
    "aligned with spaces": lambda text: text.replace("B é", '"B é"').replace(",", "   "),
    "sep line": lambda text: "sep=;\n" + european(text),
    "title": lambda text: "Finds, by site\n\n" + text,
    "title with separators": lambda text: "Finds,,,\n,,,\n" + text,
    "export details": lambda text: "Exported,2026-01-05\nRows,4\n\n" + text,
    "comment": lambda text: "# made by a script\n" + text,
    "remark below": lambda text: text + "\nSource: a survey\n",
    "code fence": lambda text: f"```csv\n{text}```\n",
    "spellings": lambda text: text.replace("-1", "−1").replace("1200.25", "1.20025E+03"),
    "accounts": lambda text: text.replace("-1", "(1)"),
    "long lines": lambda text: text.replace("1.5,", "1.5" + "0" * 400 + ","),
}


@pytest.fixture
def read(tmp_path):
    def read(content, name="matrix.csv", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        table = rb.read_matrix(tmp_path / name, **options)
        return as_numbers(table.values, "it").tolist(), table.row_labels, table.column_labels

    return read


def workbook(*sheets):
    book = openpyxl.Workbook()
    for k, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{k}")
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_a_labelled_and_a_bare_table(read, form):
    assert read(FORMS[form](LABELLED)) == (VALUES, ROWS, COLUMNS)
    assert read(FORMS[form](BARE)) == (VALUES, None, None)


@pytest.mark.parametrize(
    "text",
    [
        '"pot","axe","Müller"\n' + BODY,
        ",pot,axe,Müller\n" + BODY,
        "site,pot,axe,Müller\n,kg,kg,m\n" + BODY,
        ",tools,,people\n" + LABELLED,
        "site,pot,axe,Müller\n,-,-,-\n" + BODY,
        "site,pot,axe,Müller,remarks\n" + BODY.replace("\n", ",seen\n"),
        "".join("{1},{0}\n".format(*line.split(",", 1)) for line in LABELLED.splitlines()),
        LABELLED + "Total,8.5,10.25,1210.25\n",
    ],
)
def test_forms_of_a_header(read, text):
    assert read(text) == (VALUES, ROWS, COLUMNS)


SHEET = [["site", *COLUMNS], *([label, *row] for label, row in zip(ROWS, VALUES, strict=True))]


@pytest.mark.parametrize(
    "sheets",
    [
        [SHEET],
        [[["Finds"], [], *SHEET]],
        [[[], *([None, *row] for row in SHEET)]],
        [[*SHEET[:2], [], *SHEET[2:]]],
        [[["Read me"], ["Nothing here"]], SHEET, [["Notes"]]],
        [[[str(cell) for cell in row] for row in SHEET]],
        [[SHEET[0], ["A", "1,5", 0, "1.200,25"], *SHEET[2:]]],
    ],
)
def test_forms_of_a_workbook(read, sheets):
    assert read(workbook(*sheets), "matrix.xlsx") == (VALUES, ROWS, COLUMNS)


@pytest.mark.parametrize(
    ("text", "options", "labels"),
    [
        (",a,b,c\na,0\nb,2,0\nc,3,4,0\n", {}, list("abc")),
        (",a,b,c\na,,,\nb,2,,\nc,3,4,\n", {}, list("abc")),
        (",a,b,c\na,0,2,3\nb,,0,4\nc,,,0\n", {}, list("abc")),
        (",a,b\nb,2,\nc,3,4\n", {}, list("abc")),
        ("a\nb,2\nc,3,4\n", {}, list("abc")),
        (",c,a,b\na,3,0,2\nb,4,2,0\nc,0,3,4\n", {}, list("abc")),
        ("0\n2 0\n3 4 0\n", {}, None),
        ("2\n3,4\n", {"diagonal": False}, None),
        ("0,2,9\n2,0,4\n3,4,0\n", {"symmetrize": "lower"}, None),
    ],
)
def test_triangles(read, text, options, labels):
    assert read(text, **options) == ([[0, 2, 3], [2, 0, 4], [3, 4, 0]], labels, labels)


@pytest.mark.parametrize("mark", ["1", "x", "X", "TRUE"])
def test_presence_tables(read, mark):
    assert read(f",p,q,r\na,{mark},,\nb,,,\nc,,{mark},{mark}\n")[0] == [
        [1, 0, 0],
        [0, 0, 0],
        [0, 1, 1],
    ]


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        (",10,20\n3,0,1\n1,1,0\n", ["3", "1"], ["10", "20"]),
        ("id,a,b\n17,0,1\n4,1,0\n", ["17", "4"], ["a", "b"]),
        ("10,20\n3,0,1\n1,1,0\n", ["3", "1"], ["10", "20"]),
        ("site,2019,2020\na,0,1\nb,1,0\n", ["a", "b"], ["2019", "2020"]),
        ("x,y\n0,1\n1,0\n", None, ["x", "y"]),
        ("a,0,1\nb,1,0\n", ["a", "b"], None),
        (',"two\nlines",1.50\n" a ",0,1\n\'=x,1,0\n', [" a ", "=x"], ["two\nlines", "1.50"]),
    ],
)
def test_labels_are_kept_exactly(read, text, rows, columns):
    assert read(text) == ([[0, 1], [1, 0]], rows, columns)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("net.edges", "# a comment\na b 2\nb c\n"),
        ("net.csv", "Source,Target,Weight\na,b,2\nb,a,2\nb,c,1\n"),
        ("net.csv", "Friends,,\nweight,target,source\n2,b,a\n1,c,b\n"),
        ("net.txt", "a b {'weight': 2}\nb c {}\n"),
        ("net.net", '*Vertices 3\n1 "a" 0.1 0.2\n2 b\n3 "c"\n*Edges\n1 2 2\n3 2\n'),
        ("net.net", "*Vertices 3\n1 a\n2 b\n3 c\n*Matrix\n0 2 0\n2 0 1\n0 1 0\n"),
    ],
)
def test_networks(read, name, text):
    assert read(text, name) == ([[0, 2, 0], [2, 0, 1], [0, 1, 0]], list("abc"), list("abc"))


def test_missing_values(read):
    text = ",p,q\na,1,NA\nb,3,4\nc,,8\nd,5,9\n"
    with pytest.raises(rb.InputError, match=r"row 'a', column 'q'; row 'c', column 'p'.*missing="):
        read(text)
    filled = {way: read(text, missing=way)[0] for way in ("zero", "mean", "median")}
    assert {way: values[0][1] for way, values in filled.items()} == {
        "zero": 0,
        "mean": 7,
        "median": 8,
    }
    assert read(text, missing="drop-rows")[1] == ["b", "d"]
    with pytest.raises(
        rb.InputError, match="row 'Cork Nth Central', column 'Right to Information'"
    ):
        rb.read_matrix(shared("datasets/irish.csv"))


def sparse_file(**changes):
    sparse.save_npz(file := io.BytesIO(), sparse.eye_array(3, format="csr"))
    np.savez(changed := io.BytesIO(), **{**np.load(io.BytesIO(file.getvalue())), **changes})
    return changed.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("m.csv", "", "empty"),
        ("m.csv", "a,b\n", "no values"),
        (
            "m.csv",
            LABELLED.replace("3.25", "about 3"),
            "line 3: 'about 3' at row 'B é', column 'axe'",
        ),
        ("m.csv", LABELLED.replace("3.25", "inf"), "infinite value at row 'B é'"),
        ("m.csv", LABELLED.replace("3.25", "3,25"), "line 3 has 5 cells and the header has 4"),
        ("m.csv", "1,200\t2,500\n3,100\t4,000\n", "decimal="),
        ("m.csv", "year,a\n2001,1\n2002,5\n2003,2\n2004,2\n", "labels=True or labels=False"),
        ("m.csv", "a,2,1,3\nb,1,2,3\nc,4,4,1\n", "header=True or header=False"),
        ("m.csv", ",0.5,2\n1.5,3.25,1\n0,0.1,4\n", "header=True or header=False"),
        ("m.csv", "about 1.5,0,2\n7,3.25,1\n0,1,4\n", "header=True or header=False"),
        ("m.csv", "source,target,weight\na,b,\nb,c,2\n", "missing at row 'a', column 'b'"),
        ("m.csv", "é,ü,ö\n1,2,3\n".encode() + b"\xe9", "encoding="),
        ("m.csv", "2\n3,4\n", "diagonal=True or diagonal=False"),
        ("m.csv", b"a,\x81\n1,2\n", "encoding="),
        ("m.xlsx", workbook(SHEET, SHEET), "sheet="),
        (
            "m.mtx",
            "%%MatrixMarket matrix coordinate real general\n999999999 999999999 1\n1 1 1\n",
            "limit",
        ),
        ("m.mtx", "%%MatrixMarket matrix array real general\n90000 90000\n1\n", "dense limit"),
        ("m.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 1,5\n", "damaged"),
        ("m.net", "*Vertices 99999999999\n", "limit"),
        ("m.net", "*Vertices 2\n*Edges\n1 3\n", "line 3"),
        ("m.npz", sparse_file(shape=[10**9, 10**9]), "limit"),
        ("m.npz", sparse_file(indices=[0, 1, 77]), "damaged"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "bytes",
)
def test_errors_name_the_cause(read, name, content, message):
    with pytest.raises(rb.InputError, match=message):
        read(content, name)


def test_pickles_are_refused(read):
    np.save(file := io.BytesIO(), np.array([[{}]]))
    with pytest.raises(rb.InputError, match="pickled"):
        read(file.getvalue(), "m.npy")


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " ", ", "])
@pytest.mark.parametrize("odd", ["7", "10", "-1", "0.25", "1e3", "nan", "NA"])
@pytest.mark.parametrize("place", [0, 1, 99, 199])
def test_long_lines_of_digits_with_one_other_cell(tmp_path, delimiter, odd, place):
    values = np.random.default_rng(place).integers(0, 10, (4, 200))
    cells = values.astype(str).tolist()
    cells[2][place] = odd
    lines = [["id", *(f"c{j}" for j in range(200))], *([f"r{i}", *r] for i, r in enumerate(cells))]
    file = tmp_path / "wide.txt"
    file.write_text("\n".join(map(delimiter.join, lines)))
    expected = values.astype(float)
    expected[2, place] = float(odd) if odd[0] not in "nN" else 0
    assert (rb.read_matrix(file, missing="zero").values == expected).all()


def test_a_point_that_may_group_thousands_is_reported(tmp_path):
    (file := tmp_path / "counts.csv").write_text("site;pot;axe\nash;2;1.200\nelm;3;4\n")
    table = rb.read_matrix(file)
    assert table.values[0, 1] == 1.2 and "'1.200' taken as 1.2 (else pass" in " ".join(table.notes)
    assert rb.read_matrix(file, decimal=",").values[0, 1] == 1200
