// A node: one variable, with its voltage x, its drive p and its latch memory z, kept as k z.
// It is a pipeline that keeps no state: a step goes in, and comes out 2, 7 or 12 clocks later in
// a parallel, stream or compact machine.
`default_nettype none

module soac_node #(
    parameter integer STYLE = 1,  // see soac_multiply
    parameter integer VOLTAGE = 10, SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,
    parameter integer COST = 2,
    parameter integer PULL_SUM = 24, PULL_SUM_FRACTION = 10, HOLD_SUM = 20, HOLD_SUM_FRACTION = 9,
    // These follow.
    parameter integer P = VOLTAGE + 7, Z = RANGE + RATE
) (
    input wire clk,
    input wire advance,
    input wire enters,  // in a compact machine: the inputs come in the next clock

    input wire [VOLTAGE+GAIN+3:0] own,  // this node's constants
    input wire [        GAIN+3:0] friction,
    input wire [        RATE-5:0] growth,  // 2 k xi
    input wire [       RATE-10:0] zeta,
    input wire [     VOLTAGE-1:0] start_mask,

    // In a parallel machine these come one clock earlier.
    input wire        [VOLTAGE:0] x,
    input wire signed [    P-1:0] p,
    input wire        [    Z-1:0] z,

    input wire signed [PULL_SUM-1:0] pull_sum,
    input wire signed [HOLD_SUM-1:0] hold_sum,
    input wire signed [    COST-1:0] cost,
    input wire        [   OPERAND:0] g,

    // In a parallel machine these come one clock later. A stream holds them for the whole step.
    input wire        start,  // give the starting state
    input wire [31:0] random,

    output wire        [VOLTAGE:0] x_next,
    output wire signed [    P-1:0] p_next,
    output wire        [    Z-1:0] z_next
);
    localparam integer X = VOLTAGE + 1, TOP = OPERAND - 1, TOP_FRACTION = TOP - RANGE;
    localparam integer PRICE = COST < OPERAND ? COST : OPERAND, MARGIN = VOLTAGE - 3;
    localparam integer CURRENT = PULL_SUM - PULL_SUM_FRACTION + SIGNAL + 1;
    localparam integer HELD = HOLD_SUM - HOLD_SUM_FRACTION + TOP_FRACTION;
    localparam integer PUSH = CURRENT + 6 + VOLTAGE - SIGNAL, LEAN = RANGE + VOLTAGE + 2;
    localparam [X-1:0] ONE = 1 << VOLTAGE, HALF = ONE >> 1;
    // Clocks of a product and of a stream's own cuts; whether passing words must be delayed.
    localparam integer M = STYLE == 0 ? 0 : STYLE == 1 ? 1 : 4, CUT = STYLE == 0 ? 0 : 1;
    localparam integer PASS = STYLE < 2 ? 1 : 0, OWN = STYLE == 1 ? 1 : 0;

    wire nears_push, nears_lean;
    soac_delay #(.BITS(1), .CYCLES((1 - PASS) * (M + 1))) pace_push (
        .clk(clk), .advance(advance), .in(enters), .out(nears_push)
    );
    soac_delay #(.BITS(1), .CYCLES(1 - PASS)) pace_lean (
        .clk(clk), .advance(advance), .in(nears_push), .out(nears_lean)
    );

    // Each constant arrives at the stage that uses it.
    wire [GAIN-1:0] mantissa, mantissa_3;
    wire [3:0] shift, shift_1, shift_4;
    wire [VOLTAGE-1:0] pattern, pattern_5;
    assign {pattern, shift, mantissa} = own;
    soac_delay #(.BITS(4), .CYCLES(OWN)) own_1 (
        .clk(clk), .advance(advance), .in(shift), .out(shift_1)
    );
    soac_delay #(.BITS(GAIN), .CYCLES(3 * OWN)) own_3 (
        .clk(clk), .advance(advance), .in(mantissa), .out(mantissa_3)
    );
    soac_delay #(.BITS(4), .CYCLES(3 * OWN)) own_4 (
        .clk(clk), .advance(advance), .in(shift_1), .out(shift_4)
    );
    soac_delay #(.BITS(VOLTAGE), .CYCLES(5 * OWN)) own_5 (
        .clk(clk), .advance(advance), .in(pattern), .out(pattern_5)
    );

    // Stage 1: the products that need nothing but the inputs.
    wire [X-1:0] to_rail = |x[VOLTAGE-:2] ? ONE - x : x;
    wire [X-1:0] x_1;
    wire unused_bits = &{to_rail, cost};
    wire signed [CURRENT-1:0] pulled, pulled_1, bias;
    wire signed [HELD-1:0] held;
    wire signed [HELD+4:0] hold_slope;
    wire signed [P-1:0] p_1;
    wire signed [P:0] drag;
    wire [Z-1:0] z_1, z_gain, z_loss;
    soac_shift #(.IN(PULL_SUM), .SHIFT(PULL_SUM_FRACTION - SIGNAL), .OUT(CURRENT)) align_pull (
        .in(pull_sum), .out(pulled)
    );
    soac_shift #(.IN(HOLD_SUM), .SHIFT(HOLD_SUM_FRACTION - TOP_FRACTION), .OUT(HELD)) align_hold (
        .in(hold_sum), .out(held)
    );
    soac_delay #(.BITS(CURRENT), .CYCLES(PASS)) pass_pulled (
        .clk(clk), .advance(advance), .in(pulled), .out(pulled_1)
    );
    soac_delay #(.BITS(X + P + Z), .CYCLES(PASS * M)) pass_1 (
        .clk(clk), .advance(advance), .in({x, p, z}), .out({x_1, p_1, z_1})
    );
    soac_multiply #(
        .A(PRICE), .B(OPERAND + 1), .SHIFT(TOP_FRACTION + PRICE - 2 - SIGNAL), .OUT(CURRENT),
        .STYLE(STYLE), .CYCLES(STYLE == 0 ? 1 : M), .B_IS_EARLY(1)
    ) pricing (
        .clk(clk), .advance(advance), .prepare(enters), .a(cost[COST-1-:PRICE]), .b(g), .out(bias)
    );
    soac_scale #(.IN(HELD), .MANTISSA(GAIN), .SHIFT(GAIN - 5), .STYLE(STYLE), .CYCLES(M)) holding (
        .clk(clk), .advance(advance), .prepare(enters), .in(held), .mantissa(mantissa),
        .shift(shift_1), .out(hold_slope)
    );
    soac_multiply #(
        .A(RATE - 3), .B(MARGIN), .SHIFT(MARGIN - 2), .OUT(Z), .STYLE(STYLE), .CYCLES(M),
        .ROUNDS(1), .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) growing (
        .clk(clk), .advance(advance), .prepare(enters), .a({1'b0, growth}),
        .b(to_rail[VOLTAGE-1-:MARGIN]), .out(z_gain)
    );
    soac_multiply #(
        .A(OPERAND), .B(RATE - 9), .SHIFT(TOP_FRACTION - 4), .OUT(Z), .STYLE(STYLE), .CYCLES(M),
        .ROUNDS(1), .B_IS_CONSTANT(1), .IS_WIDE(1)
    ) decaying (
        .clk(clk), .advance(advance), .prepare(enters), .a({1'b0, z[Z-1-:TOP]}), .b(zeta),
        .out(z_loss)
    );
    soac_multiply #(
        .A(P), .B(GAIN + 4), .SHIFT(GAIN + 3), .OUT(P + 1), .STYLE(STYLE), .CYCLES(M), .ROUNDS(1),
        .B_IS_CONSTANT(1)
    ) dragging (.clk(clk), .advance(advance), .prepare(enters), .a(p), .b(friction), .out(drag));

    // Stage 2: z' = 2 xi min(x, 1 - x) - zeta z.
    wire [Z+1:0] z_sum = {2'b0, z_1} + {2'b0, z_gain} - {2'b0, z_loss};
    wire [Z-1:0] z_new, z_2, z_5;
    wire signed [P:0] p_kept = {p_1[P-1], p_1} - drag;
    wire signed [P:0] p_kept_2, p_kept_5;
    wire signed [HELD+4:0] hold_slope_2;
    wire signed [CURRENT-1:0] current_2, current_3;
    wire [X-1:0] x_2;
    soac_saturate #(.IN(Z + 2), .OUT(Z), .IS_SIGNED(0)) limit_z (.in(z_sum), .out(z_new));
    soac_delay #(.BITS(Z + P + 1), .CYCLES(1)) cut_state (
        .clk(clk), .advance(advance), .in({z_new, p_kept}), .out({z_2, p_kept_2})
    );
    soac_delay #(.BITS(HELD + CURRENT + 5), .CYCLES(CUT)) cut_2 (
        .clk(clk), .advance(advance),
        .in({hold_slope, pulled_1 - bias}),
        .out({hold_slope_2, current_2})
    );
    soac_delay #(.BITS(X), .CYCLES(PASS)) pass_2 (
        .clk(clk), .advance(advance), .in(x_1), .out(x_2)
    );

    // Stage 3: both of the terms that grow with x - 1/2 make one slope.
    // Neither is negative. A sum's distance from its limit is quicker than its leading bits.
    wire [HELD+5:0] latch_slope = {{(HELD + 7 - TOP) {1'b0}}, z_2[Z-1-:TOP-1]};
    wire [HELD+5:0] slope_sum = latch_slope + {1'b0, hold_slope_2};
    wire [HELD+5:0] beyond = (latch_slope | {(HELD + 6) {1'b1}} << TOP) + {1'b0, hold_slope_2};
    wire too_steep = STYLE == 0 ? !beyond[HELD+5] : |slope_sum[HELD+5:TOP];
    wire unused_margin = &beyond;
    wire [TOP-1:0] slope, slope_3;
    wire is_steepest;
    soac_delay #(.BITS(TOP + 1), .CYCLES(1 - CUT)) cut_slope (
        .clk(clk), .advance(advance),
        .in({too_steep, slope_sum[TOP-1:0]}),
        .out({is_steepest, slope})
    );
    soac_delay #(.BITS(TOP), .CYCLES(CUT)) cut_3 (
        .clk(clk), .advance(advance), .in(slope | {TOP{is_steepest}}), .out(slope_3)
    );
    // Beyond 4 V either way, x + p ends on the same rail whatever the force.
    wire signed [X+1:0] x_kept;
    wire signed [X-1:0] tilt_3;
    soac_saturate #(.IN(P + 2), .OUT(X + 2)) limit_x (
        .in({p_kept_2[P], p_kept_2} + {8'b0, x_2}), .out(x_kept)
    );
    soac_delay #(.BITS(X), .CYCLES(1)) cut_tilt (
        .clk(clk), .advance(advance), .in(x_2 - HALF), .out(tilt_3)
    );
    soac_delay #(.BITS(CURRENT), .CYCLES(OWN)) pass_current (
        .clk(clk), .advance(advance), .in(current_2), .out(current_3)
    );

    // Stage 4: the two parts of the force.
    wire signed [PUSH-1:0] push;
    wire signed [LEAN-1:0] lean;
    soac_scale #(
        .IN(CURRENT), .MANTISSA(GAIN), .SHIFT(SIGNAL + GAIN - 6 - VOLTAGE), .STYLE(STYLE),
        .CYCLES(M)
    ) pushing (
        .clk(clk), .advance(advance), .prepare(nears_push), .in(current_3), .mantissa(mantissa_3),
        .shift(shift_4), .out(push)
    );
    soac_multiply #(
        .A(X), .B(TOP), .SHIFT(TOP_FRACTION - 1), .OUT(LEAN), .STYLE(STYLE), .CYCLES(M), .IS_WIDE(1)
    ) leaning (
        .clk(clk), .advance(advance), .prepare(nears_lean), .a(tilt_3), .b(slope_3), .out(lean)
    );
    soac_delay #(.BITS(P + 1 + Z), .CYCLES(PASS * (M + 2 * CUT + 1))) pass_5 (
        .clk(clk), .advance(advance), .in({p_kept_2, z_2}), .out({p_kept_5, z_5})
    );

    // The start is a window of the random number, scrambled by this node's pattern.
    wire [63:0] window = {random, random} >> pattern_5[4:0];
    wire unused_window = &window;
    wire [VOLTAGE-1:0] x_start;
    soac_delay #(.BITS(VOLTAGE), .CYCLES(CUT)) cut_start (
        .clk(clk), .advance(advance),
        .in((window[VOLTAGE-1:0] ^ pattern_5) & start_mask),
        .out(x_start)
    );

    // Stages 5 and 6: p' = force - friction p, and x' = p, within the rails.
    generate
        if (STYLE == 0) begin : at_once
            soac_node_move #(.VOLTAGE(VOLTAGE), .PUSH(PUSH), .LEAN(LEAN)) move (
                .clk(clk), .advance(advance), .push(push), .lean(lean), .x_kept(x_kept),
                .p_kept(p_kept_5), .start(start), .x_start(x_start), .x_next(x_next),
                .p_next(p_next)
            );
        end else begin : in_stages
            wire signed [PUSH-1:0] push_wide;
            wire signed [LEAN:0] push_4, lean_4;
            wire [X-1:0] force_new, force_5;
            wire [X+1:0] x_kept_5;
            soac_delay #(.BITS(X + 2), .CYCLES(1 + PASS * (M + 2))) pass_x (
                .clk(clk), .advance(advance), .in(x_kept), .out(x_kept_5)
            );
            soac_delay #(.BITS(PUSH), .CYCLES(1)) cut_4 (
                .clk(clk), .advance(advance), .in(push), .out(push_wide)
            );
            soac_saturate #(.IN(PUSH), .OUT(LEAN + 1)) limit_push (.in(push_wide), .out(push_4));  // no lean undoes more
            soac_delay #(.BITS(LEAN + 1), .CYCLES(OWN)) pass_lean (
                .clk(clk), .advance(advance), .in({lean[LEAN-1], lean}), .out(lean_4)
            );
            soac_saturate #(.IN(LEAN + 2), .OUT(X)) limit_force (
                .in({push_4[LEAN], push_4} + {lean_4[LEAN], lean_4}), .out(force_new)
            );
            soac_delay #(.BITS(X), .CYCLES(1)) cut_5 (
                .clk(clk), .advance(advance), .in(force_new), .out(force_5)
            );

            wire signed [P+1:0] force_wide = {{8{force_5[X-1]}}, force_5};
            wire signed [X+2:0] x_sum = {x_kept_5[X+1], x_kept_5} + force_wide[X+2:0];
            wire [X-1:0] x_new = x_sum[X+2] ? 0 : |x_sum[X+1:VOLTAGE] ? ONE : x_sum[X-1:0];
            wire [P-1:0] p_new;
            soac_saturate #(.IN(P + 2), .OUT(P)) limit_p (
                .in({p_kept_5[P], p_kept_5} + force_wide), .out(p_new)
            );
            soac_delay #(.BITS(X + P), .CYCLES(1)) cut_6 (
                .clk(clk), .advance(advance),
                .in(start ? {1'b0, x_start, {P{1'b0}}} : {x_new, p_new}),
                .out({x_next, p_next})
            );
        end
    endgenerate
    soac_delay #(.BITS(Z), .CYCLES(PASS)) pass_z (
        .clk(clk), .advance(advance), .in(start ? {Z{1'b0}} : z_5), .out(z_next)
    );
endmodule

`default_nettype wire
