// A memory with one port to write and one to read. A word comes one clock after its address.
//
// A read of the word that is being written may give anything: `no_rw_check` spares the logic that
// would settle it. What is relied on is that the write still lands, and that no other word is
// disturbed. Only a lane's solution memory is read so; soac_lane says why that does no harm.
`default_nettype none

module soac_ram #(
    parameter integer BITS = 8, DEPTH = 4,  // of a word, and how many words
    parameter integer IS_EXCLUSIVE = 0,  // nothing is read at all during a write
    parameter integer ADDRESS = $clog2(DEPTH)  // follows, and is not to be set
) (
    input  wire               clk,
    input  wire               write,
    input  wire [ADDRESS-1:0] write_address,
    input  wire [   BITS-1:0] in,
    input  wire               read,
    input  wire [ADDRESS-1:0] read_address,
    output reg  [   BITS-1:0] out
);
    (* no_rw_check *) reg [BITS-1:0] words[0:DEPTH-1];

    always @(posedge clk) begin
        if (write) words[write_address] <= in;
        if (read && !(IS_EXCLUSIVE != 0 && write)) out <= words[read_address];
    end

`ifndef SYNTHESIS
    // No result depends on this, but in a simulator 0 times an unknown word is unknown.
    integer at;
    initial for (at = 0; at < DEPTH; at = at + 1) words[at] = 0;
`endif
endmodule

`default_nettype wire
