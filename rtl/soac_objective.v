// The objective gate's memory g, kept as its logarithm, and the decay rho. Like the other cells it
// keeps no state. In this figure | is a register, S is one that only a stream has, and P one that
// only a parallel machine has.
//
//   excess_sum -> mean w - 1 -|-> times rho_gain -S-|------------------------------> rho_next
//
//   rho ---> in octaves -S-+          rate
//                          v           v
//   log_g ---------------> - ----P---> + -S-> within its limits -+-|---------------> log_g_next
//                                                                |
//   log_g_taken (stream), or from here (parallel) <--------------+
//        +-> plus g_scale -S-> soac_exp2 -S-|--------------------------------------> g
//
// A stream holds the inputs for 8 clocks, takes the new state, and has g 3 clocks after that; a
// compact one spends 4 of the 8 on the product. In a parallel machine `rho` and `log_g` come a
// clock before the other inputs, `rho_next` leaves two clocks after them, and the rest one.
`default_nettype none

module soac_objective #(
    parameter integer STYLE = 1,  // see soac_multiply
    // The word lengths; docs/verilog.md describes them.
    parameter integer SIGNAL = 10, RATE = 18, OPERAND = 16, RANGE = 6,
    parameter integer EXCESS_SUM = 24,  // bits of that sum
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer LOG_G = RATE + 5, RHO = RATE - 4, G = OPERAND + 1
) (
    input wire clk,
    input wire advance,
    input wire prepare,  // in a compact machine: the inputs have come

    input wire        [ 8:0] rho_gain,   // with rho_shift, 0.1 / gates
    input wire        [ 4:0] rho_shift,
    input wire signed [11:0] g_scale,    // log2 of what turns g into a current for a cost of 1

    input wire                         start,       // give the starting state
    input wire signed [EXCESS_SUM-1:0] excess_sum,  // of w - 1
    input wire        [       RHO-1:0] rho,         // that this step has decayed w by
    input wire signed [     LOG_G-1:0] log_g,
    input wire signed [     LOG_G-1:0] rate,        // what log g gains; at a start, its value

    output wire        [  RHO-1:0] rho_next,
    output wire signed [LOG_G-1:0] log_g_next,

    input  wire signed [LOG_G-1:0] log_g_taken,  // in a stream: the new state, once it is stored
    output wire        [    G-1:0] g
);
    localparam integer STYLE_PARALLEL = 0, STYLE_STREAM = 1;
    localparam IS_PARALLEL = STYLE == STYLE_PARALLEL, IS_COMPACT = STYLE > STYLE_STREAM;

    // Clocks: of a product, and of a register that only one architecture has.
    localparam integer PRODUCT = IS_PARALLEL ? 0 : IS_COMPACT ? 4 : 1;
    localparam integer PARALLEL_CUT = IS_PARALLEL ? 1 : 0, STREAM_CUT = 1 - PARALLEL_CUT;

    // Bits. The power is log2 of the output g, which takes only the top of log g.
    localparam integer MEAN = SIGNAL + 2, RHO_GAIN = 9, RHO_GAIN_FRACTION = 11, WIDE_RHO = RHO + 3;
    localparam integer OCTAVES = RHO + 1, LOG_G_TOP = 11, POWER = 13;
    localparam integer SHIFT = $clog2(EXCESS_SUM - RANGE - SIGNAL - 2);  // for the most gates
    localparam integer LOG_G_MOST = 55732705 >> (22 - RATE);  // log2(10000)

    wire [MEAN-1:0] mean, mean_1;
    soac_saturate #(.IN(EXCESS_SUM), .OUT(MEAN), .IS_SIGNED(0)) limit_mean (
        .in(excess_sum >>> rho_shift[SHIFT-1:0]), .out(mean)
    );
    soac_delay #(.BITS(MEAN), .CYCLES(1)) cut_1 (
        .clk(clk), .advance(advance), .in(start ? {MEAN{1'b0}} : mean), .out(mean_1)
    );

    wire signed [WIDE_RHO-1:0] rho_wide;
    wire [RHO-1:0] rho_new;
    soac_multiply #(
        .A(MEAN + 1), .B(RHO_GAIN), .SHIFT(MEAN + RHO_GAIN_FRACTION - RATE), .OUT(WIDE_RHO),
        .STYLE(STYLE), .CYCLES(PRODUCT), .B_IS_CONSTANT(1)
    ) relaxing (
        .clk(clk), .advance(advance), .prepare(prepare), .a({1'b0, mean_1}), .b(rho_gain),
        .out(rho_wide)
    );
    soac_saturate #(.IN(WIDE_RHO), .OUT(RHO), .IS_SIGNED(0)) limit_rho (
        .in(rho_wide), .out(rho_new)
    );
    soac_delay #(.BITS(RHO), .CYCLES(1)) cut_rho (
        .clk(clk), .advance(advance), .in(rho_new), .out(rho_next)
    );

    // 1 + 1/2 - 1/16 + 1/256 is log2(e) to within 0.1%.
    wire [OCTAVES-1:0] r = {1'b0, rho};
    wire [OCTAVES-1:0] octaves;
    soac_delay #(.BITS(OCTAVES), .CYCLES(STREAM_CUT)) cut_2 (
        .clk(clk), .advance(advance), .in(r + (r >> 1) - (r >> 4) + (r >> 8)), .out(octaves)
    );

    wire [LOG_G:0] relaxed;
    soac_delay #(.BITS(LOG_G + 1), .CYCLES(PARALLEL_CUT)) cut_relaxed (
        .clk(clk), .advance(advance),
        .in({log_g[LOG_G-1], log_g} - {{(LOG_G + 1 - OCTAVES) {1'b0}}, octaves}),
        .out(relaxed)
    );
    wire signed [LOG_G:0] sum = relaxed + {rate[LOG_G-1], rate};
    wire signed [LOG_G:0] sum_3;
    wire signed [LOG_G-1:0] held;
    soac_delay #(.BITS(LOG_G + 1), .CYCLES(STREAM_CUT)) cut_3 (
        .clk(clk), .advance(advance), .in(sum), .out(sum_3)
    );
    soac_clamp #(.IN(LOG_G + 1), .OUT(LOG_G), .IS_QUICK(IS_PARALLEL ? 1 : 0)) clamp (
        .in(sum_3), .least(-LOG_G_MOST[LOG_G-1:0]), .most(LOG_G_MOST[LOG_G-1:0]), .out(held)
    );
    wire signed [LOG_G-1:0] log_g_new = start ? rate : held;
    soac_delay #(.BITS(LOG_G), .CYCLES(1)) cut_4 (
        .clk(clk), .advance(advance), .in(log_g_new), .out(log_g_next)
    );

    wire [LOG_G_TOP-1:0] taken =
        IS_PARALLEL ? log_g_new[LOG_G-1-:LOG_G_TOP] : log_g_taken[LOG_G-1-:LOG_G_TOP];
    wire signed [POWER-1:0] coarse = {{(POWER - LOG_G_TOP) {taken[LOG_G_TOP-1]}}, taken};
    wire signed [POWER-1:0] power;
    wire unused_bits = &{log_g_taken, rho_shift};
    wire [G-1:0] g_new;
    soac_delay #(.BITS(POWER), .CYCLES(STREAM_CUT)) cut_5 (
        .clk(clk), .advance(advance), .in(coarse + {g_scale[11], g_scale}), .out(power)
    );
    soac_exp2 #(.OUT(G), .FRACTION(OPERAND - 1 - RANGE), .CUT(STREAM_CUT)) raise (
        .clk(clk), .advance(advance), .power(power), .out(g_new)
    );
    soac_delay #(.BITS(G), .CYCLES(1)) cut_6 (.clk(clk), .advance(advance), .in(g_new), .out(g));
endmodule

`default_nettype wire
