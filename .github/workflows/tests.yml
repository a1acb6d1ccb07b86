# Runs the tests on each system that sil-docs is used on. It needs no make, which Windows lacks.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.os }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        python: ["3.11", "3.13"] # the first is the oldest that pyproject.toml allows
    # One command in each step, because PowerShell reports only the failure of the last one.
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # the example site has an audit trail
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: pyproject.toml
      - run: python -m pip install --editable ".[dev]"
      - run: python -m playwright install --with-deps chromium
      - name: Check the types for this system
        if: matrix.python == '3.11'
        run: python -m mypy
      # GitHub sets CI, so a test that finds no Chromium or no ssh-keygen fails instead of skipping.
      - run: python -m pytest -n auto
