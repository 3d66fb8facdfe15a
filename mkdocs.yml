site_name: reorderbench
site_dir: out/manual
use_directory_urls: false
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
extra_css: [manual.css]
hooks: [docs/generated.py]
exclude_docs: |
  *.py
  __pycache__/
validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true }
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/signatures.py]
            docstring_style: numpy
            docstring_section_style: list
            docstring_options: { warn_unknown_params: false, warn_missing_types: false }
            separate_signature: true
            show_root_heading: true
            show_source: false
            show_bases: false
nav:
  - Start: index.md
  - Make a split:
      - benchmark.md
      - suites.md
      - stores.md
  - Evaluate a method:
      - evaluating.md
      - results.md
  - Publish:
      - leaderboards.md
  - Order a matrix:
      - your-matrix.md
      - files.md
      - which-method.md
      - auto.md
      - methods.md
  - More methods:
      - pattern-search.md
      - spectral-pq.md
      - continuation.md
      - exact.md
      - learned-models.md
  - Reference:
      - reference.md
      - catalogue.md
      - Leaderboard tables: tables.md
      - performance.md
      - development.md
