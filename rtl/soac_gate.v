// A self-organizing algebraic gate: one constraint, with its fast memory mu and slow memory w.
// It is a pipeline that keeps no state: one step's inputs go in, and its results come out.
//
// stage        1          2            3           4          5           6
// lack ------> v ----------------------------------------------------------------> broken
// w ---------> leak w --> new w ---+---------------------------------------------> w_next
//                                  +-> r w, r h w ------------------------+
// shortfall ------------> s -------+--------------------------+           v
//                                  +-> beta s -----+          the knee -> times -> pull, hold
//                                                  v          ^
// mu --------> fade mu -> kept mu ---------------> new mu ----+------------------> mu_next
// clocks                                                                           in all
//  parallel    1          0            0           0          1           1        3
//  stream      1          1            1           1          1           2        7
//  compact     4          1            4           1          1           5        16
//
// v enters both memories in stage 2, and `broken` and `excess` leave after that stage.
// A name's last digit is the stage that it has passed.
`default_nettype none

module soac_gate #(
    parameter integer STYLE = 1,  // see soac_multiply
    // The word lengths; docs/verilog.md describes them.
    parameter integer SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,
    parameter integer SHORTFALL = 16, SHORTFALL_FRACTION = 10, LACK = 6,  // bits of the two sums
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer MU = SIGNAL + 8, W = RANGE + RATE, PULL = RANGE + SIGNAL + 4,
    parameter integer KIND = 4 * SIGNAL + 2 * GAIN + 35,  // its fields are listed below
    parameter integer FACTOR = GAIN + 4, LEAK = RATE - 3, DELTA = RATE - 6,
    parameter integer EXCESS = RANGE + SIGNAL + 3, HOLD = OPERAND - 1
) (
    input wire clk,
    input wire advance,
    input wire enters,  // in a compact machine: the inputs come in the next clock

    input wire [  KIND-1:0] kind,  // this gate's constants
    input wire [FACTOR-1:0] beta,
    input wire [FACTOR-1:0] fade,

    input wire signed [       MU-1:0] mu,
    input wire        [        W-1:0] w,
    input wire signed [SHORTFALL-1:0] shortfall,  // b - a.x
    input wire signed [     LACK-1:0] lack,       // threshold - weight.q, exactly
    input wire        [     LEAK-1:0] leak,       // delta + rho

    // In a parallel machine these come one clock later. A stream holds them for the whole step.
    input wire             start,       // give the starting state
    input wire [DELTA-1:0] delta,
    input wire [ LEAK-1:0] alpha_delta, // their sum

    output wire                     broken,  // the read-out breaks the constraint
    output wire signed [EXCESS-1:0] excess,  // w - 1
    output wire signed [    MU-1:0] mu_next,
    output wire        [     W-1:0] w_next,
    output wire signed [  PULL-1:0] pull,
    output wire        [  HOLD-1:0] hold
);
    localparam integer STYLE_PARALLEL = 0, STYLE_STREAM = 1;
    localparam IS_PARALLEL = STYLE == STYLE_PARALLEL, IS_COMPACT = STYLE > STYLE_STREAM;

    // Clocks: of a product, of a register that only one architecture has, and of each stage.
    localparam integer PRODUCT = IS_PARALLEL ? 0 : IS_COMPACT ? 4 : 1;
    localparam integer PARALLEL_CUT = IS_PARALLEL ? 1 : 0, STREAM_CUT = 1 - PARALLEL_CUT;
    localparam integer STAGE_1 = PRODUCT + PARALLEL_CUT, STAGE_2 = STREAM_CUT, STAGE_3 = PRODUCT;
    localparam integer STAGE_4 = STREAM_CUT, STAGE_5 = 1, STAGE_6 = PRODUCT + 1;
    // Which delays exist. A compact stream holds the inputs, so it only counts clocks (pace_*).
    // Elsewhere words keep up with the products (pass_*), and in a stream constants do (own_*).
    localparam integer PACE = IS_COMPACT ? 1 : 0, PASS = 1 - PACE, OWN = PASS * STREAM_CUT;

    // Bits. Only the top of w, and of mu + s (the level), enters a multiplier.
    localparam integer S = SIGNAL + 6, TOP = OPERAND - 1, TOP_FRACTION = TOP - RANGE;
    localparam integer LEVEL = OPERAND < MU ? OPERAND : MU, MU_SUM = MU + 1;
    localparam integer COARSE = SHORTFALL - SHORTFALL_FRACTION + SIGNAL + 5;
    localparam integer FACTOR_FRACTION = FACTOR - 1, FADE = FACTOR - 2;  // fade is below 1/2
    // The fields of `kind`, above its lowest bit, which marks an equality.
    localparam integer CLIP = S - 1, LIMIT = MU - 1, KNEE = SIGNAL + 2, NUDGE = SIGNAL + 1;
    localparam integer CONDUCTANCE = GAIN + 5, REACH_SHIFT = 4, FIRM = GAIN + 10;
    localparam integer CONDUCTANCE_FRACTION = GAIN + 4, FIRM_FRACTION = GAIN + 5;
    // The span is how far mu + s reaches into the knee, and the reach is its top.
    localparam integer SPAN = KNEE + 1, REACH = SIGNAL - 2;
    // Two products, before they saturate.
    localparam integer WIDE_FIRMNESS = OPERAND + 5, WIDE_PULL = PULL + 4;

    wire nears_3, nears_6;
    soac_delay #(.BITS(1), .CYCLES(PACE * (STAGE_1 + STAGE_2))) pace_3 (
        .clk(clk), .advance(advance), .in(enters), .out(nears_3)
    );
    soac_delay #(.BITS(1), .CYCLES(PACE * (STAGE_3 + STAGE_4 + STAGE_5))) pace_6 (
        .clk(clk), .advance(advance), .in(nears_3), .out(nears_6)
    );

    // Each constant arrives at the stage that uses it.
    wire is_equality, is_equality_3, is_equality_4;
    wire [CLIP-1:0] clip, clip_1;  // of s
    wire [LIMIT-1:0] limit, limit_3;  // of mu
    wire [KNEE-1:0] knee, knee_3, knee_4;  // d
    wire [NUDGE-1:0] nudge, nudge_1;  // beta nu
    wire [CONDUCTANCE-1:0] conductance, conductance_2;  // r
    wire [REACH_SHIFT-1:0] reach_shift, reach_shift_4;  // takes the knee's span to just under 1
    wire [FIRM-1:0] firm, firm_2;  // r h, less that shift
    assign {firm, reach_shift, conductance, nudge, knee, limit, clip, is_equality} = kind;
    soac_delay #(.BITS(CLIP + NUDGE), .CYCLES(OWN * STAGE_1)) own_1 (
        .clk(clk), .advance(advance), .in({clip, nudge}), .out({clip_1, nudge_1})
    );
    soac_delay #(.BITS(CONDUCTANCE + FIRM), .CYCLES(OWN * (STAGE_1 + STAGE_2))) own_2 (
        .clk(clk), .advance(advance), .in({conductance, firm}), .out({conductance_2, firm_2})
    );
    soac_delay #(.BITS(1 + LIMIT + KNEE), .CYCLES(OWN * (STAGE_1 + STAGE_2 + STAGE_3))) own_3 (
        .clk(clk), .advance(advance),
        .in({is_equality, limit, knee}),
        .out({is_equality_3, limit_3, knee_3})
    );
    soac_delay #(.BITS(1 + KNEE), .CYCLES(OWN * STAGE_4)) own_4 (
        .clk(clk), .advance(advance), .in({is_equality_3, knee_3}), .out({is_equality_4, knee_4})
    );
    soac_delay #(
        .BITS(REACH_SHIFT), .CYCLES(OWN * (STAGE_1 + STAGE_2 + STAGE_3 + STAGE_4))
    ) own_shift (.clk(clk), .advance(advance), .in(reach_shift), .out(reach_shift_4));

    // Stage 1: v, and what the memories lose.
    wire signed [COARSE-1:0] coarse, coarse_1;
    wire signed [MU-1:0] mu_1, mu_loss;
    wire [W-1:0] w_1, w_loss;
    wire lacks, exceeds;
    wire [LACK:0] one_less = {lack[LACK-1], lack} - 1'b1;  // quick behind an adder, but larger
    wire is_negative = lack[LACK-1];
    wire is_positive = IS_PARALLEL ? !one_less[LACK] : !is_negative && lack != 0;
    soac_shift #(.IN(SHORTFALL), .SHIFT(SHORTFALL_FRACTION - SIGNAL), .OUT(COARSE)) align (
        .in(shortfall), .out(coarse)
    );
    soac_delay #(.BITS(2), .CYCLES(1)) cut_1 (
        .clk(clk), .advance(advance),
        .in({is_positive, is_negative && is_equality}),
        .out({lacks, exceeds})
    );
    soac_delay #(.BITS(COARSE), .CYCLES(PASS * STAGE_1)) pass_coarse (
        .clk(clk), .advance(advance), .in(coarse), .out(coarse_1)
    );
    soac_delay #(.BITS(MU + W), .CYCLES(PASS * STAGE_1)) pass_1 (
        .clk(clk), .advance(advance), .in({mu, w}), .out({mu_1, w_1})
    );
    soac_multiply #(
        .A(LEVEL), .B(FADE), .SHIFT(LEVEL - MU + FACTOR_FRACTION), .OUT(MU), .STYLE(STYLE),
        .CYCLES(STAGE_1), .ROUNDS(1), .B_IS_CONSTANT(1)
    ) fading (
        .clk(clk), .advance(advance), .prepare(enters), .a(mu[MU-1-:LEVEL]), .b(fade[FADE-1:0]),
        .out(mu_loss)
    );
    soac_multiply #(
        .A(OPERAND), .B(LEAK), .SHIFT(TOP_FRACTION), .OUT(W), .STYLE(STYLE), .CYCLES(STAGE_1),
        .ROUNDS(1), .IS_WIDE(1)
    ) leaking (
        .clk(clk), .advance(advance), .prepare(enters), .a({1'b0, w[W-1-:TOP]}), .b(leak),
        .out(w_loss)
    );
    wire unused_fade = &fade[FACTOR-1:FADE];

    // Stage 2: s = clamp(b - a.x, -clip, clip), and w' = alpha |v| - delta (w - 1) - rho w.
    // Here and for mu, the lower limit is a last bit lower still, which saves an adder.
    wire signed [S-1:0] s, s_2;
    wire signed [S-1:0] s_most = {1'b0, clip_1};
    soac_clamp #(.IN(COARSE), .OUT(S), .IS_QUICK(IS_PARALLEL ? 1 : 0)) clamp_s (
        .in(coarse_1), .least(~s_most), .most(s_most), .out(s)
    );

    wire is_broken = lacks || exceeds;
    wire [LEAK-1:0] w_gain = is_broken ? alpha_delta : {{(LEAK - DELTA) {1'b0}}, delta};
    wire [W+1:0] w_sum = {2'b0, w_1} - {2'b0, w_loss} + {{(W + 2 - LEAK) {1'b0}}, w_gain};
    wire [W-1:0] w_held, w_2;
    soac_saturate #(.IN(W + 2), .OUT(W), .IS_SIGNED(0)) limit_w (.in(w_sum), .out(w_held));
    wire [W-1:0] w_new = start ? {{(RANGE - 1) {1'b0}}, 1'b1, {RATE{1'b0}}} : w_held;

    wire signed [MU_SUM-1:0] nudge_wide = {{(MU_SUM - NUDGE) {1'b0}}, nudge_1};
    wire signed [MU_SUM-1:0] nudged = lacks ? nudge_wide : exceeds ? -nudge_wide : 0;
    wire signed [MU_SUM-1:0] mu_kept = {mu_1[MU-1], mu_1} - {mu_loss[MU-1], mu_loss} + nudged;
    wire signed [MU_SUM-1:0] mu_kept_2, mu_kept_3;
    soac_delay #(.BITS(S + W + MU_SUM + 1), .CYCLES(STAGE_2)) cut_2 (
        .clk(clk), .advance(advance),
        .in({s, w_new, mu_kept, is_broken}),
        .out({s_2, w_2, mu_kept_2, broken})
    );
    assign excess = {{1'b0, w_2[W-1:RATE]} - {{RANGE{1'b0}}, 1'b1}, w_2[RATE-1-:SIGNAL+2]};

    // Stage 3: the constant factors.
    wire signed [S-1:0] s_3;
    wire signed [MU_SUM-1:0] mu_step;
    wire signed [OPERAND-1:0] w_top = {1'b0, w_2[W-1-:TOP]};
    wire signed [OPERAND-1:0] stiffness, stiffness_5;
    wire signed [WIDE_FIRMNESS-1:0] firmness_wide;
    soac_delay #(.BITS(S + MU_SUM), .CYCLES(PASS * STAGE_3)) pass_3 (
        .clk(clk), .advance(advance), .in({s_2, mu_kept_2}), .out({s_3, mu_kept_3})
    );
    generate
        if (IS_PARALLEL) begin : ahead  // the product does not wait for the clamp to choose
            wire [3*S-1:0] choices = {~s_most, s_most, coarse_1[S-1:0]};
            wire [MU_SUM-1:0] by_least, by_most, by_free;
            wire [COARSE:0] wide = {coarse_1[COARSE-1], coarse_1};
            wire [COARSE:0] bound = {{(COARSE + 1 - S) {1'b0}}, s_most};
            wire [COARSE:0] over_least = wide - ~bound, under_most = bound - wide;
            wire unused_margins = &{over_least, under_most};
            soac_multiply #(
                .A(S), .B(FACTOR), .SHIFT(FACTOR_FRACTION), .OUT(MU_SUM), .STYLE(STYLE),
                .CYCLES(PRODUCT), .ROUNDS(1), .B_IS_CONSTANT(1)
            ) learning[2:0] (
                .clk(clk), .advance(advance), .prepare(nears_3), .a(choices), .b(beta),
                .out({by_least, by_most, by_free})
            );
            assign mu_step = over_least[COARSE] ? by_least : under_most[COARSE] ? by_most : by_free;
        end else begin : behind
            soac_multiply #(
                .A(S), .B(FACTOR), .SHIFT(FACTOR_FRACTION), .OUT(MU_SUM), .STYLE(STYLE),
                .CYCLES(PRODUCT), .ROUNDS(1), .B_IS_CONSTANT(1)
            ) learning (
                .clk(clk), .advance(advance), .prepare(nears_3), .a(s_2), .b(beta), .out(mu_step)
            );
        end
    endgenerate
    soac_multiply #(
        .A(OPERAND), .B(CONDUCTANCE), .SHIFT(CONDUCTANCE_FRACTION), .OUT(OPERAND), .STYLE(STYLE),
        .CYCLES(PRODUCT), .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) stiffening (
        .clk(clk), .advance(advance), .prepare(nears_3), .a(w_top), .b(conductance_2),
        .out(stiffness)
    );
    soac_multiply #(
        .A(OPERAND), .B(FIRM), .SHIFT(FIRM_FRACTION), .OUT(WIDE_FIRMNESS), .STYLE(STYLE),
        .CYCLES(PRODUCT), .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) firming (
        .clk(clk), .advance(advance), .prepare(nears_3), .a(w_top), .b(firm_2), .out(firmness_wide)
    );

    // Stage 4: mu' = beta (s + nu v) - fade mu.
    wire signed [MU-1:0] most = {1'b0, limit_3};
    wire signed [MU-1:0] mu_held, mu_4;
    wire signed [MU-1:0] s_wide = {{(MU - S) {s_3[S-1]}}, s_3}, d = {{(MU - KNEE) {1'b0}}, knee_3};
    wire signed [MU-1:0] s_4, s_up, s_down;
    wire [TOP-1:0] firmness, firmness_4, firmness_5;
    soac_clamp #(.IN(MU_SUM), .OUT(MU), .IS_QUICK(IS_PARALLEL ? 1 : 0)) clamp_mu (
        .in(mu_kept_3 + mu_step), .least(is_equality_3 ? ~most : {MU{1'b0}}), .most(most),
        .out(mu_held)
    );
    soac_saturate #(.IN(WIDE_FIRMNESS), .OUT(TOP), .IS_SIGNED(0)) limit_firmness (
        .in(firmness_wide), .out(firmness)
    );
    soac_delay #(.BITS(3 * MU + TOP), .CYCLES(STAGE_4)) cut_4 (
        .clk(clk), .advance(advance),
        .in({mu_held, s_wide + d, s_wide - d, firmness}),
        .out({mu_4, s_up, s_down, firmness_4})
    );
    soac_delay #(.BITS(MU), .CYCLES(PASS * STAGE_4)) pass_4 (
        .clk(clk), .advance(advance), .in(s_wide), .out(s_4)
    );

    // Stage 5: the knee. Above it the level is mu + s, and within it half of mu + s + d.
    // A parallel machine has this stage's register before the choice, and a stream after it.
    wire signed [MU-1:0] total = mu_4 + s_4, above = mu_4 + s_up, below = mu_4 + s_down;
    wire [MU-1:0] full;
    wire [SPAN-1:0] rise;
    wire is_full, is_off;
    soac_delay #(.BITS(MU + SPAN + 2), .CYCLES(PARALLEL_CUT)) cut_knee (
        .clk(clk), .advance(advance),
        .in({total, above[SPAN-1:0], is_equality_4 || !below[MU-1], above[MU-1]}),
        .out({full, rise, is_full, is_off})
    );
    wire [SPAN-1:0] part = is_off ? 0 : rise;
    wire signed [MU-1:0] level = is_full ? full : {{(MU - KNEE) {1'b0}}, part[SPAN-1:1]};
    wire [SPAN-1:0] reach = (is_full ? {knee_4, 1'b0} : part) << reach_shift_4;
    wire unused_bits = &{one_less, level, reach[SPAN-REACH-1:0], above, below};
    wire signed [LEVEL-1:0] level_5;
    wire [REACH-1:0] reach_5;
    wire signed [MU-1:0] mu_new = start ? 0 : mu_4;
    wire start_5;
    soac_delay #(.BITS(LEVEL + REACH), .CYCLES(STREAM_CUT)) cut_5 (
        .clk(clk), .advance(advance),
        .in({level[MU-1-:LEVEL], reach[SPAN-1-:REACH]}),
        .out({level_5, reach_5})
    );
    soac_delay #(.BITS(1), .CYCLES(PARALLEL_CUT)) pass_start (
        .clk(clk), .advance(advance), .in(start), .out(start_5)
    );
    soac_delay #(.BITS(OPERAND), .CYCLES(PASS * (STAGE_4 + STAGE_5))) pass_stiffness (
        .clk(clk), .advance(advance), .in(stiffness), .out(stiffness_5)
    );
    soac_delay #(.BITS(TOP), .CYCLES(PASS * STAGE_5)) pass_firmness (
        .clk(clk), .advance(advance), .in(firmness_4), .out(firmness_5)
    );

    // Stage 6: pull and hold.
    wire signed [WIDE_PULL-1:0] pull_wide;
    wire [PULL-1:0] pull_held;
    wire [HOLD-1:0] hold_new;
    soac_multiply #(
        .A(LEVEL), .B(TOP), .SHIFT(TOP_FRACTION + LEVEL - MU), .OUT(WIDE_PULL), .STYLE(STYLE),
        .CYCLES(PRODUCT), .IS_WIDE(1)
    ) pulling (
        .clk(clk), .advance(advance), .prepare(nears_6), .a(level_5), .b(stiffness_5[TOP-1:0]),
        .out(pull_wide)
    );
    soac_multiply #(
        .A(OPERAND), .B(REACH), .SHIFT(REACH), .OUT(HOLD), .STYLE(STYLE), .CYCLES(PRODUCT)
    ) holding (
        .clk(clk), .advance(advance), .prepare(nears_6), .a({1'b0, firmness_5}), .b(reach_5),
        .out(hold_new)
    );
    wire unused_sign = stiffness_5[TOP];
    soac_saturate #(.IN(WIDE_PULL), .OUT(PULL)) limit_pull (.in(pull_wide), .out(pull_held));
    soac_delay #(.BITS(PULL + HOLD), .CYCLES(1)) cut_6 (
        .clk(clk), .advance(advance),
        .in(start_5 ? {(PULL + HOLD) {1'b0}} : {pull_held, hold_new}),
        .out({pull, hold})
    );
    soac_delay #(.BITS(MU), .CYCLES(PASS * (STAGE_5 + STAGE_6))) pass_mu (
        .clk(clk), .advance(advance), .in(mu_new), .out(mu_next)
    );
    soac_delay #(.BITS(W), .CYCLES(PASS * (STAGE_3 + STAGE_4 + STAGE_5 + STAGE_6))) pass_w (
        .clk(clk), .advance(advance), .in(w_2), .out(w_next)
    );
endmodule

`default_nettype wire
