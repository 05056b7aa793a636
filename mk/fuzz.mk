# `make fuzz` runs libFuzzer on each reader in turn, and `make fuzz-lp` on one. `any` has no file
# name to go by, and starts from compressed samples. A failing input is left in $(FUZZ_BUILD).
FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang

FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_TARGETS := mps lp opb cnf wcnf nl sol any
FUZZ_SAMPLES := tests/format/samples
FUZZ_FLAGS := $(SOAC_CFLAGS) -O1 -g -fsanitize=fuzzer,address,undefined \
	-fno-sanitize-recover=all -DMAX_UNUSED_COLUMNS=100
FUZZ_SOURCES := $(wildcard src/base/*.c src/format/*.c src/model/*.c)
FUZZ_OBJECTS := $(FUZZ_SOURCES:%.c=$(FUZZ_BUILD)/%.o)

.PHONY: fuzz $(FUZZ_TARGETS:%=fuzz-%)

fuzz: $(FUZZ_TARGETS:%=fuzz-%)

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: $(FUZZ_BUILD)/fuzz_% $(FUZZ_BUILD)/corpus_%
	$^ -dict=tests/fuzz/words.dict -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=120 \
		-verbosity=0 -print_funcs=0 -print_final_stats=1 -artifact_prefix=$(FUZZ_BUILD)/$*-

$(FUZZ_OBJECTS): $(FUZZ_BUILD)/%.o: %.c $(wildcard src/base/*.h src/format/*.h src/model/*.h)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(FUZZ_CC) $(FUZZ_FLAGS) -c -o $@ $<

$(FUZZ_BUILD)/libformat.a: $(FUZZ_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(FUZZ_BUILD)/fuzz_sol: tests/fuzz/fuzz_solution.c $(FUZZ_BUILD)/libformat.a
	@$(FUZZ_CC) $(FUZZ_FLAGS) -o $@ $^ $(LDLIBS)

$(FUZZ_BUILD)/fuzz_%: tests/fuzz/fuzz_model.c $(FUZZ_BUILD)/libformat.a
	@$(FUZZ_CC) $(FUZZ_FLAGS) -DFUZZ_FILE='"input.$*"' -o $@ $^ $(LDLIBS)

$(FUZZ_BUILD)/corpus_any:
	mkdir -p $@
	cp $(FUZZ_SAMPLES)/* $@
	gzip $@/depots.mps
	bzip2 $@/depots.lp
	xz -0 $@/cover.opb
	iconv -f UTF-8 -t UTF-16 -o $@/wide.lp $(FUZZ_SAMPLES)/depots.lp

$(FUZZ_BUILD)/corpus_%:
	mkdir -p $@
	cp $(FUZZ_SAMPLES)/*.$* $@
