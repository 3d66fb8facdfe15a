"""A hook for MkDocs: the pages that are made from the README, the code and the leaderboard."""

import inspect
import re
from pathlib import Path

from mkdocs.structure.files import File

import reorderbench as rb
from reorderbench._runtime.escapes import for_markdown
from reorderbench.baselines.citations import citations_of
from reorderbench.core.parameters import described_parameters
from reorderbench.datasets.catalogue import credits_for, datasets
from reorderbench.official.samples import official_suites

ROOT = Path(__file__).parents[1]
CRITERIA_TERMS = """\
For a pair of rows, g is their distance in the order, d their dissimilarity and s their similarity.

- `p` is the exponent of a difference or of g.
- `neighbourhood` is `neumann`, `moore`, `cross`, a radius, or pairs of (rows, columns) apart.
- `band` and `window` are the largest g that counts.
- `side` is `both`, or `left` for only the cells left of the diagonal.
"""
SECTIONS = {
    "Making a split": "generate open_benchmark stream fetch score estimate_scores",
    "Evaluating and publishing": "rank evaluate tune rerun leaderboard compare verify publish",
}


def on_files(files, config):
    pages = {
        "index.md": (ROOT / "README.md").read_text().replace("](docs/", "]("),
        "reference.md": "\n\n".join(reference()),
        "catalogue.md": "\n".join(catalogue()),
        "matrices.md": "\n".join(matrices()),
        "tables.md": "\n\n".join(tables()),
    }
    for name, content in pages.items():
        files.append(File.generated(config, name, content=content))
    return files


def on_page_markdown(markdown, **_):
    """Links out of docs/ work in a checkout; here they go to the copies."""
    return re.sub(r"\]\((?:\.\./)?leaderboard/(\w+)\.md\)", r"](tables.md#\1)", markdown)


def reference():
    public = [name for name in rb.__all__ if name not in ("__version__", "plot")]
    sections = {title: names.split() for title, names in SECTIONS.items()}
    classes = sorted(name for name in public if inspect.isclass(getattr(rb, name)))
    listed = {*classes, *(name for names in sections.values() for name in names)}
    sections["Ordering a matrix"] = sorted(set(public) - listed, key=lambda n: (n != "reorder", n))
    sections |= {"Pictures": [f"plot.{name}" for name in rb.plot.__all__], "Classes": classes}
    yield "# Python reference"
    for title, names in sections.items():
        yield f"## {title}"
        for name in names:
            yield f"::: reorderbench.{name}\n    options: {{heading_level: 3, toc_label: {name}}}"


def catalogue():
    yield "# All methods and criteria\n"
    yield "`reorderbench methods NAME` prints an entry, and `--cite NAME` its source as BibTeX."
    for family in sorted({method.family for method in rb.methods().values()}):
        yield f"\n## {family.capitalize()}"
        for method in rb.methods().values():
            if method.family == family:
                yield from entry(method)
    yield "\n## Criteria\n"
    yield CRITERIA_TERMS
    yield from table(
        ["Criterion", "Definition", "Better", "Parameters"],
        [
            [f"`{name}`", for_markdown(c.summary), ("lower", "higher")[c.maximize], parameters(c)]
            for name, c in rb.criteria().items()
        ],
    )


def entry(method):
    text = inspect.getdoc(method.function).partition("\nParameters\n")[0]
    limit = f"up to {method.max_size:,} rows" if method.max_size else "any size"
    yield f"\n### `{method.name}`\n\n{text}\n\nInput: {method.needs}, {limit}.\n"
    described = described_parameters(method.function)
    yield from (f"- `{key}={value!r}`: {described[key]}" for key, value in method.defaults.items())
    for work in citations_of(method.reference) if method.reference else ():
        yield "\n> " + re.sub(r"https://\S+", r"<\g<0>>", str(work))


def matrices():
    listed = datasets()
    yield f"# The {len(listed)} matrices\n"
    yield "[Real matrices](real.md) says how to get and use them.\n"
    yield from table(
        ["Matrix", "Part", "Collection", "Field", "Size", "Input", "Truth"],
        [
            [
                f"[{name}](#{name.lower()})",
                d.part,
                d.collection,
                d.field,
                "{} × {}".format(*d.shape),
                d.input,
                d.kind,
            ]
            for name, d in listed.items()
        ],
    )
    yield "\n## Credits and licences\n"
    yield from credits_for(listed)


def tables():
    yield "# Leaderboard tables\n\n[The project's leaderboard](results.md) says what was run."
    for suite in official_suites():
        text = (ROOT / "leaderboard" / f"{suite.name}.md").read_text()
        yield f"## {suite.name}\n\n{text.replace('## ', '### ')}"


def parameters(entry):
    return ", ".join(f"`{name}={value}`" for name, value in entry.defaults.items())


def table(header, rows):
    return ("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows))
