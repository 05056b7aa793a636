// Holds `in` within [least, most].
`default_nettype none

module soac_clamp #(
    parameter integer IN  = 8,  // at least OUT
    parameter integer OUT = 4
) (
    input  wire signed [ IN-1:0] in,
    input  wire signed [OUT-1:0] least,
    input  wire signed [OUT-1:0] most,
    output wire signed [OUT-1:0] out
);
    // The leading bits are judged apart, which keeps the comparators short.
    wire fits = in[IN-1:OUT-1] == {(IN - OUT + 1) {in[IN-1]}};
    wire signed [OUT-1:0] low = in[OUT-1:0];
    wire is_under = fits ? low < least : in[IN-1];
    wire is_over = fits ? low > most : !in[IN-1];
    assign out = is_under ? least : is_over ? most : low;
endmodule

`default_nettype wire
