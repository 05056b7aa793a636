// One lane of a stream: its schedule, the gates and nodes that live in it, and a cell of each sort.
//
//                                   all lanes' offers
//   schedule -+-> address -> x, or pull -> offer -+  |
//             |              and hold             +->+
//             +-> source --------------------------> choose       state and constants <--+
//             |                                        v                  v              |
//             +-> weight, last --------------------> soac_mac -> soac_gate or soac_node -+
//
// A slot's address is for this lane's memory, whoever reads it; its source and weight are for this
// lane's own row. Counting from the clock in which a slot is fetched:
//   1  the slot is read          4  this lane offers a word to all      8  the row enters its cell
//   2  its address is read       7  the row's sums and state are ready
`default_nettype none

module soac_lane #(
    parameter integer STYLE = 1,  // see soac_multiply; any but parallel
    // The word lengths; docs/verilog.md describes them.
    parameter integer VOLTAGE = 10, SIGNAL = 10, COEFFICIENT = 10, GAIN = 4, RATE = 18,
    parameter integer OPERAND = 16, RANGE = 6,
    // The capacity; docs/fpga.md describes it.
    parameter integer LANES = 2, GATES = 4, NODES = 16, KINDS = 2, SLOTS = 64,  // in this lane
    parameter integer WEIGHT_BITS = 7, COST_BITS = 9, SUM_BITS = 5,
    parameter integer COUNT = 4, EXCESS_SUM = 24, COST_SUM = 16,  // bits of the three totals
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer PULL = RANGE + SIGNAL + 4, HOLD = OPERAND - 1,
    parameter integer OFFER = (PULL > VOLTAGE + 2 ? PULL : VOLTAGE + 2) + HOLD,
    parameter integer FACTOR = GAIN + 4, GROWTH = RATE - 4, ZETA = RATE - 9,
    parameter integer LEAK = RATE - 3, DELTA = RATE - 6, G = OPERAND + 1
) (
    input wire clk,
    input wire is_idle,

    // The bus. A bit of `writes` for each region, and the entry within this lane.
    input  wire [15:0] writes,
    input  wire [17:0] entry,
    input  wire [17:0] kind_entry,
    input  wire [ 1:0] slice,
    input  wire [31:0] data,
    input  wire [17:0] solution_address,
    output wire        solution_bit,

    input  wire [$clog2(SLOTS)-1:0] slot_address,  // or the bus's entry, while idle
    input  wire                     fetches,
    output wire                     fetched_last,
    input  wire                     issues,        // the slot that was fetched
    input  wire                     opens,         // the gates' half begins
    input  wire                     turns,         // the nodes' half begins
    input  wire                     serves_nodes,
    input  wire                     latches,       // store the read-out as the best solution

    output reg  [      OFFER-1:0] offer,  // {x, q} or {pull, hold}, to every lane
    input  wire [LANES*OFFER-1:0] offers,

    // What all cells share.
    input wire [ FACTOR-1:0] beta,
    input wire [ FACTOR-1:0] fade,
    input wire [ FACTOR-1:0] friction,
    input wire [ GROWTH-1:0] growth,
    input wire [   ZETA-1:0] zeta,
    input wire [VOLTAGE-1:0] start_mask,
    input wire               start,
    input wire [   LEAK-1:0] leak,
    input wire [  DELTA-1:0] delta,
    input wire [   LEAK-1:0] alpha_delta,
    input wire [      G-1:0] g,
    input wire [       31:0] random,

    // Over this lane's rows. The cost is that of the read-out which the next step begins with.
    output reg        [     COUNT-1:0] broken_sum,
    output reg signed [EXCESS_SUM-1:0] excess_sum,
    output reg signed [  COST_SUM-1:0] cost_sum
);
    localparam integer STYLE_STREAM = 1;
    localparam IS_COMPACT = STYLE > STYLE_STREAM;
    localparam integer PASS = IS_COMPACT ? 0 : 1;  // a compact stream does without pass_* delays

    localparam integer REGION_THRESHOLDS = 2, REGION_COSTS = 3, REGION_GATE_KINDS = 4;
    localparam integer REGION_NODE_CONSTANTS = 5, REGION_KIND_CONSTANTS = 6, REGION_SCHEDULE = 8;

    // Clocks through soac_gate and soac_node, to a gate's `broken`, and from a slot to its offer.
    localparam integer GATE_CLOCKS = IS_COMPACT ? 16 : 7, NODE_CLOCKS = IS_COMPACT ? 12 : 7;
    localparam integer EARLY_CLOCKS = IS_COMPACT ? 5 : 2, OFFER_CLOCKS = 2;

    // Bits.
    localparam integer A_FRACTION = WEIGHT_BITS < COEFFICIENT ? WEIGHT_BITS : COEFFICIENT;
    localparam integer SQUARE_FRACTION =
        2 * A_FRACTION < COEFFICIENT ? 2 * A_FRACTION : COEFFICIENT;
    localparam integer WEIGHT = WEIGHT_BITS + 2, COST = COST_BITS + 2, VALUE = OFFER - HOLD;
    localparam integer LACK = WEIGHT + SUM_BITS, SHORTFALL = A_FRACTION + VOLTAGE + SUM_BITS + 2;
    localparam integer PULL_SUM = PULL + A_FRACTION + SUM_BITS;
    localparam integer HOLD_SUM = OPERAND + SQUARE_FRACTION + SUM_BITS;
    localparam integer FIRST_SUM = PULL_SUM > SHORTFALL ? PULL_SUM : SHORTFALL;
    localparam integer SECOND_SUM = HOLD_SUM > LACK ? HOLD_SUM : LACK;
    localparam integer MU = SIGNAL + 8, W = RANGE + RATE, X = VOLTAGE + 1, P = VOLTAGE + 7;
    localparam integer KIND = 4 * SIGNAL + 2 * GAIN + 35, OWN_BITS = VOLTAGE + GAIN + 4;
    localparam integer EXCESS = RANGE + SIGNAL + 3;
    localparam integer GATE = $clog2(GATES), NODE = $clog2(NODES), ROW = GATE > NODE ? GATE : NODE;
    localparam integer KIND_INDEX = $clog2(KINDS), SOURCE = $clog2(LANES);
    localparam integer SLOT = WEIGHT + SOURCE + ROW + 1;

    function is_high(input [X-1:0] voltage);  // above 1/2, without a carry chain
        is_high = voltage[VOLTAGE] || (voltage[VOLTAGE-1] && |voltage[VOLTAGE-2:0]);
    endfunction

    wire unused_bus = &{writes, entry, kind_entry, solution_address};

    // A slot is {weight, source, address, last}.
    wire [SLOT-1:0] fetched;
    reg  [SLOT-1:0] slot;
    soac_table #(.BITS(SLOT), .DEPTH(SLOTS), .IS_ONE_PORT(1)) schedule (
        .clk(clk), .write(writes[REGION_SCHEDULE]), .write_address(slot_address), .slice(slice),
        .data(data), .read(fetches), .read_address(slot_address), .out(fetched)
    );
    assign fetched_last = fetched[0];
    always @(posedge clk) slot <= issues ? fetched : 0;

    wire [X-1:0] x_read;
    wire signed [PULL-1:0] pull_read;
    wire [HOLD-1:0] hold_read;
    always @(posedge clk)
        offer <= serves_nodes ? {{(VALUE - PULL) {pull_read[PULL-1]}}, pull_read, hold_read} :
            {{(VALUE - X) {1'b0}}, x_read, hold_read[HOLD-1:1], is_high(x_read)};

    wire [OFFER-1:0] chosen, taken;
    genvar at;
    generate
        if (LANES == 1) begin : alone
            assign chosen = offers;
        end else begin : crossing
            wire [SOURCE-1:0] source;
            wire [OFFER-1:0] offered[0:LANES-1];
            for (at = 0; at < LANES; at = at + 1) begin : lanes
                assign offered[at] = offers[at*OFFER+:OFFER];
            end
            soac_delay #(.BITS(SOURCE), .CYCLES(OFFER_CLOCKS)) pass_source (
                .clk(clk), .advance(1'b1), .in(slot[ROW+1+:SOURCE]), .out(source)
            );
            assign chosen = offered[source];
        end
    endgenerate
    soac_delay #(.BITS(OFFER), .CYCLES(PASS)) cross_over (
        .clk(clk), .advance(1'b1), .in(chosen), .out(taken)
    );

    wire ends_row;
    wire clears = is_idle || opens;
    wire signed [FIRST_SUM-1:0] first_sum;
    wire signed [SECOND_SUM-1:0] second_sum;
    soac_mac #(
        .STYLE(STYLE), .WEIGHT(WEIGHT), .COEFFICIENT(A_FRACTION + 2), .SQUARE(SQUARE_FRACTION + 2),
        .SIGNAL(VALUE), .HOLD(HOLD), .FIRST_SUM(FIRST_SUM), .SECOND_SUM(SECOND_SUM)
    ) mac (
        .clk(clk), .clear(clears), .serves_nodes(serves_nodes),
        .weight(slot[SLOT-1-:WEIGHT]), .is_last(slot[0]), .signal(taken[HOLD+:VALUE]),
        .hold(taken[HOLD-1:0]), .ends_row(ends_row), .first_sum(first_sum), .second_sum(second_sum)
    );

    // Rows end in order, so two counters are all the addressing that they need.
    reg [GATE_CLOCKS+1:0] ended;  // bit 1 is the clock in which a row enters its cell
    reg [ROW-1:0] row_in, row_out;
    wire reads_gate = ends_row && !serves_nodes, reads_node = ends_row && serves_nodes;
    wire writes_gate = ended[GATE_CLOCKS+1] && !serves_nodes;
    wire writes_node = ended[NODE_CLOCKS+1] && serves_nodes;
    always @(posedge clk) begin
        ended <= clears ? 0 : {ended[GATE_CLOCKS:0], ends_row};
        if (opens || turns) row_in <= 0;
        else if (ends_row) row_in <= row_in + 1;
        if (opens || turns) row_out <= 0;
        else if (writes_gate || writes_node) row_out <= row_out + 1;
    end

    // The gates.
    wire [GATE-1:0] gate_in = row_in[GATE-1:0], gate_out = row_out[GATE-1:0];
    wire signed [LACK-2:0] threshold;
    wire [KIND_INDEX-1:0] kind_index;
    wire [KIND-1:0] kind;
    wire [MU+W-1:0] gate_read, gate_state, gate_next;
    wire [PULL+HOLD-1:0] outputs_next;
    soac_table #(.BITS(LACK - 1), .DEPTH(GATES)) thresholds (
        .clk(clk), .write(writes[REGION_THRESHOLDS]), .write_address(entry[GATE-1:0]),
        .slice(slice), .data(data), .read(reads_gate), .read_address(gate_in), .out(threshold)
    );
    soac_table #(.BITS(KIND_INDEX), .DEPTH(GATES)) gate_kinds (
        .clk(clk), .write(writes[REGION_GATE_KINDS]), .write_address(entry[GATE-1:0]),
        .slice(slice), .data(data), .read(reads_gate), .read_address(gate_in), .out(kind_index)
    );
    soac_table #(.BITS(KIND), .DEPTH(KINDS)) kinds (
        .clk(clk), .write(writes[REGION_KIND_CONSTANTS]),
        .write_address(kind_entry[KIND_INDEX-1:0]), .slice(slice), .data(data), .read(ended[0]),
        .read_address(kind_index), .out(kind)
    );
    soac_ram #(.BITS(MU + W), .DEPTH(GATES)) gates (
        .clk(clk), .write(writes_gate), .write_address(gate_out), .in(gate_next), .read(reads_gate),
        .read_address(gate_in), .out(gate_read)
    );
    soac_ram #(.BITS(PULL + HOLD), .DEPTH(GATES)) outputs (
        .clk(clk), .write(writes_gate), .write_address(gate_out), .in(outputs_next),
        .read(serves_nodes), .read_address(slot[1+:GATE]), .out({pull_read, hold_read})
    );

    wire signed [SHORTFALL-1:0] offset;
    reg signed [SHORTFALL-1:0] shortfall;
    reg signed [LACK-1:0] lack;
    soac_shift #(.IN(LACK - 1), .SHIFT(WEIGHT_BITS - A_FRACTION - VOLTAGE), .OUT(SHORTFALL)) align (
        .in(threshold), .out(offset)
    );
    always @(posedge clk) begin
        shortfall <= offset - first_sum[SHORTFALL-1:0];
        lack <= {threshold[LACK-2], threshold} - second_sum[LACK-1:0];
    end
    soac_delay #(.BITS(MU + W), .CYCLES(PASS)) pass_gate (
        .clk(clk), .advance(1'b1), .in(gate_read), .out(gate_state)
    );

    wire broken;
    wire signed [EXCESS-1:0] excess;
    soac_gate #(
        .STYLE(STYLE), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE), .OPERAND(OPERAND), .RANGE(RANGE),
        .SHORTFALL(SHORTFALL), .SHORTFALL_FRACTION(A_FRACTION + VOLTAGE), .LACK(LACK)
    ) gate (
        .clk(clk), .advance(1'b1), .enters(ended[0]),
        .kind(kind), .beta(beta), .fade(fade), .mu(gate_state[W+:MU]),
        .w(gate_state[W-1:0]), .shortfall(shortfall), .lack(lack), .leak(leak), .start(start),
        .delta(delta), .alpha_delta(alpha_delta), .broken(broken), .excess(excess),
        .mu_next(gate_next[W+:MU]), .w_next(gate_next[W-1:0]), .pull(outputs_next[HOLD+:PULL]),
        .hold(outputs_next[HOLD-1:0])
    );
    always @(posedge clk)
        if (opens) begin
            {broken_sum, excess_sum} <= 0;
        end else if (ended[EARLY_CLOCKS+1] && !serves_nodes && !start) begin
            if (broken) broken_sum <= broken_sum + 1;
            excess_sum <= excess_sum + {{(EXCESS_SUM - EXCESS) {excess[EXCESS-1]}}, excess};
        end

    // The nodes.
    wire [NODE-1:0] node_in = row_in[NODE-1:0], node_out = row_out[NODE-1:0];
    wire signed [COST-1:0] cost_read, cost, cost_out;
    wire [OWN_BITS-1:0] own_read, own;
    wire [P+W-1:0] node_read, node_state, node_next;
    wire [X-1:0] x, x_next;
    wire signed [PULL_SUM-1:0] pull_sum;
    wire signed [HOLD_SUM-1:0] hold_sum;
    wire [PULL_SUM+HOLD_SUM-1:0] sums = {first_sum[PULL_SUM-1:0], second_sum[HOLD_SUM-1:0]};
    soac_table #(.BITS(COST), .DEPTH(NODES)) costs (
        .clk(clk), .write(writes[REGION_COSTS]), .write_address(entry[NODE-1:0]), .slice(slice),
        .data(data), .read(reads_node), .read_address(node_in), .out(cost_read)
    );
    soac_table #(.BITS(OWN_BITS), .DEPTH(NODES)) constants (
        .clk(clk), .write(writes[REGION_NODE_CONSTANTS]), .write_address(entry[NODE-1:0]),
        .slice(slice), .data(data), .read(reads_node), .read_address(node_in), .out(own_read)
    );
    soac_ram #(.BITS(P + W), .DEPTH(NODES)) nodes (
        .clk(clk), .write(writes_node), .write_address(node_out), .in(node_next), .read(reads_node),
        .read_address(node_in), .out(node_read)
    );
    soac_ram #(.BITS(X), .DEPTH(NODES)) voltages (
        .clk(clk), .write(writes_node), .write_address(node_out), .in(x_next),
        .read(ends_row || !serves_nodes), .read_address(serves_nodes ? node_in : slot[1+:NODE]),
        .out(x_read)
    );
    soac_delay #(
        .BITS(COST + OWN_BITS + P + W + X + PULL_SUM + HOLD_SUM), .CYCLES(PASS)
    ) pass_node (
        .clk(clk), .advance(1'b1),
        .in({cost_read, own_read, node_read, x_read, sums}),
        .out({cost, own, node_state, x, pull_sum, hold_sum})
    );

    soac_node #(
        .STYLE(STYLE), .VOLTAGE(VOLTAGE), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE),
        .OPERAND(OPERAND), .RANGE(RANGE), .COST(COST), .PULL_SUM(PULL_SUM),
        .PULL_SUM_FRACTION(A_FRACTION + SIGNAL), .HOLD_SUM(HOLD_SUM),
        .HOLD_SUM_FRACTION(SQUARE_FRACTION + HOLD - RANGE)
    ) node (
        .clk(clk), .advance(1'b1), .enters(ended[0]),
        .own(own), .friction(friction), .growth(growth), .zeta(zeta),
        .start_mask(start_mask), .x(x), .p(node_state[W+:P]), .z(node_state[W-1:0]),
        .pull_sum(pull_sum), .hold_sum(hold_sum), .cost(cost), .g(g), .start(start),
        .random(random), .x_next(x_next), .p_next(node_next[W+:P]), .z_next(node_next[W-1:0])
    );

    wire read_out;
    soac_delay #(.BITS(COST + 1), .CYCLES(PASS * NODE_CLOCKS)) pass_cost (
        .clk(clk), .advance(1'b1), .in({cost, is_high(x)}), .out({cost_out, read_out})
    );
    // The bus reads this memory at any time, so it can read the very bit that is being written, and
    // that bit is then undefined. Only the bus sees it. `latches` makes UPDATES odd for the whole
    // half in which bits are written, and a host discards what it read unless UPDATES was even and
    // the same before and after.
    soac_ram #(.BITS(1), .DEPTH(NODES)) solution (
        .clk(clk), .write(writes_node && latches), .write_address(node_out), .in(read_out),
        .read(1'b1), .read_address(solution_address[NODE-1:0]), .out(solution_bit)
    );
    always @(posedge clk)
        if (turns) cost_sum <= 0;
        else if (writes_node && is_high(x_next))
            cost_sum <= cost_sum + {{(COST_SUM - COST) {cost_out[COST-1]}}, cost_out};
endmodule

`default_nettype wire
