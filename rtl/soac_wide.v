// The lanes of a wide stream. Each has a gate cell, a node cell and PORTS ports, and each port
// carries one terminal in a clock between the lane's nodes and the gate in hand of any lane.
//
//   opens                                               turns
//   |  gather: x -> sums -> gates                |      |  sums -> nodes -> x  |
//   |  lag  |  scatter: pull, hold -> the nodes' sums   |
//
// Both passes follow one schedule, the second `lag` clocks behind the first. A pass counts clocks
// from 0 for each slot: it is addressed in clock 1, and read in clock 2.
`default_nettype none

module soac_wide #(
    // The word lengths; docs/verilog.md describes them.
    parameter integer VOLTAGE = 10, SIGNAL = 10, COEFFICIENT = 10, GAIN = 4, RATE = 18,
    parameter integer OPERAND = 16, RANGE = 6,
    // The capacity; docs/fpga.md describes it.
    parameter integer LANES = 2, PORTS = 4, GATES = 8, NODES = 64, KINDS = 2, SLOTS = 64,
    parameter integer WEIGHT_BITS = 7, COST_BITS = 9, SUM_BITS = 5,
    parameter integer QUEUE = 512,  // see soac_wide_gates
    parameter integer COUNT = 4, EXCESS_SUM = 24, COST_SUM = 17,  // bits of the three totals
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer FACTOR = GAIN + 4, GROWTH = RATE - 4, ZETA = RATE - 9,
    parameter integer LEAK = RATE - 3, DELTA = RATE - 6, G = OPERAND + 1,
    parameter integer KIND_INDEX = $clog2(KINDS)
) (
    input wire clk,
    input wire is_idle,

    // The bus, with a bit of `bus_writes` for each region.
    input  wire [     15:0] bus_writes,
    input  wire [     17:0] bus_index,
    input  wire [      1:0] bus_slice,
    input  wire [     31:0] bus_data,
    input  wire [     17:0] solution_address,
    output wire [LANES-1:0] solution_bits,

    input wire opens,
    input wire turns,
    input wire latches,  // store the read-out as the best solution

    // What all cells share.
    input wire [KIND_INDEX-1:0] first_kind,
    input wire [    FACTOR-1:0] beta,
    input wire [    FACTOR-1:0] fade,
    input wire [    FACTOR-1:0] friction,
    input wire [    GROWTH-1:0] growth,
    input wire [      ZETA-1:0] zeta,
    input wire [   VOLTAGE-1:0] start_mask,
    input wire                  start,
    input wire                  melts,  // that start is from the best solution
    input wire [      LEAK-1:0] leak,
    input wire [     DELTA-1:0] delta,
    input wire [      LEAK-1:0] alpha_delta,
    input wire [         G-1:0] g,
    input wire [          31:0] random,

    output wire [     COUNT-1:0] broken_total,
    output wire [EXCESS_SUM-1:0] excess_total,
    output wire [  COST_SUM-1:0] cost_total
);
    localparam integer STYLE_STREAM = 1, STYLE_COMPACT_LOGIC = 3;
    // A few adders are less than a multiplier.
    localparam integer WEIGHING = WEIGHT_BITS <= 2 ? STYLE_COMPACT_LOGIC : STYLE_STREAM;

    localparam integer REGION_KIND_CONSTANTS = 6, REGION_SCHEDULE = 8, REGION_SETTINGS = 9;
    localparam [3:0] SETTING_LAST_SLOT = 13, SETTING_LAG = 14, SETTING_NODES = 15;

    // Bits.
    localparam integer A_FRACTION = WEIGHT_BITS < COEFFICIENT ? WEIGHT_BITS : COEFFICIENT;
    localparam integer SQUARE_FRACTION =
        2 * A_FRACTION < COEFFICIENT ? 2 * A_FRACTION : COEFFICIENT;
    localparam integer X = VOLTAGE + 1, PULL = RANGE + SIGNAL + 4, HOLD = OPERAND - 1;
    localparam integer WEIGHT = WEIGHT_BITS + 2, TERM = X + A_FRACTION + 1;
    localparam integer LACK = WEIGHT + SUM_BITS, SHORTFALL = A_FRACTION + VOLTAGE + SUM_BITS + 2;
    localparam integer PULL_SUM = PULL + A_FRACTION + SUM_BITS;
    localparam integer HOLD_SUM = OPERAND + SQUARE_FRACTION + SUM_BITS;
    localparam integer LANE = $clog2(LANES), TARGET = LANES > 1 ? LANE : 1;
    localparam integer NODE = $clog2(NODES / LANES), TIME = $clog2(SLOTS), LAG = $clog2(SLOTS + 16);
    localparam integer SLOT = WEIGHT + TARGET + NODE + 1;
    localparam integer PORT = $clog2(LANES * PORTS);

    // The memories lie all over the device, so the bus gets a clock to reach them.
    reg [15:0] writes;
    reg [17:0] index;
    reg [ 1:0] slice;
    reg [31:0] data;
    always @(posedge clk)
        {writes, index, slice, data} <= {bus_writes, bus_index, bus_slice, bus_data};

    reg [TIME-1:0] last_slot;
    reg [LAG-1:0] lag;
    reg [NODE+LANE:0] node_count;
    always @(posedge clk)
        if (writes[REGION_SETTINGS])
            case (index[3:0])
                SETTING_LAST_SLOT: last_slot <= data[TIME-1:0];
                SETTING_LAG: lag <= data[LAG-1:0];
                SETTING_NODES: node_count <= data[NODE+LANE:0];
                default: ;
            endcase

    reg [TIME-1:0] gathered, scattered;  // the slots in clock 1; the first serves the bus too
    reg [2:1] gathers, scatters;  // bit k: a slot is in clock k
    reg [LAG-1:0] lagging;
    reg [NODE-1:0] node;  // of each lane, in clock 0 of the nodes' half
    wire [17:0] bus_slot = bus_index >> PORT;
    wire unused_slot = &bus_slot;
    always @(posedge clk) begin
        gathered <= is_idle ? bus_slot[TIME-1:0] : opens ? 0 : gathered + 1;
        gathers <= {gathers[1], opens || (gathers[1] && gathered != last_slot)};
        lagging <= opens ? lag : lagging != 0 ? lagging - 1 : 0;
        scattered <= lagging == 1 ? 0 : scattered + 1;
        scatters <= {scatters[1], lagging == 1 || (scatters[1] && scattered != last_slot)};
        node <= turns ? 0 : node + 1;
        if (is_idle) {gathers, scatters, lagging} <= 0;
    end

    wire [LANES*(PULL+HOLD)-1:0] offers;
    wire [LANES*COUNT-1:0] broken_sums;
    wire [LANES*EXCESS_SUM-1:0] excess_sums;
    wire [LANES*COST_SUM-1:0] cost_sums;
    wire [LANES-1:0] best_bits;
    genvar at, port, source;
    generate
        for (at = 0; at < LANES; at = at + 1) begin : lanes
            localparam [NODE+LANE:0] SHORT = LANES[NODE+LANE:0] - 1 - at;
            wire [17:0] entry = index >> LANE;
            wire is_addressed = index - (entry << LANE) == at;
            wire [15:0] own_writes =
                is_addressed ? writes : writes & 16'd1 << REGION_KIND_CONSTANTS;

            wire [NODE+LANE:0] rounded_up = node_count + SHORT;
            wire unused_remainder = &rounded_up;
            reg [NODE:0] nodes_left;
            reg takes;  // `node` is one of this lane's
            always @(posedge clk) begin
                nodes_left <= turns || takes ? nodes_left - 1 : rounded_up[LANE+:NODE+1];
                takes <= !is_idle && (turns || takes) && nodes_left != 0;
            end

            // A lane's multipliers are far from the others', so it has these to itself.
            reg [FACTOR-1:0] own_beta, own_fade, own_friction;
            reg [GROWTH-1:0] own_growth;
            reg [ZETA-1:0] own_zeta;
            reg [LEAK-1:0] own_leak;
            (* keep *) always @(posedge clk)
                {own_beta, own_fade, own_friction, own_growth, own_zeta, own_leak} <=
                    {beta, fade, friction, growth, zeta, leak};

            wire [PORTS*TERM-1:0] terms;
            wire [PORTS*WEIGHT-1:0] counted;
            wire [PORTS*TARGET-1:0] targets;
            wire writes_x;
            wire [NODE-1:0] node_moved;
            wire [X-1:0] x_moved;
            wire [PORTS*PULL_SUM-1:0] pull_sums;
            wire [PORTS*HOLD_SUM-1:0] hold_sums;
            wire [PORTS*NODE-1:0] addresses;
            wire [PORTS*X-1:0] x_read;
            soac_voltages #(.PORTS(PORTS), .NODES(NODES / LANES), .X(X)) voltages (
                .clk(clk), .write(writes_x), .write_address(node_moved), .in(x_moved),
                .addresses(addresses), .out(x_read)
            );
            for (port = 0; port < PORTS; port = port + 1) begin : ports
                localparam integer NUMBER = at * PORTS + port;
                // A slot is {weight, the gate's lane, the node's address, last}. The first port's
                // `last` says that its own lane's row ends.
                wire [SLOT-1:0] first, second;
                wire [X-1:0] x;
                wire unused_in_later_ports = &{first[0], second[0], x};
                wire is_written = index[PORT-1:0] == NUMBER[PORT-1:0];
                soac_twice_read #(.BITS(SLOT), .DEPTH(SLOTS)) schedule (
                    .clk(clk), .write(writes[REGION_SCHEDULE] && is_written), .slice(slice),
                    .data(data), .first_address(gathered), .first(first),
                    .second_address(scattered), .second(second)
                );
                wire [SLOT-1:1] to_gather = gathers[2] ? first[SLOT-1:1] : 0;
                wire [SLOT-1:1] to_scatter = scatters[2] ? second[SLOT-1:1] : 0;
                soac_gather #(
                    .STYLE(WEIGHING), .NODES(NODES / LANES), .X(X), .WEIGHT(WEIGHT),
                    .COEFFICIENT(A_FRACTION + 2), .LANE(TARGET)
                ) gather (
                    .clk(clk), .weight(to_gather[SLOT-1-:WEIGHT]),
                    .slot_lane(to_gather[NODE+1+:TARGET]),
                    .address(port == 0 && takes ? node : to_gather[1+:NODE]),
                    .address_3(addresses[port*NODE+:NODE]), .x_read(x_read[port*X+:X]), .x(x),
                    .term(terms[port*TERM+:TERM]), .counted(counted[port*WEIGHT+:WEIGHT]),
                    .lane(targets[port*TARGET+:TARGET])
                );
                soac_scatter #(
                    .STYLE(WEIGHING), .LANES(LANES), .NODES(NODES / LANES), .WEIGHT(WEIGHT),
                    .COEFFICIENT(A_FRACTION + 2), .SQUARE(SQUARE_FRACTION + 2), .PULL(PULL),
                    .HOLD(HOLD), .PULL_SUM(PULL_SUM), .HOLD_SUM(HOLD_SUM)
                ) scatter (
                    .clk(clk), .weight(to_scatter[SLOT-1-:WEIGHT]),
                    .slot_lane(to_scatter[NODE+1+:TARGET]), .address(to_scatter[1+:NODE]),
                    .offers(offers), .takes(takes), .node(node),
                    .pull_sum(pull_sums[port*PULL_SUM+:PULL_SUM]),
                    .hold_sum(hold_sums[port*HOLD_SUM+:HOLD_SUM])
                );
            end

            wire [LANES*SHORTFALL-1:0] lane_terms;
            wire [LANES*LACK-1:0] lane_counts;
            for (source = 0; source < LANES; source = source + 1) begin : sources
                soac_crossing #(
                    .PORTS(PORTS), .LANE(TARGET), .OWN(at), .IN(TERM), .OUT(SHORTFALL)
                ) of_terms (
                    .clk(clk), .lanes(lanes[source].targets), .in(lanes[source].terms),
                    .out(lane_terms[source*SHORTFALL+:SHORTFALL])
                );
                soac_crossing #(
                    .PORTS(PORTS), .LANE(TARGET), .OWN(at), .IN(WEIGHT), .OUT(LACK)
                ) of_counts (
                    .clk(clk), .lanes(lanes[source].targets), .in(lanes[source].counted),
                    .out(lane_counts[source*LACK+:LACK])
                );
            end
            soac_wide_gates #(
                .VOLTAGE(VOLTAGE), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE), .OPERAND(OPERAND),
                .RANGE(RANGE), .LANES(LANES), .GATES(GATES / LANES), .KINDS(KINDS),
                .A_FRACTION(A_FRACTION), .WEIGHT(WEIGHT), .LACK(LACK), .SHORTFALL(SHORTFALL),
                .QUEUE(QUEUE), .COUNT(COUNT), .EXCESS_SUM(EXCESS_SUM)
            ) gates (
                .clk(clk), .writes(own_writes), .entry(entry), .kind_entry(index), .slice(slice),
                .data(data), .opens(opens), .gathers_last(gathers[2] && ports[0].first[0]),
                .scatters_last(scatters[2] && ports[0].second[0]), .terms(lane_terms),
                .counted(lane_counts), .offer(offers[at*(PULL+HOLD)+:PULL+HOLD]),
                .first_kind(first_kind), .beta(own_beta), .fade(own_fade), .start(start),
                .melts(melts), .leak(own_leak), .delta(delta), .alpha_delta(alpha_delta),
                .broken_sum(broken_sums[at*COUNT+:COUNT]),
                .excess_sum(excess_sums[at*EXCESS_SUM+:EXCESS_SUM])
            );
            soac_wide_nodes #(
                .VOLTAGE(VOLTAGE), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE), .OPERAND(OPERAND),
                .RANGE(RANGE), .PORTS(PORTS), .NODES(NODES / LANES), .COST(COST_BITS + 2),
                .COST_SUM(COST_SUM), .PULL_SUM(PULL_SUM), .HOLD_SUM(HOLD_SUM),
                .A_FRACTION(A_FRACTION), .SQUARE_FRACTION(SQUARE_FRACTION)
            ) nodes (
                .clk(clk), .writes(own_writes), .entry(entry), .slice(slice), .data(data),
                .turns(turns), .latches(latches), .takes(takes), .node_in(node),
                .x_read(ports[0].x), .pull_sums(pull_sums), .hold_sums(hold_sums),
                .writes_x(writes_x), .node_moved(node_moved), .x_moved(x_moved),
                .best_moved(best_bits[at]), .friction(own_friction), .growth(own_growth),
                .zeta(own_zeta), .start_mask(start_mask), .start(start), .melts(melts), .g(g),
                .random(random), .cost_sum(cost_sums[at*COST_SUM+:COST_SUM])
            );
        end
    endgenerate

    // The bus's own copy of the best solution. soac_lane says why it may be read while it is
    // written. The lanes' nodes pass abreast, and the first lane has the most.
    wire unused_address = &solution_address;
    soac_ram #(.BITS(LANES), .DEPTH(NODES / LANES)) solution (
        .clk(clk), .write(lanes[0].writes_x && latches), .write_address(lanes[0].node_moved),
        .in(best_bits), .read(1'b1), .read_address(solution_address[NODE-1:0]), .out(solution_bits)
    );

    soac_total #(.COUNT(LANES), .IN(COUNT), .OUT(COUNT)) add_broken (
        .clk(clk), .in(broken_sums), .out(broken_total)
    );
    soac_total #(.COUNT(LANES), .IN(EXCESS_SUM), .OUT(EXCESS_SUM)) add_excess (
        .clk(clk), .in(excess_sums), .out(excess_total)
    );
    soac_total #(.COUNT(LANES), .IN(COST_SUM), .OUT(COST_SUM)) add_costs (
        .clk(clk), .in(cost_sums), .out(cost_total)
    );
endmodule

`default_nettype wire
