# make test-current: the cross-check and one FPGA flow on conda-forge's newest Verilator, Icarus and
# Yosys, which micromamba installs afresh into the build folder. nextpnr is Debian's.
CURRENT := $(abspath $(BUILD)/current)

.PHONY: test-current

test-current:
	@command -v micromamba >/dev/null || { \
	    echo "make test-current needs micromamba, conda-forge's installer, and it is not on PATH."; \
	    echo "It is a single program: see \"Micromamba Installation\" in Mamba's manual, or, if you"; \
	    echo "have conda, run: conda install -c conda-forge micromamba"; exit 1; } >&2
	@scripts/install_packages.sh $(BUILD_PACKAGES) ngspice libngspice0 g++ nextpnr-ice40 fpga-icestorm
	@$(MAKE) $(PARALLEL) all
	@rm -rf $(CURRENT)
	micromamba create --yes --quiet --prefix $(CURRENT)/tools --override-channels \
	    --channel conda-forge verilator iverilog yosys
	@PATH="$(CURRENT)/tools/bin:$$PATH" scripts/test_current.sh $(BUILD)/soac $(CURRENT)
