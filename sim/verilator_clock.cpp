// The clock for soac_harness under Verilator.
#include "Vsoac_harness.h"

int main(int argc, char **argv) {
    VerilatedContext context;
    context.commandArgs(argc, argv);
    Vsoac_harness harness(&context);
    harness.clk = 0;
    while (!context.gotFinish()) {
        harness.eval();
        harness.clk = !harness.clk;
    }
    harness.final();
    return 0;
}
