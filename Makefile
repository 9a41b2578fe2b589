# For GNU make and BSD make alike, so the work is done in install/.
PYTHON ?= $$default
PREFIX ?= ~/.local
EXTRAS ?= --as-before

# With -E, settings such as PYTHONPATH and PYTHONSAFEPATH cannot lead Python astray.
INSTALL = default=python3; umask 022; $(PYTHON) -E -B -m install

# Unless PYTHON names another, .venv keeps the Python that it has.
SET_UP = default=.venv/bin/python; test -x $$default || default=python3; \
	$(PYTHON) -E -B -m install set-up

.PHONY: demo install uninstall test lint bench scaling clean
.NOTPARALLEL:

demo:
	@$(SET_UP)
	@PATH="$$(pwd)/.venv/bin:$$PATH" sh examples/demo.sh

install:
	@$(INSTALL) add "$(DESTDIR)" "$(PREFIX)" $(EXTRAS)

uninstall:
	@$(INSTALL) remove "$(DESTDIR)" "$(PREFIX)"

test:
	@$(SET_UP) dev
	.venv/bin/python -E -m pytest -n auto --dist worksteal $(ARGS)

lint:
	@$(SET_UP) dev
	.venv/bin/python -E -m ruff check .
	.venv/bin/python -E -m ruff format --check .
	.venv/bin/python -E -m mypy --strict

bench:
	@$(SET_UP) dev bench
	.venv/bin/python -E -m bench peers $(ARGS)

scaling:
	@$(SET_UP) dev
	.venv/bin/python -E -m bench scaling $(ARGS)

clean:
	rm -rf .venv build dist *.egg-info
