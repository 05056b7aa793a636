// The gates of one lane of a wide stream. They pass through one cell in order, one in each clock
// at best. Any port may bring the gate in hand a terminal, and take its outputs later.
//
//   clock   7               8               9            10          17
//   terms of a lane --> of all lanes --> of the row --> b less that -> soac_gate -> queue
//           row ------> constants and state ----------------------------^      |
//                                     ^----------------------------------------+
//
// Clocks count as in soac_wide. The outputs wait in the queue until their row is scattered.
`default_nettype none

module soac_wide_gates #(
    // The word lengths; docs/verilog.md describes them.
    parameter integer VOLTAGE = 10, SIGNAL = 10, GAIN = 4, RATE = 18, OPERAND = 16, RANGE = 6,
    parameter integer LANES = 2, GATES = 4, KINDS = 2,  // the gates of this lane
    parameter integer QUEUE = 512,  // the most rows that wait to be scattered: a power of two
    // Bits: of the fraction of a, of a weight, and of the sums.
    parameter integer A_FRACTION = 7, WEIGHT = 9, LACK = 14, SHORTFALL = 24,
    parameter integer COUNT = 4, EXCESS_SUM = 24,
    // Bits of the other ports. These follow from the above, and are not to be set.
    parameter integer PULL = RANGE + SIGNAL + 4, HOLD = OPERAND - 1,
    parameter integer FACTOR = GAIN + 4, LEAK = RATE - 3, DELTA = RATE - 6,
    parameter integer KIND_INDEX = $clog2(KINDS)
) (
    input wire clk,

    // The bus. A bit of `writes` for each region, and the entry within this lane.
    input wire [15:0] writes,
    input wire [17:0] entry,
    input wire [17:0] kind_entry,
    input wire [ 1:0] slice,
    input wire [31:0] data,

    input wire opens,
    input wire gathers_last,   // the slot ends a row; in clock 2
    input wire scatters_last,  // likewise

    // From every lane, in clock 7: what its ports have for this one.
    input wire [LANES*SHORTFALL-1:0] terms,
    input wire [LANES*LACK-1:0] counted,
    output reg [PULL+HOLD-1:0] offer,  // in clock 5 of the scattering

    // What all cells share.
    input wire [KIND_INDEX-1:0] first_kind,  // of this stage; see soac_cooling
    input wire [    FACTOR-1:0] beta,
    input wire [    FACTOR-1:0] fade,
    input wire                  start,
    input wire                  melts,  // that start leaves the memories as they are
    input wire [      LEAK-1:0] leak,
    input wire [     DELTA-1:0] delta,
    input wire [      LEAK-1:0] alpha_delta,

    output reg        [     COUNT-1:0] broken_sum,
    output reg signed [EXCESS_SUM-1:0] excess_sum
);
    localparam integer STYLE_STREAM = 1;
    localparam integer REGION_THRESHOLDS = 2, REGION_GATE_KINDS = 4, REGION_KIND_CONSTANTS = 6;
    localparam integer ENTERS = 10, JUDGED = ENTERS + 2, LEAVES = ENTERS + 7;  // clocks

    // Bits.
    localparam integer MU = SIGNAL + 8, W = RANGE + RATE, EXCESS = RANGE + SIGNAL + 3;
    localparam integer KIND = 4 * SIGNAL + 2 * GAIN + 35;
    localparam integer GATE = $clog2(GATES);
    localparam integer QUEUED = GATE < $clog2(QUEUE) ? GATE : $clog2(QUEUE);

    wire unused_bus = &{writes, entry, kind_entry};

    reg [LEAVES:3] ended;  // bit k: the slot that is in clock k ends a row
    reg [GATE-1:0] row_7, row_8, row_out;
    reg [QUEUED-1:0] row_scattered;
    reg ends_scattering;
    always @(posedge clk) begin
        {ended, ends_scattering} <= {ended[LEAVES-1:3], gathers_last, scatters_last};
        row_8 <= row_7;
        if (ended[7]) row_7 <= row_7 + 1;
        if (ended[LEAVES]) row_out <= row_out + 1;
        if (ends_scattering) row_scattered <= row_scattered + 1;
        if (opens) {row_7, row_out, row_scattered} <= 0;
    end

    wire [SHORTFALL-1:0] slot_term;
    wire [LACK-1:0] slot_count;
    soac_total #(.COUNT(LANES), .IN(SHORTFALL), .OUT(SHORTFALL)) add_terms (
        .clk(clk), .in(terms), .out(slot_term)
    );
    soac_total #(.COUNT(LANES), .IN(LACK), .OUT(LACK)) add_counts (
        .clk(clk), .in(counted), .out(slot_count)
    );

    wire [LACK-2:0] threshold_read;
    wire [KIND_INDEX-1:0] kind_index_read;
    wire [KIND-1:0] kind;
    wire [MU+W-1:0] gate_read, gate_next;
    wire [PULL+HOLD-1:0] outputs_next, outputs_read;
    reg signed [LACK-2:0] threshold;
    reg [KIND_INDEX-1:0] kind_index;
    reg [MU+W-1:0] gate_state;
    soac_table #(.BITS(LACK - 1), .DEPTH(GATES)) thresholds (
        .clk(clk), .write(writes[REGION_THRESHOLDS]), .write_address(entry[GATE-1:0]),
        .slice(slice), .data(data), .read(1'b1), .read_address(row_7), .out(threshold_read)
    );
    soac_table #(.BITS(KIND_INDEX), .DEPTH(GATES)) gate_kinds (
        .clk(clk), .write(writes[REGION_GATE_KINDS]), .write_address(entry[GATE-1:0]),
        .slice(slice), .data(data), .read(1'b1), .read_address(row_7), .out(kind_index_read)
    );
    soac_table #(.BITS(KIND), .DEPTH(KINDS)) kinds (
        .clk(clk), .write(writes[REGION_KIND_CONSTANTS]),
        .write_address(kind_entry[KIND_INDEX-1:0]), .slice(slice), .data(data), .read(1'b1),
        .read_address(kind_index), .out(kind)
    );
    soac_ram #(.BITS(MU + W), .DEPTH(GATES)) gates (
        .clk(clk), .write(ended[LEAVES] && !melts), .write_address(row_out), .in(gate_next),
        .read(1'b1), .read_address(row_8), .out(gate_read)
    );
    // The head of the queue is read while it is written only in slots that take nothing from it.
    soac_ram #(.BITS(PULL + HOLD), .DEPTH(1 << QUEUED)) queue (
        .clk(clk), .write(ended[LEAVES]), .write_address(row_out[QUEUED-1:0]), .in(outputs_next),
        .read(1'b1), .read_address(row_scattered), .out(outputs_read)
    );

    wire signed [SHORTFALL-1:0] offset;
    reg signed [SHORTFALL-1:0] row_term, shortfall;
    reg signed [LACK-1:0] row_count, lack;
    wire begins_row = opens || ended[9];
    soac_shift #(.IN(LACK - 1), .SHIFT(WEIGHT - 2 - A_FRACTION - VOLTAGE), .OUT(SHORTFALL)) align (
        .in(threshold), .out(offset)
    );
    always @(posedge clk) begin
        row_term <= begins_row ? slot_term : row_term + slot_term;
        row_count <= begins_row ? slot_count : row_count + slot_count;
        {threshold, gate_state} <= {threshold_read, gate_read};
        kind_index <= first_kind + kind_index_read;
        shortfall <= offset - row_term;
        lack <= {threshold[LACK-2], threshold} - row_count;
        offer <= outputs_read;
    end

    wire broken;
    wire signed [EXCESS-1:0] excess;
    soac_gate #(
        .STYLE(STYLE_STREAM), .SIGNAL(SIGNAL), .GAIN(GAIN), .RATE(RATE), .OPERAND(OPERAND),
        .RANGE(RANGE), .SHORTFALL(SHORTFALL), .SHORTFALL_FRACTION(A_FRACTION + VOLTAGE), .LACK(LACK)
    ) gate (
        .clk(clk), .advance(1'b1), .enters(1'b0),
        .kind(kind), .beta(beta), .fade(fade), .mu(gate_state[W+:MU]),
        .w(gate_state[W-1:0]), .shortfall(shortfall), .lack(lack), .leak(leak), .start(start),
        .delta(delta), .alpha_delta(alpha_delta), .broken(broken), .excess(excess),
        .mu_next(gate_next[W+:MU]), .w_next(gate_next[W-1:0]), .pull(outputs_next[HOLD+:PULL]),
        .hold(outputs_next[HOLD-1:0])
    );
    always @(posedge clk)
        if (opens) begin
            {broken_sum, excess_sum} <= 0;
        end else if (ended[JUDGED] && !start) begin
            if (broken) broken_sum <= broken_sum + 1;
            excess_sum <= excess_sum + {{(EXCESS_SUM - EXCESS) {excess[EXCESS-1]}}, excess};
        end
endmodule

`default_nettype wire
