# libsoac, static and shared. Both hold what the public header reaches, and show only soac_ names.
LIBRARY := $(BUILD)/lib/libsoac.a $(BUILD)/lib/libsoac.so.0
API_OBJECTS := $(call objects,$(wildcard src/api/*.c))
OBJCOPY ?= objcopy

.PHONY: library
library: $(LIBRARY)

$(BUILD)/lib/libsoac.a: $(API_OBJECTS) $(BUILD)/core.a
	@mkdir -p $(@D)
	@echo "LD $@"
	@$(CC) -r -nostdlib -o $(BUILD)/libsoac.o $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='soac_*' $(BUILD)/libsoac.o
	@rm -f $@
	@$(AR) qcs $@ $(BUILD)/libsoac.o

$(BUILD)/lib/libsoac.so.0: $(API_OBJECTS) $(BUILD)/core.a src/api/exports.map
	@mkdir -p $(@D)
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(@F),--version-script=src/api/exports.map,-z,defs \
	    -o $@ $(filter-out %.map,$^) $(LDLIBS)
