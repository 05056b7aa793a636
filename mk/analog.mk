# `make schematics` draws the gate and the node that docs/spice.md shows.
.PHONY: schematics

schematics: all
	@python3 scripts/analog/schematics.py $(BUILD)/soac docs/schematics
