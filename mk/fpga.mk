# What the tests of the digital machine need, and the FPGA measurements that are too long for them:
#   make fpga-table FPGA_MODELS=DIR    the table of docs/fpga.md; DIR holds small/ and paper/
#   make fpga-routed                   a routed hx8k design solves a model in Icarus
FPGA_MODELS ?= $(SOAC_INSTANCES)
FPGA_PACKAGES := yosys nextpnr-ice40 fpga-icestorm iverilog python3-venv

.PHONY: cocotb lint-styles fpga-tools fpga-table fpga-routed

$(BUILD)/cocotb/installed $(BUILD)/ecp5/installed: $(BUILD)/%/installed: scripts/fpga/%_requirements.txt
	@echo "Installing from PyPI into $(@D):" $$(cat $<)
	@python3 -m venv $(@D)
	@$(@D)/bin/pip install --quiet --disable-pip-version-check -r $<
	@touch $@

cocotb: $(BUILD)/cocotb/installed

# Each cell is linted alone with its defaults; these are the parts that those leave out.
lint-styles:
	@for setting in STYLE=2 STYLE=3 LANES=4 PORTS=3 PORTS=4; do \
	    verilator --lint-only -Wall -y rtl -G$$setting rtl/soac_stream.v || exit; done

fpga-tools:
	@scripts/install_packages.sh $(BUILD_PACKAGES) $(FPGA_PACKAGES)
	@$(MAKE) $(PARALLEL) all

fpga-table: fpga-tools
	@$(MAKE) $(PARALLEL) $(BUILD)/ecp5/installed
	PATH="$$PATH:$(abspath $(BUILD)/ecp5/bin)" \
	    python3 -B scripts/fpga/table.py $(BUILD)/soac "$(FPGA_MODELS)" $(BUILD)/fpga-table

fpga-routed: fpga-tools
	$(BUILD)/soac fpga docs/examples/satellite.lp --board hx8k -o $(BUILD)/fpga-routed
	python3 -B scripts/fpga/routed.py $(BUILD)/soac $(BUILD)/fpga-routed
