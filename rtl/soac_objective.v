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
    soac_saturate #(EXCESS_SUM, MEAN, 0) limit_mean (excess_sum >>> rho_shift[SHIFT-1:0], mean);
    soac_delay #(MEAN, 1) cut_1 (clk, advance, start ? {MEAN{1'b0}} : mean, mean_1);

    wire signed [RATE-2:0] rho_wide;
    wire [RATE-5:0] rho_new;
    soac_multiply #(
        .A(MEAN + 1), .B(9), .SHIFT(MEAN + 11 - RATE), .OUT(RATE - 1), .STYLE(STYLE),
        .CYCLES(STYLE < 2 ? CUT : 4), .B_IS_CONSTANT(1)
    ) relaxing (clk, advance, prepare, {1'b0, mean_1}, rho_gain, rho_wide);
    soac_saturate #(RATE - 1, RATE - 4, 0) limit_rho (rho_wide, rho_new);
    soac_delay #(RATE - 4, 1) cut_rho (clk, advance, rho_new, rho_next);

    // 1 + 1/2 - 1/16 + 1/256 is log2(e) to within 0.1%.
    wire [RATE-4:0] r = {1'b0, rho};
    wire [RATE-4:0] octaves;
    soac_delay #(RATE - 3, CUT) cut_2 (clk, advance, r + (r >> 1) - (r >> 4) + (r >> 8), octaves);

    wire [LOG_G:0] relaxed;
    soac_delay #(LOG_G + 1, 1 - CUT)
        cut_relaxed (clk, advance, {log_g[LOG_G-1], log_g} - {9'b0, octaves}, relaxed);
    wire signed [LOG_G:0] sum = relaxed + {rate[LOG_G-1], rate};
    wire signed [LOG_G:0] sum_3;
    wire signed [LOG_G-1:0] held;
    soac_delay #(LOG_G + 1, CUT) cut_3 (clk, advance, sum, sum_3);
    soac_clamp #(LOG_G + 1, LOG_G, 1 - CUT)
        clamp (sum_3, -LIMIT[LOG_G-1:0], LIMIT[LOG_G-1:0], held);
    wire signed [LOG_G-1:0] log_g_new = start ? rate : held;
    soac_delay #(LOG_G, 1) cut_4 (clk, advance, log_g_new, log_g_next);

    wire [10:0] taken = STYLE == 0 ? log_g_new[LOG_G-1-:11] : log_g_taken[LOG_G-1-:11];
    wire signed [12:0] coarse = {{2{taken[10]}}, taken};
    wire signed [12:0] power;
    wire unused_bits = &{log_g_taken, rho_shift};
    wire [OPERAND:0] g_new;
    soac_delay #(13, CUT) cut_5 (clk, advance, coarse + {g_scale[11], g_scale}, power);
    soac_exp2 #(OPERAND + 1, OPERAND - 1 - RANGE, CUT) raise (clk, advance, power, g_new);
    soac_delay #(OPERAND + 1, 1) cut_6 (clk, advance, g_new, g);
endmodule

`default_nettype wire
