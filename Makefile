PYTHON ?= python3
BIN := .venv/bin
export NO_MKDOCS_2_WARNING := 1

.PHONY: serve build test lint bench clean

serve: .venv/.has-test
	$(BIN)/mkdocs serve --livereload $(ARGS)

build: .venv/.has-test
	$(BIN)/mkdocs build --strict

test: .venv/.has-test
	$(BIN)/pytest $(ARGS)

lint: .venv/.has-lint node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx --no-install eslint .

bench: .venv/.has-bench
	@status=0; for script in tests/benchmarks/bench_*.py; do \
		OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python $$script || status=1; \
	done; exit $$status

clean:
	rm -rf site .venv node_modules

$(BIN)/python:
	$(PYTHON) -m venv .venv

# One stamp for each extra in pyproject.toml.
.venv/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@

node_modules/.installed: package.json
	npm install --silent --no-audit --no-fund --no-package-lock
	@touch $@
