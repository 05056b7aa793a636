// The clock for soac_harness under Icarus Verilog.
`default_nettype none

module icarus_clock;
    reg clk = 1'b0;
    always #1 clk = !clk;

    soac_harness harness (.clk(clk));

`ifdef SOAC_WAVE
    initial begin
        $dumpfile("wave.vcd");
        $dumpvars(0, harness.dut);
    end
`endif
endmodule

`default_nettype wire
