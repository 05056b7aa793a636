// Resizes a signed word. What does not fit becomes the nearest value that does.
`default_nettype none

module soac_saturate #(
    parameter integer IN_BITS  = 8,
    parameter integer OUT_BITS = 4
) (
    input  wire signed [ IN_BITS-1:0] in,
    output wire signed [OUT_BITS-1:0] out
);
    wire sign = in[IN_BITS-1];

    generate
        if (IN_BITS <= OUT_BITS) begin : widen
            assign out = {{(OUT_BITS - IN_BITS + 1) {sign}}, in[IN_BITS-2:0]};
        end else begin : narrow
            wire fits = in[IN_BITS-1:OUT_BITS-1] == {(IN_BITS - OUT_BITS + 1) {sign}};
            assign out = fits ? in[OUT_BITS-1:0] : {sign, {(OUT_BITS - 1) {~sign}}};
        end
    endgenerate
endmodule

`default_nettype wire
