// A memory with one port to write and one to read. No word is read while it is written.
`default_nettype none

module soac_ram #(
    parameter integer BITS = 8, DEPTH = 4,
    parameter integer IS_EXCLUSIVE = 0,  // nothing is read at all during a write
    parameter integer ADDRESS = $clog2(DEPTH)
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
