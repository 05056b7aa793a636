// A node's share of the objective: its cost while it reads 1, a clock later. A flip-flop's reset
// pin does the masking, so it takes no LUT.
`default_nettype none

module soac_lean_share #(
    parameter integer COST = 8, SUM = 12  // bits; SUM is more
) (
    input  wire                   clk,
    input  wire                   q,
    input  wire signed [COST-1:0] cost,
    output wire signed [ SUM-1:0] share
);
    reg [COST-1:0] masked;
    always @(posedge clk) masked <= q ? cost : 0;
    assign share = {{(SUM - COST) {masked[COST-1]}}, masked};
endmodule

`default_nettype wire
