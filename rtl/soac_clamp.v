// Holds a signed word within [LOW, HIGH].
`default_nettype none

module soac_clamp #(
    parameter integer IN_BITS  = 8,
    parameter integer OUT_BITS = 4,  // at most IN_BITS
    parameter signed [OUT_BITS-1:0] LOW  = 0,
    parameter signed [OUT_BITS-1:0] HIGH = 1
) (
    input  wire signed [ IN_BITS-1:0] in,
    output wire signed [OUT_BITS-1:0] out
);
    localparam signed [IN_BITS-1:0] IN_LOW = {{(IN_BITS - OUT_BITS) {LOW[OUT_BITS-1]}}, LOW};
    localparam signed [IN_BITS-1:0] IN_HIGH = {{(IN_BITS - OUT_BITS) {HIGH[OUT_BITS-1]}}, HIGH};

    assign out = in < IN_LOW ? LOW : in > IN_HIGH ? HIGH : in[OUT_BITS-1:0];
endmodule

`default_nettype wire
