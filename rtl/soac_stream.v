// The stream machine: the circuit is data in block RAM, and LANES terminals pass in each clock.
// docs/verilog.md has the block diagram. A step runs once through the schedule:
//
//   launches                                   turns                              closes
//   |  the gates' half      |  idle slots      |  the nodes' half  |  idle slots  |
//   |  x -> sums -> gates   |  the gates drain |  pull, hold ->    |  the nodes   |
//   |                       |  judge, rho, g   |  sums -> nodes    |  drain       |
//
// The schedule has idle slots wherever a pipeline must empty, so every step is equally long.
// With PORTS it is a wide stream, whose lanes and first half are those of soac_wide.
`default_nettype none

module soac_stream #(
    parameter [16*32-1:0] FACTS = 0, ENTRIES = 0,  // see soac_control
    parameter integer STYLE = 1,  // see soac_multiply; any but parallel
    // The word lengths; docs/verilog.md describes them.
    parameter integer VOLTAGE = 10, SIGNAL = 10, COEFFICIENT = 10, GAIN = 4, RATE = 18,
    parameter integer OPERAND = 16, RANGE = 6,
    // The capacity; docs/fpga.md describes it. GATES and NODES are multiples of LANES.
    parameter integer LANES = 1, GATES = 8, NODES = 64, KINDS = 2, SLOTS = 64,
    parameter integer WEIGHT_BITS = 7, COST_BITS = 9, SUM_BITS = 5,
    parameter integer PORTS = 0, QUEUE = 512  // of each lane of a wide stream; see soac_wide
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

    // As the ports of soac_top.
    output wire               busy,
    output reg                step_done,
    output wire        [31:0] broken,
    output reg                improved,
    output wire               found,
    output wire signed [63:0] cost
);
    localparam integer STYLE_STREAM = 1;
    localparam IS_COMPACT = STYLE > STYLE_STREAM, IS_WIDE = PORTS > 0;
    localparam integer PASS = IS_COMPACT ? 0 : 1;  // a compact stream does without pass_* delays

    localparam integer REGION_SETS = 7, REGION_SETTINGS = 9;
    // The words of the settings. soac_wide has the later ones.
    localparam [3:0] SETTING_TURN_MARK = 0, SETTING_END_MARK = 1, SETTING_BETA = 2;
    localparam [3:0] SETTING_FADE = 3, SETTING_FRICTION = 4, SETTING_GROWTH = 5, SETTING_ZETA = 6;
    localparam [3:0] SETTING_START_MASK = 7, SETTING_RHO_GAIN = 8, SETTING_RHO_SHIFT = 9;
    localparam [3:0] SETTING_G_SCALE = 10, SETTING_PATIENCE = 11, SETTING_RESTARTS = 12;
    // The words of a parameter set. The first four are the rates of log g, at {feasible, over}.
    localparam [2:0] SET_G_START = 4, SET_ALPHA = 5, SET_DELTA = 6;
    localparam integer ALL_SET_WORDS = 32;  // four sets of eight

    // Clocks: that soac_objective needs before the turn, and that a compact cell is in use for.
    localparam integer OBJECTIVE_CLOCKS = 8;
    localparam [4:0] GATE_COOLING = 16, NODE_COOLING = 13;

    // Bits.
    localparam integer FACTOR = GAIN + 4, GROWTH = RATE - 4, ZETA = RATE - 9;
    localparam integer LEAK = RATE - 3, DELTA = RATE - 6, RHO = RATE - 4;
    localparam integer LOG_G = RATE + 5, G = OPERAND + 1;
    localparam integer PULL = RANGE + SIGNAL + 4, HOLD = OPERAND - 1, EXCESS = RANGE + SIGNAL + 3;
    localparam integer OFFER = (PULL > VOLTAGE + 2 ? PULL : VOLTAGE + 2) + HOLD;
    localparam integer COUNT = $clog2(GATES + 1), EXCESS_SUM = COUNT + EXCESS;
    localparam integer COST_SUM = $clog2(NODES) + COST_BITS + 2, JUDGE = COST_SUM + 45;
    localparam integer LANE = $clog2(LANES);
    localparam integer SLOT = $clog2(IS_WIDE ? 2 * SLOTS + NODES / LANES + 64 : SLOTS);  // or clock

    wire begins, is_cold, may_step, improves;
    reg is_stepping;
    reg latches;  // the nodes' half stores the read-out as the best solution
    wire [15:0] writes;
    wire [30:0] seed;
    wire [17:0] solution_address;
    wire [LANES-1:0] solution_bits;
    wire signed [COST_SUM-1:0] best_cost;
    soac_control #(.FACTS(FACTS), .ENTRIES(ENTRIES), .COST(COST_SUM), .GATHER(LANES)) control (
        .clk(clk), .reset(reset), .address(address), .data(data), .asks_write(asks_write),
        .reads(reads), .may_write(may_write), .may_read(may_read), .has_read(has_read),
        .value(value), .writes(writes), .solution_address(solution_address),
        .solution_bits(solution_bits), .begins(begins), .is_cold(is_cold), .seed(seed),
        .may_step(may_step), .busy(busy), .is_stepping(is_stepping), .improves(improves),
        .is_latching(latches), .found(found), .cost(best_cost)
    );
    wire [1:0] slice = address[19:18];
    wire [17:0] index = address[17:0], entry = index >> LANE;

    reg [SLOT-1:0] turn_mark, end_mark;  // nine slots before the turn, and two before the end
    reg [FACTOR-1:0] beta, fade, friction;
    reg [GROWTH-1:0] growth;
    reg [ZETA-1:0] zeta;
    reg [VOLTAGE-1:0] start_mask;
    reg [8:0] rho_gain;
    reg [4:0] rho_shift;
    reg [11:0] g_scale;
    reg [15:0] patience;
    reg [3:0] melting;  // for each parameter set: it begins from the best solution
    reg is_steady;  // every wait is the patience
    always @(posedge clk)
        if (writes[REGION_SETTINGS])
            case (index[3:0])
                SETTING_TURN_MARK: turn_mark <= data[SLOT-1:0];
                SETTING_END_MARK: end_mark <= data[SLOT-1:0];
                SETTING_BETA: beta <= data[FACTOR-1:0];
                SETTING_FADE: fade <= data[FACTOR-1:0];
                SETTING_FRICTION: friction <= data[FACTOR-1:0];
                SETTING_GROWTH: growth <= data[GROWTH-1:0];
                SETTING_ZETA: zeta <= data[ZETA-1:0];
                SETTING_START_MASK: start_mask <= data[VOLTAGE-1:0];
                SETTING_RHO_GAIN: rho_gain <= data[8:0];
                SETTING_RHO_SHIFT: rho_shift <= data[4:0];
                SETTING_G_SCALE: g_scale <= data[11:0];
                SETTING_PATIENCE: patience <= data[15:0];
                SETTING_RESTARTS: {is_steady, melting} <= data[4:0];
                default: ;
            endcase

    // The sequence of a step. A compact stream waits before it ends a row while its cell is in use.
    reg [SLOT-1:0] slot_address;
    reg [4:0] cooling;
    reg [3:0] opened;  // bit k: the step opened k clocks ago
    reg [OBJECTIVE_CLOCKS-1:0] nears_turn;
    reg has_fetched, turns, closes, serves_nodes;
    wire [LANES-1:0] fetched_last;
    wire ends_row = has_fetched && |fetched_last;
    wire waits = IS_COMPACT && ends_row && cooling != 0;
    wire [SLOT+17:0] bus_slot = {{SLOT{1'b0}}, entry};
    wire unused_slot = &bus_slot;
    wire launches = may_step && (!is_stepping || closes);
    always @(posedge clk) begin
        if (launches) slot_address <= 0;
        else if (!is_stepping) slot_address <= bus_slot[SLOT-1:0];
        else if (!waits) slot_address <= slot_address + 1;
        is_stepping <= !reset && (launches || (is_stepping && !closes));
        has_fetched <= is_stepping;
        cooling <= !is_stepping ? 0 : cooling != 0 ? cooling - 1 : !ends_row ? 0 :
            serves_nodes ? NODE_COOLING : GATE_COOLING;
        opened <= {opened[2:0], launches};
        nears_turn <=
            is_stepping ? {nears_turn[OBJECTIVE_CLOCKS-2:0], slot_address == turn_mark} : 0;
        turns <= nears_turn[OBJECTIVE_CLOCKS-1];
        closes <= is_stepping && slot_address == end_mark;
        serves_nodes <= !launches && (serves_nodes || nears_turn[OBJECTIVE_CLOCKS-1]);
        latches <= is_stepping && !closes && (latches || improves);
        {step_done, improved} <= reset ? 2'b00 : {closes, closes && latches};
    end

    wire [31:0] random;
    soac_random generator (
        .clk(clk), .takes_seed(begins), .seed(seed), .advance(closes), .state(random)
    );

    // The table of parameter sets gives delta and alpha as a step opens, and then the rate of g.
    reg [JUDGE-1:0] judge_state;
    wire [JUDGE-1:0] judge_first, judge_next;
    wire is_cooling;  // the judge's patience does not run meanwhile
    reg start, melts, is_feasible, is_over;
    wire start_due, is_over_due;
    wire [1:0] set_index;
    wire [LOG_G-1:0] word_read, word;
    wire [2:0] word_name = opened[0] ? SET_DELTA : opened[1] ? SET_ALPHA :
        start ? SET_G_START : {1'b0, is_feasible, is_over};
    soac_table #(.BITS(LOG_G), .DEPTH(ALL_SET_WORDS)) sets (
        .clk(clk), .write(writes[REGION_SETS]), .write_address(index[4:0]), .slice(slice),
        .data(data), .read(is_stepping), .read_address({set_index, word_name}), .out(word_read)
    );
    soac_delay #(.BITS(LOG_G), .CYCLES(PASS)) pass_word (
        .clk(clk), .advance(1'b1), .in(word_read), .out(word)
    );

    reg [DELTA-1:0] delta;
    reg [LEAK-1:0] alpha_delta, leak;
    reg [RHO-1:0] rho;
    reg signed [LOG_G-1:0] log_g;
    wire [G-1:0] g;
    wire [LEAK-1:0] wide_delta = {{(LEAK - DELTA) {1'b0}}, delta};
    always @(posedge clk) begin
        if (opened[0]) start <= start_due;
        if (opened[0]) melts <= IS_WIDE && start_due && found && melting[set_index];
        if (opened[1+PASS]) delta <= word[DELTA-1:0];
        if (opened[2+PASS]) alpha_delta <= word[LEAK-1:0] + wide_delta;
        leak <= {1'b0, rho} + wide_delta;
    end

    wire [LANES*OFFER-1:0] offers;
    wire [COUNT+EXCESS_SUM+COST_SUM-1:0] totals_due;
    genvar at;
    generate
        if (IS_WIDE) begin : widened
            localparam integer REGION_STAGES = 10;
            assign {offers, fetched_last} = 0;
            wire unused_in_wide = &{offers, beta, fade, friction, growth, zeta};
            wire [$clog2(KINDS)-1:0] first_kind;
            wire [FACTOR-1:0] stage_beta, stage_fade, stage_friction;
            wire [GROWTH-1:0] stage_growth;
            wire [ZETA-1:0] stage_zeta;
            soac_cooling #(.RATES(3 * FACTOR + GROWTH + ZETA), .KIND_INDEX($clog2(KINDS))) stages (
                .clk(clk), .write(writes[REGION_STAGES]), .index(index[3:0]), .slice(slice),
                .data(data), .begins(begins), .opens(opened[0]), .turns(turns),
                .ends(judge_next[0]), .first_kind(first_kind), .is_cooling(is_cooling),
                .rates({stage_zeta, stage_growth, stage_friction, stage_fade, stage_beta})
            );
            soac_wide #(
                .VOLTAGE(VOLTAGE), .SIGNAL(SIGNAL), .COEFFICIENT(COEFFICIENT), .GAIN(GAIN),
                .RATE(RATE), .OPERAND(OPERAND), .RANGE(RANGE), .LANES(LANES), .PORTS(PORTS),
                .GATES(GATES), .NODES(NODES), .KINDS(KINDS), .SLOTS(SLOTS), .QUEUE(QUEUE),
                .WEIGHT_BITS(WEIGHT_BITS), .COST_BITS(COST_BITS), .SUM_BITS(SUM_BITS),
                .COUNT(COUNT), .EXCESS_SUM(EXCESS_SUM), .COST_SUM(COST_SUM)
            ) wide (
                .clk(clk), .is_idle(!is_stepping), .bus_writes(writes), .bus_index(index),
                .bus_slice(slice), .bus_data(data), .solution_address(solution_address),
                .solution_bits(solution_bits), .opens(opened[0]), .turns(turns), .latches(latches),
                .first_kind(first_kind), .beta(stage_beta), .fade(stage_fade),
                .friction(stage_friction), .growth(stage_growth), .zeta(stage_zeta),
                .start_mask(start_mask), .start(start), .melts(melts), .leak(leak), .delta(delta),
                .alpha_delta(alpha_delta), .g(g), .random(random),
                .broken_total(totals_due[EXCESS_SUM+COST_SUM+:COUNT]),
                .excess_total(totals_due[COST_SUM+:EXCESS_SUM]),
                .cost_total(totals_due[COST_SUM-1:0])
            );
        end else begin : plain
            assign is_cooling = 1'b0;
            wire unused_queue = QUEUE > 0;
        end
        for (at = 0; at < (IS_WIDE ? 0 : LANES); at = at + 1) begin : lanes
            localparam integer REGION_KIND_CONSTANTS = 6;
            wire is_addressed = index - (entry << LANE) == at;
            wire [COUNT-1:0] broken_sum, broken_total;
            wire [EXCESS_SUM-1:0] excess_sum, excess_total;
            wire [COST_SUM-1:0] cost_sum, cost_total;
            soac_lane #(
                .STYLE(STYLE), .VOLTAGE(VOLTAGE), .SIGNAL(SIGNAL), .COEFFICIENT(COEFFICIENT),
                .GAIN(GAIN), .RATE(RATE), .OPERAND(OPERAND), .RANGE(RANGE), .LANES(LANES),
                .GATES(GATES / LANES), .NODES(NODES / LANES), .KINDS(KINDS), .SLOTS(SLOTS),
                .WEIGHT_BITS(WEIGHT_BITS), .COST_BITS(COST_BITS), .SUM_BITS(SUM_BITS),
                .COUNT(COUNT), .EXCESS_SUM(EXCESS_SUM), .COST_SUM(COST_SUM)
            ) lane (
                .clk(clk), .is_idle(!has_fetched),
                .writes(is_addressed ? writes : writes & 16'd1 << REGION_KIND_CONSTANTS),
                .entry(entry), .kind_entry(index), .slice(slice), .data(data),
                .solution_address(solution_address), .solution_bit(solution_bits[at]),
                .slot_address(slot_address), .fetches(!waits), .fetched_last(fetched_last[at]),
                .issues(has_fetched && !waits), .opens(opened[0]), .turns(turns),
                .serves_nodes(serves_nodes), .latches(latches), .offer(offers[at*OFFER+:OFFER]),
                .offers(offers), .beta(beta), .fade(fade), .friction(friction), .growth(growth),
                .zeta(zeta), .start_mask(start_mask), .start(start), .leak(leak), .delta(delta),
                .alpha_delta(alpha_delta), .g(g), .random(random), .broken_sum(broken_sum),
                .excess_sum(excess_sum), .cost_sum(cost_sum)
            );
            if (at == 0) begin : first
                assign broken_total = broken_sum;
                assign excess_total = excess_sum;
                assign cost_total = cost_sum;
            end else begin : later
                assign broken_total = lanes[at-1].broken_total + broken_sum;
                assign excess_total = lanes[at-1].excess_total + excess_sum;
                assign cost_total = lanes[at-1].cost_total + cost_sum;
            end
            if (at == LANES - 1) begin : last
                assign totals_due = {broken_total, excess_total, cost_total};
            end
        end
    endgenerate

    wire [COUNT-1:0] count;
    wire signed [EXCESS_SUM-1:0] excess;
    wire signed [COST_SUM-1:0] read_out_cost;
    soac_delay #(.BITS(COUNT + EXCESS_SUM + COST_SUM), .CYCLES(PASS)) totals (
        .clk(clk), .advance(1'b1), .in(totals_due), .out({count, excess, read_out_cost})
    );

    // By the turn these have settled on the gates' results.
    wire [RHO-1:0] rho_next;
    wire signed [LOG_G-1:0] log_g_next;
    wire lowers = is_feasible && !is_over;
    // An odd round of Luby's sequence is a single wait.
    localparam integer ROUND_AT = 13, TICKS_AT = 29;  // in the judge's state
    wire [JUDGE-1:0] held_ticks = {{(JUDGE - 16) {1'b0}}, {16{is_cooling}}} << TICKS_AT;
    wire [JUDGE-1:0] odd_round = {{(JUDGE - 1) {1'b0}}, IS_WIDE && is_steady} << ROUND_AT;
    soac_judge #(.COST(COST_SUM)) judge (
        .patience(is_cooling ? 16'd0 : patience), .is_cold(is_cold), .first_set(2'd0),
        .first(judge_first), .state(judge_state | odd_round), .cost(read_out_cost),
        .start(start_due), .set_index(set_index), .is_over(is_over_due), .lowers(lowers),
        .next(judge_next)
    );
    soac_objective #(
        .STYLE(STYLE), .SIGNAL(SIGNAL), .RATE(RATE), .OPERAND(OPERAND), .RANGE(RANGE),
        .EXCESS_SUM(EXCESS_SUM)
    ) objective (
        .clk(clk), .advance(1'b1), .prepare(nears_turn[0]),
        .rho_gain(rho_gain), .rho_shift(rho_shift), .g_scale(g_scale),
        .start(start), .excess_sum(excess), .log_g(log_g), .rate(word), .rho(rho),
        .rho_next(rho_next), .log_g_next(log_g_next), .log_g_taken(log_g), .g(g)
    );
    soac_best #(.COST(COST_SUM)) best (
        .clk(clk), .forgets(reset || begins), .offers(turns && lowers), .offered(read_out_cost),
        .improves(improves), .found(found), .cost(best_cost)
    );
    always @(posedge clk) begin
        {is_feasible, is_over} <= {!start && count == 0, is_over_due};
        if (begins) judge_state <= judge_first;
        else if (turns) judge_state <= judge_next & ~held_ticks;
        if (turns && !melts) {rho, log_g} <= {rho_next, log_g_next};
    end

    assign broken = {{(32 - COUNT) {1'b0}}, count};
    assign cost = {{(64 - COST_SUM) {best_cost[COST_SUM-1]}}, best_cost};
endmodule

`default_nettype wire
