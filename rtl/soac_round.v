// out = in / 2^SHIFT, rounded to the nearest with ties upward, and saturated.
`default_nettype none

module soac_round #(
    parameter integer IN_BITS  = 8,
    parameter integer SHIFT    = 2,  // of either sign
    parameter integer OUT_BITS = 4
) (
    input  wire signed [ IN_BITS-1:0] in,
    output wire signed [OUT_BITS-1:0] out
);
    localparam integer WIDE_BITS = (IN_BITS > SHIFT ? IN_BITS : SHIFT + 1) + 1;
    localparam integer BITS = WIDE_BITS - SHIFT;

    wire [WIDE_BITS-1:0] wide = {{(WIDE_BITS - IN_BITS) {in[IN_BITS-1]}}, in};
    wire [BITS-1:0] rounded;

    generate
        if (SHIFT > 0) begin : down
            localparam [WIDE_BITS-1:0] ONE = 1;
            wire [WIDE_BITS-1:0] biased = wide + (ONE << (SHIFT - 1));
            wire [SHIFT-1:0] unused_fraction = biased[SHIFT-1:0];
            assign rounded = biased[WIDE_BITS-1:SHIFT];
        end else begin : up
            assign rounded = {wide, {(-SHIFT) {1'b0}}};
        end
    endgenerate

    soac_saturate #(BITS, OUT_BITS) fit (rounded, out);
endmodule

`default_nettype wire
