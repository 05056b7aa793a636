// All of the lean machine but its circuit and its data registers, which soac_top holds.
//
//   soac_control --> schedule --starts--> +-----------------+ --read-out, cost--> cheapest --> best
//                    random ----noise---> | circuit, COPIES |                        ^          |
//                          +----melts---> |   times over    | --is_broken--+---------+        latch
//                          |              +-----------------+              |
//                          +-----------------------------------------------+
//
// A step begins in every clock, and the REPLICAS take turns. Times below count clocks from the one
// in which the cells hold the step's state.
`default_nettype none

module soac_lean #(
    parameter [16*32-1:0] FACTS = 0, ENTRIES = 0,  // see soac_control
    parameter integer NODES = 4, COPIES = 1,
    parameter integer REPLICAS = 1, PATIENCE = 11, THAW = 10,  // see soac_lean_schedule
    parameter integer COST = 8, COST_SUM = 10, COUNT = 4,      // bits
    parameter integer BROKEN_AT = 1,  // when `is_broken` comes; less than 3 REPLICAS - 1
    parameter integer COST_AT = 2     // when `cost_sums` comes; after BROKEN_AT
) (
    input wire clk,
    input wire reset,

    // From soac_axi.
    input  wire [23:0] address,
    input  wire [31:0] data,
    input  wire        asks_write,
    input  wire        reads,
    output wire        may_write,
    output wire        may_read,
    output wire        has_read,
    output wire [31:0] value,

    // To and from the data registers.
    input  wire        takes_threshold,  // `data` is one that the addressed gate can have
    output wire        writes_threshold,
    output wire        writes_cost,

    // To and from the circuit.
    output wire                       starts,     // at -2
    output wire [               31:0] noise,      // at 0
    input  wire [   COPIES*NODES-1:0] read_outs,  // at 0
    output wire [         COPIES-1:0] melts,      // when the gates have their lacks
    input  wire [         COPIES-1:0] is_broken,  // some gate is
    input  wire [          COUNT-1:0] count,      // of the first copy's broken gates, at REPLICAS
    input  wire [COPIES*COST_SUM-1:0] cost_sums,

    // As the ports of soac_top.
    output wire                    busy,
    output wire                    step_done,
    output wire        [     31:0] broken,
    output reg                     improved,
    output reg                     found,
    output wire signed [     63:0] cost,
    output reg         [NODES-1:0] solution
);
    localparam [3:0] THRESHOLDS = 2, COSTS = 3;  // regions of the bus
    localparam integer LEAD = 3;  // from a step's launch to time 0
    localparam integer LACKS_AT = REPLICAS == 3 ? 1 : 0;
    localparam integer MELT_DELAY = 2;  // in steps of a replica
    localparam integer MELTS_AT = MELT_DELAY * REPLICAS + LACKS_AT;
    localparam integer OFFER_AT = COST_AT + (COPIES > 1 ? 2 : 0), DONE_AT = OFFER_AT + 2;

    // A value that does not fit is refused, and never wrapped.
    wire is_fitting = address[23:20] == COSTS ? data[31:COST-1] == {(33 - COST) {data[31]}} :
        address[23:20] != THRESHOLDS || takes_threshold;
    wire is_allowed = is_fitting && (address[19:18] == 0 || address[23:20] == 0);
    wire is_writable;
    assign may_write = is_writable && is_allowed;

    wire begins, launches, unused_is_cold;
    reg latches, is_stepping;
    reg signed [COST_SUM-1:0] latched_cost;
    wire [15:0] writes;
    wire [30:0] seed;
    wire [17:0] solution_address;
    wire [NODES+31:0] solution_from = {32'b0, solution} >> {solution_address, 5'b0};
    reg [31:0] solution_bits;
    always @(posedge clk) solution_bits <= solution_from[31:0];
    soac_control #(
        .FACTS(FACTS), .ENTRIES(ENTRIES), .COST(COST_SUM), .GATHER(32), .LATENCY(LEAD + DONE_AT)
    ) control (
        .clk(clk), .reset(reset), .address(address), .data(data),
        .asks_write(asks_write && is_allowed), .reads(reads), .may_write(is_writable),
        .may_read(may_read), .has_read(has_read), .value(value), .writes(writes),
        .solution_address(solution_address), .solution_bits(solution_bits), .begins(begins),
        .is_cold(unused_is_cold), .seed(seed), .may_step(launches), .busy(busy),
        .is_stepping(is_stepping), .improves(latches), .is_latching(1'b0), .found(found),
        .cost(latched_cost)
    );
    assign {writes_threshold, writes_cost} = {writes[THRESHOLDS], writes[COSTS]};
    wire unused_bits = &{writes, solution_from};

    // Bit t is high when a step of this run is at time t.
    reg [LEAD+DONE_AT:1] launched;
    wire [DONE_AT:0] is_live = launched[LEAD+DONE_AT:LEAD];
    always @(posedge clk) begin
        launched <= reset ? 0 : {launched[LEAD+DONE_AT-1:1], launches};
        is_stepping <= launches || launched != 0;
    end

    wire thaws_early, thaws;
    soac_lean_schedule #(.REPLICAS(REPLICAS), .PATIENCE(PATIENCE), .THAW(THAW)) schedule (
        .clk(clk), .launches(launches), .starts(starts), .thaws(thaws_early)
    );
    soac_delay #(.BITS(1), .CYCLES(LEAD - 2 + LACKS_AT)) pass_thaws (
        .clk(clk), .advance(1'b1), .in(thaws_early), .out(thaws)
    );
    soac_random random (
        .clk(clk), .takes_seed(begins), .seed(seed), .advance(is_live[0]), .state(noise)
    );

    wire [COPIES-1:0] is_feasible = ~is_broken & {COPIES{is_live[BROKEN_AT]}};
    wire [COPIES-1:0] was_feasible, is_offered;
    soac_delay #(.BITS(COPIES), .CYCLES(MELTS_AT - 1 - BROKEN_AT)) pass_to_melt (
        .clk(clk), .advance(1'b1), .in(is_feasible), .out(was_feasible)
    );
    soac_delay #(.BITS(COPIES), .CYCLES(1)) into_melts (
        .clk(clk), .advance(1'b1), .in(was_feasible | {COPIES{thaws}}), .out(melts)
    );

    wire [COPIES*NODES-1:0] offered_read_outs;
    soac_delay #(.BITS(COPIES), .CYCLES(COST_AT - BROKEN_AT)) pass_to_offer (
        .clk(clk), .advance(1'b1), .in(is_feasible), .out(is_offered)
    );
    soac_delay #(.BITS(COPIES * NODES), .CYCLES(COST_AT)) pass_read_outs (
        .clk(clk), .advance(1'b1), .in(read_outs), .out(offered_read_outs)
    );

    wire has_offer, improves, has_best;
    wire signed [COST_SUM-1:0] offered_cost, best_cost;
    wire [NODES-1:0] offered;
    soac_lean_cheapest #(.COPIES(COPIES), .NODES(NODES), .COST(COST_SUM)) cheapest (
        .clk(clk), .is_feasible(is_offered), .costs(cost_sums), .read_outs(offered_read_outs),
        .has_any(has_offer), .cost(offered_cost), .read_out(offered)
    );
    soac_best #(.COST(COST_SUM)) best (
        .clk(clk), .forgets(reset || begins), .offers(has_offer && is_live[OFFER_AT]),
        .offered(offered_cost), .improves(improves), .found(has_best), .cost(best_cost)
    );

    // The solution is latched a clock after the comparison, so that its enable has time to spread.
    reg [NODES-1:0] waiting;
    always @(posedge clk) begin
        waiting <= offered;
        if (latches) solution <= waiting;
        {latches, improved} <= reset ? 2'b00 : {improves, latches};
        {found, latched_cost} <= reset || begins ? 0 : {has_best, best_cost};
    end

    wire [COUNT-1:0] count_done;
    soac_delay #(.BITS(COUNT), .CYCLES(DONE_AT - REPLICAS)) pass_count (
        .clk(clk), .advance(1'b1), .in(count), .out(count_done)
    );
    assign step_done = is_live[DONE_AT];
    assign broken = {{(32 - COUNT) {1'b0}}, count_done};
    assign cost = {{(64 - COST_SUM) {latched_cost[COST_SUM-1]}}, latched_cost};
endmodule

`default_nettype wire
