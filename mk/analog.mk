# What docs/spice.md shows: `make spice-speed MODEL=FILE`, and `make schematics`.
.PHONY: spice-speed schematics

spice-speed: all
	@python3 scripts/analog/spice_speed.py $(BUILD)/soac "$(MODEL)"

schematics: all
	@python3 scripts/analog/schematics.py $(BUILD)/soac docs/schematics
