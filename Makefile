PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint lowest lock docs benchmark

demo: .venv/installed
	@$(BIN)/peaje demo --ledger demo.db

test: .venv/installed-test
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

lint: .venv/installed-lint .venv/installed-network
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The demo, the workbooks and the server's start, with each dependency at the lowest version allowed.
lowest:
	PYTHON=$(PYTHON) .ci/lowest

# Pins what the development environment has installed. With LOCKED=1, make installs those versions.
lock: .venv/installed-lint .venv/installed-network .venv/installed-test
	$(BIN)/pip freeze --exclude-editable | grep -E '^[A-Za-z0-9._-]+==' > requirements.lock

docs: .venv/installed
	$(BIN)/python -m docs.generate

benchmark: .venv/installed-benchmark .venv/installed-test
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check $(if $(LOCKED),--constraint requirements.lock) --editable ".[$*]"
	@touch $@
