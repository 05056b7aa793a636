// Holds the next problem while the machine solves the last. Its words come from the bus or from the
// stream, and each is held to its range before it is stored:
//
//   options, seed, deadline, COSTS costs, THRESHOLDS thresholds, WORDS words of the fallback
//
//   clock   0                        1                         2
//           looks up the range  ->   compares with it     ->   stores, and gives the verdict
`default_nettype none

module soac_inbox #(
    parameter integer COSTS = 2, THRESHOLDS = 2, WORDS = 1,
    parameter integer INDEX = 4, DATA = 8,  // bits of an index, and of a cost or threshold
    parameter [DATA-1:0] LEAST_COST = -1, MOST_COST = 1,
    parameter [31:0] OPTIONS = 3  // those that a problem may have
) (
    input wire clk,
    input wire reset,

    input  wire             offers,  // only while `is_open`, as is `starts`
    input  wire [INDEX-1:0] offered_index,
    input  wire [     31:0] offered,
    output wire             has_verdict,
    output reg              is_taken,
    input  wire             starts,
    output wire             is_open,

    input  wire [31:0] tdata,
    input  wire        tlast,
    input  wire        tvalid,
    output wire        tready,

    output wire        [INDEX-1:0] threshold,    // which one's range is wanted
    input  wire signed [ DATA-1:0] least, most,  // one clock later

    output wire             writes_fallback,
    output wire [INDEX-1:0] fallback_index,
    output reg  [     31:0] word,

    // The problem, which stands still from `is_new` until `releases`.
    output reg is_new, is_queued,
    output reg is_streamed, is_bad,  // a packet; with a word out of range, or of the wrong length
    output reg is_warm, has_fallback,
    output reg [15:0] tag,
    output reg [30:0] seed,
    output reg [31:0] deadline,
    input  wire [INDEX-1:0] entry,  // a cost, or after those a threshold
    output wire [ DATA-1:0] entry_value,  // one clock later
    input  wire releases
);
    localparam integer COSTS_AT = 3, THRESHOLDS_AT = COSTS_AT + COSTS;
    localparam integer FALLBACK_AT = THRESHOLDS_AT + THRESHOLDS, LENGTH = FALLBACK_AT + WORDS;
    localparam [31:0] LEAST_DEADLINE = 5;

    reg [INDEX-1:0] beats, index_1, index_2;
    reg [31:0] word_1;
    reg in_packet, is_closing, is_offer_1, is_offer_2, is_beat_1, is_beat_2, is_last_1, is_last_2;

    assign is_open = !is_queued && !in_packet;
    assign tready = !(reset || is_queued || is_closing || offers || starts);
    wire takes_beat = tvalid && tready;
    wire [INDEX-1:0] index_0 = offers ? offered_index : beats;
    assign threshold = index_0 - THRESHOLDS_AT[INDEX-1:0];

    wire signed [DATA-1:0] value = word_1[DATA-1:0];
    wire signed [DATA-1:0] least_cost = LEAST_COST, most_cost = MOST_COST;
    wire is_narrow = word_1[31:DATA-1] == {(33 - DATA) {word_1[31]}};
    reg fits;
    // verilator lint_off CMPCONST
    always @*
        if (index_1 == 0) fits = (word_1[15:0] & ~OPTIONS[15:0]) == 0;
        else if (index_1 == 1) fits = 1'b1;
        else if (index_1 == 2) fits = word_1 >= LEAST_DEADLINE;
        else if (index_1 < THRESHOLDS_AT[INDEX-1:0]) fits = is_narrow && least_cost <= value && value <= most_cost;
        else if (index_1 < FALLBACK_AT[INDEX-1:0]) fits = is_narrow && least <= value && value <= most;
        else fits = index_1 < LENGTH[INDEX-1:0];
    // verilator lint_on CMPCONST

    wire stores = is_taken && (is_offer_2 || is_beat_2);
    wire is_fallback = index_2 >= FALLBACK_AT[INDEX-1:0];
    wire is_complete = index_2 + 1'b1 == FALLBACK_AT[INDEX-1:0] || index_2 + 1'b1 == LENGTH[INDEX-1:0];
    wire ends_packet = is_beat_2 && is_last_2;
    assign has_verdict = is_offer_2;
    assign writes_fallback = stores && is_fallback;
    assign fallback_index = index_2 - FALLBACK_AT[INDEX-1:0];

    soac_buffer #(.BITS(DATA), .DEPTH(COSTS + THRESHOLDS), .INDEX(INDEX)) entries (
        .clk(clk), .write(stores && index_2 >= COSTS_AT[INDEX-1:0] && !is_fallback),
        .write_index(index_2 - COSTS_AT[INDEX-1:0]), .in(word[DATA-1:0]), .read_index(entry),
        .out(entry_value)
    );

    always @(posedge clk) begin
        {index_1, word_1} <= {index_0, offers ? offered : tdata};
        {is_offer_1, is_beat_1, is_last_1} <= {offers, takes_beat, tlast};
        {index_2, word, is_taken} <= {index_1, word_1, fits};
        {is_offer_2, is_beat_2, is_last_2} <= {is_offer_1, is_beat_1, is_last_1};

        if (takes_beat) begin
            {in_packet, is_closing} <= {1'b1, tlast};
            if (beats != LENGTH[INDEX-1:0]) beats <= beats + 1'b1;
        end
        // Even the answer to a refused packet bears its tag.
        if ((stores || is_beat_2) && index_2 == 0) tag <= word[31:16];
        if (stores && index_2 == 0) {has_fallback, is_warm} <= word[1:0];
        if (stores && index_2 == 1) seed <= word[30:0];
        if (stores && index_2 == 2) deadline <= word;
        if (is_beat_2 && (!is_taken || (is_last_2 && !is_complete))) is_bad <= 1'b1;

        is_new <= starts || ends_packet;
        if (starts || ends_packet) {is_queued, is_streamed} <= {1'b1, ends_packet};
        if (ends_packet || reset) {in_packet, is_closing, beats} <= 0;
        if (releases || reset) {is_queued, is_bad} <= 0;
        if (reset) begin
            {is_offer_1, is_offer_2, is_beat_1, is_beat_2, is_new} <= 0;
            {tag, has_fallback, is_warm, seed} <= 0;
            deadline <= LEAST_DEADLINE;
        end
    end
endmodule

`default_nettype wire
