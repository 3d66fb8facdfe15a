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
  - attr_list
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
  - glossary.md
  - Tutorials:
      - From a split to a leaderboard: tutorial.md
      - From a method to a results section: tutorial-paper.md
      - Design, train and share: tutorial-own-split.md
  - Order one matrix:
      - your-matrix.md
      - which-method.md
      - preprocessing.md
      - files.md
      - labels.md
      - pictures.md
      - gallery.md
  - Benchmarks:
      - suites.md
      - benchmark.md
      - real.md
      - The 139 matrices: matrices.md
      - sparse.md
      - configs.md
      - stores.md
      - sharing.md
  - Evaluate and publish:
      - evaluating.md
      - giving-methods.md
      - leaderboards.md
      - trust.md
      - entries.md
      - results.md
      - Leaderboard tables: tables.md
  - Methods:
      - methods.md
      - catalogue.md
      - auto.md
      - pattern-search.md
      - spectral-pq.md
      - continuation.md
      - exact.md
      - learned-models.md
  - Reference:
      - reference.md
      - formats.md
      - systems.md
      - performance.md
      - architecture.md
      - development.md
