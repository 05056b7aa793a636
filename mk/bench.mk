# soac beside other solvers. For example:
#   make bench BENCH_MODELS=miplib BENCH_TIME=30 BENCH_SEEDS="1 2 3" BENCH_BEST=best.tsv
BENCH_MODELS ?= docs/examples
BENCH_TIME ?= 30
BENCH_SEEDS ?= 1
BENCH_THREADS ?= 1
BENCH_SOLVERS ?= soac soac-circuit-only localmip cpsat scip highs
BENCH_BEST ?=
BENCH_SERIES ?= rmine
BENCH_OUT ?= $(BUILD)/bench
BENCH_FLAGS ?=
BENCH_VENV ?= $(BUILD)/bench-venv

$(BENCH_VENV)/installed: scripts/bench/requirements.txt
	@echo "Installing from PyPI into $(BENCH_VENV):" $$(cat $<)
	@python3 -m venv $(BENCH_VENV) || { echo "Try: sudo apt install python3-venv" >&2; exit 3; }
	@$(BENCH_VENV)/bin/pip install --quiet --requirement $<
	@touch $@

.PHONY: bench
bench: $(BUILD)/soac $(BENCH_VENV)/installed
	$(BENCH_VENV)/bin/python -B scripts/bench/bench.py $(BENCH_MODELS) --soac $(BUILD)/soac \
	    --time $(BENCH_TIME) --seeds $(BENCH_SEEDS) --threads $(BENCH_THREADS) \
	    --solvers $(BENCH_SOLVERS) --series "$(BENCH_SERIES)" --out "$(BENCH_OUT)" \
	    --unseen scripts/bench/measured_models.txt $(if $(BENCH_BEST),--best "$(BENCH_BEST)") $(BENCH_FLAGS)

# What a step costs in each kernel. BENCH_MODELS names files here, not folders.
BENCH_STEPS ?= 10000

$(BUILD)/step_cost: $(BUILD)/tests/bench/step_cost.o $(BUILD)/core.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

.PHONY: bench-steps
bench-steps: $(BUILD)/step_cost
	$< $(BENCH_STEPS) $(BENCH_MODELS)

# Steps a second, and the time to the first step, beside the build folder of another version:
#   make bench-speed BENCH_OTHER=../old/build BENCH_MODELS="f2000.mps.gz ramos3.mps.gz"
BENCH_OTHER ?=
SPEED := $(BENCH_OUT)/speed
link_as_avx2 = $(CC) $(LDFLAGS) -o $(2) tests/bench/hide_avx512.c $(1)/src/cli/*.o \
	$(1)/src/cluster/ranks_alone.o $(1)/core.a $(LDLIBS)

.PHONY: bench-speed
bench-speed: $(BUILD)/soac
	@test -x "$(BENCH_OTHER)/soac" || { echo "Set BENCH_OTHER to another build folder" >&2; exit 2; }
	@mkdir -p $(SPEED)
	@$(call link_as_avx2,$(BUILD),$(SPEED)/this-avx2)
	@$(call link_as_avx2,$(BENCH_OTHER),$(SPEED)/other-avx2)
	python3 -B scripts/bench/speed.py $(BENCH_MODELS) --out $(SPEED) \
	    --pair $< $(BENCH_OTHER)/soac --pair $(SPEED)/this-avx2 $(SPEED)/other-avx2 $(BENCH_FLAGS)

# A tuned machine beside one core, on folders as scripts/bench/families.py describes them:
#   make bench-families BENCH_FAMILIES="links cover" BENCH_FLAGS="--deadline 2e-5"
BENCH_FAMILIES ?=

$(BUILD)/family_times: $(BUILD)/tests/bench/family_times.o $(BUILD)/core.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

test-programs: $(BUILD)/family_times

.PHONY: bench-families
bench-families: $(BUILD)/soac $(BUILD)/family_times $(BENCH_VENV)/installed
	$(BENCH_VENV)/bin/python -B scripts/bench/families.py $(BENCH_FAMILIES) --soac $(BUILD)/soac \
	    --timer $(BUILD)/family_times --out "$(BENCH_OUT)/families" $(BENCH_FLAGS)

# Every bound and verdict against brute force, on this many badly scaled models.
BENCH_CLAIMS ?= 100000

.PHONY: bench-claims
bench-claims: $(BUILD)/tests/job/test_claims_random
	$< $(BENCH_CLAIMS)
