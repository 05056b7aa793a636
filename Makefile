# Plain `make` only builds. `make demo`, `make test` and `make lint` are in scripts/checks.mk.
BUILD ?= build
CFLAGS ?= -O2 -g

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla
# Without contraction every kernel rounds alike, so a seed means the same on any processor.
SOAC_CFLAGS := -std=c11 -D_GNU_SOURCE -Isrc -pthread -ffp-contract=off $(WARNINGS)
LDLIBS := -ljansson -lz -lbz2 -llzma -ldl -lm -pthread

CLI_SOURCES := $(wildcard src/cli/*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard src/*/*.c))
TEST_SOURCES := $(wildcard tests/*/test_*.c)
SUPPORT_SOURCES := $(wildcard tests/support/*.c)
ASSETS := $(sort $(wildcard rtl/* spice/* sim/* boards/*.v boards/*/* src/report/*.css))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
TESTS := $(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES))

.PHONY: all clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/soac

$(BUILD)/soac: $(call objects,$(CLI_SOURCES)) $(BUILD)/libsoac.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/libsoac.a: $(call objects,$(LIB_SOURCES)) $(BUILD)/asset_table.o
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libsupport.a: $(call objects,$(SUPPORT_SOURCES))
	@rm -f $@
	@$(AR) qcs $@ $^

$(TESTS): %: %.o $(BUILD)/libsupport.a $(BUILD)/libsoac.a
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
