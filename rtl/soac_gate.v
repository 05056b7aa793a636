// A self-organizing algebraic gate: one constraint, with its fast memory mu and slow memory w.
// The outputs follow from the values that the memories take at the coming clock edge.
`default_nettype none

// Synthesis maps the cell once. SOAC_FLATTEN lets it fold in each instance's constants.
`ifndef SOAC_FLATTEN
(* keep_hierarchy *)
`endif
module soac_gate #(
    // Number formats. s, mu and grip have the same fraction.
    parameter integer GAIN_BITS = 12,
    parameter integer SHORTFALL_BITS = 30, SHORTFALL_FRACTION = 26,
    parameter integer LACK_BITS = 4,
    parameter integer S_BITS = 16, S_FRACTION = 12,
    parameter integer MU_BITS = 20,
    parameter integer LEVEL_BITS = 18, LEVEL_FRACTION = 10,
    parameter integer GRIP_BITS = 13,
    parameter integer W_BITS = 25, W_FRACTION = 20,
    parameter integer W_TOP_BITS = 18, W_TOP_FRACTION = 13,
    parameter integer RHO_BITS = 15, RHO_FRACTION = 20,
    parameter integer PULL_BITS = 24, PULL_FRACTION = 12, PULL_SUM_BITS = 40,
    parameter integer HOLD_BITS = 17, HOLD_FRACTION = 12, HOLD_SUM_BITS = 33,
    // Constants of every gate. A factor is GAIN / 2^SHIFT, from word to word.
    parameter integer BETA_GAIN = 1, BETA_SHIFT = 2,
    parameter integer FADE_GAIN = 0, FADE_SHIFT = 0,
    parameter signed [S_BITS-1:0] CLIP = 16384,
    parameter signed [MU_BITS-1:0] MU_LIMIT = 262144,
    parameter signed [W_BITS-1:0] ALPHA = 7340, DELTA = 524,
    // What every gate shifts by; some ports add to it.
    parameter integer SENSE_SHIFT = 9, GRIP_SHIFT = 9, CONDUCTANCE_SHIFT = 10,
    parameter integer CONDUCTANCE_EXPONENT = 0
) (
    input wire clk,
    input wire start,  // take the starting state
    input wire step,   // take one step

    // Constants of this gate. They are ports, so that all gates are one module.
    input wire                        is_equality,
    input wire signed [GAIN_BITS-1:0] sense_gain,  // what the crossbar left of the scaling
    input wire signed [GAIN_BITS-1:0] grip_gain,  // h
    input wire        [          6:0] grip_shift,
    input wire signed [GAIN_BITS-1:0] conductance_gain,  // r
    input wire        [          6:0] conductance_shift,
    input wire signed [  MU_BITS-1:0] knee,  // d
    input wire signed [   S_BITS-1:0] nu,

    input wire signed [SHORTFALL_BITS-1:0] shortfall,  // b - a.x
    input wire signed [     LACK_BITS-1:0] lack,       // threshold - weight.q, exactly
    input wire signed [      RHO_BITS-1:0] leak,       // delta + rho

    output wire                            broken,  // the read-out breaks the constraint
    output wire signed [PULL_SUM_BITS-1:0] pull,    // sign-extended for the crossbar
    output wire signed [HOLD_SUM_BITS-1:0] hold,    // likewise
    output wire signed [   W_TOP_BITS-1:0] w_top    // the leading bits of w
);
    localparam signed [W_BITS-1:0] W_ONE = 1 <<< W_FRACTION;

    reg signed [MU_BITS-1:0] mu;
    reg signed [ W_BITS-1:0] w;

    // v, and s = clamp(b - a.x, -clip, clip)
    wire lacks = lack > 0;
    wire exceeds = is_equality && lack < 0;
    assign broken = lacks || exceeds;

    wire signed [S_BITS-1:0] coarse, sensed, s;
    wire signed [S_BITS+GAIN_BITS-1:0] sense_product = coarse * sense_gain;
    soac_round #(SHORTFALL_BITS, SHORTFALL_FRACTION - S_FRACTION, S_BITS)
        round_shortfall (shortfall, coarse);
    soac_round #(S_BITS + GAIN_BITS, SENSE_SHIFT, S_BITS) round_sensed (sense_product, sensed);
    soac_clamp #(S_BITS, S_BITS, -CLIP, CLIP) clamp_s (sensed, s);

    // mu' = beta (s + nu v) - fade mu
    wire signed [S_BITS-1:0] nudged = s + (lacks ? nu : exceeds ? -nu : 0);
    wire signed [MU_BITS-1:0] mu_step, mu_kept, mu_held;
    wire signed [MU_BITS:0] mu_sum = mu_kept + mu_step;
    generate
        if (FADE_GAIN > 0) begin : fading
            wire signed [MU_BITS-1:0] mu_loss;
            soac_scale #(MU_BITS, FADE_GAIN, FADE_SHIFT, MU_BITS) scale_fade (mu, mu_loss);
            assign mu_kept = mu - mu_loss;
        end else begin : lossless
            assign mu_kept = mu;
        end
    endgenerate
    soac_scale #(S_BITS, BETA_GAIN, BETA_SHIFT, MU_BITS) scale_beta (nudged, mu_step);
    soac_clamp #(MU_BITS + 1, MU_BITS, -MU_LIMIT, MU_LIMIT) clamp_mu (mu_sum, mu_held);
    wire signed [MU_BITS-1:0] mu_next = is_equality || mu_held > 0 ? mu_held : 0;

    // w' = alpha |v| + delta - (delta + rho) w
    wire signed [W_BITS-1:0] w_gain = broken ? DELTA + ALPHA : DELTA;
    wire signed [W_BITS-1:0] w_loss, w_next;
    wire signed [W_BITS:0] w_sum = w + w_gain - w_loss;
    wire signed [W_TOP_BITS+RHO_BITS-1:0] leak_product;
    soac_product #(W_TOP_BITS, RHO_BITS) times_leak (w[W_BITS-1-:W_TOP_BITS], leak, leak_product);
    soac_round #(W_TOP_BITS + RHO_BITS, W_TOP_FRACTION + RHO_FRACTION - W_FRACTION, W_BITS)
        round_loss (leak_product, w_loss);
    soac_saturate #(W_BITS + 1, W_BITS) saturate_w (w_sum, w_next);
    assign w_top = w_next[W_BITS-1-:W_TOP_BITS];

    // above, below = [mu + s + d], [mu + s - d]
    wire signed [MU_BITS-1:0] centre = mu_next + {{(MU_BITS - S_BITS) {s[S_BITS-1]}}, s};
    wire signed [MU_BITS-1:0] upper = centre + knee;
    wire signed [MU_BITS-1:0] lower = centre - knee;
    wire signed [MU_BITS-1:0] above = is_equality || upper > 0 ? upper : 0;
    wire signed [MU_BITS-1:0] below = is_equality || lower > 0 ? lower : 0;

    // level = (above + below) / 2, and grip = (above - below) h
    wire signed [MU_BITS:0] both = above + below;
    wire signed [LEVEL_BITS-1:0] level = both[MU_BITS-:LEVEL_BITS];
    wire signed [MU_BITS-1:0] span = above - below;
    wire signed [GRIP_BITS-1:0] grip;
    wire unused_bits = &{both[MU_BITS-LEVEL_BITS:0], span[MU_BITS-1:GRIP_BITS]};
    wire signed [GRIP_BITS+GAIN_BITS-1:0] grip_product = $signed(span[GRIP_BITS-1:0]) * grip_gain;
    soac_shift #(GRIP_BITS + GAIN_BITS, GRIP_SHIFT, GRIP_BITS)
        shift_grip (grip_product, grip_shift, grip);

    // pull = r w level, and hold = r w grip. The exponent of r comes last, to keep its digits.
    localparam integer STIFF_FRACTION = W_TOP_FRACTION - CONDUCTANCE_EXPONENT;
    localparam integer PULL_SHIFT = STIFF_FRACTION + LEVEL_FRACTION - PULL_FRACTION;
    localparam integer HOLD_SHIFT = STIFF_FRACTION + S_FRACTION - HOLD_FRACTION;
    wire signed [W_TOP_BITS+GAIN_BITS-1:0] stiff_product = w_top * conductance_gain;
    wire signed [W_TOP_BITS-1:0] stiffness;
    wire signed [W_TOP_BITS+LEVEL_BITS-1:0] pull_product;
    wire signed [W_TOP_BITS+GRIP_BITS-1:0] hold_product;
    wire signed [PULL_BITS-1:0] own_pull;
    wire signed [HOLD_BITS-1:0] own_hold;
    soac_round #(W_TOP_BITS + GAIN_BITS, CONDUCTANCE_SHIFT, W_TOP_BITS)
        round_stiffness (stiff_product, stiffness);
    soac_product #(W_TOP_BITS, LEVEL_BITS) times_level (stiffness, level, pull_product);
    soac_product #(W_TOP_BITS, GRIP_BITS) times_grip (stiffness, grip, hold_product);
    soac_shift #(W_TOP_BITS + LEVEL_BITS, PULL_SHIFT, PULL_BITS)
        shift_pull (pull_product, conductance_shift, own_pull);
    soac_shift #(W_TOP_BITS + GRIP_BITS, HOLD_SHIFT, HOLD_BITS)
        shift_hold (hold_product, conductance_shift, own_hold);
    assign pull = {{(PULL_SUM_BITS - PULL_BITS) {own_pull[PULL_BITS-1]}}, own_pull};
    assign hold = {{(HOLD_SUM_BITS - HOLD_BITS) {own_hold[HOLD_BITS-1]}}, own_hold};

    always @(posedge clk)
        if (start) begin
            mu <= 0;
            w  <= W_ONE;
        end else if (step) begin
            mu <= mu_next;
            w  <= w_next;
        end
endmodule

`default_nettype wire
