// out = a b + ADDEND, one clock later. A board can replace this with its device's multiplier.
`default_nettype none

module soac_product #(
    parameter integer A = 8, B = 4, OUT = 12,  // bits
    parameter signed [OUT-1:0] ADDEND = 0  // what rounds the product
) (
    input  wire                 clk,
    input  wire signed [ A-1:0] a,
    input  wire signed [ B-1:0] b,
    output reg  signed [OUT-1:0] out
);
    always @(posedge clk) out <= a * b + ADDEND;
endmodule

`default_nettype wire
