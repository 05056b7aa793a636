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
    `include "soac_probe.vh"

    reg clk = 1'b0, reset = 1'b1, run = 1'b1;
    wire step_done, improved, found;
    wire [31:0] broken;
    wire [NODES-1:0] solution;
    wire signed [63:0] cost;

    soac_top dut (
        .clk(clk), .reset(reset), .seed(SEED), .run(run),
        .step_done(step_done), .broken(broken), .improved(improved),
        .found(found), .solution(solution), .cost(cost)
    );

    // What the C model gave after each step.
    reg [63:0] port_digest[1:STEPS], state_digest[1:STEPS];
    `include "soac_expected.vh"

    function [63:0] digest_with(input [63:0] digest, input [63:0] value);
        digest_with = (digest ^ value) * 64'h100000001b3;
    endfunction

    integer steps = 0, cycles = 0, at;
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
            for (at = 0; at < NODES; at = at + 1) sum = digest_with(sum, {63'b0, solution[at]});
            if (sum !== port_digest[steps]) fail("the ports differ from the C model");
        end
    endtask

    initial begin
        while (steps < STEPS) begin
            #1 clk = 1'b1;
            #1 clk = 1'b0;
            if (step_done !== 1'b0) begin
                if (reset || !run) fail("a step was taken without run");
                steps = steps + 1;
                check_step;
            end
            cycles = cycles + 1;
            if (cycles > MOST_CYCLES) fail("the machine stopped stepping");
            reset = 1'b0;
            run   = cycles % 16 != 0;  // a pause must change nothing
        end
        $display("PASS: %0d steps match the C model", steps);
        $finish;
    end
endmodule

`default_nettype wire
