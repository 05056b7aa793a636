// The cost of the cheapest feasible read-out of this run, through every restart.
`default_nettype none

module soac_best #(
    parameter integer COST = 8  // bits of a cost
) (
    input wire clk,
    input wire forgets,  // a run begins

    input  wire                   offers,    // a feasible read-out
    input  wire signed [COST-1:0] offered,   // its cost
    output wire                   improves,  // the solution register must take it

    output reg                   found,
    output reg signed [COST-1:0] cost
);
    assign improves = offers && (!found || offered < cost);

    always @(posedge clk)
        if (forgets) {found, cost} <= 0;
        else if (improves) {found, cost} <= {1'b1, offered};
endmodule

`default_nettype wire
