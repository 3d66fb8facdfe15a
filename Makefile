PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint leaderboard

run: .venv/.installed
	$(BIN)/reorderbench run demo --out out

test: .venv/.installed-test
	$(BIN)/pytest -n 2

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

leaderboard: .venv/.installed
	PATH="$(CURDIR)/$(BIN):$$PATH" sh leaderboard/make.sh

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@ .venv/.installed
