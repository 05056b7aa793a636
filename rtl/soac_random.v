// The random number of each step, from Marsaglia's 32-bit xorshift with the shifts 13, 17 and 5.
// All nodes share it, and use it only in a step that starts afresh.
`default_nettype none

module soac_random (
    input  wire        clk,
    input  wire        takes_seed,
    input  wire [30:0] seed,
    input  wire        advance,
    output reg  [31:0] state
);
    wire [31:0] first = state ^ (state << 13);
    wire [31:0] second = first ^ (first >> 17);

    always @(posedge clk)
        if (takes_seed) state <= {1'b1, seed};  // the 1 keeps it from 0, where it would stay
        else if (advance) state <= second ^ (second << 5);
endmodule

`default_nettype wire
