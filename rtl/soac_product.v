// The product of two signals: the only multiplier in the design that has no constant operand.
`default_nettype none

// Kept whole, so that synthesis maps equal instances only once.
(* keep_hierarchy *)
module soac_product #(
    parameter integer A_BITS = 8,
    parameter integer B_BITS = 8
) (
    input  wire signed [       A_BITS-1:0] a,
    input  wire signed [       B_BITS-1:0] b,
    output wire signed [A_BITS+B_BITS-1:0] product
);
    assign product = a * b;
endmodule

`default_nettype wire
