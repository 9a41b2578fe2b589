PYTHON ?= python3
PREFIX ?= ~/.local
VENV := .venv
BIN := $(CURDIR)/$(VENV)/bin
PIP := "$(BIN)/python" -m pip --quiet --disable-pip-version-check
PACKAGES := $(dir $(wildcard */py.typed))
SOURCES := numlit.py $(wildcard man/*.1) $(shell find $(PACKAGES) -name "*.py")

.PHONY: install uninstall python-is-recent demo test lint bench scaling clean

demo: $(VENV)/installed
	@PATH="$(BIN):$$PATH" sh examples/demo.sh

install: python-is-recent
	@umask 022 && $(PYTHON) -B -m install add "$(PREFIX)" $(EXTRAS)

uninstall: python-is-recent
	@$(PYTHON) -B -m install remove "$(PREFIX)"

python-is-recent:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"exprutils needs Python 3.11 or later; name one with PYTHON=...")'

test: $(VENV)/dev-tools $(VENV)/installed
	"$(BIN)/python" -m pytest $(ARGS)

lint: $(VENV)/dev-tools
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy" --strict

bench: $(VENV)/dev-tools $(VENV)/installed
	"$(BIN)/python" -m bench peers $(ARGS)

scaling: $(VENV)/dev-tools $(VENV)/installed
	"$(BIN)/python" -m bench scaling $(ARGS)

clean:
	rm -rf $(VENV) build dist *.egg-info

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

# An ordinary install, not an editable one: tests and timings see what users get.
# setuptools would ship deleted files from a leftover build/.
$(VENV)/installed: $(VENV)/pyvenv.cfg setup.cfg $(SOURCES)
	rm -rf build
	$(PIP) install .
	touch $@

$(VENV)/dev-tools: $(VENV)/pyvenv.cfg setup.cfg
	rm -rf build
	$(PIP) install '.[dev]'
	touch $@ $(VENV)/installed
