// A node: one variable, with its voltage x, its drive p and its latch memory z, kept as k z.
// It is a pipeline that keeps no state: one step's inputs go in, and its results come out.
//
// stage        1              2           3           4         5          6
// x, z ------> gain, loss --> new z --+----------------------------------------------> z_next
//                                     v
// hold_sum --> e hold_sum ----------> + -> slope ---> lean --+
// x -------------------------------------> x - 1/2 ---^      +-> force --+
// pull_sum, -> g cost ------> current --------------> push --+           |
// cost, g                                                                v
// p ---------> friction p --> kept p ----> kept x ---------------------> + ----------> p_next,
// random ------------------------------------------------------> start --^             x_next
// clocks                                                                               in all
//  parallel    0              1           1           0         0          1           3
//  stream      1              1           1           2         1          1           7
//  compact     4              1           1           4         1          1           12
//
// In a parallel machine the sums, the cost and g come a clock after the state and catch up with it
// in stage 3, and soac_node_move is stages 5 and 6. A compact stream begins the push in stage 3.
// A name's last digit is the stage that it has passed.
`default_nettype none

module soac_node #(
    parameter integer STYLE = 1,  // see soac_multiply
    // The word lengths; docs/verilog.md describes them.
    parameter integer VOLTAGE = 10, SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,
    // Bits of the cost and of the two sums.
    parameter integer COST = 2,
    parameter integer PULL_SUM = 24, PULL_SUM_FRACTION = 10, HOLD_SUM = 20, HOLD_SUM_FRACTION = 9,
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer P = VOLTAGE + 7, Z = RANGE + RATE, X = VOLTAGE + 1, G = OPERAND + 1,
    parameter integer OWN_BITS = VOLTAGE + GAIN + 4,  // its fields are listed below
    parameter integer FACTOR = GAIN + 4, GROWTH = RATE - 4, ZETA = RATE - 9
) (
    input wire clk,
    input wire advance,
    input wire enters,  // in a compact machine: the inputs come in the next clock

    input wire [OWN_BITS-1:0] own,  // this node's constants
    input wire [  FACTOR-1:0] friction,
    input wire [  GROWTH-1:0] growth,  // 2 k xi
    input wire [    ZETA-1:0] zeta,
    input wire [ VOLTAGE-1:0] start_mask,  // the span of the random starts

    // In a parallel machine these come one clock earlier.
    input wire        [X-1:0] x,
    input wire signed [P-1:0] p,
    input wire        [Z-1:0] z,

    input wire signed [PULL_SUM-1:0] pull_sum,
    input wire signed [HOLD_SUM-1:0] hold_sum,
    input wire signed [    COST-1:0] cost,
    input wire        [       G-1:0] g,

    // In a parallel machine these come one clock later. A stream holds them for the whole step.
    input wire        start,  // give the starting state
    input wire [31:0] random,

    output wire        [X-1:0] x_next,
    output wire signed [P-1:0] p_next,
    output wire        [Z-1:0] z_next
);
    localparam integer STYLE_PARALLEL = 0, STYLE_STREAM = 1;
    localparam IS_PARALLEL = STYLE == STYLE_PARALLEL, IS_COMPACT = STYLE > STYLE_STREAM;

    // Clocks: of a product, of a register that only one architecture has, and of each stage.
    localparam integer PRODUCT = IS_PARALLEL ? 0 : IS_COMPACT ? 4 : 1;
    localparam integer PARALLEL_CUT = IS_PARALLEL ? 1 : 0, STREAM_CUT = 1 - PARALLEL_CUT;
    localparam integer STAGE_1 = PRODUCT, STAGE_2 = 1, STAGE_3 = 1;
    localparam integer STAGE_4 = IS_COMPACT ? PRODUCT : PRODUCT + STREAM_CUT;
    localparam integer STAGE_5 = STREAM_CUT, STAGE_6 = 1;
    localparam integer PRICING = PRODUCT + PARALLEL_CUT;  // of cost times g
    // Which delays exist. A compact stream holds the inputs, so it only counts clocks (pace_*).
    // Elsewhere words keep up with the products (pass_*), and in a stream constants do (own_*).
    localparam integer PACE = IS_COMPACT ? 1 : 0, PASS = 1 - PACE, OWN = PASS * STREAM_CUT;

    // Bits. Only the top of z, of the cost (the price) and of min(x, 1 - x) (the margin) enters a
    // multiplier. The elastance e is a mantissa of GAIN bits and a shift, and below 2^ELASTANCE.
    localparam integer TOP = OPERAND - 1, TOP_FRACTION = TOP - RANGE, FACTOR_FRACTION = FACTOR - 1;
    localparam integer PRICE = COST < OPERAND ? COST : OPERAND, MARGIN = VOLTAGE - 3;
    localparam integer ELASTANCE = 6, ELASTANCE_SHIFT = 4;
    localparam integer CURRENT = PULL_SUM - PULL_SUM_FRACTION + SIGNAL + 1;
    localparam integer HELD = HOLD_SUM - HOLD_SUM_FRACTION + TOP_FRACTION;
    localparam integer HOLD_SLOPE = HELD + ELASTANCE - 1, SLOPE_SUM = HOLD_SLOPE + 1;
    localparam integer PUSH = CURRENT + ELASTANCE + VOLTAGE - SIGNAL, LEAN = RANGE + VOLTAGE + 2;
    localparam integer P_KEPT = P + 1, X_KEPT = X + 2;  // where p and x would go with no force
    localparam [X-1:0] ONE = 1 << VOLTAGE, HALF = ONE >> 1;

    wire nears_push, nears_lean;
    soac_delay #(.BITS(1), .CYCLES(PACE * (STAGE_1 + STAGE_2))) pace_push (
        .clk(clk), .advance(advance), .in(enters), .out(nears_push)
    );
    soac_delay #(.BITS(1), .CYCLES(PACE * STAGE_3)) pace_lean (
        .clk(clk), .advance(advance), .in(nears_push), .out(nears_lean)
    );

    // Each constant arrives at the stage that uses it.
    wire [GAIN-1:0] mantissa, mantissa_3;
    wire [ELASTANCE_SHIFT-1:0] shift, shift_1, shift_4;
    wire [VOLTAGE-1:0] pattern, pattern_5;  // scrambles the random start
    assign {pattern, shift, mantissa} = own;
    soac_delay #(.BITS(ELASTANCE_SHIFT), .CYCLES(OWN * STAGE_1)) own_1 (
        .clk(clk), .advance(advance), .in(shift), .out(shift_1)
    );
    soac_delay #(.BITS(GAIN), .CYCLES(OWN * (STAGE_1 + STAGE_2 + STAGE_3))) own_3 (
        .clk(clk), .advance(advance), .in(mantissa), .out(mantissa_3)
    );
    soac_delay #(.BITS(ELASTANCE_SHIFT), .CYCLES(OWN * (STAGE_2 + STAGE_3 + PRODUCT))) own_4 (
        .clk(clk), .advance(advance), .in(shift_1), .out(shift_4)
    );
    soac_delay #(.BITS(VOLTAGE), .CYCLES(OWN * (STAGE_1 + STAGE_2 + STAGE_3 + STAGE_4))) own_5 (
        .clk(clk), .advance(advance), .in(pattern), .out(pattern_5)
    );

    // Stage 1: the products that need nothing but the inputs.
    wire [X-1:0] to_rail = |x[VOLTAGE-:2] ? ONE - x : x;
    wire [X-1:0] x_1;
    wire unused_bits = &{to_rail, cost};
    wire signed [CURRENT-1:0] pulled, pulled_1, bias;
    wire signed [HELD-1:0] held;
    wire signed [HOLD_SLOPE-1:0] hold_slope;
    wire signed [P-1:0] p_1;
    wire signed [P_KEPT-1:0] drag;
    wire [Z-1:0] z_1, z_gain, z_loss;
    soac_shift #(.IN(PULL_SUM), .SHIFT(PULL_SUM_FRACTION - SIGNAL), .OUT(CURRENT)) align_pull (
        .in(pull_sum), .out(pulled)
    );
    soac_shift #(.IN(HOLD_SUM), .SHIFT(HOLD_SUM_FRACTION - TOP_FRACTION), .OUT(HELD)) align_hold (
        .in(hold_sum), .out(held)
    );
    soac_delay #(.BITS(CURRENT), .CYCLES(PASS * PRICING)) pass_pulled (
        .clk(clk), .advance(advance), .in(pulled), .out(pulled_1)
    );
    soac_delay #(.BITS(X + P + Z), .CYCLES(PASS * STAGE_1)) pass_1 (
        .clk(clk), .advance(advance), .in({x, p, z}), .out({x_1, p_1, z_1})
    );
    soac_multiply #(
        .A(PRICE), .B(G), .SHIFT(TOP_FRACTION + PRICE - 2 - SIGNAL), .OUT(CURRENT), .STYLE(STYLE),
        .CYCLES(PRICING), .B_IS_EARLY(1)
    ) pricing (
        .clk(clk), .advance(advance), .prepare(enters), .a(cost[COST-1-:PRICE]), .b(g), .out(bias)
    );
    soac_scale #(
        .IN(HELD), .MANTISSA(GAIN), .SHIFT(GAIN + 1 - ELASTANCE), .STYLE(STYLE), .CYCLES(PRODUCT)
    ) holding (
        .clk(clk), .advance(advance), .prepare(enters), .in(held), .mantissa(mantissa),
        .shift(shift_1), .out(hold_slope)
    );
    soac_multiply #(
        .A(GROWTH + 1), .B(MARGIN), .SHIFT(MARGIN - 2), .OUT(Z), .STYLE(STYLE), .CYCLES(PRODUCT),
        .ROUNDS(1), .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) growing (
        .clk(clk), .advance(advance), .prepare(enters), .a({1'b0, growth}),
        .b(to_rail[VOLTAGE-1-:MARGIN]), .out(z_gain)
    );
    soac_multiply #(
        .A(OPERAND), .B(ZETA), .SHIFT(TOP_FRACTION - 4), .OUT(Z), .STYLE(STYLE), .CYCLES(PRODUCT),
        .ROUNDS(1), .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) decaying (
        .clk(clk), .advance(advance), .prepare(enters), .a({1'b0, z[Z-1-:TOP]}), .b(zeta),
        .out(z_loss)
    );
    soac_multiply #(
        .A(P), .B(FACTOR), .SHIFT(FACTOR_FRACTION), .OUT(P_KEPT), .STYLE(STYLE), .CYCLES(PRODUCT),
        .ROUNDS(1), .B_IS_CONSTANT(1)
    ) dragging (.clk(clk), .advance(advance), .prepare(enters), .a(p), .b(friction), .out(drag));

    // Stage 2: z' = 2 xi min(x, 1 - x) - zeta z.
    wire [Z+1:0] z_sum = {2'b0, z_1} + {2'b0, z_gain} - {2'b0, z_loss};
    wire [Z-1:0] z_new, z_2, z_5;
    wire signed [P_KEPT-1:0] p_kept = {p_1[P-1], p_1} - drag;
    wire signed [P_KEPT-1:0] p_kept_2, p_kept_5;
    wire signed [HOLD_SLOPE-1:0] hold_slope_2;
    wire signed [CURRENT-1:0] current_2, current_3;
    wire [X-1:0] x_2;
    soac_saturate #(.IN(Z + 2), .OUT(Z), .IS_SIGNED(0)) limit_z (.in(z_sum), .out(z_new));
    soac_delay #(.BITS(Z + P_KEPT), .CYCLES(STAGE_2)) cut_state (
        .clk(clk), .advance(advance), .in({z_new, p_kept}), .out({z_2, p_kept_2})
    );
    soac_delay #(.BITS(HOLD_SLOPE + CURRENT), .CYCLES(STREAM_CUT)) cut_2 (
        .clk(clk), .advance(advance),
        .in({hold_slope, pulled_1 - bias}),
        .out({hold_slope_2, current_2})
    );
    soac_delay #(.BITS(X), .CYCLES(PASS * STAGE_2)) pass_2 (
        .clk(clk), .advance(advance), .in(x_1), .out(x_2)
    );

    // Stage 3: both of the terms that grow with x - 1/2 make one slope.
    // Neither is negative. A sum's distance from its limit is quicker than its leading bits.
    wire [SLOPE_SUM-1:0] latch_slope = {{(SLOPE_SUM - TOP + 1) {1'b0}}, z_2[Z-1-:TOP-1]};
    wire [SLOPE_SUM-1:0] slope_sum = latch_slope + {1'b0, hold_slope_2};
    wire [SLOPE_SUM-1:0] beyond =
        (latch_slope | {SLOPE_SUM{1'b1}} << TOP) + {1'b0, hold_slope_2};
    wire too_steep = IS_PARALLEL ? !beyond[SLOPE_SUM-1] : |slope_sum[SLOPE_SUM-1:TOP];
    wire unused_margin = &beyond;
    wire [TOP-1:0] slope, slope_3;
    wire is_steepest;
    soac_delay #(.BITS(1 + TOP), .CYCLES(PARALLEL_CUT)) cut_slope (
        .clk(clk), .advance(advance),
        .in({too_steep, slope_sum[TOP-1:0]}),
        .out({is_steepest, slope})
    );
    soac_delay #(.BITS(TOP), .CYCLES(STREAM_CUT)) cut_3 (
        .clk(clk), .advance(advance), .in(slope | {TOP{is_steepest}}), .out(slope_3)
    );
    // Beyond 4 V either way, x + p ends on the same rail whatever the force.
    wire signed [X_KEPT-1:0] x_kept;
    wire signed [X-1:0] tilt_3;
    soac_saturate #(.IN(P_KEPT + 1), .OUT(X_KEPT)) limit_x (
        .in({p_kept_2[P_KEPT-1], p_kept_2} + {{(P_KEPT + 1 - X) {1'b0}}, x_2}), .out(x_kept)
    );
    soac_delay #(.BITS(X), .CYCLES(STAGE_3)) cut_tilt (
        .clk(clk), .advance(advance), .in(x_2 - HALF), .out(tilt_3)
    );
    soac_delay #(.BITS(CURRENT), .CYCLES(OWN * STAGE_3)) pass_current (
        .clk(clk), .advance(advance), .in(current_2), .out(current_3)
    );

    // Stage 4: the two parts of the force.
    wire signed [PUSH-1:0] push;
    wire signed [LEAN-1:0] lean;
    soac_scale #(
        .IN(CURRENT), .MANTISSA(GAIN), .SHIFT(SIGNAL + GAIN - ELASTANCE - VOLTAGE), .STYLE(STYLE),
        .CYCLES(PRODUCT)
    ) pushing (
        .clk(clk), .advance(advance), .prepare(nears_push), .in(current_3), .mantissa(mantissa_3),
        .shift(shift_4), .out(push)
    );
    soac_multiply #(
        .A(X), .B(TOP), .SHIFT(TOP_FRACTION - 1), .OUT(LEAN), .STYLE(STYLE), .CYCLES(PRODUCT),
        .IS_WIDE(1)
    ) leaning (
        .clk(clk), .advance(advance), .prepare(nears_lean), .a(tilt_3), .b(slope_3), .out(lean)
    );
    soac_delay #(.BITS(P_KEPT + Z), .CYCLES(PASS * (STAGE_3 + STAGE_4 + STAGE_5))) pass_5 (
        .clk(clk), .advance(advance), .in({p_kept_2, z_2}), .out({p_kept_5, z_5})
    );

    // The start is a window of the random number, scrambled by this node's pattern.
    wire [63:0] window = {random, random} >> pattern_5[4:0];
    wire unused_window = &window;
    wire [VOLTAGE-1:0] x_start;
    soac_delay #(.BITS(VOLTAGE), .CYCLES(STAGE_5)) cut_start (
        .clk(clk), .advance(advance),
        .in((window[VOLTAGE-1:0] ^ pattern_5) & start_mask),
        .out(x_start)
    );

    // Stages 5 and 6: p' = force - friction p, and x' = p, within the rails.
    generate
        if (IS_PARALLEL) begin : at_once
            soac_node_move #(.VOLTAGE(VOLTAGE), .PUSH(PUSH), .LEAN(LEAN)) move (
                .clk(clk), .advance(advance), .push(push), .lean(lean), .x_kept(x_kept),
                .p_kept(p_kept_5), .start(start), .x_start(x_start), .x_next(x_next),
                .p_next(p_next)
            );
        end else begin : in_stages
            wire signed [PUSH-1:0] push_wide;
            wire signed [LEAN:0] push_4, lean_4;
            wire [X-1:0] force_new, force_5;
            wire [X_KEPT-1:0] x_kept_5;
            soac_delay #(
                .BITS(X_KEPT), .CYCLES(IS_COMPACT ? 1 : STAGE_3 + STAGE_4 + STAGE_5)
            ) pass_x (.clk(clk), .advance(advance), .in(x_kept), .out(x_kept_5));
            soac_delay #(.BITS(PUSH), .CYCLES(1)) cut_4 (
                .clk(clk), .advance(advance), .in(push), .out(push_wide)
            );
            // No lean undoes a push beyond this limit.
            soac_saturate #(.IN(PUSH), .OUT(LEAN + 1)) limit_push (.in(push_wide), .out(push_4));
            soac_delay #(.BITS(LEAN + 1), .CYCLES(OWN)) pass_lean (
                .clk(clk), .advance(advance), .in({lean[LEAN-1], lean}), .out(lean_4)
            );
            soac_saturate #(.IN(LEAN + 2), .OUT(X)) limit_force (
                .in({push_4[LEAN], push_4} + {lean_4[LEAN], lean_4}), .out(force_new)
            );
            soac_delay #(.BITS(X), .CYCLES(STAGE_5)) cut_5 (
                .clk(clk), .advance(advance), .in(force_new), .out(force_5)
            );

            wire signed [P_KEPT:0] force_wide = {{(P_KEPT + 1 - X) {force_5[X-1]}}, force_5};
            wire signed [X_KEPT:0] x_sum = {x_kept_5[X_KEPT-1], x_kept_5} + force_wide[X_KEPT:0];
            wire [X-1:0] x_new = x_sum[X_KEPT] ? 0 : |x_sum[X_KEPT-1:VOLTAGE] ? ONE : x_sum[X-1:0];
            wire [P-1:0] p_new;
            soac_saturate #(.IN(P_KEPT + 1), .OUT(P)) limit_p (
                .in({p_kept_5[P_KEPT-1], p_kept_5} + force_wide), .out(p_new)
            );
            soac_delay #(.BITS(X + P), .CYCLES(STAGE_6)) cut_6 (
                .clk(clk), .advance(advance),
                .in(start ? {1'b0, x_start, {P{1'b0}}} : {x_new, p_new}),
                .out({x_next, p_next})
            );
        end
    endgenerate
    soac_delay #(.BITS(Z), .CYCLES(PASS * STAGE_6)) pass_z (
        .clk(clk), .advance(advance), .in(start ? {Z{1'b0}} : z_5), .out(z_next)
    );
endmodule

`default_nettype wire
