// A register that the bus writes in slices of 32 bits: a target, a threshold or a cost.
`default_nettype none

module soac_word #(
    parameter integer BITS = 40  // up to four slices
) (
    input  wire            clk,
    input  wire            reset,
    input  wire [BITS-1:0] at_reset,
    input  wire            write,
    input  wire [     1:0] slice,  // 0 is the lowest 32 bits
    input  wire [    31:0] data,
    output wire [BITS-1:0] word
);
    wire unused_bits = &data;

    genvar at;
    generate
        for (at = 0; 32 * at < BITS; at = at + 1) begin : slices
            localparam integer WIDTH = BITS - 32 * at < 32 ? BITS - 32 * at : 32;
            reg [WIDTH-1:0] part;
            always @(posedge clk)
                if (reset) part <= at_reset[32*at+:WIDTH];
                else if (write && slice == at) part <= data[WIDTH-1:0];
            assign word[32*at+:WIDTH] = part;
        end
    endgenerate
endmodule

`default_nettype wire
