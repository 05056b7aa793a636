// Runs soac_top for soac's own engines, in any simulator that supplies the clock.
//
// Arguments: +steps and +report, in hexadecimal. Steps are counted over all replicas. It prints
// these lines, in decimal:
//   latched STEP BITS      when the best solution improves; node 0 comes first
//   state STEP WORD...     after every step, if SOAC_TRACE is defined
//   progress STEP BROKEN   every `report` steps, and after the last
`default_nettype none

module soac_harness (
    input wire clk
);
    `include "soac_driver.vh"
    `include "soac_probe.vh"

    reg [63:0] last_step, report;
    reg [63:0] steps = 0;
    integer at;

    initial
        if (!$value$plusargs("steps=%h", last_step) || !$value$plusargs("report=%h", report))
            $fatal(1, "soac_harness needs +steps and +report");

    wire [63:0] step = steps + 1;

    // At a rising edge, the signals still hold what the edge before left.
    always @(posedge clk) begin
`ifdef SOAC_TRACE
        sample_words;
`endif
        if (!reset && step_done) begin
            steps <= step;
            if (improved) begin
                $write("latched %0d ", step);
                for (at = 0; at < NODES; at = at + 1) $write("%b", solution_bit(at));
                $write("\n");
                $fflush;
            end
`ifdef SOAC_TRACE
            $write("state %0d", step);
            for (at = 0; at < WORDS; at = at + 1) $write(" %0d", word[at]);
            $write("\n");
`endif
            if (step % report == 0 || step == last_step) begin
                $display("progress %0d %0d", step, broken);
                $fflush;
            end
            if (step == last_step) $finish;
        end
    end
endmodule

`default_nettype wire
