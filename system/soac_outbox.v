// Holds one answer until the bus acknowledges it, or sends it as a packet if its problem was one:
//
//   result, the cost's low and high words, the cycle that found it, WORDS words of the solution
`default_nettype none

module soac_outbox #(
    parameter integer WORDS = 1,
    parameter integer INDEX = 4, SUM = 12  // bits
) (
    input wire clk,
    input wire reset,

    // The first words stand still from `posts` for as long as this is full; but for `result`.
    input  wire             write,
    input  wire [INDEX-1:0] write_index,
    input  wire [     31:0] solution_word,
    input  wire             posts, is_for_stream,
    input  wire [     31:0] result, found_at,
    input  wire [  SUM-1:0] cost,
    output wire             is_full,

    output reg              has_answer,  // for the bus
    input  wire             acknowledges,
    input  wire [INDEX-1:0] asked,
    output wire [     31:0] word,  // one clock later; and the stream's data

    output wire tlast,
    output reg  tvalid,
    input  wire tready
);
    localparam integer HEAD = 4, LAST = HEAD + WORDS - 1;

    reg is_sending;
    reg [INDEX-1:0] beat;
    reg [31:0] own_result;
    wire [INDEX-1:0] index = is_sending ? beat : asked;
    wire [31:0] stored;
    soac_buffer #(.BITS(32), .DEPTH(WORDS), .INDEX(INDEX)) solution (
        .clk(clk), .write(write), .write_index(write_index), .in(solution_word),
        .read_index(index - HEAD[INDEX-1:0]), .out(stored)
    );

    wire [127:0] head = {found_at, {(64 - SUM) {cost[SUM-1]}}, cost, own_result};
    assign word = index < HEAD[INDEX-1:0] ? head[32*index[1:0]+:32] : stored;
    assign tlast = beat == LAST[INDEX-1:0];
    assign is_full = has_answer || is_sending;

    always @(posedge clk) begin
        tvalid <= is_sending && !(tvalid && tready);
        if (tvalid && tready) {beat, is_sending} <= {beat + 1'b1, !tlast};
        if (acknowledges) has_answer <= 1'b0;
        if (posts) {own_result, is_sending, has_answer} <= {result, is_for_stream, !is_for_stream};
        if (posts || reset) beat <= 0;
        if (reset) {is_sending, has_answer, tvalid} <= 0;
    end
endmodule

`default_nettype wire
