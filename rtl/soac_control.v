// The registers that every architecture shares, and when a run begins and ends. It decodes each
// transfer of soac_axi, and tells the machine which region is written. docs/fpga.md has the map.
// A word's address is {region (4 bits), slice (2), index (18)}.
//
// A run: COMMAND is written -> begins -> busy -> may_step, until a STOP, the target or the
// deadline -> is_ending, until the step in hand is over -> not busy.
`default_nettype none

module soac_control #(
    parameter [16*32-1:0] FACTS = 0,    // registers 0 to 15, which describe the hardware
    parameter [16*32-1:0] ENTRIES = 0,  // for each of the 16 regions, how many entries it has
    parameter integer COST = 8,         // bits of a cost
    parameter integer GATHER = 1,       // bits of the solution that come in one clock: 1, 2, ... 32
    parameter integer LATENCY = 0       // clocks by which a step's result trails the step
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
    output reg  [31:0] value,

    output reg  [      15:0] writes,  // a bit for each region
    output wire [      17:0] solution_address,
    input  wire [GATHER-1:0] solution_bits,  // one clock later

    output reg         begins,    // for one clock
    output reg         is_cold,   // the run begins with a random start
    output reg  [30:0] seed,
    output reg         may_step,  // a step that begins now ends within the deadline
    output reg         busy,
    input  wire        is_stepping,  // a step is in hand, and the run must wait for it

    // From soac_best and the solution register.
    input wire                   improves,
    input wire                   is_latching,  // the solution is half written
    input wire                   found,
    input wire signed [COST-1:0] cost
);
    localparam [4:0] COMMAND = 16, STATUS = 17, SEED = 18, DEADLINE = 19, TARGET = 20, CYCLES = 21;
    localparam [4:0] FOUND_AT = 22, BEST = 23, UPDATES = 24, STEP_CYCLES = 25, FINGERPRINT = 26;
    localparam [1:0] COLD = 1, WARM = 2, STOP = 3;
    localparam [3:0] REGION_REGISTERS = 0, REGION_SOLUTION = 1;
    localparam integer FACT_ARCHITECTURE = 1, FACT_REPLICAS = 3, FACT_FINGERPRINT = 15;
    localparam IS_STREAM = FACTS[32*FACT_ARCHITECTURE];
    localparam [23:0] RING_CYCLES = FACTS[32*FACT_REPLICAS+:24];  // of a parallel machine's step
    localparam integer BEATS = 32 / GATHER;  // clocks to gather a word of the solution
    localparam [23:0] SPARE_CYCLES = 4;  // from the last step's end until `busy` falls

    wire [3:0] region = address[23:20];
    wire [1:0] slice = address[19:18];
    wire [17:0] index = address[17:0];
    wire [4:0] name = index[4:0];

    // Against a constant this is a few LUTs, where `<` would be a carry chain.
    function is_below(input [18:0] number, input [18:0] limit);
        integer place;
        begin
            is_below = 1'b0;
            for (place = 0; place < 19; place = place + 1)
                is_below = limit[place] ? !number[place] || is_below : !number[place] && is_below;
        end
    endfunction

    wire [15:0] holds_index;
    wire [31:0] fact[0:15];
    genvar at;
    generate
        for (at = 0; at < 16; at = at + 1) begin : regions
            assign holds_index[at] = is_below({1'b0, index}, ENTRIES[32*at+:19]);
            assign fact[at] = FACTS[32*at+:32];
        end
    endgenerate

    // While the machine runs, the one thing that can be written is the command to stop it.
    wire is_register = region == REGION_REGISTERS;
    wire is_input = name == COMMAND || name == SEED || name == DEADLINE || name == TARGET ||
        (IS_STREAM && (name == STEP_CYCLES || name == FINGERPRINT));
    wire is_stop = is_register && name == COMMAND && data[1:0] == STOP;
    assign may_write = holds_index[region] && region != REGION_SOLUTION &&
        (!is_register || is_input) && (!busy || is_stop);
    assign may_read = holds_index[region] && (is_register || region == REGION_SOLUTION);
    always @(posedge clk) writes <= !reset && asks_write && may_write ? 16'd1 << region : 0;

    localparam [COST-1:0] NO_TARGET = {1'b1, {(COST - 1) {1'b0}}};  // below any cost
    wire writes_register = writes[REGION_REGISTERS];
    wire signed [COST-1:0] target;
    soac_word #(.BITS(COST)) target_word (
        .clk(clk), .reset(reset), .at_reset(NO_TARGET), .write(writes_register && name == TARGET),
        .slice(slice), .data(data), .word(target)
    );

    reg [31:0] deadline, cycles, found_at, fingerprint;
    reg [23:0] step_cycles;
    reg [14:0] updates;
    reg [32:0] last_launch;  // the last cycle in which a step may begin; negative if there is none
    reg has_deadline, has_state, is_stopped, is_reached, is_ending;
    wire commands = writes_register && name == COMMAND;
    wire starts = commands && (data[1:0] == COLD || data[1:0] == WARM);
    wire is_late = has_deadline && (last_launch[32] || cycles == last_launch[31:0]);
    wire must_end = is_ending || is_stopped || is_reached || is_late;

    always @(posedge clk) begin
        if (writes_register && name == SEED) seed <= data[30:0];
        if (writes_register && name == DEADLINE) deadline <= data;
        if (writes_register && name == STEP_CYCLES && IS_STREAM) step_cycles <= data[23:0];
        if (writes_register && name == FINGERPRINT && IS_STREAM) fingerprint <= data;
        last_launch <= {1'b0, deadline} - {9'b0, step_cycles + (SPARE_CYCLES + LATENCY[23:0])};
        has_deadline <= deadline != 0;

        begins <= starts;
        if (starts) is_cold <= data[1:0] == COLD || !has_state;
        if (may_step) has_state <= 1'b1;
        if (commands) is_stopped <= data[1:0] == STOP || (is_stopped && !starts);
        is_reached <= !begins && found && cost <= target;
        may_step <= busy && !must_end;
        is_ending <= busy && must_end;
        busy <= begins || (busy && !(is_ending && !is_stepping));

        if (begins) cycles <= 0;
        else if (busy) cycles <= cycles + 1;
        if (improves) found_at <= cycles;
        if (begins || improves) updates <= updates + 1;

        if (reset) begin
            {begins, may_step, is_ending, busy, has_state, is_stopped} <= 0;
            {seed, deadline, cycles, found_at, updates} <= 0;
            step_cycles <= IS_STREAM ? 24'd0 : RING_CYCLES;
            fingerprint <= FACTS[32*FACT_FINGERPRINT+:32];
        end
    end

    wire [63:0] cost_wide = {{(64 - COST) {cost[COST-1]}}, cost};
    reg [31:0] named;
    always @*
        case (name)
            STATUS: named = {29'b0, is_reached, found, busy};
            CYCLES: named = cycles;
            FOUND_AT: named = found_at;
            BEST: named = slice[0] ? cost_wide[63:32] : cost_wide[31:0];
            UPDATES: named = {16'b0, updates, is_latching};
            STEP_CYCLES: named = {8'b0, step_cycles};
            FINGERPRINT: named = fingerprint;
            default: named = name[4] ? 0 : fact[name[3:0]];
        endcase

    // A word of the solution shifts in from the top.
    reg [5:0] beat;
    wire [GATHER+31:0] shifted = {solution_bits, value};
    wire unused_shifted = &shifted;
    assign solution_address = index << $clog2(BEATS) | {12'b0, beat & (BEATS[5:0] - 6'd1)};
    assign has_read = beat == BEATS[5:0] || is_register;
    always @(posedge clk) begin
        beat <= reads ? beat + 1 : 0;
        if (reads) value <= is_register ? named : shifted[GATHER+:32];
    end
endmodule

`default_nettype wire
