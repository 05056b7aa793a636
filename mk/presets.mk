# Fits the tables of presets again. Those for couplings need only generated models. The others need the
# models that scripts/bench/tuning_models.txt lists, as NAME.mps.gz somewhere below BENCH_MODELS:
#   make presets BENCH_MODELS=miplib
#   make seeking-presets BENCH_MODELS=miplib
PRESET_TABLES := coupling seeking graded settling
TUNING_NAMES = $(shell grep -v '^\#' scripts/bench/tuning_models.txt)
TUNING_MODELS = $(foreach name,$(TUNING_NAMES),$(or $(firstword \
	$(shell find -L $(BENCH_MODELS) -name $(name).mps.gz)),$(error $(BENCH_MODELS) has no $(name).mps.gz)))

$(BUILD)/fit_presets: $(call objects,$(wildcard tests/bench/presets/*.c)) $(BUILD)/core.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

test-programs: $(BUILD)/fit_presets

.PHONY: presets $(PRESET_TABLES:%=%-presets)
presets: $(PRESET_TABLES:%=%-presets)
$(PRESET_TABLES:%=%-presets): %-presets: $(BUILD)/fit_presets
	@$< $* $(if $(filter coupling,$*),,$(TUNING_MODELS)) >$(BUILD)/$*_presets.c
	mv $(BUILD)/$*_presets.c src/solver/tuning/$*_presets.c
