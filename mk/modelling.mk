# The real PuLP and Pyomo, for tests/cli/test_modelling.py.
.PHONY: modelling-tools
modelling-tools: $(BUILD)/modelling/installed

$(BUILD)/modelling/installed: tests/modelling/requirements.txt
	@echo "Installing from PyPI into $(@D):" $$(cat $<)
	@python3 -m venv $(@D)
	@$(@D)/bin/pip install --quiet --disable-pip-version-check --no-compile -r $<
	@touch $@
