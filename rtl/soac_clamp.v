// Holds `in` within [least, most].
`default_nettype none

module soac_clamp #(
    parameter integer IN  = 8,  // bits of `in`: at least OUT
    parameter integer OUT = 4,  // bits of the limits and of `out`
    parameter integer IS_QUICK = 0  // one carry chain and one LUT deep, but larger
) (
    input  wire signed [ IN-1:0] in,
    input  wire signed [OUT-1:0] least,
    input  wire signed [OUT-1:0] most,
    output wire signed [OUT-1:0] out
);
    // The leading bits are judged apart, which keeps the comparators short.
    wire fits = in[IN-1:OUT-1] == {(IN - OUT + 1) {in[IN-1]}};
    wire signed [OUT-1:0] low = in[OUT-1:0];
    wire [IN:0] wide = {in[IN-1], in};
    wire [IN:0] above = wide - {{(IN + 1 - OUT) {least[OUT-1]}}, least};
    wire [IN:0] below = {{(IN + 1 - OUT) {most[OUT-1]}}, most} - wide;
    wire unused_in_some_styles = &{above, below};
    wire is_under = IS_QUICK != 0 ? above[IN] : fits ? low < least : in[IN-1];
    wire is_over = IS_QUICK != 0 ? below[IN] : fits ? low > most : !in[IN-1];
    assign out = is_under ? least : is_over ? most : low;
endmodule

`default_nettype wire
