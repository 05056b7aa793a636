// out = in * GAIN / 2^SHIFT, rounded and saturated: a multiplication by a constant.
`default_nettype none

// Kept whole, so that synthesis maps equal instances only once.
(* keep_hierarchy *)
module soac_scale #(
    parameter integer IN_BITS  = 8,
    parameter integer GAIN     = 3,  // positive
    parameter integer SHIFT    = 2,
    parameter integer OUT_BITS = 8
) (
    input  wire signed [ IN_BITS-1:0] in,
    output wire signed [OUT_BITS-1:0] out
);
    localparam integer GAIN_BITS = $clog2(GAIN + 1) + 1;
    localparam signed [GAIN_BITS-1:0] FACTOR = GAIN[GAIN_BITS-1:0];

    wire signed [IN_BITS+GAIN_BITS-2:0] product = in * FACTOR;

    soac_round #(IN_BITS + GAIN_BITS - 1, SHIFT, OUT_BITS) round (product, out);
endmodule

`default_nettype wire
