PYTHON ?= python3
NOTEBOOKS ?= book
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --no-compile --constraint constraints.txt
PYTEST := $(BIN)/pytest --numprocesses=auto --maxprocesses=4

.PHONY: book pdf install notebooks test quick lint ledger refresh

book: .venv/.press
	$(BIN)/python -m drybook build

pdf: .venv/.press
	$(BIN)/python -m drybook build --pdf

install: .venv/.commands

notebooks: .venv/.notebooks
	$(BIN)/python -m drybook notebooks --open

test: .venv/.installed
	$(PYTEST)

quick: .venv/.installed
	$(PYTEST) @tests/quick.txt

lint: .venv/.installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

ledger: .venv/.commands
	$(BIN)/python -m drybook.press.errata

refresh: .venv/.commands
	$(BIN)/python -m drybook.press.refresh $(NOTEBOOKS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Drybook needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

# The build shows stored outputs and executes nothing, so it needs none of the mathematics.
.venv/.press: constraints.txt | $(BIN)/pip
	$(INSTALL) jupyter-book sphinx-exercise sphinx-mathjax-offline
	touch $@

.venv/.commands: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	touch $@ .venv/.press

.venv/.notebooks: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[notebooks]'
	touch $@ .venv/.commands .venv/.press

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[test]'
	touch $@ .venv/.commands .venv/.press
