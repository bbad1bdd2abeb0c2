PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo serve test quick lint bench lock

demo: .venv/installed
	$(BIN)/heatledger demo

serve: .venv/installed
	$(BIN)/heatledger demo --serve

# The tests start the command many times, and without bytecode it would compile itself each time.
unexport PYTHONDONTWRITEBYTECODE

test: .venv/dev-installed
	$(BIN)/pytest -n 2 $(ARGS)

quick: .venv/dev-installed
	$(BIN)/pytest -n 2 -m "not needs_server" @tests/quick.txt $(ARGS)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/dev-installed
	$(BIN)/python -m benchmarks $(ARGS)

# Needs uv. The lock files hold names and versions only.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
lock:
	$(LOCK) --extra dev -o requirements-dev.lock
	$(LOCK) --constraint requirements-dev.lock -o requirements.lock

.venv/installed: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit("heatledger needs Python 3.11 or later: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps -e .
	touch $@

.venv/dev-installed: .venv/installed requirements-dev.lock
	$(BIN)/python -m pip install --quiet -r requirements-dev.lock
	touch $@
