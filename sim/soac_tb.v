// Holds soac_top to the C model, step by step. It prints PASS, or prints FAIL and exits non-zero.
// From the folder that holds rtl/ and tb/:
//
//   $ iverilog -o tb.vvp tb/soac_tb.v rtl/*.v && vvp tb.vvp
//   $ verilator --binary --top-module soac_tb tb/soac_tb.v rtl/*.v && obj_dir/Vsoac_tb
//
// Define SOAC_PORTS_ONLY for a netlist, whose registers have lost their names.
`default_nettype none

`ifndef SOAC_PORTS_ONLY
`define SOAC_TRACE
`endif

module soac_tb;
    reg clk = 1'b0;
    always #1 clk <= !clk;

    `include "soac_driver.vh"
    `include "soac_probe.vh"

    // What the C model gave after each step.
    reg [63:0] port_digest[1:STEPS], state_digest[1:STEPS];
    `include "soac_expected.vh"

    function [63:0] digest_with(input [63:0] digest, input [63:0] value);
        digest_with = (digest ^ value) * 64'h100000001b3;
    endfunction

    localparam integer FIRST_STEP_SLACK = 16;  // clocks from the start command to the first step
    integer steps = 0, waited = 0, at;
    reg [63:0] sum;

    task fail(input [8*40-1:0] reason);
        begin
            $display("FAIL at step %0d: %0s", steps, reason);
            $fatal(1);
        end
    endtask

    task check_step;
        begin
`ifdef SOAC_TRACE
            sum = 0;
            for (at = 0; at < WORDS; at = at + 1) sum = digest_with(sum, word[at]);
            if (sum !== state_digest[steps]) fail("the state differs from the C model");
`endif
            sum = digest_with(digest_with(0, {30'b0, found, improved, broken}), cost);
            if (sum !== port_digest[steps]) fail("the ports differ from the C model");
            if (steps > 1 && waited != STEP_CLOCKS) fail("the step took other than its cycles");
        end
    endtask

    // At a rising edge, the signals still hold what the edge before left.
    always @(posedge clk)
        if (!reset && !is_loading) begin
`ifdef SOAC_TRACE
            sample_words;
`endif
            waited = waited + 1;
            if (step_done !== 1'b0) begin
                steps = steps + 1;
                check_step;
                waited = 0;
            end
            if (waited > STEP_CLOCKS + FIRST_STEP_SLACK + OVERHEAD)
                fail("the machine stopped stepping");
            if (steps == STEPS) begin
                $display("PASS: %0d steps match the C model", steps);
                $finish;
            end
        end
endmodule

`default_nettype wire
