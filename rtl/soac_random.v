// Starting voltages, uniform from 0 to SPAN_GAIN / 2^SPAN_SHIFT, from a 64-bit xorshift generator.
`default_nettype none

module soac_random #(
    parameter integer X_FRACTION = 12,
    parameter integer SPAN_GAIN = 1, SPAN_SHIFT = 0
) (
    input wire        clk,
    input wire        reset,
    input wire [63:0] seed,   // taken during reset
    input wire        start,  // move on to the next voltage

    output wire [X_FRACTION:0] voltage
);
    // The generator would stay at 0, so that seed stands for another.
    localparam [63:0] SEED_FOR_ZERO = 64'h9e3779b97f4a7c15;

    reg  [63:0] state;
    wire [63:0] first = state ^ (state << 13);
    wire [63:0] second = first ^ (first >> 7);
    wire [63:0] third = second ^ (second << 17);

    soac_scale #(X_FRACTION + 1, SPAN_GAIN, SPAN_SHIFT, X_FRACTION + 1)
        scale_draw ({1'b0, state[63-:X_FRACTION]}, voltage);

    always @(posedge clk)
        if (reset) state <= seed == 0 ? SEED_FOR_ZERO : seed;
        else if (start) state <= third;
endmodule

`default_nettype wire
