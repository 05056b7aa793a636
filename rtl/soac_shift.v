// out = in / 2^(LEAST_SHIFT + shift), rounded and saturated as soac_round does.
`default_nettype none

module soac_shift #(
    parameter integer IN_BITS     = 8,
    parameter integer LEAST_SHIFT = 1,  // of either sign
    parameter integer OUT_BITS    = 4
) (
    input  wire signed [ IN_BITS-1:0] in,
    input  wire        [         6:0] shift,
    output wire signed [OUT_BITS-1:0] out
);
    // Rounding needs one bit below the result's last.
    localparam integer PAD = LEAST_SHIFT < 1 ? 1 - LEAST_SHIFT : 0;

    wire signed [IN_BITS+PAD-1:0] padded = {in, {PAD{1'b0}}};
    wire signed [IN_BITS+PAD-1:0] shifted = padded >>> shift;

    soac_round #(IN_BITS + PAD, LEAST_SHIFT + PAD, OUT_BITS) round (shifted, out);
endmodule

`default_nettype wire
