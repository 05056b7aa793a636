// out = in * mantissa / 2^(SHIFT + shift), downward: a constant factor of wide range.
`default_nettype none

module soac_scale #(
    parameter integer IN = 8, MANTISSA = 4,  // bits
    parameter integer SHIFT = -2, STYLE = 1, CYCLES = 1,  // see soac_multiply
    parameter integer OUT = IN + MANTISSA - SHIFT  // follows, and is not to be set
) (
    input  wire                       clk,
    input  wire                       advance,
    input  wire                       prepare,   // see soac_multiply
    input  wire signed [      IN-1:0] in,
    input  wire        [MANTISSA-1:0] mantissa,
    input  wire        [         3:0] shift,     // CYCLES after the others
    output wire signed [     OUT-1:0] out
);
    wire signed [OUT-1:0] product;
    soac_multiply #(
        .A(IN), .B(MANTISSA), .SHIFT(SHIFT), .OUT(OUT), .STYLE(STYLE), .CYCLES(CYCLES),
        .B_IS_CONSTANT(1)
    ) multiply (
        .clk(clk), .advance(advance), .prepare(prepare), .a(in), .b(mantissa), .out(product)
    );
    assign out = product >>> shift;
endmodule

`default_nettype wire
