// The value nearest to `in` that OUT bits can hold, as a signed word or as an unsigned one.
`default_nettype none

module soac_saturate #(
    parameter integer IN        = 8,  // bits of `in`: more than OUT
    parameter integer OUT       = 4,  // bits of `out`
    parameter integer IS_SIGNED = 1   // whether `out` is; `in` always is
) (
    input  wire signed [ IN-1:0] in,
    output wire        [OUT-1:0] out
);
    localparam integer VALUE_BITS = OUT - IS_SIGNED;
    localparam [OUT-1:0] MOST = {OUT{1'b1}} >> IS_SIGNED;

    wire is_negative = in[IN-1];
    wire fits = in[IN-1:VALUE_BITS] == {(IN - VALUE_BITS) {is_negative && IS_SIGNED != 0}};
    assign out = fits ? in[OUT-1:0] : is_negative ? ~MOST : MOST;
endmodule

`default_nettype wire
