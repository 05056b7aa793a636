// The random number of each step, from Marsaglia's xorshift.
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
        if (takes_seed) state <= {1'b1, seed};  // it would stay at 0
        else if (advance) state <= second ^ (second << 5);
endmodule

`default_nettype wire
