// A parallel node's last stage: with force = push + lean held within 1 V, p' = force - friction p,
// and x' = p within the rails. The results come one clock later.
//
// Both limits on x make one window, which is known early, so x is a single carry chain behind
// `lean`. p is not needed for some clocks, so it is worked out behind the register (|).
//
//   x_kept -> the window -|-> x_kept + push + lean, within the window -|------------------> x_next
//                             push + lean, p_kept ---------------------|-> limit and add -> p_next
`default_nettype none

module soac_node_move #(
    parameter integer VOLTAGE = 10,  // fraction bits of x and p
    parameter integer PUSH = 31, LEAN = 18,  // bits of the two parts of the force
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer X = VOLTAGE + 1, P = VOLTAGE + 7
) (
    input wire clk,
    input wire advance,

    input wire signed [PUSH-1:0] push,
    input wire signed [LEAN-1:0] lean,
    input wire signed [   X+1:0] x_kept,  // where x would go with no force, one clock earlier
    input wire signed [     P:0] p_kept,
    input wire                   start,
    input wire        [   X-2:0] x_start,

    output wire        [X-1:0] x_next,
    output wire signed [P-1:0] p_next
);
    localparam integer FORCE = PUSH > LEAN ? PUSH : LEAN, FORCE_SUM = FORCE + 1;
    localparam integer P_KEPT = P + 1, X_SUM = X + 3;
    localparam [X_SUM-X-1:0] HEADROOM = 0;
    localparam [X-1:0] ONE = 1 << VOLTAGE;
    localparam [X_SUM-1:0] MOST_FORCE = (1 << VOLTAGE) - 1;

    wire [X_SUM-1:0] kept = {x_kept[X+1], x_kept};
    wire [X_SUM-1:0] bottom = kept + ~MOST_FORCE, top = kept + MOST_FORCE;
    wire [X-1:0] lowest =
        bottom[X_SUM-1] ? 0 : |bottom[X_SUM-2:VOLTAGE] ? ONE : bottom[X-1:0];
    wire [X-1:0] highest = top[X_SUM-1] ? 0 : |top[X_SUM-2:VOLTAGE] ? ONE : top[X-1:0];
    wire [X-1:0] low, high, coast;
    wire [X_SUM-1:0] over_least, over_most;
    soac_delay #(.BITS(3 * X + 2 * X_SUM), .CYCLES(1)) cut_window (
        .clk(clk), .advance(advance),
        .in({lowest, highest, kept[X-1:0], kept - {HEADROOM, lowest}, kept - {HEADROOM, highest}}),
        .out({low, high, coast, over_least, over_most})
    );
    wire [X-1:0] least = start ? {1'b0, x_start} : low, most = start ? {1'b0, x_start} : high;

    // Of the distances from the window's ends, only the signs are used.
    wire [FORCE:0] pushed = {{(FORCE_SUM - PUSH) {push[PUSH-1]}}, push};
    wire [FORCE:0] leant = {{(FORCE_SUM - LEAN) {lean[LEAN-1]}}, lean};
    wire [FORCE:0] above =
        ({{(FORCE_SUM - X_SUM) {over_least[X_SUM-1]}}, over_least} + pushed) + leant;
    wire [FORCE:0] beyond =
        ({{(FORCE_SUM - X_SUM) {over_most[X_SUM-1]}}, over_most} + pushed) + leant;
    wire [X-1:0] x_free = (coast + push[X-1:0]) + lean[X-1:0];
    wire unused_bits = &{above, beyond};
    wire is_inside = beyond[FORCE] && !start;  // a start must not depend on unknown bits
    soac_delay #(.BITS(X), .CYCLES(1)) cut_x (
        .clk(clk), .advance(advance),
        .in(above[FORCE] ? least : is_inside ? x_free : most),
        .out(x_next)
    );

    wire [FORCE:0] force_late;
    wire [X-1:0] force_held;
    wire [P_KEPT-1:0] p_late;
    wire [P-1:0] p_new;
    wire start_late;
    soac_delay #(.BITS(FORCE_SUM + P_KEPT + 1), .CYCLES(1)) cut_p (
        .clk(clk), .advance(advance),
        .in({pushed + leant, p_kept, start}),
        .out({force_late, p_late, start_late})
    );
    soac_saturate #(.IN(FORCE_SUM), .OUT(X)) limit_force (.in(force_late), .out(force_held));
    soac_saturate #(.IN(P_KEPT + 1), .OUT(P)) limit_p (
        .in({p_late[P_KEPT-1], p_late} + {{(P_KEPT + 1 - X) {force_held[X-1]}}, force_held}),
        .out(p_new)
    );
    assign p_next = start_late ? 0 : p_new;
endmodule

`default_nettype wire
