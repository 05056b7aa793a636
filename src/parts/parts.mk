# Nothing reads the floating-point flags, and without them the lanes' limits need no branches.
$(BUILD)/src/parts/batch.o: SOAC_CFLAGS += -fno-trapping-math
