// out = in / 2^SHIFT, downward. The caller sees to it that the result fits.
`default_nettype none

module soac_shift #(
    parameter integer IN    = 8,  // bits of `in`
    parameter integer SHIFT = 2,  // of either sign
    parameter integer OUT   = 6   // bits of `out`
) (
    input  wire signed [ IN-1:0] in,
    output wire signed [OUT-1:0] out
);
    localparam integer LOW = SHIFT < 0 ? -SHIFT : 0, FROM = SHIFT + LOW;
    localparam integer HIGH = SHIFT + OUT > IN ? SHIFT + OUT - IN : 0;

    wire [HIGH+IN+LOW-1:0] padded = {{HIGH{in[IN-1]}}, in, {LOW{1'b0}}};
    wire unused = &padded;
    assign out = padded[FROM+:OUT];
endmodule

`default_nettype wire
