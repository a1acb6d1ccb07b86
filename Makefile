PYTHON ?= python3
BIN := .venv/bin
OLDEST_PYTHON ?= python3.11
LOWEST := .venv-lowest/bin
# Many tests start the program anew. With this setting, each would compile it again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: site serve test test-lowest lint mutate

site: .venv/installed
	$(BIN)/sil-docs build

serve: .venv/installed
	$(BIN)/sil-docs serve

test: lint
	$(BIN)/pytest -n 2

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djlint --check templates
	$(BIN)/mypy
	$(BIN)/lint-imports

# No part of CI. Each library that sil-docs names has its lowest allowed version, and all others their newest.
# For some of the tests only: make test-lowest TESTS=tests/documents
test-lowest:
	$(OLDEST_PYTHON) -m venv --clear .venv-lowest
	$(LOWEST)/python -m pip install --quiet uv
	$(LOWEST)/uv pip install --quiet --python $(LOWEST)/python --editable ".[dev]"
	$(LOWEST)/uv pip install --python $(LOWEST)/python --upgrade --resolution lowest-direct --editable .
	$(LOWEST)/pytest -n 2 $(TESTS)

# Slow, and no part of CI. tests/mutate.py explains it.
mutate: .venv/installed
	$(BIN)/python -m pip install --quiet --editable ".[mutation]"
	$(BIN)/python -m tests.mutate $(MUTATE)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
