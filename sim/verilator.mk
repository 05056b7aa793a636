# Builds ./harness from soac_harness.v and rtl/. TRACE=1 makes it print every state word.
#
# A user waits for this build, so it does without Verilator's own makefile: the run-time library
# compiles while Verilator translates, files are compiled together so that headers are read once,
# and only the cells are optimised. Every path is relative, so the folder's name may hold spaces.
ROOT := $(shell verilator --getenv VERILATOR_ROOT)
COMPILE := g++ -c -w -pipe -fno-exceptions -fno-asynchronous-unwind-tables -faligned-new \
    -Imodel -I$(ROOT)/include -I$(ROOT)/include/vltstd
together = -x c++ /dev/null $(addprefix -include ,$(1))

LIBRARY := $(wildcard $(addprefix $(ROOT)/include/verilated,.cpp _threads.cpp _dpi.cpp))
MODEL = $(shell ls model/*.cpp)
CELLS = $(filter-out %Slow.cpp,$(filter model/Vsoac_harness_soac_%,$(MODEL)))

harness: model.o library.o cells.o
	g++ -o $@ $^ -pthread

translated:
	verilator --cc --Mdir model --x-assign fast --x-initial fast --output-split 0 -Wno-fatal \
	    $(if $(TRACE),-DSOAC_TRACE) -y rtl --top-module soac_harness \
	    sim/verilator.vlt soac_harness.v
	touch $@

library.o:
	$(COMPILE) -O0 -o $@ $(call together,$(LIBRARY))

model.o: translated
	$(COMPILE) -O0 -o $@ $(call together,sim/verilator_clock.cpp $(filter-out $(CELLS),$(MODEL)))

cells.o: translated
	$(COMPILE) -O1 -o $@ $(call together,$(CELLS))
