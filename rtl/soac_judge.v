// The bound of one replica, and when it starts afresh. A search can get trapped, so it restarts,
// with the next parameter set, after 1, 1, 2, 1, 1, 2, 4, ... (Luby's sequence) times `patience`
// steps that do not lower the bound. This is the step from `state` to `next`, and has no register.
`default_nettype none

module soac_judge #(
    parameter integer COST = 8,  // bits of a cost
    parameter integer STATE = COST + 45  // the bound, and the counters and flags listed below
) (
    input wire [15:0] patience,

    // What a run begins with.
    input  wire             is_cold,
    input  wire [      1:0] first_set,
    output wire [STATE-1:0] first,

    input  wire        [STATE-1:0] state,
    input  wire signed [ COST-1:0] cost,      // of the read-out
    output wire                    start,     // this step only takes a random start
    output wire        [      1:0] set_index,
    output wire                    is_over,   // the cost does not lower the bound

    input  wire             lowers,  // the read-out is feasible and not over
    output wire [STATE-1:0] next
);
    localparam integer TICKS = 16, COUNTER = 8;  // bits

    wire is_priced, has_bound;  // the cost is not known in the first step of a warm start
    wire signed [COST-1:0] bound;
    wire [TICKS-1:0] ticks;  // steps of this wait
    wire [COUNTER-1:0] waits;  // of `patience` steps each, since the bound fell
    wire [COUNTER-1:0] round, reach;  // Knuth's reluctant doubling: `reach` is Luby's sequence
    assign {bound, ticks, waits, round, reach, has_bound, is_priced, set_index, start} = state;
    assign first = {{(COST + TICKS + COUNTER) {1'b0}}, 8'd1, 8'd1, 2'b00, first_set, is_cold};
    wire [COST:0] excess = {cost[COST-1], cost} - {bound[COST-1], bound};  // quicker than >=
    wire unused_bits = &excess;
    assign is_over = !is_priced || (has_bound && !excess[COST]);

    wire [TICKS-1:0] ticked = ticks + 16'd1;
    wire [COUNTER-1:0] waited = waits + 8'd1;
    wire ends_wait = !lowers && ticked == patience;
    wire expires = ends_wait && waited == reach;
    wire ends_round = |((round | 8'h80) & reach);

    assign next = {
        lowers ? cost : bound,
        lowers || ends_wait ? 16'd0 : ticked,
        lowers || expires ? 8'd0 : ends_wait ? waited : waits,
        expires && ends_round ? round + 8'd1 : round,
        !expires ? reach : ends_round ? 8'd1 : reach << 1,
        lowers || (has_bound && !expires),
        1'b1,
        set_index + {1'b0, expires},
        expires
    };
endmodule

`default_nettype wire
