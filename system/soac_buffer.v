// A memory of the peripheral. A word comes one clock after its index.
`default_nettype none

module soac_buffer #(
    parameter integer BITS = 8, DEPTH = 4,  // of a word, and how many words; may be 0
    parameter integer INDEX = 4             // bits; at least enough for the depth
) (
    input  wire             clk,
    input  wire             write,
    input  wire [INDEX-1:0] write_index,
    input  wire [ BITS-1:0] in,
    input  wire [INDEX-1:0] read_index,
    output reg  [ BITS-1:0] out
);
    localparam integer ROOM = DEPTH < 2 ? 2 : DEPTH, USED = $clog2(ROOM);

    (* no_rw_check *) reg [BITS-1:0] words[0:ROOM-1];
    wire unused_bits = &{write_index, read_index};

    always @(posedge clk) begin
        if (write) words[write_index[USED-1:0]] <= in;
        out <= words[read_index[USED-1:0]];
    end

    integer at;
    initial for (at = 0; at < ROOM; at = at + 1) words[at] = 0;
endmodule

`default_nettype wire
