// out = in * GAIN / 2^SHIFT, rounded and saturated: a multiplication by a constant.
`default_nettype none

// Kept whole, so that synthesis maps equal instances only once.
(* keep_hierarchy *)
module soac_scale #(
    parameter integer IN_BITS  = 8,
    parameter integer GAIN     = 3,
    parameter integer SHIFT    = 2,
    parameter integer OUT_BITS = 8
) (
    input  wire signed [ IN_BITS-1:0] in,
    output wire signed [OUT_BITS-1:0] out
);
    // A negative constant would be mostly ones, and each one costs an adder.
    localparam integer SIZE = GAIN < 0 ? -GAIN : GAIN;
    localparam integer SIZE_BITS = $clog2(SIZE + 1) + 1;
    localparam integer BITS = IN_BITS + SIZE_BITS - 1;
    localparam signed [SIZE_BITS-1:0] FACTOR = SIZE[SIZE_BITS-1:0];

    wire signed [BITS-1:0] product = in * FACTOR;

    soac_round #(BITS, SHIFT, OUT_BITS) round (GAIN < 0 ? -product : product, out);
endmodule

`default_nettype wire
