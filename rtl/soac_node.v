// A node: one variable, with its voltage x, its drive p and its latch memory z.
`default_nettype none

// Synthesis maps the cell once. SOAC_FLATTEN lets it fold in each instance's constants.
`ifndef SOAC_FLATTEN
(* keep_hierarchy *)
`endif
module soac_node #(
    // Number formats. x, p and force have the same fraction, and slope has one bit less.
    parameter integer GAIN_BITS = 12,
    parameter integer X_BITS = 14, X_FRACTION = 12,
    parameter integer P_BITS = 16,
    parameter integer Z_BITS = 21,
    parameter integer Z_TOP_BITS = 18,
    parameter integer PULL_SUM_BITS = 40, PULL_SUM_FRACTION = 26,
    parameter integer HOLD_SUM_BITS = 33, HOLD_SUM_FRACTION = 26,
    parameter integer G_BITS = 27,
    parameter integer CURRENT_BITS = 29, CURRENT_FRACTION = 12,
    parameter integer HELD_BITS = 19, HELD_FRACTION = 12,
    parameter integer SLOPE_BITS = 16, SLOPE_FRACTION = 11,
    parameter integer FORCE_BITS = 17,
    // Constants of every node. A factor is GAIN / 2^SHIFT, from word to word.
    parameter integer GROWTH_GAIN = 3, GROWTH_SHIFT = 2,  // 2 xi
    parameter integer ZETA_GAIN = 5, ZETA_SHIFT = 8,
    parameter integer DRIVE_GAIN = 1, DRIVE_SHIFT = 6,  // k
    parameter integer FRICTION_GAIN = 1, FRICTION_SHIFT = 2,
    // What every node shifts by; its ports add to it.
    parameter integer COST_SHIFT = 10, ELASTANCE_SHIFT = 10
) (
    input wire clk,
    input wire start,  // take the starting state
    input wire step,   // take one step

    // Constants of this node. They are ports, so that all nodes are one module.
    input wire signed [GAIN_BITS-1:0] cost_gain,  // f
    input wire        [          6:0] cost_shift,
    input wire signed [GAIN_BITS-1:0] elastance_gain,  // k / C
    input wire        [          6:0] elastance_shift,

    input wire        [     X_FRACTION:0] start_voltage,
    input wire signed [PULL_SUM_BITS-1:0] pull_sum,       // the sum of a pull
    input wire signed [HOLD_SUM_BITS-1:0] hold_sum,       // the sum of a^2 hold
    input wire signed [       G_BITS-1:0] g,

    output wire [X_FRACTION:0] voltage,  // x, from 0 to 1
    output wire                q         // the digital read-out
);
    localparam signed [X_BITS-1:0] ONE = 1 <<< X_FRACTION;
    localparam signed [X_BITS-1:0] HALF = ONE >>> 1;
    localparam signed [P_BITS-1:0] FULL_FORCE = 1 <<< X_FRACTION;

    reg signed [X_BITS-1:0] x;
    reg signed [P_BITS-1:0] p;
    reg signed [Z_BITS-1:0] z;

    assign voltage = x[X_FRACTION:0];
    assign q = x > HALF;

    // z' = 2 xi min(x, 1 - x) - zeta z
    wire signed [X_BITS-1:0] margin = q ? ONE - x : x;
    wire signed [Z_BITS-1:0] z_gain, z_loss, z_next;
    wire signed [Z_BITS:0] z_sum = z + z_gain - z_loss;
    soac_scale #(X_BITS, GROWTH_GAIN, GROWTH_SHIFT, Z_BITS) scale_margin (margin, z_gain);
    soac_scale #(Z_TOP_BITS, ZETA_GAIN, ZETA_SHIFT, Z_BITS)
        scale_zeta (z[Z_BITS-1-:Z_TOP_BITS], z_loss);
    soac_saturate #(Z_BITS + 1, Z_BITS) saturate_z (z_sum, z_next);

    // push = (pull_sum - g f) k / C. A negative constant is mostly ones, each of them an adder.
    wire signed [G_BITS-1:0] signed_g = cost_gain < 0 ? -g : g;
    wire signed [GAIN_BITS-1:0] cost_size = cost_gain < 0 ? -cost_gain : cost_gain;
    wire signed [G_BITS+GAIN_BITS-1:0] bias_product = signed_g * cost_size;
    wire signed [CURRENT_BITS-1:0] pulled, bias;
    wire signed [CURRENT_BITS:0] current = pulled - bias;
    wire signed [CURRENT_BITS+GAIN_BITS:0] push_product = current * elastance_gain;
    wire signed [FORCE_BITS-1:0] push;
    soac_round #(PULL_SUM_BITS, PULL_SUM_FRACTION - CURRENT_FRACTION, CURRENT_BITS)
        round_pull (pull_sum, pulled);
    soac_shift #(G_BITS + GAIN_BITS, COST_SHIFT, CURRENT_BITS)
        shift_bias (bias_product, cost_shift, bias);
    soac_shift #(CURRENT_BITS + GAIN_BITS + 1, ELASTANCE_SHIFT, FORCE_BITS)
        shift_push (push_product, elastance_shift, push);

    // slope = hold_sum k / C + k z
    wire signed [HELD_BITS-1:0] held;
    wire signed [HELD_BITS+GAIN_BITS-1:0] held_product = held * elastance_gain;
    wire signed [SLOPE_BITS-1:0] hold_slope, z_slope, slope;
    wire signed [SLOPE_BITS:0] slope_sum = hold_slope + z_slope;
    soac_round #(HOLD_SUM_BITS, HOLD_SUM_FRACTION - HELD_FRACTION, HELD_BITS)
        round_hold (hold_sum, held);
    soac_shift #(HELD_BITS + GAIN_BITS, ELASTANCE_SHIFT + 1, SLOPE_BITS)
        shift_held (held_product, elastance_shift, hold_slope);
    soac_scale #(Z_TOP_BITS, DRIVE_GAIN, DRIVE_SHIFT, SLOPE_BITS)
        scale_z (z_next[Z_BITS-1-:Z_TOP_BITS], z_slope);
    soac_saturate #(SLOPE_BITS + 1, SLOPE_BITS) saturate_slope (slope_sum, slope);

    // lean = slope (x - 1/2)
    wire signed [X_BITS-1:0] offset = x - HALF;
    wire signed [SLOPE_BITS+X_BITS-1:0] lean_product;
    wire signed [FORCE_BITS-1:0] lean;
    soac_product #(SLOPE_BITS, X_BITS) times_offset (slope, offset, lean_product);
    soac_round #(SLOPE_BITS + X_BITS, SLOPE_FRACTION, FORCE_BITS) round_lean (lean_product, lean);

    // p' = clamp(push + lean, -1, 1) - friction p
    wire signed [FORCE_BITS:0] force_sum = push + lean;
    wire signed [P_BITS-1:0] net_force, drag, p_next;
    wire signed [P_BITS:0] p_sum = p + net_force - drag;
    soac_clamp #(FORCE_BITS + 1, P_BITS, -FULL_FORCE, FULL_FORCE)
        clamp_force (force_sum, net_force);
    soac_scale #(P_BITS, FRICTION_GAIN, FRICTION_SHIFT, P_BITS) scale_p (p, drag);
    soac_saturate #(P_BITS + 1, P_BITS) saturate_p (p_sum, p_next);

    // x' = p, between the rails
    wire signed [P_BITS-1:0] wide_x = {{(P_BITS - X_FRACTION - 1) {1'b0}}, voltage};
    wire signed [P_BITS:0] x_sum = wide_x + p_next;
    wire signed [X_BITS-1:0] x_next;
    soac_clamp #(P_BITS + 1, X_BITS, 0, ONE) clamp_x (x_sum, x_next);

    always @(posedge clk)
        if (start) begin
            x <= {1'b0, start_voltage};
            p <= 0;
            z <= 0;
        end else if (step) begin
            x <= x_next;
            p <= p_next;
            z <= z_next;
        end
endmodule

`default_nettype wire
