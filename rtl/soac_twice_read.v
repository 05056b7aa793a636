// As soac_table, but read at two places at once. It is written at the first address, so the two
// ports of a block RAM are enough. An entry comes one clock after its address.
`default_nettype none

module soac_twice_read #(
    parameter integer BITS = 40, DEPTH = 4,  // of an entry, and how many entries
    parameter integer ADDRESS = $clog2(DEPTH)  // follows, and is not to be set
) (
    input  wire               clk,
    input  wire               write,
    input  wire [        1:0] slice,
    input  wire [       31:0] data,
    input  wire [ADDRESS-1:0] first_address,
    output wire [   BITS-1:0] first,
    input  wire [ADDRESS-1:0] second_address,
    output wire [   BITS-1:0] second
);
    wire unused_bits = &data;

    genvar at;
    generate
        for (at = 0; 32 * at < BITS; at = at + 1) begin : slices
            localparam integer WIDTH = BITS - 32 * at < 32 ? BITS - 32 * at : 32;
            (* no_rw_check *) reg [WIDTH-1:0] words[0:DEPTH-1];
            reg [WIDTH-1:0] first_part, second_part;
            always @(posedge clk) begin
                if (write && slice == at) words[first_address] <= data[WIDTH-1:0];
                else first_part <= words[first_address];
                second_part <= words[second_address];
            end
            assign {first[32*at+:WIDTH], second[32*at+:WIDTH]} = {first_part, second_part};
`ifndef SYNTHESIS
            integer word;  // soac_ram says why
            initial for (word = 0; word < DEPTH; word = word + 1) words[word] = 0;
`endif
        end
    endgenerate
endmodule

`default_nettype wire
