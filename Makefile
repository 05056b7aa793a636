# Plain `make` only builds. `make demo`, `make test` and `make lint` are in scripts/checks.mk.
BUILD ?= build
CFLAGS ?= -O2 -g

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla
# Without contraction every kernel rounds alike.
SOAC_CFLAGS := -std=c11 -D_GNU_SOURCE -Isrc -Iinclude -pthread -ffp-contract=off \
	-fPIC -fno-semantic-interposition $(WARNINGS)
LDLIBS := -ljansson -lz -lbz2 -llzma -ldl -lm -pthread

CLI_SOURCES := $(wildcard src/cli/*.c)
CORE_SOURCES := $(filter-out $(CLI_SOURCES) src/cluster/ranks_%,$(wildcard src/*/*.c))
TEST_SOURCES := $(wildcard tests/*/test_*.c)
SUPPORT_SOURCES := $(wildcard tests/support/*.c)
ASSETS := $(sort $(wildcard rtl/* spice/* sim/* boards/*.v boards/*/* src/report/*.css))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
CLI_OBJECTS := $(call objects,$(CLI_SOURCES))
TESTS := $(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES))

.PHONY: all clean
.SECONDARY: $(call objects,$(TEST_SOURCES))
.DELETE_ON_ERROR:

all: $(BUILD)/soac

# The stamp makes a change of MPI link the program again.
RANKS := $(if $(filter 1,$(MPI)),mpi,alone)
$(BUILD)/soac: $(CLI_OBJECTS) $(BUILD)/src/cluster/ranks_$(RANKS).o $(BUILD)/core.a $(BUILD)/$(RANKS).ranks
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter-out %.ranks,$^) $(LDLIBS) $(if $(filter 1,$(MPI)),$(MPI_LIBS))

$(BUILD)/%.ranks:
	@mkdir -p $(@D)
	@rm -f $(BUILD)/*.ranks
	@touch $@

$(BUILD)/core.a: $(call objects,$(CORE_SOURCES)) $(BUILD)/asset_table.o
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libsupport.a: $(call objects,$(SUPPORT_SOURCES))
	@rm -f $@
	@$(AR) qcs $@ $^

$(TESTS): %: %.o $(BUILD)/libsupport.a $(BUILD)/core.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka $(LDLIBS)

$(BUILD)/tests/%.o: SOAC_CFLAGS += -Itests
$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(SOAC_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# The folders are prerequisites too, so that a file added or removed is noticed.
$(BUILD)/asset_table.c: scripts/embed.sh $(ASSETS) $(wildcard rtl spice sim boards boards/*/)
	@mkdir -p $(@D)
	@scripts/embed.sh $(ASSETS) >$@

$(BUILD)/asset_table.o: $(BUILD)/asset_table.c src/base/assets.h
	@$(CC) $(SOAC_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

clean:
	rm -rf $(BUILD)

include $(wildcard scripts/*.mk scripts/*/*.mk src/*/*.mk tests/*/*.mk)
-include $(wildcard $(BUILD)/*/*/*.d)
