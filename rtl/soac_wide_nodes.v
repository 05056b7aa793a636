// The nodes of one lane of a wide stream. They pass through one cell in order, one in each clock.
//
//   clock  0        3              4             11          12
//   node ---> ports ---> add up ----> soac_node ----> x ------> to the ports, and the cost
//          +-> constants and state -^     |     best -^
//                            ^------------+
//
// The state holds each node's bit of the best solution, which a melt begins from.
`default_nettype none

module soac_wide_nodes #(
    // The word lengths; docs/verilog.md describes them.
    parameter integer VOLTAGE = 10, SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,
    parameter integer PORTS = 4, NODES = 16,  // of this lane
    // Bits: of a cost, of the sums, and of the fractions of a and a^2.
    parameter integer COST = 11, COST_SUM = 16, PULL_SUM = 32, HOLD_SUM = 31,
    parameter integer A_FRACTION = 7, SQUARE_FRACTION = 10,
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer NODE = $clog2(NODES), X = VOLTAGE + 1, G = OPERAND + 1,
    parameter integer FACTOR = GAIN + 4, GROWTH = RATE - 4, ZETA = RATE - 9
) (
    input wire clk,

    // The bus. A bit of `writes` for each region, and the entry within this lane.
    input wire [15:0] writes,
    input wire [17:0] entry,
    input wire [ 1:0] slice,
    input wire [31:0] data,

    input wire            turns,
    input wire            latches,  // store the read-out as the best solution
    input wire            takes,    // in clock 0
    input wire [NODE-1:0] node_in,

    // From the ports, and to them.
    input  wire [             X-1:0] x_read,
    input  wire [PORTS*PULL_SUM-1:0] pull_sums,
    input  wire [PORTS*HOLD_SUM-1:0] hold_sums,
    output wire                      writes_x,
    output reg  [          NODE-1:0] node_moved,
    output reg  [             X-1:0] x_moved,
    output reg                       best_moved,  // its bit of the best solution; 0 with no node

    // What all cells share.
    input wire [ FACTOR-1:0] friction,
    input wire [ GROWTH-1:0] growth,
    input wire [   ZETA-1:0] zeta,
    input wire [VOLTAGE-1:0] start_mask,
    input wire               start,
    input wire               melts,  // that start is from the best solution
    input wire [      G-1:0] g,
    input wire [       31:0] random,

    output reg signed [COST_SUM-1:0] cost_sum  // of the read-out that the next step begins with
);
    localparam integer STYLE_STREAM = 1;
    localparam integer REGION_COSTS = 3, REGION_NODE_CONSTANTS = 5;
    localparam integer ENTERS = 4, LEAVES = ENTERS + 7;  // clocks

    // Bits.
    localparam integer W = RANGE + RATE, P = VOLTAGE + 7, HOLD = OPERAND - 1;
    localparam integer OWN_BITS = VOLTAGE + GAIN + 4;

    function is_high(input [X-1:0] voltage);  // above 1/2, without a carry chain
        is_high = voltage[VOLTAGE] || (voltage[VOLTAGE-1] && |voltage[VOLTAGE-2:0]);
    endfunction

    wire unused_bus = &{writes, entry};

    reg [LEAVES+1:1] taken;  // bit k: a node is in clock k
    reg [NODE-1:0] node_1, node_2, node_out;
    assign writes_x = taken[LEAVES+1];
    always @(posedge clk) begin
        taken <= {taken[LEAVES:1], takes};
        {node_1, node_2, node_moved} <= {node_in, node_1, node_out};
        if (turns) node_out <= 0;
        else if (taken[LEAVES]) node_out <= node_out + 1;
    end

    wire signed [COST-1:0] cost_read, cost_out;
    wire [OWN_BITS-1:0] own_read;
    wire [P+W:0] node_read, node_next;  // {best, p, z}
    reg signed [COST-1:0] cost;
    reg [OWN_BITS-1:0] own;
    reg [P+W:0] node_state;
    reg [X-1:0] x;
    soac_table #(.BITS(COST), .DEPTH(NODES)) costs (
        .clk(clk), .write(writes[REGION_COSTS]), .write_address(entry[NODE-1:0]), .slice(slice),
        .data(data), .read(1'b1), .read_address(node_2), .out(cost_read)
    );
    soac_table #(.BITS(OWN_BITS), .DEPTH(NODES)) constants (
        .clk(clk), .write(writes[REGION_NODE_CONSTANTS]), .write_address(entry[NODE-1:0]),
        .slice(slice), .data(data), .read(1'b1), .read_address(node_2), .out(own_read)
    );
    soac_ram #(.BITS(1 + P + W), .DEPTH(NODES)) nodes (
        .clk(clk), .write(taken[LEAVES]), .write_address(node_out), .in(node_next), .read(1'b1),
        .read_address(node_2), .out(node_read)
    );
    always @(posedge clk) {cost, own, node_state, x} <= {cost_read, own_read, node_read, x_read};

    wire signed [PULL_SUM-1:0] pull_sum;
    wire signed [HOLD_SUM-1:0] hold_sum;
    wire [X-1:0] x_next;
    soac_total #(.COUNT(PORTS), .IN(PULL_SUM), .OUT(PULL_SUM)) add_pulls (
        .clk(clk), .in(pull_sums), .out(pull_sum)
    );
    soac_total #(.COUNT(PORTS), .IN(HOLD_SUM), .OUT(HOLD_SUM)) add_holds (
        .clk(clk), .in(hold_sums), .out(hold_sum)
    );
    soac_node #(
        .STYLE(STYLE_STREAM), .VOLTAGE(VOLTAGE), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE),
        .OPERAND(OPERAND), .RANGE(RANGE), .COST(COST), .PULL_SUM(PULL_SUM),
        .PULL_SUM_FRACTION(A_FRACTION + SIGNAL), .HOLD_SUM(HOLD_SUM),
        .HOLD_SUM_FRACTION(SQUARE_FRACTION + HOLD - RANGE)
    ) node (
        .clk(clk), .advance(1'b1), .enters(1'b0),
        .own(own), .friction(friction), .growth(growth), .zeta(zeta),
        .start_mask(start_mask), .x(x), .p(node_state[W+:P]), .z(node_state[W-1:0]),
        .pull_sum(pull_sum), .hold_sum(hold_sum), .cost(cost), .g(g), .start(start),
        .random(random), .x_next(x_next), .p_next(node_next[W+:P]), .z_next(node_next[W-1:0])
    );

    wire best;
    soac_delay #(.BITS(1), .CYCLES(LEAVES - ENTERS)) pass_best (
        .clk(clk), .advance(1'b1), .in(latches ? is_high(x) : node_state[P+W]), .out(best)
    );
    soac_delay #(.BITS(COST), .CYCLES(LEAVES + 1 - ENTERS)) pass_cost (
        .clk(clk), .advance(1'b1), .in(cost), .out(cost_out)
    );
    assign node_next[P+W] = best;
    always @(posedge clk) begin
        x_moved <= melts ? {best, {VOLTAGE{1'b0}}} : x_next;
        best_moved <= taken[LEAVES] && best;
        if (turns) cost_sum <= 0;
        else if (writes_x && is_high(x_moved))
            cost_sum <= cost_sum + {{(COST_SUM - COST) {cost_out[COST-1]}}, cost_out};
    end
endmodule

`default_nettype wire
