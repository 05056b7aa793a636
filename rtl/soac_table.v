// A memory that the bus writes in slices of 32 bits while the machine is idle, and that the machine
// reads whole. An entry comes one clock after its address.
`default_nettype none

module soac_table #(
    parameter integer BITS = 40, DEPTH = 4,  // of an entry, and how many entries
    parameter integer IS_ONE_PORT = 0,  // both addresses are the same wires
    parameter integer ADDRESS = $clog2(DEPTH)  // follows, and is not to be set
) (
    input  wire               clk,
    input  wire               write,
    input  wire [ADDRESS-1:0] write_address,
    input  wire [        1:0] slice,
    input  wire [       31:0] data,
    input  wire               read,
    input  wire [ADDRESS-1:0] read_address,
    output wire [   BITS-1:0] out
);
    wire unused_bits = &data;

    genvar at;
    generate
        for (at = 0; 32 * at < BITS; at = at + 1) begin : slices
            localparam integer WIDTH = BITS - 32 * at < 32 ? BITS - 32 * at : 32;
            soac_ram #(.BITS(WIDTH), .DEPTH(DEPTH), .IS_EXCLUSIVE(IS_ONE_PORT)) part (
                .clk(clk), .write(write && slice == at), .write_address(write_address),
                .in(data[WIDTH-1:0]), .read(read), .read_address(read_address),
                .out(out[32*at+:WIDTH])
            );
        end
    endgenerate
endmodule

`default_nettype wire
