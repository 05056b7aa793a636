# Builds ./harness from the module TOP, rtl/ and the C++ file DRIVER. FLAGS go to Verilator and
# DEFINES to the compiler, and TOP_LEVEL is how hard the top level is optimised.
#
# A user waits for this build, so it does without Verilator's own makefile: the run-time library
# compiles while Verilator translates, files are compiled together so that headers are read once,
# and only what is quick to optimise is. Every path is relative, so the folder may have any name.
ROOT := $(shell verilator --getenv VERILATOR_ROOT)
COMPILE := g++ -c -w -pipe -fno-exceptions -fno-asynchronous-unwind-tables -faligned-new \
    -Imodel -I$(ROOT)/include -I$(ROOT)/include/vltstd $(DEFINES)
together = -x c++ /dev/null $(addprefix -include ,$(1))

PARTS := .cpp _threads.cpp _dpi.cpp $(if $(filter --trace,$(FLAGS)),_vcd_c.cpp)
LIBRARY := $(wildcard $(addprefix $(ROOT)/include/verilated,$(PARTS)))
MODEL = $(shell ls model/*.cpp)
CELLS = $(filter-out %Slow.cpp,$(filter model/V$(TOP)_soac_%,$(MODEL)))

harness: model.o library.o cells.o
	g++ -o $@ $^ -pthread

translated:
	verilator --cc --Mdir model --x-assign fast --x-initial fast --output-split 0 -Wno-fatal \
	    $(FLAGS) -y rtl --top-module $(TOP) sim/verilator.vlt $(TOP).v
	touch $@

library.o:
	$(COMPILE) -O0 -o $@ $(call together,$(LIBRARY))

model.o: translated
	$(COMPILE) $(TOP_LEVEL) -o $@ $(call together,$(DRIVER) $(filter-out $(CELLS),$(MODEL)))

cells.o: translated
	$(COMPILE) -O1 -o $@ $(call together,$(CELLS))
