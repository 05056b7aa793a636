// A self-organizing algebraic gate: one constraint, with its fast memory mu and slow memory w.
// It is a pipeline that keeps no state: a step goes in, and comes out 3, 7 or 16 clocks later in
// a parallel, stream or compact machine. `broken` and `excess` come after 1, 2 or 5.
`default_nettype none

module soac_gate #(
    parameter integer STYLE = 1,  // see soac_multiply
    parameter integer SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,  // word lengths
    parameter integer SHORTFALL = 16, SHORTFALL_FRACTION = 10, LACK = 6,
    // These follow.
    parameter integer MU = SIGNAL + 8, W = RANGE + RATE, PULL = RANGE + SIGNAL + 4,
    parameter integer KIND = 4 * SIGNAL + 2 * GAIN + 35
) (
    input wire clk,
    input wire advance,
    input wire enters,  // in a compact machine: the inputs come in the next clock

    input wire [KIND-1:0] kind,  // this gate's constants
    input wire [GAIN+3:0] beta,
    input wire [GAIN+3:0] fade,

    input wire signed [       MU-1:0] mu,
    input wire        [        W-1:0] w,
    input wire signed [SHORTFALL-1:0] shortfall,  // b - a.x
    input wire signed [     LACK-1:0] lack,       // threshold - weight.q, exactly
    input wire        [     RATE-4:0] leak,       // delta + rho

    // In a parallel machine these come one clock later. A stream holds them for the whole step.
    input wire            start,       // give the starting state
    input wire [RATE-7:0] delta,
    input wire [RATE-4:0] alpha_delta, // their sum

    output wire                           broken,  // the read-out breaks the constraint
    output wire signed [RANGE+SIGNAL+2:0] excess,  // w - 1
    output wire signed [          MU-1:0] mu_next,
    output wire        [           W-1:0] w_next,
    output wire signed [        PULL-1:0] pull,
    output wire        [     OPERAND-2:0] hold
);
    localparam integer S = SIGNAL + 6, TOP = OPERAND - 1, TOP_FRACTION = TOP - RANGE;
    localparam integer LEVEL = OPERAND < MU ? OPERAND : MU;
    localparam integer COARSE = SHORTFALL - SHORTFALL_FRACTION + SIGNAL + 5;
    // Clocks of a product and of a stream's own cuts; whether passing words must be delayed.
    localparam integer M = STYLE == 0 ? 0 : STYLE == 1 ? 1 : 4, CUT = STYLE == 0 ? 0 : 1;
    localparam integer FIRST = STYLE == 0 ? 1 : M;
    localparam integer PASS = STYLE < 2 ? 1 : 0, OWN = STYLE == 1 ? 1 : 0;

    wire nears_3, nears_6;
    soac_delay #(.BITS(1), .CYCLES((1 - PASS) * (M + 1))) pace_3 (
        .clk(clk), .advance(advance), .in(enters), .out(nears_3)
    );
    soac_delay #(.BITS(1), .CYCLES((1 - PASS) * (M + 2))) pace_6 (
        .clk(clk), .advance(advance), .in(nears_3), .out(nears_6)
    );

    // Each constant arrives at the stage that uses it.
    wire is_equality, is_equality_3, is_equality_4;
    wire [SIGNAL+4:0] clip, clip_1;
    wire [SIGNAL+6:0] limit, limit_3;
    wire [SIGNAL+1:0] knee, knee_3, knee_4;
    wire [SIGNAL:0] nudge, nudge_1;
    wire [GAIN+4:0] conductance, conductance_2;
    wire [GAIN+9:0] firm, firm_2;
    wire [3:0] reach_shift, reach_shift_4;
    assign {firm, reach_shift, conductance, nudge, knee, limit, clip, is_equality} = kind;
    soac_delay #(.BITS(2 * SIGNAL + 6), .CYCLES(OWN)) own_1 (
        .clk(clk), .advance(advance), .in({clip, nudge}), .out({clip_1, nudge_1})
    );
    soac_delay #(.BITS(2 * GAIN + 15), .CYCLES(2 * OWN)) own_2 (
        .clk(clk), .advance(advance), .in({conductance, firm}), .out({conductance_2, firm_2})
    );
    soac_delay #(.BITS(2 * SIGNAL + 10), .CYCLES(3 * OWN)) own_3 (
        .clk(clk), .advance(advance),
        .in({is_equality, limit, knee}),
        .out({is_equality_3, limit_3, knee_3})
    );
    soac_delay #(.BITS(SIGNAL + 3), .CYCLES(OWN)) own_4 (
        .clk(clk), .advance(advance), .in({is_equality_3, knee_3}), .out({is_equality_4, knee_4})
    );
    soac_delay #(.BITS(4), .CYCLES(4 * OWN)) own_shift (
        .clk(clk), .advance(advance), .in(reach_shift), .out(reach_shift_4)
    );

    // Stage 1: v, and what the memories lose.
    wire signed [COARSE-1:0] coarse, coarse_1;
    wire signed [MU-1:0] mu_1, mu_loss;
    wire [W-1:0] w_1, w_loss;
    wire lacks, exceeds;
    wire [LACK:0] one_less = {lack[LACK-1], lack} - 1'b1;  // quick behind an adder, but larger
    wire is_negative = lack[LACK-1];
    wire is_positive = STYLE == 0 ? !one_less[LACK] : !is_negative && lack != 0;
    soac_shift #(.IN(SHORTFALL), .SHIFT(SHORTFALL_FRACTION - SIGNAL), .OUT(COARSE)) align (
        .in(shortfall), .out(coarse)
    );
    soac_delay #(.BITS(2), .CYCLES(STYLE < 2 ? FIRST : 1)) cut_1 (
        .clk(clk), .advance(advance),
        .in({is_positive, is_negative && is_equality}),
        .out({lacks, exceeds})
    );
    soac_delay #(.BITS(COARSE), .CYCLES(PASS * FIRST)) pass_coarse (
        .clk(clk), .advance(advance), .in(coarse), .out(coarse_1)
    );
    soac_delay #(.BITS(MU + W), .CYCLES(PASS * FIRST)) pass_1 (
        .clk(clk), .advance(advance), .in({mu, w}), .out({mu_1, w_1})
    );
    soac_multiply #(
        .A(LEVEL), .B(GAIN + 2), .SHIFT(LEVEL - MU + GAIN + 3), .OUT(MU), .STYLE(STYLE),
        .CYCLES(FIRST), .ROUNDS(1), .B_IS_CONSTANT(1)
    ) fading (
        .clk(clk), .advance(advance), .prepare(enters), .a(mu[MU-1-:LEVEL]), .b(fade[GAIN+1:0]),
        .out(mu_loss)
    );
    soac_multiply #(
        .A(OPERAND), .B(RATE - 3), .SHIFT(TOP_FRACTION), .OUT(W), .STYLE(STYLE), .CYCLES(FIRST),
        .ROUNDS(1), .IS_WIDE(1)
    ) leaking (
        .clk(clk), .advance(advance), .prepare(enters), .a({1'b0, w[W-1-:TOP]}), .b(leak),
        .out(w_loss)
    );
    wire unused_fade = &fade[GAIN+3:GAIN+2];  // it is below 1/2

    // Stage 2: s = clamp(b - a.x, -clip, clip), and w' = alpha |v| - delta (w - 1) - rho w.
    // Here and for mu, the lower limit is a last bit lower still, which saves an adder.
    wire signed [S-1:0] s, s_2;
    wire signed [S-1:0] s_most = {1'b0, clip_1};
    soac_clamp #(.IN(COARSE), .OUT(S), .IS_QUICK(1 - CUT)) clamp_s (
        .in(coarse_1), .least(~s_most), .most(s_most), .out(s)
    );

    wire is_broken = lacks || exceeds;
    wire [RATE-4:0] w_gain = is_broken ? alpha_delta : {3'b0, delta};
    wire [W+1:0] w_sum = {2'b0, w_1} - {2'b0, w_loss} + {{(RANGE + 5) {1'b0}}, w_gain};
    wire [W-1:0] w_held, w_2;
    soac_saturate #(.IN(W + 2), .OUT(W), .IS_SIGNED(0)) limit_w (.in(w_sum), .out(w_held));
    wire [W-1:0] w_new = start ? {{(RANGE - 1) {1'b0}}, 1'b1, {RATE{1'b0}}} : w_held;

    wire signed [MU:0] nudge_wide = {8'b0, nudge_1};
    wire signed [MU:0] nudged = lacks ? nudge_wide : exceeds ? -nudge_wide : 0;
    wire signed [MU:0] mu_kept = {mu_1[MU-1], mu_1} - {mu_loss[MU-1], mu_loss} + nudged;
    wire signed [MU:0] mu_kept_2, mu_kept_3;
    soac_delay #(.BITS(S + W + MU + 2), .CYCLES(CUT)) cut_2 (
        .clk(clk), .advance(advance),
        .in({s, w_new, mu_kept, is_broken}),
        .out({s_2, w_2, mu_kept_2, broken})
    );
    assign excess = {{1'b0, w_2[W-1:RATE]} - {{RANGE{1'b0}}, 1'b1}, w_2[RATE-1-:SIGNAL+2]};

    // Stage 3: the constant factors.
    wire signed [S-1:0] s_3;
    wire signed [MU:0] mu_step;
    wire signed [OPERAND-1:0] w_top = {1'b0, w_2[W-1-:TOP]};
    wire signed [OPERAND-1:0] stiffness, stiffness_5;
    wire signed [OPERAND+4:0] firmness_wide;
    soac_delay #(.BITS(S + MU + 1), .CYCLES(PASS * M)) pass_3 (
        .clk(clk), .advance(advance), .in({s_2, mu_kept_2}), .out({s_3, mu_kept_3})
    );
    generate
        if (STYLE == 0) begin : ahead  // the product does not wait for the clamp to choose
            wire [3*S-1:0] choices = {~s_most, s_most, coarse_1[S-1:0]};
            wire [MU:0] by_least, by_most, by_free;
            wire [COARSE:0] wide = {coarse_1[COARSE-1], coarse_1};
            wire [COARSE:0] bound = {{(COARSE + 1 - S) {1'b0}}, s_most};
            wire [COARSE:0] over_least = wide - ~bound, under_most = bound - wide;
            wire unused_margins = &{over_least, under_most};
            soac_multiply #(
                .A(S), .B(GAIN + 4), .SHIFT(GAIN + 3), .OUT(MU + 1), .STYLE(0), .CYCLES(0),
                .ROUNDS(1), .B_IS_CONSTANT(1)
            ) learning[2:0] (
                .clk(clk), .advance(advance), .prepare(nears_3), .a(choices), .b(beta),
                .out({by_least, by_most, by_free})
            );
            assign mu_step = over_least[COARSE] ? by_least : under_most[COARSE] ? by_most : by_free;
        end else begin : behind
            soac_multiply #(
                .A(S), .B(GAIN + 4), .SHIFT(GAIN + 3), .OUT(MU + 1), .STYLE(STYLE), .CYCLES(M),
                .ROUNDS(1), .B_IS_CONSTANT(1)
            ) learning (
                .clk(clk), .advance(advance), .prepare(nears_3), .a(s_2), .b(beta), .out(mu_step)
            );
        end
    endgenerate
    soac_multiply #(
        .A(OPERAND), .B(GAIN + 5), .SHIFT(GAIN + 4), .OUT(OPERAND), .STYLE(STYLE), .CYCLES(M),
        .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) stiffening (
        .clk(clk), .advance(advance), .prepare(nears_3), .a(w_top), .b(conductance_2),
        .out(stiffness)
    );
    soac_multiply #(
        .A(OPERAND), .B(GAIN + 10), .SHIFT(GAIN + 5), .OUT(OPERAND + 5), .STYLE(STYLE), .CYCLES(M),
        .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) firming (
        .clk(clk), .advance(advance), .prepare(nears_3), .a(w_top), .b(firm_2), .out(firmness_wide)
    );

    // Stage 4: mu' = beta (s + nu v) - fade mu.
    wire signed [MU-1:0] most = {1'b0, limit_3};
    wire signed [MU-1:0] mu_held, mu_4;
    wire signed [MU-1:0] s_wide = {{2{s_3[S-1]}}, s_3}, d = {6'b0, knee_3};
    wire signed [MU-1:0] s_4, s_up, s_down;
    wire [TOP-1:0] firmness, firmness_4, firmness_5;
    soac_clamp #(.IN(MU + 1), .OUT(MU), .IS_QUICK(1 - CUT)) clamp_mu (
        .in(mu_kept_3 + mu_step), .least(is_equality_3 ? ~most : {MU{1'b0}}), .most(most),
        .out(mu_held)
    );
    soac_saturate #(.IN(OPERAND + 5), .OUT(TOP), .IS_SIGNED(0)) limit_firmness (
        .in(firmness_wide), .out(firmness)
    );
    soac_delay #(.BITS(3 * MU + TOP), .CYCLES(CUT)) cut_4 (
        .clk(clk), .advance(advance),
        .in({mu_held, s_wide + d, s_wide - d, firmness}),
        .out({mu_4, s_up, s_down, firmness_4})
    );
    soac_delay #(.BITS(MU), .CYCLES(PASS * CUT)) pass_4 (
        .clk(clk), .advance(advance), .in(s_wide), .out(s_4)
    );

    // Stage 5: the knee. Above it the level is mu + s, and within it half of mu + s + d.
    wire signed [MU-1:0] total = mu_4 + s_4, above = mu_4 + s_up, below = mu_4 + s_down;
    wire [MU-1:0] full;
    wire [SIGNAL+2:0] rise;
    wire is_full, is_off;
    soac_delay #(.BITS(MU + SIGNAL + 5), .CYCLES(1 - CUT)) cut_knee (
        .clk(clk), .advance(advance),
        .in({total, above[SIGNAL+2:0], is_equality_4 || !below[MU-1], above[MU-1]}),
        .out({full, rise, is_full, is_off})
    );
    wire [SIGNAL+2:0] part = is_off ? 0 : rise;
    wire signed [MU-1:0] level = is_full ? full : {6'b0, part[SIGNAL+2:1]};
    wire [SIGNAL+2:0] reach = (is_full ? {knee_4, 1'b0} : part) << reach_shift_4;
    wire unused_bits = &{one_less, level, reach[4:0], above, below};
    wire signed [LEVEL-1:0] level_5;
    wire [SIGNAL-3:0] reach_5;
    wire signed [MU-1:0] mu_new = start ? 0 : mu_4;
    wire start_5;
    soac_delay #(.BITS(LEVEL + SIGNAL - 2), .CYCLES(CUT)) cut_5 (
        .clk(clk), .advance(advance),
        .in({level[MU-1-:LEVEL], reach[SIGNAL+2:5]}),
        .out({level_5, reach_5})
    );
    soac_delay #(.BITS(1), .CYCLES(1 - CUT)) pass_start (
        .clk(clk), .advance(advance), .in(start), .out(start_5)
    );
    soac_delay #(.BITS(OPERAND), .CYCLES(PASS * (CUT + 1))) pass_stiffness (
        .clk(clk), .advance(advance), .in(stiffness), .out(stiffness_5)
    );
    soac_delay #(.BITS(TOP), .CYCLES(PASS)) pass_firmness (
        .clk(clk), .advance(advance), .in(firmness_4), .out(firmness_5)
    );

    // Stage 6: pull and hold.
    wire signed [PULL+3:0] pull_wide;
    wire [PULL-1:0] pull_held;
    wire [TOP-1:0] hold_new;
    soac_multiply #(
        .A(LEVEL), .B(TOP), .SHIFT(TOP_FRACTION + LEVEL - MU), .OUT(PULL + 4), .STYLE(STYLE),
        .CYCLES(M), .IS_WIDE(1)
    ) pulling (
        .clk(clk), .advance(advance), .prepare(nears_6), .a(level_5), .b(stiffness_5[TOP-1:0]),
        .out(pull_wide)
    );
    soac_multiply #(
        .A(OPERAND), .B(SIGNAL - 2), .SHIFT(SIGNAL - 2), .OUT(TOP), .STYLE(STYLE), .CYCLES(M)
    ) holding (
        .clk(clk), .advance(advance), .prepare(nears_6), .a({1'b0, firmness_5}), .b(reach_5),
        .out(hold_new)
    );
    wire unused_sign = stiffness_5[TOP];
    soac_saturate #(.IN(PULL + 4), .OUT(PULL)) limit_pull (.in(pull_wide), .out(pull_held));
    soac_delay #(.BITS(PULL + TOP), .CYCLES(1)) cut_6 (
        .clk(clk), .advance(advance),
        .in(start_5 ? {(PULL + TOP) {1'b0}} : {pull_held, hold_new}),
        .out({pull, hold})
    );
    soac_delay #(.BITS(MU), .CYCLES(PASS * (M + 2))) pass_mu (
        .clk(clk), .advance(advance), .in(mu_new), .out(mu_next)
    );
    soac_delay #(.BITS(W), .CYCLES(PASS * (2 * M + CUT + 2))) pass_w (
        .clk(clk), .advance(advance), .in(w_2), .out(w_next)
    );
endmodule

`default_nettype wire
