// The clock for soac_harness under Verilator.
#include "Vsoac_harness.h"

#ifdef SOAC_WAVE
#include "verilated_vcd_c.h"
#endif

int main(int argc, char **argv) {
    VerilatedContext context;
    context.commandArgs(argc, argv);
    Vsoac_harness harness(&context);
#ifdef SOAC_WAVE
    context.traceEverOn(true);
    VerilatedVcdC wave;
    harness.trace(&wave, 0);
    wave.open("wave.vcd");
#endif
    harness.clk = 0;
    for (uint64_t time = 0; !context.gotFinish(); time++) {
        harness.eval();
#ifdef SOAC_WAVE
        wave.dump(time);
#endif
        harness.clk = !harness.clk;
    }
    harness.final();
    return 0;
}
