# Holds the project's Verilog, and what soac writes for each machine, to scripts/check_verilog.py.
VERILOG_SOURCES := $(call files_below,rtl sim boards scripts tests/formal,*.v) $(wildcard sim/*.vh)
LINTED_MACHINES := parallel stream lean
LINTED_CHIPS := $(LINTED_MACHINES:%=$(BUILD)/lint/chips/%)

.PHONY: lint-connections
lint-all: lint-connections

lint-connections: $(LINTED_CHIPS:%=%/manifest.json)
	@python3 -B scripts/check_verilog.py $(VERILOG_SOURCES) \
		$(LINTED_CHIPS:%=%/rtl/soac_top.v) $(LINTED_CHIPS:%=%/tb/soac_tb.v)

$(BUILD)/lint/chips/%/manifest.json: $(BUILD)/soac
	@mkdir -p $(BUILD)/lint/chips
	@echo '{}' | $< compile docs/examples/satellite.lp --params - -o $(@D) \
		$(if $(filter lean,$*),--circuit,--arch) $* -q --json >/dev/null
