// All of the parallel machine but its gates, nodes and crossbars, which soac_top holds.
// docs/verilog.md has the block diagram.
//
// A step takes five clocks, and five replicas follow each other round the ring. A name's last
// digit is the clock of the step in which it is valid, so a delay's length is the difference of
// its two ends' digits, modulo 5.
//
//   clock  gates and nodes                 here
//   0      the crossbar into the gates     the read-out's cost is added up
//   1      mu, w and the knee              is it feasible, and does it lower the bound?
//   2      pull and hold                   g, and the judge's next state
//   3      the crossbar into the nodes     rho
//   4      the force, p and x              a better read-out is stored
//   5      clock 0 of the next step        step_done
`default_nettype none

module soac_parallel #(
    parameter [16*32-1:0] FACTS = 0, ENTRIES = 0,  // see soac_control
    // The word lengths; docs/verilog.md describes them.
    parameter integer SIGNAL = 10, RATE = 18, OPERAND = 16, RANGE = 6,
    parameter integer NODES = 1,
    parameter integer COST_SUM = 8, COUNT = 4, EXCESS_SUM = 24,  // bits of the sums over all cells
    parameter [8:0] RHO_GAIN = 205,  // these three are ports of soac_objective
    parameter [4:0] RHO_SHIFT = 0,
    parameter [11:0] G_SCALE = 0,
    parameter [15:0] PATIENCE = 2048,  // see soac_judge
    parameter [32*32-1:0] SETS = 0,  // four parameter sets of eight words
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer LEAK = RATE - 3, DELTA = RATE - 6, G = OPERAND + 1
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

    // To and from the cells.
    output wire                         advance,
    output wire        [          15:0] writes,
    output wire        [      LEAK-1:0] leak_0,
    input  wire        [     NODES-1:0] read_out_0,
    input  wire        [4*COST_SUM-1:0] costs_0,  // in four parts
    output wire                         start_1,
    output wire        [     DELTA-1:0] delta_1,
    output wire        [      LEAK-1:0] alpha_delta_1,
    input  wire        [     COUNT-1:0] broken_1,
    input  wire signed [EXCESS_SUM-1:0] excess_sum_2,
    output wire        [         G-1:0] g_3,
    output wire                         start_4,
    output wire        [          31:0] random_4,

    // As the ports of soac_top.
    output wire                    busy,
    output reg                     step_done,
    output wire        [     31:0] broken,
    output reg                     improved,
    output wire                    found,
    output wire signed [     63:0] cost,
    output reg         [NODES-1:0] solution
);
    localparam integer STYLE_PARALLEL = 0;
    localparam integer RING = 5;  // clocks of a step
    localparam integer LOG_G = RATE + 5, RHO = RATE - 4, JUDGE = COST_SUM + 45;  // bits
    // The words of a parameter set. The first four are the rates of log g, at {feasible, over}.
    localparam [2:0] SET_G_START = 4, SET_ALPHA = 5, SET_DELTA = 6;
    localparam integer ALL_SET_WORDS = 32;  // four sets of eight

    wire begins, is_cold, improves;
    wire [30:0] seed;
    wire signed [COST_SUM-1:0] best_cost;
    wire [17:0] solution_address;
    wire [NODES+31:0] solution_from = {32'b0, solution} >> {solution_address, 5'b0};
    reg [31:0] solution_bits;
    always @(posedge clk) solution_bits <= solution_from[31:0];
    soac_control #(.FACTS(FACTS), .ENTRIES(ENTRIES), .COST(COST_SUM), .GATHER(32)) control (
        .clk(clk), .reset(reset), .address(address), .data(data), .asks_write(asks_write),
        .reads(reads), .may_write(may_write), .may_read(may_read), .has_read(has_read),
        .value(value), .writes(writes), .solution_address(solution_address),
        .solution_bits(solution_bits), .begins(begins), .is_cold(is_cold), .seed(seed),
        .may_step(advance), .busy(busy), .is_stepping(1'b0), .improves(improves),
        .is_latching(1'b0), .found(found), .cost(best_cost)
    );

    // Steps that the last run left in the ring finish, but are not judged.
    reg [RING-1:0] is_live;
    reg [1:0] first_set;
    always @(posedge clk)
        if (reset || begins) {is_live, first_set} <= 0;
        else if (advance) {is_live, first_set} <= {is_live[RING-2:0], 1'b1, first_set + 2'd1};
    soac_random random (
        .clk(clk), .takes_seed(begins), .seed(seed), .advance(advance && is_live[RING-1]),
        .state(random_4)
    );

    wire [LOG_G-1:0] word[0:ALL_SET_WORDS-1];
    genvar at;
    generate
        for (at = 0; at < ALL_SET_WORDS; at = at + 1) begin : sets
            assign word[at] = SETS[32*at+:LOG_G];
        end
    endgenerate

    // The parameter set and the start are the judge's three lowest bits.
    wire [JUDGE-1:0] first, judge_0, judge_1, judge_2, judge_next, judge_4;
    wire [JUDGE-1:0] entering = is_live[RING-1] ? judge_4 : first;
    wire [RHO-1:0] rho_1, rho_4;
    wire [LOG_G-1:0] delta = word[{entering[2:1], SET_DELTA}];
    wire [LOG_G-1:0] delta_0 = word[{judge_0[2:1], SET_DELTA}];
    wire [LOG_G-1:0] alpha_delta_0 = word[{judge_0[2:1], SET_ALPHA}] + delta_0;
    wire unused_bits = &{solution_from, delta, alpha_delta_0};
    soac_delay #(.BITS(JUDGE + LEAK), .CYCLES(1)) into_0 (
        .clk(clk), .advance(advance),
        .in({entering, {1'b0, rho_4} + delta[LEAK-1:0]}),
        .out({judge_0, leak_0})
    );
    soac_delay #(.BITS(JUDGE + DELTA + LEAK), .CYCLES(1)) into_1 (
        .clk(clk), .advance(advance),
        .in({judge_0, delta_0[DELTA-1:0], alpha_delta_0[LEAK-1:0]}),
        .out({judge_1, delta_1, alpha_delta_1})
    );

    // The verdict comes in clock 1, so that clock 2 has time for g.
    wire signed [COST_SUM-1:0] cost_1, cost_2, cost_4;
    wire [1:0] set_index;
    wire is_over, lowers_2, lowers_4, start_2;
    wire is_feasible = !start_1 && broken_1 == 0;
    wire [COST_SUM-1:0] part[0:3];
    soac_delay #(.BITS(4 * COST_SUM), .CYCLES(1)) pass_cost (
        .clk(clk), .advance(advance), .in(costs_0), .out({part[0], part[1], part[2], part[3]})
    );
    assign cost_1 = (part[0] + part[1]) + (part[2] + part[3]);
    // verilator lint_off PINMISSING
    soac_judge #(.COST(COST_SUM)) verdict (
        .patience(PATIENCE), .is_cold(is_cold), .first_set(first_set), .first(first),
        .state(judge_1), .cost(cost_1), .start(start_1), .set_index(set_index), .is_over(is_over),
        .lowers(1'b0)
    );
    soac_judge #(.COST(COST_SUM)) judge (
        .patience(PATIENCE), .is_cold(is_cold), .first_set(first_set), .state(judge_2),
        .cost(cost_2), .start(start_2), .lowers(lowers_2), .next(judge_next)
    );
    // verilator lint_on PINMISSING

    wire [COUNT-1:0] broken_2, broken_5;
    wire [LOG_G-1:0] rate_1 =
        word[{set_index, start_1 ? SET_G_START : {1'b0, is_feasible, is_over}}];
    wire [LOG_G-1:0] rate_2;
    soac_delay #(.BITS(JUDGE + COUNT + COST_SUM + LOG_G + 1), .CYCLES(1)) into_2 (
        .clk(clk), .advance(advance),
        .in({judge_1, start_1 ? {COUNT{1'b0}} : broken_1, cost_1, rate_1, is_feasible && !is_over}),
        .out({judge_2, broken_2, cost_2, rate_2, lowers_2})
    );

    wire signed [LOG_G-1:0] log_g_1, log_g_3;
    soac_objective #(
        .STYLE(STYLE_PARALLEL), .SIGNAL(SIGNAL), .RATE(RATE), .OPERAND(OPERAND), .RANGE(RANGE),
        .EXCESS_SUM(EXCESS_SUM)
    ) objective (
        .clk(clk), .advance(advance), .prepare(1'b0), .rho_gain(RHO_GAIN), .rho_shift(RHO_SHIFT),
        .g_scale(G_SCALE), .start(start_2), .excess_sum(excess_sum_2), .log_g(log_g_1),
        .rate(rate_2), .rho(rho_1), .rho_next(rho_4), .log_g_next(log_g_3),
        .log_g_taken(log_g_3), .g(g_3)
    );
    // These two go on round the ring, to the replica's next step.
    soac_delay #(.BITS(LOG_G), .CYCLES(3)) pass_g (
        .clk(clk), .advance(advance), .in(log_g_3), .out(log_g_1)
    );
    soac_delay #(.BITS(RHO), .CYCLES(2)) pass_rho (
        .clk(clk), .advance(advance), .in(rho_4), .out(rho_1)
    );
    soac_delay #(.BITS(JUDGE + COST_SUM + 2), .CYCLES(2)) into_4 (
        .clk(clk), .advance(advance),
        .in({judge_next, cost_2, lowers_2, start_2}),
        .out({judge_4, cost_4, lowers_4, start_4})
    );

    wire [NODES-1:0] read_out_4;
    wire finishes = advance && is_live[RING-1];
    soac_delay #(.BITS(NODES), .CYCLES(4)) pass_read_out (
        .clk(clk), .advance(advance), .in(read_out_0), .out(read_out_4)
    );
    soac_delay #(.BITS(COUNT), .CYCLES(3)) pass_broken (
        .clk(clk), .advance(advance), .in(broken_2), .out(broken_5)
    );
    soac_best #(.COST(COST_SUM)) best (
        .clk(clk), .forgets(reset || begins), .offers(finishes && lowers_4), .offered(cost_4),
        .improves(improves), .found(found), .cost(best_cost)
    );
    always @(posedge clk) begin
        {step_done, improved} <= reset ? 2'b00 : {finishes, improves};
        if (reset) solution <= 0;
        else if (improves) solution <= read_out_4;
    end
    assign broken = {{(32 - COUNT) {1'b0}}, broken_5};
    assign cost = {{(64 - COST_SUM) {best_cost[COST_SUM-1]}}, best_cost};
endmodule

`default_nettype wire
