// out = a * b / 2^SHIFT, rounded and saturated. The only product of two signals in the design.
`default_nettype none

// Kept whole, so that synthesis maps equal instances only once.
(* keep_hierarchy *)
module soac_multiply #(
    parameter integer A_BITS   = 8,
    parameter integer B_BITS   = 8,
    parameter integer SHIFT    = 4,
    parameter integer OUT_BITS = 8
) (
    input  wire signed [  A_BITS-1:0] a,
    input  wire signed [  B_BITS-1:0] b,
    output wire signed [OUT_BITS-1:0] out
);
    wire signed [A_BITS+B_BITS-1:0] product = a * b;

    soac_round #(A_BITS + B_BITS, SHIFT, OUT_BITS) round (product, out);
endmodule

`default_nettype wire
