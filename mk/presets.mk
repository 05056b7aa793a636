# Fits the tables of presets again. Those for couplings need only generated models. The others need the
# models that scripts/bench/tuning_models.txt and small_models.txt list, as NAME.mps.gz somewhere below
# BENCH_MODELS:
#   make presets BENCH_MODELS=miplib
#   make seeking-presets BENCH_MODELS=miplib
PRESET_TABLES := gate coupling seeking graded settling
listed_models = $(foreach name,$(shell grep -v '^\#' scripts/bench/$(1)_models.txt),$(or $(firstword \
	$(shell find -L $(BENCH_MODELS) -name $(name).mps.gz)),$(error $(BENCH_MODELS) has no $(name).mps.gz)))
# No public model is as small as those that people try first, or build in parts.
TINY_MODELS := $(foreach items,8 10 12 14 16 18 20 24,$(BUILD)/tiny/knapsack-$(items).lp)

PRESET_MODELS = $(call listed_models,tuning)
coupling-presets: PRESET_MODELS :=
gate-presets: PRESET_MODELS += $$(LC_ALL=C ls $(BUILD)/structures/*.mps)
gate-presets: PRESET_MODELS += $(call listed_models,small) $(TINY_MODELS)
gate-presets: $(BUILD)/structures $(TINY_MODELS)

$(BUILD)/structures: $(wildcard scripts/structures/*.py)
	@rm -rf $@
	@python3 -B scripts/structures/write_models.py $@

$(BUILD)/tiny/knapsack-%.lp: | $(BUILD)/soac
	@mkdir -p $(@D)
	@$(BUILD)/soac generate knapsack --size $* --seed 1000 --quiet -o $@

$(BUILD)/fit_presets: $(call objects,$(wildcard tests/bench/presets/*.c)) $(BUILD)/core.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

test-programs: $(BUILD)/fit_presets

.PHONY: presets $(PRESET_TABLES:%=%-presets)
presets: $(PRESET_TABLES:%=%-presets)
$(PRESET_TABLES:%=%-presets): %-presets: $(BUILD)/fit_presets
	@$(BUILD)/fit_presets $* $(PRESET_MODELS) >$(BUILD)/$*_presets.c
	mv $(BUILD)/$*_presets.c src/solver/tuning/$*_presets.c
