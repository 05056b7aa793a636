// A gate of the parallel machine, with its threshold and the registers that bring each replica's
// memories round again. Sums come in clock 0 of a step; `broken` leaves in clock 1, `excess` in 2,
// and pull and hold in 3.
`default_nettype none

`ifndef SOAC_FLATTEN
(* keep_hierarchy *)  // synthesis maps the cell once, without folding in each gate's constants
`endif
module soac_gate_loop #(
    // The word lengths; docs/verilog.md describes them.
    parameter integer SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,
    // Bits of the crossbars' sums, and of the count of broken gates.
    parameter integer SHORTFALL = 16, SHORTFALL_FRACTION = 10, LACK = 6, LACK_FRACTION = 0,
    parameter integer PULL_SUM = 24, HOLD_SUM = 20, EXCESS_SUM = 24, COUNT = 4,
    parameter [GAIN+3:0] BETA = 26, FADE = 0,  // the rates of mu
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer KIND = 4 * SIGNAL + 2 * GAIN + 35, LEAK = RATE - 3, DELTA = RATE - 6
) (
    input wire clk,
    input wire reset,
    input wire advance,

    // A gate's own constants are ports, so that all gates are one module.
    input wire [KIND-1:0] own_kind,
    input wire [LACK-2:0] own_threshold,  // until the bus writes another
    input wire            own_write,
    input wire [     1:0] slice,
    input wire [    31:0] data,

    input wire             start,
    input wire [ LEAK-1:0] leak,
    input wire [DELTA-1:0] delta,
    input wire [ LEAK-1:0] alpha_delta,

    // To and from the crossbars, each as wide as its sum.
    output wire signed [      LACK-1:0] wired_threshold,
    output wire signed [ SHORTFALL-1:0] wired_offset,
    input  wire signed [      LACK-1:0] wired_lack,
    input  wire signed [ SHORTFALL-1:0] wired_shortfall,
    output wire signed [       COUNT:0] wired_broken,
    output wire signed [EXCESS_SUM-1:0] wired_excess,
    output wire signed [  PULL_SUM-1:0] wired_pull,
    output wire signed [  HOLD_SUM-1:0] wired_hold
);
    localparam integer STYLE_PARALLEL = 0;
    localparam integer RING = 5, IN_GATE = 3;  // clocks of a step, and of those in soac_gate
    localparam integer MU = SIGNAL + 8, W = RANGE + RATE, PULL = RANGE + SIGNAL + 4;
    localparam integer EXCESS = RANGE + SIGNAL + 3, HOLD = OPERAND - 1;

    wire signed [LACK-2:0] threshold;
    soac_word #(.BITS(LACK - 1)) store (
        .clk(clk), .reset(reset), .at_reset(own_threshold), .write(own_write), .slice(slice),
        .data(data), .word(threshold)
    );
    soac_shift #(.IN(LACK - 1), .SHIFT(LACK_FRACTION - SHORTFALL_FRACTION), .OUT(SHORTFALL)) align (
        .in(threshold), .out(wired_offset)
    );

    wire broken;
    wire signed [EXCESS-1:0] excess, excess_2;
    wire signed [MU-1:0] mu, mu_next;
    wire [W-1:0] w, w_next;
    wire signed [PULL-1:0] pull;
    wire [HOLD-1:0] hold;
    soac_gate #(
        .STYLE(STYLE_PARALLEL), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE), .OPERAND(OPERAND),
        .RANGE(RANGE), .SHORTFALL(SHORTFALL), .SHORTFALL_FRACTION(SHORTFALL_FRACTION),
        .LACK(LACK)
    ) gate (
        .clk(clk), .advance(advance), .enters(1'b0), .kind(own_kind), .beta(BETA), .fade(FADE),
        .mu(mu), .w(w), .shortfall(wired_shortfall), .lack(wired_lack), .leak(leak),
        .start(start), .delta(delta), .alpha_delta(alpha_delta),
        .broken(broken), .excess(excess), .mu_next(mu_next), .w_next(w_next), .pull(pull),
        .hold(hold)
    );
    soac_delay #(.BITS(MU + W), .CYCLES(RING - IN_GATE)) loop (
        .clk(clk), .advance(advance), .in({mu_next, w_next}), .out({mu, w})
    );
    soac_delay #(.BITS(EXCESS), .CYCLES(1)) pass_excess (
        .clk(clk), .advance(advance), .in(excess), .out(excess_2)
    );

    assign wired_threshold = {threshold[LACK-2], threshold};
    assign wired_broken = {{COUNT{1'b0}}, broken};
    assign wired_excess = {{(EXCESS_SUM - EXCESS) {excess_2[EXCESS-1]}}, excess_2};
    assign wired_pull = {{(PULL_SUM - PULL) {pull[PULL-1]}}, pull};
    assign wired_hold = {{(HOLD_SUM - HOLD) {1'b0}}, hold};
endmodule

`default_nettype wire
