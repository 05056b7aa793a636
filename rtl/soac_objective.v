// The objective gate's memory g, kept as its logarithm, and rho. Like the other cells it keeps no
// state. A stream holds the inputs for 8 clocks, takes the new state, and has g 3 clocks after that.
// In a parallel machine `rho` and `log_g` come a clock before the other inputs, `rho_next` two
// clocks after them and the other outputs one; g is that of `log_g_next`.
`default_nettype none

module soac_objective #(
    parameter integer STYLE = 1,  // see soac_multiply
    parameter integer SIGNAL = 10, RATE = 18, OPERAND = 16, RANGE = 6, EXCESS_SUM = 24,
    parameter integer LOG_G = RATE + 5
) (
    input wire clk,
    input wire advance,
    input wire prepare,  // in a compact machine: the inputs have come

    input wire        [ 8:0] rho_gain,   // with rho_shift, 0.1 / gates
    input wire        [ 4:0] rho_shift,
    input wire signed [11:0] g_scale,

    input wire                         start,       // give the starting state
    input wire signed [EXCESS_SUM-1:0] excess_sum,  // of w - 1
    input wire        [      RATE-5:0] rho,         // that this step has decayed w by
    input wire signed [     LOG_G-1:0] log_g,
    input wire signed [     LOG_G-1:0] rate,        // what log g gains; at a start, its value

    output wire        [ RATE-5:0] rho_next,
    output wire signed [LOG_G-1:0] log_g_next,

    input  wire signed [LOG_G-1:0] log_g_taken,
    output wire        [OPERAND:0] g
);
    localparam integer MEAN = SIGNAL + 2, CUT = STYLE == 0 ? 0 : 1;
    localparam integer SHIFT = $clog2(EXCESS_SUM - RANGE - SIGNAL - 2);  // for the most gates
    localparam integer LIMIT = 55732705 >> (22 - RATE);  // log2(10000)

    wire [MEAN-1:0] mean, mean_1;
    soac_saturate #(.IN(EXCESS_SUM), .OUT(MEAN), .IS_SIGNED(0)) limit_mean (
        .in(excess_sum >>> rho_shift[SHIFT-1:0]), .out(mean)
    );
    soac_delay #(.BITS(MEAN), .CYCLES(1)) cut_1 (
        .clk(clk), .advance(advance), .in(start ? {MEAN{1'b0}} : mean), .out(mean_1)
    );

    wire signed [RATE-2:0] rho_wide;
    wire [RATE-5:0] rho_new;
    soac_multiply #(
        .A(MEAN + 1), .B(9), .SHIFT(MEAN + 11 - RATE), .OUT(RATE - 1), .STYLE(STYLE),
        .CYCLES(STYLE < 2 ? CUT : 4), .B_IS_CONSTANT(1)
    ) relaxing (
        .clk(clk), .advance(advance), .prepare(prepare), .a({1'b0, mean_1}), .b(rho_gain),
        .out(rho_wide)
    );
    soac_saturate #(.IN(RATE - 1), .OUT(RATE - 4), .IS_SIGNED(0)) limit_rho (
        .in(rho_wide), .out(rho_new)
    );
    soac_delay #(.BITS(RATE - 4), .CYCLES(1)) cut_rho (
        .clk(clk), .advance(advance), .in(rho_new), .out(rho_next)
    );

    // 1 + 1/2 - 1/16 + 1/256 is log2(e) to within 0.1%.
    wire [RATE-4:0] r = {1'b0, rho};
    wire [RATE-4:0] octaves;
    soac_delay #(.BITS(RATE - 3), .CYCLES(CUT)) cut_2 (
        .clk(clk), .advance(advance), .in(r + (r >> 1) - (r >> 4) + (r >> 8)), .out(octaves)
    );

    wire [LOG_G:0] relaxed;
    soac_delay #(.BITS(LOG_G + 1), .CYCLES(1 - CUT)) cut_relaxed (
        .clk(clk), .advance(advance), .in({log_g[LOG_G-1], log_g} - {9'b0, octaves}), .out(relaxed)
    );
    wire signed [LOG_G:0] sum = relaxed + {rate[LOG_G-1], rate};
    wire signed [LOG_G:0] sum_3;
    wire signed [LOG_G-1:0] held;
    soac_delay #(.BITS(LOG_G + 1), .CYCLES(CUT)) cut_3 (
        .clk(clk), .advance(advance), .in(sum), .out(sum_3)
    );
    soac_clamp #(.IN(LOG_G + 1), .OUT(LOG_G), .IS_QUICK(1 - CUT)) clamp (
        .in(sum_3), .least(-LIMIT[LOG_G-1:0]), .most(LIMIT[LOG_G-1:0]), .out(held)
    );
    wire signed [LOG_G-1:0] log_g_new = start ? rate : held;
    soac_delay #(.BITS(LOG_G), .CYCLES(1)) cut_4 (
        .clk(clk), .advance(advance), .in(log_g_new), .out(log_g_next)
    );

    wire [10:0] taken = STYLE == 0 ? log_g_new[LOG_G-1-:11] : log_g_taken[LOG_G-1-:11];
    wire signed [12:0] coarse = {{2{taken[10]}}, taken};
    wire signed [12:0] power;
    wire unused_bits = &{log_g_taken, rho_shift};
    wire [OPERAND:0] g_new;
    soac_delay #(.BITS(13), .CYCLES(CUT)) cut_5 (
        .clk(clk), .advance(advance), .in(coarse + {g_scale[11], g_scale}), .out(power)
    );
    soac_exp2 #(.OUT(OPERAND + 1), .FRACTION(OPERAND - 1 - RANGE), .CUT(CUT)) raise (
        .clk(clk), .advance(advance), .power(power), .out(g_new)
    );
    soac_delay #(.BITS(OPERAND + 1), .CYCLES(1)) cut_6 (
        .clk(clk), .advance(advance), .in(g_new), .out(g)
    );
endmodule

`default_nettype wire
