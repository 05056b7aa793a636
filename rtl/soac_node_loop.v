// A node of the parallel machine, with its cost and the registers that bring each replica's state
// round again. The voltage leaves in clock 0 of a step, and sums come in clock 3.
`default_nettype none

`ifndef SOAC_FLATTEN
(* keep_hierarchy *)  // synthesis maps the cell once, without folding in each node's constants
`endif
module soac_node_loop #(
    // The word lengths; docs/verilog.md describes them.
    parameter integer VOLTAGE = 10, SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,
    // Bits of a cost, and of the crossbars' sums.
    parameter integer COST = 2, COST_SUM = 8, SHORTFALL = 16,
    parameter integer PULL_SUM = 24, PULL_SUM_FRACTION = 10, HOLD_SUM = 20, HOLD_SUM_FRACTION = 9,
    // What all nodes share; see the ports of soac_node.
    parameter [GAIN+3:0] FRICTION = 26,
    parameter [RATE-5:0] GROWTH = 192,
    parameter [RATE-10:0] ZETA = 40,
    parameter [VOLTAGE-1:0] START_MASK = 31,
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer OWN_BITS = VOLTAGE + GAIN + 4, G = OPERAND + 1
) (
    input wire clk,
    input wire reset,
    input wire advance,

    // A node's own constants are ports, so that all nodes are one module.
    input wire [OWN_BITS-1:0] own_constants,
    input wire [    COST-1:0] own_cost,  // until the bus writes another
    input wire                own_write,
    input wire [         1:0] slice,
    input wire [        31:0] data,

    input wire         start,
    input wire [G-1:0] g,
    input wire [ 31:0] random,

    // To and from the crossbars, each as wide as its sum.
    output wire signed [SHORTFALL-1:0] wired_x,
    output wire                        wired_q,
    output wire signed [ COST_SUM-1:0] wired_cost,  // 0 unless q is 1
    input  wire signed [ PULL_SUM-1:0] wired_pull_sum,
    input  wire signed [ HOLD_SUM-1:0] wired_hold_sum
);
    localparam integer STYLE_PARALLEL = 0;
    localparam integer RING = 5, IN_NODE = 3;  // clocks of a step, and of those in soac_node
    localparam integer X = VOLTAGE + 1, P = VOLTAGE + 7, Z = RANGE + RATE;

    wire signed [COST-1:0] cost;
    soac_word #(.BITS(COST)) store (
        .clk(clk), .reset(reset), .at_reset(own_cost), .write(own_write), .slice(slice),
        .data(data), .word(cost)
    );

    wire [X-1:0] x, x_2;
    wire signed [P-1:0] p, p_2;
    wire [Z-1:0] z, z_2;
    soac_delay #(.BITS(X + P + Z), .CYCLES(RING - IN_NODE)) loop (
        .clk(clk), .advance(advance), .in({x, p, z}), .out({x_2, p_2, z_2})
    );
    soac_node #(
        .STYLE(STYLE_PARALLEL), .VOLTAGE(VOLTAGE), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE),
        .OPERAND(OPERAND), .RANGE(RANGE), .COST(COST), .PULL_SUM(PULL_SUM),
        .PULL_SUM_FRACTION(PULL_SUM_FRACTION), .HOLD_SUM(HOLD_SUM),
        .HOLD_SUM_FRACTION(HOLD_SUM_FRACTION)
    ) node (
        .clk(clk), .advance(advance), .enters(1'b0), .own(own_constants), .friction(FRICTION),
        .growth(GROWTH), .zeta(ZETA), .start_mask(START_MASK), .x(x_2), .p(p_2), .z(z_2),
        .pull_sum(wired_pull_sum), .hold_sum(wired_hold_sum), .cost(cost), .g(g),
        .start(start), .random(random), .x_next(x), .p_next(p), .z_next(z)
    );

    assign wired_x = {{(SHORTFALL - X) {1'b0}}, x};
    assign wired_q = x[VOLTAGE] || (x[VOLTAGE-1] && |x[VOLTAGE-2:0]);  // x > 1/2, with no carry
    assign wired_cost = wired_q ? {{(COST_SUM - COST) {cost[COST-1]}}, cost} : 0;
endmodule

`default_nettype wire
