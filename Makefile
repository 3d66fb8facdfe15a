PYTHON ?= python3
BIN := .venv/bin
ENTRIES ?= leaderboard/entries

.PHONY: run test-quick test test-slow lint docs leaderboard tables site

run: .venv/.installed
	$(BIN)/reorderbench run demo --out out

# The tests start hundreds of processes, which would each compile the package without its bytecode.
test-quick test: .venv/.installed-test
	$(BIN)/python -m compileall -q reorderbench
	$(BIN)/pytest -n 2 --dist worksteal -m "not slow$(if $(filter test-quick,$@), and not long)"

test-slow: .venv/.installed-test
	$(BIN)/pytest -n 2 --dist worksteal -m slow

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/.installed-docs
	$(BIN)/mkdocs build --strict

# FROM names a mirror of the real matrices' originals. This file is the last that `fetch` writes.
out/real/CREDITS.md: | .venv/.installed-real
	$(BIN)/reorderbench fetch real --out out/real $(if $(FROM),--from "$(FROM)")

# METHOD and SUITE restrict the run.
leaderboard: out/real/CREDITS.md .venv/.installed-peers
	$(BIN)/python leaderboard/make.py out/real $(SUITE) $(if $(METHOD),--method "$(METHOD)")
	$(MAKE) tables

# Entries on the real suite need its matrices: run `make out/real/CREDITS.md` first.
tables: .venv/.installed
	$(BIN)/reorderbench entry score $(ENTRIES) --out out/board --tables leaderboard \
		--orders leaderboard/orders $(if $(wildcard out/real/CREDITS.md),--matrices out/real)

# REPOSITORY is the address to which the site links, and from which it says to install.
site: tables
	$(BIN)/reorderbench publish out/board --out out/site $(if $(REPOSITORY),--repository "$(REPOSITORY)")

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@ .venv/.installed
