// The objective gate, with its memory g and its bound, and the leak rho that all gates share.
// g spans eight decades at tiny rates, so it is kept in floating point.
`default_nettype none

module soac_objective #(
    // Number formats.
    parameter integer COST_BITS = 8,
    parameter integer W_SUM_BITS = 22,
    parameter integer RHO_BITS = 15, RHO_FRACTION = 20,
    parameter integer RATE_BITS = 17, RATE_FRACTION = 20,
    parameter integer G_FLOAT_BITS = 27, G_FLOAT_FRACTION = 20, G_EXPONENT_BIAS = 16,
    parameter integer G_TOP_BITS = 18, G_TOP_FRACTION = 16,
    parameter integer G_BITS = 27, G_FRACTION = 12,
    // Constants. A factor is GAIN / 2^SHIFT, from word to word.
    parameter integer RHO_GAIN = 1, RHO_SHIFT = 0,
    parameter signed [RHO_BITS-1:0] RHO_MOST = 14680, DELTA = 524,
    parameter signed [RATE_BITS-1:0] RATE_FEASIBLE = 20972, RATE_BROKEN = -2097, RATE_OVER = 2307,
    parameter signed [G_FLOAT_BITS-1:0] G_START = 18350080, G_LEAST = 2766563, G_MOST = 30640128,
    parameter signed [COST_BITS-1:0] BOUND_START = 0
) (
    input wire clk,
    input wire start,  // take the starting state
    input wire step,   // take one step

    input wire                         feasible,  // the read-out breaks no gate
    input wire signed [ COST_BITS-1:0] cost,      // of the read-out, exactly
    input wire signed [W_SUM_BITS-1:0] w_sum,     // the sum of w - 1

    output wire signed [RHO_BITS-1:0] leak,    // delta + rho, from the last step
    output wire signed [  G_BITS-1:0] g,       // the value that it takes at the coming edge
    output wire                       lowered  // this step lowers the bound
);
    // G_MOST is below 2^14.
    localparam integer MOST_EXPONENT = G_EXPONENT_BIAS + 14;
    localparam integer SHIFTED_BITS = G_TOP_BITS + MOST_EXPONENT;

    reg signed [    RHO_BITS-1:0] rho;
    reg signed [G_FLOAT_BITS-1:0] g_float;
    reg signed [   COST_BITS-1:0] bound;

    wire over = cost > bound;
    assign lowered = feasible && !over;
    assign leak = rho + DELTA;

    // rho = 0.1 (mean w - 1), and not below 0
    wire signed [RHO_BITS-1:0] excess, rho_next;
    soac_scale #(W_SUM_BITS, RHO_GAIN, RHO_SHIFT, RHO_BITS) scale_w (w_sum, excess);
    soac_clamp #(RHO_BITS, RHO_BITS, 0, RHO_MOST) clamp_rho (excess, rho_next);

    // g' = g (eta (up if feasible, else -1) + eta dive [over] - rho)
    wire signed [RATE_BITS-1:0] rho_rate;
    wire signed [RATE_BITS-1:0] rate =
        (feasible ? RATE_FEASIBLE : RATE_BROKEN) + (over ? RATE_OVER : 0) - rho_rate;
    wire signed [G_FLOAT_BITS-1:0] g_grown, g_next;
    soac_round #(RHO_BITS, RHO_FRACTION - RATE_FRACTION, RATE_BITS) round_rho (rho_next, rho_rate);
    soac_float_grow #(G_FLOAT_BITS, G_FLOAT_FRACTION, G_TOP_BITS, RATE_BITS, RATE_FRACTION)
        grow_g (g_float, rate, g_grown);
    soac_clamp #(G_FLOAT_BITS, G_FLOAT_BITS, G_LEAST, G_MOST) clamp_g (g_grown, g_next);

    // The nodes take g in fixed point.
    wire [G_TOP_BITS-1:0] g_top = {2'b01, g_next[G_FLOAT_FRACTION-1-:G_TOP_FRACTION]};
    wire [SHIFTED_BITS-1:0] shifted =
        {{MOST_EXPONENT{1'b0}}, g_top} << g_next[G_FLOAT_BITS-1:G_FLOAT_FRACTION];
    soac_round #(SHIFTED_BITS, G_TOP_FRACTION + G_EXPONENT_BIAS - G_FRACTION, G_BITS)
        round_g (shifted, g);

    always @(posedge clk)
        if (start) begin
            rho     <= 0;
            g_float <= G_START;
            bound   <= BOUND_START;
        end else if (step) begin
            rho     <= rho_next;
            g_float <= g_next;
            if (lowered) bound <= cost - 1;
        end
endmodule

`default_nettype wire
