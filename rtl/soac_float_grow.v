// out = in (1 + rate), for a factor between 1/4 and 5.
// A word {0, e, f} stands for 1.f times 2^e, so words compare as the numbers do.
`default_nettype none

module soac_float_grow #(
    parameter integer BITS = 27, FRACTION = 20,
    parameter integer TOP_BITS = 18,  // of 1.f with a sign, where it enters the multiplier
    parameter integer RATE_BITS = 17, RATE_FRACTION = 20
) (
    input  wire signed [     BITS-1:0] in,
    input  wire signed [RATE_BITS-1:0] rate,
    output wire signed [     BITS-1:0] out
);
    localparam [BITS-FRACTION-1:0] E1 = 1, E2 = 2, E3 = 3;

    wire [BITS-FRACTION-1:0] exponent = in[BITS-1:FRACTION];
    wire [FRACTION+3:0] significand = {4'b0001, in[FRACTION-1:0]};
    wire [FRACTION+3:0] change;
    wire [FRACTION+3:0] grown = significand + change;
    wire [TOP_BITS+RATE_BITS-1:0] product;
    soac_product #(TOP_BITS, RATE_BITS)
        times_rate (significand[FRACTION+1-:TOP_BITS], rate, product);
    soac_round #(TOP_BITS + RATE_BITS, TOP_BITS - 2 + RATE_FRACTION - FRACTION, FRACTION + 4)
        round_change (product, change);

    assign out = grown[FRACTION+3] ? {exponent + E3, grown[FRACTION+2:3]} :
                 grown[FRACTION+2] ? {exponent + E2, grown[FRACTION+1:2]} :
                 grown[FRACTION+1] ? {exponent + E1, grown[FRACTION:1]} :
                 grown[FRACTION]   ? {exponent, grown[FRACTION-1:0]} :
                 grown[FRACTION-1] ? {exponent - E1, grown[FRACTION-2:0], 1'b0} :
                                     {exponent - E2, grown[FRACTION-3:0], 2'b0};
endmodule

`default_nettype wire
