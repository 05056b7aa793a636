# The machine in a system; see docs/system.md.
.PHONY: system-warm lint-system

system-warm: all
	python3 -B tests/system/warm_start.py $(abspath $(BUILD)/soac)

# The driver is linted as it is written for a model, with every function in it.
lint-all: lint-system
lint-system: $(BUILD)/lint/chips/lean/manifest.json
	@for cell in system/*.v; do verilator --lint-only -Wall -y system $$cell || exit; done
	@python3 -B scripts/check_verilog.py system/*.v $(<D)/system/soac_peripheral.v
	@clang-format --dry-run -Werror system/*.[ch] tests/system/*.cpp
	@clang-tidy --quiet --config-file=.clang-tidy $(<D)/system/soac_driver.c -- -std=c99 $(WARNINGS)
